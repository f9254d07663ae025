//! Finds conflicting conjuncts and shrinks them to a minimal set, preferring a small one among those.
//!
//! A solver blames the first conflict that its order of assumptions runs into. In a random order a
//! small conflict is whole long before a large one, so a few shuffles tend to find the small one.

use super::{Kept, afresh, assumptions, kept};
use crate::error::Error;
use crate::inspect::oracle::{Decision, Oracle};
use crate::inspect::session::Session;
use pleach_sat::Lit;
use pleach_vm::{Conjunct, Handle, OpenCut, Place};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::time::{Duration, Instant};

/// How long the solver may take under assumptions before facts are tried instead.
const PATIENCE: Duration = Duration::from_millis(500);
const SHUFFLES: u32 = 32;
/// Each shuffle may cost a whole refutation, and minimality does not depend on them.
const SHUFFLING_TIME: Duration = Duration::from_secs(2);
/// Once a conflict is known, bounds grow only so far to show that it is minimal.
const MOST_FURTHER_ROUNDS: usize = 16;
const MOST_GATES: usize = 100_000;

pub(super) struct Core {
    pub conjuncts: Vec<Conjunct>,
    /// Whether the others have been seen to hold without each one.
    pub is_minimal: bool,
    /// Of the unknown.
    pub places: Vec<Place>,
}

/// Gives one round's unknown and goal.
pub(super) type Encode = fn(&mut Session) -> Result<(Handle, Lit), Error>;

/// `None` if all the conjuncts can hold.
pub(super) fn find(session: &mut Session, encode: Encode) -> Result<Option<Core>, Error> {
    let Some((mut core, mut doubts)) = refute(session, encode)? else {
        return Ok(None);
    };
    for _ in 0..MOST_FURTHER_ROUNDS {
        if doubts.is_empty() || session.statistics.gates > MOST_GATES {
            break;
        }
        match session
            .deepen(doubts)
            .and_then(|()| refute(session, encode))
        {
            Ok(Some(deeper)) => (core, doubts) = deeper,
            Ok(None) | Err(_) => break,
        }
    }
    Ok(Some(core))
}

/// A core, and the cuts beyond which it might do without one of its conjuncts.
fn refute(session: &mut Session, encode: Encode) -> Result<Option<(Core, Vec<OpenCut>)>, Error> {
    let (unknown, mut oracle, all) = loop {
        let (unknown, goal) = encode(session)?;
        let mut oracle = Oracle::asserting(session, goal)?;
        let all = kept(&oracle, session.vm.conjuncts());
        if session.vm.open_cuts().is_empty()
            && !oracle.settles_within(session, &assumptions(&all), PATIENCE)
            && let Some(core) = refute_afresh(session, unknown, goal, &all)?
        {
            return Ok(Some((core, Vec::new())));
        }
        match oracle.decide(session, &assumptions(&all))? {
            Decision::Satisfiable => return Ok(None),
            Decision::Unsatisfiable => break (unknown, oracle, all),
            Decision::Cut(cuts) => session.deepen(cuts)?,
        }
    };
    let places = session.places(unknown, &session.problem.unknown.clone())?;
    let mut shrinker = Shrinker {
        oracle: &mut oracle,
        session,
        core: Vec::new(),
        doubts: Vec::new(),
    };
    shrinker.core = shrinker.blamed(&all);
    let outcome = shrinker
        .try_other_orders(all)
        .and_then(|()| shrinker.drop_spares());
    let core = Core {
        conjuncts: shrinker.core.iter().map(|kept| kept.conjunct).collect(),
        is_minimal: outcome.is_ok() && shrinker.doubts.is_empty(),
        places,
    };
    Ok(Some((core, shrinker.doubts)))
}

/// `None` unless the conjuncts, as facts, conflict at once.
fn refute_afresh(
    session: &mut Session,
    unknown: Handle,
    goal: Lit,
    all: &[Kept],
) -> Result<Option<Core>, Error> {
    let mut conjuncts: Vec<Conjunct> = all.iter().map(|kept| kept.conjunct).collect();
    let mut oracle = afresh::oracle(session, goal, &conjuncts)?;
    if !oracle.settles_within(session, &[], PATIENCE / 10) || oracle.is_satisfiable(session, &[])? {
        return Ok(None);
    }
    let places = session.places(unknown, &session.problem.unknown.clone())?;
    let is_minimal = afresh::shrink(session, goal, &mut conjuncts).is_ok();
    Ok(Some(Core {
        conjuncts,
        is_minimal,
        places,
    }))
}

struct Shrinker<'a> {
    oracle: &'a mut Oracle,
    session: &'a mut Session,
    /// These always conflict.
    core: Vec<Kept>,
    doubts: Vec<OpenCut>,
}

impl Shrinker<'_> {
    fn blamed(&mut self, candidates: &[Kept]) -> Vec<Kept> {
        candidates
            .iter()
            .copied()
            .filter(|kept| self.oracle.solver.failed(kept.assumption))
            .collect()
    }

    fn try_other_orders(&mut self, mut all: Vec<Kept>) -> Result<(), Error> {
        let is_false = |kept: &Kept| kept.conjunct.holds == Lit::FALSE;
        let plainly_false: Vec<Kept> = all.iter().copied().filter(is_false).collect();
        if !plainly_false.is_empty() {
            self.consider(&plainly_false)?;
        }
        let started = Instant::now();
        for seed in 0..SHUFFLES {
            if self.core.len() <= 1 || started.elapsed() > SHUFFLING_TIME {
                break;
            }
            let hasher = BuildHasherDefault::<DefaultHasher>::new();
            all.sort_by_cached_key(|kept| hasher.hash_one((seed, kept.assumption)));
            self.consider(&all)?;
        }
        Ok(())
    }

    fn consider(&mut self, candidates: &[Kept]) -> Result<(), Error> {
        if !self
            .oracle
            .is_satisfiable(self.session, &assumptions(candidates))?
        {
            let blamed = self.blamed(candidates);
            if blamed.len() < self.core.len() {
                self.core = blamed;
            }
        }
        Ok(())
    }

    /// Those before `needed` are in every conflict among the core, so a smaller one starts with them too.
    fn drop_spares(&mut self) -> Result<(), Error> {
        let mut needed = 0;
        while needed < self.core.len() {
            let mut others = self.core.clone();
            others.remove(needed);
            match self.oracle.decide(self.session, &assumptions(&others))? {
                Decision::Unsatisfiable => self.core = self.blamed(&others),
                Decision::Satisfiable => needed += 1,
                Decision::Cut(mut cuts) => {
                    cuts.retain(|open| self.doubts.iter().all(|known| known.cut != open.cut));
                    self.doubts.extend(cuts);
                    needed += 1;
                }
            }
        }
        Ok(())
    }
}
