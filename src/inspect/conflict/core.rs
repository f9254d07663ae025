//! Shrinks conflicting assumptions to a minimal set, and prefers a small one among those.
//!
//! A solver blames the first conflict that its order of assumptions runs into. In a random order a
//! small conflict is whole long before a large one, so a few shuffles tend to find the small one.

use super::{Kept, assumptions};
use crate::error::Error;
use crate::inspect::oracle::Oracle;
use crate::inspect::session::Session;
use pleach_sat::Lit;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

const SHUFFLES: u32 = 32;

struct Shrinker<'a> {
    oracle: &'a mut Oracle,
    session: &'a mut Session,
    /// These always conflict.
    core: Vec<Kept>,
}

/// The oracle must just have refuted `all`. The flag is false if a limit ended the shrinking.
pub(super) fn minimal(
    oracle: &mut Oracle,
    session: &mut Session,
    all: Vec<Kept>,
) -> (Vec<Kept>, bool) {
    let mut shrinker = Shrinker {
        oracle,
        session,
        core: Vec::new(),
    };
    shrinker.core = shrinker.blamed(&all);
    let outcome = shrinker
        .try_other_orders(all)
        .and_then(|()| shrinker.drop_spares());
    (shrinker.core, outcome.is_ok())
}

impl Shrinker<'_> {
    fn blamed(&mut self, candidates: &[Kept]) -> Vec<Kept> {
        candidates
            .iter()
            .copied()
            .filter(|kept| self.oracle.solver.failed(kept.assumption))
            .collect()
    }

    fn conflict_among(&mut self, candidates: &[Kept]) -> Result<Option<Vec<Kept>>, Error> {
        let can_hold = self
            .oracle
            .is_satisfiable(self.session, &assumptions(candidates))?;
        Ok((!can_hold).then(|| self.blamed(candidates)))
    }

    fn try_other_orders(&mut self, mut all: Vec<Kept>) -> Result<(), Error> {
        let plainly_false: Vec<Kept> = all
            .iter()
            .copied()
            .filter(|kept| kept.conjunct.holds == Lit::FALSE)
            .collect();
        if !plainly_false.is_empty() {
            self.consider(&plainly_false)?;
        }
        for seed in 0..SHUFFLES {
            if self.core.len() <= 1 {
                break;
            }
            all.sort_by_cached_key(|kept| {
                BuildHasherDefault::<DefaultHasher>::new().hash_one((seed, kept.assumption))
            });
            self.consider(&all)?;
        }
        Ok(())
    }

    fn consider(&mut self, candidates: &[Kept]) -> Result<(), Error> {
        if let Some(smaller) = self
            .conflict_among(candidates)?
            .filter(|core| core.len() < self.core.len())
        {
            self.core = smaller;
        }
        Ok(())
    }

    /// Those before `needed` are in every conflict among the core, so a smaller one starts with them too.
    fn drop_spares(&mut self) -> Result<(), Error> {
        let mut needed = 0;
        while needed < self.core.len() {
            let mut others = self.core.clone();
            others.remove(needed);
            match self.conflict_among(&others)? {
                Some(smaller) => self.core = smaller,
                None => needed += 1,
            }
        }
        Ok(())
    }
}
