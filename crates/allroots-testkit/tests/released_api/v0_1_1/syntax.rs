//! What 0.1.1 adds to `allroots-syntax`.

use allroots_model::Quantities;
use allroots_syntax::{Options, Parsed};

mod options {
    use super::*;
    fn show(this: Options, name: impl Into<String>) -> Options { Options::show(this, name) }
}

mod parsed {
    use super::*;
    fn field_quantities(this: Parsed) -> Option<Quantities> { this.quantities }
}
