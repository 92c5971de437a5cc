//! The layouts of the objects that Rust and Julia both read. Each is an ordinary heap object with a pointer map
//! (see `bootstrap`). After changing a reference in an existing object, call `Heap::write_barrier` on it.

use crate::code::Linked;
use crate::heap::{Attachment, Native};
use crate::types::Layout;
use crate::value::{Gc, Slot, Value};
use std::cell::Cell;

/// The data of an object of unknown type.
pub struct Object;

pub type Link<T> = Cell<Option<Gc<T>>>;

/// Marks the types that Rust tells apart without a runtime at hand.
#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Other,
    DataType,
    Union,
    UnionAll,
    Bottom,
    TypeVar,
    Vararg,
    TypeName,
    Layout,
    SimpleVector,
    Symbol,
    String,
    Module,
    Binding,
    Method,
    Specialization,
    Code,
    Array,
    Buffer,
    Box,
    WeakRef,
    Coroutine,
    Handle,
    Expr,
    QuoteNode,
    LineNumberNode,
    GlobalRef,
    Nothing,
    Bool,
    Int,
    Float64,
    Any,
    /// Any `Tuple{...}`.
    Tuple,
    /// Any `NamedTuple{...}`.
    NamedTuple,
    /// Any `Type{...}`.
    Type,
}

/// A struct that is the layout of the instances of the type with a given tag.
pub trait NativeType {
    const TAG: Tag;
}

macro_rules! native_types {
    ($($name:ident = $tag:ident),*) => { $(impl NativeType for $name { const TAG: Tag = Tag::$tag; })* };
}

native_types!(
    DataType = DataType,
    Union = Union,
    UnionAll = UnionAll,
    TypeVar = TypeVar,
    Vararg = Vararg,
    TypeName = TypeName,
    SimpleVector = SimpleVector,
    Symbol = Symbol,
    JuliaString = String,
    Module = Module,
    Binding = Binding,
    Method = Method,
    Specialization = Specialization,
    Code = Code,
    Array = Array,
    Captured = Box,
    WeakRef = WeakRef,
    Coroutine = Coroutine,
    Handle = Handle,
    Expr = Expr,
    QuoteNode = QuoteNode,
    LineNumberNode = LineNumberNode,
    GlobalRef = GlobalRef
);

pub struct TypeFlags;

impl TypeFlags {
    /// The type can be the `typeof` a value.
    pub const CONCRETE: u16 = 1;
    pub const FREE_VARIABLES: u16 = 2;
    /// The instances are types.
    pub const KIND: u16 = 4;
    /// A tuple type of fixed length whose every element is concrete and no kind, or is a closed `Type{T}`.
    pub const DISPATCH_TUPLE: u16 = 8;
    /// The flags from here on are set with the layout, which exists before any instance does.
    pub const IMMEDIATE: u16 = 16;
    pub const BITS: u16 = 32;
    /// Fields and elements of this type are stored in place.
    pub const INLINE: u16 = 64;
    /// The payload of a value is null or the address of an object.
    pub const TRACED_PAYLOAD: u16 = 128;
    pub const SINGLETON: u16 = 256;
}

#[repr(C)]
pub struct DataType {
    pub flags: Cell<u16>,
    /// Copied from the name.
    pub tag: Tag,
    pub size: Cell<u32>,
    pub layout: Link<Layout>,
    pub name: Gc<TypeName>,
    /// `Any` is its own supertype. `None` only while the definition is being evaluated.
    pub supertype: Link<DataType>,
    pub parameters: Gc<SimpleVector>,
    /// The boxed instance of a singleton type.
    pub instance: Link<Object>,
    /// Filled when first asked for, by `Runtime::field_types`.
    pub field_types: Link<SimpleVector>,
    /// `Type{self}`, once `Runtime::singleton_type` has made it.
    pub singleton_type: Link<DataType>,
    /// For a dispatch tuple, what a call with these argument types last ran.
    pub specialization: Link<Specialization>,
    /// Equal for equal types, and independent of addresses.
    pub hash: u64,
}

impl DataType {
    #[inline(always)]
    pub fn is(&self, flag: u16) -> bool {
        self.flags.get() & flag != 0
    }

    /// The size of an instance; valid once the layout has been computed.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.size.get() as usize
    }

    #[inline(always)]
    pub fn parameters<'a>(&self) -> &'a [Value] {
        self.parameters.items()
    }
}

#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    Abstract,
    Primitive,
    Immutable,
    Mutable,
}

