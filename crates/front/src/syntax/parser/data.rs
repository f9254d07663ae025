//! Declarations of types: `data`, `newtype` and `type`.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// `type Pair a = (a, a)`, or nothing for the kind signature `type Pair :: Type -> Type`.
    pub(super) fn synonym(&mut self) -> Parsed<Option<Synonym>> {
        let start = self.advance();
        let (name, params) = self.type_head(start)?;
        if self.current == Kind::DoubleColon {
            self.skip_kind();
            return Ok(None);
        }
        self.expect(Kind::Equals, "`=`")?;
        let ty = self.plain_type()?;
        if self.current == Kind::Bar {
            let help = "`type` only names another type; declare one with alternatives by `data`";
            return Err(self.unexpected().help(help).into());
        }
        let span = self.since(start);
        Ok(Some(Synonym {
            span,
            name,
            params,
            ty,
        }))
    }

    /// `data T a = A | B a deriving Eq`
    pub(super) fn data_declaration(&mut self) -> Parsed<DataDeclaration> {
        let is_newtype = self.current == Kind::Newtype;
        let start = self.advance();
        let (name, params) = self.type_head(start)?;
        self.skip_kind();
        if self.current == Kind::Where {
            let help = "list the constructors after `=`, as in `data T a = A | B a`";
            return Err(self.unsupported("GADTs", self.span(), help));
        }
        let mut constructors = Vec::new();
        if self.eat(Kind::Equals) {
            constructors = self.separated(Kind::Bar, Self::constructor_declaration)?;
        }
        if is_newtype && !matches!(&constructors[..], [only] if only.fields.len() == 1) {
            let error =
                Diagnostic::error("a `newtype` has exactly one constructor, with one field");
            return Err(error
                .at(start.to(name.span), "declare this with `data`")
                .into());
        }
        let deriving = self.deriving_clauses()?;
        Ok(DataDeclaration {
            span: self.since(start),
            is_newtype,
            name,
            params,
            constructors,
            deriving,
        })
    }

    pub(super) fn type_family(&self, span: Span) -> Box<Diagnostic> {
        self.unsupported("type families", span, "give the type a parameter instead")
    }

    /// `T a b`
    fn type_head(&mut self, keyword: Span) -> Parsed<(Ident, Vec<Ident>)> {
        if self.is_at("family") || self.current == Kind::Instance {
            return Err(self.type_family(keyword.to(self.span())));
        }
        let kinds = (0..).map(|distance| self.ahead(distance));
        let mut head = kinds.take_while(|kind| {
            !matches!(
                kind,
                Kind::End | Kind::Equals | Kind::Where | Kind::Semicolon
            )
        });
        if let Some(distance) =
            head.position(|kind| matches!(kind, Kind::FatArrow | Kind::ConstructorOperator))
        {
            self.move_to(self.position + distance);
            self.refuse_type_operator()?;
            let help = "put the context on the functions that need it";
            return Err(self.unsupported("contexts on data types", self.since(keyword), help));
        }
        let name = self.capitalised("the name of a type")?;
        Ok((self.unqualified(name)?, self.type_parameters()?))
    }

    /// `C a !b`, `C { x, y :: a }`, `Maybe a :+ b`
    fn constructor_declaration(&mut self) -> Parsed<ConstructorDeclaration> {
        let (start, first_token) = (self.span(), self.position);
        if self.is_at_forall() {
            return Err(self.existential(start));
        }
        let prefix = self.is_at_constructor().then(|| self.take_prefix_name());
        let mut fields = match self.current {
            Kind::OpenBrace if prefix.is_some() => self.labelled_fields()?,
            _ => self.positional_fields()?,
        };
        if self.current == Kind::FatArrow {
            return Err(self.existential(self.since(start)));
        }
        let is_infix = self.is_at_constructor_operator();
        let name = match prefix {
            _ if is_infix => {
                self.move_to(first_token);
                let left = self.field(Self::type_application)?;
                let operator = self.operator()?;
                fields = vec![left, self.field(Self::type_application)?];
                operator
            }
            Some(name) => name,
            None => {
                self.move_to(first_token);
                self.capitalised("a constructor")?
            }
        };
        Ok(ConstructorDeclaration {
            span: self.since(start),
            name: self.unqualified(name)?,
            fields,
            is_infix,
        })
    }

    fn existential(&self, span: Span) -> Box<Diagnostic> {
        let help =
            "make the variable a parameter of the type, and put any context on the functions";
        self.unsupported("existential types", span, help)
    }

    fn positional_fields(&mut self) -> Parsed<Vec<FieldDeclaration>> {
        let mut fields = Vec::new();
        while self.is_at_atom() || self.is_at("!") {
            fields.push(self.field(Self::atomic_type)?);
        }
        Ok(fields)
    }

    fn field(&mut self, ty: fn(&mut Self) -> Parsed<Type>) -> Parsed<FieldDeclaration> {
        Ok(FieldDeclaration {
            label: None,
            is_strict: self.eat_spelled("!"),
            ty: ty(self)?,
        })
    }

    fn labelled_fields(&mut self) -> Parsed<Vec<FieldDeclaration>> {
        let mut fields = Vec::new();
        self.braced(|parser| {
            let labels = parser.separated(Kind::Comma, |parser| parser.binder("a field's name"))?;
            parser.expect(Kind::DoubleColon, "`::` and the field's type")?;
            // Reading the type again for each label spares a clone, which would recurse unguarded.
            let type_start = parser.position;
            for label in labels {
                parser.move_to(type_start);
                let field = parser.field(Self::plain_type)?;
                fields.push(FieldDeclaration {
                    label: Some(label),
                    ..field
                });
            }
            Ok(())
        })?;
        Ok(fields)
    }

    /// `deriving (Eq, Ord) deriving newtype Num`
    fn deriving_clauses(&mut self) -> Parsed<Vec<DerivedClass>> {
        let mut derived = Vec::new();
        while self.eat(Kind::Deriving) {
            let strategy = self.strategy()?;
            let class = |parser: &mut Self| {
                let class = parser.capitalised("a class")?;
                Ok(DerivedClass { class, strategy })
            };
            match self.current {
                Kind::OpenParen => derived.extend(self.bracketed(Kind::CloseParen, class)?),
                _ => derived.push(class(self)?),
            }
            self.refuse_via()?;
            if matches!(self.current, Kind::Comma | Kind::Constructor) {
                let help = "put several classes in brackets, as in `deriving (Eq, Show)`";
                return Err(self.unexpected().help(help).into());
            }
        }
        Ok(derived)
    }

    pub(super) fn strategy(&mut self) -> Parsed<Option<Strategy>> {
        self.refuse_via()?;
        let strategies = [
            ("stock", Strategy::Stock),
            ("newtype", Strategy::Newtype),
            ("anyclass", Strategy::AnyClass),
        ];
        let written = strategies
            .into_iter()
            .find(|(word, _)| self.eat_spelled(word));
        Ok(written.map(|(_, strategy)| strategy))
    }

    fn refuse_via(&self) -> Parsed<()> {
        if self.is_at("via") {
            return Err(self.unsupported(
                "`deriving via` clauses",
                self.span(),
                "write the instance out",
            ));
        }
        Ok(())
    }
}
