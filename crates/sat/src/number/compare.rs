//! Comparisons, and what one says about another.
//!
//! Each is normalised to "this term is at least, or equals, that constant". Comparisons of one term
//! are intervals of its values, so the circuit knows that `x < y` excludes `y < x`, and that the
//! guards of a choice exclude each other.

use super::linear::View;
use super::{Integer, Num, Term};
use crate::{Circuit, Lit, Node};

/// The values of a term for which a comparison holds: an interval, or all but one inner value.
pub(super) struct Span {
    pub number: Num,
    pub low: Integer,
    pub high: Integer,
    pub is_hole: bool,
}

impl Circuit {
    pub fn less(&mut self, left: Num, right: Num) -> Lit {
        let excess = self.compared_difference(left, right);
        !self.view_at_least(&excess, &Integer::ZERO)
    }

    pub fn equal(&mut self, left: Num, right: Num) -> Lit {
        let excess = self.compared_difference(left, right);
        self.view_equals(&excess, &Integer::ZERO)
    }

    fn compared_difference(&mut self, left: Num, right: Num) -> View {
        let difference = self.difference(left, right);
        if !difference.scale.is_zero() {
            self.note_observed(difference.base);
        }
        difference
    }

    pub(super) fn equals(&mut self, number: Num, value: &Integer) -> Lit {
        self.view_equals(&self.view(number), value)
    }

    pub(super) fn view_at_least(&mut self, view: &View, bound: &Integer) -> Lit {
        let needed = bound - &view.offset;
        if view.scale.is_zero() {
            (needed <= Integer::ZERO).into()
        } else if view.scale.is_negative() {
            !self.base_at_least(view.base, &(-&needed).div_floor(&-&view.scale).plus(1))
        } else {
            self.base_at_least(view.base, &needed.div_ceil(&view.scale))
        }
    }

    fn view_equals(&mut self, view: &View, value: &Integer) -> Lit {
        let needed = value - &view.offset;
        if view.scale.is_zero() {
            return needed.is_zero().into();
        }
        let (needed, scale) = (
            if view.scale.is_negative() {
                -&needed
            } else {
                needed
            },
            view.scale.abs(),
        );
        let quotient = needed.div_floor(&scale);
        if &quotient * &scale == needed {
            self.base_equals(view.base, &quotient)
        } else {
            Lit::FALSE
        }
    }

    fn base_at_least(&mut self, base: Num, bound: &Integer) -> Lit {
        let (low, high) = self.terms.bounds(base);
        if *bound <= low || *bound > high {
            return (*bound <= low).into();
        }
        if let Term::Indicator(lit) = self.terms.get(base) {
            return lit;
        }
        let (bound, known) = (self.terms.constant(bound), self.gate_count());
        let lit = self.intern(Node::AtLeast(base, bound));
        if lit.index() > known {
            self.note_ordering(base);
        }
        lit
    }

    fn base_equals(&mut self, base: Num, value: &Integer) -> Lit {
        let (low, high) = self.terms.bounds(base);
        if *value < low || *value > high {
            return Lit::FALSE;
        }
        if low.plus(1) == high {
            return self.base_at_least(base, &high).negate_if(*value == low);
        }
        let (constant, known) = (self.terms.constant(value), self.gate_count());
        let lit = self.intern(Node::Equals(base, constant));
        // Every form tests the ends of a range equally well.
        if lit.index() > known && low < *value && *value < high {
            self.note_equality(base);
        }
        lit
    }

    pub(super) fn span(&self, lit: Lit) -> Option<Span> {
        let node = self.node(lit);
        let (Node::AtLeast(number, constant) | Node::Equals(number, constant)) = node else {
            return None;
        };
        let (low, high) = self.terms.bounds(number);
        let value = self.terms.value(constant);
        let (low, high, is_hole) = match (node, lit.is_negated()) {
            (Node::AtLeast(..), false) => (value, high, false),
            (Node::AtLeast(..), true) => (low, value.plus(-1), false),
            (_, false) => (value.clone(), value, false),
            _ if value == low => (low.plus(1), high, false),
            _ if value == high => (low, high.plus(-1), false),
            _ => (value.clone(), value, true),
        };
        Some(Span {
            number,
            low,
            high,
            is_hole,
        })
    }

    /// The value of `lit` wherever `premise` holds, if both compare one term and that settles it.
    #[inline]
    pub(crate) fn decide_comparison(&self, premise: Lit, lit: Lit) -> Option<bool> {
        match (self.node(premise), self.node(lit)) {
            (Node::Equals(a, first), Node::Equals(b, second))
                if a == b && !premise.is_negated() =>
            {
                Some((first == second) != lit.is_negated())
            }
            (
                Node::AtLeast(a, _) | Node::Equals(a, _),
                Node::AtLeast(b, _) | Node::Equals(b, _),
            ) if a == b => self.decide_by_spans(premise, lit),
            _ => None,
        }
    }

    fn decide_by_spans(&self, premise: Lit, lit: Lit) -> Option<bool> {
        let (given, asked) = (self.span(premise)?, self.span(lit.positive())?);
        if given.is_hole {
            None
        } else if asked.low <= given.low && given.high <= asked.high {
            Some(!lit.is_negated())
        } else {
            (given.high < asked.low || asked.high < given.low).then_some(lit.is_negated())
        }
    }

    /// The conjunction of two comparisons of one term, if it leaves one value.
    pub(crate) fn meet_comparisons(&mut self, left: Lit, right: Lit) -> Option<Lit> {
        let (first, second) = (self.span(left)?, self.span(right)?);
        let (interval, other) = if first.is_hole {
            (second, first)
        } else {
            (first, second)
        };
        let value = match (interval.is_hole, other.is_hole) {
            (false, false) => {
                let low = interval.low.max(other.low);
                (low == interval.high.min(other.high)).then_some(low)?
            }
            (false, true) if interval.low.plus(1) != interval.high => return None,
            (false, true) if other.low == interval.low => interval.high,
            (false, true) if other.low == interval.high => interval.low,
            _ => return None,
        };
        Some(self.base_equals(interval.number, &value))
    }
}