/// What the instantiations of one type definition share.
#[repr(C)]
pub struct TypeName {
    /// The declared type, wrapped in one `UnionAll` for each parameter.
    pub wrapper: Cell<Slot>,
    pub function_name: Cell<Slot>,
    pub name: Gc<Symbol>,
    pub module: Link<Module>,
    pub field_names: Gc<SimpleVector>,
    /// The indices, from 1, of the fields of a mutable struct that cannot be assigned.
    pub const_fields: Gc<SimpleVector>,
    /// The methods of calls of an instance, newest first.
    pub methods: Link<Method>,
    /// The methods of calls of the type itself, newest first.
    pub constructors: Link<Method>,
    /// For each of the two lists, if it is long, a `Vector{Method}` of hash buckets.
    pub method_index: Link<Array>,
    pub constructor_index: Link<Array>,
    /// The world in which either list last changed.
    pub changed: Cell<u64>,
    pub hash: u64,
    pub least_initialised: u32,
    /// The size in bytes of a primitive type.
    pub primitive_size: u32,
    /// For the type of a builtin function, one more than its index in the table.
    pub builtin: Cell<u16>,
    pub nature: Nature,
    pub tag: Tag,
    /// A field's type mentions this type where that could affect the layout, so instances are never inline.
    pub self_referential: Cell<bool>,
    /// Bit `i` is set if no field holds a value of parameter `i` in place.
    pub label_parameters: Cell<u8>,
}

#[repr(C)]
pub struct Union {
    pub a: Value,
    pub b: Value,
}

#[repr(C)]
pub struct UnionAll {
    pub body: Value,
    pub var: Gc<TypeVar>,
}

#[repr(C)]
pub struct TypeVar {
    pub lower: Value,
    pub upper: Value,
    pub name: Gc<Symbol>,
    /// Unique in the engine; stands in for the address in hashes.
    pub id: u64,
}

/// `Vararg{T,N}`, of which either may be absent.
#[repr(C)]
pub struct Vararg {
    pub element: Slot,
    pub length: Slot,
}

/// A length, followed by that many values.
#[repr(C, align(16))]
pub struct SimpleVector {
    pub length: usize,
}

impl Gc<SimpleVector> {
    #[inline(always)]
    pub fn items<'a>(self) -> &'a [Value] {
        // SAFETY: the allocation has `length` initialised values after the struct.
        unsafe { std::slice::from_raw_parts((self.address() + 16) as *const Value, self.length) }
    }
}

/// A length, followed by that many bytes and a zero.
#[repr(C)]
pub struct JuliaString {
    pub length: usize,
}

impl Gc<JuliaString> {
    #[inline(always)]
    pub fn bytes<'a>(self) -> &'a [u8] {
        // SAFETY: the allocation has `length` bytes after the struct.
        unsafe { std::slice::from_raw_parts((self.address() + 8) as *const u8, self.length) }
    }
}

/// A hash and a length, followed by that many bytes and a zero.
#[repr(C)]
pub struct Symbol {
    pub hash: u64,
    pub length: usize,
}

impl Gc<Symbol> {
    #[inline(always)]
    pub fn bytes<'a>(self) -> &'a [u8] {
        // SAFETY: the allocation has `length` bytes after the struct.
        unsafe { std::slice::from_raw_parts((self.address() + 16) as *const u8, self.length) }
    }

    pub fn text<'a>(self) -> std::borrow::Cow<'a, str> {
        String::from_utf8_lossy(self.bytes())
    }
}

#[repr(C)]
pub struct Module {
    pub name: Gc<Symbol>,
    pub parent: Link<Module>,
    /// An open-addressed table of bindings by name, in a `Vector{Binding}` whose length is a power of two.
    pub bindings: Link<Array>,
    pub usings: Cell<Gc<SimpleVector>>,
    pub binding_count: Cell<usize>,
    /// The last number used in the name of one of its closures. `Core` also numbers every `gensym`.
    pub name_count: Cell<usize>,
    pub id: u64,
}

pub struct BindingFlags;

impl BindingFlags {
    /// The name is a global of this module, whether or not it has a value yet.
    pub const OWNED: u8 = 1;
    pub const CONSTANT: u8 = 2;
    pub const EXPORTED: u8 = 4;
    /// Brought in by `import`, which allows adding methods.
    pub const IMPORTED: u8 = 8;
    pub const PUBLIC: u8 = 16;
    /// Not yet resolved, but inference has relied on what it would resolve to.
    pub const ASSUMED: u8 = 32;
}

/// A name in a module. It has a value only if the module owns it; otherwise `target` leads to the owner.
#[repr(C)]
pub struct Binding {
    pub value: Cell<Slot>,
    pub declared_type: Cell<Slot>,
    pub module: Gc<Module>,
    pub name: Gc<Symbol>,
    pub target: Link<Binding>,
    pub flags: Cell<u8>,
}

impl Binding {
    #[inline(always)]
    pub fn is(&self, flag: u8) -> bool {
        self.flags.get() & flag != 0
    }
}

