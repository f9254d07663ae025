//! The last pass over freshly written core: every unknown is replaced by its solution.
//!
//! A use inside a binding's own group was written before the group had type parameters. It gets
//! them here.

use super::*;
use num_traits::Signed;

/// Finishes the expressions of one [`Inference`].
struct Finisher<'f, 'a> {
    inference: &'f mut Inference<'a>,
    /// Generated code has no text that the user can read, so all of it is placed here.
    place: Option<Span>,
}

impl Inference<'_> {
    /// Stores the bodies, or leaves the errors with the checker.
    pub(super) fn finish(mut self, bodies: Vec<(Binder, Expr)>, place: Option<Span>) {
        let wanted = std::mem::take(&mut self.wanted);
        self.settle(wanted, None, constraints::Defaulting::Standard);
        let unit = self.checker.plain_type(self.checker.program.builtins.unit);
        self.unknowns.solve_rest(unit);
        let mut finisher = Finisher {
            inference: &mut self,
            place,
        };
        finisher.locals();
        for (binder, mut body) in bodies {
            let Binder::Global(global) = binder else {
                continue;
            };
            let mut scheme = finisher.inference.scheme_of(binder);
            finisher.scheme(&mut scheme);
            finisher.inference.set_scheme(binder, scheme);
            finisher.expression(&mut body);
            finisher
                .inference
                .checker
                .definitions
                .insert(global, Definition::Checked(Arc::new(body)));
        }
        self.checker.errors.append(&mut self.settled_errors);
        if let Some(limit) = self.limit {
            self.checker.errors = vec![limit];
        }
    }
}

impl Finisher<'_, '_> {
    fn locals(&mut self) {
        for index in self.inference.first_local..self.inference.checker.program.locals.len() {
            let ty = self
                .inference
                .resolved(self.inference.checker.program.locals[index].ty);
            let local = &mut self.inference.checker.program.locals[index];
            local.ty = ty;
            if let Some(place) = self.place {
                (local.name, local.span) = (None, place);
            }
        }
    }

    fn ty(&mut self, ty: &mut Type) {
        *ty = self.inference.resolved(*ty);
    }

    fn scheme(&mut self, scheme: &mut Scheme) {
        self.ty(&mut scheme.ty);
        scheme
            .constraints
            .iter_mut()
            .for_each(|(_, ty)| self.ty(ty));
    }

    fn type_arguments(&mut self, binder: Binder, arguments: &mut Vec<Type>) {
        if arguments.is_empty() {
            *arguments = self
                .inference
                .checker
                .variable_types(&self.inference.scheme_of(binder).params);
        }
        arguments.iter_mut().for_each(|ty| self.ty(ty));
    }

    fn expressions(&mut self, expressions: &mut [Expr]) {
        expressions
            .iter_mut()
            .for_each(|each| self.expression(each));
    }

    fn expression(&mut self, expression: &mut Expr) {
        expression.span = self.place.unwrap_or(expression.span);
        with_stack(|| match &mut expression.kind {
            ExprKind::Local(local, arguments) => {
                self.type_arguments(Binder::Local(*local), arguments)
            }
            ExprKind::Global(global, arguments) => {
                self.type_arguments(Binder::Global(*global), arguments)
            }
            ExprKind::Constructor(_, arguments) => arguments.iter_mut().for_each(|ty| self.ty(ty)),
            ExprKind::Number(_, ty) | ExprKind::Fail(_, ty) => self.ty(ty),
            ExprKind::Char(_) | ExprKind::String(_) => {}
            ExprKind::List(elements, ty) => {
                self.expressions(elements);
                self.ty(ty);
            }
            ExprKind::Apply(function, arguments) => {
                self.expression(function);
                self.expressions(arguments);
            }
            ExprKind::Lambda(_, body) => self.expression(body),
            ExprKind::Let(groups, body) => {
                self.groups(groups);
                self.expression(body);
            }
            ExprKind::If(parts) => self.expressions(&mut **parts),
            ExprKind::Match(matching) => {
                self.expressions(&mut matching.scrutinees);
                matching.arms.iter_mut().for_each(|arm| self.arm(arm));
                self.ty(&mut matching.result);
            }
        });
        self.spell_out_negation(expression);
    }

    /// `-1` is `negate 1`, which a user's instance of `Num` can tell from `fromInteger (-1)`.
    fn spell_out_negation(&mut self, expression: &mut Expr) {
        let ExprKind::Number(number, ty) = &expression.kind else {
            return;
        };
        let Builtins { int, integer, .. } = self.inference.checker.program.builtins;
        let is_built_in = [int, integer]
            .map(TypeKind::Data)
            .contains(&self.inference.kind(*ty));
        if number.is_negative() && !is_built_in {
            let span = expression.span;
            let negate = ExprKind::Global(self.inference.standard.global("negate"), vec![*ty]);
            let magnitude = Expr {
                span,
                kind: ExprKind::Number(-number, *ty),
            };
            *expression = build::apply(Expr { span, kind: negate }, vec![magnitude], span);
        }
    }

    fn groups(&mut self, groups: &mut [BindingGroup]) {
        for binding in groups.iter_mut().flat_map(|group| &mut group.bindings) {
            self.scheme(&mut binding.scheme);
            self.expression(&mut binding.value);
        }
    }

    fn arm(&mut self, arm: &mut Arm) {
        arm.patterns
            .iter_mut()
            .for_each(|pattern| self.pattern(pattern));
        self.groups(&mut arm.bindings);
        for alternative in &mut arm.alternatives {
            for guard in &mut alternative.guards {
                match guard {
                    Guard::Test(test) => self.expression(test),
                    Guard::Bind(pattern, value) => {
                        self.pattern(pattern);
                        self.expression(value);
                    }
                    Guard::Let(groups) => self.groups(groups),
                }
            }
            self.expression(&mut alternative.value);
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        with_stack(|| match pattern {
            Pattern::Wildcard | Pattern::Char(_) => {}
            Pattern::Bind(_, inner) | Pattern::Bang(inner) => self.pattern(inner),
            Pattern::Constructor(_, parts) => parts.iter_mut().for_each(|part| self.pattern(part)),
            Pattern::Number(_, ty) => self.ty(ty),
        })
    }
}
