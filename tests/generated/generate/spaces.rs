//! Makes the space of the unknown: an allocator, a depth, or a whole type that the constraint bounds.

use super::Generator;
use crate::syntax::*;

/// A depth at which numbers are binary, and far too many to list.
const WIDE: u32 = 1_000_000;

fn int(number: usize) -> Expr {
    Expr::Number(number as i128, Numeric::Int)
}

fn combine(constructor: &Constructor, fields: Vec<Expr>) -> Expr {
    let mut fields = fields.into_iter();
    let name = Expr::Name(constructor.name.clone());
    match fields.next() {
        None => Expr::call("pure", [name]),
        Some(first) => fields.fold(Expr::call("<$>", [name, first]), |partial, field| {
            Expr::call("<*>", [partial, field])
        }),
    }
}

fn joined(operator: &str, unit: &str, operands: Vec<Expr>) -> Expr {
    operands
        .into_iter()
        .reduce(|left, right| Expr::call(operator, [left, right]))
        .unwrap_or_else(|| Expr::name(unit))
}

impl Generator<'_> {
    /// The candidates, and any test by which the constraint must keep `subject` among them.
    pub fn space(&mut self, of: &Type, subject: &Expr) -> (Expr, Option<Expr>) {
        let can_be_wide = self.features.edges == 0 && !self.is_recursive(of);
        let depth = 1 + self.choices.below(3) as u32;
        let spaces = [
            (12, Space::Allocator),
            (2, Space::Depth(depth)),
            (4, Space::WholeType),
            (2 * usize::from(can_be_wide), Space::Depth(WIDE)),
        ];
        self.program.space = self.choices.weighted(&spaces);
        match self.program.space {
            Space::Allocator => (self.allocator(of, 2), None),
            Space::Depth(depth) if depth < WIDE => (Expr::Every(of.clone(), Some(depth)), None),
            _ => {
                let (candidates, bound) = self.bounded(of, subject.clone(), 2);
                (candidates, Some(bound))
            }
        }
    }

    fn has_part(&self, of: &Type, test: &impl Fn(&Type, &Type) -> bool) -> bool {
        let mut fields = self
            .constructors(of)
            .into_iter()
            .flat_map(|constructor| constructor.fields);
        fields.any(|field| {
            test(of, &field.content) || field.content != *of && self.has_part(&field.content, test)
        })
    }

    fn is_recursive(&self, of: &Type) -> bool {
        self.has_part(of, &|whole, part| whole == part)
    }

    fn is_finite(&self, of: &Type) -> bool {
        matches!(of, Type::Data(..))
            && !self.has_part(of, &|whole, part| {
                whole == part || matches!(part, Type::Number(_))
            })
    }

    fn interval(&mut self, numeric: Numeric) -> [Expr; 2] {
        let width = self.choices.pick(&[1, 2, 2, 3, 3, 4, 6, 9, 17, 40, 130]);
        let mut low = self.number(numeric) - self.choices.pick(&[0, width / 2]);
        match numeric {
            Numeric::Int => low = low.clamp(i64::MIN.into(), i128::from(i64::MAX) - width),
            Numeric::Nat => low = low.max(0),
            Numeric::Integer => {}
        }
        [low, low + width].map(|end| Expr::Number(end, numeric))
    }

    pub fn allocator(&mut self, of: &Type, depth: usize) -> Expr {
        let nested = depth.min(1);
        let forms = [
            (16, "shape"),
            (2, "oneOf"),
            (1, "every"),
            (2 * nested, "union"),
            (nested, "map"),
            (2 * nested, "do"),
        ];
        let made = match self.choices.weighted(&forms) {
            "shape" => self.by_shape(of, depth),
            "oneOf" => Expr::call(
                "oneOf",
                [Expr::List(
                    (0..2 + self.choices.below(4))
                        .map(|_| self.expression(of, 1))
                        .collect(),
                )],
            ),
            "every" => Expr::Every(
                of.clone(),
                (!self.is_finite(of)).then(|| self.choices.below(3) as u32),
            ),
            "union" => Expr::call(
                "<|>",
                [self.allocator(of, depth - 1), self.allocator(of, depth - 1)],
            ),
            "map" => {
                let source = self.plain_type(1);
                Expr::call(
                    "<$>",
                    [
                        self.expression(
                            &Type::function(std::slice::from_ref(&source), of.clone()),
                            4,
                        ),
                        self.allocator(&source, depth - 1),
                    ],
                )
            }
            _ => self.scoped(|this| this.monadic(of, depth - 1)),
        };
        made.typed(&Type::data("Allocator", [of.clone()]))
    }

    fn monadic(&mut self, of: &Type, depth: usize) -> Expr {
        let first = self.plain_type(0);
        let source = self.allocator(&first, depth);
        let mut statements = vec![Qualifier::Draw(self.pattern(&first, 1), source)];
        let source = self.allocator(of, depth);
        let result = self.variable(of);
        statements.push(Qualifier::Draw(Pattern::Variable(result.clone()), source));
        statements.extend(self.up_to(1, |this| Qualifier::Test(this.expression(&Type::bool(), 3))));
        Expr::Do(Box::new(Expr::Name(result)), statements)
    }

    /// The usual bound, or one that depends on the parameter or on an earlier draw.
    fn dependent(&mut self, usual: Expr, of: &Type) -> Expr {
        if self.choices.percent(20) {
            Expr::call("min", [usual, self.expression(of, 2)])
        } else {
            usual
        }
    }

    fn by_shape(&mut self, of: &Type, depth: usize) -> Expr {
        if let Type::Number(numeric) = *of {
            let [low, high] = self.interval(numeric);
            return Expr::call("between", [low, self.dependent(high, of)]);
        }
        if let Some(element) = of.inside("List") {
            let spare = 2 * usize::from(*element == Type::bool());
            let length = int(self.choices.pick(&[1, 2, 2, 3, 3 + spare, 4 + spare]));
            return Expr::call(
                self.choices.pick(&["listOf", "listUpTo"]),
                [
                    self.dependent(length, &INT),
                    self.allocator(element, depth.min(1)),
                ],
            );
        }
        let mut alternatives = Vec::new();
        for constructor in self.constructors_at(of, depth) {
            let fields = constructor.fields.iter().map(|field| {
                self.allocator(&field.content, depth - usize::from(field.content == *of))
            });
            alternatives.push(combine(&constructor, fields.collect()));
        }
        joined("<|>", "empty", alternatives)
    }

    fn constructors_at(&self, of: &Type, depth: usize) -> Vec<Constructor> {
        let mut constructors = self.constructors(of);
        constructors.retain(|constructor| {
            depth > 0 || constructor.fields.iter().all(|field| field.content != *of)
        });
        constructors
    }

    /// An allocator, and a test that holds of just its values.
    fn bounded(&mut self, of: &Type, subject: Expr, depth: usize) -> (Expr, Expr) {
        if let Type::Number(numeric) = *of {
            let [low, high] = self.interval(numeric);
            let tests = [
                Expr::call("<=", [low.clone(), subject.clone()]),
                Expr::call("<=", [subject, high.clone()]),
            ];
            return (Expr::call("between", [low, high]), Expr::call("&&", tests));
        }
        if let Some(element) = of.inside("List") {
            let (name, length) = (self.fresh("b"), int(1 + self.choices.below(3)));
            let (elements, test) = self.bounded(element, Expr::Name(name.clone()), depth.min(1));
            let is_short = match self.choices.below(2) {
                0 => Expr::call(
                    "<=",
                    [Expr::call("length", [subject.clone()]), length.clone()],
                ),
                _ => Expr::call(
                    "null",
                    [Expr::call("drop", [length.clone(), subject.clone()])],
                ),
            };
            let all = Expr::call(
                "all",
                [
                    Expr::Lambda(vec![Pattern::Variable(name)], Box::new(test)),
                    subject,
                ],
            );
            return (
                Expr::call("listUpTo", [length, elements]),
                Expr::call("&&", [is_short, all]),
            );
        }
        let (mut alternatives, mut clauses) = (Vec::new(), Vec::new());
        for constructor in self.constructors_at(of, depth) {
            let names: Vec<Name> = constructor.fields.iter().map(|_| self.fresh("b")).collect();
            let parts = names.iter().zip(&constructor.fields).map(|(name, field)| {
                self.bounded(
                    &field.content,
                    Expr::Name(name.clone()),
                    depth - usize::from(field.content == *of),
                )
            });
            let (fields, tests) = parts.unzip();
            alternatives.push(combine(&constructor, fields));
            let pattern = Pattern::Constructor(
                constructor.name,
                names.into_iter().map(Pattern::Variable).collect(),
            );
            clauses.push(Clause::plain(vec![pattern], joined("&&", "True", tests)));
        }
        clauses.push(Clause::plain(vec![Pattern::Wildcard], Expr::name("False")));
        (
            joined("<|>", "empty", alternatives),
            Expr::Case(Box::new(subject), clauses),
        )
    }
}
