//! The classes that a host may read otherwise than the standard does. `docs/exactness.md` lists the departures.
//!
//! Under the flags `i` and `v`, V8 does not fold the case of `\q{…}` and of some properties. So it can fail where the
//! standard succeeds, and then try paths that the standard never does. `audit/models.rs` covers the other departures.

use super::builder::{Builder, Task};
use super::{Op, StateId};
use crate::plan::{Kind, NodeId};
use crate::redos::Parsed;
use crate::redos::budget::Spent;
use crate::syntax::{self, Flags};
use crate::unicode::CharSet;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub enum Departure {
    /// It may lack some of its members.
    Fewer,
    /// Such an operand may be negated or subtracted, so it may have any character.
    Any,
}

/// It goes by the text of each class, and so finds too many. That can only make a verdict `Unknown`.
pub fn departures(parsed: &Parsed) -> FxHashMap<NodeId, Departure> {
    let tree = &parsed.tree;
    let adds_folding = |kind| matches!(kind, syntax::Kind::Group { add, .. } if add.has(Flags::IGNORE_CASE));
    let may_fold = parsed.has(Flags::IGNORE_CASE) || tree.nodes.iter().any(|node| adds_folding(node.kind));
    let mut found = FxHashMap::default();
    for id in (0..=tree.root()).filter(|_| may_fold && parsed.has(Flags::UNICODE_SETS)) {
        if !matches!(tree.node(id).kind, syntax::Kind::Alternative(_) | syntax::Kind::Quantified { .. }) {
            continue;
        }
        let is_class =
            |id: &&u32| matches!(tree.node(**id).kind, syntax::Kind::Class { .. } | syntax::Kind::ClassEscape { .. });
        for &class in tree.children(id).iter().filter(is_class) {
            let text = &parsed.source[tree.node(class).span.range()];
            let has = |pair: &&[u8; 2]| text.windows(2).any(|it| *it == pair.map(u16::from));
            if [b"\\q", b"\\p", b"\\P"].iter().any(has) {
                let departure = if [b"[^", b"--", b"\\P"].iter().any(has) { Departure::Any } else { Departure::Fewer };
                found.insert(parsed.lowered[class as usize], departure);
            }
        }
    }
    found
}

impl Builder<'_> {
    pub fn departing(&mut self, departure: Departure, task: Task) -> Result<StateId, Spent> {
        let task = Task { next: self.before(Op::Doubt, task.next), ..task };
        let is_single = matches!(self.plan.node(task.node).kind, Kind::Set(_)) && !task.remembers;
        match departure {
            Departure::Any if is_single => self.character(&CharSet::range(0, self.program.last_character), task),
            Departure::Any => {
                self.program.covers_all_work = false;
                self.node(task)
            }
            Departure::Fewer => self.node(task),
        }
    }
}
