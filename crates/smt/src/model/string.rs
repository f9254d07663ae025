//! The operations on strings, on concrete values. Regular expressions are left to the solver.

use crate::literal::LAST_CHARACTER;
use crate::logic::{Head, Sort, Term, Theory};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// A longer result is not built: repeated doubling would fill memory.
const LONGEST_STRING: usize = 1 << 20;

enum Outcome {
    Truth(bool),
    Number(BigInt),
    Text(Vec<u32>),
}

pub fn apply(theory: &mut Theory, name: &str, values: &[Term]) -> Option<Term> {
    Some(match outcome(theory, name, values)? {
        Outcome::Truth(truth) => truth.into(),
        Outcome::Number(number) => theory.number(number, Sort::INT),
        Outcome::Text(text) if text.len() > LONGEST_STRING => return None,
        Outcome::Text(text) => theory.intern(Head::Text(text), &[], Sort::STRING),
    })
}

fn outcome(theory: &Theory, name: &str, values: &[Term]) -> Option<Outcome> {
    use Outcome::{Number, Text, Truth};
    let text = |position: usize| match theory.head(*values.get(position)?) {
        Head::Text(text) => Some(&text[..]),
        _ => None,
    };
    let number = |position: usize| Some(theory.as_number(*values.get(position)?)?.numer());
    let is_digit = |code: &u32| ('0' as u32..='9' as u32).contains(code);
    Some(match name {
        "str.++" => Text([text(0)?, text(1)?].concat()),
        "str.len" => Number(text(0)?.len().into()),
        "str.<" => Truth(text(0)? < text(1)?),
        "str.<=" => Truth(text(0)? <= text(1)?),
        "str.prefixof" => Truth(text(1)?.starts_with(text(0)?)),
        "str.suffixof" => Truth(text(1)?.ends_with(text(0)?)),
        "str.contains" => Truth(find(text(0)?, text(1)?, 0).is_some()),
        "str.is_digit" => Truth(matches!(text(0)?, [only] if is_digit(only))),
        "str.at" => Text(substring(text(0)?, number(1)?, &1.into())),
        "str.substr" => Text(substring(text(0)?, number(1)?, number(2)?)),
        "str.indexof" => {
            let (whole, part) = (text(0)?, text(1)?);
            Number(
                number(2)?
                    .to_usize()
                    .and_then(|start| find(whole, part, start))
                    .map_or((-1).into(), BigInt::from),
            )
        }
        "str.replace_all" if text(1)?.is_empty() => Text(text(0)?.to_vec()),
        "str.replace" | "str.replace_all" => Text(replace(
            text(0)?,
            text(1)?,
            text(2)?,
            name == "str.replace_all",
        )),
        "str.to_code" => Number(if let [only] = text(0)? {
            (*only).into()
        } else {
            (-1).into()
        }),
        "str.from_code" => Text(
            number(0)?
                .to_u32()
                .filter(|&code| code <= LAST_CHARACTER)
                .into_iter()
                .collect(),
        ),
        "str.to_int" if text(0)?.is_empty() || !text(0)?.iter().all(is_digit) => {
            Number((-1).into())
        }
        "str.to_int" => Number(
            text(0)?
                .iter()
                .fold(BigInt::ZERO, |sum, code| sum * 10 + (code - '0' as u32)),
        ),
        "str.from_int" if number(0)?.is_negative() => Text(Vec::new()),
        "str.from_int" => Text(number(0)?.to_string().chars().map(u32::from).collect()),
        _ => return None,
    })
}

fn find(whole: &[u32], part: &[u32], start: usize) -> Option<usize> {
    (start..=whole.len()).find(|&position| whole[position..].starts_with(part))
}

fn substring(text: &[u32], start: &BigInt, length: &BigInt) -> Vec<u32> {
    let length = if length.is_negative() {
        0
    } else {
        length.to_usize().unwrap_or(usize::MAX)
    };
    text.iter()
        .copied()
        .skip(start.to_usize().unwrap_or(usize::MAX))
        .take(length)
        .collect()
}

fn replace(whole: &[u32], old: &[u32], new: &[u32], is_everywhere: bool) -> Vec<u32> {
    let mut result = Vec::new();
    let mut done = 0;
    while let Some(position) = find(whole, old, done) {
        result.extend([&whole[done..position], new].concat());
        done = position + old.len();
        if !is_everywhere || result.len() > LONGEST_STRING {
            break;
        }
    }
    result.extend(&whole[done..]);
    result
}
