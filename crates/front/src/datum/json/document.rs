//! Parses JSON text into a flat array of values in prefix order.
//!
//! `serde_json` recurses on nesting, drops its trees recursively and rounds large numbers,
//! and a parameter may be a term 50,000 deep with numbers of any size.

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};
use std::borrow::Cow;

/// A path in a message keeps this many of its last steps.
const LONGEST_PATH: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Null,
    False,
    True,
    Number,
    String,
    Array,
    /// Its children are keys and values in turn.
    Object,
}

#[derive(Clone, Copy)]
struct Value {
    sort: Sort,
    /// For an array or object, these cover only the opening bracket.
    start: u32,
    end: u32,
    /// The index of the first value that is not inside this one.
    next: u32,
}

/// Values are named by their index. The root is 0.
pub(super) struct Document<'a> {
    file: FileId,
    text: &'a str,
    values: Vec<Value>,
}

impl<'a> Document<'a> {
    pub fn parse(file: FileId, text: &'a str) -> Result<Self, Diagnostic> {
        let values = Vec::new();
        let mut parser = Parser {
            document: Document { file, text, values },
            position: 0,
            open: Vec::new(),
        };
        loop {
            let is_complete = parser.value()?;
            if is_complete && !parser.find_next_value()? {
                return Ok(parser.document);
            }
        }
    }

    pub fn sort(&self, value: usize) -> Sort {
        self.values[value].sort
    }

    pub fn span(&self, value: usize) -> Span {
        let Value { start, end, .. } = self.values[value];
        let file = self.file;
        Span { file, start, end }
    }

    pub fn source(&self, value: usize) -> &'a str {
        &self.text[self.values[value].start as usize..self.values[value].end as usize]
    }

    /// The index after all that is inside `value`: that of its next sibling, if it has one.
    pub fn after(&self, value: usize) -> usize {
        self.values[value].next as usize
    }

    pub fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let is_inside = move |child: &usize| *child < self.after(parent);
        std::iter::successors(Some(parent + 1).filter(is_inside), move |&child| {
            Some(self.after(child)).filter(is_inside)
        })
    }

    /// The keys of an object. The value of each is at the next index.
    pub fn keys(&self, object: usize) -> impl Iterator<Item = usize> {
        self.children(object).step_by(2)
    }

    pub fn string(&self, value: usize) -> Cow<'a, str> {
        let source = self.source(value);
        let mut rest = &source[1..source.len() - 1];
        if !rest.contains('\\') {
            return rest.into();
        }
        let mut decoded = String::new();
        while let Some((plain, escaped)) = rest.split_once('\\') {
            let (character, length) = escape(escaped).unwrap_or_default();
            decoded.push_str(plain);
            decoded.push(character);
            rest = &escaped[length..];
        }
        (decoded + rest).into()
    }

    /// `$.rules[2].contents`.
    pub fn path(&self, target: usize) -> String {
        let mut steps = Vec::new();
        let mut parent = 0;
        while let Some((index, child)) = self
            .children(parent)
            .enumerate()
            .find(|&(_, child)| target < self.after(child))
            && parent != target
        {
            steps.push(match self.sort(parent) {
                Sort::Object => format!(".{}", self.string(child - index % 2)),
                _ => format!("[{index}]"),
            });
            parent = child;
        }
        let dropped = steps.len().saturating_sub(LONGEST_PATH);
        format!(
            "${}{}",
            if dropped > 0 { "…" } else { "" },
            steps[dropped..].concat()
        )
    }
}

struct Parser<'a> {
    document: Document<'a>,
    position: usize,
    /// The arrays and objects around the position.
    open: Vec<usize>,
}

