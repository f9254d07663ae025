//! `count`.

use super::{pleach, sample_of_programs};
use crate::run::Pleach;

const COUNTS: &str = "count tests/inspect/Counts.hs --entry";

#[track_caller]
fn assert_count(arguments: &str, expected: &str) {
    let outcome = pleach(&format!("{COUNTS} {arguments}")).with_status(i32::from(expected == "0"));
    assert_eq!(outcome.lines(), [expected], "{arguments}");
}

#[test]
fn counts_go_far_beyond_enumeration() {
    assert_count(
        "anything -u 'listOf 200 complete'",
        "1606938044258990275541962092341162602522202993782792835301376",
    );
    let (mut fibonacci, mut next) = (1u128, 2u128);
    for _ in 0..100 {
        (fibonacci, next) = (next, fibonacci + next);
    }
    assert_count(
        "noNeighbours -u 'listOf 100 complete'",
        &fibonacci.to_string(),
    );
    let trees = (0..6).fold(1u128, |smaller, _| 1 + smaller * smaller);
    assert_count("anyTree --depth 6", &trees.to_string());
}

#[test]
fn ten_queens_have_724_solutions() {
    let closing = pleach("count examples/Queens.hs -p 10 --json")
        .with_status(0)
        .closing();
    assert_eq!(
        (&closing["status"], &closing["count"]),
        (&"sat".into(), &724.into())
    );
    assert_eq!(closing["method"], "bdd");
}

#[test]
fn a_value_that_is_named_twice_counts_once() {
    let all = (1u128 << 100).to_string();
    assert_count("anything -u 'listOf 100 (oneOf [True, False, True])'", &all);
    assert_count(
        "anything -u 'listOf 100 complete <|> listOf 100 complete'",
        &all,
    );
    assert_count(
        "anything -u 'listUpTo 3 complete <|> listOf 2 (pure True)'",
        "15",
    );
    assert_count("inRange -u 'abs <$> between (-5) 7 <|> between 6 9'", "10");
    assert_count("inRange -u '(+) <$> between 0 3 <*> between 0 3'", "7");
}

#[test]
fn bounds_grow_until_nothing_lies_beyond_them() {
    assert_count("short", "15");
    assert_count("inRange", "1499");
    assert_count("smallFactorial -u 'between 0 12'", "5");
}

#[test]
fn undefined_values_are_no_solutions() {
    assert_count("divides -u 'between (-2) 2'", "4");
    assert_count("divides -u 'pure 0'", "0");
    assert_count("anything -u 'oneOf []'", "0");
    assert_count("anything -u 'oneOf [[True], [undefined]]'", "1");
}

#[test]
fn the_count_is_the_number_of_lines_of_all() {
    for program in sample_of_programs(0, 4) {
        let all = pleach(&format!("solve {program} --all")).with_status(0);
        let count = pleach(&format!("count {program}"));
        assert_eq!(count.lines(), [all.lines().len().to_string()], "{program}");
    }
}

#[test]
fn a_large_diagram_gives_way_to_enumeration() {
    let small = "count examples/Queens.hs -p 10 --max-nodes 1 --json";
    let closing = pleach(&format!("{small} --max-enumerated 724"))
        .with_status(0)
        .closing();
    assert_eq!(
        (&closing["count"], &closing["method"]),
        (&724.into(), &"enumeration".into())
    );

    let closing = pleach(&format!("{small} --max-enumerated 723"))
        .with_status(3)
        .closing();
    assert!(
        closing["reason"]
            .as_str()
            .unwrap()
            .contains("--max-enumerated")
    );
}

#[test]
fn without_room_for_a_diagram_it_enumerates() {
    let outcome = Pleach::new("count examples/Queens.hs -p 6 --json")
        .under_ulimit("-v 1000000")
        .run();
    assert_eq!(outcome.with_status(0).closing()["count"], 4);
}

#[test]
fn a_limit_never_gives_a_partial_count() {
    for (arguments, reason) in [
        ("anything --max-unfolding 20", "--max-unfolding"),
        ("overflows -u 'between 0 3'", "64 bits"),
        ("scattered -u wide --timeout 0.3", "timeout"),
        (
            "scattered -u wide --max-memory 50 --max-nodes 100000000",
            "--max-memory",
        ),
    ] {
        let outcome = pleach(&format!("{COUNTS} {arguments} --json")).with_status(3);
        let closing = outcome.closing();
        assert_eq!((outcome.lines().len(), closing.get("count")), (1, None));
        assert!(
            closing["reason"].as_str().unwrap().contains(reason),
            "{closing}"
        );
    }
}
