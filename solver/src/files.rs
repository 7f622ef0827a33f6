//! Bounded reads and atomic writes.

use crate::failure::Failure;
use crate::stop;
use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

/// Reads a file, or standard input for `-`. Refuses to read more than `limit` bytes.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>, Failure> {
    let cannot = |error| Failure::input(format!("cannot read {}: {error}", describe(path)));
    let too_large = || {
        Failure::refused(format!("{} is larger than the limit of {limit} bytes", describe(path)))
    };
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(cannot)?;
        if file.metadata().map_err(cannot)?.len() > limit as u64 {
            return Err(too_large());
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(cannot)?;
    if bytes.len() > limit { Err(too_large()) } else { Ok(bytes) }
}

/// Reads text as editors save it: UTF-8, UTF-16 or UTF-32, with any line ends. The result has no
/// byte-order mark, and only `\n` ends its lines.
pub fn read_text(path: &Path, limit: usize) -> Result<String, Failure> {
    crate::encoding::decode(&read(path, limit)?).map_err(|failure| failure.within(describe(path)))
}

/// What messages call the input at `path`.
pub fn describe(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// Afterwards `path` holds all of `bytes`, or is as it was.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    stop::lift_time_limit();
    let outcome = match fs::metadata(path) {
        // A device or a pipe must be written to, not replaced.
        Ok(existing) if !existing.is_file() => fs::write(path, bytes),
        Ok(existing) => fs::canonicalize(path)
            .and_then(|target| replace(&target, bytes, existing.permissions())),
        Err(_) => replace(path, bytes, Permissions::from_mode(0o666)),
    };
    outcome.map_err(|error| Failure::input(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, bytes: &[u8], permissions: Permissions) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    stop::uninterrupted(|| {
        let mut builder = tempfile::Builder::new();
        let created = builder.prefix(".acsv").permissions(permissions).tempfile_in(folder);
        // The full error would name the temporary file, which the user never asked for.
        let mut temporary = created.map_err(|error| io::Error::from(error.kind()))?;
        temporary.as_file_mut().write_all(bytes)?;
        temporary.persist(path).map(drop).map_err(|failure| failure.error)
    })
}
