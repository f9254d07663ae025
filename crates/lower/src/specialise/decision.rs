//! Builds decision trees for pattern matching (Maranget, "Compiling pattern matching to good
//! decision trees", 2008).
//!
//! The next test is always the first one of the first row, which is the order in which Haskell
//! inspects values. A tree tests no value twice on a path, so an exhaustive match has no failing
//! leaf, and the formula needs no guard against one.
//!
//! Where one test refutes a later row, that row's tests to the left of it are still made, since
//! Haskell would make them and a value may be undefined.

use crate::bytecode::ConstructorId;
use crate::term::Var;
use num_bigint::BigInt;
use pleach_front::core::{DataForm, LocalId, Pattern, Program, Type};
use pleach_front::limits::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;

#[derive(Clone)]
pub struct Row<'a> {
    /// What is left to test, from the left.
    pub tests: Vec<(Var, &'a Pattern)>,
    pub bound: Vec<(LocalId, Var)>,
    pub arm: usize,
    /// Its guards may all be false.
    pub may_fail: bool,
    /// It cannot match, and stays only for the values that it inspects first.
    pub is_refuted: bool,
}

pub enum Tree {
    Fail,
    Arm {
        arm: usize,
        bound: Vec<(LocalId, Var)>,
        on_failure: Option<Box<Tree>>,
    },
    Constructors {
        var: Var,
        cases: Vec<(ConstructorId, Vec<Var>, Tree)>,
        default: Option<Box<Tree>>,
    },
    /// The type is `None` for a number or character that the VM compares itself.
    Literals {
        var: Var,
        ty: Option<Type>,
        cases: Vec<(BigInt, Tree)>,
        default: Box<Tree>,
    },
    Unwrap {
        var: Var,
        constructor: ConstructorId,
        field: Var,
        then: Box<Tree>,
    },
    Force(Var, Box<Tree>),
    /// Runs a tree whose leaves all fail, and then, unless it was undefined, the other.
    Inspect(Box<Tree>, Box<Tree>),
}

pub struct Builder<'a> {
    pub program: &'a Program,
    pub is_builtin_number: &'a dyn Fn(Type) -> bool,
    pub var_count: &'a mut u32,
    /// Trees can be exponential. When this many rows have been copied the builder gives up.
    pub budget: isize,
}

impl<'a> Row<'a> {
    /// Takes out the patterns that test nothing.
    fn settle(&mut self) {
        let bound = &mut self.bound;
        self.tests.retain_mut(|(var, pattern)| {
            while let Pattern::Bind(local, inner) = pattern {
                bound.push((*local, *var));
                *pattern = inner;
            }
            !matches!(pattern, Pattern::Wildcard)
        });
    }

    fn refuted_at(&self, test: usize) -> Row<'a> {
        Row {
            tests: self.tests[..test].to_vec(),
            bound: Vec::new(),
            is_refuted: true,
            ..*self
        }
    }

    fn test_of(&self, var: Var) -> Option<usize> {
        self.tests.iter().position(|test| test.0 == var)
    }

    fn replace_test(&mut self, index: usize, vars: &[Var], patterns: &'a [Pattern]) {
        self.tests
            .splice(index..=index, vars.iter().copied().zip(patterns));
    }
}

type Partition<'a, Key> = (Vec<(Key, Vec<Row<'a>>)>, Vec<Row<'a>>);

