//! Lists of numbers that are stored as whole vectors.

use allroots_interval::lanes::{Simd, WIDTH};
use fearless_simd::prelude::*;
use fearless_simd::{f64x8, mask64x8, u64x8};

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(super) struct Chunk(pub(super) [f64; WIDTH]);

impl Chunk {
    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S) -> f64x8<S> {
        f64x8::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub(super) fn store<S: Simd>(&mut self, values: f64x8<S>) {
        values.store_array(&mut self.0);
    }
}

#[inline(always)]
pub(super) fn at(chunks: &[Chunk], index: usize) -> f64 {
    chunks[index / WIDTH].0[index % WIDTH]
}

#[inline(always)]
pub(super) fn at_mut(chunks: &mut [Chunk], index: usize) -> &mut f64 {
    &mut chunks[index / WIDTH].0[index % WIDTH]
}

/// The lane of chunk number `chunk` that holds this index, or none if another chunk does.
#[inline(always)]
pub(super) fn lane_of<S: Simd>(simd: S, index: usize, chunk: usize) -> mask64x8<S> {
    mask64x8::from_bitmask(simd, u64::from(index / WIDTH == chunk) << (index % WIDTH))
}

/// Numbers that carry their position in their last bits. No two are then equal, and the least or the greatest of
/// them says where it is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Keys {
    position_bits: u64,
}

impl Keys {
    /// It stands in for infinity and NaN, whose last bits are not free.
    const GREATEST: f64 = 1e300;

    #[inline(always)]
    pub(super) fn for_chunks(count: usize) -> Self {
        Self { position_bits: (count * WIDTH).next_power_of_two() as u64 - 1 }
    }

    /// The keys of positive numbers.
    #[inline(always)]
    pub(super) fn of<S: Simd>(self, chunk: usize, numbers: f64x8<S>) -> f64x8<S> {
        let capped =
            numbers.simd_lt(Self::GREATEST).select(numbers, f64x8::splat(numbers.simd, Self::GREATEST));
        let positions = u64x8::from_fn(numbers.simd, |lane| lane as u64) + (chunk * WIDTH) as u64;
        f64x8::from_bits((capped.to_bits() & !self.position_bits) | positions)
    }

    #[inline(always)]
    pub(super) fn position(self, key: f64) -> usize {
        (key.to_bits() & self.position_bits) as usize
    }
}
