//! The dual simplex method on a dense tableau, in SIMD, for small programs.
//!
//! Each row's activity is a variable too, so the rows read `basic = tableau * nonbasic` with no
//! right-hand side. Every variable has two finite bounds. Hence any basis is dual feasible, once each
//! nonbasic variable is put at the bound that its reduced cost prefers, and a new objective or new
//! bounds need no first phase.
//!
//! A vector holds one column of eight rows. So one pass over the tableau makes a pivot and measures every row for the
//! next, with no sum across the lanes and no branch.

mod chunk;

use allroots_interval::lanes::{self, Kernel, Simd, WIDTH};
use allroots_linear::LinearProgram;
use allroots_model::step::Stop;
use chunk::{Chunk, Keys, at, at_mut, lane_of};
use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use crate::scaled::{FEASIBILITY_TOLERANCE, PIVOT_TOLERANCE, Scaled, is_stopped, most_pivots};
use crate::{Backend, Outcome};

#[derive(Clone, Copy, Debug)]
enum Place {
    Row(usize),
    Column(usize),
}

/// The bounds of eight basic variables, and their values.
#[derive(Clone, Copy, Debug, Default)]
struct Band {
    middles: Chunk,
    radii: Chunk,
    values: Chunk,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DenseSimplex {
    /// The columns of the program, then its rows.
    variables: Vec<Scaled>,
    places: Vec<Place>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// For each band of eight rows, `width * WIDTH` columns. Those beyond the program's are zero.
    tableau: Vec<Chunk>,
    bands: Vec<Band>,
    /// The number of chunks in each of the lists below.
    width: usize,
    /// For each nonbasic variable: its reduced cost, its middle, its radius with the sign of the side that it is on,
    /// and its value.
    costs: Vec<Chunk>,
    middles: Vec<Chunk>,
    offsets: Vec<Chunk>,
    corner: Vec<Chunk>,
    /// The row that was last read. After an exchange it is the new pivot row, and in an infeasible program the ray.
    row: Vec<Chunk>,
    /// The keys of the ratio test.
    ratios: Vec<Chunk>,
    /// The row that cannot be brought within its bounds, and 1 if it is too high or -1 if too low.
    ray: Option<(usize, f64)>,
    multipliers: Vec<f64>,
    stop: Stop,
    pivots: u64,
    pivots_at_load: u64,
    work: u64,
}

impl DenseSimplex {
    fn copy_bounds(&mut self) {
        for (column, &index) in self.nonbasic.iter().enumerate() {
            *at_mut(&mut self.middles, column) = self.variables[index].middle;
            *at_mut(&mut self.offsets, column) =
                self.variables[index].radius.copysign(at(&self.offsets, column));
        }
        (0..self.basic.len()).for_each(|row| self.copy_bounds_of(row));
    }

    #[inline(always)]
    fn copy_bounds_of(&mut self, row: usize) {
        let (band, variable) = (&mut self.bands[row / WIDTH], &self.variables[self.basic[row]]);
        (band.middles.0[row % WIDTH], band.radii.0[row % WIDTH]) = (variable.middle, variable.radius);
    }

    #[inline(always)]
    fn solve<S: Simd>(&mut self, simd: S, objective: &[(usize, f64)], most_pivots: usize) -> Outcome {
        self.ray = None;
        self.price(simd, objective);
        let mut pivot = None;
        for count in 1..=most_pivots {
            self.work += 10 + (3 * self.width * self.bands.len() / 2) as u64;
            let violated = match pivot {
                None => self.most_violated(simd, None),
                Some((row, column, excess)) => {
                    self.exchange(simd, row, column, excess);
                    self.most_violated(simd, Some((row, column)))
                }
            };
            let Some((row, excess)) = violated else { return Outcome::Optimal };
            if count == most_pivots || is_stopped(count, &self.stop) {
                break;
            }
            self.read_row(simd, row);
            let Some(column) = self.ratio_test(simd, excess) else {
                self.ray = Some((row, excess.signum()));
                return Outcome::Infeasible;
            };
            pivot = Some((row, column, excess));
        }
        Outcome::Unfinished
    }

    #[inline(always)]
    fn read_row<S: Simd>(&mut self, simd: S, row: usize) {
        let (band, _) = self.tableau[row / WIDTH * self.width * WIDTH..].as_chunks::<WIDTH>();
        for (entries, columns) in self.row.iter_mut().zip(band) {
            entries.store(f64x8::from_fn(simd, |lane| columns[lane].0[row % WIDTH]));
        }
    }

    /// Writes the objective in the nonbasic variables, and puts each where it costs least.
    #[inline(always)]
    fn price<S: Simd>(&mut self, simd: S, objective: &[(usize, f64)]) {
        self.costs.fill(Chunk::default());
        for &(index, coefficient) in objective {
            let weight = coefficient / self.variables[index].scale;
            match self.places[index] {
                Place::Column(column) => *at_mut(&mut self.costs, column) += weight,
                Place::Row(row) => {
                    self.read_row(simd, row);
                    for (cost, entry) in self.costs.iter_mut().zip(&self.row) {
                        cost.store(cost.load(simd) + entry.load(simd) * weight);
                    }
                }
            }
        }
        for (offset, cost) in self.offsets.iter_mut().zip(&self.costs) {
            let (side, cost) = (offset.load(simd), cost.load(simd));
            offset.store(cost.simd_eq(0.0).select(side, side.copysign(-cost)));
        }
    }

