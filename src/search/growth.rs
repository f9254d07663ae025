//! Chooses which of the cuts in the way to open.
//!
//! Opening all of them is usually fastest. But one more level of a tree can make a formula a thousand
//! times as large, so each round has a budget of gates. A round that passes it is taken back, and
//! tried again with the shallower half of its cuts.
//!
//! Many cuts are in the way although no solution needs them. So once a search has become costly,
//! it takes turns with rivals that start afresh and open fewer, each by its own [`Manner`].
//! Every round is sound, whichever it belongs to. Gates are counted, not seconds, so every run
//! makes the same choices.

use pleach_vm::{Cut, Grants, Halt, OpenCut, Vm};
use std::collections::{HashMap, HashSet};

/// A round this small is not worth taking back, nor a search this small worth a rival.
const LEAST_BUDGET: usize = 100_000;
/// How many times the gates of all earlier rounds a round may add.
const GROWTH: usize = 3;

/// The least that a deep round counts as. It makes few gates, but the solver must still run.
const ROUND_PRICE: usize = 2_000;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Manner {
    /// Opens every cut in the way.
    #[default]
    Broad,
    /// Grows only the outermost data, since numbers and inner data are nearly always in the way.
    Narrow,
    /// Grows only one branch of the outermost data. If any branch may be the long one, all are in the way.
    Deep,
}

#[derive(Default)]
pub(super) struct Growth {
    current: Track,
    /// The tracks that wait for their turn, and how far their cuts were open.
    waiting: Vec<(Track, Grants)>,
    /// The manners that would have opened fewer cuts, each with whether its track has begun.
    rivals: Vec<(Manner, bool)>,
}

/// One sequence of ever larger bounds.
#[derive(Default)]
struct Track {
    manner: Manner,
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

impl Manner {
    fn choose(self, named: &[OpenCut]) -> Vec<OpenCut> {
        match self {
            Manner::Broad => named.to_vec(),
            Manner::Narrow => outermost(named),
            Manner::Deep => {
                let branches = outermost(named);
                // Of equals the first, which is inside a list's element rather than in its tail.
                let deepest = branches.iter().rev().max_by_key(|open| open.reach);
                let passed_over: HashSet<Cut> = branches.iter().map(|open| open.cut).collect();
                let others = named.iter().filter(|open| !passed_over.contains(&open.cut));
                others.chain(deepest).copied().collect()
            }
        }
    }

    fn first_grants(self) -> Grants {
        match self {
            Manner::Narrow => Grants::narrow(),
            Manner::Broad | Manner::Deep => Grants::none(),
        }
    }
}

impl Growth {
    /// Takes note of the cuts that kept the last round from a solution.
    pub fn want(&mut self, named: &[OpenCut]) {
        for manner in [Manner::Narrow, Manner::Deep] {
            let is_new = self.rivals.iter().all(|rival| rival.0 != manner);
            if is_new && (1..named.len()).contains(&manner.choose(named).len()) {
                self.rivals.push((manner, false));
            }
        }
        self.current.wanted = self.current.manner.choose(named);
    }

    /// Opens at least one cut, unless this is a first round, and encodes the next round.
    pub fn next_round<T>(
        &mut self,
        vm: &mut Vm,
        encode: impl FnMut(&mut Vm) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        for (manner, has_begun) in &mut self.rivals {
            if self.current.spent > LEAST_BUDGET && !std::mem::replace(has_begun, true) {
                let track = Track {
                    manner: *manner,
                    ..Track::default()
                };
                self.waiting.push((track, manner.first_grants()));
            }
        }
        let is_dead_end = self.current.manner == Manner::Narrow && self.current.wanted.is_empty();
        let next = (0..self.waiting.len()).min_by_key(|&index| self.waiting[index].0.load());
        if let Some(index) = next
            && (is_dead_end || self.waiting[index].0.load() < self.current.load())
        {
            let (other, grants) = &mut self.waiting[index];
            std::mem::swap(other, &mut self.current);
            vm.swap_grants(grants);
            if is_dead_end {
                self.waiting.remove(index);
            }
        }
        self.current.next_round(vm, encode)
    }
}

impl Track {
    /// The track with the least goes next. One that is deep rarely needs much, so it gets less.
    /// One that is narrow makes formulas that are easier to solve, so it gets more.
    fn load(&self) -> usize {
        match self.manner {
            Manner::Narrow => self.spent / 3,
            Manner::Broad => self.spent,
            Manner::Deep => self.spent * 3,
        }
    }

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
            self.spent += match self.manner {
                Manner::Deep => gates.max(ROUND_PRICE),
                _ => gates,
            };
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
