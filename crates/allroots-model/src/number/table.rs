//! Tables whose points are known exactly, so that their values at constants are too.

use std::sync::Arc;

use allroots_interval::Table;

use super::{Number, Numbers};

/// A table, and the exact points that it encloses.
pub(super) type ExactTable = (Table, Arc<[[Number; 2]]>);

impl Numbers {
    /// The function that joins the points, which is the same one for the same points. `None` as for [`Table::new`].
    pub(crate) fn table(&mut self, points: &[[Number; 2]]) -> Option<Table> {
        if let Some((table, _)) = self.tables.iter().rfind(|(_, known)| **known == *points) {
            return Some(table.clone());
        }
        let table = Table::new(points.iter().map(|point| point.map(|c| self.enclosure(c))).collect())?;
        self.tables.push((table.clone(), points.into()));
        Some(table)
    }

    /// The value at `x`, if a segment surely holds that.
    pub(super) fn interpolate(&mut self, table: &Table, x: Number) -> Option<Number> {
        let points = self.tables.iter().rfind(|(known, _)| known == table)?.1.clone();
        table.segments_at(self.enclosure(x)).find_map(|k| {
            let ([left, from], [right, to]) = (points[k], points[k + 1]);
            if x == left || x == right {
                return Some(if x == left { from } else { to });
            }
            let (behind, ahead) = (self.add(x, -left), self.add(right, -x));
            if self.enclosure(behind).lo() < 0.0 || self.enclosure(ahead).lo() < 0.0 {
                return None;
            }
            let (rise, run) = (self.add(to, -from), self.add(right, -left));
            let share = self.div(behind, run)?;
            let gain = self.mul(rise, share);
            Some(self.add(from, gain))
        })
    }
}
