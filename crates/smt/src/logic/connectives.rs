//! Builds terms, folding what can be seen at the top of them.
//!
//! Every rule is an equivalence in all models, and keeps the order of `and` and `or`.

use super::{ConstructorId, Head, Operator, Sort, Term, Theory};
use num_rational::BigRational;
use num_traits::{CheckedEuclid, One, Zero};
use rustc_hash::FxHashSet;

/// Constants with more bits than this are not multiplied out: repeated squaring would fill memory.
const LARGEST_FOLDED_BITS: u64 = 1 << 16;

impl Theory {
    pub fn not(&mut self, term: Term) -> Term {
        match self.head(term) {
            Head::Bool(truth) => Term::from(!truth),
            Head::Operator(Operator::Not) => self.arguments(term)[0],
            _ => self.operator(Operator::Not, &[term], Sort::BOOL),
        }
    }

    pub fn and(&mut self, terms: &[Term]) -> Term {
        self.junction(Operator::And, terms)
    }

    pub fn or(&mut self, terms: &[Term]) -> Term {
        self.junction(Operator::Or, terms)
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        let fails = self.not(premise);
        self.or(&[fails, conclusion])
    }

    fn junction(&mut self, operator: Operator, terms: &[Term]) -> Term {
        let neutral = Term::from(operator == Operator::And);
        let decisive = Term::from(operator != Operator::And);
        let mut seen = FxHashSet::default();
        let kept: Vec<Term> = terms
            .iter()
            .copied()
            .filter(|&term| term != neutral && seen.insert(term))
            .collect();
        let is_opposed = |&term: &Term| {
            self.operands(term, Operator::Not)
                .is_some_and(|inner| seen.contains(&inner[0]))
        };
        if seen.contains(&decisive) || kept.iter().any(is_opposed) {
            return decisive;
        }
        match kept[..] {
            [] => neutral,
            [only] => only,
            _ => self.operator(operator, &kept, Sort::BOOL),
        }
    }

    pub fn ite(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        if let Some(&[inner]) = self.operands(condition, Operator::Not) {
            return self.ite(inner, otherwise, then);
        }
        let decided = |branch, side: usize| match self.operands(branch, Operator::Ite) {
            Some(parts) if parts[0] == condition => parts[side],
            _ => branch,
        };
        match (condition, decided(then, 1), decided(otherwise, 2)) {
            (Term::TRUE, result, _) | (Term::FALSE, _, result) => result,
            (_, then, otherwise) if then == otherwise => then,
            (_, Term::TRUE, otherwise) => self.or(&[condition, otherwise]),
            (_, then, Term::FALSE) => self.and(&[condition, then]),
            (_, then, Term::TRUE) => self.implies(condition, then),
            (_, Term::FALSE, otherwise) => {
                let fails = self.not(condition);
                self.and(&[fails, otherwise])
            }
            (_, then, otherwise) => self.operator(
                Operator::Ite,
                &[condition, then, otherwise],
                self.sort_of(then),
            ),
        }
    }

    pub fn equal(&mut self, left: Term, right: Term) -> Term {
        if left == right || self.is_value(left) && self.is_value(right) {
            return Term::from(left == right);
        }
        for (one, other) in [(left, right), (right, left)] {
            match *self.head(one) {
                Head::Bool(true) => return other,
                Head::Bool(false) => return self.not(other),
                Head::Construct(constructor) if self.arguments(one).is_empty() => {
                    return self.test(constructor, other);
                }
                _ => {}
            }
        }
        self.operator(
            Operator::Equal,
            &[left.min(right), left.max(right)],
            Sort::BOOL,
        )
    }

    pub fn test(&mut self, constructor: ConstructorId, term: Term) -> Term {
        if let Head::Construct(actual) = *self.head(term) {
            return Term::from(actual == constructor);
        }
        match self.constructors(self.sort_of(term))[..] {
            [_] => Term::TRUE,
            [first, second] if second == constructor => {
                let is_first = self.test(first, term);
                self.not(is_first)
            }
            _ => self.intern(Head::Test(constructor), &[term], Sort::BOOL),
        }
    }

