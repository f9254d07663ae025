//! Maxima and absolute values, which pass a question on to their candidates.

use smallvec::{SmallVec, smallvec};

use super::{Question, Relation};
use crate::Circuit;
use crate::cnf::Clauses;
use crate::number::{Num, Term};

type Candidates = SmallVec<[Num; 16]>;

impl Circuit {
    /// The operands of a maximum, and of the maxima inside it that nothing else uses.
    pub(super) fn candidates(&self, maximum: Num) -> Candidates {
        let (mut pending, mut candidates): (Candidates, _) =
            (smallvec![maximum], Candidates::new());
        while let Some(number) = pending.pop() {
            match self.terms.get(number) {
                Term::Max(left, right)
                    if number == maximum || !self.terms.uses(number).is_shared() =>
                {
                    pending.extend([right, left]);
                }
                _ => candidates.push(number),
            }
        }
        candidates
    }

    pub(super) fn define_extreme(
        &mut self,
        number: Num,
        question: Question,
        clauses: &mut Clauses,
    ) {
        let candidates = match (self.terms.get(number), question.relation) {
            (Term::Max(..), Relation::AtLeast) => self.candidates(number),
            (Term::Abs(operand), _) => smallvec![operand, self.negate(operand)],
            _ => return self.define_equality_by_order(number, question, clauses),
        };
        let positive = Question {
            is_negated: false,
            ..question
        };
        let answers: SmallVec<[_; 16]> = candidates
            .iter()
            .map(|&candidate| self.ask(candidate, positive))
            .collect();
        clauses.push_any(&answers, question.is_negated);
    }

    /// That needs no domain, unless nested extremes would multiply the constants asked about.
    pub(super) fn define_extreme_if_shallow(
        &mut self,
        number: Num,
        question: Question,
        clauses: &mut Clauses,
    ) -> bool {
        let is_plain = |side: Num| {
            !matches!(
                self.terms.get(self.view(side).base),
                Term::Max(..) | Term::Abs(_)
            )
        };
        let keeps_constant =
            |&side: &Num| is_plain(side) || matches!(self.terms.get(side), Term::Max(..));
        let is_shallow = match self.terms.get(number) {
            Term::Max(..) => {
                question.constant < i64::MAX && self.candidates(number).iter().all(keeps_constant)
            }
            Term::Abs(operand) => is_plain(operand),
            _ => false,
        };
        if is_shallow {
            self.define_extreme(number, question, clauses);
        }
        is_shallow
    }
}
