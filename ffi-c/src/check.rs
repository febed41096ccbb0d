//! All errors of a text.

use std::ffi::c_char;

use crate::boundary::{ErrorOut, Text, sized};
use crate::error::Error;
use crate::options::{self, DecodeOptions};

/// The errors of one text, in its order.
pub struct Errors(Vec<Error>);

impl<'a> FromIterator<&'a tomlrs::Error> for Errors {
    fn from_iter<I: IntoIterator<Item = &'a tomlrs::Error>>(errors: I) -> Self {
        Self(errors.into_iter().map(Error::from).collect())
    }
}

/// Finds up to 100 errors in `length` bytes of TOML: none if it is valid, and first the one that
/// tomlrs_decode gives. The call itself fails only for a wrong argument. Free the list with
/// tomlrs_errors_free.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_check(
    text: *const c_char,
    length: usize,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<Errors>> {
    error.boxed(|| {
        // SAFETY: the text has this length, and the options are NULL or initialised.
        let (text, options) = unsafe { (sized(text, length, "text")?, options::read(options)?) };
        Ok(tomlrs::check_with(text, &options).iter().collect())
    })
}

/// As tomlrs_check, on a file. It also fails if that cannot be read.
#[unsafe(no_mangle)]
unsafe extern "C" fn tomlrs_check_file(
    file: Text,
    options: *const DecodeOptions,
    error: ErrorOut,
) -> Option<Box<Errors>> {
    error.boxed(|| {
        // SAFETY: the options are NULL or initialised.
        let (options, file) = (unsafe { options::read(options) }?, file.file()?);
        let found = tomlrs::check_with(&tomlrs::host::read_file(&file)?, &options);
        Ok(Errors(found.into_iter().map(|found| Error::from(&found.in_file(&file))).collect()))
    })
}

/// The number of errors; 0 for NULL.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_errors_length(errors: Option<&Errors>) -> usize {
    errors.map_or(0, |errors| errors.0.len())
}

/// The error at an index from 0, which lives as long as the list; NULL past the end.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_errors_at(errors: Option<&Errors>, index: usize) -> Option<&Error> {
    errors?.0.get(index)
}

/// Frees a list, with its errors.
#[unsafe(no_mangle)]
extern "C" fn tomlrs_errors_free(errors: Option<Box<Errors>>) {
    drop(errors);
}
