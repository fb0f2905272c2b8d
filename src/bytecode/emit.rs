//! Plan to instructions. `choice`, `loops` and `strides` have the constructs that branch.

use super::{GuardId, Look, Op, Pc, Program, Register, Site, Strategies, UNGUARDED};
use crate::plan::{Class, ClassId, FirstUnits, Kind, Node, NodeId, Plan, Repeat, UnitSet};
use crate::sort::sort;
use crate::syntax::Span;
use crate::unicode::CharSet;
use rustc_hash::FxHashMap;

/// Stands for a `Pc` until all instructions are placed.
pub type Label = u32;

/// What a node's code depends on, of the nodes around it.
#[derive(Clone, Copy)]
pub struct Place {
    /// What can be next after the node.
    pub follow: GuardId,
    /// Whether every match passes the node exactly once.
    pub is_certain: bool,
    pub groups: Groups,
    pub counted: Option<u32>,
    pub cap: Option<u32>,
    pub look: Option<u32>,
    pub mark: Option<Register>,
    /// The head of the outermost loop around it.
    pub outermost: Option<Label>,
}

impl Place {
    /// Those of some groups that capture here.
    fn capturing(self, groups: Span) -> Span {
        if self.groups == Groups::Ignored { Span::default() } else { groups }
    }
}

/// What the groups within a node do. `strides` makes two copies of a body with groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Groups {
    Capture,
    /// The first copy.
    Ignored,
    /// The second, in which nothing is copied again.
    CaptureLast,
}

#[derive(Clone, Copy)]
pub enum Task {
    Node(NodeId, Place),
    Op(Op),
    Label(Label),
    /// Paths meet here.
    Join(Place),
    /// The iterations of a loop with a cap meet here.
    Head(Place),
    /// A loop, or part of one, whose body has a fixed width.
    Strides(Repeat, Place),
}

pub struct Emitter<'plan> {
    pub plan: &'plan Plan,
    pub strategies: Strategies,
    pub program: Program,
    /// Known only when memoizing.
    pub is_anchored: bool,
    first: Option<FirstUnits<'plan>>,
    literal: Option<NodeId>,
    /// The work left, the next task last.
    tasks: Vec<Task>,
    labels: Vec<Pc>,
    guard_ids: FxHashMap<UnitSet, GuardId>,
    /// Where each list of groups that the plan refers to is in the program.
    referred_lists: FxHashMap<u32, Span>,
    /// Classes for single units, which follow those of the plan.
    unit_classes: Vec<Class>,
}

/// `literal` is the first node and the length of a literal that the prefilter finds.
pub fn emit(plan: &Plan, strategies: Strategies, literal: Option<(NodeId, usize)>) -> Program {
    let mut emitter = Emitter {
        plan,
        strategies,
        program: Program {
            ops: Vec::with_capacity(plan.nodes().len() + 8),
            guards: vec![UnitSet::ALL],
            group_count: plan.group_count,
            register_count: 2 * (plan.group_count + 1),
            unicode: plan.unicode,
            ..Program::default()
        },
        is_anchored: strategies.memoize && plan.node(plan.root).anchors.is_at_start(),
        first: strategies.guards.then(|| FirstUnits::new(plan)),
        literal: literal.map(|(first, _)| first),
        tasks: Vec::with_capacity(32),
        labels: Vec::new(),
        guard_ids: FxHashMap::default(),
        referred_lists: FxHashMap::default(),
        unit_classes: Vec::new(),
    };
    emitter.collect_references();
    let place = Place {
        follow: UNGUARDED,
        is_certain: true,
        groups: Groups::Capture,
        counted: None,
        cap: None,
        look: None,
        mark: None,
        outermost: None,
    };
    emitter.then([Task::Node(plan.root, place), Task::Op(Op::Match)]);
    emitter.run();
    let Emitter { mut program, labels, unit_classes, .. } = emitter;
    resolve_labels(&mut program, &labels);
    program.guards.iter_mut().for_each(|guard| *guard = guard.with_end_as_zero());
    if strategies.guards && plan.has_backreferences {
        super::echo::add_echoes(&mut program);
    }
    if let Some((_, length)) = literal
        && let Some(pc) = program.ops.iter().position(|op| matches!(op, Op::Literal(_)))
    {
        // A group may start or end within it.
        let units =
            program.ops[pc + 1..].iter().take(length).take_while(|op| matches!(op, Op::Unit { .. } | Op::Set { .. }));
        program.ops[pc] = Op::Literal(units.count() as u32);
    }
    program.register_count += 1;
    program.classes = [&plan.classes[..], &unit_classes].concat();
    program.strings.clone_from(&plan.strings);
    program
}

