//! Walks a native stack on which the frames of Rust and of machine code alternate, with `framehop`.
//! Rust's frames are described by the unwind tables that panics use, and ours keep a frame pointer.

use framehop::{
    CacheNative, ExplicitModuleSectionInfo, Module, MustNotAllocateDuringUnwind, UnwindRegsNative, Unwinder as _,
    UnwinderNative,
};
use julienne_vm::call_stack::{Registers, Unwinder};
use std::ffi::{c_int, c_void};
use std::ops::{ControlFlow, Range};

struct Walker {
    tables: UnwinderNative<&'static [u8], MustNotAllocateDuringUnwind>,
    cache: CacheNative<MustNotAllocateDuringUnwind>,
    /// The code that the tables describe.
    described: Vec<Range<usize>>,
}

unsafe extern "C" {
    fn sin(x: f64) -> f64;
}

pub fn new_unwinder() -> Box<dyn Unwinder> {
    let mut walker = Walker { tables: UnwinderNative::new(), cache: CacheNative::new_in(), described: Vec::new() };
    // SAFETY: the callback gets the pointer back, and takes it for a `Walker`.
    unsafe { libc::dl_iterate_phdr(Some(add_object), (&raw mut walker).cast()) };
    Box::new(walker)
}

/// Adds the tables of a loaded object, if it is one that the engine itself is linked with, which cannot be unloaded.
unsafe extern "C" fn add_object(object: *mut libc::dl_phdr_info, _: usize, walker: *mut c_void) -> c_int {
    /// The version of the tables' index, and the encoding of a 32-bit offset from the field itself.
    const USUAL_INDEX: [u8; 2] = [1, 0x1b];
    let linked = [new_unwinder as *const (), libc::qsort as *const (), sin as *const ()].map(|code| code as usize);
    // SAFETY: the loader describes a mapped object, whose segments are readable and stay mapped if it is one of those.
    unsafe {
        let (object, walker) = (&*object, &mut *walker.cast::<Walker>());
        let segments = |kind: u32| {
            let all = std::slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into()).iter();
            all.filter(move |segment| segment.p_type == kind).map(|segment| {
                let start = (object.dlpi_addr + segment.p_vaddr) as usize;
                start..start + segment.p_memsz as usize
            })
        };
        let bytes = |range: &Range<usize>| std::slice::from_raw_parts(range.start as *const u8, range.len());
        let code = segments(libc::PT_LOAD).find(|range| linked.iter().any(|address| range.contains(address)));
        let Some((code, index)) = code.zip(segments(libc::PT_GNU_EH_FRAME).next()) else { return 0 };
        let Some(&[version, encoding, _, _, a, b, c, d]) = bytes(&index).first_chunk() else { return 0 };
        let start = (index.start + 4).wrapping_add_signed(i32::from_ne_bytes([a, b, c, d]) as isize);
        let holder = segments(libc::PT_LOAD).find(|range| range.contains(&start) && [version, encoding] == USUAL_INDEX);
        let Some(tables) = holder.map(|holder| start..holder.end) else { return 0 };
        let stated =
            |range: &Range<usize>| Some(range.start as u64 - object.dlpi_addr..range.end as u64 - object.dlpi_addr);
        let sections = ExplicitModuleSectionInfo {
            text_svma: stated(&code),
            eh_frame_svma: stated(&tables),
            eh_frame: Some(bytes(&tables)),
            eh_frame_hdr_svma: stated(&index),
            eh_frame_hdr: Some(bytes(&index)),
            ..Default::default()
        };
        let module = Module::new(String::new(), code.start as u64..code.end as u64, object.dlpi_addr, sections);
        walker.tables.add_module(module);
        walker.described.push(code);
    }
    0
}

impl Unwinder for Walker {
    unsafe fn unwind(
        &mut self,
        from: Registers,
        stack: Range<usize>,
        visit: &mut dyn FnMut(Option<usize>, usize) -> ControlFlow<()>,
    ) {
        let first = if cfg!(target_arch = "x86_64") { from.instruction } else { from.link };
        let mut registers = UnwindRegsNative::new(first as u64, from.stack as u64, from.frame as u64);
        // An epilogue's tables name the registers that it has just popped, which signals leave alone.
        let readable = stack.start - 128..stack.end - 7;
        let mut read = |address: u64| {
            // SAFETY: the word is inside the stack, or in the red zone below it.
            readable
                .contains(&(address as usize))
                .then(|| unsafe { (address as *const u64).read_unaligned() })
                .ok_or(())
        };
        let mut frame = framehop::FrameAddress::from_instruction_pointer(from.instruction as u64);
        loop {
            let (address, stack_pointer) = (frame.address_for_lookup() as usize, registers.sp());
            let is_foreign = self.described.iter().any(|code| code.contains(&address));
            if visit((!is_foreign).then_some(address), stack_pointer as usize).is_break() {
                return;
            }
            let caller = self.tables.unwind_frame(frame, &mut registers, &mut self.cache, &mut read);
            let has_risen = registers.sp() > stack_pointer || !frame.is_return_address();
            match caller.ok().flatten().and_then(framehop::FrameAddress::from_return_address) {
                Some(caller) if has_risen && stack.contains(&(registers.sp() as usize)) => frame = caller,
                _ => return,
            }
        }
    }
}
