//! Makes one run, and judges it.
//!
//! A wrong answer outranks everything: it is wrong even if the run then ran out of time.

use crate::answer::{Answer, Answers};
use crate::output::Output;
use crate::plan::{Entry, Expected, Instance};
use crate::process::{self, Ending, Finished};
use crate::record::{Outcome, Record};
use std::io::{self, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub instance: &'a Instance,
    pub entry: &'a Entry,
    pub repeat: u32,
}

pub struct Bench<'a> {
    /// Absolute, as `directory` is.
    pub pleach: &'a Path,
    pub directory: &'a Path,
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
}

impl Bench<'_> {
    /// `None` if the run was stopped, and so has no result.
    pub fn measure(&self, run: Run) -> io::Result<Option<Record>> {
        let Run {
            instance, entry, ..
        } = run;
        let mut stdin = Stdio::null();
        if !entry.input.is_empty() {
            let prepared = self.execute(run, None, &entry.input, Stdio::null())?;
            match &prepared.ending {
                _ if (self.should_stop)() => return Ok(None),
                Ending::Exited(status) if status.success() => stdin = prepared.stdout.into(),
                _ => {
                    let message = format!("the `input` command failed: {}", prepared.complaint());
                    return Ok(Some(record(run, &prepared, Outcome::Error, Some(message))));
                }
            }
        }
        let program = entry.is_pleach.then_some(self.pleach);
        let finished = self.execute(run, program, &entry.command, stdin)?;
        if matches!(finished.ending, Ending::Stopped) {
            return Ok(None);
        }
        let output = Output::read(BufReader::new(&finished.stdout))?;
        let (status, message) = judge(&instance.expected, &output, &finished, entry.is_pleach);
        Ok(Some(Record {
            answers: Answers(output.answers),
            figures: output.figures,
            ..record(run, &finished, status, message)
        }))
    }

    /// Without `program`, the first word names it.
    fn execute(
        &self,
        run: Run,
        program: Option<&Path>,
        words: &[String],
        stdin: Stdio,
    ) -> io::Result<Finished> {
        let seed = run.repeat.to_string();
        let mut words = words.iter().map(|word| word.replace("{seed}", &seed));
        let mut command = match program {
            Some(program) => Command::new(program),
            None => match words.next().unwrap_or_default() {
                path if path.contains('/') => Command::new(self.directory.join(path)),
                name => Command::new(name),
            },
        };
        command.args(words).stdin(stdin).current_dir(self.directory);
        // The manifest alone chooses the solver, or a log would not say what was measured.
        command.env_remove("PLEACH_SOLVER");
        process::supervise(command, run.instance.limits, self.should_stop)
    }
}

fn record(run: Run, finished: &Finished, status: Outcome, message: Option<String>) -> Record {
    Record {
        instance: run.instance.name.clone(),
        contender: run.entry.contender.clone(),
        repeat: run.repeat,
        status,
        answers: Answers::default(),
        wall_s: finished.wall.as_micros() as f64 / 1e6,
        cpu_s: finished.cpu.as_micros() as f64 / 1e6,
        timeout_s: run.instance.limits.time.as_secs_f64(),
        peak_memory_kib: finished.peak_memory_kib,
        figures: Default::default(),
        message,
    }
}

fn judge(
    expected: &Expected,
    output: &Output,
    finished: &Finished,
    is_pleach: bool,
) -> (Outcome, Option<String>) {
    let answers = &output.answers;
    let wanted = match expected {
        Expected::Every(answer) => &vec![answer.clone(); answers.len()],
        Expected::InOrder(answers) => answers,
    };
    let pairs = || answers.iter().zip(wanted);
    if let Some(index) = pairs().position(|(found, wanted)| found.contradicts(wanted)) {
        let (found, wanted, number) = (&answers[index], &wanted[index], index + 1);
        let message = match answers.len() {
            1 => format!("answered {found}, expected {wanted}"),
            _ => format!("answer {number} is {found}, expected {wanted}"),
        };
        return (Outcome::Wrong, Some(message));
    }
    let complaint = || {
        output
            .message
            .clone()
            .or_else(|| Some(finished.complaint()))
    };
    let exit_code = match &finished.ending {
        Ending::OutOfTime => return (Outcome::Timeout, None),
        Ending::OutOfMemory => return (Outcome::Memout, None),
        Ending::Exited(status) => status.code(),
        _ => None,
    };
    // Outside solvers use exit codes as they please: 10 and 20, or 1 after `unsat`.
    let has_failed = match exit_code {
        None => true,
        Some(code) => is_pleach && ![0, 1, 3].contains(&code),
    };
    let is_undecided = is_pleach && exit_code == Some(3);
    if has_failed || answers.contains(&Answer::Error) || (answers.is_empty() && !is_undecided) {
        return (Outcome::Error, complaint());
    }
    let falls_short = |(found, wanted): (&Answer, &Answer)| {
        !found.is_decided() || (*found == Answer::Sat && matches!(wanted, Answer::Optimal(_)))
    };
    if is_undecided || pairs().any(falls_short) {
        return (Outcome::Unknown, output.message.clone());
    }
    if answers.len() != wanted.len() {
        let message = format!("gave {} answers, expected {}", answers.len(), wanted.len());
        return (Outcome::Error, Some(message));
    }
    (Outcome::Solved, None)
}
