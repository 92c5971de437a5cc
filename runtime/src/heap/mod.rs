//! The collected heap: non-moving, generational by sticky marks, precise in objects and conservative on stacks.
//! Allocation never collects. It trips the stack limit, and the next safepoint does the work.

mod arena;
mod attachment;
mod collect;
mod mapping;
mod observer;
mod pages;
mod spans;
mod trace;
mod verify;
mod weak_set;

pub use arena::{Arena, MOST_MOVED};
pub use attachment::{Attachment, Native};
pub use mapping::Mapping;
pub use pages::{LARGEST_CELL, Run, SIZE_CLASSES, size_class};
pub use trace::Tracer;
pub use weak_set::{Interned, WeakSet};

use crate::objects::{DataType, Object, WeakRef};
use crate::value::{Gc, Value};
use pages::Pages;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// Header bit: the object is old and not yet remembered, so a store of a reference into it must be reported.
pub const BARRIER: usize = 1;
/// Header bits: zero for a young object, and otherwise the epoch in which it was marked.
pub const EPOCH: usize = 6;
/// The epoch of objects that are never marked or freed: those of the image and of a live arena.
pub const PERMANENT: usize = 6;
/// Header bit: the object is not in a size-class page.
pub const OUTSIDE: usize = 8;

/// How much of a stack lies below its floor, for Rust code and for making the exception.
pub const STACK_RESERVE: usize = 512 << 10;

const SMALLEST_NURSERY: usize = 1 << 20;
const SMALLEST_OLD_BUDGET: usize = 24 << 20;

/// Memory outside the pages, keyed by its first address.
enum Large {
    /// One object, after a prefix of 16 bytes that ends with its header.
    Object(usize),
    /// The used part of an arena block that the collector has adopted.
    Block(usize, arena::Block),
}

#[derive(Clone, Copy, Default)]
pub struct Statistics {
    pub bytes: u64,
    pub objects: u64,
    pub collections: u64,
    pub nanoseconds: u64,
}

#[repr(C)]
pub struct Heap {
    /// Code calls its slow path when the stack pointer is below this. `usize::MAX` asks for a safepoint.
    pub stack_limit: AtomicUsize,
    /// For each size class, the free cells that allocation is working through.
    pub runs: [Run; SIZE_CLASSES.len()],
    /// The real limit of the running task's stack.
    pub stack_floor: usize,
    /// Set, before tripping the limit, by another thread that wants the running code to stop or be interrupted.
    pub stop_requested: AtomicBool,
    pub interrupt_requested: AtomicBool,
    /// An interrupt, but not a stop, waits while this is set.
    pub holds_interrupts: bool,
    /// Collection waits while this is not zero.
    pub pauses: u32,
    pub enabled: bool,
    /// Collect after every so many allocations; zero for never.
    pub stress: usize,
    /// The most that live data may take.
    pub limit: usize,
    /// The most native stack that a task may use.
    pub stack_budget: usize,
    /// Objects with the function to call when they die, and the pairs that are due.
    pub finalizers: Vec<(Gc<Object>, Value)>,
    pub due_finalizers: Vec<(Gc<Object>, Value)>,
    pub weak_references: Vec<Gc<WeakRef>>,
    /// The memory of the image's objects.
    pub image: Option<crate::image::Loaded>,
    pages: Pages,
    spans: spans::Spans,
    large: BTreeMap<usize, Large>,
    young_large: Vec<usize>,
    large_bytes: usize,
    remembered: Vec<Gc<Object>>,
    /// Objects of the image that have been written to. They are roots of a full collection.
    changed_permanent: rustc_hash::FxHashSet<Gc<Object>>,
    attachments: attachment::Attachments,
    epoch: usize,
    young_bytes: usize,
    nursery_size: usize,
    old_bytes: usize,
    old_budget: usize,
    /// What live objects hold outside the heap, if there is a limit. Only a full collection makes it exact.
    outside_bytes: usize,
    stress_countdown: usize,
    collection_due: bool,
    statistics: Statistics,
    observer: Option<observer::Observer>,
    /// Set while what is allocated is not the program's.
    is_engine_at_work: bool,
}

