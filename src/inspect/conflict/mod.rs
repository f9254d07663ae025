//! Explains why there is no solution: a minimal set of conjuncts that cannot all hold.
//!
//! The constraint is compiled again with its conjuncts marked, and each is kept by one assumption.

mod afresh;
mod blame;
mod core;
mod describe;
mod show;

use super::Inspector;
use super::oracle::Oracle;
use crate::error::Error;
use crate::options::Purpose;
use crate::parameter::Parameter;
use pleach_vm::Conjunct;

/// Conditions that no value of the allocator meets all at once.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// In the order of the source. There are none if the allocator has no values.
    pub conditions: Vec<Condition>,
    /// False if a limit ended the search for conditions to leave out.
    pub is_minimal: bool,
    /// The allocator's part in it.
    pub blame: Blame,
}

/// One evaluation of an expression in the constraint.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Condition {
    /// `file:line:column`.
    pub place: String,
    /// The expression on one line, shortened if it is long.
    pub source: String,
    /// What it has to be: `True`, `False` or `defined`.
    pub must_be: &'static str,
    /// The variables around it and their values. An unknown part is named by its place, or is `_`.
    pub values: Vec<(String, String)>,
    /// The calls that lead to it, innermost first.
    pub callers: Vec<Condition>,
}

/// What the allocator has to do with a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blame {
    /// Other numbers or constructors in the same places would conflict too.
    Nothing,
    /// It has no values.
    Empty,
    /// The conditions can hold for other numbers or constructors than it allows or fixes.
    Values,
    /// They can hold for data of another length or depth.
    Size,
    /// A limit ended the search beyond its bounds.
    Undecided,
}

/// A conjunct that the formula mentions, with the assumption that keeps it.
#[derive(Clone, Copy)]
struct Kept {
    conjunct: Conjunct,
    assumption: i32,
}

fn kept(oracle: &Oracle, conjuncts: &[Conjunct]) -> Vec<Kept> {
    let keep = |&conjunct: &Conjunct| {
        Some(Kept {
            conjunct,
            assumption: -oracle.cnf.variable_of(conjunct.waiver)?,
        })
    };
    conjuncts.iter().filter_map(keep).collect()
}

fn assumptions(kept: &[Kept]) -> Vec<i32> {
    kept.iter().map(|kept| kept.assumption).collect()
}

impl Inspector {
    /// Why there is no solution, or `None` if there is one.
    pub fn conflict(&self, parameter: &Parameter) -> Result<Option<Conflict>, Error> {
        let mut session = self.private_session(Purpose::Conflict, parameter)?;
        let encode: core::Encode = |session| {
            session
                .encode()
                .map(|formula| (formula.unknown, formula.goal))
        };
        let Some(core) = core::find(&mut session, encode)? else {
            return Ok(None);
        };
        let (mut session, core, blame) = blame::settle(session, core);
        Ok(Some(Conflict {
            conditions: describe::conditions(&mut session, &core.conjuncts, &core.places),
            is_minimal: core.is_minimal,
            blame,
        }))
    }
}
