//! A recursive-descent parser, with one grammar area per file.
//!
//! Rules read tokens only through [`Parser::current`], which applies the layout rule.
//! Every cycle of rules passes through [`Parser::nested`], which bounds the depth.

mod atom;
mod binding;
mod class;
mod data;
mod error;
mod expression;
mod layout;
mod module;
mod names;
mod pattern;
mod statement;
mod types;

use super::ast::{Expr, Ident, Module, Name};
use super::lexer::Lexer;
use super::token::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::limits::{Limits, with_stack};
use crate::source::{FileId, Span};
use layout::Layout;

/// Parses a file. After a syntax error it goes on at the next top-level declaration.
pub fn parse_module(file: FileId, text: &str, limits: &Limits) -> Result<Module, Vec<Diagnostic>> {
    let mut parser = Parser::new(file, text, limits).map_err(|error| vec![*error])?;
    let mut errors = Vec::new();
    match parser.module(&mut errors) {
        Ok(module) if errors.is_empty() => return Ok(module),
        Ok(_) => {}
        Err(error) => errors.push(*error),
    }
    Err(errors)
}

/// Parses a text that is one expression.
pub fn parse_expression(
    file: FileId,
    text: &str,
    limits: &Limits,
) -> Result<Expr, Vec<Diagnostic>> {
    let parsed = Parser::new(file, text, limits).and_then(|mut parser| {
        let expression = parser.expression()?;
        match parser.current {
            Kind::End => Ok(expression),
            _ => Err(parser.unexpected()),
        }
    });
    parsed.map_err(|error| vec![*error])
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// How many tokens or rules pass between two calls of `should_stop`.
const POLL_INTERVAL: usize = 4096;

struct Parser<'a> {
    file: FileId,
    text: &'a str,
    limits: &'a Limits,
    /// The last one is `End`.
    tokens: Vec<Token>,
    position: usize,
    /// The kind of the token at `position`, or `End` if its indentation ends the current item.
    current: Kind,
    layout: Layout,
    /// The last token that ended a block without lining up with an outer one, and that block's column.
    last_dedent: Option<(usize, u32)>,
    depth: usize,
    rules_entered: usize,
    extensions: Vec<Ident>,
}

impl<'a> Parser<'a> {
    fn new(file: FileId, text: &'a str, limits: &'a Limits) -> Parsed<Self> {
        let mut lexer = Lexer::new(text);
        let mut tokens = Vec::with_capacity(text.len() / 4 + 1);
        loop {
            let token = lexer.next_token();
            tokens.push(token);
            if token.kind == Kind::End {
                break;
            }
            poll(limits, tokens.len())?;
        }
        let extensions = lexer.extensions.into_iter().map(|range| Ident {
            span: Span {
                file,
                start: range.start as u32,
                end: range.end as u32,
            },
            name: Name::new(&text[range]),
        });
        Ok(Parser {
            file,
            text,
            limits,
            current: tokens[0].kind,
            tokens,
            position: 0,
            layout: Layout::NONE,
            last_dedent: None,
            depth: 0,
            rules_entered: 0,
            extensions: extensions.collect(),
        })
    }

    /// The next token, whatever its indentation.
    fn token(&self) -> Token {
        self.tokens[self.position]
    }

    /// The kind of the token `distance` after the current one.
    fn ahead(&self, distance: usize) -> Kind {
        self.kind_at(self.position + distance)
    }

    fn move_to(&mut self, position: usize) {
        self.position = position.min(self.tokens.len() - 1);
        self.current = self.kind_at(self.position);
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.move_to(self.position + 1);
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.current == kind;
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, kind: Kind, expected: &str) -> Parsed<Span> {
        if self.current == kind {
            Ok(self.advance())
        } else {
            Err(self.expected(expected))
        }
    }

    /// Whether the current token is this word or symbol, which is special only in some places.
    fn is_at(&self, spelling: &str) -> bool {
        self.current != Kind::End && self.token().text(self.text) == spelling
    }

    fn eat_spelled(&mut self, spelling: &str) -> bool {
        self.is_at(spelling) && self.eat(self.current)
    }

    fn has_extension(&self, name: &str) -> bool {
        self.extensions
            .iter()
            .any(|extension| extension.name == name)
    }

    fn span_of(&self, token: Token) -> Span {
        Span {
            file: self.file,
            start: token.start,
            end: token.end,
        }
    }

    fn span(&self) -> Span {
        self.span_of(self.token())
    }

    fn previous_span(&self) -> Span {
        self.span_of(self.tokens[self.position.saturating_sub(1)])
    }

    /// From `start` to the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.previous_span())
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= self.limits.nesting {
            return Err(self.too_deep());
        }
        self.rules_entered += 1;
        poll(self.limits, self.rules_entered)?;
        self.depth += 1;
        let parsed = with_stack(|| rule(self));
        self.depth -= 1;
        parsed
    }

    /// One or more items, with `separator` between them.
    fn separated<T>(
        &mut self,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items with commas, between the current bracket and `closer`.
    fn bracketed<T>(
        &mut self,
        closer: Kind,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let opener = self.advance();
        let mut items = Vec::new();
        if self.current != closer {
            items = self.separated(Kind::Comma, item)?;
        }
        self.close(opener, closer)?;
        Ok(items)
    }

    fn close(&mut self, opener: Span, closer: Kind) -> Parsed<()> {
        if self.eat(closer) {
            Ok(())
        } else {
            Err(self.unclosed(opener, closer))
        }
    }
}

fn poll(limits: &Limits, steps: usize) -> Parsed<()> {
    if steps.is_multiple_of(POLL_INTERVAL) && (limits.should_stop)() {
        return Err(Diagnostic::limit("stopped while parsing").into());
    }
    Ok(())
}
