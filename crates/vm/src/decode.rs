//! Moves plain data into the heap, and reads a value back out under a model.

use crate::call::Values;
use crate::cuts::Cut;
use crate::limits::Halt;
use crate::machine::Vm;
use crate::partial::{DIVISION_BY_ZERO, OUT_OF_RANGE};
use crate::value::{Object, Value};
use pleach_lower::bytecode::datum::{Cell, Datum, NodeKind};
use pleach_lower::bytecode::{ConstructorId, Shape, SiteId};
use pleach_sat::{Lit, Model, Num};

/// Why a value is not plain data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The site is missing where the cause differs from one assignment to another.
    Undefined(Option<SiteId>, Cause),
    Cut(Cut),
    Function,
    Endless,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The site says why.
    AtSite,
    Message(String),
    DivisionByZero,
    OutOfRange,
}

const LONGEST_MESSAGE: usize = 2000;

/// Known data has no positions, so a value may be this much larger than an unknown.
const CELLS_PER_POSITION: usize = 10;

impl Vm {
    /// A constructor in whichever form its type has.
    pub(crate) fn construct_any(&mut self, constructor: ConstructorId, fields: &[Value]) -> Value {
        match self.module().constructor(constructor).truth {
            Some(truth) => Value::known_truth(truth),
            None if fields.is_empty() => Value::atom(constructor),
            None => self.heap.node(constructor, fields),
        }
    }

    fn number_cell(&mut self, cell: &Cell) -> Value {
        match cell {
            &Cell::Number(number) => {
                Value::try_small(number).unwrap_or_else(|| self.heap.integer(number.into()))
            }
            Cell::Big(number) => self.heap.integer((**number).clone()),
            Cell::Constructor(_) => unreachable!("the caller handles constructors"),
        }
    }

    pub(crate) fn value_of(&mut self, datum: &Datum) -> Value {
        let mut stack = Vec::new();
        for cell in datum.cells.iter().rev() {
            let value = match *cell {
                Cell::Constructor(constructor) => {
                    let arity = usize::from(self.module().constructor(constructor).arity);
                    let fields: Values = stack.drain(stack.len() - arity..).rev().collect();
                    self.construct_any(constructor, &fields)
                }
                _ => self.number_cell(cell),
            };
            stack.push(value);
        }
        stack[0]
    }

    /// The guards under which `value` is the datum, or `None` if it never is.
    pub(crate) fn guards_of(&mut self, value: Value, datum: &Datum) -> Option<Vec<Lit>> {
        let mut guards = Vec::new();
        let mut pending = vec![value];
        for cell in &datum.cells {
            let value = self.force(pending.pop()?);
            let parts = self.parts(value);
            let value = self.without_optional(parts.inner);
            let guard = match *cell {
                _ if value == Value::NONE || self.is_unwinding => return None,
                Cell::Constructor(constructor) => {
                    match self.module().constructor(constructor).truth {
                        Some(truth) => {
                            if truth {
                                value.lit()
                            } else {
                                !value.lit()
                            }
                        }
                        None => {
                            let alternatives = crate::merge::Alternatives::of(value);
                            let &[guard, node] = alternatives
                                .pairs()
                                .iter()
                                .find(|pair| pair[1].constructor() == constructor)?;
                            pending.extend(node.fields().iter().rev());
                            guard.lit()
                        }
                    }
                }
                _ => {
                    let number = self.number_cell(cell);
                    self.equal(value, number).lit()
                }
            };
            guards.extend(
                [parts.defined, guard]
                    .into_iter()
                    .filter(|&guard| guard != Lit::TRUE),
            );
        }
        (!guards.contains(&Lit::FALSE)).then_some(guards)
    }

