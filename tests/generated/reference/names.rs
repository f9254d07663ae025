//! What each top-level name of a program and of the library stands for.

use super::library::Library;
use super::primitives::PRIMITIVES;
use crate::syntax::*;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub data: &'a DataType,
    pub index: usize,
}

impl<'a> Tag<'a> {
    pub fn constructor(self) -> &'a Constructor {
        &self.data.constructors[self.index]
    }

    pub fn position(self, label: &str) -> Option<usize> {
        self.constructor()
            .fields
            .iter()
            .position(|field| field.label.as_deref() == Some(label))
    }
}

#[derive(Clone, Copy)]
pub enum Global<'a> {
    Clauses(&'a [Clause]),
    Constructor(Tag<'a>),
    Selector(&'a str),
    Primitive(&'static str, usize),
}

pub struct Globals<'a> {
    library: &'a Library,
    pub program: &'a Program,
    meanings: FxHashMap<&'a str, Global<'a>>,
}

impl<'a> Globals<'a> {
    pub fn new(library: &'a Library, program: &'a Program) -> Self {
        let mut meanings =
            FxHashMap::with_capacity_and_hasher(2 * library.functions.len(), Default::default());
        meanings.extend(
            PRIMITIVES
                .iter()
                .map(|&(name, arity)| (name, Global::Primitive(name, arity))),
        );
        meanings.extend(
            library
                .functions
                .iter()
                .map(|(name, clauses)| (&**name, Global::Clauses(clauses))),
        );
        meanings.extend(
            program
                .functions
                .iter()
                .map(|function| (&*function.name, Global::Clauses(&function.clauses))),
        );
        for data in library.types.iter().chain(&program.types) {
            for (index, constructor) in data.constructors.iter().enumerate() {
                meanings.insert(&constructor.name, Global::Constructor(Tag { data, index }));
                let labels = constructor
                    .fields
                    .iter()
                    .filter_map(|field| field.label.as_deref());
                meanings.extend(labels.map(|label| (label, Global::Selector(label))));
            }
        }
        Globals {
            library,
            program,
            meanings,
        }
    }

    pub fn get(&self, name: &str) -> Global<'a> {
        *self
            .meanings
            .get(name)
            .unwrap_or_else(|| panic!("`{name}` is not defined"))
    }

    pub fn tag(&self, constructor: &str) -> Tag<'a> {
        match self.get(constructor) {
            Global::Constructor(tag) => tag,
            _ => panic!("`{constructor}` is not a constructor"),
        }
    }

    /// An update of a newtype's field never inspects the old value.
    pub fn newtype_with(&self, label: &str) -> Option<Tag<'a>> {
        let newtypes = self.program.types.iter().filter(|data| data.is_newtype);
        newtypes
            .map(|data| Tag { data, index: 0 })
            .find(|tag| tag.position(label).is_some())
    }

    pub fn constructors(&self, of: &Type) -> Vec<Constructor> {
        self.library.constructors(&self.program.types, of)
    }
}
