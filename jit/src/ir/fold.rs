//! Algebra on one operation: evaluates constants, drops identities and brings the rest to one spelling.
//! Constants go to the right and to the outside of sums, where addresses and loop analysis look for them.

use super::{Binary, BlockId, Compare, Content, Function, Id, Ids, Kind, Op, Unary};

fn evaluate_integer(op: Binary, kind: Kind, a: u64, b: u64) -> Option<u64> {
    let (x, y, count) = (kind.sign_extend(a), kind.sign_extend(b), b as u32 % kind.width());
    Some(match op {
        Binary::Add => a.wrapping_add(b),
        Binary::Subtract => a.wrapping_sub(b),
        Binary::Multiply => a.wrapping_mul(b),
        Binary::Divide => x.checked_div(y)? as u64,
        Binary::Remainder => x.checked_rem(y)? as u64,
        Binary::DivideUnsigned => a.checked_div(b)?,
        Binary::RemainderUnsigned => a.checked_rem(b)?,
        Binary::And => a & b,
        Binary::Or => a | b,
        Binary::Xor => a ^ b,
        Binary::ShiftLeft => a << count,
        Binary::ShiftRight => a >> count,
        Binary::ShiftRightSigned => (x >> count) as u64,
        _ => return None,
    })
}

fn evaluate_double(op: Binary, a: f64, b: f64) -> Option<u64> {
    let result = match op {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide => a / b,
        _ => return None,
    };
    (!result.is_nan()).then(|| result.to_bits())
}

pub fn holds<T: PartialOrd>(op: Compare, a: T, b: T) -> bool {
    match op {
        Compare::Equal => a == b,
        Compare::Unequal => a != b,
        Compare::Less | Compare::Below => a < b,
        Compare::AtMost | Compare::NotAbove => a <= b,
    }
}

impl Compare {
    /// The comparison of integers that, with its operands swapped, says the opposite.
    pub fn opposite(self) -> Compare {
        match self {
            Compare::Equal => Compare::Unequal,
            Compare::Unequal => Compare::Equal,
            Compare::Less => Compare::AtMost,
            Compare::AtMost => Compare::Less,
            Compare::Below => Compare::NotAbove,
            Compare::NotAbove => Compare::Below,
        }
    }
}

/// The result of an operation on constants, given as their kinds and bits.
pub fn evaluate(op: Op, kind: Kind, inputs: &[(Kind, u64)]) -> Option<u64> {
    if kind == Kind::I128 || inputs.iter().any(|input| input.0 == Kind::I128) {
        return None;
    }
    let double = f64::from_bits;
    let bits = match (op, inputs) {
        (Op::Binary(op), &[(Kind::F64, a), (_, b)]) => evaluate_double(op, double(a), double(b))?,
        (Op::Binary(op), &[(from, a), (_, b)]) if !from.is_float() => evaluate_integer(op, kind, a, b)?,
        (Op::Compare(op), &[(Kind::F64, a), (_, b)]) => holds(op, double(a), double(b)).into(),
        (Op::Compare(_), &[(Kind::F32, _), _]) => return None,
        (Op::Compare(op @ (Compare::Less | Compare::AtMost)), &[(from, a), (_, b)]) => {
            holds(op, from.sign_extend(a), from.sign_extend(b)).into()
        }
        (Op::Compare(op), &[(_, a), (_, b)]) => holds(op, a, b).into(),
        (Op::Unary(Unary::ZeroExtend | Unary::Narrow | Unary::Bitcast), &[(_, a)]) => a,
        (Op::Unary(Unary::SignExtend), &[(from, a)]) => from.sign_extend(a) as u64,
        (Op::Unary(Unary::FromSigned), &[(from, a)]) if kind == Kind::F64 => (from.sign_extend(a) as f64).to_bits(),
        (Op::Unary(Unary::FromSigned), &[(from, a)]) => (from.sign_extend(a) as f32).to_bits().into(),
        (Op::Unary(Unary::Negate), &[(Kind::F64, a)]) => a ^ 1 << 63,
        (Op::Unary(Unary::CountOnes), &[(_, a)]) => a.count_ones().into(),
        (Op::Unary(Unary::TrailingZeros), &[(from, a)]) => a.trailing_zeros().min(from.width()).into(),
        (Op::Unary(Unary::LeadingZeros), &[(from, a)]) => (a.leading_zeros() - (64 - from.width())).into(),
        (Op::Overflows(op, true), &[(Kind::I64, a), (_, b)]) => match op {
            Binary::Add => (a as i64).checked_add(b as i64),
            Binary::Subtract => (a as i64).checked_sub(b as i64),
            _ => (a as i64).checked_mul(b as i64),
        }
        .is_none()
        .into(),
        _ => return None,
    };
    Some(bits & kind.mask())
}

