//! The characters that every match contains.

use super::{Kind, Plan, Repeat};

/// A bit per ASCII character.
pub fn required_ascii(plan: &Plan) -> u128 {
    let mut required: Vec<u128> = Vec::with_capacity(plan.nodes.len());
    for node in &plan.nodes {
        let of = |items| plan.list(items).iter().map(|&item| required[item as usize]);
        required.push(match node.kind {
            Kind::Unit([unit @ 0..128, other]) if unit == other => 1 << unit,
            Kind::Sequence(items) => of(items).fold(0, |a, b| a | b),
            Kind::Choice(items) => of(items).reduce(|a, b| a & b).unwrap_or(0),
            Kind::Capture { body, .. } | Kind::Repeat(Repeat { body, min: 1.., .. }) => required[body as usize],
            _ => 0,
        });
    }
    required[plan.root as usize]
}

/// Units that every match contains, one after the other.
#[derive(Debug, PartialEq, Eq)]
pub struct Literal {
    pub units: Vec<u16>,
    /// Whether each place that has them is a match, with no groups.
    pub is_whole: bool,
}

impl Literal {
    /// A naive search for it may compare this many units at each place.
    const MAX_LENGTH: usize = 32;

    /// The longest, which may be empty. It has no surrogates, so it never starts or ends within a pair.
    pub fn of(plan: &Plan) -> Self {
        let (mut longest, mut run, mut is_whole) = (Vec::new(), Vec::new(), plan.group_count == 0);
        let mut pending = vec![plan.root];
        while let Some(id) = pending.pop() {
            match plan.node(id).kind {
                Kind::Sequence(items) => pending.extend(plan.list(items).iter().rev()),
                Kind::Capture { body, .. } => pending.push(body),
                Kind::Unit([unit @ (..0xD800 | 0xE000..), other]) if unit == other && run.len() < Self::MAX_LENGTH => {
                    run.push(unit);
                    if run.len() > longest.len() {
                        longest.clone_from(&run);
                    }
                }
                _ => {
                    run.clear();
                    is_whole = false;
                }
            }
        }
        Self { units: longest, is_whole }
    }
}
