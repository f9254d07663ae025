//! Interned names: a name is one pointer, and equal names are equal pointers.
//!
//! Each distinct spelling is stored once and lives as long as the process. Hashing and ordering
//! go by the spelling, never by the address, so every run behaves alike.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError};

/// An identifier, an operator without brackets, or a dotted module name.
#[derive(Clone, Copy)]
pub struct Name(&'static Spelling);

struct Spelling {
    text: Arc<str>,
    hash: u64,
}

static NAMES: Mutex<FxHashMap<&'static str, Name>> =
    Mutex::new(FxHashMap::with_hasher(FxBuildHasher));

impl Name {
    pub fn new(text: &str) -> Name {
        let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&name) = names.get(text) {
            return name;
        }
        let name = Name(Box::leak(Box::new(Spelling {
            text: text.into(),
            hash: FxBuildHasher.hash_one(text),
        })));
        names.insert(name.as_str(), name);
        name
    }

    pub fn as_str(self) -> &'static str {
        &self.0.text
    }

    /// Whether it is made of symbols, like `+` or `:|`.
    pub fn is_operator(self) -> bool {
        !self.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '(' | '['))
    }

    /// Whether it is spelled like a constructor: `Just`, `:|`, `[]`, `(,)`.
    pub fn is_constructor(self) -> bool {
        self.starts_with(|first: char| first.is_uppercase() || matches!(first, ':' | '(' | '['))
    }
}

impl Deref for Name {
    type Target = str;
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl From<Name> for Arc<str> {
    fn from(name: Name) -> Self {
        name.0.text.clone()
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.as_str().fmt(formatter)
    }
}
