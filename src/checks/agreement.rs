//! Compares each optimisation, alone and with all the others, with the reference engine.

use super::emulator::Emulator;
use crate::bytecode::{Strategies, UNSET};
use crate::plan::UnitSet;
use crate::plan::passes::OPTIONAL;
use crate::search::{
    EXHAUSTED, Engine, Interruption, Options, Request, Screen, Search, Searcher, Session, Tuning, UNKNOWN, Workspace,
};
use crate::syntax::Flags;
use crate::unicode::utf16::Unit;
use crate::vm::Subject;
use std::ops::Range;

/// Searches on which the reference engine takes longer are left out.
const REFERENCE_STEPS: i64 = 50_000;

const BATCH: usize = 3;

pub struct Variant {
    pub name: &'static str,
    pub tuning: Tuning,
    pub engine: Engine,
    pub simd: bool,
}

pub const PLAIN: Tuning =
    Tuning { passes: &[], strategies: NO_STRATEGIES, prefilter: false, eager: true, ..Tuning::STANDARD };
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
    /// The start of the latest search and its batch, if it has one.
    batch: Vec<u32>,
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
            batch: Vec::new(),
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
        let screen = Screen::of(&oracle);
        for subject in subjects {
            let place =
                |start| format!("/{}/ with {flags:?} on {subject:04X?} from {start}", String::from_utf16_lossy(source));
            let expected =
                self.expected(&oracle, subject).map_err(|(start, why)| format!("{why:?}: {}", place(start)))?;
            if let Some(start) = wrongly_screened(&screen, subject, &expected) {
                return Err(format!("the screen rules out a match: {}", place(start)));
            }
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
        all: &[(usize, Found)],
    ) -> Result<(), (usize, String)> {
        let options = Options { engine: variant.engine, ..Options::default() };
        for mut available in [units.len()].into_iter().chain((units.len() > 9).then_some(9)) {
            let mut session = Session::default();
            for (start, expected) in all {
                let mut from = *start;
                let found = loop {
                    let subject = Subject::part(&units[..available], units.len());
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
                if !batch_agrees(&self.batch, 2 * (searcher.group_count() as usize + 1), all) {
                    return Err((*start, format!("the batch {:?}", self.batch)));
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
        let (workspace, host) = (&mut self.workspace, &mut self.hosts[usize::from(simd)]);
        let mut search = Search { searcher, subject, options, session, workspace, host };
        let found = search.find(request)?;
        let groups =
            |workspace: &Workspace| (0..=searcher.group_count() as usize).map(|group| workspace.group(group)).collect();
        let found = found.then(|| groups(search.workspace));
        if let Some(brief) = search.find_briefly(request) {
            assert_eq!(brief.then(|| groups(search.workspace)), found, "a brief search differs");
        }
        self.batch.clear();
        if !request.sticky && start <= 1 && options.engine != Engine::Reference {
            let batch = search.find_batch(start, BATCH)?;
            self.batch.push(start as u32);
            self.batch.extend(batch.map_or(&[EXHAUSTED, 0][..], |batch| &self.workspace.context[batch]));
        }
        Ok(found)
    }
}

fn wrongly_screened(screen: &Screen, subject: &[u16], expected: &[(usize, Found)]) -> Option<usize> {
    let is_wrong = |range: Range<usize>| {
        subject.get(range.start).is_some_and(|&unit| !screen.first.has_key(UnitSet::key(unit.into())))
            || screen.required.is_some_and(|required| !subject[range].contains(&required.into()))
    };
    expected.iter().find(|(_, found)| found.as_ref().and_then(|it| it[0].clone()).is_some_and(is_wrong)).map(|it| it.0)
}

/// Whether each start in a batch is followed by what the reference engine finds from there.
fn batch_agrees(batch: &[u32], width: usize, expected: &[(usize, Found)]) -> bool {
    let at = |start: u32| expected.iter().find(|it| it.0 == start as usize).map(|it| &it.1);
    let group = |ends: &[u32]| (ends[1] != UNSET).then(|| ends[0] as usize..ends[1] as usize);
    batch.chunks(width + 1).all(|entry| match (at(entry[0]), &entry[1..]) {
        (None, _) => true,
        (Some(expected), [EXHAUSTED, _]) => expected.is_none(),
        (Some(expected), &[UNKNOWN, resume]) => at(resume).is_none_or(|resumed| resumed == expected),
        (Some(expected), ends) => *expected == Some(ends.chunks(2).map(group).collect()),
    })
}
