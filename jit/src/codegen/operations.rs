//! Arithmetic and memory access, each as one or a few of Cranelift's instructions.
//! Cranelift is not told which loads are fixed: our own passes have already moved those that can move.

use super::{Emitter, UNCHECKED, signature, type_of};
use crate::ir::{Access, Binary, Compare, Id, Kind, Op, Unary};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{self as clif, InstBuilder, MemFlagsData, StackSlotData, StackSlotKind, types};
use julienne_runtime::Runtime;
use std::mem::offset_of;

impl Emitter<'_, '_> {
    pub(super) fn emit(&mut self, id: Id) -> Option<clif::Value> {
        let node = &self.function[id];
        if let Op::Result(index) = node.op {
            return Some(self.results[&node.inputs[0]][index as usize]);
        }
        let (inputs, ty) = (self.values(&node.inputs), type_of(node.kind));
        Some(match node.op {
            Op::Unary(op) => self.unary(op, ty, inputs[0]),
            Op::Binary(op) if node.kind.is_float() => self.on_floats(op, inputs[0], inputs[1]),
            Op::Binary(op) => self.on_integers(op, inputs[0], inputs[1]),
            Op::Compare(op) => self.compare(op, self.function[node.inputs[0]].kind, inputs[0], inputs[1]),
            Op::Overflows(op, is_signed) => self.overflows(op, is_signed, inputs[0], inputs[1]),
            Op::Select if ty.is_vector() => {
                let mask = self.unary(Unary::Bitcast, ty, inputs[0]);
                self.builder.ins().bitselect(mask, inputs[1], inputs[2])
            }
            // Cranelift would turn a select of 128 bits into a maximum, which it cannot lower.
            Op::Select if ty == types::I128 => {
                let (a, b) = (self.builder.ins().isplit(inputs[1]), self.builder.ins().isplit(inputs[2]));
                let (low, high) =
                    (self.builder.ins().select(inputs[0], a.0, b.0), self.builder.ins().select(inputs[0], a.1, b.1));
                self.builder.ins().iconcat(low, high)
            }
            Op::Splat => self.builder.ins().splat(ty, inputs[0]),
            Op::Steps(step) => {
                let lanes =
                    self.builder.func.dfg.constants.insert([0, step].map(i64::to_le_bytes).as_flattened().into());
                self.builder.ins().vconst(ty, lanes)
            }
            Op::Lane(index) => self.builder.ins().extractlane(inputs[0], index),
            Op::Select => self.builder.ins().select(inputs[0], inputs[1], inputs[2]),
            Op::FusedMultiplyAdd => self.builder.ins().fma(inputs[0], inputs[1], inputs[2]),
            Op::Math(address) => {
                let (signature, address) =
                    (signature(self.native, vec![ty; inputs.len()], &[node.kind]), self.word(address));
                self.call_address(signature, address, &inputs)[0]
            }
            Op::Spill { stride } => self.spill(stride, &inputs),
            Op::Refine(_) => inputs[0],
            Op::Load(access) => {
                let address = self.address(access, &inputs);
                self.builder.ins().load(ty, UNCHECKED, address, access.offset)
            }
            Op::Store(access) => {
                let address = self.address(access, &inputs);
                self.builder.ins().store(UNCHECKED, inputs[inputs.len() - 1], address, access.offset);
                return None;
            }
            Op::KeepAlive => {
                self.spill(8, &inputs);
                return None;
            }
            Op::Poll { is_entry } => self.poll(is_entry),
            Op::Call(index) => {
                let results = self.call(&self.function.calls[index as usize], &inputs);
                self.results.insert(id, results);
                return None;
            }
            Op::Allocate { .. } | Op::NewArray(_) | Op::Barrier | Op::Mark | Op::Release => {
                return self.manage_memory(id, &inputs);
            }
            Op::Constant(_) | Op::Parameter | Op::Result(_) => unreachable!("it is not in the body of a block"),
        })
    }

    fn address(&mut self, access: Access, inputs: &[clif::Value]) -> clif::Value {
        let distance = match access.scale {
            0 => return inputs[0],
            1 => inputs[1],
            scale => self.builder.ins().imul_imm_u(inputs[1], i64::from(scale)),
        };
        self.builder.ins().iadd(inputs[0], distance)
    }

    fn spill(&mut self, stride: u32, values: &[clif::Value]) -> clif::Value {
        let slot = self.builder.create_sized_stack_slot(StackSlotData::new(
            StackSlotKind::ExplicitSlot,
            stride * values.len() as u32,
            4,
        ));
        for (index, &value) in values.iter().enumerate() {
            self.builder.ins().stack_store(types::I64, value, slot, index as i32 * stride as i32);
        }
        self.builder.ins().stack_addr(types::I64, slot, 0)
    }

