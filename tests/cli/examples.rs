//! The examples, with answers that are checked here without Pleach, and their exact formula sizes.

use crate::run::{Outcome, Pleach, ROOT};
use serde_json::Value;
use std::collections::HashSet;
use std::path::Path;

fn solve(arguments: &str) -> Outcome {
    Pleach::new(&format!("solve {arguments}")).run()
}

fn value(arguments: &str) -> Value {
    solve(&format!("{arguments} --json"))
        .with_status(0)
        .json_lines()[0]["value"]
        .take()
}

fn clauses(arguments: &str) -> u64 {
    solve(&format!("{arguments} --json")).closing()["stats"]["clauses"]
        .as_u64()
        .unwrap()
}

fn peano(number: &Value) -> i64 {
    number.get("contents").map_or(0, |less| 1 + peano(less))
}

#[test]
fn the_only_pixel_for_true_is_blue() {
    assert_eq!(
        solve("examples/Pixel.hs -p True --all")
            .with_status(0)
            .lines(),
        ["Colored Blue"]
    );
}

#[test]
fn queens_have_the_known_counts() {
    for file in ["Queens", "QueensPeano"] {
        for (size, count) in [(1, 1), (2, 0), (3, 0), (6, 4), (8, 92)] {
            let outcome = solve(&format!("examples/{file}.hs -p {size} --all"))
                .with_status(i32::from(count == 0));
            assert_eq!(
                (
                    outcome.lines().len(),
                    outcome.lines().iter().collect::<HashSet<_>>().len()
                ),
                (count, count)
            );
        }
    }
}

#[test]
fn thirty_two_queens_do_not_attack() {
    for file in ["Queens", "QueensPeano"] {
        let board = value(&format!("examples/{file}.hs -p 32"));
        let columns: Vec<i64> = board
            .as_array()
            .unwrap()
            .iter()
            .map(|column| column.as_i64().unwrap_or_else(|| peano(column)))
            .collect();
        for slope in [-1, 0, 1] {
            assert_eq!(
                (0..)
                    .zip(&columns)
                    .map(|(row, column)| column + slope * row)
                    .collect::<HashSet<_>>()
                    .len(),
                32
            );
        }
    }
}

