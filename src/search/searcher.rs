//! A pattern, and its matchers, each built when first needed.

use super::Tuning;
use crate::bytecode::{self, Op, Program, Strategies};
use crate::jit::{Compiled, Host};
use crate::outline::{Needle, Outline, Prefilter, Tail, needles};
use crate::plan::{self, Anchors, Length, Node, Plan, passes};
use crate::reference::{self, Fault};
use crate::sort::sort_by;
use crate::syntax::{self, Flags, GroupName, Pattern, SyntaxError};
use crate::unicode::utf16::Unit;
use std::panic::AssertUnwindSafe;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

/// About the milliseconds that building an interpreted matcher takes, for each instruction of the literal translation.
const TIME_PER_INSTRUCTION: f64 = 0.001;

pub struct Searcher {
    source: Box<[u16]>,
    pub flags: Flags,
    /// In the order of their first groups.
    pub names: Vec<GroupName>,
    pub tuning: &'static Tuning,
    pub length: Length,
    pub anchors: Anchors,
    /// The steps of plain backtracking allowed for each unit of the subject.
    pub(super) allowance_per_unit: i64,
    /// The steps that it has taken, counted only while that can still earn it a better matcher.
    steps: AtomicU32,
    /// Whether it has had to give up generated code. It must then earn the next, whatever the engine.
    pub(super) has_lost_code: bool,
    pub(super) literal: Program,
    /// This and the next are for Latin-1 and for UTF-16.
    pub(super) optimized: [OnceLock<Box<Optimized>>; 2],
    /// `None` if it has been refused.
    pub(super) compiled: [OnceLock<Option<Compiled>>; 2],
    pub(super) rescue: OnceLock<Box<Rescue>>,
    pub(super) tail: OnceLock<Tail>,
    /// Its closures hold no state, so a panic cannot leave them broken.
    reference: AssertUnwindSafe<OnceLock<Result<Box<reference::CompiledPattern>, Fault>>>,
}

pub struct Optimized {
    pub program: Program,
    pub prefilter: Option<Prefilter>,
}

/// What a runaway needs.
pub(super) struct Rescue {
    pub memoized: Program,
    /// The same without counts on groups, if those are large.
    pub relaxed: Option<Program>,
    pub needles: Vec<Needle>,
}

impl Searcher {
    pub fn new(source: &[u16], flags: Flags, tuning: &'static Tuning) -> Result<Self, SyntaxError> {
        let mut pattern = syntax::parse(source, flags)?;
        let plan = essential_plan(&pattern, source, tuning)?;
        // A reference can come before its group.
        sort_by(&mut pattern.names, |a, b| a.groups[0] < b.groups[0]);
        let Node { length, anchors, .. } = *plan.node(plan.root);
        let most_without_strides = tuning.strategies.most_without_strides;
        let literal = bytecode::emit(&plan, Strategies { most_without_strides, ..Strategies::NONE }, None);
        Ok(Self {
            source: source.into(),
            flags,
            names: pattern.names,
            tuning,
            length,
            anchors,
            allowance_per_unit: allowance_per_unit(&literal, tuning.thresholds.allowance_per_unit),
            steps: AtomicU32::new(0),
            has_lost_code: false,
            literal,
            optimized: Default::default(),
            compiled: Default::default(),
            rescue: OnceLock::new(),
            tail: OnceLock::new(),
            reference: Default::default(),
        })
    }

    pub fn source(&self) -> &[u16] {
        &self.source
    }

    pub fn group_count(&self) -> u32 {
        self.literal.group_count
    }

    /// The most units between the start of a match and the end of the subject.
    #[inline(always)]
    pub fn longest_to_end(&self) -> usize {
        self.length.max.saturating_add(self.anchors.from_end) as usize
    }

    /// The steps that plain backtracking may take on so many units.
    #[inline(always)]
    pub(super) fn allowance(&self, units: usize) -> i64 {
        self.tuning.thresholds.base_allowance + self.allowance_per_unit * units as i64
    }

    /// The trees are not kept: few patterns need them twice.
    fn pattern(&self) -> Pattern {
        syntax::parse(&self.source, self.flags).unwrap_or_else(|_| unreachable!("it has been parsed before"))
    }

    pub fn plan(&self) -> Plan {
        essential_plan(&self.pattern(), &self.source, self.tuning)
            .unwrap_or_else(|_| unreachable!("it has been lowered before"))
    }

    pub fn optimized(&self, wide: bool) -> &Optimized {
        self.optimized[usize::from(wide)].get_or_init(|| {
            let Tuning { passes, strategies, prefilter, thresholds, .. } = self.tuning;
            let plan = passes::run(self.plan(), passes);
            let choose = || Prefilter::choose(&Outline::of(&plan), wide, thresholds.margin);
            let prefilter = (*prefilter && !self.anchors.is_near_start()).then(choose).flatten();
            let literal =
                prefilter.as_ref().and_then(|it| it.literal.as_ref()).and_then(|it| Some((it.first?, it.length())));
            Box::new(Optimized { program: bytecode::emit(&plan, *strategies, literal), prefilter })
        })
    }

