//! Arithmetic modulo primes, and the way back to whole numbers and fractions.
//!
//! What is lifted from primes is only a guess. Its user must check it exactly.

use std::sync::{Mutex, PoisonError};

use allroots_task::Meter;
use dashu_base::{BitTest, DivRem, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::{product_work, words};

/// A lifted number is believed if it leaves this many bits of the modulus unused.
const SPARE_BITS: usize = 32;

/// The whole numbers modulo a prime below 2^60. Its members are the `u64` below that prime.
#[derive(Clone, Copy, Debug)]
pub struct Field(u64);

impl Field {
    /// The field of the `k`-th prime below a number that no one would choose as a coefficient.
    pub fn nth(k: usize) -> Self {
        static PRIMES: Mutex<Vec<u64>> = Mutex::new(Vec::new());
        let mut primes = PRIMES.lock().unwrap_or_else(PoisonError::into_inner);
        let mut candidate = primes.last().copied().unwrap_or(0x0fd3_51a7_96c4_e82b);
        while primes.len() <= k {
            candidate -= 2;
            if Self(candidate).is_prime() {
                primes.push(candidate);
            }
        }
        Self(primes[k])
    }

    /// Miller and Rabin's test. With the first twelve primes as bases, no composite below 2^64 passes.
    fn is_prime(self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let twos = (self.0 - 1).trailing_zeros();
        let passes = |base| {
            let first = self.power(base, self.0 >> twos);
            let mut squares =
                std::iter::successors(Some(first), |&x| Some(self.mul(x, x))).take(twos as usize);
            first == 1 || squares.any(|x| x == self.0 - 1)
        };
        BASES.iter().all(|&base| !self.0.is_multiple_of(base)) && BASES.into_iter().all(passes)
    }

    /// The residue of a whole number.
    pub fn residue(self, x: &IBig) -> u64 {
        self.residues(std::slice::from_ref(x))[0]
    }

    /// The residue of each number, from those of the powers of the base in which it is stored.
    pub fn residues(self, numbers: &[IBig]) -> Vec<u64> {
        let shift = self.times(self.reduce(1 << dashu_int::Word::BITS));
        let longest = numbers.iter().map(words).max().unwrap_or(0);
        let powers: Vec<_> =
            std::iter::successors(Some(1), |&power| Some(shift(power))).take(longest).collect();
        let residue = |x: &IBig| {
            let digits = x.as_sign_words().1.iter().map(|&word| u128::from(word) as u64);
            let magnitude = self.dot(digits.zip(powers.iter().copied()));
            if x.is_negative() { self.neg(magnitude) } else { magnitude }
        };
        numbers.iter().map(residue).collect()
    }

    /// The residue of a sum of products.
    #[inline]
    pub fn reduce(self, sum: u128) -> u64 {
        (sum % u128::from(self.0)) as u64
    }

    /// Adds the product of any word and a member to a sum, which stays below 2^127 and keeps its residue.
    #[inline]
    pub fn accumulate(self, sum: u128, a: u64, b: u64) -> u128 {
        let sum = sum + u128::from(a) * u128::from(b);
        sum - (sum >> 127) * (u128::from(self.0) << 66)
    }

    /// A sum.
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }

    /// A negative.
    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    /// A product.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    /// Multiplication by `factor`, with no division: by Shoup's method, a quotient that is computed once
    /// gives that of each product to within 1.
    #[inline]
    pub fn times(self, factor: u64) -> impl Fn(u64) -> u64 {
        let ratio = ((u128::from(factor) << 64) / u128::from(self.0)) as u64;
        move |x| {
            let quotient = ((u128::from(ratio) * u128::from(x)) >> 64) as u64;
            let rest = factor.wrapping_mul(x).wrapping_sub(quotient.wrapping_mul(self.0));
            rest.min(rest.wrapping_sub(self.0))
        }
    }

    /// The sum of the products of the pairs.
    #[inline]
    pub fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (sum, carries) = pairs.fold((0u128, 0u64), |(sum, carries), (a, b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u64::from(carry))
        });
        if carries == 0 {
            return self.reduce(sum);
        }
        let high = self.reduce(u128::from(carries) << 64 | sum >> 64);
        self.reduce(u128::from(high) << 64 | u128::from(sum as u64))
    }

    /// Takes `factor * row` off `target`.
    pub fn subtract_multiple(self, target: &mut [u64], factor: u64, row: &[u64]) {
        let times = self.times(self.neg(factor));
        target.iter_mut().zip(row).for_each(|(entry, &x)| *entry = self.add(*entry, times(x)));
    }

    /// Multiplies each entry by `factor`.
    pub fn scale(self, row: &mut [u64], factor: u64) {
        let times = self.times(factor);
        row.iter_mut().for_each(|entry| *entry = times(*entry));
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of a member other than 0, by Euclid's algorithm.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut rests, mut cofactors) = ((self.0 as i64, a as i64), (0, 1));
        while rests.1 != 0 {
            let quotient = rests.0 / rests.1;
            rests = (rests.1, rests.0 - quotient * rests.1);
            cofactors = (cofactors.1, cofactors.0 - quotient * cofactors.1);
        }
        i64::rem_euclid(cofactors.0, self.0 as i64) as u64
    }

    /// The monic greatest common divisor of two polynomials, of which the first has no leading zero.
    pub async fn gcd(self, mut a: Vec<u64>, mut b: Vec<u64>, meter: &Meter) -> Vec<u64> {
        loop {
            while b.pop_if(|last| *last == 0).is_some() {}
            let Some(&leading) = b.last() else { break };
            let inverse = self.inverse(leading);
            while let Some(shift) = a.len().checked_sub(b.len()) {
                let factor = self.mul(a[a.len() - 1], inverse);
                self.subtract_multiple(&mut a[shift..], factor, &b);
                a.pop();
                meter.spend(100 + 2 * b.len()).await;
            }
            std::mem::swap(&mut a, &mut b);
        }
        let inverse = self.inverse(a[a.len() - 1]);
        self.scale(&mut a, inverse);
        a
    }
}

