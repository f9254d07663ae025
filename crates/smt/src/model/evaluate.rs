//! Runs a term on concrete values.
//!
//! It uses nothing that the unrolling derived, so a model that it accepts is a model of the script.
//! Where it cannot tell, it says so: it never guesses.

use super::{Choices, array, bit_vector, string};
use crate::logic::{FunctionId, Head, Node, Operator, Substitution, Term, Theory};
use crate::solver::Halt;
use pleach_front::limits::{ShouldStop, with_stack};
use rustc_hash::FxHashMap;

/// These two bound the memory that a definition can take by not ending.
const DEEPEST_NESTING: usize = 400_000;
const MOST_STEPS: usize = 20_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stuck {
    /// A quantifier, a regular expression, or a value that only the solver understands.
    Unsupported,
    /// It needed an open value, and was to take none.
    Open,
    /// It does not end, or not within its steps.
    Exhausted,
    Halted(Halt),
}

pub struct Evaluator<'a> {
    theory: &'a mut Theory,
    choices: Option<&'a mut Choices>,
    should_stop: &'a ShouldStop,
    /// `None` while the call is running.
    calls: FxHashMap<Term, Option<Term>>,
    nesting: usize,
    steps_left: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        theory: &'a mut Theory,
        choices: Option<&'a mut Choices>,
        should_stop: &'a ShouldStop,
    ) -> Self {
        Evaluator {
            theory,
            choices,
            should_stop,
            calls: FxHashMap::default(),
            nesting: 0,
            steps_left: MOST_STEPS,
        }
    }

    pub fn with_steps(self, steps: usize) -> Self {
        Evaluator {
            steps_left: steps,
            ..self
        }
    }

    pub fn value(&mut self, term: Term) -> Result<Term, Stuck> {
        self.value_in(term, &mut Substitution::default())
    }

    /// `frame` holds the values of variables, and takes those of the terms that are evaluated.
    pub fn value_in(&mut self, term: Term, frame: &mut Substitution) -> Result<Term, Stuck> {
        if self.theory.is_value(term) {
            return Ok(term);
        }
        if let Some(&value) = frame.get(&term) {
            return Ok(value);
        }
        if self.steps_left == 0 || self.nesting > DEEPEST_NESTING {
            return Err(Stuck::Exhausted);
        }
        self.steps_left -= 1;
        if self.steps_left.is_multiple_of(1024) && (self.should_stop)() {
            return Err(Stuck::Halted(Halt::Stopped));
        }
        self.nesting += 1;
        let node = self.theory.node(term);
        let result = with_stack(|| self.step(&node, frame));
        self.nesting -= 1;
        let value = result?;
        frame.insert(term, value);
        Ok(value)
    }

    fn truth(&mut self, term: Term, frame: &mut Substitution) -> Result<bool, Stuck> {
        match self.value_in(term, frame)? {
            Term::TRUE => Ok(true),
            Term::FALSE => Ok(false),
            _ => Err(Stuck::Unsupported),
        }
    }

    fn step(&mut self, node: &Node, frame: &mut Substitution) -> Result<Term, Stuck> {
        match node.head {
            Head::Forall => Err(Stuck::Unsupported),
            Head::Operator(Operator::Ite) => {
                let branch = if self.truth(node.arguments[0], frame)? {
                    1
                } else {
                    2
                };
                self.value_in(node.arguments[branch], frame)
            }
            Head::Operator(operator @ (Operator::And | Operator::Or)) => {
                let decisive = operator == Operator::Or;
                for &argument in &node.arguments {
                    if self.truth(argument, frame)? == decisive {
                        return Ok(decisive.into());
                    }
                }
                Ok((!decisive).into())
            }
            _ => {
                let values = node
                    .arguments
                    .iter()
                    .map(|&argument| self.value_in(argument, frame))
                    .collect::<Result<Vec<Term>, Stuck>>()?;
                if values
                    .iter()
                    .any(|&value| matches!(self.theory.head(value), Head::Foreign(_)))
                {
                    return Err(Stuck::Unsupported);
                }
                self.apply(node, &values)
            }
        }
    }

    fn apply(&mut self, node: &Node, values: &[Term]) -> Result<Term, Stuck> {
        let theory = &mut *self.theory;
        match &node.head {
            &Head::Call(function) => self.call(function, values),
            Head::Variable(..) => self.open(node, values),
            &Head::Field(constructor, _)
                if *theory.head(values[0]) != Head::Construct(constructor) =>
            {
                self.open(node, values)
            }
            Head::Operator(Operator::Equal) => array::equal(theory, values[0], values[1])
                .map(Term::from)
                .ok_or(Stuck::Unsupported),
            Head::Operator(Operator::Select) if array::is_canonical(theory, values[1]) => {
                Ok(array::select(theory, values[0], values[1]))
            }
            Head::Operator(Operator::Store) if array::is_canonical(theory, values[1]) => {
                Ok(array::store(theory, values[0], values[1], values[2]))
            }
            Head::Operator(Operator::Div | Operator::Mod | Operator::Divide)
                if values[1] == theory.number(0, node.sort) =>
            {
                self.open(node, values)
            }
            Head::Operator(Operator::ConstantArray)
            | Head::Construct(_)
            | Head::Field(..)
            | Head::Element(_) => Ok(theory.fold(&node.head, values, node.sort)),
            Head::Builtin(name, _) if name.starts_with("str.") || name.starts_with("re.") => {
                string::apply(theory, name, values).ok_or(Stuck::Unsupported)
            }
            Head::Builtin(name, indices) => {
                bit_vector::apply(theory, name, indices, values, node.sort)
                    .ok_or(Stuck::Unsupported)
            }
            head => Some(theory.fold(head, values, node.sort))
                .filter(|&result| theory.is_value(result))
                .ok_or(Stuck::Unsupported),
        }
    }

    fn open(&mut self, node: &Node, values: &[Term]) -> Result<Term, Stuck> {
        let application = self.theory.intern(node.head.clone(), values, node.sort);
        self.choose(application)
    }

    fn choose(&mut self, application: Term) -> Result<Term, Stuck> {
        let choices = self.choices.as_mut().ok_or(Stuck::Open)?;
        // Two spellings of one argument could be given two results.
        if !self
            .theory
            .arguments(application)
            .iter()
            .all(|&value| array::is_canonical(self.theory, value))
        {
            return Err(Stuck::Unsupported);
        }
        choices.choose(self.theory, application)
    }

    fn call(&mut self, function: FunctionId, values: &[Term]) -> Result<Term, Stuck> {
        let call = self.theory.call(function, values);
        let Some(body) = self.theory.function(function).body else {
            return self.choose(call);
        };
        if let Some(&known) = self.calls.get(&call) {
            return known.ok_or(Stuck::Exhausted);
        }
        self.calls.insert(call, None);
        let result = self.value_in(body, &mut self.theory.binding(function, values));
        match result {
            Ok(value) => self.calls.insert(call, Some(value)),
            Err(_) => self.calls.remove(&call),
        };
        result
    }
}
