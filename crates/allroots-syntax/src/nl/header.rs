//! The first ten lines of an `.nl` text.

use super::lines::Lines;
use super::refusal::unsupported;
use crate::diagnostic::{Outcome, Remark, Span};
use crate::limits;

pub(super) struct Header {
    pub(super) variables: usize,
    pub(super) constraints: usize,
    pub(super) objectives: usize,
    /// Where those three are stated.
    pub(super) counts: Span,
    /// The number of terms in all `J` segments.
    pub(super) nonzeros: usize,
    /// The same for the `G` segments.
    pub(super) gradient_nonzeros: usize,
    pub(super) nonzero_counts: Span,
}

/// Counts that must be zero: the line from 0, the positions in it, and what they count.
const REFUSED: &[(usize, std::ops::Range<usize>, &str)] = &[
    (1, 5..6, "logical constraints"),
    (2, 2..4, "complementarity constraints"),
    (5, 1..2, "external functions"),
    (6, 0..5, "integer and binary variables"),
];

impl Header {
    pub(super) fn read(lines: &mut Lines<'_>) -> Outcome<Self> {
        let mut first = lines.required()?;
        match first.letter() {
            'g' => {}
            'b' => {
                return Err(Remark::new(first.span, "the binary form of .nl is not supported")
                    .help("write the text form; in AMPL, with `write gNAME;`"));
            }
            _ => return Err(Remark::new(first.span, "an .nl file starts with `g`")),
        }
        // Writers leave out counts at the end of a line, which are then zero.
        let (mut counts, mut spans) = ([[0; 6]; 10], [first.span; 10]);
        for (counts, span) in counts.iter_mut().zip(&mut spans).skip(1) {
            let mut line = lines.required()?;
            *span = line.span;
            for count in counts {
                *count = if line.rest().is_empty() { 0 } else { line.whole()? };
            }
        }
        for (line, positions, feature) in REFUSED {
            if counts[*line][positions.clone()].iter().any(|&count| count > 0) {
                return Err(unsupported(spans[*line], feature));
            }
        }
        let [variables, constraints, objectives, ..] = counts[1];
        limits::VARIABLES.check(variables, spans[1])?;
        limits::CONSTRAINTS.check(constraints, spans[1])?;
        let ([nonzeros, gradient_nonzeros, ..], nonzero_counts) = (counts[7], spans[7]);
        Ok(Self {
            variables,
            constraints,
            objectives,
            counts: spans[1],
            nonzeros,
            gradient_nonzeros,
            nonzero_counts,
        })
    }
}
