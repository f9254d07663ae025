//! Literals: a node of the circuit, or its negation.

use std::fmt;
use std::ops::Not;

/// A Boolean function of the circuit's inputs. Bit 0 is the negation; the rest is the node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Lit(u32);

impl Lit {
    pub const FALSE: Lit = Lit(0);
    pub const TRUE: Lit = Lit(1);

    #[inline]
    pub const fn raw(self) -> u32 {
        self.0
    }

    #[inline]
    pub const fn from_raw(raw: u32) -> Lit {
        Lit(raw)
    }

    #[inline]
    pub const fn is_constant(self) -> bool {
        self.0 < 2
    }

    #[inline]
    pub const fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// The node's position in the circuit. A gate comes after its operands.
    #[inline]
    pub const fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// The node itself, without the negation.
    #[inline]
    pub const fn positive(self) -> Lit {
        Lit(self.0 & !1)
    }

    #[inline]
    pub const fn negate_if(self, negate: bool) -> Lit {
        Lit(self.0 ^ negate as u32)
    }

    #[inline]
    pub(crate) const fn of_node(index: usize) -> Lit {
        Lit((index as u32) << 1)
    }
}

impl Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

impl From<bool> for Lit {
    #[inline]
    fn from(value: bool) -> Lit {
        Lit(u32::from(value))
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Lit::FALSE => write!(formatter, "false"),
            Lit::TRUE => write!(formatter, "true"),
            _ if self.is_negated() => write!(formatter, "!n{}", self.index()),
            _ => write!(formatter, "n{}", self.index()),
        }
    }
}
