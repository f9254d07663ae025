//! Equations, `case`, guards and conditions.

use super::names::Meaning;
use super::pattern::Bound;
use super::*;
use crate::syntax::ast::Statement;

#[derive(Clone, Copy)]
pub enum Equation<'t> {
    Written(&'t ast::Equation),
    Lambda(&'t [ast::Pattern], &'t ast::Expr),
}

impl<'t> Equation<'t> {
    fn patterns(self) -> &'t [ast::Pattern] {
        match self {
            Equation::Written(equation) => &equation.patterns,
            Equation::Lambda(patterns, _) => patterns,
        }
    }
}

/// An expression that is tested for truth.
pub struct Condition {
    test: Expr,
    /// The constructor `True`, if the type is the user's own `Bool`.
    own_true: Option<ConstructorId>,
}

impl Condition {
    pub fn choose(self, then: Expr, otherwise: Expr, ty: Type, span: Span) -> Expr {
        let Some(truth) = self.own_true else {
            let kind = ExprKind::If(Box::new([self.test, then, otherwise]));
            return Expr { span, kind };
        };
        let first = build::arm(
            vec![Pattern::Constructor(truth, Vec::new())],
            Vec::new(),
            then,
        );
        build::match_or(self.test, first, Some(otherwise), ty, span)
    }
}

/// The parameter that a pattern names, if it does nothing else.
pub fn plain_variable(pattern: &Pattern) -> Option<LocalId> {
    match pattern {
        Pattern::Bind(local, inner) if matches!(**inner, Pattern::Wildcard) => Some(*local),
        _ => None,
    }
}

/// A match of one arm on nothing. Without guards that is just its value.
pub fn right_hand_side(mut arm: Arm, result: Type, description: &str, span: Span) -> Expr {
    arm.patterns.clear();
    match arm.alternatives.first() {
        Some(first) if first.guards.is_empty() => {
            build::let_in(arm.bindings, arm.alternatives.swap_remove(0).value, span)
        }
        _ => build::match_on(Vec::new(), vec![arm], result, description, span),
    }
}

