//! Searches without bounds whose solutions are too many to list in a file test.

use crate::run::Pleach;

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
