//! Which part of a block-triangular system to work on.

use allroots_interval::Interval;
use allroots_model::{Block, Relation, System};

use super::tuning::Tuning;

/// Whether the range is within `tolerance` of its own size, or of a thousandth near zero.
pub(super) fn is_tight(range: Interval, tolerance: f64) -> bool {
    range.hi() - range.lo() <= tolerance * range.mignitude().max(1e-3)
}

#[derive(Clone, Debug)]
pub(super) struct Focus {
    blocks: Vec<Block>,
    inequalities: Vec<usize>,
    essential: usize,
    usable_width: f64,
    solved_width: f64,
    all_variables: usize,
    /// The constraints to linearise.
    pub(super) rows: Vec<usize>,
    /// The variables to shave and to split.
    pub(super) variables: Vec<usize>,
}

impl Focus {
    /// Only the first `essential` constraints count.
    pub(super) fn new(system: &System, essential: usize, uses_blocks: bool, tuning: &Tuning) -> Self {
        let equations: Vec<_> = system.equations().iter().copied().filter(|&row| row < essential).collect();
        // With uncertain constants no block ever gets narrow.
        let blocks = (uses_blocks && !system.has_parameters()).then(|| system.blocks(&equations)).flatten();
        Self {
            blocks: blocks.filter(|blocks| blocks.len() > 1).unwrap_or_default(),
            inequalities: (0..essential)
                .filter(|&row| system.constraints()[row].relation() != Relation::Equal)
                .collect(),
            essential,
            usable_width: tuning.usable_block_width,
            solved_width: tuning.solved_block_width,
            all_variables: system.variables().len(),
            rows: Vec::new(),
            variables: Vec::new(),
        }
    }

    pub(super) fn block_count(&self) -> usize {
        self.blocks.len().max(1)
    }

    /// Turns to the first block that is still wide, or to everything if there is none.
    pub(super) fn update(&mut self, ranges: &[Interval]) {
        self.rows.clear();
        self.variables.clear();
        let is_within =
            |block: &Block, tolerance| block.variables.iter().all(|&j| is_tight(ranges[j], tolerance));
        for block in self.blocks.iter().filter(|block| !is_within(block, self.solved_width)) {
            self.rows.extend(&block.equations);
            if !is_within(block, self.usable_width) {
                self.rows.extend(&self.inequalities);
                self.variables.extend(&block.variables);
                return;
            }
        }
        self.rows.clear();
        self.rows.extend(0..self.essential);
        self.variables.extend(0..self.all_variables);
    }
}
