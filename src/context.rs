//! What a host does with an engine: evaluate, call, and read and assign globals.
//! A `Context` has no size, so that it cannot be swapped for another engine's while its own is running.

use crate::limits::{Signals, Watchdog};
use crate::value::Roots;
use crate::{Arguments, Error, ErrorKind, FromJulia, Function, IntoJulia, Result, Value};
use julienne_runtime::heap::{Attachment, Mapping, Tracer};
use julienne_runtime::objects::{Module, Symbol};
use julienne_runtime::{Gc, Outcome, Runtime, Value as Raw};
use julienne_vm::toplevel::include_string;
use std::any::TypeId;
use std::cell::{Cell, OnceCell, RefCell};
use std::path::Path;
use std::ptr::NonNull;
use std::sync::Arc;

/// The embedding's share of an engine's state.
#[derive(Default)]
pub(crate) struct Host {
    pub signals: Arc<Signals>,
    pub watchdog: OnceCell<Watchdog>,
    pub roots: Roots,
    pub prints_errors: bool,
    /// The message of the panic for which the stack is being unwound.
    pub panic: RefCell<Option<String>>,
    /// Whether the last call was cut short, and may have left tasks and garbage behind.
    pub needs_recovery: Cell<bool>,
    /// The Julia type of each kind of host object.
    pub object_types: RefCell<Vec<(TypeId, Value)>>,
    /// Where arrays point once the host has taken their elements back, largest last.
    pub voids: RefCell<Vec<Mapping>>,
}

impl Attachment for Host {
    fn trace(&self, tracer: &mut Tracer) {
        self.roots.trace(tracer);
    }
}

/// A runtime and its `Host`, both of which outlive this.
pub(crate) struct Parts {
    pub rt: NonNull<Runtime>,
    pub host: NonNull<Host>,
}

impl Parts {
    #[inline]
    pub fn context(&self) -> &Context {
        // SAFETY: a context is a transparent slice of one.
        unsafe { &*(std::ptr::from_ref(std::slice::from_ref(self)) as *const Context) }
    }

    #[inline]
    pub fn context_mut(&mut self) -> &mut Context {
        // SAFETY: as above.
        unsafe { &mut *(std::ptr::from_mut(std::slice::from_mut(self)) as *mut Context) }
    }
}

/// An engine in use. An [`Engine`](crate::Engine) dereferences to one, and host functions and conversions are lent one.
///
/// A name is looked up in `Main`, and may be qualified, as in `"Base.Threads.nthreads"`.
#[repr(transparent)]
pub struct Context([Parts]);

/// The module that a qualified name is in, and its last part.
pub(crate) fn resolve(rt: &mut Runtime, name: &str) -> Outcome<(Gc<Module>, Gc<Symbol>)> {
    let (mut module, mut rest) = (rt.known.main, name);
    while let Some((first, others)) = rest.split_once('.').filter(|(first, _)| !first.is_empty()) {
        let first = rt.symbol(first);
        let inner = rt.global(module, first)?;
        module = inner.cast().ok_or_else(|| rt.type_error("getglobal", rt.types.module.into(), inner))?;
        rest = others;
    }
    Ok((module, rt.symbol(rest)))
}

pub(crate) fn lookup(rt: &mut Runtime, name: &str) -> Outcome {
    let (module, name) = resolve(rt, name)?;
    rt.global(module, name)
}

impl Context {
    #[inline]
    pub(crate) fn rt(&mut self) -> &mut Runtime {
        // SAFETY: the runtime outlives the context, which is the only way to it while it is borrowed.
        unsafe { self.0[0].rt.as_mut() }
    }

    #[inline]
    pub(crate) fn host<'a>(&self) -> &'a Host {
        // SAFETY: the runtime keeps its extensions in place until it is dropped, and this one is only ever shared.
        unsafe { self.0[0].host.as_ref() }
    }

    /// Evaluates source text in `Main`.
    pub fn run(&mut self, code: &str) -> Result<()> {
        self.eval(code)
    }

    /// Evaluates source text in `Main`, and converts the value of its last statement.
    pub fn eval<R: FromJulia>(&mut self, code: &str) -> Result<R> {
        self.obtain(|rt| include_string(rt, rt.known.main, code.as_bytes(), "string"))
    }

    /// Evaluates a file in `Main`. The host may do this to a sandbox too.
    pub fn run_file(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let (path, name) = (path.as_ref(), path.as_ref().as_os_str().as_encoded_bytes());
        if !self.rt().sandboxed {
            return self.obtain(|rt| rt.try_string(name).and_then(|name| rt.call_base("_run_file", &[name])));
        }
        let unreadable =
            |error| Error::new(ErrorKind::Exception, format!("SystemError: opening file {path:?}: {error}"));
        let bytes = std::fs::read(path).map_err(unreadable)?;
        self.obtain(|rt| {
            let arguments = [rt.try_string(&bytes)?, rt.try_string(name)?];
            rt.call_base("_run_source", &arguments)
        })
    }

    /// Calls a function by name, with a tuple of arguments.
    pub fn call<R: FromJulia>(&mut self, name: &str, arguments: impl Arguments) -> Result<R> {
        self.enter(|context| {
            let function = context.attempt(|rt| lookup(rt, name))?;
            context.apply(function, None, arguments)
        })
    }

    /// Calls a value, such as a closure that a script has handed over.
    pub fn call_value<R: FromJulia>(&mut self, function: &Value, arguments: impl Arguments) -> Result<R> {
        let function = self.raw(function)?;
        self.enter(|context| context.apply(function, None, arguments))
    }

    /// A handle for calling a function often.
    pub fn function<A: Arguments, R: FromJulia>(&mut self, name: &str) -> Result<Function<A, R>> {
        self.get(name)
    }

    /// The value of a global.
    pub fn get<R: FromJulia>(&mut self, name: &str) -> Result<R> {
        self.obtain(|rt| lookup(rt, name))
    }

    /// Assigns a global, converting to its declared type if it has one.
    pub fn set(&mut self, name: &str, value: impl IntoJulia) -> Result<()> {
        self.enter(|context| {
            let value = value.into_julia(context)?;
            let raw = context.raw(&value)?;
            context.attempt(|rt| {
                let (module, name) = resolve(rt, name)?;
                let binding = rt.binding(module, name);
                rt.assign(binding, raw, true)
            })
        })
    }

    /// Converts a Rust value to Julia's, and that to `R`. Either may be a [`Value`].
    pub fn convert<R: FromJulia>(&mut self, value: impl IntoJulia) -> Result<R> {
        self.enter(|context| R::from_julia(value.into_julia(context)?, context))
    }

    /// Runs `action`, and converts its result.
    pub(crate) fn obtain<R: FromJulia>(&mut self, action: impl FnOnce(&mut Runtime) -> Outcome<Raw>) -> Result<R> {
        self.enter(|context| {
            let value = context.attempt(action)?;
            R::from_julia(context.handle(value), context)
        })
    }
}
