//! Frees an unknown from its allocator, to find out whether the allocator is to blame for a conflict.

use crate::call::Values;
use crate::handle::Handle;
use crate::limits::Halt;
use crate::machine::Vm;
use crate::merge::Alternatives;
use crate::value::Value;
use pleach_lower::bytecode::Shape;
use pleach_lower::bytecode::datum::{NodeId, NodeKind, Notation};
use rustc_hash::FxHashMap;

/// A root position apart from the allocator's.
const POSITION: i64 = crate::unknown::ROOTS - 1;

/// The order of their keys is an invariant, which a free value would break.
fn is_container(kind: NodeKind) -> bool {
    matches!(kind, NodeKind::Data(Notation::Map | Notation::Set))
}

pub(crate) fn has_container(shape: &Shape) -> bool {
    shape.nodes.iter().any(|node| is_container(node.kind))
}

impl Vm {
    /// A value of the same structure, in which each number and enumeration may be anything.
    pub fn with_free_leaves(&mut self, unknown: Handle, shape: &Shape) -> Result<Handle, Halt> {
        self.hold(|vm| {
            vm.loosen(
                vm.held(unknown),
                shape,
                (Shape::ROOT, POSITION),
                &mut FxHashMap::default(),
            )
        })
    }

    /// Any value of the type, unless it has none or has an invariant.
    pub fn any_value(&mut self, shape: &Shape) -> Result<Option<Handle>, Halt> {
        if has_container(shape) {
            return Ok(None);
        }
        let value = self.run(|vm| vm.draw_any(shape, Shape::ROOT, POSITION))?;
        (value != Value::NONE)
            .then(|| self.hold(|_| value))
            .transpose()
    }

    fn loosen(
        &mut self,
        value: Value,
        shape: &Shape,
        (node, position): (NodeId, i64),
        done: &mut FxHashMap<(Value, i64), Value>,
    ) -> Value {
        if is_container(shape[node].kind) {
            return value;
        }
        if shape[node]
            .variants
            .iter()
            .all(|variant| variant.fields.is_empty())
        {
            let free = self.draw_any(shape, node, position);
            return if free == Value::NONE { value } else { free };
        }
        if let Some(&loose) = done.get(&(value, position)) {
            return loose;
        }
        let loose = self.descend(|vm| {
            let value = vm.force(value);
            vm.where_defined(value, |vm, data| {
                let data = vm.without_optional(data);
                if data.is_partial() {
                    return data;
                }
                let mut pairs = Alternatives::of(data).pairs().to_vec();
                for [_, alternative] in &mut pairs {
                    let types = &shape[node].variant(alternative.constructor()).fields;
                    let mut fields = Values::new();
                    for (index, (&field, &ty)) in (0..).zip(alternative.fields().iter().zip(types))
                    {
                        let child = vm.unknowns.child(position, index);
                        fields.push(vm.loosen(field, shape, (ty, child), done));
                    }
                    *alternative = vm.construct_any(alternative.constructor(), &fields);
                }
                vm.union(&pairs)
            })
        });
        done.insert((value, position), loose);
        loose
    }
}
