//! Runs the comparisons on a range of seeds, shrinks what fails, and counts what happened.

use crate::case::Case;
use crate::choices::Choices;
use crate::compare::{COMPARISONS, Comparison, Ending, Trial};
use crate::judge::Fault;
use crate::reference::Library;
use crate::{scratch, setting};
use pleach::Solver;
use std::collections::BTreeMap;
use std::process::Command;
use std::time::Duration;

const MOST_FAULTS: usize = 5;
const REPORT_EVERY: u64 = 1000;

/// Beyond this share of inconclusive runs, in percent, the test shows too little.
const MOST_INCONCLUSIVE: u64 = 8;

#[derive(Debug, Default)]
struct Tally {
    agreed: u64,
    /// Inconclusive, in a program where an `Int` does overflow.
    overflowed: u64,
    inconclusive: u64,
    wrong: u64,
}

struct Campaign {
    library: Library,
    solvers: Vec<Solver>,
    patience: Duration,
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

impl Campaign {
    fn compare(&self, case: &Case, comparison: Comparison) -> Result<Ending, Fault> {
        Trial {
            case,
            solvers: &self.solvers,
            patience: self.patience,
        }
        .run(comparison)
    }

    fn run(&mut self, seed: u64, comparisons: &[Comparison]) {
        let (case, choices) = Case::from_seed(&self.library, seed);
        for &comparison in comparisons {
            let ending = self.compare(&case, comparison);
            let tally = self.tallies.entry(comparison).or_default();
            match ending {
                Ok(Ending::Agreed) => tally.agreed += 1,
                Ok(Ending::Inconclusive(_))
                    if case
                        .expected
                        .iter()
                        .any(|expected| expected.has_overflowed()) =>
                {
                    tally.overflowed += 1
                }
                Ok(Ending::Inconclusive(error)) => {
                    tally.inconclusive += 1;
                    println!("seed {seed}, {comparison:?}: {}", error.message().summary());
                    save(&format!("Inconclusive{}", seed % 1000), &case);
                }
                Err(fault) => {
                    tally.wrong += 1;
                    let report = format!(
                        "seed {seed}, {comparison:?}: {}",
                        self.shrunk(case, choices, comparison, fault)
                    );
                    println!("{report}");
                    return self.faults.push(report);
                }
            }
        }
    }

    fn shrunk(&self, case: Case, choices: Choices, comparison: Comparison, fault: Fault) -> String {
        let (kind, size) = (fault.kind, case.source.len());
        let mut smallest = (case, fault);
        choices.shrink(size, |choices| {
            let case = Case::new(&self.library, choices, true)
                .filter(|case| case.source.len() < smallest.0.source.len())?;
            let fault = self
                .compare(&case, comparison)
                .err()
                .filter(|fault| fault.kind == kind)?;
            smallest = (case, fault);
            Some(smallest.0.source.len())
        });
        let (
            Case {
                program, source, ..
            },
            Fault { detail, .. },
        ) = smallest;
        format!(
            "{kind}: {detail}\n-- {:?}, {:?}\n{source}",
            program.space, program.goal
        )
    }
}

fn save(name: &str, case: &Case) {
    let text = format!(
        "-- {:?}, {:?}\n{}",
        case.program.space, case.program.goal, case.source
    );
    std::fs::write(scratch("programs").join(format!("{name}.hs")), text).unwrap();
}

#[test]
fn every_way_to_solve_agrees_with_brute_force() {
    crate::on_a_deep_stack(|| {
        let (first, count) = (setting("PLEACH_SEED", 0), setting("PLEACH_PROGRAMS", 600));
        let sample = setting("PLEACH_SAMPLE", 6);
        let mut campaign = Campaign {
            library: Library::read(),
            solvers: outside_solvers(),
            patience: Duration::from_secs(setting("PLEACH_PATIENCE", 10)),
            tallies: BTreeMap::new(),
            faults: Vec::new(),
        };
        for (done, seed) in (1..).zip(first..first + count) {
            campaign.run(
                seed,
                if seed % sample == 0 {
                    COMPARISONS
                } else {
                    &[Comparison::Interpreter]
                },
            );
            let is_last = done == count || campaign.faults.len() == MOST_FAULTS;
            if is_last || done % REPORT_EVERY == 0 {
                println!("after {done} programs: {:?}", campaign.tallies);
            }
            if is_last {
                break;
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
