//! The context that every part of an engine is handed. All state lives here, and none in the process.
//! Compiled code holds its address and reads the first fields by offset.

use crate::builtins::Builtin;
use crate::exceptions::{Abort, Caught};
use crate::heap::{Arena, Attachment, Heap, WeakSet};
use crate::objects::{Code, Coroutine, DataType, Link, Module, SimpleVector, Specialization, Symbol};
use crate::value::{Gc, Outcome, Slot, Value};
use std::any::{Any, TypeId};

macro_rules! known_types {
    ($($name:ident)*) => {
        /// The types that Rust names. For one with parameters, this is the body of its wrapper.
        #[repr(C)]
        #[derive(Clone, Copy)]
        pub struct KnownTypes { $(pub $name: Gc<DataType>,)* }

        impl KnownTypes {
            pub const COUNT: usize = [$(stringify!($name)),*].len();

            pub fn all(&self) -> [Gc<DataType>; Self::COUNT] {
                [$(self.$name),*]
            }

            pub fn from_fn(mut next: impl FnMut() -> Gc<DataType>) -> Self {
                KnownTypes { $($name: next()),* }
            }
        }
    };
}

known_types! {
    data_type any type_type union union_all bottom type_var vararg type_name layout simple_vector symbol string module
    binding method specialization code array buffer captured weak_ref coroutine handle expr quote_node line_number_node
    global_ref nothing bool char int8 int16 int32 int int128 uint8 uint16 uint32 uint uint128 float16 float32 float64
    tuple empty_tuple named_tuple function builtin kwcall pointer void_pointer byte_pointer vector_any vector_bytes
    vector_bindings
}

/// The objects that Rust names, other than types.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct KnownObjects {
    pub core: Gc<Module>,
    pub base: Gc<Module>,
    pub main: Gc<Module>,
    pub empty_vector: Gc<SimpleVector>,
    /// The function of each builtin, by index.
    pub builtin_functions: Gc<SimpleVector>,
}

type Generate = fn(&mut Runtime, Gc<crate::objects::Method>, &[Value], Gc<DataType>) -> Outcome<Gc<Code>>;

/// How the runtime and inference reach the VM. These may collect.
#[derive(Clone, Copy)]
pub struct Hooks {
    /// Calls the first value with the others.
    pub call: fn(&mut Runtime, &[Value]) -> Outcome,
    /// Runs code that is no method's body, with the given values in its first registers.
    pub run: fn(&mut Runtime, Gc<Code>, &[Value]) -> Outcome,
    /// Runs the generator of a `@generated` method for these static parameters and argument types, and lowers the result.
    pub generate: Generate,
    pub tier: Tier,
}

/// An interpreted frame that is about to go round a loop again.
pub struct HotLoop<'a> {
    pub code: Gc<Code>,
    /// `None` for top-level code.
    pub specialization: Option<Gc<Specialization>>,
    /// The instruction at the head of the loop.
    pub at: usize,
    /// Only the registers that are live at the head hold values.
    pub registers: &'a mut [Slot],
}

/// What became of a frame that was offered to compiled code.
pub enum LoopExit {
    Declined,
    Returned(Value),
    /// The registers are up to date, and the interpreter goes on at this instruction.
    Resume(usize),
    /// An exception left the frame.
    Threw,
}

/// What the JIT can show of a method.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Listing {
    Allocations,
    Optimised,
    Native,
}

/// How the interpreter reaches the JIT. These may collect.
#[derive(Clone, Copy)]
pub struct Tier {
    /// The heat at which a specialisation is compiled.
    pub threshold: u32,
    /// How often a frame goes round its loops before it is offered to compiled code.
    pub loop_threshold: u32,
    /// Gives the specialisation an entry for the current world, or lowers its heat.
    pub compile: fn(&mut Runtime, Gc<Specialization>),
    pub enter_loop: fn(&mut Runtime, HotLoop) -> LoopExit,
    pub listing: fn(&mut Runtime, Gc<Specialization>, Listing) -> Option<String>,
}

impl Tier {
    pub const NONE: Tier = Tier {
        threshold: u32::MAX,
        loop_threshold: u32::MAX,
        compile: |_, specialization| specialization.heat.set(0),
        enter_loop: |_, _| LoopExit::Declined,
        listing: |_, _, _| None,
    };
}

