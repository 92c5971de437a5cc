//! Eigenvalues and singular values, with their vectors unless the matrix for those is empty.
//! Input that could overflow is declined, and so is a result that has not converged.

use crate::Room;
use crate::matrices::{Scalar, is_moderate, largest};
use crate::workspace::{matrix, matrix_need, with_stack};
use faer::linalg::evd::{self, ComputeEigenvectors};
use faer::linalg::svd::{self, ComputeSvdVectors, SvdParams};
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Auto, MatMut, MatRef, Par, c64};
use std::any::TypeId;

/// Whether `vectors` asks for the eigenvectors of `a`, if the sizes agree.
fn wanted<T: Scalar>(a: MatRef<T>, count: usize, vectors: MatRef<T>) -> Option<ComputeEigenvectors> {
    match vectors.shape() {
        _ if a.shape() != (count, count) || !is_moderate(a) => None,
        (0, _) | (_, 0) => Some(ComputeEigenvectors::No),
        shape => (shape == a.shape()).then_some(ComputeEigenvectors::Yes),
    }
}

fn unless_empty<T>(a: MatMut<T>) -> Option<MatMut<T>> {
    (a.nrows() > 0 && a.ncols() > 0).then_some(a)
}

/// Copies the real parts of `found`, if those and all of `vectors` are finite.
fn accept<T: Scalar>(values: &mut [f64], found: MatRef<T>, vectors: &[MatRef<T>]) -> Option<()> {
    largest(found)?;
    vectors.iter().try_for_each(|&vectors| largest(vectors).map(drop))?;
    values.iter_mut().zip(found.col(0).iter()).for_each(|(value, found)| *value = found.parts()[0]);
    Some(())
}

/// The eigenvalues, in ascending order, of the Hermitian matrix that has the lower triangle of `a`.
pub fn hermitian<T: Scalar>(a: MatRef<T>, values: &mut [f64], mut vectors: MatMut<T>, room: Room) -> Option<()> {
    let n = values.len();
    let scratch = evd::self_adjoint_evd_scratch::<T>(n, wanted(a, n, vectors.rb())?, Par::Seq, Default::default());
    with_stack(room, &[matrix_need::<T>(n, 1), scratch], |stack| {
        let (mut found, stack) = matrix::<T>(stack, n, 1);
        let diagonal = found.rb_mut().col_mut(0).as_diagonal_mut();
        evd::self_adjoint_evd(a, diagonal, unless_empty(vectors.rb_mut()), Par::Seq, stack, Default::default()).ok()?;
        accept(values, found.rb(), &[vectors.rb()])
    })
}

/// The same matrix under the concrete type that `T` is.
fn concrete<T: Scalar, Concrete: Scalar>(a: MatRef<T>) -> MatRef<Concrete> {
    assert!(TypeId::of::<T>() == TypeId::of::<Concrete>());
    // SAFETY: the two types are one.
    unsafe { MatRef::from_raw_parts(a.as_ptr().cast(), a.nrows(), a.ncols(), a.row_stride(), a.col_stride()) }
}

fn concrete_mut<T: Scalar, Concrete: Scalar>(a: MatMut<T>) -> MatMut<Concrete> {
    // SAFETY: the view was exclusive, and has been given up.
    unsafe { concrete::<T, Concrete>(faer::reborrow::IntoConst::into_const(a)).const_cast() }
}

/// The eigenvalues of any square matrix, in no order. The vectors are not normalised. In a real matrix, a conjugate pair
/// of values is adjacent, and its two columns hold the real and imaginary parts of the first one's vector.
pub fn general<T: Scalar>(a: MatRef<T>, values: &mut [c64], mut vectors: MatMut<T>, room: Room) -> Option<()> {
    let n = values.len();
    let right = wanted(a, n, vectors.rb())?;
    let scratch = evd::evd_scratch::<T>(n, ComputeEigenvectors::No, right, Par::Seq, Default::default());
    with_stack(room, &[matrix_need::<f64>(n, 2), scratch], |stack| {
        let (mut parts, stack) = matrix::<f64>(stack, n, 2);
        let right = unless_empty(vectors.rb_mut());
        if const { T::IS_REAL } {
            let (real, imaginary) = parts.rb_mut().two_cols_mut(0, 1);
            let (real, imaginary, right) =
                (real.as_diagonal_mut(), imaginary.as_diagonal_mut(), right.map(concrete_mut));
            evd::evd_real::<f64>(concrete(a), real, imaginary, None, right, Par::Seq, stack, Default::default())
                .ok()?;
            values.iter_mut().enumerate().for_each(|(k, value)| *value = c64::new(parts[(k, 0)], parts[(k, 1)]));
        } else {
            let (diagonal, right) = (faer::diag::DiagMut::from_slice_mut(values), right.map(concrete_mut));
            evd::evd_cplx::<f64>(concrete(a), diagonal, None, right, Par::Seq, stack, Default::default()).ok()?;
        }
        largest(vectors.rb())?;
        values.iter().all(|value| value.is_finite()).then_some(())
    })
}

/// The singular values of a matrix that is not wide, in descending order. `u` has the shape of `a`, or is square.
pub fn svd<T: Scalar>(a: MatRef<T>, values: &mut [f64], mut u: MatMut<T>, mut v: MatMut<T>, room: Room) -> Option<()> {
    let (m, n) = a.shape();
    let wanted = match (u.shape(), v.shape()) {
        _ if m < n || values.len() != n || !is_moderate(a) => return None,
        ((0, _), (0, _)) => ComputeSvdVectors::No,
        (left, right) if left == (m, n) && right == (n, n) => ComputeSvdVectors::Thin,
        (left, right) if left == (m, m) && right == (n, n) => ComputeSvdVectors::Full,
        _ => return None,
    };
    // The library reduces a tall matrix first, by a factorisation that keeps the smallest values.
    let parameters = SvdParams { qr_ratio_threshold: f64::INFINITY, ..Auto::<T>::auto() };
    let scratch = svd::svd_scratch::<T>(m, n, wanted, wanted, Par::Seq, parameters.into());
    with_stack(room, &[matrix_need::<T>(n, 1), scratch], |stack| {
        let (mut found, stack) = matrix::<T>(stack, n, 1);
        let diagonal = found.rb_mut().col_mut(0).as_diagonal_mut();
        let (left, right) = (unless_empty(u.rb_mut()), unless_empty(v.rb_mut()));
        svd::svd(a, diagonal, left, right, Par::Seq, stack, parameters.into()).ok()?;
        accept(values, found.rb(), &[u.rb(), v.rb()])
    })
}
