//! A module: its header, its imports, and the top level, where the parser recovers from errors.

use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Severity};
use crate::syntax::ast::*;
use crate::syntax::token::Kind;
use std::sync::Arc;

/// After this many errors the text is probably not Haskell at all.
const MOST_ERRORS: usize = 20;

impl Parser<'_> {
    /// Adds to `errors` those after which it could go on.
    pub(super) fn module(&mut self, errors: &mut Vec<Diagnostic>) -> Parsed<Module> {
        let mut module = Module {
            name: None,
            exports: None,
            extensions: self.extensions.clone(),
            imports: Vec::new(),
            declarations: Vec::new(),
        };
        if self.eat(Kind::Module) {
            module.name = Some(self.module_name()?);
            if self.current == Kind::OpenParen {
                module.exports = Some(self.entity_list(Self::export)?);
            }
            self.expect(Kind::Where, "`where` after the module's name and exports")?;
        }
        if self.current == Kind::OpenBrace {
            self.block(|parser| parser.top_item(&mut module))?;
        } else {
            self.with_layout(self.token().column, |parser| {
                parser.top_items(&mut module, errors)
            })?;
        }
        match self.current {
            Kind::End => Ok(module),
            _ => Err(self.unexpected()),
        }
    }

    fn top_items(&mut self, module: &mut Module, errors: &mut Vec<Diagnostic>) -> Parsed<()> {
        while self.token().kind != Kind::End {
            if self.next_item() {
                continue;
            }
            if self.current == Kind::End {
                let column = self.layout.column;
                let error =
                    Diagnostic::error("this line is indented less than the first declaration")
                        .at(
                            self.span(),
                            format!("the declarations above start in column {column}"),
                        )
                        .help("start all top-level declarations in the same column");
                return Err(error.into());
            }
            let start = self.position;
            let parsed = self.top_item(module).and_then(|()| match self.current {
                Kind::End | Kind::Semicolon => Ok(()),
                _ => Err(self.unexpected()),
            });
            let Err(error) = parsed else { continue };
            if error.severity == Severity::Limit || errors.len() + 1 == MOST_ERRORS {
                return Err(error);
            }
            errors.push(*error);
            self.skip_declaration(start);
        }
        Ok(())
    }

    /// Moves to the next line that can start a declaration.
    fn skip_declaration(&mut self, start: usize) {
        use Kind::*;
        self.move_to(self.position.max(start + 1));
        loop {
            let kind = self.token().kind;
            let continues = kind.is_symbol()
                || matches!(kind, Bar | Where | In | Then | Else | Comma | Equals)
                || matches!(kind, CloseParen | CloseBracket | CloseBrace);
            if kind == End || (self.is_aligned() && !continues) {
                return;
            }
            self.advance();
        }
    }

    fn top_item(&mut self, module: &mut Module) -> Parsed<()> {
        let declaration = match self.current {
            Kind::Import if module.declarations.is_empty() => {
                module.imports.push(self.import()?);
                return Ok(());
            }
            Kind::Import => {
                let error = Diagnostic::error("imports must come before all declarations");
                return Err(error.at(self.span(), "move this line up").into());
            }
            Kind::Data | Kind::Newtype => Declaration::Data(Arc::new(self.data_declaration()?)),
            Kind::Type => match self.synonym()? {
                Some(synonym) => Declaration::Synonym(Arc::new(synonym)),
                None => return Ok(()),
            },
            Kind::Class => Declaration::Class(Arc::new(self.class_declaration()?)),
            Kind::Instance => Declaration::Instance(Arc::new(self.instance_declaration()?)),
            Kind::Deriving => Declaration::Deriving(Arc::new(self.standalone_deriving()?)),
            Kind::Foreign => Declaration::Foreign(Arc::new(self.foreign_import()?)),
            Kind::Default if self.ahead(1) == Kind::OpenParen => {
                self.advance();
                return self.atomic_type().map(drop);
            }
            _ => {
                self.refuse_other_languages()?;
                return self.binding(&mut module.declarations);
            }
        };
        module.declarations.push(declaration);
        Ok(())
    }

    /// Top-level lines that are meant for GHCi, a preprocessor or a compiler's macros.
    fn refuse_other_languages(&self) -> Parsed<()> {
        let (message, help) = match self.current {
            Kind::Let => (
                "a top-level definition has no `let`",
                "write `name = value`",
            ),
            Kind::Operator if self.is_at_splice() => return Err(self.template_haskell(self.span())),
            Kind::Operator if self.is_at("#") => (
                "the C preprocessor is not supported",
                "remove this line; a comment starts with `--`",
            ),
            Kind::Operator if self.is_at("//") || self.is_at("/*") => {
                ("this is not a Haskell comment", "write `-- …` or `{- … -}`")
            }
            Kind::Operator if self.is_at(">") => (
                "this looks like literate Haskell",
                "give the file the extension `.lhs`",
            ),
            _ => return Ok(()),
        };
        Err(Diagnostic::error(message)
            .at(self.span(), "")
            .help(help)
            .into())
    }

    /// `foreign import prim "Add" primAdd :: a -> a -> a`
    fn foreign_import(&mut self) -> Parsed<ForeignImport> {
        let start = self.advance();
        if !(self.eat(Kind::Import) && self.eat_spelled("prim") && self.current == Kind::String) {
            let help = "write the function in Haskell";
            return Err(self.unsupported("foreign declarations", self.since(start), help));
        }
        let primitive = Ident {
            name: Name::new(self.token().text(self.text).trim_matches('"')),
            span: self.advance(),
        };
        let name = self.binder("a name")?;
        self.expect(Kind::DoubleColon, "`::`")?;
        let ty = self.qualified_type()?;
        let span = self.since(start);
        Ok(ForeignImport {
            span,
            primitive,
            name,
            ty,
        })
    }

    /// `import qualified Data.Map as Map hiding (map)`
    fn import(&mut self) -> Parsed<Import> {
        let start = self.advance();
        self.eat_spelled("safe");
        let mut is_qualified = self.eat_spelled("qualified");
        // The name of a package: there is only one library.
        self.eat(Kind::String);
        let module = self.module_name()?;
        is_qualified |= self.eat_spelled("qualified");
        let alias = self
            .eat_spelled("as")
            .then(|| self.module_name())
            .transpose()?;
        let selection = if self.eat_spelled("hiding") {
            Selection::Hiding(self.entity_list(Self::entity)?)
        } else if self.current == Kind::OpenParen {
            Selection::Only(self.entity_list(Self::entity)?)
        } else {
            Selection::All
        };
        Ok(Import {
            span: self.since(start),
            module,
            is_qualified,
            alias,
            selection,
        })
    }

    /// `(a, b,)`
    fn entity_list<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if self.current != Kind::OpenParen {
            return Err(self.expected("a list of names in brackets"));
        }
        let items = self.bracketed(Kind::CloseParen, |parser| match parser.current {
            Kind::Comma | Kind::CloseParen => Ok(None),
            _ => item(parser).map(Some),
        })?;
        Ok(items.into_iter().flatten().collect())
    }

    fn export(&mut self) -> Parsed<Export> {
        if self.eat(Kind::Module) {
            return Ok(Export::Module(self.module_name()?));
        }
        Ok(Export::Entity(self.entity()?))
    }

    /// `f`, `(+)`, `T`, `T(..)`, `T(A, b)`
    fn entity(&mut self) -> Parsed<Entity> {
        if !self.is_at_constructor() {
            return Ok(Entity::Value(self.variable("a name")?));
        }
        let name = self.take_prefix_name();
        let members = if self.current != Kind::OpenParen {
            Members::Listed(Vec::new())
        } else if self.ahead(1) == Kind::DotDot {
            self.bracketed(Kind::CloseParen, |parser| {
                parser.expect(Kind::DotDot, "`..`")
            })?;
            Members::All
        } else {
            Members::Listed(self.entity_list(Self::member)?)
        };
        Ok(Entity::Type(name, members))
    }

    fn member(&mut self) -> Parsed<Ident> {
        if !self.is_at_constructor() && self.variable_length().is_none() {
            return Err(self.expected("a constructor, field or method"));
        }
        let QualifiedName { name, span, .. } = self.take_prefix_name();
        Ok(Ident { name, span })
    }
}
