//! The vectors and matrices of Minibex. A scalar counts as a matrix with one entry.

use std::ops::Range;
use std::rc::Rc;

use super::{Expander, Value};
use crate::diagnostic::{Outcome, Remark, Span};
use crate::lexer::Symbol;
use crate::limits;
use crate::tree::{Extent, Id, Kind, Slot};

/// Rows and columns.
pub(super) type Shape = (usize, usize);

pub(crate) struct Matrix<'b> {
    shape: Shape,
    /// By rows.
    entries: Vec<Value<'b>>,
}

fn describe(shape: Shape) -> String {
    match shape {
        (1, 1) => "a single number".to_owned(),
        (rows, 1) => format!("a column of {rows}"),
        (1, columns) => format!("a row of {columns}"),
        (rows, columns) => format!("a {rows} by {columns} matrix"),
    }
}

impl<'b> Value<'b> {
    pub(super) fn shape(&self) -> Shape {
        if let Self::Matrix(matrix) = self { matrix.shape } else { (1, 1) }
    }

    pub(super) fn describe_shape(&self) -> String {
        describe(self.shape())
    }

    pub(super) fn entries(&self) -> &[Self] {
        if let Self::Matrix(matrix) = self { &matrix.entries } else { std::slice::from_ref(self) }
    }

    /// A scalar is its own entry everywhere.
    pub(super) fn at(&self, row: usize, column: usize) -> &Self {
        if let Self::Matrix(matrix) = self { &matrix.entries[row * matrix.shape.1 + column] } else { self }
    }

    pub(super) fn require_shape(&self, shape: Shape, span: Span) -> Outcome<()> {
        if self.shape() == shape {
            return Ok(());
        }
        Err(Remark::new(span, format!("expected {}, found {}", describe(shape), self.describe_shape()))
            .help("`(a; b)` is a column and `(a, b)` a row; a decimal fraction is written with a point"))
    }

    /// Requires this shape, or a scalar to fill it with.
    pub(super) fn require_to_fill(&self, shape: Shape, span: Span) -> Outcome<()> {
        if self.shape() == (1, 1) { Ok(()) } else { self.require_shape(shape, span) }
    }
}

