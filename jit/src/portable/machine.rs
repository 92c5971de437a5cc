//! Runs a program's steps. A frame is on the task's register stack, which the collector scans, and a call is a Rust call.
//! The machine checks as little as machine code does: it rests on the optimiser for addresses, and on `slots` for slots.

use super::arithmetic::Rule;
use super::{Code, List, Program, Slot, Subject};
use crate::support::Pair;
use crate::versions::{self, Version};
use julienne_runtime::objects::Object;
use julienne_runtime::{Gc, Runtime};
use julienne_vm::activations::{Activation, within_program};

pub(super) const MOST_HELPER_ARGUMENTS: usize = 6;

#[derive(Clone, Copy)]
struct Frame(*mut u64);

impl Frame {
    #[inline(always)]
    fn get(self, slot: Slot) -> u64 {
        // SAFETY: a program names only slots of its frame, and the register stack is initialised memory.
        unsafe { *self.0.add(slot.into()) }
    }

    #[inline(always)]
    fn set(self, slot: Slot, word: u64) {
        // SAFETY: as for `get`.
        unsafe { *self.0.add(slot.into()) = word };
    }
}

/// Enters a program as Rust enters machine code. It gives zeros if it throws.
pub(super) extern "C" fn enter(rt: *mut Runtime, values: u64, program: &Program) -> Pair {
    let mut results = [0; 2];
    // SAFETY: the caller passes its runtime, and the program takes these two words and gives two.
    unsafe { call(rt, program, [rt as u64, values].into_iter(), Frame(results.as_mut_ptr()), &[0, 1]) };
    Pair(results[0], results[1])
}

/// Gives `false`, having thrown, if there is no room for the frame.
///
/// # Safety
/// The arguments and the slots for the results must be those that the program was compiled for.
#[inline(always)]
unsafe fn call(
    rt: *mut Runtime,
    program: &Program,
    arguments: impl Iterator<Item = u64>,
    caller: Frame,
    results: &[Slot],
) -> bool {
    // SAFETY: the frame is inside the register stack, and has slots for the constants and the parameters.
    unsafe {
        let start = (*rt).register_top;
        let end = start.wrapping_byte_add(8 * program.frame_size);
        if end > (*rt).register_end {
            (*rt).stack_overflow();
            return false;
        }
        (*rt).register_top = end;
        let mut next = start.cast::<u64>();
        for word in program.constants.iter().copied().chain(arguments) {
            next.write(word);
            next = next.add(1);
        }
        within_program(rt, |activation| run(rt, program, Frame(start.cast()), caller, results, activation));
        (*rt).register_top = start;
    }
    true
}

