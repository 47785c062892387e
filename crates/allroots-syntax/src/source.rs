//! Text with a name.

use crate::options::Format;

/// The text of a system, and what messages call it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    name: String,
    text: String,
}

impl Source {
    /// A source from text. A byte-order mark is dropped, and every kind of line end becomes `\n`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        if !text.is_ascii() {
            text = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n");
        }
        Self { name: name.into(), text }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The format that the extension of its name stands for, or else that its text begins like.
    pub fn format(&self) -> Format {
        Format::of_name(&self.name).unwrap_or_else(|| Format::of_text(&self.text))
    }
}
