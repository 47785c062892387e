//! Krawczyk's operator and interval Gauss-Seidel on a system and a box.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Contractor, NoSolution, Stop};
use allroots_model::{Evaluator, System};
use ndarray::Array2;

use crate::{Expansion, Gap, Image, MidpointInverse, NewtonOperator, Sweep};

/// The most entries of a Jacobian that is held as a dense matrix.
const MOST_ENTRIES: usize = 2000 * 2000;

/// An interval Newton step on the equations of a system, with the interval Jacobian.
///
/// [`Image::Interior`] proves that the equations have exactly one zero in the box, for each value
/// of the uncertain constants; it says nothing of the inequalities. The step changes nothing where
/// the system is not continuous on the box, or if its Jacobian has over four million entries.
///
/// ```
/// use allroots_interval::Interval;
/// use allroots_model::Builder;
/// use allroots_newton::{Image, IntervalNewton, NewtonOperator};
///
/// let builder = Builder::new();
/// let x = builder.variable("x", 0, 10);
/// builder.equal(x * x, 2);
/// let mut newton = IntervalNewton::new(&builder.build()?, NewtonOperator::GaussSeidel);
///
/// assert_eq!(newton.step(&mut [Interval::new(1.0, 2.0)]), Image::Interior);
/// assert_eq!(newton.step(&mut [Interval::new(2.0, 3.0)]), Image::Empty);
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
#[derive(Debug)]
pub struct IntervalNewton {
    system: System,
    evaluator: Evaluator<Interval>,
    matrix: Array2<Interval>,
    residuals: Vec<Interval>,
    centre: Vec<Interval>,
    inverse: MidpointInverse,
    sweep: Sweep,
    has_swept: bool,
    stop: Stop,
}

impl IntervalNewton {
    /// The step for `system`, which need not be square.
    pub fn new(system: &System, operator: NewtonOperator) -> Self {
        let shape = (system.equations().len(), system.variables().len());
        let shape = if shape.0.saturating_mul(shape.1) <= MOST_ENTRIES { shape } else { (0, 0) };
        Self {
            system: system.clone(),
            evaluator: Evaluator::new(system),
            matrix: Array2::zeros(shape),
            residuals: Vec::new(),
            centre: Vec::new(),
            inverse: MidpointInverse::default(),
            sweep: Sweep::new(operator),
            has_swept: false,
            stop: Stop::new(),
        }
    }

    /// Ends each later sweep early, with what it has gained so far, once `stop` is raised. A sweep
    /// costs one interval product for each variable and each non-zero entry of the Jacobian.
    pub fn stop_on(&mut self, stop: &Stop) {
        self.stop.clone_from(stop);
    }

    /// One sweep from the middle of the box, preconditioned by the inverse midpoint Jacobian.
    ///
    /// # Panics
    /// Unless `bounds` has one side for each variable.
    pub fn step(&mut self, bounds: &mut [Interval]) -> Image {
        self.step_from(&boxes::centre(bounds), bounds)
    }

    /// As [`step`](Self::step), from `centre`. It changes nothing unless that lies in the box.
    ///
    /// # Panics
    /// Unless `centre` and `bounds` have one entry for each variable.
    pub fn step_from(&mut self, centre: &[f64], bounds: &mut [Interval]) -> Image {
        self.run(centre, false, bounds)
    }

    /// As [`step_from`](Self::step_from), preconditioned by the inverse of the Jacobian at `root`,
    /// which is the better choice when that point is close to a zero.
    ///
    /// # Panics
    /// Unless `root` and `bounds` have one entry for each variable.
    pub fn step_from_root(&mut self, root: &[f64], bounds: &mut [Interval]) -> Image {
        self.run(root, true, bounds)
    }

    /// The gaps that the last step found.
    pub fn gaps(&self) -> &[Gap] {
        if self.has_swept { self.sweep.gaps() } else { &[] }
    }

    /// The mean value theorem gives the [`Expansion`]. It needs the centre in the box, and the
    /// system continuous there.
    fn run(&mut self, centre: &[f64], invert_at_centre: bool, bounds: &mut [Interval]) -> Image {
        self.has_swept = false;
        if self.matrix.is_empty() || !centre.iter().all(|x| x.is_finite()) || !boxes::contains(bounds, centre)
        {
            return Image::Contracted;
        }
        self.centre.clear();
        self.centre.extend(centre.iter().map(|&x| Interval::point(x)));
        self.evaluator.evaluate(&self.centre);
        self.residuals.clear();
        self.residuals.extend(self.system.equations().iter().map(|&row| self.evaluator.residual(row)));
        if invert_at_centre {
            self.load_jacobian();
            self.inverse.prepare(&expansion(&self.matrix, &self.residuals, centre));
        }
        if !self.evaluator.evaluate(bounds).is_continuous() {
            return Image::Contracted;
        }
        self.load_jacobian();
        let expansion = expansion(&self.matrix, &self.residuals, centre);
        if !invert_at_centre {
            self.inverse.prepare(&expansion);
        }
        self.has_swept = true;
        let variables = (0..bounds.len()).take_while(|_| !self.stop.is_raised());
        self.sweep.run_over(variables, &expansion, &mut self.inverse, bounds)
    }

    /// The pattern never changes, so the other entries stay zero.
    fn load_jacobian(&mut self) {
        let jacobian = self.evaluator.jacobian();
        for (i, &row) in self.system.equations().iter().enumerate() {
            jacobian.row(row).for_each(|(j, entry)| self.matrix[(i, j)] = entry);
        }
    }
}

impl Contractor for IntervalNewton {
    fn contract(&mut self, bounds: &mut [Interval]) -> Result<(), NoSolution> {
        if self.step(bounds) == Image::Empty { Err(NoSolution) } else { Ok(()) }
    }
}

fn expansion<'a>(
    matrix: &'a Array2<Interval>,
    residuals: &'a [Interval],
    centre: &'a [f64],
) -> Expansion<'a> {
    Expansion { matrix: matrix.as_slice().expect("it is laid out by rows"), residuals, centre }
}
