//! Writes a missing case as Haskell patterns.

use crate::core::{ConstructorId, DataForm, Program};
use crate::datum::quote;
use crate::limits::with_stack;
use num_bigint::BigInt;

#[derive(Clone)]
pub(super) enum Part {
    Any,
    Constructor(ConstructorId),
    /// Never negative.
    Number(BigInt),
    Char(char),
}

/// `parts` is a row of patterns in prefix order, read from the end.
pub(super) fn show(program: &Program, parts: &[Part]) -> String {
    let mut printer = Printer { program, parts };
    let mut patterns = Vec::new();
    while !printer.parts.is_empty() {
        patterns.push(printer.pattern());
    }
    match patterns.as_mut_slice() {
        [only] => std::mem::take(&mut only.text),
        _ => atoms(patterns, " "),
    }
}

struct Shown {
    text: String,
    is_atom: bool,
}

fn atoms(patterns: Vec<Shown>, separator: &str) -> String {
    let atom = |Shown { text, is_atom }| if is_atom { text } else { format!("({text})") };
    patterns
        .into_iter()
        .map(atom)
        .collect::<Vec<_>>()
        .join(separator)
}

fn with_commas(patterns: Vec<Shown>) -> String {
    patterns
        .into_iter()
        .map(|shown| shown.text)
        .collect::<Vec<_>>()
        .join(", ")
}

struct Printer<'a> {
    program: &'a Program,
    parts: &'a [Part],
}

impl Printer<'_> {
    fn pattern(&mut self) -> Shown {
        let mut text = String::new();
        match self.parts.split_off_last() {
            Some(&Part::Constructor(constructor)) => {
                return with_stack(|| self.constructor(constructor));
            }
            Some(Part::Number(number)) => text = number.to_string(),
            Some(&Part::Char(character)) => quote(&mut text, &[character.into()], '\''),
            Some(Part::Any) | None => text.push('_'),
        }
        Shown {
            text,
            is_atom: true,
        }
    }

    fn constructor(&mut self, id: ConstructorId) -> Shown {
        let constructor = &self.program.constructors[id];
        let name = &constructor.name;
        if constructor.data_type == self.program.builtins.list && !constructor.fields.is_empty() {
            return self.list(id);
        }
        let fields: Vec<_> = constructor.fields.iter().map(|_| self.pattern()).collect();
        let (text, is_atom) = match fields.len() {
            _ if self.program.data_types[constructor.data_type].form == DataForm::Tuple => {
                (format!("({})", with_commas(fields)), true)
            }
            2 if name.starts_with(':') => (atoms(fields, &format!(" {name} ")), false),
            _ if name.starts_with(':') => (format!("({name}) {}", atoms(fields, " ")), false),
            0 => (name.to_string(), true),
            _ => (format!("{name} {}", atoms(fields, " ")), false),
        };
        Shown { text, is_atom }
    }

    /// `[p, q]`, or `p : q : _`.
    fn list(&mut self, cons: ConstructorId) -> Shown {
        let mut elements = vec![self.pattern()];
        while matches!(self.parts.last(), Some(&Part::Constructor(next)) if next == cons) {
            self.parts.split_off_last();
            elements.push(self.pattern());
        }
        let is_atom = matches!(self.parts.split_off_last(), Some(Part::Constructor(_)));
        let text = if is_atom {
            format!("[{}]", with_commas(elements))
        } else {
            format!("{} : _", atoms(elements, " : "))
        };
        Shown { text, is_atom }
    }
}
