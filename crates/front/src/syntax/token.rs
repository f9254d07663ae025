//! Tokens. A token holds only its place: names and values are read from the text when needed.

use crate::diagnostic::Diagnostic;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
    /// Where the name starts, after any `Module.` before it.
    pub name_start: u32,
    /// From 1, with a tab stop every 8 columns.
    pub column: u32,
    pub starts_line: bool,
}

impl Token {
    pub fn text(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }

    pub fn is_qualified(self) -> bool {
        self.name_start != self.start
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Variable,
    Constructor,
    Operator,
    ConstructorOperator,
    Integer,
    Float,
    Char,
    String,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    Infix,
    InfixLeft,
    InfixRight,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    Then,
    Type,
    Where,
    Underscore,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Backtick,
    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Bar,
    LeftArrow,
    RightArrow,
    FatArrow,
    At,
    Minus,
    /// `!` with a space before it and none after, as in `f !x`. Any other `!` is an operator.
    Bang,
    /// `~`, placed likewise.
    Tilde,

    Invalid(Problem),
    /// The end of the text. The parser also sees this where indentation ends an item.
    End,
}

impl Kind {
    pub fn of_word(word: &str) -> Kind {
        match word {
            "case" => Kind::Case,
            "class" => Kind::Class,
            "data" => Kind::Data,
            "default" => Kind::Default,
            "deriving" => Kind::Deriving,
            "do" => Kind::Do,
            "else" => Kind::Else,
            "foreign" => Kind::Foreign,
            "if" => Kind::If,
            "import" => Kind::Import,
            "in" => Kind::In,
            "infix" => Kind::Infix,
            "infixl" => Kind::InfixLeft,
            "infixr" => Kind::InfixRight,
            "instance" => Kind::Instance,
            "let" => Kind::Let,
            "module" => Kind::Module,
            "newtype" => Kind::Newtype,
            "of" => Kind::Of,
            "then" => Kind::Then,
            "type" => Kind::Type,
            "where" => Kind::Where,
            "_" => Kind::Underscore,
            _ => Kind::Variable,
        }
    }

    pub fn of_symbol(symbol: &str) -> Kind {
        match symbol {
            ".." => Kind::DotDot,
            "::" | "∷" => Kind::DoubleColon,
            "=" => Kind::Equals,
            "\\" => Kind::Backslash,
            "|" => Kind::Bar,
            "<-" | "←" => Kind::LeftArrow,
            "->" | "→" => Kind::RightArrow,
            "=>" | "⇒" => Kind::FatArrow,
            "@" => Kind::At,
            "-" => Kind::Minus,
            _ if symbol.starts_with(':') => Kind::ConstructorOperator,
            _ => Kind::Operator,
        }
    }

    /// Whether it can be an operator in an expression.
    pub fn is_symbol(self) -> bool {
        matches!(
            self,
            Kind::Operator | Kind::ConstructorOperator | Kind::Minus | Kind::Bang | Kind::Tilde
        )
    }

    pub fn is_literal(self) -> bool {
        matches!(
            self,
            Kind::Integer | Kind::Float | Kind::Char | Kind::String
        )
    }
}

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    OpenComment,
    OpenString,
    BadEscape,
    BadChar,
    NameQuote,
    CurlyQuote,
    StrayCharacter,
}

impl Problem {
    pub fn diagnostic(self, span: Span, text: &str) -> Diagnostic {
        match self {
            Problem::OpenComment => Diagnostic::error("this comment never ends")
                .at(span, "no `-}` matches this")
                .help("comments nest, so each `{-` inside needs a `-}` of its own"),
            Problem::OpenString => Diagnostic::error("this string does not end on its line")
                .at(span, "the closing `\"` is missing")
                .help("write a line break inside a string as `\\n`"),
            Problem::BadEscape => Diagnostic::error(format!("`{text}` is not a valid escape"))
                .at(span, "")
                .help("write a backslash as `\\\\`; a character's code is at most `\\1114111`"),
            Problem::BadChar => Diagnostic::error("single quotes hold exactly one character")
                .at(span, "")
                .help("a string goes in double quotes, as in \"abc\""),
            Problem::NameQuote => {
                Diagnostic::error("Template Haskell and promoted constructors are not supported")
                    .at(span, "this quotes a name")
                    .help("if you meant a character, close it, as in 'a'")
            }
            Problem::CurlyQuote => Diagnostic::error(format!("`{text}` is a typographic quote"))
                .at(span, "")
                .help("use a plain `\"` for a string, and `'` for a character"),
            Problem::StrayCharacter => {
                let code = text.chars().next().map_or(0, u32::from);
                Diagnostic::error(format!("the character U+{code:04X} cannot appear in code"))
                    .at(span, "remove it; it may be invisible")
            }
        }
    }
}
