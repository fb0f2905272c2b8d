//! A rewrite that keeps the results for one subject only.

use crate::plan::{Class, Kind, Node, NodeId, Plan, Repeat, UnitSet};
use crate::unicode::CharSet;

/// Drops each part that needs a character which the subject lacks, so that nothing before that character is tried in
/// vain. `present` has the subject's units. `None` if the subject lacks nothing.
pub fn drop_absent(mut plan: Plan, present: UnitSet) -> Option<Plan> {
    let nothing = Kind::Set(plan.add_class(Class::new(CharSet::default(), false)));
    let mut lacks_any = false;
    for node in &mut plan.nodes {
        let first = match node.kind {
            Kind::Unit(units) => UnitSet::of_units(units),
            Kind::Set(class) => plan.classes[class as usize].first,
            _ => continue,
        };
        if first & present == UnitSet::NONE {
            (node.kind, lacks_any) = (nothing, true);
        }
    }
    lacks_any.then(|| super::run(plan, &[drop_impossible, super::loops::drop_strictly_nullable_loops]))
}

/// An empty class matches nothing, and neither does anything that must pass one.
fn drop_impossible(plan: &mut Plan, node: Node) -> Option<NodeId> {
    let is_impossible =
        |&id: &NodeId| matches!(plan.node(id).kind, Kind::Set(class) if plan.class(class).set.is_empty());
    let children = plan.children(plan.nodes.len() as NodeId - 1);
    let impossible = children.iter().copied().find(is_impossible)?;
    match node.kind {
        Kind::Choice(_) if !children.iter().all(is_impossible) => None,
        Kind::Repeat(Repeat { min: 0, .. }) | Kind::Look { negated: true, .. } => Some(plan.add_empty(node.backward)),
        _ => Some(impossible),
    }
}
