//! Splits a rewrite system into brackets and words, in either format.

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    /// Has `; comments`, `|quoted names|` and `"strings"`.
    Ari,
    /// Has commas, and arrows that need no spaces around them.
    Trs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Open,
    Close,
    Comma,
    Arrow,
    RelativeArrow,
    /// Without the bars of a quoted name.
    Word(&'a str),
    /// A bar or double quote that nothing closes.
    OpenQuote,
    End,
}

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    format: Format,
    text: &'a str,
    pub token: Token<'a>,
    pub span: Span,
}

impl<'a> Scanner<'a> {
    pub fn new(format: Format, file: FileId, text: &'a str) -> Self {
        let mut scanner = Scanner {
            format,
            text,
            token: Token::End,
            span: Span {
                file,
                start: 0,
                end: 0,
            },
        };
        scanner.advance();
        scanner
    }

    /// Moves to the next token, and gives the place of the one that it leaves.
    pub fn advance(&mut self) -> Span {
        let left = self.span;
        let mut rest = self.text[left.end as usize..].trim_start();
        while self.format == Format::Ari && rest.starts_with(';') {
            rest = rest
                .split_once('\n')
                .map_or("", |(_, below)| below.trim_start());
        }
        let (token, length) = self.first_token(rest);
        let start = if token == Token::End {
            left.end
        } else {
            (self.text.len() - rest.len()) as u32
        };
        self.token = token;
        (self.span.start, self.span.end) = (start, start + length as u32);
        left
    }

    fn first_token(&self, text: &'a str) -> (Token<'a>, usize) {
        match (self.format, text.as_bytes()) {
            (_, []) => (Token::End, 0),
            (_, [b'(', ..]) => (Token::Open, 1),
            (_, [b')', ..]) => (Token::Close, 1),
            (Format::Trs, [b',', ..]) => (Token::Comma, 1),
            (Format::Trs, [b'-', b'>', b'=', ..]) => (Token::RelativeArrow, 3),
            (Format::Trs, [b'-', b'>', ..]) => (Token::Arrow, 2),
            (Format::Ari, &[quote @ (b'|' | b'"'), ..]) => {
                match text[1..].split_once(char::from(quote)) {
                    Some((name, _)) => (Token::Word(name), name.len() + 2),
                    None => (Token::OpenQuote, 1),
                }
            }
            _ => {
                let end = text.char_indices().find(|&(offset, next)| match next {
                    '(' | ')' => true,
                    ';' => self.format == Format::Ari,
                    ',' => self.format == Format::Trs,
                    '-' => self.format == Format::Trs && text[offset..].starts_with("->"),
                    _ => next.is_whitespace(),
                });
                let length = end.map_or(text.len(), |(offset, _)| offset);
                (Token::Word(&text[..length]), length)
            }
        }
    }

    pub fn eat(&mut self, token: Token) -> bool {
        let is_there = self.token == token;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn expect(&mut self, token: Token, what: &str) -> Result<Span, Diagnostic> {
        if self.token == token {
            Ok(self.advance())
        } else {
            Err(self.expected(what))
        }
    }

    pub fn word(&mut self, what: &str) -> Result<(&'a str, Span), Diagnostic> {
        match self.token {
            Token::Word(word) => Ok((word, self.advance())),
            _ => Err(self.expected(what)),
        }
    }

    pub fn arity(&mut self) -> Result<usize, Diagnostic> {
        let arity = match self.token {
            Token::Word(digits) => digits.parse().ok(),
            _ => None,
        };
        let arity = arity.ok_or_else(|| self.expected("the number of the symbol's arguments"))?;
        self.advance();
        Ok(arity)
    }

    /// Passes the bracket that closes the one at `opener`.
    pub fn skip_to_close(&mut self, opener: Span) -> Result<(), Diagnostic> {
        let mut depth = 1;
        while depth > 0 {
            match self.token {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::End => {
                    return Err(Diagnostic::error("this `(` is never closed").at(opener, ""));
                }
                _ => {}
            }
            self.advance();
        }
        Ok(())
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let written = &self.text[self.span.start as usize..self.span.end as usize];
        let message = match self.token {
            Token::End => format!("expected {what}, but the file ends"),
            Token::OpenQuote => format!("this `{written}` is never closed"),
            _ => format!(
                "expected {what}, but found `{}`",
                &written[..written.floor_char_boundary(40)]
            ),
        };
        Diagnostic::error(message).at(self.span, "")
    }
}
