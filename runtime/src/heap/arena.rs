//! A task's arena: temporaries of compiled code, released in stack order. Its objects have the heap's layout, so
//! when one escapes on a cold path the arena is pinned, and a block that is mostly pinned is adopted by the collector.

use super::{Heap, Large, OUTSIDE, PERMANENT};
use crate::objects::{DataType, Object};
use crate::value::{Gc, HEADER_BITS};
use bumpalo::Bump;

/// The cap of an arena. What does not fit goes to the heap.
const BLOCK_SIZE: usize = 1 << 20;

/// Compiled code may clear a little beyond the end of an object.
const SLACK: usize = 64;

/// How many objects a loop can hand from one pass to the next within the arena.
pub const MOST_MOVED: usize = 4;

pub(super) struct Block {
    _memory: Bump,
    start: usize,
    /// Once it is adopted, where its objects are.
    objects: Vec<Gc<Object>>,
}

impl Block {
    /// The object of an adopted block that holds `address`, unless it has been found dead.
    pub fn object_containing(&self, address: usize) -> Option<Gc<Object>> {
        let after = self.objects.partition_point(|object| object.address() - 16 <= address);
        self.objects[..after].last().copied().filter(|object| object.header().get() != 0)
    }
}

/// Positions only ever grow from block to block, so a mark that was taken in an adopted block releases nothing.
/// Each object follows a prefix of two words: its size with the prefix, and its header.
#[repr(C)]
#[derive(Default)]
pub struct Arena {
    pub position: usize,
    pub limit: usize,
    /// Added to a position, wrapping, to give an address. It is zero while there is no block.
    pub bias: usize,
    /// Nothing below this position is released.
    pub floor: usize,
    /// The bytes handed out so far.
    pub total: u64,
    /// Set while a builtin runs whose new string is wanted here.
    pub takes_strings: bool,
    moved: [usize; MOST_MOVED],
    block: Option<Block>,
}

/// The objects in `start..end`, except those that the collector has found dead.
pub(super) fn objects_in(start: usize, end: usize) -> impl Iterator<Item = (Gc<Object>, usize)> {
    let mut at = start;
    std::iter::from_fn(move || {
        (at < end).then(|| {
            // SAFETY: the used part of a block is a sequence of objects, each after its prefix.
            let (size, object) = unsafe { (*(at as *const usize), Gc::<Object>::from_address(at + 16)) };
            at += size;
            (object, at)
        })
    })
    .filter(|(object, _)| object.header().get() != 0)
}

impl Arena {
    /// The header bits of an object in a live arena.
    pub const HEADER: usize = PERMANENT | OUTSIDE;

    /// Makes a zeroed object, or gives `None` if the arena is full.
    pub fn allocate(&mut self, ty: Gc<DataType>, size: usize) -> Option<Gc<Object>> {
        if self.block.is_none() {
            let memory = Bump::new();
            let layout = std::alloc::Layout::from_size_align(BLOCK_SIZE + SLACK, 16).ok()?;
            let start = memory.try_alloc_layout(layout).ok()?.as_ptr() as usize;
            self.bias = start.wrapping_sub(self.position);
            self.limit = self.position + BLOCK_SIZE;
            self.block = Some(Block { _memory: memory, start, objects: Vec::new() });
        }
        let total = size.checked_add(31)? & !15;
        if total > self.limit - self.position {
            return None;
        }
        let at = self.bias.wrapping_add(self.position);
        self.position += total;
        self.total += total as u64;
        // SAFETY: the range is the free end of the block.
        unsafe {
            std::ptr::write_bytes(at as *mut u8, 0, total);
            *(at as *mut [usize; 2]) = [total, ty.address() | Self::HEADER];
            Some(Gc::from_address(at + 16))
        }
    }

    /// Every object that has not been released. They are roots.
    pub fn objects(&self) -> impl Iterator<Item = Gc<Object>> {
        let end = self.bias.wrapping_add(self.position);
        self.block.iter().flat_map(move |block| objects_in(block.start, end)).map(|(object, _)| object)
    }

