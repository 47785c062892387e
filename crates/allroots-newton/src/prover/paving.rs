//! Proofs for systems with fewer equations than unknowns.

use allroots_interval::Interval;
use allroots_model::{Reason, Solution, Status};

use super::{Placement, Prover, Unproved};
use crate::linear::Square;

impl Prover {
    /// Tries to prove that the solutions in `bounds` form one sheet over some free variables, or,
    /// with no equations, that the whole box consists of solutions.
    ///
    /// The result is what to report for the box: `None` if it has no solution, and an undecided
    /// [`Reason::Edge`] box if the sheet is proved but touches a bound or an inequality.
    ///
    /// # Errors
    /// If neither is proved.
    pub fn pave(&mut self, bounds: &[Interval]) -> Result<Option<Solution>, Unproved> {
        if let Some(found) = self.on_slice(bounds, |slice, part| slice.pave(&part)) {
            return Ok(found?.map(|found| self.out_of_slice(found)));
        }
        if self.system.equations().is_empty() {
            return match self.placement(bounds) {
                Placement::Inside => Ok(Some(Solution::new(Status::Inner, bounds.to_vec()))),
                Placement::Touching => Err(Unproved),
                Placement::Outside => Ok(None),
            };
        }
        let sheet = self.enclose_sheet(bounds)?;
        Ok(match self.placement(&sheet) {
            Placement::Inside => {
                let mut solution = Solution::new(Status::Manifold, self.with_fixed_sides_clipped(sheet));
                let is_free =
                    |&j: &usize| self.square.positions[j].is_none() && !self.system.bounds()[j].is_point();
                solution.free = (0..bounds.len()).filter(is_free).collect();
                Some(solution)
            }
            Placement::Touching => Some(Solution::new(Status::Undecided(Reason::Edge), bounds.to_vec())),
            Placement::Outside => None,
        })
    }

    /// Krawczyk's test with the free variables as parameters, on a box that includes `bounds`.
    fn enclose_sheet(&mut self, bounds: &[Interval]) -> Result<Vec<Interval>, Unproved> {
        self.centre.iter_mut().zip(bounds).for_each(|(x, side)| *x = side.mid());
        self.real.evaluate(&self.centre);
        // A dependent side is inflated, so a variable on its bound is better left free.
        let weight = |(side, whole): (&Interval, &Interval)| {
            (side.width() + 1e-6 * side.magnitude()).clamp(1e-100, 1e100)
                * if side.is_interior(*whole) { 1.0 } else { 0.05 }
        };
        let weights: Vec<_> = bounds.iter().zip(self.system.bounds()).map(weight).collect();
        self.square = Square::best_conditioned(
            self.real.jacobian(),
            self.system.equations(),
            &weights,
            1e-14,
            &self.stop,
        );
        if self.square.size() < self.system.equations().len() {
            return Err(Unproved);
        }
        self.newton(bounds)?;
        self.radii
            .iter_mut()
            .zip(bounds)
            .zip(&self.centre)
            .for_each(|((radius, side), &x)| *radius = side.radius_from(x));
        self.inflate(bounds)?;
        Ok(self.image())
    }
}
