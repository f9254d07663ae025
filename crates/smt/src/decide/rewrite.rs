//! Symbolic evaluation: instantiates bodies, and computes whatever the arguments already decide.
//!
//! Functions that are not recursive are inlined, and a catamorphism of a constructor is unfolded at
//! once, so the solver sees calls only on unknown data. Past its budget it leaves a call as it is,
//! which is always right, because the unrolling can still unfold it.

use crate::logic::{FunctionId, Head, Operator, Sort, Substitution, Term, Theory};
use crate::model::{Evaluator, Stuck};
use pleach_front::limits::{ShouldStop, with_stack};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many new terms one instantiation may make by unfolding calls in it.
const UNFOLDING_BUDGET: usize = 200_000;
const EVALUATION_STEPS: usize = 500_000;

pub struct Rewriter {
    pub theory: Theory,
    pub should_stop: ShouldStop,
    recursive: FxHashSet<FunctionId>,
    /// The functions that recurse only into the parts of one parameter, with its position.
    structural: FxHashMap<FunctionId, usize>,
    /// The functions whose evaluation once ran out of steps.
    too_costly: FxHashSet<FunctionId>,
    done: Substitution,
    term_limit: usize,
}

impl Rewriter {
    pub fn new(theory: Theory, recursive: FxHashSet<FunctionId>, should_stop: ShouldStop) -> Self {
        Rewriter {
            theory,
            should_stop,
            recursive,
            structural: FxHashMap::default(),
            too_costly: FxHashSet::default(),
            done: Substitution::default(),
            term_limit: 0,
        }
    }

    pub fn set_structural(&mut self, structural: FxHashMap<FunctionId, usize>) {
        self.structural = structural;
        self.done.clear();
    }

    pub fn simplify(&mut self, term: Term) -> Term {
        self.instantiate(term, &Substitution::default())
    }

    pub fn instantiate(&mut self, term: Term, substitution: &Substitution) -> Term {
        self.term_limit = self.theory.term_count() + UNFOLDING_BUDGET;
        self.substitute(term, &mut substitution.clone())
    }

    /// The body of the function that `call` applies, on the call's arguments.
    pub fn unfold(&mut self, call: Term) -> Term {
        self.term_limit = self.theory.term_count() + UNFOLDING_BUDGET;
        self.body_of(call)
    }

    fn body_of(&mut self, call: Term) -> Term {
        let Some(function) = self.theory.defined_callee(call) else {
            return call;
        };
        let mut binding = self.theory.binding(function, self.theory.arguments(call));
        self.theory
            .function(function)
            .body
            .map_or(call, |body| self.substitute(body, &mut binding))
    }

    fn substitute(&mut self, term: Term, done: &mut Substitution) -> Term {
        if let Some(&result) = done.get(&term) {
            return result;
        }
        let node = self.theory.node(term);
        let result = with_stack(|| match &node.head {
            _ if self.theory.is_value(term) => term,
            // Each copy of a quantifier gets variables of its own, so none can be captured.
            Head::Bound(name, _) => self.theory.bound_variable(name.clone(), node.sort),
            Head::Operator(Operator::Ite) => match self.substitute(node.arguments[0], done) {
                Term::TRUE => self.substitute(node.arguments[1], done),
                Term::FALSE => self.substitute(node.arguments[2], done),
                condition => {
                    let [then, otherwise] =
                        [1, 2].map(|branch| self.substitute(node.arguments[branch], done));
                    self.theory.ite(condition, then, otherwise)
                }
            },
            head => {
                let decisive = match head {
                    Head::Operator(Operator::And) => Some(Term::FALSE),
                    Head::Operator(Operator::Or) => Some(Term::TRUE),
                    _ => None,
                };
                let mut arguments = Vec::new();
                for &argument in &node.arguments {
                    arguments.push(self.substitute(argument, done));
                    if arguments.last().copied() == decisive {
                        break;
                    }
                }
                self.build(head, &arguments, node.sort)
            }
        });
        done.insert(term, result);
        result
    }

