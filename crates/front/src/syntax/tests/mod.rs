//! Tests of the lexer, the layout rule and the parser.

mod grammar;
mod messages;
mod scale;
