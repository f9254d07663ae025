//! Help, usage errors, completions, man pages and colour.

use crate::run::{Pleach, ROOT};

fn stdout(arguments: &str) -> String {
    Pleach::new(arguments).run().with_status(0).stdout
}

fn commands() -> Vec<String> {
    let help = stdout("--help");
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<String> = names
        .filter(|&name| name != "help")
        .map(str::to_owned)
        .collect();
    assert!(names.contains(&"solve".to_owned()), "{help}");
    names
}

#[test]
fn every_command_has_examples_a_man_page_and_completions() {
    let (overview, completions) = (stdout("man"), stdout("completions fish"));
    for command in commands() {
        let help = stdout(&format!("{command} --help"));
        let (_, examples) = help.split_once("\nExample").unwrap_or_default();
        assert!(examples.contains(&format!("pleach {command}")), "{help}");
        assert!(stdout(&format!("man {command}")).contains(&format!(".TH pleach-{command} 1")));
        assert!(overview.contains(&format!("pleach\\-{command}")));
        assert!(completions.contains(&format!("\"{command}\"")));
    }
    assert!(stdout("completions bash").contains("--param-file"));
    Pleach::new("man slove").run().with_status(2);
}

#[test]
fn the_manual_mentions_every_command_and_option() {
    let pages = std::fs::read_dir(format!("{ROOT}/docs")).unwrap();
    let manual: String = pages
        .filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok())
        .collect();
    let reference = std::fs::read_to_string(format!("{ROOT}/docs/commands.md")).unwrap();
    for command in commands() {
        assert!(reference.contains(&format!("`{command}")), "{command}");
        let help = stdout(&format!("{command} --help"));
        let words = help.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
        for option in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(option), "{command} {option}");
        }
    }
}

#[test]
fn the_version_is_the_packages() {
    assert_eq!(
        stdout("--version"),
        format!("pleach {}\n", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn a_usage_error_still_closes_the_json() {
    let outcome = Pleach::new("solve examples/Queens.hs --json --timeout soon")
        .run()
        .with_status(2);
    assert_eq!(outcome.closing()["status"], "error");
    assert!(
        outcome.closing()["message"]
            .as_str()
            .unwrap()
            .contains("a number of seconds")
    );
    assert_eq!(Pleach::new("solve").run().with_status(2).stdout, "");
}

#[test]
fn colour_needs_a_terminal_and_no_veto() {
    for arguments in ["--help", "solve", "eval examples/Queens.hs missing"] {
        let piped = Pleach::new(arguments).run();
        assert!(!(piped.stdout + &piped.stderr).contains('\x1B'));
        for no_colour in ["", "1"] {
            // `script` gives the command a terminal.
            let line = format!("\"$PLEACH\" {arguments}");
            let mut script = std::process::Command::new("script");
            script.args(["-qc", &line, "/dev/null"]).current_dir(ROOT);
            script
                .env("PLEACH", env!("CARGO_BIN_EXE_pleach"))
                .env_remove("CLICOLOR")
                .env_remove("CLICOLOR_FORCE");
            let shown = script
                .env("TERM", "xterm")
                .env("NO_COLOR", no_colour)
                .output()
                .unwrap()
                .stdout;
            assert_eq!(shown.contains(&0x1B), no_colour.is_empty(), "{arguments}");
        }
    }
}
