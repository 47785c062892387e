//! A set of places on the tape, which gives them back in order and a batch at a time.

/// Some of the 64 places from `64 * word` on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Batch {
    pub(crate) word: usize,
    pub(crate) bits: u64,
}

impl Batch {
    /// The batch of this place alone.
    #[inline(always)]
    pub(crate) fn of(place: usize) -> Self {
        Self { word: place / 64, bits: 1 << (place % 64) }
    }

    #[inline(always)]
    pub(crate) fn without(self, other: Self) -> Self {
        Self { bits: self.bits & !(other.bits * u64::from(self.word == other.word)), ..self }
    }

    #[inline(always)]
    pub(crate) fn pop_first(&mut self) -> Option<usize> {
        let bit = (self.bits != 0).then(|| self.bits.trailing_zeros())?;
        self.bits &= self.bits - 1;
        Some(self.word * 64 + bit as usize)
    }

    #[inline(always)]
    pub(crate) fn pop_last(&mut self) -> Option<usize> {
        let bit = self.bits.checked_ilog2()?;
        self.bits ^= 1 << bit;
        Some(self.word * 64 + bit as usize)
    }

    /// Adds a place among its 64 if `condition` holds, without a branch.
    #[inline(always)]
    pub(crate) fn insert_if(&mut self, place: usize, condition: bool) {
        self.bits |= u64::from(condition) << (place % 64);
    }
}

#[derive(Clone, Debug)]
pub(crate) struct NodeSet {
    words: Vec<u64>,
}

impl NodeSet {
    pub(crate) fn new(places: usize) -> Self {
        Self { words: vec![0; places.div_ceil(64)] }
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, batch: Batch) {
        self.words[batch.word] |= batch.bits;
    }

    pub(crate) fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Removes the first place, and with it those that `peers` names for it. The set is a bit array, and `cursor`
    /// counts the words at its start that are known to be empty.
    #[inline(always)]
    pub(crate) fn take_first(&mut self, cursor: &mut usize, peers: impl Fn(usize) -> u64) -> Option<Batch> {
        loop {
            let mut all = Batch { word: *cursor, bits: *self.words.get(*cursor)? };
            if let Some(first) = all.pop_first() {
                return Some(self.take(all.word, peers(first)));
            }
            *cursor += 1;
        }
    }

    /// The same from the other end. `cursor` counts the words at the end that are known to be empty.
    #[inline(always)]
    pub(crate) fn take_last(&mut self, cursor: &mut usize, peers: impl Fn(usize) -> u64) -> Option<Batch> {
        loop {
            let word = self.words.len().checked_sub(*cursor + 1)?;
            if let Some(last) = (Batch { word, bits: self.words[word] }).pop_last() {
                return Some(self.take(word, peers(last)));
            }
            *cursor += 1;
        }
    }

    #[inline(always)]
    fn take(&mut self, word: usize, wanted: u64) -> Batch {
        let bits = self.words[word] & wanted;
        self.words[word] ^= bits;
        Batch { word, bits }
    }
}
