//! How a run is judged from what it prints and how it ends.

use crate::{Suite, outcomes};
use pleach_bench::Outcome;

#[test]
fn runs_are_judged_by_their_answers() {
    let optimal = r#"echo '{"status":"optimal","objective":42}'"#;
    let cases = [
        (
            "sat",
            "echo 'c not unsat'; echo 's SATISFIABLE'; exit 10",
            Outcome::Solved,
        ),
        ("unsat", "printf 'file.ari\\tunsat\\n'", Outcome::Solved),
        ("sat", "echo unsat", Outcome::Wrong),
        ("sat", "echo unknown", Outcome::Unknown),
        ("sat", "echo 'it is not sat'", Outcome::Error),
        ("sat", "echo sat; kill -s KILL $$", Outcome::Error),
        ("sat,unsat", "echo sat", Outcome::Error),
        ("sat,unsat", "echo unknown; echo sat", Outcome::Wrong),
        ("unknown,unsat", "echo sat; echo unsat", Outcome::Solved),
        ("sat", optimal, Outcome::Solved),
        ("optimal=42", optimal, Outcome::Solved),
        ("optimal=41", optimal, Outcome::Wrong),
        ("optimal", "echo sat", Outcome::Unknown),
        (
            "proved",
            r#"echo '{"property":"p","status":"refuted"}'"#,
            Outcome::Wrong,
        ),
    ];
    for (expect, script, outcome) in cases {
        let summary = Suite::of_scripts(&format!("expect = '{expect}'"), &[("one", script)]).run();
        assert_eq!(outcomes(&summary), [outcome], "{expect}: {script}");
        let status = match outcome {
            Outcome::Wrong => 1,
            Outcome::Error => 2,
            _ => 0,
        };
        assert_eq!(summary.exit_status(), status);
    }
}

#[test]
fn contenders_that_disagree_fail_the_run() {
    let scripts = [
        ("shy", "echo unknown"),
        ("yes", "echo sat"),
        ("no", "echo unsat"),
    ];
    let summary = Suite::of_scripts("", &scripts).run();
    assert_eq!(
        summary.disagreements(),
        ["task: yes says sat, no says unsat"]
    );
    assert_eq!(summary.exit_status(), 1);
}

#[test]
fn a_missing_command_is_named() {
    let suite = Suite::new(
        "[[problem]]\nname = 'task'\noutside = [{ name = 'gone', command = ['./gone'] }]",
    );
    let complaints = suite.run().complaints(Outcome::Error);
    assert!(
        complaints[0].starts_with("task, gone: cannot start `"),
        "{complaints:?}"
    );
}

#[test]
fn figures_are_summed_but_compiling_counts_once() {
    let line = r#"echo '{"status":"sat","stats":{"clauses":3,"compile_s":0.5,"solve_s":0.25,"jitted":0}}'"#;
    let summary = Suite::of_scripts("", &[("one", &format!("{line}; {line}"))]).run();
    let figures = &summary.records().next().unwrap().figures;
    assert_eq!((figures.clauses, figures.variables), (Some(6), None));
    assert_eq!((figures.compile_s, figures.solve_s), (Some(0.5), Some(0.5)));
}
