//! Pages of equal cells, for small objects. A cell is a header and its data, and starts 8 bytes off a multiple of 16.
//! Each page has a bitmap of its old objects, so that freeing the dead touches none of them.

use super::mapping::{Mapping, prefer_huge_pages};

const PAGE_SIZE: usize = 32 << 10;
const WORDS: usize = PAGE_SIZE / 16 / 64;

/// The sizes of cells, header included.
pub const SIZE_CLASSES: [u16; 30] = [
    16, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240, 256, 320, 384, 448, 512, 640, 768, 1024, 1296,
    1632, 2032, 2720, 4080, 5456, 8176,
];
pub const LARGEST_CELL: usize = 8176;

/// The class of an object with `size` bytes of data, which must fit the largest cell.
#[inline(always)]
pub fn size_class(size: usize) -> usize {
    if size <= 248 { (size + 7) / 16 } else { SIZE_CLASSES.partition_point(|&cell| (cell as usize) < size + 8) }
}

/// Consecutive free cells, zeroed.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Run {
    pub cursor: usize,
    pub limit: usize,
}

impl Run {
    pub(super) const EMPTY: Run = Run { cursor: 0, limit: 0 };
}

struct Page {
    /// A bit for each 16 bytes, set at the start of each marked object.
    live: [u64; WORDS],
    /// Cells that start before this offset and are not marked were allocated since the last collection.
    handed_out: usize,
    live_bytes: usize,
    /// `None` for a free page.
    class: Option<u8>,
}

impl Page {
    fn is_live(&self, offset: usize) -> bool {
        self.live[offset >> 10] >> ((offset >> 4) & 63) & 1 != 0
    }

    /// The offset of the first marked cell at or after `offset`.
    fn next_live(&self, offset: usize) -> Option<usize> {
        let first = offset >> 10;
        (first..WORDS).find_map(|word| {
            let bits = if word == first { self.live[word] & (!0 << ((offset >> 4) & 63)) } else { self.live[word] };
            (bits != 0).then(|| (word << 10) + ((bits.trailing_zeros() as usize) << 4) + 8)
        })
    }
}

pub(super) struct Pages {
    memory: Mapping,
    start: usize,
    pages: Vec<Page>,
    free: Vec<usize>,
    /// For each class, the page being allocated from, and those with room.
    current: [Option<usize>; SIZE_CLASSES.len()],
    partial: [Vec<usize>; SIZE_CLASSES.len()],
    /// The pages allocated from since the last collection.
    used: Vec<usize>,
    /// During a full collection, the bitmaps from before it.
    previous: Vec<[u64; WORDS]>,
    pub live_bytes: usize,
}

impl Pages {
    pub fn new() -> Self {
        let memory = (24..=36).rev().find_map(|bits| Mapping::new(1 << bits)).expect("no address space for a heap");
        let start = memory.start().next_multiple_of(PAGE_SIZE);
        // Short scripts stay in small pages, and so stay small.
        prefer_huge_pages(start + (6 << 20), memory.end() - start - (6 << 20));
        Pages {
            memory,
            start,
            pages: Vec::new(),
            free: Vec::new(),
            current: [None; SIZE_CLASSES.len()],
            partial: Default::default(),
            used: Vec::new(),
            previous: Vec::new(),
            live_bytes: 0,
        }
    }

    pub fn next_run(&mut self, class: usize, one_cell: bool) -> Option<Run> {
        let size = SIZE_CLASSES[class] as usize;
        let end = 8 + (PAGE_SIZE - 8) / size * size;
        loop {
            if let Some(index) = self.current[class] {
                let page = &mut self.pages[index];
                let mut first = page.handed_out;
                while first < end && page.is_live(first) {
                    first += size;
                }
                if first < end {
                    // Short runs keep a class that is seldom used from touching a whole page.
                    let most = if one_cell { size } else { (8192 / size).max(1) * size };
                    page.handed_out = page.next_live(first).unwrap_or(end).min(first + most);
                    let base = self.start + index * PAGE_SIZE;
                    // SAFETY: the cells are inside the page and hold no live object.
                    unsafe { std::ptr::write_bytes((base + first) as *mut u8, 0, page.handed_out - first) };
                    return Some(Run { cursor: base + first, limit: base + page.handed_out });
                }
            }
            let index = self.partial[class].pop().or_else(|| self.free.pop()).or_else(|| self.grow())?;
            self.pages[index].class = Some(class as u8);
            self.pages[index].handed_out = 8;
            self.current[class] = Some(index);
            self.used.push(index);
        }
    }