#[repr(C)]
pub struct Method {
    pub signature: Value,
    /// The generator of a `@generated` method.
    pub generator: Slot,
    pub name: Gc<Symbol>,
    pub module: Gc<Module>,
    pub file: Gc<Symbol>,
    pub code: Gc<Code>,
    pub next: Link<Method>,
    pub next_in_bucket: Link<Method>,
    /// What its table's index files it under.
    pub key: Cell<u64>,
    /// For the first arguments after the function, a name that the argument's type must descend from.
    pub filter: [Option<Gc<TypeName>>; 3],
    pub line: i64,
    pub argument_count: i64,
    pub primary_world: u64,
    /// The first world without this method.
    pub deleted_world: Cell<u64>,
    /// How many specialisations the JIT has compiled.
    pub compiled_count: Cell<u32>,
    /// Its position in its table, from 1 for the oldest.
    pub ordinal: Cell<u32>,
    /// The least number of arguments that the signature accepts, and whether it accepts more.
    pub least_arguments: u32,
    /// The places of its key and those of the methods before it, as a set of bits.
    pub places: Cell<u16>,
    pub accepts_more: bool,
    pub is_vararg: bool,
    /// Bit `i` is set if `filter[i]` applies to the argument itself, which must be a type.
    pub filter_on_types: u8,
}

/// A method applied to one tuple of argument types.
#[repr(C)]
pub struct Specialization {
    /// Compiled code with the generic calling convention, or zero. It may be entered in `entry_world`.
    pub entry: Cell<usize>,
    pub entry_world: Cell<u64>,
    /// What `entry` is given after the runtime and the values.
    pub entry_data: Cell<usize>,
    pub method: Gc<Method>,
    pub signature: Gc<DataType>,
    /// The static parameters; one that the call leaves unbound is its `TypeVar`.
    pub statics: Gc<SimpleVector>,
    /// The method's code, or what its generator returned. `None` until the generator has run.
    pub code: Link<Code>,
    /// Dispatch is known to choose this method in these worlds, ends included.
    pub valid_from: Cell<u64>,
    pub valid_to: Cell<u64>,
    /// Calls and back edges counted by the interpreter.
    pub heat: Cell<u32>,
    pub inferred: Native<Box<dyn Attachment>>,
    pub compiled: Native<Box<dyn Attachment>>,
}

/// An encoded `CodeUnit`, with what it needs to run.
#[repr(C)]
pub struct Code {
    pub module: Gc<Module>,
    /// The values that the unit's `ForeignId`s index.
    pub foreign: Gc<SimpleVector>,
    /// The string that holds the bytes, unless they are in the image.
    pub owner: Option<Gc<JuliaString>>,
    pub bytes: *const u8,
    pub length: usize,
    /// What is known without decoding: see `CodeHints`.
    pub hints: u32,
    /// If the body only passes its arguments to a builtin, one more than that builtin's index. Set by the VM.
    pub forwards_to: Cell<u16>,
    pub linked: Native<Linked>,
    pub executable: Native<Box<dyn Attachment>>,
}

/// The header of an `Array`. Unless it is a vector, `extent` is the first of its dimensions, and the others follow.
#[repr(C)]
pub struct Array {
    pub data: Cell<*mut u8>,
    pub length: Cell<usize>,
    /// The object that holds the elements; `None` if they follow the header or are foreign.
    /// Elements with references are always in a `Buffer`, which is what the write barrier is for.
    pub owner: Link<Object>,
    /// For a vector, how many elements fit from `data` on.
    pub extent: Cell<usize>,
}

/// The type of an array and a count, followed by room for that many of its elements.
#[repr(C, align(16))]
pub struct Buffer {
    pub array_type: Gc<DataType>,
    pub capacity: usize,
}

/// `Core.Box`.
#[repr(C)]
pub struct Captured {
    pub contents: Cell<Slot>,
}

#[repr(C)]
pub struct WeakRef {
    pub value: Cell<Slot>,
}

#[repr(C)]
pub struct Coroutine {
    pub task: Cell<Slot>,
    pub function: Cell<Slot>,
    pub state: Native<Box<dyn Attachment>>,
}

/// `Core.Handle`: a Rust value that Julia code can hold, dropped when the handle is collected. Empty in the image.
#[repr(C)]
pub struct Handle {
    pub contents: Native<Box<dyn Attachment>>,
}

#[repr(C)]
pub struct Expr {
    pub head: Cell<Gc<Symbol>>,
    pub args: Cell<Gc<Array>>,
}

#[repr(C)]
pub struct QuoteNode {
    pub value: Value,
}

#[repr(C)]
pub struct LineNumberNode {
    pub file: Value,
    pub line: i64,
}

#[repr(C)]
pub struct GlobalRef {
    pub module: Gc<Module>,
    pub name: Gc<Symbol>,
}
