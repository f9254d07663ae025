//! Array values: a constant array under stores, each index once and in order.
//!
//! Over an infinite index sort that spelling is unique. Over a finite one it is not.

use crate::logic::{Operator, Sort, SortKind, Term, Theory};
use std::collections::BTreeMap;

/// The element at every index but those listed, and the listed ones.
fn entries(theory: &Theory, mut array: Term) -> (Term, BTreeMap<Term, Term>) {
    let mut stores = BTreeMap::new();
    while let Some(&[inner, index, element]) = theory.operands(array, Operator::Store) {
        stores.insert(index, element);
        array = inner;
    }
    (theory.arguments(array)[0], stores)
}

pub fn select(theory: &Theory, array: Term, index: Term) -> Term {
    let (default, stores) = entries(theory, array);
    stores.get(&index).copied().unwrap_or(default)
}

pub fn store(theory: &mut Theory, array: Term, index: Term, element: Term) -> Term {
    let sort = theory.sort_of(array);
    let (default, mut stores) = entries(theory, array);
    stores.insert(index, element);
    let mut stores: Vec<(Term, Term)> = stores
        .into_iter()
        .filter(|&(_, element)| element != default)
        .collect();
    // Handles are renumbered when a model moves to another theory, but their text stays.
    stores.sort_by_cached_key(|&(index, _)| theory.show(index));
    let constant = theory.operator(Operator::ConstantArray, &[default], sort);
    stores
        .into_iter()
        .fold(constant, |array, (index, element)| {
            theory.operator(Operator::Store, &[array, index, element], sort)
        })
}

/// Whether no other value of its sort means the same.
pub fn is_canonical(theory: &Theory, value: Term) -> bool {
    let has_small_index = |sort: Sort| {
        theory.kind(sort) == SortKind::Array && !is_vast(theory, theory.sort_arguments(sort)[0])
    };
    theory.is_value(value)
        || !theory
            .sorts_within([theory.sort_of(value)])
            .into_iter()
            .any(has_small_index)
}

/// Whether stores cannot cover half of the sort. A model may give an uninterpreted sort more members.
fn is_vast(theory: &Theory, sort: Sort) -> bool {
    match theory.kind(sort) {
        SortKind::Int | SortKind::Real | SortKind::String | SortKind::Uninterpreted(_) => true,
        SortKind::BitVector(width) => width >= 32,
        SortKind::Data(_) => theory.is_recursive_sort(sort),
        _ => false,
    }
}

/// `None` if it cannot tell.
pub fn equal(theory: &Theory, left: Term, right: Term) -> Option<bool> {
    if left == right || is_canonical(theory, left) {
        return Some(left == right);
    }
    if theory.kind(theory.sort_of(left)) != SortKind::Array {
        return None;
    }
    let ((left_default, left_stores), (right_default, right_stores)) =
        (entries(theory, left), entries(theory, right));
    let mut indices = left_stores.keys().chain(right_stores.keys());
    let differs = |&index: &Term| {
        let elements = (select(theory, left, index), select(theory, right, index));
        theory.is_value(index) && elements.0 != elements.1 && is_canonical(theory, elements.0)
    };
    let are_constant =
        left_stores.is_empty() && right_stores.is_empty() && is_canonical(theory, left_default);
    (indices.any(differs) || are_constant && left_default != right_default).then_some(false)
}