/// Numbers that are known modulo a growing product of primes, by the Chinese remainder theorem.
#[derive(Debug)]
pub struct Lift {
    modulus: IBig,
    /// Each is the one of least magnitude.
    values: Vec<IBig>,
    /// The length of the modulus at which fractions are next looked for.
    next_attempt: usize,
}

impl Lift {
    /// This many numbers, of which nothing is known.
    pub fn new(count: usize) -> Self {
        Self { modulus: IBig::ONE, values: vec![IBig::ZERO; count], next_attempt: 0 }
    }

    /// The whole numbers of least magnitude that have the residues so far.
    pub fn values(&self) -> &[IBig] {
        &self.values
    }

    /// Takes in the residues modulo a new prime. Returns whether they changed any of the values.
    pub async fn include(&mut self, field: Field, residues: &[u64], meter: &Meter) -> bool {
        let (inverse, mut has_changed) = (field.inverse(field.residue(&self.modulus)), false);
        for (k, known) in field.residues(&self.values).into_iter().enumerate() {
            let step = field.mul(field.add(residues[k], field.neg(known)), inverse);
            if step != 0 {
                let least = if step > field.0 / 2 { step as i64 - field.0 as i64 } else { step as i64 };
                self.values[k] += &self.modulus * least;
                has_changed = true;
            }
            meter.spend(70 + 4 * words(&self.values[k])).await;
        }
        self.modulus *= field.0;
        has_changed
    }

