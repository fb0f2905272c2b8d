//! The backtracking interpreter, and its memo table.

mod backreference;
mod interpreter;
mod intervals;
mod look;
mod memo;
mod memoized;
mod pairs;
mod rebuild;
mod runs;
mod shelf;
mod strides;
mod strings;
mod survey;
mod table;

pub use interpreter::Interpreter;
pub use memo::Memo;
