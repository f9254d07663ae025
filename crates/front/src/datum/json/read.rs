//! Reads a JSON document at a type.
//!
//! It takes all that `to_json` writes, and like aeson it ignores members that no field asks for.

use super::document::{Document, Sort, is_number, number_parts};
use super::{Tagging, labels};
use crate::core::Program;
use crate::datum::{Cell, Datum, Node, NodeId, NodeKind, Notation, Shape, Variant, keys};
use crate::diagnostic::Diagnostic;
use crate::source::FileId;
use crate::spelling::nearest;
use num_bigint::BigInt;
use num_traits::Zero;

/// A larger exponent would turn a few bytes of text into a huge number.
const LARGEST_EXPONENT: u32 = 1024;

pub fn read_json(
    program: &Program,
    shape: &Shape,
    file: FileId,
    text: &str,
) -> Result<Datum, Diagnostic> {
    let document = Document::parse(file, text)?;
    let mut reader = Reader {
        program,
        shape,
        document: &document,
        taggings: Tagging::of(&shape.nodes),
        cells: Vec::new(),
        entry_starts: Vec::new(),
        steps: vec![Step::Value(0, Shape::ROOT)],
    };
    while let Some(step) = reader.steps.pop() {
        match step {
            Step::Value(value, node) => reader.value(value, node, false)?,
            Step::Key(key, node) => reader.value(key, node, true)?,
            Step::Absent(maybe) => reader.cells.push(shape[maybe].variants[0].cell()),
            Step::Elements(elements) => reader.next_element(elements),
        }
    }
    Ok(Datum {
        cells: reader.cells,
    })
}

type Read<T = ()> = Result<T, Diagnostic>;

enum Step {
    Value(usize, NodeId),
    /// The key of an object, where a string may spell a number.
    Key(usize, NodeId),
    /// A `Maybe` field that was left out.
    Absent(NodeId),
    Elements(Elements),
}

/// What is left of an array or object that is read as a list.
#[derive(Clone, Copy)]
struct Elements {
    parent: usize,
    next: usize,
    list: NodeId,
    /// The `Map` or `Set` around the list, and where its entries begin in `entry_starts`.
    collection: Option<(NodeKind, usize)>,
}

pub(super) struct Reader<'a> {
    pub program: &'a Program,
    shape: &'a Shape,
    pub document: &'a Document<'a>,
    taggings: Vec<Tagging>,
    cells: Vec<Cell>,
    entry_starts: Vec<usize>,
    /// The next step is the last.
    steps: Vec<Step>,
}

impl<'a> Reader<'a> {
    fn value(&mut self, value: usize, mut id: NodeId, is_key: bool) -> Read {
        // Some constructors leave no trace in JSON, and a type may be an endless chain of them.
        for _ in 0..=self.shape.nodes.len() {
            let Some(wrapper) = self.invisible_constructor(value, id) else {
                return self.visible_value(value, id, is_key);
            };
            self.cells.push(wrapper.cell());
            id = wrapper.fields[0];
        }
        Err(self.error(
            value,
            &format!("no `{}` is written like this", self.shape[id].name),
        ))
    }

