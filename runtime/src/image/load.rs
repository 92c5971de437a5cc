//! Starts a runtime from an image, by mapping it where its pointers are right or else by copying and relocating it.
//! An image is trusted as the program's own code is: only its header is checked.

use super::{Header, KNOWN_WORDS, MAGIC, PREFERRED_ADDRESS, Section, fingerprint};
use crate::builtins::Builtin;
use crate::heap::{Heap, Mapping, OUTSIDE};
use crate::objects::WeakRef;
use crate::runtime::{Hooks, KnownObjects, KnownTypes, Runtime};
use crate::value::Gc;
use std::fs::File;

type Tables<'a> = &'a [&'static [Builtin]];

/// The objects of an image, in one engine.
pub struct Loaded {
    memory: Mapping,
    /// The image's bit for each word that is a pointer. It is in `memory` or in the program.
    pointers: *const [u64],
}

impl Loaded {
    #[inline(always)]
    pub(crate) fn contains(&self, address: usize) -> bool {
        (self.memory.start()..self.memory.end()).contains(&address)
    }

    /// The address of each object. Of the pointers in odd words, only headers have low bits set.
    pub(crate) fn objects(&self) -> impl Iterator<Item = usize> {
        // SAFETY: the bits last as long as this value does.
        let bits = unsafe { &*self.pointers };
        let odd = (1..bits.len() * 64).step_by(2).filter(|word| bits[word / 64] >> (word % 64) & 1 != 0);
        // SAFETY: a word whose bit is set is inside the memory.
        let is_header = |&address: &usize| unsafe { *(address as *const usize) } & OUTSIDE != 0;
        odd.map(|word| self.memory.start() + word * 8).filter(is_header).map(|header| header + 8)
    }
}

fn read_header(image: &[u8], builtins: Tables, stamp: u64) -> Option<Header> {
    // SAFETY: there are enough bytes, and any bytes are a header.
    let header = unsafe { image.get(..size_of::<Header>())?.as_ptr().cast::<Header>().read_unaligned() };
    let expected = fingerprint(builtins.iter().copied().flatten(), stamp);
    (header.magic == MAGIC && header.fingerprint == expected && header.bytecode_pointers.end == image.len())
        .then_some(header)
}

/// # Safety
/// The section of the image at `base` must hold `T`s, and outlive the result.
unsafe fn items<'a, T>(base: usize, section: Section) -> &'a [T] {
    // SAFETY: by the caller's promise.
    unsafe { std::slice::from_raw_parts((base + section.start) as _, (section.end - section.start) / size_of::<T>()) }
}

/// Makes the objects in `memory` point to one another, and to the bytecode of the whole image at `whole`.
///
/// # Safety
/// `memory` must hold the image's objects as they were saved.
unsafe fn relocate(memory: &Mapping, header: &Header, whole: usize) {
    let words = memory.start() as *mut usize;
    let [to_objects, to_bytecode] = [memory.start(), whole].map(|address| address.wrapping_sub(PREFERRED_ADDRESS));
    // SAFETY: the relocations name words of the objects.
    unsafe {
        for (chunk, &bits) in items::<u64>(whole, header.pointers).iter().enumerate() {
            let mut left = bits;
            while left != 0 {
                let word = words.add(chunk * 64 + left.trailing_zeros() as usize);
                *word = (*word).wrapping_add(to_objects);
                left &= left - 1;
            }
        }
        for &offset in items::<usize>(whole, header.bytecode_pointers) {
            *words.add(offset / 8) = (*words.add(offset / 8)).wrapping_add(to_bytecode);
        }
    }
}

/// Maps the part of the running executable that `image` was loaded from, if the preferred address is free.
#[cfg(target_os = "linux")]
fn map_from_executable(image: &'static [u8]) -> Option<Mapping> {
    // SAFETY: the kernel gives each process the address and the number of its executable's program headers.
    let (table, segments) = unsafe {
        let table = libc::getauxval(libc::AT_PHDR) as *const libc::Elf64_Phdr;
        let count = libc::getauxval(libc::AT_PHNUM) as usize;
        (table as usize, std::slice::from_raw_parts((!table.is_null()).then_some(table)?, count))
    };
    let bias = table.wrapping_sub(segments.iter().find(|segment| segment.p_type == libc::PT_PHDR)?.p_vaddr as usize);
    let address = (image.as_ptr() as usize).wrapping_sub(bias);
    let offset = segments.iter().filter(|segment| segment.p_type == libc::PT_LOAD).find_map(|segment| {
        let inside = address.checked_sub(segment.p_vaddr as usize)?;
        (inside.checked_add(image.len())? <= segment.p_filesz as usize).then_some(segment.p_offset as usize + inside)
    })?;
    // The file is another one if the program was started through the dynamic loader, or unpacked itself.
    let file = File::open("/proc/self/exe").ok()?;
    let mut start = [0; size_of::<Header>()];
    std::os::unix::fs::FileExt::read_exact_at(&file, &mut start, offset as u64).ok()?;
    let memory =
        image.starts_with(&start).then(|| Mapping::of_file(&file, offset, image.len(), PREFERRED_ADDRESS))??;
    (memory.start() == PREFERRED_ADDRESS).then_some(memory)
}

#[cfg(not(target_os = "linux"))]
fn map_from_executable(_: &'static [u8]) -> Option<Mapping> {
    None
}

impl Runtime {
    /// Starts from an image that is part of the program. It is quickest if the bytes are aligned to a page.
    ///
    /// # Safety
    /// Bytes with a valid header must have come from [`Runtime::save_image`] of this version of the runtime.
    pub unsafe fn from_image(image: &'static [u8], stamp: u64, hooks: Hooks, builtins: Tables) -> Option<Box<Runtime>> {
        let header = read_header(image, builtins, stamp).filter(|_| image.as_ptr().cast::<usize>().is_aligned())?;
        let memory = map_from_executable(image).or_else(|| {
            let memory = Mapping::new(header.bytecode.start)?;
            memory.populate();
            // SAFETY: the mapping has room for the objects.
            unsafe {
                (memory.start() as *mut u8).copy_from_nonoverlapping(image.as_ptr(), header.bytecode.start);
                relocate(&memory, &header, image.as_ptr() as usize);
            }
            Some(memory)
        })?;
        // SAFETY: either way the pointers are right for where the objects are.
        Some(unsafe { Self::adopt(memory, image.as_ptr() as usize, &header, hooks, builtins) })
    }

    /// Starts from an image in a file.
    ///
    /// # Safety
    /// As for [`Runtime::from_image`], and the file must not be changed while the runtime lives.
    pub unsafe fn from_image_file(file: &File, stamp: u64, hooks: Hooks, builtins: Tables) -> Option<Box<Runtime>> {
        let length = file.metadata().ok()?.len() as usize;
        let memory = Mapping::of_file(file, 0, length, PREFERRED_ADDRESS)?;
        // SAFETY: the mapping holds the whole image, and is relocated if it is not where it was saved for.
        unsafe {
            let header = read_header(items(memory.start(), Section { start: 0, end: length }), builtins, stamp)?;
            if memory.start() != PREFERRED_ADDRESS {
                relocate(&memory, &header, memory.start());
            }
            let whole = memory.start();
            Some(Self::adopt(memory, whole, &header, hooks, builtins))
        }
    }

    /// # Safety
    /// `memory` must hold the objects of the image at `whole`, with the right pointers.
    unsafe fn adopt(memory: Mapping, whole: usize, header: &Header, hooks: Hooks, builtins: Tables) -> Box<Runtime> {
        let base = memory.start();
        let mut heap = Heap::default();
        // SAFETY: the sections hold what the header says, and the heap keeps them.
        unsafe {
            heap.image = Some(Loaded { memory, pointers: items(whole, header.pointers) });
            let types = (base + header.roots.start) as *const KnownTypes;
            let known = types.add(1).cast::<KnownObjects>().read();
            heap.weak_references = items::<Gc<WeakRef>>(base, header.roots)[KNOWN_WORDS..].to_vec();
            let mut runtime = Runtime::empty(hooks, builtins, heap, types.read(), known);
            runtime.interned_types.permanent = items(base, header.types).into();
            runtime.symbols.permanent = items(base, header.symbols).into();
            (runtime.world, runtime.latest_world) = (header.latest_world, header.latest_world);
            (runtime.counter, runtime.constants_changed) = (header.counter, header.constants_changed);
            runtime
        }
    }
}
