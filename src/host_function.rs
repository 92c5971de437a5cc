//! Rust closures as Julia methods. Each is held by a handle, which the method's body passes to `Core._call_host`.
//! A panic never unwinds through Julia's frames: it becomes an abort, and the outermost call reports it.

use crate::context::{Parts, resolve};
use crate::entry::panic_message;
use crate::{Context, Error, ErrorKind, FromJulia, IntoJulia, Result, Value};
use julienne_runtime::builtins::HostCallback;
use julienne_runtime::exceptions::Abort;
use julienne_runtime::{Outcome, Runtime, Thrown, Value as Raw};
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;

mod sealed {
    use super::{Context, Raw, Result, Value};

    pub trait HostFunction<Signature>: Send + 'static {
        /// The type of the result, and then that of each argument.
        fn types(context: &mut Context) -> Result<Vec<Value>>;
        fn run(&mut self, context: &mut Context, arguments: &[Raw]) -> Result<Value>;
    }
}

/// A closure of up to eight arguments that are [`FromJulia`], whose result is [`IntoJulia`].
/// It may take a `&mut Context` before them, to call back into the engine.
pub trait HostFunction<Signature>: sealed::HostFunction<Signature> {}

impl<Signature, F: sealed::HostFunction<Signature>> HostFunction<Signature> for F {}

macro_rules! host_functions {
    () => { host_functions!(@each); };
    ($first:ident $first_value:ident $($name:ident $value:ident)*) => {
        host_functions!(@each $first $first_value $($name $value)*);
        host_functions!($($name $value)*);
    };
    (@each $($name:ident $value:ident)*) => {
        host_functions!(@one context [] [] $($name $value)*);
        host_functions!(@one context [&mut Context,] [context,] $($name $value)*);
    };
    (@one $context:ident [$($context_type:tt)*] [$($context_value:tt)*] $($name:ident $value:ident)*) => {
        #[allow(coherence_leak_check)]
        impl<Closure, R: IntoJulia, $($name: FromJulia),*> sealed::HostFunction<fn($($context_type)* ($($name,)*)) -> R>
            for Closure
        where
            Closure: FnMut($($context_type)* $($name),*) -> R + Send + 'static,
        {
            fn types($context: &mut Context) -> Result<Vec<Value>> {
                Ok(vec![R::produced_type($context)? $(, $name::accepted_type($context)?)*])
            }

            #[inline]
            fn run(&mut self, $context: &mut Context, arguments: &[Raw]) -> Result<Value> {
                let [$($value),*] = *arguments else { return Err(Error::conversion("wrong number of arguments")) };
                $(let $value = $name::from_julia($context.handle($value), $context)?;)*
                self($($context_value)* $($value),*).into_julia($context)
            }
        }
    };
}

host_functions!(A a B b C c D d E e F f G g H h);

/// Drops a value of the host's from inside a collection, which a panic must not unwind through.
pub(crate) struct Contained<T>(pub Option<T>);

impl<T> Drop for Contained<T> {
    fn drop(&mut self) {
        let value = self.0.take();
        let _ = catch_unwind(AssertUnwindSafe(|| drop(value)));
    }
}

impl Context {
    /// Adds a method to the function `name`, which is made if there is none.
    /// The method's argument types are the [`accepted_type`](FromJulia::accepted_type)s of the closure's.
    ///
    /// An `Err` that the closure returns is thrown. It cannot be entered again while it is running.
    ///
    /// ```
    /// let mut engine = julienne::Engine::new()?;
    /// engine.register("number", |text: String| text.parse::<f64>())?;
    /// assert_eq!(engine.eval::<f64>(r#"try number("x") catch; number("2.5") end"#)?, 2.5);
    /// # Ok::<(), julienne::Error>(())
    /// ```
    pub fn register<Signature, F: HostFunction<Signature>>(&mut self, name: &str, function: F) -> Result<()> {
        let (host, function) = (NonNull::from(self.host()), RefCell::new(Contained(Some(function))));
        let callback = move |rt: &mut Runtime, arguments: &[Raw]| {
            let mut running = function.try_borrow_mut().ok();
            let Some(function) = running.as_mut().and_then(|function| function.0.as_mut()) else {
                return Err(rt.error("a host function cannot be called while it is running"));
            };
            julienne_vm::without_suspension(rt, |rt| {
                let mut parts = Parts { rt: NonNull::from(rt), host };
                let result = catch_unwind(AssertUnwindSafe(|| function.run(parts.context_mut(), arguments)));
                parts.context_mut().hand_back(result)
            })
        };
        self.enter(|context| {
            let handles = F::types(context)?;
            let types = handles.iter().map(|ty| context.raw(ty)).collect::<Result<Vec<_>>>()?;
            context.attempt(|rt| {
                let (module, name) = resolve(rt, name)?;
                let handle = rt.new_handle(HostCallback(Box::new(callback)));
                rt.call_base("_add_host_method", &[&[module.into(), name.into(), handle.into()], &types[..]].concat())
            })?;
            Ok(())
        })
    }

    /// Turns what became of a host function into what its caller in Julia sees.
    #[inline]
    fn hand_back(&mut self, result: std::thread::Result<Result<Value>>) -> Outcome {
        match result.map(|result| result.and_then(|value| self.raw(&value))) {
            Ok(_) if self.rt().abort.is_some() => Err(Thrown),
            Ok(Ok(value)) => Ok(value),
            Ok(Err(error)) => Err(self.throw(&error)),
            Err(payload) => {
                self.host().panic.replace(Some(panic_message(&*payload)));
                Err(self.rt().abort_with(Abort::Stopped))
            }
        }
    }

    #[cold]
    fn throw(&mut self, error: &Error) -> Thrown {
        match error.exception().and_then(|exception| self.raw(exception).ok()) {
            Some(exception) => self.rt().throw(exception),
            None if error.kind() == ErrorKind::Conversion => self.rt().argument_error(error.message()),
            None => self.rt().error(error.message()),
        }
    }
}