impl Inference<'_> {
    pub(super) fn check_function(&mut self, function: &ast::Function, expected: Type) -> Expr {
        let equations: Vec<_> = function.equations.iter().map(Equation::Written).collect();
        self.check_equations(&equations, Some(function.name), function.span, expected)
    }

    /// A function, or without a name a lambda.
    pub(super) fn check_equations(
        &mut self,
        equations: &[Equation],
        name: Option<ast::Ident>,
        span: Span,
        expected: Type,
    ) -> Expr {
        let description = name.map_or("this lambda".to_owned(), |name| format!("`{}`", name.name));
        let patterns = equations[0].patterns();
        let places: Vec<Span> = patterns.iter().map(|pattern| pattern.span).collect();
        let (types, result) = self.parameter_types(&places, &description, expected);
        let mut arms: Vec<Arm> = equations
            .iter()
            .map(|&equation| self.check_arm(equation, &types, result))
            .collect();
        let is_plain = |pattern: &Pattern| {
            matches!(pattern, Pattern::Wildcard) || plain_variable(pattern).is_some()
        };
        let needs_match = arms.len() > 1 || !arms[0].patterns.iter().all(is_plain);
        let mut params = Vec::with_capacity(types.len());
        for ((pattern, &ty), &place) in arms[0].patterns.iter().zip(&types).zip(&places) {
            let named = plain_variable(pattern).filter(|_| !needs_match);
            params.push(named.unwrap_or_else(|| self.temporary(ty, place)));
        }
        let body = if needs_match {
            let scrutinees = params
                .iter()
                .zip(places)
                .map(|(&param, place)| build::local(param, place));
            build::match_on(scrutinees.collect(), arms, result, &description, span)
        } else {
            right_hand_side(arms.swap_remove(0), result, &description, span)
        };
        build::lambda(params, body, span)
    }

    /// The types of parameters at these places, and of the result.
    fn parameter_types(
        &mut self,
        places: &[Span],
        subject: &str,
        expected: Type,
    ) -> (Vec<Type>, Type) {
        let (mut types, mut result) = (Vec::with_capacity(places.len()), expected);
        for &place in places {
            let Some((param, rest)) = self.split_function(result) else {
                let (has, allows) = (
                    counted(places.len(), "parameter"),
                    counted(types.len(), "argument"),
                );
                let label = format!("its type `{}` has {allows}", self.shown(expected));
                self.report(
                    Diagnostic::error(format!("{subject} has {has}, which is too many"))
                        .at(place, label),
                );
                result = self.checker.error_type;
                types.resize(places.len(), result);
                break;
            };
            types.push(param);
            result = rest;
        }
        (types, result)
    }

    pub(super) fn check_case(
        &mut self,
        scrutinee: &ast::Expr,
        alternatives: &[ast::Equation],
        span: Span,
        expected: Type,
    ) -> Expr {
        let (scrutinee, ty) = self.infer(scrutinee);
        self.check_alternatives((scrutinee, ty), alternatives, span, expected)
    }

    pub(super) fn check_lambda_case(
        &mut self,
        alternatives: &[ast::Equation],
        span: Span,
        expected: Type,
    ) -> Expr {
        let (types, result) = self.parameter_types(&[span], "this `\\case`", expected);
        let param = self.temporary(types[0], span);
        let body = self.check_alternatives(
            (build::local(param, span), types[0]),
            alternatives,
            span,
            result,
        );
        build::lambda(vec![param], body, span)
    }

    fn check_alternatives(
        &mut self,
        (scrutinee, ty): (Expr, Type),
        alternatives: &[ast::Equation],
        span: Span,
        result: Type,
    ) -> Expr {
        let arms = alternatives
            .iter()
            .map(|each| self.check_arm(Equation::Written(each), &[ty], result));
        build::match_on(vec![scrutinee], arms.collect(), result, "this `case`", span)
    }

    pub(super) fn check_multi_way_if(
        &mut self,
        alternatives: &[ast::Guarded],
        span: Span,
        expected: Type,
    ) -> Expr {
        let arm = Arm {
            patterns: Vec::new(),
            bindings: Vec::new(),
            alternatives: alternatives
                .iter()
                .map(|each| self.check_guarded(each, expected))
                .collect(),
        };
        right_hand_side(arm, expected, "this `if`", span)
    }

    fn check_arm(&mut self, equation: Equation, types: &[Type], result: Type) -> Arm {
        self.scoped(|this| {
            let mut bound = Bound::default();
            let typed = equation.patterns().iter().zip(types);
            let patterns = typed
                .map(|(pattern, &ty)| this.check_pattern(pattern, ty, &mut bound))
                .collect();
            let mut bindings = this.bring_into_scope(bound);
            let mut arm = match equation {
                Equation::Written(equation) => this.check_body(&equation.body, result),
                Equation::Lambda(_, body) => {
                    build::arm(Vec::new(), Vec::new(), this.check(body, result))
                }
            };
            bindings.append(&mut arm.bindings);
            Arm {
                patterns,
                bindings,
                ..arm
            }
        })
    }

    /// A right-hand side, as an arm without patterns. Its `where` bindings stay in scope.
    pub(super) fn check_body(&mut self, body: &ast::Body, result: Type) -> Arm {
        let bindings = self.check_local_bindings(&body.bindings);
        let mut alternatives: Vec<_> = body
            .alternatives
            .iter()
            .map(|each| self.check_guarded(each, result))
            .collect();
        alternatives[0].guards.splice(0..0, bindings.forced);
        Arm {
            patterns: Vec::new(),
            bindings: bindings.groups,
            alternatives,
        }
    }

    fn check_guarded(&mut self, guarded: &ast::Guarded, result: Type) -> Alternative {
        self.scoped(|this| {
            let mut guards = Vec::new();
            for statement in &guarded.guards {
                this.check_guard(statement, &mut guards);
            }
            let value = this.check(&guarded.value, result);
            Alternative { guards, value }
        })
    }

    fn check_guard(&mut self, statement: &Statement, guards: &mut Vec<Guard>) {
        match statement {
            Statement::Expr(test) => {
                let Condition { test, own_true } = self.check_condition(test);
                match own_true {
                    _ if self.is_evidently_true(&test) => {}
                    Some(truth) => {
                        guards.push(Guard::Bind(Pattern::Constructor(truth, Vec::new()), test))
                    }
                    None => guards.push(Guard::Test(test)),
                }
            }
            Statement::Bind(pattern, value) => {
                let (value, ty) = self.infer(value);
                let (pattern, lazy) = self.bind_pattern(pattern, ty);
                guards.push(Guard::Bind(pattern, value));
                guards.extend((!lazy.is_empty()).then_some(Guard::Let(lazy)));
            }
            Statement::Let(_, declarations) => {
                let bindings = self.check_local_bindings(declarations);
                guards.push(Guard::Let(bindings.groups));
                guards.extend(bindings.forced);
            }
        }
    }

    fn is_evidently_true(&self, test: &Expr) -> bool {
        match test.kind {
            ExprKind::Global(global, _) => global == self.standard.otherwise,
            ExprKind::Constructor(constructor, _) => {
                &*self.checker.program.constructors[constructor].name == "True"
            }
            _ => false,
        }
    }

    /// Either the library's `Bool`, or the one whose `True` is in scope.
    pub(super) fn check_condition(&mut self, written: &ast::Expr) -> Condition {
        let bool = self.checker.plain_type(self.checker.program.builtins.bool);
        let Some((own, truth)) = self.own_bool(written.span) else {
            let test = self.check(written, bool);
            return Condition {
                test,
                own_true: None,
            };
        };
        let (test, ty) = self.infer(written);
        if !self.prefers_own_bool && self.as_unknown(ty).is_some() {
            self.expect(ty, bool, written.span);
        }
        if self.follow(ty) == bool {
            return Condition {
                test,
                own_true: None,
            };
        }
        let own = self.checker.plain_type(own);
        self.expect(ty, own, written.span);
        Condition {
            test,
            own_true: Some(truth),
        }
    }

    fn own_bool(&self, span: Span) -> Option<(DataTypeId, ConstructorId)> {
        let name = ast::QualifiedName {
            qualifier: None,
            name: self.standard.true_name,
            span,
        };
        let Meaning::Constructor(truth) = self.meaning(&name)? else {
            return None;
        };
        let program = &self.checker.program;
        let id = program.constructors[truth].data_type;
        let data = &program.data_types[id];
        let is_truth_value = |&each: &ConstructorId| {
            let constructor = &program.constructors[each];
            constructor.fields.is_empty() && matches!(&*constructor.name, "False" | "True")
        };
        let is_bool = data.params.is_empty()
            && data.constructors.len() == 2
            && data.constructors.iter().all(is_truth_value);
        (is_bool && id != program.builtins.bool).then_some((id, truth))
    }
}
