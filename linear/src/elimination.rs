//! The LU and Cholesky factorisations, and the inverse.
//! Each works on a copy, so that a singular matrix can be left to the library, which finds the pivot at fault.

use crate::Room;
use crate::matrices::{Scalar, largest};
use crate::workspace::{matrix, matrix_need, with_stack};
use faer::dyn_stack::{MemStack, StackReq};
use faer::linalg::cholesky::llt;
use faer::linalg::lu::partial_pivoting::{factor, inverse};
use faer::perm::PermRef;
use faer::{MatMut, MatRef, Par};

/// Gives the factors of `a` and the order of its rows to `finish`, unless a pivot is zero or an element not finite.
fn with_factors<T: Scalar>(
    mut a: MatMut<T>,
    need: StackReq,
    room: Room,
    finish: impl FnOnce(MatMut<T>, MatRef<T>, PermRef<usize>, &mut MemStack),
) -> Option<()> {
    let (m, n) = a.shape();
    let scratch = factor::lu_in_place_scratch::<usize, T>(m, n, Par::Seq, Default::default());
    with_stack(room, &[matrix_need::<T>(m, n), StackReq::new::<usize>(2 * m), scratch.or(need)], |stack| {
        let (mut factors, stack) = matrix::<T>(stack, m, n);
        let (mut orders, stack) = stack.make_with(2 * m, |_| 0usize);
        let (forward, backward) = orders.split_at_mut(m);
        factors.copy_from(a.as_ref());
        let (_, order) = factor::lu_in_place(factors.as_mut(), forward, backward, Par::Seq, stack, Default::default());
        largest(factors.as_ref())?;
        let is_regular = (0..m.min(n)).all(|k| factors[(k, k)].magnitude() >= f64::MIN_POSITIVE);
        is_regular.then(|| finish(a.as_mut(), factors.as_ref(), order, stack))
    })
}

/// Overwrites `a` with its factors, and `exchanges` with the row, from 1, that was exchanged with each in turn.
pub fn lu<T: Scalar>(a: MatMut<T>, exchanges: &mut [usize], room: Room) -> Option<()> {
    let m = a.nrows();
    (exchanges.len() == m.min(a.ncols())).then_some(())?;
    with_factors(a, StackReq::new::<usize>(2 * m), room, |mut a, factors, order, stack| {
        a.copy_from(factors);
        let (mut lists, _) = stack.make_with(2 * m, |i| i % m);
        let (row_at, place_of) = lists.split_at_mut(m);
        for (k, (exchange, &row)) in exchanges.iter_mut().zip(order.arrays().0).enumerate() {
            let place = place_of[row];
            *exchange = place + 1;
            row_at[place] = row_at[k];
            place_of[row_at[k]] = place;
        }
    })
}

/// Overwrites `a` with its inverse.
pub fn invert<T: Scalar>(a: MatMut<T>, room: Room) -> Option<()> {
    let n = Some(a.nrows()).filter(|&n| n == a.ncols())?;
    with_factors(a, inverse::inverse_scratch::<usize, T>(n, Par::Seq), room, |a, factors, order, stack| {
        inverse::inverse(a, factors, factors, order, Par::Seq, stack);
    })
}

/// Overwrites the lower triangle of `a` with its factor. Gives the column, from 1, at which that failed, or zero.
pub fn cholesky<T: Scalar>(mut a: MatMut<T>, room: Room) -> Option<usize> {
    let n = Some(a.nrows()).filter(|&n| n == a.ncols())?;
    let scratch = llt::factor::cholesky_in_place_scratch::<T>(n, Par::Seq, Default::default());
    with_stack(room, &[matrix_need::<T>(n, n), scratch], |stack| {
        let (mut factor, stack) = matrix::<T>(stack, n, n);
        factor.copy_from_triangular_lower(a.as_ref());
        largest(factor.as_ref())?;
        match llt::factor::cholesky_in_place(factor.as_mut(), Default::default(), Par::Seq, stack, Default::default()) {
            Err(llt::factor::LltError::NonPositivePivot { index }) => Some(index + 1),
            Ok(_) => {
                (0..n).for_each(|k| factor[(k, k)] = T::from_real(factor[(k, k)].parts()[0]));
                a.copy_from_triangular_lower(factor.as_ref());
                Some(0)
            }
        }
    })
}
