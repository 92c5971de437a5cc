//! `ccall`. An exception cannot cross C's frames, so one from a callback waits here until C returns.
//! The arguments stay alive meanwhile, because the calling frame holds them.

use super::Declaration;
use super::callbacks::Callbacks;
use super::signatures::Signature;
use julienne_runtime::{Outcome, Runtime, Thrown, Value};
use libffi::middle::{Arg, CodePtr, Ret};

pub(super) fn call(rt: &mut Runtime, address: u64, declaration: Declaration, values: &[Value]) -> Outcome {
    if address == 0 {
        return Err(rt.undefined_reference());
    } else if values.len() != declaration.arguments.len() {
        return Err(rt.wrong_argument_count("ccall", values.len(), declaration.arguments.len()));
    }
    let signature = Signature::new(rt, &declaration)?;
    let encoded = signature.arguments.iter().zip(values).map(|(passing, &value)| passing.encode(rt, value));
    let encoded = encoded.collect::<Outcome<Vec<_>>>()?;
    let arguments: Vec<_> = encoded.iter().map(|words| Arg::new(&words[..])).collect();
    let mut result = vec![0u64; signature.result.size().div_ceil(8) + 1];
    // What C prints must come after what Julia has printed.
    crate::flush_output(rt);
    // A callback reaches the runtime through its address.
    std::ptr::from_mut(rt).expose_provenance();
    // SAFETY: the program has promised that a function with this signature is there.
    unsafe { signature.interface.call_return_into(CodePtr(address as *mut _), &arguments, Ret::new(&mut result[..])) };
    if std::mem::take(&mut rt.extension::<Callbacks>().has_thrown) {
        return Err(Thrown);
    }
    // SAFETY: the function has written a result of the declared type.
    unsafe { signature.result.decode(rt, result.as_ptr().cast()) }
}
