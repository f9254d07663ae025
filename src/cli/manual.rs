//! `pleach completions` and `pleach man`, which both come from the definitions of the commands.

use super::output::write_error;
use super::{Arguments, Context, Exit};
use clap::CommandFactory;
use pleach::{Error, ErrorKind};

/// Print a script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(pleach completions bash)
  pleach completions fish > ~/.config/fish/completions/pleach.fish")]
pub struct Completions {
    /// The shell
    shell: clap_complete::Shell,
}

/// Print a man page
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach man > ~/.local/share/man/man1/pleach.1
  pleach man solve | man -l -")]
pub struct Man {
    /// The command whose page to print [default: the page that lists them all]
    command: Option<String>,
}

impl Completions {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "pleach", &mut script);
        print(&script, context)
    }
}

impl Man {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let mut root = Arguments::command().disable_help_subcommand(true);
        root.build();
        let command = match &self.command {
            None => &root,
            Some(name) => root.find_subcommand(name).ok_or_else(|| {
                let text = format!("there is no command `{name}`; `pleach --help` lists them");
                Error::new(ErrorKind::Input, text)
            })?,
        };
        let mut page = Vec::new();
        clap_mangen::Man::new(command.clone())
            .render(&mut page)
            .map_err(write_error)?;
        // The text after the options holds examples, whose lines must not be run together.
        let page = String::from_utf8_lossy(&page)
            .replace(".SH EXTRA\n", ".SH NOTES\n.nf\n")
            .replace(".SH VERSION\n", ".fi\n.SH VERSION\n");
        print(page.as_bytes(), context)
    }
}

fn print(text: &[u8], context: &mut Context) -> Result<Exit, Error> {
    context
        .output
        .line(String::from_utf8_lossy(text).trim_end())?;
    Ok(Exit::Yes)
}
