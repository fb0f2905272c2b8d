//! What the analyses need to know of each node of a plan.

use crate::plan::{Kind, Plan, Repeat, UNBOUNDED};

#[derive(Clone, Copy)]
pub struct Measures {
    /// An upper bound on the different texts that it can match. It saturates.
    pub texts: u32,
    /// The units that it reads if each loop without a maximum stops at its minimum, or after one iteration. An empty
    /// iteration counts as one. This only guides the measuring of attacks.
    pub reach: u32,
    /// Whether its paths depend on nothing but the position: it has no backreference, and repeats nothing empty.
    pub is_plain: bool,
}

impl Measures {
    const EMPTY: Self = Self { texts: 1, reach: 0, is_plain: true };
    const NOTHING: Self = Self { texts: 0, ..Self::EMPTY };

    fn then(self, next: Self) -> Self {
        let (texts, reach) = (self.texts.saturating_mul(next.texts), self.reach.saturating_add(next.reach));
        Self { texts, reach, is_plain: self.is_plain && next.is_plain }
    }

    fn or(self, other: Self) -> Self {
        let (texts, reach) = (self.texts.saturating_add(other.texts), self.reach.max(other.reach));
        Self { texts, reach, is_plain: self.is_plain && other.is_plain }
    }

    fn repeated(self, Repeat { min, max, .. }: Repeat, may_be_empty: bool) -> Self {
        let (texts, iterations) = match max {
            UNBOUNDED => (u32::MAX, min.max(1)),
            _ => (self.texts.saturating_pow(max).saturating_mul((max - min).saturating_add(1)), max),
        };
        Self { texts, reach: self.reach.max(1).saturating_mul(iterations), is_plain: self.is_plain && !may_be_empty }
    }
}

pub fn measure(plan: &Plan) -> Vec<Measures> {
    let mut all: Vec<Measures> = Vec::with_capacity(plan.nodes().len());
    let count = |ranges: &[(u32, u32)]| ranges.iter().map(|it| it.1 - it.0 + 1).sum::<u32>().max(1);
    let sizes: Vec<u32> = plan.classes.iter().map(|class| count(class.set.ranges())).collect();
    for node in plan.nodes() {
        let of = |id: &u32| all[*id as usize];
        let character = |texts| Measures { texts, reach: 1, is_plain: true };
        all.push(match node.kind {
            Kind::Unit([first, second]) => character(1 + u32::from(first != second)),
            Kind::Set(class) => character(sizes[class as usize]),
            Kind::Strings(_) => Measures { reach: node.length.max, ..character(u32::MAX) },
            Kind::Assert(_) => Measures::EMPTY,
            Kind::Sequence(items) => plan.list(items).iter().map(of).fold(Measures::EMPTY, Measures::then),
            Kind::Choice(items) => plan.list(items).iter().map(of).fold(Measures::NOTHING, Measures::or),
            Kind::Capture { body, .. } => of(&body),
            Kind::Repeat(repeat) => of(&repeat.body).repeated(repeat, plan.node(repeat.body).length.min == 0),
            Kind::Look { body, .. } => Measures { texts: 1, ..of(&body) },
            Kind::Backreference { .. } => Measures { is_plain: false, ..character(u32::MAX) },
        });
    }
    all
}
