//! Code as a heap object. It is kept encoded, and is decoded and linked to the heap when it is first needed:
//! constants become values, and the names of globals become bindings.

use crate::bytecode::{CodeUnit, Constant, Instruction, Literal, ModuleRef};
use crate::heap::{Attachment, Native, Tracer};
use crate::objects::{
    Binding, Code, GlobalRef, JuliaString, LineNumberNode, Link, Module, QuoteNode, SimpleVector, TypeName,
};
use crate::runtime::Runtime;
use crate::value::{Gc, Value};
use std::cell::Cell;

/// The bits of `Code::hints`.
pub struct CodeHints;

impl CodeHints {
    pub const INLINE: u32 = 1;
    pub const NOINLINE: u32 = 2;
    pub const PROPAGATE_INBOUNDS: u32 = 4;
    pub const NOSPECIALIZE: u32 = 8;
    pub const HAS_LOOP: u32 = 16;
    pub const HAS_HANDLER: u32 = 32;

    fn of(unit: &CodeUnit) -> u32 {
        let named = unit.hints.iter().fold(0, |hints, hint| match hint.as_str() {
            "inline" => hints | Self::INLINE,
            "noinline" => hints | Self::NOINLINE,
            "propagate_inbounds" => hints | Self::PROPAGATE_INBOUNDS | Self::INLINE,
            "nospecialize" => hints | Self::NOSPECIALIZE,
            _ => hints,
        });
        let mut instructions = unit.instructions.iter().enumerate();
        let loops = instructions.any(|(at, jump)| matches!(jump, Instruction::Jump { to } if to.0 as usize <= at));
        named | if loops { Self::HAS_LOOP } else { 0 } | if unit.handlers.is_empty() { 0 } else { Self::HAS_HANDLER }
    }
}

/// A decoded unit. The other lists run parallel to the unit's lists of the same names.
pub struct Linked {
    pub unit: CodeUnit,
    pub constants: Vec<Value>,
    /// The entries of the modules that the code names. `Runtime::resolve` leads to the owners.
    pub globals: Vec<Gc<Binding>>,
    pub closures: Vec<Link<TypeName>>,
    /// What inference knows of the unit's control flow. It holds no values.
    pub analysis: std::cell::OnceCell<std::rc::Rc<dyn std::any::Any>>,
}

impl Attachment for Linked {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.values(&self.constants);
        self.globals.iter().for_each(|&binding| tracer.object(binding));
        self.closures.iter().filter_map(Cell::get).for_each(|name| tracer.object(name));
    }
}

impl Runtime {
    /// `foreign` holds the values that the unit's `ForeignId`s index.
    pub fn new_code(&mut self, module: Gc<Module>, unit: &CodeUnit, foreign: &[Value]) -> Gc<Code> {
        let foreign = self.simple_vector(foreign);
        self.nested_code(module, unit, foreign)
    }

    /// Code for a unit that shares its table of foreign values with the code around it.
    pub fn nested_code(&mut self, module: Gc<Module>, unit: &CodeUnit, foreign: Gc<SimpleVector>) -> Gc<Code> {
        let owner = self.string(unit.encode()).cast::<JuliaString>();
        let bytes = owner.map_or(&[][..], |owner| owner.bytes());
        let code = Code {
            module,
            foreign,
            owner,
            bytes: bytes.as_ptr(),
            length: bytes.len(),
            hints: CodeHints::of(unit),
            forwards_to: Cell::new(0),
            linked: Native::default(),
            executable: Native::default(),
        };
        self.allocate(self.types.code, code)
    }

    /// The decoded code, for as long as `code` is reachable.
    #[inline]
    pub fn linked<'a>(&mut self, code: Gc<Code>) -> &'a Linked {
        code.linked.get().unwrap_or_else(|| self.link_as_engine(code))
    }

    #[cold]
    fn link_as_engine<'a>(&mut self, code: Gc<Code>) -> &'a Linked {
        self.as_engine(true, |rt| rt.link(code))
    }

    fn link<'a>(&mut self, code: Gc<Code>) -> &'a Linked {
        // SAFETY: the bytes are in the code's own string or in the image.
        let bytes = unsafe { std::slice::from_raw_parts(code.bytes, code.length) };
        let unit = CodeUnit::decode(bytes).expect("the engine encoded it");
        let constants = unit.constants.iter().map(|constant| self.constant(code, constant)).collect();
        let globals = unit.globals.iter().map(|global| {
            let (module, name) = (self.module_of(code, global.module), self.symbol(&global.name));
            self.binding(module, name)
        });
        let globals = globals.collect();
        let closures = vec![Cell::new(None); unit.closures.len()];
        self.heap.add_pressure(code.length * 8);
        self.heap.attach(
            code,
            &code.get().linked,
            Linked { unit, constants, globals, closures, analysis: Default::default() },
        )
    }

    fn module_of(&self, code: Gc<Code>, module: ModuleRef) -> Gc<Module> {
        match module {
            ModuleRef::Current => code.module,
            ModuleRef::Core => self.known.core,
            ModuleRef::Base => self.known.base,
            ModuleRef::Foreign(id) => code.foreign.items()[id.0 as usize].cast().unwrap_or(code.module),
        }
    }

    pub fn literal(&self, literal: Literal) -> Value {
        let types = &self.types;
        match literal {
            Literal::Nothing => self.nothing(),
            Literal::Bool(truth) => self.bool(truth),
            Literal::Int(number) => self.int(number),
            Literal::UInt8(number) => Value::from_bits(types.uint8, number.into()),
            Literal::UInt16(number) => Value::from_bits(types.uint16, number.into()),
            Literal::UInt32(number) => Value::from_bits(types.uint32, number.into()),
            Literal::UInt64(number) => Value::from_bits(types.uint, number),
            Literal::Float32(number) => Value::from_bits(types.float32, number.to_bits().into()),
            Literal::Float64(number) => self.float(number),
            Literal::Char(bits) => Value::from_bits(types.char, bits.into()),
        }
    }

    fn constant(&mut self, code: Gc<Code>, constant: &Constant) -> Value {
        match constant {
            Constant::Literal(literal) => self.literal(*literal),
            Constant::String(bytes) => self.string(bytes),
            Constant::Symbol(name) => self.symbol(name).into(),
            Constant::Module(module) => self.module_of(code, *module).into(),
            Constant::Expr(head, arguments) => {
                let arguments: Vec<Value> = arguments.iter().map(|argument| self.constant(code, argument)).collect();
                self.expr(head, &arguments)
            }
            Constant::Quote(inner) => {
                let value = self.constant(code, inner);
                self.allocate(self.types.quote_node, QuoteNode { value }).into()
            }
            Constant::Line(line, file) => {
                let file = file.as_ref().map_or(self.nothing(), |file| self.symbol(file).into());
                self.allocate(self.types.line_number_node, LineNumberNode { file, line: i64::from(*line) }).into()
            }
            Constant::GlobalRef(module, name) => {
                let reference = GlobalRef { module: self.module_of(code, *module), name: self.symbol(name) };
                self.allocate(self.types.global_ref, reference).into()
            }
            Constant::Foreign(id) => code.foreign.items()[id.0 as usize],
            Constant::Captured(index) => code.foreign.items()[code.foreign.length - 1 - *index as usize],
        }
    }
}
