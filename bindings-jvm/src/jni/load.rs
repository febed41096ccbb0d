//! What the JVM calls when it loads and unloads the library.

use std::ffi::{CStr, c_void};
use std::ptr::null_mut;

use jni_sys::{JNI_ERR, JNI_OK, JNI_VERSION_1_6, JavaVM, jint};

use super::env::Env;
use crate::handles;

/// While it loads us, the Kotlin half puts the name of its class here. Exported `Java_tomlrs_...`
/// symbols would not be found once a shaded jar has moved that class to another package.
const CLASS_PROPERTY: &CStr = c"tomlrs.loading.class";

/// Binds the native method.
///
/// # Safety
///
/// `vm` must be the running JVM.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn JNI_OnLoad(vm: *mut JavaVM, _: *mut c_void) -> jint {
    let mut env = null_mut();
    // SAFETY: the JVM passes itself, on a thread of its own.
    let env = unsafe {
        if ((**vm).v1_2.GetEnv)(vm, &mut env, JNI_VERSION_1_6) != JNI_OK {
            return JNI_ERR;
        }
        Env::new(env.cast())
    };
    let Ok(class) = env.property(CLASS_PROPERTY) else { return JNI_ERR };
    let class = class.as_deref().unwrap_or(c"tomlrs/Native");
    let signature = c"(IJ[B[I[C[I[B[Ljava/lang/Object;)J";
    // SAFETY: the signature is that of `run` as a static method.
    let registered = unsafe { env.register(class, c"run", signature, super::run as *mut c_void) };
    if registered.is_ok() { JNI_VERSION_1_6 } else { JNI_ERR }
}

/// Frees all that the library holds.
///
/// # Safety
///
/// No call is running and none follows: the class loader has been collected.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn JNI_OnUnload(_: *mut JavaVM, _: *mut c_void) {
    *super::spares() = Vec::new();
    // SAFETY: the objects that held the handles went with their class loader.
    unsafe { handles::free_all() };
}
