//! Mutated texts are read or refused, and never cause a panic. `FUZZ_ROUNDS` makes the run longer.

use allroots_syntax::{Options, Source, read};
use fastrand::Rng;

use crate::nl::sample;
use crate::support::*;

const MINIBEX: &str = "
Constants n = 3; k in [0.9, 1.1]; A[2][2] = ((1, 2); (3, 4.5e-1)); *c[2] in [0, 1];
function f(p[2], s) t = s*p'; return (t(2); max(t[0], s, 1)); end
Variables x[2] in ([-1, 1]; [0, +oo]); y, z in [inf(k), 2*pi]; M[n][2];
Minimize y;
Constraints
  A*x = f(x, k) - c; /* note */
  for i = 1:n; t = sum(j = 1:i, M(j,1)^j); t^y^-2*z <= 8/-t*2; end
  integer(y); diff(chi(y, x(1), ln(y))*z, x, z) = 0;
  M(1:2,:)' = -A/2; // note
  (atan2(y, z) > #3ff0000000000000); sqrt(y) in [0, 1]
end";

/// Each function has an unknown and a constant as its argument, since a constant is computed on reading.
const SPECIAL: &str = "
const n = 2
var x, k in [0.1, 9]
besselj(n, x)*bessely(-0.5, k) + besseli(n + 1, x)/besselk(100, k) = polygamma(n, x)
besselj(1, 0.5) + bessely(n, 1) + besseli(-1.5, 1) + besselk(0, 1) + polygamma(1, 0.5) <= x
gamma(x) + lgamma(k) + digamma(x) + lambertw(x) + lambertw(-k/50, -1) = ellipk(x/10) + ellipe(k/10)
gamma(0.5) + lgamma(3) + digamma(1) + lambertw(1) + lambertw(-0.1, -1) + ellipk(0.5) + ellipe(1) >= k
erfc(x) + normcdf(k) + xlogy(x, k) + xlogy(x, x) + xlogx(k) + expm1(x) + log1p(k) > cot(x) + sec(k)*csc(x)
erfc(1) + normcdf(1) + xlogy(0, 0) + xlogx(0) + expm1(1) + log1p(1) + cot(1) + sec(1)*csc(1) < hypot(x, 1)";

const FORMS: &str = "
const xs[i in 1..3] = i/2; const c = 1 - 2*im
integer n, m[1..2] in [-3, 9]; complex z, w[1..2] in [-1, 1] + [0, inf]*im start c; var x in [0.5, 2]
let f(t) = if 0 < t <= n and not ln(t) == 1 or z != 0 then interp(xs, [1, 0, 2], t) else sqrt(-t)
diff(diff(f(x)*x^n, x), x) = mod(m[1], 3) + arg(z)
diff(asin(z)^w[1], z)/conj(w[2]) = (if x > 1 then c else abs(z))^1.5 + real(z) - imag(z)^m[2]";

const WORDS: &str = "( ) [ ] , ; : .. ' = < >= != + - * / ^ ² ⁻ − ∞ π √ ∈ # // /* */ \\ \n \t \r \0 \u{feff} 0 1 -1 \
    0.5 1e999 1e-999 2147483647 -2147483648 9223372036854775807 18446744073709551615 #7ff0000000000000 \
    var const let for in by where if then else and or not sum prod mod min inf oo end function return \
    integer complex im diff interp chi conj real arg z o35 o21 o22 o34 o70 \
    x n i k f o54 o5 v9 V5 C0 J0 r b";

/// Changes a text at the edges of its words, where a change is likeliest to get far.
fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let mut word = || {
        let is_inside = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphanumeric);
        let (mut start, length) = (rng.usize(..=bytes.len()), bytes.len());
        while start > 0 && is_inside(start) && is_inside(start - 1) {
            start -= 1;
        }
        start..(start + 1..length).find(|&at| !is_inside(at) || !is_inside(start)).unwrap_or(length)
    };
    let (target, other) = (word(), word());
    let new_word = rng.choice(WORDS.split(' ').collect::<Vec<_>>()).unwrap().as_bytes().to_vec();
    let (replaced, replacement) = match rng.u8(..12) {
        0..4 => (target, new_word),
        4..6 => (target.start..target.start, new_word),
        6..8 => (target, bytes[other].to_vec()),
        8 => {
            (target.start..target.start, bytes[other.start..].iter().take(rng.usize(..60)).copied().collect())
        }
        9 => (target, vec![rng.u8(..)]),
        10 => (target, Vec::new()),
        _ => (target.start..bytes.len().min(target.start + rng.usize(..200)), Vec::new()),
    };
    bytes.splice(replaced, replacement);
}

/// Whether it is read. Every diagnostic must point into the text and render.
fn survives(name: &str, bytes: &[u8]) -> bool {
    let result = Source::from_bytes(name, bytes).and_then(|source| read(&source, &Options::new()));
    for diagnostic in result.as_ref().map_or_else(std::slice::from_ref, |parsed| &parsed.warnings) {
        assert!(diagnostic.line() <= bytes.len() + 1 && diagnostic.column() <= bytes.len() + 1);
        assert!(diagnostic.render(false).contains(&format!(
            "{name}:{}:{}",
            diagnostic.line(),
            diagnostic.column()
        )));
    }
    result.is_ok()
}

#[test]
fn no_mutation_causes_a_panic() {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(4000, |rounds| rounds.parse().unwrap());
    let texts = [load("testsuite/formats/version-1.eqs"), eqs(SPECIAL), eqs(FORMS), minibex(MINIBEX)];
    for seed in texts.into_iter().chain(["ranges.nl", "conditional.nl", "integer.nl"].map(sample)) {
        assert!(survives(seed.name(), seed.text().as_bytes()));
        let mut accepted = 0;
        for round in 0..rounds {
            let (mut rng, mut bytes) = (Rng::with_seed(round), seed.text().as_bytes().to_vec());
            (0..rng.u8(1..4)).for_each(|_| mutate(&mut bytes, &mut rng));
            let outcome = std::panic::catch_unwind(|| survives(seed.name(), &bytes));
            accepted +=
                u64::from(outcome.unwrap_or_else(|_| panic!("round {round}: {}", bytes.escape_ascii())));
        }
        // Otherwise the mutations would not reach the later stages, or would change nothing.
        assert!((rounds / 100..rounds * 3 / 4).contains(&accepted), "{}: {accepted}", seed.name());
    }
}
