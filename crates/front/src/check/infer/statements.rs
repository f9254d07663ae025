//! `do` blocks, and the statements that list comprehensions share with them.
//!
//! Statements are checked from the first, for the sake of scopes, and nested from the last.

use super::bindings::LocalBindings;
use super::matches::{Condition, plain_variable};
use super::*;
use crate::syntax::ast::Statement;

/// `pattern <- source`.
pub(super) struct Draw {
    pub span: Span,
    pub source: (Expr, Type),
    pub element: Type,
    pub pattern: Pattern,
    lazy: Vec<BindingGroup>,
}

pub(super) enum Step {
    Draw(Draw),
    Let(Span, LocalBindings),
    Filter(Span, Condition),
}

impl Inference<'_> {
    /// Checks a statement whose source has the type `container a`.
    pub(super) fn check_draw(
        &mut self,
        pattern: Option<&ast::Pattern>,
        source: &ast::Expr,
        container: Type,
    ) -> Draw {
        let element = self.fresh();
        let ty = self.checker.apply_type(container, &[element]);
        let checked = self.check(source, ty);
        let span = pattern.map_or(source.span, |pattern| pattern.span.to(source.span));
        let (pattern, lazy) = pattern.map_or((Pattern::Wildcard, Vec::new()), |pattern| {
            self.bind_pattern(pattern, element)
        });
        Draw {
            span,
            source: (checked, ty),
            element,
            pattern,
            lazy,
        }
    }

    /// The parameter that takes a drawn element, and `body` behind the match on it.
    pub(super) fn receive(
        &mut self,
        draw: &mut Draw,
        body: Expr,
        otherwise: Option<Expr>,
        result: Type,
    ) -> (LocalId, Expr) {
        let pattern = std::mem::replace(&mut draw.pattern, Pattern::Wildcard);
        let body = build::let_in(std::mem::take(&mut draw.lazy), body, draw.span);
        if let Some(param) = plain_variable(&pattern) {
            return (param, body);
        }
        let param = self.temporary(draw.element, draw.span);
        if matches!(pattern, Pattern::Wildcard) {
            return (param, body);
        }
        let arm = build::arm(vec![pattern], Vec::new(), body);
        (
            param,
            build::match_or(
                build::local(param, draw.span),
                arm,
                otherwise,
                result,
                draw.span,
            ),
        )
    }

    pub(super) fn has_too_many(&mut self, statements: &[Statement], span: Span) -> bool {
        let is_too_long = self.depth + statements.len() > self.checker.limits.nesting
            && !self.checker.is_library(span);
        if is_too_long {
            self.exceed_nesting("this block has too many statements", span);
        }
        is_too_long
    }

    /// Every statement becomes `>>=`. With `>>`, the rest of the block would be an argument, and
    /// be evaluated even after a statement such as `guard` has ended the block.
    pub(super) fn check_do(
        &mut self,
        statements: &[Statement],
        last: &ast::Expr,
        span: Span,
        expected: Type,
    ) -> Expr {
        const SUGAR: &str = "this `do` block";
        if self.has_too_many(statements, span) {
            return self.erroneous(span);
        }
        let (monad, mut block) = (self.fresh(), expected);
        if !statements
            .iter()
            .all(|statement| matches!(statement, Statement::Let(..)))
        {
            let result = self.fresh();
            block = self.checker.apply_type(monad, &[result]);
            if self.unify(block, expected).is_err() {
                let error = Diagnostic::error(format!(
                    "expected `{}`, found a `do` block",
                    self.shown(expected)
                ));
                self.report(error.at(
                    span,
                    "a `do` block makes a value in a monad, such as a list or a `Maybe`",
                ));
            }
        }
        let check_step = |statement: &Statement| match statement {
            Statement::Bind(pattern, source) => {
                Step::Draw(self.check_draw(Some(pattern), source, monad))
            }
            Statement::Expr(source) => Step::Draw(self.check_draw(None, source, monad)),
            Statement::Let(place, declarations) => {
                Step::Let(*place, self.check_local_bindings(declarations))
            }
        };
        let steps: Vec<Step> = statements.iter().map(check_step).collect();
        let end = self.check(last, block);
        steps.into_iter().rfold(end, |rest, step| match step {
            Step::Let(place, bindings) => bindings.around(rest, block, place.to(last.span)),
            Step::Filter(..) => rest,
            Step::Draw(mut draw) => {
                let failure = self.can_fail(&draw.pattern).then(|| {
                    let kind = ExprKind::String("a pattern in a `do` block does not match".into());
                    let reason = (
                        Expr {
                            span: draw.span,
                            kind,
                        },
                        self.checker.string_type(),
                    );
                    self.call(
                        self.standard.global("fail"),
                        vec![reason],
                        block,
                        draw.span,
                        constraints::FAILABLE,
                    )
                });
                let (param, body) = self.receive(&mut draw, rest, failure, block);
                let whole = draw.span.to(last.span);
                let function = self.checker.program.function_type(draw.element, block);
                let arguments = vec![
                    draw.source,
                    (build::lambda(vec![param], body, whole), function),
                ];
                let call = self.call(
                    self.standard.global(">>="),
                    arguments,
                    block,
                    draw.span,
                    SUGAR,
                );
                Expr {
                    span: whole,
                    ..call
                }
            }
        })
    }
}
