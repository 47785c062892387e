//! Rump's two-stage test: existence in a small box and uniqueness in a large one, by slopes alone.

use allroots_interval::{Interval, boxes};
use allroots_model::step::Stop;
use allroots_model::{Evaluator, Slopes, SparseRows, System};

use crate::Unproved;
use crate::krawczyk::explicit::{is_contraction, minus_identity, positive_widths};
use crate::krawczyk::image_side;
use crate::weights::{Weights, as_box};

/// With more variables than this, the sides of an isolating box are grown only all together, since each
/// trial costs a product of matrices.
const MOST_SEPARATE_SIDES: usize = 30;

/// Proves a zero near an approximate one by ε-inflation, then grows the box in which it is alone.
///
/// It works on the equations of a square system. Each claim holds for every value of the uncertain
/// constants, and says nothing of the inequalities. Each point and box passed to it must have one
/// entry for each variable.
///
/// ```
/// use allroots_interval::Interval;
/// use allroots_model::Builder;
/// use allroots_newton::Inflation;
///
/// let builder = Builder::new();
/// let x = builder.variable("x", -4, 4);
/// builder.equal(x * x, 2);
/// let system = builder.build()?;
///
/// let mut inflation = Inflation::new(&system);
/// let root = inflation.enclose(&[1.414213]).unwrap();
/// assert!(root[0].contains(std::f64::consts::SQRT_2));
/// let alone = inflation.isolate(&root, system.bounds()).unwrap();
/// assert!(Interval::new(0.0, 3.0).is_subset(alone[0]) && alone[0].lo() > -1.415);
/// # Ok::<(), allroots_model::BuildError>(())
/// ```
#[derive(Debug)]
pub struct Inflation {
    weights: Weights,
    slopes: Slopes,
    at_point: Evaluator<Interval>,
    evaluations: u64,
}

pub(crate) fn middle(region: &[Interval]) -> Vec<f64> {
    region.iter().map(|side| side.mid()).collect()
}

impl Inflation {
    /// The test for `system`.
    pub fn new(system: &System) -> Self {
        Self {
            weights: Weights::new(system),
            slopes: Slopes::new(system),
            at_point: Evaluator::new(system),
            evaluations: 0,
        }
    }

    /// Makes attempts on a large system fail soon once `stop` is raised.
    pub fn stop_on(&mut self, stop: &Stop) {
        self.weights.stop_on(stop);
    }

    /// The number of slope matrices evaluated so far.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// The first stage: a small box near `point` that holds at least one zero.
    ///
    /// Kahan and Rump: if `F` is continuous on a bounded box and Krawczyk's image with slopes lies in
    /// its interior, then `C` is regular and `x - C F(x)` has a fixed point in the image.
    ///
    /// # Errors
    /// If the system is not square, or no such box is found.
    ///
    /// # Panics
    /// It may, if `point` does not have one entry for each variable.
    pub fn enclose(&mut self, point: &[f64]) -> Result<Vec<Interval>, Unproved> {
        self.precondition_at(point)?;
        let centre = as_box(point);
        let mut image = centre.clone();
        for _ in 0..12 {
            let inflated = |(side, &z): (&Interval, &f64)| {
                z + Interval::symmetric(1.5 * side.radius_from(z) + 4.0 * f64::EPSILON * z.abs() + 1e-300)
            };
            let trial: Vec<_> = image.iter().zip(point).map(inflated).collect();
            image = self.krawczyk(point, &centre, &trial)?;
            if boxes::is_interior(&image, &trial) && trial.iter().all(|side| side.is_finite()) {
                return Ok(image);
            }
        }
        Err(Unproved)
    }

    /// Shrinks a box by Krawczyk's operator for as long as that pays. It loses no zero, and leaves a
    /// box that holds none as it is.
    ///
    /// # Panics
    /// It may, if `enclosure` does not have one side for each variable.
    pub fn refine(&mut self, enclosure: &mut [Interval]) {
        for _ in 0..8 {
            let (point, before) = (middle(enclosure), enclosure.to_vec());
            let image =
                self.precondition_at(&point).and_then(|()| self.krawczyk(&point, &as_box(&point), &before));
            if !image.is_ok_and(|image| boxes::restrict(enclosure, &image))
                || enclosure.iter().zip(before).all(|(new, old)| new.share_lost_from(old) < 0.25)
            {
                return;
            }
        }
    }

