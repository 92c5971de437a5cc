//! Translates inferred bytecode into the IR, inlining as it goes.
//!
//! It is a partial evaluator. A Julia value is a [`Val`]: a constant, a machine value, or a struct or union of those
//! that exists only here. An immutable is therefore built in memory only where something needs its address, and the
//! tuple that `iterate` returns never is. A call that gives values of several types keeps one path for each until
//! the test that tells them apart. Where inference knows too little, the signatures that the interpreter saw are tried
//! first, with a dynamic call behind them.

mod arrays;
mod builtins;
mod calls;
mod fields;
mod frames;
mod inlining;
mod instructions;
mod intrinsics;
mod memory;
mod merging;
mod roots;
mod shapes;
mod type_tests;

pub use arrays::{extent_access, length_access, rank_of};
pub use frames::loops_of;
pub use roots::{Built, LoopEntry, entry, interpreting_thunk, loop_entry, method};
pub use shapes::{Shape, is_leaf};

use crate::holdings::Holdings;
use crate::ir::{Access, Binary, BlockId, Callee, Compare, Edge, Exit, Function, Helper, Id, Ids, Kind, Op, Unary};
use julienne_compiler::inference::Inferred;
use julienne_runtime::objects::{DataType, Specialization};
use julienne_runtime::{Gc, Runtime, Value};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A Julia value while its code is being compiled.
#[derive(Clone, Debug, PartialEq)]
pub enum Val {
    Undefined,
    Const(Value),
    Scalar(Gc<DataType>, Id),
    /// The address of an object of this type.
    Object(Gc<DataType>, Id),
    Struct(Rc<Aggregate>),
    /// The two words of a value.
    Dynamic {
        ty: Id,
        bits: Id,
    },
    Union(Rc<Alternatives>),
}

/// An immutable that is not in memory.
#[derive(Debug, PartialEq)]
pub struct Aggregate {
    /// `None` for a tuple of whose elements some have no known type.
    pub ty: Option<Gc<DataType>>,
    pub fields: Vec<Val>,
}

/// The member whose index is the tag. The machine values of the others are zero. No member is a union.
#[derive(Debug, PartialEq)]
pub struct Alternatives {
    pub tag: Id,
    pub members: Vec<Val>,
}

impl Val {
    /// The `typeof` the value, if that is known.
    pub fn concrete(&self) -> Option<Gc<DataType>> {
        match self {
            Val::Const(value) => Some(value.ty()),
            Val::Scalar(ty, _) | Val::Object(ty, _) => Some(*ty),
            Val::Struct(aggregate) => aggregate.ty,
            _ => None,
        }
    }

    pub fn constant(&self) -> Option<Value> {
        match self {
            Val::Const(value) => Some(*value),
            _ => None,
        }
    }

    pub fn members(&self) -> &[Val] {
        match self {
            Val::Union(union) => &union.members,
            other => std::slice::from_ref(other),
        }
    }
}

/// The ways out of some code: open blocks, each with the value there.
type Paths = Vec<(BlockId, Val)>;

/// Where an exception goes.
#[derive(Clone, Copy, Default)]
struct Unwinding {
    /// Made at the first throw. Its parameter is the position that threw.
    block: Option<BlockId>,
    is_handled: bool,
}

struct Builder<'r> {
    rt: &'r mut Runtime,
    f: Function,
    block: BlockId,
    /// For each block, whether some path leads to it.
    reached: Vec<bool>,
    held: Box<Holdings>,
    unwinding: Unwinding,
    /// The block by which exceptions leave the function.
    escape_hatch: Option<BlockId>,
    inlined: Vec<Gc<Specialization>>,
    costs: FxHashMap<*const Inferred, (Rc<Inferred>, inlining::Cost)>,
    /// The ways out on which the interpreter has finished the function.
    late_returns: Paths,
    loop_depth: u32,
    /// How many calls that may run any code have been emitted.
    opaque_calls: u32,
    checks_all_bounds: bool,
    /// Whether the code is in a loop marked `@simd`.
    may_regroup: bool,
}

impl<'r> Builder<'r> {
    fn new(rt: &'r mut Runtime) -> Self {
        let mut f = Function::default();
        let block = f.new_block(false);
        Builder {
            checks_all_bounds: rt.check_bounds,
            held: Box::default(),
            rt,
            f,
            block,
            reached: vec![true],
            unwinding: Unwinding::default(),
            escape_hatch: None,
            inlined: Vec::new(),
            costs: FxHashMap::default(),
            late_returns: Paths::new(),
            loop_depth: 0,
            opaque_calls: 0,
            may_regroup: false,
        }
    }

    fn new_block(&mut self, is_cold: bool, is_reached: bool) -> BlockId {
        self.reached.push(is_reached);
        self.f.new_block(is_cold)
    }

    fn is_reached(&self) -> bool {
        self.reached[self.block.index()]
    }

    fn is_cold(&self) -> bool {
        self.f[self.block].is_cold
    }

    /// Ends the current block. What is emitted next is unreachable.
    fn finish(&mut self, exit: Exit) {
        if self.is_reached() {
            self.f[self.block].exit = exit;
        }
        self.block = self.new_block(true, false);
    }

    fn jump(&mut self, to: BlockId, arguments: Ids) {
        self.finish(Exit::Jump(Edge { to, arguments }));
    }

