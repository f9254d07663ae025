//! Makes an expression of a given type, with roughly a given number of nodes.

use super::Generator;
use crate::syntax::*;

#[derive(Clone, Copy)]
enum Form {
    Leaf,
    Local,
    Own,
    Library,
    Operator,
    Build,
    If,
    Case,
    Let,
    Comprehension,
    Update,
    Knot,
}

const COMPARISONS: &[&str] = &[
    "==", "/=", "<", "<=", ">", ">=", "==", "<", "&&", "||", "&&", "||", "not",
];
const ARITHMETIC: &[&str] = &[
    "+",
    "+",
    "+",
    "-",
    "-",
    "*",
    "*",
    "div",
    "mod",
    "quot",
    "rem",
    "max",
    "min",
    "sum",
    "length",
    "fromIntegral",
];
const LIST_OPERATORS: &[&str] = &["filter", "filter", "map", "++", "take"];

impl Generator<'_> {
    pub fn expression(&mut self, of: &Type, size: usize) -> Expr {
        let made = self.part(|this| {
            // Not every form has an expression of every type.
            (0..3)
                .find_map(|_| this.attempt(of, size))
                .unwrap_or_else(|| this.leaf(of))
        });
        made.unwrap_or_else(|| self.literal(of, 0))
    }

    fn attempt(&mut self, of: &Type, size: usize) -> Option<Expr> {
        let is_list = usize::from(of.inside("List").is_some());
        let (is_large, is_function) = (usize::from(size > 3), matches!(of, Type::Function(..)));
        let form = match size {
            _ if of.inside("Stream").is_some() && size > 0 => {
                self.choices
                    .weighted(&[(5, Form::Library), (1, Form::Knot), (1, Form::If)])
            }
            0 | 1 if !is_function => Form::Leaf,
            0 | 1 => self.choices.pick(&[Form::Build, Form::Build, Form::Leaf]),
            _ => self.choices.weighted(&[
                (4 - 3 * is_large, Form::Leaf),
                (8, Form::Local),
                (8, Form::Own),
                (10, Form::Library),
                (14, Form::Operator),
                (if is_function { 30 } else { 6 }, Form::Build),
                (4, Form::If),
                (6 * is_large, Form::Case),
                (3 * is_large, Form::Let),
                (8 * is_list, Form::Comprehension),
                (2, Form::Update),
            ]),
        };
        match form {
            Form::Leaf => Some(self.leaf(of)),
            Form::Local => self.call_local(of, size),
            Form::Own => self.call_one_of(self.globals.clone().iter(), of, size),
            Form::Library => self.call_library(of, size, |_| true),
            Form::Operator => {
                let name = self.choices.pick(match of {
                    Type::Number(_) => ARITHMETIC,
                    _ if is_list == 1 => LIST_OPERATORS,
                    _ => COMPARISONS,
                });
                self.call_library(of, size, |candidate| candidate == name)
            }
            Form::Build => self.build(of, size),
            Form::If => {
                Some(Expr::If(Box::new([&Type::bool(), of, of].map(|part| {
                    self.expression(part, size.div_ceil(3).min(size - 1))
                }))))
            }
            Form::Case => {
                let subject_type = self.any_type();
                let subject = self.expression(&subject_type, size / 4);
                Some(Expr::Case(
                    Box::new(subject),
                    self.clauses(&[subject_type], of, size),
                ))
            }
            Form::Let => Some(self.scoped(|this| {
                let bindings = vec![this.binding(size / 2)];
                Expr::Let(bindings, Box::new(this.expression(of, size / 2 + 1)))
            })),
            Form::Comprehension => Some(self.comprehension(of.inside("List")?, size)),
            Form::Knot => Some(self.scoped(|this| this.knot(of, size))),
            Form::Update => {
                let fields = self
                    .constructors(of)
                    .into_iter()
                    .flat_map(|constructor| constructor.fields);
                let field = self.choices.pick_if_any(&Vec::from_iter(
                    fields.filter(|field| field.label.is_some()),
                ))?;
                let [record, value] =
                    [of, &field.content].map(|part| Box::new(self.expression(part, size / 2)));
                Some(Expr::Update(record, field.label?, value))
            }
        }
    }

    fn leaf(&mut self, of: &Type) -> Expr {
        if self.features.is_partial && self.choices.percent(5) {
            return Expr::name("undefined").typed(of);
        }
        let fitting = self.scope.iter().rev().filter(|(_, actual)| actual == of);
        let variables: Vec<Expr> = fitting.map(|(variable, _)| variable.clone()).collect();
        let chance = if matches!(of, Type::Number(_)) {
            70
        } else {
            88
        };
        if !self.choices.percent(chance) {
            self.literal(of, 2)
        } else if !variables.is_empty() {
            self.choices.pick(&variables)
        } else if *of == Type::bool() {
            // A constant condition would leave half of the program unused.
            let compared = self.type_in_class('o');
            let operands = if compared == *of {
                [self.literal(of, 1), self.literal(of, 1)]
            } else {
                [self.leaf(&compared), self.literal(&compared, 2)]
            };
            Expr::call(self.choices.pick(&["<", "==", ">=", "/="]), operands)
        } else {
            self.literal(of, 2)
        }
    }

    fn build(&mut self, of: &Type, size: usize) -> Option<Expr> {
        match of {
            Type::Function(parameter, result) => Some(self.scoped(|this| {
                let pattern = if this.features.is_partial && this.choices.percent(10) {
                    this.pattern(parameter, 1)
                } else {
                    this.spread(parameter)
                };
                Expr::Lambda(
                    vec![pattern],
                    Box::new(this.expression(result, size.max(1))),
                )
                .typed(of)
            })),
            _ if let Some(element) = of.inside("List")
                && self.choices.percent(60) =>
            {
                let count = 1 + self.choices.below(3);
                Some(Expr::List(
                    (0..count)
                        .map(|_| self.expression(element, size / (count + 1)))
                        .collect(),
                ))
            }
            _ => {
                let mut constructors = self.constructors(of);
                constructors.retain(|constructor| !constructor.fields.is_empty());
                let constructor = self.choices.pick_if_any(&constructors)?;
                let share = (size - 1) / constructor.fields.len();
                Some(self.construct(of, &constructor, |this, field| {
                    this.expression(field, share)
                }))
            }
        }
    }

    /// An endless list that is defined by itself.
    fn knot(&mut self, of: &Type, size: usize) -> Expr {
        let element = of.inside("Stream").unwrap();
        let first = self.expression(element, size / 3);
        let step = self.expression(
            &Type::function(&[element.clone(), element.clone()], element.clone()),
            size / 2,
        );
        let name = self.variable(of);
        let rest = Expr::call(
            "zipWith",
            [
                step,
                Expr::Name(name.clone()),
                self.expression(of, size / 3),
            ],
        );
        let clauses = vec![Clause::plain(Vec::new(), Expr::call(":", [first, rest]))];
        let binding = Binding::Function(Function {
            name: name.clone(),
            signature: of.clone(),
            clauses,
        });
        Expr::Let(vec![binding], Box::new(Expr::Name(name)))
    }

    fn comprehension(&mut self, element: &Type, size: usize) -> Expr {
        self.scoped(|this| {
            let mut qualifiers = vec![this.generator(size / 3)];
            qualifiers.extend(this.up_to(2, |this| match this.choices.below(5) {
                0..3 => Qualifier::Test(this.expression(&Type::bool(), size / 3 + 1)),
                3 => this.generator(size / 4),
                _ => Qualifier::Let(this.binding(size / 4)),
            }));
            Expr::Comprehension(Box::new(this.expression(element, size / 3)), qualifiers)
        })
    }

    fn generator(&mut self, size: usize) -> Qualifier {
        let chosen = self.any_type();
        let element = chosen.inside("List").unwrap_or(&chosen);
        let source = self.expression(&Type::data("List", [element.clone()]), size + 1);
        let pattern = if self.choices.percent(25) {
            self.pattern(element, 1)
        } else {
            self.spread(element)
        };
        Qualifier::Draw(pattern, source)
    }
}
