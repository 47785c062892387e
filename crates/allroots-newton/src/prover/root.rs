//! The proof of a regular root: Newton, inflation, Krawczyk, refinement and isolation.

use allroots_interval::{Interval, Regularity, boxes};
use allroots_model::{Reason, Solution, SparseRows, Status};

use super::lifted::lift_point;
use super::{Prover, Unproved, simplest};
use crate::krawczyk::{image_side, proves_contraction};
use crate::linear::Square;

/// A side around zero that is narrower than this is refined further only if Newton's method would leave zero.
const NEGLIGIBLE_WIDTH: f64 = 1e-20;

impl Prover {
    /// Tries to prove that `bounds` holds at most one zero of the equations, and to enclose it.
    /// It needs at least as many equations as unknowns.
    ///
    /// The result is what to report for the box: `None` if it has no solution. The root may lie
    /// just outside `bounds`, and is then reported all the same.
    ///
    /// # Errors
    /// If no regular root is found near the box, or the box is too large to isolate it.
    pub fn settle(&mut self, bounds: &[Interval]) -> Result<Option<Solution>, Unproved> {
        if let Some(found) = self.on_slice(bounds, |slice, part| slice.settle(&part)) {
            return Ok(found?.map(|found| self.out_of_slice(found)));
        }
        if let Some(lifted) = &mut self.lifted {
            let root = lifted.settle(&self.system.lift(bounds))?;
            return root.map(|root| self.lower(root, bounds)).transpose();
        }
        self.centre.iter_mut().zip(bounds).for_each(|(x, side)| *x = side.mid());
        let enclosure = self.find_root(bounds)?;
        let mut isolation = self.trial.clone();
        boxes::extend(&mut isolation, bounds);
        if !self.is_injective(&isolation) {
            return Err(Unproved);
        }
        let enclosure = self.refine_with_traces(enclosure);
        Ok(self.report(enclosure, isolation))
    }

    /// Runs Newton's method from `start`, staying near `region`, and proves the root that it finds.
    /// The result is as for [`settle`](Self::settle), but says nothing of the rest of `region`.
    ///
    /// # Errors
    /// If it finds no regular root.
    ///
    /// # Panics
    /// Unless `start` has one entry for each variable.
    pub fn prove_near(&mut self, start: &[f64], region: &[Interval]) -> Result<Option<Solution>, Unproved> {
        self.centre.copy_from_slice(start);
        if self.has_wholes {
            let (mut start, mut region) = (start.to_vec(), region.to_vec());
            for (j, _) in self.system.variables().iter().enumerate().filter(|(_, x)| x.is_whole()) {
                start[j] = start[j].round();
                region[j] = start[j].into();
            }
            if let Some(found) = self.on_slice(&region, |slice, part| slice.prove_near(&start, &part)) {
                return Ok(found?.map(|found| self.out_of_slice(found)));
            }
        }
        if let Some(lifted) = &mut self.lifted {
            let root = lifted.prove_near(&lift_point(&self.system, start), &self.system.lift(region))?;
            return root.map(|root| self.lower(root, &[])).transpose();
        }
        let enclosure = self.find_root(region)?;
        let isolation = self.trial.clone();
        let enclosure = self.refine_with_traces(enclosure);
        Ok(self.report(enclosure, isolation))
    }

    /// Refines the enclosure of the one zero, and again in relative terms if it has traces.
    fn refine_with_traces(&mut self, enclosure: Vec<Interval>) -> Vec<Interval> {
        let enclosure = self.refine(enclosure);
        if self.has_blurred_traces(&enclosure) { self.sharpen_traces(enclosure) } else { enclosure }
    }

    /// With more equations than unknowns, the zero is one of a square part of the system, and only
    /// exact arithmetic can show that it satisfies the rest.
    fn report(&mut self, enclosure: Vec<Interval>, isolation: Vec<Interval>) -> Option<Solution> {
        let root = self.classify(enclosure, isolation)?;
        if self.system.equations().len() > self.square.size() && !self.is_exactly_zero() {
            return Some(Solution::new(Status::Undecided(Reason::Overdetermined), root.enclosure));
        }
        Some(root)
    }

    /// Encloses a zero of the square part near the centre. It is the only one in `self.trial`.
    fn find_root(&mut self, region: &[Interval]) -> Result<Vec<Interval>, Unproved> {
        let (equations, n) = (self.system.equations(), region.len());
        if equations.len() > n {
            self.real.evaluate(&self.centre);
            let weights: Vec<_> = region.iter().map(|side| side.magnitude().clamp(1e-8, 1e100)).collect();
            self.square =
                Square::best_conditioned(self.real.jacobian(), equations, &weights, 1e-14, &self.stop);
        } else if equations.len() == n && self.square.size() < n {
            self.square = Square::new(equations.to_vec(), (0..n).collect(), n);
        }
        if equations.len() < n || self.square.size() < n {
            return Err(Unproved);
        }
        self.newton(region)?;
        self.radii.fill(0.0);
        if self.inflate(region).is_ok() {
            return Ok(self.image());
        }
        // The rounding errors of the large components may have taken a trace out of a function's domain.
        let is_trace = |(x, step): (&f64, &f64)| x.abs() < 1e-12 && step.abs() < 1e-12;
        let has_traces = n > 1 && !self.is_uncertain && self.centre.iter().zip(&self.step).any(is_trace);
        if has_traces && self.has_blurred_traces(&self.trial) {
            self.find_root_with_traces(region)
        } else {
            Err(Unproved)
        }
    }

