//! Packs ICU4X's Unicode data into the tables that `src/unicode` reads.
//!
//! Doing this at build time keeps ICU4X out of the wasm module, and makes a property cost a short decode instead of
//! a walk over every code point.

mod case;
mod properties;

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    if env::var_os("CARGO_FEATURE_NPM").is_some() && env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|it| it == "wasm32") {
        // JavaScript adds generated matchers to the function table. Nothing recurses, so a small stack does.
        for argument in ["--growable-table", "-zstack-size=131072"] {
            println!("cargo::rustc-link-arg-cdylib={argument}");
        }
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(folder.join("case.rs"), case::tables())?;
    fs::write(folder.join("properties.rs"), properties::tables())
}
