//! One list of methods, and the index that finds the few of a long list that a signature could reach.
//! The index is part of the heap, so the image holds it ready.
//!
//! A method is filed under one key: a position in its signature, and a type or a name that the argument there must
//! descend from. Of the keys that it offers, it gets the one that the fewest methods have so far. A lookup tries the
//! keys of each argument's supertypes, at the positions that some method uses.

use super::{ancestry, enclosing};
use crate::objects::{Array, DataType, Link, Method, Nature, Tag, TypeFlags, TypeName};
use crate::runtime::Runtime;
use crate::types::Shape;
use crate::value::{Gc, Value};
use smallvec::SmallVec;

/// Shorter lists have no index.
const FEWEST_INDEXED: u32 = 24;
/// How many positions of a signature offer keys.
const POSITIONS: usize = 8;
/// The key of a method that offers none. Every lookup tries it.
const NO_KEY: u64 = 0;

pub type Candidates = SmallVec<[Gc<Method>; 32]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Table {
    pub name: Gc<TypeName>,
    pub is_constructors: bool,
}

/// Where a key applies: to the argument at a position, or to the type that the argument is.
#[derive(Clone, Copy)]
struct Place {
    position: usize,
    on_type: bool,
}

impl Place {
    fn number(self) -> u64 {
        2 * self.position as u64 + u64::from(self.on_type)
    }

    /// The low four bits of a key are the number of its place.
    fn key(self, hash: u64) -> u64 {
        (hash ^ self.number()).wrapping_mul(0x9e37_79b9_7f4a_7c15) & !15 | 16 | self.number()
    }
}

fn place_bit(key: u64) -> u16 {
    if key == NO_KEY { 0 } else { 1 << (key & 15) }
}

/// Whether a type with this name is below `ty` only if it is `ty`.
fn is_exact(ty: Gc<DataType>) -> bool {
    !ty.is(TypeFlags::FREE_VARIABLES)
        && (ty.tag != Tag::Tuple || (ty.is(TypeFlags::CONCRETE) && ty.is(TypeFlags::DISPATCH_TUPLE)))
}

fn elements<'a>(signature: Value) -> &'a [Value] {
    signature.unwrap_unionall().cast::<DataType>().map_or(&[], |tuple| tuple.split_vararg().0)
}

/// The keys that a method could be filed under, each with how many types it lets through, roughly.
fn offered_keys(signature: Value) -> impl Iterator<Item = (u64, u8)> {
    elements(signature).iter().take(POSITIONS).enumerate().filter_map(|(position, &element)| {
        let outer = enclosing(element)?;
        let ty = outer.type_parameter().map_or(Some(outer), enclosing)?;
        if matches!(ty.tag, Tag::Any | Tag::Type) || ty.is(TypeFlags::KIND) {
            return None;
        }
        let place = Place { position, on_type: ty != outer };
        let width = match position {
            // Most methods of a table have the same function.
            0 if ty.parameters().is_empty() || !is_exact(ty) => return None,
            _ => 2 * u8::from(ty.name.nature == Nature::Abstract) + u8::from(!is_exact(ty)),
        };
        Some((place.key(if is_exact(ty) { ty.hash } else { ty.name.hash }), width))
    })
}

/// The type whose supertypes give all the keys at this place that can match `element`.
/// `Some(None)` if none can match, and `None` if `element` is too wide to tell.
fn probed_type(element: Value, on_type: bool) -> Option<Option<Gc<DataType>>> {
    let outer = element.cast::<DataType>()?;
    let Some(mut inner) = outer.type_parameter() else {
        let is_one_type = outer.is(TypeFlags::CONCRETE) && !outer.is(TypeFlags::KIND) && is_exact(outer);
        return is_one_type.then_some((!on_type).then_some(outer));
    };
    if !on_type {
        return Some(None);
    }
    while let Shape::UnionAll(all) = inner.shape() {
        inner = all.var.lower.is_bottom().then_some(all.body)?;
    }
    inner.cast::<DataType>().filter(|inner| inner.tag != Tag::Tuple || is_exact(*inner)).map(Some)
}

fn bucket<'a>(index: Gc<Array>, key: u64) -> &'a Link<Method> {
    // SAFETY: an index is a `Vector{Method}`, whose elements are pointers, and is never resized.
    let buckets: &[Link<Method>] = unsafe { std::slice::from_raw_parts(index.data.get().cast(), index.len()) };
    &buckets[(key >> 32) as usize & (buckets.len() - 1)]
}

fn filed_under(index: Gc<Array>, key: u64) -> impl Iterator<Item = Gc<Method>> {
    std::iter::successors(bucket(index, key).get(), |method| method.next_in_bucket.get())
        .filter(move |method| method.key.get() == key)
}

