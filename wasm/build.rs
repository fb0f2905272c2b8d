//! How the module is linked.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|architecture| architecture == "wasm32") {
        // JavaScript adds generated matchers to the function table.
        println!("cargo::rustc-link-arg=--growable-table");
        // Nothing recurses, so a small stack does.
        println!("cargo::rustc-link-arg=-zstack-size=131072");
    }
}
