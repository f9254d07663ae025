//! The TRS format. A name is a variable if a `VAR` section lists it, and a symbol otherwise.
//!
//! Sections come in any order, so the rules are read last.

use super::scanner::{Format, Scanner, Token};
use super::{
    Application, CONDITIONAL, CONTEXT_SENSITIVE, EQUATIONAL, RELATIVE, System, unsupported,
};
use crate::diagnostic::Diagnostic;
use crate::source::FileId;
use crate::spelling::nearest;
use rustc_hash::FxHashSet;

const SECTIONS: [&str; 6] = [
    "VAR",
    "RULES",
    "THEORY",
    "STRATEGY",
    "EQUATIONS",
    "CONDITIONTYPE",
];

pub(super) fn parse(file: FileId, text: &str) -> Result<System<'_>, Diagnostic> {
    let mut parser = Parser {
        scanner: Scanner::new(Format::Trs, file, text),
        system: System::default(),
        variables: FxHashSet::default(),
    };
    let mut rule_sections = Vec::new();
    while parser.scanner.token != Token::End {
        rule_sections.extend(parser.section()?);
    }
    if rule_sections.is_empty() {
        return Err(parser.scanner.expected("a `(RULES …)` section"));
    }
    for section in rule_sections {
        parser.scanner = section;
        while parser.scanner.token != Token::Close {
            parser.rule()?;
        }
    }
    Ok(parser.system)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    system: System<'a>,
    variables: FxHashSet<&'a str>,
}

impl<'a> Parser<'a> {
    /// Reads one section. If it holds rules, it gives a scanner at their start instead.
    fn section(&mut self) -> Result<Option<Scanner<'a>>, Diagnostic> {
        const LOOKS_LIKE_ARI: &str =
            "this looks like the ARI format; give the file the extension `.ari`";
        const EXPECTED: &str = "a section, such as `(VAR …)` or `(RULES …)`";
        if matches!(self.scanner.token, Token::Word(word) if word.starts_with(';')) {
            return Err(self.scanner.expected(EXPECTED).help(LOOKS_LIKE_ARI));
        }
        let opener = self.scanner.expect(Token::Open, EXPECTED)?;
        let (name, span) = self.scanner.word("the name of a section")?;
        let mut rules = None;
        match name {
            "RULES" => rules = Some(self.scanner.clone()),
            "VAR" => {
                while !self.scanner.eat(Token::Close) {
                    self.variables
                        .insert(self.scanner.word("a variable or `)`")?.0);
                    self.scanner.eat(Token::Comma);
                }
                return Ok(None);
            }
            "SIG" => self.signature()?,
            "STRATEGY" => match self.scanner.word("a strategy")? {
                ("FULL", _) => {}
                ("CONTEXTSENSITIVE", span) => return Err(unsupported(CONTEXT_SENSITIVE, span)),
                (other, span) => {
                    return Err(unsupported(
                        &format!("rewrite systems with the strategy `{other}`"),
                        span,
                    ));
                }
            },
            "THEORY" | "EQUATIONS" => return Err(unsupported(EQUATIONAL, span)),
            "CONDITIONTYPE" => return Err(unsupported(CONDITIONAL, span)),
            "format" => {
                return Err(Diagnostic::error(format!("expected {EXPECTED}"))
                    .at(span, "")
                    .help(LOOKS_LIKE_ARI));
            }
            // The format makes any other section a comment, but a misspelt one must not be lost.
            _ => {
                if let Some(meant) = nearest(name, SECTIONS) {
                    let error = Diagnostic::error(format!("there is no section `{name}`"));
                    return Err(error.at(span, format!("did you mean `{meant}`?")));
                }
            }
        }
        self.scanner.skip_to_close(opener)?;
        Ok(rules)
    }

    /// `(f 2) (c 0)`
    fn signature(&mut self) -> Result<(), Diagnostic> {
        while self.scanner.eat(Token::Open) {
            let (name, span) = self.scanner.word("a symbol's name")?;
            let declared = Application {
                symbol: self.system.symbol(name),
                span,
                argument_count: self.scanner.arity()?,
            };
            self.system.check_arity(declared)?;
            self.scanner.expect(Token::Close, "`)`")?;
        }
        Ok(())
    }

    /// `left -> right`
    fn rule(&mut self) -> Result<(), Diagnostic> {
        self.term()?;
        if self.scanner.token == Token::RelativeArrow {
            return Err(unsupported(RELATIVE, self.scanner.span));
        }
        self.scanner.expect(Token::Arrow, "`->`")?;
        self.term()?;
        self.system.rule_count += 1;
        let mut ahead = self.scanner.clone();
        ahead.advance();
        // A bar starts conditions, unless it is itself a symbol with arguments.
        if let Token::Word(word) = self.scanner.token
            && (word.starts_with('|') || word == "<=")
            && !(matches!(word, "|" | "||" | "<=") && ahead.token == Token::Open)
        {
            return Err(unsupported(CONDITIONAL, self.scanner.span));
        }
        self.scanner.eat(Token::Comma);
        Ok(())
    }

    /// `x`, `c`, `c()`, `f(s, t)`
    fn term(&mut self) -> Result<(), Diagnostic> {
        let mut open: Vec<Application> = Vec::new();
        loop {
            let (name, span) = self.scanner.word("a term")?;
            let has_bracket = self.scanner.eat(Token::Open);
            if !self.variables.contains(name) {
                let symbol = self.system.symbol(name);
                let application = self.system.push_symbol(symbol, span);
                if has_bracket && !self.scanner.eat(Token::Close) {
                    open.push(application);
                    continue;
                }
                self.system.check_arity(application)?;
            } else if has_bracket {
                let error =
                    Diagnostic::error(format!("`{name}` is a variable, so it takes no arguments"));
                return Err(error
                    .at(span, "")
                    .help("to use it as a symbol, take it out of `VAR`"));
            } else {
                self.system.push_variable(name);
            }
            loop {
                let Some(mut parent) = open.pop() else {
                    return Ok(());
                };
                parent.argument_count += 1;
                if self.scanner.eat(Token::Comma) {
                    open.push(parent);
                    break;
                }
                self.scanner.expect(Token::Close, "`,` or `)`")?;
                self.system.check_arity(parent)?;
            }
        }
    }
}
