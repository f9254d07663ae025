//! Expressions that can be an argument: names, literals, records, and all that is in brackets.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::*;
use crate::syntax::literal;
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(super) fn is_at_atom(&self) -> bool {
        use Kind::*;
        self.current.is_literal()
            || matches!(
                self.current,
                Variable | Constructor | OpenParen | OpenBracket | Underscore
            )
    }

    /// `x`, `C { a = 1 }`, `r { a = 1 } { b = 2 }`
    pub(super) fn atom(&mut self) -> Parsed<Expr> {
        // `(C) { a = 1 }` is an update, though its brackets leave no trace.
        let (start, is_bare) = (self.span(), self.is_at_constructor());
        let kind = self.simple_atom()?;
        let span = self.since(start);
        self.record_suffixes(Expr { span, kind }, is_bare)
    }

    fn simple_atom(&mut self) -> Parsed<ExprKind> {
        Ok(match self.current {
            _ if self.variable_length().is_some() => ExprKind::Variable(self.take_prefix_name()),
            _ if self.is_at_constructor() => ExprKind::Constructor(self.take_prefix_name()),
            kind if kind.is_literal() => ExprKind::Literal(self.take_literal()),
            Kind::OpenParen => self.parenthesised()?,
            Kind::OpenBracket => self.list()?,
            Kind::Underscore => {
                let error = Diagnostic::error("`_` is a pattern, and has no value")
                    .at(self.span(), "expected an expression")
                    .help("for a value that is never used, write `undefined`");
                return Err(error.into());
            }
            Kind::Operator if self.token().text(self.text).ends_with("..") => {
                let help =
                    "put a space before `..`: without one, this is the operator `.` of a module";
                return Err(self.expected("an expression").help(help).into());
            }
            _ if self.is_at_splice() => return Err(self.template_haskell(self.span())),
            _ => return Err(self.expected("an expression")),
        })
    }

    /// `$(…)` or `$x`, where no operator can be.
    pub(super) fn is_at_splice(&self) -> bool {
        self.is_at("$") && self.tokens[self.position + 1].start == self.token().end
    }

    pub(super) fn take_literal(&mut self) -> Literal {
        let token = self.token();
        let text = token.text(self.text);
        self.advance();
        match token.kind {
            Kind::Integer => Literal::Integer(literal::integer(text)),
            Kind::Char => Literal::Char(literal::characters(text).next().unwrap_or_default()),
            Kind::String => Literal::String(literal::characters(text).collect::<String>().into()),
            _ => Literal::Float,
        }
    }

    fn record_suffixes(&mut self, record: Expr, is_bare: bool) -> Parsed<Expr> {
        if self.current != Kind::OpenBrace {
            return Ok(record);
        }
        let start = record.span;
        let fields = self.record_fields(Self::expression, |field| Expr {
            span: field.span,
            kind: ExprKind::Variable(QualifiedName {
                qualifier: None,
                name: field.name,
                span: field.span,
            }),
        })?;
        let span = self.since(start);
        let kind = match record.kind {
            ExprKind::Constructor(name) if is_bare => ExprKind::Record(name, fields.into()),
            _ if fields.fields.is_empty() || fields.wildcard.is_some() => {
                let error =
                    Diagnostic::error("a record update must name the fields that it changes");
                return Err(error.at(span, "").into());
            }
            _ => ExprKind::Update(record.into(), fields.fields),
        };
        self.nested(|parser| parser.record_suffixes(Expr { span, kind }, false))
    }

    /// `{ a = x, b, .. }`, where `pun` says what the bare `b` stands for.
    pub(super) fn record_fields<T>(
        &mut self,
        value: fn(&mut Self) -> Parsed<T>,
        pun: fn(Ident) -> T,
    ) -> Parsed<RecordFields<T>> {
        let mut fields = Vec::new();
        let mut wildcard = None;
        self.braced(|parser| {
            if parser.current == Kind::DotDot && parser.ahead(1) == Kind::CloseBrace {
                wildcard = Some(parser.advance());
                return Ok(());
            }
            let field = parser.variable("a field's name")?;
            let QualifiedName { name, span, .. } = field;
            let has_value = parser.eat(Kind::Equals);
            fields.push((
                field,
                if has_value {
                    value(parser)?
                } else {
                    pun(Ident { name, span })
                },
            ));
            Ok(())
        })?;
        Ok(RecordFields { fields, wildcard })
    }

    /// `(e)`, `(e +)`, `(+ e)`, `()`, `(a, b)`, `(, b)`, `(,)`
    fn parenthesised(&mut self) -> Parsed<ExprKind> {
        if let Some(size) = self.tuple_constructor() {
            return Ok(ExprKind::TupleConstructor(size));
        }
        let opener = self.advance();
        let kind = match self.current {
            Kind::CloseParen => ExprKind::Tuple(Vec::new()),
            Kind::Comma => self.tuple(None)?,
            kind if kind != Kind::Minus && self.is_at_operator() => {
                ExprKind::RightSection(self.operator()?, self.expression()?.into())
            }
            _ => {
                let mut first = self.expression()?;
                if self.is_at_operator() {
                    ExprKind::LeftSection(first.into(), self.operator()?)
                } else if self.current == Kind::Comma {
                    self.tuple(Some(first))?
                } else {
                    std::mem::replace(&mut first.kind, ExprKind::TupleConstructor(0))
                }
            }
        };
        self.close(opener, Kind::CloseParen)?;
        Ok(kind)
    }

    fn tuple(&mut self, first: Option<Expr>) -> Parsed<ExprKind> {
        let mut components = vec![first];
        while self.eat(Kind::Comma) {
            components.push(match self.current {
                Kind::Comma | Kind::CloseParen => None,
                _ => Some(self.expression()?),
            });
        }
        if components.iter().any(Option::is_none) {
            return Ok(ExprKind::TupleSection(components));
        }
        Ok(ExprKind::Tuple(components.into_iter().flatten().collect()))
    }

    /// `[]`, `[a, b]`, `[a, b .. c]`, `[e | x <- xs]`
    fn list(&mut self) -> Parsed<ExprKind> {
        let opener = self.advance();
        if self.current == Kind::Bar || self.is_at_quasi_quote() {
            return Err(self.template_haskell(opener.to(self.span())));
        }
        let mut elements = Vec::new();
        if self.current != Kind::CloseBracket {
            elements = self.separated(Kind::Comma, Self::expression)?;
        }
        let kind = match (self.current, elements.len()) {
            (Kind::DotDot, 1 | 2) => {
                self.advance();
                let is_endless = self.current == Kind::CloseBracket;
                ExprKind::Range {
                    from: elements.remove(0).into(),
                    then: elements.pop().map(Box::new),
                    to: if is_endless {
                        None
                    } else {
                        Some(self.expression()?.into())
                    },
                }
            }
            (Kind::Bar, 1) => {
                self.advance();
                let qualifiers = self.separated(Kind::Comma, Self::statement)?;
                if self.current == Kind::Bar {
                    let help = "use `zip`, or write `,` to try every combination";
                    return Err(self.unsupported(
                        "parallel list comprehensions",
                        self.span(),
                        help,
                    ));
                }
                ExprKind::Comprehension(elements.remove(0).into(), qualifiers)
            }
            _ => ExprKind::List(elements),
        };
        self.close(opener, Kind::CloseBracket)?;
        Ok(kind)
    }

    /// `name|` right after a `[`.
    fn is_at_quasi_quote(&self) -> bool {
        self.current == Kind::Variable
            && self.previous_span().end == self.token().start
            && self.text[self.token().end as usize..].starts_with('|')
            && self.has_extension("QuasiQuotes")
    }
}
