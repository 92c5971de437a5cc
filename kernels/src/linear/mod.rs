//! Dense linear algebra: the matrix product, on which the library builds its factorisations.
//! A matrix is given as an array and a tuple `(offset, row stride, column stride)`, counted in elements.

pub mod dense;
pub mod reductions;

use julienne_runtime::objects::Array;
use julienne_runtime::{Gc, Outcome, Runtime, Value, builtins};

/// How many multiplications are done between two looks for an interrupt.
const STEPS_IN_BLOCK: usize = 1 << 31;

/// A matrix whose every element lies inside its array.
struct Operand {
    array: Gc<Array>,
    offset: usize,
    strides: [isize; 2],
}

impl Operand {
    fn new(array: Gc<Array>, [offset, down, across]: [usize; 3], rows: usize, columns: usize) -> Option<Self> {
        let reach =
            down.checked_mul(rows.checked_sub(1)?)?.checked_add(across.checked_mul(columns.checked_sub(1)?)?)?;
        let strides = [down.try_into().ok()?, across.try_into().ok()?];
        (offset.checked_add(reach)? < array.len()).then_some(Self { array, offset, strides })
    }

    fn start<T>(&self) -> Option<*mut T> {
        let data = self.array.data.get().cast::<T>();
        data.is_aligned().then(|| data.wrapping_add(self.offset))
    }

    fn overlaps(&self, other: &Self) -> bool {
        let (mine, theirs) = (self.array.bytes().as_ptr_range(), other.array.bytes().as_ptr_range());
        mine.start < theirs.end && theirs.start < mine.end
    }
}

fn three_counts(rt: &mut Runtime, tuple: Value) -> Option<[usize; 3]> {
    let [a, b, c] = *rt.elements(tuple) else { return None };
    let count = |value: Value| usize::try_from(value.as_int()?).ok();
    Some([count(a)?, count(b)?, count(c)?])
}

fn multiply(
    rt: &mut Runtime,
    sizes: Value,
    [alpha, beta]: [f64; 2],
    matrices: [(Gc<Array>, Value); 3],
) -> Option<Outcome<()>> {
    let [m, k, n] = three_counts(rt, sizes)?;
    let mut operand = |index: usize, rows, columns| {
        let (array, layout) = matrices[index];
        Operand::new(array, three_counts(rt, layout)?, rows, columns)
    };
    let (a, b, c) = (operand(0, m, k)?, operand(1, k, n)?, operand(2, m, n)?);
    let has_distinct_elements = c.strides[0] == 1 && c.strides[1].unsigned_abs() >= m;
    if !has_distinct_elements || c.overlaps(&a) || c.overlaps(&b) {
        return None;
    }
    let all_hold = |ty| [&a, &b, &c].iter().all(|operand| operand.array.element_type().cast() == Some(ty));
    if all_hold(rt.types.float64) {
        in_blocks(rt, [m, k, n], [alpha, beta, 1.0], [&a, &b, &c], matrixmultiply::dgemm)
    } else if all_hold(rt.types.float32) {
        in_blocks(rt, [m, k, n], [alpha as f32, beta as f32, 1.0], [&a, &b, &c], matrixmultiply::sgemm)
    } else {
        None
    }
}

type Product<T> =
    unsafe fn(usize, usize, usize, T, *const T, isize, isize, *const T, isize, isize, T, *mut T, isize, isize);

/// Works through a large product in blocks, between which it can be interrupted. The operands must hold `T`s.
fn in_blocks<T: Copy>(
    rt: &mut Runtime,
    [m, k, n]: [usize; 3],
    [alpha, beta, one]: [T; 3],
    operands @ [a, b, c]: [&Operand; 3],
    product: Product<T>,
) -> Option<Outcome<()>> {
    let [[ar, ac], [br, bc], [cr, cc]] = operands.map(|operand| operand.strides);
    let (a, b, c) = (a.start::<T>()?, b.start::<T>()?, c.start::<T>()?);
    let depth = k.min(1024);
    let width = (STEPS_IN_BLOCK / (m * depth)).clamp(1, n);
    let mut blocks = (0..n).step_by(width).flat_map(|j| (0..k).step_by(depth).map(move |l| (l, j)));
    Some(blocks.try_for_each(|(l, j)| {
        let (depth, width, beta) = (depth.min(k - l), width.min(n - j), if l == 0 { beta } else { one });
        let (l, j) = (l as isize, j as isize);
        // SAFETY: the elements are aligned and inside their arrays, and those of `c` are shared with no others.
        unsafe {
            let (a, b, c) = (a.offset(l * ac), b.offset(l * br + j * bc), c.offset(j * cc));
            product(m, depth, width, alpha, a, ar, ac, b, br, bc, beta, c, cr, cc);
        }
        rt.check_interruption()
    }))
}

builtins! {
    pub static KERNELS;

    /// `c = alpha * a * b + beta * c`, for `sizes = (rows of a, columns of a, columns of b)`, none of them zero.
    /// All three arrays hold `Float64`, or all `Float32`.
    Writes fn _matrix_multiply(
        rt, sizes: Value, alpha: f64, a: Gc<Array>, a_layout: Value, b: Gc<Array>, b_layout: Value,
        beta: f64, c: Gc<Array>, c_layout: Value
    ) -> Outcome<()> {
        multiply(rt, sizes, [alpha, beta], [(a, a_layout), (b, b_layout), (c, c_layout)])
            .ok_or_else(|| rt.argument_error("the matrices of a product must fit their arrays, and not overlap the result"))?
    }
}
