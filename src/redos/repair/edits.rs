//! Small changes to a pattern's text that often mend it. Most are wrong for any given pattern.

use crate::redos::Parsed;
use crate::syntax::{Kind, NodeId, QuantifierPrefix};
use std::ops::Range;

/// A long alternation would otherwise give very many.
const MOST_LOOPS: usize = 12;
const MOST_BRANCHES: usize = 8;

/// From the most readable to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Shorter,
    Regrouped,
    Anchored,
    NarrowerClass,
    Lookahead,
    Lookbehind,
}

/// The changed sources, the most readable first.
pub fn of(parsed: &Parsed, blamed: Range<usize>) -> Vec<Vec<u16>> {
    let mut editor = Editor { parsed, found: Vec::new() };
    let tree = &parsed.tree;
    let is_blamed = |id: NodeId| span_of(parsed, id).start < blamed.end && blamed.start < span_of(parsed, id).end;
    let mut loops = 0;
    for id in (0..=tree.root()).filter(|&id| is_blamed(id)) {
        let children = tree.children(id);
        match tree.node(id).kind {
            Kind::Alternative(_) => {
                for at in (0..children.len()).filter(|&at| is_blamed(children[at])) {
                    if loops < MOST_LOOPS && editor.edit_term(children, at) {
                        loops += 1;
                    }
                }
                editor.insert(Rank::Anchored, editor.span(id).start, &[New("^")]);
            }
            Kind::Disjunction(_) if (2..=MOST_BRANCHES).contains(&children.len()) => editor.edit_branches(children),
            _ => {}
        }
    }
    editor.found.sort_by_key(|(rank, source)| (*rank, source.len()));
    let mut sources: Vec<Vec<u16>> = editor.found.into_iter().map(|it| it.1).collect();
    sources.dedup();
    sources
}

fn span_of(parsed: &Parsed, id: NodeId) -> Range<usize> {
    parsed.tree.node(id).span.range()
}

/// New text, or some of the old.
#[derive(Clone)]
enum Piece {
    New(&'static str),
    Old(Range<usize>),
}

use Piece::{New, Old};

struct Editor<'a> {
    parsed: &'a Parsed,
    found: Vec<(Rank, Vec<u16>)>,
}

