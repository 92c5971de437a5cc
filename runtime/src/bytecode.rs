//! The register bytecode that lowering emits, and that the interpreter, inference and the JIT read.
//! One table declares every instruction; the encoding, the disassembly and the operand roles come from it.

use serde::{Deserialize, Serialize};
use std::fmt;

/// A slot of the frame. The arguments come first, with the function itself in register 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Register(pub u32);

/// The index of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Label(pub u32);

/// The index of a heap value in the table that accompanies a tree and the code lowered from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ForeignId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum ModuleRef {
    /// The module in which the code is evaluated.
    Current,
    Core,
    Base,
    Foreign(ForeignId),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Literal {
    Nothing,
    Bool(bool),
    Int(i64),
    UInt8(u8),
    UInt16(u16),
    UInt32(u32),
    UInt64(u64),
    Float32(f32),
    Float64(f64),
    /// Julia's representation: the UTF-8 bytes, aligned to the most significant end.
    Char(u32),
}

/// A value that becomes a heap object when the code is first used.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Constant {
    Literal(Literal),
    String(Vec<u8>),
    Symbol(String),
    Module(ModuleRef),
    Expr(String, Vec<Constant>),
    Quote(Box<Constant>),
    Line(u32, Option<String>),
    GlobalRef(ModuleRef, String),
    Foreign(ForeignId),
    /// One of the `captures` of the [`Instruction::DefineMethod`] that made this method.
    Captured(u32),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Global {
    pub module: ModuleRef,
    pub name: String,
}

/// A value that an instruction reads. A register read as an operand is always defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Operand {
    Register(Register),
    /// An index into [`CodeUnit::constants`].
    Constant(u32),
}

/// What a call calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Callee {
    Operand(Operand),
    /// An index into [`CodeUnit::globals`], read after the arguments have been evaluated.
    Global(u32),
}

