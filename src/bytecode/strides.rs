//! Loops whose body has a fixed width, such as `(?:[a-z]{4})*`. They need no more stack for a million iterations than
//! for one.
//!
//! Every way through such a body ends at the same place, so backtracking into an iteration gains nothing. Its frames are
//! cut off the stack, and the loop gives iterations back by subtracting their width.
//!
//! Only the last iteration leaves captures. So `(r){m,n}` becomes `r{m-1,n-1}(r)`.

use super::emit::{Emitter, Groups, Place, Task};
use super::{Op, Pc, Stride, UNGUARDED};
use crate::plan::{Node, Repeat, UNBOUNDED};
use crate::syntax::Span;

impl Emitter<'_> {
    pub fn takes_strides(&self, Repeat { body, max, groups, .. }: Repeat, place: Place) -> bool {
        let length = self.plan.node(body).length;
        // A backreference in the first copy of the body would miss its group.
        let can_copy = place.groups == Groups::Capture && self.referred_among(groups).is_empty();
        max > self.strategies.most_without_strides
            && length.min == length.max
            && (1..UNBOUNDED).contains(&length.min)
            && (groups.is_empty() || can_copy)
    }

    #[inline(never)]
    pub fn strides(&mut self, repeat: Repeat, place: Place) {
        let Repeat { body, min, max, greedy, groups } = repeat;
        let place = Place { is_certain: false, ..place };
        let less = |count: u32| if max == UNBOUNDED { max } else { max - count };
        if !groups.is_empty() {
            let (take, exit) = (self.label(), self.label());
            if min == 0 {
                let fork = self.loop_fork(repeat, [take, exit], place);
                self.program.ops.push(fork);
            }
            let earlier = Repeat { min: min.saturating_sub(1), max: less(1), groups: Span::default(), ..repeat };
            self.then([
                Task::Label(take),
                Task::Strides(earlier, Place { follow: UNGUARDED, groups: Groups::Ignored, ..place }),
                Task::Node(body, Place { groups: Groups::CaptureLast, ..place }),
                Task::Label(exit),
            ]);
        } else if greedy || min == max {
            self.stride(repeat, place);
        } else if min == 0 {
            self.general_loop(repeat, place);
        } else {
            let rest = Repeat { min: 0, max: less(min), ..repeat };
            self.then([Task::Strides(Repeat { max: min, ..repeat }, place), Task::Strides(rest, place)]);
        }
    }

    fn stride(&mut self, Repeat { body, min, max, .. }: Repeat, place: Place) {
        let Node { length, backward, .. } = *self.plan.node(body);
        let [width, shortest, longest] = [1, min, max].map(|count| length.min.saturating_mul(count));
        let (index, start) = (self.program.strides.len() as u32, self.program.ops.len() as Pc);
        let (register, end) = (self.register(), self.label());
        let guard = place.follow;
        self.program.strides.push(Stride { width, shortest, longest, backward, guard, register, start, end });
        self.program.ops.push(Op::StrideStart(index));
        let inside = Place { follow: UNGUARDED, mark: None, ..place };
        self.then([Task::Node(body, inside), Task::Label(end), Task::Op(Op::StrideEnd(index))]);
    }
}