impl Function {
    /// The result of an operation if all these inputs are constants.
    pub fn evaluate(&mut self, op: Op, kind: Kind, inputs: &[Id]) -> Option<Id> {
        let constant = |&input: &Id| Some((self[input].kind, self.bits(input)?));
        let bits = match inputs {
            [a] => evaluate(op, kind, &[constant(a)?])?,
            [a, b] => evaluate(op, kind, &[constant(a)?, constant(b)?])?,
            _ => return None,
        };
        Some(self.constant(kind, bits))
    }

    /// Splits an integer into a value and a constant that is added to it.
    pub fn split_offset(&self, id: Id) -> (Id, i64) {
        match (self[id].op, &self[id].inputs[..]) {
            (Op::Binary(Binary::Add), &[rest, offset]) if !self[id].kind.is_float() => {
                self.signed(offset).map_or((id, 0), |offset| (rest, offset))
            }
            _ => (id, 0),
        }
    }

    /// A number that an integer of at most 64 bits, read as unsigned, does not exceed.
    pub fn upper_bound(&self, id: Id) -> u64 {
        self.bound_within(id, 4)
    }

    fn bound_within(&self, id: Id, depth: u32) -> u64 {
        let node = &self[id];
        let all = node.kind.mask();
        let of = |index: usize| self.bound_within(node.inputs[index], depth - 1);
        match node.op {
            _ if node.kind == Kind::I128 || node.kind.is_float() => all,
            Op::Constant(bits) => bits,
            Op::Compare(_) | Op::Overflows(..) => 1,
            Op::Load(access) if access.content == Content::Count => i64::MAX as u64,
            Op::Unary(Unary::CountOnes | Unary::LeadingZeros | Unary::TrailingZeros) => node.kind.width().into(),
            _ if depth == 0 => all,
            Op::Unary(Unary::ZeroExtend | Unary::Narrow) => of(0).min(all),
            Op::Binary(Binary::And) => of(0).min(of(1)),
            Op::Binary(Binary::Or | Binary::Xor) => u64::MAX.checked_shr((of(0) | of(1)).leading_zeros()).unwrap_or(0),
            Op::Binary(Binary::Add) => of(0).checked_add(of(1)).filter(|&sum| sum <= all).unwrap_or(all),
            Op::Binary(Binary::RemainderUnsigned) => of(1).saturating_sub(1),
            Op::Binary(op @ (Binary::ShiftRight | Binary::ShiftRightSigned))
                if op == Binary::ShiftRight || of(0) <= all / 2 =>
            {
                of(0) >> (self.bits(node.inputs[1]).unwrap_or(0) % u64::from(node.kind.width()))
            }
            Op::Select => of(1).max(of(2)),
            _ => all,
        }
    }

    pub fn is_natural(&self, id: Id) -> bool {
        self[id].kind != Kind::I128 && self.upper_bound(id) <= self[id].kind.mask() / 2
    }

