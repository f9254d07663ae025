//! Translates primitives, and the comparisons that a derived instance would make field by field.

use super::Specialiser;
use crate::Lowered;
use crate::bytecode::{
    Builtin, Constant, ConstructorId, NumberType, Operator, Shape, SiteDetail, Span,
};
use crate::term::{Operation, Role, Term, Var};
use num_traits::Signed;
use pleach_front::core::{ClassId, GlobalId, Primitive, Type};

#[derive(Clone, Copy)]
pub(super) enum Comparison {
    Test {
        operation: Operation,
        is_swapped: bool,
        is_negated: bool,
    },
    /// `compare`, with the constructor `LT`, which `EQ` and `GT` follow.
    Ordering(ConstructorId),
}

impl Specialiser<'_> {
    pub(super) fn number_type(&self, ty: Type) -> Option<NumberType> {
        let builtins = &self.program().builtins;
        let (id, _) = self.program().types.as_data(ty)?;
        let numbers = [
            (builtins.int, NumberType::Int),
            (builtins.integer, NumberType::Integer),
            (builtins.nat, NumberType::Nat),
            (builtins.char, NumberType::Char),
        ];
        numbers
            .iter()
            .find(|number| number.0 == id)
            .map(|number| number.1)
    }

    pub(super) fn convert(&mut self, number: Term, target: NumberType, span: Span) -> Term {
        let fits = match (&number, target) {
            (_, NumberType::Integer) => true,
            (Term::Constant(Constant::Number(value)), NumberType::Int) => {
                i64::try_from(value).is_ok()
            }
            (Term::Constant(Constant::Number(value)), NumberType::Nat) => !value.is_negative(),
            _ => false,
        };
        if fits {
            return number;
        }
        let site = self.site(span, SiteDetail::Result(target));
        Term::Operate(Operation::Builtin(Builtin::Convert, site), vec![number])
    }

    /// `body`, where `var` is defined. The test is true or undefined, so the other arm never runs.
    pub(super) fn seq(&mut self, var: Var, body: Term, span: Span) -> Term {
        let site = self.site(span, SiteDetail::Reason("`seq`".into()));
        let is_defined =
            Term::Operate(Operation::Builtin(Builtin::Seq, site), vec![Term::Var(var)]);
        Term::branch(is_defined, body, Term::Truth(false))
    }

    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        types: &[Type],
        mut operands: Vec<Term>,
        span: Span,
    ) -> Lowered<Term> {
        let number_type = |index: usize| {
            types
                .get(index)
                .and_then(|&ty| self.number_type(ty))
                .unwrap_or(NumberType::Integer)
        };
        let (source, target) = (number_type(0), number_type(1));
        let mut arithmetic =
            |operator| Operation::Arithmetic(operator, self.site(span, SiteDetail::Result(source)));
        let operation = match primitive {
            Primitive::Add => arithmetic(Operator::Add),
            Primitive::Subtract => arithmetic(Operator::Subtract),
            Primitive::Multiply => arithmetic(Operator::Multiply),
            Primitive::Quot => arithmetic(Operator::Quot),
            Primitive::Rem => arithmetic(Operator::Rem),
            Primitive::Div => arithmetic(Operator::Div),
            Primitive::Mod => arithmetic(Operator::Mod),
            Primitive::Min => arithmetic(Operator::Min),
            Primitive::Max => arithmetic(Operator::Max),
            Primitive::BitAnd => arithmetic(Operator::BitAnd),
            Primitive::BitOr => arithmetic(Operator::BitOr),
            Primitive::BitXor => arithmetic(Operator::BitXor),
            Primitive::Equal => Operation::Equal,
            Primitive::Less => Operation::Less,
            Primitive::Not => Operation::Not,
            Primitive::FirstCell => Operation::FirstCell,
            Primitive::FirstIsPresent => Operation::FirstIsPresent,
            Primitive::Abs => self.builtin(Builtin::Abs, span, SiteDetail::Result(source)),
            Primitive::Range => self.builtin(Builtin::Range, span, SiteDetail::Result(source)),
            Primitive::IsKnown => self.builtin(Builtin::IsKnown, span, SiteDetail::Result(source)),
            Primitive::KnownCell => {
                self.builtin(Builtin::KnownCell, span, SiteDetail::Result(source))
            }
            Primitive::Child => self.builtin(Builtin::Child, span, SiteDetail::Result(source)),
            Primitive::Flag => self.builtin(Builtin::Flag, span, SiteDetail::Result(source)),
            Primitive::Unspecified => self.builtin(
                Builtin::Unspecified,
                span,
                SiteDetail::Reason("an unspecified value".into()),
            ),
            Primitive::AssertKnown => self.builtin(
                Builtin::AssertKnown,
                span,
                SiteDetail::Reason("`assertKnown`".into()),
            ),
            Primitive::OpenScope => {
                self.builtin(Builtin::OpenScope, span, SiteDetail::Result(source))
            }
            Primitive::CloseConjunct => {
                self.builtin(Builtin::CloseConjunct, span, SiteDetail::Result(source))
            }
            Primitive::CloseCall => {
                self.builtin(Builtin::CloseCall, span, SiteDetail::Result(source))
            }
            Primitive::OfDepth => self.draw(Builtin::OfDepth, types[0], span)?,
            Primitive::Complete => self.draw(Builtin::Complete, types[0], span)?,
            Primitive::Error => {
                // The message is worked out only if it is shown.
                operands[0] = self.anonymous(Role::Delayed, Vec::new(), operands[0].take(), span);
                self.builtin(
                    Builtin::Undefined,
                    span,
                    SiteDetail::Reason("`error` was called".into()),
                )
            }
            Primitive::Undefined => return Ok(self.undefined(span, "`undefined` was evaluated")),
            Primitive::Delay => {
                return Ok(self.anonymous(Role::Delayed, Vec::new(), operands[0].take(), span));
            }
            Primitive::Convert if source == target => return Ok(operands[0].take()),
            Primitive::Convert => return Ok(self.convert(operands[0].take(), target, span)),
            Primitive::And => {
                return Ok(Term::branch(
                    operands[0].take(),
                    operands[1].take(),
                    Term::Truth(false),
                ));
            }
            Primitive::Or => {
                return Ok(Term::branch(
                    operands[0].take(),
                    Term::Truth(true),
                    operands[1].take(),
                ));
            }
            Primitive::Seq => {
                let var = self.fresh_var();
                let body = self.seq(var, operands[1].take(), span);
                return Ok(Term::bind(var, operands[0].take(), body));
            }
        };
        Ok(Term::Operate(operation, operands))
    }

    fn builtin(&mut self, builtin: Builtin, span: Span, detail: SiteDetail) -> Operation {
        Operation::Builtin(builtin, self.site(span, detail))
    }

    fn draw(&mut self, builtin: Builtin, ty: Type, span: Span) -> Lowered<Operation> {
        let shape = Shape::new(self.frontend.program_mut(), ty).map_err(|error| vec![error])?;
        Ok(self.builtin(builtin, span, SiteDetail::Shape(shape)))
    }

    pub(super) fn structural_comparison(
        &mut self,
        method: GlobalId,
        class: ClassId,
        ty: Type,
    ) -> Option<Comparison> {
        let test = |operation, is_swapped, is_negated| Comparison::Test {
            operation,
            is_swapped,
            is_negated,
        };
        let program = self.program();
        let declared = &program.globals[method];
        if !program.sources.file(declared.span.file).is_library {
            return None;
        }
        let comparison = match &*declared.name {
            "==" => test(Operation::Equal, false, false),
            "/=" => test(Operation::Equal, false, true),
            "<" => test(Operation::Less, false, false),
            ">" => test(Operation::Less, true, false),
            "<=" => test(Operation::Less, true, true),
            ">=" => test(Operation::Less, false, true),
            "compare" => {
                let (_, result) =
                    program.as_function(program.as_function(declared.scheme.ty)?.1)?;
                Comparison::Ordering(
                    program.data_types[program.types.as_data(result)?.0].constructors[0],
                )
            }
            _ => return None,
        };
        self.frontend.is_structural(class, ty).then_some(comparison)
    }

    pub(super) fn compare(&mut self, comparison: Comparison, mut operands: Vec<Term>) -> Term {
        match comparison {
            Comparison::Test {
                operation,
                is_swapped,
                is_negated,
            } => {
                if is_swapped {
                    operands.reverse();
                }
                let test = Term::Operate(operation, operands);
                if is_negated { Term::not(test) } else { test }
            }
            Comparison::Ordering(less) => {
                let (left, right) = (self.fresh_var(), self.fresh_var());
                let is_less = |lower, upper| {
                    Term::Operate(Operation::Less, vec![Term::Var(lower), Term::Var(upper)])
                };
                let ordering = |offset| {
                    Term::Operate(
                        Operation::Construct(ConstructorId(less.0 + offset)),
                        Vec::new(),
                    )
                };
                let is_equal =
                    Term::Operate(Operation::Equal, vec![Term::Var(left), Term::Var(right)]);
                let result = Term::branch(
                    is_equal,
                    ordering(1),
                    Term::branch(is_less(left, right), ordering(0), ordering(2)),
                );
                Term::bind(
                    left,
                    operands[0].take(),
                    Term::bind(right, operands[1].take(), result),
                )
            }
        }
    }
}
