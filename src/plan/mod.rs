//! A small tree with the flags resolved, what can be known about it, and the passes that rewrite it.
//!
//! As in the syntax tree, children come before their parents in one vector, so nothing here recurses.

mod alphabet;
mod anchors;
mod bits;
mod class;
mod first;
mod growth;
mod lower;
pub mod passes;
mod sets;
mod strings;
mod unit_set;

pub use alphabet::{alphabet, astral, blocks, readable_members};
pub use anchors::Anchors;
pub use bits::ones;
pub use class::Class;
pub use first::FirstUnits;
pub use growth::Growth;
pub use lower::{lower, lower_with_origins};
pub use strings::Strings;
pub use unit_set::UnitSet;

use crate::syntax::Span;
use crate::unicode::case::Case;
use std::sync::Arc;

pub type NodeId = u32;
pub type ClassId = u32;

/// The longest subject, in code units. Positions and counts then fit 32 bits with room to spare.
pub const MAX_SUBJECT: u32 = 1 << 30;

/// A count or a length without a bound.
pub const UNBOUNDED: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// The root is `root`. Passes may leave nodes that it does not reach.
    nodes: Vec<Node>,
    lists: Vec<u32>,
    pub root: NodeId,
    pub classes: Vec<Class>,
    pub strings: Vec<Arc<Strings>>,
    pub group_count: u32,
    /// Whether characters are code points.
    pub unicode: bool,
    pub has_backreferences: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub kind: Kind,
    /// Whether it is matched from right to left.
    pub backward: bool,
    pub length: Length,
    pub anchors: Anchors,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Either of two code units, which are the same where case does not matter.
    Unit([u16; 2]),
    Set(ClassId),
    /// The longer members of a class: an index into `Plan::strings`. It is always an alternative of a choice.
    Strings(u32),
    Assert(Anchor),
    /// In the order of matching, so reversed in a lookbehind. The empty pattern is an empty sequence.
    Sequence(Span),
    Choice(Span),
    Capture {
        group: u32,
        body: NodeId,
    },
    Repeat(Repeat),
    Look {
        negated: bool,
        body: NodeId,
        groups: Span,
    },
    /// `groups` is a list of group numbers, of which at most one has matched at any time.
    Backreference {
        groups: Span,
        case: Case,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub body: NodeId,
    pub min: u32,
    pub max: u32,
    pub greedy: bool,
    /// The numbers of the groups within.
    pub groups: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    TextStart,
    TextEnd,
    LineStart,
    LineEnd,
    /// `word` is the class of word characters, which the flags decide.
    Boundary {
        word: ClassId,
        negated: bool,
    },
}

/// Bounds on the code units that a node consumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    pub min: u32,
    pub max: u32,
}

impl Length {
    pub const ZERO: Self = Self { min: 0, max: 0 };

    pub fn then(self, next: Self) -> Self {
        Self { min: self.min.saturating_add(next.min), max: self.max.saturating_add(next.max) }
    }

    fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }
}

impl Plan {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn list(&self, list: Span) -> &[u32] {
        &self.lists[list.range()]
    }

    pub fn children(&self, id: NodeId) -> &[NodeId] {
        match &self.node(id).kind {
            Kind::Sequence(items) | Kind::Choice(items) => self.list(*items),
            Kind::Capture { body, .. } | Kind::Repeat(Repeat { body, .. }) | Kind::Look { body, .. } => {
                std::slice::from_ref(body)
            }
            _ => &[],
        }
    }

    /// Whether a node is one character.
    pub fn is_character(&self, id: NodeId) -> bool {
        matches!(self.node(id).kind, Kind::Unit(_) | Kind::Set(_))
    }

    pub fn class(&self, id: ClassId) -> &Class {
        &self.classes[id as usize]
    }

    pub fn add(&mut self, kind: Kind, backward: bool) -> NodeId {
        let length_of = |&id: &NodeId| self.node(id).length;
        let length = match kind {
            Kind::Unit(_) => Length { min: 1, max: 1 },
            Kind::Set(class) => Length { min: 1, max: 1 + u32::from(self.class(class).reads_pairs) },
            Kind::Strings(strings) => self.strings[strings as usize].length,
            Kind::Assert(_) | Kind::Look { .. } => Length::ZERO,
            Kind::Sequence(items) => self.list(items).iter().map(length_of).fold(Length::ZERO, Length::then),
            Kind::Choice(items) => self.list(items).iter().map(length_of).reduce(Length::or).unwrap_or(Length::ZERO),
            Kind::Capture { body, .. } => length_of(&body),
            Kind::Repeat(Repeat { body, min, max, .. }) => {
                let once = length_of(&body);
                Length { min: once.min.saturating_mul(min), max: once.max.saturating_mul(max) }
            }
            Kind::Backreference { .. } => Length { min: 0, max: UNBOUNDED },
        };
        self.nodes.push(Node { kind, backward, length, anchors: Anchors::of(self, kind) });
        self.nodes.len() as NodeId - 1
    }

    /// Adds a sequence or a choice, unless it has just one item.
    pub fn add_list(&mut self, kind: fn(Span) -> Kind, items: &[NodeId], backward: bool) -> NodeId {
        if let [only] = items {
            return *only;
        }
        let items = Span::append(&mut self.lists, items);
        self.add(kind(items), backward)
    }

    pub fn add_empty(&mut self, backward: bool) -> NodeId {
        self.add_list(Kind::Sequence, &[], backward)
    }

    pub fn add_class(&mut self, class: Class) -> ClassId {
        self.classes.push(class);
        self.classes.len() as ClassId - 1
    }
}
