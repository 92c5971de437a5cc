//! The QR factorisation in Julia's form, built from faer's products: a reflection is `I - τ v v'` with `v[0] == 1`, and
//! the diagonal of `R` is real. faer's own has other conventions, and passes over columns that it takes to be dependent.

use crate::Room;
use crate::matrices::{Scalar, is_moderate};
use crate::workspace::{matrix, matrix_need, with_stack};
use faer::dyn_stack::{MemStack, StackReq};
use faer::linalg::matmul::matmul_with_conj;
use faer::perm::swap_cols_idx;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, Conj, MatMut, MatRef, Par};

/// How many reflections are applied as one product.
const BLOCK: usize = 32;

/// `c = a' * b`.
fn overlaps<T: Scalar>(c: MatMut<T>, a: MatRef<T>, b: MatRef<T>) {
    matmul_with_conj(c, Accum::Replace, a.transpose(), Conj::Yes, b, Conj::No, T::from_real(1.0), Par::Seq);
}

/// `c -= factor * a * b`.
fn subtract<T: Scalar>(c: MatMut<T>, a: MatRef<T>, b: MatRef<T>, factor: T) {
    matmul_with_conj(c, Accum::Add, a, Conj::No, b, Conj::No, -factor, Par::Seq);
}

/// Turns the first column of `a` into a reflection, and applies its adjoint to the others. Gives `τ`.
fn reflect_first<T: Scalar>(a: MatMut<T>, row: MatMut<T>) -> T {
    let (mut v, rest) = a.split_at_col_mut(1);
    let ([real, imaginary], tail) = (v[(0, 0)].parts(), v.rb().col(0).get(1..).norm_l2());
    let image = -real.hypot(imaginary).hypot(tail).copysign(real);
    if (tail == 0.0 && imaginary == 0.0) || image.abs() < f64::MIN_POSITIVE {
        return T::from_real(0.0);
    }
    let scale = T::recip_impl(&T::from_parts(real - image, imaginary));
    v.rb_mut().col_mut(0).iter_mut().for_each(|x| *x *= scale);
    let tau = T::from_parts((image - real) / image, -imaginary / image);
    v[(0, 0)] = T::from_real(1.0);
    let mut row = row.subcols_mut(0, rest.ncols());
    overlaps(row.rb_mut(), v.rb(), rest.rb());
    subtract(rest, v.rb(), row.rb(), tau.conjugate());
    v[(0, 0)] = T::from_real(image);
    tau
}

fn block_need<T: Scalar>(rows: usize, columns: usize) -> StackReq {
    let need = matrix_need::<T>;
    StackReq::all_of(&[
        need(rows, BLOCK),
        need(BLOCK, BLOCK),
        need(BLOCK, BLOCK),
        need(BLOCK, columns),
        need(BLOCK, columns),
    ])
}

/// Multiplies `b` by the product of the reflections in `packed`, or by its adjoint. That product is `I - v t v'`.
fn apply_block<T: Scalar>(packed: MatRef<T>, taus: &[T], mut b: MatMut<T>, is_adjoint: bool, stack: &mut MemStack) {
    let count = taus.len();
    let (mut v, stack) = matrix::<T>(stack, packed.nrows(), count);
    for j in 0..count {
        v[(j, j)] = T::from_real(1.0);
        v.rb_mut().get_mut(j + 1.., j..j + 1).copy_from(packed.get(j + 1.., j..j + 1));
    }
    let (mut w, stack) = matrix::<T>(stack, count, b.ncols());
    if b.ncols() < 4 || count < 4 {
        for step in 0..count {
            let (j, mut row) = (if is_adjoint { step } else { count - 1 - step }, w.rb_mut().subrows_mut(0, 1));
            let v = v.rb().subcols(j, 1);
            overlaps(row.rb_mut(), v, b.rb());
            subtract(b.rb_mut(), v, row.rb(), if is_adjoint { taus[j].conjugate() } else { taus[j] });
        }
        return;
    }
    let (mut angles, stack) = matrix::<T>(stack, count, count);
    let (mut t, stack) = matrix::<T>(stack, count, count);
    overlaps(angles.rb_mut(), v.rb(), v.rb());
    for (j, &tau) in taus.iter().enumerate() {
        let (done, mut rest) = t.rb_mut().split_at_col_mut(j);
        subtract(rest.rb_mut().get_mut(..j, ..1), done.rb().get(..j, ..), angles.rb().get(..j, j..j + 1), tau);
        rest[(j, 0)] = tau;
    }
    let (mut weights, _) = matrix::<T>(stack, count, b.ncols());
    overlaps(w.rb_mut(), v.rb(), b.rb());
    let (t, conj) = if is_adjoint { (t.rb().transpose(), Conj::Yes) } else { (t.rb(), Conj::No) };
    matmul_with_conj(weights.rb_mut(), Accum::Replace, t, conj, w.rb(), Conj::No, T::from_real(1.0), Par::Seq);
    subtract(b, v.rb(), weights.rb(), T::from_real(1.0));
}

