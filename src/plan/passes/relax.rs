//! The one rewrite that changes results: it only adds matches, so its failure proves that of the pattern.

use crate::plan::{Kind, Plan, Repeat, UNBOUNDED};

/// Turns `r{500,900}` into `r+`, which the memo table can follow without a state for each count. `None` unless some
/// group has a minimum of at least `large`.
///
/// Counts in a negative lookaround stay, because more matches there are fewer outside. A backreference could see other
/// captures, so a pattern with one is not relaxed.
pub fn relax_counts(plan: &Plan, large: u32) -> Option<Plan> {
    let (mut counted, mut pays, mut waiting) = (Vec::new(), false, vec![plan.root]);
    while let Some(id) = waiting.pop() {
        match plan.node(id).kind {
            Kind::Look { negated: true, .. } => continue,
            Kind::Repeat(Repeat { body, min, max: 2.., .. }) if !plan.is_character(body) => {
                counted.push(id);
                pays |= min >= large;
            }
            _ => {}
        }
        waiting.extend(plan.children(id));
    }
    (pays && !plan.has_backreferences).then(|| {
        let mut relaxed = plan.clone();
        for id in counted {
            if let Kind::Repeat(repeat) = &mut relaxed.nodes[id as usize].kind {
                (repeat.min, repeat.max) = (repeat.min.min(1), UNBOUNDED);
            }
        }
        // This works out the lengths again.
        super::rewrite(relaxed, |_, _| None)
    })
}
