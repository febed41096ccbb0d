//! Text as the readers take it.

use crate::{MAX_INPUT_SIZE, Result, diagnose};

pub(crate) const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// The offset after any byte-order mark.
pub(crate) fn text_start(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// A string, or bytes that must be UTF-8.
pub trait Input: sealed::Text {}

impl<T: sealed::Text + ?Sized> Input for T {}

/// The input as a string, or the error that any reader would give for its size or encoding.
pub fn text_of(input: &(impl Input + ?Sized)) -> Result<&str> {
    input.text()
}

fn check_size(size: usize) -> Result<()> {
    if size > MAX_INPUT_SIZE { Err(diagnose::too_large()) } else { Ok(()) }
}

mod sealed {
    use super::{Result, check_size, diagnose};

    pub trait Text {
        fn text(&self) -> Result<&str>;
    }

    impl Text for str {
        fn text(&self) -> Result<&str> {
            check_size(self.len()).map(|()| self)
        }
    }

    impl Text for [u8] {
        fn text(&self) -> Result<&str> {
            check_size(self.len())?;
            str::from_utf8(self).map_err(|error| diagnose::not_utf8(self, error.valid_up_to()))
        }
    }

    impl<const N: usize> Text for [u8; N] {
        fn text(&self) -> Result<&str> {
            self.as_slice().text()
        }
    }

    macro_rules! through_deref {
        ($([$($generics:tt)*] $type:ty),*) => {$(
            impl<$($generics)*> Text for $type {
                fn text(&self) -> Result<&str> {
                    (**self).text()
                }
            }
        )*};
    }
    through_deref!(
        [] String,
        [] Vec<u8>,
        [T: Text + ?Sized] &T,
        [T: Text + ?Sized] Box<T>,
        [T: Text + ToOwned + ?Sized] std::borrow::Cow<'_, T>
    );
}
