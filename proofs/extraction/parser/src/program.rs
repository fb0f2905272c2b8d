//! The program that the product's compiler emits for the memo table, with no optimisation. The model never sees it:
//! tests compare it with the model's own. Names are those of `proofs/engine/Bytecode.v`.

use crate::{SOURCE, answer};
use regexact::internals::bytecode::{Loop, Op, Pc, Program, Run, Strategies, emit};
use regexact::internals::plan::{Anchor, ClassId, UNBOUNDED, lower};
use regexact::internals::syntax::{self, Flags};
use regexact::internals::unicode::{CharSet, utf16};

/// The instructions, or `null` for a syntax error.
#[unsafe(no_mangle)]
extern "C" fn program(flags: u8) -> usize {
    let source = SOURCE.lock().unwrap();
    let plan = syntax::parse(&source, Flags(flags)).and_then(|pattern| lower(&pattern, &source));
    let Ok(plan) = plan else { return answer("null".into()) };
    let program = emit(&plan, Strategies { memoize: true, ..Strategies::NONE }, None);
    let listing = Listing::of(&program);
    let instructions: Vec<_> = listing.starts.iter().map(|&pc| listing.instruction(pc)).collect();
    answer(format!("[{}]", instructions.join(",")))
}

/// The model reads whole characters, so the two units of a surrogate pair are listed as one instruction.
struct Listing<'program> {
    program: &'program Program,
    /// Where in the program each listed instruction starts.
    starts: Vec<Pc>,
}

impl<'program> Listing<'program> {
    fn of(program: &'program Program) -> Self {
        let next = |&pc: &Pc| Some(pc + 1 + Pc::from(pair_at(program, pc).is_some()));
        let starts = std::iter::successors(Some(0), next).take_while(|&pc| (pc as usize) < program.ops.len());
        Self { program, starts: starts.collect() }
    }

    fn target(&self, pc: Pc) -> usize {
        self.starts.binary_search(&pc).expect("nothing jumps into a pair")
    }

    fn class(&self, class: ClassId) -> String {
        ranges(&self.program.classes[class as usize].set)
    }

    /// A counted loop and those around it, innermost first.
    fn loops(&self, innermost: Option<u32>) -> impl Iterator<Item = &Loop> {
        let find = |index: Option<u32>| index.map(|index| &self.program.loops[index as usize]);
        std::iter::successors(find(innermost), move |inner| find(inner.outer))
    }

    /// The model knows a counter by this, in place of a register.
    fn depth(&self, counted: u32) -> usize {
        self.loops(Some(counted)).count() - 1
    }

    fn instruction(&self, pc: Pc) -> String {
        let program = self.program;
        let (op, fields) = match program.ops[pc as usize] {
            Op::Unit { units, backward } => {
                let set = pair_at(program, pc).map_or_else(|| CharSet::of(units.map(u32::from)), CharSet::single);
                ("Consume", format!(r#","backward":{backward},"class":{}"#, ranges(&set)))
            }
            Op::Set { class, backward } => {
                ("Consume", format!(r#","backward":{backward},"class":{}"#, self.class(class)))
            }
            Op::MemoRun(index) => {
                let Run { class, min, max, mode, backward, .. } = program.runs[index as usize];
                let counts = format!(r#""min":{min},"max":{max},"mode":"{mode:?}""#);
                ("Run", format!(r#","backward":{backward},{counts},"class":{}"#, self.class(class)))
            }
            Op::Strings(index) => {
                let strings = &program.strings[index as usize];
                let (backward, case, mut all) = (strings.backward, strings.case, strings.all().to_vec());
                if backward {
                    all.iter_mut().for_each(|string| string.reverse());
                }
                ("Strings", format!(r#","backward":{backward},"case":"{case:?}","strings":{all:?}"#))
            }
            Op::Peek { class, backward, negated } => {
                ("Peek", format!(r#","backward":{backward},"negated":{negated},"class":{}"#, self.class(class)))
            }
            Op::Assert(Anchor::Boundary { word, negated }) => {
                ("Boundary", format!(r#","negated":{negated},"class":{}"#, self.class(word)))
            }
            Op::Assert(anchor) => ("Assert", format!(r#","anchor":"{anchor:?}""#)),
            Op::Backreference { groups, case, backward } => {
                let groups = &program.referred[groups.range()];
                ("Refer", format!(r#","backward":{backward},"case":"{case:?}","groups":{groups:?}"#))
            }
            Op::Open(group) => ("Open", format!(r#","group":{group}"#)),
            Op::Close { group, .. } => ("Close", format!(r#","group":{group}"#)),
            Op::Clear(groups) => ("Clear", format!(r#","first":{},"count":{}"#, groups.start, groups.range().len())),
            Op::Fork { targets, .. } => ("Fork", format!(r#","targets":{:?}"#, targets.map(|pc| self.target(pc)))),
            Op::Jump(target) => ("Jump", format!(r#","target":{}"#, self.target(target))),
            Op::Match => ("Match", String::new()),
            Op::Enter(index) => ("Enter", format!(r#","depth":{}"#, self.depth(index))),
            Op::Count(index) => {
                let Loop { min, max, body, exit, .. } = program.loops[index as usize];
                let max = if max == UNBOUNDED { "null".into() } else { max.to_string() };
                let targets = format!(r#""body":{},"exit":{}"#, self.target(body), self.target(exit));
                ("Count", format!(r#","depth":{},"min":{min},"max":{max},{targets}"#, self.depth(index)))
            }
            Op::Increment(index) => ("Increment", format!(r#","depth":{}"#, self.depth(index))),
            Op::Mark(_) => ("Mark", String::new()),
            Op::Progress { counted: None, .. } => ("Progress", String::new()),
            Op::Progress { counted: Some(index), .. } => {
                ("Progress", format!(r#","depth":{},"min":{}"#, self.depth(index), program.loops[index as usize].min))
            }
            Op::LookStart(index) => {
                let look = program.looks[index as usize];
                ("LookStart", format!(r#","negated":{},"end":{}"#, look.negated, self.target(look.end)))
            }
            Op::LookEnd(_) => ("LookEnd", String::new()),
            Op::Memo(index) => {
                let bound = |it: &Loop| if it.max == UNBOUNDED { it.min } else { it.max };
                let mut bounds: Vec<_> = self.loops(program.sites[index as usize].counted).map(bound).collect();
                bounds.reverse();
                ("Memo", format!(r#","bounds":{bounds:?}"#))
            }
            Op::Literal(_) | Op::Run(_) | Op::Switch(_) | Op::StrideStart(_) | Op::StrideEnd(_) => {
                ("an optimisation", String::new())
            }
        };
        format!(r#"{{"op":"{op}"{fields}}}"#)
    }
}

/// The character beyond U+FFFF that two instructions spell.
fn pair_at(program: &Program, pc: Pc) -> Option<u32> {
    let [Op::Unit { units: first, backward }, Op::Unit { units: second, backward: same }, ..] =
        program.ops[pc as usize..]
    else {
        return None;
    };
    let [lead, trail] = if backward { [second[0], first[0]] } else { [first[0], second[0]] }.map(u32::from);
    let is_exact = first[0] == first[1] && second[0] == second[1] && backward == same;
    (program.unicode && is_exact && utf16::is_lead(lead) && utf16::is_trail(trail)).then(|| utf16::join(lead, trail))
}

fn ranges(set: &CharSet) -> String {
    format!("{:?}", set.ranges().iter().map(|&range| range.into()).collect::<Vec<[u32; 2]>>())
}
