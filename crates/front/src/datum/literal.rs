//! Reads a Haskell expression that is plain data, without the parser or the type checker.
//!
//! It gives up on anything else, mistakes included, and the front end then has the last word.
//! So it may refuse any text, but what it accepts must mean just what the front end would say.

use super::{Cell, Datum, NodeId, NodeKind, Notation, Shape, Variant, keys};
use crate::core::Program;
use crate::syntax::lexer::Lexer;
use crate::syntax::literal;
use crate::syntax::token::{Kind, Token};

/// Reads literals, lists, tuples, prefix constructors, records with their fields in order, and `fromList […]`.
pub fn read_literal(program: &Program, shape: &Shape, text: &str) -> Option<Datum> {
    let mut lexer = Lexer::new(text);
    let mut reader = Reader {
        program,
        shape,
        text,
        token: lexer.next_token(),
        lexer,
        cells: Vec::new(),
        entry_starts: Vec::new(),
        steps: vec![Step::Token(Kind::End), Step::Value(Shape::ROOT)],
    };
    while let Some(step) = reader.steps.pop() {
        reader.run(step)?;
    }
    Some(Datum {
        cells: reader.cells,
    })
}

enum Step<'a> {
    Value(NodeId),
    /// A value that is a constructor's argument.
    Argument(NodeId),
    Token(Kind),
    /// `label =`
    Label(&'a str),
    /// A comma and more elements, or the closing bracket.
    Rest(List),
}

#[derive(Clone, Copy)]
struct List {
    node: NodeId,
    /// The `Map` or `Set` around it, and where its entries begin in `entry_starts`.
    collection: Option<(NodeKind, usize)>,
}

struct Reader<'a> {
    program: &'a Program,
    shape: &'a Shape,
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token,
    cells: Vec<Cell>,
    entry_starts: Vec<usize>,
    /// The next step is the last.
    steps: Vec<Step<'a>>,
}

impl<'a> Reader<'a> {
    fn take(&mut self, kind: Kind) -> Option<&'a str> {
        (self.token.kind == kind)
            .then(|| std::mem::replace(&mut self.token, self.lexer.next_token()).text(self.text))
    }

    fn run(&mut self, step: Step<'a>) -> Option<()> {
        match step {
            Step::Value(node) => self.value(node, false),
            Step::Argument(node) => self.value(node, true),
            Step::Token(kind) => self.take(kind).map(drop),
            Step::Label(label) => {
                self.take(Kind::Variable)
                    .filter(|&written| written == label)?;
                self.take(Kind::Equals).map(drop)
            }
            Step::Rest(list) => match self.take(Kind::Comma) {
                Some(_) => self.element(list),
                None => self.close(list),
            },
        }
    }

    fn value(&mut self, id: NodeId, is_argument: bool) -> Option<()> {
        let node = &self.shape[id];
        if self.take(Kind::OpenParen).is_some() {
            self.steps.push(Step::Token(Kind::CloseParen));
            if node.kind == NodeKind::Data(Notation::Tuple) {
                self.cells.push(node.variants[0].cell());
                self.plan_with_commas(&node.variants[0]);
            } else {
                self.steps.push(Step::Value(id));
            }
            return Some(());
        }
        match node.kind {
            NodeKind::Int | NodeKind::Integer | NodeKind::Nat => {
                let is_negative = !is_argument && self.take(Kind::Minus).is_some();
                let magnitude = literal::integer(self.take(Kind::Integer)?);
                let cell = Cell::from(if is_negative { -magnitude } else { magnitude });
                node.holds(&cell).then(|| self.cells.push(cell))
            }
            NodeKind::Char => {
                let character = literal::characters(self.take(Kind::Char)?).next()?;
                self.cells.push(Cell::of_char(character));
                Some(())
            }
            NodeKind::Data(Notation::String) if self.token.kind == Kind::String => {
                let characters = literal::characters(self.take(Kind::String)?);
                self.cells.extend(node.string_cells(characters));
                Some(())
            }
            NodeKind::Data(Notation::String | Notation::List) => self.open(List {
                node: id,
                collection: None,
            }),
            NodeKind::Data(Notation::Map | Notation::Set) => {
                let function = self.take(Kind::Variable)?.rsplit('.').next()?;
                if is_argument
                    || function != "fromList"
                    || !keys::has_fixed_order(self.shape, self.shape.key(id))
                {
                    return None;
                }
                self.cells.push(node.variants[0].cell());
                self.open(List {
                    node: node.variants[0].fields[0],
                    collection: Some((node.kind, self.entry_starts.len())),
                })
            }
            NodeKind::Data(_) => {
                let variant = node.variant_named(self.take(Kind::Constructor)?)?;
                self.constructor(variant, is_argument)
            }
            NodeKind::Function => None,
        }
    }

    fn constructor(&mut self, variant: &Variant, is_argument: bool) -> Option<()> {
        self.cells.push(variant.cell());
        if self.take(Kind::OpenBrace).is_some() {
            let fields = &self.program.constructors[variant.constructor].fields;
            self.steps.push(Step::Token(Kind::CloseBrace));
            for (index, (field, &node)) in fields.iter().zip(&variant.fields).enumerate().rev() {
                self.steps
                    .extend([Step::Value(node), Step::Label(field.label.as_ref()?)]);
                self.steps
                    .extend((index > 0).then_some(Step::Token(Kind::Comma)));
            }
            return Some(());
        }
        self.steps.extend(
            variant
                .fields
                .iter()
                .rev()
                .map(|&field| Step::Argument(field)),
        );
        (!is_argument || variant.fields.is_empty()).then_some(())
    }

    fn plan_with_commas(&mut self, tuple: &Variant) {
        for (index, &component) in tuple.fields.iter().enumerate().rev() {
            self.steps.push(Step::Value(component));
            self.steps
                .extend((index > 0).then_some(Step::Token(Kind::Comma)));
        }
    }

    fn open(&mut self, list: List) -> Option<()> {
        self.take(Kind::OpenBracket)?;
        self.close(list).or_else(|| self.element(list))
    }

    fn element(&mut self, list: List) -> Option<()> {
        let cons = self.shape[list.node].variants.get(1)?;
        self.entry_starts
            .extend(list.collection.map(|_| self.cells.len()));
        self.cells.push(cons.cell());
        self.steps
            .extend([Step::Rest(list), Step::Value(cons.fields[0])]);
        Some(())
    }

    fn close(&mut self, list: List) -> Option<()> {
        self.take(Kind::CloseBracket)?;
        self.cells.push(self.shape[list.node].variants[0].cell());
        if let Some((kind, first)) = list.collection {
            keys::sort_entries(
                self.program,
                kind,
                &mut self.cells,
                &self.entry_starts[first..],
            );
            self.entry_starts.truncate(first);
        }
        Some(())
    }
}