    /// Moves the dependent variables of the centre toward a zero, and prepares the operator there.
    pub(super) fn newton(&mut self, region: &[Interval]) -> Result<(), Unproved> {
        let (mut previous, mut slow_steps) = (f64::INFINITY, 0);
        for _ in 0..30 {
            self.real.evaluate(&self.centre);
            // Close to the root the last factors serve as well as new ones.
            if previous > 1e-7 && !self.factors.factor(self.real.jacobian(), &self.square) {
                return Err(Unproved);
            }
            let length = self.newton_step(region);
            let is_near = |(&x, side): (&f64, &Interval)| {
                (x - side.clamp(x)).abs() <= 2.0 * side.width() + 1e-4 * x.abs().max(1.0)
            };
            if !length.is_finite()
                || self.stop.is_raised()
                || !(self.is_uncertain || self.centre.iter().zip(region).all(is_near))
            {
                return Err(Unproved);
            }
            slow_steps += usize::from(length > 0.4 * previous);
            if length < 1e-12 || slow_steps > 2 {
                break;
            }
            previous = length;
        }
        self.real.evaluate(&self.centre);
        self.operator.prepare(&mut self.factors, self.real.jacobian(), &self.square);
        if self.has_kinks {
            let blurred = self.centre.iter().map(|&x| x + Interval::symmetric(1e-13 * x.abs() + 1e-300));
            self.trial.iter_mut().zip(blurred).for_each(|(side, blurred)| *side = blurred);
            if self.enclosed.evaluate(&self.trial) == Regularity::Continuous {
                self.precondition_by_midpoint();
            }
        }
        Ok(())
    }

    /// One step from the residuals in `self.real`. Returns its length, relative to the point or the region.
    fn newton_step(&mut self, region: &[Interval]) -> f64 {
        self.step.clear();
        self.step.extend(self.square.rows.iter().map(|&row| self.real.residual(row)));
        self.factors.solve(&mut self.step);
        let mut length = 0.0;
        for (&j, step) in self.square.columns.iter().zip(&self.step) {
            self.centre[j] -= step;
            let relative = step.abs() / (self.centre[j].abs() + region[j].width().min(1.0) + 1e-300);
            length = if relative.is_nan() { f64::INFINITY } else { relative.max(length) };
        }
        length
    }

    /// Grows the dependent radii until Krawczyk's test holds. Free variables range over `region`.
    ///
    /// Krawczyk and Moore: let `f` be continuous on the box `centre ± r`, with all its difference
    /// quotients in `J`. If `|C f(centre)| + |I - C J| r < r`, then `x - C f(x)` maps the box into its
    /// interior and contracts it, so `f` has exactly one zero there, for each value of the free
    /// variables and of the uncertain constants.
    pub(super) fn inflate(&mut self, region: &[Interval]) -> Result<(), Unproved> {
        if !self.enclose_at_centre() {
            return Err(Unproved);
        }
        self.operator.shifts(&self.enclosed, &self.square, &mut self.shifts);
        self.trial.copy_from_slice(region);
        self.spreads.clear();
        self.spreads.resize(self.square.size(), 0.0);
        for attempt in 0..24 {
            // Wide boxes need a close fit; tiny ones only need to clear the rounding errors.
            let growth = if attempt < 12 { 1.1 } else { 4.0 };
            for (i, &j) in self.square.columns.iter().enumerate() {
                let needed = growth * (self.shifts[i].magnitude() + self.spreads[i])
                    + 2.0 * f64::EPSILON * self.centre[j].abs()
                    + 1e-300;
                self.radii[j] = if needed < self.radii[j] { self.radii[j] } else { needed };
                self.trial[j] = self.centre[j] + Interval::symmetric(self.radii[j]);
            }
            if !self.trial.iter().all(|side| side.is_finite())
                || attempt > 0 && self.stop.is_raised()
                || !self.enclosed.evaluate(&self.trial).is_continuous()
            {
                break;
            }
            self.operator.spreads(self.enclosed.jacobian(), &self.square, &self.radii, &mut self.spreads);
            let fits = |(i, &j): (usize, &usize)| {
                (self.shifts[i] + Interval::symmetric(self.spreads[i]))
                    .is_interior(Interval::symmetric(self.radii[j]))
            };
            if self.square.columns.iter().enumerate().all(fits) {
                return Ok(());
            }
        }
        Err(Unproved)
    }

    /// The trial box, with each dependent side cut down to its image under Krawczyk's operator. The
    /// image holds every zero that the trial box does.
    pub(super) fn image(&self) -> Vec<Interval> {
        let mut image = self.trial.clone();
        for (i, &j) in self.square.columns.iter().enumerate() {
            image[j] = image[j].intersect(image_side(
                self.centre[j],
                self.shifts[i],
                Interval::symmetric(self.spreads[i]),
            ));
        }
        image
    }

