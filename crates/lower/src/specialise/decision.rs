//! Builds decision trees for pattern matching (Maranget, "Compiling pattern matching to good
//! decision trees", 2008).
//!
//! The next test is always the first one of the first row, which is the order in which Haskell
//! inspects values. A tree tests no value twice on a path, so an exhaustive match has no failing
//! leaf, and the formula needs no guard against one.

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

    fn test_of(&self, var: Var) -> Option<usize> {
        self.tests.iter().position(|test| test.0 == var)
    }

    fn replace_test(&mut self, index: usize, vars: &[Var], patterns: &'a [Pattern]) {
        self.tests
            .splice(index..=index, vars.iter().copied().zip(patterns));
    }
}

type Partition<'a, Key> = (Vec<(Key, Vec<Row<'a>>)>, Vec<Row<'a>>);

/// Sorts rows by the outcome of testing `var`. A row that has no such test goes everywhere.
fn partition<'a, Key: Clone + Eq + Hash>(
    rows: Vec<Row<'a>>,
    var: Var,
    key: impl Fn(&Pattern) -> Option<Key>,
) -> Partition<'a, Key> {
    let mut cases: Vec<(Key, Vec<Row>)> = Vec::new();
    let mut indices = FxHashMap::default();
    let mut others = Vec::new();
    for row in rows {
        let Some(key) = row.test_of(var).and_then(|index| key(row.tests[index].1)) else {
            cases.iter_mut().for_each(|case| case.1.push(row.clone()));
            others.push(row);
            continue;
        };
        let index = *indices.entry(key.clone()).or_insert_with(|| {
            cases.push((key, others.clone()));
            cases.len() - 1
        });
        cases[index].1.push(row);
    }
    (cases, others)
}

impl Builder<'_> {
    fn fresh_var(&mut self) -> Var {
        *self.var_count += 1;
        Var(*self.var_count)
    }

    pub fn build(&mut self, mut rows: Vec<Row>) -> Option<Tree> {
        rows.iter_mut().for_each(Row::settle);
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
        let (mut groups, others) = partition(rows, var, |pattern| match pattern {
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
        let (groups, others) = partition(rows, var, |pattern| match pattern {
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
