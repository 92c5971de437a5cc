//! Dense linear algebra on faer, on one thread. It depends on no other crate of the engine, so that it is built once.
//! An element is known by its width in bytes: 4 for `Float32`, 8 for `Float64` and 16 for `ComplexF64`.
//!
//! Each function gives `None` if it declines the work: the operands do not fit, or the input is of a kind that is better
//! left to the library. Its inputs are then as they were.

mod elimination;
mod matrices;
mod reflections;
mod spectra;
mod workspace;

use faer::linalg::{matmul, triangular_solve};
use faer::{Accum, Conj, Par, c64};
use matrices::{Element, Scalar, view, view_mut};

/// The bytes of a matrix, with its rows, its columns and the strides in elements along each.
pub type Matrix<'a> = (&'a [u8], [usize; 4]);

/// A [`Matrix`] that may be written.
pub type MatrixMut<'a> = (&'a mut [u8], [usize; 4]);

/// Gives an empty vector with room for so many bytes, if the engine may have them.
pub type Room<'a> = &'a mut dyn FnMut(usize) -> Option<Vec<u8>>;

fn conjugation(conjugates: bool) -> Conj {
    if conjugates { Conj::Yes } else { Conj::No }
}

/// Stores `factor * a * b` in `c`, or adds it. `flags` say whether to add, and to conjugate `a` and `b`.
pub fn multiply(width: usize, c: MatrixMut, [a, b]: [Matrix; 2], factor: [f64; 2], flags: [bool; 3]) -> Option<()> {
    fn run<T: Element>(c: MatrixMut, [a, b]: [Matrix; 2], factor: T, [adds, left, right]: [bool; 3]) -> Option<()> {
        let (c, a, b) = (view_mut::<T>(c)?, view::<T>(a)?, view::<T>(b)?);
        let mode = if adds { Accum::Add } else { Accum::Replace };
        (a.ncols() == b.nrows() && c.shape() == (a.nrows(), b.ncols()))
            .then(|| matmul::matmul_with_conj(c, mode, a, conjugation(left), b, conjugation(right), factor, Par::Seq))
    }
    match width {
        4 => run(c, [a, b], factor[0] as f32, flags),
        8 => run(c, [a, b], factor[0], flags),
        _ => run(c, [a, b], c64::new(factor[0], factor[1]), flags),
    }
}

/// Overwrites `b` with the solution for one triangle of `a`. `flags` say whether that is the upper one, whether its
/// diagonal counts as ones, and whether to conjugate it.
pub fn substitute(width: usize, b: MatrixMut, a: Matrix, flags: [bool; 3]) -> Option<()> {
    fn run<T: Scalar>(b: MatrixMut, a: Matrix, [is_upper, is_unit, conjugates]: [bool; 3]) -> Option<()> {
        let (b, a, conj) = (view_mut::<T>(b)?, view::<T>(a)?, conjugation(conjugates));
        // The solver multiplies by the reciprocals of the diagonal.
        let is_invertible = |k| a[(k, k)].magnitude() >= f64::MIN_POSITIVE;
        if a.shape() != (b.nrows(), b.nrows()) || !(is_unit || (0..b.nrows()).all(is_invertible)) {
            return None;
        }
        let (a, b) = if is_upper { (a.reverse_rows_and_cols(), b.reverse_rows_mut()) } else { (a, b) };
        if is_unit {
            triangular_solve::solve_unit_lower_triangular_in_place_with_conj(a, conj, b, Par::Seq);
        } else {
            triangular_solve::solve_lower_triangular_in_place_with_conj(a, conj, b, Par::Seq);
        }
        Some(())
    }
    match width {
        8 => run::<f64>(b, a, flags),
        16 => run::<c64>(b, a, flags),
        _ => None,
    }
}

/// Runs the routine of this name on whole matrices, the first of which has elements of the given width.
/// The result is zero, unless the routine documents another.
pub fn decompose(name: &[u8], width: usize, operands: Vec<MatrixMut>, room: Room) -> Option<usize> {
    fn run<T: Scalar>(name: &[u8], operands: Vec<MatrixMut>, room: Room) -> Option<usize> {
        let mut operands = operands.into_iter();
        let a = view_mut::<T>(operands.next()?).filter(|a| a.nrows() > 0 && a.ncols() > 0)?;
        let mut next = || operands.next();
        match name {
            b"cholesky_lower" => return elimination::cholesky(a, room),
            b"cholesky_upper" => return elimination::cholesky(a.transpose_mut(), room),
            b"lu" => elimination::lu(a, matrices::list(next()?)?, room),
            b"inverse" => elimination::invert(a, room),
            b"qr" => reflections::qr(a, matrices::list(next()?)?, room),
            b"qr_pivoted" => reflections::pivoted_qr(a, matrices::list(next()?)?, matrices::list(next()?)?, room),
            b"reflect" | b"reflect_adjoint" => {
                reflections::apply(a.as_ref(), matrices::list(next()?)?, view_mut(next()?)?, name != b"reflect", room)
            }
            b"eigen_hermitian" => spectra::hermitian(a.as_ref(), matrices::list(next()?)?, view_mut(next()?)?, room),
            b"eigen" => spectra::general(a.as_ref(), matrices::list(next()?)?, view_mut(next()?)?, room),
            b"svd" => spectra::svd(a.as_ref(), matrices::list(next()?)?, view_mut(next()?)?, view_mut(next()?)?, room),
            _ => None,
        }
        .map(|()| 0)
    }
    match width {
        8 => run::<f64>(name, operands, room),
        16 => run::<c64>(name, operands, room),
        _ => None,
    }
}
