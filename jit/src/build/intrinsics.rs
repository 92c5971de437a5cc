//! The intrinsics, as machine operations. Each must agree with its definition in `runtime/src/builtins`.
//! An unusual use, such as an integer operation on a float, is left to that definition.

use super::shapes::kind_of;
use super::{Builder, Val};
use crate::ir::{Binary, Compare, Id, Kind, Op, Unary};
use crate::support;
use julienne_runtime::Gc;
use julienne_runtime::builtins::floats::{Elementary, elementary_function};
use julienne_runtime::objects::{DataType, Tag};

impl Builder<'_> {
    pub(super) fn intrinsic(&mut self, name: &str, arguments: &[Val]) -> Option<Val> {
        if let [Val::Const(target), source] = arguments
            && let Some(target) = target.as_concrete()
        {
            self.rt.layout(target)?;
            let (_, source) = self.machine_value(source)?;
            let converted = self.conversion(name, kind_of(self.rt, target)?, source)?;
            return Some(self.result(target, converted));
        }
        let operands: Vec<_> = arguments.iter().map(|argument| self.machine_value(argument)).collect::<Option<_>>()?;
        let ids: Vec<Id> = operands.iter().map(|&(_, id)| id).collect();
        let &(ty, first) = operands.first()?;
        let kind = self.f[first].kind;
        if let (Some(op), &[_, count]) = (shift_named(name), &ids[..]) {
            let shifted = (!kind.is_float() && !self.f[count].kind.is_float()).then(|| self.shift(op, first, count))?;
            return Some(self.result(ty, shifted));
        }
        if operands.iter().any(|&(other, _)| other != ty) {
            return None;
        }
        if let (Some(op), &[a, b]) = (comparison_named(name, kind), &ids[..]) {
            let truth = self.compare(op, a, b);
            return Some(self.boolean(truth));
        }
        if let (Some((op, is_signed)), &[a, b]) = (checked_named(name), &ids[..]) {
            if kind.is_float() || kind == Kind::I128 || ty.tag == Tag::Bool {
                return None;
            }
            let (result, overflowed) = (self.binary(op, a, b), self.emit(Op::Overflows(op, is_signed), Kind::I8, &ids));
            let parts = vec![self.scalar(ty, result), self.boolean(overflowed)];
            return Some(self.tuple(parts));
        }
        if ty.tag == Tag::Bool && matches!(name, "not_int" | "and_int" | "or_int" | "xor_int") {
            let truth = if name == "not_int" { self.not(first) } else { self.on_integers(name, kind, &ids)? };
            return Some(self.boolean(truth));
        }
        let result =
            if kind.is_float() { self.on_floats(name, kind, &ids) } else { self.on_integers(name, kind, &ids) }?;
        Some(self.result(ty, result))
    }

    fn result(&mut self, ty: Gc<DataType>, id: Id) -> Val {
        let id = if ty.tag == Tag::Bool { self.binary_with(Binary::And, id, 1) } else { id };
        self.scalar(ty, id)
    }

    fn conversion(&mut self, name: &str, to: Kind, source: Id) -> Option<Id> {
        let from = self.f[source].kind;
        let is_wide = from == Kind::I128 || to == Kind::I128;
        let op = match (name, from.is_float(), to.is_float()) {
            ("bitcast", ..) if from.width() == to.width() => Unary::Bitcast,
            ("trunc_int" | "zext_int" | "sext_int", false, false) if to.width() <= from.width() => Unary::Narrow,
            ("trunc_int" | "zext_int", false, false) => Unary::ZeroExtend,
            ("sext_int", false, false) => Unary::SignExtend,
            ("fpext" | "fptrunc", true, true) => Unary::ChangeFloat,
            ("sitofp" | "uitofp", false, true) if !is_wide => {
                let is_signed = name == "sitofp";
                let word = self.unary(if is_signed { Unary::SignExtend } else { Unary::ZeroExtend }, Kind::I64, source);
                let op = if is_signed || self.f.is_natural(word) { Unary::FromSigned } else { Unary::FromUnsigned };
                return Some(self.unary(op, to, word));
            }
            ("fptosi" | "fptoui", true, false) if !is_wide => {
                let word =
                    self.unary(if name == "fptosi" { Unary::ToSigned } else { Unary::ToUnsigned }, Kind::I64, source);
                return Some(self.unary(Unary::Narrow, to, word));
            }
            _ => return None,
        };
        Some(self.unary(op, to, source))
    }

    /// A shift in which too large a count shifts everything out.
    fn shift(&mut self, op: Binary, value: Id, count: Id) -> Id {
        let kind = self.f[value].kind;
        let width = i64::from(kind.width());
        let is_small = self.compare_with(Compare::NotAbove, count, width - 1);
        let count = self.unary(
            if self.f[count].kind == Kind::I128 { Unary::Narrow } else { Unary::ZeroExtend },
            Kind::I64,
            count,
        );
        if op == Binary::ShiftRightSigned {
            let most = self.f.word(width - 1);
            let count = self.select(is_small, count, most);
            return self.binary(op, value, count);
        }
        let (shifted, zero) = (self.binary(op, value, count), self.f.constant(kind, 0));
        self.select(is_small, shifted, zero)
    }

    fn on_floats(&mut self, name: &str, kind: Kind, operands: &[Id]) -> Option<Id> {
        let op = match (name, operands.len()) {
            ("add_float", 2) if self.may_regroup => Op::Binary(Binary::AddInAnyOrder),
            ("add_float", 2) => Op::Binary(Binary::Add),
            ("sub_float", 2) => Op::Binary(Binary::Subtract),
            ("mul_float", 2) => Op::Binary(Binary::Multiply),
            ("div_float", 2) => Op::Binary(Binary::Divide),
            ("copysign_float", 2) => Op::Binary(Binary::CopySign),
            ("min_float", 2) => Op::Binary(Binary::Minimum),
            ("max_float", 2) => Op::Binary(Binary::Maximum),
            ("fma_float", 3) => Op::FusedMultiplyAdd,
            ("neg_float", 1) => Op::Unary(Unary::Negate),
            ("abs_float", 1) => Op::Unary(Unary::Absolute),
            ("sqrt_llvm", 1) => Op::Unary(Unary::SquareRoot),
            ("floor_llvm", 1) => Op::Unary(Unary::Floor),
            ("ceil_llvm", 1) => Op::Unary(Unary::Ceiling),
            ("trunc_llvm", 1) => Op::Unary(Unary::Truncate),
            ("rint_llvm", 1) => Op::Unary(Unary::Nearest),
            (_, count) => match (elementary_function(name).filter(|_| kind == Kind::F64)?, count) {
                (Elementary::Unary(function), 1) => Op::Math(function as usize),
                (Elementary::Binary(function), 2) => Op::Math(function as usize),
                _ => return None,
            },
        };
        Some(self.emit(op, kind, operands))
    }

    fn on_integers(&mut self, name: &str, kind: Kind, operands: &[Id]) -> Option<Id> {
        let zero = self.f.constant(kind, 0);
        Some(match (name, operands) {
            ("add_int", &[a, b]) => self.binary(Binary::Add, a, b),
            ("sub_int", &[a, b]) => self.binary(Binary::Subtract, a, b),
            ("mul_int", &[a, b]) => self.binary(Binary::Multiply, a, b),
            ("umulh_int", &[a, b]) if kind == Kind::I64 => self.binary(Binary::MultiplyHigh, a, b),
            ("and_int", &[a, b]) => self.binary(Binary::And, a, b),
            ("or_int", &[a, b]) => self.binary(Binary::Or, a, b),
            ("xor_int", &[a, b]) => self.binary(Binary::Xor, a, b),
            ("neg_int", &[a]) => self.binary(Binary::Subtract, zero, a),
            ("not_int", &[a]) => {
                let ones = self.f.constant(Kind::I8, 0xff);
                let ones = self.unary(Unary::SignExtend, kind, ones);
                self.binary(Binary::Xor, a, ones)
            }
            ("flipsign_int", &[a, b]) => {
                let (is_negative, negated) =
                    (self.compare(Compare::Less, b, zero), self.binary(Binary::Subtract, zero, a));
                self.select(is_negative, negated, a)
            }
            ("ctpop_int", &[a]) => self.unary(Unary::CountOnes, kind, a),
            ("ctlz_int", &[a]) => self.unary(Unary::LeadingZeros, kind, a),
            ("cttz_int", &[a]) => self.unary(Unary::TrailingZeros, kind, a),
            ("bswap_int", &[a]) if kind != Kind::I8 => self.unary(Unary::SwapBytes, kind, a),
            ("checked_sdiv_int", &[a, b]) => self.divide(Binary::Divide, a, b),
            ("checked_srem_int", &[a, b]) => self.divide(Binary::Remainder, a, b),
            ("checked_udiv_int", &[a, b]) => self.divide(Binary::DivideUnsigned, a, b),
            ("checked_urem_int", &[a, b]) => self.divide(Binary::RemainderUnsigned, a, b),
            _ => return None,
        })
    }

    fn halves(&mut self, wide: Id) -> [Id; 2] {
        let count = self.f.word(64);
        let high = self.binary(Binary::ShiftRight, wide, count);
        [wide, high].map(|half| self.unary(Unary::Narrow, Kind::I64, half))
    }

    fn divide(&mut self, op: Binary, a: Id, b: Id) -> Id {
        let kind = self.f[a].kind;
        let mut is_defined = self.is_not_zero(b);
        if op == Binary::Divide {
            let (one, count) = (self.f.constant(kind, 1), self.f.word(i64::from(kind.width()) - 1));
            let (least, next) = (self.binary(Binary::ShiftLeft, one, count), self.binary(Binary::Add, b, one));
            let (is_usual, is_not_least) = (self.is_not_zero(next), self.compare(Compare::Unequal, a, least));
            let fits = self.binary(Binary::Or, is_usual, is_not_least);
            is_defined = self.binary(Binary::And, is_defined, fits);
        }
        self.guard(is_defined, |builder| builder.raise(support::divide_error(), &[]));
        if !self.is_reached() {
            return a;
        }
        if kind != Kind::I128 {
            return self.binary(op, a, b);
        }
        let inputs = [self.halves(a), self.halves(b)];
        let halves = self.call_helper(support::divide_wide(op), inputs.as_flattened(), &[Kind::I64; 2]);
        self.emit(Op::Binary(Binary::Concatenate), kind, &halves)
    }
}

fn shift_named(name: &str) -> Option<Binary> {
    match name {
        "shl_int" => Some(Binary::ShiftLeft),
        "lshr_int" => Some(Binary::ShiftRight),
        "ashr_int" => Some(Binary::ShiftRightSigned),
        _ => None,
    }
}

fn comparison_named(name: &str, kind: Kind) -> Option<Compare> {
    match name.strip_suffix(if kind.is_float() { "_float" } else { "_int" })? {
        "eq" => Some(Compare::Equal),
        "ne" => Some(Compare::Unequal),
        "slt" | "lt" => Some(Compare::Less),
        "sle" | "le" => Some(Compare::AtMost),
        "ult" => Some(Compare::Below),
        "ule" => Some(Compare::NotAbove),
        _ => None,
    }
}

fn checked_named(name: &str) -> Option<(Binary, bool)> {
    let (sign, operation) = name.strip_prefix("checked_")?.split_at_checked(1)?;
    let op = match operation {
        "add_int" => Binary::Add,
        "sub_int" => Binary::Subtract,
        "mul_int" => Binary::Multiply,
        _ => return None,
    };
    Some((op, sign == "s"))
}