/// Multiplies `b` on the left by the orthogonal factor whose reflections are below the diagonal of `packed`.
pub fn apply<T: Scalar>(packed: MatRef<T>, taus: &[T], mut b: MatMut<T>, is_adjoint: bool, room: Room) -> Option<()> {
    let (m, blocks) = (packed.nrows(), taus.len().div_ceil(BLOCK));
    (b.nrows() == m && taus.len() <= m.min(packed.ncols())).then_some(())?;
    with_stack(room, &[block_need::<T>(m, b.ncols())], |stack| {
        for step in 0..blocks {
            let start = BLOCK * if is_adjoint { step } else { blocks - 1 - step };
            let taus = &taus[start..taus.len().min(start + BLOCK)];
            apply_block(packed.get(start.., start..), taus, b.rb_mut().get_mut(start.., ..), is_adjoint, stack);
        }
        Some(())
    })
}

/// Overwrites `a` with `R` and the reflections.
pub fn qr<T: Scalar>(mut a: MatMut<T>, taus: &mut [T], room: Room) -> Option<()> {
    let (m, n) = a.shape();
    (taus.len() == m.min(n) && is_moderate(a.rb())).then_some(())?;
    let trailing = if n > BLOCK.min(m) { block_need::<T>(m, n) } else { StackReq::EMPTY };
    with_stack(room, &[matrix_need::<T>(1, BLOCK), trailing], |stack| {
        let (mut row, stack) = matrix::<T>(stack, 1, BLOCK);
        for (block, taus) in taus.chunks_mut(BLOCK).enumerate() {
            let (mut panel, rest) = a.rb_mut().get_mut(block * BLOCK.., block * BLOCK..).split_at_col_mut(taus.len());
            for (k, tau) in taus.iter_mut().enumerate() {
                *tau = reflect_first(panel.rb_mut().get_mut(k.., k..), row.rb_mut());
            }
            if rest.ncols() > 0 {
                apply_block(panel.rb(), taus, rest, true, stack);
            }
        }
        Some(())
    })
}

/// Like [`qr`], taking the remaining column of largest norm at each step. `order` is permuted as the columns are.
pub fn pivoted_qr<T: Scalar>(mut a: MatMut<T>, taus: &mut [T], order: &mut [usize], room: Room) -> Option<()> {
    let (m, n) = a.shape();
    (taus.len() == m.min(n) && order.len() == n && is_moderate(a.rb())).then_some(())?;
    with_stack(room, &[matrix_need::<T>(1, n), StackReq::new::<[f64; 2]>(n)], |stack| {
        let (mut row, stack) = matrix::<T>(stack, 1, n);
        // The norm of what remains of each column, and what that was when it was last computed from the elements.
        let (mut norms, _) = stack.make_with(n, |j| [a.rb().col(j).norm_l2(); 2]);
        for (k, tau) in taus.iter_mut().enumerate() {
            let best = (k..n).fold(k, |best, j| if norms[j][0] > norms[best][0] { j } else { best });
            swap_cols_idx(a.rb_mut(), k, best);
            order.swap(k, best);
            norms.swap(k, best);
            *tau = reflect_first(a.rb_mut().get_mut(k.., k..), row.rb_mut());
            for (j, [norm, exact]) in norms.iter_mut().enumerate().skip(k + 1).filter(|(_, [norm, _])| *norm > 0.0) {
                let [real, imaginary] = a[(k, j)].parts().map(|part| part / *norm);
                *norm *= (1.0 - real * real - imaginary * imaginary).max(0.0).sqrt();
                if *norm < 1e-4 * *exact {
                    *exact = a.rb().col(j).get(k + 1..).norm_l2();
                    *norm = *exact;
                }
            }
        }
        Some(())
    })
}
