//! The operations of the IR, the kinds of their values, and what calls and stores may do to memory.
//! A truth value is an `I8` that is 0 or 1.

use crate::versions::Version;
use julienne_runtime::Gc;
use julienne_runtime::objects::DataType;
use smallvec::SmallVec;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Nothing,
    I8,
    I16,
    I32,
    I64,
    I128,
    F32,
    F64,
    /// Only the last passes meet these.
    Vector(Lane),
}

/// The kind of each part of a vector of 128 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lane(u8);

const LANES: [Kind; 6] = [Kind::I8, Kind::I16, Kind::I32, Kind::I64, Kind::F32, Kind::F64];

impl Lane {
    pub fn of(kind: Kind) -> Lane {
        Lane(LANES.iter().position(|&lane| lane == kind).expect("a lane has at most 64 bits") as u8)
    }

    pub fn kind(self) -> Kind {
        LANES[usize::from(self.0)]
    }
}

impl Kind {
    pub fn width(self) -> u32 {
        match self {
            Kind::Nothing => 0,
            Kind::I8 => 8,
            Kind::I16 => 16,
            Kind::I32 | Kind::F32 => 32,
            Kind::I64 | Kind::F64 => 64,
            Kind::I128 | Kind::Vector(_) => 128,
        }
    }

    pub fn integer(width: u32) -> Option<Kind> {
        [Kind::I8, Kind::I16, Kind::I32, Kind::I64, Kind::I128].into_iter().find(|kind| kind.width() == width)
    }

    pub fn is_float(self) -> bool {
        matches!(self, Kind::F32 | Kind::F64) || matches!(self, Kind::Vector(lane) if lane.kind().is_float())
    }

    pub fn mask(self) -> u64 {
        u64::MAX >> (64 - self.width().clamp(1, 64))
    }

    pub fn sign_extend(self, bits: u64) -> i64 {
        let unused = 64 - self.width().clamp(1, 64);
        ((bits << unused) as i64) >> unused
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    CountOnes,
    LeadingZeros,
    TrailingZeros,
    SwapBytes,
    Negate,
    Absolute,
    SquareRoot,
    Floor,
    Ceiling,
    Truncate,
    Nearest,
    /// The rest convert to the node's kind.
    ZeroExtend,
    SignExtend,
    Narrow,
    Bitcast,
    FromSigned,
    FromUnsigned,
    /// Saturates.
    ToSigned,
    ToUnsigned,
    ChangeFloat,
}

/// On integers or floats, by the node's kind. A shift takes its count modulo the width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// An integer division must be guarded against zero and overflow, and stays behind its guard.
    Divide,
    Remainder,
    DivideUnsigned,
    RemainderUnsigned,
    MultiplyHigh,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
    CopySign,
    Minimum,
    Maximum,
    /// A sum of floats that may be regrouped, as in `@simd`.
    AddInAnyOrder,
    /// Makes an `I128` of its low and high halves.
    Concatenate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Compare {
    Equal,
    Unequal,
    Less,
    AtMost,
    Below,
    NotAbove,
}

/// Accesses in different regions never overlap, except that a raw one may touch any field or element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Region {
    /// Written only when its object is made.
    Fixed,
    /// The words in the header of a vector whose type has this address.
    Length(usize),
    Storage(usize),
    /// The fields of the mutable structs whose `TypeName` has this address.
    Field(usize),
    Elements,
    ReferenceElements,
    Global,
    Raw,
    /// The runtime's own state. Loads from it are never merged or moved.
    Volatile,
}

/// What a word in memory is to escape analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Content {
    Bits,
    /// Perhaps the address of another object.
    Reference,
    /// An address inside the same object, or inside what it owns.
    Interior,
    /// A count that is never negative.
    Count,
}

/// The address `base + index * scale + offset`. Without an index, the scale is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Access {
    pub region: Region,
    pub content: Content,
    pub offset: i32,
    pub scale: u32,
    /// A store that fills in an object before anything else can see it.
    pub is_initial: bool,
}