    /// Whether the square part has at most one zero in `region`, for each value of the constants.
    ///
    /// If `|I - C J| v < v` for some `v > 0`, every matrix in `J` is regular (Perron and Frobenius).
    /// Two zeros would put their difference in the kernel of one.
    pub(super) fn is_injective(&mut self, region: &[Interval]) -> bool {
        if let Some(lifted) = &mut self.lifted {
            return lifted.is_injective(&self.system.lift(region));
        }
        let regularity = self.enclosed.evaluate(region);
        if !regularity.is_continuous() {
            return false;
        }
        if regularity < Regularity::Smooth {
            self.precondition_by_midpoint();
        }
        let jacobian = self.enclosed.jacobian();
        self.radii.iter_mut().zip(region).for_each(|(weight, side)| *weight = side.width() + 1e-300);
        for _ in 0..10 {
            self.operator.spreads(jacobian, &self.square, &self.radii, &mut self.spreads);
            let pairs =
                self.square.columns.iter().zip(&self.spreads).map(|(&j, &spread)| (self.radii[j], spread));
            if !pairs.clone().any(|(weight, spread)| spread < weight) || self.stop.is_raised() {
                return false;
            }
            if pairs.len() == region.len() && proves_contraction(pairs) {
                return true;
            }
            self.square
                .columns
                .iter()
                .zip(&self.spreads)
                .for_each(|(&j, spread)| self.radii[j] = 0.25 * self.radii[j] + spread);
        }
        false
    }

    /// Across a kink the Jacobian at a point is that of one side, and fits the other badly. This
    /// prepares the operator for the middle of the Jacobian on the box that was last evaluated, or
    /// returns `false` and leaves it as it was.
    pub(super) fn precondition_by_midpoint(&mut self) -> bool {
        let (enclosures, mut middle) = (self.enclosed.jacobian(), SparseRows::default());
        (0..enclosures.row_count())
            .for_each(|row| middle.push_row(enclosures.row(row).map(|(j, entry)| (j, entry.mid()))));
        let is_factored = self.factors.factor(&middle, &self.square);
        if is_factored {
            self.operator.prepare(&mut self.factors, &middle, &self.square);
        }
        is_factored
    }

    /// The image of a box on which the system is continuous. The centre must lie in it, and the radii
    /// must reach its ends.
    pub(super) fn contract_once(&mut self, region: &[Interval]) -> Vec<Interval> {
        self.enclose_at_centre();
        self.operator.shifts(&self.enclosed, &self.square, &mut self.shifts);
        self.trial.copy_from_slice(region);
        self.enclosed.evaluate(&self.trial);
        self.operator.spreads(self.enclosed.jacobian(), &self.square, &self.radii, &mut self.spreads);
        self.image()
    }

    /// Shrinks an enclosure of the one zero, down to a point if that is exactly a zero.
    fn refine(&mut self, mut enclosure: Vec<Interval>) -> Vec<Interval> {
        for _ in 0..if self.is_uncertain { 20 } else { 12 } {
            self.trial.iter_mut().zip(&enclosure).for_each(|(point, &side)| *point = simplest(side).into());
            if self.enclosed.evaluate(&self.trial).is_continuous() && self.is_exactly_zero() {
                return self.trial.clone();
            }
            let is_tight = |side: &Interval| side.width() <= 16.0 * f64::EPSILON * side.magnitude();
            // A stop cuts the refinement of large systems only, so that small ones give the same digits.
            if enclosure.iter().all(is_tight) || enclosure.len() > 500 && self.stop.is_raised() {
                break;
            }
            let is_around_zero = |side: &Interval| side.contains(0.0) && side.width() < NEGLIGIBLE_WIDTH;
            for ((x, radius), side) in self.centre.iter_mut().zip(&mut self.radii).zip(&enclosure) {
                *x = if is_around_zero(side) { 0.0 } else { side.mid() };
                *radius = side.radius_from(*x);
            }
            // Newton's method may have stopped early, leaving a preconditioner from far away.
            let is_wide = enclosure.iter().any(|side| side.width() > 1e-8 * side.magnitude() + 1e-14);
            if is_wide && !self.is_uncertain {
                self.real.evaluate(&self.centre);
                if self.factors.factor(self.real.jacobian(), &self.square) {
                    self.operator.prepare(&mut self.factors, self.real.jacobian(), &self.square);
                }
            }
            let image = self.contract_once(&enclosure);
            let enough = if self.is_uncertain {
                0.001
            } else if is_wide {
                0.1
            } else {
                0.75
            };
            // The side of a component that is exactly zero would shrink until it underflows.
            let stays_zero =
                |i: usize, j: usize| is_around_zero(&enclosure[j]) && self.shifts[i].magnitude() < 1e-290;
            let mut columns = self.square.columns.iter().enumerate();
            let has_gained =
                columns.any(|(i, &j)| image[j].share_lost_from(enclosure[j]) > enough && !stays_zero(i, j));
            enclosure = image;
            if !has_gained {
                break;
            }
        }
        enclosure
    }
}
