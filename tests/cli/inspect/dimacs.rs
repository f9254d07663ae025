//! `encode --format dimacs` and `decode`, through CaDiCaL, MiniSat and PicoSAT.

use super::{Scratch, pleach, sample_of_programs};
use crate::run::{Outcome, Pleach};

const SOLVERS: [&str; 3] = [
    "cadical formula > model",
    "minisat formula model",
    "picosat formula > model",
];
const QUEENS: &str = "examples/Queens.hs -p 6";

fn encoded(problem: &str) -> Scratch {
    let scratch = Scratch::new();
    let outcome = scratch.pleach(&format!("encode {problem} --format dimacs -o"), "formula");
    assert_eq!(outcome.with_status(0).stdout, "");
    scratch
}

fn decode(scratch: &Scratch, problem: &str) -> Outcome {
    scratch.pleach(&format!("decode {problem} --model"), "model")
}

#[test]
fn each_solvers_model_is_decoded() {
    for problem in [
        QUEENS,
        "examples/Pixel.hs -p False",
        "tests/inspect/Counts.hs --entry anything -u 'listOf 2 complete'",
        "tests/inspect/Counts.hs --entry anything -u 'pure [True]'",
        "tests/inspect/Counts.hs --entry short",
    ] {
        let (scratch, all) = (encoded(problem), pleach(&format!("solve {problem} --all")));
        for solver in SOLVERS {
            scratch.shell(solver).with_status(10);
            let decoded = decode(&scratch, problem).with_status(0);
            assert!(
                all.lines().contains(&decoded.stdout.trim_end()),
                "{solver}: {decoded:?}"
            );
        }
    }
}

#[test]
fn each_solvers_refutation_is_no_solution() {
    for problem in [
        "examples/Queens.hs -p 3",
        "tests/inspect/Counts.hs --entry anything -u 'oneOf []'",
    ] {
        let scratch = encoded(problem);
        for solver in SOLVERS {
            scratch.shell(solver).with_status(20);
            let decoded = decode(&scratch, &format!("{problem} --json")).with_status(1);
            assert_eq!(decoded.closing()["status"], "unsat");
        }
    }
}

/// Blocks each model on the variables of `c p show`, as a projected model counter would.
fn projected_solutions(problem: &str) -> Vec<String> {
    let scratch = encoded(problem);
    let mut formula = scratch.read("formula");
    let shown = formula
        .lines()
        .find_map(|line| line.strip_prefix("c p show "))
        .unwrap()
        .to_owned();
    let mut solutions = Vec::new();
    while scratch.shell("cadical -q --force formula > model").status == 10 {
        solutions.push(
            decode(&scratch, problem)
                .with_status(0)
                .stdout
                .trim_end()
                .to_owned(),
        );
        let model = scratch.read("model");
        let literals = model
            .split_whitespace()
            .filter_map(|word| word.parse::<i32>().ok());
        for literal in literals.filter(|literal| {
            shown
                .split(' ')
                .any(|variable| variable == literal.abs().to_string())
        }) {
            formula += &format!("{} ", -literal);
        }
        formula += "\n";
        scratch.write("formula", &formula);
    }
    solutions.sort();
    solutions
}

#[test]
fn the_projection_has_one_assignment_for_each_solution() {
    for problem in [
        QUEENS,
        "tests/inspect/Counts.hs --entry anything -u 'listUpTo 2 (oneOf [True, False, True])'",
        "tests/inspect/Counts.hs --entry inRange -u 'abs <$> between (-2) 3'",
        "tests/inspect/Counts.hs --entry divides -u 'between (-3) 1000'",
    ] {
        let all = pleach(&format!("solve {problem} --all"));
        let mut expected = all.lines();
        expected.sort_unstable();
        assert_eq!(projected_solutions(problem), expected, "{problem}");
    }
}

