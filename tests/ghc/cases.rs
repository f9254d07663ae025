//! Each line of a file `tests/library/*.cases` is an expression that must have GHC's value.
//!
//! Its free variables come from `inputs.hs`. It is evaluated on all their values, known, and is
//! solved for all pairs of input and output, which runs it on unknown values. Where GHC throws,
//! the solver must find no pair.

use crate::coverage::tokens;
use crate::tools::{self, read, stem};
use std::fs;
use std::path::{Path, PathBuf};

struct Case {
    module: String,
    path: PathBuf,
    line: usize,
    expression: String,
}

/// The function `caseN` of a line, the allocator `graphN` of its pairs, and their constraint `checkN`.
fn definitions(line: usize, expression: &str, inputs: &str) -> String {
    let used = tokens(expression);
    let (names, types): (Vec<&str>, Vec<&str>) = inputs
        .lines()
        .filter_map(|line| line.split_once(" :: Allocator "))
        .filter(|(name, _)| used.contains(*name))
        .unzip();
    let (tuple, types) = (names.join(", "), types.join(", "));
    let draws: String = names.iter().map(|name| format!(" <*> {name}")).collect();
    let build = names
        .iter()
        .map(|name| format!("\\{name} -> "))
        .collect::<String>();
    format!(
        "\ncase{line} = \\input -> case input :: ({types}) of ({tuple}) -> ({expression})\n\
         inputs{line} :: Allocator ({types})\n\
         inputs{line} = pure ({build}({tuple})){draws}\n\
         graph{line} = fmap (\\input -> (input, case{line} input)) inputs{line}\n\
         check{line} = \\(input, output) -> case{line} input == output\n"
    )
}

/// Turns a file of cases into a Haskell module that both compilers load.
fn write_module(source: &Path, scratch: &Path, inputs: &str) -> Vec<Case> {
    let module = stem(source);
    let path = scratch.join(format!("{module}.hs"));
    let mut header = format!("module {module} where\nimport Pleach\n");
    let mut body = String::new();
    let mut cases = Vec::new();
    for (line, text) in (1..).zip(read(source).lines()) {
        if text.starts_with("import ") {
            header += &format!("{text}\n");
        } else if !text.is_empty() && !text.starts_with("--") {
            body += &definitions(line, text, inputs);
            cases.push(Case {
                module: module.clone(),
                path: path.clone(),
                line,
                expression: text.into(),
            });
        }
    }
    fs::write(&path, format!("{header}{inputs}{body}")).unwrap();
    cases
}

impl Case {
    fn place(&self) -> String {
        format!("{}.cases:{}", self.module, self.line)
    }

    fn ghc_statement(&self) -> String {
        format!(
            r#"sequence_ [whenDefined True ("{}\t" ++ show x ++ "\t" ++ show y) | (x, y) <- {}.graph{}]"#,
            self.place(),
            self.module,
            self.line
        )
    }

    fn check_known(&self, expected: &[(&str, &str)]) -> Result<(), String> {
        let inputs: Vec<&str> = expected.iter().map(|&(input, _)| input).collect();
        let expression = format!("[(x, case{} x) | x <- [{}]]", self.line, inputs.join(","));
        let actual = tools::pleach("eval", &self.path, &[&expression])?.concat();
        let mut rest = actual.as_str();
        for (input, output) in expected {
            let pair = format!("({input},{output})");
            rest = rest
                .get(1..)
                .and_then(|rest| rest.strip_prefix(&pair))
                .ok_or_else(|| {
                    format!("on a known input, GHC gives {pair}, but the list goes on {rest:.200}")
                })?;
        }
        if rest == "]" {
            Ok(())
        } else {
            Err(format!("the list ends in {rest:.200}"))
        }
    }

    fn check_unknown(&self, expected: &[(&str, &str)]) -> Result<(), String> {
        let (entry, unknown) = (format!("check{}", self.line), format!("graph{}", self.line));
        let actual = tools::pleach(
            "solve",
            &self.path,
            &["--all", "--entry", &entry, "--unknown", &unknown],
        )?;
        let pairs = expected
            .iter()
            .map(|(input, output)| format!("({input},{output})"));
        tools::same_solutions(actual, pairs.collect())
    }
}

#[test]
fn library_functions_agree_on_known_and_unknown_arguments() {
    let scratch = tools::scratch("cases");
    let inputs = read(&tools::root().join("tests/library/inputs.hs"));
    let sources = tools::files("tests/library", "cases");
    let cases: Vec<Case> = sources
        .iter()
        .flat_map(|source| write_module(source, &scratch, &inputs))
        .collect();
    let modules: Vec<String> = sources.iter().map(|source| stem(source)).collect();
    let statements: Vec<String> = cases.iter().map(Case::ghc_statement).collect();
    let answers = tools::ghc(&scratch, &modules, &statements);

    let mut failures = Vec::new();
    for case in &cases {
        let outcome = match answers.get(&case.place()) {
            None => Err("it is undefined on every input, so it shows little".into()),
            Some(lines) => {
                let mut expected: Vec<_> = lines
                    .iter()
                    .filter_map(|line| line.split_once('\t'))
                    .collect();
                expected.sort();
                expected.dedup();
                case.check_known(&expected)
                    .and_then(|()| case.check_unknown(&expected))
            }
        };
        failures.extend(
            outcome
                .err()
                .map(|reason| format!("{}: {}\n{reason}", case.place(), case.expression)),
        );
    }
    tools::assert_none(&failures);
}

#[test]
fn claims_have_their_truth_values() {
    let path = tools::root().join("tests/library/Claims.hs");
    for (list, truth, count) in [
        ("true", "Property True", 10),
        ("false", "Property False", 9),
    ] {
        let expected = format!("[{}]", vec![truth; count].join(","));
        assert_eq!(tools::pleach("eval", &path, &[list]), Ok(vec![expected]));
    }
}