impl Default for Heap {
    fn default() -> Self {
        Heap {
            stack_limit: AtomicUsize::new(0),
            runs: [Run::EMPTY; SIZE_CLASSES.len()],
            stack_floor: 0,
            stop_requested: AtomicBool::new(false),
            interrupt_requested: AtomicBool::new(false),
            holds_interrupts: false,
            pauses: 0,
            enabled: true,
            stress: 0,
            limit: usize::MAX,
            stack_budget: usize::MAX,
            finalizers: Vec::new(),
            due_finalizers: Vec::new(),
            weak_references: Vec::new(),
            image: None,
            pages: Pages::new(),
            spans: Default::default(),
            large: BTreeMap::new(),
            young_large: Vec::new(),
            large_bytes: 0,
            remembered: Vec::new(),
            changed_permanent: Default::default(),
            attachments: Default::default(),
            epoch: 2,
            young_bytes: 0,
            nursery_size: SMALLEST_NURSERY,
            old_bytes: 0,
            outside_bytes: 0,
            old_budget: SMALLEST_OLD_BUDGET,
            stress_countdown: 0,
            collection_due: false,
            statistics: Statistics::default(),
            observer: None,
            is_engine_at_work: false,
        }
    }
}

impl Heap {
    /// Makes a zeroed object with `size` bytes of data. For a size that a program chose, use [`Heap::try_allocate`].
    #[inline(always)]
    pub fn allocate(&mut self, ty: Gc<DataType>, size: usize) -> Gc<Object> {
        self.allocate_raw(ty.address(), size).unwrap_or_else(|| out_of_memory(size))
    }

    /// Like [`Heap::allocate`], but gives `None` if the size is beyond the limit or the system.
    #[inline(always)]
    pub fn try_allocate(&mut self, ty: Gc<DataType>, size: usize) -> Option<Gc<Object>> {
        if size > LARGEST_CELL && !self.has_room_for(size) {
            return None;
        }
        self.allocate_raw(ty.address(), size)
    }

    /// Allocation cannot collect, so garbage may take the heap to twice its limit. The next safepoint counts exactly.
    pub fn has_room_for(&self, size: usize) -> bool {
        size < 1 << 46 && size <= self.limit && self.old_bytes + self.young_bytes + size <= self.limit.saturating_mul(2)
    }

    /// Whether more than the limit has been allocated since a collection became due.
    pub(crate) fn has_overrun_limit(&self) -> bool {
        self.young_bytes > self.nursery_size.saturating_add(self.limit.saturating_mul(2))
    }

    #[inline(always)]
    pub(crate) fn allocate_raw(&mut self, header: usize, size: usize) -> Option<Gc<Object>> {
        if size > LARGEST_CELL - 8 {
            return self.allocate_large(header, size);
        }
        let class = size_class(size);
        if self.runs[class].cursor >= self.runs[class].limit {
            self.refill(class, header)?;
        }
        let cell = self.runs[class].cursor;
        self.runs[class].cursor = cell + SIZE_CLASSES[class] as usize;
        // SAFETY: the run is free, zeroed memory of this class, and the cell starts with its header.
        unsafe {
            *(cell as *mut usize) = header;
            Some(Gc::from_address(cell + 8))
        }
    }

    #[cold]
    fn refill(&mut self, class: usize, header: usize) -> Option<()> {
        // Under stress a run is one cell, so that even inline allocation comes here each time.
        let run = self.pages.next_run(class, self.stress != 0 || self.observer.is_some())?;
        self.runs[class] = run;
        let bytes = run.limit - run.cursor;
        self.count_allocation(bytes, bytes / SIZE_CLASSES[class] as usize);
        self.report(header, bytes);
        Some(())
    }

    #[cold]
    fn allocate_large(&mut self, header: usize, size: usize) -> Option<Gc<Object>> {
        let total = size.checked_add(16)?;
        let start = self.spans.take(total)?;
        self.large.insert(start, Large::Object(total));
        self.young_large.push(start);
        self.large_bytes += total;
        self.count_allocation(total, 1);
        self.report(header, total);
        // SAFETY: the header is the last word of the prefix.
        unsafe {
            *((start + 8) as *mut usize) = header | OUTSIDE;
            Some(Gc::from_address(start + 16))
        }
    }

    fn count_allocation(&mut self, bytes: usize, objects: usize) {
        self.statistics.bytes += bytes as u64;
        self.statistics.objects += objects as u64;
        self.add_pressure(bytes);
        if self.stress != 0 {
            self.stress_countdown += 1;
            if self.stress_countdown >= self.stress {
                self.stress_countdown = 0;
                self.request_collection();
            }
        }
    }

    /// Brings the next collection closer, for memory that is held outside the heap by an attachment.
    pub fn add_pressure(&mut self, bytes: usize) {
        self.young_bytes += bytes;
        if self.young_bytes >= self.nursery_size {
            self.request_collection();
        }
    }