    /// Gives the open blocks for a true and for a false condition.
    fn branch(&mut self, condition: Id) -> [BlockId; 2] {
        if let Some(truth) = self.f.bits(condition) {
            let dead = self.new_block(true, false);
            return if truth != 0 { [self.block, dead] } else { [dead, self.block] };
        }
        let blocks = [(); 2].map(|()| self.new_block(self.is_cold(), self.is_reached()));
        self.f[self.block].exit = Exit::Branch(condition, blocks.map(Edge::from));
        blocks
    }

    /// Goes on where the condition holds. Elsewhere `otherwise` runs, which must end its block.
    fn guard(&mut self, condition: Id, otherwise: impl FnOnce(&mut Self)) {
        let [passed, failed] = self.branch(condition);
        if self.reached[failed.index()] {
            self.block = failed;
            self.make_cold();
            otherwise(self);
        }
        self.block = passed;
    }

    /// Runs `action` on a cold path unless the condition holds, and goes on either way.
    fn unless(&mut self, condition: Id, action: impl FnOnce(&mut Self)) {
        let join = self.new_block(self.is_cold(), self.is_reached());
        self.guard(condition, |builder| {
            action(builder);
            builder.jump(join, Ids::new());
        });
        self.jump(join, Ids::new());
        self.block = join;
    }

    /// Marks what follows as cold.
    fn make_cold(&mut self) {
        if !self.is_cold() {
            let cold = self.new_block(true, self.is_reached());
            self.jump(cold, Ids::new());
            self.block = cold;
        }
    }

    /// Ends the block by passing on the exception that is in flight.
    fn propagate_exception(&mut self) {
        if !self.is_reached() {
            return;
        }
        let target = if self.unwinding.is_handled { self.unwinding.block } else { self.escape_hatch };
        let target = target.unwrap_or_else(|| self.new_unwinding_block());
        *if self.unwinding.is_handled { &mut self.unwinding.block } else { &mut self.escape_hatch } = Some(target);
        let position = self.f.word(self.f.position.into());
        self.jump(target, [position].into_iter().collect());
    }

    fn new_unwinding_block(&mut self) -> BlockId {
        let block = self.new_block(true, true);
        self.f.add_parameter(block, Kind::I64);
        block
    }

    /// Goes on only if a helper's result is not zero.
    fn check_not_thrown(&mut self, result: Id) {
        let is_present = self.is_not_zero(result);
        self.guard(is_present, Self::propagate_exception);
    }

    fn call_helper(&mut self, helper: Helper, inputs: &[Id], results: &[Kind]) -> Ids {
        self.f.call(self.block, Callee::Helper(helper), inputs, results)
    }

    /// Calls a helper that throws.
    fn raise(&mut self, helper: Helper, inputs: &[Id]) {
        self.make_cold();
        self.call_helper(helper, inputs, &[]);
        self.propagate_exception();
    }

    /// The check at entries and back edges.
    fn poll(&mut self, is_entry: bool) {
        let is_calm = self.emit(Op::Poll { is_entry }, Kind::I8, &[]);
        self.unless(is_calm, |builder| {
            let survived = builder.call_helper(crate::support::safepoint(), &[], &[Kind::I64])[0];
            builder.check_not_thrown(survived);
        });
    }

    fn emit(&mut self, op: Op, kind: Kind, inputs: &[Id]) -> Id {
        self.f.emit(self.block, op, kind, inputs)
    }

    fn unary(&mut self, op: Unary, kind: Kind, input: Id) -> Id {
        self.emit(Op::Unary(op), kind, &[input])
    }

    fn binary(&mut self, op: Binary, a: Id, b: Id) -> Id {
        self.f.binary(self.block, op, a, b)
    }

    fn binary_with(&mut self, op: Binary, a: Id, constant: i64) -> Id {
        let b = self.f.constant(self.f[a].kind, constant as u64);
        self.binary(op, a, b)
    }

    fn compare(&mut self, op: Compare, a: Id, b: Id) -> Id {
        self.f.compare(self.block, op, a, b)
    }

    fn compare_with(&mut self, op: Compare, a: Id, constant: i64) -> Id {
        let b = self.f.constant(self.f[a].kind, constant as u64);
        self.compare(op, a, b)
    }

    fn is_not_zero(&mut self, id: Id) -> Id {
        self.compare_with(Compare::Unequal, id, 0)
    }

    fn not(&mut self, truth: Id) -> Id {
        self.binary_with(Binary::Xor, truth, 1)
    }

    fn select(&mut self, condition: Id, a: Id, b: Id) -> Id {
        self.emit(Op::Select, self.f[a].kind, &[condition, a, b])
    }

    fn load(&mut self, kind: Kind, access: Access, base: Id) -> Id {
        self.emit(Op::Load(access), kind, &[base])
    }

    fn store(&mut self, access: Access, base: Id, value: Id) {
        self.emit(Op::Store(access), Kind::Nothing, &[base, value]);
    }

    /// The address of an object, which the code then keeps alive.
    fn address_of<T>(&mut self, object: Gc<T>) -> Id {
        self.held.keep(object.erase());
        self.f.object(object.erase())
    }

    fn scalar(&mut self, ty: Gc<DataType>, id: Id) -> Val {
        match self.f.bits(id).filter(|_| ty.size() <= 8) {
            Some(bits) => Val::Const(Value::from_bits(ty, bits)),
            None => Val::Scalar(ty, id),
        }
    }

    fn boolean(&mut self, truth: Id) -> Val {
        self.scalar(self.rt.types.bool, truth)
    }

    fn integer(&mut self, number: Id) -> Val {
        self.scalar(self.rt.types.int, number)
    }

    fn nothing(&self) -> Val {
        Val::Const(self.rt.nothing())
    }
}
