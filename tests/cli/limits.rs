//! Inputs beyond each limit: the refusal names the limit and the option that raises it.

use crate::run::{Outcome, Pleach};

const ENDLESS: &str = "tests/limits/Endless.hs";
const BRACKETS: usize = 100_000;

/// Runs with the JIT off and on, and expects an open question whose reason has all these words.
#[track_caller]
fn refused(arguments: &str, words: &[&str]) {
    for jit in ["off", "always"] {
        let outcome = Pleach::new(&format!("{arguments} --jit {jit} --json")).run();
        is_unknown(outcome, words);
    }
}

#[track_caller]
fn is_unknown(outcome: Outcome, words: &[&str]) {
    let closing = outcome.with_status(3).closing();
    assert_eq!(closing["status"], "unknown");
    let reason = closing["reason"].as_str().unwrap();
    assert!(words.iter().all(|word| reason.contains(word)), "{reason}");
}

fn nested(open: &str, inner: &str, close: &str) -> String {
    format!("{}{inner}{}", open.repeat(BRACKETS), close.repeat(BRACKETS))
}

fn solve_text(program: &str, options: &str) -> Outcome {
    Pleach::new(&format!("solve Main.hs --json {options}")).run_among(&[("Main.hs", program)])
}

#[test]
fn deep_brackets_in_haskell_meet_the_nesting_limit() {
    for program in [
        format!("constraint x = {}", nested("(", "x", ")")),
        format!("constraint x = null {}", nested("[", "x", "]")),
        format!("constraint {} = x", nested("(", "x", ")")),
        format!(
            "constraint :: {} -> Bool\nconstraint x = x",
            nested("(", "Bool", ")")
        ),
        format!("constraint x = {}", nested("x && ", "x", "")),
    ] {
        is_unknown(solve_text(&program, ""), &["nest", "--max-nesting"]);
    }
}

#[test]
fn a_parameter_may_nest_without_limit() {
    let program = "data Term = Var String | Fun String [Term]\n\
                   data Rose = Rose [Rose]\n\
                   system :: [(Term, Term)] -> Bool -> Bool\n\
                   system rules b = b && length rules == 1\n\
                   rose :: Rose -> Bool -> Bool\n\
                   rose (Rose children) b = b && length children == 1\n";
    let ari = format!("(format TRS)(fun f 1)(rule {} x)", nested("(f ", "x", ")"));
    let trs = format!("(VAR x)(RULES {} -> x)", nested("f(", "x", ")"));
    for (entry, file, text) in [
        ("rose", "p.json", nested("[", "", "]")),
        ("rose", "p.txt", nested("Rose [", "", "]")),
        ("system", "p.ari", ari),
        ("system", "p.trs", trs),
    ] {
        let solve = |text: &str| {
            Pleach::new(&format!(
                "solve Main.hs --entry {entry} --param-file {file}"
            ))
            .run_among(&[("Main.hs", program), (file, text)])
        };
        assert_eq!(solve(&text).with_status(0).stdout, "True\n");
        // Haskell that is not plain data goes to the parser, which has a limit.
        let status = if file == "p.txt" { 3 } else { 2 };
        solve(&text[..text.len() / 2]).with_status(status);
    }
}

#[test]
fn deep_brackets_in_smtlib_meet_the_nesting_limit() {
    let script = format!(
        "(declare-const x Bool)(assert {})(check-sat)",
        nested("(not ", "x", ")")
    );
    let outcome = Pleach::new("smt deep.smt2 --json").run_among(&[("deep.smt2", &script)]);
    is_unknown(outcome, &["--max-nesting"]);
}

#[test]
fn a_type_that_doubles_is_refused() {
    let steps: String = (0..40)
        .map(|i| format!("; f{} y = f{i} (f{i} y)", i + 1))
        .collect();
    let program = format!("constraint x = let {{ f0 y = (y, y){steps} }} in f40 x == f40 True");
    is_unknown(
        solve_text(&program, "--max-nesting 100"),
        &["too large", "--max-nesting"],
    );
}

#[test]
fn polymorphic_recursion_is_refused() {
    let program = "grow :: Show a => Int -> a -> String\n\
                   grow n x = if n == 0 then show x else grow (n - 1) (x, x)\n\
                   constraint b = null (grow 3 (not b))";
    is_unknown(
        solve_text(program, "--max-specialisations 4000"),
        &["`grow`", "--max-specialisations"],
    );
}

