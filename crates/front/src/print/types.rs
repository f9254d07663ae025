//! Types as the user would write them.
//!
//! One printer serves one message, so that a variable has one name in it and two have different
//! ones. The text of a type is cut short, because sharing can make it astronomically long.

use crate::check::Checker;
use crate::core::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// How many names and brackets of one type are shown.
const MOST_PARTS: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Anywhere,
    LeftOfArrow,
    Argument,
}

pub struct TypePrinter<'a> {
    checker: &'a Checker,
    names: FxHashMap<TypeVar, String>,
    taken: FxHashSet<String>,
    /// The data type that each name shown so far stands for.
    data_names: FxHashMap<&'a str, DataTypeId>,
    /// The types that were shown by a synonym's name. `None` if synonyms are not used.
    abbreviated: Option<Vec<Type>>,
    budget: usize,
}

impl<'a> TypePrinter<'a> {
    /// A printer for a message about `types`, which uses the user's synonyms.
    pub fn new(checker: &'a Checker, types: &[Type]) -> Self {
        let mut printer = Self::plain(checker, types);
        printer.abbreviated = Some(Vec::new());
        printer
    }

    /// A printer that expands every synonym but `String`.
    pub fn plain(checker: &'a Checker, types: &[Type]) -> Self {
        let mut printer = TypePrinter {
            checker,
            names: FxHashMap::default(),
            taken: FxHashSet::default(),
            data_names: FxHashMap::default(),
            abbreviated: None,
            budget: 0,
        };
        // What the user wrote gets first choice of the names.
        for &ty in types {
            for variable in checker.variables_of(ty).into_iter().take(MOST_PARTS) {
                if checker.variable_names.contains_key(&variable) {
                    printer.variable(variable);
                }
            }
            for part in checker.parts_of(ty) {
                if let TypeKind::Data(id) = checker.program.types.kind(part) {
                    let data = &checker.program.data_types[id];
                    if !checker.is_library(data.span) {
                        printer.data_names.entry(&data.name).or_insert(id);
                    }
                }
            }
        }
        printer
    }

    pub fn show(&mut self, ty: Type) -> String {
        self.whole(ty, Position::Anywhere)
    }

    /// With brackets unless it is atomic.
    pub fn show_argument(&mut self, ty: Type) -> String {
        self.whole(ty, Position::Argument)
    }

    pub fn show_constraint(&mut self, class: ClassId, ty: Type) -> String {
        format!(
            "{} {}",
            self.checker.program.classes[class].name,
            self.show_argument(ty)
        )
    }

    pub fn show_scheme(&mut self, scheme: &Scheme) -> String {
        let params: Vec<String> = scheme
            .params
            .iter()
            .map(|&param| self.variable(param))
            .collect();
        let context: Vec<String> = scheme
            .constraints
            .iter()
            .map(|&(class, ty)| self.show_constraint(class, ty))
            .collect();
        let forall = if params.is_empty() {
            String::new()
        } else {
            format!("forall {}. ", params.join(" "))
        };
        let context = match &context[..] {
            [] => String::new(),
            [only] => format!("{only} => "),
            several => format!("({}) => ", several.join(", ")),
        };
        format!("{forall}{context}{}", self.show(scheme.ty))
    }

    /// A line for each synonym that was used, which says what it stands for.
    pub fn into_notes(mut self) -> Vec<String> {
        let abbreviated = self.abbreviated.take().unwrap_or_default();
        let note = |ty| {
            Some(format!(
                "`{}` is `{}`",
                self.checker.synonym_for(ty)?,
                self.show(ty)
            ))
        };
        abbreviated.into_iter().filter_map(note).collect()
    }

    fn whole(&mut self, ty: Type, position: Position) -> String {
        self.budget = MOST_PARTS;
        self.part(ty, position)
    }

