//! `pleach encode`.

use super::output::{remark, write_error};
use super::question::{Question, write_file};
use super::report::Line;
use super::{Context, Exit};
use pleach::{Error, ErrorKind, Hardware, Statistics};
use std::io::{self, Write};
use std::path::PathBuf;

/// Write the formula, or a function as a circuit, for another tool
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach encode examples/Queens.hs --param 8 -o queens.cnf
  pleach encode examples/Adder.hs --entry add --format verilog -o add.v")]
pub struct Encode {
    /// With `aiger` and `verilog`, `--entry` may be any function between finite types
    #[arg(long, value_enum, default_value = "dimacs")]
    format: Format,
    /// The file to write, whole or not at all [default: stdout]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    question: Question,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Dimacs,
    Aiger,
    Verilog,
}

impl Encode {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        self.question.answer(context, |context| {
            if self.question.json && self.path().is_none() {
                return Err(Error::new(
                    ErrorKind::Input,
                    "`--json` takes stdout, so the formula needs a file: give `-o FILE`",
                ));
            }
            let (problem, parameter) =
                (&self.question.problem, self.question.parameter.parameter());
            let write = match self.format {
                Format::Dimacs => {
                    let encoding = self.question.inspector(context)?.encode(&parameter)?;
                    return self.deliver(
                        context,
                        encoding.caveat(),
                        encoding.statistics(),
                        |sink| encoding.write_dimacs(sink),
                    );
                }
                Format::Aiger => Hardware::write_aiger,
                Format::Verilog => Hardware::write_verilog,
            };
            let hardware = Hardware::compile(
                &problem.source(),
                &problem.options(&context.cancel),
                &parameter,
            )?;
            self.deliver(context, hardware.caveat(), hardware.statistics(), |sink| {
                write(&hardware, sink)
            })
        })
    }

    fn path(&self) -> Option<&PathBuf> {
        self.output
            .as_ref()
            .filter(|path| !matches!(path.to_str(), Some("-" | "/dev/stdout")))
    }

    fn deliver(
        &self,
        context: &mut Context,
        caveat: Option<&str>,
        statistics: Statistics,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Exit, Error> {
        if let Some(path) = self.path() {
            write_file(path, write)?;
        } else {
            let mut bytes = Vec::new();
            write(&mut bytes).map_err(write_error)?;
            context.output.bytes(&bytes)?;
        }
        caveat.inspect(|caveat| remark(format_args!("warning: {caveat}")));
        let closing = Line::default()
            .text("status", "written")
            .raw("complete", caveat.is_none());
        let closing = self.question.with_statistics(closing, &statistics);
        context
            .output
            .close(self.question.json.then_some(closing).as_slice(), Exit::Yes)
    }
}
