//! Prints a generated program as Haskell that both Pleach and GHC accept.
//!
//! Braces and brackets are always written, so the text needs neither layout nor fixities.

use crate::syntax::*;
use std::fmt::{Display, Formatter, Result};

const HEADER: &str = "\
import Control.Applicative
import Control.Monad
import Data.Bits
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Pleach
";

fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let texts: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    texts.join(separator)
}

fn is_operator(name: &str) -> bool {
    name != "[]" && !name.contains(char::is_alphanumeric)
}

impl Program {
    /// All of a module but its first lines.
    pub fn text(&self) -> String {
        let mut lines = Vec::from_iter(self.types.iter().map(DataType::to_string));
        lines.extend(self.class.as_ref().map(Class::to_string));
        for function in &self.functions {
            lines.push(format!(
                "{} :: {}{}",
                function.name,
                context(&function.signature, true),
                function.signature
            ));
            lines.push(equations(function, "\n"));
        }
        if self.space == Space::Allocator {
            lines.push("unknown = candidates".into());
        }
        let body = lines.join("\n");
        let containers = ["Map", "Set"]
            .iter()
            .filter(|name| body.contains(&format!("{name}.")));
        let imports = joined(
            containers.map(|name| format!("import qualified Data.{name} as {name}\n")),
            "",
        );
        format!("{HEADER}{imports}{body}\n")
    }
}

/// A generated type has at most one variable.
fn context(signature: &Type, is_quantified: bool) -> String {
    let classes = [('o', "Ord"), ('s', "Score")];
    match classes
        .iter()
        .find(|(letter, _)| signature.contains(&|part| *part == Type::Variable(*letter)))
    {
        Some((letter, class)) if is_quantified => format!("forall {letter}. {class} {letter} => "),
        Some((letter, class)) => format!("{class} {letter} => "),
        None => String::new(),
    }
}

fn equations(function: &Function, separator: &str) -> String {
    let equation = |clause| format!("{} {}", function.name, clause_text(clause, "="));
    joined(function.clauses.iter().map(equation), separator)
}

fn clause_text(clause: &Clause, sign: &str) -> String {
    let mut text = joined(&clause.patterns, " ");
    for (guards, body) in &clause.bodies {
        if !guards.is_empty() {
            text += &format!(" | {}", joined(guards, ", "));
        }
        text += &format!(" {sign} {body}");
    }
    if !clause.bindings.is_empty() {
        text += &format!(" where {{ {} }}", joined(&clause.bindings, "; "));
    }
    text
}

impl Display for Class {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let default = equations(&self.default, "; ");
        write!(
            out,
            "class Ord s => Score s where {{ score :: s -> Int; {default} }}"
        )?;
        for (head, method) in &self.instances {
            write!(out, "\ninstance {}Score {head}", context(head, false))?;
            if let Some(method) = method {
                write!(out, " where {{ {} }}", equations(method, "; "))?;
            }
        }
        Ok(())
    }
}

impl Display for DataType {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let (name, constructors) = (&self.name, joined(&self.constructors, " | "));
        let keyword = if self.is_newtype { "newtype" } else { "data" };
        write!(out, "{keyword} {name} = {constructors} deriving ")?;
        match &self.order {
            None if self.is_enumeration() => write!(out, "(Show, Eq, Ord, Enum)"),
            None => write!(out, "(Show, Eq, Ord)"),
            Some(KeyOrder { key, method }) => {
                let by_key =
                    |method| format!("where {{ {method} !x !y = {method} ({key} x) ({key} y) }}");
                write!(
                    out,
                    "Show\ninstance Eq {name} {}\ninstance Ord {name} {}",
                    by_key("(==)"),
                    by_key(method)
                )
            }
        }
    }
}

impl Display for Constructor {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let fields = self.fields.iter().map(|field| {
            let label = field
                .label
                .as_ref()
                .map_or(String::new(), |label| format!("{label} :: "));
            format!(
                "{label}{}{}",
                if field.is_strict { "!" } else { "" },
                field.content
            )
        });
        if self.fields.iter().any(|field| field.label.is_some()) {
            write!(out, "{} {{ {} }}", self.name, joined(fields, ", "))
        } else {
            write!(out, "{} {}", self.name, joined(fields, " "))
        }
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Type::Number(numeric) => write!(out, "{numeric:?}"),
            Type::Variable(letter) => write!(out, "{letter}"),
            Type::Function(from, to) => write!(out, "({from} -> {to})"),
            Type::Data(name, arguments) => match &**name {
                "List" | "Stream" => write!(out, "[{}]", arguments[0]),
                "Pair" => write!(out, "({})", joined(&**arguments, ", ")),
                _ if arguments.is_empty() => write!(out, "{name}"),
                _ => write!(out, "({name} {})", joined(&**arguments, " ")),
            },
        }
    }
}

