//! Which instruction of which method each address of compiled code stands for, inlined calls included.
//! The JIT registers a map with each function, and the map goes when the function does.

use julienne_runtime::objects::{Code, DataType};
use julienne_runtime::{Gc, Runtime};
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};

/// An instruction, in a method that may have been inlined.
#[derive(Clone, Copy)]
pub struct Position {
    pub code: Gc<Code>,
    pub at: u32,
    /// `None` for top-level code.
    pub signature: Option<Gc<DataType>>,
    /// The number of the position of the inlined call, or zero.
    pub caller: u32,
    pub depth: u32,
}

/// The position with this number, counted from 1, and then those of the calls through which it was inlined.
pub fn chain(positions: &[Position], number: u32) -> impl Iterator<Item = &Position> {
    let find = |number: u32| positions.get(number.checked_sub(1)? as usize);
    std::iter::successors(find(number), move |inner| find(inner.caller))
}

/// Where a function's code is, and what it was made from.
pub struct Extent {
    pub start: usize,
    pub length: usize,
    /// The offsets at which the position changes, in order, each with the number of the new one or zero.
    pub changes: Vec<(u32, u32)>,
}

pub struct SourceMap {
    pub extent: Extent,
    pub positions: Box<[Position]>,
    /// Whether the code has taken over a loop of an interpreted frame, which is then out of date.
    pub is_loop: bool,
}

impl SourceMap {
    /// The positions of an address. With `may_guess`, code that has none takes that of the code after it.
    pub(crate) fn positions_at(&self, address: usize, may_guess: bool) -> impl Iterator<Item = &Position> {
        let Extent { start, changes, .. } = &self.extent;
        let next = changes.partition_point(|&(offset, _)| offset as usize <= address - start);
        let exact = next.checked_sub(1).map_or(0, |index| changes[index].1);
        let guesses = changes[next..].iter().chain(&changes[..next]).map(|change| change.1).take_while(|_| may_guess);
        chain(&self.positions, std::iter::once(exact).chain(guesses).find(|&number| number != 0).unwrap_or(0))
    }
}

#[derive(Default)]
pub(crate) struct SourceMaps {
    by_start: BTreeMap<usize, Weak<SourceMap>>,
    /// The size at which the maps that have gone are next dropped.
    tidy_at: usize,
}

impl julienne_runtime::heap::Attachment for SourceMaps {}

impl SourceMaps {
    pub fn containing(&self, address: usize) -> Option<Rc<SourceMap>> {
        let map = self.by_start.range(..=address).rev().find_map(|(_, map)| map.upgrade())?;
        (address - map.extent.start < map.extent.length).then_some(map)
    }
}

/// Makes a map known for as long as the result is kept, which must be no longer than the code of its positions is.
pub fn register(rt: &mut Runtime, map: SourceMap) -> Rc<SourceMap> {
    let (maps, map) = (rt.extension::<SourceMaps>(), Rc::new(map));
    if maps.by_start.len() >= maps.tidy_at {
        maps.by_start.retain(|_, map| map.strong_count() > 0);
        maps.tidy_at = 2 * maps.by_start.len() + 64;
    }
    maps.by_start.insert(map.extent.start, Rc::downgrade(&map));
    map
}
