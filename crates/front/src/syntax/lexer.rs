//! Splits Haskell text into tokens, one at a time.
//!
//! It never fails: what it cannot read becomes an `Invalid` token, which the parser reports
//! if it gets that far. It knows nothing of layout, beyond each token's column.

use super::literal::{self, Piece};
use super::token::{Kind, Problem, Token};
use std::ops::Range;

#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    position: usize,
    /// The column at the offset `measured`, which only moves forward.
    column: u32,
    measured: usize,
    starts_line: bool,
    /// The places of the names in the `LANGUAGE` pragmas passed so far.
    pub extensions: Vec<Range<usize>>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut lexer = Lexer {
            text,
            position: 0,
            column: 1,
            measured: 0,
            starts_line: true,
            extensions: Vec::new(),
        };
        while lexer.rest().starts_with("#!") {
            lexer.skip_line();
            lexer.skip_while(|next| next == '\n');
        }
        lexer
    }

    /// The next token. At the end of the text it is `End`, again and again.
    pub fn next_token(&mut self) -> Token {
        let is_blank = self.skip_blanks();
        let start = self.position as u32;
        let mut token = Token {
            kind: Kind::End,
            start,
            end: start,
            name_start: start,
            column: self.measure_column(),
            starts_line: std::mem::take(&mut self.starts_line),
        };
        let Some(first) = self.char_at(self.position) else {
            return token;
        };
        token.kind = match first {
            _ if !is_blank => {
                self.position = self.text.len();
                token.end += 2;
                Kind::Invalid(Problem::OpenComment)
            }
            'a'..='z' | '_' => self.word(),
            '(' => self.single(Kind::OpenParen),
            ')' => self.single(Kind::CloseParen),
            '[' => self.single(Kind::OpenBracket),
            ']' => self.single(Kind::CloseBracket),
            '{' => self.single(Kind::OpenBrace),
            '}' => self.single(Kind::CloseBrace),
            ',' => self.single(Kind::Comma),
            ';' => self.single(Kind::Semicolon),
            '`' => self.single(Kind::Backtick),
            '0'..='9' => {
                let (kind, length) = literal::scan_number(self.rest().as_bytes());
                self.position += length;
                kind
            }
            '"' => self.string(&mut token),
            '\'' => self.character(),
            _ if first.is_uppercase() => self.qualified_name(&mut token),
            _ if first.is_alphabetic() => self.word(),
            _ if is_symbol(first) => self.symbol(),
            _ => {
                self.position += first.len_utf8();
                Kind::Invalid(match first {
                    '‘' | '’' | '“' | '”' | '„' => Problem::CurlyQuote,
                    _ => Problem::StrayCharacter,
                })
            }
        };
        // An invalid token may have chosen a narrower place.
        if token.end == start {
            token.end = self.position as u32;
        }
        token
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    #[inline]
    fn char_at(&self, offset: usize) -> Option<char> {
        match *self.text.as_bytes().get(offset)? {
            byte if byte.is_ascii() => Some(char::from(byte)),
            _ => self.text[offset..].chars().next(),
        }
    }

    #[inline]
    fn skip_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.position;
        while let Some(next) = self.char_at(self.position).filter(|&next| is_wanted(next)) {
            self.position += next.len_utf8();
        }
        &self.text[start..self.position]
    }

    fn skip_line(&mut self) {
        self.position += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    fn measure_column(&mut self) -> u32 {
        for &byte in &self.text.as_bytes()[self.measured..self.position] {
            self.column = match byte {
                b'\n' => 1,
                b'\t' => (self.column - 1) / 8 * 8 + 9,
                0x80..=0xBF => self.column,
                _ => self.column + 1,
            };
        }
        self.measured = self.position;
        self.column
    }

    /// Skips spaces and comments. Returns false, at its start, for a comment that never ends.
    fn skip_blanks(&mut self) -> bool {
        loop {
            match self.text.as_bytes()[self.position..] {
                [b' ', ..] => self.position += 1,
                [b'\n', ..] => {
                    self.position += 1;
                    (self.starts_line, self.measured, self.column) = (true, self.position, 1);
                }
                [b'-', b'-', ..] if !self.rest().trim_start_matches('-').starts_with(is_symbol) => {
                    self.skip_line();
                }
                [b'{', b'-', ..] => match block_comment_length(self.rest().as_bytes()) {
                    Some(length) => {
                        self.note_extensions(length);
                        self.position += length;
                    }
                    None => return false,
                },
                [b'!'..=b'~', ..] => return true,
                _ => match self.char_at(self.position) {
                    Some(next) if next.is_whitespace() => self.position += next.len_utf8(),
                    _ => return true,
                },
            }
        }
    }

    fn note_extensions(&mut self, comment_length: usize) {
        let Some(pragma) = self.rest()[..comment_length].strip_prefix("{-#") else {
            return;
        };
        let words = pragma.split(|next: char| !next.is_alphanumeric());
        let mut words = words.filter(|word| !word.is_empty());
        if words
            .next()
            .is_some_and(|word| word.eq_ignore_ascii_case("LANGUAGE"))
        {
            for word in words {
                let start = word.as_ptr().addr() - self.text.as_ptr().addr();
                self.extensions.push(start..start + word.len());
            }
        }
    }

    fn single(&mut self, kind: Kind) -> Kind {
        self.position += 1;
        kind
    }

    fn word(&mut self) -> Kind {
        Kind::of_word(self.skip_while(is_in_word))
    }

    fn symbol(&mut self) -> Kind {
        let before = &self.text[..self.position];
        let symbol = self.skip_while(is_symbol);
        let is_prefix = || {
            !before.ends_with(|last| is_in_word(last) || matches!(last, ')' | ']' | '"'))
                && self
                    .rest()
                    .starts_with(|next| is_in_word(next) || matches!(next, '(' | '[' | '"'))
        };
        match symbol {
            "!" if is_prefix() => Kind::Bang,
            "~" if is_prefix() => Kind::Tilde,
            _ => Kind::of_symbol(symbol),
        }
    }

    /// A constructor, or any name after `Module.`.
    fn qualified_name(&mut self, token: &mut Token) -> Kind {
        loop {
            self.skip_while(is_in_word);
            let dot = self.position;
            let Some(next) = self
                .rest()
                .strip_prefix('.')
                .and_then(|rest| rest.chars().next())
            else {
                return Kind::Constructor;
            };
            self.position += 1;
            let kind = match next {
                _ if next.is_uppercase() => Kind::Constructor,
                _ if next.is_alphabetic() || next == '_' => self.word(),
                _ if is_symbol(next) => Kind::of_symbol(self.skip_while(is_symbol)),
                _ => Kind::End,
            };
            if !(kind.is_symbol() || matches!(kind, Kind::Constructor | Kind::Variable)) {
                self.position = dot;
                return Kind::Constructor;
            }
            token.name_start = dot as u32 + 1;
            match kind {
                Kind::Constructor => {}
                Kind::Minus => return Kind::Operator,
                _ => return kind,
            }
        }
    }

    fn piece(&mut self, quote: char) -> Piece {
        let (piece, length) = literal::piece(self.rest(), quote);
        self.position += length;
        piece
    }

    fn string(&mut self, token: &mut Token) -> Kind {
        self.position += 1;
        let mut kind = Kind::String;
        loop {
            let start = self.position as u32;
            match self.piece('"') {
                Piece::Close => return kind,
                Piece::Unclosed if kind == Kind::String => {
                    return Kind::Invalid(Problem::OpenString);
                }
                Piece::Unclosed => return kind,
                Piece::BadEscape if kind == Kind::String => {
                    kind = Kind::Invalid(Problem::BadEscape);
                    (token.start, token.name_start) = (start, start);
                    token.end = self.position as u32;
                }
                Piece::BadEscape | Piece::Char(_) | Piece::Nothing => {}
            }
        }
    }

    fn character(&mut self) -> Kind {
        self.position += 1;
        let first = self.piece('\'');
        let more = self.skip_while(|next| next != '\'' && is_in_word(next));
        let is_closed = self.rest().starts_with('\'');
        self.position += usize::from(is_closed);
        match first {
            Piece::Char(_) if is_closed && more.is_empty() => Kind::Char,
            Piece::BadEscape => Kind::Invalid(Problem::BadEscape),
            Piece::Close if !more.is_empty() => Kind::Invalid(Problem::NameQuote),
            Piece::Char(next) if !is_closed && (next.is_uppercase() || next == '[') => {
                Kind::Invalid(Problem::NameQuote)
            }
            _ => Kind::Invalid(Problem::BadChar),
        }
    }
}

fn block_comment_length(text: &[u8]) -> Option<usize> {
    let (mut depth, mut length) = (1, 2);
    while depth > 0 {
        match text.get(length..length + 2)? {
            b"{-" => (depth, length) = (depth + 1, length + 2),
            b"-}" => (depth, length) = (depth - 1, length + 2),
            _ => length += 1,
        }
    }
    Some(length)
}

#[inline]
fn is_in_word(next: char) -> bool {
    // The range is that of combining accents, which some systems save apart from their letters.
    next.is_alphanumeric() || matches!(next, '_' | '\'' | '\u{300}'..='\u{36F}')
}

#[inline]
fn is_symbol(next: char) -> bool {
    match next {
        '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' | '_' | '"' | '\'' => false,
        _ if next.is_ascii() => next.is_ascii_punctuation(),
        '‘' | '’' | '“' | '”' | '„' => false,
        // Invisible formatting marks, and the mark for undecodable bytes.
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' => {
            false
        }
        '\u{FEFF}' | '\u{FFFD}' => false,
        _ => !(is_in_word(next) || next.is_whitespace() || next.is_control()),
    }
}