    pub(crate) fn datum_of(
        &mut self,
        value: Value,
        shape: &Shape,
        model: &Model,
    ) -> Result<Datum, Fault> {
        let mut cells = Vec::new();
        let mut pending = vec![(value, Shape::ROOT)];
        let mut lazy_count = 0;
        let most_cells = self
            .settings
            .max_unknown_size
            .saturating_mul(CELLS_PER_POSITION);
        while let Some((value, node)) = pending.pop() {
            self.spend_fuel();
            if cells.len() > most_cells {
                self.give_up(Halt::ValueTooLarge(most_cells));
            }
            lazy_count += u64::from(value.is_lazy());
            if self.is_unwinding || lazy_count > self.settings.max_depth {
                return Err(Fault::Endless);
            }
            let value = self.force(value);
            let holds = |guard: Value| model.lit(&self.circuit, guard.lit());
            let fields = value.fields();
            if shape[node].kind == NodeKind::Function {
                return Err(Fault::Function);
            } else if value.is(Object::Undefined)
                || (value.is(Object::Partial) && fields[0] == Value::NONE)
            {
                return Err(self.fault(value));
            } else if value.is_partial() {
                // A part that the constraint did not look at may be beyond its bound. Any value will do.
                pending.push((fields[0], node));
            } else if value.is(Object::Union) {
                let chosen = value.alternatives().iter().find(|pair| holds(pair[0]));
                // Only a faulty solver's model satisfies no guard.
                pending.push((
                    chosen.ok_or(Fault::Undefined(None, Cause::AtSite))?[1],
                    node,
                ));
            } else if value.is(Object::Optional) {
                let rest = if holds(fields[0]) {
                    self.first_cell(value)
                } else {
                    fields[2]
                };
                pending.push((rest, node));
            } else if value.is_node() {
                cells.push(Cell::Constructor(value.constructor()));
                pending.extend(
                    fields
                        .iter()
                        .copied()
                        .zip(
                            shape[node]
                                .variant(value.constructor())
                                .fields
                                .iter()
                                .copied(),
                        )
                        .rev(),
                );
            } else if value.as_truth().is_some() {
                cells.push(Cell::Constructor(
                    shape[node].variants[usize::from(holds(value))].constructor,
                ));
            } else if value.is(Object::Number) {
                cells.push(
                    model
                        .number(&self.circuit, Num::from_raw(value.index()))
                        .into(),
                );
            } else {
                cells.push(
                    value
                        .as_small()
                        .map_or_else(|| self.heap.big_value(value).into(), Cell::Number),
                );
            }
        }
        Ok(Datum { cells })
    }

    /// What is wrong with a value that is defined nowhere.
    pub(crate) fn fault(&mut self, value: Value) -> Fault {
        if value.is(Object::Undefined) {
            let [site, detail] = [value.fields()[0], value.fields()[1]];
            let cause = match detail {
                Value::NONE => Cause::AtSite,
                DIVISION_BY_ZERO => Cause::DivisionByZero,
                OUT_OF_RANGE => Cause::OutOfRange,
                message => Cause::Message(self.text_of(message)),
            };
            return Fault::Undefined(site.as_small().map(|site| SiteId(site as u32)), cause);
        }
        let parts = self.parts(value);
        let guards = [parts.wild, parts.tails[0].guard, parts.tails[1].guard];
        let open = self.open_cuts();
        let culprit = open
            .iter()
            .find(|open| guards.contains(&open.selector))
            .or(open.first());
        culprit.map_or(Fault::Undefined(None, Cause::AtSite), |open| {
            Fault::Cut(open.cut)
        })
    }

    /// As much of a string as is known.
    fn text_of(&mut self, mut rest: Value) -> String {
        let mut text = String::new();
        loop {
            rest = self.force(rest);
            let (true, &[head, tail]) = (
                rest.is_node() && text.len() < LONGEST_MESSAGE,
                rest.fields(),
            ) else {
                return text;
            };
            let Some(code) = self.force(head).as_small() else {
                return text;
            };
            text.push(char::from_u32(code as u32).unwrap_or(char::REPLACEMENT_CHARACTER));
            rest = tail;
        }
    }
}
