//! The interpreter's unchecked accesses: registers on the task's register stack, and fields behind a guard.
//! They rest on lowering's promise that a register is written before it is read, and is inside its frame.

use crate::executable::{Executable, Operation, Source};
use julienne_runtime::objects::{Array, Code, Object, Specialization, TypeFlags};
use julienne_runtime::{Gc, Outcome, Runtime, Slot, Value};

/// Values at the top of the register stack: the function and the arguments of a call that is about to be made.
#[derive(Clone, Copy)]
pub(crate) struct Arguments {
    start: *mut Value,
    count: usize,
}

impl Arguments {
    /// An empty list. Until the call is made, the register stack's top is its end.
    #[inline(always)]
    pub fn begin(rt: &Runtime) -> Arguments {
        Arguments { start: rt.register_top, count: 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, rt: &mut Runtime, value: Value) -> Outcome<()> {
        let at = self.start.wrapping_add(self.count);
        if at >= rt.register_end {
            return Err(rt.stack_overflow());
        }
        // SAFETY: the slot is inside the register stack.
        unsafe { at.write(value) };
        self.count += 1;
        rt.register_top = at.wrapping_add(1);
        Ok(())
    }

    #[inline(always)]
    pub fn values<'a>(self) -> &'a [Value] {
        // SAFETY: `count` values were written there, and they stay until the list is released.
        unsafe { std::slice::from_raw_parts(self.start, self.count) }
    }

    #[inline(always)]
    pub fn release(self, rt: &mut Runtime) {
        rt.register_top = self.start;
    }

    /// Enters compiled code through its generic convention.
    #[inline(always)]
    pub fn enter_compiled(self, rt: &mut Runtime, specialization: Gc<Specialization>) -> Outcome {
        enter_compiled(rt, specialization, self.values())
    }
}

/// Runs the compiled code of the specialisation that dispatch chose for these values.
#[inline(always)]
pub(crate) fn enter_compiled(rt: &mut Runtime, specialization: Gc<Specialization>, values: &[Value]) -> Outcome {
    // Compiled code that makes no direct call does not check the stack itself.
    if rt.heap.stack_is_low() {
        return Err(rt.stack_overflow());
    }
    type Entry = extern "C" fn(*mut Runtime, *const Value, usize) -> Slot;
    // SAFETY: the JIT stores only such functions, and the values have the specialisation's types.
    let entry = unsafe { std::mem::transmute::<usize, Entry>(specialization.entry.get()) };
    let result = entry(rt, values.as_ptr(), specialization.entry_data.get()).get().ok_or(julienne_runtime::Thrown);
    // The code lives as long as its specialisation does.
    std::hint::black_box(specialization);
    result
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    registers: *mut Value,
    constants_end: *const Value,
    pub executable: &'static Executable,
    pub code: Gc<Code>,
    /// `None` for code that is no method's body.
    pub specialization: Option<Gc<Specialization>>,
}

impl Frame {
    /// Turns the arguments into the first registers of a frame.
    #[inline(always)]
    pub fn open(
        rt: &mut Runtime,
        code: Gc<Code>,
        specialization: Option<Gc<Specialization>>,
        arguments: Arguments,
    ) -> Outcome<Frame> {
        let frame = Frame::reserve(rt, code, specialization, arguments)?;
        let unit = &frame.executable.linked.unit;
        if unit.is_vararg {
            let last = unit.arguments.len() - 1;
            let rest = rt.try_tuple(&arguments.values()[last..])?;
            frame.set(Source(last as i32 * 16), rest);
        }
        Ok(frame)
    }

    /// A frame that starts where the arguments do.
    #[inline(always)]
    pub fn reserve(
        rt: &mut Runtime,
        code: Gc<Code>,
        specialization: Option<Gc<Specialization>>,
        arguments: Arguments,
    ) -> Outcome<Frame> {
        let executable = Executable::of(rt, code);
        let (linked, registers) = (executable.linked, arguments.start);
        if registers.wrapping_add(executable.room) > rt.register_end {
            return Err(rt.stack_overflow());
        }
        let frame =
            Frame { registers, constants_end: linked.constants.as_ptr_range().end, executable, code, specialization };
        rt.register_top = registers.wrapping_add(linked.unit.register_count as usize);
        Ok(frame)
    }

    #[inline(always)]
    pub fn operation(&self, at: usize) -> &'static Operation {
        // SAFETY: every path through the code ends in a return or a jump, and every jump stays inside it.
        unsafe { self.executable.operations.get_unchecked(at) }
    }

    #[inline(always)]
    pub fn get(&self, source: Source) -> Value {
        let base = if source.is_constant() { self.constants_end } else { self.registers.cast_const() };
        // SAFETY: an operand is a constant of this code or a register that holds a value.
        unsafe { *base.byte_offset(source.0 as isize) }
    }