impl Emitter<'_> {
    /// Schedules `tasks`, in their order, before all that wait.
    pub fn then(&mut self, tasks: impl IntoIterator<Item = Task>) {
        let first = self.tasks.len();
        self.tasks.extend(tasks);
        self.tasks[first..].reverse();
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() as Label - 1
    }

    pub fn register(&mut self) -> Register {
        self.program.register_count += 1;
        self.program.register_count - 1
    }

    pub fn units(&self, guard: GuardId) -> UnitSet {
        self.program.guards[guard as usize]
    }

    pub fn guard(&mut self, units: UnitSet) -> GuardId {
        if units == UnitSet::ALL {
            return UNGUARDED;
        }
        *self.guard_ids.entry(units).or_insert_with(|| {
            self.program.guards.push(units);
            self.program.guards.len() as GuardId - 1
        })
    }

    /// What can be next before a node, given what can be next after it. Nothing is known when matching backward.
    pub fn before(&self, id: NodeId, after: UnitSet) -> UnitSet {
        match &self.first {
            Some(first) if !self.plan.node(id).backward => first.before(id, after),
            _ => UnitSet::ALL,
        }
    }

    /// The class of a node that is one character.
    pub fn class_of(&mut self, id: NodeId) -> Option<ClassId> {
        match self.plan.node(id).kind {
            Kind::Set(class) => Some(class),
            Kind::Unit(units) => {
                let set = CharSet::of(units.map(u32::from));
                self.unit_classes.push(Class::new(set, false));
                Some((self.plan.classes.len() + self.unit_classes.len() - 1) as ClassId)
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn collect_references(&mut self) {
        let mut lists = Vec::new();
        for node in if self.plan.has_backreferences { self.plan.nodes() } else { &[] } {
            if let Kind::Backreference { groups, .. } = node.kind
                && self.referred_lists.insert(groups.start, groups).is_none()
            {
                lists.push(groups);
            }
        }
        let referred = &mut self.program.referred;
        referred.extend(lists.iter().flat_map(|&groups| self.plan.list(groups)));
        sort(referred);
        referred.dedup();
        self.program.referred_count = referred.len();
        for groups in lists {
            self.referred_lists.insert(groups.start, Span::append(referred, self.plan.list(groups)));
        }
    }

    /// Those of some groups that backreferences name, as a span of `Program::referred`.
    pub fn referred_among(&self, groups: Span) -> Span {
        let place = |group| self.program.referred_groups().partition_point(|&it| it < group) as u32;
        Span { start: place(groups.start), end: place(groups.end) }
    }

    #[inline(never)]
    fn run(&mut self) {
        while let Some(task) = self.tasks.pop() {
            let pc = self.program.ops.len() as Pc;
            match task {
                Task::Node(id, place) => self.node(id, place),
                Task::Strides(repeat, place) => self.strides(repeat, place),
                Task::Op(op) => self.program.ops.push(op),
                Task::Label(label) => self.labels[label as usize] = pc,
                Task::Join(place) | Task::Head(place) if self.strategies.memoize => {
                    let (Place { counted, cap, look, mark, outermost, .. }, is_head) =
                        (place, matches!(task, Task::Head(_)));
                    let earliest = outermost.map_or(pc, |head| self.labels[head as usize]);
                    self.program.ops.push(Op::Memo(self.program.sites.len() as u32));
                    self.program.sites.push(Site { pc, counted, cap, look, is_head, mark, earliest });
                }
                Task::Join(_) | Task::Head(_) => {}
            }
        }
    }

    #[inline(never)]
    fn node(&mut self, id: NodeId, place: Place) {
        let Node { kind, backward, .. } = *self.plan.node(id);
        if self.literal == Some(id) {
            self.program.ops.push(Op::Literal(0));
        }
        let op = match kind {
            Kind::Unit(units) => Op::Unit { units, backward },
            Kind::Set(class) => Op::Set { class, backward },
            Kind::Strings(strings) => Op::Strings(strings),
            Kind::Assert(anchor) => Op::Assert(anchor),
            Kind::Backreference { groups, case } => {
                Op::Backreference { groups: self.referred_lists[&groups.start], case, backward }
            }
            Kind::Capture { body, .. } if place.groups == Groups::Ignored => {
                return self.then([Task::Node(body, place)]);
            }
            Kind::Capture { group, body } => {
                let undo = !place.is_certain || self.program.referred_groups().binary_search(&group).is_ok();
                self.then([Task::Node(body, place), Task::Op(Op::Close { group, backward, undo })]);
                Op::Open(group)
            }
            Kind::Look { negated, body, groups } => self.look(negated, body, place.capturing(groups), place),
            Kind::Sequence(items) => return self.sequence(self.plan.list(items), place),
            Kind::Choice(items) => return self.choice(self.plan.list(items), place),
            Kind::Repeat(repeat) => {
                return self.repeat(Repeat { groups: place.capturing(repeat.groups), ..repeat }, place);
            }
        };
        self.program.ops.push(op);
    }

    #[inline(never)]
    fn sequence(&mut self, items: &[NodeId], place: Place) {
        let first = self.tasks.len();
        self.tasks.extend(items.iter().rev().map(|&item| Task::Node(item, place)));
        if self.first.is_none() {
            return;
        }
        let mut follow = self.units(place.follow);
        for index in first..self.tasks.len() {
            if let Task::Node(item, place) = self.tasks[index] {
                if !self.plan.is_character(item) {
                    self.tasks[index] = Task::Node(item, Place { follow: self.guard(follow), ..place });
                }
                follow = self.before(item, follow);
            }
        }
    }

    #[inline(never)]
    fn look(&mut self, negated: bool, body: NodeId, groups: Span, place: Place) -> Op {
        let backward = self.plan.node(body).backward;
        if let Some(class) = self.class_of(body) {
            return Op::Peek { class, backward, negated };
        }
        let index = self.program.looks.len() as u32;
        let (register, end) = (self.register(), self.label());
        let referred = self.referred_among(if negated { Span::default() } else { groups });
        let mut named = self.program.referred[referred.range()].iter();
        let first_unreferred = (groups.start..groups.end).find(|group| named.next() != Some(group));
        let start = self.program.ops.len() as Pc;
        self.program.looks.push(Look { negated, backward, groups, referred, first_unreferred, register, start, end });
        let inside = Place {
            follow: UNGUARDED,
            is_certain: false,
            counted: None,
            cap: None,
            look: Some(index),
            mark: None,
            ..place
        };
        self.then([Task::Node(body, inside), Task::Label(end), Task::Op(Op::LookEnd(index))]);
        Op::LookStart(index)
    }
}

#[inline(never)]
fn resolve_labels(program: &mut Program, labels: &[Pc]) {
    let resolve = |label: &mut Label| *label = labels[*label as usize];
    for op in &mut program.ops {
        match op {
            Op::Fork { targets, .. } => targets.iter_mut().for_each(resolve),
            Op::Jump(target) => resolve(target),
            _ => {}
        }
    }
    program.switches.iter_mut().flat_map(|switch| &mut switch.targets).for_each(resolve);
    program.loops.iter_mut().flat_map(|it| [&mut it.body, &mut it.exit]).for_each(resolve);
    program.strides.iter_mut().map(|stride| &mut stride.end).for_each(resolve);
    program.looks.iter_mut().map(|look| &mut look.end).for_each(resolve);
}
