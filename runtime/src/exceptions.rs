//! Throwing. An exception is pushed on the running task's stack of them, and `Thrown` is returned up the calls.
//! Each Julia frame that it passes adds itself to the backtrace, so nothing is paid until something is thrown.

use crate::heap::Tracer;
use crate::objects::{DataType, Symbol};
use crate::runtime::Runtime;
use crate::value::{Gc, Thrown, Value};
use std::sync::atomic::Ordering;

/// A backtrace keeps this many of its innermost frames.
const MOST_FRAMES: usize = 400;

/// A reason to unwind that `catch` does not stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Abort {
    Exit(i32),
    /// The host asked for the code to stop.
    Stopped,
    /// Live data is above the host's limit.
    MemoryLimit,
    /// The task will never be resumed, and its stack is being taken down.
    Retired,
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub name: Gc<Symbol>,
    pub file: Gc<Symbol>,
    pub line: u32,
    /// The types of the function and its arguments, if they are known.
    pub signature: Option<Gc<DataType>>,
}

impl Frame {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.object(self.name);
        tracer.object(self.file);
        self.signature.into_iter().for_each(|signature| tracer.object(signature));
    }
}

/// An exception, with the frames that it has passed, innermost first.
#[derive(Clone)]
pub struct Caught {
    pub exception: Value,
    pub frames: Vec<Frame>,
    /// Set from a rethrow until the exception has again passed the last of its frames.
    pub is_rethrown: bool,
}

impl Caught {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.value(self.exception);
        self.frames.iter().for_each(|frame| frame.trace(tracer));
    }
}

impl Runtime {
    #[cold]
    pub fn throw(&mut self, exception: Value) -> Thrown {
        self.exceptions.push(Caught { exception, frames: Vec::new(), is_rethrown: false });
        Thrown
    }

    /// Unwinds for a reason that Julia code cannot catch.
    #[cold]
    pub fn abort_with(&mut self, reason: Abort) -> Thrown {
        self.abort = Some(reason);
        Thrown
    }

    /// Lets a builtin that works in pieces give up between two, if the host has asked for a stop or an interrupt,
    /// or if it has allocated more than the memory limit with no chance to collect.
    pub fn check_interruption(&mut self) -> Result<(), Thrown> {
        if self.heap.stop_requested.load(Ordering::SeqCst) {
            return Err(self.abort_with(Abort::Stopped));
        }
        self.deliver_interrupt()?;
        if self.heap.has_overrun_limit() {
            return Err(self.out_of_memory());
        }
        Ok(())
    }

    /// Throws `InterruptException` if the host has asked for one and the program is not holding it back.
    pub fn deliver_interrupt(&mut self) -> Result<(), Thrown> {
        if !self.heap.holds_interrupts && self.heap.interrupt_requested.swap(false, Ordering::SeqCst) {
            return Err(self.throw_core("InterruptException", &[]));
        }
        Ok(())
    }

    /// Whether the exception in flight has room for another frame.
    pub fn wants_frame(&self) -> bool {
        self.abort.is_none() && self.exceptions.last().is_some_and(|caught| caught.frames.len() < MOST_FRAMES)
    }

    pub fn add_frame(&mut self, frame: Frame) {
        if self.wants_frame()
            && let Some(caught) = self.exceptions.last_mut()
        {
            match caught.frames.last().filter(|_| caught.is_rethrown) {
                Some(last) => caught.is_rethrown = last.name != frame.name,
                None => caught.frames.push(frame),
            }
        }
    }

    /// Runs `action`, and forgets its exception if it throws. An abort stays pending.
    pub fn ignoring_exceptions<T>(&mut self, action: impl FnOnce(&mut Self) -> Result<T, Thrown>) -> Option<T> {
        let depth = self.exceptions.len();
        let result = action(self).ok();
        self.exceptions.truncate(depth);
        result
    }

    /// Throws an instance of the type of `Core` with this name. Before that type exists, it throws a tuple.
    #[cold]
    pub fn throw_core(&mut self, name: &str, fields: &[Value]) -> Thrown {
        let name = self.symbol(name);
        let ty = self.find_global(self.known.core, name);
        // The stack may be nearly used up, and making the exception needs only the reserve.
        let floor = std::mem::replace(&mut self.heap.stack_floor, 0);
        let exception = match ty {
            Some(ty) => self.new_struct(ty, fields),
            None => self.try_tuple(&[&[name.into()], fields].concat()),
        };
        self.heap.stack_floor = floor;
        exception.map_or(Thrown, |exception| self.throw(exception))
    }

    #[cold]
    pub fn error(&mut self, message: impl AsRef<[u8]>) -> Thrown {
        let message = self.string(message);
        self.throw_core("ErrorException", &[message])
    }

    #[cold]
    pub fn argument_error(&mut self, message: impl AsRef<[u8]>) -> Thrown {
        let message = self.string(message);
        self.throw_core("ArgumentError", &[message])
    }

    #[cold]
    pub fn type_error(&mut self, function: &str, expected: Value, got: Value) -> Thrown {
        self.type_error_in(function, "", expected, got)
    }

    #[cold]
    pub fn type_error_in(&mut self, function: &str, context: &str, expected: Value, got: Value) -> Thrown {
        let fields = [self.symbol(function).into(), self.string(context), expected, got];
        self.throw_core("TypeError", &fields)
    }

    #[cold]
    pub fn bounds_error(&mut self, collection: Value, index: Value) -> Thrown {
        self.throw_core("BoundsError", &[collection, index])
    }

    #[cold]
    pub fn undefined_variable(&mut self, name: Gc<Symbol>) -> Thrown {
        self.throw_core("UndefVarError", &[name.into()])
    }

    #[cold]
    pub fn undefined_reference(&mut self) -> Thrown {
        self.throw_core("UndefRefError", &[])
    }

    #[cold]
    pub fn divide_error(&mut self) -> Thrown {
        self.throw_core("DivideError", &[])
    }

    #[cold]
    pub fn stack_overflow(&mut self) -> Thrown {
        self.throw_core("StackOverflowError", &[])
    }

    #[cold]
    pub fn out_of_memory(&mut self) -> Thrown {
        if self.heap.limit != usize::MAX {
            return self.abort_with(Abort::MemoryLimit);
        }
        self.throw_core("OutOfMemoryError", &[])
    }

    /// No method, or no one most specific method, accepts this function and these arguments.
    #[cold]
    pub fn method_error(&mut self, function_and_arguments: &[Value]) -> Thrown {
        let Ok(arguments) = self.try_tuple(&function_and_arguments[1..]) else { return Thrown };
        let world = Value::from_bits(self.types.uint, self.world);
        self.throw_core("MethodError", &[function_and_arguments[0], arguments, world])
    }

    #[cold]
    pub fn wrong_argument_count(&mut self, function: &str, given: usize, expected: usize) -> Thrown {
        let amount = if given < expected { "few" } else { "many" };
        self.argument_error(format!("{function}: too {amount} arguments (expected {expected})"))
    }

    #[cold]
    pub fn denied(&mut self, function: &str) -> Thrown {
        let operation = self.string(function.trim_start_matches('_'));
        self.throw_core("SandboxError", &[operation])
    }
}
