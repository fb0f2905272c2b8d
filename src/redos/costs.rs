//! What each part of a pattern costs the reference engine, and a bound on a whole search from the syntax alone.
//!
//! A step of that engine is a call of a matcher or of a continuation, or a return to one that waits for a result.

use super::{Parsed, Use};
use crate::plan::{Kind, NodeId, Plan, Repeat, UNBOUNDED};
use crate::syntax::{self, Flags};
use std::ops::{Add, Mul};

/// To start an attempt, to accept it, to report it, and to start the next search.
pub const ATTEMPT_STEPS: u32 = 4;

/// An upper bound, which may be infinite. No operation on it can give less than the truth.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct AtMost(pub f64);

impl AtMost {
    pub const ONE: Self = Self(1.0);

    pub fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    /// The sum of its powers from 0 to `last`.
    fn powers_up_to(self, last: f64) -> Self {
        Self(if self.0 <= 1.0 { 1.0 + (self * Self(last)).0 } else { self.0.powf(last) * (1.0 + 1.0 / (self.0 - 1.0)) })
    }
}

impl From<u32> for AtMost {
    /// Counts saturate, so the highest stands for any.
    fn from(count: u32) -> Self {
        Self(if count == u32::MAX { f64::INFINITY } else { count.into() })
    }
}

impl Add for AtMost {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Mul for AtMost {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        Self(if self.0 == 0.0 || other.0 == 0.0 { 0.0 } else { self.0 * other.0 })
    }
}

/// The steps that a node of the plan takes by itself: each time that a path enters it, and that one leaves it.
#[derive(Clone, Copy, Default)]
pub struct Toll {
    pub entry: u32,
    pub exit: u32,
}

/// One try of a node at one position, if all that follows it fails.
#[derive(Clone, Copy)]
struct Work {
    ways: AtMost,
    steps: AtMost,
}

pub struct Costs<'a> {
    parsed: &'a Parsed,
    pub tolls: Vec<Toll>,
}

impl<'a> Costs<'a> {
    /// The plan has lost groups and sequences that the standard takes steps for, so this reads the tree.
    pub fn new(parsed: &'a Parsed) -> Self {
        let Parsed { tree, plan, lowered, .. } = parsed;
        let mut tolls = vec![Toll::default(); plan.nodes().len()];
        let mut pay = |node: NodeId, entry: u32, exit: u32| {
            let toll = &mut tolls[node as usize];
            *toll = Toll { entry: toll.entry.saturating_add(entry), exit: toll.exit + exit };
        };
        let own = |id: syntax::NodeId| match tree.node(id).kind {
            syntax::Kind::Group { .. } => (0, 0),
            syntax::Kind::Capture { .. } => (1, 1),
            syntax::Kind::Look { .. } => (3, 0),
            _ => (1, 0),
        };
        for (id, node) in (0..).zip(&tree.nodes) {
            let (children, of) = (tree.children(id), |id: syntax::NodeId| lowered[id as usize]);
            match node.kind {
                syntax::Kind::Disjunction(_) => {
                    pay(of(id), 1, 0);
                    children.iter().rev().skip(1).for_each(|&alternative| pay(of(alternative), 2, 0));
                }
                syntax::Kind::Alternative(_) => {
                    pay(of(id), 1 + children.len() as u32, 0);
                    for &term in children {
                        let ((entry, exit), is_backward) = (own(term), plan.node(of(term)).backward);
                        pay(of(term), entry + u32::from(!is_backward), exit + 2 * u32::from(is_backward));
                    }
                }
                syntax::Kind::Quantified { body, .. } => pay(of(body), own(body).0, own(body).1 + 1),
                _ => {}
            }
        }
        // The standard tries the strings of a class one by one.
        let cost_of = |string: &Vec<u32>| 3 * string.len() as u32 + 2;
        let strings: Vec<u32> = plan.strings.iter().map(|it| it.all().iter().map(cost_of).sum()).collect();
        for (id, node) in (0..).zip(plan.nodes()) {
            if let Kind::Strings(index) = node.kind {
                pay(id, strings[index as usize], 0);
            }
            // A class with the empty string is a choice that the tree does not show.
            if let Kind::Choice(_) = node.kind {
                pay(id, 3, 0);
            }
        }
        Self { parsed, tolls }
    }

