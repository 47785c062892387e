//! Proofs for a box that lies on a jump: where a condition changes, or on a branch cut.

use allroots_interval::{Interval, boxes};
use allroots_model::step::Judge;
use allroots_model::{Op, Relation, Solution, Status, System};

use super::{Prover, Unproved, blurred};

impl Prover {
    /// Judges each of the [cases](System::cases) apart, in which the system is continuous. Together they have the
    /// solutions of the box, so it is settled if they have none, or one in all.
    pub(super) fn settle_cases(&self, bounds: &[Interval]) -> Result<Option<Solution>, Unproved> {
        // A box that ends at the jump needs both sides too, since a proof reaches a little beyond it.
        let mut around: Vec<_> = bounds.iter().map(|&side| blurred(side)).collect();
        // The cases stand for the system only in that box, which must be widened if the root reaches out of it.
        for _ in 0..3 {
            let cases = (!self.is_case).then(|| self.system.cases(&around)).flatten().ok_or(Unproved)?;
            let mut found = cases.iter().filter_map(|case| self.conclude_case(case, &around));
            let Some(mut root) = found.next() else { return Ok(None) };
            if root.status != Status::Unique || found.next().is_some() {
                break;
            }
            if boxes::is_subset(&root.enclosure, &around) {
                root.isolation = Some(root.enclosure.clone());
                return Ok(Some(root));
            }
            around.iter_mut().zip(root.enclosure).for_each(|(side, root)| *side = side.hull(blurred(root)));
        }
        Err(Unproved)
    }

    fn conclude_case(&self, case: &System, region: &[Interval]) -> Option<Solution> {
        let mut prover = Self { is_case: true, ..Self::new(case) };
        prover.stop_on(&self.stop);
        prover.conclude(region).filter(|found| !prover.lies_on_an_open_edge(found))
    }

    /// Whether the one zero of a boundary box is proved to lie where a strict inequality has equal sides.
    fn lies_on_an_open_edge(&self, root: &Solution) -> bool {
        let (Status::Boundary, Some(isolation)) = (root.status, &root.isolation) else { return false };
        let zero = Op::Sum(Interval::ZERO, Box::new([]));
        self.system.faces(&root.enclosure).any(|face| {
            let constraints = face.constraints();
            constraints.iter().any(|c| c.relation() == Relation::Below && face.nodes()[c.node()] == zero) && {
                let equations = face.with_constraints(|row| constraints[row].relation() == Relation::Equal);
                let on_face = self.root_of_face(&equations, &root.enclosure);
                on_face.is_some_and(|enclosure| boxes::is_subset(&enclosure, isolation))
            }
        })
    }
}
