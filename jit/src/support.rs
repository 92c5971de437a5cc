//! The functions that compiled code calls, each declared with what it may change and keep.
//! Their arguments come from generated code, which passes what the declarations say.

use crate::holdings::Holdings;
use crate::ir::{Binary, Convention, Handling, Helper, Region, Writes};
use crate::versions::{self, Version};
use julienne_runtime::objects::{Array, Binding, Code, DataType, Object, Specialization};
use julienne_runtime::runtime::LoopExit;
use julienne_runtime::{Builtin, Gc, Outcome, Runtime, Slot, Value};
use julienne_vm::calls;
use std::marker::PhantomData;

/// Boxed, so that a reference to it is one word.
type SpreadFlags = Box<[bool]>;

/// In place of a type, in the result of a loop: the other word is the instruction at which to go on.
pub const RESUME: u64 = 1;

/// How to make a closure whose type is not known until then.
pub struct Recipe {
    pub code: Gc<Code>,
    pub index: usize,
    pub static_count: usize,
}

/// An address and a count, which generated code passes as two arguments.
#[repr(C)]
struct Buffer<'a, T>(*const T, usize, PhantomData<&'a T>);

impl<'a, T> Buffer<'a, T> {
    fn items(self) -> &'a [T] {
        // SAFETY: the caller has just filled that many items in its frame.
        unsafe { std::slice::from_raw_parts(self.0, self.1) }
    }
}

#[repr(C)]
pub struct Pair(pub u64, pub u64);

/// Runs a loop that `build::loop_entry` made for a frame with these registers.
pub fn run_loop(rt: &mut Runtime, [address, data]: [usize; 2], registers: &mut [Slot]) -> LoopExit {
    // SAFETY: the code has this signature, and returns zero, `RESUME` or the words of a value.
    unsafe {
        let code = std::mem::transmute::<usize, extern "C" fn(&mut Runtime, *mut Slot, usize) -> Pair>(address);
        match code(rt, registers.as_mut_ptr(), data) {
            Pair(0, _) => LoopExit::Threw,
            Pair(RESUME, at) => LoopExit::Resume(at as usize),
            Pair(ty, bits) => LoopExit::Returned(Value::from_parts(Gc::from_address(ty as usize), bits)),
        }
    }
}

fn slot(outcome: Outcome) -> Slot {
    outcome.ok().into()
}

/// What a failed call has borrowed may be in its exception.
fn pin_if_thrown<T>(rt: &mut Runtime, outcome: Outcome<T>) -> Outcome<T> {
    outcome.inspect_err(|_| rt.arena.pin(&mut rt.heap))
}

