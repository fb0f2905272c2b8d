//! An upper bound on the steps for each unit of a subject, for a pattern whose growth is linear.
//!
//! There are two bounds, and the lower holds. Plain backtracking takes no more than every path through the pattern. And a
//! runaway takes no more than its allowance, and then a few visits to each state.

use super::Searcher;
use crate::outline::{MAX_NEEDLE_LENGTH, MAX_NEEDLES};
use crate::plan::{Growth, Kind, MAX_SUBJECT, Plan, Repeat, UNBOUNDED};
use crate::runtime::BRANCH_STEPS;

const BRANCH: f64 = BRANCH_STEPS as f64 + 1.0;

/// A state is visited by a survey, by the search proper, and by the searches for the matches on either side of it.
/// The pattern without its counts visits it for two more.
const VISITS: f64 = 6.0;

pub struct Bound {
    pub steps_per_unit: f64,
    /// What makes it large, if something does.
    pub cause: Option<String>,
}

/// A bound below this needs no explanation.
const REMARKABLE: f64 = 20_000.0;

/// What `analyze` tells its users.
pub struct Analysis {
    /// `None` unless growth is linear.
    pub steps_per_unit: Option<f64>,
    pub reason: String,
}

impl Analysis {
    /// `loops` says whether one match after another is to be found.
    pub fn of(searcher: &Searcher, loops: bool) -> Self {
        let plan = searcher.plan();
        let growth = Growth::of(&plan, loops);
        let bound = growth.is_linear().then(|| Bound::of(searcher, &plan));
        let cause = bound.as_ref().and_then(|bound| bound.cause.as_ref());
        let reason = cause.map_or(growth.reason().into(), |cause| format!("{}; but {cause}", growth.reason()));
        Self { steps_per_unit: bound.map(|bound| bound.steps_per_unit), reason }
    }
}

impl Bound {
    pub fn of(searcher: &Searcher, plan: &Plan) -> Self {
        let refuting = (MAX_NEEDLES * MAX_NEEDLE_LENGTH) as f64;
        // Both bounds grow with the subject, so those for one length serve for all that are more than half as long.
        let lengths = (0..=MAX_SUBJECT.ilog2()).map(|power| 1_usize << power);
        let per_unit = lengths.map(|length| {
            let (units, positions) = (length as f64, length as f64 + 1.0);
            // `split` can try a start twice. The prefilter passes over the subject, and so does a restart.
            let plain = 2.0 * positions * (paths(plan, units).steps + BRANCH + 2.0);
            let table = VISITS * positions * (states(plan, units) + BRANCH + refuting);
            let runaway = searcher.allowance(length) as f64 + table;
            plain.min(runaway) * if length == 1 { 1.0 } else { 2.0 / units }
        });
        let steps_per_unit = per_unit.fold(0.0, f64::max).ceil().min(f64::MAX);
        Self { steps_per_unit, cause: (steps_per_unit >= REMARKABLE).then(|| cause(plan)) }
    }
}

/// The steps of one character: generated code finds it among many ranges by bisection.
fn character(plan: &Plan, kind: Kind) -> Option<f64> {
    match kind {
        Kind::Unit(_) => Some(1.0),
        Kind::Set(class) => Some(2.0 + f64::from(plan.class(class).set.ranges().len().max(1).ilog2())),
        _ => None,
    }
}

/// A class's strings can end at each of their units, and are looked up again for each end.
fn strings(plan: &Plan, index: u32) -> Paths {
    let ends = f64::from(plan.strings[index as usize].length.max);
    Paths { ends, steps: ends * (ends + 2.0) * BRANCH }
}

#[derive(Clone, Copy)]
struct Paths {
    /// How often what follows a node can be tried, and the steps within the node.
    ends: f64,
    steps: f64,
}

/// For one attempt on so many units.
fn paths(plan: &Plan, units: f64) -> Paths {
    let mut all: Vec<Paths> = Vec::with_capacity(plan.nodes().len());
    for node in plan.nodes() {
        let of = |id: u32| all[id as usize];
        let items = |items| plan.list(items).iter().map(|&item| of(item));
        all.push(match node.kind {
            Kind::Sequence(list) => items(list).fold(Paths { ends: 1.0, steps: 0.0 }, |a, b| Paths {
                ends: a.ends * b.ends,
                steps: a.steps + a.ends * b.steps.max(1.0),
            }),
            Kind::Choice(list) => items(list).fold(Paths { ends: 0.0, steps: 0.0 }, |a, b| Paths {
                ends: a.ends + b.ends,
                steps: a.steps + b.steps + BRANCH + b.ends,
            }),
            Kind::Capture { body, .. } => Paths { steps: of(body).steps + 1.0 + of(body).ends, ..of(body) },
            Kind::Look { body, groups, .. } => {
                Paths { ends: 1.0, steps: of(body).steps + 2.0 * BRANCH + groups.range().len() as f64 }
            }
            Kind::Repeat(Repeat { body, min, max, groups, .. }) => {
                let Paths { ends, steps } = of(body);
                let empty = if plan.node(body).length.min == 0 { f64::from(min) + 1.0 } else { 1.0 };
                let iterations = f64::from(max).min(units + empty);
                let heads = if ends == 1.0 { iterations + 1.0 } else { 2.0 * ends.powi(iterations as i32) };
                let ends = if ends == 1.0 { (heads - f64::from(min)).max(1.0) } else { heads };
                // A stride runs its last iteration twice.
                Paths {
                    ends,
                    steps: heads * (2.0 * steps + (2.0 * BRANCH + groups.range().len() as f64) * of(body).ends),
                }
            }
            Kind::Strings(index) => strings(plan, index),
            kind => Paths { ends: 1.0, steps: character(plan, kind).unwrap_or(1.0) },
        });
    }
    let whole = all[plan.root as usize];
    Paths { steps: whole.steps + whole.ends + f64::from(plan.group_count), ..whole }
}