    fn invisible_constructor(&self, value: usize, id: NodeId) -> Option<&'a Variant> {
        let node = &self.shape[id];
        match (node.kind, &node.variants[..]) {
            (NodeKind::Data(Notation::Maybe), [_, just])
                if self.document.sort(value) != Sort::Null =>
            {
                Some(just)
            }
            (NodeKind::Data(Notation::Wrapper), [only]) => Some(only),
            (NodeKind::Data(Notation::Plain), [only]) if only.fields.len() == 1 => {
                labels(self.program, only).next().is_none().then_some(only)
            }
            _ => None,
        }
    }

    fn visible_value(&mut self, value: usize, id: NodeId, is_key: bool) -> Read {
        let (node, document) = (&self.shape[id], self.document);
        let sort = document.sort(value);
        let notation = match node.kind {
            NodeKind::Int | NodeKind::Integer | NodeKind::Nat => {
                return self.number(value, node, is_key);
            }
            NodeKind::Char => return self.character(value),
            NodeKind::Function => {
                return Err(self.error(value, "a function cannot be read from JSON"));
            }
            NodeKind::Data(notation) => notation,
        };
        match (notation, sort) {
            (Notation::String, Sort::String) => self
                .cells
                .extend(node.string_cells(document.string(value).chars())),
            (Notation::String, _) => return Err(self.expected(value, "a string")),
            (Notation::List, Sort::Array) => self.plan_elements(value, value + 1, id, None),
            (Notation::Map | Notation::Set, Sort::Array) | (Notation::Map, Sort::Object) => {
                let collection = Some((node.kind, self.entry_starts.len()));
                self.cells.push(node.variants[0].cell());
                self.plan_elements(value, value + 1, node.variants[0].fields[0], collection);
            }
            (Notation::List | Notation::Set, _) => return Err(self.expected(value, "an array")),
            (Notation::Map, _) => {
                return Err(self.expected(value, "an object, or an array of pairs"));
            }
            (Notation::NonEmpty, Sort::Array) if document.after(value) > value + 1 => {
                let cons = &node.variants[0];
                self.cells.push(cons.cell());
                self.plan_elements(value, document.after(value + 1), cons.fields[1], None);
                self.steps.push(Step::Value(value + 1, cons.fields[0]));
            }
            (Notation::NonEmpty, _) => {
                return Err(self.expected(value, "an array that is not empty"));
            }
            (Notation::Maybe, _) => self.cells.push(node.variants[0].cell()),
            (Notation::Bool, _) => {
                let truth = match document.source(value) {
                    "false" | "\"false\"" => 0,
                    "true" | "\"true\"" => 1,
                    _ => return Err(self.expected(value, "`true` or `false`")),
                };
                self.cells.push(node.variants[truth].cell());
            }
            (Notation::Either, Sort::Object) if document.children(value).count() == 2 => {
                let side = self.named_variant(value + 1, node)?;
                self.cells.push(side.cell());
                self.steps.push(Step::Value(value + 2, side.fields[0]));
            }
            (Notation::Either, _) => {
                return Err(self.expected(value, "`{\"Left\": …}` or `{\"Right\": …}`"));
            }
            (Notation::Plain | Notation::Tuple | Notation::Wrapper, _) => {
                return self.constructor(value, id);
            }
        }
        Ok(())
    }

    fn number(&mut self, value: usize, node: &Node, is_key: bool) -> Read {
        let source = self.document.source(value);
        let digits = if is_key {
            source.trim_matches('"')
        } else {
            source
        };
        let Some(cell) = whole_number(digits) else {
            return Err(self.expected(value, "a whole number"));
        };
        if !node.holds(&cell) {
            let range = if node.kind == NodeKind::Nat {
                "a `Nat`, which is never negative"
            } else {
                "an `Int`, which has 64 bits"
            };
            return Err(self
                .expected(value, range)
                .help("`Integer` holds any whole number"));
        }
        self.cells.push(cell);
        Ok(())
    }

    fn character(&mut self, value: usize) -> Read {
        let text = (self.document.sort(value) == Sort::String).then(|| self.document.string(value));
        let Some(character) = text.and_then(|text| text.parse().ok()) else {
            return Err(self.expected(value, "a string of one character"));
        };
        self.cells.push(Cell::of_char(character));
        Ok(())
    }

    fn plan_elements(
        &mut self,
        parent: usize,
        next: usize,
        list: NodeId,
        collection: Option<(NodeKind, usize)>,
    ) {
        self.steps.push(Step::Elements(Elements {
            parent,
            next,
            list,
            collection,
        }));
    }

    fn next_element(&mut self, elements: Elements) {
        let Elements {
            parent,
            next,
            list,
            collection,
        } = elements;
        let (variants, element) = (&self.shape[list].variants, self.shape.element(list));
        if next == self.document.after(parent) {
            self.cells.push(variants[0].cell());
            if let Some((kind, first)) = collection {
                keys::sort_entries(
                    self.program,
                    kind,
                    &mut self.cells,
                    &self.entry_starts[first..],
                );
                self.entry_starts.truncate(first);
            }
            return;
        }
        self.entry_starts
            .extend(collection.map(|_| self.cells.len()));
        self.cells.push(variants[1].cell());
        if self.document.sort(parent) == Sort::Array {
            self.plan_elements(parent, self.document.after(next), list, collection);
            self.steps.push(Step::Value(next, element));
        } else {
            let pair = &self.shape[element].variants[0];
            self.cells.push(pair.cell());
            self.plan_elements(parent, self.document.after(next + 1), list, collection);
            self.steps.extend([
                Step::Value(next + 1, pair.fields[1]),
                Step::Key(next, pair.fields[0]),
            ]);
        }
    }

    fn constructor(&mut self, value: usize, id: NodeId) -> Read {
        let (node, sort) = (&self.shape[id], self.document.sort(value));
        let tagging = self.taggings[id.0 as usize];
        let variant = match sort {
            Sort::Object if tagging != Tagging::None => match self.member(value, "tag")? {
                Some(tag) => self.named_variant(tag, node)?,
                None => {
                    return Err(self
                        .missing(value, "tag", &node.name, &[])
                        .help(self.listing(node)));
                }
            },
            _ if tagging == Tagging::Name => self.named_variant(value, node)?,
            _ if tagging == Tagging::None => &node.variants[0],
            _ => {
                let what = format!("an object with a `tag`, for a `{}`", node.name);
                return Err(self.expected(value, &what).help(self.listing(node)));
            }
        };
        self.cells.push(variant.cell());
        let name = &self.program.constructors[variant.constructor].name;
        let planned_from = self.steps.len();
        if labels(self.program, variant).next().is_some() {
            self.record(value, variant, name)?;
        } else if tagging == Tagging::None {
            self.positional(value, &variant.fields, name)?;
        } else if !variant.fields.is_empty() {
            let contents = self.member(value, "contents")?;
            let contents = contents.ok_or_else(|| self.missing(value, "contents", name, &[]))?;
            self.positional(contents, &variant.fields, name)?;
        }
        self.steps[planned_from..].reverse();
        Ok(())
    }

    fn positional(&mut self, value: usize, fields: &[NodeId], constructor: &str) -> Read {
        if let &[only] = fields {
            self.steps.push(Step::Value(value, only));
            return Ok(());
        }
        if self.document.sort(value) != Sort::Array
            || self.document.children(value).count() != fields.len()
        {
            return Err(self.expected(
                value,
                &format!("an array of {}, for `{constructor}`", fields.len()),
            ));
        }
        let parts = self.document.children(value).zip(fields);
        self.steps
            .extend(parts.map(|(part, &field)| Step::Value(part, field)));
        Ok(())
    }

    fn record(&mut self, object: usize, variant: &Variant, constructor: &str) -> Read {
        if self.document.sort(object) != Sort::Object {
            return Err(self.expected(
                object,
                &format!("an object with the fields of `{constructor}`"),
            ));
        }
        for (label, &field) in labels(self.program, variant).zip(&variant.fields) {
            if let Some(value) = self.member(object, label)? {
                self.steps.push(Step::Value(value, field));
                continue;
            }
            let known: Vec<_> = labels(self.program, variant).chain(["tag"]).collect();
            let is_optional = self.shape[field].kind == NodeKind::Data(Notation::Maybe);
            if !is_optional || self.misspelt_key(object, label, &known).is_some() {
                return Err(self.missing(object, label, constructor, &known));
            }
            self.steps.push(Step::Absent(field));
        }
        Ok(())
    }

    fn member(&self, object: usize, name: &str) -> Read<Option<usize>> {
        let mut keys = self
            .document
            .keys(object)
            .filter(|&key| self.document.string(key) == name);
        match (keys.next(), keys.next()) {
            (_, Some(again)) => Err(self.error(again, &format!("`{name}` is given twice"))),
            (key, None) => Ok(key.map(|key| key + 1)),
        }
    }

    fn named_variant(&self, value: usize, node: &'a Node) -> Read<&'a Variant> {
        let not_a_name = || {
            self.expected(
                value,
                &format!("the name of a constructor of `{}`", node.name),
            )
            .help(self.listing(node))
        };
        let name = match self.document.sort(value) {
            Sort::String => self.document.string(value),
            // A program may declare a `Bool` of its own.
            Sort::True => return node.variant_named("True").ok_or_else(not_a_name),
            Sort::False => return node.variant_named("False").ok_or_else(not_a_name),
            _ => return Err(not_a_name()),
        };
        node.variant_named(&name).ok_or_else(|| {
            let mut error = self.error(
                value,
                &format!(
                    "`{}` has no constructor {}",
                    node.name,
                    self.describe(value)
                ),
            );
            match nearest(&name, self.constructor_names(node)) {
                Some(meant) => error.labels[0].1 = format!("did you mean `{meant}`?"),
                None => error.help.push(self.listing(node)),
            }
            error
        })
    }
}

/// `12`, but also `12.0` and `1.2e1`, as spreadsheets and other languages write it.
fn whole_number(text: &str) -> Option<Cell> {
    if let Ok(small) = text.parse() {
        return Some(Cell::Number(small));
    }
    let (whole, fraction, exponent) = number_parts(Some(text).filter(|text| is_number(text))?);
    let exponent = exponent
        .parse::<i32>()
        .ok()
        .filter(|exponent| exponent.unsigned_abs() <= LARGEST_EXPONENT)?;
    let digits: BigInt = format!("{whole}{fraction}").parse().ok()?;
    let shift = i64::from(exponent) - fraction.len() as i64;
    let scale = BigInt::from(10).pow(u32::try_from(shift.unsigned_abs()).ok()?);
    if shift >= 0 {
        return Some((digits * scale).into());
    }
    (&digits % &scale)
        .is_zero()
        .then(|| (digits / scale).into())
}
