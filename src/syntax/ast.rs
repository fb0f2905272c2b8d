//! The syntax tree. It keeps the distinctions of the standard's grammar, which the reference engine follows.
//!
//! Nodes live in one vector, children before parents. So a plain loop visits a tree bottom-up, a reversed one visits
//! it top-down, and dropping it takes no recursion.

use super::Flags;
use crate::unicode::property::Property;

pub type NodeId = u32;

/// A half-open interval: of pattern text, of group numbers, or of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Appends `items` to `table`, and says where they are.
    pub fn append<T: Copy>(table: &mut Vec<T>, items: &[T]) -> Self {
        table.extend_from_slice(items);
        Self::new(table.len() - items.len(), table.len())
    }
}

#[derive(Debug)]
pub struct Pattern {
    pub flags: Flags,
    pub nodes: Vec<Node>,
    pub(super) lists: Vec<NodeId>,
    /// Capturing groups, not counting the whole match.
    pub group_count: u32,
    pub names: Vec<GroupName>,
}

impl Pattern {
    /// The outermost disjunction.
    pub fn root(&self) -> NodeId {
        self.nodes.len() as NodeId - 1
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    pub fn list(&self, list: Span) -> &[NodeId] {
        &self.lists[list.range()]
    }

    /// The classes nested within a node, and their contents, from the inside out.
    pub fn classes_within(&self, id: NodeId) -> impl Iterator<Item = (NodeId, NodeId)> {
        let first = std::iter::successors(Some(id), |&id| self.children(id).first().copied()).last().unwrap_or(id);
        (first..id).filter_map(|inner| match self.node(inner).kind {
            Kind::Class { contents, .. } => Some((inner, contents)),
            _ => None,
        })
    }

    pub fn children(&self, id: NodeId) -> &[NodeId] {
        use Kind::*;
        match &self.node(id).kind {
            Disjunction(list) | Alternative(list) | Union(list) | Intersection(list) | Subtraction(list) => {
                self.list(*list)
            }
            Strings(list) | String(list) => self.list(*list),
            Look { body, .. } | Quantified { body, .. } | Capture { body, .. } | Group { body, .. } => {
                std::slice::from_ref(body)
            }
            Class { contents, .. } => std::slice::from_ref(contents),
            Range(ends) => ends,
            Assertion(_) | Character(..) | Dot | ClassEscape { .. } | Backreference(_) | NamedBackreference(_) => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub struct GroupName {
    pub name: Vec<u16>,
    /// The numbers of the groups that bear it, ascending.
    pub groups: Vec<u32>,
}

#[derive(Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Disjunction(Span),
    Alternative(Span),
    Assertion(Assertion),
    /// `groups` are the numbers of the capturing groups within, here and in `Quantified`.
    Look {
        direction: Direction,
        negated: bool,
        body: NodeId,
        groups: Span,
    },
    Quantified {
        body: NodeId,
        prefix: QuantifierPrefix,
        greedy: bool,
        groups: Span,
    },
    Capture {
        group: u32,
        body: NodeId,
    },
    /// `(?add-remove:…)`, of which `(?:…)` is the case without modifiers.
    Group {
        add: Flags,
        remove: Option<Flags>,
        body: NodeId,
    },
    Backreference(u32),
    /// An index into `Pattern::names`.
    NamedBackreference(u32),
    Dot,
    Character(u32, Spelling),
    ClassEscape {
        class: EscapeClass,
        negated: bool,
    },
    Class {
        negated: bool,
        contents: NodeId,
    },

    // The rest appear only in classes.
    Union(Span),
    Intersection(Span),
    Subtraction(Span),
    /// Annex B lets either end be a `ClassEscape`.
    Range([NodeId; 2]),
    /// `\q{…}`, a list of `String`.
    Strings(Span),
    String(Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    Start,
    End,
    WordBoundary,
    NotWordBoundary,
}

/// Counts saturate, which no subject is long enough to notice.
#[derive(Clone, Copy, Debug)]
pub enum QuantifierPrefix {
    Star,
    Plus,
    Question,
    Exactly(u64),
    AtLeast(u64),
    Between(u64, u64),
}

/// How a character was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Itself,
    Escape,
    /// `\b` in a class.
    Backspace,
    /// Annex B: a backslash that stands for itself, because the `c` after it starts no control escape.
    Backslash,
    /// Annex B: `\c` and a digit or `_`, in a class.
    ClassControl,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EscapeClass {
    Digit,
    Space,
    Word,
    /// `\p{name=value}`.
    PropertyValue(Property),
    /// `\p{name}`.
    LoneProperty(Property),
}
