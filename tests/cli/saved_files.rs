//! Every reader gives the clean file's result, however the file was saved.

use crate::run::{Pleach, ROOT};

/// Each sample has an accented letter in a comment or a name, and indents by eight spaces.
fn savings(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    vec![
        ("clean", clean.into()),
        ("a byte-order mark and CRLF", windows.clone().into()),
        (
            "UTF-16LE",
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ),
        (
            "UTF-16BE",
            windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ),
        (
            "Latin-1",
            clean
                .chars()
                .map(|letter| u8::try_from(letter).unwrap())
                .collect(),
        ),
        ("tabs", clean.replace("        ", "\t").into()),
        (
            "blank lines",
            format!("\n{}", clean.replace('\n', "\n\n")).into(),
        ),
        ("no final newline", clean.trim_end().into()),
    ]
}

/// Runs `arguments` in a folder with `Main.hs` and the sample, for which `{}` stands.
#[track_caller]
fn reads(main: &str, name: &str, clean: &str, arguments: &str, expected: &str) {
    let (stem, extension) = name.split_once('.').unwrap();
    let shouted = format!("{stem}.{}", extension.to_uppercase());
    let as_named = savings(clean)
        .into_iter()
        .map(|(how, bytes)| (how, name, bytes));
    for (how, name, bytes) in as_named.chain([("upper case", shouted.as_str(), clean.into())]) {
        let folder = tempfile::Builder::new()
            .prefix("my Übung ")
            .tempdir()
            .unwrap();
        let path = folder.path().join(name);
        std::fs::write(folder.path().join("Main.hs"), main).unwrap();
        std::fs::write(&path, bytes).unwrap();
        let arguments = arguments.replace("{}", &format!("'{}'", path.display()));
        let outcome = Pleach::new(&arguments).within(folder.path()).run();
        assert!(
            outcome.status == 0 && outcome.stdout.contains(expected),
            "{name} with {how}: {outcome:?}"
        );
    }
}

const MODULE: &str = "module Half where -- café\n\
                      constraint :: Int -> Bool\n\
                      constraint größe = twice == six\n\
                      \x20 where twice = 2 * größe\n\
                      \x20       six = 6\n";

const ECHO: &str = "import Pleach\n\
                    data Term = Var String | Fun String [Term] deriving Eq\n\
                    constraint :: [(Term, Term)] -> [(Term, Term)] -> Bool\n\
                    constraint = (==)\n\
                    unknown :: [(Term, Term)] -> Allocator [(Term, Term)]\n\
                    unknown = pure\n";
const RULE: &str = r#"[(Fun "\233" [Var "x"],Var "x")]"#;
const RULE_AS_JSON: &str = r#"[[{"tag":"Fun","contents":["é",[{"tag":"Var","contents":"x"}]]},        {"tag":"Var","contents":"x"}]]"#;

#[test]
fn haskell() {
    reads("", "Half.hs", MODULE, "solve {}", "3\n");
    reads(
        "",
        "Half.lhs",
        &format!("Prose.\n\\begin{{code}}\n{MODULE}\\end{{code}}\n"),
        "solve {}",
        "3\n",
    );
    reads(
        "",
        "Half.lhs",
        "Café.\n\n> constraint x = not x\n",
        "solve {}",
        "False\n",
    );
    reads(
        "import Half",
        "Half.hs",
        MODULE,
        "eval Main.hs 'constraint 3'",
        "True\n",
    );
}

#[test]
fn parameters() {
    for (name, text) in [
        (
            "rule.txt",
            "-- café\n[(Fun \"é\" [Var \"x\"],\n        Var \"x\")]\n",
        ),
        ("rule.json", &format!("{RULE_AS_JSON}\n")),
        (
            "rule.ari",
            "; café\n(format TRS)\n(fun |é| 1)\n(rule (|é| x)\n        x)\n",
        ),
        (
            "rule.trs",
            "(COMMENT café)\n(VAR x)\n(RULES\n        é(x) -> x\n)\n",
        ),
    ] {
        reads(ECHO, name, text, "solve Main.hs --param-file {}", RULE);
    }
}

#[test]
fn scripts() {
    let script = "; café\n(declare-const |é| Int)\n(assert\n        (> |é| 2))\n(check-sat)\n(assert (< |é| 2))\n(check-sat)\n";
    reads("", "claim.smt2", script, "smt {}", "sat\nunsat\n");
}

#[test]
fn manifests() {
    let manifest = "# café\n[[problem]]\nname = 'queens'\n        program = 'Main.hs'\nparams = [4]\nexpect = 'sat'\n";
    let queens = std::fs::read_to_string(format!("{ROOT}/examples/Queens.hs")).unwrap();
    reads(
        &queens,
        "suite.toml",
        manifest,
        "bench {} --json",
        r#""status":"solved""#,
    );
}
