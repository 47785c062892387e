//! Where to give up: clusters of boxes in which doubles cannot tell the system from zero.
//!
//! There is no fixed tolerance, which would merge close roots. Instead, a tiny box that stays open
//! is searched for a [`Witness`](allroots_newton::Witness): a point whose residuals are lost in
//! rounding, and at which no root can be proved. Witnesses that lie together form a cluster.
//!
//! A box joins a cluster unsplit only if it has a witness of its own, and is no larger than a few
//! times the spread of the cluster's witnesses. Around a multiple root, the cluster so ends where the
//! residuals rise above the rounding errors. Along a continuum, the boxes double in size until they
//! reach the resolution. A search that does not go depth first might never meet a tiny box there, so
//! some boxes at the resolution are probed for a whole stretch of witnesses.
//!
//! Giving up is always sound, since the box is reported.

use allroots_interval::{Interval, boxes};
use allroots_model::Reason;
use allroots_newton::Prover;
use allroots_search::Scale;

/// Only the clusters that were touched last are kept. A depth-first search seldom returns to others.
const MOST_CLUSTERS: usize = 32;

/// A box of this size or less is tiny, and may start a cluster.
const TINY: f64 = 1e-9;

/// A search that spends this many nodes in a row on tiny boxes, and proves nothing, gives them up.
const MOST_TINY_IN_A_ROW: u32 = 50_000;

#[derive(Debug)]
struct Cluster {
    /// The hull of the boxes that belong to it or held a witness.
    hull: Vec<Interval>,
    /// The hull of its witnesses.
    witnesses: Vec<Interval>,
}

#[derive(Debug)]
pub(crate) struct Clusters {
    scale: Scale,
    /// The most recently touched is last.
    clusters: Vec<Cluster>,
    /// How many boxes in a row were tiny.
    tiny_in_a_row: u32,
    /// How many boxes might have been probed since a probe last found a continuum.
    since_continuum: u64,
}

/// How a box lies to the clusters.
pub(crate) enum Proximity {
    /// It touches none.
    Apart,
    /// It touches one, and should be made small on every side.
    Adjacent,
    /// It joins one, and is reported as undecided for this reason.
    Within(Reason),
}

fn centre(region: &[Interval]) -> Vec<f64> {
    region.iter().map(|side| side.mid()).collect()
}

impl Clusters {
    pub(crate) fn new(scale: Scale) -> Self {
        Self { scale, clusters: Vec::new(), tiny_in_a_row: 0, since_continuum: 4 }
    }

    pub(crate) fn note_proof(&mut self) {
        self.tiny_in_a_row = 0;
    }

    /// Takes in a box that was reported as undecided. A very small one is its own witness.
    pub(crate) fn note_undecided(&mut self, region: &[Interval]) {
        self.add(region, &centre(region), self.scale.size(region) <= TINY);
    }

    fn add(&mut self, region: &[Interval], point: &[f64], is_witness: bool) {
        let point: Vec<_> = point.iter().map(|&x| x.into()).collect();
        if !self.touch(region) {
            self.clusters.drain(..self.clusters.len().saturating_sub(MOST_CLUSTERS));
            self.clusters.push(Cluster { hull: region.to_vec(), witnesses: point });
        } else if let Some(cluster) = self.clusters.last_mut() {
            boxes::extend(&mut cluster.hull, region);
            boxes::extend(&mut cluster.witnesses, if is_witness { &point } else { &[] });
        }
    }

    /// Moves a cluster that the box touches to the end. Contraction leaves gaps between neighbours,
    /// so a gap no larger than the box itself counts as touching.
    fn touch(&mut self, region: &[Interval]) -> bool {
        let size = self.scale.size(region).min(0.01) + 1e-15;
        let is_near = |(j, (side, hull)): (usize, (&Interval, &Interval))| {
            side.meets(*hull)
                || self.scale.side(j, Interval::new(side.hi().min(hull.hi()), side.lo().max(hull.lo())))
                    <= size
        };
        let position = self
            .clusters
            .iter()
            .rposition(|cluster| region.iter().zip(&cluster.hull).enumerate().all(is_near));
        position.inspect(|&position| self.clusters[position..].rotate_left(1)).is_some()
    }

    /// Of a cluster that the box touches, the spread of the witnesses and the size of the hull. That cluster
    /// becomes the last.
    fn extent_beside(&mut self, region: &[Interval]) -> Option<(f64, f64)> {
        let cluster = self.touch(region).then(|| self.clusters.last())??;
        Some((self.scale.size(&cluster.witnesses), self.scale.size(&cluster.hull)))
    }

