//! The type system: constructing and interning types, their layouts, subtyping, intersection and specificity.
//! A type is a `Value`; [`Value::shape`] says which kind it is.

mod construct;
mod define;
mod identity;
mod instantiate;
mod intersect;
mod layout;
mod solver;
mod specificity;
mod subtype;
mod unions;

pub use define::TypeDefinition;
pub use identity::{data_type_hash, free_variables, has_free_variables, mentions, type_hash, types_identical};
pub use instantiate::is_valid_parameter;
pub(crate) use intersect::plainly_disjoint;
pub use layout::{Field, Layout, Reference, Storage};

use crate::objects::{DataType, Tag, TypeVar, Union, UnionAll, Vararg};
use crate::value::{Gc, Value};

/// What can stand as a type or a type parameter.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Bottom,
    Data(Gc<DataType>),
    Union(Gc<Union>),
    UnionAll(Gc<UnionAll>),
    Var(Gc<TypeVar>),
    Vararg(Gc<Vararg>),
    /// Not a type: a symbol, a number, a tuple of those.
    Other,
}

impl Value {
    #[inline(always)]
    pub fn shape(self) -> Shape {
        let address = self.bits() as usize;
        // SAFETY: each tag belongs to the one type whose instances have that layout.
        unsafe {
            match self.ty().tag {
                Tag::DataType => Shape::Data(Gc::from_address(address)),
                Tag::Union => Shape::Union(Gc::from_address(address)),
                Tag::UnionAll => Shape::UnionAll(Gc::from_address(address)),
                Tag::TypeVar => Shape::Var(Gc::from_address(address)),
                Tag::Vararg => Shape::Vararg(Gc::from_address(address)),
                Tag::Bottom => Shape::Bottom,
                _ => Shape::Other,
            }
        }
    }

    /// The body inside any number of `UnionAll`s.
    pub fn unwrap_unionall(mut self) -> Value {
        while let Shape::UnionAll(all) = self.shape() {
            self = all.body;
        }
        self
    }

    /// The members of a union; any other type is its own only member, and `Union{}` has none.
    pub fn union_members(self) -> smallvec::SmallVec<[Value; 4]> {
        fn gather(ty: Value, members: &mut smallvec::SmallVec<[Value; 4]>) {
            match ty.shape() {
                Shape::Union(union) => [union.a, union.b].into_iter().for_each(|side| gather(side, members)),
                Shape::Bottom => {}
                _ => members.push(ty),
            }
        }
        let mut members = smallvec::SmallVec::new();
        gather(self, &mut members);
        members
    }
}
