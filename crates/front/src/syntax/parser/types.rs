//! Types and contexts.
//!
//! A context is parsed as a type, and taken apart when a `=>` turns out to follow it.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// `forall a. Eq a => a -> Bool`
    pub(super) fn qualified_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let forall = self.forall()?;
        let (context, head) = self.context_and_head()?;
        let body = self.function_type(head)?;
        if forall.is_none() && context.is_empty() {
            return Ok(body);
        }
        Ok(Type {
            span: self.since(start),
            kind: TypeKind::Qualified(
                QualifiedType {
                    forall,
                    context,
                    body,
                }
                .into(),
            ),
        })
    }

    pub(super) fn is_at_forall(&self) -> bool {
        self.is_at("forall") || self.is_at("∀")
    }

    /// `forall a b.`
    pub(super) fn forall(&mut self) -> Parsed<Option<Vec<Ident>>> {
        if !self.is_at_forall() {
            return Ok(None);
        }
        self.advance();
        let variables = self.type_parameters()?;
        if !self.eat_spelled(".") {
            return Err(self.expected("`.` after the variables of `forall`"));
        }
        Ok(Some(variables))
    }

    /// `a (f :: Type -> Type)`
    pub(super) fn type_parameters(&mut self) -> Parsed<Vec<Ident>> {
        let mut parameters = Vec::new();
        while matches!(self.current, Kind::Variable | Kind::OpenParen) {
            let opener = self.span();
            let has_kind = self.eat(Kind::OpenParen);
            parameters.push(self.binder("a type variable")?);
            if has_kind {
                self.skip_kind();
                self.close(opener, Kind::CloseParen)?;
            }
        }
        Ok(parameters)
    }

    /// Skips any `:: * -> *`.
    pub(super) fn skip_kind(&mut self) {
        if !self.eat(Kind::DoubleColon) {
            return;
        }
        let mut depth = 0;
        loop {
            match self.current {
                Kind::OpenParen => depth += 1,
                Kind::CloseParen if depth > 0 => depth -= 1,
                Kind::Variable | Kind::Constructor | Kind::Operator | Kind::RightArrow => {}
                _ => return,
            }
            self.advance();
        }
    }

    /// `(Eq a, Ord b) => T a b`, where the context may be missing.
    pub(super) fn context_and_head(&mut self) -> Parsed<(Vec<Constraint>, Type)> {
        let mut context = Vec::new();
        loop {
            let head = self.applied_type()?;
            if !self.eat(Kind::FatArrow) {
                return Ok((context, head));
            }
            let mut pending = vec![head];
            while let Some(mut ty) = pending.pop() {
                match &mut ty.kind {
                    TypeKind::Tuple(parts) => pending.extend(parts.drain(..).rev()),
                    _ => context.push(self.constraint(ty)?),
                }
            }
        }
    }

    /// Reads the type `C t` as a class and its argument.
    pub(super) fn constraint(&self, mut written: Type) -> Parsed<Constraint> {
        let span = written.span;
        if let TypeKind::Apply(head, arguments) = &mut written.kind
            && let TypeKind::Constructor(class) = head.kind
        {
            if arguments.len() > 1 {
                let help = "a class has one parameter; a type of several words needs brackets, as in `Eq (Tree a)`";
                return Err(self.unsupported("multi-parameter type classes", span, help));
            }
            let ty = arguments.remove(0);
            return Ok(Constraint { span, class, ty });
        }
        let error = Diagnostic::error("expected a class and a type, as in `Eq a`");
        Err(error.at(span, "").into())
    }

    /// `Maybe a -> b`, without `forall` or a context.
    pub(super) fn plain_type(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let argument = parser.applied_type()?;
            if parser.current == Kind::FatArrow {
                return Err(parser.higher_rank(argument.span.to(parser.span())));
            }
            parser.function_type(argument)
        })
    }

    fn higher_rank(&self, span: Span) -> Box<Diagnostic> {
        let help = "`forall` and a context can only come first in a signature; between arguments, write `->`";
        self.unsupported("higher-rank types", span, help)
    }

    fn function_type(&mut self, argument: Type) -> Parsed<Type> {
        if !self.eat(Kind::RightArrow) {
            return Ok(argument);
        }
        let result = self.plain_type()?;
        Ok(Type {
            span: argument.span.to(result.span),
            kind: TypeKind::Function(argument.into(), result.into()),
        })
    }

    fn applied_type(&mut self) -> Parsed<Type> {
        let applied = self.type_application()?;
        self.refuse_type_operator()?;
        Ok(applied)
    }

    /// `Either a b`
    pub(super) fn type_application(&mut self) -> Parsed<Type> {
        let head = self.atomic_type()?;
        let mut arguments = Vec::new();
        while self.is_at_atom() {
            arguments.push(self.atomic_type()?);
        }
        Ok(apply(head, arguments))
    }

    pub(super) fn refuse_type_operator(&self) -> Parsed<()> {
        if self.is_at("~") {
            let help = "use the same type in both places";
            return Err(self.unsupported("equality constraints", self.span(), help));
        }
        // An operator that starts a line may follow a block that ends in an annotation.
        if self.is_at_operator() && !self.token().starts_line {
            let help = "give the type a name, and write that before its arguments";
            return Err(self.unsupported("type operators", self.span(), help));
        }
        Ok(())
    }

    /// `a`, `T`, `[a]`, `[]`, `(a)`, `(a, b)`, `()`, `(,)`, `(->)`
    pub(super) fn atomic_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let kind = match self.current {
            _ if self.is_at_forall() => return Err(self.higher_rank(start)),
            Kind::Variable => TypeKind::Variable(self.binder("a type variable")?.name),
            Kind::Constructor => TypeKind::Constructor(self.take_name()),
            Kind::Underscore => {
                self.advance();
                TypeKind::Wildcard
            }
            Kind::OpenParen => self.parenthesised_type()?,
            Kind::OpenBracket => {
                self.advance();
                let kind = match self.current {
                    Kind::CloseBracket => TypeKind::ListConstructor,
                    _ => TypeKind::List(self.plain_type()?.into()),
                };
                self.close(start, Kind::CloseBracket)?;
                kind
            }
            kind if kind.is_literal() => {
                let help = "pass the value as an ordinary argument";
                return Err(self.unsupported("literals in types", start, help));
            }
            _ => return Err(self.expected("a type")),
        };
        let span = self.since(start);
        Ok(Type { span, kind })
    }

    fn parenthesised_type(&mut self) -> Parsed<TypeKind> {
        if let Some(size) = self.tuple_constructor() {
            return Ok(TypeKind::TupleConstructor(size));
        }
        if self.ahead(1) == Kind::RightArrow && self.ahead(2) == Kind::CloseParen {
            self.move_to(self.position + 3);
            return Ok(TypeKind::FunctionConstructor);
        }
        let mut components = self.bracketed(Kind::CloseParen, |parser| {
            let component = parser.plain_type()?;
            parser.skip_kind();
            Ok(component)
        })?;
        Ok(match &mut components[..] {
            [only] => std::mem::replace(&mut only.kind, TypeKind::Wildcard),
            _ => TypeKind::Tuple(components),
        })
    }
}

/// Applies `head`, and joins `(f a) b` into one application.
fn apply(mut head: Type, mut arguments: Vec<Type>) -> Type {
    let Some(last) = arguments.last() else {
        return head;
    };
    let span = head.span.to(last.span);
    if let TypeKind::Apply(_, earlier) = &mut head.kind {
        earlier.append(&mut arguments);
        head.span = span;
        return head;
    }
    let kind = TypeKind::Apply(head.into(), arguments);
    Type { span, kind }
}
