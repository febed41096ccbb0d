//! The JNI method `tomlrs.Native.run`.
//!
//! The JVM unloads the library with its class loader. That needs two things of us: no thread is
//! attached, which would give it a thread-local with a destructor, and no global reference is made
//! to one of our classes.

use std::ffi::c_void;
use std::sync::{Mutex, MutexGuard, PoisonError};

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use corosensei::stack::DefaultStack;
use jni::errors::{Error, JniError, Result, ThrowRuntimeExAndDefault};
use jni::exceptions::JOutOfMemoryError;
use jni::objects::{
    JByteArray, JCharArray, JClass, JIntArray, JObjectArray, JPrimitiveArray, JString, JThrowable,
    TypeArray,
};
use jni::refs::{LoaderContext, Reference};
use jni::strings::JNIString;
use jni::sys::{JNI_ERR, JNI_VERSION_1_6, jbyte, jchar, jint, jlong};
use jni::{Env, EnvUnowned, JavaVM, NativeMethod, jni_sig, jni_str};

use crate::call::{Call, Text};

/// The core recurses, and HotSpot dies if native code takes more stack than it was promised: about
/// 80 kB on Linux and 28 kB on Windows. So a call switches to a stack of our own, which costs a few
/// instructions. Only the pages that it touches take memory.
const STACK_BYTES: usize = 4 << 20;

/// Calls at one time beyond this many make their own buffers and stack.
const MOST_SPARES: usize = 32;

/// While it loads us, the Kotlin half puts the name of its class here. Exported `Java_tomlrs_...`
/// symbols would not be found once a shaded jar has moved that class to another package.
const CLASS_PROPERTY: &str = "tomlrs.loading.class";

/// The low bits of the result of [`run`]: one more than the length of the text in its room, or zero.
const ROOM_BITS: u32 = 22;

const NO_MEMORY: Error = Error::JniCall(JniError::NoMemory);

/// What a call needs and the next can use again.
struct Spare {
    call: Box<Call>,
    stack: DefaultStack,
}

fn spares() -> MutexGuard<'static, Vec<Spare>> {
    static SPARES: Mutex<Vec<Spare>> = Mutex::new(Vec::new());
    SPARES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn take_spare() -> Result<Spare> {
    if let Some(spare) = spares().pop() {
        return Ok(spare);
    }
    let stack = DefaultStack::new(STACK_BYTES).map_err(|_| NO_MEMORY)?;
    Ok(Spare { call: Box::default(), stack })
}

/// Binds the native method.
///
/// # Safety
///
/// `vm` must be the running JVM.
#[unsafe(no_mangle)]
pub unsafe extern "system" fn JNI_OnLoad(vm: *mut jni::sys::JavaVM, _: *mut c_void) -> jint {
    // SAFETY: the caller's promise.
    let vm = unsafe { JavaVM::from_raw(vm) };
    vm.with_local_frame(8, register).map_or(JNI_ERR, |()| JNI_VERSION_1_6)
}

/// While the library loads, `find_class` asks the class loader that loads it and no other.
fn register(env: &mut Env<'_>) -> Result<()> {
    // The crate looks a class up when it first needs it, and cannot once the heap is full.
    JOutOfMemoryError::lookup_class(env, &LoaderContext::None)?;
    JThrowable::lookup_class(env, &LoaderContext::None)?;
    let system = env.find_class(jni_str!("java/lang/System"))?;
    let (property, usual) = (env.new_string(CLASS_PROPERTY)?, env.new_string("tomlrs/Native")?);
    let signature = jni_sig!((JString, JString) -> JString);
    let arguments = [(&property).into(), (&usual).into()];
    let name = env.call_static_method(&system, jni_str!("getProperty"), signature, &arguments)?;
    let name = env.cast_local::<JString>(name.l()?)?.try_to_string(env)?;
    let class = env.find_class(JNIString::new(name))?;
    let signature = jni_str!("(IJ[BI[II[CI[BI[Ljava/lang/Object;)J");
    // SAFETY: the signature is that of `run` as a static method.
    unsafe {
        let method = NativeMethod::from_raw_parts(jni_str!("run"), signature, run as *mut c_void);
        env.register_native_methods(&class, &[method])
    }
}

