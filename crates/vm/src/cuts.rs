//! Cuts: the places where evaluation stopped short, and how far each may go next time.
//!
//! A cut has a *selector*, a free input. Where the selector is false the cut is undefined, so a
//! model is a real solution. Where it is true the cut is any value at all, so a formula that is
//! unsatisfiable without assuming any selector false has no solution at any size.

use crate::limits::Halt;
use crate::machine::Vm;
use crate::partial::Parts;
use crate::unfolding::COSTLY;
use crate::value::Value;
use crate::whole_type::openings_to_reach;
use pleach_lower::bytecode::{FunctionId, SiteId};
use pleach_sat::Lit;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cut {
    /// A recursion on unknown data. `path` tells the branches of a tree of calls apart.
    Unfolding {
        function: FunctionId,
        path: u64,
    },
    /// A long recursion or loop on known data, under an unknown guard.
    Runaway(Option<FunctionId>),
    /// Data of the unknown that is not built yet.
    Size(Spot),
    /// The values beyond the range of an unknown number, at a position. The elements of a list or
    /// tree grow together, under the position of the first.
    Width(u32),
    /// An `Int` that left 64 bits. This cut and the next two cannot be opened.
    Overflow(SiteId),
    Unspecified(SiteId),
    /// A value that is needed to compute itself.
    Circular(Option<FunctionId>),
}

/// A place in the unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spot {
    pub(crate) position: u32,
    /// How many other recursive types it lies within.
    pub nesting: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct OpenCut {
    pub cut: Cut,
    pub selector: Lit,
    /// How far things had got: levels of recursion or of data, or bits of a number.
    pub reach: u32,
}

#[derive(Clone, Copy, Default)]
struct Record {
    selector: Option<Lit>,
    /// The last round in which the cut was made.
    round: u32,
    /// How often it was made in that round.
    count: u32,
}

#[derive(Clone, Copy, Default)]
struct Opening {
    /// How much further than at first the work may go, in the unit of that kind of cut.
    grant: u32,
    /// How often the solver has named it since it was last opened.
    named: u32,
}

/// How far the cuts have been opened.
#[derive(Clone)]
pub struct Grants {
    openings: FxHashMap<Cut, Opening>,
    /// How much deeper than its innermost guard a computation may go.
    pub(crate) guarded_depth: u64,
    /// Numbers are not going to grow, so a recursion is cut once it has left their bounds behind.
    pub(crate) is_narrow: bool,
}

impl Grants {
    pub fn none() -> Grants {
        Grants {
            openings: FxHashMap::default(),
            guarded_depth: 10_000,
            is_narrow: false,
        }
    }

    /// The start of a search that opens only cuts in the unknown's data.
    pub fn narrow() -> Grants {
        Grants {
            is_narrow: true,
            ..Grants::none()
        }
    }
}

pub(crate) struct Cuts {
    pub round: u32,
    /// Goes up whenever a cut enters a result, which shows whether a computation depended on one.
    pub uses: u64,
    pub grants: Grants,
    /// The function whose run under a guard is being unwound.
    pub runaway: Option<FunctionId>,
    pub runaway_count: u64,
    /// Outcomes of comparisons that are false unless a selector is true.
    pub unreal_guards: FxHashSet<Lit>,
    /// The count of gates at which a round on trial is taken back.
    pub gate_budget: usize,
    /// The largest modest constant that a number beyond its bound was compared with in vain.
    pub landmark: u64,
    /// Whether this search has had to cut a recursion on unknown data.
    pub has_cut_recursion: bool,
    records: FxHashMap<Cut, Record>,
    open: Vec<OpenCut>,
}

impl Default for Cuts {
    fn default() -> Self {
        Cuts {
            round: 1,
            uses: 0,
            grants: Grants::none(),
            runaway: None,
            runaway_count: 0,
            unreal_guards: FxHashSet::default(),
            gate_budget: usize::MAX,
            landmark: 0,
            has_cut_recursion: false,
            records: FxHashMap::default(),
            open: Vec::new(),
        }
    }
}

impl Cuts {
    pub fn grant(&self, cut: Cut) -> u32 {
        self.grants
            .openings
            .get(&cut)
            .map_or(0, |opening| opening.grant)
    }
}

/// An unknown `Integer` grows no wider than this.
const MOST_BITS: u32 = 256;

/// Numbers with more bits than this are not widened just for being many.
const WIDEST_CROWDED: u32 = 6;

impl Vm {
    pub(crate) fn selector(&mut self, cut: Cut, reach: u32) -> Lit {
        self.cuts.uses += 1;
        self.cuts.has_cut_recursion |= matches!(cut, Cut::Unfolding { .. });
        let record = self.cuts.records.entry(cut).or_default();
        let selector = *record.selector.get_or_insert_with(|| self.circuit.input());
        if std::mem::replace(&mut record.round, self.cuts.round) != self.cuts.round {
            record.count = 0;
            self.cuts.open.push(OpenCut {
                cut,
                selector,
                reach,
            });
        }
        record.count += 1;
        selector
    }

    pub(crate) fn cut_at(&mut self, cut: Cut, reach: u32) -> Value {
        let wild = self.selector(cut, reach);
        let crash = self.if_tracked(wild);
        self.assemble(Parts {
            wild,
            crash,
            ..Parts::NOWHERE
        })
    }

