//! The public syntax tree, and its conversion from the parser's. `regexact::tools` exports it.

pub mod convert;
mod tree;

pub use tree::{Kind, Node, Tree};
