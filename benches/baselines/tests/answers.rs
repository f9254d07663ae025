//! A baseline that answers wrongly measures nothing, so each is tried on both sides of an edge.

use std::io::Write;
use std::process::Command;
use tempfile::NamedTempFile;

fn output(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn baseline(arguments: &[&str]) -> String {
    output(env!("CARGO_BIN_EXE_pleach-baselines"), arguments)
}

fn with_file<T>(contents: &str, use_path: impl FnOnce(&str) -> T) -> T {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(contents.as_bytes()).unwrap();
    use_path(file.path().to_str().unwrap())
}

fn cnf(problem: &str, contents: &str) -> String {
    with_file(contents, |path| baseline(&["cnf", problem, path]))
}

fn z3(problem: &[&str]) -> String {
    let script = baseline(&[&["smt"], problem].concat());
    with_file(&script, |path| output("z3", &["-smt2", path]))
}

#[test]
fn queens() {
    assert_eq!(
        baseline(&["cnf", "queens", "1", "2", "3", "4"]),
        "sat\nunsat\nunsat\nsat\n"
    );
    assert_eq!(
        [z3(&["queens", "3"]), z3(&["queens", "4"])],
        ["unsat\n", "sat\n"]
    );
}

#[test]
fn sudoku() {
    let generated = baseline(&["generate", "sudokus", "3", "81", "1"]);
    assert_eq!(cnf("sudoku", &generated), "sat\n".repeat(3));
    for (row, column, answer) in [
        (0, 8, "unsat\n"),
        (8, 0, "unsat\n"),
        (2, 2, "unsat\n"),
        (2, 3, "sat\n"),
    ] {
        let mut grid = [[0; 9]; 9];
        (grid[0][0], grid[row][column]) = (5, 5);
        assert_eq!(cnf("sudoku", &format!("{grid:?}")), answer);
    }
}

#[test]
fn colouring() {
    for (colours, answer) in [("4", "unsat\n"), ("5", "sat\n")] {
        let clique = baseline(&["generate", "graph", "5", "10", colours, "1"]);
        assert_eq!(cnf("colouring", &clique), answer);
    }
}

#[test]
fn lpo() {
    let symbols = "(format TRS) ; comment\n(fun f 1) (fun |g h| 1) (fun s 1)";
    let cases = [
        (
            "(rule (f (s x)) (|g h| x)) (rule (|g h| (|g h| x)) (f (s x))) (rule (|g h| x) (s x))",
            "sat\n",
        ),
        ("(rule (f x) (s x)) (rule (s x) (f x))", "unsat\n"),
        ("(rule (f x) y)", "unsat\n"),
    ];
    for (rules, answer) in cases {
        assert_eq!(cnf("lpo", &format!("{symbols} {rules}")), answer, "{rules}");
    }
    assert_eq!(
        cnf("lpo", &baseline(&["generate", "system", "20", "100", "1"])),
        "sat\n"
    );
}

#[test]
fn knapsack() {
    for (excess, answer) in [("0", "sat\n"), ("1", "unsat\n")] {
        let instance = baseline(&["generate", "knapsack", "8", excess, "1"]);
        assert_eq!(with_file(&instance, |path| z3(&["knapsack", path])), answer);
    }
}

#[test]
fn subword() {
    assert_eq!(
        [z3(&["subword", "(3, 3)"]), z3(&["subword", "(4,3)"])],
        ["sat\n", "unsat\n"]
    );
}

#[test]
fn toyama() {
    assert_eq!(
        [z3(&["toyama", "3", "2"]), z3(&["toyama", "1", "1"])],
        ["sat\n", "unsat\n"]
    );
}
