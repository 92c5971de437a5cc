//! Conversion of any type that serde knows, behind the cargo feature `serde`.
//! Structs are named tuples, unit variants are symbols, and other variants are named tuples with one entry.

mod from_julia;
mod into_julia;

use crate::{Context, Error, FromJulia, IntoJulia, Result, Value};

/// Converts a value with its `Serialize` and `Deserialize` instances.
///
/// A struct becomes a named tuple, and can be made from one, from a Julia struct or from a dictionary.
/// A unit variant is a symbol, and any other variant is `(Name = contents,)`.
///
/// ```
/// #[derive(serde::Serialize, serde::Deserialize, PartialEq, Debug)]
/// struct Point { x: f64, y: f64 }
///
/// let mut engine = julienne::Engine::new()?;
/// engine.run("mirrored(p) = (x = p.y, y = p.x)")?;
/// let julienne::Serde::<Point>(point) = engine.call("mirrored", (julienne::Serde(Point { x: 1.0, y: 2.0 }),))?;
/// assert_eq!(point, Point { x: 2.0, y: 1.0 });
/// # Ok::<(), julienne::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Serde<T>(pub T);

impl<T: serde::Serialize> IntoJulia for Serde<T> {
    fn into_julia(self, context: &mut Context) -> Result<Value> {
        context.enter(|context| self.0.serialize(into_julia::Serializer(context)))
    }
}

impl<T: serde::de::DeserializeOwned> FromJulia for Serde<T> {
    fn from_julia(value: Value, context: &mut Context) -> Result<Self> {
        context.enter(|context| T::deserialize(from_julia::Deserializer { value, context }).map(Serde))
    }
}

impl serde::ser::Error for Error {
    fn custom<T: std::fmt::Display>(message: T) -> Self {
        Error::conversion(message)
    }
}

impl serde::de::Error for Error {
    fn custom<T: std::fmt::Display>(message: T) -> Self {
        Error::conversion(message)
    }
}
