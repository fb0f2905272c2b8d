//! The part of the source that an attack runs in.

use super::ambiguity::Cause;
use crate::plan::NodeId;
use crate::redos::Parsed;
use crate::syntax::{Kind, QuantifierPrefix};
use std::ops::Range;

pub fn span(parsed: &Parsed, cause: &Cause) -> Range<usize> {
    let whole = parsed.tree.node(parsed.tree.root()).span.range();
    let origins = origins(parsed);
    // The tree has children before their parents, so these run from the inside out.
    let loops_around = |nodes: &[NodeId]| {
        let read = hull(nodes.iter().map(|&node| origins[node as usize].clone()));
        let loops = parsed.tree.nodes.iter().filter(|node| match node.kind {
            Kind::Quantified { prefix, .. } => !matches!(prefix, QuantifierPrefix::Question),
            _ => false,
        });
        let around = read.clone().into_iter().flat_map(move |read| {
            loops.clone().map(|node| node.span.range()).filter(move |it| it.start <= read.start && read.end <= it.end)
        });
        (around, read)
    };
    let blamed = match cause {
        Cause::OneLoop(nodes) => loops_around(nodes).0.last(),
        Cause::TwoLoops(loops) | Cause::Search(loops) => {
            hull(loops.iter().map(|nodes| loops_around(nodes)).filter_map(|(mut around, read)| around.next().or(read)))
        }
        Cause::Unknown => None,
    };
    blamed.map_or(whole, |span| whole_terms(parsed, span))
}

/// Widens a span so that it cuts no group.
fn whole_terms(parsed: &Parsed, span: Range<usize>) -> Range<usize> {
    let text_of = |&id: &u32| parsed.tree.node(id).span.range();
    let holds = |it: Range<usize>| it.start <= span.start && span.end <= it.end;
    let around = (0..).find(|id| holds(text_of(id))).expect("the root holds every span");
    let terms =
        parsed.tree.children(around).iter().map(text_of).filter(|it| it.start < span.end && span.start < it.end);
    match parsed.tree.node(around).kind {
        Kind::Alternative(_) | Kind::Disjunction(_) => hull(terms).unwrap_or(span),
        _ => text_of(&around),
    }
}

fn hull(spans: impl Iterator<Item = Range<usize>>) -> Option<Range<usize>> {
    spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
}

/// For each node of the plan, the text that it was made for, or for a class a part of that.
fn origins(parsed: &Parsed) -> Vec<Range<usize>> {
    let mut origins = Vec::new();
    for (node, &lowered) in parsed.tree.nodes.iter().zip(&parsed.lowered) {
        if origins.len() <= lowered as usize {
            origins.resize(lowered as usize + 1, node.span.range());
        }
    }
    origins
}
