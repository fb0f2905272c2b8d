//! A pattern, and its matchers, each built when first needed.

use crate::bytecode::prefilter::Prefilter;
use crate::bytecode::{self, Op, Program, Strategies};
use crate::jit::{Compiled, Host};
use crate::plan::needles::{Needle, needles};
use crate::plan::passes::{self, Pass};
use crate::plan::{self, Length, Plan};
use crate::reference::{self, Fault};
use crate::runtime::Thresholds;
use crate::sort::sort_by;
use crate::syntax::{self, Flags, GroupName, Pattern, SyntaxError};
use crate::unicode::utf16::Unit;
use std::panic::AssertUnwindSafe;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

/// Which optimisations a searcher uses, and when. Users always get `STANDARD`; the checks try the others.
#[derive(Clone, Copy)]
pub struct Tuning {
    pub essential: &'static [Pass],
    pub passes: &'static [Pass],
    pub strategies: Strategies,
    pub prefilter: bool,
    /// Whether a runaway first looks for something that the subject lacks.
    pub refutes: bool,
    pub thresholds: Thresholds,
}

impl Tuning {
    pub const STANDARD: Self = Self {
        essential: passes::ESSENTIAL,
        passes: passes::OPTIONAL,
        strategies: Strategies { guards: true, skip_leading_run: true, memoize: false },
        prefilter: true,
        refutes: true,
        thresholds: Thresholds::STANDARD,
    };

    pub const TINY: Self = Self { thresholds: Thresholds::TINY, ..Self::STANDARD };
}

pub struct Searcher {
    source: Box<[u16]>,
    pub flags: Flags,
    /// In the order of their first groups.
    pub names: Vec<GroupName>,
    pub tuning: &'static Tuning,
    pub length: Length,
    pub anchored_at_start: bool,
    pub anchored_at_end: bool,
    /// The steps of plain backtracking allowed for each unit of the subject.
    budget_factor: i64,
    /// The steps that it has taken, counted while that can still make it hot enough for a better matcher.
    steps: AtomicU32,
    pub(super) literal: Program,
    optimized: OnceLock<Box<Optimized>>,
    memoized: OnceLock<Box<Program>>,
    needles: OnceLock<Vec<Needle>>,
    /// For Latin-1 and for UTF-16. `None` if the host has refused.
    compiled: [OnceLock<Option<Compiled>>; 2],
    /// Its closures hold no state, so a panic cannot leave them broken.
    reference: AssertUnwindSafe<OnceLock<Result<Box<reference::CompiledPattern>, Fault>>>,
}

pub(super) struct Optimized {
    pub program: Program,
    prefilters: [OnceLock<Option<Prefilter>>; 2],
}

impl Searcher {
    pub fn new(source: &[u16], flags: Flags, tuning: &'static Tuning) -> Result<Self, SyntaxError> {
        let mut pattern = syntax::parse(source, flags)?;
        let plan = essential_plan(&pattern, source, tuning)?;
        // A reference can come before its group.
        sort_by(&mut pattern.names, |a, b| a.groups[0] < b.groups[0]);
        let (length, anchored_at_start) = (plan.node(plan.root).length, plan.is_anchored_at_start());
        let anchored_at_end = length.max != plan::UNBOUNDED && plan.is_anchored_at_end();
        let literal = bytecode::emit(plan, Strategies::default());
        Ok(Self {
            source: source.into(),
            flags,
            names: pattern.names,
            tuning,
            length,
            anchored_at_start,
            anchored_at_end,
            budget_factor: budget_factor(&literal, tuning.thresholds.budget_per_unit),
            steps: AtomicU32::new(0),
            literal,
            optimized: OnceLock::new(),
            memoized: OnceLock::new(),
            needles: OnceLock::new(),
            compiled: Default::default(),
            reference: Default::default(),
        })
    }

    pub fn source(&self) -> &[u16] {
        &self.source
    }

    pub fn group_count(&self) -> u32 {
        self.literal.group_count
    }

    /// The steps that plain backtracking may take on so many units.
    #[inline(always)]
    pub(super) fn budget(&self, units: usize) -> i64 {
        self.tuning.thresholds.base_budget + self.budget_factor * units as i64
    }

    /// The trees are not kept: few patterns need them twice.
    fn pattern(&self) -> Pattern {
        syntax::parse(&self.source, self.flags).unwrap_or_else(|_| unreachable!("it has been parsed before"))
    }