impl Access {
    pub fn new(region: Region, content: Content, offset: usize) -> Access {
        Access { region, content, offset: offset as i32, scale: 0, is_initial: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Constant(u64),
    Parameter,
    Unary(Unary),
    Binary(Binary),
    Compare(Compare),
    /// Whether an `Add`, `Subtract` or `Multiply` overflows, as signed numbers if the flag is set.
    Overflows(Binary, bool),
    /// Condition, value if true, value if false.
    Select,
    FusedMultiplyAdd,
    /// A vector with the input in each lane; the vector `0, step, 2 step...`; and one lane of a vector.
    Splat,
    Steps(i64),
    Lane(u8),
    /// A pure C function of floats, by address.
    Math(usize),
    /// The address of a copy of the inputs in the frame, each in `stride` bytes.
    Spill {
        stride: u32,
    },
    /// Its input, now known to point to an object of the type with this address, or to any object if that is zero.
    /// It stays behind the test that showed it.
    Refine(usize),
    /// Base, and perhaps an index.
    Load(Access),
    /// Base, perhaps an index, and the value.
    Store(Access),
    /// A zeroed object. The input says whether to try the arena.
    Allocate {
        ty: Gc<DataType>,
        size: u32,
    },
    /// An array of the given length and then dimensions, or zero after throwing. The last input is as for `Allocate`.
    NewArray(Gc<DataType>),
    /// Follows a store of a reference into the input.
    Barrier,
    KeepAlive,
    /// Whether to visit the safepoint: because it was asked for, or at an entry also because the stack is low.
    Poll {
        is_entry: bool,
    },
    /// An index into `Function::calls`.
    Call(u32),
    Result(u32),
    /// The arena's position, and the return to one.
    Mark,
    Release,
}

impl Op {
    /// Whether its value depends on its inputs alone, and computing it early is harmless.
    pub fn is_pure(self, kind: Kind) -> bool {
        match self {
            _ if self.is_division() => kind.is_float(),
            Op::Unary(_) | Op::Binary(_) | Op::Compare(_) | Op::Overflows(..) | Op::Select => true,
            Op::FusedMultiplyAdd | Op::Math(_) | Op::Spill { .. } => true,
            _ => false,
        }
    }

    pub fn is_division(self) -> bool {
        matches!(
            self,
            Op::Binary(Binary::Divide | Binary::Remainder | Binary::DivideUnsigned | Binary::RemainderUnsigned)
        )
    }

    /// Whether it must stay although nothing uses its value.
    pub fn has_effect(self) -> bool {
        matches!(self, Op::Store(_) | Op::Barrier | Op::KeepAlive | Op::Call(_) | Op::Release)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Writes {
    Nothing,
    Region(Region),
    Everything,
}

impl Writes {
    pub fn touches(self, read: Region) -> bool {
        let is_data = |region| matches!(region, Region::Field(_) | Region::Elements | Region::Raw);
        match (self, read) {
            (_, Region::Volatile) => true,
            (Writes::Nothing, _) | (_, Region::Fixed) => false,
            (Writes::Everything, _) => true,
            (Writes::Region(written), _) => {
                written == read
                    || ((written == Region::Raw || read == Region::Raw) && is_data(written) && is_data(read))
            }
        }
    }
}

/// What a call into the runtime does with the objects that it is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handling {
    /// It keeps none, unless it throws.
    Borrows,
    /// It borrows them, and returns a new string or array. The last input is as for `Op::Allocate`.
    Makes,
    /// It makes room in the vector that is its first input. The last input is as for `Op::Allocate`.
    Grows,
    Keeps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Convention {
    /// `function(runtime, inputs...)`.
    Plain,
    /// The same with at most four inputs and one result, through a trampoline that saves every register.
    Preserving,
    /// `function(runtime, first input, address of the others, half their count)`.
    Buffered,
}

/// A function of `crate::support`.
#[derive(Clone, Copy, Debug)]
pub struct Helper {
    pub name: &'static str,
    pub address: usize,
    pub convention: Convention,
    pub writes: Writes,
    pub handling: Handling,
}

#[derive(Clone)]
pub enum Callee {
    /// Compiled code. The last input says whether a new object that it returns may be in the arena.
    /// The first result is true if it threw.
    Direct(Rc<Version>),
    Helper(Helper),
}

impl Callee {
    pub fn writes(&self) -> Writes {
        match self {
            Callee::Direct(_) => Writes::Everything,
            Callee::Helper(helper) => helper.writes,
        }
    }
}

#[derive(Clone)]
pub struct CallSite {
    pub callee: Callee,
    pub results: SmallVec<[Kind; 4]>,
}