    pub(super) fn rescue(&self) -> &Rescue {
        self.rescue.get_or_init(|| {
            let Tuning { passes, refutes, thresholds, .. } = self.tuning;
            let plan = passes::run(self.plan(), passes);
            let relaxed = passes::relax_counts(&plan, thresholds.large_minimum).filter(|_| *refutes);
            Box::new(Rescue {
                memoized: self.memoize(&plan),
                relaxed: relaxed.map(|plan| self.memoize(&plan)),
                needles: if *refutes { needles(Outline::of(&plan)) } else { Vec::new() },
            })
        })
    }

    fn memoize(&self, plan: &Plan) -> Program {
        let Strategies { guards, caps, .. } = self.tuning.strategies;
        bytecode::emit(plan, Strategies { memoize: true, guards, caps, ..Strategies::NONE }, None)
    }

    pub(super) fn tail(&self) -> &Tail {
        self.tail.get_or_init(|| Tail::of(&Outline::of(&self.plan())))
    }

    /// The one that has been built for this encoding, if any.
    pub(super) fn prefilter<U: Unit>(&self) -> Option<&Prefilter> {
        self.optimized[usize::from(U::WIDE)].get()?.prefilter.as_ref()
    }

    #[inline]
    pub(super) fn compiled<U: Unit>(&self) -> Option<&Compiled> {
        self.compiled[usize::from(U::WIDE)].get()?.as_ref()
    }

    pub(super) fn compile<U: Unit>(&self, host: &mut impl Host) {
        let Optimized { program, prefilter } = self.optimized(U::WIDE);
        let compile = || Compiled::new::<U>(program, prefilter.as_ref(), self.tuning.thresholds.margin, host);
        self.compiled[usize::from(U::WIDE)].get_or_init(compile);
    }

    /// Gives up its generated code, and returns the host's handles for that.
    pub fn take_functions(&mut self) -> impl Iterator<Item = u32> + use<> {
        (self.has_lost_code, self.steps) = (true, AtomicU32::new(0));
        std::mem::take(&mut self.compiled).into_iter().filter_map(|compiled| Some(compiled.into_inner()??.function))
    }

    pub fn reference(&self) -> Result<&reference::CompiledPattern, Fault> {
        let compiled = self.reference.get_or_init(|| reference::compile_pattern(&self.pattern()).map(Box::new));
        compiled.as_deref().map_err(|fault| *fault)
    }

    /// About the milliseconds that building an interpreted matcher takes.
    pub(super) fn time_to_build(&self) -> f64 {
        TIME_PER_INSTRUCTION * self.instructions() as f64
    }

    /// A call builds only what fits into its time. So if calls have little, this builds their matchers beforehand.
    pub fn prepare_for(&self, time_limit: f64) {
        if 2.0 * self.time_to_build() > time_limit.max(crate::runtime::ALWAYS_BUILT) {
            _ = (self.optimized(false), self.optimized(true), self.rescue());
            self.anchors.reaches_end().then(|| self.tail());
        }
    }

    /// Those of the literal translation, which is the measure of a pattern's size.
    pub fn instructions(&self) -> usize {
        self.literal.ops.len()
    }

    /// Not above 0 once the optimised program has paid for itself.
    pub fn steps_until_optimized(&self) -> i64 {
        self.steps_until(self.tuning.thresholds.cost_of_optimizing)
    }

    #[inline(always)]
    pub(super) fn steps_until(&self, [fixed, each]: [i64; 2]) -> i64 {
        fixed + each * self.instructions() as i64 - self.steps()
    }

    fn steps(&self) -> i64 {
        self.steps.load(Ordering::Relaxed).into()
    }

    pub(super) fn add_steps(&self, steps: i64) {
        self.steps.store((self.steps() + steps).min(u32::MAX.into()) as u32, Ordering::Relaxed);
    }

    /// The memory that it holds now. The host's code for a module is taken to be several times the module's size.
    pub fn bytes(&self) -> usize {
        let optimized = self.optimized.iter().flat_map(OnceLock::get);
        let optimized = optimized.map(|it| it.program.bytes() + it.prefilter.as_ref().map_or(0, Prefilter::bytes));
        let compiled = self.compiled.iter().flat_map(OnceLock::get).flatten().map(|compiled| 4 * compiled.bytes);
        let rescue = self.rescue.get().map(|it| it.memoized.bytes() + it.relaxed.as_ref().map_or(0, Program::bytes));
        // The reference engine has a closure for about each unit of the source.
        let source = self.source.len() * if self.reference.get().is_some() { 100 } else { 2 };
        size_of::<Self>() + source + self.literal.bytes() + optimized.chain(compiled).chain(rescue).sum::<usize>()
    }
}

fn essential_plan(pattern: &Pattern, source: &[u16], tuning: &Tuning) -> Result<Plan, SyntaxError> {
    let plan = plan::lower(pattern, source)?;
    Ok(if passes::needs_essential(&plan) { passes::run(plan, tuning.essential) } else { plan })
}

/// The memo table costs about as much per unit as the least of these, so it cannot help before. A large pattern does
/// more work per unit without any fault.
fn allowance_per_unit(program: &Program, [least, most]: [i64; 2]) -> i64 {
    let branches = |op: &&Op| matches!(op, Op::Fork { .. } | Op::Run(_) | Op::StrideStart(_) | Op::LookStart(_));
    (8 * program.ops.iter().filter(branches).count() as i64).clamp(least, most)
}