    /// Computes the basic values, after updating the tableau for the `pivot` that has been [exchanged](Self::exchange).
    /// Returns the row that is farthest outside its bounds, measured in the cube of the nonbasic variables, and its
    /// signed excess.
    #[inline(always)]
    fn most_violated<S: Simd>(&mut self, simd: S, pivot: Option<(usize, usize)>) -> Option<(usize, f64)> {
        for ((end, middle), offset) in self.corner.iter_mut().zip(&self.middles).zip(&self.offsets) {
            end.store(middle.load(simd) + offset.load(simd));
        }
        let (zero, keys) = (f64x8::splat(simd, 0.0), Keys::for_chunks(self.bands.len()));
        let mut best = zero;
        let tableau = self.tableau.as_chunks_mut::<WIDTH>().0.chunks_exact_mut(self.width);
        for (k, (band, groups)) in self.bands.iter_mut().zip(tableau).enumerate() {
            // Every row gains a multiple of the new pivot row, and the old pivot row and column start from zero.
            let update = pivot.map(
                #[inline(always)]
                |(row, column)| {
                    let is_pivot = lane_of(simd, row, k);
                    let weights = std::mem::take(&mut groups.as_flattened_mut()[column]).load(simd);
                    (is_pivot, is_pivot.select(f64x8::splat(simd, 1.0), weights))
                },
            );
            // Two sums of each kind halve the chains of dependent additions.
            let (mut values, mut reach) = ([zero; 2], [zero; 2]);
            for (((group, new), ends), offsets) in
                groups.iter_mut().zip(&self.row).zip(&self.corner).zip(&self.offsets)
            {
                for (j, column) in group.iter_mut().enumerate() {
                    let mut entries = column.load(simd);
                    if let Some((is_pivot, weights)) = update {
                        entries = is_pivot.select(zero, entries) + weights * new.0[j];
                        column.store(entries);
                    }
                    values[j % 2] += entries * ends.0[j];
                    reach[j % 2] += (entries * offsets.0[j]).abs();
                }
            }
            band.values.store(values[0] + values[1]);
            let excess = (band.values.load(simd) - band.middles.load(simd)).abs() - band.radii.load(simd);
            let scores = keys.of(k, excess / (reach[0] + reach[1]));
            best = best.max(excess.simd_gt(FEASIBILITY_TOLERANCE).select(scores, zero));
        }
        let row = keys.position(Some(best.reduce_max()).filter(|&key| key > 0.0)?);
        let (band, lane) = (&self.bands[row / WIDTH], row % WIDTH);
        let deviation = band.values.0[lane] - band.middles.0[lane];
        Some((row, (deviation.abs() - band.radii.0[lane]).copysign(deviation)))
    }

    /// The long-step rule: the variables that can reduce the excess go to their other bound, the
    /// cheapest first, until one would overshoot. That one enters. `None` if all together fall short.
    #[inline(always)]
    fn ratio_test<S: Simd>(&mut self, simd: S, excess: f64) -> Option<usize> {
        let (never, keys) = (f64x8::splat(simd, f64::INFINITY), Keys::for_chunks(self.width));
        let (mut available, mut least) = (f64x8::splat(simd, 0.0), never);
        let columns = self.row.iter().zip(&self.offsets).zip(&self.costs);
        for (k, (ratio, ((entry, offset), cost))) in self.ratios.iter_mut().zip(columns).enumerate() {
            let entry = entry.load(simd);
            let relief = entry * offset.load(simd) * 2f64.copysign(excess);
            let helps = relief.simd_gt(PIVOT_TOLERANCE);
            // Among equal costs the small addition favours the largest pivot.
            ratio.store(helps.select(keys.of(k, (cost.load(simd).abs() + 1e-13) / entry.abs()), never));
            available = helps.select(available + relief, available);
            least = least.min(ratio.load(simd));
        }
        let mut left = excess.abs() - 0.5 * FEASIBILITY_TOLERANCE;
        if !(available.reduce_sum() >= left) {
            return None;
        }
        loop {
            let key = Some(least.reduce_min()).filter(|&key| key < f64::INFINITY)?;
            let column = keys.position(key);
            left -= 2.0 * (at(&self.row, column) * at(&self.offsets, column)).abs();
            if left <= 0.0 {
                for (offset, ratio) in self.offsets.iter_mut().zip(&self.ratios) {
                    offset.store(ratio.load(simd).simd_lt(key).select(-offset.load(simd), offset.load(simd)));
                }
                return Some(column);
            }
            least = never;
            for ratio in &self.ratios {
                least = ratio.load(simd).simd_gt(key).select(least.min(ratio.load(simd)), least);
            }
        }
    }

