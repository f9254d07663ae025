//! Limits on time and memory, interrupts, and the processes that they leave: none.

use crate::{Suite, outcomes};
use pleach_bench::Outcome;
use std::time::Duration;

/// Waits for the process whose number is in `file` to die, since a signal takes a moment.
fn assert_dead(suite: &Suite, file: &str) {
    let status = format!("/proc/{}/stat", suite.read(file).trim());
    let is_alive = || std::fs::read_to_string(&status).is_ok_and(|text| !text.contains(") Z "));
    for _ in 0..1000 {
        if !is_alive() {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("the process in `{file}` is still running");
}

#[test]
fn a_timeout_ends_stubborn_and_stray_processes() {
    let script =
        "trap '' TERM; sleep 60 & echo $! > child; setsid sleep 60 & echo $! > stray; wait";
    let suite = Suite::of_scripts("timeout = 1", &[("stubborn", script)]);
    let summary = suite.run();
    assert_eq!(
        (outcomes(&summary), summary.exit_status()),
        (vec![Outcome::Timeout], 0)
    );
    assert_dead(&suite, "child");
    assert_dead(&suite, "stray");
}

#[test]
fn a_finished_run_leaves_nothing_in_the_background() {
    let suite = Suite::of_scripts("", &[("careless", "sleep 60 & echo $! > child; echo sat")]);
    assert_eq!(outcomes(&suite.run()), [Outcome::Solved]);
    assert_dead(&suite, "child");
}

#[test]
fn the_memory_of_children_counts() {
    let script = "(head -c 100000000 /dev/zero; sleep 60) | tail; echo sat";
    let summary = Suite::of_scripts("memory = 50", &[("greedy", script)]).run();
    assert_eq!(outcomes(&summary), [Outcome::Memout]);
    assert!(
        summary
            .records()
            .all(|record| record.peak_memory_kib > 50 * 1024)
    );
}

#[test]
fn the_memory_of_the_harness_does_not_count() {
    let ballast = std::hint::black_box(vec![1u8; 100 << 20]);
    let summary = Suite::of_scripts("memory = 50", &[("modest", "sleep 1; echo sat")]).run();
    drop(ballast);
    assert_eq!(outcomes(&summary), [Outcome::Solved]);
}

#[test]
fn an_interrupt_keeps_finished_runs_and_records_no_other() {
    let slow = "test -e child && echo sat && exit; sleep 60 & echo $! > next; mv next child; wait";
    let mut suite = Suite::of_scripts("", &[("quick", "echo sat"), ("slow", slow)]);
    suite.options.log = Some(suite.path("log"));
    let summary = suite.run_until(&|| suite.path("child").exists()).unwrap();
    assert_eq!(
        (outcomes(&summary), summary.exit_status()),
        (vec![Outcome::Solved], 3)
    );
    assert_dead(&suite, "child");
    suite.options.resume = true;
    assert_eq!(outcomes(&suite.run()), [Outcome::Solved; 2]);
    assert_eq!(suite.read("log").lines().count(), 2);
}
