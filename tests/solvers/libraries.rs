//! Real and misbehaving IPASIR libraries behind `--solver`.

use crate::{ROOT, finish, pleach};
use std::process::Command;

const QUEENS: &str = "examples/Queens.hs";

#[test]
fn debians_solvers_are_found_where_the_script_puts_them_and_agree() {
    let home = tempfile::tempdir().unwrap();
    let mut build = Command::new(format!("{ROOT}/solvers/build.sh"));
    let built = finish(build.env("XDG_DATA_HOME", home.path()));
    assert_eq!(built.status, 0, "{}", built.stderr);
    let run = |arguments: &[&str]| finish(pleach(arguments).env("XDG_DATA_HOME", home.path()));

    let listing = run(&["solvers"]).stdout;
    let names: Vec<&str> = listing
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(names, ["cadical", "cadical-debian", "minisat", "picosat"]);
    for name in names {
        let all = run(&["solve", QUEENS, "-p", "6", "--all", "--solver", name]);
        let mut solutions: Vec<&str> = all.stdout.lines().collect();
        solutions.sort_unstable();
        let expected = [
            "[2,4,6,1,3,5]",
            "[3,6,2,5,1,4]",
            "[4,1,5,2,6,3]",
            "[5,3,1,6,4,2]",
        ];
        assert_eq!(solutions, expected, "{name}");
        assert_eq!(
            run(&["solve", QUEENS, "-p", "3", "--solver", name]).status,
            1,
            "{name}"
        );
    }
}

#[test]
fn misbehaving_solvers_never_give_a_wrong_answer() {
    let directory = tempfile::tempdir().unwrap();
    let built =
        finish(Command::new(format!("{ROOT}/solvers/mocks/build.sh")).arg(directory.path()));
    assert_eq!(built.status, 0, "{}", built.stderr);
    let solve = |name: &str| {
        let library = directory.path().join(format!("{name}.so"));
        finish(pleach(&["solve", QUEENS, "-p", "4"]).env("PLEACH_SOLVER", library))
    };

    let chatty = solve("chatty");
    assert!(
        ["[2,4,1,3]\n", "[3,1,4,2]\n"].contains(&chatty.stdout.as_str()),
        "{}",
        chatty.stdout
    );
    assert!(chatty.stderr.contains("chatter left in the buffer"));
    let failures = [
        ("giving-up", 3, "gave up"),
        ("nonsense", 3, "invalid response 42"),
        ("lying", 3, "gave a wrong model"),
        ("incomplete", 2, "it has no function `ipasir_failed`"),
        ("unstartable", 2, "cannot start a solver"),
        ("absent", 2, "cannot read the solver library"),
    ];
    for (name, status, complaint) in failures {
        let run = solve(name);
        assert_eq!((run.status, run.stdout.as_str()), (status, ""), "{name}");
        assert!(run.stderr.contains(complaint), "{name}: {}", run.stderr);
    }

    let listing =
        finish(pleach(&["solvers", "--json"]).env("PLEACH_SOLVER_PATH", directory.path()));
    let parse = |line| serde_json::from_str::<serde_json::Value>(line).unwrap();
    let mut unusable: Vec<_> = listing.stdout.lines().map(parse).collect();
    unusable.retain(|line| line["error"].is_string());
    assert_eq!(
        Vec::from_iter(unusable.iter().map(|line| &line["name"])),
        ["incomplete", "unstartable"]
    );
}
