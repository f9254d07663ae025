//! What a manifest runs, and how its mistakes are reported.

use crate::{Suite, outcomes};
use pleach_bench::Outcome;

const SAT: &str = r#"{"status":"sat"}"#;

#[test]
fn solvers_cross_settings_and_repeats_interleave() {
    let suite = Suite::new(
        "repeats = 2
         solvers = ['cadical:seed={seed}', 'picosat']
         settings = { off = ['--jit', 'off'], auto = [] }
         [[problem]]
         name = 'task'
         program = 'p.hs'
         params = [-1]
         args = ['--depth', '2']",
    );
    suite.write("p.hs", SAT);
    let summary = suite.run();
    assert_eq!(summary.records().last().unwrap().contender, "picosat/auto");
    let options = [
        "cadical:seed=0 --jit off",
        "cadical:seed=0",
        "picosat --jit off",
        "picosat",
        "cadical:seed=1",
        "picosat --jit off",
        "picosat",
        "cadical:seed=1 --jit off",
    ];
    let call = |options| format!("solve p.hs --param=-1 --depth 2 --solver={options} --json\n");
    assert_eq!(suite.read("calls.txt"), options.map(call).concat());
}

#[test]
fn globs_and_tables_give_instances_and_answers() {
    let mut suite = Suite::new(
        r#"[[problem]]
           name = 'each'
           program = 'p.hs'
           param_files = ['data/in/**/*.ari']
           expect_file = 'data/expected.tsv'
           [[problem]]
           name = 'together'
           command = 'batch'
           program = 'two.hs'
           param_files = ['data/in/**/*.ari']
           expect_file = 'data/expected.tsv'
           [[problem]]
           name = 'rows'
           program = 'p.hs'
           param_table = { file = 'rows.tsv', param = 'P {size = "{shape}"}', name = '{id}' }
           expect = 'sat'
           expect_for = { 8 = 'unsat' }
           [[problem]]
           name = 'scripts'
           command = 'smt'
           program = 'data/*.smt2'
           expect_file = 'data/expected.tsv'"#,
    );
    suite.write("p.hs", SAT);
    suite.write("two.hs", format!("{SAT}\n{{\"status\":\"unsat\"}}"));
    suite.write("data/in/x/#1.ari", "");
    suite.write("data/in/y/b c.ari", "");
    suite.write("data/s.smt2", "sat\n(model)\nunsat\n");
    suite.write(
        "data/expected.tsv",
        "file\tanswer\r\nin/x/#1.ari\tsat\r\n\r\nin/y/b c.ari\tunsat\r\n\"s.smt2\"\t\"sat,unsat\"",
    );
    suite.write("rows.tsv", "id\tshape\n7\t(.)\n8\t{id}\n");
    suite.options.jobs = 3;
    let summary = suite.run();
    let results: Vec<_> = summary
        .records()
        .map(|run| (run.instance.as_str(), run.status))
        .collect();
    let expected = [
        ("each/x/#1.ari", Outcome::Solved),
        ("each/y/b c.ari", Outcome::Wrong),
        ("together", Outcome::Solved),
        ("rows/7", Outcome::Solved),
        ("rows/8", Outcome::Wrong),
        ("scripts/s.smt2", Outcome::Solved),
    ];
    assert_eq!(results, expected);
    let calls = suite.read("calls.txt");
    assert!(calls.contains("batch two.hs data/in/x/#1.ari data/in/y/b c.ari --json\n"));
    assert!(calls.contains(r#"--param=P {size = "{id}"} --json"#));
    assert!(calls.contains("smt data/s.smt2\n"));
    suite.options.only = Some("rows".to_owned());
    assert_eq!(suite.run().records().count(), 2);
}

#[test]
fn an_input_command_feeds_the_measured_one() {
    let suite = Suite::new(
        "[[problem]]
         name = 'task'
         params = ['sat', 'unsat']
         expect = 'sat'
         outside = [{ name = 'piped', input = ['echo', '{param}'], command = ['cat'] },
                    { name = 'broken', input = ['false'], command = ['echo', 'sat'] }]",
    );
    let expected = [
        Outcome::Solved,
        Outcome::Error,
        Outcome::Wrong,
        Outcome::Error,
    ];
    assert_eq!(outcomes(&suite.run()), expected);
}

#[test]
fn a_manifest_may_be_utf16_with_crlf() {
    let suite = Suite::of_scripts("", &[("größe", "echo sat")]);
    let text = format!("\u{FEFF}{}", suite.read("suite.toml").replace('\n', "\r\n"));
    suite.write(
        "suite.toml",
        text.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    assert_eq!(suite.run().records().next().unwrap().contender, "größe");
}

#[test]
fn mistakes_are_reported_at_their_place() {
    let mistakes = [
        ("expected = 'sat'", "4:1: unknown key `expected`"),
        ("expect = 'yes'", "4:10: `yes` is not an answer"),
        ("param_files = ['*.ari']", "4:16: no file matches"),
        ("expect = ''", "4:10: this is empty"),
        ("timeout = -1", "4:11: a timeout is a positive number"),
        ("params = [1, 1]", "2:8: two instances are named `task/1`"),
        (
            "params = [1]\nexpect_for = { 2 = 'sat' }",
            "5:16: this problem has no such parameter",
        ),
        (
            "params = [1]\nexpect_file = 'p.hs'",
            "5:15: this file has no answer for `1`",
        ),
        (
            "command = 'batch'",
            "2:8: a batch takes its parameters from `param_files`",
        ),
        (
            "outside = [{ name = 'z3', command = [] }]",
            "4:37: this command is empty",
        ),
    ];
    for (keys, expected) in mistakes {
        let suite = Suite::new(&format!(
            "[[problem]]\nname = 'task'\nprogram = 'p.hs'\n{keys}\n"
        ));
        suite.write("p.hs", SAT);
        let message = suite.refusal();
        assert!(
            message.contains(&format!("suite.toml:{expected}")),
            "{message}"
        );
        assert!(!suite.path("calls.txt").exists());
    }
}