    /// Gives a value that equals the operation, or leaves it in its best spelling. New nodes are appended to `block`.
    pub fn fold(&mut self, block: BlockId, op: &mut Op, kind: Kind, inputs: &mut Ids) -> Option<Id> {
        if let Some(constant) = self.evaluate(*op, kind, inputs) {
            return Some(constant);
        }
        match op {
            Op::Binary(op) if kind.is_float() => self.fold_float(op, kind, inputs),
            Op::Binary(op) if kind != Kind::I128 => self.fold_integer(block, op, kind, inputs),
            Op::Compare(op) if !self[inputs[0]].kind.is_float() && self[inputs[0]].kind != Kind::I128 => {
                self.fold_comparison(block, *op, inputs)
            }
            Op::Unary(op) => self.fold_conversion(block, *op, kind, inputs[0]),
            Op::Select => self.fold_select(kind, inputs),
            Op::Refine(wanted) => self.fold_refinement(*wanted, &mut inputs[0]),
            Op::Load(access) | Op::Store(access) if access.scale != 0 => {
                let (rest, offset) =
                    self.signed(inputs[1]).map_or(self.split_offset(inputs[1]), |all| (inputs[1], all));
                let moved = offset.checked_mul(access.scale.into())?.checked_add(access.offset.into())?;
                access.offset = i32::try_from(moved).ok().filter(|offset| offset.unsigned_abs() < 1 << 20)?;
                inputs[1] = rest;
                if self.bits(rest).is_some() {
                    access.scale = 0;
                    inputs.remove(1);
                }
                None
            }
            _ => None,
        }
    }

    /// An object of another type, or a constant that is no object, is only met on a path that never runs.
    /// Its `Refine` stays, so that no load through it leaves that path.
    fn fold_refinement(&mut self, wanted: usize, input: &mut Id) -> Option<Id> {
        let actual = match self[*input].op {
            Op::Allocate { ty, .. } | Op::NewArray(ty) => ty.address(),
            Op::Constant(address) => *self.object_types.get(&address)?,
            _ => return None,
        };
        if wanted == 0 || wanted == actual {
            return Some(*input);
        }
        *input = self.word(0);
        None
    }

    fn fold_float(&mut self, op: &mut Binary, kind: Kind, inputs: &mut Ids) -> Option<Id> {
        let divisor = f64::from_bits(self.bits(inputs[1]).filter(|_| kind == Kind::F64 && *op == Binary::Divide)?);
        // The reciprocal of a power of two is exact.
        if divisor.to_bits() << 12 == 0 && divisor.is_normal() && divisor.recip().is_normal() {
            (*op, inputs[1]) = (Binary::Multiply, self.constant(kind, divisor.recip().to_bits()));
        }
        None
    }

