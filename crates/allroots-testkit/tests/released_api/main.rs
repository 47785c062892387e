//! Programs that use every public item of each release. If one no longer compiles, users' programs break.
//!
//! They call each function with its released signature, read each field, build each variant, match
//! each exhaustive enum, implement each open trait, and require each trait that a type had, also the
//! automatic ones. Never edit a release's folder to make it pass. A new release adds a folder.

#![allow(dead_code, unused_imports, reason = "most of it is only compiled")]
#![allow(deprecated, clippy::all, reason = "it stays as it was released")]

/// Compiles only if the type, for all values of the generic parameters, has the traits.
macro_rules! implements {
    ([$($generics:tt)*] $type:ty => $($traits:tt)+) => {
        const _: () = {
            fn check<$($generics)*>(this: Box<$type>) -> Box<impl ?Sized + $($traits)+> {
                this
            }
        };
    };
}

mod v0_1;
mod v0_1_1;