macro_rules! helpers {
    ($($(#[$doc:meta])* $convention:ident $writes:ident $handling:ident
       fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? $body:block)*) => { $(
        $(#[$doc])*
        #[cfg_attr(not(feature = "cranelift"), allow(dead_code))]
        pub fn $name() -> Helper {
            extern "C" fn $name($($argument: $type),*) $(-> $result)? $body
            Helper {
                name: stringify!($name),
                address: $name as *const () as usize,
                convention: Convention::$convention,
                writes: Writes::$writes,
                handling: Handling::$handling,
            }
        }
    )* };
}

helpers! {
    Buffered Everything Keeps fn call(rt: &mut Runtime, _unused: usize, values: Buffer<Value>) -> Slot {
        slot(calls::call_from_compiled_code(rt, values.items()))
    }

    Buffered Everything Keeps fn call_spread(rt: &mut Runtime, flags: &SpreadFlags, values: Buffer<Value>) -> Slot {
        let values = values.items();
        slot(calls::call_spread(rt, values[0], values.iter().copied().zip(flags.iter().copied()).skip(1)))
    }

    Buffered Everything Keeps fn call_builtin(rt: &mut Runtime, builtin: &Builtin, values: Buffer<Value>) -> Slot {
        let outcome = (builtin.run)(rt, values.items());
        slot(pin_if_thrown(rt, outcome))
    }

    /// A builtin that returns a new string.
    Buffered Nothing Makes fn call_making_builtin(rt: &mut Runtime, builtin: &Builtin, values: Buffer<Value>, in_arena: bool) -> Slot {
        rt.arena.takes_strings = in_arena;
        let outcome = (builtin.run)(rt, values.items());
        rt.arena.takes_strings = false;
        slot(pin_if_thrown(rt, outcome))
    }

    Buffered Everything Keeps fn interpret(rt: &mut Runtime, specialization: Gc<Specialization>, values: Buffer<Value>) -> Slot {
        rt.arena.pin(&mut rt.heap);
        slot(calls::interpret_specialization(rt, specialization, values.items()))
    }

    /// Finishes a method in the interpreter. The instruction comes first, and then the registers.
    Buffered Everything Keeps fn resume(rt: &mut Runtime, holdings: &Holdings, slots: Buffer<Slot>) -> Slot {
        let (slots, version) = (slots.items(), holdings.version.upgrade().expect("a running method has its version"));
        slot(calls::resume(rt, version.specialization, slots[0].get().map_or(0, |at| at.bits() as usize), &slots[1..]))
    }

    Plain Nothing Borrows fn note_surprise(_rt: &mut Runtime, holdings: &Holdings, at: usize) {
        holdings.surprise.set(Some(at));
        holdings.version.upgrade().into_iter().for_each(|version| version.note_failure(holdings, at));
    }

    Buffered Everything Keeps fn new_closure(rt: &mut Runtime, recipe: &Recipe, values: Buffer<Value>) -> Slot {
        let (statics, captures) = values.items().split_at(recipe.static_count);
        slot(rt.new_closure(recipe.code, recipe.index, statics, captures))
    }

    Plain Nothing Borrows fn read_global(rt: &mut Runtime, binding: Gc<Binding>) -> Slot {
        slot(rt.read_binding(binding))
    }

    Buffered Everything Keeps fn assign_global(rt: &mut Runtime, binding: Gc<Binding>, values: Buffer<Value>) -> Slot {
        slot(rt.assign(binding, values.items()[0], true).map(|()| rt.nothing()))
    }

    Plain Nothing Borrows fn is_defined_global(rt: &mut Runtime, binding: Gc<Binding>) -> u64 {
        calls::is_defined_global(rt, binding).into()
    }

    Plain Nothing Borrows fn isa(rt: &mut Runtime, value: Value, ty: Value) -> u64 {
        rt.isa(value, ty).into()
    }

    Plain Nothing Borrows fn egal(_rt: &mut Runtime, a: Value, b: Value) -> u64 {
        a.egal(b).into()
    }

    /// Gives zero if it throws.
    Preserving Nothing Borrows fn safepoint(rt: &mut Runtime) -> u64 {
        julienne_vm::safepoint::safepoint(rt).is_ok().into()
    }

    Preserving Nothing Borrows fn remember(rt: &mut Runtime, object: Gc<Object>) {
        rt.heap.write_barrier(object);
    }

    Preserving Nothing Borrows fn allocate(rt: &mut Runtime, ty: Gc<DataType>, size: usize) -> Gc<Object> {
        rt.heap.allocate(ty, size)
    }

    Preserving Nothing Borrows fn allocate_temporary(rt: &mut Runtime, ty: Gc<DataType>, size: usize) -> Gc<Object> {
        rt.arena.allocate(ty, size).unwrap_or_else(|| rt.heap.allocate(ty, size))
    }

    Plain Nothing Borrows fn new_array(rt: &mut Runtime, ty: Gc<DataType>, sizes: Buffer<usize>, in_arena: bool) -> Option<Gc<Array>> {
        let sizes = sizes.items();
        in_arena.then(|| rt.temporary_array(ty, sizes)).flatten().or_else(|| rt.new_array(ty, sizes).ok())
    }

    /// Gives zero if it throws.
    Preserving Nothing Grows fn reserve_more(rt: &mut Runtime, vector: Gc<Array>, count: usize, in_arena: u64) -> u64 {
        let length = vector.len();
        let outcome = match count as i64 {
            ..0 => Err(rt.argument_error("new length must be ≥ 0")),
            _ if in_arena != 0 && rt.enlarge_temporary(vector, count) => Ok(()),
            _ => rt.grow_end(vector, count),
        };
        vector.length.set(length);
        outcome.is_ok().into()
    }

    Plain Nothing Borrows fn copy_bytes(_rt: &mut Runtime, target: *mut u8, source: *const u8, count: usize) {
        if count != 0 {
            // SAFETY: compiled code has checked both ranges.
            unsafe { target.copy_from(source, count) };
        }
    }

    Plain Nothing Borrows fn pin(rt: &mut Runtime) {
        rt.arena.pin(&mut rt.heap);
    }

    /// Gives the address of the four new addresses.
    Plain Nothing Borrows fn move_down(rt: &mut Runtime, mark: usize, a: usize, b: usize, c: usize, d: usize) -> *const usize {
        rt.arena.move_down(&mut rt.heap, mark, [a, b, c, d]).as_ptr()
    }

    Preserving Nothing Borrows fn release_and_poison(rt: &mut Runtime, mark: usize) {
        rt.arena.release_and_poison(mark);
    }

    /// Gives the version's code.
    Preserving Nothing Borrows fn compile(rt: &mut Runtime, version: &Version) -> usize {
        versions::compile_at_first_call(rt, version)
    }

    Plain Nothing Borrows fn bounds_error(rt: &mut Runtime, array: Gc<Array>, count: usize, i: i64, j: i64, k: i64, l: i64) {
        let indices = rt.tuple(&[i, j, k, l].map(|index| rt.int(index))[..count]);
        rt.bounds_error(array.into(), indices);
        rt.arena.pin(&mut rt.heap);
    }

    Plain Nothing Keeps fn non_boolean(rt: &mut Runtime, condition: Value) {
        calls::non_boolean(rt, condition);
    }

    Plain Nothing Borrows fn undefined_variable(rt: &mut Runtime, name: Gc<Object>) {
        rt.throw_core("UndefVarError", &[name.value()]);
    }

    Plain Nothing Borrows fn undefined_reference(rt: &mut Runtime) {
        rt.undefined_reference();
    }

    Plain Nothing Borrows fn divide_error(rt: &mut Runtime) {
        rt.divide_error();
    }

    /// Notes the frames of a position, out to the one at `depth`. Gives whether `catch` may stop the unwinding.
    Plain Nothing Borrows fn add_frames(rt: &mut Runtime, holdings: &Holdings, position: u64, depth: u64) -> u64 {
        for frame in holdings.chain(position as u32).take_while(|frame| u64::from(frame.depth) >= depth) {
            calls::add_frame(rt, frame.code, frame.at as usize, frame.signature);
        }
        rt.abort.is_none().into()
    }

    Plain Nothing Borrows fn exception_depth(rt: &mut Runtime) -> usize {
        rt.exceptions.len()
    }

    Plain Nothing Borrows fn current_exception(rt: &mut Runtime) -> Value {
        calls::current_exception(rt)
    }

    Plain Nothing Borrows fn pop_exceptions(rt: &mut Runtime, depth: usize) {
        rt.exceptions.truncate(depth);
    }

    Plain Nothing Borrows fn wide_quotient(_rt: &mut Runtime, a: Pair, b: Pair) -> Pair {
        Pair::split((a.joined() as i128).wrapping_div(b.joined() as i128) as u128)
    }

    Plain Nothing Borrows fn wide_remainder(_rt: &mut Runtime, a: Pair, b: Pair) -> Pair {
        Pair::split((a.joined() as i128).wrapping_rem(b.joined() as i128) as u128)
    }

    Plain Nothing Borrows fn wide_unsigned_quotient(_rt: &mut Runtime, a: Pair, b: Pair) -> Pair {
        Pair::split(a.joined() / b.joined())
    }

    Plain Nothing Borrows fn wide_unsigned_remainder(_rt: &mut Runtime, a: Pair, b: Pair) -> Pair {
        Pair::split(a.joined() % b.joined())
    }
}

impl Pair {
    fn joined(self) -> u128 {
        u128::from(self.1) << 64 | u128::from(self.0)
    }

    fn split(wide: u128) -> Pair {
        Pair(wide as u64, (wide >> 64) as u64)
    }
}

pub fn divide_wide(op: Binary) -> Helper {
    match op {
        Binary::Divide => wide_quotient(),
        Binary::Remainder => wide_remainder(),
        Binary::DivideUnsigned => wide_unsigned_quotient(),
        _ => wide_unsigned_remainder(),
    }
}

/// Makes room at the end of a vector of this type, and leaves its length alone.
pub fn make_room(ty: Gc<DataType>) -> Helper {
    Helper { writes: Writes::Region(Region::Storage(ty.address())), ..reserve_more() }
}

pub fn move_bytes() -> Helper {
    Helper { writes: Writes::Region(Region::Elements), ..copy_bytes() }
}
