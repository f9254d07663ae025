//! Writes a file whole or not at all: a failure leaves what was there before.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

/// Lets `fill` write to a file beside `path`, which takes its place once it is on the disk.
/// A device or a pipe cannot be replaced, and is written directly.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        return buffered(&File::options().write(true).open(path)?, fill);
    }
    // A symbolic link stays, and its target is replaced.
    let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let directory = target.parent().unwrap_or(&target);
    // Checked apart, so that the error does not name a temporary file.
    fs::metadata(directory)?;
    let permissions = existing.map_or(Permissions::from_mode(0o666), |found| found.permissions());
    let draft = tempfile::Builder::new()
        .permissions(permissions)
        .tempfile_in(directory)?;
    buffered(draft.as_file(), fill)?;
    draft.as_file().sync_data()?;
    draft.persist(target)?;
    Ok(())
}

fn buffered(file: &File, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    fill(&mut writer)?;
    writer.flush()
}