    /// Exchanges the two variables in all but the tableau, and solves the row that was read for the one that enters.
    /// The one that leaves goes to the bound that it had passed.
    #[inline(always)]
    fn exchange<S: Simd>(&mut self, simd: S, row: usize, column: usize, excess: f64) {
        let (leaving, entering) = (self.basic[row], self.nonbasic[column]);
        let (reciprocal, weight) = (1.0 / at(&self.row, column), at(&self.costs, column));
        for (k, (entry, cost)) in self.row.iter_mut().zip(&mut self.costs).enumerate() {
            let is_pivot = lane_of(simd, column, k);
            let new = is_pivot.select(f64x8::splat(simd, -1.0), entry.load(simd)) * -reciprocal;
            entry.store(new);
            cost.store(is_pivot.select(f64x8::splat(simd, 0.0), cost.load(simd)) + new * weight);
        }
        let Scaled { middle, radius, .. } = self.variables[leaving];
        let is_pivot = lane_of(simd, column, column / WIDTH);
        for (list, value) in [(&mut self.middles, middle), (&mut self.offsets, radius.copysign(excess))] {
            let chunk = &mut list[column / WIDTH];
            chunk.store(is_pivot.select(f64x8::splat(simd, value), chunk.load(simd)));
        }
        (self.basic[row], self.nonbasic[column]) = (entering, leaving);
        (self.places[entering], self.places[leaving]) = (Place::Row(row), Place::Column(column));
        self.copy_bounds_of(row);
        self.pivots += 1;
    }
}

struct Solve<'a> {
    simplex: &'a mut DenseSimplex,
    objective: &'a [(usize, f64)],
    most_pivots: usize,
}

impl Kernel for Solve<'_> {
    type Output = Outcome;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Outcome {
        self.simplex.solve(simd, self.objective, self.most_pivots)
    }
}

impl Backend for DenseSimplex {
    fn load(&mut self, program: &LinearProgram) {
        let (rows, columns) = (program.rows.row_count(), program.bounds.len());
        self.width = columns.div_ceil(WIDTH).max(1);
        let Self { costs, middles, offsets, corner, ratios, row, .. } = self;
        for list in [costs, middles, offsets, corner, ratios, row] {
            list.clear();
            list.resize(self.width, Chunk::default());
        }
        self.tableau.clear();
        self.tableau.resize(rows.next_multiple_of(WIDTH) * self.width, Chunk::default());
        self.bands.clear();
        self.bands.resize(rows.div_ceil(WIDTH), Band::default());
        self.nonbasic.clear();
        self.nonbasic.extend(0..columns);
        self.basic.clear();
        self.basic.extend(columns..columns + rows);
        Scaled::all(program, &mut self.variables);
        self.places.clear();
        self.places.extend((0..columns).map(Place::Column).chain((0..rows).map(Place::Row)));
        for row in 0..rows {
            let band = &mut self.tableau[row / WIDTH * self.width * WIDTH..];
            Scaled::row(program, &self.variables, row)
                .for_each(|(column, entry)| band[column].0[row % WIDTH] += entry);
        }
        self.copy_bounds();
        self.pivots_at_load = self.pivots;
        self.work += program.rows.entry_count() as u64;
    }

    /// Starts afresh when rounding errors have had time to gather or the scaling is out of date.
    fn update_bounds(&mut self, program: &LinearProgram) {
        let is_fresh = self.pivots - self.pivots_at_load < 200 + 20 * self.basic.len() as u64;
        if is_fresh && Scaled::update(program, &mut self.variables) {
            self.copy_bounds()
        } else {
            self.load(program)
        }
    }

    fn minimize(&mut self, objective: &[(usize, f64)]) -> Outcome {
        let most_pivots =
            if self.width == 0 { 0 } else { most_pivots(self.basic.len(), self.tableau.len() * WIDTH) };
        lanes::run(Solve { simplex: self, objective, most_pivots })
    }

    fn reprice(&mut self, objective: &[(usize, f64)]) {
        lanes::run(Solve { simplex: self, objective, most_pivots: 0 });
    }

    fn multipliers(&mut self) -> &[f64] {
        let (weights, sign) = match self.ray {
            Some((_, sign)) => (&self.row, sign),
            None => (&self.costs, 1.0),
        };
        let multiplier = |(variable, &place): (&Scaled, &Place)| match place {
            Place::Column(column) => sign * at(weights, column) * variable.scale,
            Place::Row(row) if self.ray == Some((row, sign)) => -sign * variable.scale,
            Place::Row(_) => 0.0,
        };
        self.multipliers.clear();
        self.multipliers
            .extend(self.variables.iter().zip(&self.places).skip(self.nonbasic.len()).map(multiplier));
        &self.multipliers
    }

    fn value(&self, column: usize) -> f64 {
        let variable = &self.variables[column];
        let scaled = match self.places[column] {
            Place::Row(row) => self.bands[row / WIDTH].values.0[row % WIDTH],
            Place::Column(position) => variable.middle + at(&self.offsets, position),
        };
        scaled / variable.scale
    }

    fn stop_on(&mut self, stop: &Stop) {
        self.stop = stop.clone();
    }

    fn pivots(&self) -> u64 {
        self.pivots
    }

    fn work(&self) -> u64 {
        self.work
    }
}
