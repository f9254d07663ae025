//! A module's header and imports.

use super::*;

#[derive(Clone, Debug)]
pub struct Module {
    /// `None` without a `module … where` line.
    pub name: Option<Ident>,
    pub exports: Option<Vec<Export>>,
    /// The names in `LANGUAGE` pragmas. Few matter: the supported extensions are always on.
    pub extensions: Vec<Ident>,
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub enum Export {
    Entity(Entity),
    /// `module M`.
    Module(Ident),
}

/// An item of an export or import list.
#[derive(Clone, Debug)]
pub enum Entity {
    /// `f` or `(+)`.
    Value(QualifiedName),
    /// A type or class: `T`, `T(..)`, `T(A, b)`. In a `hiding` list, a bare name may be a constructor.
    Type(QualifiedName, Members),
}

#[derive(Clone, Debug)]
pub enum Members {
    All,
    /// Empty for a bare `T`.
    Listed(Vec<Ident>),
}

#[derive(Clone, Debug)]
pub struct Import {
    pub span: Span,
    pub module: Ident,
    pub is_qualified: bool,
    pub alias: Option<Ident>,
    pub selection: Selection,
}

#[derive(Clone, Debug)]
pub enum Selection {
    All,
    Only(Vec<Entity>),
    Hiding(Vec<Entity>),
}
