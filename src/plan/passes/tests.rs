use super::*;
use crate::plan::{UNBOUNDED, lower};
use crate::syntax::{Flags, parse};

fn show(plan: &Plan, id: NodeId) -> String {
    let list = |items| plan.list(items).iter().map(|&item| show(plan, item)).collect::<Vec<_>>();
    let letters = |units: Vec<u32>| units.into_iter().filter_map(char::from_u32).collect::<String>();
    match plan.node(id).kind {
        Kind::Unit([unit, _]) => letters(vec![unit.into()]),
        Kind::Set(class) => format!("[{}]", letters(plan.class(class).set.characters().collect())),
        Kind::Sequence(items) => list(items).concat(),
        Kind::Choice(items) => format!("(?:{})", list(items).join("|")),
        Kind::Capture { body, .. } => format!("({})", show(plan, body)),
        Kind::Repeat(Repeat { body, min, max: UNBOUNDED, .. }) => format!("{}{{{min},}}", show(plan, body)),
        Kind::Repeat(Repeat { body, min, max, .. }) => format!("{}{{{min},{max}}}", show(plan, body)),
        Kind::Look { body, .. } => format!("(?={})", show(plan, body)),
        other => format!("{other:?}"),
    }
}

fn rewritten(pass: Pass, source: &str) -> String {
    let text: Vec<u16> = source.encode_utf16().collect();
    let plan = run(lower(&parse(&text, Flags::NONE).unwrap(), &text).unwrap(), &[pass]);
    show(&plan, plan.root)
}

#[test]
fn strictly_nullable_loops_run_once_at_most() {
    let pass = loops::drop_strictly_nullable_loops;
    assert_eq!(rewritten(pass, "a(?:(?=(b))|)*c"), "ac");
    assert_eq!(rewritten(pass, "(?=(b)){2147483647}"), "(?=(b))");
    assert_eq!(rewritten(pass, "(?:b|)*"), "(?:b|){0,}");
}

#[test]
fn only_exact_counts_multiply() {
    assert_eq!(rewritten(loops::multiply_exact_counts, "(?:(?:a{10}){20}){30}"), "a{6000,6000}");
    assert_eq!(rewritten(loops::multiply_exact_counts, "(?:a{2}){2,3}"), "a{2,2}{2,3}");
}

#[test]
fn alternatives_share_a_prefix_unless_one_between_them_could_match() {
    assert_eq!(rewritten(prefixes::factor_prefixes, "abc|xy|abd|a"), "(?:a(?:b(?:c|d)|)|xy)");
    assert_eq!(rewritten(prefixes::factor_prefixes, "ab|[ax]c|ad"), "(?:ab|[ax]c|ad)");
    assert_eq!(rewritten(prefixes::factor_prefixes, "ab||ad"), "(?:ab||ad)");
}

#[test]
fn neighbouring_characters_become_a_class() {
    assert_eq!(rewritten(alternatives::merge_single_characters, "a|[bc]|de|f"), "(?:[abc]|de|f)");
}
