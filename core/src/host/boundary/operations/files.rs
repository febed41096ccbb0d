//! Files, for the JVM and Kotlin/Native. A name comes as the first `nameLength` bytes of the source,
//! since it need not be UTF-8.

use std::io::ErrorKind;
use std::path::Path;

use super::Action::Plain;
use super::Table;
use crate::host::LockedFile;
use crate::host::boundary::call::{Call, Reply};
use crate::host::boundary::{handles, malformed};
use crate::{Error, Result, host};

pub(super) const TABLE: Table = &[
    ("WriteFile", Plain(write)),
    ("LockFile", Plain(lock)),
    ("WriteLockedFile", Plain(write_locked)),
    ("ReadFile", Plain(read)),
    ("RealPath", Plain(real_path)),
];

fn read(call: &mut Call<'_>) -> Result<Reply> {
    match host::read_file(split_name(call)?.0) {
        Ok(bytes) => Ok(put_text(&bytes, call).unwrap_or(Reply::Text(0))),
        Err(error) => system_error(error, call),
    }
}

/// Replies with one name for all that lead to a file. For a missing file it is only absolute.
fn real_path(call: &mut Call<'_>) -> Result<Reply> {
    let file = split_name(call)?.0;
    let real = file.canonicalize().or_else(|_| std::path::absolute(file));
    call.out.text = real.as_deref().unwrap_or(file).to_string_lossy().into_owned();
    Ok(Reply::Text(0))
}

/// After the name come `length` new bytes and, for `ifUnchanged`, the old ones.
fn write(call: &mut Call<'_>) -> Result<Reply> {
    let (file, rest) = split_name(call)?;
    let (bytes, old) = split(rest, call, "length")?;
    let expected = call.arguments.flag("ifUnchanged")?.then_some(old);
    written(host::save_file(file, bytes, expected, mode(call)?), call)
}

/// Replies with the file's text, and with a handle that holds its lock until it is freed.
fn lock(call: &mut Call<'_>) -> Result<Reply> {
    let locked = match LockedFile::open(split_name(call)?.0) {
        Ok(locked) => locked,
        Err(error) => return system_error(error, call),
    };
    let failure = put_text(locked.bytes(), call);
    Ok(failure.unwrap_or_else(|| Reply::Text(handles::keep(Box::new(Some(locked))) as i64)))
}

/// Makes a file's `bytes` the text of the reply. If they are no text, it gives the reply of failure.
fn put_text(bytes: &[u8], call: &mut Call<'_>) -> Option<Reply> {
    let outcome = host::text_of(bytes).map(|text| text.clone_into(&mut call.out.text));
    outcome.err().map(|error| call.out.fail(&error, bytes))
}

/// The source is the new text of the file that the handle has locked.
fn write_locked(call: &mut Call<'_>) -> Result<Reply> {
    let locked = handles::lend(call.request.handle, Option::<LockedFile>::take)?;
    let locked = locked.ok_or_else(|| malformed("handle"))?;
    written(locked.write(call.request.source.bytes(), mode(call)?), call)
}

fn mode(call: &Call<'_>) -> Result<Option<u32>> {
    call.arguments.get("mode").optional(|mode| Ok(mode.to_count()?.try_into().unwrap_or(u32::MAX)))
}

fn written(outcome: Result<bool>, call: &mut Call<'_>) -> Result<Reply> {
    outcome.map_or_else(|error| system_error(error, call), |it| Ok(Reply::Number(it.into())))
}

/// An error of the system is replied as its cause and its message, for Kotlin to throw as its own.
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
