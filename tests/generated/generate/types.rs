//! Declares data types, and chooses types and literals of them.

use super::Generator;
use crate::syntax::*;

/// Powers of two near which some representation of numbers changes.
const EDGES: [u32; 12] = [4, 6, 8, 16, 31, 32, 58, 59, 60, 62, 63, 64];

/// So many constructors that the results of a match on them are merged in one step.
pub const WIDE: usize = 36;

impl Generator<'_> {
    pub fn constructors(&self, of: &Type) -> Vec<Constructor> {
        self.library.constructors(&self.program.types, of)
    }

    pub fn number_type(&mut self) -> Type {
        Type::Number(self.choices.pick(&self.features.numerics))
    }

    fn own_types(&self) -> Vec<Type> {
        self.program
            .types
            .iter()
            .map(|data| Type::data(&data.name, []))
            .collect()
    }

    /// A type without functions or variables.
    pub fn plain_type(&mut self, depth: usize) -> Type {
        let nested = depth.min(1);
        let own = 4 * self.program.types.len().min(1);
        let weights = [
            (3, "Bool"),
            (6, "number"),
            (own, "own"),
            (6 * nested, "List"),
            (nested, "Maybe"),
            (nested, "Pair"),
            (nested, "Either"),
        ];
        match self.choices.weighted(&weights) {
            "Bool" => Type::bool(),
            "number" => self.number_type(),
            "own" => self.choices.pick(&self.own_types()),
            name @ ("List" | "Maybe") => Type::data(name, [self.plain_type(depth - 1)]),
            name => Type::data(
                name,
                [self.plain_type(depth - 1), self.plain_type(depth - 1)],
            ),
        }
    }

    /// Mostly the type of something in scope, so that it gets used.
    pub fn any_type(&mut self) -> Type {
        match self
            .choices
            .weighted(&[(12, "scope"), (5, "plain"), (1, "function"), (1, "wrapped")])
        {
            "scope" if !self.scope.is_empty() => {
                let from_the_end = self.choices.below(self.scope.len());
                self.scope[self.scope.len() - 1 - from_the_end].1.clone()
            }
            "function" => Type::function(&[self.any_type()], self.plain_type(0)),
            "wrapped" => Type::data(self.choices.pick(&["List", "Maybe"]), [self.any_type()]),
            _ => self.plain_type(1),
        }
    }

    /// Whether a type is in the class that a variable's letter stands for.
    pub fn is_in_class(&self, letter: char, candidate: &Type) -> bool {
        match (letter, candidate) {
            (_, Type::Data(name, _)) if &**name == "Stream" => false,
            ('o' | 'p', _) => !candidate.contains(&|part| matches!(part, Type::Function(..))),
            ('n' | 'm', _) => matches!(candidate, Type::Number(_)),
            ('e', Type::Data(name, _)) => self
                .library
                .data_type(&self.program.types, name)
                .is_some_and(|data| data.is_enumeration() && data.order.is_none()),
            ('e', _) => false,
            ('s', _) if let Some(element) = candidate.inside("List") => {
                self.scored
                    .contains(&Type::data("List", [Type::Variable('s')]))
                    && self.is_in_class('s', element)
            }
            ('s', _) => self.scored.contains(candidate),
            _ => true,
        }
    }

    pub fn type_in_class(&mut self, letter: char) -> Type {
        let candidate = self.any_type();
        match letter {
            _ if self.is_in_class(letter, &candidate) => candidate,
            'n' | 'm' => self.number_type(),
            _ => Type::bool(),
        }
    }

    pub fn declare_type(&mut self) {
        let name = self.fresh("T");
        let own = Type::data(&name, []);
        let form = self.choices.pick(&[
            "enumeration",
            "sum",
            "sum",
            "recursive",
            "recursive",
            "record",
            "newtype",
        ]);
        let is_newtype = form == "newtype";
        let count = match form {
            "enumeration" => self.choices.pick(&[1, 2, 3, 3, 4, 5, WIDE]),
            "record" | "newtype" => 1,
            _ => self.choices.pick(&[2, 2, 3]),
        };
        let mut constructors = Vec::new();
        for index in 0..count {
            let mut contents = match form {
                "enumeration" => Vec::new(),
                "newtype" => vec![self.plain_type(1)],
                "record" => vec![self.plain_type(0), self.plain_type(1)],
                "recursive" => self.up_to(1, |this| this.plain_type(0)),
                _ => self.up_to(2, |this| this.plain_type(0)),
            };
            if form == "recursive" && index > 0 {
                for _ in 0..self.choices.pick(&[1, 1, 2]) {
                    contents.insert(self.choices.below(contents.len() + 1), own.clone());
                }
            }
            let has_labels = form == "record" || self.choices.percent(15);
            let fields = contents.into_iter().map(|content| Field {
                content,
                is_strict: !is_newtype && self.choices.percent(15),
                label: has_labels.then(|| self.fresh("field")),
            });
            constructors.push(Constructor {
                fields: fields.collect(),
                name: self.fresh("C"),
            });
        }
        // The key is made before the type can be chosen, so that it cannot use the order that it defines.
        let order = self
            .choices
            .percent(20)
            .then(|| self.key_order(&own, &constructors));
        for field in constructors
            .iter()
            .flat_map(|constructor| &constructor.fields)
        {
            let selector = Type::function(std::slice::from_ref(&own), field.content.clone());
            self.globals
                .extend(field.label.clone().map(|label| (label, selector)));
        }
        self.program.types.push(DataType {
            name,
            constructors,
            is_newtype,
            order,
        });
    }

    fn key_order(&mut self, own: &Type, constructors: &[Constructor]) -> KeyOrder {
        let (key, result) = (self.fresh("key"), self.plain_type(1));
        let clauses = constructors
            .iter()
            .map(|constructor| {
                self.scoped(|this| {
                    let fields = constructor.fields.iter().map(|field| {
                        if field.content == *own {
                            Pattern::Wildcard
                        } else {
                            Pattern::Variable(this.variable(&field.content))
                        }
                    });
                    let pattern = Pattern::Constructor(constructor.name.clone(), fields.collect());
                    Clause::plain(vec![pattern], this.expression(&result, 2))
                })
            })
            .collect();
        let signature = Type::function(std::slice::from_ref(own), result);
        self.program.functions.push(Function {
            name: key.clone(),
            signature,
            clauses,
        });
        KeyOrder {
            key,
            method: self.choices.pick(&["compare", "(<=)"]),
        }
    }

    pub fn declare_class(&mut self) {
        let variable = Type::Variable('s');
        let default = self.method(&variable);
        let mut instances = Vec::new();
        for head in [Type::bool(), self.number_type()]
            .into_iter()
            .chain(self.own_types())
        {
            instances.push((
                head.clone(),
                self.choices.percent(80).then(|| self.method(&head)),
            ));
            if self.scored.is_empty() {
                self.globals
                    .push(("score".into(), default.signature.clone()));
            }
            self.scored.push(head);
        }
        self.scored.push(variable.clone());
        let list = Type::data("List", [variable]);
        instances.push((list.clone(), Some(self.method(&list))));
        self.scored.push(list);
        self.program.class = Some(Class { default, instances });
    }

    fn method(&mut self, head: &Type) -> Function {
        let clause = self.scoped(|this| {
            let pattern = Pattern::Bang(Box::new(Pattern::Variable(this.variable(head))));
            Clause::plain(vec![pattern], this.expression(&INT, 5))
        });
        Function {
            name: "score".into(),
            signature: Type::function(std::slice::from_ref(head), INT),
            clauses: vec![clause],
        }
    }

    pub fn number(&mut self, numeric: Numeric) -> i128 {
        let mut number = self.choices.pick(&[0, 1, 2, 3, -1, 1, 2, -2, 4, 5, -3, 7]);
        if self.choices.percent(self.features.edges) {
            number += self.choices.pick(&[1, -1]) * (1 << self.choices.pick(&EDGES)) - 1;
        }
        match numeric {
            Numeric::Int => number.clamp(i64::MIN.into(), i64::MAX.into()),
            Numeric::Integer => number,
            Numeric::Nat => number.abs(),
        }
    }

    /// A value without variables, as far as the type has one. At depth 0 it is the simplest.
    pub fn literal(&mut self, of: &Type, depth: usize) -> Expr {
        match of {
            Type::Number(numeric) => {
                Expr::Number(if depth == 0 { 0 } else { self.number(*numeric) }, *numeric)
            }
            Type::Function(_, result) => Expr::Lambda(
                vec![Pattern::Wildcard],
                Box::new(self.literal(result, depth)),
            )
            .typed(of),
            Type::Variable(_) => match self.scope.iter().find(|(_, actual)| actual == of) {
                Some((variable, _)) => variable.clone(),
                None => Expr::name("undefined").typed(of),
            },
            _ if let Some(element) = of.inside("Stream") => {
                Expr::call("repeat", [self.literal(element, depth)])
            }
            _ if depth > 0
                && let Some(element) = of.inside("List") =>
            {
                Expr::List(self.up_to(3, |this| this.literal(element, depth))).typed(of)
            }
            Type::Data(..) => {
                let constructors = self.constructors(of);
                let index = if depth == 0 {
                    0
                } else {
                    self.choices.below(constructors.len())
                };
                self.construct(of, &constructors[index], |this, field| {
                    this.literal(field, depth - usize::from(field == of))
                })
            }
        }
    }

    pub fn construct(
        &mut self,
        of: &Type,
        constructor: &Constructor,
        mut make: impl FnMut(&mut Self, &Type) -> Expr,
    ) -> Expr {
        let fields: Vec<Expr> = constructor
            .fields
            .iter()
            .map(|field| make(self, &field.content))
            .collect();
        let value = Expr::call(&constructor.name, fields);
        let is_ambiguous = ["[]", "Nothing", "Left", "Right"].contains(&&*constructor.name);
        if is_ambiguous { value.typed(of) } else { value }
    }
}
