//! Translates a match: its decision tree becomes switches, and its guards become branches.
//!
//! Each arm is translated once. A leaf gets a copy of it, or a call if it is large and shared.

use super::Specialiser;
use super::decision::{Builder, Row, Tree};
use crate::Lowered;
use crate::bytecode::{ConstructorId, Span};
use crate::term::{Case, Local, Operation, Role, Term, Var};
use pleach_front::core::{Alternative, Arm, Guard, LocalId, Match, Pattern, Type, TypeKind};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashMap;

/// A term of at most this many nodes is copied to each place that needs it.
const COPYABLE: usize = 24;

struct Body {
    /// The pattern's variables.
    params: Vec<(LocalId, Var)>,
    term: Term,
    /// Stands in `term` for what happens when all guards are false.
    on_failure: Var,
    leaves_left: usize,
}

/// What a tree's leaves turn into.
struct Leaves {
    bodies: FxHashMap<usize, Body>,
    on_failure: Var,
    span: Span,
    matched: Matched,
}

/// The constructors and fields that variables have on the path to a leaf.
type Matched = FxHashMap<Var, (ConstructorId, Vec<Var>)>;

/// The variable's value, built anew, if the path shows where it ends.
///
/// After `f (x : y : rest)` has failed, `f xs` has at most one element. But an unknown `xs` still
/// stands for the long lists too, and a recursion on it would never be seen to shrink.
fn narrowed(var: Var, matched: &Matched) -> Option<Term> {
    let (constructor, fields) = matched.get(&var)?;
    let parts: Vec<Option<Term>> = with_stack(|| {
        fields
            .iter()
            .map(|&field| narrowed(field, matched))
            .collect()
    });
    let has_end = fields.is_empty() || parts.iter().any(Option::is_some);
    let parts = parts
        .into_iter()
        .zip(fields)
        .map(|(part, &field)| part.unwrap_or(Term::Var(field)));
    has_end.then(|| Term::Operate(Operation::Construct(*constructor), parts.collect()))
}

fn may_fail(arm: &Arm) -> bool {
    let is_test = |guard: &Guard| !matches!(guard, Guard::Let(_));
    arm.alternatives
        .iter()
        .all(|alternative| alternative.guards.iter().any(is_test))
}

fn pattern_size(pattern: &Pattern) -> usize {
    match pattern {
        Pattern::Bind(_, inner) | Pattern::Bang(inner) => 1 + pattern_size(inner),
        Pattern::Constructor(_, fields) => {
            1 + with_stack(|| fields.iter().map(pattern_size).sum::<usize>())
        }
        Pattern::Wildcard | Pattern::Number(..) | Pattern::Char(_) => 1,
    }
}

fn count_leaves(tree: &Tree, found: &mut FxHashMap<usize, (usize, Vec<LocalId>)>) {
    with_stack(|| match tree {
        Tree::Fail => {}
        Tree::Arm {
            arm,
            bound,
            on_failure,
        } => {
            found
                .entry(*arm)
                .or_insert_with(|| (0, bound.iter().map(|binding| binding.0).collect()))
                .0 += 1;
            on_failure.iter().for_each(|tree| count_leaves(tree, found));
        }
        Tree::Constructors { cases, default, .. } => {
            cases
                .iter()
                .map(|case| &case.2)
                .chain(default.as_deref())
                .for_each(|tree| count_leaves(tree, found));
        }
        Tree::Literals { cases, default, .. } => {
            cases
                .iter()
                .map(|case| &case.1)
                .chain([&**default])
                .for_each(|tree| count_leaves(tree, found));
        }
        Tree::Unwrap { then, .. } | Tree::Force(_, then) | Tree::Inspect(_, then) => {
            count_leaves(then, found)
        }
    })
}

