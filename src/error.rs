//! What the host gets when a call fails.
//! An error holds text and no borrow of its engine, so it can be returned and sent anywhere.

use crate::Value;
use std::fmt;

/// The result of anything that an engine does.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. The engine is usable after each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Julia code threw an exception and did not catch it.
    Exception,
    /// The source text is not Julia.
    Syntax,
    /// A value does not fit the type that was asked for, or belongs to another engine.
    Conversion,
    /// The call ran for longer than the timeout.
    Timeout,
    /// The memory limit was reached, or the system has no more.
    OutOfMemory,
    /// The sandbox refused an operation.
    Denied,
    /// An [`Interrupter`](crate::Interrupter) ended the call.
    Interrupted,
    /// The script called `exit` with this code.
    Exit(i32),
    /// A host function or a conversion panicked.
    Panic,
    /// The engine could not be started.
    Internal,
}

/// One call in a Julia backtrace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// The name of the function.
    pub function: String,
    /// The file, or `"string"` for text that the host evaluated.
    pub file: String,
    /// The line, from 1.
    pub line: u32,
}

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    backtrace: Vec<Frame>,
    exception: Option<Value>,
}

/// A failed call. It displays as Julia's message, and with `{:#}` the backtrace follows.
#[derive(Clone)]
pub struct Error(Box<Details>);

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details { kind, message: message.into(), backtrace: Vec::new(), exception: None }))
    }

    pub(crate) fn thrown(kind: ErrorKind, message: String, backtrace: Vec<Frame>, exception: Value) -> Error {
        Error(Box::new(Details { kind, message, backtrace, exception: Some(exception) }))
    }

    /// An error of the kind [`ErrorKind::Conversion`], for a host's own conversions.
    pub fn conversion(message: impl fmt::Display) -> Error {
        Error::new(ErrorKind::Conversion, message.to_string())
    }

    /// Why the call failed.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// For an exception, what `showerror` prints.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The calls that an exception passed through, innermost first.
    pub fn backtrace(&self) -> &[Frame] {
        &self.0.backtrace
    }

    /// The value that was thrown, if one was.
    pub fn exception(&self) -> Option<&Value> {
        self.0.exception.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.message())?;
        for Frame { function, file, line } in if out.alternate() { self.backtrace() } else { &[] } {
            write!(out, "\n  in {function} at {file}:{line}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?}: {self:#}", self.kind())
    }
}

impl std::error::Error for Error {}