    /// Numerators and their common denominator, if short ones have these residues. To save work, it looks
    /// only when the modulus has grown by a share since it last did.
    pub async fn fractions(&mut self, meter: &Meter) -> Option<(Vec<IBig>, IBig)> {
        let length = words(&self.modulus);
        if length < self.next_attempt {
            return None;
        }
        self.next_attempt = length + 1 + length / 6;
        let (mut numerators, mut denominator) = (Vec::<IBig>::new(), IBig::ONE);
        // The last values are tried first, since they tend to be the longest.
        for k in (0..self.values.len()).rev() {
            let mut numerator = self.least(&self.values[k] * &denominator);
            meter.spend(2 * product_work(words(&self.values[k]), words(&denominator))).await;
            if numerator.bit_len() + SPARE_BITS > self.modulus.bit_len() {
                let further = denominator_of(&numerator, &self.modulus, meter).await?;
                numerator = self.least(numerator * &further);
                numerators.iter_mut().for_each(|earlier| *earlier *= &further);
                meter.spend(numerators.len() * product_work(length / 2, words(&further))).await;
                denominator *= further;
                if denominator.bit_len() + SPARE_BITS > self.modulus.bit_len() {
                    return None;
                }
            }
            numerators.push(numerator);
        }
        numerators.reverse();
        Some((numerators, denominator))
    }

    fn least(&self, x: IBig) -> IBig {
        let rest = x % &self.modulus;
        let other = &rest - rest.signum() * &self.modulus;
        if (&other).unsigned_abs() < (&rest).unsigned_abs() { other } else { rest }
    }
}

/// The denominator of a short fraction with this residue. Such a fraction shows as a huge quotient in
/// Euclid's algorithm on the modulus and the residue.
async fn denominator_of(residue: &IBig, modulus: &IBig, meter: &Meter) -> Option<IBig> {
    let mut rests = [modulus.unsigned_abs(), residue.unsigned_abs()];
    // The cofactors alternate in sign, so their magnitudes are enough.
    let mut cofactors = [UBig::ZERO, UBig::ONE];
    while !rests[1].is_zero() {
        if rests[0].bit_len() > rests[1].bit_len() + SPARE_BITS {
            return Some(cofactors[1].clone().into());
        }
        if let Some(([[a, b], [c, d]], is_odd)) = leading_steps(&rests) {
            let [x, y] = &rests;
            rests = if is_odd { [y * b - x * a, x * c - y * d] } else { [x * a - y * b, y * d - x * c] };
            let [u, v] = &cofactors;
            cofactors = [u * a + v * b, u * c + v * d];
        } else {
            let (quotient, rest) = (&rests[0]).div_rem(&rests[1]);
            rests = [std::mem::replace(&mut rests[1], UBig::ZERO), rest];
            cofactors = [cofactors[1].clone(), &cofactors[0] + quotient * &cofactors[1]];
        }
        meter.spend(300 + 8 * words(modulus)).await;
    }
    None
}

/// Lehmer's shortcut: as many steps of Euclid's algorithm as the leading bits determine, up to any huge
/// quotient. It gives the magnitudes in their matrix, and whether their number is odd.
fn leading_steps(rests: &[UBig; 2]) -> Option<([[u64; 2]; 2], bool)> {
    let shift = rests[0].bit_len().checked_sub(120)?;
    let (mut x, mut y) = (i128::try_from(&rests[0] >> shift).ok()?, i128::try_from(&rests[1] >> shift).ok()?);
    let [mut a, mut b, mut c, mut d] = [1i128, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d)
            || quotient >> (SPARE_BITS - 2) != 0
            || (quotient * d).abs() >> 60 != 0
        {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then(|| ([[a, b], [c, d]].map(|row| row.map(|entry| entry.unsigned_abs() as u64)), d < 0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sum_of_products_is_right_however_often_it_carries() {
        let field = Field::nth(0);
        for length in [0, 1, 2, 17, 1000] {
            let pairs = (0..length).map(|k| (u64::MAX - k, field.0 - 1 - 3 * k));
            let exact: UBig = pairs.clone().map(|(a, b)| UBig::from(a) * b).sum();
            assert_eq!(field.dot(pairs), exact % field.0, "{length} terms");
        }
    }
}
