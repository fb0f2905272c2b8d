//! What every match must contain.
//!
//! The *outline* of a pattern is the list of parts that every match passes once, in order. `(\d+)px|em` has one part,
//! and `(\d+)px` has three. It tells what each part can consume, and what can stand at each offset from a part on.
//! Everything that rules matches out without running a matcher asks it:
//!
//! | who | what for |
//! |---|---|
//! | `screen` | What JavaScript can check before it copies a subject |
//! | `prefilter`, `literal` | The next start that is worth an attempt |
//! | `tail` | The earliest start of a match that must reach the end of the subject |
//! | `needles` | The start from which a runaway cannot match |
//! | `api::starts` | The next start in UTF-8 |

mod bytes;
mod literal;
mod needles;
mod openings;
mod prefilter;
mod screen;
mod tail;

pub use bytes::ByteSet;
pub use needles::{MAX_NEEDLE_LENGTH, MAX_NEEDLES, Needle, needles};
pub use prefilter::{Column, Prefilter};
pub use screen::Screen;
pub use tail::Tail;

use crate::plan::{FirstUnits, Kind, Length, NodeId, Plan, Repeat, UnitSet};
use std::ops::Range;

/// How many of the outlines within an outline are looked at.
const MAX_INNER: usize = 16;

pub struct Outline<'plan> {
    plan: &'plan Plan,
    parts: Vec<NodeId>,
}

impl<'plan> Outline<'plan> {
    pub fn of(plan: &'plan Plan) -> Self {
        Self::of_node(plan, plan.root)
    }

    #[inline(never)]
    fn of_node(plan: &'plan Plan, root: NodeId) -> Self {
        let (mut parts, mut waiting) = (Vec::new(), vec![root]);
        while let Some(id) = waiting.pop() {
            match plan.node(id).kind {
                Kind::Sequence(_) | Kind::Capture { .. } => waiting.extend(plan.children(id).iter().rev()),
                _ => parts.push(id),
            }
        }
        Self { plan, parts }
    }

    /// This one, and those of the loops and lookaheads that every match passes.
    fn with_inner(self) -> Vec<Self> {
        let (plan, mut all, mut next) = (self.plan, vec![self], 0);
        while let Some(outline) = all.get(next) {
            let bodies = outline.parts.iter().filter_map(|&part| match plan.node(part).kind {
                Kind::Repeat(Repeat { body, min: 1.., .. }) | Kind::Look { negated: false, body, .. } => Some(body),
                _ => None,
            });
            let bodies = bodies.filter(|&body| !plan.node(body).backward).take(MAX_INNER + 1 - all.len());
            let inner: Vec<_> = bodies.map(|body| Self::of_node(plan, body)).collect();
            all.extend(inner);
            next += 1;
        }
        all
    }

    /// What can be next where a match starts.
    pub fn first(&self) -> UnitSet {
        FirstUnits::new(self.plan).before(self.plan.root, UnitSet::ALL)
    }

    /// The one unit that each part matches, if it has one.
    pub fn units(&self) -> impl Iterator<Item = Option<u16>> {
        self.parts.iter().map(|&part| match self.plan.node(part).kind {
            Kind::Unit([unit, other]) if unit == other => Some(unit),
            _ => None,
        })
    }

    /// A bit for each ASCII character that every match contains, in whichever alternative.
    fn required_ascii(&self) -> u128 {
        let mut required: Vec<u128> = Vec::with_capacity(self.plan.nodes().len());
        for (id, node) in (0..).zip(self.plan.nodes()) {
            let within = self.plan.children(id).iter().map(|&child| required[child as usize]);
            required.push(match node.kind {
                Kind::Unit([unit @ 0..128, other]) if unit == other => 1 << unit,
                Kind::Choice(_) => within.fold(u128::MAX, |a, b| a & b),
                Kind::Look { .. } | Kind::Repeat(Repeat { min: 0, .. }) => 0,
                _ => within.fold(0, |a, b| a | b),
            });
        }
        required[self.plan.root as usize]
    }

    /// The units that every match starts with.
    pub fn prefix(&self) -> impl Iterator<Item = u16> {
        let consumes = |(_, part): &(_, &NodeId)| self.plan.node(**part).length.max > 0;
        self.units().zip(&self.parts).filter(consumes).map_while(|(unit, _)| unit)
    }

    /// The first part, and each that follows one of any length but one. Others lie at a fixed offset from these.
    fn landmarks(&self) -> impl Iterator<Item = usize> {
        let follows_variety = |&index: &usize| {
            let length = self.length(index - 1..index);
            length.min != length.max || length.min > 1
        };
        std::iter::once(0).chain((1..self.parts.len()).filter(follows_variety))
    }

    /// How many units some parts consume.
    fn length(&self, parts: Range<usize>) -> Length {
        self.parts[parts].iter().fold(Length::ZERO, |length, &part| length.then(self.plan.node(part).length))
    }

    /// The units that some parts can read, and how much further than they consume their lookaheads can read.
    #[inline(never)]
    fn alphabet(&self, parts: Range<usize>) -> (UnitSet, u32) {
        let (plan, mut waiting) = (self.plan, self.parts[parts].to_vec());
        let (mut units, mut ahead) = (UnitSet::NONE, 0_u32);
        while let Some(id) = waiting.pop() {
            match plan.node(id).kind {
                Kind::Unit(either) => units = units | UnitSet::of_units(either),
                Kind::Set(class) if plan.class(class).reads_pairs => {
                    units = units | plan.class(class).first | UnitSet::BEYOND_LATIN1;
                }
                Kind::Set(class) => units = units | plan.class(class).first,
                Kind::Strings(_) | Kind::Backreference { .. } => units = UnitSet::ALL,
                Kind::Look { body, .. } if !plan.node(body).backward => {
                    ahead = ahead.saturating_add(plan.node(body).length.max);
                }
                _ => {}
            }
            waiting.extend(plan.children(id));
        }
        (units, ahead)
    }
}

/// The longest stretch of items that are all something.
fn longest_stretch<T>(items: &[Option<T>]) -> Range<usize> {
    let (mut longest, mut start) = (0..0, 0);
    for (index, item) in items.iter().enumerate() {
        if item.is_none() {
            start = index + 1;
        } else if index + 1 - start > longest.len() {
            longest = start..index + 1;
        }
    }
    longest
}
