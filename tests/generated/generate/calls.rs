//! Makes calls, whole or partial, whose result has a given type.

use super::Generator;
use crate::syntax::*;

type Substitution = Vec<(char, Type)>;

/// Each way to apply a function: the arguments' types, and the type that remains.
fn applications(signature: &Type) -> impl Iterator<Item = (usize, &Type)> {
    let remaining = std::iter::successors(Some(signature), |rest| match rest {
        Type::Function(_, result) => Some(&**result),
        _ => None,
    });
    remaining.enumerate()
}

fn parameters(signature: &Type, count: usize) -> Vec<&Type> {
    applications(signature)
        .take(count)
        .filter_map(|(_, rest)| match rest {
            Type::Function(parameter, _) => Some(&**parameter),
            _ => None,
        })
        .collect()
}

fn unbound_variable(within: &Type, found: &Substitution) -> Option<char> {
    match within {
        Type::Variable(letter) => found
            .iter()
            .all(|(bound, _)| bound != letter)
            .then_some(*letter),
        Type::Data(_, arguments) => arguments
            .iter()
            .find_map(|inner| unbound_variable(inner, found)),
        Type::Function(from, to) => {
            unbound_variable(from, found).or_else(|| unbound_variable(to, found))
        }
        Type::Number(_) => None,
    }
}

impl Generator<'_> {
    /// Extends the substitution so that `general` becomes `wanted`.
    fn fits(&self, general: &Type, wanted: &Type, found: &mut Substitution) -> bool {
        match (general, wanted) {
            (Type::Variable(letter), _) => match found.iter().find(|(bound, _)| bound == letter) {
                Some((_, earlier)) => earlier == wanted,
                None if self.is_in_class(*letter, wanted) => {
                    found.push((*letter, wanted.clone()));
                    true
                }
                None => false,
            },
            (Type::Data(name, arguments), Type::Data(wanted_name, wanted)) => {
                name == wanted_name
                    && arguments
                        .iter()
                        .zip(&**wanted)
                        .all(|(general, wanted)| self.fits(general, wanted, found))
            }
            (Type::Function(from, to), Type::Function(wanted_from, wanted_to)) => {
                self.fits(from, wanted_from, found) && self.fits(to, wanted_to, found)
            }
            _ => general == wanted,
        }
    }

    pub fn call_local(&mut self, of: &Type, size: usize) -> Option<Expr> {
        let options = self.scope.iter().rev().filter_map(|(function, signature)| {
            let (count, _) = applications(signature).find(|(_, rest)| *rest == of)?;
            (count > 0 || matches!(function, Expr::Apply(..)))
                .then(|| (function.clone(), signature.clone(), count))
        });
        let (function, signature, count) = self.choices.pick_if_any(&Vec::from_iter(options))?;
        let arguments = parameters(&signature, count)
            .into_iter()
            .map(|parameter| self.expression(parameter, (size - 1) / count));
        Some(function.apply(arguments.collect()))
    }

    pub fn call_library(
        &mut self,
        of: &Type,
        size: usize,
        is_allowed: impl Fn(&str) -> bool,
    ) -> Option<Expr> {
        let mut signatures = &self.library.signatures[..];
        if !self.features.has_streams {
            signatures = &signatures[..self.library.finite_count];
        }
        let allowed = signatures.iter().filter(|(name, _)| is_allowed(name));
        self.call_one_of(allowed, of, size)
    }

    pub fn call_one_of<'s>(
        &mut self,
        functions: impl Iterator<Item = &'s (Name, Type)>,
        of: &Type,
        size: usize,
    ) -> Option<Expr> {
        // Functions such as `head` fit every type, and would crowd out the others.
        let allows_any_result = self.choices.percent(40);
        let (mut options, mut found) = (Vec::new(), Vec::new());
        for (name, signature) in functions {
            for (count, rest) in applications(signature) {
                found.clear();
                if (allows_any_result || !matches!(rest, Type::Variable('a'..='c')))
                    && self.fits(rest, of, &mut found)
                {
                    options.push((name, signature, count, rest));
                }
            }
        }
        let (name, signature, count, rest) = self.choices.pick_if_any(&options)?;
        found.clear();
        self.fits(rest, of, &mut found);
        let parameters = parameters(signature, count);
        for parameter in parameters.iter().rev() {
            let (mut extended, in_scope) = (found.clone(), self.any_type());
            if self.fits(parameter, &in_scope, &mut extended) {
                found = extended;
            }
        }
        while let Some(letter) = unbound_variable(signature, &found) {
            found.push((letter, self.type_in_class(letter)));
        }
        let arguments = parameters.iter().map(|parameter| {
            // An uneven split gives some deep arguments.
            let share = (size - 1).div_ceil(count) + self.choices.below(2);
            self.expression(&parameter.substitute(&found), share.min(size - 1))
        });
        let call = Expr::call(name, Vec::from_iter(arguments));
        Some(if matches!(of, Type::Data(..)) {
            call
        } else {
            call.typed(of)
        })
    }
}
