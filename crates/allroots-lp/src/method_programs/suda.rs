//! The LP test, and the LP narrowing of Suda and Yamamura (section 4).

use allroots_interval::Interval;
use allroots_model::System;
use allroots_model::step::{NoSolution, Stop};

use crate::{Backend, Outcome, SafeBound, SeparableForm};

/// An end is halved this often at most. The paper goes on until a slice is excluded, which never
/// happens beside a root. On its examples, more halvings save no box.
const MOST_HALVINGS: usize = 3;

/// Tests and narrows boxes with the [`SeparableForm`] of a system. Its matrix is constant, so every
/// program after the first starts from the basis of the one before.
///
/// ```
/// use allroots_lp::{DualSimplex, SeparableLp};
/// use allroots_model::Builder;
/// use allroots_model::step::Stop;
///
/// let builder = Builder::new();
/// let (x, y) = (builder.variable("x", 0, 2), builder.variable("y", 0, 2));
/// builder.equal(x.exp() + y, 3);
/// builder.equal(x.exp() - y, 1);
/// let system = builder.build()?;
///
/// let mut bounds = system.bounds().to_vec();
/// SeparableLp::new(&system, DualSimplex::default()).narrow(&mut bounds, &Stop::new())?;
/// assert!(bounds[0].contains(2f64.ln()) && bounds[0].width() < 1.0 && bounds[1].width() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SeparableLp<B> {
    form: SeparableForm,
    backend: B,
    safe: SafeBound,
    solves: u64,
}

impl<B: Backend> SeparableLp<B> {
    /// For `system`, with the programs solved by `backend`.
    pub fn new(system: &System, backend: B) -> Self {
        Self { form: SeparableForm::new(system), backend, safe: SafeBound::default(), solves: 0 }
    }

    /// The LP test, which asks only whether the program has a point.
    ///
    /// # Errors
    /// If the box is proved to hold no solution.
    ///
    /// # Panics
    /// If `bounds` has fewer sides than there are variables.
    pub fn test(&mut self, bounds: &[Interval]) -> Result<(), NoSolution> {
        self.solve(bounds, &[]).map(drop)
    }

    /// Narrows both ends of each side in turn. It returns early, with less narrowed, if `stop` is
    /// raised or the back end fails.
    ///
    /// # Errors
    /// If the box is proved to hold no solution.
    ///
    /// # Panics
    /// Unless `bounds` has one side for each variable.
    pub fn narrow(&mut self, bounds: &mut [Interval], stop: &Stop) -> Result<(), NoSolution> {
        self.backend.stop_on(stop);
        for (variable, sign) in (0..bounds.len()).flat_map(|variable| [(variable, 1.0), (variable, -1.0)]) {
            if stop.is_raised() || !self.narrow_end(bounds, variable, sign)? {
                break;
            }
        }
        Ok(())
    }

    /// The number of programs solved so far.
    pub fn solves(&self) -> u64 {
        self.solves
    }

    /// The back end.
    pub fn backend(&self) -> &B {
        &self.backend
    }

    /// Raises the lower end of `sign * variable`: to its minimum over the box, then over the lower
    /// half of what is left, and so on until a slice is excluded. No solution lies before the slice,
    /// so a bound for the slice is one for the box. `false` if the back end gave up.
    fn narrow_end(
        &mut self,
        bounds: &mut [Interval],
        variable: usize,
        sign: f64,
    ) -> Result<bool, NoSolution> {
        let signed = |side: Interval| if sign > 0.0 { side } else { -side };
        let mut slice = signed(bounds[variable]);
        let (far_end, mut has_worked) = (slice.hi(), true);
        for halvings in 0..=MOST_HALVINGS {
            bounds[variable] = signed(slice);
            let Some(least) = self.minimum(bounds, variable, sign) else {
                has_worked = false;
                break;
            };
            if halvings == 0 && least > far_end.min(f64::MAX) {
                return Err(NoSolution);
            }
            let near_end = slice.clamp(least);
            let middle = Interval::new(near_end, slice.hi()).part_way(0.5);
            let is_last = !(near_end < middle && middle < slice.hi());
            slice = Interval::new(near_end, middle.max(near_end));
            if is_last {
                break;
            }
        }
        bounds[variable] = signed(Interval::new(slice.lo(), far_end));
        Ok(has_worked)
    }

    /// A proved lower bound on `sign * variable` at the solutions in the box, which is infinite if
    /// there are none. `None` if the back end gave up.
    fn minimum(&mut self, bounds: &[Interval], variable: usize, sign: f64) -> Option<f64> {
        let objective = [(variable, sign)];
        match self.solve(bounds, &objective) {
            Err(NoSolution) => Some(f64::INFINITY),
            Ok(Outcome::Unfinished) => None,
            Ok(Outcome::Optimal) if self.form.is_bounded(variable) && self.has_left_end(variable, sign) => {
                Some(self.safe.lower_bound(self.form.program(), &objective, self.backend.multipliers()))
            }
            Ok(_) => Some(f64::NEG_INFINITY),
        }
    }

    /// A minimum at the end of the range is not worth proving.
    fn has_left_end(&self, variable: usize, sign: f64) -> bool {
        let side = self.form.program().bounds[variable];
        let end = if sign > 0.0 { side.lo() } else { side.hi() };
        sign * (self.backend.value(variable) - end) > 1e-9 * side.width()
    }

    /// Only a ray that [`SafeBound`] accepts excludes the box.
    fn solve(&mut self, bounds: &[Interval], objective: &[(usize, f64)]) -> Result<Outcome, NoSolution> {
        self.form.fit(bounds)?;
        let program = self.form.program();
        if self.solves == 0 {
            self.backend.load(program);
        } else {
            self.backend.update_bounds(program);
        }
        self.solves += 1;
        let outcome = self.backend.minimize(objective);
        if outcome == Outcome::Infeasible && self.safe.proves_infeasible(program, self.backend.multipliers())
        {
            return Err(NoSolution);
        }
        Ok(outcome)
    }
}
