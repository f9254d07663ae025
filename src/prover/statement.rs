//! Turns a property into a constraint on one unknown: its arguments, as nested pairs that end in `()`.

use crate::compile::{signature, true_is_second};
use crate::options::WrittenEntry;
use pleach_front::Frontend;
use pleach_front::core::{ClassId, GlobalId, Program, Type};
use pleach_front::diagnostic::Diagnostic;

pub(super) struct Statement {
    pub property: GlobalId,
    /// `Integer` for each of its type variables.
    pub type_arguments: Vec<Type>,
    pub argument_types: Vec<Type>,
    pub entry: WrittenEntry,
    /// A class other than `Eq`, `Ord` and `Show` constrains it, so what holds at `Integer` may fail elsewhere.
    pub is_narrowed: bool,
}

fn is_property_type(program: &Program, ty: Type) -> bool {
    let data_type = program
        .types
        .as_data(ty)
        .map(|(id, _)| &program.data_types[id]);
    data_type.is_some_and(|data_type| {
        &*data_type.name == "Property" && program.sources.file(data_type.span.file).is_library
    })
}

impl Statement {
    pub fn new(frontend: &mut Frontend, name: &str) -> Result<Statement, Diagnostic> {
        let property = frontend
            .lookup(name)
            .ok_or_else(|| Diagnostic::error(format!("the program does not define `{name}`")))?;
        let first = frontend.program().globals[frontend.prelude_global("fst")]
            .scheme
            .ty;
        let declared = frontend.program().globals[property].clone();
        let program = frontend.program_mut();
        let integer = program.types.data(program.builtins.integer, &[]);
        let ty = program
            .types
            .substitute(declared.scheme.ty, &|_| Some(integer));
        let (argument_types, result) = signature(program, ty);
        let unwrap = is_property_type(program, result).then_some("Pleach.Base.Property.isTrue ");
        let Some(true_is_second) = true_is_second(program, result).or(unwrap.map(|_| true)) else {
            return Err(Diagnostic::error(format!("`{name}` is not a property"))
                .at(
                    declared.span,
                    format!(
                        "it has the type `{}`",
                        frontend.show_type(declared.scheme.ty)
                    ),
                )
                .help("a property gives a `Bool` or a `Property`"));
        };
        let (pair, _) = program
            .types
            .as_data(signature(program, first).0[0])
            .expect("`fst` takes a pair");
        let unit = program.types.data(program.builtins.unit, &[]);
        let unknown = argument_types.iter().rfold(unit, |rest, &argument| {
            program.types.data(pair, &[argument, rest])
        });
        let variables: Vec<String> = (0..argument_types.len())
            .map(|position| format!("{name}'{position}"))
            .collect();
        let pattern = variables.iter().rfold("_".to_owned(), |rest, variable| {
            format!("({variable}, {rest})")
        });
        let is_general = |class: ClassId| {
            ["Eq", "Ord", "Show"].contains(&&*program.classes[class].name)
                && program
                    .sources
                    .file(program.classes[class].span.file)
                    .is_library
        };
        Ok(Statement {
            property,
            type_arguments: vec![integer; declared.scheme.params.len()],
            is_narrowed: !declared
                .scheme
                .constraints
                .iter()
                .all(|&(class, _)| is_general(class)),
            argument_types,
            entry: WrittenEntry {
                expression: format!(
                    "\\{pattern} -> {}({name} {})",
                    unwrap.unwrap_or_default(),
                    variables.join(" ")
                ),
                unknown,
                true_is_second,
            },
        })
    }
}
