//! Patterns as states with ordered choices, and the search around them.
//!
//! What a finite model cannot know becomes a `Doubt`: a state that may let a path pass, or may not. So the model always
//! has at least the paths of the real search, and it never counts on a success that the real search might lack.

use super::Parsed;
use super::budget::{Budget, Spent};
use super::graphs::Numbering;
use super::measures::{Measures, measure};
use crate::plan::{self, Anchor, Kind, NodeId, Plan, Repeat, UNBOUNDED};
use crate::syntax::{Flags, Span};
use crate::unicode::case::Case;
use crate::unicode::{CharSet, LINE_TERMINATORS, MAX_CODE_POINT, MAX_CODE_UNIT, utf16};

pub type StateId = usize;

/// The model knows the text of a group that is referred to, if the group can match no more texts than this.
const MAX_REMEMBERED: u32 = 16;
/// The model does not follow paths backward. A lookbehind with no more ways than this costs too little to matter.
const MAX_WAYS_BEHIND: u32 = 1000;
/// Counts up to this are always written out.
const SMALL_COUNT: u32 = 4;
/// What a state costs, in steps.
pub const STATE_COST: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct State {
    pub op: Op,
    pub next: StateId,
    pub other: StateId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Fail,
    /// The body of a lookaround has matched, or a search is over.
    Found,
    /// Tries `next` as one attempt, and goes to `other` if that fails.
    Search,
    /// Passes one character between two attempts.
    Skip,
    /// A match. The search for the next one goes on at `next`, or at `other` if this one is empty.
    Accept,
    /// Takes one character of a set, for a node of the plan.
    Read {
        set: usize,
        backward: bool,
        node: NodeId,
    },
    /// Tries `next`, and then `other`.
    Split,
    /// Goes to `next` or to `other`, and never back to try the other one. The model does not know which.
    Either,
    /// Its body starts at `other`.
    Look {
        negated: bool,
        backward: bool,
    },
    Doubt,
    Jump,
    /// Notes the position. Group `n` has the registers `2n` and `2n + 1`.
    Save(u32),
    /// Unsets groups.
    Clear(Span),

    // The automaton has none of the rest: their effect is in its states.
    /// The ends of an optional iteration, which fails if it has consumed nothing.
    Begin,
    End,
    /// The ends of a group whose text is remembered, one character of it, and a reference to it.
    Open(u32),
    Close(u32),
    Remember(u32),
    Recall {
        groups: (u32, u32),
        case: Case,
        backward: bool,
        node: NodeId,
    },
}

/// How the model treats counts such as `{2,40}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Counts {
    /// A copy of the body for each iteration. That is exact, but can be large, and it hides growth up to the maximum.
    WrittenOut,
    /// A loop that may end at any time.
    Relaxed,
}

pub struct Program {
    pub states: Vec<State>,
    pub sets: Numbering<CharSet>,
    /// Lists of groups, for `Recall`.
    pub groups: Vec<u32>,
    /// The highest character: a code unit, or a code point.
    pub last_character: u32,
    /// Whether the real search does no work that the paths of the model leave out.
    pub covers_all_work: bool,
    pub has_relaxed_counts: bool,
}

pub const FAIL: StateId = 0;
pub const FOUND: StateId = 1;

impl Program {
    pub fn new(code_points: bool) -> Self {
        Self {
            states: [Op::Fail, Op::Found].map(|op| State { op, next: FAIL, other: FAIL }).into(),
            sets: Numbering::default(),
            groups: Vec::new(),
            last_character: if code_points { MAX_CODE_POINT } else { MAX_CODE_UNIT },
            covers_all_work: true,
            has_relaxed_counts: false,
        }
    }

