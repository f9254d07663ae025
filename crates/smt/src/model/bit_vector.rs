//! The operations on bit-vectors, on concrete values.

use crate::logic::{Sort, SortKind, Term, Theory};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

fn width_of(theory: &Theory, sort: Sort) -> Option<usize> {
    match theory.kind(sort) {
        SortKind::BitVector(width) => Some(width as usize),
        _ => None,
    }
}

fn signed(value: &BigInt, width: usize) -> BigInt {
    if width > 0 && value.bit(width as u64 - 1) {
        value - (BigInt::one() << width)
    } else {
        value.clone()
    }
}

pub fn apply(
    theory: &mut Theory,
    name: &str,
    indices: &[u32],
    values: &[Term],
    sort: Sort,
) -> Option<Term> {
    let (first, last) = (*values.first()?, *values.last()?);
    let (left, right) = (
        theory.as_number(first)?.numer(),
        theory.as_number(last)?.numer(),
    );
    let width = width_of(theory, theory.sort_of(last)).unwrap_or(0);
    let (signed_left, signed_right) = (signed(left, width), signed(right, width));
    let index = indices.last().map_or(0, |&index| index as usize);
    let shift = right.to_usize().map_or(width, |shift| shift.min(width));
    if sort == Sort::BOOL {
        let order = if name.starts_with("bvs") {
            signed_left.cmp(&signed_right)
        } else {
            left.cmp(right)
        };
        return Some(Term::from(match &name[3..] {
            "lt" => order.is_lt(),
            "le" => order.is_le(),
            "gt" => order.is_gt(),
            _ => order.is_ge(),
        }));
    }
    let result = match name {
        "bv2nat" | "int2bv" | "zero_extend" => left.clone(),
        "sign_extend" => signed_left,
        "extract" => left >> index,
        "concat" => left << width | right,
        "repeat" => {
            left * (((BigInt::one() << (width * index)) - 1) / ((BigInt::one() << width) - 1))
        }
        "rotate_left" => left << (index % width) | left >> (width - index % width),
        "rotate_right" => left >> (index % width) | left << (width - index % width),
        "bvcomp" => BigInt::from(left == right),
        "bvnot" => !left,
        "bvneg" => -left,
        "bvand" => left & right,
        "bvor" => left | right,
        "bvxor" => left ^ right,
        "bvnand" => !(left & right),
        "bvnor" => !(left | right),
        "bvxnor" => !(left ^ right),
        "bvadd" => left + right,
        "bvsub" => left - right,
        "bvmul" => left * right,
        "bvshl" => left << shift,
        "bvlshr" => left >> shift,
        "bvashr" => signed_left >> shift,
        "bvsdiv" if right.is_zero() && signed_left.is_negative() => BigInt::one(),
        "bvudiv" | "bvsdiv" if right.is_zero() => -BigInt::one(),
        "bvurem" | "bvsrem" | "bvsmod" if right.is_zero() => left.clone(),
        "bvudiv" => left / right,
        "bvurem" => left % right,
        "bvsdiv" => signed_left / signed_right,
        "bvsrem" => signed_left % signed_right,
        "bvsmod" => signed_left.mod_floor(&signed_right),
        _ => return None,
    };
    let wrapped = width_of(theory, sort).map(|width| result.mod_floor(&(BigInt::one() << width)));
    Some(theory.number(wrapped.unwrap_or(result), sort))
}
