//! Makes unions: flat, free of members that another covers, and in the order in which Julia prints them.
//! The order is decided without layouts, because unions are made while their members are still being defined.

use super::construct::Parameters;
use super::{Shape, has_free_variables, types_identical};
use crate::objects::{DataType, Nature, Tag, TypeFlags, Union};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Value};
use smallvec::SmallVec;
use std::cmp::Ordering;

/// Members are grouped by what their instances hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Group {
    Singleton,
    Bits,
    References,
    NoDataType,
}

/// The group of a field's type, given the groups of the parameters of the definition that declares it.
fn group_of(ty: Value, scope: &[(Value, Group)], depth: u32) -> Group {
    let data = match ty.shape() {
        Shape::Var(_) => return scope.iter().find(|entry| entry.0 == ty).map_or(Group::References, |entry| entry.1),
        Shape::Vararg(vararg) if vararg.length.get().is_some() => {
            return vararg.element.get().map_or(Group::References, |element| group_of(element, scope, depth));
        }
        Shape::Data(data) if depth < 12 => data,
        _ => return Group::References,
    };
    let widest = |types: &[Value], scope: &[(Value, Group)]| {
        let mut group = Group::Singleton;
        for &ty in types {
            if group < Group::References {
                group = group.max(group_of(ty, scope, depth + 1));
            }
        }
        group
    };
    match (data.tag, data.name.nature) {
        (Tag::Tuple, _) => widest(data.parameters(), scope),
        (Tag::NamedTuple, _) => widest(&data.parameters()[1..], scope),
        (_, Nature::Primitive) => Group::Bits,
        (_, Nature::Immutable) if data.name.field_names.items().is_empty() => Group::Singleton,
        (_, Nature::Immutable) if !data.name.self_referential.get() => {
            let Some(declared) = data.name.declared() else { return Group::References };
            let Some(fields) = declared.field_types.get() else { return Group::References };
            let groups = data.parameters().iter().map(|&parameter| group_of(parameter, scope, depth + 1));
            let inner: SmallVec<[_; 4]> = declared.parameters().iter().copied().zip(groups).collect();
            widest(fields.items(), &inner)
        }
        _ => Group::References,
    }
}

fn member_group(member: Value) -> Group {
    match member.cast::<DataType>() {
        None => Group::NoDataType,
        Some(data) if data.is(TypeFlags::SINGLETON) => Group::Singleton,
        Some(data) if data.is(TypeFlags::BITS) => Group::Bits,
        Some(data) if data.is(TypeFlags::CONCRETE) => group_of(member, &[], 0),
        Some(_) => Group::References,
    }
}

fn compare_names(a: Value, b: Value) -> Ordering {
    let (a, b) = match (a.unwrap_unionall().cast::<DataType>(), b.unwrap_unionall().cast::<DataType>()) {
        (Some(a), Some(b)) if a != b => (a, b),
        (a, b) => return a.is_none().cmp(&b.is_none()),
    };
    let key = |data: Gc<DataType>| {
        (data.name.module.get().map(|module| module.name.bytes()), data.name.name.bytes(), data.parameters().len())
    };
    key(a).cmp(&key(b)).then_with(|| {
        let pairs = a.parameters().iter().zip(b.parameters()).take(3).filter(|(a, b)| a.ty() == b.ty());
        pairs.map(|(&a, &b)| compare_names(a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    })
}

impl Runtime {
    /// `Union{types...}`. Each must be a type or a type variable.
    pub fn union(&mut self, types: &[Value]) -> Value {
        self.union_between_checks(types, |_| Ok(())).unwrap_or(self.bottom())
    }

    /// Every pair of members is compared, so `check` gets the chance to stop a long list.
    pub(super) fn union_between_checks(&mut self, types: &[Value], check: fn(&mut Self) -> Outcome<()>) -> Outcome {
        let mut members = Parameters::new();
        for member in types.iter().flat_map(|ty| ty.union_members()) {
            check(self)?;
            if !members.iter().any(|&kept| self.absorbs(kept, member)) {
                members.retain(|kept| !self.absorbs(member, *kept));
                members.push(member);
            }
        }
        if members.len() > 1 {
            // Names are only partly ordered, which the standard sorts may reject.
            let mut keyed: SmallVec<[_; 8]> = members.iter().map(|&member| (member_group(member), member)).collect();
            for end in 1..keyed.len() {
                check(self)?;
                for at in (1..=end).rev() {
                    let (before, after) = (keyed[at - 1], keyed[at]);
                    if before.0.cmp(&after.0).then_with(|| compare_names(before.1, after.1)).is_le() {
                        break;
                    }
                    keyed.swap(at - 1, at);
                }
            }
            members = keyed.into_iter().map(|entry| entry.1).collect();
        }
        let nested = members.into_iter().rev().reduce(|b, a| self.allocate(self.types.union, Union { a, b }).into());
        Ok(nested.unwrap_or(self.bottom()))
    }

    fn absorbs(&mut self, wide: Value, narrow: Value) -> bool {
        if wide.is_any() || types_identical(wide, narrow) {
            return true;
        }
        if has_free_variables(wide) || has_free_variables(narrow) {
            return false;
        }
        // Equal types may differ in kind, and a variable that stands for the type of each must see both.
        let kind = |ty: Value| ty.cast::<DataType>().and_then(Gc::type_parameter).map(Value::ty);
        kind(wide).zip(kind(narrow)).is_none_or(|(a, b)| a == b) && self.is_subtype(narrow, wide)
    }
}
