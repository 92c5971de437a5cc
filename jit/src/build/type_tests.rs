//! `isa`, `typeof`, `===` and `ifelse`. What the types decide is decided here, and the rest is mostly one comparison.
//! Only an abstract type, or a structure that must be walked, needs a call.

use super::{Builder, Shape, Val};
use crate::ir::{Access, Binary, Compare, Content, Id, Ids, Kind, Op, Region, Unary};
use crate::support;
use julienne_runtime::objects::{DataType, Nature, Tag, TypeFlags};
use julienne_runtime::types::Storage;
use julienne_runtime::{Gc, Value, identity};
use std::mem::offset_of;

/// Whether a type is equal only to the very same object.
fn has_one_address(ty: Value) -> bool {
    ty.is_bottom() || ty.cast::<DataType>().is_some_and(|ty| ty.is(TypeFlags::CONCRETE) || (ty.parameters().is_empty()))
}

impl Builder<'_> {
    fn truth_of(&mut self, val: &Val) -> Id {
        self.machine_value(val).map_or_else(|| self.f.truth(false), |(_, truth)| truth)
    }

    /// A test on each member of a union. If all the answers are known, only the tag is looked at.
    fn test_members(&mut self, val: &Val, mut test: impl FnMut(&mut Self, &Val) -> Id) -> Id {
        let Val::Union(union) = val else { return test(self, val) };
        // Trying a test in a block that nothing reaches shows whether its answer is known.
        let (current, calls) = (self.block, self.opaque_calls);
        let known = |member: &Val| {
            self.block = self.new_block(true, false);
            let blocks = self.f.blocks.len();
            let answer = if *member == Val::Undefined { self.f.truth(false) } else { test(self, member) };
            self.f.bits(answer).filter(|_| self.f.blocks.len() == blocks).map(|truth| truth != 0)
        };
        let answers: Option<Vec<bool>> = union.members.iter().map(known).collect();
        (self.block, self.opaque_calls) = (current, calls);
        let Some(answers) = answers else {
            let merged = self.for_each_member(val, |builder, member| {
                let truth = test(builder, member);
                builder.boolean(truth)
            });
            return self.truth_of(&merged);
        };
        let is_mostly_true = answers.iter().filter(|&&answer| answer).count() * 2 > answers.len();
        let mut any = self.f.truth(false);
        for index in (0..answers.len()).filter(|&index| answers[index] != is_mostly_true) {
            let is_member = self.compare_with(Compare::Equal, union.tag, index as i64);
            any = self.binary(Binary::Or, any, is_member);
        }
        if is_mostly_true { self.not(any) } else { any }
    }

    fn has_words(&mut self, val: &Val, wanted: [Id; 2]) -> Id {
        let [ty, bits] = self.words(val);
        let (same_type, same_bits) =
            (self.compare(Compare::Equal, ty, wanted[0]), self.compare(Compare::Equal, bits, wanted[1]));
        self.binary(Binary::And, same_type, same_bits)
    }

    /// `val isa ty`.
    pub(super) fn test_type(&mut self, val: &Val, ty: Value) -> Id {
        let known = match (val, val.concrete()) {
            _ if ty.is_any() => Some(true),
            (Val::Undefined, _) => Some(false),
            (Val::Const(value), _) => Some(self.rt.isa(*value, ty)),
            (_, Some(own)) if self.rt.is_subtype(own.into(), ty) => Some(true),
            (_, Some(own)) if !own.is(TypeFlags::KIND) || !self.rt.may_intersect(own.into(), ty) => Some(false),
            (Val::Union(_), _) => return self.test_members(val, |builder, member| builder.test_type(member, ty)),
            (Val::Struct(_), _) if self.rt.is_subtype(self.rt.types.tuple.into(), ty) => Some(true),
            (Val::Struct(_), _) if !self.rt.may_intersect(self.rt.types.tuple.into(), ty) => Some(false),
            _ => None,
        };
        if let Some(known) = known {
            return self.f.truth(known);
        }
        let members = ty.union_members();
        if members.len() <= 8 && members.iter().all(|&member| self.is_quick_to_test(val, member)) {
            return members.into_iter().fold(self.f.truth(false), |any, member| {
                let is_member = self.test_quickly(val, member);
                self.binary(Binary::Or, any, is_member)
            });
        }
        let ([own, bits], [kind, wanted]) = (self.words(val), self.words(&Val::Const(ty)));
        let answer = self.call_helper(support::isa(), &[own, bits, kind, wanted], &[Kind::I64])[0];
        self.is_not_zero(answer)
    }

    fn is_quick_to_test(&self, val: &Val, ty: Value) -> bool {
        let Some(data) = ty.unwrap_unionall().cast::<DataType>() else { return false };
        if let Val::Struct(_) = val {
            // An element that is a type has only its kind as its type in the tuple's.
            let names_a_type =
                |member: &Value| member.unwrap_unionall().cast::<DataType>().is_none_or(|body| body.tag == Tag::Type);
            let is_plain = |element: &Value| !element.unwrap_unionall().union_members().iter().any(names_a_type);
            return data.tag == Tag::Tuple && ty == data.into() && data.parameters().iter().all(is_plain);
        }
        let is_whole_family = data.name.nature != Nature::Abstract && data.name.wrapper.get().get() == Some(ty);
        data.is(TypeFlags::CONCRETE)
            || is_whole_family
            || data.type_parameter().is_some_and(|only| {
                has_one_address(only) && only.cast::<DataType>().is_none_or(|only| only.tag != Tag::Tuple)
            })
    }

    fn test_quickly(&mut self, val: &Val, ty: Value) -> Id {
        let Some(data) = ty.unwrap_unionall().cast::<DataType>() else { return self.f.truth(false) };
        if let Val::Struct(tuple) = val {
            let same_length = self.f.truth(tuple.fields.len() == data.parameters().len());
            return tuple.fields.iter().zip(data.parameters()).fold(same_length, |all, (field, &element)| {
                let fits = self.test_type(field, element);
                self.binary(Binary::And, all, fits)
            });
        }
        if let Some(only) = data.type_parameter() {
            let wanted = self.words(&Val::Const(only));
            return self.has_words(val, wanted);
        }
        let [own, _] = self.words(val);
        let (actual, wanted) = if data.is(TypeFlags::CONCRETE) {
            (own, self.address_of(data))
        } else {
            let own = self.emit(Op::Refine(0), Kind::I64, &[own]);
            let name = Access::new(Region::Fixed, Content::Bits, offset_of!(DataType, name));
            (self.load(Kind::I64, name, own), self.address_of(data.name))
        };
        self.compare(Compare::Equal, actual, wanted)
    }

    /// Like [`Builder::test_type`], but it may miss a type that is spelled in another way.
    pub(super) fn guess_type(&mut self, val: &Val, ty: Value) -> Id {
        match ty.cast::<DataType>().and_then(Gc::<DataType>::type_parameter) {
            Some(only) if matches!(val, Val::Dynamic { .. } | Val::Object(..)) => {
                let wanted = self.words(&Val::Const(only));
                self.has_words(val, wanted)
            }
            _ => self.test_type(val, ty),
        }
    }

    pub(super) fn type_of(&mut self, val: &Val) -> Val {
        match (val, val.concrete()) {
            (_, Some(ty)) => Val::Const(ty.into()),
            (Val::Union(_), _) => self.for_each_member(val, Self::type_of),
            _ => {
                let ([ty, _], kind) = (self.words(val), self.rt.types.data_type);
                Val::Object(kind, self.emit(Op::Refine(kind.address()), Kind::I64, &[ty]))
            }
        }
    }

    /// `a === b`.
    pub(super) fn egal(&mut self, a: &Val, b: &Val) -> Id {
        match (a, b, a.concrete(), b.concrete()) {
            (Val::Const(a), Val::Const(b), ..) => self.f.truth(a.egal(*b)),
            _ if a == b => self.f.truth(true),
            (_, _, Some(first), Some(second)) if first != second => self.f.truth(false),
            (Val::Union(_), ..) => self.test_members(a, |builder, member| builder.egal(member, b)),
            (_, Val::Union(_), ..) | (Val::Const(_), Val::Dynamic { .. } | Val::Object(..), ..) => self.egal(b, a),
            (_, Val::Const(only), ..) if only.ty().is(TypeFlags::SINGLETON) => self.test_type(a, only.ty().into()),
            (_, Val::Const(ty), ..) if has_one_address(*ty) => {
                let wanted = self.words(b);
                self.has_words(a, wanted)
            }
            (_, _, Some(ty), Some(_)) => self.egal_of_one_type(ty, a, b),
            (Val::Dynamic { .. }, _, _, Some(ty)) | (_, Val::Dynamic { .. }, Some(ty), _)
                if ty.is_identified_by_payload() =>
            {
                let wanted = self.words(b);
                self.has_words(a, wanted)
            }
            _ => self.egal_by_call(a, b),
        }
    }

    fn egal_of_one_type(&mut self, ty: Gc<DataType>, a: &Val, b: &Val) -> Id {
        if let (Some((_, x)), Some((_, y))) = (self.machine_value(a), self.machine_value(b)) {
            let kind = Kind::integer(self.f[x].kind.width()).unwrap_or(Kind::I64);
            let [x, y] = [x, y].map(|id| self.unary(Unary::Bitcast, kind, id));
            return self.compare(Compare::Equal, x, y);
        }
        if super::shapes::has_parts(self.rt, ty) {
            return (0..ty.known_layout().fields().len()).fold(self.f.truth(true), |all, index| {
                let (x, y) = (self.field(a, index), self.field(b, index));
                let same = self.egal(&x, &y);
                self.binary(Binary::And, all, same)
            });
        }
        if ty.is_identified_by_payload() {
            let wanted = self.words(b);
            return self.has_words(a, wanted);
        }
        self.egal_by_call(a, b)
    }

    fn egal_by_call(&mut self, a: &Val, b: &Val) -> Id {
        let words = [self.words(a), self.words(b)];
        let answer = self.call_helper(support::egal(), words.as_flattened(), &[Kind::I64])[0];
        self.is_not_zero(answer)
    }

    /// `objectid` of a bits value. It mirrors `Value::object_id`.
    pub(super) fn object_id(&mut self, val: &Val) -> Option<Val> {
        let ty = val.concrete().filter(|&ty| ty.is(TypeFlags::BITS) && super::shapes::has_parts(self.rt, ty))?;
        let mut pieces = Vec::new();
        self.prepare(val, Storage::Inline, ty.into(), 0, &mut pieces);
        pieces.iter().all(|&(.., id)| self.f[id].kind != Kind::I128).then_some(())?;
        let part = match ty.is(TypeFlags::IMMEDIATE) {
            true => self.words(val)[1],
            false => pieces.into_iter().fold(self.f.word(0), |hash, (.., id)| self.mix(hash, id)),
        };
        let start = self.f.word(identity::mix(0, ty.hash) as i64);
        Some(Val::Scalar(self.rt.types.uint, self.mix(start, part)))
    }

    fn mix(&mut self, hash: Id, part: Id) -> Id {
        let (part, masks) = (self.widen_to_word(part), identity::MIXING_MASKS.map(u64::cast_signed));
        let (a, b) = (self.binary_with(Binary::Xor, hash, masks[0]), self.binary_with(Binary::Xor, part, masks[1]));
        let (high, low) = (self.binary(Binary::MultiplyHigh, a, b), self.binary(Binary::Multiply, a, b));
        let (left, right) =
            (self.binary_with(Binary::ShiftLeft, part, 23), self.binary_with(Binary::ShiftRight, part, 41));
        let (folded, rotated) = (self.binary(Binary::Xor, high, low), self.binary(Binary::Or, left, right));
        self.binary(Binary::Add, folded, rotated)
    }

    /// `ifelse(condition, a, b)`.
    pub(super) fn choose(&mut self, condition: Id, a: &Val, b: &Val) -> Val {
        if a.concrete().is_none() || a.concrete() != b.concrete() || self.f.bits(condition).is_some() {
            let [first, second] = self.branch(condition);
            return self.merge(vec![(first, a.clone()), (second, b.clone())]);
        }
        let shape = Shape::of(a).join(self.rt, &Shape::of(b));
        let (mut first, mut second) = (Ids::new(), Ids::new());
        self.coerce(a, &shape, &mut first);
        self.coerce(b, &shape, &mut second);
        let chosen: Vec<Id> = first.into_iter().zip(second).map(|(a, b)| self.select(condition, a, b)).collect();
        self.assemble(&shape, &mut chosen.into_iter())
    }

    /// The truth of a value that must be a `Bool`. `refuse` throws if it is not.
    pub(super) fn condition(&mut self, val: &Val, refuse: impl FnOnce(&mut Self)) -> Id {
        let bool = self.rt.types.bool;
        let is_bool = self.test_type(val, bool.into());
        self.guard(is_bool, refuse);
        let narrowed = self.narrow_to(val, bool);
        if narrowed.concrete() == Some(bool) { self.truth_of(&narrowed) } else { self.f.truth(false) }
    }
}