    /// Looks for a continuum: two witnesses far apart in the box, and a third just beside one of
    /// them. Isolated kinks have no such third. On success the first two join a cluster.
    fn probe(&mut self, bounds: &[Interval], size: f64, prover: &mut Prover) -> Option<()> {
        let first = prover.witness(&centre(bounds), bounds)?.point;
        let distance = |other: &[f64]| {
            let span: Vec<_> =
                first.iter().zip(other).map(|(&a, &b)| Interval::point(a).hull(b.into())).collect();
            self.scale.size(&span)
        };
        let corner = |k: usize| -> Vec<_> {
            bounds
                .iter()
                .enumerate()
                .map(|(j, side)| side.part_way(f64::from((j * k + k / 2).is_multiple_of(2))))
                .collect()
        };
        let second = (0..4)
            .filter_map(|k| prover.witness(&corner(k), bounds))
            .find(|found| distance(&found.point) > size / 4.0)?
            .point;
        let beside: Vec<_> = first.iter().zip(&second).map(|(a, b)| a + 1e-5 * (b - a)).collect();
        prover.witness(&beside, bounds).filter(|third| distance(&third.point) > 1e-7 * size)?;
        self.add(bounds, &first, true);
        self.add(bounds, &second, true);
        Some(())
    }

    /// The middle of the witnesses of the cluster that was touched last, in one variable.
    pub(crate) fn middle(&self, variable: usize) -> Option<f64> {
        self.clusters.last().map(|cluster| cluster.witnesses[variable].mid())
    }

    /// Judges an open box of this size. `resolution` gives the largest box for covering a set of
    /// some dimension.
    pub(crate) fn locate(
        &mut self,
        bounds: &[Interval],
        size: f64,
        prover: &mut Prover,
        resolution: impl Fn(usize) -> f64,
    ) -> Proximity {
        self.tiny_in_a_row = if size <= TINY { self.tiny_in_a_row.saturating_add(1) } else { 0 };
        if self.tiny_in_a_row > MOST_TINY_IN_A_ROW {
            return Proximity::Within(prover.diagnose(bounds));
        }
        // A box that is small enough to join a cluster has nothing to gain from a probe.
        if size > TINY
            && size <= resolution(bounds.len())
            && size > 4.0 * self.extent_beside(bounds).map_or(0.0, |(spread, _)| spread)
        {
            // A probe is dear. The four boxes after a successful one are probed, since they probably
            // lie on the same continuum; after those, only the 32nd, the 64th and so on.
            if (self.since_continuum < 4
                || self.since_continuum.is_power_of_two() && self.since_continuum > 16)
                && self.probe(bounds, size, prover).is_some()
            {
                self.since_continuum = 0;
            } else {
                self.since_continuum += 1;
            }
        }
        let cluster = self.extent_beside(bounds);
        let (spread, reach) = cluster.unwrap_or((0.0, 0.0));
        let proximity = if cluster.is_some() { Proximity::Adjacent } else { Proximity::Apart };
        let fits = size <= (4.0 * spread).min(resolution(bounds.len()));
        if (fits || size <= TINY)
            && let Some(witness) = prover.witness(&centre(bounds), bounds)
        {
            self.add(bounds, &witness.point, true);
            return if fits && size <= resolution(witness.flat_directions) {
                Proximity::Within(prover.diagnose(bounds))
            } else {
                Proximity::Adjacent
            };
        }
        // At the edge of the set that uncertain constants let a root reach, witnesses are too hard to find.
        if size > 0.0
            && size <= 1e-3 * spread.min(resolution(bounds.len()))
            && prover.diagnose(bounds) == Reason::Uncertain
        {
            return Proximity::Within(Reason::Uncertain);
        }
        // Where every point overflows, no size of box is fine enough.
        if size > 0.0 && size <= reach && prover.overflows_throughout(bounds) {
            return Proximity::Within(Reason::Overflow);
        }
        // Along a pole or a jump there is no witness, so only boxes far smaller than the cluster join it.
        if size > 0.0
            && size <= (reach / 8.0).min(resolution(bounds.len() - 1))
            && let reason @ (Reason::Domain | Reason::Overflow) = prover.diagnose(bounds)
            && prover.prove_near(&centre(bounds), bounds).is_err()
        {
            return Proximity::Within(reason);
        }
        proximity
    }
}