    fn variable(&mut self, variable: TypeVar) -> String {
        if let Some(name) = self.names.get(&variable) {
            return name.clone();
        }
        let written = self.checker.variable_names.get(&variable);
        let candidate = |attempt: usize| match written {
            Some(name) if attempt == 0 => name.to_string(),
            Some(name) => format!("{name}{attempt}"),
            None if attempt < 26 => char::from(b'a' + attempt as u8).to_string(),
            None => format!("t{}", variable.0),
        };
        let name = (0..=MOST_PARTS)
            .map(candidate)
            .find(|name| !self.taken.contains(name))
            .unwrap_or_else(|| format!("t{}", variable.0));
        self.taken.insert(name.clone());
        self.names.insert(variable, name.clone());
        name
    }

    /// A data type's name, with its origin if another type in the message has the same name.
    fn data_name(&mut self, id: DataTypeId) -> String {
        let (checker, program) = (self.checker, &self.checker.program);
        let data = &program.data_types[id];
        if id == program.builtins.function {
            return "(->)".to_owned();
        }
        match *self.data_names.entry(&data.name).or_insert(id) == id {
            true => data.name.to_string(),
            false if checker.is_library(data.span) => format!("Prelude.{}", data.name),
            false => format!(
                "{}:{}",
                program.sources.file(data.span.file).name,
                data.name
            ),
        }
    }

    fn part(&mut self, ty: Type, position: Position) -> String {
        let program = &self.checker.program;
        let (mut head, mut arguments) = (ty, Vec::new());
        while let TypeKind::Apply(function, argument) = program.types.kind(head) {
            head = function;
            arguments.insert(0, argument);
        }
        if self.budget == 0 {
            return "…".to_owned();
        }
        self.budget -= 1;
        let bracketed = |text: String, from: Position| {
            if position >= from {
                format!("({text})")
            } else {
                text
            }
        };
        let data = match program.types.kind(head) {
            TypeKind::Data(id) => Some(id),
            _ => None,
        };
        let is_char =
            |element| program.types.kind(element) == TypeKind::Data(program.builtins.char);
        if data == Some(program.builtins.list)
            && matches!(arguments[..], [element] if is_char(element))
        {
            return "String".to_owned();
        }
        if let (Some(abbreviated), false) = (&mut self.abbreviated, arguments.is_empty())
            && let Some(synonym) = self.checker.synonym_for(ty)
        {
            abbreviated.extend(Some(ty).filter(|ty| !abbreviated.contains(ty)));
            return synonym.to_string();
        }
        let head = match (data, &arguments[..]) {
            (Some(id), &[element]) if id == program.builtins.list => {
                return format!("[{}]", self.part(element, Position::Anywhere));
            }
            (Some(id), &[argument, result]) if id == program.builtins.function => {
                let text = format!(
                    "{} -> {}",
                    self.part(argument, Position::LeftOfArrow),
                    self.part(result, Position::Anywhere)
                );
                return bracketed(text, Position::LeftOfArrow);
            }
            (Some(id), _)
                if program.data_types[id].form == DataForm::Tuple
                    && program.data_types[id].params.len() == arguments.len() =>
            {
                let components: Vec<String> = arguments
                    .iter()
                    .map(|&each| self.part(each, Position::Anywhere))
                    .collect();
                return format!("({})", components.join(", "));
            }
            (Some(id), _) => self.data_name(id),
            (None, _) => self
                .checker
                .variables_of(head)
                .into_iter()
                .map(|variable| self.variable(variable))
                .collect(),
        };
        if arguments.is_empty() {
            return head;
        }
        let text = arguments.iter().fold(head, |text, &argument| {
            text + " " + &self.part(argument, Position::Argument)
        });
        bracketed(text, Position::Argument)
    }
}

impl Checker {
    pub fn show_type(&self, ty: Type) -> String {
        TypePrinter::plain(self, &[ty]).show(ty)
    }

    pub fn show_constraint(&self, class: ClassId, ty: Type) -> String {
        TypePrinter::plain(self, &[ty]).show_constraint(class, ty)
    }
}
