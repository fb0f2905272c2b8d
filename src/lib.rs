//! JavaScript regular expressions exactly as ECMA-262 defines them, without catastrophic backtracking.
//!
//! A `&str` matches as the same string does in JavaScript, and positions in it count bytes. [`Regex`] lists the methods.
//!
//! ```
//! let date = regexact::Regex::new(r"(?<year>\d{4})-(\d\d)", "u")?;
//! let found = date.find_str("née 1815-12")?.expect("there is a date");
//! assert_eq!((found.range(), &found["year"]), (5..12, "1815"));
//! assert_eq!(date.replace_all("1815-12", "$2/$<year>")?, "12/1815");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A subject can also be a slice of code units: `u8` for Latin-1, or `u16` for UTF-16 with any lone surrogates.
//! Positions then count those units.
//!
//! ```
//! use regexact::Regex;
//!
//! let price = Regex::new(r"(?<=\$)(?<whole>\d+)(?:\.(\d\d))?", "")?;
//! let text: Vec<u16> = "Café: $4.50, or $12".encode_utf16().collect();
//!
//! let first = price.find(&text, 0)?.expect("there is a price");
//! assert_eq!(first.range(), 7..11);
//! assert_eq!(first.named("whole"), Some(7..8));
//!
//! let cents: Result<Vec<_>, _> = price.find_all(&text).map(|found| found.map(|it| it.group(2))).collect();
//! assert_eq!(cents?, [Some(9..11), None]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Work is linear in the subject unless the pattern has backreferences, or `find_all` must rebuild captures inside a
//! lookaround. Then it is polynomial.

#![deny(unsafe_code)]
// A Rust program uses only part of the engine. With `internals`, the compiler still finds code that nobody uses.
#![cfg_attr(not(feature = "internals"), deny(missing_docs), allow(dead_code, unused_imports))]

mod ast;
mod redos;
// It would instantiate the matchers here, and the module would get those copies, which are optimised for size alone.
#[cfg(not(all(feature = "internals", target_arch = "wasm32")))]
mod api;
mod bytecode;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod checks;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg_attr(not(any(feature = "internals", test, fuzzing)), path = "jit/absent.rs")]
mod jit;
mod outline;
mod plan;
mod reference;
mod runtime;
mod search;
mod sort;
mod syntax;
pub mod tools;
mod unicode;
mod vm;

#[cfg(not(all(feature = "internals", target_arch = "wasm32")))]
pub use api::{Analysis, CodeUnit, Group, Growth, LimitError, Match, Regex, StrMatch, escape};
pub use syntax::{SyntaxError, SyntaxErrorKind};
