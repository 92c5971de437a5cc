//! `@cfunction`: machine code that C can call, which calls a Julia function in the newest world.
//! After a callback throws, it and any other give zeros until the `ccall` that led to them returns.

use super::Declaration;
use super::signatures::{Passing, Signature};
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::{Outcome, Runtime, Value};
use libffi::low::ffi_cif;
use libffi::middle::Closure;
use std::ffi::c_void;

struct Target {
    runtime: *mut Runtime,
    /// The function, then the result type, then the argument types.
    key: Vec<Value>,
    result: Passing,
    arguments: Vec<Passing>,
}

struct Callback {
    /// Borrows `target`, and is dropped before it.
    code: Closure<'static>,
    target: Box<Target>,
}

#[derive(Default)]
pub(super) struct Callbacks {
    made: Vec<Callback>,
    pub has_thrown: bool,
}

impl Attachment for Callbacks {
    fn trace(&self, tracer: &mut Tracer) {
        self.made.iter().for_each(|callback| tracer.values(&callback.target.key));
    }
}

impl Callback {
    fn address(&self) -> u64 {
        *self.code.code_ptr() as usize as u64
    }
}

pub(super) fn callback(rt: &mut Runtime, function: Value, declaration: Declaration) -> Outcome<u64> {
    let key = [&[function, declaration.result], declaration.arguments].concat();
    let is_same = |other: &[Value]| other.len() == key.len() && other.iter().zip(&key).all(|(a, b)| a.egal(*b));
    if let Some(known) = rt.extension::<Callbacks>().made.iter().find(|known| is_same(&known.target.key)) {
        return Ok(known.address());
    }
    let Signature { interface, result, arguments } = Signature::new(rt, &declaration)?;
    let target = Box::new(Target { runtime: rt, key, result, arguments });
    // SAFETY: the box keeps the target at this address for as long as the closure exists.
    let borrowed = unsafe { std::ptr::NonNull::from(&*target).as_ref() };
    let code =
        Closure::try_new(interface, enter, borrowed).map_err(|_| rt.error("@cfunction: no executable memory"))?;
    let callback = Callback { code, target };
    let address = callback.address();
    rt.extension::<Callbacks>().made.push(callback);
    Ok(address)
}

/// # Safety
/// C must call it with the declared arguments, from inside a `ccall` of the engine that made it.
unsafe extern "C" fn enter(_: &ffi_cif, result: &mut u64, arguments: *const *const c_void, target: &Target) {
    // SAFETY: the engine is suspended in `ccall`, and libffi gives the address of each argument.
    let (rt, arguments) =
        unsafe { (&mut *target.runtime, std::slice::from_raw_parts(arguments, target.arguments.len())) };
    let mut words = vec![0; target.result.size().div_ceil(8)];
    if !rt.extension::<Callbacks>().has_thrown {
        // SAFETY: by the caller's promise.
        match unsafe { run(rt, target, arguments) } {
            Ok(encoded) => words = encoded,
            Err(_) => rt.extension::<Callbacks>().has_thrown = true,
        }
    }
    let size = if words.is_empty() { 0 } else { target.result.size().max(8) };
    // SAFETY: libffi has room for a result of the declared type, and at least for a word.
    unsafe { std::ptr::from_mut(result).cast::<u8>().copy_from_nonoverlapping(words.as_ptr().cast(), size) };
}

/// # Safety
/// Each address must hold an argument of the declared type.
unsafe fn run(rt: &mut Runtime, target: &Target, arguments: &[*const c_void]) -> Outcome<Vec<u64>> {
    let mut call = vec![target.key[0]];
    for (passing, at) in target.arguments.iter().zip(arguments) {
        // SAFETY: by the caller's promise.
        call.push(unsafe { passing.decode(rt, at.cast()) }?);
    }
    let value = rt.in_latest_world(|rt| rt.call(&call))?;
    target.result.encode(rt, value)
}
