//! Compares each optimisation, alone and with all the others, with the reference engine.

use super::emulator::Emulator;
use crate::bytecode::Strategies;
use crate::plan::passes::OPTIONAL;
use crate::search::{Engine, Interruption, Options, Request, Searcher, Session, Tuning, Workspace};
use crate::syntax::Flags;
use crate::unicode::utf16::Unit;
use crate::vm::Subject;
use std::ops::Range;

/// Searches on which the reference engine takes longer are left out.
const REFERENCE_STEPS: i64 = 50_000;

pub struct Variant {
    pub name: &'static str,
    pub tuning: Tuning,
    pub engine: Engine,
    pub simd: bool,
}

pub const PLAIN: Tuning = Tuning { passes: &[], strategies: NO_STRATEGIES, prefilter: false, eager: true };
const NO_STRATEGIES: Strategies = Strategies { guards: false, skip_leading_run: false, memoize: false };
pub const ALL: Tuning = Tuning { eager: true, ..Tuning::STANDARD };

pub const fn interpreted(name: &'static str, tuning: Tuning) -> Variant {
    Variant { name, tuning, engine: Engine::Interpreter, simd: false }
}

const fn compiled(name: &'static str, tuning: Tuning, simd: bool) -> Variant {
    Variant { name, tuning, engine: Engine::Compiled, simd }
}

const _: () = assert!(OPTIONAL.len() == 2, "each pass needs a variant of its own");

pub static VARIANTS: &[Variant] = &[
    interpreted("the literal translation", PLAIN),
    interpreted("the first optional pass", Tuning { passes: OPTIONAL.split_at(1).0, ..PLAIN }),
    interpreted("the second optional pass", Tuning { passes: OPTIONAL.split_at(1).1, ..PLAIN }),
    interpreted("guards", Tuning { strategies: Strategies { guards: true, ..NO_STRATEGIES }, ..PLAIN }),
    interpreted("skipping", Tuning { strategies: Strategies { skip_leading_run: true, ..NO_STRATEGIES }, ..PLAIN }),
    interpreted("the prefilter", Tuning { prefilter: true, ..PLAIN }),
    interpreted("the memo table", Tuning { strategies: Strategies { memoize: true, ..NO_STRATEGIES }, ..PLAIN }),
    interpreted("all optimisations", ALL),
    interpreted("all and the memo table", Tuning { strategies: Strategies { memoize: true, ..ALL.strategies }, ..ALL }),
    compiled("literal compiled code", PLAIN, false),
    compiled("compiled code without SIMD", ALL, false),
    compiled("compiled code", ALL, true),
];

type Found = Option<Vec<Option<Range<usize>>>>;

pub struct Check {
    variants: &'static [Variant],
    /// Without SIMD, and with it.
    hosts: [Emulator; 2],
    workspace: Workspace,
    /// How many searches the reference engine has answered, and how many of those with a match.
    pub searches: usize,
    pub matches: usize,
}

/// Theorem 1, for every engine. Returns whether the pattern is valid.
pub fn compiles(source: &[u16], flags: Flags) -> bool {
    match Searcher::new(source, flags, &ALL) {
        Ok(_) => {
            let result = Check::new(&VARIANTS[VARIANTS.len() - 4..]).run(source, flags, &[vec![], vec![97, 0x100]]);
            result.unwrap_or_else(|disagreement| panic!("{disagreement}"))
        }
        Err(error) => {
            assert!(error.offset() <= source.len(), "{error}");
            false
        }
    }
}

impl Check {
    pub fn new(variants: &'static [Variant]) -> Self {
        Self {
            variants,
            hosts: [false, true].map(Emulator::new),
            workspace: Workspace::default(),
            searches: 0,
            matches: 0,
        }
    }

