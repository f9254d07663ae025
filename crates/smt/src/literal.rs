//! The values of SMT-LIB's numerals, decimals, bit-vector constants and strings.

use crate::logic::{Head, Sort, SortKind, Term, Theory};
use crate::sexp::{Form, Sexp};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

/// Wider bit-vectors are refused: one constant of theirs would take megabytes.
pub const WIDEST_BIT_VECTOR: u32 = 1 << 20;

/// The last code point of SMT-LIB's alphabet.
pub const LAST_CHARACTER: u32 = 0x2ffff;

/// The literal that this expression is, if it is a well-formed one.
pub fn literal(theory: &mut Theory, sexp: &Sexp) -> Option<Term> {
    match &sexp.form {
        Form::Number(word) => number(theory, word),
        Form::Text(text) => Some(theory.intern(Head::Text(code_points(text)), &[], Sort::STRING)),
        _ => {
            let [name, width] = sexp.after("_")? else {
                return None;
            };
            let value = digits(name.symbol()?.strip_prefix("bv")?, 10)?;
            bit_vector(theory, value, width.expect_count().ok()? as usize)
        }
    }
}

fn digits(text: &str, radix: u32) -> Option<BigInt> {
    let is_plain = text.chars().all(|digit| digit.is_digit(radix));
    BigUint::parse_bytes(text.as_bytes(), radix)
        .filter(|_| is_plain)
        .map(BigInt::from)
}

fn number(theory: &mut Theory, word: &str) -> Option<Term> {
    if let Some(bits) = word.strip_prefix("#b") {
        bit_vector(theory, digits(bits, 2)?, bits.len())
    } else if let Some(nibbles) = word.strip_prefix("#x") {
        bit_vector(theory, digits(nibbles, 16)?, 4 * nibbles.len())
    } else if let Some((whole, fraction)) = word.split_once('.') {
        let scale = BigInt::from(10).pow(fraction.len() as u32);
        let value = BigRational::new(digits(&format!("{whole}{fraction}"), 10)?, scale);
        Some(theory.intern(Head::Number(value), &[], Sort::REAL))
    } else {
        Some(theory.number(digits(word, 10)?, Sort::INT))
    }
}

fn bit_vector(theory: &mut Theory, value: BigInt, width: usize) -> Option<Term> {
    (1..=WIDEST_BIT_VECTOR as usize).contains(&width).then(|| {
        let sort = theory.sort(SortKind::BitVector(width as u32), &[]);
        theory.number(value % (BigInt::from(1) << width), sort)
    })
}

fn code_points(mut text: &str) -> Vec<u32> {
    let mut codes = Vec::new();
    while let Some(first) = text.chars().next() {
        let (code, length) = escape(text).unwrap_or((first as u32, first.len_utf8()));
        codes.push(code);
        text = &text[length..];
    }
    codes
}

/// The character and the length of a leading `\u{41}` or `\u0041`.
fn escape(text: &str) -> Option<(u32, usize)> {
    let rest = text.strip_prefix("\\u")?;
    let (hex, length) = match rest.strip_prefix('{') {
        Some(braced) => {
            let end = braced.bytes().take(6).position(|byte| byte == b'}')?;
            (&braced[..end], end + 4)
        }
        None => (rest.get(..4)?, 6),
    };
    let code = u32::try_from(digits(hex, 16)?).ok()?;
    (code <= LAST_CHARACTER).then_some((code, length))
}
