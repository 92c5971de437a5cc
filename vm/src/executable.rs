//! The form of bytecode that the interpreter runs: one fixed-size operation for each instruction, at the same index.
//! Each call has a site that remembers where its recent arguments led, which is also the JIT's profile.

use julienne_runtime::bytecode::{Callee, Instruction, Operand, Register};
use julienne_runtime::code::Linked;
use julienne_runtime::heap::{Attachment, Tracer};
use julienne_runtime::objects::{Code, DataType, Link, Specialization};
use julienne_runtime::types::Storage;
use julienne_runtime::{Builtin, Gc, Runtime, Value};
use std::any::Any;
use std::cell::Cell;

macro_rules! opcodes {
    (plain: $($plain:ident)*; guarded: $($guarded:ident = $hint:literal)*) => {
        /// A call becomes a guarded opcode when it reaches a method whose hint names one, and means the same.
        #[repr(u8)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Opcode { $($plain,)* $($guarded,)* }

        impl Opcode {
            pub(crate) fn from_hint(hint: &str) -> Option<Opcode> {
                match hint.strip_prefix("opcode_")? {
                    $($hint => Some(Opcode::$guarded),)*
                    _ => None,
                }
            }
        }
    };
}

opcodes! {
    plain: Move CheckDefined LoadGlobal LoadCell StoreCell LoadCapture LoadStatic Call CallBuiltin Egal Isa Next Unpack True
        Jump Loop JumpUnless Return Rare;
    guarded: AddInt = "add_int" SubtractInt = "subtract_int" MultiplyInt = "multiply_int" LessInt = "less_int"
        AtMostInt = "at_most_int" GreaterInt = "greater_int" AtLeastInt = "at_least_int" EqualInt = "equal_int"
        UnequalInt = "unequal_int" AddFloat = "add_float" SubtractFloat = "subtract_float"
        MultiplyFloat = "multiply_float" DivideFloat = "divide_float" LessFloat = "less_float"
        AtMostFloat = "at_most_float" GreaterFloat = "greater_float" AtLeastFloat = "at_least_float"
        GetProperty = "get_property" SetProperty = "set_property" GetElement = "get_element" SetElement = "set_element"
        ArrayLength = "array_length" TupleElement = "tuple_element" IterateRange = "iterate_range"
        IterateArray = "iterate_array" UnpackTuple = "unpack_tuple" SameValue = "same_value"
}

/// Where an operand is: a byte offset into the frame or, if negative, back from the end of the constants.
#[derive(Clone, Copy, Default)]
pub(crate) struct Source(pub i32);

#[repr(C)]
pub(crate) struct Operation {
    pub opcode: Cell<Opcode>,
    pub storage: Cell<Storage>,
    /// How many arguments a call has, up to 255.
    pub count: u8,
    /// The low half of the world in which the opcode was chosen.
    pub world: Cell<u32>,
    pub target: Source,
    pub operands: [Source; 3],
    /// The site of a call, the destination of a jump, or the index of a global, field or static parameter.
    pub index: u32,
    /// For a guarded opcode, the offset of a field or the size of an element.
    pub offset: Cell<u32>,
    /// For a guarded opcode, the type of the first argument, and that of the field or element.
    pub guard: Link<DataType>,
    pub content: Link<DataType>,
}

#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub specialization: Gc<Specialization>,
    /// The specialisation's argument types.
    pub types: &'static [Value],
    /// The builtin that the method only passes its arguments to.
    pub forwards_to: Option<&'static Builtin>,
    pub opcode: Option<Opcode>,
}

/// How many signatures a call remembers.
pub const MOST_TARGETS: usize = 4;

pub(crate) struct Site {
    /// The index of the global that is called, or else where the function is.
    pub global: Option<u32>,
    pub function: Source,
    pub arguments: Box<[Source]>,
    pub builtin: Cell<Option<&'static Builtin>>,
    /// Newest first.
    pub targets: [Cell<Option<Target>>; MOST_TARGETS],
}

pub struct Executable {
    pub(crate) linked: &'static Linked,
    pub(crate) operations: Box<[Operation]>,
    pub(crate) sites: Box<[Site]>,
    /// The registers, and room for the arguments of the largest call.
    pub(crate) room: usize,
    pub(crate) forwards_to: Option<&'static Builtin>,
    pub(crate) opcode: Option<Opcode>,
}

impl Attachment for Executable {
    fn trace(&self, tracer: &mut Tracer) {
        let targets = self.sites.iter().flat_map(|site| &site.targets).filter_map(Cell::get);
        targets.for_each(|target| tracer.object(target.specialization));
        let guards = self.operations.iter().flat_map(|operation| [&operation.guard, &operation.content]);
        guards.filter_map(Cell::get).for_each(|ty| tracer.object(ty));
    }
}

/// The signatures that the interpreter has lately dispatched at the call with this index.
pub fn observed_calls(code: Gc<Code>, at: usize) -> Vec<Gc<DataType>> {
    let Some(executable) = code.executable.downcast::<Executable>() else { return Vec::new() };
    if !matches!(executable.linked.unit.instructions[at], Instruction::Call { .. }) {
        return Vec::new();
    }
    let site = &executable.sites[executable.operations[at].index as usize];
    site.targets.iter().filter_map(Cell::get).map(|target| target.specialization.signature).collect()
}

impl Executable {
    #[inline(always)]
    pub(crate) fn of<'a>(rt: &mut Runtime, code: Gc<Code>) -> &'a Executable {
        match code.executable.get() {
            // SAFETY: only `prepare` sets this field, and always to an `Executable`.
            Some(known) => unsafe { &*std::ptr::from_ref::<dyn Attachment>(&**known).cast() },
            None => Self::prepare(rt, code),
        }
    }

