//! Makes top-level and local definitions. Each recursion ends, though often not structurally.

use super::Generator;
use super::types::WIDE;
use crate::syntax::*;

impl Generator<'_> {
    pub fn declare_function(&mut self) {
        let mut first = self.plain_type(1);
        if self.choices.percent(15) {
            let variable = Type::Variable(if self.scored.is_empty() { 'o' } else { 's' });
            first = Type::data("Pair", [variable.clone(), Type::data("List", [variable])]);
        }
        let function = self.function(first, 10);
        self.globals
            .push((function.name.clone(), function.signature.clone()));
        self.program.functions.push(function);
    }

    /// A lazy value, a lazy pattern or a function, which is then in scope.
    pub fn binding(&mut self, size: usize) -> Binding {
        let bound = self.any_type();
        let function = match self.choices.below(4) {
            0 | 1 => Function {
                name: self.fresh("v"),
                clauses: vec![Clause::plain(Vec::new(), self.expression(&bound, size))],
                signature: bound,
            },
            2 if size > 3 => self.function(bound, size - 1),
            _ => {
                let value = self.expression(&bound, size);
                let pattern = match self.choices.pick_if_any(&self.constructors(&bound)) {
                    Some(constructor) if self.features.is_partial => {
                        self.constructor_pattern(&constructor, 1)
                    }
                    _ => self.spread(&bound),
                };
                return Binding::Pattern(pattern, value);
            }
        };
        self.scope.push((
            Expr::Name(function.name.clone()),
            function.signature.clone(),
        ));
        Binding::Function(function)
    }

    fn function(&mut self, first: Type, size: usize) -> Function {
        let name = self.fresh("f");
        let mut parameters = vec![first];
        // Calls with more than eight arguments take another path.
        let most = self.choices.weighted(&[(15, 2), (1, 10)]);
        parameters.extend(self.up_to(most, Generator::any_type));
        let result = if self.choices.percent(40) {
            Type::bool()
        } else {
            self.any_type()
        };
        let is_recursive = self.constructors(&parameters[0]).iter().any(|constructor| {
            constructor
                .fields
                .iter()
                .any(|field| field.content == parameters[0])
        });
        let mut function = Function {
            name,
            signature: Type::function(&parameters, result.clone()),
            clauses: Vec::new(),
        };
        let recursion = Recursion {
            name: &function.name,
            parameters: &parameters,
            result: &result,
            size,
        };
        function.clauses = match parameters[0] {
            _ if is_recursive && self.choices.percent(80) => self.on_structure(&recursion),
            _ if self.constructors(&parameters[0]).len() == WIDE && self.choices.percent(50) => {
                self.on_structure(&recursion)
            }
            Type::Number(numeric) if self.choices.percent(60) => {
                vec![self.scoped(|this| this.on_number(&recursion, numeric))]
            }
            _ => self.clauses(&parameters, &result, size),
        };
        function
    }

    fn other_patterns(&mut self, first: Pattern, recursion: &Recursion) -> Vec<Pattern> {
        let others = recursion.parameters[1..]
            .iter()
            .map(|parameter| self.spread(parameter));
        std::iter::once(first).chain(others).collect()
    }

    /// A body that may, and mostly does, call the function again on these smaller arguments.
    fn recurring(&mut self, recursion: &Recursion, smaller: Vec<Expr>) -> Expr {
        let Recursion {
            name,
            parameters,
            result,
            size,
        } = *recursion;
        let mut calls = Vec::new();
        for argument in smaller {
            let partial = Expr::call(name, [argument]);
            let others = parameters[1..]
                .iter()
                .map(|parameter| self.expression(parameter, 3))
                .collect();
            calls.push(partial.clone().apply(others));
            self.scope
                .push((partial, Type::function(&parameters[1..], result.clone())));
        }
        self.scope
            .extend(calls.iter().map(|call| (call.clone(), result.clone())));
        let Some(call) = calls.pop() else {
            return self.expression(result, size / 3);
        };
        match self.choices.below(5) {
            0 => call,
            1 => Expr::If(Box::new([
                self.expression(&Type::bool(), 3),
                self.expression(result, size / 2),
                call,
            ])),
            _ => self.expression(result, size / 2 + 1),
        }
    }

    fn on_structure(&mut self, recursion: &Recursion) -> Vec<Clause> {
        let own = &recursion.parameters[0];
        let clause = |this: &mut Self, constructor: &Constructor| {
            let names: Vec<Name> = constructor
                .fields
                .iter()
                .map(|field| this.variable(&field.content))
                .collect();
            let parts = names
                .iter()
                .zip(&constructor.fields)
                .filter(|(_, field)| field.content == *own);
            let mut smaller: Vec<Expr> = parts.map(|(name, _)| Expr::Name(name.clone())).collect();
            let pattern = Pattern::Constructor(
                constructor.name.clone(),
                names.into_iter().map(Pattern::Variable).collect(),
            );
            let patterns = this.other_patterns(pattern, recursion);
            if let Some(element) = own.inside("List")
                && let Some(rest) = smaller.pop()
            {
                smaller.push(this.no_longer_than(rest, element));
            }
            Clause::plain(patterns, this.recurring(recursion, smaller))
        };
        self.constructors(own)
            .iter()
            .map(|constructor| self.scoped(|this| clause(this, constructor)))
            .collect()
    }

    fn no_longer_than(&mut self, list: Expr, element: &Type) -> Expr {
        let from_element =
            |result: &Type| Type::function(std::slice::from_ref(element), result.clone());
        match self.choices.weighted(&[
            (6, "id"),
            (1, "reverse"),
            (1, "drop"),
            (2, "filter"),
            (1, "map"),
        ]) {
            "id" => list,
            "reverse" => Expr::call("reverse", [list]),
            "drop" => Expr::call("drop", [self.expression(&INT, 1), list]),
            "filter" => Expr::call(
                "filter",
                [self.expression(&from_element(&Type::bool()), 3), list],
            ),
            _ => Expr::call("map", [self.expression(&from_element(element), 3), list]),
        }
    }

    fn on_number(&mut self, recursion: &Recursion, numeric: Numeric) -> Clause {
        let counter = self.variable(&Type::Number(numeric));
        let patterns = self.other_patterns(Pattern::Variable(counter.clone()), recursion);
        let with = |operator, number| {
            Expr::call(
                operator,
                [Expr::Name(counter.clone()), Expr::Number(number, numeric)],
            )
        };
        let (is_done, next) = match self.choices.below(5) {
            0 => (with("<=", 0), vec![with("-", 1)]),
            1 => (with("<", 2), vec![with("-", 2), with("-", 1)]),
            2 => (with("==", 0), vec![with("quot", 2)]),
            3 => (with(">", 4), vec![with("+", 1)]),
            _ => {
                let collatz = [
                    Expr::call("even", [Expr::Name(counter.clone())]),
                    with("div", 2),
                    Expr::call("succ", [with("*", 3)]),
                ];
                (with("<=", 1), vec![Expr::If(Box::new(collatz))])
            }
        };
        let base = (
            vec![Qualifier::Test(is_done)],
            self.expression(recursion.result, 2),
        );
        let step = (
            vec![Qualifier::Test(Expr::name("True"))],
            self.recurring(recursion, next),
        );
        Clause {
            patterns,
            bodies: vec![base, step],
            bindings: Vec::new(),
        }
    }
}

/// The function that is being defined.
struct Recursion<'a> {
    name: &'a str,
    parameters: &'a [Type],
    result: &'a Type,
    size: usize,
}
