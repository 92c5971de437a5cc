//! Allocation in place, from the heap's runs and from the arena, with the write barrier and the arena's marks.
//! It mirrors `Heap::allocate`, `Arena::allocate` and `Runtime::temporary_array`.

use super::{Emitter, UNCHECKED};
use crate::ir::{Id, Kind, Op};
use crate::support;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, types};
use julienne_runtime::heap::{Arena, BARRIER, LARGEST_CELL, Run, SIZE_CLASSES, size_class};
use julienne_runtime::objects::{Array, DataType};
use julienne_runtime::{Gc, Runtime};
use std::mem::offset_of;

const POSITION: usize = offset_of!(Runtime, arena.position);
/// Larger objects and arrays are made by a helper.
const LARGEST_IN_PLACE: usize = 512;

impl Emitter<'_, '_> {
    pub(super) fn manage_memory(&mut self, id: Id, inputs: &[clif::Value]) -> Option<clif::Value> {
        let node = &self.function[id];
        let permission = node.inputs.last().map(|&flag| (self.function.bits(flag), inputs[inputs.len() - 1]));
        match node.op {
            Op::Allocate { ty, size } => return Some(self.allocate(ty, size as usize, permission?)),
            Op::NewArray(ty) => return Some(self.new_array(ty, &node.inputs, inputs, permission?)),
            Op::Mark => return Some(self.load_runtime(POSITION)),
            Op::Release if cfg!(debug_assertions) => _ = self.call_helper(support::release_and_poison(), inputs, &[]),
            Op::Release => {
                let floor = self.load_runtime(offset_of!(Runtime, arena.floor));
                let position = self.builder.ins().umax(inputs[0], floor);
                self.store_runtime(POSITION, position);
            }
            _ => self.barrier(inputs[0]),
        }
        None
    }

    fn barrier(&mut self, object: clif::Value) {
        let header = self.builder.ins().load(types::I8, UNCHECKED, object, -8);
        let is_watched = self.builder.ins().band_imm_u(header, BARRIER as i64);
        let (watched, onward) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(is_watched, watched, &[], onward, &[]);
        self.switch_to(watched, true);
        self.call_helper(support::remember(), &[object], &[]);
        self.builder.ins().jump(onward, &[]);
        self.switch_to(onward, false);
    }

    fn allocate(
        &mut self,
        ty: Gc<DataType>,
        size: usize,
        (is_allowed, flag): (Option<u64>, clif::Value),
    ) -> clif::Value {
        let arguments = [self.word(ty.address()), self.word(size)];
        if self.is_cold && is_allowed == Some(0) || size > LARGEST_IN_PLACE.min(LARGEST_CELL - 8) {
            let helper = if is_allowed == Some(1) { support::allocate_temporary() } else { support::allocate() };
            return self.call_helper(helper, &arguments, &[Kind::I64])[0];
        }
        let (join, object) = self.join_block();
        if is_allowed != Some(0) {
            let [heap, full, absent] = [(); 3].map(|()| self.builder.create_block());
            if is_allowed.is_none() {
                self.require(flag, heap);
            }
            let total = self.word((size + 31) & !15);
            let made = self.take_from_arena(ty, total, full);
            self.clear(made, size);
            self.builder.ins().jump(join, &[made.into()]);
            self.switch_to(full, true);
            let has_block = self.load_runtime(offset_of!(Runtime, arena.bias));
            self.builder.ins().brif(has_block, heap, &[], absent, &[]);
            self.switch_to(absent, true);
            let made = self.call_helper(support::allocate_temporary(), &arguments, &[Kind::I64])[0];
            self.builder.ins().jump(join, &[made.into()]);
            self.switch_to(heap, is_allowed.is_some());
        }
        let made = self.take_from_heap(ty, size);
        self.builder.ins().jump(join, &[made.into()]);
        self.switch_to(join, false);
        object
    }

    fn take_from_heap(&mut self, ty: Gc<DataType>, size: usize) -> clif::Value {
        let class = size_class(size);
        let run = offset_of!(Runtime, heap.runs) + class * size_of::<Run>();
        let (cursor, limit) =
            (self.load_runtime(run + offset_of!(Run, cursor)), self.load_runtime(run + offset_of!(Run, limit)));
        let (empty, (join, object)) = (self.builder.create_block(), self.join_block());
        let has_room = self.builder.ins().icmp(IntCC::UnsignedLessThan, cursor, limit);
        self.require(has_room, empty);
        let next = self.builder.ins().iadd_imm_u(cursor, i64::from(SIZE_CLASSES[class]));
        self.store_runtime(run + offset_of!(Run, cursor), next);
        let header = self.word(ty.address());
        self.builder.ins().store(UNCHECKED, header, cursor, 0);
        let made = self.builder.ins().iadd_imm_u(cursor, 8);
        self.builder.ins().jump(join, &[made.into()]);
        self.switch_to(empty, true);
        let arguments = [self.word(ty.address()), self.word(size)];
        let made = self.call_helper(support::allocate(), &arguments, &[Kind::I64])[0];
        self.builder.ins().jump(join, &[made.into()]);
        self.switch_to(join, false);
        object
    }

