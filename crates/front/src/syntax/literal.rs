//! The spelling and the values of number, character and string literals.
//!
//! The lexer and the readers of values walk a literal with the same code, so they always agree.

use super::token::Kind;
use num_bigint::BigInt;

/// The escapes of the characters 0 to 32.
pub const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The escapes of one letter.
pub const LETTER_ESCAPES: [(char, char); 8] = [
    ('a', '\x07'),
    ('b', '\x08'),
    ('f', '\x0C'),
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\x0B'),
    ('\\', '\\'),
];

/// The radix of the number that starts `text`, and the length of its prefix.
fn radix(text: &[u8]) -> (u32, usize) {
    let radix = match text {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => return (10, 0),
    };
    if digits_end(text, 2, radix) > 2 {
        (radix, 2)
    } else {
        (10, 0)
    }
}

/// The end of the last digit in the run of digits and underscores at `start`.
fn digits_end(text: &[u8], start: usize, radix: u32) -> usize {
    let mut end = start;
    for (index, &byte) in text.iter().enumerate().skip(start) {
        if char::from(byte).is_digit(radix) {
            end = index + 1;
        } else if byte != b'_' {
            break;
        }
    }
    end
}

/// The kind and length of the number that starts `text`.
pub fn scan_number(text: &[u8]) -> (Kind, usize) {
    let (radix, prefix) = radix(text);
    let whole = digits_end(text, prefix, radix);
    if radix != 10 {
        return (Kind::Integer, whole);
    }
    let mut end = whole;
    if let [b'.', b'0'..=b'9', ..] = text[end..] {
        end = digits_end(text, end + 1, 10);
    }
    if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] =
        text[end..]
    {
        end = digits_end(text, end + 2, 10);
    }
    (
        if end == whole {
            Kind::Integer
        } else {
            Kind::Float
        },
        end,
    )
}

/// The value of an `Integer` token.
pub fn integer(token: &str) -> BigInt {
    if let Ok(small) = token.parse::<u64>() {
        return small.into();
    }
    let (radix, prefix) = radix(token.as_bytes());
    let digits = token[prefix..].replace('_', "");
    BigInt::parse_bytes(digits.as_bytes(), radix).unwrap_or_default()
}

/// One step through a quoted literal.
pub enum Piece {
    Char(char),
    /// `\&`, or a gap between two backslashes.
    Nothing,
    Close,
    BadEscape,
    /// The line or the text ends first.
    Unclosed,
}

/// The piece that starts `text`, and its length.
pub fn piece(text: &str, quote: char) -> (Piece, usize) {
    match text.chars().next() {
        None | Some('\n') => (Piece::Unclosed, 0),
        Some('\\') => {
            let (piece, length) = escape(&text[1..]);
            (piece, length + 1)
        }
        Some(next) if next == quote => (Piece::Close, 1),
        Some(next) => (Piece::Char(next), next.len_utf8()),
    }
}

fn escape(text: &str) -> (Piece, usize) {
    let Some(first) = text.chars().next() else {
        return (Piece::Unclosed, 0);
    };
    if let Some(&(_, value)) = LETTER_ESCAPES.iter().find(|(letter, _)| *letter == first) {
        return (Piece::Char(value), 1);
    }
    match text.as_bytes() {
        [b'"' | b'\'', ..] => (Piece::Char(first), 1),
        [b'&', ..] => (Piece::Nothing, 1),
        [b'^', letter @ b'@'..=b'_', ..] => (Piece::Char(char::from(letter - b'@')), 2),
        [b'0'..=b'9', ..] => code_point(text, 0, 10),
        [b'x' | b'X', ..] => code_point(text, 1, 16),
        [b'o' | b'O', ..] => code_point(text, 1, 8),
        [b'D', b'E', b'L', ..] => (Piece::Char('\x7F'), 3),
        _ if first.is_whitespace() => match text.trim_start().strip_prefix('\\') {
            Some(rest) => (Piece::Nothing, text.len() - rest.len()),
            None => (Piece::BadEscape, 0),
        },
        // `SOH` comes before `SO` in the table, so the longer name wins.
        _ => match (0u8..)
            .zip(CONTROL_NAMES)
            .find(|(_, name)| text.starts_with(name))
        {
            Some((code, name)) => (Piece::Char(char::from(code)), name.len()),
            None => (Piece::BadEscape, first.len_utf8()),
        },
    }
}

fn code_point(text: &str, prefix: usize, radix: u32) -> (Piece, usize) {
    let digits = text[prefix..]
        .chars()
        .take_while(|digit| digit.is_digit(radix));
    let end = prefix + digits.count();
    let value = u32::from_str_radix(&text[prefix..end], radix).ok();
    (
        value
            .and_then(char::from_u32)
            .map_or(Piece::BadEscape, Piece::Char),
        end,
    )
}

/// The characters of a `Char` or `String` token.
pub fn characters(token: &str) -> impl Iterator<Item = char> {
    let quote = if token.starts_with('"') { '"' } else { '\'' };
    let mut rest = &token[1..];
    std::iter::from_fn(move || {
        loop {
            let (piece, length) = piece(rest, quote);
            rest = &rest[length..];
            match piece {
                Piece::Char(next) => return Some(next),
                Piece::Nothing => {}
                Piece::Close | Piece::BadEscape | Piece::Unclosed => return None,
            }
        }
    })
}