/// What the loops around a node do to its states.
#[derive(Clone, Copy)]
struct Nesting {
    /// How many counts tell states apart: those up to each minimum.
    counts: f64,
    /// The most allowances that a state can have: the product of all the maximums but the largest, which is kept apart.
    allowances: f64,
    largest: f64,
    depth: f64,
}

impl Nesting {
    const NONE: Self = Self { counts: 1.0, allowances: 1.0, largest: 1.0, depth: 0.0 };

    fn within(self, plan: &Plan, Repeat { body, min, max, .. }: Repeat, units: f64) -> Self {
        let is_run = character(plan, plan.node(body).kind).is_some();
        let counts = if is_run || min < 2 { 1.0 } else { f64::from(min).min(units + 2.0) + 1.0 };
        let is_capped = max != UNBOUNDED && max > min.max(1) && !(is_run && self.largest == 1.0);
        let span = if is_capped { f64::from(max - min).min(units) + 2.0 } else { 1.0 };
        Self {
            counts: self.counts * counts,
            allowances: self.allowances * span.min(self.largest),
            largest: span.max(self.largest),
            depth: self.depth + 1.0,
        }
    }
}

/// Each node that the root reaches, with the loops around it, and how often a loop over all matches may run it again to
/// rebuild captures.
fn nestings(plan: &Plan, units: f64) -> impl Iterator<Item = (Kind, Nesting, f64)> {
    let mut waiting = vec![(plan.root, Nesting::NONE, 1.0)];
    std::iter::from_fn(move || {
        let (id, nesting, reruns) = waiting.pop()?;
        let kind = plan.node(id).kind;
        match kind {
            Kind::Sequence(items) | Kind::Choice(items) => {
                waiting.extend(plan.list(items).iter().map(|&item| (item, nesting, reruns)));
            }
            Kind::Capture { body, .. } => waiting.push((body, nesting, reruns)),
            Kind::Repeat(repeat) => {
                let inside = nesting.within(plan, repeat, units);
                waiting.push((repeat.body, inside, reruns));
                return Some((kind, inside, reruns));
            }
            Kind::Look { negated, body, groups } => {
                // With an unbounded length, the bound is only for one match.
                let reach = Some(plan.node(body).length.max).filter(|&most| most != UNBOUNDED).unwrap_or(0);
                let more = if negated || groups.is_empty() { 0.0 } else { f64::from(reach).min(units) + 1.0 };
                waiting.push((body, Nesting::NONE, reruns + more));
            }
            _ => {}
        }
        Some((kind, nesting, reruns))
    })
}

/// The steps of one visit to every state at one position.
fn states(plan: &Plan, units: f64) -> f64 {
    let steps = nestings(plan, units).map(|(kind, Nesting { counts, allowances, depth, .. }, reruns)| {
        // Finding the context, and merging allowances.
        let site = 4.0 * BRANCH + 5.0 * depth + depth * allowances * (allowances + 4.0);
        // Recording what the rest of a lookaround does to its groups.
        let site = site + if reruns > 1.0 { f64::from(plan.group_count) } else { 0.0 };
        let own = match kind {
            Kind::Sequence(_) => 0.0,
            Kind::Strings(index) => strings(plan, index).steps + site * strings(plan, index).ends,
            Kind::Choice(items) => site * items.range().len() as f64,
            Kind::Repeat(Repeat { groups, .. }) | Kind::Look { groups, .. } => 3.0 * site + groups.range().len() as f64,
            kind => character(plan, kind).unwrap_or(1.0),
        };
        // Up to each loop around it, the iterations can be empty so far.
        own * counts * (depth + 1.0) * reruns
    });
    steps.sum::<f64>() + f64::from(plan.group_count)
}

/// Names the largest factor of `states`.
fn cause(plan: &Plan) -> String {
    let mut factors = [0.0_f64; 4];
    for (_, Nesting { counts, allowances, .. }, reruns) in nestings(plan, MAX_SUBJECT.into()) {
        factors =
            [factors[0].max(counts), factors[1].max(allowances * allowances), factors[2].max(reruns), factors[3] + 1.0];
    }
    let largest = (0..4).max_by(|&a, &b| factors[a].total_cmp(&factors[b])).unwrap_or(3);
    // Formatting a float would add kilobytes to the module.
    let number = |value: f64| if value < 1e15 { format!("{}", value as u64) } else { "more than 10^15".into() };
    match largest {
        0 => format!("minimum counts on groups multiply the states by {}", number(factors[0])),
        1 => format!("nested maximum counts can combine in {} ways", number(factors[1].sqrt())),
        2 => format!("each match rebuilds the captures of lookarounds that read {} units", number(factors[2] - 2.0)),
        _ => format!("the pattern has {} parts, and the bound includes a fixed cost per search", number(factors[3])),
    }
}
