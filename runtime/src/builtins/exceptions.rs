//! The builtins that throw, and the one that shows the exceptions being handled.
//! Rethrowing reuses the newest entry of the task's stack, so its backtrace goes on growing.

use crate::exceptions::Frame;
use crate::{Runtime, Thrown, Value, builtins};

impl Runtime {
    /// A backtrace as the library reads it: a `Vector{Any}` of `(name, file, line, signature)`.
    pub fn frames_value(&mut self, frames: &[Frame]) -> Value {
        let mut entries = Vec::with_capacity(frames.len());
        for frame in frames {
            let signature = frame.signature.map_or(self.nothing(), Value::from);
            entries.push(self.tuple(&[frame.name.into(), frame.file.into(), self.int(frame.line.into()), signature]));
        }
        self.vector_any(&entries).into()
    }
}

builtins! {
    pub static EXCEPTIONS;

    Any fn throw(rt, exception: Value) -> Thrown { rt.throw(exception) }

    Any fn _rethrow(rt; replacement) -> Thrown {
        match (rt.exceptions.last_mut(), replacement.first()) {
            (Some(caught), exception) => {
                caught.exception = exception.copied().unwrap_or(caught.exception);
                caught.is_rethrown = !caught.frames.is_empty();
            }
            (None, Some(_)) => return rt.error("rethrow(exc) not allowed outside a catch block"),
            (None, None) => return rt.error("rethrow() not allowed outside a catch block"),
        }
        Thrown
    }

    Any fn _exception_stack(rt) -> Vec<Value> {
        let entries = rt.exceptions.clone().into_iter().map(|caught| {
            let frames = rt.frames_value(&caught.frames);
            rt.tuple(&[caught.exception, frames])
        });
        entries.collect()
    }
}