    /// The steps of trying each part of the pattern once.
    pub fn size(&self) -> f64 {
        self.tolls.iter().map(|toll| f64::from(toll.entry) + f64::from(toll.exit)).sum()
    }

    /// The steps of one attempt that has at most so many units to read.
    pub fn of_attempt(&self, length: f64) -> AtMost {
        self.work(length)[self.parsed.plan.root as usize].steps + ATTEMPT_STEPS.into()
    }

    /// The steps of all attempts on a text of that length.
    pub fn of_search(&self, length: f64) -> AtMost {
        let is_single = self.parsed.has(Flags::STICKY) && !self.parsed.has(Flags::GLOBAL);
        self.of_attempt(length) * AtMost(if is_single { 1.0 } else { length + 1.0 }) * self.repeats()
    }

    /// How often the search may try each start. `split` makes an attempt again if it has found an empty match.
    pub fn repeats(&self) -> AtMost {
        let Parsed { plan, usage, .. } = self.parsed;
        AtMost(if *usage == Use::Split && plan.node(plan.root).length.min == 0 { 2.0 } else { 1.0 })
    }

    /// The steps of the dearest lookbehind on a text of that length.
    pub fn of_lookbehind(&self, length: f64) -> AtMost {
        let (plan, work) = (&self.parsed.plan, self.work(length));
        let bodies = plan.nodes().iter().filter_map(|node| match node.kind {
            Kind::Look { body, .. } if plan.node(body).backward => Some(work[body as usize].steps),
            _ => None,
        });
        bodies.fold(AtMost::default(), AtMost::max)
    }

    /// It supposes that every character and every assertion matches.
    fn work(&self, length: f64) -> Vec<Work> {
        let (plan, none) = (&self.parsed.plan, AtMost::default());
        let mut all: Vec<Work> = Vec::with_capacity(self.tolls.len());
        for (node, toll) in plan.nodes().iter().zip(&self.tolls) {
            let of = |id: &NodeId| all[*id as usize];
            let then = |a: Work, b: Work| Work { ways: a.ways * b.ways, steps: a.steps + a.ways * b.steps };
            let or = |a: Work, b: Work| Work { ways: a.ways + b.ways, steps: a.steps + b.steps };
            let single = |steps| Work { ways: AtMost::ONE, steps };
            let Work { ways, steps } = match node.kind {
                Kind::Unit(_) | Kind::Set(_) | Kind::Assert(_) => single(none),
                Kind::Strings(_) => Work { ways: node.length.max.into(), steps: none },
                Kind::Sequence(items) => plan.list(items).iter().map(of).fold(single(none), then),
                Kind::Choice(items) => plan.list(items).iter().map(of).fold(Work { ways: none, steps: none }, or),
                Kind::Capture { body, .. } => of(&body),
                Kind::Repeat(repeat) => repeated(plan, repeat, of(&repeat.body), length),
                Kind::Look { body, .. } => single(of(&body).steps),
                Kind::Backreference { .. } => single(AtMost(length)),
            };
            let ways = if f64::from(node.length.min) > length { none } else { ways };
            all.push(Work { ways, steps: steps + toll.entry.into() + ways * toll.exit.into() });
        }
        all
    }
}

fn repeated(plan: &Plan, Repeat { body, min, max, .. }: Repeat, once: Work, length: f64) -> Work {
    // An iteration beyond the minimum must consume something.
    let (min, shortest) = (f64::from(min), f64::from(plan.node(body).length.min));
    let fitting = if shortest == 0.0 { min + length } else { (length / shortest).floor() };
    let most = if max == UNBOUNDED { fitting } else { fitting.min(max.into()) };
    Work {
        ways: AtMost(once.ways.0.powf(min)) * once.ways.powers_up_to((most - min).max(0.0)),
        steps: (once.steps + AtMost::ONE) * once.ways.powers_up_to(most),
    }
}

/// The greatest length at which `steps`, which never falls, is within the allowance. `None` if not even 0 is.
pub fn longest_within(allowance: u32, steps: impl Fn(usize) -> AtMost) -> Option<usize> {
    // A search takes a step for each start, so no longer text can matter, unless it is sticky.
    let (mut within, mut beyond) = (0, allowance as usize + 1);
    while within < beyond {
        let middle = (within + beyond) / 2;
        if steps(middle) <= allowance.into() { within = middle + 1 } else { beyond = middle }
    }
    within.checked_sub(1)
}
