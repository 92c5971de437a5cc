//! Greatest common divisors of big integers, done in pieces between which the host can interrupt them.
//!
//! The steps of Euclid's algorithm that halve the leading bits of a pair also shorten the whole pair, so they are found
//! by recursion and applied as one matrix. Its determinant is ±1, so it keeps the divisors even where its last steps
//! are not quite Euclid's.

use super::products::{is_brief, multiply_signed};
use super::quotients::divide;
use dashu_base::{BitTest, ExtendedGcd, Gcd, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use julienne_runtime::{Outcome, Runtime};

/// Pairs of up to this many bits are finished in one go.
const PIECE: usize = 1 << 18;

/// The factors by which a number is made of the two that a reduction began with.
type Factors = [IBig; 2];

/// Two numbers, the larger first, and their factors if those are wanted.
struct Pair {
    numbers: [UBig; 2],
    factors: Option<[Factors; 2]>,
}

fn combine(rt: &mut Runtime, [u, v]: &Factors, a: &IBig, b: &IBig) -> Outcome<IBig> {
    Ok(multiply_signed(rt, u, a)? + multiply_signed(rt, v, b)?)
}

fn combine_factors(rt: &mut Runtime, outer: &Factors, [a, b]: &[Factors; 2]) -> Outcome<Factors> {
    Ok([combine(rt, outer, &a[0], &b[0])?, combine(rt, outer, &a[1], &b[1])?])
}

/// The steps that halve a pair of at most 128 bits.
fn halve_short(mut a: u128, mut b: u128) -> [Factors; 2] {
    let (target, mut first, mut second) = ((128 - a.leading_zeros()) / 2 + 1, [1_i128, 0], [0_i128, 1]);
    while b >> target != 0 {
        let quotient = (a / b) as i128;
        (a, b, first, second) = (b, a % b, second, [0, 1].map(|index| first[index] - quotient * second[index]));
    }
    [first, second].map(|factors| factors.map(IBig::from))
}

impl Pair {
    fn new(a: UBig, b: UBig, has_factors: bool) -> Pair {
        let identity = [[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]];
        let mut pair = Pair { numbers: [a, b], factors: has_factors.then_some(identity) };
        pair.put_in_order();
        pair
    }

    fn put_in_order(&mut self) {
        if self.numbers[0] < self.numbers[1] {
            self.numbers.swap(0, 1);
            self.factors.iter_mut().for_each(|factors| factors.swap(0, 1));
        }
    }

    /// One step of Euclid's algorithm.
    fn step(&mut self, rt: &mut Runtime) -> Outcome<()> {
        let (quotient, remainder) = divide(rt, std::mem::take(&mut self.numbers[0]), &self.numbers[1])?;
        self.numbers[0] = remainder;
        if let Some([first, second]) = &mut self.factors {
            let quotient = IBig::from(quotient);
            for (own, other) in first.iter_mut().zip(second) {
                *own -= multiply_signed(rt, &quotient, other)?;
            }
        }
        self.put_in_order();
        Ok(())
    }

    fn apply(&mut self, rt: &mut Runtime, mut steps: [Factors; 2]) -> Outcome<()> {
        let [a, b] = std::mem::take(&mut self.numbers).map(IBig::from);
        for (number, factors) in self.numbers.iter_mut().zip(&mut steps) {
            let sign;
            (sign, *number) = combine(rt, factors, &a, &b)?.into_parts();
            factors.iter_mut().for_each(|factor| *factor *= sign);
        }
        if let Some(factors) = &mut self.factors {
            *factors = [combine_factors(rt, &steps[0], factors)?, combine_factors(rt, &steps[1], factors)?];
        }
        self.put_in_order();
        Ok(())
    }

    /// Goes on until the smaller number has about half the bits that the larger has now.
    fn halve(&mut self, rt: &mut Runtime) -> Outcome<()> {
        let bits = self.numbers[0].bit_len();
        let target = bits / 2 + 1;
        while self.numbers[1].bit_len() > target {
            let now = self.numbers[0].bit_len();
            let dropped = now - (2 * (now - target)).min((bits / 2).max(128)).min(now);
            let [a, b] = self.numbers.each_ref().map(|number| number >> dropped);
            let steps = match (u128::try_from(&a), u128::try_from(&b)) {
                (Ok(a), Ok(b)) => Some(halve_short(a, b)),
                _ => {
                    let mut leading = Pair::new(a, b, true);
                    leading.halve(rt)?;
                    leading.factors
                }
            };
            steps.map_or(Ok(()), |steps| self.apply(rt, steps))?;
            if self.numbers[1].bit_len() > target {
                self.step(rt)?;
            }
        }
        Ok(())
    }

    fn is_short(&self) -> bool {
        let [large, small] = self.numbers.each_ref().map(UBig::bit_len);
        small <= PIECE && is_brief(large, small)
    }

    fn shorten(&mut self, rt: &mut Runtime) -> Outcome<()> {
        while !self.is_short() {
            self.halve(rt)?;
            if !self.is_short() {
                self.step(rt)?;
            }
        }
        Ok(())
    }
}

pub(super) fn gcd(rt: &mut Runtime, a: UBig, b: UBig) -> Outcome<UBig> {
    let mut pair = Pair::new(a, b, false);
    pair.shorten(rt)?;
    let [a, b] = pair.numbers;
    Ok(if b.is_zero() { a } else { a.gcd(b) })
}

/// `(d, u, v)` for which `u*a + v*b` is the greatest common divisor `d`, with `u` as near to zero as it can be.
pub(super) fn extended_gcd(rt: &mut Runtime, a: UBig, b: UBig) -> Outcome<(UBig, IBig, IBig)> {
    let finish = |a: UBig, b: UBig| if b.is_zero() { (a, IBig::ONE, IBig::ZERO) } else { a.gcd_ext(b) };
    let mut pair = Pair::new(a.clone(), b.clone(), true);
    if pair.is_short() {
        return Ok(finish(a, b));
    }
    pair.shorten(rt)?;
    let Pair { numbers: [large, small], factors } = pair;
    let (divisor, u, v) = finish(large, small);
    let [u, v] = combine_factors(rt, &[u, v], &factors.unwrap_or_default())?;
    // Multiples of `b / d` can be moved out of `u`, against those of `a / d` in `v`.
    let (a_part, b_part) = (divide(rt, a, &divisor)?.0, divide(rt, b, &divisor)?.0);
    let (turns, _) = divide(rt, (&u).unsigned_abs() + (&b_part >> 1), &b_part)?;
    let turns = IBig::from_parts(u.sign(), turns);
    let u = u - multiply_signed(rt, &turns, &IBig::from_parts(Sign::Positive, b_part))?;
    Ok((divisor, u, v + multiply_signed(rt, &turns, &IBig::from_parts(Sign::Positive, a_part))?))
}
