//! The builtins through which a script reaches what its host has given it: functions and read-only arrays.
//! Each takes a handle that only the host can have made.

use crate::heap::{Attachment, Native};
use crate::objects::Handle;
use crate::{Gc, Outcome, Runtime, Value, builtins};

type Callback = dyn Fn(&mut Runtime, &[Value]) -> Outcome;

/// What a handle holds for `_call_host` to call.
pub struct HostCallback(pub Box<Callback>);

impl Attachment for HostCallback {}

impl Runtime {
    pub fn new_handle(&mut self, contents: impl Attachment) -> Gc<Handle> {
        let handle = self.allocate(self.types.handle, Handle { contents: Native::default() });
        self.heap.attach(handle, &handle.get().contents, Box::new(contents));
        handle
    }
}

builtins! {
    pub static HOST;

    Any fn _call_host(rt, function: Gc<Handle>; arguments) -> Outcome {
        let Some(callback) = function.contents.downcast::<HostCallback>() else {
            return Err(rt.argument_error("the handle is not a host function"));
        };
        let result = (callback.0)(rt, arguments);
        std::hint::black_box(function);
        result
    }

    Reads fn _lent_element(rt, loan: Gc<Handle>, position: i64) -> Outcome {
        let array = loan.lent_array().ok_or_else(|| rt.error("the host has taken this array back"))?;
        // An error must not hold the array, which could be written to.
        if !(1..=array.len() as i64).contains(&position) {
            return Err(rt.throw_core("BoundsError", &[]));
        }
        rt.array_get(array, position as usize - 1)
    }
}
