//! Binds the native method when the JVM loads the library.

use std::ffi::c_void;

use jni::errors::{Error, Result};
use jni::objects::JThrowable;
use jni::strings::JNIString;
use jni::sys::{JNI_ERR, JNI_VERSION_1_8, jint};
use jni::{Env, JavaVM, NativeMethod, jni_sig, jni_str};

/// Called by `System.load`.
///
/// # Safety
///
/// `vm` must be the running JVM.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn JNI_OnLoad(vm: *mut jni::sys::JavaVM, _: *mut c_void) -> jint {
    let registered = std::panic::catch_unwind(|| {
        // SAFETY: the JVM passes itself.
        unsafe { JavaVM::from_raw(vm) }.attach_current_thread(register)
    });
    if matches!(registered, Ok(Ok(()))) { JNI_VERSION_1_8 } else { JNI_ERR }
}

fn register(env: &mut Env<'_>) -> Result<()> {
    let name = JNIString::new(loading_class(env)?.replace('.', "/"));
    let class = env.find_class(&name)?;
    let signature = jni_str!("(IJ[B[I[C[I[Ljava/lang/Object;)J");
    // SAFETY: the signature is that of `crate::run` as a static method, and the JVM refuses it
    // unless the class declares the same.
    unsafe {
        let run = NativeMethod::from_raw_parts(jni_str!("run"), signature, crate::run as *mut _);
        env.register_native_methods(&class, &[run])
    }
}

/// The class that called `System.load`. Exported `Java_tomlrs_...` symbols would not be found
/// once a shaded jar has moved the class to another package.
fn loading_class(env: &mut Env<'_>) -> Result<String> {
    let throwable = env.new_object(jni_str!("java/lang/Throwable"), jni_sig!("()V"), &[])?;
    let frames = env.cast_local::<JThrowable>(throwable)?.get_stack_trace(env)?;
    for index in 0..frames.len(env)? {
        let class = env.with_local_frame(4, |env| {
            frames.get_element(env, index)?.get_class_name(env)?.try_to_string(env)
        })?;
        if !class.starts_with("java.") && !class.starts_with("jdk.") {
            return Ok(class);
        }
    }
    Err(Error::NullPtr("the caller of System.load"))
}