#[test]
fn runaway_recursion_names_the_function() {
    refused(
        &format!("eval {ENDLESS} 'same 1'"),
        &["`same`", "--max-recursion"],
    );
    refused(
        &format!("eval {ENDLESS} 'climb 1' --max-recursion 300000"),
        &["`climb`", "--max-recursion"],
    );
    refused(
        &format!("eval {ENDLESS} 'climb 1' --max-memory 100"),
        &["`climb`", "--max-memory"],
    );
    refused(
        &format!("eval {ENDLESS} 'hoard []' --max-memory 120"),
        &["`hoard`", "--max-memory"],
    );
}

#[test]
fn a_lap_that_changes_nothing_is_seen_at_once() {
    let arguments =
        format!("eval {ENDLESS} 'same 1' --jit off --max-recursion 1000000000000 --json");
    is_unknown(Pleach::new(&arguments).run(), &["`same`"]);
}

#[test]
fn a_huge_number_is_refused() {
    refused(
        &format!("eval {ENDLESS} '2 ^ 2 ^ 40'"),
        &["16777216 bits", "--max-number-bits"],
    );
    let raised = Pleach::new(&format!(
        "eval {ENDLESS} '2 ^ 2 ^ 25 > 0' --max-number-bits 40000000"
    ));
    assert_eq!(raised.run().with_status(0).stdout, "True\n");
}

#[test]
fn a_huge_unknown_or_value_is_refused() {
    for arguments in [
        "solve --entry branches --unknown 'trees 40'",
        "solve --entry branches --depth 40",
        "solve --entry branches --unknown 'pure (full 40)'",
        "solve --entry crowded --unknown '(,) True <$> listOf (10 ^ 12) (between 1 1)'",
    ] {
        refused(
            &format!("{arguments} {ENDLESS} --max-unknown-size 10000"),
            &["parts", "--max-unknown-size"],
        );
    }
}

#[test]
fn a_huge_formula_or_file_is_refused() {
    refused(
        "solve examples/Queens.hs -p 100 --max-gates 1000",
        &["1000 gates", "--max-gates"],
    );
    refused(
        "solve examples/Queens.hs -p 4 --max-file-size 100B",
        &["100 bytes", "--max-file-size"],
    );
}

#[test]
fn the_timeout_ends_the_solver_and_a_step_that_cannot_be_interrupted() {
    refused(
        &format!("solve {ENDLESS} --entry crowded -u pigeons --all --timeout 0.5"),
        &["--timeout"],
    );
    // Printing so many digits takes minutes.
    let arguments =
        format!("solve {ENDLESS} --entry anything -u 'pure (2 ^ 2 ^ 23)' --timeout 0.5 --json");
    let outcome = Pleach::new(&arguments).run();
    assert_eq!(outcome.closing()["solutions"], 0);
    is_unknown(outcome, &["--timeout"]);
}

#[test]
fn the_systems_memory_limit_is_no_crash() {
    let huge_product = "'2 ^ 2 ^ 40' --max-number-bits 10000000000000";
    for expression in ["'climb 1'", "'hoard []'", huge_product] {
        for kibibytes in [60_000, 200_000, 400_000] {
            let pleach = Pleach::new(&format!("eval {ENDLESS} {expression} --jit off --json"));
            let outcome = pleach.under_ulimit(&format!("-v {kibibytes}")).run();
            is_unknown(outcome, &["memory limit", "ulimit -v"]);
        }
    }
}

#[test]
fn large_inputs_are_below_the_limits() {
    let generate = |kind: &str, size: &str| {
        let script = format!("{}/benches/scale/generate", crate::run::ROOT);
        let output = std::process::Command::new(script)
            .args([kind, size])
            .output()
            .unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let solve = |program: &str, file: &str, text: &str| {
        Pleach::new(&format!("solve --param-file {file}"))
            .arg(format!("{}/{program}", crate::run::ROOT))
            .run_among(&[(file, text)])
            .with_status(0)
            .stdout
    };
    assert_eq!(
        solve_text(&generate("lines", "20000"), "").json_lines()[0]["solution"],
        "True"
    );
    assert_eq!(
        solve_text(&generate("constructors", "1000"), "").json_lines()[0]["solution"],
        "(C500,C501)"
    );
    let doubled = solve(
        "benches/scale/LongList.hs",
        "p.json",
        &generate("list", "100000"),
    );
    assert!(doubled.starts_with("(True,[2,4,") && doubled.ends_with(",200000])\n"));
    let term = generate("term", "50000");
    assert!(solve("benches/scale/DeepTerm.hs", "p.txt", &term) == term.replace("False", "True"));
    assert!(solve("examples/Lpo.hs", "p.ari", &generate("rules", "7000")).contains("\"f29\""));
}