/// Frees all that the library holds, once its class loader has been collected.
#[unsafe(no_mangle)]
pub extern "system" fn JNI_OnUnload(_: *mut jni::sys::JavaVM, _: *mut c_void) {
    *spares() = Vec::new();
    tomlrs::host::boundary::free_all();
}

/// Runs one operation. `reply` receives a flat buffer and text, where there is any. ASCII text
/// that fits `room` is written there. The result is the answer's number above [`ROOM_BITS`].
///
/// Each call back into the JVM costs a tenth of a small decoding, so sizes come as arguments.
extern "system" fn run<'local>(
    mut env: EnvUnowned<'local>,
    _class: JClass<'local>,
    operation: jint,
    handle: jlong,
    source: JByteArray<'local>,
    source_size: jint,
    words: JIntArray<'local>,
    word_count: jint,
    text: JCharArray<'local>,
    text_length: jint,
    room: JByteArray<'local>,
    room_size: jint,
    reply: JObjectArray<'local>,
) -> jlong {
    let serve = |env: &mut Env<'local>| {
        let Spare { mut call, mut stack } = take_spare()?;
        read(env, &source, source_size, &mut call.source)?;
        read(env, &words, word_count, &mut call.words)?;
        read(env, &text, text_length, &mut call.text)?;

        let lent = &mut *call;
        let answer = corosensei::on_stack(&mut stack, move || { lent }.answer(operation, handle));

        if let Some(words) = answer.words {
            store::<jint>(env, &reply, 0, cast_slice(words))?;
        }
        let mut result = answer.number << ROOM_BITS;
        match answer.text {
            Some(Text::Ascii(bytes)) if !room.is_null() && bytes.len() <= room_size as usize => {
                room.set_region(env, 0, cast_slice(bytes))?;
                result |= bytes.len() as jlong + 1;
            }
            Some(Text::Ascii(bytes)) => store::<jbyte>(env, &reply, 1, cast_slice(bytes))?,
            Some(Text::Utf16(units)) => store::<jchar>(env, &reply, 1, units)?,
            None => {}
        }
        if answer.is_large {
            *call = Call::default();
        }
        let mut spares = spares();
        if spares.len() < MOST_SPARES {
            spares.push(Spare { call, stack });
        }
        Ok(result)
    };
    let outcome = env.with_env(|env| serve(env).or_else(|error| throw_if_full(env, error)));
    outcome.resolve::<ThrowRuntimeExAndDefault>()
}

fn throw_if_full(env: &mut Env<'_>, error: Error) -> Result<jlong> {
    if matches!(error, Error::JniCall(JniError::NoMemory)) {
        let class = env.find_class(jni_str!("java/lang/OutOfMemoryError"))?;
        env.throw_new(&class, jni_str!("no room for a call of tomlrs"))?;
    }
    Err(error)
}

/// Copies the start of `array`. Pinning it would hold up the garbage collector for the whole call.
fn read<J: TypeArray + Pod, T: Pod>(
    env: &Env<'_>,
    array: &JPrimitiveArray<'_, J>,
    length: jint,
    buffer: &mut Vec<T>,
) -> Result<()> {
    let length = length as usize;
    buffer.try_reserve(length.saturating_sub(buffer.len())).map_err(|_| NO_MEMORY)?;
    buffer.resize(length, T::zeroed());
    if length == 0 { Ok(()) } else { array.get_region(env, 0, cast_slice_mut(buffer)) }
}

/// Puts a new array with `content` into `reply`.
fn store<'local, J: TypeArray>(
    env: &mut Env<'local>,
    reply: &JObjectArray<'local>,
    index: usize,
    content: &[J],
) -> Result<()> {
    let array = JPrimitiveArray::<J>::new(env, content.len()).map_err(|_| NO_MEMORY)?;
    array.set_region(env, 0, content)?;
    reply.set_element(env, index, &array)
}
