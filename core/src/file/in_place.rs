//! Overwriting a file that cannot be replaced, with a way back.

use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use super::temporary::Temporary;
use super::{Failure, system};

/// What overwriting needs of a file. Tests give one that fails.
pub(super) trait Storage {
    fn write_at(&mut self, offset: usize, bytes: &[u8]) -> io::Result<()>;
    /// Cuts off what lies beyond `length`, and syncs.
    fn end_at(&mut self, length: usize) -> io::Result<()>;
}

impl Storage for File {
    fn write_at(&mut self, offset: usize, bytes: &[u8]) -> io::Result<()> {
        self.seek(SeekFrom::Start(offset as u64))?;
        self.write_all(bytes)
    }

    fn end_at(&mut self, length: usize) -> io::Result<()> {
        self.set_len(length as u64)?;
        system::sync(self)
    }
}

/// Changes the bytes of `file`, which lies in `folder`, from `old` to `new`.
pub(super) fn overwrite(
    file: &mut impl Storage,
    old: &[u8],
    new: &[u8],
    folder: &Path,
) -> Result<(), Failure> {
    let copy = copy_of(old, folder)?;
    let shared = old.len().min(new.len());
    // Growing comes first, so that a full disk is met while the old bytes are whole.
    let (cause, overwritten) = match file.write_at(shared, &new[shared..]) {
        Err(cause) => (cause, &[][..]),
        Ok(()) => match file.write_at(0, &new[..shared]).and_then(|()| file.end_at(new.len())) {
            Err(cause) => (cause, old),
            Ok(()) => return Ok(()),
        },
    };
    match file.write_at(0, overwritten).and_then(|()| file.end_at(old.len())) {
        Ok(()) => Err(Failure::Io(cause)),
        Err(_) => Err(Failure::Damaged { cause, copy: copy.keep() }),
    }
}

/// A private copy in the first folder that takes one.
fn copy_of(bytes: &[u8], folder: &Path) -> io::Result<Temporary> {
    let copy_in = |folder: &Path| {
        let mut copy = Temporary::create(folder, &system::private())?;
        copy.file().write_all(bytes)?;
        copy.finish()?;
        system::sync_folder(folder);
        Ok(copy)
    };
    copy_in(folder).or_else(|cause: io::Error| {
        system::spare_folders().iter().find_map(|spare| copy_in(spare).ok()).ok_or(cause)
    })
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::*;

    /// A file on which the calls with these numbers fail, a write after half of its bytes.
    struct Flaky {
        bytes: Vec<u8>,
        failing: Range<usize>,
        calls: usize,
    }

    impl Flaky {
        fn next_call(&mut self) -> io::Result<()> {
            self.calls += 1;
            if self.failing.contains(&self.calls) { Err(io::Error::other("flaky")) } else { Ok(()) }
        }
    }

    impl Storage for Flaky {
        fn write_at(&mut self, offset: usize, bytes: &[u8]) -> io::Result<()> {
            let outcome = self.next_call();
            let bytes = if outcome.is_ok() { bytes } else { &bytes[..bytes.len() / 2] };
            self.bytes.resize(self.bytes.len().max(offset + bytes.len()), 0);
            self.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
            outcome
        }

        fn end_at(&mut self, length: usize) -> io::Result<()> {
            self.bytes.truncate(length);
            self.next_call()
        }
    }

    const OLD: &[u8] = b"old = 'text'\n";

    fn overwrite_failing(new: &[u8], failing: Range<usize>) -> (Result<(), Failure>, Vec<u8>) {
        let mut file = Flaky { bytes: OLD.to_vec(), failing, calls: 0 };
        (overwrite(&mut file, OLD, new, &std::env::temp_dir()), file.bytes)
    }

    #[test]
    fn a_failure_at_any_step_restores_the_old_bytes() {
        for new in [&b"a = 1\n"[..], b"a_longer_key = 'and a longer text'\n"] {
            for step in 1..=3 {
                let (outcome, bytes) = overwrite_failing(new, step..step + 1);
                assert!(matches!(outcome, Err(Failure::Io(_))));
                assert_eq!(bytes, OLD);
            }
            assert!(matches!(overwrite_failing(new, 0..0), (Ok(()), bytes) if bytes == new));
        }
    }

    #[test]
    fn a_failure_to_restore_keeps_the_copy() {
        let (Err(Failure::Damaged { copy, .. }), _) = overwrite_failing(b"a = 1\n", 2..9) else {
            panic!("the copy is not named");
        };
        assert_eq!(std::fs::read(&copy).unwrap(), OLD);
        std::fs::remove_file(copy).unwrap();
    }
}
