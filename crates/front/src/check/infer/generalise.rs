//! The two ways in which a binding gets a polymorphic type: by inference, or by a signature.

use super::constraints::Defaulting;
use super::*;
use crate::check::declare::Signature;
use rustc_hash::FxHashSet;

/// How much wider than deep an inferred type may be.
const PARTS_PER_LEVEL: usize = 10;

impl Inference<'_> {
    fn is_allocator(&self, ty: Type) -> bool {
        let program = &self.checker.program;
        let head = program.types.as_data(ty);
        head.is_some_and(|(id, _)| id == program.builtins.allocator)
    }

    /// Gives a group of bindings their schemes, and returns the constraints on unknowns from
    /// `level` or further out. All of the group quantify over the same variables, so that a
    /// recursive use passes its own type arguments on.
    pub(super) fn generalise(
        &mut self,
        binders: &[Binder],
        wanted: Vec<Wanted>,
        level: u32,
        is_restricted: bool,
    ) -> Vec<Wanted> {
        let wanted = self.simplify(wanted);
        let types: Vec<Type> = binders
            .iter()
            .map(|&binder| self.resolved(self.scheme_of(binder).ty))
            .collect();
        let (mut params, mut quantified) = (Vec::new(), FxHashSet::default());
        for (&binder, &ty) in binders.iter().zip(&types) {
            if self.is_too_large(ty) {
                self.exceed_nesting(
                    "the type of this binding is too large",
                    self.place_of(binder),
                );
            }
            params.extend(
                self.unknowns_below(ty, Some(level))
                    .into_iter()
                    .filter(|&unknown| quantified.insert(unknown)),
            );
        }
        // An allocator meets the constraint only on the command line, too late to default its type.
        let is_restricted = is_restricted && !types.iter().all(|&ty| self.is_allocator(ty));
        let (mut context, mut rest) = (Vec::new(), Vec::new());
        for each in wanted {
            let unknowns = self.unknowns_below(each.ty, Some(level));
            if !unknowns.iter().any(|unknown| quantified.contains(unknown)) {
                rest.push(each);
            } else if is_restricted {
                unknowns
                    .into_iter()
                    .for_each(|unknown| self.unknowns.set_level(unknown, level));
                rest.push(each);
            } else {
                params.extend(
                    unknowns
                        .into_iter()
                        .filter(|&unknown| quantified.insert(unknown)),
                );
                context.push((each.class, each.ty));
            }
        }
        params.retain(|&unknown| self.unknowns.level(unknown) > Some(level));
        if params.len().saturating_mul(binders.len())
            > self.most_parts().saturating_mul(PARTS_PER_LEVEL)
        {
            self.exceed_nesting(
                "too many bindings without signatures depend on each other",
                self.place_of(binders[0]),
            );
            params.clear();
            context.clear();
        }
        params
            .iter()
            .for_each(|&unknown| self.unknowns.generalise(unknown));
        let constraints = self.without_implied(context);
        for (&binder, ty) in binders.iter().zip(types) {
            let (params, constraints) = (params.clone(), constraints.clone());
            self.set_scheme(
                binder,
                Scheme {
                    params,
                    constraints,
                    ty,
                },
            );
        }
        self.settle(rest, Some(level), Defaulting::Standard)
    }

    /// Types can double, in depth or in their number of variables, with each `let`.
    fn is_too_large(&self, ty: Type) -> bool {
        self.checker.program.types.has_vars(ty)
            && self.checker.parts_of(ty).len() > self.most_parts()
    }

    fn most_parts(&self) -> usize {
        self.checker
            .limits
            .nesting
            .max(100)
            .saturating_mul(PARTS_PER_LEVEL)
    }

    /// Drops `Eq a` beside `Ord a`.
    fn without_implied(&self, mut context: Vec<(ClassId, Type)>) -> Vec<(ClassId, Type)> {
        let superclasses = |&(class, ty): &(ClassId, Type)| {
            self.checker
                .class(class)
                .superclasses
                .iter()
                .map(move |&each| (each, ty))
        };
        let implied = self
            .checker
            .implied_by(&context.iter().flat_map(superclasses).collect::<Vec<_>>());
        context.retain(|constraint| !implied.contains(constraint));
        context
    }

    /// Checks something against the signature at `place`, whose variables are rigid meanwhile.
    pub(super) fn check_against(
        &mut self,
        signature: &Signature,
        place: Span,
        check: impl FnOnce(&mut Self, Type) -> Expr,
    ) -> Expr {
        let outer_wanted = std::mem::take(&mut self.wanted);
        self.level += 1;
        for &param in &signature.scheme.params {
            self.unknowns.confine(param, self.level);
            self.signatures.insert(param, place);
        }
        self.given
            .extend(self.checker.implied_by(&signature.scheme.constraints));
        let checked = self.scoped(|this| {
            this.type_variables.extend(&signature.scoped);
            check(this, signature.scheme.ty)
        });
        self.level -= 1;
        let wanted = std::mem::replace(&mut self.wanted, outer_wanted);
        let undecided = self.settle(wanted, Some(self.level), Defaulting::Standard);
        self.wanted.extend(undecided);
        checked
    }
}