/// # Safety
/// As for [`call`], with the frame filled. Compiled code writes to the runtime by address, so it is not borrowed.
unsafe fn run(
    rt: *mut Runtime,
    program: &Program,
    frame: Frame,
    caller: Frame,
    results: &[Slot],
    activation: &Activation,
) {
    let mut next = program.steps.as_ptr();
    activation.at.set(next as usize);
    loop {
        // SAFETY: each path through a program ends in a return, its jumps and list indices stay inside it, and the
        // optimiser has guarded each access and division as it does for machine code.
        unsafe {
            let step = &*next;
            next = next.add(1);
            let (a, b) = (|| frame.get(step.a), || frame.get(step.b));
            let (x, y) = (|| f64::from_bits(a()), || f64::from_bits(b()));
            let give = |word: u64| frame.set(step.to, word);
            let offset = || a().wrapping_add(step.data as i32 as u64);
            let indexed = || offset().wrapping_add(b().wrapping_mul(step.data >> 32));
            let list = || program.lists.get_unchecked(step.data as usize);
            // The runtime, for a step that a stack trace or a profile may find in progress.
            let noted = || {
                activation.at.set(std::ptr::from_ref(step) as usize);
                rt
            };
            let mut jump_if = |holds: bool| {
                if holds {
                    // A conditional move would make each later step wait for the test.
                    std::hint::cold_path();
                    next = next.offset(step.data as isize - 1);
                }
            };
            match step.code {
                Code::Move => give(a()),
                Code::Constant => give(step.data),
                Code::Add => give(a().wrapping_add(b())),
                Code::Subtract => give(a().wrapping_sub(b())),
                Code::Multiply => give(a().wrapping_mul(b())),
                Code::Divide => give((a() as i64).checked_div(b() as i64).unwrap_or(0) as u64),
                Code::Remainder => give((a() as i64).checked_rem(b() as i64).unwrap_or(0) as u64),
                Code::DivideUnsigned => give(a().checked_div(b()).unwrap_or(0)),
                Code::RemainderUnsigned => give(a().checked_rem(b()).unwrap_or(0)),
                Code::And => give(a() & b()),
                Code::Or => give(a() | b()),
                Code::Xor => give(a() ^ b()),
                Code::ShiftLeft => give(a().wrapping_shl(b() as u32)),
                Code::ShiftRight => give(a().wrapping_shr(b() as u32)),
                Code::ShiftRightSigned => give((a() as i64).wrapping_shr(b() as u32) as u64),
                Code::Mask => give(a() & step.data),
                Code::SignExtend => give(((a() << step.data) as i64 >> step.data) as u64),
                Code::Equal => give((a() == b()).into()),
                Code::Unequal => give((a() != b()).into()),
                Code::Less => give(((a() as i64) < b() as i64).into()),
                Code::AtMost => give((a() as i64 <= b() as i64).into()),
                Code::Below => give((a() < b()).into()),
                Code::NotAbove => give((a() <= b()).into()),
                Code::AddFloat => give((x() + y()).to_bits()),
                Code::SubtractFloat => give((x() - y()).to_bits()),
                Code::MultiplyFloat => give((x() * y()).to_bits()),
                Code::DivideFloat => give((x() / y()).to_bits()),
                Code::FromInteger => give((a() as i64 as f64).to_bits()),
                Code::Select => give(std::hint::select_unpredictable(a() != 0, b(), frame.get(step.data as Slot))),
                Code::Apply => give(std::mem::transmute::<usize, Rule>(step.data as usize)(a(), b())),
                Code::Math => {
                    let function = std::mem::transmute::<usize, extern "C" fn(f64, f64) -> f64>(step.data as usize);
                    noted();
                    give(function(x(), y()).to_bits());
                }
                Code::Load8 => give((indexed() as *const u8).read().into()),
                Code::Load16 => give((indexed() as *const u16).read_unaligned().into()),
                Code::Load32 => give((indexed() as *const u32).read_unaligned().into()),
                Code::Load64 => give((indexed() as *const u64).read_unaligned()),
                Code::LoadWord => give((offset() as *const u64).read_unaligned()),
                Code::Store8 => (indexed() as *mut u8).write(frame.get(step.to) as u8),
                Code::Store16 => (indexed() as *mut u16).write_unaligned(frame.get(step.to) as u16),
                Code::Store32 => (indexed() as *mut u32).write_unaligned(frame.get(step.to) as u32),
                Code::Store64 => (indexed() as *mut u64).write_unaligned(frame.get(step.to)),
                Code::StoreWord => (offset() as *mut u64).write_unaligned(frame.get(step.to)),
                Code::Allocate => give(allocate(&mut *noted(), a(), step.data as usize, b() != 0)),
                Code::Barrier => (*rt).heap.write_barrier(Gc::<Object>::from_address(a() as usize)),
                Code::Mark => give((*rt).arena.position as u64),
                Code::Release if cfg!(debug_assertions) => (*rt).arena.release_and_poison(a() as usize),
                Code::Release => (*rt).arena.position = (*rt).arena.floor.max(a() as usize),
                Code::Poll => give((!(*rt).heap.needs_safepoint()).into()),
                Code::Jump => next = next.offset(step.data as isize - 1),
                Code::AddAndJump => {
                    give(a().wrapping_add(b()));
                    next = next.offset(step.data as isize - 1);
                }
                Code::IfZero => jump_if(a() == 0),
                Code::IfNotZero => jump_if(a() != 0),
                Code::IfEqual => jump_if(a() == b()),
                Code::IfUnequal => jump_if(a() != b()),
                Code::IfLess => jump_if((a() as i64) < b() as i64),
                Code::IfAtMost => jump_if(a() as i64 <= b() as i64),
                Code::IfBelow => jump_if(a() < b()),
                Code::IfNotAbove => jump_if(a() <= b()),
                Code::IfLessFloat => jump_if(x() < y()),
                Code::IfAtMostFloat => jump_if(x() <= y()),
                Code::UnlessLessFloat => jump_if(!x().lt(&y())),
                Code::UnlessAtMostFloat => jump_if(!x().le(&y())),
                Code::IfCalm => jump_if(!(*noted()).heap.needs_safepoint()),
                Code::UnlessCalm => jump_if((*noted()).heap.needs_safepoint()),
                Code::Call => call_version(noted(), frame, list()),
                Code::Helper => call_helper(noted(), frame, list()),
                Code::Spill => give(spill(program, frame, list())),
                Code::Wide => evaluate_wide(frame, list()),
                Code::Return => {
                    return results.iter().zip(&list().reads).for_each(|(&to, &from)| caller.set(to, frame.get(from)));
                }
                Code::KeepAlive | Code::Unreachable => unreachable!("no path leads to this step"),
            }
        }
    }
}

