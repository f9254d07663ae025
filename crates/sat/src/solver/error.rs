//! Why a solver could not be loaded, and what to do about it.

use std::path::PathBuf;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LoadError {
    #[error(
        "there is no solver named `{name}` in {}; give the path of an IPASIR library, or see \
         `pleach solvers`",
        list(searched)
    )]
    UnknownName {
        name: String,
        searched: Vec<PathBuf>,
    },
    #[error("cannot read the solver library `{}`: {cause}", path.display())]
    MissingFile { path: PathBuf, cause: String },
    #[error("cannot load `{}` as a shared library: {cause}", path.display())]
    NotALibrary { path: PathBuf, cause: String },
    #[error("`{}` is not an IPASIR library: it has no function `{symbol}`", path.display())]
    MissingSymbol { path: PathBuf, symbol: &'static str },
    #[error("`{}` cannot start a solver: its `ipasir_init` returns null", path.display())]
    CannotStart { path: PathBuf },
    #[error("cannot set `{option}` for CaDiCaL: {cause}")]
    BadOption { option: String, cause: &'static str },
}

fn list(directories: &[PathBuf]) -> String {
    if directories.is_empty() {
        return "the search path, which is empty".to_owned();
    }
    let shown: Vec<String> = directories
        .iter()
        .map(|directory| format!("`{}`", directory.display()))
        .collect();
    shown.join(" or ")
}
