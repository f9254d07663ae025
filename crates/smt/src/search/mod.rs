//! Hands an obligation over Bool, Int and data types to the SAT engine, as a Haskell module.
//!
//! A model from there counts only once the evaluator has accepted it. A refutation counts only if it
//! rests on no choice of an uninterpreted sort.

mod body;
mod module;
mod open;
mod sharing;
mod strictness;

use crate::decide::{Finding, Obligation};
use crate::logic::{ConstructorId, FunctionId, Head, Sort, Term, Theory};
use crate::model::{Choices, Evaluator, Model};
use module::Module;
use num_bigint::BigInt;
use open::Open;
use pleach_front::limits::{ShouldStop, with_stack};
use std::collections::BTreeSet;

/// A part of a solution, which lists them in prefix order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Number(BigInt),
    /// By its name.
    Constructor(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SearchOutcome {
    Solution(Vec<Piece>),
    /// There is none of any size.
    NoSolution,
    /// With the reason, or how far the search came.
    Unknown(String),
}

/// An engine that solves `constraint :: U -> Bool` in a Haskell module, by growing bounds on `U`.
pub trait Searcher: Send + Sync {
    /// With a `depth`, only values up to it are searched, and finding none is `Unknown`.
    fn search(&self, module: &str, depth: Option<u32>, should_stop: &ShouldStop) -> SearchOutcome;
}

/// `None` if the obligation uses a theory that the engine lacks.
pub(crate) fn run(
    searcher: &dyn Searcher,
    obligation: &Obligation,
    depth: Option<u32>,
    should_stop: &ShouldStop,
) -> Option<Finding> {
    let mut theory = obligation.theory.clone();
    let module = Module::new(&mut theory, &obligation.assertions)?;
    let (text, tables) = module.text(&mut theory);
    Some(match searcher.search(&text, depth, should_stop) {
        SearchOutcome::Solution(pieces) => read_choices(&mut theory, &module, &tables, &pieces)
            .and_then(|choices| confirm(theory, choices, &obligation.assertions, should_stop))
            .unwrap_or_else(|| {
                Finding::Unknown("the search found values that evaluation did not confirm".into())
            }),
        SearchOutcome::NoSolution if module.has_uninterpreted_sorts => Finding::Unknown(
            "the search found no model with integers for the uninterpreted sorts".into(),
        ),
        SearchOutcome::NoSolution => Finding::Refuted,
        SearchOutcome::Unknown(reason) => {
            Finding::Unknown(with_user_names(&obligation.theory, &reason))
        }
    })
}

/// The engine quotes functions by their names in the module, of which only some are the user's.
fn with_user_names(theory: &Theory, reason: &str) -> String {
    let function =
        |word: &str| theory.find_function(FunctionId(word.strip_prefix('f')?.parse().ok()?));
    let restore = |(position, word): (usize, &str)| match function(word) {
        _ if position % 2 == 0 => word.to_owned(),
        Some(function) => format!("`{}`", function.name),
        None if word.starts_with(char::is_lowercase) => "the script".to_owned(),
        None => format!("`{word}`"),
    };
    reason.split('`').enumerate().map(restore).collect()
}

fn read_choices(
    theory: &mut Theory,
    module: &Module,
    tables: &BTreeSet<Open>,
    pieces: &[Piece],
) -> Option<Choices> {
    let mut reader = PieceReader {
        pieces: pieces.get(1..)?.iter(),
        elements: vec![BigInt::ZERO],
    };
    let mut choices = Choices::default();
    for &constant in &module.constants {
        let sort = theory.sort_of(constant);
        choices.table.insert(constant, reader.value(theory, sort)?);
    }
    // The record of the tables.
    reader.pieces.next()?;
    for open in tables {
        let (sorts, result) = open.sorts(theory);
        while matches!(reader.pieces.next()?, Piece::Constructor(name) if name.starts_with("Entry"))
        {
            let arguments = sorts
                .iter()
                .map(|&sort| reader.value(theory, sort))
                .collect::<Option<_>>()?;
            let (application, value) = (
                open.application(theory, arguments),
                reader.value(theory, result)?,
            );
            choices.table.entry(application).or_insert(value);
        }
    }
    Some(choices)
}

fn confirm(
    mut theory: Theory,
    mut choices: Choices,
    assertions: &[Term],
    should_stop: &ShouldStop,
) -> Option<Finding> {
    let mut evaluator = Evaluator::new(&mut theory, Some(&mut choices), should_stop);
    let holds = assertions
        .iter()
        .all(|&assertion| evaluator.value(assertion) == Ok(Term::TRUE));
    holds.then(|| Finding::Model(Box::new(Model { theory, choices })))
}

struct PieceReader<'a> {
    pieces: std::slice::Iter<'a, Piece>,
    /// The integers that stand for members of uninterpreted sorts. The default member is zero.
    elements: Vec<BigInt>,
}

impl PieceReader<'_> {
    fn value(&mut self, theory: &mut Theory, sort: Sort) -> Option<Term> {
        match self.pieces.next()? {
            Piece::Number(number) if sort == Sort::INT => Some(theory.number(number.clone(), sort)),
            Piece::Number(number) => {
                if !self.elements.contains(number) {
                    self.elements.push(number.clone());
                }
                let position = self.elements.iter().position(|element| element == number)?;
                Some(theory.intern(Head::Element(position as u32), &[], sort))
            }
            Piece::Constructor(name) if sort == Sort::BOOL => Some(Term::from(name == "True")),
            Piece::Constructor(name) => {
                let id = Some(ConstructorId(name.strip_prefix('C')?.parse().ok()?))
                    .filter(|id| theory.constructors(sort).contains(id))?;
                let constructor = theory.constructor(id);
                let fields: Option<Vec<Term>> = with_stack(|| {
                    constructor
                        .fields
                        .iter()
                        .map(|field| self.value(theory, field.sort))
                        .collect()
                });
                Some(theory.construct(id, &fields?))
            }
        }
    }
}
