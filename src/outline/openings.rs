//! The units that a match can consume from a part of its outline on, offset by offset.
//!
//! All paths advance together, ignoring assertions, lookarounds and the counts of groups, so the answer errs on the side
//! of "can".

use super::Outline;
use crate::plan::{Kind, NodeId, Repeat, UnitSet};
use rustc_hash::FxHashSet;

/// What some of the paths can consume at each offset. Past its end, they can consume anything or nothing.
#[derive(Clone, Default, PartialEq)]
pub struct Opening(pub Vec<UnitSet>);

impl Opening {
    pub fn at(&self, offset: usize) -> UnitSet {
        self.0.get(offset).copied().unwrap_or(UnitSet::ALL)
    }

    /// One for the paths of all.
    #[inline(never)]
    pub fn merge(all: &[Self]) -> Option<Self> {
        let depth = all.iter().map(|opening| opening.0.len()).min()?;
        Some(Self((0..depth).map(|offset| all.iter().fold(UnitSet::NONE, |units, it| units | it.0[offset])).collect()))
    }
}

/// In place of a node: the sequence of the outline's parts, and a place from which nothing is known.
const PARTS: NodeId = NodeId::MAX;
const UNKNOWN: NodeId = NodeId::MAX - 1;

/// Where a path is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Thread {
    node: NodeId,
    /// The items of a sequence or the iterations of a loop that it has passed.
    count: u32,
    /// Whether it must first consume the second half of a pair.
    in_pair: bool,
}

impl Thread {
    fn at(node: NodeId) -> Self {
        Self { node, count: 0, in_pair: false }
    }
}

/// One way to consume a unit, and the threads that go on after it.
struct Move {
    units: UnitSet,
    next: [Option<Thread>; 2],
}

struct Explorer<'outline> {
    outline: &'outline Outline<'outline>,
    /// The units that the subject can hold.
    possible: UnitSet,
    /// For each node that a thread has entered, where it goes on afterwards.
    after: Vec<Thread>,
}

impl Outline<'_> {
    /// Up to `most` openings, of up to `depth` units, that together cover every path from a part. Empty if some path
    /// consumes nothing that is known.
    pub(super) fn openings(&self, part: usize, possible: UnitSet, depth: usize, most: usize) -> Vec<Opening> {
        let mut explorer =
            Explorer { outline: self, possible, after: vec![Thread::at(UNKNOWN); self.plan.nodes().len()] };
        let first = Thread { count: part as u32, ..Thread::at(PARTS) };
        let (mut growing, mut finished) = (vec![(Opening::default(), vec![first])], Vec::new());
        for _ in 0..depth {
            let mut spare = most - growing.len() - finished.len();
            for (opening, threads) in std::mem::take(&mut growing) {
                let Some(moves) = explorer.moves(threads) else {
                    finished.push(opening);
                    continue;
                };
                // Paths that part get openings of their own, while there are some to spare. Where no path can go on, as
                // with wide characters on Latin-1, there is one that matches nothing.
                let shares = moves.len().clamp(1, spare + 1);
                spare -= shares - 1;
                for share in 0..shares {
                    let moves = &moves[share * moves.len() / shares..(share + 1) * moves.len() / shares];
                    let mut longer = opening.clone();
                    longer.0.push(moves.iter().fold(UnitSet::NONE, |units, it| units | it.units));
                    growing.push((longer, moves.iter().flat_map(|it| it.next).flatten().collect()));
                }
            }
        }
        finished.extend(growing.into_iter().map(|(opening, _)| opening));
        if finished.iter().any(|opening| opening.0.is_empty()) { Vec::new() } else { finished }
    }
}

impl Explorer<'_> {
    /// `None` if a thread can reach the end of the pattern, or anything unknown, without consuming.
    #[inline(never)]
    fn moves(&mut self, mut threads: Vec<Thread>) -> Option<Vec<Move>> {
        let (plan, mut seen, mut moves) = (self.outline.plan, FxHashSet::default(), Vec::new());
        while let Some(thread @ Thread { node, count, in_pair }) = threads.pop() {
            if !seen.insert(thread) {
                continue;
            }
            let further = Thread { count: count + 1, ..thread };
            if in_pair {
                let next = Thread { in_pair: false, ..thread };
                moves.push(Move { units: UnitSet::BEYOND_LATIN1 & self.possible, next: [Some(next), None] });
                continue;
            } else if node == PARTS {
                threads.push(self.enter(*self.outline.parts.get(count as usize)?, further));
                continue;
            }
            let after = *self.after.get(node as usize)?;
            match plan.node(node).kind {
                Kind::Backreference { .. } => return None,
                Kind::Unit(_) | Kind::Set(_) => moves.push(self.character(node, after)),
                Kind::Strings(strings) => {
                    let units = plan.strings[strings as usize].first & self.possible;
                    moves.push(Move { units, next: [Some(Thread::at(UNKNOWN)), None] });
                }
                Kind::Assert(_) | Kind::Look { .. } => threads.push(after),
                Kind::Sequence(_) | Kind::Capture { .. } => {
                    let item = plan.children(node).get(count as usize);
                    threads.push(item.map_or(after, |&item| self.enter(item, further)));
                }
                Kind::Choice(items) => threads.extend(plan.list(items).iter().map(|&item| self.enter(item, after))),
                Kind::Repeat(Repeat { body, min, max, .. }) => {
                    // Only a loop over one character is counted beyond its first iteration.
                    let is_counted = plan.is_character(body);
                    if count < max && is_counted {
                        moves.push(self.character(body, further));
                    } else if count < max {
                        threads.push(self.enter(body, Thread { count: 1, ..thread }));
                    }
                    threads.extend((count >= if is_counted { min } else { min.min(1) }).then_some(after));
                }
            }
        }
        moves.retain(|it| it.units != UnitSet::NONE);
        Some(moves)
    }

    fn enter(&mut self, node: NodeId, after: Thread) -> Thread {
        self.after[node as usize] = after;
        Thread::at(node)
    }

    fn character(&self, node: NodeId, next: Thread) -> Move {
        let plan = self.outline.plan;
        let (units, reads_pairs) = match plan.node(node).kind {
            Kind::Unit(units) => (UnitSet::of_units(units), false),
            Kind::Set(class) => (plan.class(class).first, plan.class(class).reads_pairs),
            _ => unreachable!("the node is one character"),
        };
        let pair = (reads_pairs && self.possible != UnitSet::LATIN1).then_some(Thread { in_pair: true, ..next });
        Move { units: units & self.possible, next: [Some(next), pair] }
    }
}
