//! What generated modules need from their surroundings.

use crate::runtime::Frame;
use crate::unicode::case::Case;
use crate::unicode::utf16::Unit;

/// What runs generated modules. It gives each piece of data an address in the memory that they import, which by
/// default is this program's own.
pub trait Host {
    /// Whether callers can ask for the reference engine. If not, a program is built without it.
    const HAS_REFERENCE: bool = true;

    /// False if `load` would refuse every module.
    fn compiles(&self) -> bool;

    fn has_simd(&self) -> bool;

    /// Instantiates a module, and returns a handle for its function.
    fn load(&mut self, module: &[u8]) -> Option<u32>;

    /// # Safety
    ///
    /// `load` must have given the function, for a module of the generator's. The context must have room for its
    /// registers, and hold addresses from the next three methods, of data that is still borrowed.
    #[expect(unsafe_code)]
    unsafe fn call(&mut self, function: u32, context: &mut [u32]) -> u32;

    /// There must be a zero unit on each side of the subject, and `PADDING` readable bytes after it.
    fn subject<U: Unit>(&mut self, units: &[U]) -> u32 {
        units.as_ptr().expose_provenance() as u32
    }

    fn tables(&mut self, bytes: &[u8]) -> u32 {
        bytes.as_ptr().expose_provenance() as u32
    }

    /// The function uses the whole capacity.
    fn stack(&mut self, frames: &mut Vec<Frame>) -> u32 {
        frames.as_mut_ptr().expose_provenance() as u32
    }
}

/// A native program, where the interpreter serves alone.
pub struct NoHost;

impl Host for NoHost {
    fn compiles(&self) -> bool {
        false
    }

    fn has_simd(&self) -> bool {
        false
    }

    fn load(&mut self, _: &[u8]) -> Option<u32> {
        None
    }

    #[expect(unsafe_code)]
    unsafe fn call(&mut self, _: u32, _: &mut [u32]) -> u32 {
        unreachable!("no module was loaded")
    }
}

/// The one function that generated modules import.
pub fn equal_ignoring_case(a: u32, b: u32, folding: u32) -> u32 {
    Case::new(true, folding != 0).equal(a, b).into()
}
