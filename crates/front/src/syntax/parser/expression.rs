//! Expressions above the atoms: operator chains, applications, and those that start with a keyword.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// `a + b :: Int`
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.nested(|parser| {
            let chain = parser.chain()?;
            if !parser.eat(Kind::DoubleColon) {
                return Ok(chain);
            }
            let ty = parser.qualified_type()?;
            Ok(Expr {
                span: chain.span.to(ty.span),
                kind: ExprKind::Typed(chain.into(), ty.into()),
            })
        })
    }

    /// `- a + f b`. It leaves the operator of a left section, as in `(a + b +)`.
    fn chain(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let mut items = Vec::new();
        loop {
            while self.current == Kind::Minus {
                items.push(ChainItem::Negate(self.advance()));
            }
            let operand = self.operand()?;
            let operator_length = if self.current == Kind::Backtick { 3 } else { 1 };
            let is_last = !self.is_at_operator() || self.ahead(operator_length) == Kind::CloseParen;
            if is_last && items.is_empty() {
                return Ok(operand);
            }
            items.push(ChainItem::Operand(operand));
            if is_last {
                return Ok(Expr {
                    span: self.since(start),
                    kind: ExprKind::Chain(items),
                });
            }
            items.push(ChainItem::Operator(self.operator()?));
        }
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let kind = match self.current {
            Kind::Backslash => self.lambda()?,
            Kind::Let => self.let_expression()?,
            Kind::If => self.if_expression()?,
            Kind::Case => self.case_expression()?,
            Kind::Do => self.do_block()?,
            _ => return self.application(),
        };
        let span = self.since(start);
        Ok(Expr { span, kind })
    }

    /// `f x y`
    fn application(&mut self) -> Parsed<Expr> {
        let function = self.atom()?;
        let mut arguments = Vec::new();
        while self.is_at_atom() {
            arguments.push(self.atom()?);
        }
        match self.current {
            Kind::At => {
                let help = "annotate the expression instead, as in `(minBound :: Int)`";
                return Err(self.unsupported("type applications", self.span(), help));
            }
            Kind::Backslash | Kind::Do | Kind::Case if self.has_extension("BlockArguments") => {
                arguments.push(self.nested(Self::operand)?);
            }
            Kind::Backslash | Kind::Do | Kind::Case | Kind::If | Kind::Let => {
                return Err(self.block_as_argument(&function));
            }
            _ => {}
        }
        if arguments.is_empty() {
            return Ok(function);
        }
        Ok(Expr {
            span: self.since(function.span),
            kind: ExprKind::Apply(function.into(), arguments),
        })
    }

    fn block_as_argument(&self, function: &Expr) -> Box<Diagnostic> {
        let keyword = self.token().text(self.text);
        let help = if self.token().starts_line {
            "this line is indented, so it continues the one above: line the two up, or put `$` between them"
        } else {
            "put it in brackets, or write `$` before it"
        };
        Diagnostic::error(format!(
            "an argument that starts with `{keyword}` needs brackets"
        ))
        .at(self.span(), "")
        .at(function.span, "it is read as an argument of this")
        .help(help)
        .into()
    }

    /// `\x y -> e`, `\case …`
    fn lambda(&mut self) -> Parsed<ExprKind> {
        self.advance();
        if self.eat(Kind::Case) {
            return Ok(ExprKind::LambdaCase(self.case_alternatives()?));
        }
        let mut patterns = vec![self.atomic_pattern()?];
        patterns.append(&mut self.atomic_patterns()?);
        self.expect(Kind::RightArrow, "`->`")?;
        Ok(ExprKind::Lambda(patterns, self.expression()?.into()))
    }

    /// `let x = 1 in e`
    fn let_expression(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance();
        let declarations = self.local_declarations()?;
        if !self.eat(Kind::In) {
            return Err(self.missing_partner("in", keyword));
        }
        Ok(ExprKind::Let(declarations, self.expression()?.into()))
    }

    /// `if c then a else b`, `if | c -> a | d -> b`
    fn if_expression(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance();
        if self.current == Kind::Bar {
            // A bar further left than the first belongs to something outside.
            let column = self.layout.column.max(self.token().column - 1);
            let guarded = self.with_layout(column, |parser| parser.guarded(Kind::RightArrow))?;
            return Ok(ExprKind::MultiWayIf(guarded));
        }
        let condition = self.expression()?;
        if !self.eat_across_items(Kind::Then) {
            return Err(self.missing_partner("then", keyword));
        }
        let consequent = self.expression()?;
        if !self.eat_across_items(Kind::Else) {
            return Err(self.missing_partner("else", keyword));
        }
        Ok(ExprKind::If(
            [condition, consequent, self.expression()?].into(),
        ))
    }

    /// `case e of …`
    fn case_expression(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance();
        let scrutinee = self.expression()?;
        if !self.eat(Kind::Of) {
            return Err(self.missing_partner("of", keyword));
        }
        Ok(ExprKind::Case(scrutinee.into(), self.case_alternatives()?))
    }

    /// `Just x | x > 0 -> e where …`
    fn case_alternatives(&mut self) -> Parsed<Vec<Equation>> {
        let mut alternatives = Vec::new();
        let has_braces = self.token().kind == Kind::OpenBrace;
        self.block(|parser| {
            let pattern = parser.pattern()?;
            let body = parser.body(Kind::RightArrow)?;
            alternatives.push(Equation {
                span: parser.since(pattern.span),
                patterns: vec![pattern],
                body,
            });
            Ok(())
        })?;
        if alternatives.is_empty() && !has_braces && !self.has_extension("EmptyCase") {
            return Err(self.expected("an alternative, such as `Just x -> …`"));
        }
        Ok(alternatives)
    }
}
