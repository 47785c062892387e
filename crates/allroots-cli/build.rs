//! Links the command so that it starts sooner. A small system is solved in less time than the start takes.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_static =
        env::var("CARGO_CFG_TARGET_FEATURE").is_ok_and(|features| features.contains("crt-static"));
    // HiGHS is C++, which brings the shared unwinder with it.
    let has_highs = env::var_os("CARGO_FEATURE_HIGHS").is_some();
    if env::var("TARGET").is_ok_and(|target| target == "x86_64-unknown-linux-gnu") && !is_static && !has_highs
    {
        // At a fixed address, the loader need not rewrite some 16,000 pointers. The price is that the command's own
        // code is not placed at random. Its stack, heap and libraries still are.
        println!("cargo::rustc-link-arg-bins=-no-pie");
        // The unwinder is all that it would load a further library for.
        println!("cargo::rustc-link-lib=static:+whole-archive,-bundle=gcc_eh");
    }
}
