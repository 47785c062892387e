//! The dual simplex method on a dense tableau, in SIMD, for small programs.
//!
//! Each row's activity is a variable too, so the rows read `basic = tableau * nonbasic` with no
//! right-hand side. Every variable has two finite bounds. Hence any basis is dual feasible, once each
//! nonbasic variable is put at the bound that its reduced cost prefers, and a new objective or new
//! bounds need no first phase.

use allroots_interval::lanes::{self, Kernel, Simd, WIDTH};
use allroots_linear::LinearProgram;
use allroots_model::step::Stop;
use fearless_simd::f64x8;
use fearless_simd::prelude::*;

use crate::scaled::{FEASIBILITY_TOLERANCE, PIVOT_TOLERANCE, Scaled, is_stopped, most_pivots};
use crate::{Backend, Outcome};

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
struct Chunk([f64; WIDTH]);

impl Chunk {
    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> f64x8<S> {
        f64x8::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    fn store<S: Simd>(&mut self, values: f64x8<S>) {
        values.store_array(&mut self.0);
    }
}

#[inline(always)]
fn at(chunks: &[Chunk], index: usize) -> f64 {
    chunks[index / WIDTH].0[index % WIDTH]
}

#[inline(always)]
fn at_mut(chunks: &mut [Chunk], index: usize) -> &mut f64 {
    &mut chunks[index / WIDTH].0[index % WIDTH]
}

#[derive(Clone, Copy, Debug)]
enum Place {
    Row(usize),
    Column(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DenseSimplex {
    /// The columns of the program, then its rows.
    variables: Vec<Scaled>,
    places: Vec<Place>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
    /// `width` chunks for each basic variable.
    tableau: Vec<Chunk>,
    width: usize,
    /// For each nonbasic variable: its reduced cost, its middle, and its radius with the sign of
    /// the side that it is on.
    costs: Vec<Chunk>,
    middles: Vec<Chunk>,
    offsets: Vec<Chunk>,
    /// The values of the nonbasic and of the basic variables.
    corner: Vec<Chunk>,
    values: Vec<f64>,
    ratios: Vec<Chunk>,
    pivot_row: Vec<Chunk>,
    /// The row that cannot be brought within its bounds, and 1 if it is too high or -1 if too low.
    ray: Option<(usize, f64)>,
    multipliers: Vec<f64>,
    stop: Stop,
    pivots: u64,
    pivots_at_load: u64,
    work: u64,
}

impl DenseSimplex {
    fn row(&self, row: usize) -> &[Chunk] {
        &self.tableau[row * self.width..][..self.width]
    }

    fn copy_bounds(&mut self) {
        for (column, &index) in self.nonbasic.iter().enumerate() {
            *at_mut(&mut self.middles, column) = self.variables[index].middle;
            *at_mut(&mut self.offsets, column) =
                self.variables[index].radius.copysign(at(&self.offsets, column));
        }
    }

    #[inline(always)]
    fn solve<S: Simd>(&mut self, simd: S, objective: &[(usize, f64)], most_pivots: usize) -> Outcome {
        self.ray = None;
        self.price(simd, objective);
        for count in 0..most_pivots {
            if is_stopped(count, &self.stop) {
                break;
            }
            self.work += (2 * self.width * (self.basic.len() + 8)) as u64 / 8 + self.basic.len() as u64;
            let Some((row, excess)) = self.most_violated(simd) else { return Outcome::Optimal };
            let Some(column) = self.ratio_test(simd, row, excess) else {
                self.ray = Some((row, excess.signum()));
                return Outcome::Infeasible;
            };
            self.pivot(simd, row, column, excess);
        }
        Outcome::Unfinished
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
                    for (cost, entry) in self.costs.iter_mut().zip(&self.tableau[row * self.width..]) {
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

    /// Computes the basic values. Returns the row that is farthest outside its bounds, measured in
    /// the cube of the nonbasic variables, and its signed excess.
    #[inline(always)]
    fn most_violated<S: Simd>(&mut self, simd: S) -> Option<(usize, f64)> {
        let (mut chosen, mut best) = (None, 0.0);
        for ((end, middle), offset) in self.corner.iter_mut().zip(&self.middles).zip(&self.offsets) {
            end.store(middle.load(simd) + offset.load(simd));
        }
        for (row, entries) in self.tableau.chunks_exact(self.width).enumerate() {
            let mut sum = f64x8::splat(simd, 0.0);
            for (entry, end) in entries.iter().zip(&self.corner) {
                sum += entry.load(simd) * end.load(simd);
            }
            let (value, variable) = (sum.reduce_sum(), &self.variables[self.basic[row]]);
            self.values[row] = value;
            let excess = (value - variable.middle).abs() - variable.radius;
            if excess > FEASIBILITY_TOLERANCE {
                let mut reach = f64x8::splat(simd, 0.0);
                for (entry, offset) in entries.iter().zip(&self.offsets) {
                    reach += (entry.load(simd) * offset.load(simd)).abs();
                }
                let score = excess / reach.reduce_sum();
                if score > best {
                    (chosen, best) = (Some((row, excess.copysign(value - variable.middle))), score);
                }
            }
        }
        chosen
    }

    /// The long-step rule: the variables that can reduce the excess go to their other bound, the
    /// cheapest first, until one would overshoot. That one enters. `None` if all together fall short.
    #[inline(always)]
    fn ratio_test<S: Simd>(&mut self, simd: S, row: usize, excess: f64) -> Option<usize> {
        let entries = &self.tableau[row * self.width..][..self.width];
        let (never, zero) = (f64x8::splat(simd, f64::INFINITY), f64x8::splat(simd, 0.0));
        let mut available = zero;
        for (((ratio, entry), offset), cost) in
            self.ratios.iter_mut().zip(entries).zip(&self.offsets).zip(&self.costs)
        {
            let entry = entry.load(simd);
            let relief = entry * offset.load(simd) * 2f64.copysign(excess);
            let helps = relief.simd_gt(PIVOT_TOLERANCE);
            // Among equal costs the small addition favours the largest pivot.
            ratio.store(helps.select((cost.load(simd).abs() + 1e-13) / entry.abs(), never));
            available += helps.select(relief, zero);
        }
        let mut left = excess.abs() - 0.5 * FEASIBILITY_TOLERANCE;
        if !(available.reduce_sum() >= left) {
            return None;
        }
        loop {
            let mut least = never;
            for ratio in &self.ratios {
                least = least.min(ratio.load(simd));
            }
            let least = least.reduce_min();
            let mut column = None;
            for (chunk, ratio) in self.ratios.iter().enumerate() {
                let hits = ratio.load(simd).simd_eq(least).to_bitmask();
                column =
                    if hits != 0 { Some(chunk * WIDTH + hits.trailing_zeros() as usize) } else { column };
            }
            let column = column.filter(|_| least < f64::INFINITY)?;
            let offset = at_mut(&mut self.offsets, column);
            left -= 2.0 * (at(entries, column) * *offset).abs();
            if left <= 0.0 {
                return Some(column);
            }
            *offset = -*offset;
            *at_mut(&mut self.ratios, column) = f64::INFINITY;
        }
    }

    /// Exchanges the two variables. The one that leaves goes to the bound that it had passed.
    #[inline(always)]
    fn pivot<S: Simd>(&mut self, simd: S, row: usize, column: usize, excess: f64) {
        let reciprocal = 1.0 / at(self.row(row), column);
        let (chunk, lane) = (column / WIDTH, 1 << (column % WIDTH));
        let lane = fearless_simd::mask64x8::from_bitmask(simd, lane);
        for (k, (new, old)) in self.pivot_row.iter_mut().zip(&self.tableau[row * self.width..]).enumerate() {
            let scaled = old.load(simd) * -reciprocal;
            new.store(if k == chunk { lane.select(f64x8::splat(simd, reciprocal), scaled) } else { scaled });
        }
        for entries in self.tableau.chunks_exact_mut(self.width).chain([&mut self.costs[..]]) {
            let weight = at(entries, column);
            if weight != 0.0 {
                let cleared = lane.select(f64x8::splat(simd, 0.0), entries[chunk].load(simd));
                entries[chunk].store(cleared);
                for (entry, pivot) in entries.iter_mut().zip(&self.pivot_row) {
                    entry.store(entry.load(simd) + pivot.load(simd) * weight);
                }
            }
        }
        self.tableau[row * self.width..][..self.width].copy_from_slice(&self.pivot_row);
        let (leaving, entering) = (self.basic[row], self.nonbasic[column]);
        (self.basic[row], self.nonbasic[column]) = (entering, leaving);
        (self.places[entering], self.places[leaving]) = (Place::Row(row), Place::Column(column));
        *at_mut(&mut self.middles, column) = self.variables[leaving].middle;
        *at_mut(&mut self.offsets, column) = self.variables[leaving].radius.copysign(excess);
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
        let Self { costs, middles, offsets, corner, ratios, pivot_row, .. } = self;
        for list in [costs, middles, offsets, corner, ratios, pivot_row] {
            list.clear();
            list.resize(self.width, Chunk::default());
        }
        self.tableau.clear();
        self.tableau.resize(rows * self.width, Chunk::default());
        self.values.resize(rows, 0.0);
        self.nonbasic.clear();
        self.nonbasic.extend(0..columns);
        self.basic.clear();
        self.basic.extend(columns..columns + rows);
        Scaled::all(program, &mut self.variables);
        self.places.clear();
        self.places.extend((0..columns).map(Place::Column).chain((0..rows).map(Place::Row)));
        for (row, entries) in self.tableau.chunks_exact_mut(self.width).enumerate() {
            Scaled::row(program, &self.variables, row)
                .for_each(|(column, entry)| *at_mut(entries, column) += entry);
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
            Some((row, sign)) => (&self.tableau[row * self.width..], sign),
            None => (&self.costs[..], 1.0),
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
            Place::Row(row) => self.values[row],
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
