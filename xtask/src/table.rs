//! A table of results, for the terminal, Markdown or JSON.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Markdown,
    Json,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct Table {
    pub(crate) title: String,
    pub(crate) columns: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// Printed below it.
    pub(crate) notes: Vec<String>,
    /// Wrong results. Any makes the command fail.
    pub(crate) faults: Vec<String>,
}

impl Table {
    pub(crate) fn new(title: &str, columns: &[&str]) -> Self {
        Self {
            title: title.to_owned(),
            columns: columns.iter().map(|&column| column.to_owned()).collect(),
            ..Self::default()
        }
    }

    /// A short row is filled with empty cells.
    pub(crate) fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut row: Vec<_> = cells.into_iter().collect();
        row.resize(self.columns.len(), String::new());
        self.rows.push(row);
    }

    /// Columns of numbers are set to the right.
    pub(crate) fn render(&self, is_markdown: bool) -> String {
        let cells = |column: usize| self.rows.iter().map(move |row| row[column].as_str());
        let layout: Vec<_> = (0..self.columns.len())
            .map(|column| {
                let width = cells(column)
                    .chain([self.columns[column].as_str(), "---"])
                    .map(|cell| cell.chars().count())
                    .max();
                let is_numeric = |cell: &str| {
                    cell.starts_with(|first: char| first.is_ascii_digit() || "->".contains(first))
                };
                (
                    width.unwrap_or(0),
                    column > 0 && 2 * cells(column).filter(|cell| is_numeric(cell)).count() > self.rows.len(),
                )
            })
            .collect();
        let line = |row: &[String]| {
            let pad = |(cell, &(width, right)): (&String, &(usize, bool))| {
                if right { format!("{cell:>width$}") } else { format!("{cell:width$}") }
            };
            let padded: Vec<_> = row.iter().zip(&layout).map(pad).collect();
            if is_markdown {
                format!("| {} |\n", padded.join(" | "))
            } else {
                format!("{}\n", padded.join("  ").trim_end())
            }
        };
        let rule: Vec<_> = layout
            .iter()
            .map(|&(width, right)| "-".repeat(width - 1) + if right && is_markdown { ":" } else { "-" })
            .collect();
        let body: String =
            [&self.columns, &rule].into_iter().chain(&self.rows).map(|row| line(row)).collect();
        let notes: String = self
            .notes
            .iter()
            .chain(&self.faults)
            .map(|note| format!("\n{}", wrapped(note, "", "")))
            .collect();
        format!("{}{}\n\n{body}{notes}", if is_markdown { "### " } else { "" }, self.title)
    }
}

/// Breaks a text into lines. The first starts with `first`, and the others with `indent`.
pub(crate) fn wrapped(text: &str, first: &str, indent: &str) -> String {
    const WIDTH: usize = 118;
    let (mut lines, mut line, mut gap) = (String::new(), first.to_owned(), "");
    for word in text.split(' ') {
        // In Markdown, a line that starts with a sign could open a list or a quotation.
        if line.chars().count() + word.chars().count() >= WIDTH && word.starts_with(char::is_alphabetic) {
            lines += &(std::mem::replace(&mut line, indent.to_owned()) + "\n");
            gap = "";
        }
        line += &format!("{}{word}", std::mem::replace(&mut gap, " "));
    }
    lines + &line + "\n"
}

/// A time, to three significant digits.
pub(crate) fn seconds(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.max(1e-5).log10().floor()).max(0.0) as usize)
}

pub(crate) fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
