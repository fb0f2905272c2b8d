//! Word lists as tries.

use crate::plan::{Kind, Node, NodeId, Plan};
use rustc_hash::FxHashMap;

/// No character has more case variants than this.
const MAX_VARIANTS: usize = 4;

/// What is left of an alternative, its next item last.
type Rest = Vec<NodeId>;

enum Branch {
    Alone(Rest),
    /// A character, and the fork at which the alternatives that share it part.
    Shared(NodeId, usize),
}

/// Turns `ab|cd|ae` into `a(?:b|e)|cd`. A character matches in one way at most, so sharing it keeps the order of the
/// attempts. An alternative moves only past those that start with other characters, which cannot match where it does.
///
/// Proved as `factor_prefixes_keeps_results` in `proofs/Theorems.v`.
pub fn factor_prefixes(plan: &mut Plan, node: Node) -> Option<NodeId> {
    let Kind::Choice(items) = node.kind else { return None };
    let mut waiting = vec![plan.list(items).iter().map(|&item| vec![item]).collect::<Vec<Rest>>()];
    let mut forks: Vec<Vec<Branch>> = Vec::new();
    while let Some(alternatives) = waiting.get_mut(forks.len()).map(std::mem::take) {
        let branches = group_by_head(plan, alternatives).into_iter().map(|mut group| {
            if group.len() == 1 {
                return Branch::Alone(group.remove(0));
            }
            let head = group.iter_mut().filter_map(Vec::pop).last().expect("a group shares a head");
            waiting.push(group);
            Branch::Shared(head, waiting.len() - 1)
        });
        forks.push(branches.collect());
    }
    if forks.len() == 1 {
        return None;
    }
    let mut built = vec![0; forks.len()];
    for (index, branches) in forks.into_iter().enumerate().rev() {
        let mut build = |branch| {
            let items: Vec<_> = match branch {
                Branch::Alone(rest) => rest.into_iter().rev().collect(),
                Branch::Shared(head, fork) => vec![head, built[fork]],
            };
            plan.add_list(Kind::Sequence, &items, node.backward)
        };
        let branches: Vec<_> = branches.into_iter().map(&mut build).collect();
        built[index] = plan.add_list(Kind::Choice, &branches, node.backward);
    }
    Some(built[0])
}

#[inline(never)]
fn group_by_head(plan: &Plan, alternatives: Vec<Rest>) -> Vec<Vec<Rest>> {
    let mut groups: Vec<Vec<Rest>> = Vec::new();
    // Since the last group that could start with anything: the latest one that can start with each unit.
    let mut latest = FxHashMap::<u32, usize>::default();
    for mut rest in alternatives {
        let head = head(plan, &mut rest);
        let units = head.and_then(|head| few_units(plan, head));
        let candidate = match &units {
            Some(units) => units.iter().filter_map(|unit| latest.get(unit)).max().copied(),
            None => groups.len().checked_sub(1),
        };
        let shares = |&group: &usize| head.is_some() && groups[group][0].last().map(|&id| plan.node(id).kind) == head;
        if let Some(group) = candidate.filter(shares) {
            groups[group].push(rest);
            continue;
        }
        match units {
            Some(units) => latest.extend(units.into_iter().map(|unit| (unit, groups.len()))),
            None => latest = FxHashMap::default(),
        }
        groups.push(vec![rest]);
    }
    groups
}

/// Opens sequences until the next item is something else, and returns that if it is a character.
fn head(plan: &Plan, rest: &mut Rest) -> Option<Kind> {
    loop {
        match plan.node(*rest.last()?).kind {
            Kind::Sequence(items) => {
                rest.pop();
                rest.extend(plan.list(items).iter().rev());
            }
            kind @ (Kind::Unit(_) | Kind::Set(_)) => return Some(kind),
            _ => return None,
        }
    }
}

fn few_units(plan: &Plan, head: Kind) -> Option<Vec<u32>> {
    let units: Vec<_> = match head {
        Kind::Unit(units) => units.map(u32::from).to_vec(),
        Kind::Set(class) if !plan.class(class).reads_pairs => {
            plan.class(class).set.characters().take(MAX_VARIANTS + 1).collect()
        }
        _ => return None,
    };
    (units.len() <= MAX_VARIANTS).then_some(units)
}
