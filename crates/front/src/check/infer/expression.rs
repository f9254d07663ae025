//! Checks each form of expression, or hands it to the file that does.

use super::application::Term;
use super::constraints::Origin;
use super::matches::Equation;
use super::*;
use crate::check::unsupported::Feature;
use crate::syntax::ast::{ExprKind as Syntax, Literal};

impl Inference<'_> {
    pub(super) fn check(&mut self, written: &ast::Expr, expected: Type) -> Expr {
        self.nested(written.span, |this| this.check_form(written, expected))
    }

    pub(super) fn infer(&mut self, written: &ast::Expr) -> (Expr, Type) {
        let ty = self.fresh();
        (self.check(written, ty), ty)
    }

    /// Runs `check`, and then forgets the variables that it brought into scope.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (height, type_variables) = (self.environment.height(), self.type_variables.len());
        let checked = check(self);
        self.environment.unwind(height);
        self.type_variables.truncate(type_variables);
        checked
    }

    fn check_form(&mut self, written: &ast::Expr, expected: Type) -> Expr {
        let span = written.span;
        match &written.kind {
            Syntax::Variable(_) | Syntax::Constructor(_) | Syntax::Apply(..) => {
                self.check_application(Term::Written(written), Vec::new(), span, expected)
            }
            Syntax::Chain(items) => self.check_chain(items, span, expected),
            Syntax::LeftSection(operand, operator) => self.check_application(
                Term::Name(operator),
                vec![Term::Written(operand)],
                span,
                expected,
            ),
            Syntax::RightSection(operator, operand) => {
                self.check_right_section(operator, operand, span, expected)
            }
            Syntax::Literal(literal) => self.check_literal(literal, span, expected),
            Syntax::Lambda(patterns, body) => {
                self.check_equations(&[Equation::Lambda(patterns, body)], None, span, expected)
            }
            Syntax::LambdaCase(alternatives) => {
                self.check_lambda_case(alternatives, span, expected)
            }
            Syntax::Case(scrutinee, alternatives) => {
                self.check_case(scrutinee, alternatives, span, expected)
            }
            Syntax::MultiWayIf(alternatives) => {
                self.check_multi_way_if(alternatives, span, expected)
            }
            Syntax::If(parts) => {
                let condition = self.check_condition(&parts[0]);
                let (then, otherwise) = (
                    self.check(&parts[1], expected),
                    self.check(&parts[2], expected),
                );
                condition.choose(then, otherwise, expected, span)
            }
            Syntax::Let(declarations, body) => self.scoped(|this| {
                let bindings = this.check_local_bindings(declarations);
                bindings.around(this.check(body, expected), expected, span)
            }),
            Syntax::Do(statements, last) => {
                self.scoped(|this| this.check_do(statements, last, span, expected))
            }
            Syntax::Comprehension(element, statements) => {
                self.scoped(|this| this.check_comprehension(element, statements, span, expected))
            }
            Syntax::TupleConstructor(size) => self.check_tuple(&vec![None; *size], span, expected),
            Syntax::Tuple(components) => self.check_tuple(
                &components.iter().map(Some).collect::<Vec<_>>(),
                span,
                expected,
            ),
            Syntax::TupleSection(components) => self.check_tuple(
                &components.iter().map(Option::as_ref).collect::<Vec<_>>(),
                span,
                expected,
            ),
            Syntax::List(elements) => self.check_list(span, expected, |this, element| {
                let kind = match elements.is_empty() {
                    true => ExprKind::Constructor(this.checker.nil(), vec![element]),
                    false => ExprKind::List(
                        elements
                            .iter()
                            .map(|each| this.check(each, element))
                            .collect(),
                        element,
                    ),
                };
                Expr { span, kind }
            }),
            Syntax::Range { from, then, to } => self.check_list(span, expected, |this, element| {
                let method = match (then, to) {
                    (None, None) => "enumFrom",
                    (Some(_), None) => "enumFromThen",
                    (None, Some(_)) => "enumFromTo",
                    (Some(_), Some(_)) => "enumFromThenTo",
                };
                let bounds = std::iter::once(from).chain(then).chain(to);
                let bounds = bounds
                    .map(|bound| (this.check(bound, element), element))
                    .collect();
                let list = this.checker.list_type(element);
                this.call(
                    this.standard.global(method),
                    bounds,
                    list,
                    span,
                    "this range",
                )
            }),
            Syntax::Record(name, fields) => self.check_record(name, fields, span, expected),
            Syntax::Update(record, fields) => self.check_update(record, fields, span, expected),
            Syntax::Typed(inner, ty) => self.check_annotated(inner, ty, span, expected),
        }
    }

    /// Checks the parts of an expression whose outline is known to be `outline`. A misfit is
    /// reported after the parts, so that the message shows their types.
    pub(super) fn fitting<T>(
        &mut self,
        outline: Type,
        expected: Type,
        span: Span,
        parts: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let fits = self.unify(outline, expected).is_ok();
        let checked = parts(self);
        if !fits {
            self.expect(outline, expected, span);
        }
        checked
    }

    /// Checks some form of list. `build` is given the type of the elements.
    pub(super) fn check_list(
        &mut self,
        span: Span,
        expected: Type,
        build: impl FnOnce(&mut Self, Type) -> Expr,
    ) -> Expr {
        let element = self.fresh();
        let list = self.checker.list_type(element);
        self.fitting(list, expected, span, |this| build(this, element))
    }

    pub(super) fn check_literal(&mut self, literal: &Literal, span: Span, expected: Type) -> Expr {
        let (kind, ty) = match literal {
            Literal::Integer(number) => {
                self.want(self.standard.num, expected, span, Origin::Number);
                (ExprKind::Number(number.clone(), expected), expected)
            }
            Literal::Char(character) => (
                ExprKind::Char(*character),
                self.checker.plain_type(self.checker.program.builtins.char),
            ),
            Literal::String(text) => (ExprKind::String(text.clone()), self.checker.string_type()),
            Literal::Float => {
                self.refuse_float(span);
                return self.erroneous(span);
            }
        };
        self.expect(ty, expected, span);
        Expr { span, kind }
    }

    pub(super) fn refuse_float(&mut self, span: Span) {
        let error = Feature::FloatingPoint.refusal(self.checker.program.sources.text(span), span);
        self.report(error);
    }

    /// A tuple, or with gaps a function to one.
    fn check_tuple(
        &mut self,
        components: &[Option<&ast::Expr>],
        span: Span,
        expected: Type,
    ) -> Expr {
        let Some(data) = self.checker.tuple(components.len(), span) else {
            return self.erroneous(span);
        };
        let (types, tuple) = self.fresh_instance(data);
        let gaps: Vec<Type> = components
            .iter()
            .zip(&types)
            .filter(|(written, _)| written.is_none())
            .map(|(_, &ty)| ty)
            .collect();
        let outline = self.checker.function_type(&gaps, tuple);
        let constructor = build::constructor(
            self.checker.program.data_types[data].constructors[0],
            types.clone(),
            span,
        );
        self.fitting(outline, expected, span, |this| {
            if gaps.len() == components.len() {
                return constructor;
            }
            let (mut params, mut groups, mut arguments) = (Vec::new(), Vec::new(), Vec::new());
            for (component, ty) in components.iter().zip(types) {
                arguments.push(match component.map(|written| this.check(written, ty)) {
                    Some(value) if gaps.is_empty() => value,
                    Some(value) => this.shared(value, ty, &mut groups),
                    None => {
                        let param = this.temporary(ty, span);
                        params.push(param);
                        build::local(param, span)
                    }
                });
            }
            build::let_in(
                groups,
                build::lambda(params, build::apply(constructor, arguments, span), span),
                span,
            )
        })
    }

    /// `e :: type`. A polymorphic one is `let x :: type; x = e in x`.
    fn check_annotated(
        &mut self,
        inner: &ast::Expr,
        written: &ast::Type,
        span: Span,
        expected: Type,
    ) -> Expr {
        let signature = self
            .checker
            .signature(written, &self.scope, &self.type_variables);
        if signature.scheme.params.is_empty() {
            let checked = self.check(inner, signature.scheme.ty);
            self.expect(signature.scheme.ty, expected, span);
            return checked;
        }
        let value = self.check_against(&signature, written.span, |this, ty| this.check(inner, ty));
        let local = self.temporary(signature.scheme.ty, span);
        self.set_scheme(Binder::Local(local), signature.scheme);
        let (body, ty) = self.instantiate(
            Binder::Local(local),
            span,
            Origin::Syntax("this annotation"),
        );
        self.expect(ty, expected, span);
        build::let_in(vec![self.lone_binding(local, value)], body, span)
    }
}
