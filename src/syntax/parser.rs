//! Disjunctions, terms and groups.

use super::SyntaxErrorKind::{self, *};
use super::cursor::Cursor;
use super::groups::Groups;
use super::{
    Assertion, Direction, Flags, Kind, MAX_DENSE_LENGTH, MAX_LENGTH, MAX_NESTING, Node, NodeId, Pattern, Span,
    Spelling, SyntaxError,
};

pub type Result<T> = std::result::Result<T, SyntaxError>;

pub fn error<T>(kind: SyntaxErrorKind, offset: usize) -> Result<T> {
    Err(SyntaxError::new(kind, offset))
}

pub struct Parser<'text> {
    pub cursor: Cursor<'text>,
    /// The grammar's UnicodeMode. Without it, Annex B applies.
    pub unicode: bool,
    pub unicode_sets: bool,
    pub groups: Groups,
    pub nodes: Vec<Node>,
    lists: Vec<NodeId>,
    /// Nodes that wait for their parent, those of the innermost construct last.
    pub pending: Vec<NodeId>,
    /// The pattern itself, then each group that is not closed yet.
    open: Vec<OpenGroup>,
}

struct OpenGroup {
    opener: Opener,
    /// Where the parenthesis, the disjunction and its current alternative start in the text.
    start: usize,
    disjunction_start: usize,
    alternative_start: usize,
    /// Where its finished alternatives, and the terms of the current one, start in `pending`.
    alternatives: usize,
    terms: usize,
    /// The number that the next capturing group had when this one opened.
    first_group: u32,
}

#[derive(Clone, Copy)]
enum Opener {
    Pattern,
    Capture,
    Group { add: Flags, remove: Option<Flags> },
    Look { direction: Direction, negated: bool },
}

/// <https://tc39.es/ecma262/#sec-parsepattern-annexb>
pub fn parse(text: &[u16], flags: Flags) -> Result<Pattern> {
    if text.len() > MAX_LENGTH {
        return error(TooLong, MAX_LENGTH);
    }
    let capacity = text.len().min(1024) + 2;
    let mut parser = Parser {
        cursor: Cursor::new(text),
        unicode: flags.reads_code_points(),
        unicode_sets: flags.has(Flags::UNICODE_SETS),
        groups: Groups::default(),
        nodes: Vec::with_capacity(capacity),
        lists: Vec::with_capacity(capacity),
        pending: Vec::with_capacity(capacity),
        open: Vec::new(),
    };
    parser.pattern()?;
    let Parser { nodes, lists, groups, .. } = parser;
    groups.check_references(&nodes)?;
    Ok(Pattern { flags, nodes, lists, group_count: groups.count, names: groups.names })
}

