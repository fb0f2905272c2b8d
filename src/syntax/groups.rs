//! The numbers and names of capturing groups.

use super::cursor::Cursor;
use super::parser::{Result, error};
use super::{GroupName, Kind, Node, Span, SyntaxErrorKind};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Groups {
    /// How many have opened so far.
    pub count: u32,
    pub names: Vec<GroupName>,
    /// For each name, its index in `names` and where the latest group that bears it opens.
    by_name: FxHashMap<Vec<u16>, (u32, Option<usize>)>,
    census: Option<Census>,
}

/// What Annex B must know of the whole pattern before it can read `\1` or `\k`.
#[derive(Clone, Copy, Default)]
pub struct Census {
    pub count: u32,
    pub has_names: bool,
}

impl Groups {
    /// The groups from number `first` to the latest.
    pub fn since(&self, first: u32) -> Span {
        Span { start: first, end: self.count + 1 }
    }

    fn entry(&mut self, name: Vec<u16>) -> &mut (u32, Option<usize>) {
        self.by_name.entry(name).or_insert_with_key(|name| {
            self.names.push(GroupName { name: name.clone(), groups: Vec::new() });
            (self.names.len() as u32 - 1, None)
        })
    }

    /// The index of a name, which a later group may be the first to bear.
    pub fn refer(&mut self, name: Vec<u16>) -> u32 {
        self.entry(name).0
    }

    /// Names the group that is about to open at `offset`. Returns where the previous group of that name opens.
    pub fn define(&mut self, name: Vec<u16>, offset: usize) -> Option<usize> {
        let (index, latest) = self.entry(name);
        let (index, previous) = (*index as usize, latest.replace(offset));
        self.names[index].groups.push(self.count + 1);
        previous
    }

    #[inline(never)]
    pub fn check_references(&self, nodes: &[Node]) -> Result<()> {
        nodes.iter().try_for_each(|node| match node.kind {
            Kind::Backreference(group) if group > self.count => {
                error(SyntaxErrorKind::UnknownGroupNumber, node.span.start as usize)
            }
            Kind::NamedBackreference(name) if self.names[name as usize].groups.is_empty() => {
                error(SyntaxErrorKind::UnknownGroupName, node.span.start as usize)
            }
            _ => Ok(()),
        })
    }

    /// A quick scan in place of the standard's second parse. It is only right without `u` and `v`.
    pub fn census(&mut self, text: &[u16]) -> Census {
        *self.census.get_or_insert_with(|| {
            let (mut cursor, mut census, mut in_class) = (Cursor::new(text), Census::default(), false);
            while let Some(next) = cursor.peek() {
                cursor.offset += 1;
                match next {
                    b'\\' => cursor.offset += 1,
                    b'[' | b']' => in_class = next == b'[',
                    b'(' if !in_class => {
                        let named = cursor.sees("?<") && !matches!(cursor.peek_at(2), Some(b'=' | b'!'));
                        census.has_names |= named;
                        census.count += u32::from(named || !cursor.sees("?"));
                    }
                    _ => {}
                }
            }
            census
        })
    }
}