impl Builder<'_> {
    /// Sorts rows by the outcome of testing `var`. A row that has no such test goes everywhere.
    fn partition<'a, Key: Clone + Eq + Hash>(
        &self,
        rows: Vec<Row<'a>>,
        var: Var,
        key: impl Fn(&Pattern) -> Option<Key>,
    ) -> Partition<'a, Key> {
        let mut cases: Vec<(Key, Vec<Row>)> = Vec::new();
        let mut indices = FxHashMap::default();
        let mut others = Vec::new();
        for row in rows {
            let test = row.test_of(var);
            let Some((test, key)) = test.and_then(|test| Some((test, key(row.tests[test].1)?)))
            else {
                cases.iter_mut().for_each(|case| case.1.push(row.clone()));
                others.push(row);
                continue;
            };
            let index = *indices.entry(key.clone()).or_insert_with(|| {
                cases.push((key, others.clone()));
                cases.len() - 1
            });
            if test > 0 {
                let remnant = row.refuted_at(test);
                let forced = self.only_forces(&remnant);
                let (before, after) = cases.split_at_mut(index);
                let elsewhere = before.iter_mut().chain(&mut after[1..]);
                for rows in elsewhere.map(|case| &mut case.1).chain([&mut others]) {
                    let last_forced = rows.last().and_then(|last| self.only_forces(last));
                    if forced.is_none() || forced != last_forced {
                        rows.push(remnant.clone());
                    }
                }
            }
            cases[index].1.push(row);
        }
        (cases, others)
    }

    /// The variable that a refuted row evaluates, if it does nothing else.
    fn only_forces(&self, row: &Row) -> Option<Var> {
        let (true, &[(var, pattern)]) = (row.is_refuted, &row.tests[..]) else {
            return None;
        };
        let is_flat = match pattern {
            Pattern::Constructor(constructor, fields) => {
                let data_type = self.program.constructors[*constructor].data_type;
                self.program.data_types[data_type].form != DataForm::Newtype
                    && fields.iter().all(tests_nothing)
            }
            Pattern::Number(_, ty) => (self.is_builtin_number)(*ty),
            Pattern::Char(_) => true,
            _ => false,
        };
        is_flat.then_some(var)
    }

    /// The first row's tests stand apart, since the same rows follow whatever their outcome.
    fn after_refuted(&mut self, mut rows: Vec<Row>) -> Option<Tree> {
        let refuted = rows.remove(0);
        let then = self.subtree(rows)?;
        Some(match (self.only_forces(&refuted), &*then) {
            (
                Some(forced),
                Tree::Constructors { var, .. }
                | Tree::Literals { var, ty: None, .. }
                | Tree::Force(var, _),
            ) if forced == *var => *then,
            (Some(forced), _) => Tree::Force(forced, then),
            (None, _) => Tree::Inspect(self.subtree(vec![refuted])?, then),
        })
    }

    fn fresh_var(&mut self) -> Var {
        *self.var_count += 1;
        Var(*self.var_count)
    }

    pub fn build(&mut self, mut rows: Vec<Row>) -> Option<Tree> {
        rows.iter_mut().for_each(Row::settle);
        rows.retain(|row| !(row.is_refuted && row.tests.is_empty()));
        if let Some(last) = rows
            .iter()
            .position(|row| row.tests.is_empty() && !row.may_fail)
        {
            rows.truncate(last + 1);
        }
        self.budget -= rows.len() as isize;
        if self.budget < 0 {
            return None;
        }
        let Some(first) = rows.first() else {
            return Some(Tree::Fail);
        };
        if first.is_refuted && rows.len() > 1 {
            return self.after_refuted(rows);
        }
        let Some(&(var, pattern)) = first.tests.first() else {
            let Row {
                arm,
                bound,
                may_fail,
                ..
            } = rows.remove(0);
            let on_failure = if may_fail {
                Some(self.subtree(rows)?)
            } else {
                None
            };
            return Some(Tree::Arm {
                arm,
                bound,
                on_failure,
            });
        };
        match pattern {
            Pattern::Constructor(constructor, _) => self.constructors(rows, var, *constructor),
            Pattern::Number(number, ty) if !(self.is_builtin_number)(*ty) => {
                // In a user's own number type, different literals may be equal.
                let default = self.subtree(rows[1..].to_vec())?;
                rows[0].tests.remove(0);
                Some(Tree::Literals {
                    var,
                    ty: Some(*ty),
                    cases: vec![(number.clone(), *self.subtree(rows)?)],
                    default,
                })
            }
            Pattern::Number(..) | Pattern::Char(_) => self.literals(rows, var),
            Pattern::Bang(inner) => {
                rows[0].tests[0].1 = inner;
                Some(Tree::Force(var, self.subtree(rows)?))
            }
            Pattern::Wildcard | Pattern::Bind(..) => unreachable!("the rows are settled"),
        }
    }

    fn subtree(&mut self, rows: Vec<Row>) -> Option<Box<Tree>> {
        with_stack(|| self.build(rows)).map(Box::new)
    }

    fn constructors(&mut self, mut rows: Vec<Row>, var: Var, first: ConstructorId) -> Option<Tree> {
        let data_type = &self.program.data_types[self.program.constructors[first].data_type];
        if data_type.form == DataForm::Newtype {
            let field = self.fresh_var();
            enter_fields(&mut rows, var, &[field]);
            return Some(Tree::Unwrap {
                var,
                constructor: first,
                field,
                then: self.subtree(rows)?,
            });
        }
        strip_bangs(&mut rows, var);
        let (mut groups, others) = self.partition(rows, var, |pattern| match pattern {
            Pattern::Constructor(constructor, _) => Some(*constructor),
            _ => None,
        });
        let mut default = None;
        if groups.len() + 1 == data_type.constructors.len() {
            let named: FxHashSet<ConstructorId> = groups.iter().map(|group| group.0).collect();
            let last = data_type.constructors.iter().find(|id| !named.contains(id));
            groups.extend(last.map(|&last| (last, others)));
        } else if groups.len() < data_type.constructors.len() {
            default = Some(self.subtree(others)?);
        }
        let mut cases = Vec::new();
        for (constructor, mut rows) in groups {
            let fields: Vec<Var> = self.program.constructors[constructor]
                .fields
                .iter()
                .map(|_| self.fresh_var())
                .collect();
            enter_fields(&mut rows, var, &fields);
            cases.push((constructor, fields, *self.subtree(rows)?));
        }
        Some(Tree::Constructors {
            var,
            cases,
            default,
        })
    }

    fn literals(&mut self, mut rows: Vec<Row>, var: Var) -> Option<Tree> {
        strip_bangs(&mut rows, var);
        let (groups, others) = self.partition(rows, var, |pattern| match pattern {
            Pattern::Number(number, _) => Some(number.clone()),
            Pattern::Char(character) => Some(u32::from(*character).into()),
            _ => None,
        });
        let mut cases = Vec::new();
        for (literal, mut rows) in groups {
            rows.iter_mut()
                .for_each(|row| row.tests.retain(|test| test.0 != var));
            cases.push((literal, *self.subtree(rows)?));
        }
        Some(Tree::Literals {
            var,
            ty: None,
            cases,
            default: self.subtree(others)?,
        })
    }
}

fn tests_nothing(mut pattern: &Pattern) -> bool {
    while let Pattern::Bind(_, inner) = pattern {
        pattern = inner;
    }
    matches!(pattern, Pattern::Wildcard)
}

/// `var` is about to be inspected, so no row needs to force it.
fn strip_bangs(rows: &mut [Row], var: Var) {
    for row in rows {
        while let Some(index) = row.test_of(var)
            && let Pattern::Bang(inner) = row.tests[index].1
        {
            row.tests[index].1 = inner;
            row.settle();
        }
    }
}

fn enter_fields(rows: &mut [Row], var: Var, fields: &[Var]) {
    for row in rows {
        if let Some(index) = row.test_of(var)
            && let Pattern::Constructor(_, patterns) = row.tests[index].1
        {
            row.replace_test(index, fields, patterns);
        }
    }
}
