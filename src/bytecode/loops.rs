//! Quantifiers. A loop over one character is a single instruction, and only a loop that needs a counter gets one.

use super::emit::{Emitter, Label, Place, Task};
use super::{Cap, Loop, Op, Run, RunMode, UNGUARDED};
use crate::plan::{ClassId, Length, Node, Repeat, UNBOUNDED, UnitSet};

/// Up to this many copies of a character are quicker than a run.
const MAX_UNROLLED: u32 = 4;

/// A survey reads on to the end of the subject. The states that hold a span serve one start only, so with them it is
/// cheaper to tell up to so many counts apart.
const MAX_COUNTED_WITH_SPANS: u32 = 256;

impl Emitter<'_> {
    #[inline(never)]
    pub fn repeat(&mut self, repeat: Repeat, place: Place) {
        let Repeat { body, min, max, .. } = repeat;
        let class = if max > 1 { self.class_of(body) } else { None };
        match class {
            Some(_) if min == max && min <= MAX_UNROLLED => self.then((0..min).map(|_| Task::Node(body, place))),
            Some(class) if self.strategies.memoize => self.memoized_run(class, repeat, place),
            Some(class) => {
                let run = self.add_run(class, repeat, place);
                self.program.ops.push(Op::Run(run));
            }
            None if self.takes_strides(repeat, place) => self.strides(repeat, place),
            None => self.general_loop(repeat, place),
        }
    }

    #[inline(never)]
    fn add_run(&mut self, class: ClassId, repeat: Repeat, place: Place) -> u32 {
        let Repeat { body, min, max, greedy, .. } = repeat;
        // A shorter run would be followed by one of its own characters.
        let shorter_is_useless =
            min == max || self.before(body, UnitSet::ALL) & self.units(place.follow) == UnitSet::NONE;
        let mode = match greedy {
            _ if shorter_is_useless => RunMode::Possessive,
            true => RunMode::Greedy,
            false => RunMode::Lazy,
        };
        // From a later start within the run, the rest of the pattern would be tried at the same positions again.
        let leading = self.strategies.skip_leading_run
            && mode != RunMode::Lazy
            && !self.plan.has_backreferences
            && place.is_certain
            && self.program.ops.iter().all(|op| matches!(op, Op::Open(_) | Op::Assert(_) | Op::Peek { .. }));
        let backward = self.plan.node(body).backward;
        self.program.runs.push(Run { class, min, max, mode, backward, guard: place.follow, leading, echo: None });
        self.program.runs.len() as u32 - 1
    }

    /// An unbounded run needs a state per position. A bounded one gets none per count: `MemoRun` takes its place.
    #[inline(never)]
    fn memoized_run(&mut self, class: ClassId, repeat: Repeat, place: Place) {
        let Repeat { min, max, .. } = repeat;
        // Within a cap, a survey would visit each end from each start.
        let is_loop = max == UNBOUNDED || (place.cap.is_some() && min < max);
        match (min, max) {
            (0 | 1, _) if is_loop => self.general_loop(repeat, place),
            _ if is_loop => {
                // `c{m,n}` is `c{m}c{0,n-m}`. Proved as `mandatory_iterations_split_off` in `proofs/Theorems.v`.
                // Tasks are a stack, so the part that runs second is scheduled first.
                let optional = if max == UNBOUNDED { max } else { max - min };
                self.general_loop(Repeat { min: 0, max: optional, ..repeat }, place);
                self.memoized_run(class, Repeat { max: min, ..repeat }, Place { follow: UNGUARDED, ..place });
            }
            _ => {
                let run = self.add_run(class, Repeat { min: min.max(1), ..repeat }, place);
                let (take, exit) = (self.label(), self.label());
                if min == 0 {
                    let fork = self.loop_fork(repeat, [take, exit], place);
                    self.program.ops.push(fork);
                }
                self.then([Task::Label(take), Task::Op(Op::MemoRun(run)), Task::Label(exit), Task::Join(place)]);
            }
        }
    }

    /// The choice between another iteration and the exit.
    pub fn loop_fork(&mut self, repeat: Repeat, mut targets: [Label; 2], place: Place) -> Op {
        // An optional iteration must consume, so it does not matter what follows an empty one.
        let mut guards = [self.guard(self.before(repeat.body, UnitSet::NONE)), place.follow];
        if !repeat.greedy {
            targets.reverse();
            guards.reverse();
        }
        Op::Fork { targets, guards }
    }

    /// Whether the memo table enforces the maximum. A cap says only whether a state succeeds, so a lookaround that must
    /// also give the spans of its groups has none.
    fn is_capped(&self, Repeat { min, max, groups, .. }: Repeat, place: Place) -> bool {
        let has_span = self.program.referred_groups().first().is_some_and(|&first| first < groups.end);
        if has_span && max <= MAX_COUNTED_WITH_SPANS && !self.is_anchored {
            return false;
        }
        let gives_spans = place.look.is_some_and(|look| !self.program.looks[look as usize].referred.is_empty());
        self.strategies.memoize && self.strategies.caps && max != UNBOUNDED && max > min.max(1) && !gives_spans
    }

    pub fn general_loop(&mut self, repeat: Repeat, place: Place) {
        let Repeat { body, min, groups, .. } = repeat;
        let is_capped = self.is_capped(repeat, place);
        // The table prunes what a cap forbids. Proved as `maximum_only_prunes` in `proofs/Theorems.v`.
        let max = if is_capped { UNBOUNDED } else { repeat.max };
        let Node { length: Length { min: shortest, .. }, backward, .. } = *self.plan.node(body);
        let nullable = shortest == 0;
        let [head, optional, mandatory, exit] = [(); 4].map(|()| self.label());
        let fork = Task::Op(self.loop_fork(repeat, [optional, exit], place));

        let mut inside = Place { is_certain: false, ..place };
        if max > 1 {
            inside.follow = self.guard(self.before(body, UnitSet::NONE) | self.units(place.follow));
            inside.outermost = place.outermost.or(Some(head));
        }
        let mark = (nullable && min < max).then(|| place.mark.unwrap_or_else(|| self.register()));
        inside.mark = mark.or(place.mark);
        // `r+` starts in its body. It counts only to know whether an empty iteration is its first.
        let is_plus = (min, max) == (1, UNBOUNDED);
        let counts = !is_plus && !matches!((min, max), (0, 1 | UNBOUNDED));
        let counted = (counts || is_capped || (is_plus && nullable)).then(|| {
            let counter = self.register();
            self.program.loops.push(Loop {
                counter,
                min,
                max,
                shortest,
                backward,
                body: mandatory,
                exit,
                outer: place.counted,
            });
            if is_capped {
                let depth = place.cap.map_or(0, |outer| self.program.caps[outer as usize].depth) + 1;
                inside.cap = Some(self.program.caps.len() as u32);
                self.program.caps.push(Cap { counter, max: repeat.max, outer: place.cap, depth });
            }
            self.program.loops.len() as u32 - 1
        });
        inside.counted = counted.or(place.counted);
        let clears = max > 1 && !groups.is_empty();

        let op = |op: Option<Op>| op.map(Task::Op);
        let tasks = [
            op(counted.map(Op::Enter)),
            op(is_plus.then_some(Op::Jump(mandatory))),
            Some(Task::Label(head)),
            (max > 1).then_some(if is_capped { Task::Head(inside) } else { Task::Join(inside) }),
            op(counted.filter(|_| counts).map(Op::Count)),
            Some(fork),
            Some(Task::Label(optional)),
            op(mark.map(Op::Mark)),
            Some(Task::Label(mandatory)),
            // The first iteration finds its groups unmatched.
            op(clears.then_some(Op::Clear(groups))),
            // States that differ only in the spans of those groups meet here.
            (clears && !self.referred_among(groups).is_empty()).then_some(Task::Join(inside)),
            Some(if self.takes_strides(repeat, place) {
                // A lazy loop, which need not go back into an iteration.
                Task::Strides(Repeat { min: 1, max: 1, ..repeat }, inside)
            } else {
                Task::Node(body, inside)
            }),
            op(mark.map(|mark| Op::Progress { mark, counted: counted.filter(|_| min > 0) })),
            op(counted.map(Op::Increment)),
            op((max > 1).then_some(Op::Jump(head))),
            Some(Task::Label(exit)),
            (max == 1 || counts || is_capped).then_some(Task::Join(place)),
        ];
        self.then(tasks.into_iter().flatten());
    }
}
