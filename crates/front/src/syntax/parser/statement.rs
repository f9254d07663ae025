//! Statements: the lines of a `do` block, the qualifiers of a comprehension, and guards.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// `do { x <- xs; let y = x; pure y }`
    pub(super) fn do_block(&mut self) -> Parsed<ExprKind> {
        let keyword = self.advance();
        let mut statements = Vec::new();
        self.block(|parser| {
            statements.push(parser.statement()?);
            Ok(())
        })?;
        let last = match statements.pop() {
            Some(Statement::Expr(result)) => return Ok(ExprKind::Do(statements, result.into())),
            Some(Statement::Bind(pattern, value)) => pattern.span.to(value.span),
            Some(Statement::Let(span, _)) => span,
            None => return Err(self.expected("a statement")),
        };
        if !matches!(self.current, Kind::End | Kind::CloseParen | Kind::Where) {
            return Err(self.unexpected());
        }
        let error = Diagnostic::error("a `do` block must end with an expression")
            .at(last, "this only binds a name")
            .at(keyword, "")
            .help("add a last line that gives the result, such as `pure x`");
        Err(error.into())
    }

    /// `x <- e`, `let x = e`, `e`
    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        if self.current == Kind::Let {
            return self.nested(Self::let_statement);
        }
        if !self.is_at_bind() {
            return Ok(Statement::Expr(self.expression()?));
        }
        let pattern = self.typed_pattern()?;
        self.expect(Kind::LeftArrow, "`<-`")?;
        Ok(Statement::Bind(pattern, self.expression()?))
    }

    fn let_statement(&mut self) -> Parsed<Statement> {
        let keyword = self.advance();
        let declarations = self.local_declarations()?;
        if !self.eat(Kind::In) {
            return Ok(Statement::Let(self.since(keyword), declarations));
        }
        let body = self.expression()?;
        Ok(Statement::Expr(Expr {
            span: keyword.to(body.span),
            kind: ExprKind::Let(declarations, body.into()),
        }))
    }

    /// Whether `<-` comes before anything that no pattern holds. Each nested statement follows
    /// such a token, so no token is looked at twice.
    fn is_at_bind(&self) -> bool {
        use Kind::*;
        let mut depth = 0;
        for distance in 0.. {
            match self.ahead(distance) {
                LeftArrow => return depth == 0,
                OpenParen | OpenBracket | OpenBrace => depth += 1,
                CloseParen | CloseBracket | CloseBrace if depth > 0 => depth -= 1,
                Comma | Equals | DotDot | RightArrow if depth > 0 => {}
                Variable | Constructor | ConstructorOperator | Underscore | Backtick => {}
                At | Bang | Tilde | Minus | DoubleColon => {}
                kind if kind.is_literal() => {}
                _ => break,
            }
        }
        false
    }

    /// `| g, h = a | k = b`, where `sign` is `=` or `->`.
    pub(super) fn guarded(&mut self, sign: Kind) -> Parsed<Vec<Guarded>> {
        let mut alternatives = Vec::new();
        while self.eat(Kind::Bar) {
            let guards = self.separated(Kind::Comma, Self::statement)?;
            self.sign(sign)?;
            let value = self.expression()?;
            alternatives.push(Guarded { guards, value });
        }
        Ok(alternatives)
    }

    /// The `=` of an equation or the `->` of an alternative, which are easily mixed up.
    pub(super) fn sign(&mut self, sign: Kind) -> Parsed<()> {
        if self.eat(sign) {
            return Ok(());
        }
        let mut error = self.expected(if sign == Kind::Equals { "`=`" } else { "`->`" });
        if matches!(self.current, Kind::Equals | Kind::RightArrow) {
            error.help = vec!["an equation has `=`, and an alternative of `case` has `->`".into()];
        }
        Err(error)
    }
}
