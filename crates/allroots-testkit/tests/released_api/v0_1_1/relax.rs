//! What 0.1.1 adds to `allroots-relax`.

use allroots_relax::McCormick;

mod mc_cormick {
    use super::*;
    fn expm1<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::expm1(this) }
    fn log1p<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::log1p(this) }
    fn cot<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::cot(this) }
    fn sec<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::sec(this) }
    fn csc<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::csc(this) }
    fn erfc<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::erfc(this) }
    fn normcdf<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::normcdf(this) }
    fn xlogx<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::xlogx(this) }
    fn gamma<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::gamma(this) }
    fn lgamma<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::lgamma(this) }
    fn digamma<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::digamma(this) }
    fn lambertw<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::lambertw(this) }
    fn lambertwm1<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::lambertwm1(this) }
    fn ellipk<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::ellipk(this) }
    fn ellipe<const N: usize>(this: McCormick<N>) -> McCormick<N> { <McCormick<N>>::ellipe(this) }
    fn hypot<const N: usize>(this: McCormick<N>, second: impl Into<McCormick<N>>) -> McCormick<N> { <McCormick<N>>::hypot(this, second) }
    fn xlogy<const N: usize>(this: McCormick<N>, second: impl Into<McCormick<N>>) -> McCormick<N> { <McCormick<N>>::xlogy(this, second) }
}
