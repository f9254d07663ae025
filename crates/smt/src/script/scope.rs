//! The names that a script has declared, and what `push` and `pop` do to them.
//!
//! A parametric declaration is a template. It enters the theory once for each list of sorts that
//! it is used at.

use crate::logic::{Family, FunctionId, Name, Sort, Term, Theory};
use crate::sexp::Sexp;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::Limits;
use pleach_front::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub type Checked<T> = Result<T, Diagnostic>;

/// A function, constructor or selector. Its sorts may hold its sort parameters.
pub struct Symbol {
    pub name: Name,
    pub span: Span,
    pub sort_parameters: Vec<Name>,
    pub arguments: Vec<Sort>,
    pub result: Sort,
    pub role: Role,
}

pub enum Role {
    /// By its position in its data type.
    Constructor(usize),
    /// By the position of its constructor, then its own.
    Selector(usize, usize),
    Declared,
    Defined(Definition),
    /// A term that was given a name with `:named`.
    Named(Term),
}

/// A definition is kept as text until it is needed, so it may use functions that come later.
pub struct Definition {
    pub parameters: Vec<Name>,
    pub body: Sexp,
    pub range: Option<Sexp>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(usize);

/// A sort name, as a sort over that many parameters.
#[derive(Clone, Copy)]
pub struct SortName {
    pub arity: usize,
    pub template: Sort,
}

/// The constructors of a data type, each with its selectors.
pub type DataTemplate = Vec<(SymbolId, Vec<SymbolId>)>;

pub struct Scope {
    pub theory: Theory,
    pub limits: Limits,
    /// How many `push`es are open.
    pub level: u64,
    /// The highest level of any name that was looked up since this was last reset.
    pub level_used: u64,
    pub data_templates: FxHashMap<Family, DataTemplate>,
    pub instances: FxHashMap<(SymbolId, Vec<Sort>), FunctionId>,
    pub origins: FxHashMap<FunctionId, (SymbolId, Vec<Sort>)>,
    /// The functions whose bodies are in the theory, with the level that each body needs.
    pub checked_bodies: FxHashMap<FunctionId, u64>,
    /// The definitions that have been checked at some instance.
    pub checked_symbols: FxHashSet<SymbolId>,
    symbols: Vec<(Arc<Symbol>, u64)>,
    live_symbols: Vec<SymbolId>,
    overloads: FxHashMap<Name, Vec<SymbolId>>,
    sorts: FxHashMap<Name, (SortName, u64)>,
    live_sorts: Vec<Name>,
}

impl Scope {
    pub fn new(limits: Limits) -> Self {
        Scope {
            theory: Theory::default(),
            limits,
            level: 0,
            level_used: 0,
            data_templates: FxHashMap::default(),
            instances: FxHashMap::default(),
            origins: FxHashMap::default(),
            checked_bodies: FxHashMap::default(),
            checked_symbols: FxHashSet::default(),
            symbols: Vec::new(),
            live_symbols: Vec::new(),
            overloads: FxHashMap::default(),
            sorts: FxHashMap::default(),
            live_sorts: Vec::new(),
        }
    }

    pub fn symbol(&self, id: SymbolId) -> Arc<Symbol> {
        self.symbols[id.0].0.clone()
    }

    /// The symbols in scope that were declared at this level or above, oldest first.
    pub fn symbols_from(&self, level: u64) -> &[SymbolId] {
        let first = self
            .live_symbols
            .partition_point(|id| self.symbols[id.0].1 < level);
        &self.live_symbols[first..]
    }

    /// Symbols may share a name if their arguments differ, or if both are constructors.
    pub fn add_symbol(&mut self, symbol: Symbol) -> Checked<SymbolId> {
        for &other in self.overloads.get(&symbol.name).into_iter().flatten() {
            let other = self.symbol(other);
            let are_constructors = matches!(
                (&other.role, &symbol.role),
                (Role::Constructor(_), Role::Constructor(_))
            );
            if other.arguments == symbol.arguments
                && (other.result == symbol.result || !are_constructors)
            {
                let error = Diagnostic::error(format!("`{}` is declared twice", symbol.name));
                return Err(error
                    .at(symbol.span, "")
                    .at(other.span, "first declared here"));
            }
        }
        let id = SymbolId(self.symbols.len());
        self.overloads
            .entry(symbol.name.clone())
            .or_default()
            .push(id);
        self.symbols.push((Arc::new(symbol), self.level));
        self.live_symbols.push(id);
        Ok(id)
    }

    pub fn lookup(&mut self, name: &str) -> Vec<SymbolId> {
        let found = self.overloads.get(name).cloned().unwrap_or_default();
        let levels = found.iter().map(|id| self.symbols[id.0].1);
        self.level_used = levels.fold(self.level_used, u64::max);
        found
    }

    pub fn add_sort(&mut self, name: &Sexp, meaning: SortName) -> Checked<()> {
        let text = name.expect_symbol("the name of a sort")?;
        if self.sorts.contains_key(text) || ["Bool", "Int", "Real"].contains(&&**text) {
            return Err(
                Diagnostic::error(format!("the sort `{text}` is declared twice")).at(name.span, ""),
            );
        }
        self.sorts.insert(text.clone(), (meaning, self.level));
        self.live_sorts.push(text.clone());
        Ok(())
    }

    pub fn lookup_sort(&mut self, name: &str) -> Option<SortName> {
        let &(meaning, level) = self.sorts.get(name)?;
        self.level_used = self.level_used.max(level);
        Some(meaning)
    }

    pub fn sort_names(&self) -> &[Name] {
        &self.live_sorts
    }

    /// Runs a declaration, and takes back the names that it added if it fails.
    pub fn atomically<T>(&mut self, declare: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let (symbols, sorts) = (self.live_symbols.len(), self.live_sorts.len());
        declare(self).inspect_err(|_| self.truncate(symbols, sorts))
    }

    fn truncate(&mut self, symbols: usize, sorts: usize) {
        for id in self.live_symbols.split_off(symbols) {
            self.overloads
                .entry(self.symbols[id.0].0.name.clone())
                .or_default()
                .pop();
        }
        for name in self.live_sorts.split_off(sorts) {
            self.sorts.remove(&name);
        }
    }

    /// Forgets what was declared above `level`. A body that used it is checked again when next needed.
    pub fn pop_to(&mut self, level: u64) {
        let symbols = self.live_symbols.len() - self.symbols_from(level + 1).len();
        let sorts = self
            .live_sorts
            .partition_point(|name| self.sorts[name].1 <= level);
        self.truncate(symbols, sorts);
        self.level = level;
        self.checked_bodies.retain(|_, &mut needed| needed <= level);
    }
}

/// The label for an unknown name: the nearest known one, if it is near enough to be a slip.
pub fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let distances = known.map(|other| (strsim::osa_distance(name, other), other));
    match distances.min() {
        Some((distance, other)) if distance * 3 <= name.len() => format!("did you mean `{other}`?"),
        _ => String::new(),
    }
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
