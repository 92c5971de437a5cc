//! Joins of control flow, and the changes of shape that they need. Also the reverse: one path for each member of a union.
//! Inference's word is taken for every narrowing here, so none of them checks.

use super::shapes::kind_of;
use super::{Aggregate, Alternatives, Builder, Paths, Shape, Val};
use crate::ir::{BlockId, Compare, Exit, Id, Ids, Kind, Op};
use julienne_compiler::inference::Lattice;
use julienne_runtime::objects::{DataType, Tag};
use julienne_runtime::{Gc, Value};
use std::rc::Rc;

impl Builder<'_> {
    /// Makes a value of a shape from its machine values.
    pub(super) fn assemble(&mut self, shape: &Shape, parts: &mut dyn Iterator<Item = Id>) -> Val {
        let mut next = || parts.next().expect("a shape has as many parts as kinds");
        match shape {
            Shape::Undefined => Val::Undefined,
            Shape::Const(value) => Val::Const(*value),
            Shape::Scalar(ty) => self.scalar(*ty, next()),
            Shape::Object(ty) => Val::Object(*ty, next()),
            Shape::Dynamic => Val::Dynamic { ty: next(), bits: next() },
            Shape::Struct(ty, fields) => {
                let fields = fields.iter().map(|field| self.assemble(field, parts)).collect();
                Val::Struct(Rc::new(Aggregate { ty: *ty, fields }))
            }
            Shape::Union(members) => {
                let tag = next();
                let members: Vec<Val> = members.iter().map(|member| self.assemble(member, parts)).collect();
                match self.f.bits(tag) {
                    Some(index) => members[index as usize].clone(),
                    None => Val::Union(Rc::new(Alternatives { tag, members })),
                }
            }
        }
    }

    pub(super) fn kinds_of(&self, shape: &Shape) -> Vec<Kind> {
        let mut kinds = Vec::new();
        shape.kinds(self.rt, &mut kinds);
        kinds
    }

    /// Gives a block parameters for a shape, and the value that they make.
    pub(super) fn receive(&mut self, block: BlockId, shape: &Shape) -> Val {
        let parameters: Vec<Id> =
            self.kinds_of(shape).into_iter().map(|kind| self.f.add_parameter(block, kind)).collect();
        self.assemble(shape, &mut parameters.into_iter())
    }

    pub(super) fn zeros(&mut self, shape: &Shape, parts: &mut Ids) {
        parts.extend(self.kinds_of(shape).into_iter().map(|kind| self.f.constant(kind, 0)));
    }

    /// Appends the machine values of `val` in a shape that it fits.
    pub(super) fn coerce(&mut self, val: &Val, shape: &Shape, parts: &mut Ids) {
        match (val, shape) {
            (_, Shape::Undefined | Shape::Const(_)) => {}
            (Val::Union(union), Shape::Union(members)) if Shape::of(val) == *shape => {
                parts.push(union.tag);
                union.members.iter().zip(members.iter()).for_each(|(member, shape)| self.coerce(member, shape, parts));
            }
            (Val::Union(_), _) => {
                let fits =
                    |member: &Val| {
                        let own = Shape::of(member);
                        shape.members().iter().any(|wanted| {
                            own.is_akin(wanted) || (*member != Val::Undefined && *wanted == Shape::Dynamic)
                        }) || own == Shape::Dynamic
                    };
                let paths = self.split_where(val, fits);
                self.coerce_paths(paths, shape, parts);
            }
            (Val::Dynamic { .. }, Shape::Union(members)) if !members.contains(&Shape::Dynamic) => {
                let paths = self.split_dynamic(val, members);
                self.coerce_paths(paths, shape, parts);
            }
            (_, Shape::Union(members)) => self.coerce_to_member(val, members, parts),
            (Val::Undefined, _) => self.zeros(shape, parts),
            (_, Shape::Dynamic) => parts.extend(self.words(val)),
            (Val::Dynamic { .. }, _) => {
                let narrowed = self.take_as(val, shape);
                self.coerce(&narrowed, shape, parts);
            }
            _ if !Shape::of(val).is_akin(shape) => self.zeros(shape, parts),
            (_, Shape::Scalar(_)) => parts.extend(self.machine_value(val).map(|(_, id)| id)),
            (_, Shape::Object(_)) => parts.push(self.words(val)[1]),
            (_, Shape::Struct(_, fields)) => {
                for (index, shape) in fields.iter().enumerate() {
                    let field = self.field(val, index);
                    self.coerce(&field, shape, parts);
                }
            }
        }
    }

    fn coerce_to_member(&mut self, val: &Val, members: &[Shape], parts: &mut Ids) {
        let own = Shape::of(val);
        let position = |test: &dyn Fn(&Shape) -> bool| members.iter().position(test);
        let is_plain = |member: &Shape| !matches!(member, Shape::Const(_)) || !matches!(own, Shape::Object(_));
        let chosen = position(&|member| own.is_akin(member) && is_plain(member) && self.can_hold(member, val))
            .or(position(&|member| *member == Shape::Dynamic));
        // A value that inference knew more of than its shape shows is told apart at run time.
        let akin: Vec<Shape> = members.iter().filter(|member| own.is_akin(member)).cloned().collect();
        if chosen.is_none() && akin.len() > 1 {
            let [ty, bits] = self.words(val);
            return self.coerce(&Val::Dynamic { ty, bits }, &Shape::Union(members.into()), parts);
        }
        let chosen = chosen.or(position(&|member| own.is_akin(member)));
        parts.push(self.f.constant(Kind::I8, chosen.unwrap_or(0) as u64));
        for (index, member) in members.iter().enumerate() {
            if Some(index) == chosen { self.coerce(val, member, parts) } else { self.zeros(member, parts) }
        }
    }

    fn can_hold(&self, member: &Shape, val: &Val) -> bool {
        !matches!((member, val), (Shape::Struct(Some(_), _) | Shape::Object(_) | Shape::Const(_), Val::Struct(tuple)) if tuple.ty.is_none())
    }

    fn coerce_paths(&mut self, paths: Paths, shape: &Shape, parts: &mut Ids) {
        let mut incoming = Vec::new();
        for (block, val) in paths {
            self.block = block;
            let mut own = Ids::new();
            self.coerce(&val, shape, &mut own);
            incoming.push((self.block, own));
        }
        match self.join_blocks(incoming) {
            Some(joined) => parts.extend(joined),
            None => self.zeros(shape, parts),
        }
    }

    /// One path for each of the members, of which a dynamic value is known to be one.
    fn split_dynamic(&mut self, val: &Val, members: &[Shape]) -> Paths {
        let members: Vec<&Shape> = members.iter().filter(|member| **member != Shape::Undefined).collect();
        let mut paths = Vec::new();
        for (index, &member) in members.iter().enumerate() {
            let is_member = match member {
                _ if index + 1 == members.len() => self.f.truth(true),
                Shape::Const(only) if only.is_type() => {
                    let ty = self.rt.singleton_type(*only);
                    self.test_type(val, ty.into())
                }
                Shape::Struct(None, fields) => {
                    let ty = self.rt.tuple_type(&vec![self.rt.any(); fields.len()]);
                    self.test_type(val, ty)
                }
                _ => self.test_type(val, member.concrete().map_or(self.rt.any(), Value::from)),
            };
            let [taken, rest] = self.branch(is_member);
            self.block = taken;
            let narrowed = self.take_as(val, member);
            paths.push((self.block, narrowed));
            self.block = rest;
        }
        paths
    }

    /// A dynamic value as the shape, not a union, that it is known to have.
    fn take_as(&mut self, val: &Val, shape: &Shape) -> Val {
        match (shape, shape.concrete()) {
            (Shape::Const(only), _) => Val::Const(*only),
            (_, Some(ty)) => self.narrow_to(val, ty),
            (Shape::Struct(_, fields), None) => {
                let element =
                    |index| self.call_named_builtin("getfield", &[val.clone(), Val::Const(self.rt.int(index))]);
                Val::Struct(Rc::new(Aggregate { ty: None, fields: (1..=fields.len() as i64).map(element).collect() }))
            }
            _ => val.clone(),
        }
    }

    /// Joins open blocks, and gives their lists of machine values as they are after the join.
    pub(super) fn join_blocks(&mut self, mut incoming: Vec<(BlockId, Ids)>) -> Option<Ids> {
        incoming.retain(|(block, _)| self.reached[block.index()]);
        if incoming.len() < 2 {
            let only = incoming.pop();
            self.block = only.as_ref().map_or_else(|| self.new_block(true, false), |(block, _)| *block);
            return only.map(|(_, parts)| parts);
        }
        let join = self.new_block(incoming.iter().all(|(block, _)| self.f[*block].is_cold), true);
        let mut joined = incoming[0].1.clone();
        let differing: Vec<usize> =
            (0..joined.len()).filter(|&at| incoming.iter().any(|(_, own)| own[at] != joined[at])).collect();
        for &at in &differing {
            joined[at] = self.f.add_parameter(join, self.f[joined[at]].kind);
        }
        for (block, own) in incoming {
            let arguments = differing.iter().map(|&at| own[at]).collect();
            self.f[block].exit = Exit::Jump(crate::ir::Edge { to: join, arguments });
        }
        self.block = join;
        Some(joined)
    }

    /// Joins open blocks that each have a list of values.
    pub(super) fn merge_all(&mut self, mut incoming: Vec<(BlockId, Vec<Val>)>) -> Option<Vec<Val>> {
        incoming.retain(|(block, _)| self.reached[block.index()]);
        let mut merged = incoming.first().map(|(_, vals)| vals.clone()).unwrap_or_default();
        let mut shapes = Vec::new();
        for (at, first) in merged.iter().enumerate() {
            if incoming[1..].iter().any(|(_, vals)| vals[at] != *first) {
                let others = incoming[1..].iter().map(|(_, vals)| Shape::of(&vals[at]));
                shapes.push((at, others.fold(Shape::of(first), |all, next| all.join(self.rt, &next))));
            }
        }
        let mut lists = Vec::new();
        for (block, vals) in incoming {
            self.block = block;
            let mut parts = Ids::new();
            shapes.iter().for_each(|(at, shape)| self.coerce(&vals[*at], shape, &mut parts));
            lists.push((self.block, parts));
        }
        let mut parts = self.join_blocks(lists)?.into_iter();
        for (at, shape) in shapes {
            merged[at] = self.assemble(&shape, &mut parts);
        }
        Some(merged)
    }

    pub(super) fn merge(&mut self, paths: Paths) -> Val {
        let merged = self.merge_all(paths.into_iter().map(|(block, val)| (block, vec![val])).collect());
        merged.and_then(|mut vals| vals.pop()).unwrap_or(Val::Undefined)
    }

    /// One path for each member of a value that passes `keep`. The value is known to be none of the others.
    pub(super) fn split_where(&mut self, val: &Val, keep: impl Fn(&Val) -> bool) -> Paths {
        let Val::Union(union) = val else { return vec![(self.block, val.clone())] };
        let kept: Vec<usize> = (0..union.members.len()).filter(|&index| keep(&union.members[index])).collect();
        let mut paths = Vec::new();
        for &index in &kept {
            let is_last = Some(&index) == kept.last();
            let is_member =
                if is_last { self.f.truth(true) } else { self.compare_with(Compare::Equal, union.tag, index as i64) };
            let [taken, rest] = self.branch(is_member);
            self.block = taken;
            let member = self.refine(&union.members[index]);
            paths.push((taken, member));
            self.block = rest;
        }
        paths
    }

    /// Runs `action` on each member of a union, and merges the results.
    pub(super) fn for_each_member(&mut self, val: &Val, mut action: impl FnMut(&mut Self, &Val) -> Val) -> Val {
        let mut paths = self.split_where(val, |member| *member != Val::Undefined);
        for (block, member) in &mut paths {
            self.block = *block;
            *member = action(self, member);
            *block = self.block;
        }
        self.merge(paths)
    }

    /// Ties the addresses in a member of a union to the place where it became known.
    fn refine(&mut self, val: &Val) -> Val {
        match val {
            Val::Object(ty, address) => Val::Object(*ty, self.emit(Op::Refine(ty.address()), Kind::I64, &[*address])),
            Val::Struct(aggregate)
                if !aggregate.ty.is_some_and(|ty| ty.is(julienne_runtime::objects::TypeFlags::BITS)) =>
            {
                let fields = aggregate.fields.iter().map(|field| self.refine(field)).collect();
                Val::Struct(Rc::new(Aggregate { ty: aggregate.ty, fields }))
            }
            other => other.clone(),
        }
    }

    /// A value that is known to have a concrete type.
    pub(super) fn narrow_to(&mut self, val: &Val, ty: Gc<DataType>) -> Val {
        match val {
            Val::Dynamic { bits, .. } if self.rt.layout(ty).is_some() => self.unbox(ty, *bits),
            Val::Struct(tuple)
                if tuple.ty.is_none() && ty.tag == Tag::Tuple && ty.parameters().len() == tuple.fields.len() =>
            {
                let narrowed =
                    tuple.fields.iter().zip(ty.parameters()).map(|(field, &own)| self.narrow_to_type(field, own));
                let fields = narrowed.collect();
                self.rt.layout(ty);
                Val::Struct(Rc::new(Aggregate { ty: Some(ty), fields }))
            }
            Val::Union(_) => {
                let wanted = Shape::Object(ty);
                let mut paths = self.split_where(val, |member| {
                    matches!(member, Val::Dynamic { .. }) || Shape::of(member).is_akin(&wanted)
                });
                for (block, member) in &mut paths {
                    self.block = *block;
                    *member = self.narrow_to(member, ty);
                    *block = self.block;
                }
                self.merge(paths)
            }
            other => other.clone(),
        }
    }

    /// A value that is known to be an instance of a type.
    pub(super) fn narrow_to_type(&mut self, val: &Val, ty: Value) -> Val {
        if let Some(only) = ty.cast::<DataType>().and_then(Gc::<DataType>::type_parameter).filter(|only| only.is_type())
        {
            return Val::Const(only);
        }
        if val.concrete().is_some() || ty.is_any() {
            return val.clone();
        }
        if let Some(concrete) = ty.as_concrete() {
            return self.narrow_to(val, concrete);
        }
        let Val::Union(union) = val else { return val.clone() };
        let is_possible = |member: &&Val| match member {
            Val::Undefined => true,
            Val::Const(value) => self.rt.isa(*value, ty),
            _ => member.concrete().is_none_or(|own| self.rt.may_intersect(own.into(), ty)),
        };
        let possible: Vec<Val> = union.members.iter().filter(is_possible).cloned().collect();
        if possible.len() == union.members.len() {
            return val.clone();
        }
        let paths = self.split_where(val, |member| possible.contains(member));
        self.merge(paths)
    }

    /// A defined value, with what inference knows of it.
    pub(super) fn narrow(&mut self, val: &Val, lattice: &Lattice) -> Val {
        match (lattice, val) {
            (Lattice::Bottom, _) | (_, Val::Const(_)) => val.clone(),
            (Lattice::Const(value), _) => Val::Const(*value),
            (Lattice::Type(ty), _) => self.narrow_to_type(val, *ty),
            (Lattice::Partial(partial), _) => match self.narrow_to_type(val, partial.ty) {
                Val::Struct(aggregate) if aggregate.fields.len() == partial.fields.len() => {
                    let fields =
                        aggregate.fields.iter().zip(&partial.fields).map(|(field, known)| self.narrow(field, known));
                    let fields = fields.collect();
                    match aggregate.ty {
                        None => self.tuple(fields),
                        ty => Val::Struct(Rc::new(Aggregate { ty, fields })),
                    }
                }
                other => other,
            },
        }
    }

    /// A value that is known not to be undefined.
    pub(super) fn defined(&mut self, val: &Val) -> Val {
        if !matches!(val, Val::Union(union) if union.members.contains(&Val::Undefined)) {
            return val.clone();
        }
        let paths = self.split_where(val, |member| *member != Val::Undefined);
        self.merge(paths)
    }

    pub(super) fn is_defined(&mut self, val: &Val) -> Id {
        match (val, val.members().iter().position(|member| *member == Val::Undefined)) {
            (Val::Union(union), Some(index)) => self.compare_with(Compare::Unequal, union.tag, index as i64),
            (_, position) => self.f.truth(position.is_none()),
        }
    }

    /// The type and the machine value of an instance of a primitive type.
    pub(super) fn machine_value(&mut self, val: &Val) -> Option<(Gc<DataType>, Id)> {
        let ty = val.concrete()?;
        let kind = kind_of(self.rt, ty)?;
        match val {
            Val::Scalar(_, id) => Some((ty, *id)),
            Val::Const(value) if kind != Kind::I128 => Some((ty, self.f.constant(kind, value.bits()))),
            Val::Const(value) => {
                let bits = value.primitive_bits()?.unsigned;
                let halves = [bits as i64, (bits >> 64) as i64].map(|half| self.f.word(half));
                Some((ty, self.emit(Op::Binary(crate::ir::Binary::Concatenate), kind, &halves)))
            }
            Val::Object(_, address) => {
                let loaded = self.unbox(ty, *address);
                self.machine_value(&loaded)
            }
            _ => None,
        }
    }
}