    pub fn field(&mut self, constructor: ConstructorId, index: usize, term: Term) -> Term {
        if *self.head(term) == Head::Construct(constructor) {
            return self.arguments(term)[index];
        }
        let sort = self.constructor(constructor).fields[index].sort;
        self.intern(Head::Field(constructor, index), &[term], sort)
    }

    /// A comparison or an arithmetic operation on two numbers of one sort.
    pub fn arithmetic(&mut self, operator: Operator, left: Term, right: Term) -> Term {
        let is_comparison = matches!(operator, Operator::Less | Operator::AtMost);
        let sort = self.sort_of(left);
        if is_comparison && left == right {
            return Term::from(operator == Operator::AtMost);
        }
        let folded = match (operator, self.as_number(left), self.as_number(right)) {
            (Operator::Less, Some(left), Some(right)) => return Term::from(left < right),
            (Operator::AtMost, Some(left), Some(right)) => return Term::from(left <= right),
            (_, Some(left), Some(right)) => fold(operator, left, right),
            (Operator::Add | Operator::Subtract, _, Some(number)) if number.is_zero() => {
                return left;
            }
            (Operator::Add, Some(number), _) if number.is_zero() => return right,
            (Operator::Multiply, _, Some(number)) if number.is_one() => return left,
            (Operator::Multiply, Some(number), _) if number.is_one() => return right,
            _ => None,
        };
        match folded {
            Some(number) => self.intern(Head::Number(number), &[], sort),
            None => self.operator(
                operator,
                &[left, right],
                if is_comparison { Sort::BOOL } else { sort },
            ),
        }
    }

    /// Any term, through the rule for its head.
    pub fn fold(&mut self, head: &Head, arguments: &[Term], sort: Sort) -> Term {
        use Operator::*;
        match (head, arguments) {
            (Head::Operator(Not), &[term]) => self.not(term),
            (Head::Operator(And), _) => self.and(arguments),
            (Head::Operator(Or), _) => self.or(arguments),
            (Head::Operator(Ite), &[condition, then, otherwise]) => {
                self.ite(condition, then, otherwise)
            }
            (Head::Operator(Equal), &[left, right]) => self.equal(left, right),
            (
                &Head::Operator(
                    operator @ (Less | AtMost | Add | Subtract | Multiply | Div | Mod | Divide),
                ),
                &[left, right],
            ) => self.arithmetic(operator, left, right),
            (Head::Operator(ToReal | ToInt), &[term]) => match self.as_number(term) {
                Some(number) => self.intern(Head::Number(number.floor()), &[], sort),
                None => self.intern(head.clone(), arguments, sort),
            },
            (&Head::Test(constructor), &[term]) => self.test(constructor, term),
            (&Head::Field(constructor, index), &[term]) => self.field(constructor, index, term),
            _ => self.intern(head.clone(), arguments, sort),
        }
    }
}

fn fold(operator: Operator, left: &BigRational, right: &BigRational) -> Option<BigRational> {
    let bits = |number: &BigRational| number.numer().bits() + number.denom().bits();
    if left.is_integer() && right.is_integer() {
        // Rational arithmetic would reduce every result.
        let (left, right) = (left.numer(), right.numer());
        match operator {
            Operator::Add => return Some((left + right).into()),
            Operator::Subtract => return Some((left - right).into()),
            Operator::Div => return left.checked_div_euclid(right).map(Into::into),
            Operator::Mod => return left.checked_rem_euclid(right).map(Into::into),
            _ => {}
        }
    }
    match operator {
        _ if bits(left) + bits(right) > LARGEST_FOLDED_BITS => None,
        Operator::Add => Some(left + right),
        Operator::Subtract => Some(left - right),
        Operator::Multiply => Some(left * right),
        Operator::Divide if !right.is_zero() => Some(left / right),
        _ => None,
    }
}
