//! S-expressions in SMT-LIB's lexical syntax, read from text that may still be arriving.
//!
//! Scripts and solvers' replies both come through here. The reader keeps its own stack, and hands
//! out an expression as soon as its last bracket is there.

use crate::logic::{Name, quote_string, quote_symbol};
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::with_stack;
use pleach_front::source::{FileId, Span};
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Sexp {
    pub span: Span,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// Without its bars, if it had any.
    Symbol(Name),
    /// A word that starts with a colon.
    Keyword(Name),
    /// A word that starts with a digit or `#`.
    Number(Name),
    /// With doubled quotes made single.
    Text(Name),
    List(Items),
}

#[derive(Clone, Debug)]
pub struct Items(Option<Arc<[Sexp]>>);

impl Drop for Items {
    fn drop(&mut self) {
        with_stack(|| drop(self.0.take()));
    }
}

impl Sexp {
    pub fn symbol(&self) -> Option<&Name> {
        match &self.form {
            Form::Symbol(name) => Some(name),
            _ => None,
        }
    }

    pub fn list(&self) -> Option<&[Sexp]> {
        match &self.form {
            Form::List(items) => items.0.as_deref(),
            _ => None,
        }
    }

    /// Whether it is this symbol or keyword.
    pub fn is(&self, word: &str) -> bool {
        matches!(&self.form, Form::Symbol(name) | Form::Keyword(name) if **name == *word)
    }

    /// The rest of a list that starts with this word.
    pub fn after(&self, word: &str) -> Option<&[Sexp]> {
        let (first, rest) = self.list()?.split_first()?;
        first.is(word).then_some(rest)
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        Diagnostic::error(format!("expected {what}")).at(self.span, "")
    }

    pub fn expect_symbol(&self, what: &str) -> Result<&Name, Diagnostic> {
        self.symbol().ok_or_else(|| self.expected(what))
    }

    pub fn expect_list(&self, what: &str) -> Result<&[Sexp], Diagnostic> {
        self.list().ok_or_else(|| self.expected(what))
    }

    pub fn expect_count(&self) -> Result<u32, Diagnostic> {
        match &self.form {
            Form::Number(digits) => digits.parse().ok(),
            _ => None,
        }
        .ok_or_else(|| self.expected("a whole number below 2^32"))
    }

    /// The text, with each symbol written by `rename`.
    pub fn show_with(&self, rename: &dyn Fn(&str) -> String) -> String {
        let mut text = String::new();
        self.write(rename, &mut text);
        text
    }

    fn write(&self, rename: &dyn Fn(&str) -> String, text: &mut String) {
        match &self.form {
            Form::Symbol(name) => text.push_str(&rename(name)),
            Form::Keyword(word) | Form::Number(word) => text.push_str(word),
            Form::Text(content) => text.push_str(&quote_string(content)),
            Form::List(_) => {
                text.push('(');
                for (position, item) in self.list().unwrap_or_default().iter().enumerate() {
                    text.push_str(if position == 0 { "" } else { " " });
                    with_stack(|| item.write(rename, text));
                }
                text.push(')');
            }
        }
    }
}

/// A symbol as it was most likely written: reserved words are bare.
pub fn plain_symbol(name: &str) -> String {
    if name
        .chars()
        .all(|character| character.is_ascii_alphabetic() || "_!".contains(character))
        && !name.is_empty()
    {
        name.to_owned()
    } else {
        quote_symbol(name)
    }
}

impl fmt::Display for Sexp {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.show_with(&plain_symbol))
    }
}

pub struct SexpReader {
    position: usize,
    /// The lists that are open: where each starts, and its items so far.
    open: Vec<(usize, Vec<Sexp>)>,
    max_nesting: usize,
}

fn span(start: usize, end: usize) -> Span {
    Span {
        file: FileId(0),
        start: start as u32,
        end: end as u32,
    }
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

impl SexpReader {
    pub fn new(max_nesting: usize) -> Self {
        SexpReader {
            position: 0,
            open: Vec::new(),
            max_nesting,
        }
    }

    /// The next whole expression, or `None` if `text` holds no more yet.
    /// Each call's text must extend that of the call before.
    pub fn next(&mut self, text: &str, is_final: bool) -> Result<Option<Sexp>, Diagnostic> {
        loop {
            let rest = text[self.position..].trim_start_matches(is_blank);
            let start = text.len() - rest.len();
            self.position = start;
            let Some(length) = token_length(rest, is_final) else {
                return if is_final {
                    self.at_end(rest).map(|()| None)
                } else {
                    Ok(None)
                };
            };
            self.position += length;
            let (token, place) = (&rest[..length], span(start, self.position));
            let sexp = match token.as_bytes()[0] {
                b';' => continue,
                b'(' if self.open.len() >= self.max_nesting => {
                    let message = format!("brackets nest more than {} deep", self.max_nesting);
                    return Err(Diagnostic::limit(message)
                        .at(place, "")
                        .help("raise the limit with `--max-nesting`"));
                }
                b'(' => {
                    self.open.push((start, Vec::new()));
                    continue;
                }
                b')' => {
                    let stray = || Diagnostic::error("this `)` closes nothing").at(place, "");
                    let (start, items) = self.open.pop().ok_or_else(stray)?;
                    Sexp {
                        span: span(start, self.position),
                        form: Form::List(Items(Some(items.into()))),
                    }
                }
                _ => Sexp {
                    span: place,
                    form: atom(token),
                },
            };
            match self.open.last_mut() {
                Some((_, items)) => items.push(sexp),
                None => return Ok(Some(sexp)),
            }
        }
    }

    fn at_end(&self, rest: &str) -> Result<(), Diagnostic> {
        let (start, what) = match (rest.chars().next(), self.open.first()) {
            (Some(quote), _) => (self.position, quote),
            (None, Some(&(start, _))) => (start, '('),
            (None, None) => return Ok(()),
        };
        Err(Diagnostic::error(format!("this `{what}` is never closed"))
            .at(span(start, start + 1), ""))
    }
}

/// `None` if the token may go on past the end of the text.
fn token_length(rest: &str, is_final: bool) -> Option<usize> {
    let to_end = is_final.then_some(rest.len());
    match rest.chars().next()? {
        '(' | ')' => Some(1),
        ';' => rest.find(['\n', '\r']).or(to_end),
        '|' => Some(rest[1..].find('|')? + 2),
        '"' => {
            let mut length = 0;
            while rest[length..].starts_with('"') {
                length += rest[length + 1..].find('"')? + 2;
            }
            (length < rest.len() || is_final).then_some(length)
        }
        _ => rest
            .find(|character| is_blank(character) || "()\";|".contains(character))
            .or(to_end),
    }
}

fn atom(token: &str) -> Form {
    match token.as_bytes()[0] {
        b'|' => Form::Symbol(token[1..token.len() - 1].into()),
        b'"' => Form::Text(token[1..token.len() - 1].replace("\"\"", "\"").into()),
        b':' => Form::Keyword(token.into()),
        b'0'..=b'9' | b'#' => Form::Number(token.into()),
        _ => Form::Symbol(token.into()),
    }
}
