//! The few functions of JNI that we call.

use std::ffi::{CStr, CString, c_void};
use std::ptr::null_mut;

use bytemuck::Pod;
use jni_sys::{JNI_OK, JNIEnv, JNINativeMethod, jarray, jobject, jobjectArray, jsize, jvalue};

/// A Java exception is pending, which the JVM throws when the native method returns.
pub struct Thrown;

macro_rules! call {
    ($env:expr, $function:ident $(, $argument:expr)*) => {
        ((**$env.0).v1_2.$function)($env.0 $(, $argument)*)
    };
}

/// The environment of the thread that is in one of our native methods.
#[derive(Clone, Copy)]
pub struct Env(*mut JNIEnv);

/// A type that stands for one of Java's primitives of its size.
pub trait Element: Pod {
    /// # Safety
    ///
    /// `array` is a Java array of this type.
    unsafe fn read(env: Env, array: jarray, out: &mut [Self]);

    /// # Safety
    ///
    /// As for [`Element::read`].
    unsafe fn write(env: Env, array: jarray, content: &[Self]);

    /// Null, with an exception pending, if the heap has no room.
    fn new_array(env: Env, length: jsize) -> jarray;
}

macro_rules! element {
    ($type:ty, $new:ident, $get:ident, $set:ident) => {
        impl Element for $type {
            unsafe fn read(env: Env, array: jarray, out: &mut [Self]) {
                // SAFETY: the JVM checks the length against the array's.
                unsafe { call!(env, $get, array, 0, out.len() as jsize, out.as_mut_ptr().cast()) }
            }

            unsafe fn write(env: Env, array: jarray, content: &[Self]) {
                let length = content.len() as jsize;
                // SAFETY: as above.
                unsafe { call!(env, $set, array, 0, length, content.as_ptr().cast()) }
            }

            fn new_array(env: Env, length: jsize) -> jarray {
                // SAFETY: it takes any length.
                unsafe { call!(env, $new, length) }
            }
        }
    };
}

element!(u8, NewByteArray, GetByteArrayRegion, SetByteArrayRegion);
element!(u16, NewCharArray, GetCharArrayRegion, SetCharArrayRegion);
element!(u32, NewIntArray, GetIntArrayRegion, SetIntArrayRegion);

impl Env {
    /// # Safety
    ///
    /// `env` is this thread's, and the result is used only until the native method returns.
    pub unsafe fn new(env: *mut JNIEnv) -> Self {
        Self(env)
    }

    fn check(self) -> Result<(), Thrown> {
        // SAFETY: it may be called in any state.
        if unsafe { call!(self, ExceptionCheck) } { Err(Thrown) } else { Ok(()) }
    }

    fn checked(self, object: jobject) -> Result<jobject, Thrown> {
        self.check().map(|()| object)
    }

    pub fn throw_out_of_memory(self) -> Thrown {
        if let Ok(class) = self.find_class(c"java/lang/OutOfMemoryError") {
            // SAFETY: the class is a Throwable, and the message a C string.
            unsafe { call!(self, ThrowNew, class, c"no room for a call of tomlrs".as_ptr()) };
        }
        Thrown
    }

    /// # Safety
    ///
    /// `array` is null or a Java array.
    pub unsafe fn length(self, array: jarray) -> usize {
        // SAFETY: the caller's promise.
        if array.is_null() { 0 } else { unsafe { call!(self, GetArrayLength, array) as usize } }
    }

    /// Copies the start of `array`. Pinning it would hold up the garbage collector for the whole call.
    ///
    /// # Safety
    ///
    /// `array` is a Java array of `T`, unless `out` is empty.
    pub unsafe fn read<T: Element>(self, array: jarray, out: &mut [T]) -> Result<(), Thrown> {
        if out.is_empty() {
            return Ok(());
        }
        // SAFETY: the caller's promise.
        unsafe { T::read(self, array, out) };
        self.check()
    }

