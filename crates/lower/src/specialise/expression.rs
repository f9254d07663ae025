//! Translates expressions, and resolves each use of a global to a call, a closure or an operation.

use super::{Specialiser, split_lambdas};
use crate::Lowered;
use crate::bytecode::{Constant, ConstructorId, Span};
use crate::lift::use_function;
use crate::term::{Operation, Role, Term, Var};
use num_bigint::BigInt;
use num_traits::Signed;
use pleach_front::core::{Expr, ExprKind, GlobalId, GlobalKind, Type};
use pleach_front::limits::with_stack;

/// How many definitions of the form `f = g` to see through. It ends cycles of them.
const ALIAS_DEPTH: usize = 8;

impl Specialiser<'_> {
    pub(super) fn expression(&mut self, expression: &Expr) -> Lowered<Term> {
        self.application(expression, Vec::new())
    }

    pub(super) fn expressions(&mut self, expressions: &[Expr]) -> Lowered<Vec<Term>> {
        expressions
            .iter()
            .map(|expression| self.expression(expression))
            .collect()
    }

    pub(super) fn function_parts(&mut self, function: &Expr) -> Lowered<(Vec<Var>, Term)> {
        let (params, body) = split_lambdas(function);
        let params = params
            .into_iter()
            .map(|param| self.bind_local(param))
            .collect();
        Ok((params, self.expression(body)?))
    }

    fn application(&mut self, head: &Expr, arguments: Vec<Term>) -> Lowered<Term> {
        let span = head.span;
        with_stack(|| {
            let function = match &head.kind {
                ExprKind::Apply(function, first) => {
                    let mut all = self.expressions(first)?;
                    all.extend(arguments);
                    return self.application(function, all);
                }
                ExprKind::Global(global, types) => {
                    let types = self.all_concrete(types);
                    return self.use_global(*global, types, arguments, span);
                }
                &ExprKind::Constructor(constructor, _) => {
                    let arity = self.module.constructor(constructor).arity.into();
                    return self.saturate(arity, arguments, span, |this, fields| {
                        Ok(this.construct(constructor, fields, span))
                    });
                }
                ExprKind::Local(local, types) => Term::Var(self.use_local(*local, types)?),
                ExprKind::Number(number, ty) => self.literal(number, *ty, span)?,
                &ExprKind::Char(character) => Term::number(u32::from(character)),
                ExprKind::String(text) => Term::Constant(Constant::Text(text.clone())),
                ExprKind::List(elements, _) => {
                    Term::Operate(Operation::List, self.expressions(elements)?)
                }
                ExprKind::Lambda(..) => {
                    let (params, body) = self.function_parts(head)?;
                    self.anonymous(Role::Anonymous, params, body, span)
                }
                ExprKind::Let(groups, body) => {
                    self.bind_groups(groups, |this| this.expression(body))?
                }
                ExprKind::If(parts) => {
                    let [condition, then, otherwise] = &**parts;
                    Term::branch(
                        self.expression(condition)?,
                        self.expression(then)?,
                        self.expression(otherwise)?,
                    )
                }
                ExprKind::Match(matching) => self.matching(matching, span)?,
                ExprKind::Fail(reason, _) => self.undefined(span, reason.clone()),
            };
            Ok(Term::apply(function, arguments))
        })
    }

    pub(super) fn anonymous(
        &mut self,
        role: Role,
        params: Vec<Var>,
        body: Term,
        span: Span,
    ) -> Term {
        let var = self.fresh_var();
        Term::Local(
            vec![self.unnamed(var, role, params, body, span)],
            Box::new(Term::Var(var)),
        )
    }

    /// Applies an operation that needs exactly `arity` operands to any number of arguments.
    pub(super) fn saturate(
        &mut self,
        arity: usize,
        mut arguments: Vec<Term>,
        span: Span,
        operation: impl FnOnce(&mut Self, Vec<Term>) -> Lowered<Term>,
    ) -> Lowered<Term> {
        if arguments.len() >= arity {
            let extra = arguments.split_off(arity);
            return Ok(Term::apply(operation(self, arguments)?, extra));
        }
        let params: Vec<Var> = (0..arity).map(|_| self.fresh_var()).collect();
        let body = operation(self, params.iter().copied().map(Term::Var).collect())?;
        let var = self.fresh_var();
        let local = self.unnamed(var, Role::Anonymous, params, body, span);
        Ok(Term::Local(
            vec![local],
            Box::new(Term::apply(Term::Var(var), arguments)),
        ))
    }

    pub(super) fn construct(
        &mut self,
        constructor: ConstructorId,
        mut fields: Vec<Term>,
        span: Span,
    ) -> Term {
        if let Some(truth) = self.module.constructor(constructor).truth {
            return Term::Truth(truth);
        }
        let mut strict = Vec::new();
        for (index, field) in fields.iter_mut().enumerate() {
            if self.program().constructors[constructor].fields[index].is_strict {
                let var = self.fresh_var();
                strict.push((var, std::mem::replace(field, Term::Var(var))));
            }
        }
        let node = Term::Operate(Operation::Construct(constructor), fields);
        strict.into_iter().rev().fold(node, |node, (var, value)| {
            Term::bind(var, value, self.seq(var, node, span))
        })
    }

    pub(super) fn literal(&mut self, number: &BigInt, ty: Type, span: Span) -> Lowered<Term> {
        let ty = self.concrete(ty);
        if let Some(number_type) = self.number_type(ty) {
            return Ok(self.convert(Term::number(number.clone()), number_type, span));
        }
        let magnitude =
            self.use_prelude("fromInteger", ty, vec![Term::number(number.abs())], span)?;
        if number.is_negative() {
            self.use_prelude("negate", ty, vec![magnitude], span)
        } else {
            Ok(magnitude)
        }
    }

    pub(super) fn use_prelude(
        &mut self,
        method: &str,
        ty: Type,
        arguments: Vec<Term>,
        span: Span,
    ) -> Lowered<Term> {
        let global = self.frontend.prelude_global(method);
        self.use_global(global, vec![ty], arguments, span)
    }

    pub(super) fn use_global(
        &mut self,
        mut global: GlobalId,
        mut types: Vec<Type>,
        arguments: Vec<Term>,
        span: Span,
    ) -> Lowered<Term> {
        let mut aliases = 0;
        loop {
            match self.program().globals[global].kind {
                GlobalKind::Primitive(primitive) => {
                    let operation = |this: &mut Self, operands| {
                        this.primitive(primitive, &types, operands, span)
                    };
                    return self.saturate(primitive.arity(), arguments, span, operation);
                }
                GlobalKind::Method(class) => {
                    if let Some(comparison) = self.structural_comparison(global, class, types[0]) {
                        return self.saturate(2, arguments, span, |this, operands| {
                            Ok(this.compare(comparison, operands))
                        });
                    }
                    (global, types) = self.frontend.resolve_method(global, &types)?;
                }
                GlobalKind::Defined => {
                    let body = self.frontend.body(global)?;
                    if let (ExprKind::Global(target, target_types), true) =
                        (&body.kind, aliases < ALIAS_DEPTH)
                    {
                        aliases += 1;
                        let params = self.program().globals[global].scheme.params.iter().copied();
                        let inner = params.zip(types).collect();
                        let outer = std::mem::replace(&mut self.types, inner);
                        (global, types) = (*target, self.all_concrete(target_types));
                        self.types = outer;
                        continue;
                    }
                    let id = self.copy_of(global, types)?;
                    return Ok(match split_lambdas(&body).0.len() {
                        0 => {
                            Term::apply(Term::Operate(Operation::Demand(id), Vec::new()), arguments)
                        }
                        arity => use_function(id, arity, arguments),
                    });
                }
            }
        }
    }
}
