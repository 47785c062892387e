//! `allroots-univariate` 0.1.1.

use std::fmt::Debug;
use std::iter::FromIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use allroots_task::Meter;
use allroots_univariate::{Polynomial, RealRoot};
use dashu_int::IBig;
use dashu_ratio::RBig;

async fn real_roots(polynomial: &Polynomial, range: &[Option<RBig>; 2], meter: &Meter) -> Vec<RealRoot> { allroots_univariate::real_roots(polynomial, range, meter).await }

mod polynomial {
    use super::*;
    async fn gcd(this: &Polynomial, other: &Polynomial, meter: &Meter) -> Polynomial { Polynomial::gcd(this, other, meter).await }
    async fn square_free_part(this: &Polynomial, meter: &Meter) -> Polynomial { Polynomial::square_free_part(this, meter).await }
    fn coefficients(this: &Polynomial) -> &[IBig] { Polynomial::coefficients(this) }
    fn degree(this: &Polynomial) -> usize { Polynomial::degree(this) }
    fn is_zero(this: &Polynomial) -> bool { Polynomial::is_zero(this) }
    fn derivative(this: &Polynomial) -> Polynomial { Polynomial::derivative(this) }
    implements!([] Polynomial => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq);
    implements!([] Polynomial => Eq);
    implements!([T: Into<IBig>] Polynomial => FromIterator<T>);
}

mod real_root {
    use super::*;
    fn ends(this: &RealRoot) -> [RBig; 2] { RealRoot::ends(this) }
    fn multiplicity(this: &RealRoot) -> u32 { RealRoot::multiplicity(this) }
    async fn refine(this: &mut RealRoot, bits: usize, meter: &Meter) { RealRoot::refine(this, bits, meter).await }
    async fn enclose(this: &mut RealRoot, other: &Polynomial, bits: usize, meter: &Meter) -> [RBig; 2] { RealRoot::enclose(this, other, bits, meter).await }
    async fn sign_of(this: &mut RealRoot, other: &Polynomial, meter: &Meter) -> i8 { RealRoot::sign_of(this, other, meter).await }
    implements!([] RealRoot => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug);
}
