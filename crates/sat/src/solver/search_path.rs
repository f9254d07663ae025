//! Where solver libraries are looked for, and what they are called.
//!
//! The current directory is never searched unless it is listed: loading a library runs its code.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

/// The directories of `PLEACH_SOLVER_PATH`, then `pleach/solvers` in the user's data directory.
pub fn search_path() -> Vec<PathBuf> {
    let listed = env::var_os("PLEACH_SOLVER_PATH").unwrap_or_default();
    let absolute = |name| {
        env::var_os(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let data = absolute("XDG_DATA_HOME").or_else(|| Some(absolute("HOME")?.join(".local/share")));
    env::split_paths(&listed)
        .filter(|directory| !directory.as_os_str().is_empty())
        .chain(data.map(|data| data.join("pleach/solvers")))
        .collect()
}

/// Whether the user means a file rather than a name.
pub(super) fn is_path(text: &str) -> bool {
    text.contains('/') || text.contains(".so.") || has_library_extension(Path::new(text))
}

/// The libraries in `directories`, by name. Of two with one name, the earlier directory's wins.
pub(super) fn libraries(directories: &[PathBuf]) -> BTreeMap<String, PathBuf> {
    let mut found = BTreeMap::new();
    for directory in directories {
        let entries = directory.read_dir().into_iter().flatten().flatten();
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
        paths.sort();
        for path in paths {
            if let Some(name) = solver_name(&path) {
                found.entry(name.to_owned()).or_insert(path.clone());
            }
        }
    }
    found
}

fn has_library_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension == "so" || extension == "dylib")
}

/// `picosat` for `picosat.so`, `libpicosat.so` and `libipasirpicosat.so`.
fn solver_name(path: &Path) -> Option<&str> {
    if !has_library_extension(path) {
        return None;
    }
    let stem = path.file_stem()?.to_str()?;
    ["libipasir", "lib", ""]
        .iter()
        .find_map(|prefix| stem.strip_prefix(prefix).filter(|name| !name.is_empty()))
}
