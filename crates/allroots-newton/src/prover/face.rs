//! Proofs for a root that lies exactly on a bound or on the edge of an inequality.

use allroots_interval::{Interval, Regularity, boxes};
use allroots_model::{Op, Solution, Status, System};

use super::Prover;

impl Prover {
    /// A tight box near `region` that holds a solution with some variables exactly at a bound or at
    /// zero. The theorem is Krawczyk's, on the system that is left when they are substituted.
    pub(super) fn solution_on_a_face(&mut self, region: &[Interval]) -> Option<Vec<Interval>> {
        if self.is_face || self.system.equations().len() < region.len() {
            return None;
        }
        let system = self.system.clone();
        system.faces(region).find_map(|face| {
            let enclosure = self.root_of_face(&face, region)?;
            (boxes::meet(&enclosure, region) && self.enclosed.evaluate(&enclosure) > Regularity::Partial)
                .then_some(enclosure)
        })
    }

    /// A tight box near `region` that holds a solution of `face`.
    pub(super) fn root_of_face(&self, face: &System, region: &[Interval]) -> Option<Vec<Interval>> {
        let start: Vec<_> = region.iter().map(|side| side.mid()).collect();
        let mut prover = Self { is_face: true, ..Self::new(face) };
        prover.lifted.iter_mut().for_each(|lifted| lifted.is_face = true);
        prover.stop_on(&self.stop);
        let root = prover.prove_near(&start, region).ok()?.filter(|root| root.status == Status::Unique)?;
        let mut enclosure = root.enclosure;
        prover.pin_exactly(&mut enclosure);
        Some(enclosure)
    }

    /// The one zero in `isolation` is a solution if a solution on a face lies there too.
    pub(super) fn upgrade(&mut self, root: &mut Solution, isolation: &[Interval]) {
        if let Some(exact) = self.solution_on_a_face(&root.enclosure)
            && boxes::is_subset(&exact, isolation)
        {
            (root.status, root.enclosure) = (Status::Unique, exact);
        }
    }

    /// Narrows each side to the constant that an equation `x = c` gives it, which Krawczyk's image
    /// holds only to within its rounding.
    fn pin_exactly(&self, enclosure: &mut [Interval]) {
        let system = &self.system;
        for &row in system.equations() {
            let (node, value) = match system.nodes()[system.constraints()[row].node()] {
                Op::Variable(j) => (j, Interval::ZERO),
                Op::Sum(constant, ref terms) => match terms[..] {
                    [term] => (term.node, -constant / term.coefficient),
                    _ => continue,
                },
                _ => continue,
            };
            if let Some(side) = enclosure.get_mut(node) {
                *side = side.intersect(value);
            }
        }
    }
}
