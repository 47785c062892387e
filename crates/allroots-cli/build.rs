//! Links the command so that it starts sooner. A small system is solved in less time than the start takes.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_static = setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    // HiGHS is C++, which brings the shared unwinder with it.
    let has_highs = env::var_os("CARGO_FEATURE_HIGHS").is_some();
    if setting("TARGET") != "x86_64-unknown-linux-gnu" || is_static || has_highs {
        return;
    }
    // At a fixed address, the loader need not rewrite some 16,000 pointers. The price is that the command's own code is
    // not placed at random. Its stack, heap and libraries still are.
    let fixed_address = "-no-pie";
    // While a file that lld wrote in one piece stays in Linux's page cache, it starts a fifth slower than a copy of it.
    let mapped_output = "-Wl,--mmap-output-file";
    for argument in [fixed_address, mapped_output] {
        if links_with(&format!("-Clink-arg={argument}")) {
            println!("cargo::rustc-link-arg-bins={argument}");
        }
    }
    // The unwinder is all that it would load a further library for.
    let unwinder = "static:+whole-archive,-bundle=gcc_eh";
    if links_with(&format!("-l{unwinder}")) {
        println!("cargo::rustc-link-lib={unwinder}");
    }
}

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

/// Whether an empty program links with this flag, and with the linker and the flags of this build.
fn links_with(flag: &str) -> bool {
    let folder = PathBuf::from(setting("OUT_DIR"));
    let mut rustc = Command::new(setting("RUSTC"));
    rustc.current_dir(&folder).args(["probe.rs", "--target", &setting("TARGET"), flag]);
    rustc.args(setting("CARGO_ENCODED_RUSTFLAGS").split('\x1f').filter(|given| !given.is_empty()));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    fs::write(folder.join("probe.rs"), "fn main() {}").is_ok()
        && rustc.output().is_ok_and(|output| output.status.success())
}
