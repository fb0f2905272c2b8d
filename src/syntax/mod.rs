//! Pattern text to syntax tree, with every early error of the main grammar and of Annex B.
//!
//! The parser keeps open groups and classes on the heap, so nesting costs no native stack.

mod ast;
mod class;
mod class_set;
mod cursor;
mod error;
mod escape;
mod flags;
mod groups;
mod parser;
mod quantifier;

pub use ast::*;
pub use error::{SyntaxError, SyntaxErrorKind, name_of};
pub use flags::Flags;
pub use parser::parse;

/// How deep groups may nest, and classes within a class.
pub const MAX_NESTING: usize = 10_000;

/// The longest pattern, in UTF-16 code units.
pub const MAX_LENGTH: usize = 20_000_000;

/// Memory goes by nodes, not by text. So a pattern may be longer than this only if it has no more nodes than this.
const MAX_DENSE_LENGTH: usize = 1 << 22;
