//! The JNI method `tomlrs.Native.run`.
//!
//! The JVM unloads the library with its class loader, provided that nothing here has a thread-local
//! with a destructor or a global reference. The `jni` crate has both, hence the bare `jni-sys`.

mod env;
mod load;

use std::sync::{Mutex, MutexGuard, PoisonError};

use corosensei::stack::DefaultStack;
use jni_sys::{JNIEnv, jbyteArray, jcharArray, jclass, jint, jintArray, jlong, jobjectArray};

use self::env::{Env, Thrown};
use crate::call::{Call, Text};
use crate::request::Bounds;

/// The core recurses, and HotSpot dies if native code takes more stack than it was promised: about
/// 80 kB on Linux and 28 kB on Windows. So a call switches to a stack of our own, which costs a few
/// instructions. Only the pages that it touches take memory.
const STACK_BYTES: usize = 4 << 20;

/// Calls at one time beyond this many make their own buffers and stack.
const MOST_SPARES: usize = 32;

/// What a call needs and the next can use again.
struct Spare {
    call: Box<Call>,
    stack: DefaultStack,
}

fn spares() -> MutexGuard<'static, Vec<Spare>> {
    static SPARES: Mutex<Vec<Spare>> = Mutex::new(Vec::new());
    SPARES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs one operation. `reply` receives a flat buffer and text, where there is any. ASCII text
/// that fits `room` is written there, and its length into `bounds[0]`.
///
/// # Safety
///
/// The JVM calls it with the declared types. `handle` is as [`Call::answer`] needs it:
/// `NativeDocument` holds its lock for the call, and `typedSave` keeps its handle to itself.
unsafe extern "system" fn run(
    env: *mut JNIEnv,
    _class: jclass,
    operation: jint,
    handle: jlong,
    source: jbyteArray,
    words: jintArray,
    text: jcharArray,
    bounds: jintArray,
    room: jbyteArray,
    reply: jobjectArray,
) -> jlong {
    // SAFETY: the JVM passes the environment of this thread.
    let env = unsafe { Env::new(env) };
    let serve = || -> Result<jlong, Thrown> {
        let Spare { mut call, mut stack } = take_spare(env)?;
        let request = &mut call.request;
        let mut fields = [0; 7];
        // SAFETY: each array is null or has the type of its buffer.
        unsafe {
            if !bounds.is_null() {
                env.read(bounds, bytemuck::cast_slice_mut::<i32, u32>(&mut fields))?;
            }
            request.bounds = Bounds::from(fields);
            env.read_into(source, env.length(source), &mut request.source)?;
            env.read_into(words, request.bounds.end.words, &mut request.words)?;
            env.read_into(text, request.bounds.end.text, &mut request.text)?;
        }

        let lent = &mut *call;
        // SAFETY: the caller's promise about `handle`.
        let answer =
            corosensei::on_stack(&mut stack, move || unsafe { { lent }.answer(operation, handle) });

        // SAFETY: `reply` is an `Object[2]`, and there is no `room` without `bounds`.
        unsafe {
            if let Some(words) = answer.words {
                env.store(reply, 0, words)?;
            }
            match answer.text {
                Some(Text::Ascii(bytes)) if !room.is_null() && bytes.len() <= env.length(room) => {
                    env.write(room, bytes)?;
                    env.write(bounds, &[bytes.len() as u32])?;
                    env.put(reply, 1, room)?;
                }
                Some(Text::Ascii(bytes)) => env.store(reply, 1, bytes)?,
                Some(Text::Utf16(units)) => env.store(reply, 1, units)?,
                None => {}
            }
        }
        let number = answer.number;
        if answer.is_large {
            *call = Call::default();
        }
        let mut spares = spares();
        if spares.len() < MOST_SPARES {
            spares.push(Spare { call, stack });
        }
        Ok(number)
    };
    // After an exception the JVM ignores the number.
    serve().unwrap_or(0)
}

fn take_spare(env: Env) -> Result<Spare, Thrown> {
    if let Some(spare) = spares().pop() {
        return Ok(spare);
    }
    let stack = DefaultStack::new(STACK_BYTES).map_err(|_| env.throw_out_of_memory())?;
    Ok(Spare { call: Box::default(), stack })
}
