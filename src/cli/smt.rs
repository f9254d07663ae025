//! `pleach smt`.

use super::arguments::ProverArguments;
use super::output::{Output, remark, tell};
use super::report::{Line, Status};
use super::{Context, Exit};
use pleach::{Cancel, Error, ErrorKind, Prover, Reply, ScriptAnswer, ScriptOptions};
use std::io::Read;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::Duration;

/// How long a wait for input goes without looking for an interrupt.
const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// Run an SMT-LIB, RADA or TIP script
#[derive(clap::Args)]
#[command(after_help = "`--timeout` is for each `check-sat`.

Examples:
  pleach smt examples/claims/trees.smt2
  pleach smt examples/claims/trees.smt2 --classify --smt-solver cvc5")]
pub struct Smt {
    /// The script; without it, or with `-`, commands are answered as they arrive on stdin
    file: Option<PathBuf>,
    /// Report which catamorphisms are associative-commutative, and the unrolling bound that follows
    #[arg(long)]
    classify: bool,
    /// Print the model after each `sat`
    #[arg(long)]
    model: bool,
    /// Write JSON Lines: one for each answer or other response
    #[arg(long)]
    json: bool,
    /// Print each answer's time on stderr
    #[arg(short, long)]
    stats: bool,
    #[command(flatten)]
    engines: ProverArguments,
}

impl Smt {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let mut exits = Vec::new();
        let mut write_error = None;
        let mut listener = |reply| match self.print(reply, &mut context.output) {
            Ok(exit) => exits.push(exit),
            Err(error) => {
                context.cancel.cancel();
                write_error.get_or_insert(error);
            }
        };
        if let Err(error) = self.run_script(&context.cancel, &mut listener) {
            listener(Reply::Error(error));
        }
        let worst = [Exit::BadInput, Exit::Undecided]
            .into_iter()
            .find(|exit| exits.contains(exit));
        write_error.map_or(Ok(worst.unwrap_or(Exit::Yes)), Err)
    }

    fn run_script(&self, cancel: &Cancel, listener: impl FnMut(Reply)) -> Result<(), Error> {
        let prover = self.engines.prover(cancel, None)?;
        let file = self.file.as_deref().filter(|&path| path != "-");
        let mut options = ScriptOptions::default();
        options.jobs = self.engines.jobs.get();
        options.classify = self.classify;
        options.models = self.model || self.json;
        options.continue_after_errors = file.is_none();
        match file {
            Some(path) => prover.run_script(path, &options, listener),
            None => converse(&prover, &options, cancel, listener),
        }
    }

    fn print(&self, reply: Reply, output: &mut Output) -> Result<Exit, Error> {
        let mut write = |line: Line, text: &str| {
            if self.json {
                output.line(line)
            } else {
                output.line(text)
            }
        };
        let line = Line::default();
        match reply {
            Reply::Answer(answer, elapsed) => {
                let (line, text) = describe(&answer);
                write(
                    line.raw("time_s", format_args!("{:.6}", elapsed.as_secs_f64())),
                    &text,
                )?;
                if self.stats {
                    remark(format_args!("time {:.4} s", elapsed.as_secs_f64()));
                }
                if let ScriptAnswer::Unknown(reason) = answer {
                    remark(format_args!("unknown: {reason}"));
                    return Ok(Exit::Undecided);
                }
            }
            Reply::Response(text) => write(line.text("response", &text), &text)?,
            Reply::Class(text) => write(line.text("class", &text), &format!("; {text}"))?,
            Reply::Warning(message) => tell(&message),
            Reply::Error(error) => {
                write(
                    line.status(&Status::Failed(error.clone())),
                    &pleach_smt::error_response(error.message().summary()),
                )?;
                tell(error.message());
                return Ok(Exit::of(&error));
            }
            _ => {}
        }
        Ok(Exit::Yes)
    }
}

fn describe(answer: &ScriptAnswer) -> (Line, String) {
    let status = |word| Line::default().text("status", word);
    match answer {
        ScriptAnswer::Sat {
            model, is_checked, ..
        } => {
            let line = model
                .iter()
                .fold(status("sat").raw("checked", is_checked), |line, model| {
                    line.text("model", model)
                });
            (
                line,
                model
                    .as_ref()
                    .map_or("sat".to_owned(), |model| format!("sat\n{model}")),
            )
        }
        ScriptAnswer::Unsat => (status("unsat"), "unsat".to_owned()),
        ScriptAnswer::Unknown(reason) => (
            status("unknown").text("reason", reason),
            "unknown".to_owned(),
        ),
    }
}

/// Answers the commands on stdin, each as soon as it is whole.
fn converse(
    prover: &Prover,
    options: &ScriptOptions,
    cancel: &Cancel,
    listener: impl FnMut(Reply),
) -> Result<(), Error> {
    let mut script = prover.script("<stdin>", options, listener);
    let chunks = read_in_background();
    let mut bytes = Vec::new();
    while !script.is_over() {
        match chunks.recv_timeout(POLL_INTERVAL) {
            _ if cancel.is_cancelled() => {
                return Err(Error::new(ErrorKind::Cancelled, "interrupted"));
            }
            Ok(chunk) => bytes.extend(chunk.map_err(|error| {
                Error::new(ErrorKind::Io, format!("cannot read stdin: {error}"))
            })?),
            Err(RecvTimeoutError::Timeout) => continue,
            Err(RecvTimeoutError::Disconnected) => break,
        }
        // No terminal sends UTF-16, so that is a file, and is decoded whole at its end.
        if !bytes.contains(&0) {
            let whole = bytes
                .iter()
                .rposition(u8::is_ascii)
                .map_or(0, |last| last + 1);
            script.feed(&decode(&bytes[..whole])?);
            bytes.drain(..whole);
        }
    }
    script.finish(&decode(&bytes)?);
    Ok(())
}

fn decode(bytes: &[u8]) -> Result<String, Error> {
    pleach_front::text::decode(bytes)
        .map_err(|reason| Error::new(ErrorKind::Input, format!("cannot read stdin: {reason}")))
}

/// A read from stdin cannot be interrupted, so a thread of its own does it.
fn read_in_background() -> Receiver<std::io::Result<Vec<u8>>> {
    let (sender, receiver) = sync_channel(1);
    std::thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            let chunk = std::io::stdin()
                .read(&mut buffer)
                .map(|length| buffer[..length].to_vec());
            if chunk.as_ref().is_ok_and(Vec::is_empty) || sender.send(chunk).is_err() {
                break;
            }
        }
    });
    receiver
}
