//! Syntax tree to plan.

use super::sets::{Sets, case_of, word_characters};
use super::{Anchor, Class, ClassId, Kind, MAX_SUBJECT, NodeId, Plan, Repeat, Strings, UNBOUNDED};
use crate::syntax::{self, Assertion, Direction, Flags, Pattern, QuantifierPrefix, Span, SyntaxError, SyntaxErrorKind};
use crate::unicode::case::Case;
use crate::unicode::{CharSet, MAX_CODE_UNIT, utf16};
use rustc_hash::FxHashMap;

/// A few letters can name thousands of ranges or strings. This bounds their total, and so the cost of compiling.
const MAX_SET_COST: usize = 1 << 23;

/// What a node inherits from the groups around it.
#[derive(Clone, Copy)]
struct Context {
    flags: Flags,
    backward: bool,
    in_class: bool,
}

struct Lowering<'pattern> {
    pattern: &'pattern Pattern,
    text: &'pattern [u16],
    plan: Plan,
    /// The plan's node for each syntax node so far.
    lowered: Vec<NodeId>,
    /// Equal classes are built once.
    known: FxHashMap<Spelled<'pattern>, Built>,
    /// For each group name, its list of groups in the plan.
    named_groups: Vec<Span>,
    /// Where in the text each group is.
    group_spans: Vec<Span>,
    allowance: usize,
    items: Vec<NodeId>,
}

#[derive(PartialEq, Eq, Hash)]
enum Spelled<'pattern> {
    /// With its flags, and whether it is matched backward.
    Text(&'pattern [u16], u8, bool),
    Character(u32, Case),
    Word(Case),
}

#[derive(Clone, Copy)]
struct Built {
    class: ClassId,
    /// An index into `Plan::strings`.
    strings: Option<u32>,
    has_empty_string: bool,
}

/// `pattern` is the tree of `text`.
#[inline(never)]
pub fn lower(pattern: &Pattern, text: &[u16]) -> Result<Plan, SyntaxError> {
    lower_with_origins(pattern, text).map(|(plan, _)| plan)
}

/// Also returns the plan's node for each node of the tree that is not in a class.
#[inline]
pub fn lower_with_origins(pattern: &Pattern, text: &[u16]) -> Result<(Plan, Vec<NodeId>), SyntaxError> {
    let count = pattern.nodes.len();
    let mut plan = Plan {
        nodes: Vec::with_capacity(count),
        lists: Vec::with_capacity(count),
        group_count: pattern.group_count,
        unicode: pattern.flags.reads_code_points(),
        ..Plan::default()
    };
    let mut lowering = Lowering {
        pattern,
        text,
        named_groups: pattern.names.iter().map(|name| Span::append(&mut plan.lists, &name.groups)).collect(),
        plan,
        lowered: Vec::with_capacity(count),
        known: FxHashMap::default(),
        group_spans: group_spans(pattern),
        allowance: MAX_SET_COST,
        items: Vec::new(),
    };
    for (id, context) in (0..).zip(contexts(pattern)) {
        let too_large = || SyntaxError::new(SyntaxErrorKind::TooLarge, pattern.node(id).span.start as usize);
        let node = if context.in_class { 0 } else { lowering.node(id, context).ok_or_else(too_large)? };
        lowering.lowered.push(node);
    }
    Ok((Plan { root: lowering.lowered[pattern.root() as usize], ..lowering.plan }, lowering.lowered))
}

#[inline(never)]
fn group_spans(pattern: &Pattern) -> Vec<Span> {
    let mut spans = vec![Span::default(); pattern.group_count as usize + 1];
    for node in &pattern.nodes {
        if let syntax::Kind::Capture { group, .. } = node.kind {
            spans[group as usize] = node.span;
        }
    }
    spans
}

