//! Classes, instances and standalone `deriving`.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// `class Eq a => Ord a where …`
    pub(super) fn class_declaration(&mut self) -> Parsed<ClassDeclaration> {
        let start = self.advance();
        let (superclasses, head) = self.context_and_head()?;
        let Constraint { class, ty, .. } = self.constraint(head)?;
        let TypeKind::Variable(name) = ty.kind else {
            let error = Diagnostic::error("the parameter of a class must be a type variable");
            return Err(error
                .at(
                    ty.span,
                    "to define the methods for one type, write `instance`",
                )
                .into());
        };
        Ok(ClassDeclaration {
            superclasses,
            name: self.unqualified(class)?,
            param: Ident {
                name,
                span: ty.span,
            },
            body: self.methods()?,
            span: self.since(start),
        })
    }

    /// `instance Eq a => Eq [a] where …`
    pub(super) fn instance_declaration(&mut self) -> Parsed<InstanceDeclaration> {
        Ok(InstanceDeclaration {
            head: self.instance_head(self.span())?,
            body: self.methods()?,
        })
    }

    /// `deriving stock instance Eq a => Eq (T a)`
    pub(super) fn standalone_deriving(&mut self) -> Parsed<StandaloneDeriving> {
        let start = self.span();
        if matches!(self.ahead(1), Kind::OpenParen | Kind::Constructor) {
            return Err(self.unexpected());
        }
        self.advance();
        Ok(StandaloneDeriving {
            strategy: self.strategy()?,
            head: self.instance_head(start)?,
        })
    }

    fn instance_head(&mut self, start: Span) -> Parsed<InstanceHead> {
        self.expect(Kind::Instance, "`instance`")?;
        self.forall()?;
        let (context, head) = self.context_and_head()?;
        let Constraint { class, ty, .. } = self.constraint(head)?;
        let span = self.since(start);
        Ok(InstanceHead {
            span,
            context,
            class,
            ty,
        })
    }

    fn methods(&mut self) -> Parsed<Vec<Declaration>> {
        let mut methods = Vec::new();
        if !self.eat(Kind::Where) {
            return match self.current {
                Kind::End | Kind::Semicolon | Kind::CloseBrace => Ok(methods),
                _ => Err(self.expected("`where` before the methods")),
            };
        }
        self.block(|parser| match parser.current {
            Kind::Type | Kind::Data | Kind::Newtype => Err(parser.type_family(parser.span())),
            Kind::Default => {
                let help = "define the method in each instance";
                Err(parser.unsupported("default signatures", parser.span(), help))
            }
            _ => parser.binding(&mut methods),
        })?;
        Ok(methods)
    }
}
