//! The functions of `Core` that are written in Rust. One declaration gives a builtin its name, its argument checks,
//! its effect and its result type, which the interpreter, inference and the JIT all read.

pub mod arrays;
mod convert;
mod definitions;
mod exceptions;
pub mod floats;
mod host;
pub mod integers;
mod methods;
mod modules;
pub mod objects;
mod pointers;
mod primitive;
mod process;
mod strings;
pub mod types;

pub use convert::{FromValue, IntoValue, argument};
pub use host::HostCallback;

use crate::runtime::Runtime;
use crate::value::{Outcome, Value};

/// The builtins that need no VM.
pub static TABLES: &[&[Builtin]] = &[
    integers::INTEGERS,
    integers::REINTERPRETATION,
    floats::FLOATS,
    floats::WIDTHS,
    floats::ELEMENTARY,
    objects::OBJECTS,
    types::TYPES,
    strings::STRINGS,
    arrays::ARRAYS,
    pointers::POINTERS,
    modules::MODULES,
    methods::METHODS,
    definitions::DEFINITIONS,
    exceptions::EXCEPTIONS,
    process::PROCESS,
    host::HOST,
];

/// What a builtin may do besides returning or throwing. Each level allows all that the one before does.
/// Up to `Writes` and for `System`, a builtin runs no Julia code, and neither keeps nor returns an argument or a part
/// of one, so its arguments may live in an arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// A `Pure` operation on primitive values, which `Core.Intrinsics` exports.
    Intrinsic,
    /// The result depends only on the arguments, and on nothing that can change. It may be computed at compile time.
    Pure,
    /// It reads mutable objects, or makes a new one.
    Reads,
    /// It writes bits into its arguments or through pointers, or changes state of its own.
    Writes,
    /// It may keep its arguments, store references and run Julia code.
    Any,
    /// Like `Writes`, and it touches the operating system. A sandbox denies it.
    System,
}

pub struct Builtin {
    pub name: &'static str,
    pub effect: Effect,
    /// Takes the arguments, without the function.
    pub run: fn(&mut Runtime, &[Value]) -> Outcome,
    /// A type that every result has.
    pub result: fn(&mut Runtime) -> Value,
}

impl Builtin {
    pub fn is_intrinsic(&self) -> bool {
        self.effect == Effect::Intrinsic
    }
}

/// Declares a table of builtins.
///
/// ```ignore
/// builtins! {
///     pub static EXAMPLES;
///     /// The Julia name is the Rust name, unless a string precedes `fn`. `; rest` takes any further arguments.
///     Pure "===" fn egal(_rt, a: Value, b: Value) -> bool { a.egal(b) }
///     Reads fn _count(rt, text: &[u8]; rest) -> Outcome<i64> { Ok((text.len() + rest.len()) as i64) }
/// }
/// ```
#[macro_export]
macro_rules! builtins {
    (@name $function:ident) => { stringify!($function) };
    (@name $function:ident $name:literal) => { $name };
    ($visibility:vis static $table:ident;
     $($(#[$attribute:meta])* $effect:ident $($name:literal)? fn $function:ident
        ($rt:ident $(, $argument:ident: $type:ty)* $(; $rest:ident)? $(,)?) -> $result:ty $body:block)*) => {
        $($(#[$attribute])*
        #[allow(clippy::too_many_arguments)]
        #[inline]
        pub fn $function($rt: &mut $crate::Runtime $(, $argument: $type)* $(, $rest: &[$crate::Value])?) -> $result $body)*

        $visibility static $table: &[$crate::Builtin] = &[$($crate::Builtin {
            name: $crate::builtins!(@name $function $($name)?),
            effect: $crate::Effect::$effect,
            result: <$result as $crate::builtins::IntoValue>::julia_type,
            run: |rt, arguments| {
                const NAME: &str = $crate::builtins!(@name $function $($name)?);
                const RUN: fn(&mut $crate::Runtime $(, $type)* $(, $crate::builtins!(@slice $rest))?) -> $result = $function;
                if $crate::Effect::$effect == $crate::Effect::System && rt.sandboxed {
                    return Err(rt.denied(NAME));
                }
                #[allow(irrefutable_let_patterns, clippy::redundant_at_rest_pattern)]
                let [$($argument,)* $($rest @ ..)?] = arguments else {
                    return Err(rt.wrong_argument_count(NAME, arguments.len(), <[&str]>::len(&[$(stringify!($argument)),*])));
                };
                $(let $argument = $crate::builtins::argument::<$type>(rt, NAME, *$argument)?;)*
                let result = RUN(rt $(, $argument)* $(, $rest)?);
                $crate::builtins::IntoValue::into_value(result, rt)
            },
        }),*];
    };
    (@slice $rest:ident) => { &[$crate::Value] };
}

impl Runtime {
    /// The builtin that `function` is, with its index.
    #[inline(always)]
    pub fn as_builtin(&self, function: Value) -> Option<(usize, &'static Builtin)> {
        let index = usize::from(function.ty().name.builtin.get()).checked_sub(1)?;
        Some((index, self.builtins[index]))
    }

    /// The function of the builtin with this name.
    pub fn builtin_function(&self, name: &str) -> Option<Value> {
        let index = self.builtins.iter().position(|builtin| builtin.name == name)?;
        Some(self.known.builtin_functions.items()[index])
    }
}
