//! The primitives of the core language, on exact integers.
//!
//! Haskell's divisions round down or towards zero. SMT-LIB's keeps the remainder non-negative, and
//! agrees with rounding down where the divisor is positive.

use super::evaluate::Translator;
use super::value::Value;
use crate::logic::{Operator, Sort, Term, Theory};
use pleach_front::core::{Primitive, Type};
use pleach_front::limits::with_stack;
use pleach_front::source::Span;

impl<'a> Translator<'a> {
    pub fn primitive(
        &mut self,
        primitive: Primitive,
        types: &[Type],
        arguments: &[Value<'a>],
    ) -> Value<'a> {
        use Primitive::*;
        let [first, last] = [arguments.first(), arguments.last()]
            .map(|argument| argument.cloned().unwrap_or(Value::Crash));
        match primitive {
            Delay | FirstCell | AssertKnown => first,
            FirstIsPresent => Value::total(Term::TRUE),
            IsKnown => Value::total(Term::FALSE),
            // It is only ever used where something is known.
            KnownCell => Value::Crash,
            Error | Undefined => Value::Crash,
            Equal => self.equal(arguments),
            Seq => {
                let is_evaluated = self.is_evaluated(&first);
                last.provided(&mut self.theory, is_evaluated)
            }
            And | Or | Not => {
                let Value::Data { term, is_defined } = first else {
                    return Value::Crash;
                };
                let [truth, falsity] = [Term::TRUE, Term::FALSE].map(Value::total);
                let (then, otherwise) = match primitive {
                    And => (last, falsity),
                    Or => (truth, last),
                    _ => (falsity, truth),
                };
                self.merge(term, then, otherwise)
                    .provided(&mut self.theory, is_defined)
            }
            Less | Add | Subtract | Multiply | Quot | Rem | Div | Mod | Min | Max | Abs
            | Convert => match self.data(arguments) {
                Some((terms, is_defined)) => self
                    .operation(primitive, types, terms[0], terms[terms.len() - 1])
                    .provided(&mut self.theory, is_defined),
                None => Value::Crash,
            },
            BitAnd | BitOr | BitXor => self.give_up("operations on bits"),
            Unspecified | Child | Flag | Range | OfDepth | Complete => self.give_up("allocators"),
            OpenScope | CloseConjunct | CloseCall => self.give_up("marked conjuncts"),
        }
    }

    pub fn equal(&mut self, arguments: &[Value<'a>]) -> Value<'a> {
        self.data(arguments)
            .map_or(Value::Crash, |(terms, is_defined)| Value::Data {
                term: self.theory.equal(terms[0], terms[1]),
                is_defined,
            })
    }

    fn operation(
        &mut self,
        primitive: Primitive,
        types: &[Type],
        left: Term,
        right: Term,
    ) -> Value<'a> {
        let theory = &mut self.theory;
        let zero = theory.number(0, Sort::INT);
        let term = match primitive {
            Primitive::Less => self.less(left, right),
            Primitive::Add => theory.arithmetic(Operator::Add, left, right),
            Primitive::Multiply => theory.arithmetic(Operator::Multiply, left, right),
            Primitive::Abs => magnitude(theory, left),
            Primitive::Min | Primitive::Max => {
                let is_ascending = theory.arithmetic(Operator::AtMost, left, right);
                if primitive == Primitive::Min {
                    theory.ite(is_ascending, left, right)
                } else {
                    theory.ite(is_ascending, right, left)
                }
            }
            Primitive::Subtract | Primitive::Convert => {
                let is_conversion = primitive == Primitive::Convert;
                let term = if is_conversion {
                    left
                } else {
                    theory.arithmetic(Operator::Subtract, left, right)
                };
                return Value::Data {
                    term,
                    is_defined: self.is_valid(term, types[usize::from(is_conversion)]),
                };
            }
            _ => {
                let is_zero = theory.equal(right, zero);
                let result = division(theory, primitive, left, right);
                // The solver's own value at zero is arbitrary, and would be one more thing to choose.
                return Value::Data {
                    term: theory.ite(is_zero, zero, result),
                    is_defined: theory.not(is_zero),
                };
            }
        };
        Value::total(term)
    }

    /// What a derived `<` gives.
    fn less(&mut self, left: Term, right: Term) -> Term {
        let sort = self.theory.sort_of(left);
        if sort == Sort::INT {
            return self.theory.arithmetic(Operator::Less, left, right);
        }
        if sort == Sort::BOOL {
            return self.theory.ite(left, Term::FALSE, right);
        }
        if !self.orders.contains_key(&sort) {
            let function =
                self.theory
                    .declare("<".into(), Span::default(), &[sort, sort], Sort::BOOL);
            self.orders.insert(sort, function);
            let parameters = self.theory.function(function).parameters.clone();
            self.theory.function_mut(function).body = Some(with_stack(|| {
                self.lexicographic(parameters[0], parameters[1])
            }));
        }
        self.theory.call(self.orders[&sort], &[left, right])
    }

    fn lexicographic(&mut self, left: Term, right: Term) -> Term {
        let mut result = Term::FALSE;
        for &id in self
            .theory
            .constructors(self.theory.sort_of(left))
            .iter()
            .rev()
        {
            let mut by_fields = Term::FALSE;
            for index in (0..self.theory.constructor(id).fields.len()).rev() {
                let [left, right] = [left, right].map(|side| self.theory.field(id, index, side));
                let (ties, is_less) = (self.theory.equal(left, right), self.less(left, right));
                by_fields = self.theory.ite(ties, by_fields, is_less);
            }
            let [left_is, right_is] = [left, right].map(|side| self.theory.test(id, side));
            let (if_left_is, otherwise) = (
                self.theory.ite(right_is, by_fields, Term::TRUE),
                self.theory.ite(right_is, Term::FALSE, result),
            );
            result = self.theory.ite(left_is, if_left_is, otherwise);
        }
        result
    }
}

/// `value`, negated where `sign` is negative.
fn signed_as(theory: &mut Theory, sign: Term, value: Term) -> Term {
    let zero = theory.number(0, Sort::INT);
    let (is_negative, negated) = (
        theory.arithmetic(Operator::Less, sign, zero),
        theory.arithmetic(Operator::Subtract, zero, value),
    );
    theory.ite(is_negative, negated, value)
}

fn magnitude(theory: &mut Theory, value: Term) -> Term {
    signed_as(theory, value, value)
}

fn division(theory: &mut Theory, primitive: Primitive, dividend: Term, divisor: Term) -> Term {
    let rounds_down = matches!(primitive, Primitive::Div | Primitive::Mod);
    let is_quotient = matches!(primitive, Primitive::Div | Primitive::Quot);
    let (top, bottom) = (
        signed_as(
            theory,
            if rounds_down { divisor } else { dividend },
            dividend,
        ),
        magnitude(theory, divisor),
    );
    let result = theory.arithmetic(
        if is_quotient {
            Operator::Div
        } else {
            Operator::Mod
        },
        top,
        bottom,
    );
    let signs: &[Term] = match primitive {
        Primitive::Div => &[],
        Primitive::Mod => &[divisor],
        Primitive::Quot => &[dividend, divisor],
        _ => &[dividend],
    };
    signs
        .iter()
        .fold(result, |result, &sign| signed_as(theory, sign, result))
}
