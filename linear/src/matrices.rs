//! Turns bytes and strides into faer's views, after checking that they fit.
//! It also names the element types, since each one that is used costs build time and size.

use crate::{Matrix, MatrixMut};
use bytemuck::Pod;
use faer::traits::ComplexField;
use faer::{MatMut, MatRef, c64};

/// An element of a product.
pub trait Element: ComplexField + Pod {}

impl<T: ComplexField + Pod> Element for T {}

/// An element of a decomposition.
pub trait Scalar: Element + ComplexField<Real = f64> {
    /// The number with these parts. A real type ignores the second.
    fn from_parts(real: f64, imaginary: f64) -> Self;

    fn parts(self) -> [f64; 2];

    fn from_real(real: f64) -> Self {
        Self::from_parts(real, 0.0)
    }

    fn conjugate(self) -> Self {
        let [real, imaginary] = self.parts();
        Self::from_parts(real, -imaginary)
    }

    /// The sum of the magnitudes of the parts.
    fn magnitude(self) -> f64 {
        self.parts().iter().map(|part| part.abs()).sum()
    }
}

impl Scalar for f64 {
    fn from_parts(real: f64, _: f64) -> Self {
        real
    }

    fn parts(self) -> [f64; 2] {
        [self, 0.0]
    }
}

impl Scalar for c64 {
    fn from_parts(real: f64, imaginary: f64) -> Self {
        c64::new(real, imaginary)
    }

    fn parts(self) -> [f64; 2] {
        [self.re, self.im]
    }
}

/// The strides, if every element lies among the first `length`. A stride that is never taken is made regular.
#[inline]
fn strides_within(length: usize, [rows, columns, down, across]: [usize; 4]) -> Option<[isize; 2]> {
    if rows == 0 || columns == 0 {
        return Some([1, 0]);
    }
    let reach = down.checked_mul(rows - 1)?.checked_add(across.checked_mul(columns - 1)?)?;
    let (down, across) = (if rows == 1 { 1 } else { down }, if columns == 1 { length } else { across });
    (reach < length && down > 0 && across > 0).then_some([down as isize, across as isize])
}

pub fn view<'a, T: Pod>((bytes, shape @ [rows, columns, ..]): Matrix<'a>) -> Option<MatRef<'a, T>> {
    let elements: &[T] = bytemuck::try_cast_slice(bytes).ok()?;
    let [down, across] = strides_within(elements.len(), shape)?;
    // SAFETY: every element is inside the slice, which is borrowed for as long as the view.
    Some(unsafe { MatRef::from_raw_parts(elements.as_ptr(), rows, columns, down, across) })
}

pub fn view_mut<'a, T: Pod>((bytes, shape @ [rows, columns, ..]): MatrixMut<'a>) -> Option<MatMut<'a, T>> {
    let elements: &mut [T] = list((bytes, shape))?;
    let [down, across] = strides_within(elements.len(), shape)?;
    let is_distinct =
        rows.min(columns) <= 1 || across > down * (rows as isize - 1) || down > across * (columns as isize - 1);
    // SAFETY: as in `view`, and no two elements are at one place.
    is_distinct.then(|| unsafe { MatMut::from_raw_parts_mut(elements.as_mut_ptr(), rows, columns, down, across) })
}

/// All the elements, in the order of memory.
pub fn list<'a, T: Pod>((bytes, _): MatrixMut<'a>) -> Option<&'a mut [T]> {
    if bytes.is_empty() { Some(&mut []) } else { bytemuck::try_cast_slice_mut(bytes).ok() }
}

/// The largest magnitude of an element, if all are finite.
pub fn largest<T: Scalar>(a: MatRef<T>) -> Option<f64> {
    // The bits of magnitudes sort as they do, with NaN last.
    let in_column = |j| match a.col(j).try_as_col_major() {
        Some(column) => column.as_slice().iter().fold(0, |most, x| x.magnitude().to_bits().max(most)),
        None => a.col(j).iter().fold(0, |most, x| x.magnitude().to_bits().max(most)),
    };
    Some(f64::from_bits((0..a.ncols()).map(in_column).max().unwrap_or(0))).filter(|most| most.is_finite())
}

/// Whether the elements are finite, and of a scale at which their squares neither overflow nor vanish.
pub fn is_moderate<T: Scalar>(a: MatRef<T>) -> bool {
    largest(a).is_some_and(|most| (1e-60..1e60).contains(&most))
}
