//! Compares each optimisation, alone and with all the others, with the reference engine.

use super::emulator::Emulator;
use crate::bytecode::Strategies;
use crate::outline::{Outline, Screen};
use crate::plan::passes::OPTIONAL;
use crate::runtime::{Limit, Limits, Meter, Subject, Thresholds, UNSET, Workspace};
use crate::search::{EXHAUSTED, Engine, Interruption, Request, Search, Searcher, Session, Tuning, UNKNOWN};
use crate::syntax::Flags;
use crate::unicode::utf16::Unit;
use std::ops::Range;

/// Searches on which the reference engine takes longer are left out.
const REFERENCE_STEPS: i64 = 50_000;

/// A window that grows by one unit at a time makes a check cubic, and a short subject crosses all tiny thresholds.
const LONGEST_FOR_NARROW_MARGIN: usize = 24;

const BATCH: usize = 4;

pub struct Variant {
    pub name: &'static str,
    pub tuning: Tuning,
    pub engine: Engine,
    pub simd: bool,
}

/// Goes straight to the optimised program, or to the memo table.
const EAGER: Thresholds = Thresholds { cost_of_optimizing: [0; 2], large_minimum: 2, ..Thresholds::STANDARD };
pub const MEMOIZED: Thresholds =
    Thresholds { base_allowance: 0, allowance_per_unit: [0; 2], plain_turn: [0; 2], longest_compared: 1, ..EAGER };
/// With a tiny allowance, most of the longer searches would end in the memo table.
const TINY_BUT_ALLOWANCE: Thresholds =
    Thresholds { base_allowance: Thresholds::STANDARD.base_allowance, ..Thresholds::TINY };

pub const PLAIN: Tuning = Tuning { passes: &[], strategies: NO_STRATEGIES, prefilter: false, refutes: false, ..ALL };
/// Caps belong to the memo table, so they stay.
const NO_STRATEGIES: Strategies = Strategies { caps: true, ..Strategies::NONE };
pub const ALL: Tuning = Tuning { thresholds: EAGER, ..Tuning::TINY };

pub const fn interpreted(name: &'static str, tuning: Tuning) -> Variant {
    Variant { name, tuning, engine: Engine::Interpreter, simd: false }
}

const fn compiled(name: &'static str, tuning: Tuning, simd: bool) -> Variant {
    Variant { name, tuning, engine: Engine::Compiled, simd }
}

const fn automatic(name: &'static str, thresholds: Thresholds) -> Variant {
    Variant { name, tuning: Tuning { thresholds, ..Tuning::TINY }, engine: Engine::Auto, simd: true }
}

const _: () = assert!(OPTIONAL.len() == 2, "each pass needs a variant of its own");

pub static VARIANTS: &[Variant] = &[
    interpreted("the literal translation", PLAIN),
    interpreted("the first optional pass", Tuning { passes: OPTIONAL.split_at(1).0, ..PLAIN }),
    interpreted("the second optional pass", Tuning { passes: OPTIONAL.split_at(1).1, ..PLAIN }),
    interpreted("guards", Tuning { strategies: Strategies { guards: true, ..NO_STRATEGIES }, ..PLAIN }),
    interpreted("skipping", Tuning { strategies: Strategies { skip_leading_run: true, ..NO_STRATEGIES }, ..PLAIN }),
    interpreted("strides", Tuning { strategies: Strategies { most_without_strides: 1, ..NO_STRATEGIES }, ..PLAIN }),
    interpreted(
        "the tail",
        Tuning { refutes: true, thresholds: Thresholds { longest_without_tail: 0, ..EAGER }, ..PLAIN },
    ),
    interpreted("needles and relaxed counts", Tuning { refutes: true, thresholds: MEMOIZED, ..PLAIN }),
    interpreted(
        "the bytecode of proofs/engine",
        Tuning { essential: &[], strategies: Strategies::NONE, thresholds: MEMOIZED, ..PLAIN },
    ),
    interpreted("the prefilter", Tuning { prefilter: true, ..PLAIN }),
    interpreted("the memo table", Tuning { thresholds: MEMOIZED, ..PLAIN }),
    interpreted("all optimisations", ALL),
    interpreted("all and the memo table", Tuning { thresholds: MEMOIZED, refutes: false, ..ALL }),
    compiled("literal compiled code", PLAIN, false),
    compiled("compiled code without SIMD", ALL, false),
    compiled("compiled code", ALL, true),
    Variant { name: "the default", tuning: Tuning::STANDARD, engine: Engine::Auto, simd: true },
    automatic("tiny thresholds", Thresholds::TINY),
    automatic("tiny thresholds but for the allowance", TINY_BUT_ALLOWANCE),
];

