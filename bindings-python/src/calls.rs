//! Calls into Python code: hooks, imports and the package's own modules.
//!
//! Before Python 3.14, a daemon thread that wakes during shutdown is ended by `pthread_exit`, which
//! unwinds its stack. Our frames would then free objects without the GIL, and crash the process.
//! These calls put such a thread to sleep instead, as later versions do.

use std::ffi::{CStr, c_char};
use std::hint::black_box;
use std::{mem, ptr, thread};

use pyo3::ffi::{self, PyObject};
use pyo3::prelude::*;

type Object<'py> = Bound<'py, PyAny>;

pub fn call<'py, const N: usize>(
    function: &Object<'py>,
    arguments: [&Object<'py>; N],
) -> PyResult<Object<'py>> {
    type Declared = unsafe extern "C" fn(*mut PyObject, ...) -> *mut PyObject;
    type Unwinding = unsafe extern "C-unwind" fn(*mut PyObject, ...) -> *mut PyObject;
    const { assert!(N <= 4) };
    let nth = |index: usize| arguments.get(index).map_or(ptr::null_mut(), |each| each.as_ptr());
    // SAFETY: the two types differ only in unwinding, the arguments are alive and end in a null,
    // and the result is a new reference or null.
    unsafe {
        let call = mem::transmute::<Declared, Unwinding>(ffi::PyObject_CallFunctionObjArgs);
        let (call, end) = (black_box(call), ptr::null_mut::<PyObject>());
        let result =
            never_unwinding(|| call(function.as_ptr(), nth(0), nth(1), nth(2), nth(3), end));
        Bound::from_owned_ptr_or_err(function.py(), result)
    }
}

pub fn import<'py>(py: Python<'py>, module: &CStr) -> PyResult<Object<'py>> {
    type Declared = unsafe extern "C" fn(*const c_char) -> *mut PyObject;
    type Unwinding = unsafe extern "C-unwind" fn(*const c_char) -> *mut PyObject;
    // SAFETY: the two types differ only in unwinding, and the result is a new reference or null.
    unsafe {
        let import = black_box(mem::transmute::<Declared, Unwinding>(ffi::PyImport_ImportModule));
        Bound::from_owned_ptr_or_err(py, never_unwinding(|| import(module.as_ptr())))
    }
}

/// The callers hide their function in a `black_box`, or the compiler would see from its declaration
/// that it cannot unwind, and drop the guard.
fn never_unwinding<T>(work: impl FnOnce() -> T) -> T {
    struct Sleep;

    impl Drop for Sleep {
        fn drop(&mut self) {
            loop {
                thread::park();
            }
        }
    }

    let guard = Sleep;
    let result = work();
    mem::forget(guard);
    result
}
