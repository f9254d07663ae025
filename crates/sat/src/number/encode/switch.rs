//! Flattens nested choices that all test one index into cases under exclusive guards.
//!
//! A table look-up arrives as a chain of tests for equality or as a binary search. Either way it
//! becomes one clause for each entry, over the index's one-hot literals.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::table::restrict_to;
use super::{Question, Relation};
use crate::cnf::Clauses;
use crate::number::{Num, Term};
use crate::{Circuit, Lit, Node};

/// Fewer cases than this are as cheap when nested.
const FEWEST_CASES: usize = 3;

/// A number, for those values of the index in an interval that no other case has singled out.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Case {
    low: i64,
    high: i64,
    number: Num,
}

pub(super) struct Switch {
    index: Num,
    cases: Vec<Case>,
    singled_out: BTreeSet<i64>,
}

impl Switch {
    pub fn numbers(&self) -> Vec<Num> {
        self.cases.iter().map(|case| case.number).collect()
    }
}

impl Circuit {
    pub(super) fn switch(&mut self, select: Num) -> Option<Arc<Switch>> {
        if let Some(switch) = self.encodings.switches.get(&select) {
            return Some(switch.clone());
        }
        let Term::Select(first, ..) = self.terms.get(select) else {
            return None;
        };
        let (Node::Equals(index, _) | Node::AtLeast(index, _)) = self.node(first) else {
            return None;
        };
        let (low, high) = self.small_bounds(index)?;
        let mut switch = Switch {
            index,
            cases: Vec::new(),
            singled_out: BTreeSet::new(),
        };
        let mut pending = vec![Case {
            low,
            high,
            number: select,
        }];
        while let Some(mut case) = pending.pop() {
            while case.low < case.high && switch.singled_out.contains(&case.low) {
                case.low += 1;
            }
            while case.low <= case.high && switch.singled_out.contains(&case.high) {
                case.high -= 1;
            }
            match self.test_of(index, case.number) {
                _ if case.low > case.high => {}
                Some((Relation::AtLeast, bound, then, otherwise)) => {
                    pending.push(Case {
                        low: case.low.max(bound),
                        number: then,
                        ..case
                    });
                    pending.push(Case {
                        high: case.high.min(bound - 1),
                        number: otherwise,
                        ..case
                    });
                }
                Some((Relation::Equals, value, then, otherwise)) => {
                    if (case.low..=case.high).contains(&value) && switch.singled_out.insert(value) {
                        switch.cases.push(Case {
                            low: value,
                            high: value,
                            number: then,
                        });
                    }
                    pending.push(Case {
                        number: otherwise,
                        ..case
                    });
                }
                None => switch.cases.push(case),
            }
        }
        switch.cases.sort_unstable();
        (switch.cases.len() >= FEWEST_CASES).then(|| {
            self.encodings
                .switches
                .entry(select)
                .or_insert(Arc::new(switch))
                .clone()
        })
    }

    /// The test and the branches of a choice by the index.
    fn test_of(&mut self, index: Num, number: Num) -> Option<(Relation, i64, Num, Num)> {
        let view = self.view(number);
        let (condition, then, otherwise) = match (self.terms.get(number), self.terms.get(view.base))
        {
            (Term::Select(condition, then, otherwise), _) => (condition, then, otherwise),
            (_, Term::Indicator(condition)) => {
                let then = self.terms.constant(&(&view.scale + &view.offset));
                (condition, then, self.terms.constant(&view.offset))
            }
            _ => return None,
        };
        let (then, otherwise) = if condition.is_negated() {
            (otherwise, then)
        } else {
            (then, otherwise)
        };
        match self.node(condition) {
            Node::AtLeast(tested, bound) if tested == index => {
                Some((Relation::AtLeast, bound.inline_value()?, then, otherwise))
            }
            Node::Equals(tested, value) if tested == index => {
                Some((Relation::Equals, value.inline_value()?, then, otherwise))
            }
            _ => None,
        }
    }

    /// A table of evenly spaced constants, as a multiple of its index.
    pub(super) fn as_progression(&mut self, switch: &Switch) -> Option<Num> {
        let [first, second, ..] = switch.cases[..] else {
            return None;
        };
        let start = first.number.inline_value()?;
        let step = second.number.inline_value()? - start;
        let fits = |(case, position): (&Case, i64)| {
            case.low == case.high && case.number.inline_value() == Some(start + step * position)
        };
        let offset = start.checked_sub(step.checked_mul(first.low)?)?;
        switch
            .cases
            .iter()
            .zip(0..)
            .all(fits)
            .then(|| self.affine(switch.index, &step.into(), &offset.into()))
    }

    pub(super) fn define_switch(
        &mut self,
        switch: &Switch,
        question: Question,
        clauses: &mut Clauses,
    ) {
        let (mut passing, mut failing) = (Vec::new(), Vec::new());
        for case in &switch.cases {
            let (guard, answer) = (self.guard(switch, case), self.ask(case.number, question));
            if answer == Lit::FALSE {
                failing.push(guard);
            } else {
                passing.push(guard);
                clauses.push(&[!guard, answer]);
            }
        }
        restrict_to(Lit::TRUE, passing, &failing, clauses);
    }

    fn guard(&mut self, switch: &Switch, case: &Case) -> Lit {
        let has_value = |circuit: &mut Circuit, constant| {
            circuit.ask(
                switch.index,
                Question {
                    relation: Relation::Equals,
                    constant,
                    is_negated: false,
                },
            )
        };
        if case.low == case.high {
            return has_value(self, case.low);
        }
        let mut conditions: Vec<Lit> = switch
            .singled_out
            .range(case.low..=case.high)
            .map(|&value| !has_value(self, value))
            .collect();
        conditions.push(self.ask_at_least(switch.index, case.low));
        conditions.extend(
            case.high
                .checked_add(1)
                .map(|above| !self.ask_at_least(switch.index, above)),
        );
        self.and_all(&conditions)
    }
}
