//! `pleach solvers`. A library that does not load is listed too, with the reason.

use super::output::remark;
use super::{Context, Exit};
use pleach::{Error, Installed, Solver};
use serde_json::json;

/// List the SAT solvers that `--solver` knows by name
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pleach solvers
  PLEACH_SOLVER_PATH=/opt/ipasir pleach solvers --json")]
pub struct Solvers {
    /// Print a JSON line for each solver
    #[arg(long)]
    json: bool,
}

impl Solvers {
    pub fn run(&self, context: &mut Context) -> Result<Exit, Error> {
        let installed = Solver::installed();
        let names = installed.iter().map(|one| one.name.chars().count());
        let signatures = installed.iter().map(|one| signature(one).chars().count());
        let (name_width, signature_width) =
            (names.max().unwrap_or(0), signatures.max().unwrap_or(0));
        for one in &installed {
            let path = one.path.as_ref().map(|path| path.display().to_string());
            let problem = one
                .solver
                .as_ref()
                .err()
                .map(|error| error.message().summary());
            if self.json {
                let signature = one.solver.as_ref().ok().map(Solver::signature);
                let line = json!({"name": one.name, "signature": signature, "path": path, "error": problem});
                context.output.line(line)?;
            } else {
                let (name, signature) = (&one.name, signature(one));
                let place = problem.or(path.as_deref()).unwrap_or("built in");
                context.output.line(format_args!(
                    "{name:name_width$}  {signature:signature_width$}  {place}"
                ))?;
            }
        }
        if installed.len() == 1 && !self.json {
            for directory in Solver::search_path() {
                remark(format_args!("no IPASIR library in {}", directory.display()));
            }
        }
        Ok(Exit::Yes)
    }
}

fn signature(installed: &Installed) -> &str {
    installed
        .solver
        .as_ref()
        .map_or("unusable", Solver::signature)
}
