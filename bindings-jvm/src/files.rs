//! Writing a file through the core.

use std::io::ErrorKind;
use std::path::Path;

use tomlrs::host::flat::Flat;
use tomlrs::{Result, host};

use crate::arguments::Arguments;
use crate::operations::{NOTHING, Reply};
use crate::request::malformed;

/// `source` is the file's name, its new bytes and, for `ifUnchanged`, the old ones.
///
/// An error of the system is replied as its cause and its message, for the JVM to throw as its own.
pub fn write(source: &[u8], arguments: &Arguments, flat: &mut Flat) -> Result<Reply> {
    let (name, rest) = source.split_at(arguments.size("nameLength")?);
    let (bytes, old) = rest.split_at(arguments.size("length")?);
    let written = match arguments.flag("ifUnchanged") {
        true => host::write_file_if_unchanged(to_path(name)?, bytes, old),
        false => host::write_file(to_path(name)?, bytes),
    };
    let Err(error) = written else { return Ok(NOTHING) };
    let cause = match error.io_error().map(std::io::Error::kind) {
        Some(ErrorKind::NotFound) => "missing",
        Some(ErrorKind::PermissionDenied) => "denied",
        Some(_) => "other",
        None => return Err(error),
    };
    flat.write_report(&[cause, error.message()].as_slice(), &[]);
    Ok(Reply::Flat(0))
}

fn to_path(name: &[u8]) -> Result<&Path> {
    #[cfg(unix)]
    let name = Some::<&std::ffi::OsStr>(std::os::unix::ffi::OsStrExt::from_bytes(name));
    #[cfg(not(unix))]
    let name = str::from_utf8(name).ok();
    name.map(Path::new).ok_or_else(|| malformed("file name"))
}
