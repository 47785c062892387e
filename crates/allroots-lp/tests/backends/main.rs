//! The back ends against enumeration and against each other, and what a faulty one can do.

mod enumeration;
mod faulty;
#[cfg(feature = "highs")]
mod highs;
mod programs;
mod warm;
