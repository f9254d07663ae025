//! Cut numbers that keep a bound: an unknown beyond 7 is never less than 3, and no length is negative.
//!
//! That is what lets a search over all integers or all lists end with a real "no solution".

use crate::compare::Test;
use crate::machine::Vm;
use crate::partial::{Parts, Rails};
use crate::value::Value;
use pleach_lower::bytecode::Operator;
use pleach_sat::Lit;
use smallvec::SmallVec;

/// A bound at or beyond this is no bound.
pub(crate) const INFINITY: i64 = Value::SMALL_MAX;

/// Unknown numbers are widened at once to take in a constant up to this.
const LARGEST_LANDMARK: u64 = 255;

/// Where `guard` holds, the number may be anything from `low` to `high`.
#[derive(Clone, Copy)]
pub(crate) struct Tail {
    pub guard: Lit,
    pub low: i64,
    pub high: i64,
}

impl Tail {
    pub const NONE: Tail = Tail {
        guard: Lit::FALSE,
        low: 0,
        high: 0,
    };

    pub fn words(&self) -> [Value; 3] {
        let tail = if self.guard == Lit::FALSE {
            &Tail::NONE
        } else {
            self
        };
        [
            Value::truth(tail.guard),
            Value::small(tail.low),
            Value::small(tail.high),
        ]
    }

    pub fn from_words([guard, low, high]: [Value; 3]) -> Tail {
        Tail {
            guard: guard.lit(),
            low: low.small_value(),
            high: high.small_value(),
        }
    }

    pub fn hull(self, other: Tail, guard: Lit) -> Tail {
        match (self.guard, other.guard) {
            (Lit::FALSE, _) => Tail { guard, ..other },
            (_, Lit::FALSE) => Tail { guard, ..self },
            _ => Tail {
                guard,
                low: self.low.min(other.low),
                high: self.high.max(other.high),
            },
        }
    }

    /// The ends, with infinity so far out that no sum or product of finite ends reaches it.
    fn ends(&self) -> (i128, i128) {
        let widen = |end: i64| {
            if end.abs() >= INFINITY {
                i128::from(end.signum()) << 125
            } else {
                end.into()
            }
        };
        (widen(self.low), widen(self.high))
    }
}

/// A finite end that does not fit is moved outwards, which loses precision and nothing else.
pub(crate) fn tail(guard: Lit, low: i128, high: i128) -> Tail {
    let most = i128::from(INFINITY);
    Tail {
        guard,
        low: low.clamp(-most, most - 1) as i64,
        high: high.clamp(1 - most, most) as i64,
    }
}

fn interval(operator: Operator, left: &Tail, right: &Tail) -> (i128, i128) {
    let ((left_low, left_high), (right_low, right_high)) = (left.ends(), right.ends());
    match operator {
        Operator::Add => (left_low + right_low, left_high + right_high),
        Operator::Subtract => (left_low - right_high, left_high - right_low),
        Operator::Min => (left_low.min(right_low), left_high.min(right_high)),
        Operator::Max => (left_low.max(right_low), left_high.max(right_high)),
        Operator::Multiply => {
            let corners = [
                (left_low, right_low),
                (left_low, right_high),
                (left_high, right_low),
                (left_high, right_high),
            ];
            let products = corners.map(|(left, right)| left.saturating_mul(right));
            products
                .iter()
                .fold((i128::MAX, i128::MIN), |(low, high), &product| {
                    (low.min(product), high.max(product))
                })
        }
        Operator::Mod if right_low > 0 => (0, right_high - 1),
        _ => (i128::MIN, i128::MAX),
    }
}

impl Vm {
    /// Every way in which the number may be defined. The first is its inner value, if it has one.
    fn pieces(&mut self, parts: &Parts) -> SmallVec<[Tail; 4]> {
        let anything = |guard| tail(guard, i128::MIN, i128::MAX);
        let range = if parts.inner == Value::NONE {
            None
        } else {
            self.small_range(parts.inner)
        };
        let inner = range.map_or(anything(parts.defined), |(low, high)| {
            tail(parts.defined, low.into(), high.into())
        });
        SmallVec::from_buf([inner, anything(parts.wild), parts.tails[0], parts.tails[1]])
    }

