//! Loops whose body has a fixed width. Their one frame holds the next end to try, and where the loop started.

use super::Interpreter;
use super::interpreter::Next;
use crate::runtime::{BRANCH_STEPS, Stop};
use crate::unicode::utf16::Unit;

impl<U: Unit> Interpreter<'_, U> {
    pub(super) fn start_stride(&mut self, index: u32, at: usize) -> Result<(), Stop> {
        let stride = &self.program.strides[index as usize];
        self.registers[stride.register as usize] = self.stack.frames.len() as u32;
        self.stack.push(stride.start, [at as u32; 2])
    }

    /// An iteration has matched. The loop is left by backtracking, when the next one fails or there may be no more.
    pub(super) fn end_stride(&mut self, index: u32, at: usize) -> Next {
        let stride = &self.program.strides[index as usize];
        let height = self.registers[stride.register as usize] as usize;
        self.charge(BRANCH_STEPS as usize);
        self.stack.frames.truncate(height + 1);
        let [end, origin] = &mut self.stack.frames[height].values;
        *end = at as u32;
        (end.abs_diff(*origin) < stride.longest).then_some((stride.start + 1, at))
    }

    pub(super) fn leave_stride(&mut self, index: u32, at: usize, origin: u32) -> Result<Next, Stop> {
        let stride = &self.program.strides[index as usize];
        let length = origin.abs_diff(at as u32);
        if length > stride.shortest {
            let earlier = if stride.backward { at as u32 + stride.width } else { at as u32 - stride.width };
            self.stack.push(stride.start, [earlier, origin])?;
        }
        Ok((length >= stride.shortest).then_some((stride.end + 1, at)))
    }
}
