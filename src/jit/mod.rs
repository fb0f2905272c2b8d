//! One WebAssembly module per hot pattern and encoding. It shares the engine's memory, and has one function, which
//! does what `Interpreter::search` does.

mod abi;
mod backreference;
mod batch;
mod classes;
mod code;
mod generator;
mod host;
mod module;
mod ops;
mod runs;
mod scan;
mod strides;
mod terminators;
mod tolls;

pub use abi::PADDING;
pub use host::{Host, NoHost, equal_ignoring_case};

use crate::bytecode::{Op, Program};
use crate::outline::Prefilter;
use crate::runtime::{Field, Frame, HEADER_WORDS, Job, Pause, Stop, Subject, Workspace};
use crate::unicode::utf16::Unit;
use abi::Status;

/// Hosts take too long to optimise a function of more instructions, so the interpreter keeps it.
const MAX_WEIGHT: usize = 60_000;

const BACKREFERENCE_WEIGHT: usize = 64;

pub struct Compiled {
    pub function: u32,
    /// Of the header and the registers.
    pub context_words: usize,
    /// The size of its module and its tables.
    pub bytes: usize,
    tables: Box<[u8]>,
    /// The most frames that it pushes between two checks of the stack.
    slack: usize,
}

impl Compiled {
    pub fn new<U: Unit>(
        program: &Program,
        prefilter: Option<&Prefilter>,
        margin: usize,
        host: &mut impl Host,
    ) -> Option<Self> {
        let slack = program.ops.iter().map(|op| most_frames(program, op)).sum::<usize>() + 1;
        let backreferences = program.ops.iter().filter(|op| matches!(op, Op::Backreference { .. })).count();
        let weight =
            program.ops.len() + slack + 4 * program.group_count as usize + BACKREFERENCE_WEIGHT * backreferences;
        // These spend their time in look-ups that generated code could only call.
        let looks_up = !program.strings.is_empty() || prefilter.is_some_and(|prefilter| prefilter.literal.is_some());
        if !host.compiles() || weight > MAX_WEIGHT || looks_up {
            return None;
        }
        let generated = generator::generate(program, prefilter, margin, U::WIDE, host.has_simd());
        let function = host.load(&module::assemble(&generated))?;
        Some(Self {
            function,
            context_words: HEADER_WORDS + program.register_count as usize,
            bytes: generated.body.len() + generated.tables.len(),
            tables: generated.tables.into(),
            slack,
        })
    }

    #[inline(always)]
    pub fn search<U: Unit>(
        &self,
        subject: Subject<U>,
        job: &mut Job,
        Workspace { context, stack }: &mut Workspace,
        host: &mut impl Host,
    ) -> Result<bool, Stop> {
        context.reserve(self.context_words);
        let context = &mut context.0[..];
        if stack.frames.capacity() <= self.slack {
            stack.grow(self.slack + 1)?;
        }
        let (base, tables) = (host.subject(subject.units), host.tables(&self.tables));
        let frames = host.stack(&mut stack.frames);
        let address = |index: usize| base + (index * size_of::<U>()) as u32;
        let header: &mut [u32; HEADER_WORDS] = context.first_chunk_mut().expect("the context has a header");
        for (field, fuel) in [(Field::Fuel, job.fuel), (Field::FuelBeforeAttempt, job.fuel_before_attempt)] {
            (header[field as usize], header[field as usize + 1]) = (fuel as u32, (fuel >> 32) as u32);
        }
        header[Field::IsPaused as usize] = job.pause.take().is_some().into();
        header[Field::Base as usize] = base;
        header[Field::End as usize] = address(subject.units.len());
        header[Field::Horizon as usize] = address(subject.horizon);
        header[Field::Floor as usize] = address(subject.floor());
        header[Field::Length as usize] = subject.length as u32;
        header[Field::Start as usize] = address(job.start);
        header[Field::LastStart as usize] = address(job.last_start.min(subject.units.len()));
        header[Field::Stack as usize] = frames;
        header[Field::StackLimit as usize] =
            frames + ((stack.frames.capacity() - self.slack) * size_of::<Frame>()) as u32;
        header[Field::Room as usize] = job.room;
        header[Field::Filled as usize] = 0;
        header[Field::Tables as usize] = tables;

        // SAFETY: `new` has loaded the function, and the header has just been filled for it.
        #[expect(unsafe_code)]
        let status = unsafe { host.call(self.function, context) };
        let context: &[u32; HEADER_WORDS] = context.first_chunk().expect("the context has a header");
        job.room = context[Field::Room as usize];
        let fuel = |field: Field| i64::from(context[field as usize + 1]) << 32 | i64::from(context[field as usize]);
        (job.fuel, job.fuel_before_attempt) = (fuel(Field::Fuel), fuel(Field::FuelBeforeAttempt));
        job.start = (context[Field::Start as usize] - base) as usize / size_of::<U>();
        if status <= Status::NoMatch as u32 {
            return Ok(status == Status::Match as u32);
        }
        match Status::ALL[status as usize] {
            Status::OutOfFuel => {
                job.pause = Some(Pause::default());
                Err(Stop::OutOfFuel)
            }
            Status::NeedsInput => Err(Stop::NeedsInput),
            Status::NeedsEarlierInput => Err(Stop::NeedsEarlierInput),
            Status::StackFull => stack.grow(1).and(Err(Stop::Full)),
            _ => Err(Stop::Full),
        }
    }
}

fn most_frames(program: &Program, op: &Op) -> usize {
    match *op {
        Op::Unit { .. } | Op::Set { .. } | Op::Jump(_) => 0,
        Op::Clear(groups) | Op::Backreference { groups, .. } => groups.range().len(),
        Op::LookEnd(look) => program.looks[look as usize].groups.range().len(),
        _ => 1,
    }
}
