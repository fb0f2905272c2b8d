//! Says how the module is linked, and writes the small module that it hands to JavaScript.

mod copier;
#[allow(dead_code)]
#[path = "../src/protocol.rs"]
mod protocol;

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|architecture| architecture == "wasm32") {
        // JavaScript adds generated matchers to the function table.
        println!("cargo::rustc-link-arg=--growable-table");
        // Nothing recurses, so a small stack does.
        println!("cargo::rustc-link-arg=-zstack-size=131072");
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("copier.wasm"), copier::copier())
}