    /// The pairs of pieces that are not both exact, with the guard under which they meet.
    fn inexact_pairs(&mut self, left: &Parts, right: &Parts) -> Vec<(Lit, Tail, Tail)> {
        let (lefts, rights) = (self.pieces(left), self.pieces(right));
        let pairs = lefts
            .iter()
            .flat_map(|left| rights.iter().map(move |right| (*left, *right)))
            .skip(1);
        let guarded =
            pairs.map(|(left, right)| (self.circuit.and(left.guard, right.guard), left, right));
        guarded.filter(|pair| pair.0 != Lit::FALSE).collect()
    }

    /// The operands' exact parts, as the one operand of an operation on both.
    fn both_exact(&mut self, left: &Parts, right: &Parts) -> Parts {
        Parts {
            defined: self.circuit.and(left.defined, right.defined),
            crash: self.circuit.or(left.crash, right.crash),
            ..Parts::NOWHERE
        }
    }

    /// Extends `exact`, the result on the inner values, to partial operands.
    pub(crate) fn partial_arithmetic(
        &mut self,
        operator: Operator,
        left: &Parts,
        right: &Parts,
        exact: Value,
        may_crash: bool,
    ) -> Value {
        let operands = self.both_exact(left, right);
        let result = self.under(&operands, exact);
        let mut parts = self.parts(result);
        for (guard, left, right) in self.inexact_pairs(left, right) {
            let (low, high) = interval(operator, &left, &right);
            let piece = tail(guard, low, high);
            if piece.low == -INFINITY && piece.high == INFINITY {
                parts.wild = self.circuit.or(parts.wild, guard);
            } else {
                let side = &mut parts.tails[usize::from(piece.low == -INFINITY)];
                *side = side.hull(piece, self.circuit.or(side.guard, guard));
            }
            parts.crash = self.circuit.or(
                parts.crash,
                self.if_tracked(if may_crash { guard } else { Lit::FALSE }),
            );
        }
        self.assemble(parts)
    }

    /// Extends `exact`, the result on the inner values, to partial operands.
    pub(crate) fn partial_comparison(
        &mut self,
        test: Test,
        left: &Parts,
        right: &Parts,
        exact: Value,
    ) -> Value {
        let operands = self.both_exact(left, right);
        let result = self.under(&operands, exact);
        let Rails {
            mut may_be_true,
            mut may_be_false,
            crash,
        } = self.rails(result);
        for (guard, left, right) in self.inexact_pairs(left, right) {
            let ((left_low, left_high), (right_low, right_high)) = (left.ends(), right.ends());
            let (can_hold, can_fail) = match test {
                Test::Less => (left_low < right_high, left_high >= right_low),
                Test::Equal => (left_low <= right_high && right_low <= left_high, true),
            };
            for known in [left, right].iter().filter(|side| side.low == side.high) {
                let size = known.low.unsigned_abs();
                if can_hold && can_fail && size <= LARGEST_LANDMARK {
                    self.cuts.landmark = self.cuts.landmark.max(size);
                }
            }
            may_be_true = self
                .circuit
                .or(may_be_true, if can_hold { guard } else { Lit::FALSE });
            may_be_false = self
                .circuit
                .or(may_be_false, if can_fail { guard } else { Lit::FALSE });
        }
        let unreal = match exact {
            Value::TRUE => may_be_false,
            Value::FALSE => may_be_true,
            _ => Lit::FALSE,
        };
        if unreal != Lit::FALSE {
            self.cuts.unreal_guards.insert(unreal);
        }
        self.railed(Rails {
            may_be_true,
            may_be_false,
            crash,
        })
    }
}
