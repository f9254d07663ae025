//! `optimal` is said only where it is proved.

use super::Folder;
use serde_json::{Value, json};

const SOURCE: &str = "
constraint :: Integer -> Integer -> Bool
constraint least x = x >= least && x <= 10 ^ 30

short :: [Bool] -> Bool
short xs = length xs <= 25

endless :: [Bool] -> Bool
endless _ = True

-- To prove that no more can differ is the pigeonhole problem.
pigeons :: [Int] -> Bool
pigeons _ = True

clashes :: [Int] -> Int
clashes xs = length [() | (i, a) <- zip [0 :: Int ..] xs, b <- take i xs, a == b]
";

fn run(arguments: &str, status: i32) -> Vec<Value> {
    let folder = Folder::new();
    folder.write("Best.hs", SOURCE);
    folder.write_lines("in.jsonl", [-7, 3, 100]);
    folder
        .pleach(arguments)
        .run()
        .with_status(status)
        .json_lines()
}

fn ending(line: &Value) -> Value {
    json!([line["status"], line["objective"]])
}

#[test]
fn only_the_best_is_shown_unless_all_are_asked_for() {
    let solve = "solve Best.hs --json -p '-5000' -u 'between (-9999) 9999' --minimize id";
    let lines = run(solve, 0);
    assert_eq!(
        (lines.len(), ending(&lines[1])),
        (2, json!(["optimal", -5000]))
    );
    let mut lines = run(&format!("{solve} --all"), 0);
    assert_eq!(ending(&lines.pop().unwrap()), json!(["optimal", -5000]));
    let values = lines.iter().map(|line| line["value"].as_i64().unwrap());
    assert!(values.is_sorted_by(|earlier, later| earlier > later));
}

#[test]
fn a_range_beyond_64_bits_is_bisected() {
    let lines = run(
        "solve Best.hs --json -p 0 -u 'between (-2^120) (2^120)' --maximize id",
        0,
    );
    assert_eq!(lines[0]["solution"], format!("1{}", "0".repeat(30)));
    assert_eq!(lines[1]["status"], "optimal");
}

#[test]
fn bounds_grow_until_the_optimum_is_proved() {
    let lines = run("solve Best.hs --json --entry short --maximize length", 0);
    assert_eq!(ending(&lines[1]), json!(["optimal", 25]));
}

#[test]
fn the_best_within_a_bound_or_a_time_is_only_sat() {
    for options in [
        "--entry endless --maximize length --max-unfolding 20",
        "--entry pigeons -u 'listOf 45 (between 1 20)' --minimize clashes --timeout 5",
    ] {
        let lines = run(&format!("solve Best.hs --json {options}"), 0);
        assert_eq!((lines.len(), &lines[1]["status"]), (2, &json!("sat")));
    }
}

#[test]
fn each_line_of_a_batch_has_its_optimum() {
    let lines = run(
        "batch Best.hs in.jsonl -u 'between (-50) 50' --minimize id",
        0,
    );
    let endings: Value = lines.iter().map(ending).collect();
    assert_eq!(
        endings,
        json!([["optimal", -7], ["optimal", 3], ["unsat", null]])
    );
}
