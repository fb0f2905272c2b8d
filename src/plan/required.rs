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