    fn fold_integer(&mut self, block: BlockId, op: &mut Binary, kind: Kind, inputs: &mut Ids) -> Option<Id> {
        use Binary::*;
        let is_constant = |function: &Function, id: Id| function.bits(id).is_some();
        if matches!(op, Add | Multiply | And | Or | Xor)
            && (is_constant(self, inputs[0]), inputs[0]) > (is_constant(self, inputs[1]), inputs[1])
        {
            inputs.swap(0, 1);
        }
        let (a, b) = (inputs[0], inputs[1]);
        let Some(bits) = self.bits(b) else {
            let ((x, first), (y, second)) = (self.split_offset(a), self.split_offset(b));
            return match *op {
                Subtract | Xor if a == b => Some(self.constant(kind, 0)),
                And | Or if a == b => Some(a),
                Add | Subtract if (first, second) != (0, 0) => {
                    let total = if *op == Add { first.wrapping_add(second) } else { first.wrapping_sub(second) };
                    let (rest, total) = (self.binary(block, *op, x, y), self.constant(kind, total as u64));
                    Some(self.binary(block, Add, rest, total))
                }
                _ => None,
            };
        };
        let inner = self[a].clone();
        match (*op, bits) {
            (Add | Subtract | Or | Xor | ShiftLeft | ShiftRight | ShiftRightSigned, 0) => Some(a),
            (Multiply | Divide | DivideUnsigned, 1) => Some(a),
            (Multiply | And, 0) => Some(b),
            (Or, _) if bits == kind.mask() || (bits == 1 && self.upper_bound(a) <= 1) => Some(b),
            (And, _) if bits & bits.wrapping_add(1) == 0 && self.upper_bound(a) <= bits => Some(a),
            (ShiftRight, _) if self.upper_bound(a) >> (bits % u64::from(kind.width())) == 0 => {
                Some(self.constant(kind, 0))
            }
            (Subtract, _) => {
                let negated = self.constant(kind, bits.wrapping_neg());
                Some(self.binary(block, Add, a, negated))
            }
            (Add | And | Or | Xor, _) if inner.op == Op::Binary(*op) && is_constant(self, inner.inputs[1]) => {
                let joined = self.binary(block, *op, inner.inputs[1], b);
                Some(self.binary(block, *op, inner.inputs[0], joined))
            }
            (Xor, 1) => match inner.op {
                Op::Compare(test) if !self[inner.inputs[0]].kind.is_float() => {
                    Some(self.compare(block, test.opposite(), inner.inputs[1], inner.inputs[0]))
                }
                _ => None,
            },
            (Divide | Remainder, _) if self.is_natural(a) && self.is_natural(b) => {
                Some(self.binary(block, if *op == Divide { DivideUnsigned } else { RemainderUnsigned }, a, b))
            }
            _ => None,
        }
    }

    fn fold_comparison(&mut self, block: BlockId, op: Compare, inputs: &mut Ids) -> Option<Id> {
        use Compare::*;
        let is_equality = matches!(op, Equal | Unequal);
        if is_equality && (self.bits(inputs[0]).is_some(), inputs[0]) > (self.bits(inputs[1]).is_some(), inputs[1]) {
            inputs.swap(0, 1);
        }
        let (a, b) = (inputs[0], inputs[1]);
        if self.unrefined(a) == self.unrefined(b) {
            return Some(self.truth(holds(op, 0, 0)));
        }
        let (left, right) = (self[a].clone(), self[b].clone());
        // Whether a range is empty is the test that chose its last element.
        if op == AtMost && right.op == Op::Select {
            let (test, (start, offset)) = (&self[right.inputs[0]], self.split_offset(a));
            let is_before = match self.signed(a) {
                Some(first) => self.signed(right.inputs[2]) == Some(first.wrapping_sub(1)),
                None => self.split_offset(right.inputs[2]) == (start, offset.wrapping_sub(1)),
            };
            if is_before && test.op == Op::Compare(AtMost) && test.inputs[..] == [a, right.inputs[1]] {
                return Some(right.inputs[0]);
            }
        }
        if let Some(bits) = self.bits(b) {
            let is_signed = matches!(op, Less | AtMost);
            let bound = self.upper_bound(a);
            if is_signed && self.is_natural(a) && !self.is_natural(b) || op == Less && bits == 0 && self.is_natural(a) {
                return Some(self.truth(false));
            }
            if (!is_signed || self.is_natural(b)) && (bound < bits || bound == bits && matches!(op, AtMost | NotAbove))
            {
                return Some(self.truth(op != Equal));
            }
            if op == Below && bits == 0 {
                return Some(self.truth(false));
            }
            if is_equality {
                return self.fold_equality(block, op, a, bits);
            }
        } else if let Some(bits) = self.bits(a) {
            let is_signed = matches!(op, Less | AtMost);
            if is_signed && self.is_natural(b) && (!self.is_natural(a) || bits == 0 && op == AtMost)
                || op == NotAbove && bits == 0
            {
                return Some(self.truth(true));
            }
            let bound = self.upper_bound(b);
            if (!is_signed || self.is_natural(a)) && (bound < bits || bound == bits && matches!(op, Less | Below)) {
                return Some(self.truth(false));
            }
        } else if is_equality
            && [left.op, right.op].iter().all(|op| matches!(op, Op::Allocate { .. } | Op::NewArray(_)))
        {
            return Some(self.truth(op == Unequal));
        }
        None
    }

