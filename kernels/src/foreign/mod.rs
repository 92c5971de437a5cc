//! Shared libraries, calls of C functions, and C's calls of Julia functions. All trust the program, so a sandbox denies them.
//! Calls go through libffi; without the cargo feature `ffi` they throw.

#[cfg(feature = "ffi")]
mod callbacks;
#[cfg(feature = "ffi")]
mod calls;
#[cfg(feature = "ffi")]
mod signatures;

use julienne_runtime::{Outcome, Runtime, Value, builtins};
use std::ffi::{CStr, CString, c_void};

/// The C types of a function's result and arguments, as Julia types.
#[cfg_attr(not(feature = "ffi"), expect(dead_code))]
struct Declaration<'a> {
    result: Value,
    arguments: &'a [Value],
    /// How many arguments come before the variadic ones.
    fixed: usize,
}

#[cfg(feature = "ffi")]
use {callbacks::callback, calls::call};

#[cfg(not(feature = "ffi"))]
fn call(rt: &mut Runtime, _: u64, _: Declaration, _: &[Value]) -> Outcome {
    Err(rt.error("ccall is not supported: this engine was built without the feature `ffi`"))
}

#[cfg(not(feature = "ffi"))]
fn callback(rt: &mut Runtime, _: Value, _: Declaration) -> Outcome<u64> {
    Err(rt.error("@cfunction is not supported: this engine was built without the feature `ffi`"))
}

fn permit(rt: &mut Runtime, function: &str) -> Outcome<()> {
    if rt.sandboxed { Err(rt.denied(function)) } else { Ok(()) }
}

fn c_string(rt: &mut Runtime, text: &[u8]) -> Outcome<CString> {
    CString::new(text).map_err(|_| rt.argument_error("embedded NULs are not allowed in C strings"))
}

builtins! {
    pub static KERNELS;

    /// The handle of a shared library, or 0. With no path, that of the process.
    System fn _library_open(rt, path: Option<&[u8]>, is_global: bool) -> Outcome<u64> {
        let path = path.map(|path| c_string(rt, path)).transpose()?;
        let flags = libc::RTLD_LAZY | if is_global { libc::RTLD_GLOBAL } else { libc::RTLD_LOCAL };
        // SAFETY: the path is null or a C string. What the library runs as it loads is the program's responsibility.
        Ok(unsafe { libc::dlopen(path.as_deref().map_or(std::ptr::null(), CStr::as_ptr), flags) } as u64)
    }

    /// The address of a symbol, or 0.
    System fn _library_symbol(rt, handle: u64, name: &[u8]) -> Outcome<u64> {
        let name = c_string(rt, name)?;
        // SAFETY: the program has promised that the handle is that of an open library.
        Ok(unsafe { libc::dlsym(handle as *mut c_void, name.as_ptr()) } as u64)
    }

    System fn _library_close(_rt, handle: u64) -> bool {
        // SAFETY: the program has promised that the handle is that of an open library, whose code is no longer in use.
        handle != 0 && unsafe { libc::dlclose(handle as *mut c_void) } == 0
    }

    /// Why the last of these kernels failed.
    System fn _library_error(_rt) -> Vec<u8> {
        // SAFETY: `dlerror` gives null or a C string, which is copied before any other call could replace it.
        unsafe { libc::dlerror().as_ref().map_or(Vec::new(), |text| CStr::from_ptr(text).to_bytes().to_vec()) }
    }

    /// Calls the C function at `address`. The values are already converted to `arguments`.
    Any fn _ccall(rt, address: u64, result: Value, arguments: &[Value], fixed: usize; values) -> Outcome {
        permit(rt, "ccall")?;
        call(rt, address, Declaration { result, arguments, fixed }, values)
    }

    /// The address of a C function that calls `function`. It is valid for the life of the engine.
    Any fn _cfunction(rt, function: Value, result: Value, arguments: &[Value]) -> Outcome<u64> {
        permit(rt, "@cfunction")?;
        callback(rt, function, Declaration { result, arguments, fixed: arguments.len() })
    }
}
