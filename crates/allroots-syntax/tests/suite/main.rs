//! The readers, as a user meets them.

mod diagnostics;
mod eqs;
mod forgiving;
mod fuzz;
mod limits;
mod minibex;
mod nl;
mod options;
mod special;
mod support;
mod testsuite;