#[inline(never)]
fn contexts(pattern: &Pattern) -> Vec<Context> {
    let mut contexts = vec![Context { flags: pattern.flags, backward: false, in_class: false }; pattern.nodes.len()];
    for id in (0..=pattern.root()).rev() {
        let mut context = contexts[id as usize];
        match pattern.node(id).kind {
            syntax::Kind::Group { add, remove, .. } => {
                context.flags = context.flags.with(add).without(remove.unwrap_or_default());
            }
            syntax::Kind::Look { direction, .. } => context.backward = direction == Direction::Backward,
            syntax::Kind::Class { .. } => context.in_class = true,
            _ => {}
        }
        pattern.children(id).iter().for_each(|&child| contexts[child as usize] = context);
    }
    contexts
}

impl<'pattern> Lowering<'pattern> {
    #[inline(never)]
    fn node(&mut self, id: syntax::NodeId, context: Context) -> Option<NodeId> {
        use syntax::Kind as Syntax;
        let Context { flags, backward, .. } = context;
        let lowered = |id: syntax::NodeId| self.lowered[id as usize];
        let kind = match self.pattern.node(id).kind {
            Syntax::Disjunction(items) => return Some(self.list(Kind::Choice, items, false, backward)),
            Syntax::Alternative(items) => return Some(self.list(Kind::Sequence, items, backward, backward)),
            Syntax::Group { body, .. } => return Some(lowered(body)),
            Syntax::Character(character, _) => return Some(self.character(character, context)),
            Syntax::Quantified { body, prefix, greedy, groups } => {
                return Some(self.repeat(lowered(body), prefix, greedy, groups, backward));
            }
            Syntax::Assertion(assertion) => Kind::Assert(self.anchor(assertion, flags)),
            Syntax::Look { negated, body, groups, .. } => Kind::Look { negated, body: lowered(body), groups },
            Syntax::Capture { group, body } => Kind::Capture { group, body: lowered(body) },
            Syntax::Backreference(group) if self.is_within(id, &[group]) => return Some(self.plan.add_empty(backward)),
            Syntax::NamedBackreference(name) if self.is_within(id, &self.pattern.names[name as usize].groups) => {
                return Some(self.plan.add_empty(backward));
            }
            Syntax::Backreference(group) => {
                let groups = Span::append(&mut self.plan.lists, &[group]);
                self.backreference(groups, flags)
            }
            Syntax::NamedBackreference(name) => self.backreference(self.named_groups[name as usize], flags),
            _ => return self.set(id, context),
        };
        Some(self.plan.add(kind, backward))
    }

    #[inline(never)]
    fn list(&mut self, kind: fn(Span) -> Kind, items: Span, reverse: bool, backward: bool) -> NodeId {
        self.items.clear();
        self.items.extend(self.pattern.list(items).iter().map(|&item| self.lowered[item as usize]));
        if reverse {
            self.items.reverse();
        }
        self.plan.add_list(kind, &self.items, backward)
    }

    /// A group has not matched while it is open. So a reference to it alone is empty within it.
    #[inline(never)]
    fn is_within(&self, id: syntax::NodeId, groups: &[u32]) -> bool {
        let at = self.pattern.node(id).span.start;
        matches!(*groups, [group] if self.group_spans[group as usize].range().contains(&(at as usize)))
    }

    fn backreference(&mut self, groups: Span, flags: Flags) -> Kind {
        self.plan.has_backreferences = true;
        Kind::Backreference { groups, case: case_of(flags) }
    }

    #[inline(never)]
    fn anchor(&mut self, assertion: Assertion, flags: Flags) -> Anchor {
        match (assertion, flags.has(Flags::MULTILINE)) {
            (Assertion::Start, false) => Anchor::TextStart,
            (Assertion::Start, true) => Anchor::LineStart,
            (Assertion::End, false) => Anchor::TextEnd,
            (Assertion::End, true) => Anchor::LineEnd,
            _ => {
                let case = case_of(flags);
                let word = self.class(Spelled::Word(case), || word_characters(case));
                Anchor::Boundary { word, negated: assertion == Assertion::NotWordBoundary }
            }
        }
    }

