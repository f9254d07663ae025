//! Makes a well-typed program from a tape of choices.
//!
//! Each program has only some of the features, so that those it has meet each other often.
//! Every expression's type follows from its own text, so nothing depends on defaulting.

mod calls;
mod expressions;
mod functions;
mod patterns;
mod spaces;
mod types;

use crate::choices::Choices;
use crate::reference::Library;
use crate::syntax::*;

struct Features {
    /// The chance, in percent, that a number is at the edge of some encoding.
    edges: usize,
    is_partial: bool,
    has_streams: bool,
    numerics: Vec<Numeric>,
}

struct Generator<'a> {
    choices: &'a mut Choices,
    library: &'a Library,
    features: Features,
    program: Program,
    /// The program's own functions and selectors, whose types may have variables.
    globals: Vec<(Name, Type)>,
    /// Variables, and recursive calls whose first argument is already chosen so that they end.
    scope: Vec<(Expr, Type)>,
    /// The types with an instance of `Score`.
    scored: Vec<Type>,
    name_count: usize,
}

pub fn program(library: &Library, choices: &mut Choices) -> Program {
    use Numeric::{Int, Integer, Nat};
    let features = Features {
        edges: choices.pick(&[0, 0, 0, 10, 40]),
        is_partial: choices.percent(50),
        has_streams: choices.percent(30),
        numerics: choices
            .pick(&[
                &[Int][..],
                &[Int, Integer],
                &[Integer],
                &[Nat],
                &[Int, Integer, Nat],
            ])
            .to_vec(),
    };
    let program = Program {
        types: Vec::new(),
        class: None,
        functions: Vec::new(),
        arguments: [INT, INT],
        is_graph: false,
        space: Space::Allocator,
        goal: Goal::All,
    };
    let mut generator = Generator {
        choices,
        library,
        features,
        program,
        globals: Vec::new(),
        scope: Vec::new(),
        scored: Vec::new(),
        name_count: 0,
    };
    generator.up_to(2, Generator::declare_type);
    if generator.choices.percent(15) {
        generator.part(Generator::declare_class);
    }
    generator.up_to(3, Generator::declare_function);
    generator.pose_problem();
    generator.program
}

impl Generator<'_> {
    fn fresh(&mut self, prefix: &str) -> Name {
        self.name_count += 1;
        format!("{prefix}{}", self.name_count).into()
    }

    /// Makes something that the shrinker may take out.
    fn part<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let start = self.choices.open_part()?;
        let made = make(self);
        self.choices.close_part(start);
        Some(made)
    }

    fn up_to<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.choices.below(most + 1))
            .filter_map(|_| self.part(&mut make))
            .collect()
    }

    /// Forgets afterwards whatever `make` brings into scope.
    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let made = make(self);
        self.scope.truncate(outer);
        made
    }

    fn variable(&mut self, of: &Type) -> Name {
        let name = self.fresh("x");
        self.scope.push((Expr::Name(name.clone()), of.clone()));
        name
    }

    fn define(&mut self, name: &str, signature: Type, clause: Clause) {
        self.program.functions.push(Function {
            name: name.into(),
            signature,
            clauses: vec![clause],
        });
    }

    fn pose_problem(&mut self) {
        let parameter = self.plain_type(1);
        let unknown = if self.choices.percent(50) {
            Type::data("Pair", [self.plain_type(1), self.plain_type(1)])
        } else {
            self.plain_type(2)
        };
        let mut values = vec![self.literal(&parameter, 2)];
        values.extend(self.up_to(2, |this| this.literal(&parameter, 2)));
        self.define(
            "parameters",
            Type::data("List", [parameter.clone()]),
            Clause::plain(Vec::new(), Expr::List(values)),
        );

        let known = Pattern::Variable(self.variable(&parameter));
        self.program.arguments = [parameter, unknown];
        if self.choices.percent(30) {
            self.pose_graph(known);
        } else {
            self.pose_search(known);
        }
    }

    /// Defines a function of the parameter, and of the unknown if there is a pattern for that too.
    fn define_on_arguments(
        &mut self,
        name: &str,
        patterns: Vec<Pattern>,
        result: Type,
        body: Expr,
    ) {
        let signature = Type::function(&self.program.arguments[..patterns.len()], result);
        self.define(name, signature, Clause::plain(patterns, body));
    }

    fn define_candidates(&mut self, known: &Pattern, candidates: Expr) {
        let allocator = Type::data("Allocator", [self.program.arguments[1].clone()]);
        self.define_on_arguments("candidates", vec![known.clone()], allocator, candidates);
    }

    /// Brings the unknown and its parts into scope.
    fn name_unknown(&mut self, subject: Name, of: &Type) -> Pattern {
        self.scope.push((Expr::Name(subject.clone()), of.clone()));
        Pattern::As(subject, Box::new(self.spread(of)))
    }

    /// The solutions show a whole abstract result under every assignment, and not just one bit of it.
    fn pose_graph(&mut self, known: Pattern) {
        let (from, subject) = (self.program.arguments[1].clone(), self.fresh("u"));
        let arguments = self.allocator(&from, 2);
        let pattern = self.name_unknown(subject.clone(), &from);
        let to = self.type_in_class('o');
        let size = self.choices.pick(&[6, 12, 20]);
        let pair = Expr::call(",", [Expr::Name(subject), self.expression(&to, size)]);
        let function = Expr::Lambda(vec![pattern], Box::new(pair));
        self.program.is_graph = true;
        self.program.arguments[1] = Type::data("Pair", [from, to]);
        self.define_candidates(&known, Expr::call("<$>", [function, arguments]));
        self.define_on_arguments(
            "constraint",
            vec![Pattern::Wildcard; 2],
            Type::bool(),
            Expr::name("True"),
        );
    }

    fn pose_search(&mut self, known: Pattern) {
        let (unknown, subject) = (self.program.arguments[1].clone(), self.fresh("u"));
        let (candidates, bound) = self.space(&unknown, &Expr::Name(subject.clone()));
        self.define_candidates(&known, candidates);

        let patterns = vec![known, self.name_unknown(subject, &unknown)];
        let size = self.choices.pick(&[6, 12, 20, 32]);
        let mut body = self.expression(&Type::bool(), size);
        if let Some(bound) = bound {
            let operands = if self.choices.percent(20) {
                [body, bound]
            } else {
                [bound, body]
            };
            body = Expr::call("&&", operands);
        }
        self.define_on_arguments("constraint", patterns.clone(), Type::bool(), body);

        self.program.goal =
            self.choices
                .weighted(&[(10, Goal::All), (1, Goal::Minimize), (1, Goal::Maximize)]);
        if self.program.goal != Goal::All {
            let number = self.number_type();
            let body = self.expression(&number, 6);
            self.define_on_arguments("objective", patterns, number, body);
        }
    }
}