    /// Adds a search for a pattern from the start of the text, and returns its first state.
    pub fn add(&mut self, parsed: &Parsed, counts: Counts, all: bool, budget: &mut Budget) -> Result<StateId, Spent> {
        let plan = &parsed.plan;
        let measures = measure(plan);
        let groups = Groups::of(plan, &measures);
        let mut builder = Builder { program: self, plan, measures, groups, counts, tasks: Vec::new(), budget };
        let search = builder.reserve();
        let skip = builder.skip(search);
        let accept =
            if all { builder.state(Op::Accept, search, skip) } else { builder.state(Op::Accept, FOUND, FOUND) };
        let end = builder.state(Op::Save(1), accept, FAIL);
        let body = builder.later(plan.root, end, false);
        let attempt = builder.state(Op::Save(0), body, FAIL);
        let other = if parsed.has(Flags::STICKY) { FOUND } else { skip };
        builder.program.states[search] = State { op: Op::Search, next: attempt, other };
        while let Some(task) = builder.tasks.pop() {
            let before = builder.program.states.len();
            builder.program.states[task.entry].next = builder.node(task)?;
            builder.budget.spend(STATE_COST * (1 + builder.program.states.len() - before))?;
        }
        Ok(search)
    }
}

/// For each group: its body, unless the plan has dropped it, and whether the model remembers its text.
struct Groups {
    bodies: Vec<Option<NodeId>>,
    remembered: Vec<bool>,
}

impl Groups {
    fn of(plan: &Plan, measures: &[Measures]) -> Self {
        let count = plan.group_count as usize + 1;
        // The lookaround that each group is directly in, and those that the references to it are in.
        let (mut bodies, mut homes, mut referrers) = (vec![None; count], vec![None; count], vec![Vec::new(); count]);
        let mut nodes = vec![(plan.root, None)];
        while let Some((id, mut look)) = nodes.pop() {
            match plan.node(id).kind {
                Kind::Capture { group, body } => (bodies[group as usize], homes[group as usize]) = (Some(body), look),
                Kind::Backreference { groups, .. } => {
                    plan.list(groups).iter().for_each(|&group| referrers[group as usize].push(look));
                }
                Kind::Look { .. } => look = Some(id),
                _ => {}
            }
            nodes.extend(plan.children(id).iter().map(|&child| (child, look)));
        }
        // The model forgets what a lookaround has captured when it ends.
        let is_remembered = |group: usize| {
            let is_small = |body: NodeId| measures[body as usize].texts <= MAX_REMEMBERED && !plan.node(body).backward;
            let is_in_sight = homes[group].is_none() || referrers[group].iter().all(|&look| look == homes[group]);
            !referrers[group].is_empty() && is_in_sight && bodies[group].is_none_or(is_small)
        };
        let remembered = (0..count).map(is_remembered).collect();
        Self { bodies, remembered }
    }
}

/// A node whose states are still to be made. `entry` will jump to them.
#[derive(Clone, Copy)]
struct Task {
    node: NodeId,
    entry: StateId,
    next: StateId,
    /// Whether it is in a group whose text is remembered.
    remembers: bool,
}