    /// Whether all is calm. Another thread may trip the limit, so the load is atomic, which also keeps it in its loop.
    fn poll(&mut self, is_entry: bool) -> clif::Value {
        let address = self.word(self.runtime + offset_of!(Runtime, heap.stack_limit));
        let limit = self.builder.ins().atomic_load(types::I64, MemFlagsData::trusted(), address);
        if !is_entry {
            return self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, limit, 0);
        }
        let here = self.builder.ins().get_stack_pointer(types::I64);
        self.builder.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, here, limit)
    }

    fn unary(&mut self, op: Unary, ty: clif::Type, a: clif::Value) -> clif::Value {
        let ins = self.builder.ins();
        match op {
            Unary::CountOnes => ins.popcnt(a),
            Unary::LeadingZeros => ins.clz(a),
            Unary::TrailingZeros => ins.ctz(a),
            Unary::SwapBytes => ins.bswap(a),
            Unary::Negate => ins.fneg(a),
            Unary::Absolute => ins.fabs(a),
            Unary::SquareRoot => ins.sqrt(a),
            Unary::Floor => ins.floor(a),
            Unary::Ceiling => ins.ceil(a),
            Unary::Truncate => ins.trunc(a),
            Unary::Nearest => ins.nearest(a),
            Unary::ZeroExtend => ins.uextend(ty, a),
            Unary::SignExtend => ins.sextend(ty, a),
            Unary::Narrow => ins.ireduce(ty, a),
            Unary::Bitcast => ins.bitcast(ty, MemFlagsData::new().with_endianness(clif::Endianness::Little), a),
            Unary::FromSigned => ins.fcvt_from_sint(ty, a),
            Unary::FromUnsigned => ins.fcvt_from_uint(ty, a),
            Unary::ToSigned => ins.fcvt_to_sint_sat(ty, a),
            Unary::ToUnsigned => ins.fcvt_to_uint_sat(ty, a),
            Unary::ChangeFloat if ty == types::F64 => ins.fpromote(ty, a),
            Unary::ChangeFloat => ins.fdemote(ty, a),
        }
    }

    fn on_floats(&mut self, op: Binary, a: clif::Value, b: clif::Value) -> clif::Value {
        let ins = self.builder.ins();
        match op {
            Binary::Add | Binary::AddInAnyOrder => ins.fadd(a, b),
            Binary::Subtract => ins.fsub(a, b),
            Binary::Multiply => ins.fmul(a, b),
            Binary::Divide => ins.fdiv(a, b),
            Binary::CopySign => ins.fcopysign(a, b),
            Binary::Minimum => ins.fmin(a, b),
            Binary::Maximum => ins.fmax(a, b),
            other => unreachable!("{other:?} is not for floats"),
        }
    }

    fn on_integers(&mut self, op: Binary, a: clif::Value, b: clif::Value) -> clif::Value {
        let ins = self.builder.ins();
        match op {
            Binary::Add => ins.iadd(a, b),
            Binary::Subtract => ins.isub(a, b),
            Binary::Multiply => ins.imul(a, b),
            Binary::Divide => ins.sdiv(a, b),
            Binary::Remainder => ins.srem(a, b),
            Binary::DivideUnsigned => ins.udiv(a, b),
            Binary::RemainderUnsigned => ins.urem(a, b),
            Binary::MultiplyHigh => ins.umulhi(a, b),
            Binary::And => ins.band(a, b),
            Binary::Or => ins.bor(a, b),
            Binary::Xor => ins.bxor(a, b),
            Binary::ShiftLeft => ins.ishl(a, b),
            Binary::ShiftRight => ins.ushr(a, b),
            Binary::ShiftRightSigned => ins.sshr(a, b),
            Binary::Concatenate => ins.iconcat(a, b),
            other => unreachable!("{other:?} is not for integers"),
        }
    }

    fn compare(&mut self, op: Compare, kind: Kind, a: clif::Value, b: clif::Value) -> clif::Value {
        let (on_integers, on_floats) = match op {
            Compare::Equal => (IntCC::Equal, FloatCC::Equal),
            Compare::Unequal => (IntCC::NotEqual, FloatCC::NotEqual),
            Compare::Less => (IntCC::SignedLessThan, FloatCC::LessThan),
            Compare::AtMost => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
            Compare::Below => (IntCC::UnsignedLessThan, FloatCC::LessThan),
            Compare::NotAbove => (IntCC::UnsignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        };
        if kind.is_float() {
            self.builder.ins().fcmp(on_floats, a, b)
        } else {
            self.builder.ins().icmp(on_integers, a, b)
        }
    }

    fn overflows(&mut self, op: Binary, is_signed: bool, a: clif::Value, b: clif::Value) -> clif::Value {
        let ins = self.builder.ins();
        let (_, overflowed) = match (op, is_signed) {
            (Binary::Add, true) => ins.sadd_overflow(a, b),
            (Binary::Add, false) => ins.uadd_overflow(a, b),
            (Binary::Subtract, true) => ins.ssub_overflow(a, b),
            (Binary::Subtract, false) => ins.usub_overflow(a, b),
            (_, true) => ins.smul_overflow(a, b),
            (_, false) => ins.umul_overflow(a, b),
        };
        overflowed
    }
}
