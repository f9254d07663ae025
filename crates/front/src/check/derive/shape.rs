//! Where one type variable sits in a type, and the functions that reach it there.
//!
//! Every piece of text made here is bracketed and mentions no variable from outside but `f`,
//! so pieces nest without renaming.

use crate::check::*;
use crate::limits::with_stack;

pub enum Shape {
    Absent,
    /// The variable itself, perhaps applied to other types.
    Here,
    Tuple(Vec<Shape>),
    Function(Box<Shape>, Box<Shape>),
    /// In the last argument of this container.
    Inside(Type, Box<Shape>),
}

impl Checker {
    /// `None` if the variable occurs anywhere else, such as in the first argument of `Either`.
    pub(super) fn shape(&self, ty: Type, variable: TypeVar) -> Option<Shape> {
        let types = &self.program.types;
        let mentions = |ty| self.variables_of(ty).contains(&variable);
        let inner = |part| with_stack(|| self.shape(part, variable));
        if !mentions(ty) {
            return Some(Shape::Absent);
        }
        if types.kind(self.head_of(ty)) == TypeKind::Var(variable) {
            return Some(Shape::Here);
        }
        if let Some((argument, result)) = self.program.as_function(ty) {
            return Some(Shape::Function(
                Box::new(inner(argument)?),
                Box::new(inner(result)?),
            ));
        }
        match (types.as_data(ty), types.kind(ty)) {
            (Some((data, components)), _)
                if self.program.data_types[data].form == DataForm::Tuple =>
            {
                components
                    .into_iter()
                    .map(inner)
                    .collect::<Option<_>>()
                    .map(Shape::Tuple)
            }
            (_, TypeKind::Apply(container, last)) if !mentions(container) => {
                Some(Shape::Inside(container, Box::new(inner(last)?)))
            }
            _ => None,
        }
    }
}

/// `x0`, `x1`, … for the parts of a tuple or constructor.
pub fn numbered(prefix: &str, count: usize) -> Vec<String> {
    (0..count).map(|index| format!("{prefix}{index}")).collect()
}

fn tuple_of(parts: &[String]) -> String {
    format!("({})", parts.join(", "))
}

impl Shape {
    /// Whether the variable occurs only where values of it are produced.
    pub fn is_mappable(&self, is_produced: bool, allows_functions: bool) -> bool {
        let inner = |part: &Shape, is_produced| {
            with_stack(|| part.is_mappable(is_produced, allows_functions))
        };
        match self {
            Shape::Absent => true,
            Shape::Here => is_produced,
            Shape::Tuple(parts) => parts.iter().all(|part| inner(part, is_produced)),
            Shape::Function(argument, result) => {
                allows_functions && inner(argument, !is_produced) && inner(result, is_produced)
            }
            Shape::Inside(_, part) => inner(part, is_produced),
        }
    }

    pub fn containers(&self, found: &mut Vec<Type>) {
        with_stack(|| match self {
            Shape::Absent | Shape::Here => {}
            Shape::Tuple(parts) => parts.iter().for_each(|part| part.containers(found)),
            Shape::Function(argument, result) => [argument, result]
                .iter()
                .for_each(|part| part.containers(found)),
            Shape::Inside(container, part) => {
                found.push(*container);
                part.containers(found);
            }
        })
    }

    /// `value`, with `forward` applied where the variable is produced and `backward` where it is consumed.
    pub fn mapped(&self, value: &str, forward: &str, backward: &str) -> String {
        with_stack(|| match self {
            Shape::Absent => value.to_owned(),
            Shape::Here => format!("({forward} {value})"),
            Shape::Tuple(parts) => {
                let names = numbered("x", parts.len());
                let mapped: Vec<_> = parts
                    .iter()
                    .zip(&names)
                    .map(|(part, name)| part.mapped(name, forward, backward))
                    .collect();
                format!(
                    "(case {value} of {{ {} -> {} }})",
                    tuple_of(&names),
                    tuple_of(&mapped)
                )
            }
            Shape::Function(argument, result) => {
                let call = format!("(g {})", argument.mapped("x", backward, forward));
                format!(
                    "((\\g -> \\x -> {}) {value})",
                    result.mapped(&call, forward, backward)
                )
            }
            Shape::Inside(_, part) => format!(
                "(fmap (\\x -> {}) {value})",
                part.mapped("x", forward, backward)
            ),
        })
    }

    /// A newtype's method of this shape, in terms of the wrapped type's, which is called `inner`.
    pub fn wrapping_text(&self) -> String {
        let (wrap, unwrap) = ("C0", "(\\(C0 x) -> x)");
        let (mut shape, mut params, mut call) = (self, Vec::new(), "inner".to_owned());
        while let Shape::Function(argument, result) = shape {
            let param = format!("a{}", params.len());
            call = format!("{call} {}", argument.mapped(&param, unwrap, wrap));
            params.push(param);
            shape = result;
        }
        format!(
            "m {} = {}",
            params.join(" "),
            shape.mapped(&format!("({call})"), wrap, unwrap)
        )
    }

    /// Folds `f` from the right over `values`, which have these shapes, into `z`.
    pub fn folded(shapes: &[Shape], values: &[String]) -> String {
        shapes
            .iter()
            .zip(values)
            .rfold("z".to_owned(), |rest, (shape, value)| match shape {
                Shape::Absent | Shape::Function(..) => rest,
                Shape::Here => format!("(f {value} {rest})"),
                Shape::Tuple(parts) => {
                    let names = numbered("x", parts.len());
                    let body = with_stack(|| Shape::folded(parts, &names));
                    format!("((\\{} z -> {body}) {value} {rest})", tuple_of(&names))
                }
                Shape::Inside(_, part) => {
                    let step =
                        with_stack(|| Shape::folded(std::slice::from_ref(part), &["x".to_owned()]));
                    format!("(foldr (\\x z -> {step}) {rest} {value})")
                }
            })
    }

    /// Runs `f` over `values` from the left, and gives the results to the function `build`.
    pub fn traversed(shapes: &[Shape], values: &[String], build: &str) -> String {
        let (mut params, mut arguments, mut actions) = (Vec::new(), Vec::new(), Vec::new());
        for (shape, value) in shapes.iter().zip(values) {
            let action = with_stack(|| shape.action(value));
            let result = if action.is_some() {
                format!("y{}", params.len())
            } else {
                value.clone()
            };
            params.extend(action.as_ref().map(|_| result.clone()));
            arguments.push(result);
            actions.extend(action);
        }
        let built = format!("{build} {}", arguments.join(" "));
        match actions.is_empty() {
            true => format!("(pure ({built}))"),
            false => format!(
                "(fmap (\\{} -> {built}) {})",
                params.join(" "),
                actions.join(" <*> ")
            ),
        }
    }

    fn action(&self, value: &str) -> Option<String> {
        match self {
            Shape::Absent | Shape::Function(..) => None,
            Shape::Here => Some(format!("(f {value})")),
            Shape::Tuple(parts) => {
                let names = numbered("x", parts.len());
                let body =
                    Shape::traversed(parts, &names, &format!("({})", ",".repeat(parts.len() - 1)));
                Some(format!(
                    "(case {value} of {{ {} -> {body} }})",
                    tuple_of(&names)
                ))
            }
            Shape::Inside(_, part) => Some(format!(
                "(traverse (\\x -> {}) {value})",
                with_stack(|| part.action("x"))?
            )),
        }
    }
}