#[repr(C)]
pub struct Runtime {
    pub heap: Heap,
    /// The world in which the running code dispatches.
    pub world: u64,
    /// The newest world. Every change of a method table makes a new one.
    pub latest_world: u64,
    /// The running task's stack of interpreter registers: its first free slot, and its end.
    pub register_top: *mut Value,
    pub register_end: *mut Value,
    /// The innermost of the running task's calls, in a list that the VM keeps.
    pub activation: *const (),
    pub arena: Arena,
    pub types: KnownTypes,
    pub known: KnownObjects,
    pub interned_types: WeakSet<DataType>,
    pub symbols: WeakSet<Symbol>,
    /// Instantiations made while their definition had no supertype yet.
    pub incomplete_types: Vec<Gc<DataType>>,
    /// The source of the ids of type variables and modules, and of generated names.
    pub counter: u64,
    /// The last world in which a constant was given a new value.
    pub constants_changed: u64,
    /// The exceptions that the running task is handling or propagating, oldest first.
    pub exceptions: Vec<Caught>,
    /// Set while the stack unwinds for a reason that Julia code cannot catch.
    pub abort: Option<Abort>,
    pub coroutine: Link<Coroutine>,
    /// Values that Rust keeps across calls of Julia code. Push, and truncate when done.
    pub roots: Vec<Value>,
    pub worlds: crate::methods::Worlds,
    /// The steps that subtyping and intersection have taken, by which inference bounds its cost.
    pub type_steps: u64,
    /// How often a layout could not be computed for want of stack.
    pub(crate) layouts_refused: u64,
    pub(crate) recent_calls: crate::dispatch::RecentCalls,
    pub builtins: Vec<&'static Builtin>,
    pub hooks: Hooks,
    /// Whether builtins with the `System` effect are denied.
    pub sandboxed: bool,
    /// Whether compiled code keeps its range checks inside `@inbounds`. Always set in a sandbox.
    pub check_bounds: bool,
    /// Whether code is printed to standard error when it is first needed.
    pub dumps_bytecode: bool,
    /// The start and end of the root task's memory, once it has some.
    pub root_stack: Option<[usize; 2]>,
    /// Whether a stream has been used since output was last handed to the host.
    pub has_used_streams: bool,
    /// The time that the JIT has taken, its inference included.
    pub nanoseconds_compiling: u64,
    pub(crate) extensions: Vec<(TypeId, Box<dyn Attachment>)>,
}

impl Runtime {
    /// The engine's one instance of `T`, where a crate above keeps its state. It is made at first use.
    pub fn extension<T: Attachment + Default>(&mut self) -> &mut T {
        let found = self.extensions.iter().position(|(id, _)| *id == TypeId::of::<T>());
        let index = found.unwrap_or_else(|| {
            self.extensions.push((TypeId::of::<T>(), Box::new(T::default())));
            self.extensions.len() - 1
        });
        (&mut *self.extensions[index].1 as &mut dyn Any).downcast_mut().expect("its type was just checked")
    }

    /// The engine's instance of `T`, if it has been made.
    pub fn existing_extension<T: Attachment>(&self) -> Option<&T> {
        self.extensions.iter().find_map(|(_, extension)| (&**extension as &dyn Any).downcast_ref())
    }

    pub fn next_id(&mut self) -> u64 {
        self.counter += 1;
        self.counter
    }

    /// Calls the first value with the others, in the current world. This is a safepoint.
    pub fn call(&mut self, function_and_arguments: &[Value]) -> Outcome {
        (self.hooks.call)(self, function_and_arguments)
    }

    /// Calls a function of `Base` by name.
    pub fn call_base(&mut self, name: &str, arguments: &[Value]) -> Outcome {
        let name = self.symbol(name);
        let mut all: smallvec::SmallVec<[Value; 6]> = smallvec::smallvec![self.global(self.known.base, name)?];
        all.extend_from_slice(arguments);
        self.call(&all)
    }

    /// Runs `action` with collection put off, so that it may keep values anywhere while it calls Julia code.
    pub fn without_collection<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        self.heap.pauses += 1;
        let result = action(self);
        self.heap.pauses -= 1;
        result
    }

    #[inline(always)]
    pub fn nothing(&self) -> Value {
        // SAFETY: a singleton's payload is zero.
        unsafe { Value::from_parts(self.types.nothing, 0) }
    }

    /// `Union{}`.
    #[inline(always)]
    pub fn bottom(&self) -> Value {
        // SAFETY: a singleton's payload is zero.
        unsafe { Value::from_parts(self.types.bottom, 0) }
    }

    #[inline(always)]
    pub fn any(&self) -> Value {
        self.types.any.into()
    }

    #[inline(always)]
    pub fn int(&self, number: i64) -> Value {
        // SAFETY: any 64 bits are an `Int`.
        unsafe { Value::from_parts(self.types.int, number as u64) }
    }

    #[inline(always)]
    pub fn float(&self, number: f64) -> Value {
        // SAFETY: any 64 bits are a `Float64`.
        unsafe { Value::from_parts(self.types.float64, number.to_bits()) }
    }

    #[inline(always)]
    pub fn bool(&self, truth: bool) -> Value {
        // SAFETY: 0 and 1 are the two `Bool`s.
        unsafe { Value::from_parts(self.types.bool, u64::from(truth)) }
    }
}