#[cfg(test)]
pub static WITH_TABLE: &[Variant] = &[
    interpreted("the memo table", Tuning { thresholds: MEMOIZED, ..PLAIN }),
    interpreted("all and the memo table", Tuning { thresholds: MEMOIZED, refutes: false, ..ALL }),
    automatic("tiny thresholds", Thresholds::TINY),
];

/// Each matcher alone, behind windows that even the shortest subjects outgrow.
#[cfg(test)]
pub static NARROW_MARGIN: &[Variant] = &[
    interpreted("the literal translation", Tuning { thresholds: Thresholds { margin: 1, ..EAGER }, ..PLAIN }),
    interpreted("the memo table", Tuning { thresholds: Thresholds { margin: 1, ..MEMOIZED }, ..ALL }),
    compiled("compiled code", Tuning { thresholds: Thresholds { margin: 1, ..EAGER }, ..ALL }, true),
];

/// Generated code with SIMD, behind the usual margin and the narrowest, and while it pauses every few steps.
#[cfg(test)]
pub static WITH_VECTORS: &[Variant] = &[
    compiled("compiled code", ALL, true),
    compiled("a narrow margin", Tuning { thresholds: Thresholds { margin: 1, ..EAGER }, ..ALL }, true),
    compiled("tiny thresholds but for the allowance", Tuning { thresholds: TINY_BUT_ALLOWANCE, ..ALL }, true),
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
    /// How often a search with `Engine::Auto` has asked for more input, ended in the memo table, and been brief.
    pub crossings: [usize; 3],
}