impl List {
    #[inline(always)]
    fn address(&self) -> usize {
        if let Subject::Address(address) = self.subject { address } else { unreachable!("a call has an address") }
    }
}

/// # Safety
/// The list must be that of a `Call` in this frame's program, whose holdings keep the version.
#[inline(always)]
unsafe fn call_version(rt: *mut Runtime, frame: Frame, list: &List) {
    // SAFETY: an engine has one back end, so a version's code is a program, and it lives as long as the version does.
    unsafe {
        let version = &*(list.address() as *const Version);
        let program = match version.code.get() {
            0 => versions::compile_at_first_call(&mut *rt, version),
            known => known,
        };
        let arguments = list.reads.iter().map(|&slot| frame.get(slot));
        if !call(rt, &*(program as *const Program), arguments, frame, &list.writes) {
            frame.set(list.writes[0], 1);
        }
    }
}

/// # Safety
/// The list must be that of a `Helper` in this frame's program.
#[inline(never)]
unsafe fn call_helper(rt: *mut Runtime, frame: Frame, list: &List) {
    type Helper = extern "C" fn(*mut Runtime, u64, u64, u64, u64, u64, u64) -> Pair;
    let [a, b, c, d, e, f] = std::array::from_fn(|index| list.reads.get(index).map_or(0, |&slot| frame.get(slot)));
    // SAFETY: a helper takes and gives words. In the C conventions of our targets it ignores those that it does not declare.
    let Pair(first, second) = unsafe { std::mem::transmute::<usize, Helper>(list.address()) }(rt, a, b, c, d, e, f);
    list.writes.iter().zip([first, second]).for_each(|(&slot, word)| frame.set(slot, word));
}

/// # Safety
/// `ty` must be the address of a type whose instances have this size.
#[inline(never)]
unsafe fn allocate(rt: &mut Runtime, ty: u64, size: usize, in_arena: bool) -> u64 {
    // SAFETY: by the caller's promise.
    let ty = unsafe { Gc::from_address(ty as usize) };
    in_arena.then(|| rt.arena.allocate(ty, size)).flatten().unwrap_or_else(|| rt.heap.allocate(ty, size)).address()
        as u64
}

#[inline(never)]
fn spill(program: &Program, frame: Frame, list: &List) -> u64 {
    let Subject::Area(area, stride) = list.subject else { unreachable!("a spill has an area") };
    let start = frame.0.wrapping_add(program.first_area + area as usize);
    for (index, &slot) in list.reads.iter().enumerate() {
        // SAFETY: the area has a word for each input, and the stride is at most a word.
        unsafe { start.byte_add(index * stride as usize).write_unaligned(frame.get(slot)) };
    }
    start as u64
}

#[inline(never)]
fn evaluate_wide(frame: Frame, list: &List) {
    let Subject::Operation(operation) = list.subject else { unreachable!("a wide step has an operation") };
    let half = |index: usize| list.reads.get(index).map_or(0, |&slot| u128::from(frame.get(slot)));
    let result = operation.evaluate([0, 2, 4].map(|index| half(index) | half(index + 1) << 64));
    list.writes.iter().zip([result as u64, (result >> 64) as u64]).for_each(|(&slot, word)| frame.set(slot, word));
}
