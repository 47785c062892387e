//! Why a box holds no solution.

/// How many constraints a message lists.
const MOST_SHOWN: usize = 20;

/// Constraints that are proved to have no common solution in the box.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// Their positions in `System::constraints`, in order.
    pub constraints: Vec<usize>,
    /// What each is called: its label, or else its number.
    pub labels: Vec<String>,
    /// Whether it is also proved that, without any one of them, the others have a solution.
    pub is_minimal: bool,
}

impl Conflict {
    #[doc(hidden)]
    pub fn new(constraints: Vec<usize>, labels: Vec<String>, is_minimal: bool) -> Self {
        Self { constraints, labels, is_minimal }
    }
}

impl std::fmt::Display for Conflict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self.labels.len() {
            1 => "This cannot hold anywhere in it:",
            _ if self.is_minimal => "These cannot hold together, though without any one the others can:",
            _ => "These cannot hold together:",
        })?;
        self.labels.iter().take(MOST_SHOWN).try_for_each(|label| write!(f, "\n  {label}"))?;
        match self.labels.len().saturating_sub(MOST_SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n  and {more} more"),
        }
    }
}