    /// # Safety
    ///
    /// As for [`Env::read`].
    pub unsafe fn read_into<T: Element>(
        self,
        array: jarray,
        length: usize,
        buffer: &mut Vec<T>,
    ) -> Result<(), Thrown> {
        let more = length.saturating_sub(buffer.len());
        buffer.try_reserve(more).map_err(|_| self.throw_out_of_memory())?;
        buffer.resize(length, T::zeroed());
        // SAFETY: the caller's promise.
        unsafe { self.read(array, buffer) }
    }

    /// Overwrites the start of `array`.
    ///
    /// # Safety
    ///
    /// `array` is a Java array of `T`.
    pub unsafe fn write<T: Element>(self, array: jarray, content: &[T]) -> Result<(), Thrown> {
        // SAFETY: the caller's promise.
        unsafe { T::write(self, array, content) };
        self.check()
    }

    /// Puts a new array with `content` into `objects`.
    ///
    /// # Safety
    ///
    /// `objects` is an `Object[]`.
    pub unsafe fn store<T: Element>(
        self,
        objects: jobjectArray,
        index: jsize,
        content: &[T],
    ) -> Result<(), Thrown> {
        let length = jsize::try_from(content.len()).map_err(|_| self.throw_out_of_memory())?;
        let array = self.checked(T::new_array(self, length))?;
        // SAFETY: the array is one of `T`, and `objects` is as the caller promises.
        unsafe { self.write(array, content).and_then(|()| self.put(objects, index, array)) }
    }

    /// # Safety
    ///
    /// `objects` is an `Object[]`, and `array` a Java array.
    pub unsafe fn put(
        self,
        objects: jobjectArray,
        index: jsize,
        array: jarray,
    ) -> Result<(), Thrown> {
        // SAFETY: the caller's promise; the JVM checks the index.
        unsafe { call!(self, SetObjectArrayElement, objects, index, array) };
        self.check()
    }

    /// While the library loads, this asks the class loader that loads it and no other.
    fn find_class(self, name: &CStr) -> Result<jobject, Thrown> {
        // SAFETY: the name is a C string.
        self.checked(unsafe { call!(self, FindClass, name.as_ptr()) })
    }

    /// `System.getProperty`, in JNI's encoding.
    pub fn property(self, name: &CStr) -> Result<Option<CString>, Thrown> {
        let system = self.find_class(c"java/lang/System")?;
        let (method, signature) = (c"getProperty", c"(Ljava/lang/String;)Ljava/lang/String;");
        // SAFETY: the method takes and gives a string, and each step is checked before the next.
        unsafe {
            let method =
                call!(self, GetStaticMethodID, system, method.as_ptr(), signature.as_ptr());
            self.check()?;
            let name = jvalue { l: self.checked(call!(self, NewStringUTF, name.as_ptr()))? };
            let value =
                self.checked(call!(self, CallStaticObjectMethodA, system, method, &name))?;
            if value.is_null() {
                return Ok(None);
            }
            let characters = call!(self, GetStringUTFChars, value, null_mut());
            if characters.is_null() {
                return Err(Thrown);
            }
            let text = CStr::from_ptr(characters).to_owned();
            call!(self, ReleaseStringUTFChars, value, characters);
            Ok(Some(text))
        }
    }

    /// # Safety
    ///
    /// `function` is a native method with that signature.
    pub unsafe fn register(
        self,
        class: &CStr,
        name: &CStr,
        signature: &CStr,
        function: *mut c_void,
    ) -> Result<(), Thrown> {
        let class = self.find_class(class)?;
        let method = JNINativeMethod {
            name: name.as_ptr().cast_mut(),
            signature: signature.as_ptr().cast_mut(),
            fnPtr: function,
        };
        // SAFETY: the JVM refuses the signature unless the class declares the same.
        let status = unsafe { call!(self, RegisterNatives, class, &method, 1) };
        if status == JNI_OK { Ok(()) } else { Err(Thrown) }
    }
}
