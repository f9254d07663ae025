//! List comprehensions.

use super::statements::Step;
use super::*;
use crate::syntax::ast::Statement;

impl Inference<'_> {
    fn check_qualifiers(&mut self, statements: &[Statement]) -> Vec<Step> {
        let container = self.checker.plain_type(self.checker.program.builtins.list);
        let check_step = |statement: &Statement| match statement {
            Statement::Bind(pattern, source) => {
                Step::Draw(self.check_draw(Some(pattern), source, container))
            }
            Statement::Expr(test) => Step::Filter(test.span, self.check_condition(test)),
            Statement::Let(place, declarations) => {
                Step::Let(*place, self.check_local_bindings(declarations))
            }
        };
        statements.iter().map(check_step).collect()
    }

    /// `and` of a comprehension is an `all` for each generator, and `or` an `any`. Building the list
    /// would merge whole lists wherever the length of one is unknown, at a far higher degree.
    pub(super) fn check_quantified(
        &mut self,
        is_and: bool,
        element: &ast::Expr,
        statements: &[Statement],
        span: Span,
    ) -> Expr {
        if self.has_too_many(statements, span) {
            return self.erroneous(span);
        }
        let bool = self.checker.plain_type(self.checker.program.builtins.bool);
        let steps = self.check_qualifiers(statements);
        let element = self.check(element, bool);
        let neutral = build::constructor(self.checker.truth(is_and), Vec::new(), span);
        let quantifier = self.standard.global(if is_and { "all" } else { "any" });
        let nested = steps.into_iter().rfold(element, |rest, step| match step {
            Step::Let(place, bindings) => bindings.around(rest, bool, place),
            Step::Filter(place, condition) => condition.choose(rest, neutral.clone(), bool, place),
            Step::Draw(mut draw) => {
                let skipped = self.can_fail(&draw.pattern).then(|| neutral.clone());
                let (param, body) = self.receive(&mut draw, rest, skipped, bool);
                let test = self.checker.program.function_type(draw.element, bool);
                let arguments = vec![
                    (build::lambda(vec![param], body, draw.span), test),
                    draw.source,
                ];
                self.call(quantifier, arguments, bool, draw.span, "this generator")
            }
        });
        Expr { span, ..nested }
    }

    /// Each generator folds over its list onto the elements that come later, so nothing is appended.
    pub(super) fn check_comprehension(
        &mut self,
        element: &ast::Expr,
        statements: &[Statement],
        span: Span,
        expected: Type,
    ) -> Expr {
        if self.has_too_many(statements, span) {
            return self.erroneous(span);
        }
        self.check_list(span, expected, |this, element_type| {
            let steps = this.check_qualifiers(statements);
            let element = this.check(element, element_type);
            this.nest_comprehension(steps, element, element_type, span)
        })
    }

    fn nest_comprehension(
        &mut self,
        steps: Vec<Step>,
        element: Expr,
        element_type: Type,
        span: Span,
    ) -> Expr {
        let list = self.checker.list_type(element_type);
        let draws = steps.iter().filter(|step| matches!(step, Step::Draw(_)));
        let mut tails: Vec<LocalId> = draws.map(|_| self.temporary(list, span)).collect();
        let nil = build::constructor(self.checker.nil(), vec![element_type], span);
        let later = |tails: &[LocalId]| {
            tails
                .last()
                .map_or(nil.clone(), |&tail| build::local(tail, span))
        };
        let element_span = element.span;
        let cons = build::constructor(self.checker.cons(), vec![element_type], element_span);
        let innermost = build::apply(cons, vec![element, later(&tails)], element_span);
        let nested = steps.into_iter().rfold(innermost, |rest, step| match step {
            Step::Let(place, bindings) => bindings.around(rest, list, place),
            Step::Filter(place, condition) => condition.choose(rest, later(&tails), list, place),
            Step::Draw(mut draw) => {
                let skipped = self.can_fail(&draw.pattern).then(|| later(&tails));
                let (param, body) = self.receive(&mut draw, rest, skipped, list);
                let params = std::iter::once(param).chain(tails.pop()).collect();
                let function = self.checker.function_type(&[draw.element, list], list);
                let arguments = vec![
                    (build::lambda(params, body, draw.span), function),
                    (later(&tails), list),
                    draw.source,
                ];
                self.call(
                    self.standard.foldr_list,
                    arguments,
                    list,
                    draw.span,
                    "this generator",
                )
            }
        });
        Expr { span, ..nested }
    }
}
