//! Searches without bounds whose solutions are too many to list in a file test.

use crate::run::{Outcome, Pleach};

const TREES: &str = "
data Tree = Leaf | Node Tree Tree
data Rose = Rose [Rose]

binary tree = height tree == 30
  where
    height Leaf = 0 :: Int
    height (Node left right) = 1 + max (height left) (height right)

rose tree = depth tree == 14
  where depth (Rose children) = 1 + maximum (0 : map depth children) :: Int
";

fn depth(value: &serde_json::Value) -> usize {
    let parts = value.get("contents").unwrap_or(value).as_array();
    parts.map_or(0, |parts| 1 + parts.iter().map(depth).max().unwrap_or(0))
}

#[test]
fn any_branch_may_be_the_deep_one() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Trees.hs"), TREES).unwrap();
    for (entry, expected) in [("binary", 30), ("rose", 14)] {
        let command =
            format!("solve Trees.hs --entry {entry} --max-gates 5000000 --timeout 300 --json");
        let outcome = Pleach::new(&command).within(folder.path()).run();
        assert_eq!(
            depth(&outcome.with_status(0).json_lines()[0]["value"]),
            expected
        );
    }
}

const LISTS: &str = "
import Data.List
import Pleach

byNub, byPairs :: [Int] -> Bool
byNub xs = length xs == 16 && nub xs == xs
byPairs xs = length xs == 60 && and [a /= b | a : later <- tails xs, b <- later]

counted :: Int -> Bool
counted n = sum [d | d <- [1 .. n], n `mod` d == 0] == 2 * n
";

fn on_lists(command: &str) -> Outcome {
    Pleach::new(command).run_among(&[("Lists.hs", LISTS)])
}

#[test]
fn many_numbers_can_all_differ() {
    for (entry, length) in [("byNub", 16), ("byPairs", 60)] {
        let outcome = on_lists(&format!(
            "solve Lists.hs --entry {entry} --max-gates 2000000 --timeout 300 --json"
        ));
        let lines = outcome.with_status(0).json_lines();
        let numbers = lines[0]["value"].as_array().unwrap().iter();
        let different: std::collections::HashSet<_> = numbers.map(|n| n.as_i64()).collect();
        assert_eq!(different.len(), length);
    }
}

#[test]
fn the_steps_for_trying_values_run_out_at_the_same_value_in_native_code() {
    let [off, auto, always] = ["off", "auto", "always"].map(|jit| {
        let outcome = on_lists(&format!(
            "solve Lists.hs --entry counted -u 'between 1 5000' --jit {jit} --json"
        ));
        let lines = outcome.with_status(0).json_lines();
        ["gates", "clauses"].map(|figure| lines[1]["stats"][figure].as_u64().unwrap())
    });
    assert_eq!([auto, always], [off, off]);
}
