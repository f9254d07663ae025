//! Finds out whether conflicting conjuncts could hold outside the allocator.
//!
//! The constraint runs again on a looser unknown, with only those conjuncts kept. Lengths stay as
//! they are at first, since an empty list meets nearly any condition on its elements.

use super::{Blame, assumptions, kept};
use crate::error::{Error, ErrorKind};
use crate::inspect::oracle::{Decision, Oracle};
use crate::inspect::session::Session;
use crate::limits::Limits;
use crate::search::formula::Instance;
use pleach_sat::Lit;
use pleach_vm::{Conjunct, Content, Place};
use std::collections::HashSet;
use std::time::{Duration, Instant};

/// The conflict is known by now, so this question gets only so much.
const MOST_TIME: Duration = Duration::from_secs(10);
const MOST_ROUNDS: usize = 40;
const MOST_GATES: usize = 5_000_000;

pub(super) fn of(session: &Session, core: &[Conjunct], places: &[Place]) -> Blame {
    let problem = &session.problem;
    if problem.options.unknown.is_none()
        && problem.options.depth.is_none()
        && problem.frontend.lookup("unknown").is_none()
    {
        return Blame::Nothing;
    }
    let own = &session.watch.limits;
    let limits = Limits {
        deadline: own
            .deadline
            .into_iter()
            .chain([Instant::now() + MOST_TIME])
            .min(),
        max_gates: own.max_gates.min(MOST_GATES),
        ..own.clone()
    };
    let has_fields = |place: &Place| {
        problem.unknown[place.node]
            .variants
            .iter()
            .any(|variant| !variant.fields.is_empty())
    };
    let size_varies = places.iter().any(|place| {
        has_fields(place)
            && matches!(&place.content, Content::Constructors(guards) if guards.len() > 1)
    });
    let size_may_matter = size_varies || core.iter().any(|conjunct| conjunct.holds == Lit::FALSE);
    for looseness in [Blame::Values]
        .into_iter()
        .chain(size_may_matter.then_some(Blame::Size))
    {
        match can_hold(session, core, looseness, &limits) {
            Ok(true) => return looseness,
            Ok(false) => {}
            Err(_) => return Blame::Undecided,
        }
    }
    Blame::Nothing
}

fn can_hold(
    original: &Session,
    core: &[Conjunct],
    looseness: Blame,
    limits: &Limits,
) -> Result<bool, Error> {
    let (mut session, problem) = (original.again(limits), &original.problem);
    for _ in 0..MOST_ROUNDS {
        let application = session.apply(|vm, unknown| match looseness {
            Blame::Values => vm.with_free_leaves(unknown, &problem.unknown),
            _ => Ok(vm.any_value(&problem.unknown)?.unwrap_or(unknown)),
        })?;
        let holds = Instance {
            problem,
            parameter: None,
        }
        .rails(&session.vm, application.result)
        .may_be_true;
        let goal = session.vm.circuit_mut().and(application.is_defined, holds);
        let mut oracle = Oracle::asserting(&mut session, goal)?;
        let counterparts = counterparts(original, core, &session, looseness);
        let assumptions = assumptions(&kept(&oracle, &counterparts));
        match oracle.decide(&mut session, &assumptions)? {
            Decision::Satisfiable => return Ok(true),
            Decision::Unsatisfiable => return Ok(false),
            Decision::Cut(cuts) => session.deepen(cuts)?,
        }
    }
    Err(Error::new(
        ErrorKind::Limit,
        "the bounds grew without an answer",
    ))
}

/// The core's conjuncts in the looser run. For one that cannot be singled out there, every
/// evaluation of its expression stands in.
fn counterparts(
    original: &Session,
    core: &[Conjunct],
    looser: &Session,
    looseness: Blame,
) -> Vec<Conjunct> {
    let (mut all, scope) = (looser.vm.conjuncts().to_vec(), |conjunct: &Conjunct| {
        looser.vm.scope(conjunct.scope)
    });
    let known: HashSet<u64> = all.iter().map(|conjunct| scope(conjunct).key).collect();
    let (mut keys, mut notes) = (HashSet::new(), HashSet::new());
    for wanted in core
        .iter()
        .map(|conjunct| original.vm.scope(conjunct.scope))
    {
        if looseness == Blame::Values && known.contains(&wanted.key) {
            keys.insert(wanted.key);
        } else {
            notes.insert(wanted.note);
        }
    }
    all.retain(|conjunct| {
        keys.contains(&scope(conjunct).key) || notes.contains(&scope(conjunct).note)
    });
    all
}
