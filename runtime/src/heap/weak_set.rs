//! An open-addressed set of objects that does not keep them alive. Types and symbols are interned in one each.
//! It is keyed by hashes that the objects carry, so it can be stored in the image.

use crate::objects::{DataType, Symbol};
use crate::value::Gc;
use std::ptr::NonNull;

pub trait Interned: Sized {
    fn hash_of(object: Gc<Self>) -> u64;
}

impl Interned for DataType {
    fn hash_of(object: Gc<Self>) -> u64 {
        object.hash
    }
}

impl Interned for Symbol {
    fn hash_of(object: Gc<Self>) -> u64 {
        object.hash
    }
}

pub struct WeakSet<T> {
    /// The length is a power of two, and at most half is used.
    pub(crate) slots: Vec<Option<Gc<T>>>,
    pub(crate) count: usize,
    /// Those added since the last collection, which are all that a minor one can free.
    pub(crate) young: Vec<Gc<T>>,
    /// A second table, of the members that are in the image. It lives as long as the heap.
    pub(crate) permanent: NonNull<[Option<Gc<T>>]>,
}

impl<T> Default for WeakSet<T> {
    fn default() -> Self {
        WeakSet { slots: vec![None; 64], count: 0, young: Vec::new(), permanent: NonNull::from(const { &[None] }) }
    }
}

impl<T: Interned> WeakSet<T> {
    /// The members with this hash.
    #[inline]
    pub fn candidates(&self, hash: u64) -> impl Iterator<Item = Gc<T>> {
        // SAFETY: the table is a constant, or is in the image of the heap that holds the members.
        let mut later = Some(unsafe { self.permanent.as_ref() });
        let (mut table, mut index) = (&self.slots[..], hash as usize);
        std::iter::from_fn(move || {
            loop {
                let slot = table[index & (table.len() - 1)];
                index = index.wrapping_add(1);
                match slot {
                    Some(member) if T::hash_of(member) == hash => return Some(member),
                    Some(_) => {}
                    None => (table, index) = (later.take()?, hash as usize),
                }
            }
        })
    }

    pub fn insert(&mut self, object: Gc<T>) {
        if (self.count + 1) * 2 > self.slots.len() {
            self.rebuild(self.slots.len() * 2, |_| true);
        }
        self.place(object);
        self.young.push(object);
    }

    /// The members that are not in the image.
    pub fn members(&self) -> impl Iterator<Item = Gc<T>> {
        self.slots.iter().flatten().copied()
    }

    fn place(&mut self, object: Gc<T>) {
        let mask = self.slots.len() - 1;
        let mut index = T::hash_of(object) as usize & mask;
        while self.slots[index].is_some() {
            index = (index + 1) & mask;
        }
        self.slots[index] = Some(object);
        self.count += 1;
    }

    fn rebuild(&mut self, size: usize, keep: impl Fn(Gc<T>) -> bool) {
        let old = std::mem::replace(&mut self.slots, vec![None; size]);
        self.count = 0;
        old.into_iter().flatten().filter(|&member| keep(member)).for_each(|member| self.place(member));
    }

    fn remove(&mut self, object: Gc<T>) {
        let mask = self.slots.len() - 1;
        let mut index = T::hash_of(object) as usize & mask;
        while self.slots[index] != Some(object) {
            index = (index + 1) & mask;
        }
        self.slots[index] = None;
        self.count -= 1;
        // The rest of the cluster may have probed past the hole.
        index = (index + 1) & mask;
        while let Some(member) = self.slots[index].take() {
            self.count -= 1;
            self.place(member);
            index = (index + 1) & mask;
        }
    }

    /// Drops the dead, whose memory must still be intact.
    pub(crate) fn sweep(&mut self, full: bool, is_live: impl Fn(Gc<T>) -> bool) {
        let young = std::mem::take(&mut self.young);
        let suspects = if full { self.members().collect() } else { young };
        suspects.into_iter().filter(|&member| !is_live(member)).for_each(|member| self.remove(member));
    }
}
