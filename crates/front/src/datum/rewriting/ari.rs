//! The ARI format. A name is a symbol if a `fun` line declares it, and a variable otherwise.

use super::scanner::{Format, Scanner, Token};
use super::{
    Application, CONDITIONAL, CONTEXT_SENSITIVE, EQUATIONAL, RELATIVE, System, unsupported,
};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};
use crate::spelling::nearest;

const MANY_SORTED: &str = "many-sorted rewrite systems";
const CONSTRAINED: &str = "logically constrained rewrite systems";

pub(super) fn parse(file: FileId, text: &str) -> Result<System<'_>, Diagnostic> {
    let mut parser = Parser {
        scanner: Scanner::new(Format::Ari, file, text),
        system: System::default(),
    };
    let mut has_format = false;
    while !has_format || parser.scanner.token != Token::End {
        let what = if has_format {
            "`(fun …)` or `(rule …)`"
        } else {
            "`(format TRS)`"
        };
        let opener = parser.scanner.expect(Token::Open, what)?;
        match parser.scanner.token {
            Token::Word("meta-info") => parser.scanner.skip_to_close(opener)?,
            Token::Word("format") if !has_format => {
                parser.format()?;
                has_format = true;
            }
            Token::Word("fun") if has_format => parser.declaration()?,
            Token::Word("rule") if has_format => parser.rule()?,
            Token::Word("sort") => return Err(unsupported(MANY_SORTED, parser.scanner.span)),
            Token::Word("theory") => return Err(unsupported(CONSTRAINED, parser.scanner.span)),
            Token::Word("VAR" | "RULES" | "COMMENT") => {
                let help =
                    "this looks like the older TRS format; give the file the extension `.trs`";
                return Err(parser.scanner.expected(what).help(help));
            }
            _ => return Err(parser.scanner.expected(what)),
        }
    }
    Ok(parser.system)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    system: System<'a>,
}

impl<'a> Parser<'a> {
    /// `format TRS)`
    fn format(&mut self) -> Result<(), Diagnostic> {
        self.scanner.advance();
        let (format, span) = self.scanner.word("`TRS`")?;
        let kind = match format {
            "TRS" => return self.close(),
            "CTRS" | "CSCTRS" => CONDITIONAL,
            "CSTRS" => CONTEXT_SENSITIVE,
            "ETRS" => EQUATIONAL,
            "MSTRS" => MANY_SORTED,
            "LCTRS" => CONSTRAINED,
            "PTRS" => "probabilistic rewrite systems",
            "higher-order" | "HRS" | "STMRS" | "LCSTRS" => "higher-order rewrite systems",
            _ => &format!("rewrite systems of the format `{format}`"),
        };
        Err(unsupported(kind, span))
    }

    /// `fun f 2)`
    fn declaration(&mut self) -> Result<(), Diagnostic> {
        self.scanner.advance();
        let (name, span) = self.scanner.word("a symbol's name")?;
        if self.system.variables.find(name).is_some() {
            let error =
                Diagnostic::error(format!("`{name}` is declared after a rule that uses it"));
            return Err(error
                .at(span, "")
                .help("put the `fun` lines before the rules"));
        }
        let declared = Application {
            symbol: self.system.symbol(name),
            span,
            argument_count: self.scanner.arity()?,
        };
        self.system.check_arity(declared)?;
        self.close()
    }

    /// `rule left right)`
    fn rule(&mut self) -> Result<(), Diagnostic> {
        self.scanner.advance();
        self.term()?;
        self.term()?;
        self.system.rule_count += 1;
        let mut ahead = self.scanner.clone();
        if ahead.eat(Token::Open) && ahead.token == Token::Word("=") {
            return Err(unsupported(CONDITIONAL, ahead.span));
        }
        self.close()
    }

    /// The end of a line, where an attribute would make this another kind of system.
    fn close(&mut self) -> Result<(), Diagnostic> {
        let span = self.scanner.span;
        let kind = match self.scanner.token {
            Token::Word(":cost") => {
                self.scanner.advance();
                match self.scanner.word("a cost")?.0 {
                    "1" => return self.scanner.expect(Token::Close, "`)`").map(drop),
                    "0" => RELATIVE,
                    _ => "rules with costs",
                }
            }
            Token::Word(":theory") => EQUATIONAL,
            Token::Word(":replacement-map") => CONTEXT_SENSITIVE,
            Token::Word(":guard") => CONSTRAINED,
            Token::Word(":number" | ":index") => "files with several rewrite systems",
            _ => return self.scanner.expect(Token::Close, "`)`").map(drop),
        };
        Err(unsupported(kind, span))
    }

    /// `x`, `c`, `(f s t)`
    fn term(&mut self) -> Result<(), Diagnostic> {
        let mut open: Vec<Application> = Vec::new();
        loop {
            if self.scanner.eat(Token::Open) {
                let (name, span) = self.scanner.word("a symbol")?;
                let symbol = self
                    .system
                    .symbols
                    .find(name)
                    .ok_or_else(|| self.undeclared(name, span))?;
                open.push(self.system.push_symbol(symbol, span));
                continue;
            }
            if let Some(application) = open.pop_if(|_| self.scanner.eat(Token::Close)) {
                self.system.check_arity(application)?;
            } else {
                self.leaf()?;
            }
            match open.last_mut() {
                Some(parent) => parent.argument_count += 1,
                None => return Ok(()),
            }
        }
    }

    fn leaf(&mut self) -> Result<(), Diagnostic> {
        let (name, span) = self.scanner.word("a term")?;
        let Some(symbol) = self.system.symbols.find(name) else {
            self.system.push_variable(name);
            return Ok(());
        };
        let constant = self.system.push_symbol(symbol, span);
        self.system.check_arity(constant)
    }

    fn undeclared(&self, name: &'a str, span: Span) -> Diagnostic {
        let error = Diagnostic::error(format!("no `fun` line declares `{name}`"));
        if name == "rule" {
            return error
                .at(span, "")
                .help("the rule before this one may lack a `)`");
        }
        match nearest(name, self.system.symbols.list.iter().copied()) {
            Some(meant) => error.at(span, format!("did you mean `{meant}`?")),
            None => error.at(span, "so it is a variable, which takes no arguments"),
        }
    }
}
