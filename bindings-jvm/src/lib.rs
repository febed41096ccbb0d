//! The native half of the JVM package: one JNI method, `tomlrs.Native.run`, that carries a
//! request in and a reply out. The Kotlin half is in `tomlrs/src/main/kotlin/tomlrs/boundary`.

mod arguments;
mod edits;
mod operations;
mod register;
mod request;
mod stack;
mod utf16;

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use jni::errors::{Error as JniError, JniError as JniCode, ThrowRuntimeExAndDefault};
use jni::objects::{
    JByteArray, JCharArray, JClass, JIntArray, JObjectArray, JPrimitiveArray, TypeArray,
};
use jni::sys::{jint, jlong};
use jni::{Env, EnvUnowned, jni_str};
use tomlrs::{Error, ErrorKind};

use crate::operations::{Reply, Workshop};
use crate::request::{Bounds, Request};

/// The number of a reply that holds an error. No document has this address.
const FAILED: jlong = -1;

/// After a larger request the thread's buffers are freed instead of kept.
const KEPT_BYTES: usize = 4 << 20;

thread_local! {
    static SPARE: Cell<Option<Box<(Request, Workshop)>>> = const { Cell::new(None) };
}

/// Runs one operation. `reply` receives a flat buffer and text, where there is any.
extern "system" fn run<'local>(
    mut env: EnvUnowned<'local>,
    _class: JClass<'local>,
    operation: jint,
    document: jlong,
    source: JByteArray<'local>,
    words: JIntArray<'local>,
    text: JCharArray<'local>,
    bounds: JIntArray<'local>,
    reply: JObjectArray<'local>,
) -> jlong {
    let serve = |env: &mut Env<'local>| {
        let mut buffers = SPARE.take().unwrap_or_default();
        let (request, workshop) = &mut *buffers;
        request.bounds = Bounds::default();
        if !bounds.is_null() {
            let mut fields = [0; 5];
            bounds.get_region(env, 0, &mut fields)?;
            request.bounds = Bounds::from(fields);
        }
        let source_length = if source.is_null() { 0 } else { source.len(env)? };
        copy_in(env, &source, source_length, &mut request.source)?;
        copy_in(env, &words, request.bounds.all_words, &mut request.words)?;
        copy_in(env, &text, request.bounds.all_text, &mut request.text)?;

        // SAFETY: `NativeDocument` passes an address that it got from us and has not freed, and
        // holds its lock for the call; all other callers pass zero.
        let perform = || unsafe { workshop.perform(operation, document, request) };
        let outcome = catch_unwind(AssertUnwindSafe(perform)).unwrap_or_else(|panic| {
            let message = panic.downcast_ref::<String>().map(String::as_str);
            let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
            Err(Error::new(ErrorKind::Internal, format!("a bug in tomlrs: {message}")))
        });
        let (number, words, text) = match &outcome {
            Ok(Reply::Number(number)) => (*number, None, None),
            Ok(Reply::Text) => (0, None, Some(workshop.text.as_str())),
            Ok(Reply::Flat) => (0, Some(workshop.flat.words()), Some(workshop.flat.side_text())),
            Err(error) => {
                workshop.flat.write_error(error, &request.source);
                (FAILED, Some(workshop.flat.words()), Some(workshop.flat.side_text()))
            }
        };
        if let Some(words) = words {
            copy_out::<jint>(env, bytemuck::cast_slice(words), &reply, 0)?;
        }
        if let Some(text) = text.filter(|text| words.is_none() || !text.is_empty()) {
            if text.is_ascii() {
                copy_out::<i8>(env, bytemuck::cast_slice(text.as_bytes()), &reply, 1)?;
            } else {
                copy_out::<u16>(env, utf16::transcode(text, &mut request.text), &reply, 1)?;
            }
        }
        if request.size() + words.map_or(0, size_of_val) + text.map_or(0, str::len) <= KEPT_BYTES {
            SPARE.set(Some(buffers));
        }
        Ok::<_, JniError>(number)
    };
    env.with_env(serve).resolve::<ThrowRuntimeExAndDefault>()
}

/// Copies instead of pinning, which would hold up the garbage collector for the whole call.
fn copy_in<J: TypeArray + bytemuck::Pod, T: bytemuck::Pod>(
    env: &Env<'_>,
    array: &JPrimitiveArray<'_, J>,
    length: usize,
    buffer: &mut Vec<T>,
) -> Result<(), JniError> {
    buffer.resize(length, T::zeroed());
    if length == 0 {
        return Ok(());
    }
    array.get_region(env, 0, bytemuck::cast_slice_mut(buffer))
}

fn copy_out<J: TypeArray>(
    env: &mut Env<'_>,
    content: &[J],
    reply: &JObjectArray<'_>,
    slot: usize,
) -> Result<(), JniError> {
    let array = match JPrimitiveArray::<J>::new(env, content.len()) {
        // The jni crate has cleared the JVM's own error.
        Err(JniError::JniCall(JniCode::NoMemory | JniCode::InvalidArguments)) => {
            let class = jni_str!("java/lang/OutOfMemoryError");
            env.throw_new(class, jni_str!("no room for the result of tomlrs"))?;
            return Err(JniError::JavaException);
        }
        array => array?,
    };
    array.set_region(env, 0, content)?;
    reply.set_element(env, slot, &array)
}
