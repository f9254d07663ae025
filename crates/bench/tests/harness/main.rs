//! The harness end to end, with a shell script in Pleach's place.

mod journal;
mod limits;
mod manifests;
mod reports;
mod verdicts;

use pleach_bench::{Error, Options, Outcome, Summary};
use std::fs;
use std::path::{Path, PathBuf};

/// A directory with a manifest, under a name that a shell or a glob would misread.
struct Suite {
    directory: tempfile::TempDir,
    options: Options,
}

impl Suite {
    fn new(manifest: &str) -> Suite {
        let directory = tempfile::Builder::new()
            .prefix("a [suite] ")
            .tempdir()
            .unwrap();
        let options = Options {
            manifest: directory.path().join("suite.toml"),
            ..Options::default()
        };
        let suite = Suite { directory, options };
        suite.write("suite.toml", manifest);
        suite
    }

    /// One instance, on which each contender is a line of shell.
    fn of_scripts(keys: &str, scripts: &[(&str, &str)]) -> Suite {
        let mut manifest = format!("[[problem]]\nname = 'task'\n{keys}\n");
        for (name, script) in scripts {
            manifest += &format!(
                "[[problem.outside]]\nname = {name:?}\ncommand = ['sh', '-c', {script:?}]\n"
            );
        }
        Suite::new(&manifest)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run_until(&self, should_stop: &(dyn Fn() -> bool + Sync)) -> Result<Summary, Error> {
        let stand_in = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/harness/stand-in.sh");
        pleach_bench::run(&self.options, &stand_in, &mut |_| {}, should_stop)
    }

    fn run(&self) -> Summary {
        self.run_until(&|| false).unwrap()
    }

    fn refusal(&self) -> String {
        self.run_until(&|| false).unwrap_err().to_string()
    }
}

fn outcomes(summary: &Summary) -> Vec<Outcome> {
    summary.records().map(|record| record.status).collect()
}