impl Specialiser<'_> {
    pub(super) fn matching(&mut self, matching: &Match, span: Span) -> Lowered<Term> {
        let scrutinees = self.expressions(&matching.scrutinees)?;
        let vars: Vec<Var> = scrutinees.iter().map(|_| self.fresh_var()).collect();
        let rows: Vec<Row> = (matching.arms.iter().enumerate())
            .map(|(index, arm)| Row {
                tests: vars.iter().copied().zip(&arm.patterns).collect(),
                bound: Vec::new(),
                arm: index,
                may_fail: may_fail(arm),
                is_refuted: false,
            })
            .collect();
        let place = if matching.description.is_empty() {
            "this pattern"
        } else {
            &matching.description
        };
        let failure = self.undefined(span, format!("no pattern matches in {place}"));
        let term = self.with_fallback(failure, span, |this, on_failure| {
            this.rows(&rows, on_failure, span, &mut |this, arm, on_failure| {
                this.arm(&matching.arms[arm], on_failure, span)
            })
        })?;
        Ok(vars
            .into_iter()
            .zip(scrutinees)
            .rev()
            .fold(term, |term, (var, value)| Term::bind(var, value, term)))
    }

    /// Builds a term in which a variable stands for `fallback`.
    fn with_fallback(
        &mut self,
        fallback: Term,
        span: Span,
        build: impl FnOnce(&mut Self, Var) -> Lowered<Term>,
    ) -> Lowered<Term> {
        let var = self.fresh_var();
        let term = build(self, var)?;
        Ok(self.fall_back(term, var, fallback, span))
    }

    fn fall_back(&self, mut term: Term, var: Var, mut fallback: Term, span: Span) -> Term {
        let mut uses = 0;
        term.walk(&mut |term| uses += usize::from(matches!(term, Term::Var(used) if *used == var)));
        if uses > 1 && !fallback.has_at_most(COPYABLE) {
            return Term::Local(
                vec![self.unnamed(var, Role::Anonymous, Vec::new(), fallback, span)],
                Box::new(term),
            );
        }
        if uses > 0 {
            term.rewrite(&mut |term| {
                if matches!(term, Term::Var(used) if *used == var) {
                    *term = if uses == 1 {
                        fallback.take()
                    } else {
                        fallback.clone()
                    };
                }
            });
        }
        term
    }

    fn rows(
        &mut self,
        rows: &[Row],
        on_failure: Var,
        span: Span,
        arm_body: &mut dyn FnMut(&mut Self, usize, Var) -> Lowered<Term>,
    ) -> Lowered<Term> {
        let Some(tree) = self.tree(rows) else {
            let (first, second) = rows.split_at(rows.len() / 2);
            let second = self.rows(second, on_failure, span, arm_body)?;
            return self.with_fallback(second, span, |this, second| {
                this.rows(first, second, span, arm_body)
            });
        };
        let mut reached = FxHashMap::default();
        count_leaves(&tree, &mut reached);
        let mut leaves = Leaves {
            bodies: FxHashMap::default(),
            on_failure,
            span,
            matched: Matched::default(),
        };
        let mut shared: Vec<Local> = Vec::new();
        for row in rows {
            let Some((leaves_left, locals)) = reached.remove(&row.arm) else {
                continue;
            };
            let params: Vec<(LocalId, Var)> = locals
                .into_iter()
                .map(|local| (local, self.bind_local(local)))
                .collect();
            let on_failure = self.fresh_var();
            let mut term = arm_body(self, row.arm, on_failure)?;
            if leaves_left > 1 && !row.may_fail && !term.has_at_most(COPYABLE) {
                let (var, vars) = (self.fresh_var(), params.iter().map(|param| param.1));
                let call = Term::apply(Term::Var(var), vars.clone().map(Term::Var).collect());
                shared.push(self.unnamed(
                    var,
                    Role::Anonymous,
                    vars.collect(),
                    std::mem::replace(&mut term, call),
                    span,
                ));
            }
            leaves.bodies.insert(
                row.arm,
                Body {
                    params,
                    term,
                    on_failure,
                    leaves_left,
                },
            );
        }
        let term = self.switches(tree, &mut leaves)?;
        Ok(shared
            .into_iter()
            .fold(term, |term, local| Term::Local(vec![local], Box::new(term))))
    }

    /// The decision tree for these rows, unless it is too large.
    fn tree(&mut self, rows: &[Row]) -> Option<Tree> {
        let size: usize = rows
            .iter()
            .flat_map(|row| &row.tests)
            .map(|test| pattern_size(test.1))
            .sum();
        let program = self.frontend.program();
        let builtins = &program.builtins;
        let is_builtin_number = |ty: Type| {
            let ty = if let TypeKind::Var(var) = program.types.kind(ty) {
                self.types.get(&var).copied().unwrap_or(ty)
            } else {
                ty
            };
            program
                .types
                .as_data(ty)
                .is_some_and(|(id, _)| [builtins.int, builtins.integer, builtins.nat].contains(&id))
        };
        let budget = if rows.len() == 1 {
            isize::MAX
        } else {
            1000 + 20 * size as isize
        };
        Builder {
            program,
            is_builtin_number: &is_builtin_number,
            var_count: &mut self.var_count,
            budget,
        }
        .build(rows.to_vec())
    }

    fn switches(&mut self, tree: Tree, leaves: &mut Leaves) -> Lowered<Term> {
        let span = leaves.span;
        with_stack(|| match tree {
            Tree::Fail => Ok(Term::Var(leaves.on_failure)),
            Tree::Arm {
                arm,
                bound,
                on_failure,
            } => {
                let fallback = on_failure
                    .map(|tree| self.switches(*tree, leaves))
                    .transpose()?;
                let body = leaves
                    .bodies
                    .get_mut(&arm)
                    .expect("every leaf's arm is translated");
                body.leaves_left -= 1;
                let mut term = if body.leaves_left == 0 {
                    body.term.take()
                } else {
                    body.term.clone()
                };
                let mut sources: FxHashMap<LocalId, Var> = bound.into_iter().collect();
                let mut rebuilt = Vec::new();
                for (local, _) in &body.params {
                    if let Some(value) = narrowed(sources[local], &leaves.matched) {
                        let var = self.fresh_var();
                        sources.insert(*local, var);
                        rebuilt.push((var, value));
                    }
                }
                let renamed: FxHashMap<Var, Var> = body
                    .params
                    .iter()
                    .map(|(local, param)| (*param, sources[local]))
                    .collect();
                if !renamed.is_empty() {
                    term.rewrite(&mut |term| {
                        if let Term::Var(var) = term {
                            *var = renamed.get(var).copied().unwrap_or(*var);
                        }
                    });
                }
                let term = rebuilt
                    .into_iter()
                    .fold(term, |term, (var, value)| Term::bind(var, value, term));
                Ok(match fallback {
                    Some(fallback) => self.fall_back(term, body.on_failure, fallback, span),
                    None => term,
                })
            }
            Tree::Constructors {
                var,
                cases,
                default,
            } => {
                let mut arms = Vec::new();
                let has_fields = cases.iter().any(|case| !case.1.is_empty());
                for (constructor, fields, tree) in cases {
                    if has_fields {
                        leaves.matched.insert(var, (constructor, fields.clone()));
                    }
                    let body = self.switches(tree, leaves)?;
                    leaves.matched.remove(&var);
                    arms.push(Case {
                        constructor: Some(constructor),
                        fields,
                        body,
                    });
                }
                if let Some(tree) = default {
                    arms.push(Case {
                        constructor: None,
                        fields: Vec::new(),
                        body: self.switches(*tree, leaves)?,
                    });
                }
                Ok(
                    match arms[0]
                        .constructor
                        .and_then(|first| self.module.constructor(first).truth)
                    {
                        Some(true) => {
                            Term::branch(Term::Var(var), arms[0].body.take(), arms[1].body.take())
                        }
                        Some(false) => {
                            Term::branch(Term::Var(var), arms[1].body.take(), arms[0].body.take())
                        }
                        None => Term::Switch(Box::new(Term::Var(var)), arms),
                    },
                )
            }
            Tree::Literals {
                var,
                ty,
                cases,
                default,
            } => {
                let mut term = self.switches(*default, leaves)?;
                for (literal, tree) in cases.into_iter().rev() {
                    let test = match ty {
                        None => Term::Operate(
                            Operation::Equal,
                            vec![Term::Var(var), Term::number(literal)],
                        ),
                        Some(ty) => {
                            let (literal, ty) =
                                (self.literal(&literal, ty, span)?, self.concrete(ty));
                            self.use_prelude("==", ty, vec![Term::Var(var), literal], span)?
                        }
                    };
                    term = Term::branch(test, self.switches(tree, leaves)?, term);
                }
                Ok(term)
            }
            Tree::Unwrap {
                var,
                constructor,
                field,
                then,
            } => {
                let inner = self.fresh_var();
                let case = Case {
                    constructor: Some(constructor),
                    fields: vec![inner],
                    body: Term::Var(inner),
                };
                Ok(Term::bind(
                    field,
                    Term::Switch(Box::new(Term::Var(var)), vec![case]),
                    self.switches(*then, leaves)?,
                ))
            }
            Tree::Force(var, then) => {
                let then = self.switches(*then, leaves)?;
                Ok(self.seq(var, then, span))
            }
            Tree::Inspect(tests, then) => {
                let on_failure = leaves.on_failure;
                let tests = self.with_fallback(Term::Truth(true), span, |this, is_defined| {
                    leaves.on_failure = is_defined;
                    this.switches(*tests, leaves)
                })?;
                leaves.on_failure = on_failure;
                let (var, then) = (self.fresh_var(), self.switches(*then, leaves)?);
                Ok(Term::bind(var, tests, self.seq(var, then, span)))
            }
        })
    }

    fn arm(&mut self, arm: &Arm, on_failure: Var, span: Span) -> Lowered<Term> {
        self.bind_groups(&arm.bindings, |this| {
            let mut term = Term::Var(on_failure);
            for Alternative { guards, value } in arm.alternatives.iter().rev() {
                term = if guards.is_empty() {
                    this.expression(value)?
                } else {
                    this.with_fallback(term, span, |this, next| this.guards(guards, value, next))?
                };
            }
            Ok(term)
        })
    }

    fn guards(
        &mut self,
        guards: &[Guard],
        value: &pleach_front::core::Expr,
        on_failure: Var,
    ) -> Lowered<Term> {
        let Some((first, rest)) = guards.split_first() else {
            return self.expression(value);
        };
        with_stack(|| match first {
            Guard::Test(test) => Ok(Term::branch(
                self.expression(test)?,
                self.guards(rest, value, on_failure)?,
                Term::Var(on_failure),
            )),
            Guard::Let(groups) => {
                self.bind_groups(groups, |this| this.guards(rest, value, on_failure))
            }
            Guard::Bind(pattern, source) => {
                let (var, span) = (self.fresh_var(), source.span);
                let source = self.expression(source)?;
                let row = Row {
                    tests: vec![(var, pattern)],
                    bound: Vec::new(),
                    arm: 0,
                    may_fail: false,
                    is_refuted: false,
                };
                let term = self.rows(&[row], on_failure, span, &mut |this, _, _| {
                    this.guards(rest, value, on_failure)
                })?;
                Ok(Term::bind(var, source, term))
            }
        })
    }
}