    /// Keeps all present objects from being released, because one of them is about to escape.
    pub fn pin(&mut self, heap: &mut Heap) {
        self.floor = self.position;
        if self.limit - self.position < BLOCK_SIZE * 3 / 4 {
            self.surrender(heap);
        }
    }

    /// Releases all above the mark, and spoils it so that any later use shows. Debug builds release in this way.
    pub fn release_and_poison(&mut self, mark: usize) {
        let position = mark.max(self.floor);
        if position < self.position {
            // SAFETY: the range is the end of the used part of the block.
            unsafe { (self.bias.wrapping_add(position) as *mut u8).write_bytes(0xdb, self.position - position) };
        }
        self.position = position;
    }

    /// Releases all above the mark, except the objects that these addresses point into, which are moved down to it.
    /// Those hold no references, and nothing else points to them. Gives the addresses as they are afterwards.
    pub fn move_down(&mut self, heap: &mut Heap, mark: usize, addresses: [usize; MOST_MOVED]) -> &[usize] {
        self.moved = addresses;
        let (start, end) = (self.bias.wrapping_add(mark.max(self.floor)), self.bias.wrapping_add(self.position));
        let is_kept = |&(object, end): &(Gc<Object>, usize)| {
            addresses.iter().any(|address| (object.address()..end).contains(address))
        };
        let kept: smallvec::SmallVec<[_; MOST_MOVED]> = objects_in(start, end).filter(is_kept).collect();
        let as_array = |object: Gc<Object>| object.value().cast::<crate::objects::Array>();
        // A vector that has grown has a buffer of its own, which may be here too.
        let is_whole =
            |object| as_array(object).is_none_or(|array| array.owner.get().is_none_or(|owner| !self.holds(owner)));
        if !kept.iter().all(|&(object, _)| is_whole(object) && object.type_of().tag != crate::objects::Tag::Buffer) {
            self.surrender(heap);
            return &self.moved;
        }
        let mut next = start;
        for (object, end) in kept {
            let (from, distance) = (object.address() - 16, object.address() - 16 - next);
            if let Some(array) = as_array(object).filter(|array| array.owner.get().is_none()) {
                array.data.set(array.data.get().wrapping_sub(distance));
            }
            // SAFETY: both ranges are inside the used part of the block.
            unsafe { (next as *mut u8).copy_from(from as *const u8, end - from) };
            let inside = self.moved.iter_mut().zip(addresses).filter(|(_, old)| (from..end).contains(old));
            inside.for_each(|(new, old)| *new = old - distance);
            next += end - from;
        }
        self.position = next.wrapping_sub(self.bias);
        &self.moved
    }

    /// Whether the object is in the part that can still be released.
    pub fn holds(&self, object: Gc<Object>) -> bool {
        self.block.is_some() && (self.floor..self.position).contains(&object.address().wrapping_sub(self.bias))
    }

    pub fn has_pinned_objects(&self) -> bool {
        self.block.is_some() && self.floor + BLOCK_SIZE > self.limit
    }

    /// Moves the arena out, for a task that is being suspended. The running total stays.
    pub fn take(&mut self) -> Arena {
        std::mem::replace(self, Arena { total: self.total, ..Arena::default() })
    }

    /// Hands the block to the collector, as when its task ends.
    pub fn surrender(&mut self, heap: &mut Heap) {
        let Some(mut block) = self.block.take() else { return };
        let used = self.bias.wrapping_add(self.position) - block.start;
        (self.floor, self.limit, self.bias) = (self.position, self.position, 0);
        if used == 0 {
            return;
        }
        for (object, _) in objects_in(block.start, block.start + used) {
            object.header().set(object.header().get() & !HEADER_BITS | OUTSIDE | heap.epoch);
            heap.remembered.push(object);
            block.objects.push(object);
        }
        heap.large_bytes += used;
        heap.count_allocation(used, block.objects.len());
        heap.large.insert(block.start, Large::Block(used, block));
    }
}
