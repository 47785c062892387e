//! A matrix stored by compressed rows.

use std::ops::Range;

/// A sparse matrix whose rows are appended one after another.
#[derive(Debug, PartialEq)]
pub struct SparseRows<T> {
    starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<T>,
}

impl<T> Default for SparseRows<T> {
    fn default() -> Self {
        Self { starts: vec![0], columns: Vec::new(), values: Vec::new() }
    }
}

impl<T: Clone> Clone for SparseRows<T> {
    fn clone(&self) -> Self {
        Self { starts: self.starts.clone(), columns: self.columns.clone(), values: self.values.clone() }
    }

    /// Reuses the storage, which the derived form would not.
    fn clone_from(&mut self, source: &Self) {
        self.starts.clone_from(&source.starts);
        self.columns.clone_from(&source.columns);
        self.values.clone_from(&source.values);
    }
}

impl<T: Copy> SparseRows<T> {
    /// Removes every row, and keeps the storage.
    pub fn clear(&mut self) {
        self.starts.truncate(1);
        self.columns.clear();
        self.values.clear();
    }

    /// Appends a row of `(column, value)` entries.
    #[inline]
    pub fn push_row(&mut self, entries: impl IntoIterator<Item = (usize, T)>) {
        for (column, value) in entries {
            self.columns.push(column as u32);
            self.values.push(value);
        }
        self.starts.push(self.columns.len());
    }

    /// The number of rows.
    #[inline]
    pub fn row_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of stored entries.
    #[inline]
    pub fn entry_count(&self) -> usize {
        self.values.len()
    }

    #[inline]
    fn span(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    /// The `(column, value)` entries of a row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    pub fn row(&self, row: usize) -> impl ExactSizeIterator<Item = (usize, T)> + DoubleEndedIterator + Clone {
        let span = self.span(row);
        self.columns[span.clone()]
            .iter()
            .zip(&self.values[span])
            .map(|(&column, &value)| (column as usize, value))
    }

    /// The entries of a row, with their values open to change.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    pub fn row_mut(&mut self, row: usize) -> impl Iterator<Item = (usize, &mut T)> {
        let span = self.span(row);
        self.columns[span.clone()]
            .iter()
            .zip(&mut self.values[span])
            .map(|(&column, value)| (column as usize, value))
    }

    /// Overwrites `transposed` with the transpose, which has `columns` rows.
    ///
    /// # Panics
    /// If an entry's column is `columns` or more.
    pub fn transpose_into(&self, columns: usize, transposed: &mut Self) {
        transposed.columns.clone_from(&self.columns);
        transposed.values.clone_from(&self.values);
        let starts = &mut transposed.starts;
        starts.clear();
        starts.resize(columns + 2, 0);
        self.columns.iter().for_each(|&column| starts[column as usize + 2] += 1);
        (2..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        // Each start is one place late, and is carried to the next as its row fills.
        for row in 0..self.row_count() {
            for (column, value) in self.row(row) {
                (transposed.columns[starts[column + 1]], transposed.values[starts[column + 1]]) =
                    (row as u32, value);
                starts[column + 1] += 1;
            }
        }
        starts.pop();
    }
}
