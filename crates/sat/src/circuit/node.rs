//! The kinds of node, and their packed form of twelve bytes.

use super::Lit;
use crate::Num;

/// What a node computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    False,
    Input,
    And(Lit, Lit),
    /// If, then, else. Exclusive or is `Ite(a, b, !b)`, negated.
    Ite(Lit, Lit, Lit),
    /// A number is at least a constant. [`Circuit::expand`](super::Circuit::expand) removes these.
    AtLeast(Num, Num),
    /// A number equals a constant. [`Circuit::expand`](super::Circuit::expand) removes these.
    Equals(Num, Num),
}

impl Node {
    /// The index of the gate's operand that was made last.
    #[inline]
    pub(super) fn youngest_operand(self) -> Option<usize> {
        match self {
            Node::And(left, right) => Some(left.max(right).index()),
            Node::Ite(condition, then, otherwise) => {
                Some(condition.max(then).max(otherwise).index())
            }
            Node::False | Node::Input | Node::AtLeast(..) | Node::Equals(..) => None,
        }
    }
}

/// Two operands, then either an ITE's third operand or a tag that no literal reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Packed([u32; 3]);

const NEIGHBOURS: u32 = 32;

const FALSE: u32 = u32::MAX;
const INPUT: u32 = u32::MAX - 1;
const AND: u32 = u32::MAX - 2;
const AT_LEAST: u32 = u32::MAX - 3;
const EQUALS: u32 = u32::MAX - 4;

impl Packed {
    #[inline]
    pub fn new(node: Node) -> Packed {
        Packed(match node {
            Node::False => [0, 0, FALSE],
            Node::Input => [0, 0, INPUT],
            Node::And(left, right) => [left.raw(), right.raw(), AND],
            Node::Ite(condition, then, otherwise) => [condition.raw(), then.raw(), otherwise.raw()],
            Node::AtLeast(number, bound) => [number.raw(), bound.raw(), AT_LEAST],
            Node::Equals(number, value) => [number.raw(), value.raw(), EQUALS],
        })
    }

    /// An input that is part of the unknown number at this place.
    pub fn owned_input(owner: usize) -> Packed {
        Packed([owner as u32 + 1, 0, INPUT])
    }

    #[inline]
    pub fn owner(self) -> Option<usize> {
        let [owner, _, tag] = self.0;
        (tag == INPUT && owner > 0).then(|| owner as usize - 1)
    }

    /// The number of a comparison.
    #[inline]
    pub fn compared(self) -> Option<Num> {
        let [number, _, tag] = self.0;
        matches!(tag, AT_LEAST | EQUALS).then(|| Num::from_raw(number))
    }

    #[inline]
    pub fn unpack(self) -> Node {
        let [first, second, third] = self.0;
        match third {
            FALSE => Node::False,
            INPUT => Node::Input,
            AND => Node::And(Lit::from_raw(first), Lit::from_raw(second)),
            AT_LEAST => Node::AtLeast(Num::from_raw(first), Num::from_raw(second)),
            EQUALS => Node::Equals(Num::from_raw(first), Num::from_raw(second)),
            _ => Node::Ite(
                Lit::from_raw(first),
                Lit::from_raw(second),
                Lit::from_raw(third),
            ),
        }
    }

    /// Walking two values side by side makes gates whose operands advance together. The low bits,
    /// which are the place in the table, keep such neighbours in one cache line.
    #[inline]
    pub fn hash(self) -> u64 {
        let [first, second, third] = self.0;
        let (fixed, distance) = match third {
            AND => (AND, second.wrapping_sub(first)),
            AT_LEAST | EQUALS => (third, first),
            _ => (first, second.wrapping_sub(third)),
        };
        let block = u64::from(distance) << 32 | u64::from(second / NEIGHBOURS);
        let left = block ^ 0x243f_6a88_85a3_08d3;
        let right = u64::from(fixed) ^ 0x9e37_79b9_7f4a_7c15;
        let product = u128::from(left) * u128::from(right);
        let step = u64::from(second % NEIGHBOURS);
        (product as u64 ^ (product >> 64) as u64).wrapping_add(step << 57 | step >> 2)
    }
}
