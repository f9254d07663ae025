//! Runs the comparisons on a range of seeds, shrinks what fails, and counts what happened.

use crate::bundle::Bundle;
use crate::case::Case;
use crate::choices::Choices;
use crate::compare::{COMPARISONS, Comparison, Ending, Failure, Trial};
use crate::judge::Fault;
use crate::reference::Library;
use crate::syntax::Goal;
use crate::{scratch, setting};
use pleach::Solver;
use std::collections::BTreeMap;
use std::process::Command;
use std::time::{Duration, Instant};

/// The seeds between two reports. A campaign that is stopped can go on from its last report.
const BLOCK: u64 = 5000;
const PROGRAMS_PER_BUNDLE: usize = 48;

/// Beyond this share of inconclusive runs, in percent, the test shows too little.
const MOST_INCONCLUSIVE: u64 = 2;

#[derive(Debug, Default)]
struct Tally {
    agreed: u64,
    /// Inconclusive, in a program where an `Int` does overflow.
    overflowed: u64,
    inconclusive: u64,
    wrong: u64,
    time: Duration,
}

struct Campaign {
    library: Library,
    solvers: Vec<Solver>,
    patience: Duration,
    /// One program in so many meets every comparison. The others meet only the interpreter.
    sample: u64,
    most_faults: usize,
    tallies: BTreeMap<Comparison, Tally>,
    faults: Vec<String>,
}

fn outside_solvers() -> Vec<Solver> {
    let folder = scratch("solvers");
    let built = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/solvers/build.sh"))
        .arg(&folder)
        .output()
        .unwrap();
    assert!(
        built.status.success(),
        "{}",
        String::from_utf8_lossy(&built.stderr)
    );
    let load = |name| Solver::find(folder.join(name).to_str().unwrap()).unwrap();
    ["cadical-debian.so", "picosat.so", "minisat.so"]
        .map(load)
        .into()
}

fn is_wrong(ending: &Ending) -> bool {
    matches!(ending, Err(Failure::Wrong(_)))
}

impl Campaign {
    fn compare(&self, cases: &[&Case], comparison: Comparison) -> Vec<Ending> {
        let trial = Trial {
            bundle: &Bundle::new(cases),
            solvers: &self.solvers,
            patience: self.patience,
        };
        let endings = trial.run(comparison);
        // One program that does not compile takes its whole bundle with it.
        if cases.len() > 1 && endings.iter().all(is_wrong) {
            let alone = cases
                .iter()
                .flat_map(|&case| self.compare(&[case], comparison));
            return Some(Vec::from_iter(alone))
                .filter(|alone| alone.iter().any(is_wrong))
                .unwrap_or(endings);
        }
        endings
    }

    fn run(&mut self, seeds: impl Iterator<Item = u64>) {
        let cases =
            Vec::from_iter(seeds.map(|seed| (seed, Case::from_seed(&self.library, seed).0)));
        for comparison in COMPARISONS {
            let (sample, size) = match comparison {
                Comparison::Interpreter => (1, PROGRAMS_PER_BUNDLE),
                Comparison::ParamSpace => (self.sample, 1),
                // Only some programs can crash.
                Comparison::Crashes => (self.sample.div_ceil(4), 1),
                _ => (self.sample, PROGRAMS_PER_BUNDLE),
            };
            let started = Instant::now();
            for goal in [Goal::All, Goal::Minimize, Goal::Maximize] {
                let chosen = cases.iter().filter(|(seed, case)| {
                    seed % sample == 0
                        && case.goal == goal
                        && (comparison != Comparison::Crashes || case.can_crash())
                });
                let (seeds, cases): (Vec<u64>, Vec<&Case>) =
                    chosen.map(|(seed, case)| (seed, case)).unzip();
                for (seeds, cases) in seeds.chunks(size).zip(cases.chunks(size)) {
                    for (index, ending) in self.compare(cases, comparison).into_iter().enumerate() {
                        self.record(seeds[index], cases[index], comparison, ending);
                    }
                }
            }
            self.tallies.entry(comparison).or_default().time += started.elapsed();
        }
    }

    fn record(&mut self, seed: u64, case: &Case, comparison: Comparison, ending: Ending) {
        let tally = self.tallies.entry(comparison).or_default();
        match ending {
            Ok(()) => tally.agreed += 1,
            Err(Failure::Inconclusive(..)) if case.has_overflowed() => tally.overflowed += 1,
            Err(Failure::Inconclusive(_, reason)) => {
                tally.inconclusive += 1;
                println!("seed {seed}, {comparison:?}, inconclusive: {reason}");
                let path = scratch("inconclusive").join(format!("Seed{seed}.hs"));
                std::fs::write(path, case.described()).unwrap();
            }
            Err(Failure::Wrong(fault)) => {
                tally.wrong += 1;
                let report = format!(
                    "seed {seed}, {comparison:?}, wrong: {}",
                    self.shrunk(seed, comparison, fault)
                );
                println!("{report}");
                self.faults.push(report);
                assert!(
                    self.faults.len() < self.most_faults,
                    "{}",
                    self.faults.join("\n")
                );
            }
        }
    }

    fn shrunk(&self, seed: u64, comparison: Comparison, fault: Fault) -> String {
        let kind = fault.kind;
        let same_fault = |case: &Case| match self.compare(&[case], comparison).pop()? {
            Err(Failure::Wrong(fault)) if fault.kind == kind => Some(fault),
            _ => None,
        };
        let (case, choices) = Case::from_seed(&self.library, seed);
        let Some(alone) = same_fault(&case) else {
            return format!("{kind}, but only among other programs: {}", fault.detail);
        };
        let mut smallest = (case.described(), alone);
        choices.shrink(smallest.0.len(), |choices: &mut Choices| {
            let case = Case::new(&self.library, choices, true)?;
            let text = Some(case.described()).filter(|text| text.len() < smallest.0.len())?;
            smallest = (text, same_fault(&case)?);
            Some(smallest.0.len())
        });
        format!("{kind}: {}\n{}", smallest.1.detail, smallest.0)
    }
}

#[test]
fn every_way_to_solve_agrees_with_brute_force() {
    crate::on_a_deep_stack(|| {
        let first = setting("PLEACH_SEED", 0);
        let end = first + setting("PLEACH_PROGRAMS", 400);
        let mut campaign = Campaign {
            library: Library::read(),
            solvers: outside_solvers(),
            patience: Duration::from_millis(setting("PLEACH_PATIENCE_MS", 20_000)),
            sample: setting("PLEACH_SAMPLE", 8),
            most_faults: setting("PLEACH_FAULTS", 1) as usize,
            tallies: BTreeMap::new(),
            faults: Vec::new(),
        };
        for start in (first..end).step_by(BLOCK as usize) {
            let stop = end.min(start + BLOCK);
            campaign.run(start..stop);
            for (comparison, tally) in &campaign.tallies {
                println!("seeds {first}..{stop}, {comparison:?}: {tally:.0?}");
            }
        }
        assert!(campaign.faults.is_empty(), "{}", campaign.faults.join("\n"));
        for (comparison, tally) in &campaign.tallies {
            let allowed = 1 + (tally.agreed + tally.inconclusive) * MOST_INCONCLUSIVE / 100;
            assert!(
                tally.inconclusive <= allowed,
                "{comparison:?} shows too little: {tally:?}"
            );
        }
    });
}