#[test]
fn toyamas_loop_needs_three_steps() {
    solve("examples/Toyama.hs -p toyama").with_status(0);
    solve("examples/Toyama.hs -p toyama -u 'loops 2 2'").with_status(1);
    assert_eq!(
        value("examples/Loops.hs --param-file examples/params/toyama.ari")["steps"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
    solve("examples/Loops.hs --param-file examples/params/toyama.ari -u 'loops 2 2'")
        .with_status(1);
}

#[test]
fn ackermann_terminates_and_toyama_has_no_precedence() {
    let precedence = value("examples/Lpo.hs --param-file examples/params/ackermann.ari");
    let rank = |name: &str| {
        precedence
            .as_array()
            .unwrap()
            .iter()
            .find(|pair| pair[0] == name)
            .unwrap()[1]
            .as_i64()
    };
    assert!(rank("ack") > rank("s"));
    solve("examples/Lpo.hs --param-file examples/params/toyama.ari").with_status(1);
}

fn bond(first: &str, second: &str) -> Option<u32> {
    [
        ("GC", 3),
        ("CG", 3),
        ("AU", 2),
        ("UA", 2),
        ("GU", 1),
        ("UG", 1),
    ]
    .into_iter()
    .find(|bond| bond.0 == [first, second].concat())
    .map(|bond| bond.1)
}

/// The best energy of a strand, and how many folds have it.
fn fold(strand: &[&str]) -> (u32, u64) {
    let mut table = vec![vec![(0, 1); strand.len() + 1]; strand.len() + 1];
    for start in (0..strand.len()).rev() {
        for end in start + 1..=strand.len() {
            let mut best: (u32, u64) = table[start + 1][end];
            for partner in start + 4..end {
                let Some(energy) = bond(strand[start], strand[partner]) else {
                    continue;
                };
                let (inside, after) = (table[start + 1][partner], table[partner + 1][end]);
                let (energy, count) = (
                    energy + inside.0 + after.0,
                    inside.1.saturating_mul(after.1),
                );
                best = if energy == best.0 {
                    (energy, best.1.saturating_add(count))
                } else {
                    best.max((energy, count))
                };
            }
            table[start][end] = best;
        }
    }
    table[0][strand.len()]
}

/// Designs a strand, checks that the shape is an optimal fold of it, and counts those.
fn optimal_folds(shape: &str, entry: &str) -> u64 {
    let strand = value(&format!("examples/Rna.hs --entry {entry} -p '\"{shape}\"'"));
    let strand: Vec<&str> = strand
        .as_array()
        .unwrap()
        .iter()
        .map(|base| base.as_str().unwrap())
        .collect();
    let (mut open, mut energy) = (Vec::new(), 0);
    for (base, mark) in strand.iter().zip(shape.chars()) {
        match mark {
            '(' => open.push(base),
            ')' => energy += bond(open.pop().unwrap(), base).expect("paired bases bond"),
            _ => {}
        }
    }
    let (best, count) = fold(&strand);
    assert_eq!(best, energy, "{strand:?}");
    count
}

#[test]
fn designed_strands_fold_as_asked() {
    let hairpins = [
        "((((...))))..((...))",
        "((((....))))..((((....))))....",
        "((((((....))))))..((((((....))))))......",
        "(((..((((....))))..((((....))))..((((....)))).))).",
    ];
    for (shape, length) in hairpins.into_iter().zip([20, 30, 40, 50]) {
        assert_eq!(shape.len(), length);
        optimal_folds(shape, "constraint");
    }
    assert_eq!(optimal_folds(hairpins[0], "unique"), 1);
    assert_eq!(optimal_folds(hairpins[1], "unique"), 1);
}

#[test]
fn subword_grows_as_the_product_of_the_lengths() {
    let [small, large] = ["(20,40)", "(40,80)"]
        .map(|lengths| clauses(&format!("examples/Subword.hs -p '{lengths}'")));
    assert!(
        (3 * small..5 * small).contains(&large),
        "{small} then {large}"
    );
}

#[test]
fn the_hard_sudoku_has_one_solution() {
    let clues: Vec<Vec<u64>> = serde_json::from_slice(
        &std::fs::read(Path::new(ROOT).join("examples/params/sudoku-17.json")).unwrap(),
    )
    .unwrap();
    assert_eq!(clues.concat().iter().filter(|&&clue| clue != 0).count(), 17);
    let lines =
        solve("examples/Sudoku.hs --param-file examples/params/sudoku-17.json --all --json")
            .with_status(0)
            .json_lines();
    assert_eq!((lines.len(), &lines[1]["status"]), (2, &Value::from("sat")));
    let grid: Vec<Vec<u64>> = serde_json::from_value(lines[0]["value"].clone()).unwrap();
    let mut placed = HashSet::new();
    for (row, column) in (0..81).map(|cell| (cell / 9, cell % 9)) {
        let digit = grid[row][column];
        assert!((1..=9).contains(&digit) && [0, digit].contains(&clues[row][column]));
        assert!(
            [row, 9 + column, 18 + row / 3 * 3 + column / 3]
                .into_iter()
                .all(|house| placed.insert((house, digit)))
        );
    }
}

/// Each line of the table has the exact count, the most that is acceptable, and the arguments.
#[test]
fn clause_counts_match_the_table_with_and_without_the_jit() {
    let table = std::fs::read_to_string(Path::new(ROOT).join("benches/clauses.tsv")).unwrap();
    let mut current = String::new();
    for line in table.lines() {
        let [_, target, arguments] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not three columns: {line}")
        };
        let Ok(target) = target.parse::<u64>() else {
            current += &format!("{line}\n");
            continue;
        };
        let [off, always] =
            ["off", "always"].map(|jit| clauses(&format!("{arguments} --jit {jit}")));
        assert_eq!(off, always, "{arguments}");
        assert!(off <= target, "{arguments} takes {off} clauses");
        current += &format!("{off}\t{target}\t{arguments}\n");
    }
    assert!(
        current == table,
        "benches/clauses.tsv should now be:\n{current}"
    );
}
