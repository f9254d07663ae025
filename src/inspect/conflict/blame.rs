//! Finds out whether conflicting conjuncts could hold outside the allocator.
//!
//! The constraint runs again on a looser unknown, with only those conjuncts kept. Lengths stay as
//! they are at first, since an empty list meets nearly any condition on its elements.

use super::core::{self, Core};
use super::{Blame, assumptions, kept};
use crate::error::{Error, ErrorKind};
use crate::inspect::oracle::{Decision, Oracle};
use crate::inspect::session::Session;
use crate::limits::Limits;
use pleach_sat::Lit;
use pleach_vm::{Conjunct, Content, Cut, Handle, Place};
use std::collections::HashSet;
use std::time::{Duration, Instant};

/// The conflict is known by now, so each further question gets only so much.
const MOST_TIME: Duration = Duration::from_secs(3);
const MOST_ROUNDS: usize = 40;
const MOST_GATES: usize = 2_000_000;
/// Free numbers start this wide, since a range narrower than the allocator's only makes a harder conflict.
const FEWEST_BITS: u32 = 8;
/// How many times larger a conflict may get in return for not needing the allocator.
const MOST_GROWTH: usize = 4;

/// The allocator's part in a conflict, and the session of a better conflict if there is one.
///
/// An allocator that fixes a puzzle's clues hides the conjuncts that check them. Freeing its values
/// then leaves a conflict, which names the clues and shows that wider ranges would not help.
pub(super) fn settle(session: Session, core: Core) -> (Session, Core, Blame) {
    if core.conjuncts.is_empty() {
        return (session, core, Blame::Empty);
    }
    if !session.has_written_allocator() && session.problem.options.depth.is_none() {
        return (session, core, Blame::Nothing);
    }
    let blame = match can_hold(&session, &core, Blame::Values) {
        Ok(true) => {
            let mut freed = briefly(&session);
            if let Ok(Some(wider)) = core::find(&mut freed, with_free_values)
                && wider.is_minimal
                && wider.conjuncts.len() <= MOST_GROWTH * core.conjuncts.len()
            {
                let blame = of_size(&session, &freed, &wider);
                return (freed, wider, blame);
            }
            Blame::Values
        }
        Ok(false) => of_size(&session, &session, &core),
        Err(_) => Blame::Undecided,
    };
    (session, core, blame)
}

fn of_size(original: &Session, own: &Session, core: &Core) -> Blame {
    let shape = &own.problem.unknown;
    let varies_in_size = |place: &Place| {
        shape[place.node]
            .variants
            .iter()
            .any(|variant| !variant.fields.is_empty())
            && matches!(&place.content, Content::Constructors(guards) if guards.len() > 1)
    };
    let is_false = |conjunct: &Conjunct| conjunct.holds == Lit::FALSE;
    if !core.places.iter().any(varies_in_size) && !core.conjuncts.iter().any(is_false) {
        return Blame::Nothing;
    }
    match can_hold_in(briefly(original), own, core, Blame::Size) {
        Ok(true) => Blame::Size,
        Ok(false) => Blame::Nothing,
        Err(_) => Blame::Undecided,
    }
}

fn briefly(session: &Session) -> Session {
    let own = &session.watch.limits;
    session.again(&Limits {
        deadline: own
            .deadline
            .into_iter()
            .chain([Instant::now() + MOST_TIME])
            .min(),
        max_gates: own.max_gates.min(MOST_GATES + 4 * session.statistics.gates),
        ..own.clone()
    })
}

fn with_free_values(session: &mut Session) -> Result<(Handle, Lit), Error> {
    loop {
        let drawn = session.draw()?;
        let unknown =
            session.work(|vm, problem, _| vm.with_free_leaves(drawn.value, &problem.unknown))?;
        let mut narrow = session.vm.open_cuts().to_vec();
        narrow.retain(|open| matches!(open.cut, Cut::Width(_)) && open.reach < FEWEST_BITS);
        if narrow.is_empty() {
            return Ok((unknown, session.apply(unknown, drawn.exists)?.holds));
        }
        session.deepen(narrow)?;
    }
}

fn with_any_value(session: &mut Session) -> Result<(Handle, Lit), Error> {
    let drawn = session.draw()?;
    let any = session.work(|vm, problem, _| vm.any_value(&problem.unknown))?;
    let (unknown, exists) = any.map_or((drawn.value, drawn.exists), |any| (any, Lit::TRUE));
    Ok((unknown, session.apply(unknown, exists)?.holds))
}

fn can_hold(session: &Session, core: &Core, looseness: Blame) -> Result<bool, Error> {
    can_hold_in(briefly(session), session, core, looseness)
}

/// Whether the conjuncts of a core from the session `own` can hold for a looser unknown.
fn can_hold_in(
    mut looser: Session,
    own: &Session,
    core: &Core,
    looseness: Blame,
) -> Result<bool, Error> {
    for _ in 0..MOST_ROUNDS {
        let (_, goal) = match looseness {
            Blame::Values => with_free_values(&mut looser)?,
            _ => with_any_value(&mut looser)?,
        };
        let mut oracle = Oracle::asserting(&mut looser, goal)?;
        let counterparts = counterparts(own, &core.conjuncts, &looser, looseness);
        let assumptions = assumptions(&kept(&oracle, &counterparts));
        match oracle.decide(&mut looser, &assumptions)? {
            Decision::Satisfiable => return Ok(true),
            Decision::Unsatisfiable => return Ok(false),
            // An overflow is an error, and no way to meet a condition.
            Decision::Cut(cuts) if cuts.iter().all(|open| matches!(open.cut, Cut::Overflow(_))) => {
                return Ok(false);
            }
            Decision::Cut(cuts) => looser.deepen(cuts)?,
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
    own: &Session,
    core: &[Conjunct],
    looser: &Session,
    looseness: Blame,
) -> Vec<Conjunct> {
    let mut all = looser.vm.conjuncts().to_vec();
    let scope = |conjunct: &Conjunct| looser.vm.scope(conjunct.scope);
    let known: HashSet<u64> = all.iter().map(|conjunct| scope(conjunct).key).collect();
    let (mut keys, mut notes) = (HashSet::new(), HashSet::new());
    for wanted in core.iter().map(|conjunct| own.vm.scope(conjunct.scope)) {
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
