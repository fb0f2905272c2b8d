//! The module behind `regexact/tools`. Unlike the engine's, its exports take strings and return objects, through
//! wasm-bindgen's glue. Each tool has a file, and `js/tools/module` checks the arguments before it calls one.

#![deny(unsafe_code)]

mod audit;
mod diff;
mod parse;
mod references;
mod repair;
mod values;
