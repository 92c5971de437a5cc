//! Working memory, taken in one piece from the engine so that its limit holds.
//! Temporary matrices and lists are cut from that piece.

use crate::Room;
use crate::matrices::Scalar;
use faer::MatMut;
use faer::dyn_stack::{MemStack, StackReq};

/// Runs `work` with a stack that has room for all that `needs` lists.
pub fn with_stack<R>(room: Room, needs: &[StackReq], work: impl FnOnce(&mut MemStack) -> Option<R>) -> Option<R> {
    let layout = StackReq::all_of(needs).layout().ok()?;
    let mut memory = room(layout.size().checked_add(layout.align())?)?;
    work(MemStack::new(memory.spare_capacity_mut()))
}

/// What [`matrix`] needs.
pub fn matrix_need<T: Scalar>(rows: usize, columns: usize) -> StackReq {
    StackReq::new_aligned::<T>(rows.saturating_mul(columns), 64)
}

/// A matrix of zeros, and the rest of the stack.
pub fn matrix<T: Scalar>(stack: &mut MemStack, rows: usize, columns: usize) -> (MatMut<'_, T>, &mut MemStack) {
    let (elements, rest) = stack.make_aligned_with(rows * columns, 64, |_| T::from_real(0.0));
    let start = std::mem::ManuallyDrop::new(elements).as_mut_ptr();
    // SAFETY: the elements need no drop, and stay reserved while the stack that they were cut from is borrowed.
    let elements = unsafe { std::slice::from_raw_parts_mut(start, rows * columns) };
    (MatMut::from_column_major_slice_mut(elements, rows, columns), rest)
}
