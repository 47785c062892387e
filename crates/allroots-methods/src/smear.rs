//! The maximal smear rule of Kearfott and Novoa for choosing the side to split.

use allroots_interval::{Interval, boxes};
use allroots_model::step::{Cell, Cut, Splitter};
use allroots_model::{Slopes, System};
use allroots_search::Scale;

/// A side below this share of the largest is not split, so that the largest gets its turn.
const LEAST_SHARE: f64 = 1e-8;

/// Splits the side with the greatest product of its width and a slope, or the widest if there are
/// no finite slopes.
#[derive(Debug)]
pub(crate) struct MaximalSmear {
    slopes: Slopes,
    scale: Scale,
}

impl MaximalSmear {
    pub(crate) fn new(system: &System) -> Self {
        Self { slopes: Slopes::new(system), scale: Scale::new(system.bounds()) }
    }
}

impl Splitter for MaximalSmear {
    fn choose(&mut self, cell: &Cell) -> Option<Cut> {
        let bounds = cell.bounds();
        let (widest, size) = Some(self.scale.widest(bounds)).filter(|&(_, size)| size > 0.0)?;
        let centre: Vec<_> = boxes::centre(bounds).into_iter().map(Interval::point).collect();
        self.slopes.evaluate(&centre, bounds);
        let matrix = self.slopes.matrix();
        let smears = (0..matrix.row_count())
            .flat_map(|row| matrix.row(row))
            .filter(|&(j, _)| self.scale.side(j, bounds[j]) > LEAST_SHARE * size)
            .map(|(j, slope)| (j, slope.magnitude() * bounds[j].width()));
        let greatest = smears.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, smear)| smear.is_normal());
        let coordinate = greatest.map_or(widest, |(j, _)| j);
        Some(Cut::off_centre(coordinate, bounds[coordinate]))
    }
}
