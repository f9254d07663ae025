//! Groups a flat operator chain by precedence and associativity.
//!
//! This is the shunting-yard method, so a chain of any length needs no recursion.

use super::ast::{ChainItem, QualifiedName};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Fixity {
    /// Of an operator without a declaration.
    pub const DEFAULT: Fixity = Fixity::new(Associativity::Left, 9);
    /// Of `:`.
    pub const CONS: Fixity = Fixity::new(Associativity::Right, 5);
    const NEGATION: Fixity = Fixity::new(Associativity::Left, 6);

    pub const fn new(associativity: Associativity, precedence: u8) -> Fixity {
        Fixity {
            associativity,
            precedence,
        }
    }
}

impl fmt::Display for Fixity {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let keyword = match self.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        write!(formatter, "{keyword} {}", self.precedence)
    }
}

/// A grouped chain. Its nodes are in postfix order: operands before their operator, the root last.
/// It can be as deep as it is long.
#[derive(Debug)]
pub struct Tree<'a, T> {
    pub nodes: Vec<Node<'a, T>>,
}

/// The numbers are indices into [`Tree::nodes`].
#[derive(Debug)]
pub enum Node<'a, T> {
    Operand(&'a T),
    Binary(usize, &'a QualifiedName, usize),
    Negate(Span, usize),
}

impl<T> Tree<'_, T> {
    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }
}

/// An operator that waits for the end of its right operand.
#[derive(Clone, Copy)]
struct Pending<'a> {
    /// The left operand and the operator, unless this is a prefix minus.
    binary: Option<(usize, &'a QualifiedName)>,
    span: Span,
    fixity: Fixity,
}

impl<'a> Pending<'a> {
    fn describe(&self) -> String {
        match self.binary {
            Some((_, operator)) => format!("`{operator}`"),
            None => "prefix `-`".to_owned(),
        }
    }

    fn clash(&self, next: &Pending) -> Diagnostic {
        let (first, second) = (self.describe(), next.describe());
        Diagnostic::error(format!("{first} and {second} need brackets between them"))
            .at(next.span, format!("{second} is `{}`", next.fixity))
            .at(self.span, format!("{first} is `{}`", self.fixity))
            .help(match next.binary {
                Some(_) => "add brackets to say which one applies first",
                None => "put the negated operand in brackets, as in `x * (-1)`",
            })
    }

    fn finish<T>(self, nodes: &mut Vec<Node<'a, T>>) {
        let right = nodes.len() - 1;
        nodes.push(match self.binary {
            Some((left, operator)) => Node::Binary(left, operator, right),
            None => Node::Negate(self.span, right),
        });
    }
}

/// Groups a chain from the parser. `fixity_of` is asked once about each operator, `:` included.
pub fn resolve<'a, T>(
    chain: &'a [ChainItem<T>],
    mut fixity_of: impl FnMut(&QualifiedName) -> Fixity,
) -> Result<Tree<'a, T>, Diagnostic> {
    let mut nodes = Vec::with_capacity(chain.len());
    let mut pending: Vec<Pending<'a>> = Vec::new();
    for item in chain {
        match item {
            ChainItem::Operand(operand) => nodes.push(Node::Operand(operand)),
            ChainItem::Negate(span) => {
                let negation = Pending {
                    binary: None,
                    span: *span,
                    fixity: Fixity::NEGATION,
                };
                match pending.last() {
                    Some(last) if last.fixity.precedence >= Fixity::NEGATION.precedence => {
                        return Err(last.clash(&negation));
                    }
                    _ => pending.push(negation),
                }
            }
            ChainItem::Operator(operator) => {
                let fixity = fixity_of(operator);
                let after = |nodes: &[Node<T>]| Pending {
                    binary: Some((nodes.len() - 1, operator)),
                    span: operator.span,
                    fixity,
                };
                while let Some(&last) = pending.last() {
                    match applies_first(last.fixity, fixity) {
                        Some(true) => last.finish(&mut nodes),
                        Some(false) => break,
                        None => return Err(last.clash(&after(&nodes))),
                    }
                    pending.pop();
                }
                pending.push(after(&nodes));
            }
        }
    }
    for last in pending.into_iter().rev() {
        last.finish(&mut nodes);
    }
    Ok(Tree { nodes })
}

/// Whether the left of two neighbouring operators gets the operand between them, if that is decided.
fn applies_first(left: Fixity, right: Fixity) -> Option<bool> {
    if left.precedence != right.precedence {
        return Some(left.precedence > right.precedence);
    }
    match (left.associativity, right.associativity) {
        (Associativity::Left, Associativity::Left) => Some(true),
        (Associativity::Right, Associativity::Right) => Some(false),
        _ => None,
    }
}
