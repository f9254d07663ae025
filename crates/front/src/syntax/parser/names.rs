//! Names: plain, qualified, as operators in brackets, and in backticks.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{Ident, Name, QualifiedName};
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// Takes the current token, which the caller knows to be a name or a symbol.
    pub(super) fn take_name(&mut self) -> QualifiedName {
        let token = self.token();
        let (start, name_start) = (token.start as usize, token.name_start as usize);
        QualifiedName {
            qualifier: token
                .is_qualified()
                .then(|| Name::new(&self.text[start..name_start - 1])),
            name: Name::new(&self.text[name_start..token.end as usize]),
            span: self.advance(),
        }
    }

    pub(super) fn unqualified(&self, used: QualifiedName) -> Parsed<Ident> {
        let QualifiedName { name, span, .. } = used;
        if used.qualifier.is_some() {
            let error =
                Diagnostic::error(format!("`{used}` cannot be qualified where it is defined"));
            return Err(error.at(span, format!("write `{name}`")).into());
        }
        Ok(Ident { name, span })
    }

    /// The kind of the symbol, if `(symbol)` comes next.
    pub(super) fn bracketed_symbol(&self) -> Option<Kind> {
        let is_there = self.current == Kind::OpenParen
            && self.ahead(1).is_symbol()
            && self.ahead(2) == Kind::CloseParen;
        is_there.then(|| self.ahead(1))
    }

    /// How many tokens the variable here takes: `x` or `(+)`.
    pub(super) fn variable_length(&self) -> Option<usize> {
        match self.bracketed_symbol() {
            Some(Kind::ConstructorOperator) => None,
            Some(_) => Some(3),
            None => (self.current == Kind::Variable).then_some(1),
        }
    }

    /// Whether `C` or `(:+)` comes next.
    pub(super) fn is_at_constructor(&self) -> bool {
        self.current == Kind::Constructor
            || self.bracketed_symbol() == Some(Kind::ConstructorOperator)
    }

    /// Takes the word or bracketed symbol that the caller knows to come next.
    pub(super) fn take_prefix_name(&mut self) -> QualifiedName {
        if self.current != Kind::OpenParen {
            return self.take_name();
        }
        let opener = self.advance();
        let name = self.take_name();
        let span = opener.to(self.advance());
        QualifiedName { span, ..name }
    }

    pub(super) fn variable(&mut self, what: &str) -> Parsed<QualifiedName> {
        match self.variable_length() {
            Some(_) => Ok(self.take_prefix_name()),
            None => Err(self.expected(what)),
        }
    }

    pub(super) fn binder(&mut self, what: &str) -> Parsed<Ident> {
        let name = self.variable(what)?;
        self.unqualified(name)
    }

    /// The name of a type or class.
    pub(super) fn capitalised(&mut self, what: &str) -> Parsed<QualifiedName> {
        match self.current {
            Kind::Constructor => Ok(self.take_name()),
            Kind::Variable => {
                let help = "the name of a type, class or constructor starts with a capital letter";
                Err(self.expected(what).help(help).into())
            }
            _ => Err(self.expected(what)),
        }
    }

    pub(super) fn module_name(&mut self) -> Parsed<Ident> {
        let name = Name::new(self.token().text(self.text));
        let span = self.expect(Kind::Constructor, "a module's name")?;
        Ok(Ident { name, span })
    }

    pub(super) fn is_at_operator(&self) -> bool {
        self.current.is_symbol() || self.current == Kind::Backtick
    }

    pub(super) fn is_at_constructor_operator(&self) -> bool {
        self.current == Kind::ConstructorOperator
            || (self.current == Kind::Backtick && self.ahead(1) == Kind::Constructor)
    }

    /// A symbol, or a name in backticks.
    pub(super) fn operator(&mut self) -> Parsed<QualifiedName> {
        if self.current.is_symbol() {
            return Ok(self.take_name());
        }
        let opener = self.expect(Kind::Backtick, "an operator")?;
        if !matches!(self.current, Kind::Variable | Kind::Constructor) {
            return Err(self.expected("a name between the backticks"));
        }
        let name = self.take_name();
        let span = opener.to(self.expect(Kind::Backtick, "a closing backtick")?);
        Ok(QualifiedName { span, ..name })
    }

    /// Takes `(,)`, `(,,)` and so on, and gives the size of the tuple.
    pub(super) fn tuple_constructor(&mut self) -> Option<usize> {
        let commas = (1..)
            .take_while(|&distance| self.ahead(distance) == Kind::Comma)
            .count();
        if self.current != Kind::OpenParen
            || commas == 0
            || self.ahead(commas + 1) != Kind::CloseParen
        {
            return None;
        }
        self.move_to(self.position + commas + 2);
        Some(commas + 1)
    }
}
