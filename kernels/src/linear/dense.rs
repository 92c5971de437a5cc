//! Dense products and decompositions. The routines are in the crate `linear`, which the build script does without, so
//! the engine installs them at run time. A kernel may decline, and the library then does the work itself.

use julienne_runtime::heap::Attachment;
use julienne_runtime::objects::{Array, Symbol};
use julienne_runtime::{Gc, Outcome, Runtime, builtins};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How many multiplications of a product are done between two looks for an interrupt.
const STEPS_IN_BLOCK: usize = 1 << 30;

/// A decomposition cannot be interrupted. Under a limit it is declined if its cubed order is above this.
const LARGEST_UNDER_LIMIT: usize = 1 << 24;

type Matrix<'a> = (&'a [u8], [usize; 4]);
type MatrixMut<'a> = (&'a mut [u8], [usize; 4]);
type Room<'a> = &'a mut dyn FnMut(usize) -> Option<Vec<u8>>;
type Multiply = fn(usize, MatrixMut, [Matrix; 2], [f64; 2], [bool; 3]) -> Option<()>;

/// The functions of the crate `linear`, which documents them.
#[derive(Clone, Copy)]
pub struct DenseRoutines {
    pub multiply: Multiply,
    pub substitute: fn(usize, MatrixMut, Matrix, [bool; 3]) -> Option<()>,
    pub decompose: fn(&[u8], usize, Vec<MatrixMut>, Room) -> Option<usize>,
}

#[derive(Default)]
struct Installed {
    routines: Option<DenseRoutines>,
    is_limited: bool,
}

impl Attachment for Installed {}

/// Lets the kernels use `routines`. With `is_limited`, none of them runs for long without looking for an interrupt.
pub fn install_dense_routines(rt: &mut Runtime, routines: DenseRoutines, is_limited: bool) {
    *rt.extension() = Installed { routines: Some(routines), is_limited };
}

/// The size of an element that is a float or a pair of words.
fn width(rt: &Runtime, array: Gc<Array>) -> Option<usize> {
    let size = array.layout().element_size as usize;
    let is_float = [rt.types.float64, rt.types.float32].map(Some).contains(&array.element_type().cast());
    (is_float || (size == 16 && !array.layout().element_has_references)).then_some(size)
}

fn overlap(a: &[u8], b: &[u8]) -> bool {
    let (a, b) = (a.as_ptr_range(), b.as_ptr_range());
    a.start < b.end && b.start < a.end
}

/// # Safety
/// No other reference to the elements may be in use while the result is.
unsafe fn bytes_mut<'a>(array: Gc<Array>) -> &'a mut [u8] {
    match array.bytes().len() {
        0 => &mut [],
        // SAFETY: the array has this many bytes, and they hold no references.
        length => unsafe { std::slice::from_raw_parts_mut(array.data.get(), length) },
    }
}

/// An array, the offset of a matrix in it, and the strides along rows and columns, all in elements.
#[derive(Clone, Copy)]
struct Operand(Gc<Array>, [usize; 3]);

impl Operand {
    /// The first byte of the block that starts at `[row, column]`, and its shape.
    #[inline]
    fn block(
        self,
        width: usize,
        [row, column]: [usize; 2],
        [rows, columns]: [usize; 2],
    ) -> Option<(usize, [usize; 4])> {
        let [offset, down, across] = self.1;
        let start = offset.checked_add(row.checked_mul(down)?)?.checked_add(column.checked_mul(across)?)?;
        Some((start.checked_mul(width)?, [rows, columns, down, across]))
    }

    #[inline]
    fn read<'a>(self, width: usize, corner: [usize; 2], size: [usize; 2]) -> Option<Matrix<'a>> {
        let (start, shape) = self.block(width, corner, size)?;
        Some((self.0.bytes().get(start..)?, shape))
    }

    /// # Safety
    /// As for [`bytes_mut`].
    #[inline]
    unsafe fn write<'a>(self, width: usize, corner: [usize; 2], size: [usize; 2]) -> Option<MatrixMut<'a>> {
        let (start, shape) = self.block(width, corner, size)?;
        // SAFETY: the caller's promise.
        Some((unsafe { bytes_mut(self.0) }.get_mut(start..)?, shape))
    }
}

/// The routines and the width of the elements, if all arrays have one element type and `output` shares with no input.
#[inline]
fn prepare(rt: &mut Runtime, output: Gc<Array>, inputs: &[Gc<Array>]) -> Option<(DenseRoutines, usize)> {
    let fits = |input: &Gc<Array>| {
        input.element_type().bits() == output.element_type().bits() && !overlap(input.bytes(), output.bytes())
    };
    rt.extension::<Installed>().routines.zip(width(rt, output)).filter(|_| inputs.iter().all(fits))
}

/// What a kernel gives when a routine refuses a block. After the first one, the output has been changed.
fn refusal(rt: &mut Runtime, is_first: bool) -> Outcome<bool> {
    if is_first { Ok(false) } else { Err(rt.argument_error("a matrix must lie inside its array")) }
}

