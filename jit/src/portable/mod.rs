//! The back end for hosts that forbid machine code. The optimised IR becomes steps on untyped words, which a small
//! machine interprets: `select` chooses the steps, `slots` places their words in a frame, and `layout` orders them.

mod arithmetic;
mod layout;
mod machine;
mod select;
mod slots;

use crate::backend::{Compiled, Convention};
use crate::ir::{BlockId, Function, Graph};
use julienne_vm::source_maps::Extent;
use smallvec::SmallVec;
use std::rc::Rc;

/// What a step does. Integers are kept zero-extended and floats as their bits; the arithmetic is on 64 bits.
/// Unless its comment says otherwise, a step computes `to` from `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Code {
    Move,
    /// Gives `data`.
    Constant,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    DivideUnsigned,
    RemainderUnsigned,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    /// Keeps the bits of `data`.
    Mask,
    /// Extends the sign into the upper `data` bits.
    SignExtend,
    Equal,
    Unequal,
    Less,
    AtMost,
    Below,
    NotAbove,
    AddFloat,
    SubtractFloat,
    MultiplyFloat,
    DivideFloat,
    FromInteger,
    /// Gives `b` if `a` is not zero, and otherwise the slot that `data` names.
    Select,
    /// Calls the [`arithmetic::Rule`] at `data`.
    Apply,
    /// Calls the C function of one or two floats at `data`.
    Math,
    /// The address is `a + b * scale + offset`, with the scale in the upper half of `data`. A store reads `to`.
    Load8,
    Load16,
    Load32,
    Load64,
    Store8,
    Store16,
    Store32,
    Store64,
    /// The address is `a + data`.
    LoadWord,
    StoreWord,
    /// Makes an object of the type `a` and the size `data`, in the arena if `b` allows.
    Allocate,
    Barrier,
    Mark,
    Release,
    Poll,
    /// Only keeps its inputs in their slots, and is left out of the program.
    KeepAlive,
    /// These move on by `data` steps: always, after adding, or if their test holds.
    Jump,
    AddAndJump,
    IfZero,
    IfNotZero,
    IfEqual,
    IfUnequal,
    IfLess,
    IfAtMost,
    IfBelow,
    IfNotAbove,
    IfLessFloat,
    IfAtMostFloat,
    UnlessLessFloat,
    UnlessAtMostFloat,
    IfCalm,
    UnlessCalm,
    /// For the rest, `data` is the index of a [`List`].
    Call,
    Helper,
    Spill,
    Wide,
    Return,
    Unreachable,
}

/// A word of a frame.
type Slot = u16;

#[derive(Clone, Copy)]
struct Step {
    code: Code,
    to: Slot,
    a: Slot,
    b: Slot,
    data: u64,
}

/// The operands of a step that has too many for itself.
struct List {
    reads: Box<[Slot]>,
    writes: Box<[Slot]>,
    subject: Subject,
}

#[derive(Clone, Copy)]
enum Subject {
    Nothing,
    /// That of the version or the helper that is called.
    Address(usize),
    /// Where the inputs are copied to, in words from the first area, and how many bytes each takes there.
    Area(u32, u32),
    Operation(arithmetic::Wide),
}

/// A frame holds the constants, the parameters, the other words, and then the areas that `Spill` fills.
struct Program {
    steps: Box<[Step]>,
    lists: Box<[List]>,
    constants: Box<[u64]>,
    first_area: usize,
    frame_size: usize,
}

/// A word that is written once, before it has a slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Word(u32);

type Words = SmallVec<[Word; 2]>;

/// A step on words.
struct Draft {
    code: Code,
    writes: Words,
    reads: Words,
    data: u64,
    subject: Subject,
    position: u32,
}

#[derive(Clone, Copy)]
enum Argument {
    Word(Word),
    Constant(u64),
}

struct Edge {
    to: BlockId,
    arguments: Vec<Argument>,
}

/// With two edges, the last step of the body is the test that chooses the first.
#[derive(Default)]
struct Block {
    parameters: Vec<Word>,
    body: Vec<Draft>,
    edges: SmallVec<[Edge; 2]>,
}

/// A function as steps on words. Its blocks are numbered as in the IR.
struct Outline {
    blocks: Vec<Block>,
    word_count: usize,
    /// The words that every frame starts with, and their values.
    constants: Vec<(Word, u64)>,
    area_size: usize,
}

/// Gives `None` for a function whose frame would be too large.
pub fn compile(function: &Function, convention: Convention) -> Option<(Compiled, Extent)> {
    let graph = Graph::of(function);
    let outline = select::run(function, &graph);
    let slots = slots::assign(&outline, &graph)?;
    let (program, changes) = layout::run(function, &graph, &outline, &slots);
    let extent = Extent { start: program.steps.as_ptr() as usize, length: size_of_val(&*program.steps), changes };
    let program = Rc::new(program);
    let own = Rc::as_ptr(&program) as usize;
    let compiled = match convention {
        Convention::Method(_) => Compiled { address: own, data: 0, memory: program },
        Convention::Foreign => Compiled { address: machine::enter as *const () as usize, data: own, memory: program },
    };
    Some((compiled, extent))
}