    /// Takes `total` bytes, prefix included, and leaves at least 16 more free. The data is not cleared.
    fn take_from_arena(&mut self, ty: Gc<DataType>, total: clif::Value, full: clif::Block) -> clif::Value {
        let (position, limit) = (self.load_runtime(POSITION), self.load_runtime(offset_of!(Runtime, arena.limit)));
        let next = self.builder.ins().iadd(position, total);
        let has_room = self.builder.ins().icmp(IntCC::UnsignedLessThan, next, limit);
        self.require(has_room, full);
        let (bias, so_far) =
            (self.load_runtime(offset_of!(Runtime, arena.bias)), self.load_runtime(offset_of!(Runtime, arena.total)));
        self.store_runtime(POSITION, next);
        let so_far = self.builder.ins().iadd(so_far, total);
        self.store_runtime(offset_of!(Runtime, arena.total), so_far);
        let (start, header) = (self.builder.ins().iadd(position, bias), self.word(ty.address() | Arena::HEADER));
        self.builder.ins().store(UNCHECKED, total, start, 0);
        self.builder.ins().store(UNCHECKED, header, start, 8);
        self.builder.ins().iadd_imm_u(start, 16)
    }

    fn zero_vector(&mut self) -> clif::Value {
        let zeros = self.builder.func.dfg.constants.insert(vec![0; 16].into());
        self.builder.ins().vconst(types::I8X16, zeros)
    }

    fn clear(&mut self, address: clif::Value, size: usize) {
        let zero = self.zero_vector();
        (0..size as i32).step_by(16).for_each(|offset| _ = self.builder.ins().store(UNCHECKED, zero, address, offset));
    }

    /// Clears at least `size` bytes, and less than 32 more.
    fn clear_by_loop(&mut self, address: clif::Value, size: clif::Value) {
        let (end, zero) = (self.builder.ins().iadd(address, size), self.zero_vector());
        let ((again, at), onward) = (self.join_block(), self.builder.create_block());
        self.builder.ins().jump(again, &[address.into()]);
        self.switch_to(again, false);
        [0, 16].into_iter().for_each(|offset| _ = self.builder.ins().store(UNCHECKED, zero, at, offset));
        let next = self.builder.ins().iadd_imm_u(at, 32);
        let has_more = self.builder.ins().icmp(IntCC::UnsignedLessThan, next, end);
        self.builder.ins().brif(has_more, again, &[next.into()], onward, &[]);
        self.switch_to(onward, false);
    }

    fn new_array(
        &mut self,
        ty: Gc<DataType>,
        ids: &[Id],
        inputs: &[clif::Value],
        (is_allowed, flag): (Option<u64>, clif::Value),
    ) -> clif::Value {
        let (layout, length, sizes) = (ty.known_layout(), inputs[0], &inputs[1..inputs.len() - 1]);
        let element_size = layout.element_size as usize;
        let most = LARGEST_IN_PLACE / element_size.max(1);
        let is_small = ids.iter().all(|&size| self.function.bits(size).is_some_and(|size| size as usize <= most));
        let fixed = self.function.bits(ids[0]).filter(|_| is_small).map(|length| length as usize * element_size);
        let is_plain = (!layout.element_has_references || fixed == Some(0)) && sizes.len() <= 4 && !self.is_cold;
        let (general, (join, array)) = (self.builder.create_block(), self.join_block());
        if is_plain && is_allowed != Some(0) {
            if is_allowed.is_none() {
                self.require(flag, general);
            }
            let largest =
                sizes.iter().filter(|_| sizes.len() > 1).fold(length, |all, &size| self.builder.ins().umax(all, size));
            let is_small = self.builder.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, largest, most as i64);
            self.require(is_small, general);
            let bytes = self.builder.ins().imul_imm_u(length, element_size as i64);
            let padded = self.builder.ins().iadd_imm_u(bytes, ty.size() as i64 + 31);
            let total = self.builder.ins().band_imm_s(padded, -16);
            let made = self.take_from_arena(ty, total, general);
            let data = self.fill_header(ty, made, length, sizes);
            match fixed {
                Some(bytes) => self.clear(data, bytes),
                None => self.clear_by_loop(data, bytes),
            }
            self.builder.ins().jump(join, &[made.into()]);
        } else {
            self.builder.ins().jump(general, &[]);
        }
        self.switch_to(general, is_plain && is_allowed == Some(1));
        let made = match fixed.filter(|_| is_plain && is_allowed != Some(1)) {
            Some(bytes) => {
                let made = self.take_from_heap(ty, ty.size() + bytes);
                self.fill_header(ty, made, length, sizes);
                made
            }
            None => {
                let arguments = [self.word(ty.address()), self.fill_buffer(sizes), self.word(sizes.len()), flag];
                self.call_helper(support::new_array(), &arguments, &[Kind::I64])[0]
            }
        };
        self.builder.ins().jump(join, &[made.into()]);
        self.switch_to(join, false);
        array
    }

    /// Fills the header of an array whose elements follow it, and gives their address.
    fn fill_header(
        &mut self,
        ty: Gc<DataType>,
        array: clif::Value,
        length: clif::Value,
        sizes: &[clif::Value],
    ) -> clif::Value {
        let (data, none) = (self.builder.ins().iadd_imm_u(array, ty.size() as i64), self.word(0));
        let extents = sizes.iter().enumerate().map(|(index, &size)| (offset_of!(Array, extent) + 8 * index, size));
        for (offset, word) in
            [(offset_of!(Array, data), data), (offset_of!(Array, length), length), (offset_of!(Array, owner), none)]
                .into_iter()
                .chain(extents)
        {
            self.builder.ins().store(UNCHECKED, word, array, offset as i32);
        }
        data
    }
}
