//! The values that SMT-LIB leaves open, as tables that are part of the unknown.
//!
//! An evaluation that ends asks for finitely many such values, so every model has finite tables.
//! Outside its table a function gives the default of its sort, as it does in a [`Model`](crate::model::Model).

use super::module::{spaced, type_name};
use crate::logic::{ConstructorId, FunctionId, Head, Operator, Sort, Term, Theory};

/// A function of which some or all results are open.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Open {
    Uninterpreted(FunctionId),
    /// On the other constructors.
    Selector(ConstructorId, usize),
    DivByZero,
    ModByZero,
}

impl Open {
    /// The function of the module that takes all tables and then the arguments.
    pub fn name(self) -> String {
        match self {
            Open::Uninterpreted(function) => format!("u{}", function.0),
            Open::Selector(id, index) => format!("w{}_{index}", id.0),
            Open::DivByZero => "divByZero".into(),
            Open::ModByZero => "modByZero".into(),
        }
    }

    /// The sorts of an entry's arguments, and of its result.
    pub fn sorts(self, theory: &Theory) -> (Vec<Sort>, Sort) {
        match self {
            Open::Uninterpreted(id) => {
                let function = theory.function(id);
                let parameters = function.parameters.iter();
                let sorts = parameters.map(|&parameter| theory.sort_of(parameter));
                (sorts.collect(), function.result)
            }
            Open::Selector(id, index) => {
                let constructor = theory.constructor(id);
                (vec![constructor.sort], constructor.fields[index].sort)
            }
            Open::DivByZero | Open::ModByZero => (vec![Sort::INT], Sort::INT),
        }
    }

    /// The term whose value an entry with these arguments fixes.
    pub fn application(self, theory: &mut Theory, mut arguments: Vec<Term>) -> Term {
        let head = match self {
            Open::Uninterpreted(function) => Head::Call(function),
            Open::Selector(id, index) => Head::Field(id, index),
            Open::DivByZero => Head::Operator(Operator::Div),
            Open::ModByZero => Head::Operator(Operator::Mod),
        };
        if matches!(head, Head::Operator(_)) {
            arguments.push(theory.number(0, Sort::INT));
        }
        theory.intern(head, &arguments, self.sorts(theory).1)
    }

    /// Its table's type and its look-up, up to where the default is to follow.
    pub fn definition(self, theory: &Theory) -> String {
        let (name, (sorts, result)) = (self.name(), self.sorts(theory));
        let types = sorts.iter().chain([&result]);
        let types = spaced(types.map(|&sort| type_name(theory, sort)));
        let variables = |letter| spaced((0..sorts.len()).map(|index| format!("{letter}{index}")));
        let (arguments, keys) = (variables('a'), variables('b'));
        let tests: Vec<String> = (0..sorts.len())
            .map(|index| format!("a{index} == b{index}"))
            .collect();
        let tests = tests.join(" && ");
        format!(
            "data Table_{name} = End_{name} | Entry_{name}{types} Table_{name}\n\
             {name} o = find_{name} (table_{name} o)\n\
             find_{name} (Entry_{name}{keys} result rest){arguments} = \
             if {tests} then result else find_{name} rest{arguments}\n\
             find_{name} End_{name}{arguments} = "
        )
    }
}