    /// Searches each subject from each start. Returns whether the pattern is valid, or the first disagreement.
    pub fn run(&mut self, source: &[u16], flags: Flags, subjects: &[Vec<u16>]) -> Result<bool, String> {
        let Ok(oracle) = Searcher::new(source, flags, &PLAIN) else { return Ok(false) };
        if self.hosts[0].modules() > 1000 {
            self.hosts = [false, true].map(Emulator::new);
        }
        let searchers: Vec<_> =
            self.variants.iter().map(|it| Searcher::new(source, flags, &it.tuning).unwrap()).collect();
        for subject in subjects {
            let place =
                |start| format!("/{}/ with {flags:?} on {subject:04X?} from {start}", String::from_utf16_lossy(source));
            let expected =
                self.expected(&oracle, subject).map_err(|(start, why)| format!("{why:?}: {}", place(start)))?;
            let narrow: Option<Vec<u8>> = subject.iter().map(|&unit| unit.try_into().ok()).collect();
            for (variant, searcher) in self.variants.iter().zip(&searchers) {
                self.compare(variant, searcher, subject, &expected)
                    .and_then(|()| {
                        narrow.as_ref().map_or(Ok(()), |narrow| self.compare(variant, searcher, narrow, &expected))
                    })
                    .map_err(|(start, what)| format!("{} gives {what}: {}", variant.name, place(start)))?;
            }
        }
        Ok(true)
    }

    /// Theorem 3 too: a fault of the reference engine is an error.
    fn expected(&mut self, oracle: &Searcher, subject: &[u16]) -> Result<Vec<(usize, Found)>, (usize, Interruption)> {
        let options = Options { engine: Engine::Reference, step_limit: REFERENCE_STEPS, ..Options::default() };
        let (mut expected, mut session) = (Vec::new(), Session::default());
        for start in (0..=subject.len()).filter(|start| *start < 12 || start % 7 == 0) {
            match self.search(oracle, Subject::whole(subject), start, &options, &mut session, false) {
                Ok(found) => expected.push((start, found)),
                Err(Interruption::StepLimit) => {}
                Err(other) => return Err((start, other)),
            }
        }
        self.searches += expected.len();
        self.matches += expected.iter().filter(|(_, found)| found.is_some()).count();
        Ok(expected)
    }

    /// One session serves all starts, as in a loop. The subject is given whole, and then a few more units at a time.
    fn compare<U: Unit>(
        &mut self,
        variant: &Variant,
        searcher: &Searcher,
        units: &[U],
        expected: &[(usize, Found)],
    ) -> Result<(), (usize, String)> {
        let options = Options { engine: variant.engine, ..Options::default() };
        for mut available in [units.len()].into_iter().chain((units.len() > 9).then_some(9)) {
            let mut session = Session::default();
            for (start, expected) in expected {
                let mut from = *start;
                let found = loop {
                    let subject = Subject { units: &units[..available], length: units.len() };
                    match self.search(searcher, subject, from, &options, &mut session, variant.simd) {
                        Err(Interruption::NeedsInput { resume }) if !subject.is_whole() => {
                            (from, available) = (resume, units.len().min(available + 3));
                        }
                        result => break result,
                    }
                };
                if found.as_ref() != Ok(expected) {
                    return Err((
                        *start,
                        format!("{found:?} for {expected:?}, with {available} units of {} bytes", size_of::<U>()),
                    ));
                }
            }
        }
        Ok(())
    }

    fn search<U: Unit>(
        &mut self,
        searcher: &Searcher,
        subject: Subject<U>,
        start: usize,
        options: &Options,
        session: &mut Session,
        simd: bool,
    ) -> Result<Found, Interruption> {
        self.workspace.steps = 0;
        let request = Request { start, sticky: searcher.flags.has(Flags::STICKY) };
        let found = searcher.search(
            subject,
            request,
            options,
            session,
            &mut self.workspace,
            &mut self.hosts[usize::from(simd)],
        )?;
        Ok(found.then(|| (0..=searcher.group_count() as usize).map(|group| self.workspace.group(group)).collect()))
    }
}