/// Theorem 1, for every engine. Returns whether the pattern is valid.
pub fn compiles(source: &[u16], flags: Flags) -> bool {
    match Searcher::new(source, flags, &ALL) {
        Ok(_) => {
            let result = Check::new(&VARIANTS[VARIANTS.len() - 7..VARIANTS.len() - 3]).run(
                source,
                flags,
                &[vec![], vec![97, 0x100]],
            );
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
            crossings: [0; 3],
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
        let screen = Screen::of(&Outline::of(&oracle.plan()));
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
        let (mut expected, mut session) = (Vec::new(), Session::default());
        for start in (0..=subject.len()).filter(|start| *start < 12 || start % 7 == 0) {
            match self.search(oracle, Subject::whole(subject), start, Engine::Reference, &mut session, false) {
                Ok(found) => expected.push((start, found)),
                Err(Interruption::Limit(Limit::Steps)) => {}
                Err(other) => return Err((start, other)),
            }
        }
        self.searches += expected.len();
        self.matches += expected.iter().filter(|(_, found)| found.is_some()).count();
        Ok(expected)
    }

    /// The subject is given whole, and then through a growing window. One session serves all starts, as in a loop. Where
    /// the margin is narrow and the subject short, each start also gets the smallest window anew.
    fn compare<U: Unit>(
        &mut self,
        variant: &Variant,
        searcher: &Searcher,
        units: &[U],
        all: &[(usize, Found)],
    ) -> Result<(), (usize, String)> {
        let margin = variant.tuning.thresholds.margin;
        if margin == 1 && units.len() > LONGEST_FOR_NARROW_MARGIN {
            return Ok(());
        }
        let (smallest, growth) = (margin + 1, margin.min(3));
        let loops = std::iter::once((units.len(), all)).chain((units.len() > smallest).then_some((smallest, all)));
        let singles = all
            .chunks(1)
            .skip(1)
            .filter(|_| margin == 1 && (smallest + 1..10).contains(&units.len()))
            .map(|it| (smallest, it));
        for (mut available, starts) in loops.chain(singles) {
            let mut session = Session::default();
            for (start, expected) in starts {
                let mut from = *start;
                let found = loop {
                    let subject = Subject::part(&units[..available], units.len(), margin);
                    match self.search(searcher, subject, from, variant.engine, &mut session, variant.simd) {
                        Err(Interruption::NeedsInput { resume }) if !subject.has_end() => {
                            (from, available) = (resume, units.len().min(available.max(resume) + growth));
                            self.crossings[0] += usize::from(variant.engine == Engine::Auto);
                        }
                        result => break result,
                    }
                };
                self.crossings[1] += usize::from(variant.engine == Engine::Auto && session.bytes() > 0);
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
        if margin == 1 { self.compare_late_windows(variant, searcher, units, all) } else { Ok(()) }
    }

    /// Each search gets a window that opens just before its start, and one that opens at the end. Both grow to the left.
    fn compare_late_windows<U: Unit>(
        &mut self,
        variant: &Variant,
        searcher: &Searcher,
        units: &[U],
        all: &[(usize, Found)],
    ) -> Result<(), (usize, String)> {
        for (start, expected) in all {
            for mut skipped in [start.saturating_sub(2), units.len()] {
                let mut found = loop {
                    let (subject, from) =
                        (Subject::whole(&units[skipped..]).after(skipped), start.saturating_sub(skipped));
                    match self.search(searcher, subject, from, variant.engine, &mut Session::default(), variant.simd) {
                        Err(Interruption::NeedsEarlierInput) if skipped > 0 => skipped -= 1 + skipped / 8,
                        result => break result,
                    }
                };
                for group in found.iter_mut().flatten().flatten().flatten() {
                    *group = group.start + skipped..group.end + skipped;
                }
                if found.as_ref() != Ok(expected) {
                    return Err((*start, format!("{found:?} for {expected:?}, without the first {skipped} units")));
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
        engine: Engine,
        session: &mut Session,
        simd: bool,
    ) -> Result<Found, Interruption> {
        let steps = if engine == Engine::Reference { REFERENCE_STEPS } else { i64::MAX };
        let meter = &mut Meter::new(Limits { steps, ..Limits::default() }, None);
        let request = Request::new(start, searcher.flags.has(Flags::STICKY));
        let (workspace, host) = (&mut self.workspace, &mut self.hosts[usize::from(simd)]);
        let mut search = Search { searcher, subject, engine, meter, session, workspace, host };
        let groups = |workspace: &Workspace| {
            (0..=searcher.group_count() as usize).map(|group| workspace.context.group(group)).collect()
        };
        let brief = search.find_briefly(request, 0).map(|found| found.map(|_| groups(search.workspace)));
        self.batch.clear();
        let found = match (search.find(request).map(|found| found.then(|| groups(search.workspace))), brief) {
            (found, None) => found?,
            // Users get the brief answer.
            (Err(_), Some(brief)) => return Ok(brief),
            (Ok(found), Some(brief)) => {
                assert_eq!(brief, found, "a brief search differs");
                self.crossings[2] += usize::from(engine == Engine::Auto);
                found
            }
        };
        if !request.sticky && start <= 1 && subject.skipped == 0 && engine != Engine::Reference {
            // Batches from the two starts are found in the two ways.
            let brief = search.find_briefly(request, BATCH).filter(|_| start == 0);
            let batch = brief.map_or_else(|| search.find_batch(request, BATCH), Ok)?;
            self.batch.push(start as u32);
            self.batch.extend(batch.map_or(&[EXHAUSTED, 0][..], |batch| &self.workspace.context.0[batch]));
        }
        Ok(found)
    }
}

fn wrongly_screened(screen: &Screen, subject: &[u16], expected: &[(usize, Found)]) -> Option<usize> {
    let is_wrong = |range: Range<usize>| {
        subject.get(range.start).is_some_and(|&unit| !screen.first.admits(unit.into()))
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
