//! The messages for types that do not fit.

use super::unify::Clash;
use super::*;
use crate::print::TypePrinter;

impl Inference<'_> {
    /// The expression at `span` has the type `found`, and must have the type `expected`.
    pub(super) fn expect(&mut self, found: Type, expected: Type, span: Span) {
        if let Err(clash) = self.unify(found, expected) {
            let mut error = self.mismatch("this", found, expected, span, clash);
            error.help.extend(self.advice(found, expected, span));
            self.report(error);
        }
    }

    /// The pattern at `span` matches values of the type `found`, and is given an `expected`.
    pub(super) fn expect_pattern(&mut self, found: Type, expected: Type, span: Span) {
        if let Err(clash) = self.unify(found, expected) {
            let error = self.mismatch("this pattern", found, expected, span, clash);
            self.report(error);
        }
    }

    pub(super) fn shown(&mut self, ty: Type) -> String {
        let ty = self.resolved(ty);
        self.checker.show_type(ty)
    }

    fn mismatch(
        &mut self,
        subject: &str,
        found: Type,
        expected: Type,
        span: Span,
        clash: Clash,
    ) -> Diagnostic {
        let parts = match clash {
            Clash::Different(one, other) | Clash::Infinite(one, other) => [one, other],
            Clash::Escaping(rigid) => [self.checker.program.types.var(rigid); 2],
        };
        let types = [expected, found, parts[0], parts[1]].map(|ty| self.resolved(ty));
        let mut printer = TypePrinter::new(self.checker, &types);
        let [expected, found, one, other] = types.map(|ty| printer.show(ty));
        let mut error = Diagnostic::error(format!("expected `{expected}`, found `{found}`"))
            .at(span, format!("{subject} has the type `{found}`"));
        if let Clash::Infinite(..) = clash {
            error = error.help(format!(
                "`{one}` would have to be `{other}`, which contains it"
            ));
        }
        for (part, shown) in [(types[2], one), (types[3], other)] {
            if let TypeKind::Var(variable) = self.kind(part)
                && let Some(&signature) = self.signatures.get(&variable)
                && error.labels.iter().all(|(place, _)| *place != signature)
                && !matches!(clash, Clash::Infinite(..))
            {
                error = error.at(
                    signature,
                    format!("this promises to work for every `{shown}`"),
                );
            }
        }
        error.help.extend(printer.into_notes());
        let is_namesake = |one: TypeVar, other: TypeVar| {
            let names = &self.checker.variable_names;
            names
                .get(&one)
                .is_some_and(|name| names.get(&other) == Some(name))
        };
        match (self.kind(types[2]), self.kind(types[3])) {
            (TypeKind::Var(one), TypeKind::Var(other)) if one == other || is_namesake(one, other) => error.help(
                "a local signature has type variables of its own: remove it, or put `forall` on the outer signature",
            ),
            _ => error,
        }
    }

    /// How many arguments a value of this type is known to take.
    pub(super) fn arity(&self, mut ty: Type) -> usize {
        let mut arity = 0;
        while let Some((_, result)) = self.known_function(ty) {
            (ty, arity) = (result, arity + 1);
        }
        arity
    }

    fn advice(&mut self, found: Type, expected: Type, span: Span) -> Option<String> {
        let (found, expected) = (self.resolved(found), self.resolved(expected));
        let missing = self.arity(found).saturating_sub(self.arity(expected));
        if missing > 0 && self.as_unknown(expected).is_none() {
            let text = self.checker.program.sources.text(span);
            let subject = if text.len() < 40 && !text.contains('\n') {
                format!("`{text}`")
            } else {
                "this".to_owned()
            };
            return Some(format!(
                "{subject} is a function that needs {}",
                counted(missing, "more argument")
            ));
        }
        let program = &self.checker.program;
        let builtins = &program.builtins;
        let ((found_head, inside_found), (expected_head, inside_expected)) = (
            program.types.as_data(found)?,
            program.types.as_data(expected)?,
        );
        let numbers = [builtins.int, builtins.integer, builtins.nat];
        let advice = if numbers.contains(&found_head) && numbers.contains(&expected_head) {
            "convert between number types with `fromIntegral`"
        } else if found_head != expected_head
            && program.data_types[found_head].name == program.data_types[expected_head].name
        {
            "these are two different types of the same name"
        } else if expected_head == builtins.maybe && inside_expected == [found] {
            "wrap it in `Just`"
        } else if found_head == builtins.maybe && inside_found == [expected] {
            "it may be `Nothing`: take it apart with `case`, `maybe` or `fromMaybe`"
        } else if expected_head == builtins.allocator && found_head == builtins.list {
            "`oneOf` makes an allocator from a list of its values"
        } else if expected_head == builtins.allocator && inside_expected == [found] {
            "`pure` makes an allocator of a single value"
        } else {
            return None;
        };
        Some(advice.to_owned())
    }
}
