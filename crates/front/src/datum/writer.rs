//! What the two printers share: a cursor over the cells, and a stack in place of recursion.

use super::{Cell, Datum, NodeId, Shape, Variant};
use std::fmt::Write;

/// What is still to be written. `Context` is what a printer must know about a value's surroundings.
pub(super) enum Step<'a, Context> {
    Text(&'a str),
    Value(NodeId, Context),
    /// The rest of a list, with a comma before each element.
    Rest(NodeId, Context),
}

pub(super) struct Writer<'a, Context> {
    pub text: String,
    shape: &'a Shape,
    cells: std::slice::Iter<'a, Cell>,
    /// The next step is the last.
    steps: Vec<Step<'a, Context>>,
    /// Steps from here on were added by the current value, and are still in the order of writing.
    planned_from: usize,
}

impl<'a, Context: Copy> Writer<'a, Context> {
    pub fn new(shape: &'a Shape, datum: &'a Datum, context: Context) -> Self {
        Writer {
            text: String::new(),
            shape,
            cells: datum.cells.iter(),
            steps: vec![Step::Value(Shape::ROOT, context)],
            planned_from: 0,
        }
    }

    /// Writes up to the next value, whose parts the caller then plans from left to right.
    pub fn next_value(&mut self) -> Option<(NodeId, Context)> {
        self.steps[self.planned_from..].reverse();
        loop {
            match self.steps.pop()? {
                Step::Text(text) => self.text.push_str(text),
                Step::Value(node, context) => {
                    self.planned_from = self.steps.len();
                    return Some((node, context));
                }
                Step::Rest(list, context) => {
                    if let [element, _] = self.variant(list).fields[..] {
                        self.text.push(',');
                        self.steps
                            .extend([Step::Rest(list, context), Step::Value(element, context)]);
                    }
                }
            }
        }
    }

    pub fn plan(&mut self, steps: impl IntoIterator<Item = Step<'a, Context>>) {
        self.steps.extend(steps);
    }

    /// Plans the elements of the list that comes next, with commas between them.
    pub fn plan_elements(&mut self, list: NodeId, context: Context) {
        if let [element, _] = self.variant(list).fields[..] {
            self.plan([Step::Value(element, context), Step::Rest(list, context)]);
        }
    }

    /// Plans values with commas between them.
    pub fn plan_fields(&mut self, fields: &[NodeId], context: Context) {
        for (index, &field) in fields.iter().enumerate() {
            self.plan((index > 0).then_some(Step::Text(",")));
            self.plan([Step::Value(field, context)]);
        }
    }

    pub fn variant(&mut self, node: NodeId) -> &'a Variant {
        match self.cells.next() {
            Some(&Cell::Constructor(constructor)) => self.shape[node].variant(constructor),
            _ => unreachable!("a datum has a constructor where its type has one"),
        }
    }

    pub fn code_point(&mut self) -> u32 {
        match self.cells.next() {
            Some(&Cell::Number(code)) => code as u32,
            _ => unreachable!("a datum has a character where its type has one"),
        }
    }

    /// Takes the string that comes next.
    pub fn code_points(&mut self, string: NodeId) -> Vec<u32> {
        let mut codes = Vec::new();
        while !self.variant(string).fields.is_empty() {
            codes.push(self.code_point());
        }
        codes
    }

    /// Writes the number that comes next.
    pub fn number(&mut self) {
        // Writing to a `String` cannot fail.
        let _ = match self.cells.next() {
            Some(Cell::Number(small)) => write!(self.text, "{small}"),
            Some(Cell::Big(big)) => write!(self.text, "{big}"),
            _ => unreachable!("a datum has a number where its type has one"),
        };
    }
}