impl Editor<'_> {
    fn span(&self, id: NodeId) -> Range<usize> {
        span_of(self.parsed, id)
    }

    fn spells(&self, span: Range<usize>, text: &str) -> bool {
        self.parsed.source.get(span).is_some_and(|units| units.iter().copied().eq(text.encode_utf16()))
    }

    fn replace(&mut self, rank: Rank, span: Range<usize>, pieces: &[Piece]) {
        let old = &self.parsed.source;
        let mut source = old[..span.start].to_vec();
        for piece in pieces {
            match piece {
                New(text) => source.extend(text.encode_utf16()),
                Old(part) => source.extend(&old[part.clone()]),
            }
        }
        source.extend(&old[span.end..]);
        self.found.extend((!source.is_empty()).then_some((rank, source)));
    }

    fn insert(&mut self, rank: Rank, at: usize, pieces: &[Piece]) {
        self.replace(rank, at..at, pieces);
    }

    /// The body of a quantified term, with its least count and whether it has no greatest.
    fn counts(&self, id: NodeId) -> Option<(NodeId, u64, bool)> {
        let Kind::Quantified { body, prefix, .. } = self.parsed.tree.node(id).kind else { return None };
        Some(match prefix {
            QuantifierPrefix::Star => (body, 0, true),
            QuantifierPrefix::Plus => (body, 1, true),
            QuantifierPrefix::Question => (body, 0, false),
            QuantifierPrefix::AtLeast(min) => (body, min, true),
            QuantifierPrefix::Exactly(min) | QuantifierPrefix::Between(min, _) => (body, min, false),
        })
    }

    /// The text of the first character or class in a node.
    fn first_atom(&self, id: NodeId) -> Option<Range<usize>> {
        let tree = &self.parsed.tree;
        let is_atom = |&id: &NodeId| {
            matches!(
                tree.node(id).kind,
                Kind::Character(..) | Kind::Dot | Kind::Class { .. } | Kind::ClassEscape { .. }
            )
        };
        std::iter::successors(Some(id), |&id| tree.children(id).first().copied()).find(is_atom).map(|id| self.span(id))
    }

    /// Returns whether the term is a loop.
    fn edit_term(&mut self, terms: &[NodeId], at: usize) -> bool {
        let Some((body, min, is_endless)) = self.counts(terms[at]) else { return false };
        let (whole, once) = (self.span(terms[at]), self.span(body));
        if min == 0 {
            self.regroup(terms, at, once.clone(), is_endless);
        }
        if self.spells(once.end..once.end + 1, "?") {
            return false;
        }
        // A loop can be needless, as the outer one of `(a+)+` is, or one at the edge of a pattern that is only tested.
        let (count, is_braced) = (once.end..whole.end, self.spells(once.end..once.end + 1, "{"));
        let comma = count.clone().find(|&it| self.spells(it..it + 1, ","));
        match (min, comma) {
            (0, _) => {
                self.replace(Rank::Shorter, whole.clone(), &[]);
                self.replace(Rank::Shorter, count, &[New("?")]);
            }
            (1, _) => self.replace(Rank::Shorter, count, &[]),
            (_, Some(comma)) if is_braced => self.replace(Rank::Shorter, comma..whole.end, &[New("}")]),
            _ => {}
        }
        if let Some(atom) = self.first_atom(body) {
            self.guard_run(terms, at, &atom);
            if atom == once {
                self.narrow(terms, at, atom.clone());
                self.check_rest(atom);
            } else if self.parsed.plan.node(self.parsed.lowered[body as usize]).length.max == 1 {
                self.guard_run(terms, at, &once);
            }
        }
        true
    }

    /// `\d+\.?\d*` becomes `\d+(?:\.\d*)?`, and `\d*\.?\d+` becomes `(?:\d*\.)?\d+`.
    fn regroup(&mut self, terms: &[NodeId], at: usize, once: Range<usize>, is_endless: bool) {
        let (whole, needed) = (self.span(terms[at]), [Old(once), New(if is_endless { "+" } else { "" })]);
        let [body, count] = needed;
        if let Some(next) = terms.get(at + 1).map(|&it| self.span(it)) {
            self.replace(
                Rank::Regrouped,
                whole.start..next.end,
                &[New("(?:"), body.clone(), count.clone(), Old(next), New(")?")],
            );
        }
        if let Some(before) = at.checked_sub(1).map(|it| self.span(terms[it])) {
            self.replace(Rank::Regrouped, before.start..whole.end, &[New("(?:"), Old(before), body, count, New(")?")]);
        }
    }

    /// Makes a run start only at its first character, or end only at its last.
    fn guard_run(&mut self, terms: &[NodeId], at: usize, atom: &Range<usize>) {
        let whole = self.span(terms[at]);
        let [ahead, behind] = ["(?!", "(?<!"].map(|opener| [New(opener), Old(atom.clone()), New(")")]);
        if self.spells(atom.clone(), "\\w") {
            [whole.start, whole.end].into_iter().for_each(|place| self.insert(Rank::Anchored, place, &[New("\\b")]));
        }
        self.insert(Rank::Lookahead, whole.end, &ahead);
        self.insert(Rank::Lookbehind, whole.start, &behind);
        // An empty run may still follow an earlier match.
        if self.counts(terms[at]).is_some_and(|(body, min, _)| min == 0 && self.span(body) == *atom) {
            let run = [New("(?:(?<!"), Old(atom.clone()), New(")"), Old(atom.clone()), New("+)?")];
            self.replace(Rank::Lookbehind, whole.clone(), &run);
        }
        // A search tries every start, so the guard may have to come before all that leads to the run.
        let starts = [self.span(terms[0]).start, 0];
        starts
            .into_iter()
            .filter(|&start| start < whole.start)
            .for_each(|start| self.insert(Rank::Lookbehind, start, &behind));
        // What the run before has left, this one need not start with.
        if let Some(earlier) = at.checked_sub(1).and_then(|it| self.first_atom(terms[it])) {
            self.insert(Rank::Lookahead, whole.start, &[New("(?!"), Old(earlier), New(")")]);
        }
    }

    /// Keeps a run from passing what stands before it or after it: `"(.*?)"` becomes `"([^"]*?)"`.
    fn narrow(&mut self, terms: &[NodeId], at: usize, atom: Range<usize>) {
        let (whole, source) = (self.span(terms[at]), &self.parsed.source);
        // The run may be all of a group, whose neighbours are then its own.
        let after = (whole.end..source.len()).find(|&it| source[it] != u16::from(b')'));
        let tree = &self.parsed.tree;
        let next = (0..=tree.root()).find(|&id| Some(self.span(id).start) == after).and_then(|id| self.first_atom(id));
        let previous = at.checked_sub(1).and_then(|it| self.first_atom(terms[it]));
        let lead = (at > 1).then(|| self.span(terms[0]).start..whole.start);
        for other in [next, previous, self.first_atom(tree.root())].into_iter().flatten().filter(|other| *other != atom)
        {
            if self.spells(atom.start..atom.start + 2, "[^") {
                self.insert(Rank::NarrowerClass, atom.end - 1, &[Old(other.clone())]);
            }
            self.temper(atom.clone(), other);
        }
        lead.into_iter().for_each(|lead| self.temper(atom.clone(), lead));
    }

    /// `^(.*)=(.*)$` tries every `=` only to fail at a line break, so it can look for that first.
    fn check_rest(&mut self, atom: Range<usize>) {
        if self.spells(0..1, "^") {
            self.insert(Rank::Lookahead, 1, &[New("(?="), Old(atom), New("*$)")]);
        }
    }

    fn temper(&mut self, atom: Range<usize>, other: Range<usize>) {
        self.replace(Rank::Lookahead, atom.clone(), &[New("(?:(?!"), Old(other), New(")"), Old(atom), New(")")]);
    }

    /// Drops a branch, or keeps it from what another can start with.
    fn edit_branches(&mut self, branches: &[NodeId]) {
        for (index, &branch) in branches.iter().enumerate() {
            let span = self.span(branch);
            self.replace(
                Rank::Shorter,
                if index == 0 { span.start..span.end + 1 } else { span.start - 1..span.end },
                &[],
            );
            for &other in branches.iter().filter(|&&other| other != branch) {
                let Some(first) = self.first_atom(other) else { continue };
                if let Some(own) = self.first_atom(branch).filter(|own| self.spells(own.start..own.start + 2, "[^")) {
                    self.insert(Rank::NarrowerClass, own.end - 1, &[Old(first.clone())]);
                }
                self.insert(Rank::Lookahead, span.start, &[New("(?!"), Old(first), New(")")]);
            }
        }
    }
}