    pub fn plan(&self) -> Plan {
        essential_plan(&self.pattern(), &self.source, self.tuning)
            .unwrap_or_else(|_| unreachable!("it has been lowered before"))
    }

    fn emit(&self, strategies: Strategies) -> Program {
        bytecode::emit(passes::run(self.plan(), self.tuning.passes), strategies)
    }

    pub(super) fn optimized(&self) -> &Optimized {
        self.optimized.get_or_init(|| {
            let program = self.emit(self.tuning.strategies);
            Box::new(Optimized { program, prefilters: Default::default() })
        })
    }

    pub fn optimized_program(&self) -> &Program {
        &self.optimized().program
    }

    /// Not above 0 once the optimised program has paid for itself.
    pub fn steps_until_optimized(&self) -> i64 {
        self.steps_until(self.tuning.thresholds.cost_of_optimizing)
    }

    #[inline(always)]
    pub(super) fn steps_until(&self, [fixed, each]: [i64; 2]) -> i64 {
        fixed + each * self.literal.ops.len() as i64 - self.steps()
    }

    pub(super) fn memoized(&self) -> &Program {
        let strategies = Strategies { memoize: true, skip_leading_run: false, ..self.tuning.strategies };
        self.memoized.get_or_init(|| Box::new(self.emit(strategies)))
    }

    pub(super) fn needles(&self) -> &[Needle] {
        self.needles.get_or_init(|| needles(&self.plan()))
    }

    pub(super) fn prefilter<U: Unit>(&self) -> Option<&Prefilter> {
        let Optimized { program, prefilters } = self.optimized();
        let helps = self.tuning.prefilter && !self.anchored_at_start;
        let choose = || Prefilter::choose(program, U::WIDE, self.tuning.thresholds.margin);
        prefilters[usize::from(U::WIDE)].get_or_init(|| helps.then(choose)?).as_ref()
    }

    #[inline]
    pub(super) fn compiled<U: Unit>(&self) -> Option<&Compiled> {
        self.compiled[usize::from(U::WIDE)].get()?.as_ref()
    }

    pub(super) fn compile<U: Unit>(&self, host: &mut impl Host) -> Option<&Compiled> {
        let margin = self.tuning.thresholds.margin;
        let compile = || Compiled::new::<U>(&self.optimized().program, self.prefilter::<U>(), margin, host);
        self.compiled[usize::from(U::WIDE)].get_or_init(compile).as_ref()
    }

    /// The host's handles for its generated functions.
    pub fn functions(&self) -> impl Iterator<Item = u32> {
        self.compiled.iter().filter_map(|compiled| Some(compiled.get()?.as_ref()?.function))
    }

    pub fn reference(&self) -> Result<&reference::CompiledPattern, Fault> {
        let compiled = self.reference.get_or_init(|| reference::compile_pattern(&self.pattern()).map(Box::new));
        compiled.as_deref().map_err(|fault| *fault)
    }

    pub(super) fn steps(&self) -> i64 {
        self.steps.load(Ordering::Relaxed).into()
    }

    pub(super) fn add_steps(&self, steps: i64) {
        self.steps.store((self.steps() + steps).min(u32::MAX.into()) as u32, Ordering::Relaxed);
    }

    /// Roughly the bytes that it takes once all its matchers are built.
    pub fn weight(&self) -> usize {
        let ranges: usize = self.literal.classes.iter().map(|class| class.set.ranges().len()).sum();
        2048 + 2 * self.source.len() + 200 * self.literal.ops.len() + 32 * ranges
    }
}

fn essential_plan(pattern: &Pattern, source: &[u16], tuning: &Tuning) -> Result<Plan, SyntaxError> {
    let plan = plan::lower(pattern, source)?;
    Ok(if passes::needs_essential(&plan) { passes::run(plan, tuning.essential) } else { plan })
}

/// The memo table costs about as much per unit as the least of these, so it cannot help before. A large pattern does
/// more work per unit without any fault.
fn budget_factor(program: &Program, [least, most]: [i64; 2]) -> i64 {
    let branches =
        program.ops.iter().filter(|op| matches!(op, Op::Fork { .. } | Op::Run(_) | Op::LookStart(_))).count();
    (8 * branches as i64).clamp(least, most)
}