fn multiply(
    rt: &mut Runtime,
    [m, k, n]: [usize; 3],
    [c, a, b]: [Operand; 3],
    factor: [f64; 2],
    flags: [bool; 3],
) -> Outcome<bool> {
    let Some((routines, width)) = prepare(rt, c.0, &[a.0, b.0]).filter(|_| m.min(k).min(n) > 0) else {
        return Ok(false);
    };
    let is_small = m.saturating_mul(k).saturating_mul(n) <= STEPS_IN_BLOCK;
    let [height, depth, span] = if is_small { [m, k, n] } else { [m.min(2048), k.min(512), n.min(1024)] };
    let run = |[i, l, j]: [usize; 3]| {
        let (rows, inner, columns) = (height.min(m - i), depth.min(k - l), span.min(n - j));
        let inputs = [a.read(width, [i, l], [rows, inner])?, b.read(width, [l, j], [inner, columns])?];
        // SAFETY: `prepare` found that `c` shares no memory with the inputs.
        let output = unsafe { c.write(width, [i, j], [rows, columns]) }?;
        (routines.multiply)(width, output, inputs, factor, [flags[0] || l > 0, flags[1], flags[2]])
    };
    if is_small {
        return Ok(run([0; 3]).is_some());
    }
    for j in (0..n).step_by(span) {
        for l in (0..k).step_by(depth) {
            for i in (0..m).step_by(height) {
                if run([i, l, j]).is_none() {
                    return refusal(rt, i + l + j == 0);
                }
                rt.check_interruption()?;
            }
        }
    }
    Ok(true)
}

fn substitute(rt: &mut Runtime, [n, columns]: [usize; 2], [b, a]: [Operand; 2], flags: [bool; 3]) -> Outcome<bool> {
    let Some((routines, width)) = prepare(rt, b.0, &[a.0]).filter(|_| n > 0) else { return Ok(false) };
    let span = (2 * STEPS_IN_BLOCK / n.saturating_mul(n)).max(8);
    for j in (0..columns).step_by(span) {
        // SAFETY: `prepare` found that `b` shares no memory with `a`.
        let output = unsafe { b.write(width, [0, j], [n, span.min(columns - j)]) };
        let operands = output.zip(a.read(width, [0, 0], [n, n]));
        if operands.and_then(|(b, a)| (routines.substitute)(width, b, a, flags)).is_none() {
            return refusal(rt, j == 0);
        }
        rt.check_interruption()?;
    }
    Ok(true)
}

/// The shape of a whole vector or matrix.
fn shape(array: Gc<Array>) -> Option<[usize; 4]> {
    match *array.dimensions() {
        [rows] => Some([rows, 1, 1, rows]),
        [rows, columns] => Some([rows, columns, 1, rows]),
        _ => None,
    }
}

fn decompose(rt: &mut Runtime, name: &str, arrays: &[Gc<Array>], lacks_memory: &mut bool) -> Option<usize> {
    let &mut Installed { routines, is_limited } = rt.extension();
    let (routines, width, [rows, columns, ..]) = (routines?, width(rt, *arrays.first()?)?, shape(arrays[0])?);
    let steps = arrays.iter().map(|array| array.len()).max()?.saturating_mul(rows.min(columns));
    let is_shared = |(at, a): (usize, &Gc<Array>)| arrays[..at].iter().any(|b| overlap(a.bytes(), b.bytes()));
    if (is_limited && steps > LARGEST_UNDER_LIMIT) || arrays.iter().enumerate().any(is_shared) {
        return None;
    }
    // SAFETY: no two of the arrays share memory.
    let operands =
        arrays.iter().map(|&array| Some((unsafe { bytes_mut(array) }, shape(array)?))).collect::<Option<_>>()?;
    let mut room = |size| {
        let mut memory = Vec::new();
        *lacks_memory = !rt.heap.has_room_for(size) || memory.try_reserve_exact(size).is_err();
        (!*lacks_memory).then_some(memory)
    };
    catch_unwind(AssertUnwindSafe(|| (routines.decompose)(name.as_bytes(), width, operands, &mut room))).ok()?
}

builtins! {
    pub static KERNELS;

    /// Stores the product of the `m × k` matrix in `a`, the `k × n` matrix in `b` and a complex factor in `c`, or adds it.
    /// Each array is followed by an offset and two strides, and each input by whether to conjugate it. False if declined.
    Writes fn _dense_multiply(
        rt, m: usize, k: usize, n: usize, real: f64, imaginary: f64, adds: bool,
        c: Gc<Array>, c_offset: usize, c_down: usize, c_across: usize,
        a: Gc<Array>, a_offset: usize, a_down: usize, a_across: usize, a_conjugated: bool,
        b: Gc<Array>, b_offset: usize, b_down: usize, b_across: usize, b_conjugated: bool
    ) -> Outcome<bool> {
        let c = Operand(c, [c_offset, c_down, c_across]);
        let (a, b) = (Operand(a, [a_offset, a_down, a_across]), Operand(b, [b_offset, b_down, b_across]));
        multiply(rt, [m, k, n], [c, a, b], [real, imaginary], [adds, a_conjugated, b_conjugated])
    }

    /// Overwrites the `n × columns` matrix in `b` with the solution for a triangle of that in `a`. False if declined.
    Writes fn _dense_substitute(
        rt, n: usize, columns: usize, is_upper: bool, is_unit: bool,
        b: Gc<Array>, b_offset: usize, b_down: usize, b_across: usize,
        a: Gc<Array>, a_offset: usize, a_down: usize, a_across: usize, a_conjugated: bool
    ) -> Outcome<bool> {
        let operands = [Operand(b, [b_offset, b_down, b_across]), Operand(a, [a_offset, a_down, a_across])];
        substitute(rt, [n, columns], operands, [is_upper, is_unit, a_conjugated])
    }

    /// Runs the decomposition of this name on whole arrays. Gives its result, or -1 if declined.
    Writes fn _dense_decompose(rt, name: Gc<Symbol>; arrays) -> Outcome<i64> {
        let arrays: Option<Vec<_>> = arrays.iter().map(|array| array.cast()).collect();
        let mut lacks_memory = false;
        let result = arrays.and_then(|arrays| decompose(rt, &name.text(), &arrays, &mut lacks_memory));
        if lacks_memory { Err(rt.out_of_memory()) } else { Ok(result.map_or(-1, |result| result as i64)) }
    }
}
