//! A function as a key, by which equal nodes and equal constants are found.

use std::hash::{Hash, Hasher};

use allroots_interval::Function;

/// A function that has no parameter which is only enclosed. So two that compare equal are the same
/// function, which two powers with the same enclosure of their exponents need not be.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ExactFunction(pub(crate) Function);

impl Eq for ExactFunction {}

impl Hash for ExactFunction {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(&self.0).hash(state);
        if let Function::Custom(custom) = &self.0 {
            custom.hash(state);
        }
    }
}
