//! Class constraints: reducing them by instances, defaulting, and reporting those that fail.

use super::*;
use crate::check::instances::Residue;

#[derive(Clone, Copy)]
pub struct Wanted {
    pub class: ClassId,
    pub ty: Type,
    pub span: Span,
    pub origin: Origin,
}

#[derive(Clone, Copy)]
pub enum Origin {
    Number,
    Use(Binder),
    /// Sugar, such as "this range".
    Syntax(&'static str),
}

/// What needs `MonadFail`.
pub const FAILABLE: &str = "this pattern, which can fail,";

/// Which unknowns get a type when nothing determines them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Defaulting {
    /// Numbers become `Integer`.
    Standard,
    /// As in GHCi, the others become `()` or a list too.
    Interactive,
}

impl Inference<'_> {
    pub(super) fn want(&mut self, class: ClassId, ty: Type, span: Span, origin: Origin) {
        self.wanted.push(Wanted {
            class,
            ty,
            span,
            origin,
        });
    }

    /// The unknowns in `ty`, which is resolved, that belong to bindings deeper than `level`.
    pub(super) fn unknowns_below(&self, ty: Type, level: Option<u32>) -> Vec<TypeVar> {
        let mut variables = self.checker.variables_of(ty);
        variables.retain(|&variable| self.unknowns.level(variable) > level);
        variables
    }

    /// Discharges what it can and reports what can never hold. The rest depends on unknowns.
    pub(super) fn simplify(&mut self, wanted: Vec<Wanted>) -> Vec<Wanted> {
        let mut seen = Constraints::default();
        let mut undecided = Vec::new();
        for each in wanted {
            let constraint = (each.class, self.resolved(each.ty));
            let unknowns = &self.unknowns;
            let is_open = |variable| unknowns.level(variable).is_some();
            for Residue {
                class,
                ty,
                is_undecided,
            } in self
                .checker
                .reduce(constraint, &self.given, &mut seen, &is_open)
            {
                let residue = Wanted { class, ty, ..each };
                let may_be_given = || {
                    matches!(self.kind(self.checker.head_of(ty)), TypeKind::Var(_))
                        && !self.unknowns_below(ty, None).is_empty()
                };
                match is_undecided || may_be_given() {
                    true => undecided.push(residue),
                    false => self.report_missing_instance(residue),
                }
            }
        }
        undecided
    }

    /// Defaults the unknowns deeper than `level`, which nothing can solve any more, and gives
    /// back the constraints on the others.
    pub(super) fn settle(
        &mut self,
        wanted: Vec<Wanted>,
        level: Option<u32>,
        defaulting: Defaulting,
    ) -> Vec<Wanted> {
        let mut wanted = self.simplify(wanted);
        while self.apply_defaults(&wanted, level, defaulting) {
            wanted = self.simplify(wanted);
        }
        let (ambiguous, outer): (Vec<_>, _) = wanted
            .into_iter()
            .partition(|each| !self.unknowns_below(each.ty, level).is_empty());
        // An error leaves unknowns behind, which are not the user's fault.
        if let (Some(&first), 0) = (ambiguous.first(), self.error_count()) {
            self.report_ambiguity(first, level);
        }
        outer
    }

    fn apply_defaults(
        &mut self,
        wanted: &[Wanted],
        level: Option<u32>,
        defaulting: Defaulting,
    ) -> bool {
        let mut classes: FxHashMap<TypeVar, Vec<ClassId>> = FxHashMap::default();
        for each in wanted {
            if let Some(unknown) = self
                .as_unknown(each.ty)
                .filter(|&unknown| self.unknowns.level(unknown) > level)
            {
                classes.entry(unknown).or_default().push(each.class);
            }
        }
        let Builtins {
            unit,
            list,
            integer,
            ..
        } = self.checker.program.builtins;
        let mut has_solved = false;
        for (unknown, classes) in classes {
            let is_numeric = classes.iter().any(|&class| {
                self.checker
                    .with_superclasses(class)
                    .contains(&self.standard.num)
            });
            let candidates = match defaulting {
                _ if is_numeric => &[integer][..],
                Defaulting::Standard => &[],
                Defaulting::Interactive => &[unit, list, integer],
            };
            for &candidate in candidates {
                let ty = self.checker.plain_type(candidate);
                if classes
                    .iter()
                    .all(|&class| self.checker.unmet(&[], class, ty).is_none())
                {
                    self.unknowns.solve(unknown, ty);
                    has_solved = true;
                    break;
                }
            }
        }
        has_solved
    }

    fn describe(&self, origin: Origin) -> String {
        let program = &self.checker.program;
        match origin {
            Origin::Number => "this number".to_owned(),
            Origin::Syntax(description) => description.to_owned(),
            Origin::Use(Binder::Global(global)) => format!("`{}`", program.globals[global].name),
            Origin::Use(Binder::Local(local)) => program.locals[local]
                .name
                .as_ref()
                .map_or("this".to_owned(), |name| format!("`{name}`")),
        }
    }

    fn report_missing_instance(&mut self, wanted: Wanted) {
        let Wanted {
            class,
            ty,
            span,
            origin,
        } = wanted;
        let constraint = self.checker.show_constraint(class, ty);
        let is_function = self.known_function(ty).is_some();
        let signature = match self.kind(self.checker.head_of(ty)) {
            TypeKind::Var(variable) => self.signatures.get(&variable).copied(),
            _ => None,
        };
        let error = match origin {
            Origin::Number if signature.is_none() && class == self.standard.num => {
                let error =
                    Diagnostic::error(format!("expected `{}`, found a number", self.shown(ty)))
                        .at(span, format!("there is no instance `{constraint}`"));
                match is_function {
                    true => error.help(
                        "is an operator or a comma missing, or an argument of a function nearby?",
                    ),
                    false => error,
                }
            }
            _ => {
                let error = Diagnostic::error(format!("there is no instance `{constraint}`"))
                    .at(span, format!("{} needs it", self.describe(origin)));
                match signature {
                    Some(signature) => error.at(
                        signature,
                        format!("add `{constraint}` to this signature's context"),
                    ),
                    None if matches!(origin, Origin::Syntax(FAILABLE)) => {
                        error.help("bind a variable, and take it apart with `case` or `let`")
                    }
                    None => error.help(self.checker.instance_advice(class, ty)),
                }
            }
        };
        self.report(error);
    }

    fn report_ambiguity(&mut self, wanted: Wanted, level: Option<u32>) {
        let subject = self.describe(wanted.origin);
        let class = &self.checker.program.classes[wanted.class].name;
        let error = Diagnostic::error(format!("cannot tell at which type {subject} is used")).at(
            wanted.span,
            format!("nothing here says which instance of `{class}` to take"),
        );
        self.report(error.help(match level {
            None => "add a type annotation, as in `(x :: Int)`, or give the definition a signature",
            Some(_) => "add a type annotation, as in `(x :: Int)`",
        }));
    }
}
