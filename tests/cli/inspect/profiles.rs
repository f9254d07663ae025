//! `profile`, its flame graph, and `--grow`.

use super::{Scratch, pleach, sample_of_programs};
use crate::run::{Outcome, Pleach};
use serde_json::Value;
use std::io::Write;
use std::process::Stdio;

const GROWTH: &str = "profile tests/inspect/Growth.hs --json --entry";

fn row(outcome: &Outcome, function: &str) -> Value {
    let found = outcome
        .json_lines()
        .into_iter()
        .find(|line| line["function"] == function);
    found.unwrap_or_else(|| panic!("no row for {function}: {outcome:?}"))
}

#[test]
fn calls_and_memo_hits_are_exact() {
    let paths = pleach(&format!("{GROWTH} exponential -p 4")).with_status(0);
    let (hashes, scrambled) = (row(&paths, "hashes"), row(&paths, "scrambled"));
    assert_eq!(
        [
            &hashes["calls"],
            &hashes["memo_hits"],
            &hashes["self"]["merges"]
        ],
        [31, 0, 15]
    );
    assert_eq!(
        [
            &scrambled["calls"],
            &scrambled["line"],
            &scrambled["total"]["gates"]
        ],
        [16, 35, 0]
    );
    assert_eq!(
        row(&paths, "exponential")["total"]["clauses"],
        hashes["total"]["clauses"]
    );

    let subword = row(
        &pleach("profile examples/Subword.hs -p '(10, 20)' --json"),
        "subword",
    );
    assert!(
        subword["calls"].as_u64().unwrap() <= 11 * 21
            && subword["memo_hits"].as_u64().unwrap() >= 9 * 10
    );
}

#[test]
fn the_rows_add_up_to_the_clauses_that_solve_makes() {
    for program in sample_of_programs(2, 6) {
        let mut rows = pleach(&format!("profile {program} --json"))
            .with_status(0)
            .json_lines();
        let closing = rows.pop().unwrap();
        rows.retain(|row| row["library"] == false);
        let sum: u64 = rows
            .iter()
            .map(|row| row["self"]["clauses"].as_u64().unwrap())
            .sum();
        assert_eq!(closing["stats"]["clauses"], sum, "{program}");
        // Later rounds depend on what the solver happens to blame.
        if closing["stats"]["rounds"] == 1 {
            assert_eq!(
                pleach(&format!("solve {program} --json")).closing()["stats"]["clauses"],
                sum,
                "{program}"
            );
        }
    }
}

#[test]
fn the_profile_comes_after_a_limit() {
    let scratch = Scratch::new();
    let command = format!("{GROWTH} exponential -p 60 --max-gates 500 --flamegraph");
    let outcome = scratch.pleach(&command, "flames.svg").with_status(3);
    assert_eq!(outcome.closing()["status"], "unknown");
    assert!(row(&outcome, "hashes")["self"]["gates"].as_u64().unwrap() > 400);
    assert!(scratch.read("flames.svg").contains(">hashes</text>"));
}

#[test]
fn the_profile_comes_after_a_timeout() {
    // A slow machine may spend a short time on compiling alone.
    let after = |seconds: u32| {
        pleach(&format!("{GROWTH} endless -p 60 --timeout {seconds}")).with_status(3)
    };
    let outcome = [1, 4, 16]
        .into_iter()
        .map(after)
        .find(|outcome| outcome.stdout.contains("hashes"))
        .unwrap();
    assert!(
        outcome.closing()["reason"]
            .as_str()
            .unwrap()
            .contains("timeout")
    );
}

