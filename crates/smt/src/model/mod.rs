//! Models, and the evaluator that checks them.
//!
//! The theory leaves some values open: those of constants and uninterpreted functions, of a selector
//! on the wrong constructor, and of a division by zero. A model fixes each once, when first needed.

mod array;
mod bit_vector;
mod evaluate;
mod sample;
mod string;

pub use array::store;
pub use evaluate::{Evaluator, Stuck};
pub use sample::{default_value, random_value};

use crate::logic::{FunctionId, Head, Operator, Sort, Substitution, Term, Theory, quote_symbol};
use crate::solver::SolverModel;
use pleach_front::limits::ShouldStop;

/// The open values that have been fixed, and where further ones come from.
#[derive(Default)]
pub struct Choices {
    /// From an application to values, to its value.
    pub table: Substitution,
    /// Without a solver, or where it has no opinion, the value is the sort's default.
    pub source: Option<SolverModel>,
}

impl Choices {
    fn choose(&mut self, theory: &mut Theory, application: Term) -> Result<Term, Stuck> {
        if let Some(&value) = self.table.get(&application) {
            return Ok(value);
        }
        let found = self
            .source
            .as_mut()
            .map(|source| source.value(theory, application))
            .transpose()
            .map_err(Stuck::Halted)?;
        let value = found
            .flatten()
            .unwrap_or_else(|| default_value(theory, theory.sort_of(application)));
        self.table.insert(application, value);
        Ok(value)
    }
}

/// A model keeps its solver only if the evaluator could not check it.
pub struct Model {
    pub theory: Theory,
    pub choices: Choices,
}

impl Model {
    pub fn is_checked(&self) -> bool {
        self.choices.source.is_none()
    }

    /// Moves the model to a later copy of the theory from which its own was made.
    pub fn move_to(&mut self, theory: &Theory) {
        let old = std::mem::replace(&mut self.theory, theory.clone());
        let mut done = Substitution::default();
        let witnesses = self
            .choices
            .source
            .as_mut()
            .map(|source| &mut source.witnesses);
        for map in witnesses.into_iter().chain([&mut self.choices.table]) {
            let mut import = |term| self.theory.import(&old, term, &mut done);
            *map = map
                .iter()
                .map(|(&key, &value)| (import(key), import(value)))
                .collect();
        }
    }

    pub fn value(&mut self, term: Term, should_stop: &ShouldStop) -> Result<Term, Stuck> {
        if let Some(source) = &mut self.choices.source {
            source.solver.should_stop = should_stop.clone();
        }
        Evaluator::new(&mut self.theory, Some(&mut self.choices), should_stop).value(term)
    }

    /// A `define-fun` for each of these uninterpreted functions and constants.
    pub fn definitions(
        &mut self,
        functions: &[FunctionId],
        should_stop: &ShouldStop,
    ) -> Result<Vec<String>, Stuck> {
        let (constants, mut tabled): (Vec<_>, Vec<_>) = functions
            .iter()
            .partition(|&&function| self.theory.function(function).parameters.is_empty());
        let mut definitions = Vec::new();
        for constant in constants {
            let call = self.theory.call(constant, &[]);
            let value = self.value(call, should_stop)?;
            definitions.push(self.definition(constant, &self.theory.show(value)));
        }
        if let Some(source) = self.choices.source.as_mut().filter(|_| !tabled.is_empty()) {
            // Under a quantifier a function matters at more points than any table holds.
            source.solver.should_stop = should_stop.clone();
            for (function, text) in source
                .definitions(&self.theory, &tabled)
                .map_err(Stuck::Halted)?
            {
                tabled.retain(|&other| Some(other) != function);
                definitions.push(text);
            }
        }
        for function in tabled {
            let body = self.table_of(function);
            definitions.push(self.definition(function, &body));
        }
        Ok(definitions)
    }

    fn definition(&self, id: FunctionId, body: &str) -> String {
        let (theory, function) = (&self.theory, self.theory.function(id));
        let declare = |&parameter: &Term| {
            format!(
                "({} {})",
                theory.show(parameter),
                theory.show_sort(theory.sort_of(parameter))
            )
        };
        let parameters: Vec<String> = function.parameters.iter().map(declare).collect();
        format!(
            "(define-fun {} ({}) {} {body})",
            quote_symbol(&function.name),
            parameters.join(" "),
            theory.show_sort(function.result)
        )
    }

    fn table_of(&mut self, id: FunctionId) -> String {
        let theory = &mut self.theory;
        let function = theory.function(id).clone();
        let mut points: Vec<(Term, Term)> = self
            .choices
            .table
            .iter()
            .map(|(&call, &value)| (call, value))
            .collect();
        points.retain(|&(call, _)| *theory.head(call) == Head::Call(id));
        points.sort_unstable();
        let mut body = default_value(theory, function.result);
        for (call, value) in points.into_iter().rev() {
            let call = theory.node(call);
            let pairs = function.parameters.iter().zip(&call.arguments);
            let tests: Vec<Term> = pairs
                .map(|(&parameter, &argument)| {
                    theory.operator(Operator::Equal, &[parameter, argument], Sort::BOOL)
                })
                .collect();
            let test = theory.and(&tests);
            body = theory.ite(test, value, body);
        }
        theory.show(body)
    }
}
