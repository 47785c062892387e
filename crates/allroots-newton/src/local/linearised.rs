//! The system at one point, with the factors of its Jacobian, and a count of the work spent on it.

use allroots_interval::{Interval, boxes};
use allroots_model::step::Stop;
use allroots_model::{Evaluator, Relation, System};

use crate::linear::{Factors, Square};

#[derive(Debug)]
pub(super) struct Linearised {
    written: System,
    bounds: Vec<Interval>,
    /// The widths of the system's own bounds.
    widths: Vec<f64>,
    evaluator: Evaluator<f64>,
    square: Square,
    factors: Factors,
    inequalities: Vec<usize>,
    stop: Stop,
    work: u64,
    /// The work of one evaluation, and of the last Jacobian with its factors.
    evaluation_work: u64,
    factoring_work: u64,
}

impl Linearised {
    /// It works on the [lifted](System::lifted) form of `written` if there is one, so its points may
    /// have further entries.
    pub(super) fn new(written: &System, bounds: &[Interval]) -> Self {
        let system = written.lifted().map_or(written, |lifted| &lifted.system);
        let width = |side: &Interval| {
            if side.width() > 1e-12 * side.magnitude() { side.width() } else { f64::INFINITY }
        };
        let (n, constraints) = (system.variables().len(), system.constraints());
        Self {
            written: written.clone(),
            bounds: written.lift(bounds),
            widths: system.bounds().iter().map(width).collect(),
            evaluator: Evaluator::new(system),
            square: Square::new(system.equations().to_vec(), (0..n).collect(), n),
            factors: Factors::default(),
            inequalities: (0..constraints.len())
                .filter(|&i| constraints[i].relation() != Relation::Equal)
                .collect(),
            stop: Stop::new(),
            work: 0,
            evaluation_work: system.nodes().iter().map(|op| 1 + op.operands().count() as u64 / 2).sum(),
            factoring_work: 0,
        }
    }

    pub(super) fn stop_on(&mut self, stop: &Stop) {
        self.stop = stop.clone();
        self.factors.stop_on(stop);
    }

    pub(super) fn bounds(&self) -> &[Interval] {
        &self.bounds
    }

    pub(super) fn lifted_box(&self, region: &[Interval]) -> Vec<Interval> {
        self.written.lift(region)
    }

    /// Gives the further entries of `point` the values that follow from the written variables.
    pub(super) fn make_consistent(&self, point: &mut Vec<f64>) {
        let written = point[..self.written.variables().len()].iter().map(|&x| Interval::point(x));
        *point = boxes::centre(&self.written.lift(&written.collect::<Vec<_>>()));
    }

    pub(super) fn work(&self) -> u64 {
        self.work
    }

    /// Even an attempt that fails at once has chosen a start.
    pub(super) fn charge_for_an_attempt(&mut self) {
        self.work += 100 + self.evaluation_work;
    }

    /// A proof, with the growing of its isolating box, takes about this many Jacobians.
    pub(super) fn charge_for_a_proof(&mut self) {
        self.work += 30 * self.factoring_work;
    }

    /// What counts as a large change of each variable near `point`.
    pub(super) fn scales_at(&self, point: &[f64]) -> Vec<f64> {
        point.iter().zip(&self.widths).map(|(x, width)| x.abs().max(1.0).min(*width)).collect()
    }

    fn evaluate(&mut self, point: &[f64]) {
        self.work += self.evaluation_work;
        self.evaluator.evaluate(point);
    }

    /// The residuals of the equations at `point`, unless one is not a finite number.
    pub(super) fn residuals(&mut self, point: &[f64]) -> Option<Vec<f64>> {
        self.evaluate(point);
        let residuals: Vec<_> = self.square.rows.iter().map(|&row| self.evaluator.residual(row)).collect();
        residuals.iter().all(|residual| residual.is_finite()).then_some(residuals)
    }

    /// Factors the Jacobian at the point of the last [`residuals`](Self::residuals). `None` if it is
    /// singular or undefined, or the search is stopped.
    pub(super) fn factor(&mut self) -> Option<()> {
        if self.stop.is_raised() {
            return None;
        }
        let is_factored = self.factors.factor(self.evaluator.jacobian(), &self.square);
        self.factoring_work = 4 * self.evaluation_work + self.factors.work();
        self.work += self.factoring_work;
        is_factored.then_some(())
    }

    /// The inverse of the factored Jacobian times `vector`, unless that is not finite.
    pub(super) fn solve(&mut self, mut vector: Vec<f64>) -> Option<Vec<f64>> {
        self.work += 4 * vector.len() as u64;
        self.factors.solve(&mut vector);
        vector.iter().all(|entry| entry.is_finite()).then_some(vector)
    }

    /// Whether `point` breaks an inequality by more than the errors of an approximate root explain.
    pub(super) fn breaks_an_inequality(&mut self, point: &[f64]) -> bool {
        self.evaluate(point);
        self.inequalities.iter().any(|&row| self.evaluator.residual(row) > 1e-4)
    }

    /// Mirrors `point` in the tangent planes of the inequalities that it breaks (the relaxation method
    /// of Motzkin and Schoenberg). Unlike a projection, this leaves random points spread out.
    pub(super) fn reflect_into_inequalities(&mut self, point: &mut [f64]) {
        for _ in 0..(2 * self.inequalities.len()).min(40) {
            self.evaluate(point);
            let residuals = self.inequalities.iter().map(|&row| (row, self.evaluator.residual(row)));
            let broken: Vec<_> = residuals.filter(|&(_, residual)| residual > 0.0).collect();
            if broken.is_empty() || self.stop.is_raised() {
                return;
            }
            self.work += 4 * self.evaluation_work;
            let (jacobian, mut has_moved) = (self.evaluator.jacobian(), vec![false; point.len()]);
            for (row, residual) in broken {
                let step = 2.0 * residual / jacobian.row(row).map(|(_, entry)| entry * entry).sum::<f64>();
                // Once a variable has moved, the residuals of its other inequalities are out of date.
                if step.is_finite() && !jacobian.row(row).any(|(j, _)| has_moved[j]) {
                    for (j, entry) in jacobian.row(row) {
                        point[j] = self.bounds[j].clamp(point[j] - step * entry);
                        has_moved[j] = true;
                    }
                }
            }
        }
    }
}

/// The inner product of two changes of the variables, each measured against its scale.
pub(super) fn dot(a: &[f64], b: &[f64], scales: &[f64]) -> f64 {
    a.iter().zip(b).zip(scales).map(|((a, b), scale)| (a / scale) * (b / scale)).sum()
}

pub(super) fn norm(change: &[f64], scales: &[f64]) -> f64 {
    dot(change, change, scales).sqrt()
}

/// The largest change of one variable, measured against its scale.
pub(super) fn largest(change: &[f64], scales: &[f64]) -> f64 {
    change.iter().zip(scales).fold(0.0, |largest, (entry, scale)| (entry / scale).abs().max(largest))
}

/// `a + factor * b`.
pub(super) fn plus(a: &[f64], factor: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + factor * b).collect()
}