    #[cold]
    fn prepare<'a>(rt: &mut Runtime, code: Gc<Code>) -> &'a Executable {
        let linked = rt.linked(code);
        let unit = &linked.unit;
        if rt.dumps_bytecode && code.owner.is_some() && code.module != rt.known.base {
            eprintln!("{}", julienne_compiler::lowering::disassemble(unit));
        }
        let mut sites = Vec::new();
        let instructions = unit.instructions.iter().enumerate();
        let operations = instructions.map(|(at, instruction)| translate(linked, at, instruction, &mut sites)).collect();
        let widest = sites.iter().map(|site| site.arguments.len() + 1).max().unwrap_or(0);
        let executable = Executable {
            linked,
            operations,
            sites: sites.into(),
            room: unit.register_count as usize + widest,
            forwards_to: forwarded_builtin(rt, linked),
            opcode: unit.hints.iter().find_map(|hint| Opcode::from_hint(hint)).filter(|_| code.module == rt.known.base),
        };
        let attached = rt.heap.attach(code, &code.get().executable, Box::new(executable));
        (&**attached as &dyn Any).downcast_ref().expect("it was just attached")
    }
}

/// The builtin of a body that is `return builtin(arguments...)`.
fn forwarded_builtin(rt: &mut Runtime, linked: &Linked) -> Option<&'static Builtin> {
    let unit = &linked.unit;
    let [Instruction::Call { target, callee: Callee::Global(global), arguments, .. }, Instruction::Return { source }] =
        &unit.instructions[..]
    else {
        return None;
    };
    let own = (1..unit.arguments.len() as u32).map(|index| Operand::Register(Register(index)));
    if *source != Operand::Register(*target) || unit.is_vararg || !own.eq(arguments.iter().copied()) {
        return None;
    }
    let binding = rt.resolve(linked.globals[*global as usize])?;
    let is_constant = binding.is(julienne_runtime::objects::BindingFlags::CONSTANT);
    let (_, builtin) = rt.as_builtin(binding.value.get().get().filter(|_| is_constant)?)?;
    // A user's method keeps its frame, for the sake of stack traces.
    (builtin.is_intrinsic() || linked.globals[*global as usize].module == rt.known.base).then_some(builtin)
}

impl Source {
    pub(crate) fn register(register: Register) -> Source {
        Source(register.0 as i32 * 16)
    }

    pub(crate) fn operand(linked: &Linked, operand: Operand) -> Source {
        match operand {
            Operand::Register(register) => Source::register(register),
            Operand::Constant(index) => Source((index as i32 - linked.constants.len() as i32) * 16),
        }
    }

    pub(crate) fn is_constant(self) -> bool {
        self.0 < 0
    }
}

fn translate(linked: &Linked, at: usize, instruction: &Instruction, sites: &mut Vec<Site>) -> Operation {
    let register = |register: &Register| Source::register(*register);
    let operand = |operand: &Operand| Source::operand(linked, *operand);
    let make = |opcode, target: Option<&Register>, operands: &[Source], index: u32| Operation {
        opcode: Cell::new(opcode),
        storage: Cell::new(Storage::Inline),
        count: operands.len().min(255) as u8,
        world: Cell::new(0),
        target: target.map(register).unwrap_or_default(),
        operands: std::array::from_fn(|index| operands.get(index).copied().unwrap_or_default()),
        index,
        offset: Cell::new(0),
        guard: Cell::new(None),
        content: Cell::new(None),
    };
    match instruction {
        Instruction::Move { target, source } => make(Opcode::Move, Some(target), &[operand(source)], 0),
        Instruction::CheckDefined { variable, name } => make(Opcode::CheckDefined, None, &[register(variable)], *name),
        Instruction::LoadGlobal { target, global } => make(Opcode::LoadGlobal, Some(target), &[], *global),
        Instruction::LoadStatic { target, index } => make(Opcode::LoadStatic, Some(target), &[], *index),
        Instruction::LoadCell { target, cell, name } => make(Opcode::LoadCell, Some(target), &[register(cell)], *name),
        Instruction::StoreCell { cell, source } => make(Opcode::StoreCell, None, &[register(cell), operand(source)], 0),
        Instruction::LoadCapture { target, closure, index } => {
            make(Opcode::LoadCapture, Some(target), &[register(closure)], *index)
        }
        Instruction::Call { target, callee, arguments, .. } => {
            let arguments: Box<[Source]> = arguments.iter().map(operand).collect();
            let operation = make(Opcode::Call, Some(target), &arguments, sites.len() as u32);
            let (global, function) = match callee {
                Callee::Global(global) => (Some(*global), Source::default()),
                Callee::Operand(function) => (None, operand(function)),
            };
            sites.push(Site { global, function, arguments, builtin: Cell::new(None), targets: Default::default() });
            operation
        }
        Instruction::Next { item, state, source, done } => {
            make(Opcode::Next, Some(item), &[register(source), register(state)], done.0)
        }
        Instruction::Unpack { item, state, source } => {
            make(Opcode::Unpack, Some(item), &[register(source), register(state)], 0)
        }
        Instruction::BoundsCheck { target } => make(Opcode::True, Some(target), &[], 0),
        Instruction::Jump { to } => {
            make(if to.0 as usize <= at { Opcode::Loop } else { Opcode::Jump }, None, &[], to.0)
        }
        Instruction::JumpUnless { condition, to } => make(Opcode::JumpUnless, None, &[operand(condition)], to.0),
        Instruction::Return { source } => make(Opcode::Return, None, &[operand(source)], 0),
        _ => make(Opcode::Rare, None, &[], 0),
    }
}
