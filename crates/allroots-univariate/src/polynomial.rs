//! Dense polynomials with whole coefficients.

use allroots_task::Meter;
use dashu_base::{DivRem, Gcd};
use dashu_int::{IBig, UBig};

/// A polynomial in one unknown. It is collected from its coefficients, from the constant upward.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(Vec<IBig>);

/// The length of a number, in machine words.
pub fn words(x: &IBig) -> usize {
    x.as_sign_words().1.len()
}

/// The work of multiplying two numbers of these lengths, and adding the product to another.
pub fn product_work(a: usize, b: usize) -> usize {
    let (short, long) = (a.min(b), a.max(b));
    // Beyond some dozens of words, Karatsuba's method and its successors take over.
    30 + long * (1 + if short <= 36 { short } else { 6 * short.isqrt() })
}

/// Divides numbers by their greatest common divisor, and returns that.
pub async fn make_primitive(numbers: &mut [IBig], meter: &Meter) -> IBig {
    let mut content = UBig::ZERO;
    for x in &*numbers {
        if !x.is_zero() && !content.is_one() {
            let work = product_work(words(x), content.as_words().len());
            let next = (&content).gcd(x);
            meter.spend(if next == content { work } else { 8 * work }).await;
            content = next;
        }
    }
    let content = IBig::from(content);
    if content > IBig::ONE {
        for x in numbers {
            meter.spend(product_work(words(x), words(&content))).await;
            *x /= &content;
        }
    }
    content
}

impl<T: Into<IBig>> FromIterator<T> for Polynomial {
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Self {
        let mut coefficients: Vec<IBig> = coefficients.into_iter().map(Into::into).collect();
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }
}

impl Polynomial {
    /// From the constant upward. The last is not zero.
    pub fn coefficients(&self) -> &[IBig] {
        &self.0
    }

    /// Its degree, which for the polynomial 0 is 0.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Whether it is the polynomial 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.0.iter().enumerate().skip(1).map(|(k, c)| c * k).collect()
    }

    /// `a * self - b * other`.
    #[must_use]
    #[doc(hidden)]
    pub fn combination(&self, a: &IBig, other: &Self, b: &IBig) -> Self {
        let term = |p: &Self, k: usize, factor: &IBig| p.0.get(k).map_or(IBig::ZERO, |c| c * factor);
        (0..self.0.len().max(other.0.len())).map(|k| term(self, k, a) - term(other, k, b)).collect()
    }

    /// The words of all its coefficients.
    pub(crate) fn size(&self) -> usize {
        self.0.iter().map(|c| 1 + words(c)).sum()
    }

    /// `p(-x)`.
    pub(crate) fn mirrored(&self) -> Self {
        self.0.iter().enumerate().map(|(k, c)| if k % 2 == 0 { c.clone() } else { -c }).collect()
    }

    /// `x^n p(1/x)`.
    pub(crate) fn reversed(&self) -> Self {
        self.0.iter().rev().cloned().collect()
    }

    /// The quotient by the greatest common divisor of its coefficients.
    pub(crate) async fn primitive(mut self, meter: &Meter) -> Self {
        make_primitive(&mut self.0, meter).await;
        self
    }

    /// The quotient, if it has whole coefficients and leaves no remainder.
    pub(crate) async fn divided_by(&self, divisor: &Self, meter: &Meter) -> Option<Self> {
        let (leading, lower) = divisor.0.split_last()?;
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while rest.len() > lower.len() {
            let (factor, remainder) = rest.pop()?.div_rem(leading);
            if !remainder.is_zero() {
                return None;
            }
            let mut work = 0;
            for (entry, c) in rest.iter_mut().rev().zip(lower.iter().rev()) {
                *entry -= &factor * c;
                work += product_work(words(&factor), words(c));
            }
            quotient.push(factor);
            meter.spend(work).await;
        }
        rest.iter().all(IBig::is_zero).then(|| quotient.into_iter().rev().collect())
    }
}