    pub(crate) fn cut(&mut self, cut: Cut) -> Value {
        self.cut_at(cut, 0)
    }

    /// Ends the unwinding of a guarded arm, and gives what stands for its result.
    #[cold]
    pub(crate) fn cut_runaway(&mut self) -> Value {
        self.is_unwinding = false;
        self.set_limits();
        self.cuts.runaway_count += 1;
        self.cut_at(
            Cut::Runaway(self.cuts.runaway),
            self.cuts.grants.guarded_depth as u32,
        )
    }

    /// The cuts of the current round.
    pub fn open_cuts(&self) -> &[OpenCut] {
        &self.cuts.open
    }

    /// Starts a round. Values with cuts in them must be computed again, and all else is kept.
    pub fn next_round(&mut self) {
        if !self.cuts.open.is_empty() {
            self.cache.clear();
        }
        self.cuts.round += 1;
        self.cuts.runaway_count = 0;
        self.cuts.open.clear();
        self.delays_forced = 0;
        self.roots.clear();
    }

    /// Takes back all that `deepen` has granted.
    pub fn shut_cuts(&mut self) {
        (self.cuts.grants, self.cuts.landmark) = (Grants::none(), 0);
        self.cuts.has_cut_recursion = false;
    }

    /// Starts a round with other grants, and hands back those so far.
    pub fn swap_grants(&mut self, grants: &mut Grants) {
        std::mem::swap(&mut self.cuts.grants, grants);
        self.next_round();
    }

    /// Whether `deepen` could let this cut go further.
    pub fn can_deepen(&self, open: &OpenCut) -> bool {
        match open.cut {
            Cut::Unfolding { .. } | Cut::Size(_) => open.reach < self.settings.max_unfolding,
            Cut::Width(_) => open.reach < MOST_BITS,
            Cut::Runaway(_) => {
                self.cuts.grants.guarded_depth * 8 * self.cuts.runaway_count.div_ceil(4)
                    <= self.settings.max_depth
            }
            Cut::Overflow(_) | Cut::Unspecified(_) | Cut::Circular(_) => false,
        }
    }

    /// The cuts that plainly make the goal false while they are shut, if there are any.
    pub fn cuts_against(&self, goal: Lit) -> Option<Vec<OpenCut>> {
        let open = &self.cuts.open;
        let selectors: Vec<Lit> = open.iter().map(|open| open.selector).collect();
        let is_needed = self.circuit.falsifying(goal, &selectors)?;
        let needed = open.iter().zip(is_needed).filter(|pair| pair.1);
        Some(needed.map(|pair| *pair.0).collect())
    }

    /// Whether more numbers grow together under this cut than it leaves them positive values, and
    /// the program has a constant, such as a length, that may call for so many.
    pub fn is_crowded(&self, open: &OpenCut) -> bool {
        matches!(open.cut, Cut::Width(_))
            && open.reach <= WIDEST_CROWDED
            && u64::from(self.cuts.records[&open.cut].count).min(self.cuts.landmark)
                >= 1 << open.reach
    }

    /// Lets the cuts that the solver named go further in later rounds. All must be able to.
    pub fn deepen(&mut self, named: &[OpenCut]) {
        self.deepen_some(named, named);
    }

    /// Deepens `chosen`, which are among `named`, and runs the next round. If that takes more than
    /// `budget` new gates it gives `None`, and the cuts are as they were.
    pub fn try_round<T>(
        &mut self,
        named: &[OpenCut],
        chosen: &[OpenCut],
        budget: usize,
        round: impl FnOnce(&mut Vm) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let grants = self.cuts.grants.clone();
        self.deepen_some(named, chosen);
        self.next_round();
        self.cuts.gate_budget = self.circuit.gate_count().saturating_add(budget);
        let result = round(self);
        self.cuts.gate_budget = usize::MAX;
        let is_within_limit =
            self.circuit.gate_count() < self.settings.max_gates && !self.circuit.is_exhausted();
        match result {
            Err(Halt::TooManyGates) if is_within_limit => {
                self.recover();
                self.cuts.grants = grants;
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    fn deepen_some(&mut self, named: &[OpenCut], chosen: &[OpenCut]) {
        // A number's range is nearly always named, so it grows slowly while anything else can.
        let only_numbers = named.iter().all(|open| matches!(open.cut, Cut::Width(_)));
        // With too few values for the constants around, a solver would be set to count pigeons.
        let least_width = openings_to_reach(self.cuts.landmark);
        if chosen
            .iter()
            .any(|open| matches!(open.cut, Cut::Runaway(_)))
        {
            self.cuts.grants.guarded_depth *= 8;
        }
        for open in chosen {
            let opening = self.cuts.grants.openings.entry(open.cut).or_default();
            opening.named += 1;
            opening.grant += match open.cut {
                Cut::Unfolding { path: 0, .. } => COSTLY * open.reach.max(4),
                Cut::Unfolding { .. } => 2 * COSTLY,
                Cut::Size(_) => 1 + open.reach / 4,
                Cut::Width(_) if only_numbers || opening.named > opening.grant => {
                    opening.named = 0;
                    least_width.saturating_sub(opening.grant).max(1)
                }
                _ => 0,
            };
        }
    }
}
