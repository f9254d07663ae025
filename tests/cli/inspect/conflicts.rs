//! `solve --why` as JSON. Its text is in the snapshots of `tests/cases/message_why*.hs`.

use super::{Scratch, pleach};
use crate::run::{Pleach, ROOT};
use serde_json::Value;

fn why(arguments: &str) -> Value {
    let outcome = pleach(&format!("solve {arguments} --why --json")).with_status(1);
    assert_eq!(
        (outcome.lines().len(), &outcome.closing()["status"]),
        (1, &"unsat".into())
    );
    outcome.closing()["why"].take()
}

fn conditions(why: &Value) -> &[Value] {
    why["conditions"].as_array().unwrap()
}

#[test]
fn two_equal_clues_and_their_rows_rule_conflict() {
    let small = "tests/inspect/Sudoku.hs -p '[[1,0,0,0], [0,0,0,0], [0,3,0,3], [0,0,2,0]]'";
    let large = "tests/inspect/Sudoku.hs --param-file examples/params/sudoku-clash.json";
    for (problem, row, columns, clue) in [
        (small, 2, [1, 3], 3),
        (&format!("{small} -u fixed"), 2, [1, 3], 3),
        (large, 3, [0, 8], 6),
    ] {
        let why = why(problem);
        let [first, second, rule] = conditions(&why) else {
            panic!("{why}");
        };
        for (condition, column) in [first, second].into_iter().zip(columns) {
            assert_eq!(condition["source"], "clue == grid !! i !! j");
            let values = ["i", "j", "clue"].map(|name| condition["values"][name].as_str().unwrap());
            assert_eq!(values, [row, column, clue].map(|number| number.to_string()));
        }
        assert_eq!(rule["place"], "tests/inspect/Sudoku.hs:14:24");
        let [x, y] = columns.map(|column| format!("grid[{row}][{column}]"));
        let values = ["cells", "x", "y"].map(|name| rule["values"][name].as_str().unwrap());
        assert_eq!(values, [format!("grid[{row}]"), x, y]);
        assert_eq!(why["minimal"], true);
        assert_ne!(why["allocator"], "values");
    }
}

/// Which of the 27 boards of three queens meet a condition.
fn boards_meeting(condition: &Value) -> u32 {
    let index = |name: &str| {
        condition["values"][name]
            .as_str()
            .unwrap()
            .parse::<u32>()
            .unwrap()
    };
    let (i, j) = (index("i"), index("j"));
    let meets = |board: &u32| {
        let distance = (board / 3u32.pow(i) % 3).abs_diff(board / 3u32.pow(j) % 3);
        distance
            != if condition["source"] == "a /= b" {
                0
            } else {
                j - i
            }
    };
    (0..27).filter(meets).map(|board| 1 << board).sum()
}

#[test]
fn the_conditions_conflict_and_none_is_spare() {
    let why = why("examples/Queens.hs -p 3");
    let boards: Vec<u32> = conditions(&why).iter().map(boards_meeting).collect();
    let meeting_all_but = |spare: usize| {
        let kept = boards
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != spare);
        kept.fold(u32::MAX, |all, (_, boards)| all & boards)
    };
    assert_eq!(meeting_all_but(usize::MAX), 0);
    assert!((0..boards.len()).all(|spare| meeting_all_but(spare) != 0));
    assert_eq!(why["allocator"], "values");
}

#[test]
fn more_pigeons_than_holes_are_explained() {
    let why = why("tests/inspect/Sudoku.hs --entry different -u 'listOf 15 (between 1 14)'");
    assert_eq!(
        (conditions(&why).len(), &why["minimal"]),
        (15 * 14 / 2, &true.into())
    );
}

#[test]
fn a_limit_on_the_explanation_leaves_the_answer() {
    let why = why("tests/inspect/Counts.hs --entry stopsAtOnce -u wide --max-gates 50");
    assert!(why["reason"].as_str().unwrap().contains("gates"), "{why}");
}

#[test]
fn a_solution_or_an_open_question_gets_no_explanation() {
    for (arguments, status) in [("-p 4", 0), ("-p 50 --max-gates 100", 3)] {
        let outcome = pleach(&format!(
            "solve examples/Queens.hs {arguments} --why --json"
        ));
        assert_eq!(outcome.with_status(status).closing().get("why"), None);
    }
}

#[test]
fn a_parameter_from_a_pipe_is_read_once() {
    let scratch = Scratch::new();
    let pleach = format!(
        "'{}' solve '{ROOT}/examples/Queens.hs'",
        env!("CARGO_BIN_EXE_pleach")
    );
    let outcome = scratch.shell(&format!(
        "echo 2 | {pleach} --param-file /dev/stdin --why --json"
    ));
    assert_eq!(
        conditions(&outcome.with_status(1).closing()["why"]).len(),
        2
    );
}

#[test]
fn a_binding_without_end_does_not_hide_the_other_values() {
    let program = "constraint :: Int -> Bool -> Bool\n\
                   constraint n _ = (n < 3 && endless > 0) == True\n  \
                   where endless = sum [n ..]\n";
    let outcome = Pleach::new("solve P.hs -p 7 --why --json").run_among(&[("P.hs", program)]);
    let why = &outcome.with_status(1).closing()["why"];
    assert_eq!(conditions(why)[0]["values"]["n"], "7", "{why}");
}
