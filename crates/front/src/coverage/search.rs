//! Looks for values that no row of patterns matches.
//!
//! The method is Maranget's, from "Warnings for pattern matching" (2007). If the first column
//! names every constructor of its type, try each in turn on the rows that allow it. Otherwise
//! take one that it does not name, which only the rows with a wildcard there can match.
//! For `[] _` and `(_ : _) True`, the first column is complete, and under `:` the second lacks `False`.

use super::witness::Part;
use crate::core::{ConstructorId, Pattern, Program};
use crate::limits::with_stack;
use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

/// The problem is NP-hard, so a search may copy only this many patterns.
const BUDGET: usize = 2_000_000;

pub(super) enum Verdict {
    Complete,
    /// One pattern for each column, in prefix order read from the end.
    Missing(Vec<Part>),
    TooCostly,
}

/// The first column is the last element.
type Row<'a> = Vec<&'a Pattern>;

pub(super) struct Search<'a> {
    program: &'a Program,
    spent: usize,
}

impl<'a> Search<'a> {
    pub fn new(program: &'a Program) -> Self {
        Search { program, spent: 0 }
    }

    pub fn run(mut self, rows: impl Iterator<Item = &'a [Pattern]>, width: usize) -> Verdict {
        self.columns(
            rows.map(|row| row.iter().rev().map(bare).collect())
                .collect(),
            width,
        )
    }

    fn columns(&mut self, rows: Vec<Row<'a>>, width: usize) -> Verdict {
        self.spent += (rows.len() + 1) * (width + 1);
        if rows.is_empty() {
            return Verdict::Missing(vec![Part::Any; width]);
        }
        if rows.iter().any(|row| {
            row.iter()
                .all(|pattern| matches!(pattern, Pattern::Wildcard))
        }) {
            return Verdict::Complete;
        }
        if self.spent > BUDGET {
            return Verdict::TooCostly;
        }
        with_stack(|| self.split_first_column(rows, width - 1))
    }

    fn split_first_column(&mut self, rows: Vec<Row<'a>>, others: usize) -> Verdict {
        let mut by_constructor: FxHashMap<ConstructorId, Vec<Row>> = FxHashMap::default();
        let (mut numbers, mut characters) = (FxHashSet::default(), FxHashSet::default());
        let mut with_wildcard = Vec::new();
        for mut row in rows {
            match row.pop() {
                Some(Pattern::Constructor(constructor, fields)) => {
                    row.extend(fields.iter().rev().map(bare));
                    by_constructor.entry(*constructor).or_default().push(row);
                }
                Some(Pattern::Number(number, _)) => numbers.extend([number]),
                Some(Pattern::Char(character)) => characters.extend([*character]),
                _ => with_wildcard.push(row),
            }
        }
        let Some(&named) = by_constructor.keys().next() else {
            let part = if !numbers.is_empty() {
                (0..=numbers.len())
                    .map(BigInt::from)
                    .find(|number| !numbers.contains(number))
                    .map(Part::Number)
            } else if !characters.is_empty() {
                ('a'..)
                    .find(|character| !characters.contains(character))
                    .map(Part::Char)
            } else {
                None
            };
            return prefixed(
                self.columns(with_wildcard, others),
                part.unwrap_or(Part::Any),
                0,
            );
        };
        let program = self.program;
        let all = &program.data_types[program.constructors[named].data_type].constructors;
        let arity = |constructor: ConstructorId| program.constructors[constructor].fields.len();
        if let Some(&absent) = all
            .iter()
            .find(|constructor| !by_constructor.contains_key(constructor))
        {
            return prefixed(
                self.columns(with_wildcard, others),
                Part::Constructor(absent),
                arity(absent),
            );
        }
        for &constructor in all {
            let mut rows = by_constructor.remove(&constructor).unwrap_or_default();
            let fields = std::iter::repeat_n(&Pattern::Wildcard, arity(constructor));
            rows.extend(
                with_wildcard
                    .iter()
                    .map(|row| row.iter().copied().chain(fields.clone()).collect()),
            );
            match self.columns(rows, others + arity(constructor)) {
                Verdict::Complete if self.spent > BUDGET => return Verdict::TooCostly,
                Verdict::Complete => {}
                verdict => return prefixed(verdict, Part::Constructor(constructor), 0),
            }
        }
        Verdict::Complete
    }
}

/// Puts `head` and some wildcards before a missing case.
fn prefixed(mut verdict: Verdict, head: Part, wildcards: usize) -> Verdict {
    if let Verdict::Missing(parts) = &mut verdict {
        parts.extend(std::iter::repeat_n(Part::Any, wildcards).chain([head]));
    }
    verdict
}

fn bare(mut pattern: &Pattern) -> &Pattern {
    while let Pattern::Bind(_, inner) | Pattern::Bang(inner) = pattern {
        pattern = inner;
    }
    pattern
}