    fn fold_equality(&mut self, block: BlockId, op: Compare, a: Id, bits: u64) -> Option<Id> {
        let node = self[a].clone();
        let wants_equal = op == Compare::Equal;
        let truth_or_not = |function: &mut Function, truth: Id, keep: bool| {
            let flip = function.truth(!keep);
            Some(function.binary(block, Binary::Xor, truth, flip))
        };
        match node.op {
            Op::Allocate { .. } => Some(self.truth(!wants_equal)),
            // A small array is always made.
            Op::NewArray(_)
                if bits != 0 || node.inputs.iter().all(|&size| self.bits(size).is_some_and(|size| size <= 256)) =>
            {
                Some(self.truth(!wants_equal))
            }
            _ if node.kind == Kind::I8 && self.upper_bound(a) <= 1 => truth_or_not(self, a, (bits == 1) == wants_equal),
            Op::Select => match (self.bits(node.inputs[1])? == bits, self.bits(node.inputs[2])? == bits) {
                (first, second) if first == second => Some(self.truth(first == wants_equal)),
                (first, _) => truth_or_not(self, node.inputs[0], first == wants_equal),
            },
            Op::Binary(Binary::Remainder) if bits == 0 => {
                let mask = self
                    .constant(node.kind, self.bits(node.inputs[1]).filter(|divisor| divisor.is_power_of_two())? - 1);
                let (low, zero) = (self.binary(block, Binary::And, node.inputs[0], mask), self.constant(node.kind, 0));
                Some(self.compare(block, op, low, zero))
            }
            Op::Unary(Unary::ZeroExtend) => {
                let narrow = self.constant(self[node.inputs[0]].kind, bits);
                Some(self.compare(block, op, node.inputs[0], narrow))
            }
            _ => None,
        }
    }

    fn fold_conversion(&mut self, block: BlockId, op: Unary, kind: Kind, input: Id) -> Option<Id> {
        use Unary::*;
        let inner = self[input].clone();
        if inner.kind == kind && matches!(op, ZeroExtend | SignExtend | Narrow | Bitcast | ChangeFloat) {
            return Some(input);
        }
        if (op, inner.op) == (Narrow, Op::Binary(Binary::Concatenate)) {
            return Some(self.emit(block, Op::Unary(Narrow), kind, &inner.inputs[..1]));
        }
        if op == Narrow
            && inner.kind == Kind::I128
            && let Some(bits) = self.bits(input)
        {
            return Some(self.constant(kind, bits));
        }
        let Op::Unary(first) = inner.op else { return None };
        let source = inner.inputs[0];
        let direct = match (first, op) {
            (Bitcast, Bitcast)
            | (ZeroExtend, ZeroExtend | SignExtend)
            | (SignExtend, SignExtend)
            | (Narrow, Narrow) => first,
            (ZeroExtend | SignExtend, Narrow) if self[source].kind.width() < kind.width() => first,
            (ZeroExtend | SignExtend, Narrow) => Narrow,
            _ => return None,
        };
        Some(self.emit(block, Op::Unary(direct), kind, &[source]))
    }

    fn fold_select(&mut self, kind: Kind, inputs: &mut Ids) -> Option<Id> {
        let (condition, a, b) = (inputs[0], inputs[1], inputs[2]);
        match self.bits(condition) {
            Some(truth) => Some(if truth != 0 { a } else { b }),
            None if a == b => Some(a),
            None => (kind == Kind::I8 && (self.bits(a), self.bits(b)) == (Some(1), Some(0))).then_some(condition),
        }
    }
}
