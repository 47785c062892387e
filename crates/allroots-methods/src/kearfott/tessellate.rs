//! What the method does with one cell: Algorithms 4 to 6.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Log, Step, Verdict};
use allroots_model::{Evaluator, Slopes, System};
use allroots_newton::{Expansion, Image, NewtonOperator, Sweep};
use ndarray::Array2;

use super::holes::Holes;
use super::linear_program::WidthOptimal;
use crate::box_tests::{has_shrunk, passes_range_test};
use crate::complement::{complement, overlaps};
use crate::{Options, Technique};

/// If the dense slope matrix would have more entries than this, there are no sweeps.
const MOST_ENTRIES: usize = 1000 * 1000;

/// A sweep that takes less than this share from every side counts as no change.
const LEAST_GAIN: f64 = 0.05;

/// A box is split after this many sweeps, even if they still shrink it.
const MOST_SWEEPS: usize = 60;

#[derive(Debug)]
pub(super) struct Tessellate {
    system: System,
    options: Options,
    ranges: Evaluator<Interval>,
    slopes: Slopes,
    matrix: Array2<Interval>,
    sweep: Sweep,
    preconditioner: WidthOptimal,
    holes: Holes,
}

/// Replaces the cell by `pieces`. If there is only one, the cell becomes it and stays open.
fn replace(cell: &mut Cell, pieces: Vec<Vec<Interval>>, log: &mut Log) -> Verdict {
    if let [piece] = &pieces[..] {
        cell.bounds_mut().copy_from_slice(piece);
        return Verdict::Open;
    }
    for piece in pieces {
        let mut part = cell.clone();
        part.bounds_mut().copy_from_slice(&piece);
        part.depth += 1;
        log.deferred.push(part);
    }
    Verdict::Closed
}

impl Tessellate {
    pub(super) fn new(system: &System, options: &Options) -> Self {
        let shape = (system.equations().len(), system.variables().len());
        Self {
            system: system.clone(),
            options: options.clone(),
            ranges: Evaluator::new(system),
            slopes: Slopes::new(system),
            matrix: Array2::zeros(if shape.0.saturating_mul(shape.1) <= MOST_ENTRIES {
                shape
            } else {
                (0, 0)
            }),
            sweep: Sweep::new(NewtonOperator::GaussSeidel),
            preconditioner: WidthOptimal::new(options.uses(Technique::LpPreconditioner)),
            holes: Holes::new(system, options.kearfott),
        }
    }

    /// Takes each hole out of the cell. Every solution in a hole is reported already.
    fn cut_holes(&self, cell: &mut Cell, log: &mut Log) -> Verdict {
        loop {
            let hole = self.holes.all(log).find(|hole| overlaps(cell.bounds(), hole));
            let Some(pieces) = hole.map(|hole| complement(cell.bounds(), hole)) else { return Verdict::Open };
            log.count("complements", 1);
            if replace(cell, pieces, log) == Verdict::Closed {
                return Verdict::Closed;
            }
        }
    }

    /// Algorithm 4: the plain ranges, then the centred form. It leaves `self.slopes` evaluated
    /// around `centre`, for the sweep.
    fn may_hold_solution(&mut self, centre: &[f64], bounds: &[Interval], log: &mut Log) -> bool {
        log.count("interval-evaluations", 1);
        if !passes_range_test(&self.system, &mut self.ranges, bounds) {
            return false;
        }
        log.count("slope-matrices", 1);
        self.slopes.evaluate(&centre.iter().map(|&x| x.into()).collect::<Vec<_>>(), bounds);
        let mut constraints = self.system.constraints().iter().enumerate();
        !self.options.uses(Technique::CentredForm)
            || constraints.all(|(i, c)| c.relation().may_hold(self.slopes.centred_range(i)))
    }

    /// Algorithm 7, step 1: whether zero lies near enough to the middle of every equation's range.
    fn is_balanced(&self) -> bool {
        self.system.equations().iter().map(|&row| self.ranges.residual(row)).all(|range| {
            !(range.lo().abs().min(range.hi().abs()) < self.options.kearfott.balance * range.magnitude())
        })
    }

    fn is_small(&self, bounds: &[Interval]) -> bool {
        bounds.iter().all(|side| side.width() <= self.options.kearfott.tolerance * side.mignitude().max(1.0))
    }

    /// One Gauss-Seidel sweep. The slopes exist only where the system is continuous on the cell, and
    /// then they and the interval Jacobian both give a linear enclosure around `centre`.
    fn sweep(&mut self, centre: &[f64], cell: &mut Cell, log: &mut Log) -> Verdict {
        if self.matrix.is_empty() || self.slopes.matrix().row_count() == 0 {
            return Verdict::Open;
        }
        let rows =
            if self.options.uses(Technique::Slopes) { self.slopes.matrix() } else { self.ranges.jacobian() };
        let mut residuals = Vec::new();
        for (mut dense, &row) in self.matrix.outer_iter_mut().zip(self.system.equations()) {
            rows.row(row).for_each(|(j, entry)| dense[j] = entry);
            residuals.push(self.slopes.at_centre().residual(row));
        }
        self.preconditioner.reset(&log.stop);
        let matrix = self.matrix.as_slice().expect("it is laid out by rows");
        let expansion = Expansion { matrix, residuals: &residuals, centre };
        if self.sweep.run(&expansion, &mut self.preconditioner, cell.bounds_mut()) == Image::Empty {
            return Verdict::Closed;
        }
        let share = |gap: &&allroots_newton::Gap| gap.range.width() / cell.bounds()[gap.variable].width();
        let gaps = self.sweep.gaps().iter().filter(|gap| share(gap) > LEAST_GAIN);
        let Some(gap) = gaps.max_by(|a, b| share(a).total_cmp(&share(b))) else { return Verdict::Open };
        let mut pieces = vec![cell.bounds().to_vec(); 2];
        let side = cell.bounds()[gap.variable];
        pieces[0][gap.variable] = Interval::new(side.lo(), gap.range.lo());
        pieces[1][gap.variable] = Interval::new(gap.range.hi(), side.hi());
        log.count("bisections", 1);
        replace(cell, pieces, log)
    }
}

impl Step for Tessellate {
    fn apply(&mut self, cell: &mut Cell, log: &mut Log) -> Verdict {
        let is_square = self.system.equations().len() == cell.bounds().len();
        let (mut is_new_box, mut was_small) = (true, false);
        for _ in 0..MOST_SWEEPS {
            if log.stop.is_raised() {
                break;
            }
            if is_square && self.cut_holes(cell, log) == Verdict::Closed {
                return Verdict::Closed;
            }
            let (before, centre) = (cell.bounds().to_vec(), boxes::centre(cell.bounds()));
            if !self.may_hold_solution(&centre, &before, log) {
                return Verdict::Closed;
            }
            // A root is sought once in a new box if its ranges are balanced, and again when it gets small.
            let is_small = self.is_small(&before);
            let seeks_root = if is_small { !was_small } else { is_new_box && self.is_balanced() };
            (is_new_box, was_small) = (false, is_small);
            if is_square && seeks_root && self.holes.search(&before, log) {
                (is_new_box, was_small) = (true, false);
                continue;
            }
            if self.sweep(&centre, cell, log) == Verdict::Closed {
                return Verdict::Closed;
            }
            let has_changed = has_shrunk(cell.bounds(), &before, LEAST_GAIN)
                || (is_square && is_small && self.holes.expand_box(cell.bounds(), log));
            if !has_changed {
                break;
            }
        }
        log.count("bisections", 1);
        Verdict::Open
    }
}
