//! The links between the groups and the backreferences of a parsed pattern: `references`, `resolved` and `ambiguous`.
//!
//! Many groups can bear one name, and many backreferences can use it. A list for each node would then take quadratic
//! time, so the nodes of one name share their lists.

use crate::values::Record;
use js_sys::Array;
use regexact::tools::Kind;
use std::collections::BTreeMap;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/merge.js")]
extern "C" {
    #[wasm_bindgen(js_name = mergeOnDemand)]
    fn merge_on_demand(group: &JsValue, by_number: &Array, by_name: &Array);
}

/// Each list is in the order of the source.
#[derive(Default)]
pub struct References<'tree> {
    groups: Vec<(Record, Option<&'tree str>)>,
    by_number: BTreeMap<u32, Vec<Record>>,
    by_name: BTreeMap<&'tree str, Named>,
}

#[derive(Default)]
struct Named {
    groups: Vec<Record>,
    references: Vec<Record>,
}

fn array(records: &[Record]) -> Array {
    records.iter().collect()
}

fn resolve(references: &[Record], groups: &[Record]) {
    let is_ambiguous = groups.len() > 1;
    let resolved = if is_ambiguous { array(groups).into() } else { groups[0].as_ref().clone() };
    for reference in references {
        reference.set("ambiguous", &is_ambiguous.into());
        reference.link("resolved", &resolved);
    }
}

impl<'tree> References<'tree> {
    /// Takes every node, parents first and in the order of the source.
    pub fn note(&mut self, kind: &'tree Kind, record: &Record) {
        match kind {
            Kind::CapturingGroup { name, .. } => {
                self.groups.push((record.clone(), name.as_deref()));
                if let Some(name) = name {
                    self.by_name.entry(name).or_default().groups.push(record.clone());
                }
            }
            Kind::Backreference { number, .. } => self.by_number.entry(*number).or_default().push(record.clone()),
            Kind::NamedBackreference { name, .. } => {
                self.by_name.entry(name).or_default().references.push(record.clone());
            }
            _ => {}
        }
    }

    pub fn link(self) {
        let mut lists = BTreeMap::new();
        for (&name, Named { groups, references }) in self.by_name.iter().filter(|it| !it.1.references.is_empty()) {
            resolve(references, groups);
            lists.insert(name, array(references));
        }
        for (number, (group, name)) in (1..).zip(&self.groups) {
            let by_number = self.by_number.get(&number).map_or(&[][..], Vec::as_slice);
            resolve(by_number, std::slice::from_ref(group));
            match name.and_then(|name| lists.get(name)) {
                None => group.link("references", &array(by_number)),
                Some(by_name) if by_number.is_empty() => group.link("references", by_name),
                Some(by_name) => merge_on_demand(group.as_ref(), &array(by_number), by_name),
            }
        }
    }
}
