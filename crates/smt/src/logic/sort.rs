//! Sorts, and the constructors of data types.
//!
//! Each instance of a parametric data type is a sort of its own, with constructors of its own.

use super::{Name, Theory};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sort(pub u32);

impl Sort {
    pub const BOOL: Sort = Sort(0);
    pub const INT: Sort = Sort(1);
    pub const REAL: Sort = Sort(2);
    pub const STRING: Sort = Sort(3);
    pub const REGEX: Sort = Sort(4);

    pub fn is_numeric(self) -> bool {
        self == Sort::INT || self == Sort::REAL
    }
}

/// A declared sort name, before it is applied to arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Family(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SortKind {
    Bool,
    Int,
    Real,
    String,
    Regex,
    BitVector(u32),
    /// Its arguments are the index and the element.
    Array,
    Data(Family),
    Uninterpreted(Family),
    /// A `par` variable, by position. It occurs in signatures, never in a term.
    Parameter(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ConstructorId(pub u32);

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    pub sort: Sort,
    pub fields: Vec<Field>,
    /// Its fields do not tell which instance it builds, so it is written with `as`.
    pub is_ambiguous: bool,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub sort: Sort,
}

#[derive(Clone)]
struct SortEntry {
    kind: SortKind,
    arguments: Arc<[Sort]>,
    constructors: Arc<[ConstructorId]>,
    size: usize,
}

#[derive(Clone, Default)]
pub(super) struct SortTable {
    entries: Vec<SortEntry>,
    handles: FxHashMap<(SortKind, Arc<[Sort]>), Sort>,
    families: Vec<Name>,
    constructors: Vec<Arc<Constructor>>,
}

impl Theory {
    pub fn sort(&mut self, kind: SortKind, arguments: &[Sort]) -> Sort {
        let sizes = arguments.iter().map(|&argument| self.sort_size(argument));
        let size = sizes.fold(1, usize::saturating_add);
        let arguments: Arc<[Sort]> = arguments.into();
        let table = &mut self.sorts;
        *table
            .handles
            .entry((kind, arguments.clone()))
            .or_insert_with(|| {
                table.entries.push(SortEntry {
                    kind,
                    arguments,
                    constructors: Arc::new([]),
                    size,
                });
                Sort(table.entries.len() as u32 - 1)
            })
    }

    pub fn add_family(&mut self, name: Name) -> Family {
        self.sorts.families.push(name);
        Family(self.sorts.families.len() as u32 - 1)
    }

    pub fn family_name(&self, family: Family) -> &Name {
        &self.sorts.families[family.0 as usize]
    }

    pub fn kind(&self, sort: Sort) -> SortKind {
        self.sorts.entries[sort.0 as usize].kind
    }

    pub fn is_data(&self, sort: Sort) -> bool {
        matches!(self.kind(sort), SortKind::Data(_))
    }

    pub fn sort_arguments(&self, sort: Sort) -> Arc<[Sort]> {
        self.sorts.entries[sort.0 as usize].arguments.clone()
    }

    /// How many names it takes to write the sort out.
    pub fn sort_size(&self, sort: Sort) -> usize {
        self.sorts.entries[sort.0 as usize].size
    }

    /// Empty for any sort but a data type.
    pub fn constructors(&self, sort: Sort) -> Arc<[ConstructorId]> {
        self.sorts.entries[sort.0 as usize].constructors.clone()
    }

    pub fn constructor(&self, id: ConstructorId) -> Arc<Constructor> {
        self.sorts.constructors[id.0 as usize].clone()
    }

    /// For a handle that came from outside, and may be anything.
    pub fn find_constructor(&self, id: ConstructorId) -> Option<&Constructor> {
        self.sorts
            .constructors
            .get(id.0 as usize)
            .map(|constructor| &**constructor)
    }

    pub fn has_sort(&self, sort: Sort) -> bool {
        (sort.0 as usize) < self.sorts.entries.len()
    }

    pub fn set_constructors(&mut self, sort: Sort, constructors: Vec<Constructor>) {
        let first = self.sorts.constructors.len() as u32;
        self.sorts
            .constructors
            .extend(constructors.into_iter().map(Arc::new));
        let ids = (first..self.sorts.constructors.len() as u32).map(ConstructorId);
        self.sorts.entries[sort.0 as usize].constructors = ids.collect();
    }

    /// The sorts that a value of this one holds directly.
    pub fn parts(&self, sort: Sort) -> Vec<Sort> {
        if self.kind(sort) == SortKind::Array {
            return self.sort_arguments(sort).to_vec();
        }
        let mut parts = Vec::new();
        for &id in self.constructors(sort).iter() {
            parts.extend(self.constructor(id).fields.iter().map(|field| field.sort));
        }
        parts
    }

    /// These sorts, and all that their values can hold.
    pub fn sorts_within(&self, roots: impl IntoIterator<Item = Sort>) -> Vec<Sort> {
        let mut pending: Vec<Sort> = roots.into_iter().collect();
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        while let Some(sort) = pending.pop() {
            if seen.insert(sort) {
                found.push(sort);
                pending.extend(self.parts(sort));
            }
        }
        found
    }

    pub fn is_recursive_sort(&self, sort: Sort) -> bool {
        self.sorts_within(self.parts(sort)).contains(&sort)
    }

    /// For each data type within `root` that has a finite value, a constructor of a shallowest one.
    pub fn base_constructors(&self, root: Sort) -> FxHashMap<Sort, ConstructorId> {
        let mut open = self.sorts_within([root]);
        open.retain(|&sort| self.is_data(sort));
        let mut bases = FxHashMap::default();
        loop {
            let is_inhabited = |mut sort| {
                while self.kind(sort) == SortKind::Array {
                    sort = self.sort_arguments(sort)[1];
                }
                !self.is_data(sort) || bases.contains_key(&sort)
            };
            let is_base = |id: &ConstructorId| {
                self.constructor(*id)
                    .fields
                    .iter()
                    .all(|field| is_inhabited(field.sort))
            };
            let base =
                |&sort: &Sort| Some((sort, self.constructors(sort).iter().copied().find(is_base)?));
            let found: Vec<_> = open.iter().filter_map(base).collect();
            if found.is_empty() {
                return bases;
            }
            bases.extend(found);
            open.retain(|sort| !bases.contains_key(sort));
        }
    }
}
