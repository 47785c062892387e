//! Property tests of the kernel, at random and at the edges of the doubles.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make a run longer and different.

mod arithmetic;
mod exact;
mod functions;
mod lanes;
#[cfg(feature = "inari")]
mod mpfr;
mod samples;
mod special;
