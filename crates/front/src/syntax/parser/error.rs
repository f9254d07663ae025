//! Words a syntax error, and guesses its cause from the tokens around it.
//!
//! Nothing here runs on a correct program, so it may look back through the whole declaration.

use super::Parser;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::token::Kind;

/// A longer token is cut short in a message.
const LONGEST_QUOTE: usize = 30;

impl Parser<'_> {
    /// The current token is not `what` the grammar needs.
    pub(super) fn expected(&self, what: &str) -> Box<Diagnostic> {
        if let Some(invalid) = self.invalid_token() {
            return invalid;
        }
        if self.current != Kind::End {
            let message = format!("expected {what}, but found `{}`", self.quote());
            return self.with_hint(Diagnostic::error(message).at(self.span(), ""));
        }
        if self.position == 0 {
            let error = Diagnostic::error(format!("expected {what}, but there is nothing"));
            return error.at(self.span(), "").into();
        }
        let error = Diagnostic::error(format!("expected {what}"));
        self.with_hint(error.at(self.previous_span(), "after this"))
    }

    /// The current token follows something that is complete without it.
    pub(super) fn unexpected(&self) -> Box<Diagnostic> {
        self.invalid_token().unwrap_or_else(|| {
            let label = match self.token().kind {
                Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace => "this closes nothing",
                Kind::Then | Kind::Else => "there is no `if` for this",
                Kind::In => "there is no `let` for this",
                Kind::Of => "there is no `case` for this",
                _ => "",
            };
            let error = Diagnostic::error(format!("unexpected `{}`", self.quote()));
            self.with_hint(error.at(self.span(), label))
        })
    }

    /// The keyword that belongs to the one at `opener` is missing.
    pub(super) fn missing_partner(&self, keyword: &str, opener: Span) -> Box<Diagnostic> {
        let error = self.expected(&format!("`{keyword}`"));
        if matches!(self.current, Kind::Invalid(_)) {
            return error;
        }
        let opening = &self.text[opener.start as usize..opener.end as usize];
        error
            .at(opener, format!("this `{opening}` has no `{keyword}`"))
            .into()
    }

    pub(super) fn unclosed(&self, opener: Span, closer: Kind) -> Box<Diagnostic> {
        let (opening, closing) = match closer {
            Kind::CloseParen => ('(', ')'),
            Kind::CloseBracket => ('[', ']'),
            _ => ('{', '}'),
        };
        if self.current == Kind::End {
            let error = Diagnostic::error(format!("this `{opening}` is never closed"))
                .at(opener, "")
                .at(
                    self.previous_span(),
                    format!("expected `{closing}` after this"),
                );
            return self.with_hint(error);
        }
        self.invalid_token().unwrap_or_else(|| {
            let error = self.expected(&format!("`{closing}`"));
            error
                .at(opener, format!("this `{opening}` is still open"))
                .into()
        })
    }

    /// `features` is plural: "GADTs".
    pub(super) fn unsupported(&self, features: &str, span: Span, help: &str) -> Box<Diagnostic> {
        let error = Diagnostic::error(format!("{features} are not supported"));
        error.at(span, "").help(help).into()
    }

    pub(super) fn template_haskell(&self, span: Span) -> Box<Diagnostic> {
        let help = "write out the code that it would generate";
        self.unsupported("Template Haskell splices and quotes", span, help)
    }

    pub(super) fn too_deep(&self) -> Box<Diagnostic> {
        let message = format!(
            "this is nested more than {} levels deep",
            self.limits.nesting
        );
        let error = Diagnostic::limit(message).at(self.span(), "");
        error.help("raise the limit with `--max-nesting`").into()
    }

    fn invalid_token(&self) -> Option<Box<Diagnostic>> {
        let Kind::Invalid(problem) = self.current else {
            return None;
        };
        Some(problem.diagnostic(self.span(), &self.quote()).into())
    }

    fn quote(&self) -> String {
        let text = self.token().text(self.text);
        match text.char_indices().nth(LONGEST_QUOTE) {
            Some((cut, _)) => format!("{}…", &text[..cut]),
            None => text.to_owned(),
        }
    }

    fn with_hint(&self, mut error: Diagnostic) -> Box<Diagnostic> {
        error.help.extend(
            self.indentation_hint()
                .or_else(|| self.token_hint().map(String::from)),
        );
        error.into()
    }

    fn indentation_hint(&self) -> Option<String> {
        let token = self.token();
        if self.current == Kind::End {
            // A name in the first column starts the next definition, as it should.
            let starts_definition = token.column == 1 && token.kind == Kind::Variable;
            return (token.kind != Kind::End && !starts_definition).then(|| {
                let (word, column) = (self.quote(), self.layout.column);
                format!("if the line that starts with `{word}` continues this, indent it past column {column}")
            });
        }
        let line_start = self.tokens[..=self.position]
            .iter()
            .rposition(|token| token.starts_line)?;
        let first = self.tokens[line_start];
        let is_definition = matches!(
            token.kind,
            Kind::Equals | Kind::RightArrow | Kind::LeftArrow
        );
        if line_start == self.position
            && matches!(token.kind, Kind::Where | Kind::Bar | Kind::Deriving)
        {
            return (token.column <= self.layout.column).then(|| {
                "indent this line further than the definition that it belongs to".to_owned()
            });
        }
        let word = first.text(self.text);
        if let Some((position, column)) = self.last_dedent
            && position == line_start
            && first.column < column
            && (is_definition || position == self.position && token.kind == Kind::Variable)
        {
            return Some(format!(
                "`{word}` is in column {}; to join the block above, it must start in column {column}",
                first.column
            ));
        }
        let before = self.tokens[..line_start].last()?.kind;
        let follows_item = before.is_literal()
            || matches!(
                before,
                Kind::Variable | Kind::Constructor | Kind::CloseParen | Kind::CloseBracket
            );
        let starts_item = matches!(
            first.kind,
            Kind::Variable
                | Kind::Constructor
                | Kind::OpenParen
                | Kind::OpenBracket
                | Kind::Underscore
                | Kind::Integer
        );
        let is_first_sign = !self.tokens[line_start..self.position]
            .iter()
            .any(|earlier| {
                matches!(
                    earlier.kind,
                    Kind::Equals | Kind::RightArrow | Kind::LeftArrow
                )
            });
        (is_definition && follows_item && starts_item && is_first_sign && line_start > self.layout.item_start).then(|| {
            format!("the line that starts with `{word}` is indented, so it continues the one above; to start something new, line the two up")
        })
    }

    fn token_hint(&self) -> Option<&'static str> {
        Some(match self.current {
            Kind::Equals => "`=` defines a name; to compare two values, write `==`",
            Kind::In => {
                "in a `do` block, `let` takes no `in`; elsewhere, indent `in` further than the block around it"
            }
            Kind::LeftArrow => "`<-` belongs in a `do` block, a list comprehension or a guard",
            Kind::Where => {
                "`where` follows a whole equation; inside an expression, use `let … in …`"
            }
            Kind::Data
            | Kind::Type
            | Kind::Class
            | Kind::Instance
            | Kind::Newtype
            | Kind::Default
            | Kind::Module
            | Kind::Import
            | Kind::Foreign => {
                "this word is reserved: it starts a top-level declaration, and cannot name a variable"
            }
            _ => return None,
        })
    }
}