impl<'b> Expander<'_, 'b> {
    /// The matrix of this shape that has `entry(row, column)` in each place.
    pub(super) fn matrix(
        &mut self,
        shape: Shape,
        span: Span,
        mut entry: impl FnMut(&mut Self, usize, usize) -> Outcome<Value<'b>>,
    ) -> Outcome<Value<'b>> {
        if shape == (1, 1) {
            return entry(self, 0, 0);
        }
        self.reserve(shape.0.saturating_mul(shape.1), span)?;
        let entries = (0..shape.0 * shape.1).map(|at| entry(self, at / shape.1, at % shape.1));
        Ok(Value::Matrix(Rc::new(Matrix { shape, entries: entries.collect::<Outcome<_>>()? })))
    }

    /// The declared shape of a name.
    pub(super) fn shape(&mut self, extent: &Extent) -> Outcome<Shape> {
        let &Extent::Matrix(rows, columns) = extent else { return Ok((1, 1)) };
        let mut size = |id| match self.whole(id)? {
            size @ 1.. => Ok(usize::try_from(size).unwrap_or(usize::MAX)),
            size => Err(Remark::new(self.tree.span(id), format!("a dimension cannot be {size}"))),
        };
        Ok((size(rows)?, columns.map_or(Ok(1), size)?))
    }

    pub(super) fn combine_matrices(
        &mut self,
        left: &Value<'b>,
        operator: Symbol,
        right: &Value<'b>,
        span: Span,
    ) -> Outcome<Value<'b>> {
        let shape = match (left.shape(), operator, right.shape()) {
            (a, Symbol::Plus | Symbol::Minus, b) if a == b => a,
            ((1, 1), Symbol::Star, shape) | (shape, Symbol::Star | Symbol::Slash, (1, 1)) => shape,
            ((_, inner), Symbol::Star, (rows, _)) if inner == rows => return self.product(left, right, span),
            (a, _, b) => {
                let message = format!("this operation does not apply to {} and {}", describe(a), describe(b));
                return Err(Remark::new(span, message));
            }
        };
        self.matrix(shape, span, |this, i, j| this.combine(left.at(i, j), operator, right.at(i, j), span))
    }

    fn product(&mut self, left: &Value<'b>, right: &Value<'b>, span: Span) -> Outcome<Value<'b>> {
        let ((rows, inner), (_, columns)) = (left.shape(), right.shape());
        self.spend(rows.saturating_mul(inner).saturating_mul(columns), span)?;
        self.matrix((rows, columns), span, |this, i, j| {
            (0..inner).try_fold(Value::Scalar(this.builder.constant(0)), |sum, k| {
                let term = this.combine(left.at(i, k), Symbol::Star, right.at(k, j), span)?;
                this.combine(&sum, Symbol::Plus, &term, span)
            })
        })
    }

    pub(super) fn transpose(&mut self, operand: Id, span: Span) -> Outcome<Value<'b>> {
        let value = self.value(operand)?;
        let (rows, columns) = value.shape();
        self.matrix((columns, rows), span, |_, i, j| Ok(value.at(j, i).clone()))
    }

    /// Sets blocks side by side, or one below the other.
    pub(super) fn concatenate(&mut self, first: Id, in_a_row: bool, span: Span) -> Outcome<Value<'b>> {
        let mut blocks = Vec::new();
        for id in self.tree.list(first) {
            blocks.push(self.value(id)?);
        }
        // The result is put together line by line. A line is a row if the blocks are stacked, and a column
        // if they stand side by side.
        let turned = |(a, b): Shape| if in_a_row { (b, a) } else { (a, b) };
        let width = turned(blocks[0].shape()).1;
        let mut lines = Vec::new();
        for block in &blocks {
            let (height, across) = turned(block.shape());
            if across != width {
                let (a, b) = (blocks[0].describe_shape(), block.describe_shape());
                return Err(Remark::new(span, format!("{a} and {b} cannot be joined this way")));
            }
            limits::OPERATIONS.check(lines.len() + height, span)?;
            lines.extend((0..height).map(|line| (block, line)));
        }
        self.matrix(turned((lines.len(), width)), span, |_, i, j| {
            let (line, along) = turned((i, j));
            let (block, line) = lines[line];
            let (i, j) = turned((line, along));
            Ok(block.at(i, j).clone())
        })
    }

    #[inline]
    pub(super) fn entry(&mut self, slot: Slot, index: i32, span: Span) -> Outcome<Value<'b>> {
        let value = &self.slots[slot as usize];
        match value.shape() {
            (length, 1) | (1, length) => {
                Ok(value.entries()[position(index.into(), 1, length, span)?].clone())
            }
            (rows, columns) => {
                let row = position(index.into(), 1, rows, span)?;
                self.block(&value.clone(), row..row + 1, 0..columns, span)
            }
        }
    }

    pub(super) fn select(&mut self, matrix: Id, first: Id, origin: u8, span: Span) -> Outcome<Value<'b>> {
        let value = self.value(matrix)?;
        let (rows, columns) = value.shape();
        let (rows, columns) = match self.tree.list(first).nth(1) {
            Some(second) => (self.selected(first, origin, rows)?, self.selected(second, origin, columns)?),
            None if rows == 1 => (0..1, self.selected(first, origin, columns)?),
            None => (self.selected(first, origin, rows)?, 0..columns),
        };
        self.block(&value, rows, columns, span)
    }

    fn block(
        &mut self,
        of: &Value<'b>,
        rows: Range<usize>,
        columns: Range<usize>,
        span: Span,
    ) -> Outcome<Value<'b>> {
        self.matrix((rows.len(), columns.len()), span, |_, i, j| {
            Ok(of.at(rows.start + i, columns.start + j).clone())
        })
    }

    fn selected(&mut self, selector: Id, origin: u8, length: usize) -> Outcome<Range<usize>> {
        let span = self.tree.span(selector);
        let (first, last) = match self.tree.node(selector).kind {
            Kind::All => return Ok(0..length),
            Kind::Slice(first, last) => (self.whole(first)?, self.whole(last)?),
            _ => self.whole(selector).map(|index| (index, index))?,
        };
        if first > last {
            return Err(Remark::new(span, "this selects nothing"));
        }
        Ok(position(first, origin, length, span)?..position(last, origin, length, span)? + 1)
    }
}

fn position(index: i64, origin: u8, length: usize, span: Span) -> Outcome<usize> {
    usize::try_from(index - i64::from(origin)).ok().filter(|&position| position < length).ok_or_else(|| {
        let last = length + usize::from(origin) - 1;
        let help = match length {
            1 => "for a product, write `*` before the bracket",
            _ => "indices count from 1 in round brackets, and from 0 in square ones",
        };
        Remark::new(span, format!("the index {index} is outside {origin} to {last}")).help(help)
    })
}