    #[inline(never)]
    fn repeat(&mut self, body: NodeId, prefix: QuantifierPrefix, greedy: bool, groups: Span, backward: bool) -> NodeId {
        let (min, max) = match prefix {
            QuantifierPrefix::Star => (0, u64::MAX),
            QuantifierPrefix::Plus => (1, u64::MAX),
            QuantifierPrefix::Question => (0, 1),
            QuantifierPrefix::Exactly(count) => (count, count),
            QuantifierPrefix::AtLeast(min) => (min, u64::MAX),
            QuantifierPrefix::Between(min, max) => (min, max),
        };
        // Beyond the length of the subject, further mandatory iterations change nothing and optional ones never run.
        let unbounded = matches!(prefix, QuantifierPrefix::AtLeast(_)) || max - min > MAX_SUBJECT.into();
        let (optional, min) = ((max - min) as u32, min.min(u64::from(MAX_SUBJECT) + 2) as u32);
        match (min, if unbounded { UNBOUNDED } else { min + optional }) {
            (0, 0) => self.plan.add_empty(backward),
            (1, 1) => body,
            (min, max) => self.plan.add(Kind::Repeat(Repeat { body, min, max, greedy, groups }), backward),
        }
    }

    #[inline(never)]
    fn character(&mut self, character: u32, context: Context) -> NodeId {
        let (case, backward) = (case_of(context.flags), context.backward);
        let mut others = case.class(character).skip(1);
        let (second, third) = (others.next(), others.next());
        let is_unit = !(self.plan.unicode && utf16::is_surrogate(character)) && character <= MAX_CODE_UNIT;
        let kind = match second.unwrap_or(character) {
            other if is_unit && third.is_none() => {
                Kind::Unit([character.min(other) as u16, character.max(other) as u16])
            }
            _ if character > MAX_CODE_UNIT && second.is_none() => {
                let mut halves =
                    utf16::split(character).map(|half| self.plan.add(Kind::Unit([half as u16; 2]), backward));
                if backward {
                    halves.reverse();
                }
                return self.plan.add_list(Kind::Sequence, &halves, backward);
            }
            _ => Kind::Set(self.class(Spelled::Character(character, case), || case.close(CharSet::single(character)))),
        };
        self.plan.add(kind, backward)
    }

    fn class(&mut self, spelled: Spelled<'pattern>, set: impl FnOnce() -> CharSet) -> ClassId {
        let build = || Built {
            class: self.plan.add_class(Class::new(set(), self.plan.unicode)),
            strings: None,
            has_empty_string: false,
        };
        self.known.entry(spelled).or_insert_with(build).class
    }

    /// A dot, a class escape or a class. Strings are tried longest first, as the standard has it.
    #[inline(never)]
    fn set(&mut self, id: syntax::NodeId, context: Context) -> Option<NodeId> {
        let Context { flags, backward, .. } = context;
        let spelled = Spelled::Text(&self.text[self.pattern.node(id).span.range()], flags.0, backward);
        let Built { class, strings, has_empty_string } = match self.known.get(&spelled) {
            Some(&built) => built,
            None => {
                let built = self.build_set(id, context)?;
                *self.known.entry(spelled).or_insert(built)
            }
        };
        self.items.clear();
        self.items.extend(strings.map(|strings| self.plan.add(Kind::Strings(strings), backward)));
        self.items.push(self.plan.add(Kind::Set(class), backward));
        self.items.extend(has_empty_string.then(|| self.plan.add_empty(backward)));
        Some(self.plan.add_list(Kind::Choice, &self.items, backward))
    }

    #[inline(never)]
    fn build_set(&mut self, id: syntax::NodeId, Context { flags, backward, .. }: Context) -> Option<Built> {
        let set = Sets::new(self.pattern, flags, &mut self.allowance).evaluate(id)?;
        let has_empty_string = set.strings().last().is_some_and(Vec::is_empty);
        let strings = (set.strings().len() > has_empty_string.into()).then(|| {
            self.plan.strings.push(Strings::of(&set, case_of(flags), backward));
            self.plan.strings.len() as u32 - 1
        });
        Some(Built {
            class: self.plan.add_class(Class::new(set.characters, self.plan.unicode)),
            strings,
            has_empty_string,
        })
    }
}
