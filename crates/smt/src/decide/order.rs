//! The well-founded order behind both termination and induction.
//!
//! A measure is a list of terms, compared from the left. Data is smaller than what it is a part of.
//! An integer is smaller than a larger one that is not below a fixed floor. Data and integers are
//! never compared with each other.

use crate::logic::{Head, Operator, Sort, Term, Theory};

/// Any floor will do. One below zero lets a count stop at -1, or just past its bound.
const FLOOR: i32 = -1000;

/// How many selectors and conditionals deep a part is looked for.
const DEEPEST_PART: usize = 12;

/// A condition under which one measure is smaller than another.
pub fn decreases(theory: &mut Theory, new: &[Term], old: &[Term]) -> Term {
    let mut result = Term::FALSE;
    for (&new, &old) in new.iter().zip(old).rev() {
        let (smaller, no_larger) = (is_smaller(theory, new, old), is_no_larger(theory, new, old));
        let by_the_rest = theory.and(&[no_larger, result]);
        result = theory.or(&[smaller, by_the_rest]);
    }
    result
}

pub fn is_smaller(theory: &mut Theory, new: Term, old: Term) -> Term {
    if (theory.sort_of(new), theory.sort_of(old)) != (Sort::INT, Sort::INT) {
        return compare_data(theory, new, old, true);
    }
    let floor = theory.number(FLOOR, Sort::INT);
    let conditions = [
        theory.arithmetic(Operator::Less, new, old),
        theory.arithmetic(Operator::AtMost, floor, old),
    ];
    theory.and(&conditions)
}

pub fn is_no_larger(theory: &mut Theory, new: Term, old: Term) -> Term {
    if (theory.sort_of(new), theory.sort_of(old)) == (Sort::INT, Sort::INT) {
        theory.arithmetic(Operator::AtMost, new, old)
    } else {
        compare_data(theory, new, old, false)
    }
}

fn compare_data(theory: &mut Theory, new: Term, old: Term, is_strict: bool) -> Term {
    if theory.is_data(theory.sort_of(new)) && theory.is_data(theory.sort_of(old)) {
        is_part(theory, new, old, is_strict, DEEPEST_PART)
    } else {
        Term::FALSE
    }
}

fn is_part(theory: &mut Theory, part: Term, whole: Term, is_strict: bool, depth: usize) -> Term {
    if part == whole || depth == 0 {
        return Term::from(part == whole && !is_strict);
    }
    if matches!(theory.head(whole), Head::Construct(_)) && theory.arguments(whole).contains(&part) {
        return Term::TRUE;
    }
    let node = theory.node(part);
    let (constructor, source, is_strict) = match (&node.head, &node.arguments[..]) {
        // A selector gives a part only on its own constructor.
        (&Head::Field(constructor, _), &[source]) => (constructor, source, false),
        (Head::Operator(Operator::Ite), &[condition, then, otherwise]) => {
            let [then, otherwise] = [then, otherwise]
                .map(|branch| is_part(theory, branch, whole, is_strict, depth - 1));
            return theory.ite(condition, then, otherwise);
        }
        (&Head::Construct(constructor), _) => match rebuilt_from(theory, part) {
            Some(source) => (constructor, source, is_strict),
            None => return Term::FALSE,
        },
        _ => return Term::FALSE,
    };
    let conditions = [
        theory.test(constructor, source),
        is_part(theory, source, whole, is_strict, depth - 1),
    ];
    theory.and(&conditions)
}

/// The `x` of `(cons (head x) (tail x))`.
fn rebuilt_from(theory: &Theory, term: Term) -> Option<Term> {
    let &Head::Construct(constructor) = theory.head(term) else {
        return None;
    };
    let fields = theory.arguments(term);
    let source = *theory.arguments(*fields.first()?).first()?;
    let is_copied = |(index, &field): (usize, &Term)| {
        *theory.head(field) == Head::Field(constructor, index)
            && theory.arguments(field) == [source]
    };
    fields.iter().enumerate().all(is_copied).then_some(source)
}