    /// The second stage: given that `enclosure` holds a zero, a box around it that holds no other. It
    /// reaches toward the faces of `limit`, first on all sides together and then on one at a time.
    ///
    /// # Errors
    /// If not even `enclosure` is proved to hold at most one zero.
    ///
    /// # Panics
    /// It may, if `enclosure` or `limit` does not have one side for each variable.
    pub fn isolate(&mut self, enclosure: &[Interval], limit: &[Interval]) -> Result<Vec<Interval>, Unproved> {
        let point = middle(enclosure);
        self.precondition_at(&point)?;
        if !self.is_regular(enclosure, enclosure) {
            return Err(Unproved);
        }
        let side = |j: usize, margin: f64| {
            (enclosure[j] + Interval::symmetric(margin)).intersect(limit[j]).hull(enclosure[j])
        };
        let grown =
            |margins: &[f64]| margins.iter().enumerate().map(|(j, &margin)| side(j, margin)).collect();
        let reach = |(&z, side): (&f64, &Interval)| side.radius_from(z).min(1e3 * z.abs().max(1.0));
        let mut margins: Vec<_> = point.iter().zip(limit).map(reach).collect();
        let mut region: Vec<_> = grown(&margins);
        for shrinkage in (0..).map(|round| 0.25f64.powi(1 + round / 6)) {
            if self.is_regular(enclosure, &region) {
                break;
            }
            if self.weights.is_stopped() {
                return Ok(enclosure.to_vec());
            }
            margins.iter_mut().for_each(|margin| *margin *= shrinkage);
            region = grown(&margins);
        }
        let mut growing: Vec<_> = (0..point.len()).filter(|_| point.len() <= MOST_SEPARATE_SIDES).collect();
        for round in 0..12 {
            growing.retain(|&j| {
                margins[j] *= if round < 4 { 1.5 } else { 4.0 };
                let before = std::mem::replace(&mut region[j], side(j, margins[j]));
                let has_grown = region[j] != before && self.is_regular(enclosure, &region);
                region[j] = if has_grown { region[j] } else { before };
                has_grown
            });
        }
        Ok(region)
    }

    pub(crate) fn precondition_at(&mut self, point: &[f64]) -> Result<(), Unproved> {
        self.weights.invert_at(point)
    }

    /// `C F[centre, region] - I`, if the system is continuous on both.
    fn defect(&mut self, centre: &[Interval], region: &[Interval]) -> Result<SparseRows<Interval>, Unproved> {
        self.evaluations += 1;
        if !self.slopes.evaluate(centre, region).is_continuous() {
            return Err(Unproved);
        }
        Ok(minus_identity(&self.weights.times(self.slopes.matrix(), region.len())?, region.len()))
    }

    /// `z - C F(z) - (C F[centre, region] - I) (region - z)`, for a point `z` of `centre`. It holds
    /// every zero that `region` does.
    pub(crate) fn krawczyk(
        &mut self,
        point: &[f64],
        centre: &[Interval],
        region: &[Interval],
    ) -> Result<Vec<Interval>, Unproved> {
        let defect = self.defect(centre, region)?;
        self.at_point.evaluate(&as_box(point));
        let side = |(i, residual): (usize, Interval)| {
            let remainder: Interval = defect.row(i).map(|(j, entry)| entry * (region[j] - point[j])).sum();
            image_side(point[i], -residual, -remainder)
        };
        Ok(self.weights.times_residuals(&self.at_point).into_iter().enumerate().map(side).collect())
    }

    /// Whether the slope matrix is strongly regular. Then a zero in `centre` is the only one in
    /// `region`: the difference of two would lie in the kernel of one of its members.
    pub(crate) fn is_regular(&mut self, centre: &[Interval], region: &[Interval]) -> bool {
        self.defect(centre, region).is_ok_and(|defect| is_contraction(&defect, &positive_widths(region)))
    }
}