#[test]
fn programs_of_all_kinds_make_the_round_trip() {
    for problem in sample_of_programs(1, 8) {
        let scratch = encoded(&problem);
        scratch.shell(SOLVERS[1]).with_status(10);
        let all = pleach(&format!("solve {problem} --all"));
        assert!(
            all.lines()
                .contains(&decode(&scratch, &problem).stdout.trim_end()),
            "{problem}"
        );
    }
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    for format in ["dimacs", "aiger", "verilog"] {
        let scratch = Scratch::new();
        let [off, always] = ["off", "always"].map(|jit| {
            let command =
                format!("encode examples/Toyama.hs -p toyama --format {format} --jit {jit} -o");
            scratch.pleach(&command, jit).with_status(0);
            std::fs::read(scratch.path(jit)).unwrap()
        });
        assert!(off == always && off.len() > 10_000, "{format}");
    }
    let printed = pleach(&format!("encode {QUEENS}")).stdout;
    assert!(printed.starts_with("c pleach format 1\n"));
    assert_eq!(printed, encoded(QUEENS).read("formula"));
}

#[test]
fn an_answer_about_another_formula_is_refused() {
    for (other, solvers) in [
        ("-p 5", &SOLVERS[..]),
        ("-p 7", &SOLVERS),
        ("-p 3", &SOLVERS[..1]),
    ] {
        let scratch = encoded(&format!("examples/Queens.hs {other}"));
        for solver in solvers {
            scratch.shell(solver);
            let outcome = decode(&scratch, QUEENS).with_status(2);
            assert!(
                outcome.stdout.is_empty() && outcome.stderr.contains("another formula"),
                "{outcome:?}"
            );
        }
    }
}

#[test]
fn a_damaged_model_is_refused() {
    let scratch = encoded(QUEENS);
    let model = scratch.shell("picosat formula").stdout;
    for (content, complaint) in [
        (model.replace('-', ""), "false"),
        (
            model.trim_end().trim_end_matches('0').to_owned(),
            "cut short",
        ),
        (model.repeat(2), "second answer"),
        (scratch.read("formula"), "it is a formula"),
        (scratch.shell("minisat formula").stdout, "second file"),
    ] {
        scratch.write("model", content);
        let outcome = decode(&scratch, QUEENS).with_status(2);
        assert!(outcome.stderr.contains(complaint), "{outcome:?}");
    }
    scratch.write("model", "s UNKNOWN\n");
    decode(&scratch, QUEENS).with_status(3);
}

#[test]
fn a_model_may_be_saved_as_windows_does() {
    let scratch = encoded(QUEENS);
    scratch.shell(SOLVERS[2]);
    let expected = decode(&scratch, QUEENS).with_status(0).stdout;
    let text = format!("\u{FEFF}{}", scratch.read("model").replace('\n', "\r\n"));
    for bytes in [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.into_bytes(),
    ] {
        scratch.write("model", bytes);
        assert_eq!(decode(&scratch, QUEENS).stdout, expected);
    }
}

#[test]
fn an_incomplete_formula_is_never_no_solution() {
    let problem = "tests/inspect/Counts.hs --entry overflows -u 'between 2 3'";
    let scratch = Scratch::new();
    let written = scratch
        .pleach(&format!("encode {problem} --json -o"), "formula")
        .with_status(0);
    assert!(written.closing()["complete"] == false && written.stderr.contains("incomplete"));
    assert!(
        scratch
            .read("formula")
            .contains("c note the formula is incomplete")
    );
    scratch.shell(SOLVERS[0]).with_status(20);
    decode(&scratch, problem).with_status(3);
}

#[test]
fn a_failure_leaves_the_old_file() {
    let scratch = Scratch::new();
    scratch.write("out", "old");
    for command in [
        "encode examples/Queens.hs -p 8 -o",
        "encode examples/Queens.hs -p 8 --format aiger -o",
        "encode examples/Queens.hs -p 8 --format verilog -o",
        "profile examples/Toyama.hs -p toyama --flamegraph",
        "profile examples/Queens.hs --grow n --to 5 --plot",
    ] {
        let full = Pleach::new(command)
            .arg(scratch.path("out"))
            .under_ulimit("-f 1")
            .run();
        assert!(
            full.with_status(2).stderr.contains("cannot write"),
            "{command}"
        );
    }
    scratch
        .pleach("encode examples/Queens.hs -p 50 --max-gates 100 -o", "out")
        .with_status(3);
    assert_eq!(
        (scratch.read("out"), scratch.shell("ls -A").stdout),
        ("old".into(), "out\n".into())
    );
}