struct Builder<'a> {
    program: &'a mut Program,
    plan: &'a Plan,
    measures: Vec<Measures>,
    groups: Groups,
    counts: Counts,
    tasks: Vec<Task>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn state(&mut self, op: Op, next: StateId, other: StateId) -> StateId {
        self.program.states.push(State { op, next, other });
        self.program.states.len() - 1
    }

    fn before(&mut self, op: Op, next: StateId) -> StateId {
        self.state(op, next, FAIL)
    }

    fn reserve(&mut self) -> StateId {
        self.before(Op::Jump, FAIL)
    }

    fn later(&mut self, node: NodeId, next: StateId, remembers: bool) -> StateId {
        let entry = self.reserve();
        self.tasks.push(Task { node, entry, next, remembers });
        entry
    }

    fn choice(&mut self, alternatives: Vec<StateId>) -> StateId {
        alternatives.into_iter().rev().reduce(|rest, first| self.state(Op::Split, first, rest)).unwrap_or(FAIL)
    }

    fn node(&mut self, task: Task) -> Result<StateId, Spent> {
        let (plan, Task { node, next, remembers, .. }) = (self.plan, task);
        Ok(match plan.node(node).kind {
            Kind::Unit(units) => self.character(&CharSet::of(units.map(u32::from)), task)?,
            Kind::Set(class) => self.character(&plan.class(class).set, task)?,
            Kind::Strings(strings) => self.strings(&plan.strings[strings as usize], task)?,
            Kind::Assert(anchor) => self.anchor(anchor, next),
            Kind::Sequence(items) => match plan::astral(plan, node) {
                Some(character) => self.character(&character, task)?,
                None => plan.list(items).iter().rfold(next, |next, &item| self.later(item, next, remembers)),
            },
            Kind::Choice(items) => {
                let alternatives = plan.list(items).iter().map(|&item| self.later(item, next, remembers)).collect();
                self.choice(alternatives)
            }
            Kind::Capture { group, body } => {
                let is_remembered = self.groups.remembered[group as usize];
                let [open, close] = if is_remembered { [Op::Open(group), Op::Close(group)] } else { [Op::Jump; 2] };
                let end = [Op::Save(2 * group + 1), close].into_iter().fold(next, |next, op| self.before(op, next));
                let body = self.later(body, end, remembers || is_remembered);
                [open, Op::Save(2 * group)].into_iter().fold(body, |next, op| self.before(op, next))
            }
            Kind::Repeat(repeat) => self.repeat(repeat, task)?,
            Kind::Look { negated, body, .. } => {
                let backward = plan.node(body).backward;
                self.program.covers_all_work &= !backward || self.measures[body as usize].ways <= MAX_WAYS_BEHIND;
                let body = self.later(body, FOUND, false);
                self.state(Op::Look { negated, backward }, next, body)
            }
            Kind::Backreference { groups, case } => self.backreference(plan.list(groups), case, task)?,
        })
    }

    /// An assertion on the one character before or after the position.
    fn peek(&mut self, set: &CharSet, backward: bool, negated: bool, next: StateId) -> StateId {
        let set = self.program.sets.number(set.clone());
        let body = self.before(Op::Read { set, backward, node: self.plan.root }, FOUND);
        self.state(Op::Look { negated, backward }, next, body)
    }

    fn anchor(&mut self, anchor: Anchor, next: StateId) -> StateId {
        let all_but = |ranges: &[_]| CharSet::from(ranges).complement(self.program.last_character);
        match anchor {
            Anchor::TextStart | Anchor::TextEnd => self.peek(&all_but(&[]), anchor == Anchor::TextStart, true, next),
            Anchor::LineStart | Anchor::LineEnd => {
                self.peek(&all_but(LINE_TERMINATORS), anchor == Anchor::LineStart, true, next)
            }
            Anchor::Boundary { word, negated } => {
                let word = &self.plan.class(word).set;
                let sides = [true, false].map(|is_after_word| {
                    let ahead = self.peek(word, false, is_after_word != negated, next);
                    self.peek(word, true, !is_after_word, ahead)
                });
                self.choice(sides.into())
            }
        }
    }

    fn character(&mut self, set: &CharSet, task: Task) -> Result<StateId, Spent> {
        self.budget.spend(set.ranges().len())?;
        if !task.remembers {
            return Ok(self.read(set, task.node, task.next));
        }
        let members = set.characters().take(MAX_REMEMBERED as usize).map(|member| {
            let next = self.before(Op::Remember(member), task.next);
            self.read(&CharSet::single(member), task.node, next)
        });
        let members = members.collect();
        Ok(self.choice(members))
    }

    /// Whether the pattern reads code points, while the model reads code units for the sake of another pattern.
    fn splits_pairs(&self) -> bool {
        self.plan.unicode && self.program.last_character == MAX_CODE_UNIT
    }

    fn read(&mut self, set: &CharSet, node: NodeId, next: StateId) -> StateId {
        let backward = self.plan.node(node).backward;
        let take = |builder: &mut Self, set: CharSet, next| {
            let set = builder.program.sets.number(set);
            builder.before(Op::Read { set, backward, node }, next)
        };
        if !self.splits_pairs() {
            return take(self, set.clone(), next);
        }
        let mut halves = [CharSet::range(0xD800, 0xDBFF), CharSet::range(0xDC00, 0xDFFF)];
        halves.rotate_left(backward.into());
        // The half that comes first in this direction is a character only if the other half does not follow.
        let alone = self.peek(&halves[1], backward, true, next);
        let basic = set.intersection(&CharSet::range(0, MAX_CODE_UNIT));
        let mut alternatives =
            vec![take(self, basic.difference(&halves[0]), next), take(self, basic.intersection(&halves[0]), alone)];
        for mut pair in pairs_of(set) {
            pair.rotate_left(backward.into());
            let [first, second] = pair;
            let second = take(self, second, next);
            alternatives.push(take(self, first, second));
        }
        self.choice(alternatives)
    }

    fn skip(&mut self, search: StateId) -> StateId {
        if !self.splits_pairs() {
            return self.before(Op::Skip, search);
        }
        let (lead, trail) = (CharSet::range(0xD800, 0xDBFF), CharSet::range(0xDC00, 0xDFFF));
        let again = self.before(Op::Skip, search);
        let before_trail = self.peek(&trail, false, false, again);
        let within_pair = self.peek(&lead, true, false, before_trail);
        let next = self.state(Op::Split, within_pair, search);
        self.before(Op::Skip, next)
    }

    /// A tree of the strings' common starts, in which a longer string comes before a shorter one.
    fn strings(&mut self, strings: &plan::Strings, task: Task) -> Result<StateId, Spent> {
        let root = self.reserve();
        let mut branches = vec![(strings.all(), 0, root)];
        while let Some((alike, depth, entry)) = branches.pop() {
            self.budget.spend(STATE_COST)?;
            let mut alternatives = Vec::new();
            for part in alike.chunk_by(|a, b| a.get(depth) == b.get(depth)).rev() {
                let Some(&character) = part[0].get(depth) else {
                    alternatives.push(task.next);
                    continue;
                };
                let rest = self.reserve();
                branches.push((part, depth + 1, rest));
                alternatives.push(self.read(&strings.matching(character), task.node, rest));
            }
            self.program.states[entry].next = self.choice(alternatives);
        }
        Ok(root)
    }

    fn repeat(&mut self, repeat: Repeat, task: Task) -> Result<StateId, Spent> {
        let Repeat { body, min, max, greedy, groups } = repeat;
        let relaxes = |count: u32| self.counts == Counts::Relaxed && count > SMALL_COUNT && !task.remembers;
        // A minimum on one character is cheap, and an attack may have to get past it.
        let relaxes_min = relaxes(min) && (min > 64 || !self.plan.is_character(body));
        let relaxes_max = max != UNBOUNDED && (relaxes_min || relaxes(max - min));
        self.program.has_relaxed_counts |= relaxes_min || relaxes_max;
        let doubt = |is_relaxed| if is_relaxed { Op::Doubt } else { Op::Jump };
        let iteration = |builder: &mut Self, next| {
            builder.budget.spend(STATE_COST)?;
            let body = builder.later(body, next, task.remembers);
            Ok(if groups.is_empty() { body } else { builder.before(Op::Clear(groups), body) })
        };
        // Mandatory iterations may be empty, which gives more ways than a loop has. A doubled body stands for those.
        let doubles = relaxes_min && self.plan.node(body).length.min == 0;
        self.program.covers_all_work &= !doubles;
        let exit = self.before(doubt(relaxes_min), task.next);
        let optional = |builder: &mut Self, next| {
            let end = builder.before(Op::End, next);
            let once = iteration(builder, end)?;
            let body = builder.choice(vec![once; 1 + usize::from(doubles)]);
            let begin = builder.before(Op::Begin, body);
            let more = builder.before(doubt(relaxes_max), begin);
            Ok(builder.choice(if greedy { vec![more, exit] } else { vec![exit, more] }))
        };
        let rest = if max == UNBOUNDED || relaxes_max {
            let head = self.reserve();
            self.program.states[head].next = optional(self, head)?;
            head
        } else {
            (min..max).try_fold(exit, |next, _| optional(self, next))?
        };
        (0..if relaxes_min { 1 } else { min }).try_fold(rest, |next, _| iteration(self, next))
    }

    fn backreference(&mut self, groups: &[u32], case: Case, task: Task) -> Result<StateId, Spent> {
        let (plan, Task { node, next, .. }) = (self.plan, task);
        if groups.iter().all(|&group| self.groups.remembered[group as usize]) && !self.splits_pairs() {
            let Span { start, end } = Span::append(&mut self.program.groups, groups);
            let backward = plan.node(node).backward;
            return Ok(self.before(Op::Recall { groups: (start, end), case, backward, node }, next));
        }
        // Otherwise it is some text that is made of the groups' characters, and is no longer than they are.
        let bodies: Vec<NodeId> = groups.iter().filter_map(|&group| self.groups.bodies[group as usize]).collect();
        let longest = bodies.iter().map(|&body| plan.node(body).length.max).max().unwrap_or(0);
        let set = case.close(self.characters_within(bodies)?);
        let one_more = |builder: &mut Self, rest| {
            let read = builder.read(&set, node, rest);
            builder.state(Op::Either, read, next)
        };
        if longest <= 64 {
            return Ok((0..longest).fold(next, |rest, _| one_more(self, rest)));
        }
        let head = self.reserve();
        self.program.states[head].next = one_more(self, head);
        Ok(head)
    }

    fn characters_within(&mut self, mut nodes: Vec<NodeId>) -> Result<CharSet, Spent> {
        let mut ranges = Vec::new();
        while let Some(id) = nodes.pop() {
            let before = ranges.len();
            match self.plan.node(id).kind {
                Kind::Unit(units) => ranges.extend(units.map(|unit| (unit.into(), unit.into()))),
                Kind::Set(class) => ranges.extend(self.plan.class(class).set.ranges()),
                Kind::Strings(_) | Kind::Backreference { .. } => {
                    ranges.push((0, if self.plan.unicode { MAX_CODE_POINT } else { MAX_CODE_UNIT }));
                }
                Kind::Look { .. } => {}
                _ => match plan::astral(self.plan, id) {
                    Some(character) => ranges.extend(character.ranges()),
                    None => nodes.extend(self.plan.children(id)),
                },
            }
            self.budget.spend(1 + ranges.len() - before)?;
        }
        Ok(CharSet::new(ranges))
    }
}

/// The characters of a set that are above U+FFFF, as sets of first halves with the second halves that go with them.
fn pairs_of(set: &CharSet) -> Vec<[CharSet; 2]> {
    let mut pairs = Vec::new();
    for &(first, last) in set.intersection(&CharSet::range(MAX_CODE_UNIT + 1, MAX_CODE_POINT)).ranges() {
        let ([first_lead, first_trail], [last_lead, last_trail]) = (utf16::split(first), utf16::split(last));
        let mut add = |leads: (u32, u32), trails: (u32, u32)| {
            if leads.0 <= leads.1 {
                pairs.push([CharSet::range(leads.0, leads.1), CharSet::range(trails.0, trails.1)]);
            }
        };
        if first_lead == last_lead {
            add((first_lead, first_lead), (first_trail, last_trail));
        } else {
            add((first_lead, first_lead), (first_trail, 0xDFFF));
            add((first_lead + 1, last_lead - 1), (0xDC00, 0xDFFF));
            add((last_lead, last_lead), (0xDC00, last_trail));
        }
    }
    pairs
}