impl Parser<'_> {
    /// Adds a node whose text runs from `start` to the cursor.
    pub fn add(&mut self, kind: Kind, start: usize) -> NodeId {
        self.nodes.push(Node { kind, span: Span::new(start, self.cursor.offset) });
        self.nodes.len() as NodeId - 1
    }

    /// Adds a node whose children are the pending nodes from `first` on.
    pub fn add_parent(&mut self, kind: fn(Span) -> Kind, first: usize, start: usize) -> NodeId {
        let children = Span::append(&mut self.lists, &self.pending[first..]);
        self.pending.truncate(first);
        self.add(kind(children), start)
    }

    #[inline(never)]
    fn pattern(&mut self) -> Result<()> {
        self.open_group(Opener::Pattern, 0);
        while let Some(next) = self.cursor.peek() {
            let start = self.cursor.offset;
            match next {
                b'|' => {
                    self.end_alternative();
                    self.cursor.offset += 1;
                    self.begin_alternative();
                }
                b'(' if self.open.len() > MAX_NESTING => return error(TooDeep, start),
                b'(' => {
                    let opener = self.opener()?;
                    self.open_group(opener, start);
                }
                b')' => self.close_group()?,
                _ => {
                    let atom = self.atom(next)?;
                    self.end_term(atom, self.groups.count + 1)?;
                }
            }
            if self.cursor.offset.min(self.nodes.len()) > MAX_DENSE_LENGTH {
                return error(TooLong, start);
            }
        }
        match self.end_disjunction().0 {
            OpenGroup { opener: Opener::Pattern, .. } => Ok(()),
            OpenGroup { start, .. } => error(UnclosedGroup, start),
        }
    }

    #[inline(never)]
    fn open_group(&mut self, opener: Opener, start: usize) {
        let (offset, first) = (self.cursor.offset, self.pending.len());
        self.open.push(OpenGroup {
            opener,
            start,
            disjunction_start: offset,
            alternative_start: offset,
            alternatives: first,
            terms: first,
            first_group: self.groups.count + 1,
        });
        self.groups.count += u32::from(matches!(opener, Opener::Capture));
    }

    fn begin_alternative(&mut self) {
        let group = self.open.last_mut().expect("the pattern is open");
        (group.alternative_start, group.terms) = (self.cursor.offset, self.pending.len());
    }

    #[inline(never)]
    fn end_alternative(&mut self) {
        let group = self.open.last().expect("the pattern is open");
        let alternative = self.add_parent(Kind::Alternative, group.terms, group.alternative_start);
        self.pending.push(alternative);
    }

    #[inline(never)]
    fn end_disjunction(&mut self) -> (OpenGroup, NodeId) {
        self.end_alternative();
        let group = self.open.pop().expect("the pattern is open");
        let disjunction = self.add_parent(Kind::Disjunction, group.alternatives, group.disjunction_start);
        (group, disjunction)
    }

    #[inline(never)]
    fn close_group(&mut self) -> Result<()> {
        let (OpenGroup { opener, start, first_group, .. }, body) = self.end_disjunction();
        let kind = match opener {
            Opener::Pattern => return error(UnopenedGroup, self.cursor.offset),
            Opener::Capture => Kind::Capture { group: first_group, body },
            Opener::Group { add, remove } => Kind::Group { add, remove, body },
            Opener::Look { direction, negated } => {
                Kind::Look { direction, negated, body, groups: self.groups.since(first_group) }
            }
        };
        self.cursor.offset += 1;
        let group = self.add(kind, start);
        self.end_term(group, first_group)
    }

    /// Adds `body` to the current alternative, with its quantifier if it has one.
    #[inline(never)]
    fn end_term(&mut self, body: NodeId, first_group: u32) -> Result<()> {
        let offset = self.cursor.offset;
        let mut term = body;
        if let Some(prefix) = self.cursor.quantifier_prefix()? {
            let Node { kind, span } = self.nodes[body as usize];
            let quantifiable = match kind {
                Kind::Assertion(_) => false,
                Kind::Look { direction, .. } => !self.unicode && direction == Direction::Forward,
                _ => true,
            };
            if !quantifiable {
                return error(NothingToRepeat, offset);
            }
            let (greedy, groups) = (!self.cursor.eat("?"), self.groups.since(first_group));
            term = self.add(Kind::Quantified { body, prefix, greedy, groups }, span.start as usize);
        }
        self.pending.push(term);
        Ok(())
    }

    /// Any atom or assertion but a group.
    #[inline(never)]
    fn atom(&mut self, next: u8) -> Result<NodeId> {
        let start = self.cursor.offset;
        if self.cursor.quantifier_prefix()?.is_some() {
            return error(NothingToRepeat, start);
        }
        let character = self.cursor.character(self.unicode).expect("the caller saw a character");
        let kind = match next {
            b'[' if self.unicode_sets => return self.class_set(start),
            b'[' => return self.class(start),
            b'{' | b'}' | b']' if self.unicode => return error(LoneBracket, start),
            b'^' => Kind::Assertion(Assertion::Start),
            b'$' => Kind::Assertion(Assertion::End),
            b'.' => Kind::Dot,
            b'\\' => self.atom_escape(start)?,
            _ => Kind::Character(character, Spelling::Itself),
        };
        Ok(self.add(kind, start))
    }

    #[inline(never)]
    fn opener(&mut self) -> Result<Opener> {
        let start = self.cursor.offset;
        self.cursor.offset += 1;
        if !self.cursor.eat("?") {
            return Ok(Opener::Capture);
        }
        let behind = self.cursor.eat("<");
        let negated = self.cursor.eat("!");
        if negated || self.cursor.eat("=") {
            return Ok(Opener::Look {
                direction: if behind { Direction::Backward } else { Direction::Forward },
                negated,
            });
        }
        if behind {
            self.name_next_group(start)?;
            return Ok(Opener::Capture);
        }
        let add = self.modifiers(Flags::NONE)?;
        let remove = if self.cursor.eat("-") { Some(self.modifiers(add)?) } else { None };
        if !self.cursor.eat(":") {
            return error(InvalidGroup, start);
        }
        if add == Flags::NONE && remove == Some(Flags::NONE) {
            return error(NoModifiers, start + 2);
        }
        Ok(Opener::Group { add, remove })
    }

    fn modifiers(&mut self, taken: Flags) -> Result<Flags> {
        let mut modifiers = Flags::NONE;
        loop {
            let modifier = match self.cursor.peek() {
                Some(b'i') => Flags::IGNORE_CASE,
                Some(b'm') => Flags::MULTILINE,
                Some(b's') => Flags::DOT_ALL,
                _ => return Ok(modifiers),
            };
            if modifiers.with(taken).has(modifier) {
                return error(RepeatedModifier, self.cursor.offset);
            }
            modifiers = modifiers.with(modifier);
            self.cursor.offset += 1;
        }
    }

    /// Reads the name of the group that opens at `start`.
    fn name_next_group(&mut self, start: usize) -> Result<()> {
        let offset = self.cursor.offset;
        let name = self.group_name()?;
        // Earlier groups of this name exclude each other, so excluding the latest one excludes them all.
        if let Some(latest) = self.groups.define(name, start) {
            let around_both = &self.open[self.open[1..].partition_point(|group| group.start < latest)];
            if latest >= around_both.alternative_start {
                return error(DuplicateGroupName, offset);
            }
        }
        Ok(())
    }
}
