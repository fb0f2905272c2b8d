//! How the work of matching can grow with the subject.

use super::{Kind, Plan, UNBOUNDED};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    Linear,
    /// Linear for one match, but not for a loop over all matches.
    CapturingLook {
        loops: bool,
    },
    Backreferences,
}

impl Growth {
    /// `loops` says whether the flags ask for one match after another.
    pub fn of(plan: &Plan, loops: bool) -> Self {
        let captures_without_bound = |kind| match kind {
            Kind::Look { negated: false, body, groups } => {
                !groups.is_empty() && plan.node(body).length.max == UNBOUNDED
            }
            _ => false,
        };
        if plan.has_backreferences {
            Self::Backreferences
        } else if plan.nodes.iter().any(|node| captures_without_bound(node.kind)) {
            Self::CapturingLook { loops }
        } else {
            Self::Linear
        }
    }

    pub fn is_linear(self) -> bool {
        matches!(self, Self::Linear | Self::CapturingLook { loops: false })
    }

    pub fn reason(self) -> &'static str {
        match self {
            Self::Linear => "without backreferences, each state of the pattern fails at most once at each position",
            Self::CapturingLook { loops: false } => {
                "one match is linear, but a lookaround of unbounded length has captures, which are rebuilt for every \
                 match: split can be quadratic"
            }
            Self::CapturingLook { loops: true } => {
                "a lookaround of unbounded length has captures, which are rebuilt for every match: one match is \
                 linear, but a loop over all matches can be quadratic"
            }
            Self::Backreferences => {
                "with a backreference, the span of each group referred to is part of the state: the degree grows by \
                 at most two for each such group"
            }
        }
    }
}
