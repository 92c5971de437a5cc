//! The two conversion traits, and their instances for handles, text and the types that wrap one value.
//! A conversion that would lose information is an error.

mod collections;
mod numbers;
mod objects;
#[cfg(feature = "serde")]
mod serde;

#[cfg(feature = "serde")]
pub use serde::Serde;

use crate::value::Representation;
use crate::{Context, Error, ErrorKind, Result, Value};
use julienne_runtime::objects::Symbol as RawSymbol;
use julienne_runtime::{Gc, Value as Raw};

/// A Rust value that can become a Julia one.
///
/// ```
/// use julienne::{Context, Engine, IntoJulia, Result, Value};
///
/// struct Fraction(i64, i64);
///
/// impl IntoJulia for Fraction {
///     fn into_julia(self, context: &mut Context) -> Result<Value> {
///         context.call("Base.//", (self.0, self.1))
///     }
/// }
///
/// assert_eq!(Engine::new()?.call::<String>("string", (Fraction(2, 4),))?, "1//2");
/// # Ok::<(), julienne::Error>(())
/// ```
pub trait IntoJulia {
    /// Converts.
    fn into_julia(self, context: &mut Context) -> Result<Value>;

    /// A Julia type that every converted value has. It is the element type of a converted `Vec`.
    fn produced_type(context: &mut Context) -> Result<Value> {
        context.known(|rt| rt.any())
    }
}

/// A Rust value that can be made from a Julia one.
pub trait FromJulia: Sized {
    /// Converts.
    fn from_julia(value: Value, context: &mut Context) -> Result<Self>;

    /// The Julia type by which a host function with such an argument is dispatched on.
    fn accepted_type(context: &mut Context) -> Result<Value> {
        context.known(|rt| rt.any())
    }
}

#[cold]
pub(crate) fn mismatch<T: ?Sized>(value: Raw) -> Error {
    Error::conversion(format!("cannot convert a value of type {:?} to `{}`", value.ty(), std::any::type_name::<T>()))
}

impl Context {
    fn known<T: Into<Raw>>(&mut self, find: impl FnOnce(&mut julienne_runtime::Runtime) -> T) -> Result<Value> {
        let value = find(self.rt()).into();
        Ok(self.root(value))
    }

    /// Has the library put a value in the plain form that Rust reads. It is unchanged if it has none.
    fn simplified(&mut self, function: &str, value: Raw) -> Result<(Value, Raw)> {
        let handle: Value = self.obtain(|rt| rt.call_base(function, &[value]))?;
        let raw = self.raw(&handle)?;
        Ok((handle, raw))
    }

    /// `head{parameters...}`, where the head is a global.
    fn parametric(&mut self, head: &str, parameters: &[Value]) -> Result<Value> {
        let parameters = parameters.iter().map(|parameter| self.raw(parameter)).collect::<Result<Vec<_>>>()?;
        self.obtain(|rt| crate::context::lookup(rt, head).and_then(|head| rt.apply_type(head, &parameters)))
    }
}

impl IntoJulia for Value {
    fn into_julia(self, _: &mut Context) -> Result<Value> {
        Ok(self)
    }
}

impl IntoJulia for &Value {
    fn into_julia(self, _: &mut Context) -> Result<Value> {
        Ok(self.clone())
    }
}

impl FromJulia for Value {
    fn from_julia(value: Value, context: &mut Context) -> Result<Value> {
        let raw = context.raw(&value)?;
        Ok(if let Representation::Rooted(_) = value.0 { value } else { context.root(raw) })
    }
}

/// `nothing`.
impl IntoJulia for () {
    #[inline]
    fn into_julia(self, _: &mut Context) -> Result<Value> {
        Ok(Value(Representation::Nothing))
    }

    fn produced_type(context: &mut Context) -> Result<Value> {
        context.known(|rt| rt.types.nothing)
    }
}

/// Discards any value.
impl FromJulia for () {
    #[inline]
    fn from_julia(_: Value, _: &mut Context) -> Result<()> {
        Ok(())
    }
}

/// `None` is `nothing`.
impl<T: IntoJulia> IntoJulia for Option<T> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        self.map_or(Ok(Value(Representation::Nothing)), |value| value.into_julia(context))
    }

    fn produced_type(context: &mut Context) -> Result<Value> {
        let members = [<()>::produced_type(context)?, T::produced_type(context)?];
        context.parametric("Core.Union", &members)
    }
}

impl<T: FromJulia> FromJulia for Option<T> {
    fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
        if context.raw(&value)?.is_nothing() { Ok(None) } else { T::from_julia(value, context).map(Some) }
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        let members = [<()>::produced_type(context)?, T::accepted_type(context)?];
        context.parametric("Core.Union", &members)
    }
}

/// An `Err` fails the conversion, which in a host function throws: an [`Error`]'s own exception, or an `ErrorException`.
impl<T: IntoJulia, E: Into<Box<dyn std::error::Error + Send + Sync>>> IntoJulia for Result<T, E> {
    #[inline]
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        let failure = |error: E| match error.into().downcast::<Error>() {
            Ok(own) => *own,
            Err(other) => Error::new(ErrorKind::Exception, other.to_string()),
        };
        self.map_err(failure)?.into_julia(context)
    }

    fn produced_type(context: &mut Context) -> Result<Value> {
        T::produced_type(context)
    }
}

macro_rules! strings {
    ($($text:ty),*) => { $(
        impl IntoJulia for $text {
            fn into_julia(self, context: &mut Context) -> Result<Value> {
                context.obtain(|rt| rt.try_string(self.as_bytes()))
            }

            fn produced_type(context: &mut Context) -> Result<Value> {
                context.known(|rt| rt.types.string)
            }
        }
    )* };
}

strings!(&str, String, &String);

fn valid_text(bytes: &[u8]) -> Result<String> {
    String::from_utf8(bytes.to_vec()).map_err(|_| Error::conversion("the text is not valid UTF-8"))
}

/// Any `AbstractString` that is valid UTF-8.
impl FromJulia for String {
    fn from_julia(value: Value, context: &mut Context) -> Result<String> {
        let raw = context.raw(&value)?;
        let bytes = raw
            .as_bytes()
            .map_or_else(|| Ok(context.simplified("_plain_string", raw)?.1.as_bytes()), |bytes| Ok(Some(bytes)))?;
        valid_text(bytes.ok_or_else(|| mismatch::<String>(raw))?)
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        context.get("Core.AbstractString")
    }
}

/// A Julia `Symbol`, as in `Symbol("name")`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol<Text = String>(pub Text);

impl<Text: AsRef<str>> IntoJulia for Symbol<Text> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        if self.0.as_ref().contains('\0') {
            return Err(Error::conversion("a symbol cannot contain \\0"));
        }
        context.known(|rt| rt.symbol(self.0.as_ref()))
    }

    fn produced_type(context: &mut Context) -> Result<Value> {
        context.known(|rt| rt.types.symbol)
    }
}

impl FromJulia for Symbol {
    fn from_julia(value: Value, context: &mut Context) -> Result<Symbol> {
        let raw = context.raw(&value)?;
        valid_text(raw.as_symbol().map(Gc::<RawSymbol>::bytes).ok_or_else(|| mismatch::<Symbol>(raw))?).map(Symbol)
    }

    fn accepted_type(context: &mut Context) -> Result<Value> {
        Self::produced_type(context)
    }
}
