//! A set of nodes that gives them back in order.

#[derive(Clone, Debug)]
pub(crate) struct NodeSet {
    words: Vec<u64>,
}

impl NodeSet {
    pub(crate) fn new(nodes: usize) -> Self {
        Self { words: vec![0; nodes.div_ceil(64)] }
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, node: usize) {
        self.words[node / 64] |= 1 << (node % 64);
    }

    pub(crate) fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Removes the first node. The set is a bit array, and `cursor` counts the words at its start that are
    /// known to be empty.
    #[inline(always)]
    pub(crate) fn pop_first(&mut self, cursor: &mut usize) -> Option<usize> {
        loop {
            let word = self.words.get_mut(*cursor)?;
            if *word != 0 {
                let bit = word.trailing_zeros() as usize;
                *word &= *word - 1;
                return Some(*cursor * 64 + bit);
            }
            *cursor += 1;
        }
    }

    /// Removes the last node. `cursor` counts the words at the end that are known to be empty.
    #[inline(always)]
    pub(crate) fn pop_last(&mut self, cursor: &mut usize) -> Option<usize> {
        loop {
            let index = self.words.len().checked_sub(*cursor + 1)?;
            let word = &mut self.words[index];
            if let Some(bit) = word.checked_ilog2() {
                *word ^= 1 << bit;
                return Some(index * 64 + bit as usize);
            }
            *cursor += 1;
        }
    }
}
