//! Makes the runtime's own objects: structs, simple vectors, strings, symbols, tuples, boxes and syntax.
//! None of these collects, so their arguments need no rooting.

use crate::objects::{DataType, Expr, JuliaString, Object, SimpleVector, Symbol, TypeFlags};
use crate::runtime::Runtime;
use crate::value::{Gc, Outcome, Value};
use std::cell::Cell;

/// A hash of bytes that is the same in every run.
pub(crate) fn hash_bytes(bytes: &[u8]) -> u64 {
    use std::hash::Hasher;
    let mut hasher = rustc_hash::FxHasher::with_seed(0x243f_6a88_85a3_08d3);
    hasher.write(bytes);
    let hash = hasher.finish().wrapping_mul(0x9e37_79b9_7f4a_7c15);
    hash ^ (hash >> 32)
}

/// The hash that Julia gives a symbol, so that small tables with symbols for keys iterate in the familiar order.
fn hash_name(name: &[u8]) -> u64 {
    let mut key = (mur3::murmurhash3_x64_128(name, 0xcafe_8881).1 ^ 0xaaaa_aaaa_aaaa_aaaa).wrapping_neg();
    key = (!key).wrapping_add(key << 21);
    for (shift, factor) in [(24, 0x109), (14, 0x15), (28, 0x8000_0001)] {
        key = (key ^ key >> shift).wrapping_mul(factor);
    }
    key
}

impl Runtime {
    /// Moves `data` into a new object of type `ty`, whose layout `T` must be.
    #[inline]
    pub fn allocate<T>(&mut self, ty: Gc<DataType>, data: T) -> Gc<T> {
        let object = self.heap.allocate(ty, size_of::<T>());
        // SAFETY: the object has room for a `T`, and is aligned to 16 bytes.
        unsafe {
            (object.address() as *mut T).write(data);
            Gc::from_address(object.address())
        }
    }

    pub fn simple_vector(&mut self, items: &[Value]) -> Gc<SimpleVector> {
        if items.is_empty() {
            return self.known.empty_vector;
        }
        let object = self.heap.allocate(self.types.simple_vector, 16 + size_of_val(items));
        // SAFETY: the object has room for the length and the items.
        unsafe {
            *(object.address() as *mut usize) = items.len();
            ((object.address() + 16) as *mut Value).copy_from_nonoverlapping(items.as_ptr(), items.len());
            Gc::from_address(object.address())
        }
    }

    /// A string of `length` bytes that `fill` writes. Throws `OutOfMemoryError` if it is too large.
    #[inline]
    pub fn string_with(&mut self, length: usize, fill: impl FnOnce(&mut [u8])) -> Outcome<Gc<JuliaString>> {
        self.string_within(length, |bytes| {
            fill(bytes);
            length
        })
    }

    /// A string of at most `length` bytes, which are zero at first. `fill` gives how many it has used.
    #[inline]
    pub fn string_within(&mut self, length: usize, fill: impl FnOnce(&mut [u8]) -> usize) -> Outcome<Gc<JuliaString>> {
        let object = length.checked_add(9).and_then(|size| {
            let temporary = if self.arena.takes_strings { self.arena.allocate(self.types.string, size) } else { None };
            temporary.or_else(|| self.heap.try_allocate(self.types.string, size))
        });
        let object = object.ok_or_else(|| self.out_of_memory())?;
        // SAFETY: the object has room for the length, the bytes and a zero, and nothing else refers to it yet.
        unsafe {
            let bytes = std::slice::from_raw_parts_mut((object.address() + 8) as *mut u8, length);
            let used = fill(bytes).min(length);
            bytes.get_mut(used).into_iter().for_each(|end| *end = 0);
            *(object.address() as *mut usize) = used;
            Ok(Gc::from_address(object.address()))
        }
    }

    pub fn try_string(&mut self, bytes: &[u8]) -> Outcome {
        Ok(self.string_with(bytes.len(), |target| target.copy_from_slice(bytes))?.into())
    }

    /// A string whose size no program chose.
    pub fn string(&mut self, text: impl AsRef<[u8]>) -> Value {
        let bytes = text.as_ref();
        let object = self.heap.allocate(self.types.string, bytes.len() + 9);
        // SAFETY: the object has room for the length, the bytes and a zero.
        unsafe {
            *(object.address() as *mut usize) = bytes.len();
            ((object.address() + 8) as *mut u8).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            Gc::<JuliaString>::from_address(object.address()).into()
        }
    }

    pub fn symbol(&mut self, name: impl AsRef<[u8]>) -> Gc<Symbol> {
        let bytes = name.as_ref();
        let hash = hash_name(bytes);
        if let Some(known) = self.symbols.candidates(hash).find(|known| known.bytes() == bytes) {
            return known;
        }
        let object = self.heap.allocate(self.types.symbol, bytes.len() + 17);
        // SAFETY: the object has room for the struct, the bytes and a zero.
        let symbol = unsafe {
            (object.address() as *mut Symbol).write(Symbol { hash, length: bytes.len() });
            ((object.address() + 16) as *mut u8).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            Gc::from_address(object.address())
        };
        self.symbols.insert(symbol);
        symbol
    }

    /// The value as an object: itself, or a box.
    #[inline]
    pub fn boxed(&mut self, value: Value) -> Gc<Object> {
        if let Some(object) = value.object() {
            return object;
        }
        if value.ty().is(TypeFlags::SINGLETON)
            && let Some(instance) = value.ty().instance.get()
        {
            return instance;
        }
        self.allocate(value.ty(), value.bits()).erase()
    }

    /// A tuple whose size no program chose.
    #[inline]
    pub fn tuple(&mut self, elements: &[Value]) -> Value {
        self.try_tuple(elements).expect("a small tuple has a layout")
    }

    pub fn try_tuple(&mut self, elements: &[Value]) -> Outcome {
        let ty = self.tuple_type_of(elements.iter().map(|element| element.ty()));
        if ty.layout.get().is_none() {
            // The elements have layouts, so this does not recurse, and may use the stack's reserve.
            let floor = std::mem::replace(&mut self.heap.stack_floor, 0);
            let layout = self.layout(ty);
            self.heap.stack_floor = floor;
            layout.ok_or_else(|| self.out_of_memory())?;
        }
        Ok(self.new_unchecked(ty, elements))
    }

    pub fn expr(&mut self, head: &str, arguments: &[Value]) -> Value {
        let expr = Expr { head: Cell::new(self.symbol(head)), args: Cell::new(self.vector_any(arguments)) };
        self.allocate(self.types.expr, expr).into()
    }
}