    fn request_collection(&mut self) {
        self.collection_due = true;
        self.request_safepoint();
    }

    pub fn request_safepoint(&self) {
        self.stack_limit.store(usize::MAX, Ordering::SeqCst);
    }

    /// Whether a safepoint should collect.
    pub fn wants_collection(&self) -> bool {
        self.collection_due && self.pauses == 0 && self.enabled
    }

    /// Sets the real limit of the stack, keeping any request for a safepoint.
    #[inline]
    pub fn set_stack_floor(&mut self, floor: usize) {
        self.stack_floor = floor;
        let is_stale = |limit| (limit != floor && limit != usize::MAX).then_some(floor);
        let _ = self.stack_limit.fetch_update(Ordering::SeqCst, Ordering::SeqCst, is_stale);
    }

    /// Whether the running code must visit the safepoint: its stack is low, or something has tripped the limit.
    #[inline(always)]
    pub fn needs_safepoint(&self) -> bool {
        stack_pointer() < self.stack_limit.load(Ordering::Relaxed)
    }

    /// Whether recursive Rust code should give up. Some of the stack is left below the floor for it.
    #[inline(always)]
    pub fn stack_is_low(&self) -> bool {
        stack_pointer() < self.stack_floor
    }

    /// Reports a store of a reference into an object that may be old.
    #[inline(always)]
    pub fn write_barrier<T>(&mut self, object: Gc<T>) {
        if object.header().get() & BARRIER != 0 {
            self.remember(object.erase());
        }
    }

    #[cold]
    pub fn remember(&mut self, object: Gc<Object>) {
        object.header().set(object.header().get() & !BARRIER);
        self.remembered.push(object);
    }

    /// The totals since the engine started. Cells that were set aside and not yet used do not count.
    pub fn statistics(&self) -> Statistics {
        let mut totals = self.statistics;
        for (run, &size) in self.runs.iter().zip(&SIZE_CLASSES) {
            totals.bytes -= (run.limit - run.cursor) as u64;
            totals.objects -= (run.limit - run.cursor) as u64 / u64::from(size);
        }
        totals
    }

    /// How many bytes of data the object has room for, if it is in a size-class page.
    pub(crate) fn cell_capacity(&self, object: Gc<Object>) -> Option<usize> {
        Some(self.pages.cell_size(object.address())? - 8)
    }

    /// Leaves what was allocated since `earlier` out of the totals, as the engine's own and not the program's.
    pub fn discount_since(&mut self, earlier: Statistics) {
        let now = self.statistics();
        self.statistics.bytes -= now.bytes.saturating_sub(earlier.bytes);
        self.statistics.objects -= now.objects.saturating_sub(earlier.objects);
    }

    /// The bytes that survived the last collection.
    pub fn live_bytes(&self) -> usize {
        self.old_bytes
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        // Attachments may look at their objects as they go.
        self.attachments.clear();
        for (&start, large) in &self.large {
            if let Large::Object(size) = *large {
                // SAFETY: it was taken with this size, and nothing uses the heap any more.
                unsafe { self.spans.give_back(start, size) };
            }
        }
    }
}

#[cold]
fn out_of_memory(size: usize) -> ! {
    std::alloc::handle_alloc_error(std::alloc::Layout::array::<u8>(size).unwrap_or(std::alloc::Layout::new::<u8>()))
}

#[inline(always)]
pub fn stack_pointer() -> usize {
    let pointer: usize;
    // SAFETY: reads a register and nothing else.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    pointer
}

/// The registers that a callee must preserve, in which callers may keep their only reference to an object.
#[inline(always)]
pub fn preserved_registers() -> [usize; 12] {
    let mut saved = [0; 12];
    // SAFETY: stores registers into the array, which is large enough.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!(
            "mov [rax], rbx", "mov [rax + 8], rbp", "mov [rax + 16], r12",
            "mov [rax + 24], r13", "mov [rax + 32], r14", "mov [rax + 40], r15",
            in("rax") saved.as_mut_ptr(), options(nostack, preserves_flags)
        );
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!(
            "stp x19, x20, [x0]", "stp x21, x22, [x0, 16]", "stp x23, x24, [x0, 32]",
            "stp x25, x26, [x0, 48]", "stp x27, x28, [x0, 64]", "str x29, [x0, 80]",
            in("x0") saved.as_mut_ptr(), options(nostack, preserves_flags)
        );
    }
    saved
}
