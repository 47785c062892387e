//! The built-in simplex on programs whose bounds change.

use allroots_lp::DualSimplex;
use fastrand::Rng;

use crate::programs::{KINDS, Problem, assert_agree};

/// A solve from the last basis must prove what a fresh one does, also where the program has lost its last point.
#[test]
fn a_warm_simplex_agrees_with_a_cold_one() {
    let (rng, mut warm) = (&mut Rng::with_seed(5), DualSimplex::default());
    for kind in KINDS.into_iter().cycle().take(6000) {
        let (rows, columns) = (rng.usize(1..=25), rng.usize(1..=12));
        let mut problem = Problem::new(rng, kind, rows, columns);
        for round in 0..5 {
            let cold = problem.proved_minimum(&mut DualSimplex::default(), false);
            assert_agree(problem.proved_minimum(&mut warm, round > 0), cold, &problem);
            problem = problem.varied(rng);
        }
    }
}