fn application<T: Display>(out: &mut Formatter, name: &str, arguments: &[T]) -> Result {
    match (name, arguments) {
        ("enumFrom", [from]) => write!(out, "[{from} ..]"),
        ("enumFromTo", [from, to]) => write!(out, "[{from} .. {to}]"),
        (_, [left, right]) if is_operator(name) => write!(out, "({left} {name} {right})"),
        (_, [left]) if is_operator(name) && name != "," => write!(out, "({left} {name})"),
        (_, []) if is_operator(name) || name.contains(' ') => write!(out, "({name})"),
        (_, []) => write!(out, "{name}"),
        _ => write!(out, "({} {})", Expr::name(name), joined(arguments, " ")),
    }
}

impl Display for Pattern {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Pattern::Wildcard => write!(out, "_"),
            Pattern::Variable(name) => write!(out, "{name}"),
            Pattern::Number(number) => write!(out, "({number})"),
            Pattern::Constructor(name, fields) => application(out, name, fields),
            Pattern::Record(name, fields) => {
                let fields = fields
                    .iter()
                    .map(|(label, field)| format!("{label} = {field}"));
                write!(out, "({name} {{ {} }})", joined(fields, ", "))
            }
            Pattern::As(name, inner) => write!(out, "{name}@({inner})"),
            Pattern::Lazy(inner) => write!(out, "(~({inner}))"),
            Pattern::Bang(inner) => write!(out, "(!({inner}))"),
        }
    }
}

impl Display for Qualifier {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Qualifier::Test(test) => write!(out, "{test}"),
            Qualifier::Draw(pattern, source) => write!(out, "{pattern} <- {source}"),
            Qualifier::Let(binding) => write!(out, "let {{ {binding} }}"),
        }
    }
}

impl Display for Binding {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Binding::Pattern(pattern, value) => write!(out, "{pattern} = {value}"),
            Binding::Function(function) => write!(
                out,
                "{} :: {}; {}",
                function.name,
                function.signature,
                equations(function, "; ")
            ),
        }
    }
}

impl Display for Expr {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Expr::Number(number, numeric) => write!(out, "({number} :: {numeric:?})"),
            Expr::Name(name) => application::<Expr>(out, name, &[]),
            Expr::Apply(function, arguments) => match &**function {
                Expr::Name(name) => application(out, name, arguments),
                _ => write!(out, "({function} {})", joined(arguments, " ")),
            },
            Expr::Lambda(patterns, body) => write!(out, "(\\{} -> {body})", joined(patterns, " ")),
            Expr::If(parts) => write!(out, "(if {} then {} else {})", parts[0], parts[1], parts[2]),
            Expr::Case(subject, clauses) => {
                let clauses = clauses.iter().map(|clause| clause_text(clause, "->"));
                write!(out, "(case {subject} of {{ {} }})", joined(clauses, "; "))
            }
            Expr::Let(bindings, body) => {
                write!(out, "(let {{ {} }} in {body})", joined(bindings, "; "))
            }
            Expr::List(elements) => write!(out, "[{}]", joined(elements, ", ")),
            Expr::Comprehension(element, qualifiers) => {
                write!(out, "[{element} | {}]", joined(qualifiers, ", "))
            }
            Expr::Do(result, qualifiers) => {
                let statements = qualifiers.iter().map(|qualifier| match qualifier {
                    Qualifier::Test(test) => format!("guard {test}"),
                    _ => qualifier.to_string(),
                });
                write!(
                    out,
                    "(do {{ {}; pure {result} }})",
                    joined(statements, "; ")
                )
            }
            Expr::Update(record, label, value) => {
                write!(out, "(({record}) {{ {label} = {value} }})")
            }
            Expr::Every(element, None) => write!(out, "(complete :: Allocator {element})"),
            Expr::Every(element, Some(depth)) => {
                write!(out, "(ofDepth {depth} :: Allocator {element})")
            }
            Expr::Typed(inner, known) => write!(out, "({inner} :: {known})"),
        }
    }
}
