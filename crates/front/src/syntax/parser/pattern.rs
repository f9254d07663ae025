//! Patterns.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// `x :: Int`
    pub(super) fn typed_pattern(&mut self) -> Parsed<Pattern> {
        let pattern = self.pattern()?;
        if !self.eat(Kind::DoubleColon) {
            return Ok(pattern);
        }
        let ty = self.plain_type()?;
        Ok(Pattern {
            span: pattern.span.to(ty.span),
            kind: PatternKind::Typed(pattern.into(), ty.into()),
        })
    }

    /// `Just x : rest`
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        self.nested(|parser| {
            let first = parser.applied_pattern()?;
            if !parser.is_at_constructor_operator() {
                return Ok(first);
            }
            let start = first.span;
            let mut items = vec![ChainItem::Operand(first)];
            while parser.is_at_constructor_operator() {
                items.push(ChainItem::Operator(parser.operator()?));
                items.push(ChainItem::Operand(parser.applied_pattern()?));
            }
            Ok(Pattern {
                span: parser.since(start),
                kind: PatternKind::Chain(items),
            })
        })
    }

    /// `Just x`, `-1`, `(,) a b`
    fn applied_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        let kind = if self.eat(Kind::Minus) {
            if !matches!(self.current, Kind::Integer | Kind::Float) {
                return Err(self.expected("a number after `-` in a pattern"));
            }
            PatternKind::Literal(match self.take_literal() {
                Literal::Integer(magnitude) => Literal::Integer(-magnitude),
                float => float,
            })
        } else if self.is_at_constructor() {
            let name = self.take_prefix_name();
            match self.current {
                Kind::OpenBrace => self.record_pattern(name)?,
                _ => PatternKind::Constructor(name, self.atomic_patterns()?),
            }
        } else if let Some(size) = self.tuple_constructor() {
            let components = (0..size).map(|_| self.nested(Self::atomic_pattern));
            PatternKind::Tuple(components.collect::<Parsed<_>>()?)
        } else {
            return self.atomic_pattern();
        };
        let span = self.since(start);
        Ok(Pattern { span, kind })
    }

    pub(super) fn is_at_atomic_pattern(&self) -> bool {
        self.is_at_atom() || matches!(self.current, Kind::Bang | Kind::Tilde)
    }

    pub(super) fn atomic_patterns(&mut self) -> Parsed<Vec<Pattern>> {
        let mut patterns = Vec::new();
        while self.is_at_atomic_pattern() {
            patterns.push(self.atomic_pattern()?);
        }
        Ok(patterns)
    }

    /// `x`, `x@p`, `_`, `1`, `C`, `C { a = p }`, `!p`, `~p`, `(p)`, `(p, q)`, `[p, q]`
    pub(super) fn atomic_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.span();
        let kind = match self.current {
            _ if self.variable_length().is_some() => {
                let variable = self.binder("a variable")?;
                match self.current {
                    Kind::At => PatternKind::As(variable, self.pattern_after_mark()?),
                    _ => PatternKind::Variable(variable),
                }
            }
            _ if self.is_at_constructor() => {
                let name = self.take_prefix_name();
                match self.current {
                    Kind::OpenBrace => self.record_pattern(name)?,
                    _ => PatternKind::Constructor(name, Vec::new()),
                }
            }
            Kind::Underscore => {
                self.advance();
                PatternKind::Wildcard
            }
            kind if kind.is_literal() => PatternKind::Literal(self.take_literal()),
            Kind::Bang => PatternKind::Bang(self.pattern_after_mark()?),
            Kind::Tilde => PatternKind::Lazy(self.pattern_after_mark()?),
            Kind::OpenBracket => {
                PatternKind::List(self.bracketed(Kind::CloseBracket, Self::inner_pattern)?)
            }
            Kind::OpenParen => {
                let mut components = self.bracketed(Kind::CloseParen, Self::inner_pattern)?;
                match &mut components[..] {
                    [only] => std::mem::replace(&mut only.kind, PatternKind::Wildcard),
                    _ => PatternKind::Tuple(components),
                }
            }
            _ => return Err(self.expected("a pattern")),
        };
        let span = self.since(start);
        Ok(Pattern { span, kind })
    }

    fn pattern_after_mark(&mut self) -> Parsed<Box<Pattern>> {
        self.advance();
        Ok(self.nested(Self::atomic_pattern)?.into())
    }

    fn record_pattern(&mut self, constructor: QualifiedName) -> Parsed<PatternKind> {
        let fields = self.record_fields(Self::inner_pattern, |field| Pattern {
            span: field.span,
            kind: PatternKind::Variable(field),
        })?;
        Ok(PatternKind::Record(constructor, fields.into()))
    }

    /// A pattern in brackets, where people also try expressions.
    fn inner_pattern(&mut self) -> Parsed<Pattern> {
        if self.variable_length().is_some() && self.token().is_qualified() {
            return Err(self.expression_in_pattern(self.span()));
        }
        let pattern = self.typed_pattern()?;
        if self.is_at_operator() || self.is_at_atom() || self.current == Kind::RightArrow {
            return Err(self.expression_in_pattern(pattern.span));
        }
        Ok(pattern)
    }

    fn expression_in_pattern(&self, start: Span) -> Box<Diagnostic> {
        let span = start.to(self.span());
        let kinds = (0..).map(|distance| self.ahead(distance));
        let mut kinds =
            kinds.take_while(|kind| !matches!(kind, Kind::End | Kind::Equals | Kind::CloseParen));
        if kinds.any(|kind| kind == Kind::RightArrow) {
            let help = "use a pattern guard, as in `f x | Just y <- view x = …`";
            return self.unsupported("view patterns", span, help);
        }
        if self.is_at("+") && self.ahead(1) == Kind::Integer {
            let help = "match a variable, test it in a guard, and subtract";
            return self.unsupported("n+k patterns", span, help);
        }
        let error = Diagnostic::error("a pattern cannot call a function").at(span, "");
        error.help("only constructors take a value apart; their names start with a capital letter or `:`").into()
    }
}