    fn build(&mut self, head: &Head, arguments: &[Term], sort: Sort) -> Term {
        let term = self.theory.fold(head, arguments, sort);
        let is_same_rule = self.theory.head(term) == head
            && self
                .theory
                .arguments(term)
                .iter()
                .all(|part| arguments.contains(part));
        if matches!(head, Head::Call(_) | Head::Field(..)) && is_same_rule
            || matches!(head, Head::Test(_) | Head::Operator(Operator::Equal))
        {
            self.reduce(term)
        } else {
            term
        }
    }

    /// The rules that look further than the top of a term, each applied once to a term.
    fn reduce(&mut self, term: Term) -> Term {
        if let Some(&result) = self.done.get(&term) {
            return result;
        }
        let node = self.theory.node(term);
        let result = with_stack(|| match (&node.head, &node.arguments[..]) {
            (Head::Operator(Operator::Not), &[inner])
                if matches!(self.theory.head(inner), Head::Test(_)) =>
            {
                let reduced = self.reduce(inner);
                self.theory.not(reduced)
            }
            (Head::Field(..) | Head::Test(_), _) => self.distribute(term, 0).unwrap_or(term),
            (Head::Operator(Operator::Equal), &[left, right]) => {
                self.equate_fields(left, right).unwrap_or(term)
            }
            (&Head::Call(function), _) if self.theory.function(function).body.is_some() => {
                self.call(function, term)
            }
            _ => term,
        });
        self.done.insert(term, result);
        result
    }

    /// Moves a term into the branches of its argument, if a constructor is waiting in one of them.
    fn distribute(&mut self, term: Term, position: usize) -> Option<Term> {
        let node = self.theory.node(term);
        let argument = Some(node.arguments[position])
            .filter(|&argument| self.theory.shows_constructor(argument))?;
        let &[condition, then, otherwise] = self.theory.operands(argument, Operator::Ite)? else {
            return None;
        };
        let [then, otherwise] = [then, otherwise].map(|branch| {
            let mut arguments = node.arguments.to_vec();
            arguments[position] = branch;
            self.build(&node.head, &arguments, node.sort)
        });
        Some(self.theory.ite(condition, then, otherwise))
    }

    fn equate_fields(&mut self, left: Term, right: Term) -> Option<Term> {
        let (left, right) = (self.theory.node(left), self.theory.node(right));
        let (Head::Construct(one), Head::Construct(other)) = (&left.head, &right.head) else {
            return None;
        };
        if one != other {
            return Some(Term::FALSE);
        }
        let pairs = left.arguments.iter().zip(&right.arguments);
        let parts: Vec<Term> = pairs
            .map(|(&left, &right)| {
                self.build(&Head::Operator(Operator::Equal), &[left, right], Sort::BOOL)
            })
            .collect();
        Some(self.theory.and(&parts))
    }

    fn call(&mut self, function: FunctionId, call: Term) -> Term {
        if self.theory.term_count() > self.term_limit || (self.should_stop)() {
            return call;
        }
        if !self.recursive.contains(&function) {
            return self.body_of(call);
        }
        if let Some(value) = self.evaluate(function, call) {
            return value;
        }
        match self.structural.get(&function) {
            Some(&position)
                if matches!(
                    self.theory.head(self.theory.arguments(call)[position]),
                    Head::Construct(_)
                ) =>
            {
                self.body_of(call)
            }
            Some(&position) => self.distribute(call, position).unwrap_or(call),
            None => call,
        }
    }

    fn evaluate(&mut self, function: FunctionId, call: Term) -> Option<Term> {
        if self.too_costly.contains(&function)
            || !self
                .theory
                .arguments(call)
                .iter()
                .all(|&argument| self.theory.is_value(argument))
        {
            return None;
        }
        let result = Evaluator::new(&mut self.theory, None, &self.should_stop)
            .with_steps(EVALUATION_STEPS)
            .value(call);
        if result == Err(Stuck::Exhausted) {
            self.too_costly.insert(function);
        }
        result.ok()
    }
}