#[test]
fn the_profile_comes_after_an_interrupt() {
    let interrupted_after = |milliseconds: u64| {
        let mut command = Pleach::new(&format!("{GROWTH} endless --param-file /dev/stdin")).0;
        let piped = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        // More than a pipe holds, so the program is compiled by the time that this returns.
        let parameter = format!("60{}", " ".repeat(200_000));
        child
            .stdin
            .take()
            .unwrap()
            .write_all(parameter.as_bytes())
            .unwrap();
        std::thread::sleep(std::time::Duration::from_millis(milliseconds));
        // SAFETY: the child has not been waited for, so the id is still its own.
        unsafe { libc::kill(child.id() as i32, libc::SIGINT) };
        Outcome::of(child.wait_with_output().unwrap()).with_status(3)
    };
    let mut outcomes = [200, 2000, 10_000].into_iter().map(interrupted_after);
    let outcome = outcomes
        .find(|outcome| outcome.stdout.contains("hashes"))
        .unwrap();
    assert_eq!(outcome.closing()["reason"], "interrupted");
}

#[test]
fn names_in_pictures_stay_text() {
    let scratch = Scratch::new();
    let program = "(<&>) :: [Bool] -> Int -> Bool\nxs <&> _ = and (zipWith (/=) xs (tail xs))\n\
                   größe :: Int -> [Bool] -> Bool\ngröße n xs = xs <&> n\n";
    scratch.write("a<&\"b.hs", program);
    let command = "profile 'a<&\"b.hs' --entry größe -u '\\n -> listOf n complete' --grow n --to 6";
    let command = format!("{command} --flamegraph flames.svg --plot plot.svg");
    Pleach::new(&command)
        .within(&scratch.path(""))
        .run()
        .with_status(0);
    for (picture, name) in [
        ("flames.svg", "größe a<&\"b.hs:4"),
        ("flames.svg", "<&>"),
        ("plot.svg", "<&>"),
    ] {
        let text = scratch
            .shell(&format!("xmllint --xpath 'string(/)' {picture}"))
            .with_status(0);
        assert!(text.stdout.contains(name), "{text:?}");
    }
}

#[test]
fn known_growth_is_recognised() {
    for (arguments, law, driver) in [
        (
            format!("{GROWTH} constant --grow n --from 2 --to 8"),
            "constant",
            None,
        ),
        (
            format!("{GROWTH} linear --grow n --to 12"),
            "linear",
            Some("linear"),
        ),
        (
            "profile examples/Subword.hs --json --grow '(3, n)' --from 4 --to 20".into(),
            "linear",
            Some("subword"),
        ),
        (
            "profile examples/Subword.hs --json --grow '(n, 2 * n)' --from 2 --to 12".into(),
            "quadratic",
            Some("subword"),
        ),
        (
            format!("{GROWTH} cubic --grow n --from 3 --to 14"),
            "cubic",
            Some("noTriple"),
        ),
        (
            "profile examples/Queens.hs --json --grow n --from 4 --to 20".into(),
            "cubic",
            Some("constraint"),
        ),
        (
            format!("{GROWTH} exponential --grow n --from 2 --to 11"),
            "exponential",
            Some("hashes"),
        ),
        (
            format!("{GROWTH} fibonacci --grow n --from 4 --to 18"),
            "exponential",
            Some("sparse"),
        ),
    ] {
        let growth = pleach(&arguments).with_status(0).closing()["growth"].take();
        assert_eq!(growth["law"], law, "{arguments}");
        let function = growth["driver"]["function"].as_str();
        assert_eq!(
            function.map(|name| name.trim_end_matches(".lambda")),
            driver,
            "{arguments}"
        );
        assert!(growth["caution"].as_str().unwrap().contains("not a proof"));
    }
}

#[test]
fn growth_is_reported_up_to_a_limit() {
    let outcome = pleach(&format!(
        "{GROWTH} exponential --grow n --to 30 --max-gates 1000"
    ))
    .with_status(3);
    assert_eq!(outcome.closing()["growth"]["law"], "exponential");
    assert!((8..15).contains(&outcome.lines().len()));
}

#[test]
fn the_size_has_any_numeric_type() {
    let program = "constraint :: (Int, Integer) -> Bool -> Bool\nconstraint _ = id\n";
    Pleach::new("profile P.hs --grow '(n, n)' --to 2")
        .run_among(&[("P.hs", program)])
        .with_status(0);
}
