//! The layout rule: blocks and their items, by indentation or in braces.
//!
//! No token is inserted. A line that starts at or left of its block's column looks like `End` to
//! the item being parsed. A block also ends at the first token that can neither continue an item
//! nor start one, which is the Haskell report's parse-error rule: `let x = 1 in x`.

use super::{Parsed, Parser};
use crate::syntax::token::Kind;

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The column of the items of the innermost block, or 0 where indentation means nothing.
    pub column: u32,
    /// The first token of the current item, which alone may stand in that column.
    pub item_start: usize,
}

impl Layout {
    pub const NONE: Layout = Layout {
        column: 0,
        item_start: 0,
    };
}

impl Parser<'_> {
    pub(super) fn kind_at(&self, position: usize) -> Kind {
        let Some(token) = self.tokens.get(position) else {
            return Kind::End;
        };
        let is_offside = token.starts_line && token.column <= self.layout.column;
        if is_offside && position != self.layout.item_start {
            Kind::End
        } else {
            token.kind
        }
    }

    /// Runs `rule` with a block that starts at the current token and has this column.
    pub(super) fn with_layout<T>(
        &mut self,
        column: u32,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = self.layout;
        self.layout.column = column;
        self.start_item();
        let parsed = rule(self);
        self.layout = outer;
        self.move_to(self.position);
        parsed
    }

    /// The fields of a record, between braces that suspend the layout rule.
    pub(super) fn braced<T>(
        &mut self,
        field: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.with_layout(0, |parser| parser.bracketed(Kind::CloseBrace, field))
    }

    pub(super) fn start_item(&mut self) {
        self.layout.item_start = self.position;
        self.move_to(self.position);
    }

    /// Whether the next token starts a line in the column of the block's items.
    pub(super) fn is_aligned(&self) -> bool {
        let token = self.token();
        token.starts_line && token.column == self.layout.column && token.kind != Kind::End
    }

    /// The block after `let`, `where`, `of` or `do`. It may be empty.
    pub(super) fn block(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        let first = self.token();
        if first.kind == Kind::OpenBrace {
            return self.with_layout(0, |parser| {
                let opener = parser.advance();
                parser.items(&mut item)?;
                parser.close(opener, Kind::CloseBrace)
            });
        }
        // GHC lets a `do` block line up with the block around it.
        let may_align = self.layout.column > 1 && self.tokens[self.position - 1].kind == Kind::Do;
        if first.column + u32::from(may_align) <= self.layout.column {
            return Ok(());
        }
        self.with_layout(first.column, |parser| parser.items(&mut item))?;
        if self.current != Kind::End && self.token().starts_line {
            self.last_dedent = Some((self.position, first.column));
        }
        Ok(())
    }

    fn items(&mut self, item: &mut impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        loop {
            if can_start_item(self.current) {
                item(self)?;
            }
            if !self.next_item() {
                return Ok(());
            }
        }
    }

    /// Passes the boundary between two items, if there is one here.
    pub(super) fn next_item(&mut self) -> bool {
        let is_boundary =
            self.eat(Kind::Semicolon) || (self.current == Kind::End && self.is_aligned());
        if is_boundary && (self.current != Kind::End || self.is_aligned()) {
            self.start_item();
        }
        is_boundary
    }

    /// Takes `then` or `else`, which may start a line of their own in a block.
    pub(super) fn eat_across_items(&mut self, keyword: Kind) -> bool {
        if self.current == Kind::Semicolon && self.ahead(1) == keyword {
            self.advance();
        } else if self.token().kind == keyword && self.is_aligned() {
            self.current = keyword;
        }
        self.eat(keyword)
    }
}

fn can_start_item(kind: Kind) -> bool {
    use Kind::*;
    !matches!(
        kind,
        End | Semicolon
            | Comma
            | CloseParen
            | CloseBracket
            | CloseBrace
            | In
            | Then
            | Else
            | Of
            | Where
            | Bar
            | Operator
            | ConstructorOperator
            | Backtick
            | DoubleColon
    )
}