impl Table {
    fn head<'a>(self) -> &'a Link<Method> {
        let name = self.name.get();
        if self.is_constructors { &name.constructors } else { &name.methods }
    }

    fn index<'a>(self) -> &'a Link<Array> {
        let name = self.name.get();
        if self.is_constructors { &name.constructor_index } else { &name.method_index }
    }

    /// The methods of every world, newest first.
    pub(super) fn all(self) -> impl Iterator<Item = Gc<Method>> {
        std::iter::successors(self.head().get(), |method| method.next.get())
    }

    /// The methods of `world` that may share a call with `signature`, newest first.
    pub fn candidates(self, signature: Value, world: u64) -> impl Iterator<Item = Gc<Method>> {
        let indexed = self.look_up(signature);
        let rest = indexed.is_none().then(|| self.all());
        indexed.into_iter().flatten().chain(rest.into_iter().flatten()).filter(move |method| method.exists_in(world))
    }

    fn look_up(self, signature: Value) -> Option<Candidates> {
        let (index, places) = (self.index().get()?, self.head().get()?.places.get());
        let (given, rest) = signature.cast::<DataType>()?.split_vararg();
        let mut keys: SmallVec<[u64; 32]> = smallvec::smallvec![NO_KEY];
        for number in (0..2 * POSITIONS).filter(|number| places >> number & 1 != 0) {
            let place = Place { position: number / 2, on_type: number % 2 == 1 };
            let ty = match given.get(place.position) {
                Some(&element) => probed_type(element, place.on_type)?,
                None => rest.is_none().then_some(None)?,
            };
            for ancestor in ty.into_iter().flat_map(ancestry).filter(|ancestor| ancestor.tag != Tag::Any) {
                keys.push(place.key(ancestor.hash));
                keys.extend((ancestor.hash != ancestor.name.hash).then(|| place.key(ancestor.name.hash)));
            }
        }
        let mut found: Candidates = keys.into_iter().flat_map(|key| filed_under(index, key)).collect();
        found.sort_unstable_by_key(|method| std::cmp::Reverse(method.ordinal.get()));
        found.dedup();
        Some(found)
    }

    /// The methods whose signature may equal this one.
    pub(super) fn lookalikes(self, signature: Value) -> Candidates {
        let Some(index) = self.index().get() else { return self.all().collect() };
        let keys = offered_keys(signature).map(|(key, _)| key).chain([NO_KEY]);
        keys.flat_map(|key| filed_under(index, key)).collect()
    }
}

impl Runtime {
    /// Makes `method` the newest of its table.
    pub(super) fn append_method(&mut self, table: Table, method: Gc<Method>) {
        let previous = table.head().replace(Some(method));
        let count = previous.map_or(0, |previous| previous.ordinal.get()) + 1;
        method.next.set(previous);
        method.next_in_bucket.set(None);
        method.ordinal.set(count);
        self.heap.write_barrier(method);
        self.heap.write_barrier(table.name);
        match table.index().get() {
            Some(index) if count as usize <= index.len() => self.file_method(index, method),
            _ if count >= FEWEST_INDEXED => self.build_index(table, count as usize),
            _ => {}
        }
    }

    /// Takes methods out of a table, and gives the number that it had.
    pub(super) fn retain_methods(&mut self, table: Table, keep: impl Fn(Gc<Method>) -> bool) -> usize {
        let methods: Vec<_> = table.all().collect();
        table.head().set(None);
        table.index().set(None);
        for &method in methods.iter().rev() {
            method.next.set(None);
            method.next_in_bucket.set(None);
            if keep(method) {
                self.append_method(table, method);
            }
        }
        methods.len()
    }

    fn build_index(&mut self, table: Table, count: usize) {
        let ty = self.array_type(self.types.method.into(), 1);
        let index = self.internal_table(ty, (2 * count).next_power_of_two());
        table.index().set(Some(index));
        let methods: Vec<_> = table.all().collect();
        methods.into_iter().rev().for_each(|method| self.file_method(index, method));
    }

    /// The methods before this one must have been filed.
    fn file_method(&mut self, index: Gc<Array>, method: Gc<Method>) {
        let cost = |&(key, width): &(u64, u8)| filed_under(index, key).take(256).count() + 2 * usize::from(width);
        let key = offered_keys(method.signature).min_by_key(cost).map_or(NO_KEY, |(key, _)| key);
        method.key.set(key);
        method.places.set(place_bit(key) | method.next.get().map_or(0, |previous| previous.places.get()));
        method.next_in_bucket.set(bucket(index, key).replace(Some(method)));
        self.heap.write_barrier(method);
        self.elements_changed(index);
    }
}
