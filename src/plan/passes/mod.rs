//! Rewrites that keep every result, captures included. `checks` holds each of them to the reference engine.

mod alternatives;
mod loops;
mod prefixes;
mod relax;

pub use relax::relax_counts;

use super::{Kind, Node, NodeId, Plan, Repeat};

/// Sees a node whose children are already rewritten, and may add a replacement for it.
pub type Pass = fn(&mut Plan, Node) -> Option<NodeId>;

/// Without these, a short pattern can ask for billions of empty iterations, so every pattern gets them.
pub const ESSENTIAL: &[Pass] = &[loops::drop_strictly_nullable_loops, loops::multiply_exact_counts];

/// These pay off only for a pattern that is used for a while.
pub const OPTIONAL: &[Pass] = &[prefixes::factor_prefixes, alternatives::merge_single_characters];

/// Runs each pass over the whole plan, bottom-up.
pub fn run(plan: Plan, passes: &[Pass]) -> Plan {
    passes.iter().fold(plan, |plan, &pass| rewrite(plan, pass))
}

/// Whether `ESSENTIAL` could change the plan. Most patterns can skip the copying.
pub fn needs_essential(plan: &Plan) -> bool {
    plan.nodes.iter().any(|node| match node.kind {
        Kind::Repeat(Repeat { body, .. }) => node.length.max == 0 || matches!(plan.node(body).kind, Kind::Repeat(_)),
        _ => false,
    })
}

#[inline(never)]
fn rewrite(mut plan: Plan, pass: Pass) -> Plan {
    let old_nodes = std::mem::take(&mut plan.nodes);
    let mut moved: Vec<NodeId> = Vec::with_capacity(old_nodes.len());
    for Node { mut kind, backward, .. } in old_nodes {
        let children = match &mut kind {
            Kind::Sequence(items) | Kind::Choice(items) => &mut plan.lists[items.range()],
            Kind::Capture { body, .. } | Kind::Repeat(Repeat { body, .. }) | Kind::Look { body, .. } => {
                std::slice::from_mut(body)
            }
            Kind::Unit(_) | Kind::Set(_) | Kind::Strings(_) | Kind::Assert(_) | Kind::Backreference { .. } => &mut [],
        };
        children.iter_mut().for_each(|child| *child = moved[*child as usize]);
        let id = plan.add(kind, backward);
        let node = *plan.node(id);
        moved.push(pass(&mut plan, node).unwrap_or(id));
    }
    Plan { root: moved[plan.root as usize], ..plan }
}

#[cfg(test)]
mod tests;
