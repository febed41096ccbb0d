//! Files, for the JVM. A name comes as the first `nameLength` bytes of the source, since it need not
//! be UTF-8.

use std::io::ErrorKind;
use std::path::Path;

use crate::host::boundary::call::{Call, NOTHING, Reply};
use crate::host::boundary::malformed;
use crate::{Error, Result, host};

/// After the name come `length` new bytes and, for `ifUnchanged`, the old ones.
pub(super) fn write(call: &mut Call<'_>) -> Result<Reply> {
    let (file, rest) = split_name(call)?;
    let (bytes, old) = split(rest, call, "length")?;
    let written = match call.arguments.flag("ifUnchanged")? {
        true => host::write_file_if_unchanged(file, bytes, old),
        false => host::write_file(file, bytes),
    };
    written.map_or_else(|error| system_error(error, call), |()| Ok(NOTHING))
}

/// An error of the system is replied as its cause and its message, for the JVM to throw as its own.
fn system_error(error: Error, call: &mut Call<'_>) -> Result<Reply> {
    let cause = match error.io_error().map(std::io::Error::kind) {
        Some(ErrorKind::NotFound) => "missing",
        Some(ErrorKind::PermissionDenied) => "denied",
        Some(_) => "other",
        None => return Err(error),
    };
    call.out.report(&[cause, error.message()].as_slice(), &[])
}

fn split_name<'a>(call: &Call<'a>) -> Result<(&'a Path, &'a [u8])> {
    // Returning here keeps the code for files out of the module.
    if cfg!(target_family = "wasm") {
        return Err(malformed("operation"));
    }
    let (name, rest) = split(call.request.source.bytes(), call, "nameLength")?;
    #[cfg(unix)]
    let name = Some::<&std::ffi::OsStr>(std::os::unix::ffi::OsStrExt::from_bytes(name));
    #[cfg(not(unix))]
    let name = str::from_utf8(name).ok();
    Ok((name.map(Path::new).ok_or_else(|| malformed("file name"))?, rest))
}

fn split<'b>(bytes: &'b [u8], call: &Call<'_>, length: &str) -> Result<(&'b [u8], &'b [u8])> {
    bytes.split_at_checked(call.arguments.get(length).to_count()?).ok_or_else(|| malformed(length))
}
