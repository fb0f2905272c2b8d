//! What `^` and `$` say about where a node can match, wherever in it they stand.

use super::{Anchor, Kind, NodeId, Plan, Repeat, UNBOUNDED};

/// Each is `UNBOUNDED` if the node can match without passing that anchor.
#[derive(Clone, Copy, Debug)]
pub struct Anchors {
    /// The most units between the start of the subject and what the node consumes.
    pub from_start: u32,
    /// The same for the end of the subject.
    pub from_end: u32,
}

impl Anchors {
    const NONE: Self = Self { from_start: UNBOUNDED, from_end: UNBOUNDED };

    #[inline(never)]
    pub(super) fn of(plan: &Plan, kind: Kind) -> Self {
        let of = |&id: &NodeId| plan.node(id).anchors;
        let combine = |items, pick: fn(u32, u32) -> u32| {
            plan.list(items).iter().map(of).reduce(|a, b| Self {
                from_start: pick(a.from_start, b.from_start),
                from_end: pick(a.from_end, b.from_end),
            })
        };
        match kind {
            Kind::Assert(Anchor::TextStart) => Self { from_start: 0, ..Self::NONE },
            Kind::Assert(Anchor::TextEnd) => Self { from_end: 0, ..Self::NONE },
            Kind::Sequence(items) => combine(items, u32::min).unwrap_or(Self::NONE),
            Kind::Choice(items) => combine(items, u32::max).unwrap_or(Self::NONE),
            Kind::Capture { body, .. } | Kind::Repeat(Repeat { body, min: 1.., .. }) => of(&body),
            Kind::Look { negated: false, body, .. } => {
                // What the body reads lies between the lookaround and the anchor on that side.
                let (body, mut anchors) = (plan.node(body), of(&body));
                let far = if body.backward { &mut anchors.from_start } else { &mut anchors.from_end };
                if *far != UNBOUNDED {
                    *far = far.saturating_add(body.length.max).min(UNBOUNDED - 1);
                }
                anchors
            }
            _ => Self::NONE,
        }
    }

    #[inline]
    pub fn is_at_start(self) -> bool {
        self.from_start == 0
    }

    /// Whether so few starts are possible that a search should try each, and not scan the subject.
    #[inline]
    pub fn is_near_start(self) -> bool {
        self.from_start <= 64
    }

    /// Whether every match reads up to the end of the subject.
    #[inline]
    pub fn reaches_end(self) -> bool {
        self.from_end != UNBOUNDED
    }
}
