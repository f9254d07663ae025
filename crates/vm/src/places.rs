//! Lays a value out as places: each holds a constructor or a number, under the guard of its path.
//!
//! Two assignments give the same value exactly when they agree on the content of every place whose
//! guard holds. Constructors share a place for their fields of one position and type, or a tree of
//! such constructors would have exponentially many places.

use crate::handle::Handle;
use crate::limits::Halt;
use crate::machine::Vm;
use crate::merge::Alternatives;
use crate::value::Value;
use pleach_lower::bytecode::datum::NodeId;
use pleach_lower::bytecode::{ConstructorId, Shape};
use pleach_sat::{Lit, Num};
use std::collections::BTreeMap;

pub struct Place {
    /// How it is reached. The root has no step.
    pub step: Option<Step>,
    pub node: NodeId,
    /// Where the value has this place.
    pub guard: Lit,
    pub content: Content,
    pub(crate) value: Value,
}

#[derive(Clone, Copy)]
pub struct Step {
    /// The index of an earlier place.
    pub parent: usize,
    /// `None` if several constructors share the field.
    pub constructor: Option<ConstructorId>,
    pub field: usize,
}

pub enum Content {
    Number(Num),
    /// Exactly one guard holds.
    Constructors(Vec<(ConstructorId, Lit)>),
}

struct Pending {
    step: Option<Step>,
    node: NodeId,
    guard: Lit,
    value: Value,
}

impl Vm {
    /// The places from left to right. They mean something only where the value is wholly defined.
    pub fn places(&mut self, handle: Handle, shape: &Shape) -> Result<Vec<Place>, Halt> {
        self.run(|vm| {
            let mut places = Vec::new();
            let mut pending = vec![Pending {
                step: None,
                node: Shape::ROOT,
                guard: Lit::TRUE,
                value: vm.held(handle),
            }];
            while let (Some(next), false) = (pending.pop(), vm.is_unwinding) {
                vm.spend_fuel();
                let value = vm.force(next.value);
                let inner = vm.parts(value).inner;
                let inner = vm.without_optional(inner);
                if inner == Value::NONE || inner.is_partial() {
                    continue;
                }
                let content = if inner.is_number() {
                    Content::Number(vm.as_num(inner))
                } else if let Some(lit) = inner.as_truth() {
                    let constructors = shape[next.node]
                        .variants
                        .iter()
                        .map(|variant| variant.constructor);
                    Content::Constructors(constructors.zip([!lit, lit]).collect())
                } else {
                    let alternatives = Alternatives::of(inner);
                    let fields = vm.fields_of(alternatives.pairs(), &next, places.len(), shape);
                    pending.extend(fields.into_iter().rev());
                    let guarded = |&[guard, node]: &[Value; 2]| (node.constructor(), guard.lit());
                    Content::Constructors(alternatives.pairs().iter().map(guarded).collect())
                };
                places.push(Place {
                    step: next.step,
                    node: next.node,
                    guard: next.guard,
                    content,
                    value,
                });
            }
            places
        })
    }

    fn fields_of(
        &mut self,
        alternatives: &[[Value; 2]],
        owner: &Pending,
        parent: usize,
        shape: &Shape,
    ) -> Vec<Pending> {
        let mut holders: BTreeMap<(usize, NodeId), Vec<[Value; 2]>> = BTreeMap::new();
        for &pair in alternatives {
            let types = &shape[owner.node].variant(pair[1].constructor()).fields;
            for (field, &node) in types.iter().enumerate() {
                holders.entry((field, node)).or_default().push(pair);
            }
        }
        let mut fields = Vec::new();
        for ((field, node), holders) in holders {
            let first = holders[0][1];
            let (mut value, mut is_held) = (first.fields()[field], holders[0][0].lit());
            for &[guard, holder] in &holders[1..] {
                value = self.merge(guard.lit(), holder.fields()[field], value);
                is_held = self.circuit.or(is_held, guard.lit());
            }
            let guard = if holders.len() == alternatives.len() {
                owner.guard
            } else {
                self.circuit.and(owner.guard, is_held)
            };
            let constructor = (holders.len() == 1).then(|| first.constructor());
            fields.push(Pending {
                step: Some(Step {
                    parent,
                    constructor,
                    field,
                }),
                node,
                guard,
                value,
            });
        }
        fields
    }
}
