//! Memory for objects that are too large for a page. It is cut from a few large mappings and kept for reuse, because a
//! page fault costs more than filling the page does. The very largest objects come from the system one by one.

use super::mapping::{Mapping, prefer_huge_pages};
use std::collections::{BTreeMap, BTreeSet};

const REGION_SIZE: usize = 256 << 20;
/// The system may refuse a larger object, which it would not do for a part of a reservation.
const LARGEST_SPAN: usize = 64 << 20;
const GRANULE: usize = 64;
/// Short scripts stay in small pages, and so stay small.
const SMALL_PAGES: usize = 1 << 20;
/// More freed memory than this goes back to the system at a full collection.
const MOST_KEPT: usize = 96 << 20;

#[derive(Default)]
pub(super) struct Spans {
    regions: Vec<Mapping>,
    /// The part of the last region that has never been used, and is still zero.
    untouched: std::ops::Range<usize>,
    /// The length of each free span by its start, and the same as pairs of length and start.
    free: BTreeMap<usize, usize>,
    by_length: BTreeSet<(usize, usize)>,
    /// About how many free bytes the system has not been given back.
    kept: usize,
}

impl Spans {
    /// The address of `size` zeroed bytes, aligned to 16.
    pub fn take(&mut self, size: usize) -> Option<usize> {
        if size > LARGEST_SPAN {
            // SAFETY: plain allocation; `calloc` aligns to 16 bytes.
            let start = std::ptr::NonNull::new(unsafe { libc::calloc(1, size) })?.as_ptr() as usize;
            prefer_huge_pages(start, size);
            return Some(start);
        }
        let size = size.next_multiple_of(GRANULE);
        let Some(&(length, start)) = self.by_length.range((size, 0)..).next() else { return self.take_untouched(size) };
        self.unlist(start, length);
        if length > size {
            self.list(start + size, length - size);
        }
        self.kept = self.kept.saturating_sub(size);
        // SAFETY: the span is free memory of a region.
        unsafe { (start as *mut u8).write_bytes(0, size) };
        Some(start)
    }

    fn take_untouched(&mut self, size: usize) -> Option<usize> {
        if self.untouched.len() < size {
            let region = Mapping::new(REGION_SIZE)?;
            let skipped = if self.regions.is_empty() { SMALL_PAGES } else { 0 };
            prefer_huge_pages(region.start() + skipped, REGION_SIZE - skipped);
            // The gap at its end keeps a span from joining one of a neighbouring region.
            self.untouched = region.start()..region.end() - GRANULE;
            self.regions.push(region);
        }
        self.untouched.start += size;
        Some(self.untouched.start - size)
    }

    /// # Safety
    /// [`Spans::take`] must have given `start` for this size, and nothing may use the memory any more.
    pub unsafe fn give_back(&mut self, mut start: usize, size: usize) {
        if size > LARGEST_SPAN {
            // SAFETY: it came from `calloc`.
            return unsafe { libc::free(start as *mut libc::c_void) };
        }
        let mut length = size.next_multiple_of(GRANULE);
        self.kept += length;
        if let Some(&after) = self.free.get(&(start + length)) {
            self.unlist(start + length, after);
            length += after;
        }
        if let Some((&earlier, &before)) = self.free.range(..start).next_back().filter(|&(at, size)| at + size == start)
        {
            self.unlist(earlier, before);
            (start, length) = (earlier, length + before);
        }
        self.list(start, length);
    }

    /// Returns the free memory to the system if there is much of it, or more than `most`.
    pub fn trim(&mut self, most: usize) {
        if self.kept <= most.min(MOST_KEPT) {
            return;
        }
        self.kept = 0;
        const PAGE: usize = 64 << 10;
        for &(length, start) in self.by_length.range((4 * PAGE, 0)..) {
            let (first, end) = (start.next_multiple_of(PAGE), (start + length) / PAGE * PAGE);
            let region = self.regions.iter().find(|region| (region.start()..region.end()).contains(&start));
            region.inspect(|region| region.release(first - region.start(), end - first));
        }
    }

    fn list(&mut self, start: usize, length: usize) {
        self.free.insert(start, length);
        self.by_length.insert((length, start));
    }

    fn unlist(&mut self, start: usize, length: usize) {
        self.free.remove(&start);
        self.by_length.remove(&(length, start));
    }
}
