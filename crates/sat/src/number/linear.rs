//! Sums and multiples, in a form where constants and common factors float to the top.
//!
//! `(x + 3) - (y + 1)` and `2 * y - 2 * x` are both affine in the one term `x - y`, so comparisons
//! of either are comparisons of that term with a constant. Each step adds a fixed number of terms.

use super::{Integer, Num, Term};
use crate::{Circuit, Lit};

/// A number as `scale * base + offset`. A constant has the base and the scale zero.
#[derive(Clone)]
pub(super) struct View {
    pub base: Num,
    pub scale: Integer,
    pub offset: Integer,
}

impl Circuit {
    pub fn add(&mut self, left: Num, right: Num) -> Num {
        self.note_measured(left);
        self.note_measured(right);
        let sum = self.add_views(self.view(left), self.view(right));
        self.number_of(&sum)
    }

    pub fn subtract(&mut self, left: Num, right: Num) -> Num {
        self.note_measured(left);
        self.note_measured(right);
        let difference = self.difference(left, right);
        self.number_of(&difference)
    }

    pub fn negate(&mut self, number: Num) -> Num {
        self.affine(number, &(-1).into(), &Integer::ZERO)
    }

    /// One where the literal holds, and zero elsewhere.
    pub fn indicator(&mut self, lit: Lit) -> Num {
        if lit.is_constant() {
            return self.small(lit.raw().into());
        }
        let positive = self.term(
            Term::Indicator(lit.positive()),
            &Integer::ZERO,
            &Integer::ONE,
        );
        if lit.is_negated() {
            self.affine(positive, &(-1).into(), &Integer::ONE)
        } else {
            positive
        }
    }

    /// `scale * number + offset`.
    pub(super) fn affine(&mut self, number: Num, scale: &Integer, offset: &Integer) -> Num {
        let view = self.view(number);
        self.number_of(&View {
            base: view.base,
            scale: &view.scale * scale,
            offset: &(&view.offset * scale) + offset,
        })
    }

    #[inline]
    pub(super) fn view(&self, number: Num) -> View {
        match self.terms.get(number) {
            Term::Constant => View {
                base: Num::ZERO,
                scale: Integer::ZERO,
                offset: self.terms.value(number),
            },
            Term::Affine {
                base,
                scale,
                offset,
            } => View {
                base,
                scale: self.terms.value(scale),
                offset: self.terms.value(offset),
            },
            _ => View {
                base: number,
                scale: Integer::ONE,
                offset: Integer::ZERO,
            },
        }
    }

    pub(super) fn difference(&mut self, left: Num, right: Num) -> View {
        let View {
            base,
            scale,
            offset,
        } = self.view(right);
        self.add_views(
            self.view(left),
            View {
                base,
                scale: -&scale,
                offset: -&offset,
            },
        )
    }

    pub(super) fn number_of(&mut self, view: &View) -> Num {
        if view.scale.is_zero() {
            return self.terms.constant(&view.offset);
        }
        if view.scale == Integer::ONE && view.offset.is_zero() {
            return view.base;
        }
        let (low, high) = self.terms.bounds(view.base);
        let [first, last] = [low, high].map(|end| &(&end * &view.scale) + &view.offset);
        let (scale, offset) = (
            self.terms.constant(&view.scale),
            self.terms.constant(&view.offset),
        );
        self.term(
            Term::Affine {
                base: view.base,
                scale,
                offset,
            },
            (&first).min(&last),
            (&first).max(&last),
        )
    }

    fn add_views(&mut self, left: View, right: View) -> View {
        let offset = &left.offset + &right.offset;
        let (older, newer) = if left.base <= right.base {
            (left, right)
        } else {
            (right, left)
        };
        if newer.scale.is_zero() || older.base == newer.base {
            return View {
                base: older.base,
                scale: &older.scale + &newer.scale,
                offset,
            };
        }
        if let Some(rest) = self.cancel(&newer, &older) {
            return View { offset, ..rest };
        }
        let (bases, known_terms) = ([older.base, newer.base], self.terms.len());
        let sum = self.normal_sum(older, newer, Term::Sum);
        if !sum.scale.is_zero() && sum.base.index() >= known_terms {
            bases.into_iter().for_each(|base| self.note_summand(base));
        }
        View { offset, ..sum }
    }

    /// The sum of two multiples, without their offsets, as a multiple of one new term.
    pub(super) fn normal_sum(
        &mut self,
        older: View,
        newer: View,
        kind: fn(Num, Num) -> Term,
    ) -> View {
        let divisor = older.scale.gcd(&newer.scale);
        let is_negated = older.scale.is_negative();
        let [first, second] = [older, newer].map(|part| {
            let scale = part.scale.div_floor(&divisor);
            let scale = if is_negated { -&scale } else { scale };
            self.number_of(&View {
                base: part.base,
                scale,
                offset: Integer::ZERO,
            })
        });
        let (first_low, first_high) = self.terms.bounds(first);
        let (second_low, second_high) = self.terms.bounds(second);
        let base = self.term(
            kind(first, second),
            &(&first_low + &second_low),
            &(&first_high + &second_high),
        );
        if self.is_exhausted() {
            return self.view(Num::ZERO);
        }
        View {
            base,
            scale: if is_negated { -&divisor } else { divisor },
            offset: Integer::ZERO,
        }
    }

    /// `(a + b) - a` is `b`.
    fn cancel(&self, sum: &View, other: &View) -> Option<View> {
        let [first, second] = self.summands(sum)?;
        let cancels = |part: &View| part.base == other.base && part.scale == -&other.scale;
        if cancels(&first) {
            Some(second)
        } else {
            cancels(&second).then_some(first)
        }
    }

    /// The two parts of a sum, without its offset.
    pub(super) fn summands(&self, sum: &View) -> Option<[View; 2]> {
        let Term::Sum(first, second) = self.terms.get(sum.base) else {
            return None;
        };
        Some([first, second].map(|operand| {
            let part = self.view(operand);
            View {
                scale: &part.scale * &sum.scale,
                ..part
            }
        }))
    }
}
