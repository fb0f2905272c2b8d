//! Upper bounds for each node of a plan. They saturate.

use crate::plan::{Kind, Plan, Repeat, UNBOUNDED};

#[derive(Clone, Copy)]
pub struct Measures {
    /// The different texts that it can match.
    pub texts: u32,
    /// The ways through it from one position, those through its lookarounds included.
    pub ways: u32,
    /// The units that it reads if each loop without a maximum stops at its minimum, or after one iteration. An empty
    /// iteration counts as one.
    pub reach: u32,
}

impl Measures {
    const EMPTY: Self = Self { texts: 1, ways: 1, reach: 0 };
    const NOTHING: Self = Self { texts: 0, ways: 0, reach: 0 };

    fn then(self, next: Self) -> Self {
        Self {
            texts: self.texts.saturating_mul(next.texts),
            ways: self.ways.saturating_mul(next.ways),
            reach: self.reach.saturating_add(next.reach),
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            texts: self.texts.saturating_add(other.texts),
            ways: self.ways.saturating_add(other.ways),
            reach: self.reach.max(other.reach),
        }
    }

    fn repeated(self, Repeat { min, max, .. }: Repeat) -> Self {
        let over_counts = |once: u32| once.saturating_pow(max).saturating_mul((max - min).saturating_add(1));
        match max {
            UNBOUNDED => Self { texts: u32::MAX, ways: u32::MAX, reach: self.reach.max(1).saturating_mul(min.max(1)) },
            _ => Self {
                texts: over_counts(self.texts),
                ways: over_counts(self.ways),
                reach: self.reach.max(1).saturating_mul(max),
            },
        }
    }
}

pub fn measure(plan: &Plan) -> Vec<Measures> {
    let mut all: Vec<Measures> = Vec::with_capacity(plan.nodes().len());
    for node in plan.nodes() {
        let of = |id: &u32| all[*id as usize];
        let character = |texts| Measures { texts, ways: 1, reach: 1 };
        all.push(match node.kind {
            Kind::Unit([first, second]) => character(1 + u32::from(first != second)),
            Kind::Set(class) => {
                character(plan.class(class).set.ranges().iter().map(|it| it.1 - it.0 + 1).sum::<u32>().max(1))
            }
            Kind::Strings(_) => Measures { texts: u32::MAX, ways: node.length.max, reach: node.length.max },
            Kind::Assert(_) => Measures::EMPTY,
            Kind::Sequence(items) => plan.list(items).iter().map(of).fold(Measures::EMPTY, Measures::then),
            Kind::Choice(items) => plan.list(items).iter().map(of).fold(Measures::NOTHING, Measures::or),
            Kind::Capture { body, .. } => of(&body),
            Kind::Repeat(repeat) => of(&repeat.body).repeated(repeat),
            Kind::Look { body, .. } => Measures { texts: 1, ..of(&body) },
            // Comparing a long group costs as much as trying that many ways.
            Kind::Backreference { .. } => Measures { texts: u32::MAX, ways: u32::MAX, reach: 1 },
        });
    }
    all
}
