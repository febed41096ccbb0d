//! A reference from one part of a decoded tree to another.

use std::ops::Deref;
use std::ptr::NonNull;

/// What it points to is borrowed only for as long as it is borrowed itself. It is neither `Copy` nor
/// `Clone`, so it cannot leave the tree.
pub struct InTree<T: ?Sized>(NonNull<T>);

impl<T: ?Sized> InTree<T> {
    /// # Safety
    ///
    /// `target` stays in place and unchanged for as long as the result can be reached.
    #[inline(always)]
    pub unsafe fn new(target: &T) -> Self {
        Self(target.into())
    }
}

impl<T: ?Sized> Deref for InTree<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: `new` was promised that the target is still there.
        unsafe { self.0.as_ref() }
    }
}

// SAFETY: it acts as a shared reference.
unsafe impl<T: ?Sized + Sync> Send for InTree<T> {}
// SAFETY: likewise.
unsafe impl<T: ?Sized + Sync> Sync for InTree<T> {}