/// The part that a field plays in an instruction.
pub enum Role<'a> {
    Reads(&'a mut Register),
    Writes(&'a mut Register),
    Jumps(&'a mut Label),
}

/// A field that may read registers.
trait Reads {
    fn registers(&mut self, visit: &mut dyn FnMut(Role));
}

impl Reads for Register {
    fn registers(&mut self, visit: &mut dyn FnMut(Role)) {
        visit(Role::Reads(self));
    }
}

impl Reads for Operand {
    fn registers(&mut self, visit: &mut dyn FnMut(Role)) {
        if let Operand::Register(register) = self {
            register.registers(visit);
        }
    }
}

impl Reads for Callee {
    fn registers(&mut self, visit: &mut dyn FnMut(Role)) {
        if let Callee::Operand(operand) = self {
            operand.registers(visit);
        }
    }
}

impl Reads for Vec<Operand> {
    fn registers(&mut self, visit: &mut dyn FnMut(Role)) {
        self.iter_mut().for_each(|operand| operand.registers(visit));
    }
}

macro_rules! instructions {
    (@role reads $field:ident $visit:ident) => { $field.registers($visit) };
    (@role writes $field:ident $visit:ident) => { $visit(Role::Writes($field)) };
    (@role jumps $field:ident $visit:ident) => { $visit(Role::Jumps($field)) };
    (@role data $field:ident $visit:ident) => { let _ = $field; };
    ($($(#[$doc:meta])* $name:ident { $($role:ident $field:ident: $type:ty),* })*) => {
        /// One instruction. It reads all its operands before it writes, and writes nothing if it throws.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum Instruction {
            $($(#[$doc])* $name { $($field: $type),* },)*
        }

        impl Instruction {
            /// Visits every register and label.
            pub fn visit(&mut self, visit: &mut dyn FnMut(Role)) {
                match self {
                    $(Self::$name { $($field),* } => { $(instructions!(@role $role $field visit);)* })*
                }
            }

            /// The name, and each field with its name, for the disassembler.
            pub fn describe(&self) -> (&'static str, Vec<(&'static str, &dyn std::any::Any)>) {
                match self {
                    $(Self::$name { $($field),* } => {
                        (stringify!($name), vec![$((stringify!($field), $field as &dyn std::any::Any)),*])
                    })*
                }
            }
        }
    };
}

instructions! {
    Move { writes target: Register, reads source: Operand }
    /// Marks a variable as having no value. Registers other than arguments start with garbage.
    Undefine { writes target: Register }
    /// Throws `UndefVarError` for the symbol constant `name` if the variable has no value.
    CheckDefined { reads variable: Register, data name: u32 }
    IsDefined { writes target: Register, reads variable: Register }

    LoadGlobal { writes target: Register, data global: u32 }
    /// Assigns, converting to the declared type of the global if it has one.
    StoreGlobal { data global: u32, reads source: Operand }
    IsDefinedGlobal { writes target: Register, data global: u32 }
    /// Reads a static parameter of the method, or throws `UndefVarError` if the call left it unbound.
    LoadStatic { writes target: Register, data index: u32 }
    IsDefinedStatic { writes target: Register, data index: u32 }

    /// Makes an empty `Core.Box`, for a captured variable that is assigned after its capture.
    NewCell { writes target: Register }
    /// Reads a cell, or throws `UndefVarError` for the symbol constant `name`.
    LoadCell { writes target: Register, reads cell: Register, data name: u32 }
    StoreCell { reads cell: Register, reads source: Operand }
    IsDefinedCell { writes target: Register, reads cell: Register }
    /// Instantiates [`CodeUnit::closures`]`[index]`. `statics` indexes the static parameters of this code.
    Closure { writes target: Register, data index: u32, data statics: Vec<u32>, reads captures: Vec<Operand> }
    /// Reads a field of a closure.
    LoadCapture { writes target: Register, reads closure: Register, data index: u32 }

    /// Calls a generic function or a builtin. `inbounds` is set inside `@inbounds`.
    Call { writes target: Register, reads callee: Callee, reads arguments: Vec<Operand>, data inbounds: bool }
    /// A call in which each argument whose flag is set is iterated and spread.
    CallSplat { writes target: Register, reads callee: Callee, reads arguments: Vec<Operand>, data splats: Vec<bool> }
    /// Follows the call of `iterate` that wrote `source`, which is not read again. Jumps to `done` if it is
    /// `nothing`, and otherwise takes its first two fields.
    Next { writes item: Register, writes state: Register, reads source: Register, jumps done: Label }
    /// Follows the call of `indexed_iterate` that wrote `source`, which is not read again. Takes its first two fields.
    Unpack { writes item: Register, writes state: Register, reads source: Register }
    /// Gives `false` if this method was inlined at a call marked `inbounds`, and otherwise `true`.
    BoundsCheck { writes target: Register }

    /// The only instruction that may jump backwards.
    Jump { jumps to: Label }
    /// Throws `TypeError` unless the condition is a `Bool`.
    JumpUnless { reads condition: Operand, jumps to: Label }
    Return { reads source: Operand }

    /// Stands before a `try` body, and saves the depth of the task's stack of exceptions being handled.
    EnterTry { writes depth: Register }
    /// The first instruction of a handler. Reads the exception that arrived.
    Catch { writes target: Register }
    /// Stands at each normal way out of a handler, and forgets the exceptions above the saved depth.
    PopException { reads depth: Register }

    /// Adds [`CodeUnit::methods`]`[index]` to a function. `signature` is `svec(svec(types...), svec(typevars...))`,
    /// where the first type is that of the function and the first typevar is the outermost. `generator` is
    /// `nothing`, or for `@generated` a function of the static parameters followed by the argument types.
    /// `captures` are the locals of top-level code that the method uses; they extend its table of foreign values.
    DefineMethod { data index: u32, reads signature: Operand, reads generator: Operand, reads captures: Vec<Operand> }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Location {
    /// An index into [`CodeUnit::files`].
    pub file: u32,
    pub line: u32,
}

/// An exception from an instruction in `start..end` goes to `target`. The first handler that matches wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Handler {
    pub start: Label,
    pub end: Label,
    pub target: Label,
}

/// The body of a method, or a piece of top-level code.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CodeUnit {
    pub name: String,
    /// Where the definition stands.
    pub location: Location,
    /// The names of the first registers, the function itself included. Empty for top-level code.
    pub arguments: Vec<String>,
    /// Whether the last argument receives a tuple of the remaining values.
    pub is_vararg: bool,
    /// The keywords that the definition declares, for reflection. A rest keyword ends in `...`.
    pub keywords: Vec<String>,
    pub static_parameters: Vec<String>,
    /// The symbols of each `Expr(:meta, ...)` in the body, such as `inline` or `propagate_inbounds`.
    pub hints: Vec<String>,
    pub register_count: u32,
    pub instructions: Vec<Instruction>,
    /// One for each instruction.
    pub locations: Vec<Location>,
    pub handlers: Vec<Handler>,
    pub files: Vec<String>,
    pub constants: Vec<Constant>,
    pub globals: Vec<Global>,
    pub closures: Vec<ClosureUnit>,
    pub methods: Vec<CodeUnit>,
}

/// A local function. Its type and methods are made when first needed, and are valid in every world.
///
/// The type has a parameter for each captured static parameter, then one for each field.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ClosureUnit {
    /// The name of the local function; empty if it is anonymous.
    pub name: String,
    pub static_parameters: Vec<String>,
    pub fields: Vec<String>,
    pub methods: Vec<ClosureMethod>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ClosureMethod {
    /// Code whose arguments are the `TypeVar`s of the captured static parameters, with no function in register 0.
    /// It returns `svec(svec(types...), svec(typevars...))` for the positional arguments after the closure itself.
    /// `None` stands for arguments that are all untyped.
    pub signature: Option<CodeUnit>,
    /// Whether this is the `kwcall` method, whose first arguments are `kwcall`, the keywords and the closure.
    pub takes_keywords: bool,
    /// Its static parameters are the captured ones followed by its own.
    pub body: CodeUnit,
}

impl CodeUnit {
    pub fn encode(&self) -> Vec<u8> {
        postcard::to_allocvec(self).expect("writing to a vector cannot fail")
    }

    pub fn decode(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }

    /// The handler that covers the instruction at `index`.
    pub fn handler_at(&self, index: usize) -> Option<Label> {
        let at = Label(index as u32);
        self.handlers.iter().find(|handler| handler.start <= at && at < handler.end).map(|handler| handler.target)
    }
}

impl fmt::Display for Register {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "r{}", self.0)
    }
}
