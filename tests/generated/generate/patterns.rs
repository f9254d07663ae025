//! Makes patterns, guards and clauses. A pattern's variables stay in scope for the caller.

use super::Generator;
use crate::syntax::*;

impl Generator<'_> {
    /// A pattern that cannot fail, and names the parts of pairs and records.
    pub fn spread(&mut self, of: &Type) -> Pattern {
        match &self.constructors(of)[..] {
            [only] if self.choices.percent(85) => {
                let fields = only.fields.iter().map(|field| self.spread(&field.content));
                Pattern::Constructor(only.name.clone(), fields.collect())
            }
            _ => Pattern::Variable(self.variable(of)),
        }
    }

    pub fn pattern(&mut self, of: &Type, depth: usize) -> Pattern {
        let is_inspected = depth > 0 && (self.is_in_class('o', of) || matches!(of, Type::Data(..)));
        let inspects = usize::from(is_inspected);
        let weights = [
            (4, "variable"),
            (1, "wildcard"),
            (12 * inspects, "shape"),
            (inspects, "as"),
            (inspects, "lazy"),
            (inspects, "bang"),
        ];
        match (self.choices.weighted(&weights), of) {
            ("wildcard", _) => Pattern::Wildcard,
            ("as", _) => Pattern::As(self.variable(of), Box::new(self.pattern(of, depth))),
            ("lazy", _) => Pattern::Lazy(Box::new(self.pattern(of, depth))),
            ("bang", _) => Pattern::Bang(Box::new(self.pattern(of, depth))),
            ("shape", Type::Number(numeric)) => Pattern::Number(self.number(*numeric)),
            // An endless list has no constructors to match on.
            ("shape", _)
                if let Some(constructor) = self.choices.pick_if_any(&self.constructors(of)) =>
            {
                self.constructor_pattern(&constructor, depth - 1)
            }
            _ => Pattern::Variable(self.variable(of)),
        }
    }

    pub fn constructor_pattern(&mut self, constructor: &Constructor, depth: usize) -> Pattern {
        let patterns: Vec<Pattern> = constructor
            .fields
            .iter()
            .map(|field| self.pattern(&field.content, depth))
            .collect();
        let labels: Vec<Name> = constructor
            .fields
            .iter()
            .filter_map(|field| field.label.clone())
            .collect();
        if !labels.is_empty() && self.choices.percent(50) {
            Pattern::Record(
                constructor.name.clone(),
                labels.into_iter().zip(patterns).collect(),
            )
        } else {
            Pattern::Constructor(constructor.name.clone(), patterns)
        }
    }

    /// Clauses that may overlap and fall through, mostly with a last one that catches everything.
    pub fn clauses(&mut self, parameters: &[Type], result: &Type, size: usize) -> Vec<Clause> {
        let share = size / 3 + 1;
        let mut clauses = self.up_to(3, |this| {
            this.scoped(|this| {
                let patterns = parameters
                    .iter()
                    .map(|parameter| this.pattern(parameter, 2))
                    .collect();
                this.clause(patterns, result, share, true)
            })
        });
        if clauses.is_empty() || !(self.features.is_partial && self.choices.percent(20)) {
            clauses.push(self.scoped(|this| {
                let patterns = parameters
                    .iter()
                    .map(|parameter| this.spread(parameter))
                    .collect();
                this.clause(patterns, result, share, false)
            }));
        }
        clauses
    }

    pub fn clause(
        &mut self,
        patterns: Vec<Pattern>,
        result: &Type,
        size: usize,
        may_fail: bool,
    ) -> Clause {
        let bindings =
            Vec::from_iter((size > 2 && self.choices.percent(15)).then(|| self.binding(size - 1)));
        let mut bodies = Vec::new();
        if self.choices.percent(35) {
            bodies = self.up_to(2, |this| {
                this.scoped(|this| {
                    let mut guards = vec![this.guard(size / 2 + 1)];
                    guards.extend(this.choices.percent(25).then(|| this.guard(size / 2)));
                    (guards, this.expression(result, size / 2 + 1))
                })
            });
        }
        if bodies.is_empty() {
            bodies.push((Vec::new(), self.expression(result, size)));
        } else if !may_fail {
            bodies.push((
                vec![Qualifier::Test(Expr::name("True"))],
                self.expression(result, size),
            ));
        }
        Clause {
            patterns,
            bodies,
            bindings,
        }
    }

    fn guard(&mut self, size: usize) -> Qualifier {
        if self.choices.percent(25) {
            let subject = self.any_type();
            let source = self.expression(&subject, size);
            Qualifier::Draw(self.pattern(&subject, 2), source)
        } else {
            Qualifier::Test(self.expression(&Type::bool(), size))
        }
    }
}