impl<'a> Parser<'a> {
    /// The text from the next character that is not a space.
    fn rest(&mut self) -> &'a str {
        let rest = self.document.text[self.position..].trim_start();
        self.position = self.document.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, sign: char) -> bool {
        let is_there = self.rest().starts_with(sign);
        self.position += usize::from(is_there);
        is_there
    }

    fn push(&mut self, sort: Sort, length: usize) {
        let start = self.position as u32;
        self.position += length;
        let (end, next) = (self.position as u32, self.document.values.len() as u32 + 1);
        self.document.values.push(Value {
            sort,
            start,
            end,
            next,
        });
    }

    /// Reads a value and says true, or only opens one and says false.
    fn value(&mut self) -> Result<bool, Diagnostic> {
        let rest = self.rest();
        let (sort, closer) = match rest.as_bytes().first() {
            Some(b'[') => (Sort::Array, ']'),
            Some(b'{') => (Sort::Object, '}'),
            Some(b'"') => return self.string().map(|()| true),
            _ => {
                let word = first_word(rest);
                let sort = match word {
                    "null" => Sort::Null,
                    "false" => Sort::False,
                    "true" => Sort::True,
                    _ if is_number(word) => Sort::Number,
                    _ => return Err(self.expected("a value")),
                };
                self.push(sort, word.len());
                return Ok(true);
            }
        };
        self.push(sort, 1);
        if self.eat(closer) {
            return Ok(true);
        }
        self.open.push(self.document.values.len() - 1);
        if sort == Sort::Object {
            self.key()?;
        }
        Ok(false)
    }

    /// Closes what ends here. Says whether another value follows.
    fn find_next_value(&mut self) -> Result<bool, Diagnostic> {
        while let Some(&parent) = self.open.last() {
            let is_object = self.document.sort(parent) == Sort::Object;
            if self.eat(',') {
                if is_object {
                    self.key()?;
                }
                return Ok(true);
            }
            let closer = if is_object { '}' } else { ']' };
            if !self.eat(closer) {
                let error = self.expected(&format!("`,` or `{closer}`"));
                return Err(error.at(self.document.span(parent), "this is still open"));
            }
            self.document.values[parent].next = self.document.values.len() as u32;
            self.open.pop();
        }
        if !self.rest().is_empty() {
            let error = self.expected("the end after one value");
            return Err(error.help(
                "for several parameters, put one on each line of a `.jsonl` file, and use `batch`",
            ));
        }
        Ok(false)
    }

    fn key(&mut self) -> Result<(), Diagnostic> {
        if !self.rest().starts_with('"') {
            return Err(self.expected("a key in double quotes"));
        }
        self.string()?;
        if self.eat(':') {
            Ok(())
        } else {
            Err(self.expected("`:`"))
        }
    }

    fn string(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let mut length = 1;
        loop {
            match rest.as_bytes().get(length) {
                Some(b'"') => break,
                None | Some(b'\n') => {
                    return Err(self.error("this string does not end on its line", length));
                }
                Some(b'\\') => {
                    let Some((_, escaped)) = escape(&rest[length + 1..]) else {
                        self.position += length;
                        return Err(self
                            .error("this is not a valid escape", 1)
                            .help("write a backslash as `\\\\`"));
                    };
                    length += 1 + escaped;
                }
                Some(_) => length += 1,
            }
        }
        self.push(Sort::String, length + 1);
        Ok(())
    }

    fn error(&self, message: &str, length: usize) -> Diagnostic {
        let span = Span {
            file: self.document.file,
            start: self.position as u32,
            end: (self.position + length) as u32,
        };
        Diagnostic::error(format!("invalid JSON: {message}")).at(span, "")
    }

    fn expected(&mut self, what: &str) -> Diagnostic {
        let rest = self.rest();
        let before = self.document.text[..self.position].trim_end();
        let Some(first) = rest.chars().next() else {
            self.position = before.len();
            return self.error(&format!("expected {what}, but the text ends"), 0);
        };
        let error = self.error(
            &format!("expected {what}"),
            first_word(rest).len().max(first.len_utf8()),
        );
        match first {
            ']' | '}' if before.ends_with(',') => error.help("JSON allows no comma before a closing bracket"),
            '\'' | '“' => error.help("JSON strings are in plain double quotes"),
            '/' | '#' => error.help("JSON has no comments"),
            '(' => error.help("a tuple is an array in JSON"),
            '`' => error.help("remove the Markdown fence around the JSON"),
            _ if matches!(first_word(rest), "NaN" | "Infinity" | "-Infinity") => error.help("a parameter holds only whole numbers"),
            'A'..='Z' => error.help("JSON spells `true`, `false` and `null` in lower case, and puts other names in double quotes"),
            _ => error,
        }
    }
}

fn first_word(text: &str) -> &str {
    let end = text
        .bytes()
        .position(|byte| !(byte.is_ascii_alphanumeric() || b"+-._".contains(&byte)));
    &text[..end.unwrap_or(text.len())]
}

/// The digits before the point (with any minus), those after it, and the exponent.
pub(super) fn number_parts(text: &str) -> (&str, &str, &str) {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    (whole, fraction, exponent)
}

pub(super) fn is_number(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    is_digits(text) || {
        let (whole, fraction, exponent) = number_parts(text);
        is_digits(whole.strip_prefix('-').unwrap_or(whole))
            && is_digits(fraction)
            && is_digits(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))
    }
}

/// The character of the escape that follows a backslash, and the length of that escape.
fn escape(text: &str) -> Option<(char, usize)> {
    let unit = |start: usize| {
        let digits = text
            .get(start..start + 4)
            .filter(|digits| !digits.starts_with('+'))?;
        u16::from_str_radix(digits, 16).ok()
    };
    let character = match *text.as_bytes().first()? {
        same @ (b'"' | b'\\' | b'/') => char::from(same),
        b'b' => '\x08',
        b'f' => '\x0C',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'u' => {
            let first = unit(1)?;
            let second = unit(7).filter(|_| text[5..].starts_with("\\u"));
            let character = char::decode_utf16([first].into_iter().chain(second))
                .next()?
                .ok()?;
            return Some((character, character.len_utf16() * 6 - 1));
        }
        _ => return None,
    };
    Some((character, 1))
}
