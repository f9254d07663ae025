//! Compares the answers to generated scripts with those of z3, which gets the scripts as they are.
//!
//! `PLEACH_SCRIPTS` sets how many are tried.

use super::generator::{DECLARATIONS, GRAMMAR};
use super::{SOLVERS, options, run};
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Duration;

/// z3's own answer. It may give up on recursion, after a fixed amount of work.
fn reference(script: &str) -> String {
    let mut z3 = Command::new("z3")
        .args(["-in", "-T:20", "rlimit=500000"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    z3.stdin
        .take()
        .unwrap()
        .write_all(script.as_bytes())
        .unwrap();
    String::from_utf8(z3.wait_with_output().unwrap().stdout)
        .unwrap()
        .trim()
        .to_owned()
}

#[test]
fn answers_agree_with_z3() {
    let count = std::env::var("PLEACH_SCRIPTS").map_or(60, |count| count.parse().unwrap());
    let mut engines = SOLVERS.map(options);
    engines
        .iter_mut()
        .for_each(|options| options.engines.timeout = Some(Duration::from_secs(5)));
    let (mut agreed_sat, mut agreed_unsat) = (0, 0);
    for seed in 0..count {
        let mut random = fastrand::Rng::with_seed(seed);
        let assertions: String = (0..4)
            .map(|_| format!("(assert {})\n", GRAMMAR.term('B', 3, &mut random)))
            .collect();
        let script = format!("{DECLARATIONS}{assertions}(check-sat)\n");
        let expected = reference(&script);
        for options in &engines {
            let answer = run(&script, options).join("\n");
            match (answer.split([',', ':']).next().unwrap(), expected.as_str()) {
                ("sat", "sat") => agreed_sat += 1,
                ("unsat", "unsat") => agreed_unsat += 1,
                ("unknown", _) | ("sat" | "unsat", "unknown" | "timeout") => {
                    eprintln!("seed {seed}: {answer}, and z3 says {expected}")
                }
                _ => panic!("seed {seed}: {answer}, but z3 says {expected} to\n{assertions}"),
            }
        }
    }
    eprintln!(
        "agreed on {agreed_sat} sat and {agreed_unsat} unsat, of {}",
        2 * count
    );
    assert!(agreed_unsat >= count / 5 && agreed_sat + agreed_unsat >= count * 8 / 5);
}
