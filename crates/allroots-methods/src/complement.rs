//! The exact complement of one box in another.

use allroots_interval::Interval;

/// Whether taking `hole` out of `bounds` removes more than a part of a face.
pub(crate) fn overlaps(bounds: &[Interval], hole: &[Interval]) -> bool {
    bounds.iter().zip(hole).all(|(side, &gap)| side.is_subset(gap) || side.intersect(gap).width() > 0.0)
}

/// At most `2n` closed boxes that cover the part of `bounds` outside `hole`, which must
/// [overlap](overlaps) it. None of them overlaps the hole or another.
///
/// The sides that the hole covers least are cut first, so that the largest pieces lie beyond it.
pub(crate) fn complement(bounds: &[Interval], hole: &[Interval]) -> Vec<Vec<Interval>> {
    let left_over = |j: usize| bounds[j].intersect(hole[j]).share_lost_from(bounds[j]);
    let mut order: Vec<_> = (0..bounds.len()).collect();
    order.sort_by(|&a, &b| left_over(b).total_cmp(&left_over(a)));
    let (mut core, mut pieces) = (bounds.to_vec(), Vec::new());
    for j in order {
        let (side, gap) = (bounds[j], hole[j]);
        for (lo, hi) in [(side.lo(), gap.lo()), (gap.hi(), side.hi())] {
            if lo < hi {
                core[j] = Interval::new(lo, hi);
                pieces.push(core.clone());
            }
        }
        core[j] = side.intersect(gap);
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_and_the_hole_tile_the_box() {
        let volume = |region: &[Interval]| region.iter().map(|side| side.width()).product::<f64>();
        let bounds = [Interval::new(0.0, 4.0); 3];
        let holes = [((1.0, 2.0), 6, 1.0), ((-1.0, 3.0), 3, 27.0), ((0.0, 5.0), 0, 64.0)];
        for ((lo, hi), count, removed) in holes {
            let hole = [Interval::new(lo, hi); 3];
            let pieces = complement(&bounds, &hole);
            assert_eq!(pieces.len(), count);
            assert_eq!(pieces.iter().map(|piece| volume(piece)).sum::<f64>(), 64.0 - removed);
            for (k, piece) in pieces.iter().enumerate() {
                assert!(!overlaps(piece, &hole) && !pieces[..k].iter().any(|other| overlaps(piece, other)));
            }
        }
    }

    #[test]
    fn a_box_that_only_touches_a_hole_does_not_overlap_it_unless_it_lies_in_its_face() {
        let hole = [Interval::new(0.0, 1.0)];
        assert!(!overlaps(&[Interval::new(1.0, 2.0)], &hole));
        assert!(overlaps(&[Interval::ONE], &hole));
    }
}
