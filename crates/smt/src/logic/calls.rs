//! Which functions a term needs, and under which conditions it calls them.
//!
//! Where a call's condition is false, the value of the term does not depend on the call.

use super::{FunctionId, Head, Operator, Term, Theory};
use pleach_front::limits::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;

impl Theory {
    /// The function, if the term calls one that has a body.
    pub fn defined_callee(&self, term: Term) -> Option<FunctionId> {
        match *self.head(term) {
            Head::Call(function) if self.function(function).body.is_some() => Some(function),
            _ => None,
        }
    }

    /// The functions that these terms name, with or without a body.
    pub fn callees(&self, terms: &[Term]) -> Vec<FunctionId> {
        let callee = |term| match *self.head(term) {
            Head::Call(function) => Some(function),
            _ => None,
        };
        let below = self.subterms_where(terms, |term| self.has_call(term));
        let mut functions: Vec<_> = below.into_iter().filter_map(callee).collect();
        functions.sort_unstable();
        functions.dedup();
        functions
    }

    pub fn callees_of(&self, function: FunctionId) -> Vec<FunctionId> {
        self.callees(self.function(function).body.as_slice())
    }

    /// Every function that these terms can reach, in groups that call each other, callees first.
    pub fn call_groups(&self, terms: &[Term]) -> Vec<Vec<FunctionId>> {
        components(self.callees(terms), |function| self.callees_of(function))
    }

    pub fn is_recursive_group(&self, group: &[FunctionId]) -> bool {
        group.len() > 1 || self.callees_of(group[0]).contains(&group[0])
    }

    /// Whether `part` is `whole` under selectors alone.
    pub fn is_selected_from(&self, mut part: Term, whole: Term) -> bool {
        while part != whole && matches!(self.head(part), Head::Field(..)) {
            part = self.arguments(part)[0];
        }
        part == whole
    }

    /// Each call of a defined function in `root`, with the condition under which it is evaluated.
    pub fn guarded_calls(&mut self, root: Term) -> Vec<(Term, Term)> {
        let mut ways: FxHashMap<Term, Vec<Term>> = FxHashMap::default();
        ways.insert(root, vec![Term::TRUE]);
        let mut calls = Vec::new();
        for term in self
            .subterms_where(&[root], |term| self.has_call(term))
            .into_iter()
            .rev()
        {
            let mut path = self.or(&ways.remove(&term).unwrap_or_default());
            if self.defined_callee(term).is_some() {
                calls.push((term, path));
            }
            let node = self.node(term);
            let entry = path;
            for (position, &argument) in node.arguments.iter().enumerate() {
                let step = match (&node.head, position) {
                    (_, 0) => Term::TRUE,
                    (Head::Operator(Operator::And), _) => node.arguments[position - 1],
                    (Head::Operator(Operator::Or), _) => self.not(node.arguments[position - 1]),
                    (Head::Operator(Operator::Ite), 1) => node.arguments[0],
                    (Head::Operator(Operator::Ite), _) => {
                        path = entry;
                        self.not(node.arguments[0])
                    }
                    _ => Term::TRUE,
                };
                // A condition on a bound variable means nothing outside its quantifier.
                if !self.has_bound(step) {
                    path = self.and(&[path, step]);
                }
                if self.has_call(argument) {
                    ways.entry(argument).or_default().push(path);
                }
            }
        }
        calls
    }

    /// The conjuncts of a conjunction, through negations.
    pub fn conjuncts(&mut self, roots: &[Term]) -> Vec<Term> {
        let mut pending: Vec<Term> = roots.iter().rev().copied().collect();
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        while let Some(term) = pending.pop() {
            if !seen.insert(term) {
                continue;
            }
            let negated = self.operands(term, Operator::Not).map(|inner| inner[0]);
            if let Some(parts) = self.operands(term, Operator::And) {
                pending.extend(parts.iter().rev());
            } else if let Some(parts) = negated.and_then(|inner| self.operands(inner, Operator::Or))
            {
                let parts = parts.to_vec();
                pending.extend(parts.into_iter().rev().map(|part| self.not(part)));
            } else {
                found.push(term);
            }
        }
        found
    }
}

/// The strongly connected components below `roots`, each after those that it points to.
pub fn components<T: Copy + Eq + Hash>(
    roots: Vec<T>,
    successors: impl Fn(T) -> Vec<T>,
) -> Vec<Vec<T>> {
    let mut search = Tarjan {
        successors: &successors,
        positions: FxHashMap::default(),
        stack: Vec::new(),
        found: Vec::new(),
    };
    for root in roots {
        search.visit(root);
    }
    search.found
}

struct Tarjan<'a, T> {
    successors: &'a dyn Fn(T) -> Vec<T>,
    /// A vertex's place on the stack, or `usize::MAX` once its component is complete.
    positions: FxHashMap<T, usize>,
    stack: Vec<T>,
    found: Vec<Vec<T>>,
}

impl<T: Copy + Eq + Hash> Tarjan<'_, T> {
    /// Returns the lowest place on the stack that the vertex reaches.
    fn visit(&mut self, vertex: T) -> usize {
        if let Some(&position) = self.positions.get(&vertex) {
            return position;
        }
        let position = self.stack.len();
        self.positions.insert(vertex, position);
        self.stack.push(vertex);
        let mut lowest = position;
        for next in (self.successors)(vertex) {
            lowest = lowest.min(with_stack(|| self.visit(next)));
        }
        if lowest == position {
            let component = self.stack.split_off(position);
            self.positions
                .extend(component.iter().map(|&member| (member, usize::MAX)));
            self.found.push(component);
        }
        lowest
    }
}
