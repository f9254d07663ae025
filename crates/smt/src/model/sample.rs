//! Values of any sort: a fixed one, and small random ones.

use crate::logic::{ConstructorId, Head, Operator, Sort, SortKind, Term, Theory};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashMap;

/// Zero, false, the empty string, or a shallowest value of a data type.
pub fn default_value(theory: &mut Theory, sort: Sort) -> Term {
    let bases = theory.base_constructors(sort);
    smallest(theory, sort, &bases, &mut FxHashMap::default())
}

fn smallest(
    theory: &mut Theory,
    sort: Sort,
    bases: &FxHashMap<Sort, ConstructorId>,
    done: &mut FxHashMap<Sort, Term>,
) -> Term {
    if let Some(&value) = done.get(&sort) {
        return value;
    }
    let value = with_stack(|| match (theory.kind(sort), bases.get(&sort)) {
        (_, Some(&id)) => {
            let fields: Vec<Term> = theory
                .constructor(id)
                .fields
                .iter()
                .map(|field| smallest(theory, field.sort, bases, done))
                .collect();
            theory.construct(id, &fields)
        }
        (SortKind::Bool, _) => Term::FALSE,
        (SortKind::Int | SortKind::Real | SortKind::BitVector(_), _) => theory.number(0, sort),
        (SortKind::String, _) => theory.intern(Head::Text(Vec::new()), &[], sort),
        (SortKind::Regex, _) => theory.intern(Head::Foreign("re.none".into()), &[], sort),
        (SortKind::Array, _) => {
            let element = smallest(theory, theory.sort_arguments(sort)[1], bases, done);
            theory.operator(Operator::ConstantArray, &[element], sort)
        }
        _ => theory.intern(Head::Element(0), &[], sort),
    });
    done.insert(sort, value);
    value
}

/// A value with at most about `size` constructors that have fields.
pub fn random_value(
    theory: &mut Theory,
    sort: Sort,
    size: usize,
    random: &mut fastrand::Rng,
) -> Term {
    match theory.kind(sort) {
        SortKind::Bool => random.bool().into(),
        SortKind::Int | SortKind::Real => theory.number(random.i32(-3..=6), sort),
        SortKind::Uninterpreted(_) => theory.intern(Head::Element(random.u32(0..3)), &[], sort),
        SortKind::Data(_) if size > 0 => {
            // Of two constructors the larger is taken, or most values would be leaves.
            let constructors = theory.constructors(sort);
            let drawn = [(); 2].map(|()| constructors[random.usize(..constructors.len())]);
            let id = std::cmp::max_by_key(drawn[0], drawn[1], |&id| {
                theory.constructor(id).fields.len()
            });
            let constructor = theory.constructor(id);
            let branches = constructor
                .fields
                .iter()
                .filter(|field| theory.is_data(field.sort))
                .count();
            let share = (size - 1).div_ceil(branches.max(1));
            let fields: Vec<Term> = constructor
                .fields
                .iter()
                .map(|field| random_value(theory, field.sort, share, random))
                .collect();
            theory.construct(id, &fields)
        }
        _ => default_value(theory, sort),
    }
}
