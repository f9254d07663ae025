//! The table, CSV and HTML, from logs whose times are made up so that the scores are known.

use crate::Suite;
use serde_json::Value;

/// Runs the suite, then logs each run as having taken the next of `times`. Zero is a timeout.
fn log_with_times(suite: &mut Suite, name: &str, times: [f64; 6]) {
    suite.options.log = Some(suite.path(name));
    suite.options.resume = true;
    suite.run();
    let mut log = String::new();
    for (line, time) in suite.read(name).lines().zip(times) {
        let mut record: Value = serde_json::from_str(line).unwrap();
        record["wall_s"] = time.into();
        if time == 0.0 {
            record["status"] = "timeout".into();
        }
        log += &format!("{record}\n");
    }
    suite.write(name, log);
}

#[test]
fn the_table_shows_scores_and_regressions() {
    let mut suite = Suite::new(
        "timeout = 100
         baseline = 'hand'
         [[problem]]
         name = 'task'
         program = 'p.hs'
         params = [1, 2, 3]
         outside = [{ name = 'hand', command = ['echo', 'sat'] }]",
    );
    suite.write("p.hs", r#"{"status":"sat","stats":{"clauses":10}}"#);
    log_with_times(&mut suite, "old", [1.0, 1.0, 1.0, 1.0, 1.0, 9.0]);
    suite.write("p.hs", r#"{"status":"sat","stats":{"clauses":12}}"#);
    log_with_times(&mut suite, "new", [1.0, 1.0, 8.0, 2.0, 0.0, 3.0]);
    suite.options.compare = Some(suite.path("old"));
    insta::assert_snapshot!(suite.run().table(), @r"
    instance  pleach (s)  clauses  hand (s)
    task/1         1.000       12     1.000
    task/2         8.000       12     2.000
    task/3       timeout       12     3.000

    contender  solved  PAR-2 (s)  time / hand
    pleach        2/3     69.667        2.000
    hand          3/3      2.000        1.000

    Regressions: 4 of the 6 results that both logs have
      task/1, pleach: clauses 10 -> 12
      task/2, pleach: time 1.000 s -> 8.000 s, clauses 10 -> 12
      task/2, hand: time 1.000 s -> 2.000 s
      task/3, pleach: was solved, now timeout
    ");
}

#[test]
fn names_stay_text() {
    let scripts = [
        ("=1+1,\"x\"", "echo sat"),
        ("<script>&", "printf '<b>\\033[2J' >&2"),
    ];
    let mut suite = Suite::of_scripts("", &scripts);
    suite.options.csv = Some(suite.path("runs.csv"));
    suite.options.html = Some(suite.path("report.html"));
    assert!(!suite.run().table().contains('\u{1b}'));
    let (csv, html) = (suite.read("runs.csv"), suite.read("report.html"));
    assert!(csv.starts_with("instance,contender,repeat,status,answers,wall_s,"));
    assert!(
        csv.contains("\ntask,\"'=1+1,\"\"x\"\"\",0,solved,sat,"),
        "{csv}"
    );
    assert!(html.contains("&lt;script&gt;&amp;") && html.contains("&lt;b&gt;"));
    assert!(!html.contains("<script") && !html.contains("src=") && !html.contains("href="));
    assert_eq!(html.matches("<svg").count(), 2);
}

#[test]
fn a_report_never_replaces_the_log() {
    let mut suite = Suite::of_scripts("", &[("one", "echo sat")]);
    suite.options.log = Some(suite.path("results"));
    suite.options.csv = Some(suite.path("results"));
    assert!(
        suite
            .refusal()
            .ends_with("another option names the same file")
    );
}