    fn grow(&mut self) -> Option<usize> {
        let index = self.pages.len();
        (self.start + (index + 1) * PAGE_SIZE <= self.memory.end()).then(|| {
            self.pages.push(Page { live: [0; WORDS], handed_out: 0, live_bytes: 0, class: None });
            index
        })
    }

    #[inline(always)]
    pub fn contains(&self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.pages.len() * PAGE_SIZE
    }

    /// Records that the object with this data address is marked.
    #[inline(always)]
    pub fn set_live(&mut self, address: usize) {
        let offset = address - 8 - self.start;
        self.pages[offset / PAGE_SIZE].live[(offset % PAGE_SIZE) >> 10] |= 1 << ((offset >> 4) & 63);
    }

    /// The data address of the object whose cell holds `address`, if that cell is in use.
    pub fn object_containing(&self, address: usize) -> Option<usize> {
        let offset = address.wrapping_sub(self.start);
        let index = offset / PAGE_SIZE;
        let page = self.pages.get(index)?;
        let size = SIZE_CLASSES[page.class? as usize] as usize;
        let cell = (offset % PAGE_SIZE).checked_sub(8)? / size * size + 8;
        let was_live = self.previous.get(index).is_some_and(|old| old[cell >> 10] >> ((cell >> 4) & 63) & 1 != 0);
        let header = self.start + index * PAGE_SIZE + cell;
        // SAFETY: a cell that was handed out is inside the page, and its header is zero until it is used.
        let is_young = || cell < page.handed_out && unsafe { *(header as *const usize) } != 0;
        (was_live || page.is_live(cell) || is_young()).then_some(header + 8)
    }

    /// The size of the cell that holds `address`, if it is in a page.
    pub fn cell_size(&self, address: usize) -> Option<usize> {
        let page = self.pages.get(address.wrapping_sub(self.start) / PAGE_SIZE)?;
        Some(SIZE_CLASSES[page.class? as usize] as usize)
    }

    /// The data address of each marked object.
    pub fn marked_objects(&self) -> impl Iterator<Item = usize> {
        self.pages.iter().enumerate().flat_map(|(index, page)| {
            let cells = std::iter::successors(page.next_live(0), |&cell| page.next_live(cell + 16));
            let base = self.start + index * PAGE_SIZE + 8;
            cells.map(move |cell| base + cell)
        })
    }

    pub fn begin_full_collection(&mut self) {
        self.previous = self.pages.iter_mut().map(|page| std::mem::replace(&mut page.live, [0; WORDS])).collect();
    }

    /// Sorts the pages that may have changed by how much room they have.
    pub fn sweep(&mut self, full: bool) {
        let mut changed = std::mem::take(&mut self.used);
        if full {
            self.previous = Vec::new();
            self.partial.iter_mut().for_each(Vec::clear);
            changed = (0..self.pages.len()).filter(|&index| self.pages[index].class.is_some()).collect();
        }
        self.current = [None; SIZE_CLASSES.len()];
        for index in changed.into_iter().rev() {
            let page = &mut self.pages[index];
            let Some(class) = page.class else { continue };
            let count: u32 = page.live.iter().map(|word| word.count_ones()).sum();
            let bytes = count as usize * SIZE_CLASSES[class as usize] as usize;
            self.live_bytes = self.live_bytes - page.live_bytes + bytes;
            page.live_bytes = bytes;
            page.handed_out = 0;
            if count == 0 {
                page.class = None;
                self.free.push(index);
            } else if bytes < PAGE_SIZE * 5 / 8 {
                self.partial[class as usize].push(index);
            }
        }
    }
}
