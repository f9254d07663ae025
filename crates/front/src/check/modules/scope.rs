//! What the names at the top level of a module mean.
//!
//! A scope shares its imports' tables instead of copying them, so an import costs almost nothing.

use crate::core::{ClassId, ConstructorId, DataTypeId, GlobalId};
use crate::source::Span;
use crate::syntax::{Name, ast};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Global(GlobalId),
    Constructor(ConstructorId),
    /// An ignored definition, with the place where its signature mentions `IO`.
    Io(Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeName {
    Data(DataTypeId),
    /// An index into the checker's synonyms.
    Synonym(usize),
    Class(ClassId),
}

#[derive(Clone, Debug, Default)]
pub struct Names {
    pub values: FxHashMap<Name, Value>,
    pub types: FxHashMap<Name, TypeName>,
}

/// A name from an earlier rank hides the same name from a later one. Within a rank they clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Written,
    /// What a file sees without importing it.
    Implied,
    CommandLinePrelude,
    CommandLine,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: Name,
    pub alias: Name,
    pub is_qualified: bool,
    pub rank: Rank,
    pub names: Arc<Names>,
}

#[derive(Clone, Debug)]
pub struct Scope {
    pub name: Name,
    pub own: Names,
    /// In ascending order of rank.
    pub imports: Vec<Import>,
    /// Imports of modules that do not exist, which only ignored code may need.
    pub missing_imports: Vec<ast::Import>,
    pub extensions: Vec<Name>,
}

pub enum Lookup<T> {
    Found(T),
    /// With two of the modules that have the name.
    Ambiguous([Name; 2]),
    Missing,
}

impl Import {
    pub fn whole(module: Name, names: Arc<Names>, rank: Rank) -> Import {
        Import {
            module,
            alias: module,
            is_qualified: false,
            rank,
            names,
        }
    }

    fn answers_to(&self, qualifier: Option<Name>) -> bool {
        qualifier.map_or(!self.is_qualified, |qualifier| qualifier == self.alias)
    }
}

impl Scope {
    pub fn new(name: Name) -> Scope {
        Scope {
            name,
            own: Names::default(),
            imports: Vec::new(),
            missing_imports: Vec::new(),
            extensions: Vec::new(),
        }
    }

    pub fn has_extension(&self, extension: &str) -> bool {
        self.extensions.iter().any(|&name| name == extension)
    }

    /// Whether `knownC` is defined for each constructor `C`.
    pub fn sees_co4(&self) -> bool {
        self.imports
            .iter()
            .any(|import| import.module.starts_with("CO4."))
    }

    pub fn is_command_line(&self) -> bool {
        self.imports
            .last()
            .is_some_and(|import| import.rank == Rank::CommandLine)
    }

    /// The tables in which a name with this qualifier is sought.
    pub fn visible(&self, qualifier: Option<Name>) -> impl Iterator<Item = &Names> {
        let imports = self
            .imports
            .iter()
            .filter(move |import| import.answers_to(qualifier));
        self.own_for(qualifier)
            .into_iter()
            .chain(imports.map(|import| &*import.names))
    }

    pub fn value(&self, qualifier: Option<Name>, name: Name) -> Lookup<Value> {
        self.find(qualifier, |names| names.values.get(&name).copied())
    }

    pub fn type_name(&self, qualifier: Option<Name>, name: Name) -> Lookup<TypeName> {
        self.find(qualifier, |names| names.types.get(&name).copied())
    }

    fn own_for(&self, qualifier: Option<Name>) -> Option<&Names> {
        qualifier
            .is_none_or(|qualifier| qualifier == self.name)
            .then_some(&self.own)
    }

    fn find<T: PartialEq>(
        &self,
        qualifier: Option<Name>,
        get: impl Fn(&Names) -> Option<T>,
    ) -> Lookup<T> {
        if let Some(own) = self.own_for(qualifier).and_then(&get) {
            return Lookup::Found(own);
        }
        let imports = self
            .imports
            .iter()
            .filter(|import| import.answers_to(qualifier));
        let mut found = imports.filter_map(|import| Some((import, get(&import.names)?)));
        let Some((first, meaning)) = found.next() else {
            return Lookup::Missing;
        };
        match found.find(|(import, other)| import.rank == first.rank && *other != meaning) {
            Some((second, _)) => Lookup::Ambiguous([first.module, second.module]),
            None => Lookup::Found(meaning),
        }
    }
}
