//! Reads a plain term rewrite system in ARI format, with equal subterms shared.
//!
//! It is deliberately not Pleach's reader, so that a fault in that one shows as a disagreement.

use crate::Fallible;
use std::collections::HashMap;

/// An index into [`System::terms`].
pub type TermId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Variable(String),
    /// A symbol, counted from 0, and its arguments.
    Application(usize, Vec<TermId>),
}

#[derive(Default)]
pub struct System {
    pub symbol_count: usize,
    pub terms: Vec<Term>,
    pub rules: Vec<(TermId, TermId)>,
}

struct Reader<'a> {
    /// What is left, last token first.
    tokens: Vec<&'a str>,
    symbols: HashMap<&'a str, usize>,
    ids: HashMap<Term, TermId>,
    system: System,
}

pub fn read(text: &str) -> Fallible<System> {
    let mut tokens = tokens(text);
    tokens.reverse();
    let mut reader = Reader {
        tokens,
        symbols: HashMap::new(),
        ids: HashMap::new(),
        system: System::default(),
    };
    while !reader.tokens.is_empty() {
        reader.expect("(")?;
        match reader.next()? {
            "format" => reader.expect("TRS")?,
            "fun" => {
                let (name, _arity) = (reader.next()?, reader.next()?);
                reader
                    .symbols
                    .insert(name.trim_matches('|'), reader.system.symbol_count);
                reader.system.symbol_count += 1;
            }
            "rule" => {
                let rule = (reader.term()?, reader.term()?);
                reader.system.rules.push(rule);
            }
            other => return Err(format!("`{other}` is not part of a plain rewrite system").into()),
        }
        reader.expect(")")?;
    }
    Ok(reader.system)
}

fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    loop {
        text = text.trim_start();
        let length = match text.chars().next() {
            None => return tokens,
            Some('(' | ')') => Some(1),
            Some(';') => text.find('\n'),
            Some('|') => text[1..].find('|').map(|inside| inside + 2),
            Some(_) => text.find(|next: char| next.is_whitespace() || "();".contains(next)),
        };
        let (token, rest) = text.split_at(length.unwrap_or(text.len()));
        tokens.extend((!token.starts_with(';')).then_some(token));
        text = rest;
    }
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Fallible<&'a str> {
        Ok(self.tokens.pop().ok_or("the file ends too soon")?)
    }

    fn expect(&mut self, expected: &str) -> Fallible<()> {
        match self.next()? {
            found if found == expected => Ok(()),
            found => Err(format!("expected `{expected}`, found `{found}`").into()),
        }
    }

    fn term(&mut self) -> Fallible<TermId> {
        let mut head = self.next()?;
        let mut arguments = Vec::new();
        if head == "(" {
            head = self.next()?;
            while self.tokens.pop_if(|token| *token == ")").is_none() {
                arguments.push(self.term()?);
            }
        }
        let name = head.trim_matches('|');
        let term = match self.symbols.get(name) {
            Some(&symbol) => Term::Application(symbol, arguments),
            None if arguments.is_empty() => Term::Variable(name.to_owned()),
            None => return Err(format!("the symbol `{name}` is not declared").into()),
        };
        let terms = &mut self.system.terms;
        Ok(*self.ids.entry(term).or_insert_with_key(|term| {
            terms.push(term.clone());
            terms.len() - 1
        }))
    }
}
