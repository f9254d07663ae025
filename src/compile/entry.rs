//! Finds the entry, and checks that it has the type of a constraint.

use crate::options::{Options, Purpose};
use pleach_front::Frontend;
use pleach_front::core::{GlobalId, Program, Type};
use pleach_front::diagnostic::Diagnostic;

pub(super) struct Entry {
    pub name: String,
    pub takes_parameter: bool,
    pub is_polymorphic: bool,
    /// The tag of `True`. A file may declare its own `Bool`, in either order.
    pub true_is_second: bool,
}

/// The types of a function's arguments, and of its result.
pub(crate) fn signature(program: &Program, mut ty: Type) -> (Vec<Type>, Type) {
    let mut arguments = Vec::new();
    while let Some((argument, result)) = program.as_function(ty) {
        arguments.push(argument);
        ty = result;
    }
    (arguments, ty)
}

pub(crate) fn true_is_second(program: &Program, ty: Type) -> Option<bool> {
    let constructors = &program.data_types[program.types.as_data(ty)?.0].constructors;
    let names: Vec<&str> = constructors
        .iter()
        .map(|&id| &*program.constructors[id].name)
        .collect();
    let has_fields = constructors
        .iter()
        .any(|&id| !program.constructors[id].fields.is_empty());
    match names[..] {
        ["False", "True"] | ["True", "False"] if !has_fields => Some(names[1] == "True"),
        _ => None,
    }
}

fn as_entry(frontend: &Frontend, name: &str, global: GlobalId) -> Option<Entry> {
    let scheme = &frontend.program().globals[global].scheme;
    let (arguments, result) = signature(frontend.program(), scheme.ty);
    let true_is_second =
        true_is_second(frontend.program(), result).filter(|_| matches!(arguments.len(), 1 | 2))?;
    Some(Entry {
        name: name.to_owned(),
        takes_parameter: arguments.len() == 2,
        is_polymorphic: !scheme.params.is_empty(),
        true_is_second,
    })
}

pub(super) fn find(frontend: &Frontend, options: &Options) -> Result<Entry, Diagnostic> {
    if let Some(written) = &options.written_entry {
        return Ok(Entry {
            name: written.expression.clone(),
            takes_parameter: false,
            is_polymorphic: false,
            true_is_second: written.true_is_second,
        });
    }
    // CO4's programs call their constraint `main`.
    let names = options
        .entry
        .as_deref()
        .map_or(vec!["constraint", "main"], |name| vec![name]);
    let Some((name, global)) = names
        .iter()
        .find_map(|&name| Some((name, frontend.lookup(name)?)))
    else {
        return Err(missing(frontend, names[0]));
    };
    if let Purpose::Function { takes_parameter } = options.purpose {
        return on_a_tuple(frontend, name, global, takes_parameter);
    }
    as_entry(frontend, name, global).ok_or_else(|| {
        let declared = &frontend.program().globals[global];
        Diagnostic::error(format!("`{name}` does not have the type of a constraint"))
            .at(declared.span, format!("it has the type `{}`", frontend.show_type(declared.scheme.ty)))
            .help("a constraint has the type `P -> U -> Bool` or `U -> Bool`; put several unknowns in a tuple")
    })
}

/// A function of any arguments as one of a tuple, after the parameter if it takes one.
fn on_a_tuple(
    frontend: &Frontend,
    name: &str,
    global: GlobalId,
    takes_parameter: bool,
) -> Result<Entry, Diagnostic> {
    let declared = &frontend.program().globals[global];
    let (arguments, _) = signature(frontend.program(), declared.scheme.ty);
    let variables: Vec<String> = (0..arguments.len())
        .map(|index| format!("argument'{index}"))
        .collect();
    let Some((known, inputs @ [_, ..])) = variables.split_at_checked(takes_parameter.into()) else {
        let label = format!(
            "it has the type `{}`",
            frontend.show_type(declared.scheme.ty)
        );
        return Err(
            Diagnostic::error(format!("`{name}` has no argument left to be an input"))
                .at(declared.span, label),
        );
    };
    Ok(Entry {
        name: format!(
            "\\ {} ({}) -> ({name}) {}",
            known.concat(),
            inputs.join(", "),
            variables.join(" ")
        ),
        takes_parameter,
        is_polymorphic: !declared.scheme.params.is_empty(),
        true_is_second: true,
    })
}

fn missing(frontend: &Frontend, name: &str) -> Diagnostic {
    let names = frontend
        .top_level()
        .into_iter()
        .filter_map(|global| as_entry(frontend, &frontend.program().globals[global].name, global));
    let names: Vec<String> = names
        .take(8)
        .map(|entry| format!("`{}`", entry.name))
        .collect();
    let error = Diagnostic::error(format!("the program does not define `{name}`"));
    if names.is_empty() {
        return error.help(format!(
            "define `{name} :: P -> U -> Bool` or `{name} :: U -> Bool`"
        ));
    }
    error.help(format!(
        "`--entry` can name one of these instead: {}",
        names.join(", ")
    ))
}
