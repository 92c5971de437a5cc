//! Calls of Julia functions with tuples of Rust values.
//! Only an argument can lend memory, since only a call has an end at which to take it back.

use crate::arrays::Loans;
use crate::{Context, FromJulia, IntoJulia, Result, Value};
use julienne_runtime::objects::DataType;
use julienne_runtime::{Gc, Outcome, Runtime, Value as Raw};
use std::marker::PhantomData;

pub(crate) mod sealed {
    use super::{Context, Loans, Result, Value};

    pub trait Argument {
        fn pass(self, context: &mut Context, loans: &mut Loans) -> Result<Value>;
        fn passed_type(context: &mut Context) -> Result<Value>;
    }

    pub trait Arguments {
        /// Gives `call` the function followed by the arguments.
        fn pass<T>(
            self,
            context: &mut Context,
            function: super::Raw,
            call: impl FnOnce(&mut Context, &[super::Raw]) -> Result<T>,
        ) -> Result<T>;
        fn passed_types(context: &mut Context) -> Result<Vec<Value>>;
    }
}

/// What can be passed to a Julia function: anything that is [`IntoJulia`], and lent slices and arrays.
pub trait Argument: sealed::Argument {}

impl<T: sealed::Argument> Argument for T {}

impl<T: IntoJulia> sealed::Argument for T {
    #[inline]
    fn pass(self, context: &mut Context, _: &mut Loans) -> Result<Value> {
        self.into_julia(context)
    }

    fn passed_type(context: &mut Context) -> Result<Value> {
        T::produced_type(context)
    }
}

/// A tuple of up to twelve [`Argument`]s.
pub trait Arguments: sealed::Arguments {}

impl<T: sealed::Arguments> Arguments for T {}

macro_rules! arguments {
    () => { arguments!(@each); };
    ($first:ident $first_value:ident $($name:ident $value:ident)*) => {
        arguments!(@each $first $first_value $($name $value)*);
        arguments!($($name $value)*);
    };
    (@each $($name:ident $value:ident)*) => {
        #[allow(unused_variables, unused_mut)]
        impl<$($name: Argument),*> sealed::Arguments for ($($name,)*) {
            #[inline]
            fn pass<T>(
                self,
                context: &mut Context,
                function: Raw,
                call: impl FnOnce(&mut Context, &[Raw]) -> Result<T>,
            ) -> Result<T> {
                let mut loans = Loans::default();
                let ($($value,)*) = self;
                $(let $value = $value.pass(context, &mut loans)?;)*
                let values = [function $(, context.raw(&$value)?)*];
                call(context, &values)
            }

            fn passed_types(context: &mut Context) -> Result<Vec<Value>> {
                Ok(vec![$($name::passed_type(context)?),*])
            }
        }
    };
}

arguments!(A a B b C c D d E e F f G g H h I i J j K k L l);

/// Calls the first value with the others. If they have exactly the types of `expected`, its method is known already.
#[inline(always)]
fn call(rt: &mut Runtime, expected: Option<Gc<DataType>>, values: &[Raw]) -> Outcome {
    let is_exact = |signature: &Gc<DataType>| {
        let types = signature.parameters();
        types.len() == values.len()
            && types.iter().zip(values).all(|(ty, value)| ty.bits() == value.ty().address() as u64)
    };
    match expected.filter(is_exact).and_then(|signature| rt.lookup(signature).ok()) {
        Some(specialization) => julienne_vm::calls::call_in_place(rt, specialization, values),
        None => julienne_vm::calls::call(rt, values),
    }
}

impl Context {
    /// The engine must have been entered.
    #[inline]
    pub(crate) fn apply<R: FromJulia>(
        &mut self,
        function: Raw,
        expected: Option<Gc<DataType>>,
        arguments: impl Arguments,
    ) -> Result<R> {
        // The result is converted while what was lent is still there, since it may be that.
        arguments.pass(self, function, |context, values| {
            let result = context.attempt_inside(|rt| call(rt, expected, values))?;
            R::from_julia(context.handle(result), context)
        })
    }
}

/// A Julia function that is called with the arguments `A`, and whose result becomes an `R`.
/// Each call runs the newest method for its arguments.
///
/// ```
/// let mut engine = julienne::Engine::new()?;
/// engine.run("square(x) = x * x")?;
/// let square = engine.function::<(f64,), f64>("square")?;
/// assert_eq!(square.call(&mut engine, (3.0,))?, 9.0);
/// # Ok::<(), julienne::Error>(())
/// ```
pub struct Function<A, R> {
    function: Value,
    /// The tuple type of the function and the arguments, or `nothing` if that does not decide the method.
    signature: Value,
    types: PhantomData<fn(A) -> R>,
}

impl<A: Arguments, R: FromJulia> Function<A, R> {
    /// Calls the function in the engine that it came from.
    #[inline]
    pub fn call(&self, context: &mut Context, arguments: A) -> Result<R> {
        let (function, signature) = (context.raw(&self.function)?, context.raw(&self.signature)?);
        context.enter(|context| context.apply(function, signature.cast(), arguments))
    }
}

impl<A: Arguments, R: FromJulia> FromJulia for Function<A, R> {
    fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
        let (function, handles) = (context.raw(&value)?, A::passed_types(context)?);
        let mut types = vec![function.ty().into()];
        for handle in &handles {
            types.push(context.raw(handle)?);
        }
        let rt = context.rt();
        let decides = |ty: &Raw| ty.as_concrete().is_some_and(|ty| !ty.is(julienne_runtime::objects::TypeFlags::KIND));
        let is_known = rt.as_builtin(function).is_none() && types.iter().all(decides);
        let signature = if is_known { rt.tuple_type(&types) } else { rt.nothing() };
        Ok(Function { function: context.root(function), signature: context.handle(signature), types: PhantomData })
    }
}

impl<A, R> IntoJulia for Function<A, R> {
    fn into_julia(self, _: &mut Context) -> Result<Value> {
        Ok(self.function)
    }
}

impl<A, R> Clone for Function<A, R> {
    fn clone(&self) -> Self {
        Function { function: self.function.clone(), signature: self.signature.clone(), types: PhantomData }
    }
}

impl<A, R> std::fmt::Debug for Function<A, R> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_struct("Function").finish_non_exhaustive()
    }
}