    /// A variable that may have no value.
    #[inline(always)]
    pub fn slot(&self, register: Source) -> Option<Value> {
        // SAFETY: such a variable was assigned or marked as undefined.
        unsafe { (*self.registers.byte_offset(register.0 as isize).cast::<Slot>()).get() }
    }

    #[inline(always)]
    pub fn set(&self, register: Source, value: impl Into<Slot>) {
        // SAFETY: the register is inside the frame.
        unsafe { *self.registers.byte_offset(register.0 as isize).cast() = value.into() };
    }

    /// Puts a call's values above the frame.
    #[inline(always)]
    pub fn arguments(&self, rt: &mut Runtime, function: Value, sources: &[Source]) -> Arguments {
        let start = rt.register_top;
        // SAFETY: `open` checked that there is room for the largest call.
        unsafe {
            start.write(function);
            sources.iter().enumerate().for_each(|(index, &source)| start.add(index + 1).write(self.get(source)));
            rt.register_top = start.add(sources.len() + 1);
        }
        Arguments { start, count: sources.len() + 1 }
    }

    pub fn all_registers<'a>(&self) -> &'a mut [Slot] {
        // SAFETY: the frame is suspended while the slice is used, and any two words are a `Slot`.
        unsafe {
            std::slice::from_raw_parts_mut(self.registers.cast(), self.executable.linked.unit.register_count as usize)
        }
    }
}

/// The accesses of guarded opcodes. Each checks the types that `quicken` recorded, and gives `None` on any surprise.
impl Operation {
    #[inline(always)]
    pub(crate) fn applies_to(&self, rt: &Runtime, first: Value) -> bool {
        self.world.get() == rt.world as u32 && self.guard.get() == Some(first.ty())
    }

    #[inline(always)]
    unsafe fn load(&self, rt: &mut Runtime, at: *const u8) -> Option<Value> {
        // SAFETY: by the caller's promise; an inline field's type was recorded, and other storage ignores it.
        unsafe {
            let declared =
                Value::from_parts(rt.types.data_type, self.content.get().unwrap_unchecked().address() as u64);
            rt.load(at, self.storage.get(), declared)
        }
    }

    #[inline(always)]
    pub(crate) fn load_field(&self, rt: &mut Runtime, object: Value) -> Option<Value> {
        // SAFETY: the object has the type whose field was recorded.
        self.applies_to(rt, object).then(|| unsafe { self.load(rt, object.data().add(self.offset.get() as usize)) })?
    }

    #[inline(always)]
    pub(crate) fn store_field(&self, rt: &mut Runtime, object: Value, value: Value) -> Option<Value> {
        (self.applies_to(rt, object) && self.content.get() == Some(value.ty())).then(|| {
            // SAFETY: the object has the mutable type whose field was recorded, and the value's type fits that field.
            unsafe {
                rt.store((object.bits() as *mut u8).add(self.offset.get() as usize), self.storage.get(), value);
                rt.heap.write_barrier(Gc::<Object>::from_address(object.bits() as usize));
            }
            value
        })
    }

    #[inline(always)]
    pub(crate) fn array(&self, rt: &Runtime, array: Value) -> Option<Gc<Array>> {
        // SAFETY: the guard of an array opcode is an array type.
        self.applies_to(rt, array).then(|| unsafe { Gc::from_address(array.bits() as usize) })
    }

    #[inline(always)]
    fn element(&self, array: Gc<Array>, index: usize) -> Option<*mut u8> {
        (index < array.length.get()).then(|| array.data.get().wrapping_add(index * self.offset.get() as usize))
    }

    #[inline(always)]
    pub(crate) fn load_element(&self, rt: &mut Runtime, array: Gc<Array>, index: usize) -> Option<Value> {
        // SAFETY: the index is in range, and the array came through the guard.
        unsafe { self.load(rt, self.element(array, index)?) }
    }

    #[inline(always)]
    pub(crate) fn store_element(&self, rt: &mut Runtime, array: Gc<Array>, index: usize, value: Value) -> Option<()> {
        let at = self.element(array, index).filter(|_| self.content.get() == Some(value.ty()))?;
        // SAFETY: the index is in range, and the value's type fits the elements.
        unsafe { rt.store(at, self.storage.get(), value) };
        if self.storage.get() != julienne_runtime::types::Storage::Inline || !value.ty().is(TypeFlags::BITS) {
            rt.heap.write_barrier(array.owner.get()?);
        }
        Some(())
    }

    /// The ends of a `UnitRange{Int}` or a `OneTo{Int}`.
    #[inline(always)]
    pub(crate) fn range(&self, rt: &Runtime, range: Value) -> Option<[i64; 2]> {
        self.applies_to(rt, range).then(|| match range.ty().is(TypeFlags::IMMEDIATE) {
            true => [1, range.bits() as i64],
            // SAFETY: the guard is a range type of sixteen bytes.
            false => unsafe { *(range.bits() as *const [i64; 2]) },
        })
    }
}
