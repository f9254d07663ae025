//! Finds the expected answers of each case, in the manifest or in a tab-separated file.
//!
//! A case that the file omits is a mistake, so that a renamed input is not left unchecked.

use super::cases::Case;
use super::schema::{Problem, Subcommand};
use super::{Mistake, rows};
use crate::answer::{Answer, Answers};
use crate::error::read_text;
use crate::plan::Expected;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub struct Expectations<'a> {
    problem: &'a Problem,
    directory: &'a Path,
    /// The file's rows, by their first field and by the real path that it names.
    by_name: HashMap<String, Answers>,
    by_path: HashMap<PathBuf, Answers>,
}

/// What an answer belongs to: a parameter, or else the program.
struct Subject<'a> {
    label: &'a str,
    text: &'a str,
}

fn subjects(case: &Case) -> Vec<Subject<'_>> {
    if case.params.is_empty() {
        let text = case.program.as_ref().unwrap_or(&case.name);
        let label = text.rsplit('/').next().unwrap_or(text);
        return vec![Subject { label, text }];
    }
    let params = case.params.iter();
    params
        .map(|param| Subject {
            label: &param.label,
            text: &param.text,
        })
        .collect()
}

impl<'a> Expectations<'a> {
    pub fn read(
        problem: &'a Problem,
        cases: &[Case],
        directory: &'a Path,
    ) -> Result<Self, Mistake> {
        if let Some(expect) = problem
            .expect
            .as_ref()
            .filter(|expect| expect.get_ref().0.is_empty())
        {
            return Err(Mistake::at(
                expect,
                "this is empty; `unknown` accepts any answer",
            ));
        }
        for key in problem.expect_for.keys() {
            let mut all = cases.iter().flat_map(subjects);
            if !all.any(|subject| [subject.label, subject.text].contains(&key.get_ref().as_str())) {
                return Err(Mistake::at(
                    key,
                    "this problem has no such parameter or program",
                ));
            }
        }
        let mut expectations = Expectations {
            problem,
            directory,
            by_name: HashMap::new(),
            by_path: HashMap::new(),
        };
        if let Some(file) = &problem.expect_file {
            let loaded = expectations.load(&directory.join(file.get_ref()));
            loaded.map_err(|message| Mistake::at(file, message))?;
        }
        Ok(expectations)
    }

    fn load(&mut self, path: &Path) -> Result<(), String> {
        let text = read_text(path).map_err(|error| error.to_string())?;
        for (index, (number, fields)) in rows(&text).enumerate() {
            let fields: Vec<&str> = fields.into_iter().map(unquoted).collect();
            let answers = match fields.get(1).filter(|answers| !answers.is_empty()) {
                Some(&answers) => Answers::try_from(answers.to_owned()),
                None => Err("expected a name, a tab and an answer".to_owned()),
            };
            let answers = match answers {
                Ok(answers) => answers,
                // A header or a comment.
                Err(_) if index == 0 || fields[0].starts_with('#') => continue,
                Err(cause) => return Err(format!("line {number} of this file: {cause}")),
            };
            if let Ok(real) = path.with_file_name(fields[0]).canonicalize() {
                self.by_path.insert(real, answers.clone());
            }
            let earlier = self.by_name.insert(fields[0].to_owned(), answers.clone());
            if earlier.is_some_and(|earlier| earlier != answers) {
                return Err(format!(
                    "line {number} of this file contradicts an earlier one"
                ));
            }
        }
        Ok(())
    }

    pub fn of(&self, case: &Case) -> Result<Expected, Mistake> {
        let general = self
            .problem
            .expect
            .as_ref()
            .map(|answers| &answers.get_ref().0);
        let subjects = subjects(case);
        let specific: Vec<Option<&Answers>> =
            subjects.iter().map(|one| self.specific(one)).collect();
        if let (Some(file), None) = (&self.problem.expect_file, general)
            && let Some(missing) = specific.iter().position(Option::is_none)
        {
            let label = subjects[missing].label;
            let message = format!("this file has no answer for `{label}`; `unknown` is one too");
            return Err(Mistake::at(file, message));
        }
        let unknown = vec![Answer::Unknown];
        let general = general.unwrap_or(&unknown);
        if specific.iter().all(Option::is_none) {
            return Ok(match general.as_slice() {
                [only] => Expected::Every(only.clone()),
                _ => Expected::InOrder(general.clone()),
            });
        }
        let each = specific
            .iter()
            .flat_map(|found| found.map_or(general, |answers| &answers.0));
        let answers: Vec<Answer> = each.cloned().collect();
        Ok(match answers.as_slice() {
            [only] if self.problem.command == Subcommand::Batch || *only == Answer::Unknown => {
                Expected::Every(only.clone())
            }
            _ => Expected::InOrder(answers),
        })
    }

    fn specific(&self, subject: &Subject) -> Option<&Answers> {
        let names = [subject.text, subject.label];
        let inline = names
            .iter()
            .find_map(|&name| self.problem.expect_for.get(name));
        inline
            .or_else(|| {
                self.by_path
                    .get(&self.directory.join(subject.text).canonicalize().ok()?)
            })
            .or_else(|| {
                names
                    .iter()
                    .find_map(|&name| self.by_name.get(unquoted(name)))
            })
    }
}

/// Spreadsheets may put quotes around any field.
fn unquoted(field: &str) -> &str {
    let inside = field
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inside.unwrap_or(field)
}
