//! What the other crates of this workspace build on. Any release may change or remove any of it.

pub mod bytecode {
    pub use crate::bytecode::*;
}

pub mod jit {
    pub use crate::jit::*;
}

pub mod outline {
    pub use crate::outline::*;
}

pub mod plan {
    pub use crate::plan::*;
}

pub mod reference {
    pub use crate::reference::*;
}

pub mod runtime {
    pub use crate::runtime::*;
}

pub mod search {
    pub use crate::search::*;
}

pub mod syntax {
    pub use crate::syntax::*;
}

pub mod ast {
    pub use crate::ast::convert::*;
}

pub mod unicode {
    pub use crate::unicode::*;
}

pub mod redos {
    pub use crate::redos::*;
}
