//! Files that are written whole or not at all, and checkpoints in files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use allroots::Checkpoint;

use crate::exit::Failure;

/// Enough of a file to tell a checkpoint by.
const START: u64 = 32;

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call it.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_input(path) {
        "<stdin>".to_owned()
    } else {
        allroots_present::printable(&path.to_string_lossy())
    }
}

pub(crate) fn unreadable(path: &Path, why: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("cannot read {}: {why}", name(path)))
}

pub(crate) fn unwritable(path: &Path, why: impl std::fmt::Display) -> Failure {
    Failure::new(format_args!("cannot write {}: {why}", path.display()))
}

/// The content of a file or of standard input. Unless it is a checkpoint, which has no limit, it is
/// `None` if it has more than `most` bytes, and at most that many are read to find out.
pub(crate) fn read(path: &Path, most: u64) -> io::Result<Option<Vec<u8>>> {
    let (size, mut reader): (u64, Box<dyn Read>) = if is_standard_input(path) {
        (0, Box::new(io::stdin()))
    } else {
        let file = File::open(path)?;
        (file.metadata()?.len(), Box::new(file))
    };
    let mut bytes = Vec::with_capacity(size.min(most) as usize + 1);
    reader.by_ref().take(START).read_to_end(&mut bytes)?;
    if Checkpoint::is_start_of_one(&bytes) {
        return reader.read_to_end(&mut bytes).map(|_| Some(bytes));
    }
    // A terminal would wait for the end of the input a second time.
    if size <= most && bytes.len() as u64 == START {
        reader.take((most + 1).saturating_sub(START)).read_to_end(&mut bytes)?;
    }
    Ok((size.max(bytes.len() as u64) <= most).then_some(bytes))
}

pub(crate) fn read_checkpoint(path: &Path) -> Result<Checkpoint, Failure> {
    let bytes = read(path, START).map_err(|error| unreadable(path, error))?;
    Checkpoint::from_bytes(&bytes.unwrap_or_default()).map_err(|error| unreadable(path, error))
}

/// Refuses to replace anything but an empty file or one of the `sources` of what is to be written.
pub(crate) fn protect<'a>(path: &Path, sources: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
    let is_source =
        |target| sources.into_iter().any(|source| fs::canonicalize(source).is_ok_and(|s| s == target));
    if !fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() > 0)
        || fs::canonicalize(path).is_ok_and(is_source)
    {
        return Ok(());
    }
    let advice = if read_checkpoint(path).is_ok() {
        "go on from it with `allroots resume`"
    } else {
        "choose another name"
    };
    Err(Failure::new(format_args!("{} exists; {advice}, or replace it with --force", path.display())))
}

/// Writes a new file beside `path` and then renames it, so that a failure, a kill or a power cut
/// leaves the old content or the new.
pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming would replace a link, or a device, where the user means what it leads to.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not a regular file"));
    }
    let folder = path.parent().unwrap_or(&path);
    // The errors of the temporary file would name it, and only confuse.
    let plain = |error: io::Error| io::Error::from(error.kind());
    let mut new = tempfile::Builder::new()
        .prefix(".allroots-")
        .suffix(".tmp")
        .make_in(folder, |name| File::create_new(name))
        .map_err(plain)?;
    if let Some(old) = old {
        // Some file systems have no permissions to keep.
        let _ = new.as_file().set_permissions(old.permissions());
    }
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    new.persist(&path).map(drop).map_err(|failure| failure.error)
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    replace(path, bytes).map_err(|error| unwritable(path, error))
}
