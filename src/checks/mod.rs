//! What holds the fast engines to the reference engine, and that one to the paper's theorems. The tests here and the
//! targets in `fuzz/` share it. `docs/exactness.md` has the bounds.

mod agreement;
mod emulator;
mod tokens;

#[cfg(test)]
mod charges;
#[cfg(test)]
mod counting;
#[cfg(test)]
mod counts;
#[cfg(test)]
mod edges;
#[cfg(test)]
mod growth;
#[cfg(test)]
pub mod patterns;
#[cfg(test)]
mod steps;
#[cfg(test)]
mod terminators;
#[cfg(test)]
mod theorems;
#[cfg(test)]
mod windows;

use crate::jit::Host;
use crate::search::{Found, Request, Search};
use crate::syntax::Flags;
use crate::unicode::utf16::Unit;

impl<U: Unit, H: Host> Search<'_, U, H> {
    /// What the package tries before a full search.
    fn find_briefly(&mut self, request: Request, room: usize) -> Option<Found> {
        let Self { searcher, subject, engine, meter, session, workspace, host } = self;
        (engine.generates_code() && searcher.may_be_brief(*subject, request, session.bytes() > 0))
            .then(|| searcher.find_briefly(*subject, request, room, (workspace, *host, &mut meter.total_steps)))?
    }
}

/// Any text either has a syntax error within it, or compiles on every engine.
pub fn fuzz_parser(bytes: &[u8]) {
    let Some((&flags, text)) = bytes.split_first() else { return };
    let source: Vec<u16> = String::from_utf8_lossy(text).encode_utf16().collect();
    agreement::compiles(&source, valid_flags(flags));
}

/// Every engine gives the reference's result, for a pattern and a subject spelled in tokens.
pub fn fuzz_engines(bytes: &[u8]) {
    let [flags, split, rest @ ..] = bytes else { return };
    let (pattern, subject) = rest.split_at(usize::from(*split).min(rest.len()));
    let (source, subject) = (tokens::pattern(pattern), tokens::subject(subject));
    if let Err(disagreement) = agreement::Check::new(agreement::VARIANTS).run(&source, valid_flags(*flags), &[subject])
    {
        panic!("{disagreement}");
    }
}

fn valid_flags(bits: u8) -> Flags {
    if Flags(bits).has(Flags::UNICODE_SETS) { Flags(bits).without(Flags::UNICODE) } else { Flags(bits) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn inputs_kept_from_fuzzing_pass() {
        for (folder, target) in [("parser", super::fuzz_parser as fn(&[u8])), ("engines", super::fuzz_engines)] {
            let folder = format!("tests/kept/{folder}");
            let inputs: Vec<_> =
                std::fs::read_dir(folder).unwrap().map(|file| std::fs::read(file.unwrap().path()).unwrap()).collect();
            assert!(!inputs.is_empty());
            inputs.iter().for_each(|input| target(input));
        }
    }
}
