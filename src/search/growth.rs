//! Chooses which of the cuts in the way to open.
//!
//! Opening all of them is usually fastest. But one more level of a tree can make a formula a thousand
//! times as large, so each round has a budget of gates. A round that passes it is taken back, and
//! tried again with the shallower half of its cuts.
//!
//! Numbers and inner data are nearly always in the way, whether or not a solution needs more of them.
//! So once a search has become costly, it takes turns with a *narrow* one, which starts afresh and
//! grows only the outermost data. Every round is sound, whichever of the two it belongs to.
//! Gates are counted, not seconds, so every run makes the same choices.

use pleach_vm::{Cut, Grants, Halt, OpenCut, Vm};
use std::collections::HashMap;

/// A round this small is not worth taking back, nor a search this small worth a rival.
const LEAST_BUDGET: usize = 100_000;
/// How many times the gates of all earlier rounds a round may add.
const GROWTH: usize = 3;

#[derive(Default)]
pub(super) struct Growth {
    current: Track,
    /// The track that waits for its turn, and how far its cuts were open.
    waiting: Option<(Track, Grants)>,
    /// A narrow track would have opened fewer cuts.
    has_spread: bool,
    has_had_rival: bool,
}

/// One sequence of ever larger bounds.
#[derive(Default)]
struct Track {
    is_narrow: bool,
    /// The cuts that its next round is to open some of.
    wanted: Vec<OpenCut>,
    budget: usize,
    /// The gates of all its rounds, and of those that were not taken back.
    spent: usize,
    kept: usize,
    /// The cuts that were too costly even alone, each with the budget that it passed.
    costly: HashMap<Cut, usize>,
}

/// The cuts in the outermost data that has any.
fn outermost(cuts: &[OpenCut]) -> Vec<OpenCut> {
    let nesting = |open: &OpenCut| match open.cut {
        Cut::Size(spot) => Some(spot.nesting),
        _ => None,
    };
    let least = cuts.iter().filter_map(nesting).min();
    let is_outermost = |open: &&OpenCut| least.is_some() && nesting(open) == least;
    cuts.iter().filter(is_outermost).copied().collect()
}

impl Growth {
    /// Takes note of the cuts that kept the last round from a solution.
    pub fn want(&mut self, named: &[OpenCut]) {
        let narrow = outermost(named);
        self.has_spread |= (1..named.len()).contains(&narrow.len());
        self.current.wanted = if self.current.is_narrow {
            narrow
        } else {
            named.to_vec()
        };
    }

    /// Opens at least one cut, unless this is a first round, and encodes the next round.
    pub fn next_round<T>(
        &mut self,
        vm: &mut Vm,
        encode: impl FnMut(&mut Vm) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        if self.has_spread && !self.has_had_rival && self.current.spent > LEAST_BUDGET {
            let narrow = Track {
                is_narrow: true,
                ..Track::default()
            };
            (self.waiting, self.has_had_rival) = (Some((narrow, Grants::narrow())), true);
        }
        let is_dead_end = self.current.is_narrow && self.current.wanted.is_empty();
        if let Some((other, grants)) = &mut self.waiting
            && (is_dead_end || other.spent < self.current.spent)
        {
            std::mem::swap(other, &mut self.current);
            vm.swap_grants(grants);
        }
        self.waiting.take_if(|_| is_dead_end);
        self.current.next_round(vm, encode)
    }
}

impl Track {
    fn next_round<T>(
        &mut self,
        vm: &mut Vm,
        mut encode: impl FnMut(&mut Vm) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let mut wanted = std::mem::take(&mut self.wanted);
        wanted.sort_by_key(|open| open.reach);
        let mut most = wanted.len();
        loop {
            let before = vm.circuit().gate_count();
            let mut chosen = self.affordable(&wanted);
            chosen.truncate(most);
            let outcome = match wanted.len() {
                0 => Some(encode(vm)?),
                // With no choice to make, a budget would only repeat work.
                1 => vm.try_round(&wanted, &wanted, usize::MAX, &mut encode)?,
                _ => vm.try_round(&wanted, &chosen, self.budget, &mut encode)?,
            };
            let gates = vm.circuit().gate_count() - before;
            self.spent += gates;
            // It rises even after cheap rounds, so that they cannot starve a costly cut.
            self.budget = self.budget.saturating_add(self.budget / 8);
            if let Some(formula) = outcome {
                self.kept += gates;
                self.budget = self.budget.max(GROWTH * self.kept).max(LEAST_BUDGET);
                return Ok(formula);
            }
            if let [only] = chosen[..] {
                self.costly.insert(only.cut, gates);
            }
            most = chosen.len().div_ceil(2);
        }
    }

    /// The cuts that are not known to be too costly. The budget rises until there is one.
    fn affordable(&mut self, wanted: &[OpenCut]) -> Vec<OpenCut> {
        let price = |open: &OpenCut| self.costly.get(&open.cut).map_or(0, |passed| 2 * passed);
        self.budget = self.budget.max(wanted.iter().map(price).min().unwrap_or(0));
        let cheap = wanted.iter().filter(|open| price(open) <= self.budget);
        cheap.copied().collect()
    }
}
