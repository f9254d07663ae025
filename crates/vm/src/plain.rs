//! Copies an unknown so that its inputs spell its value, as the ports of a circuit should.
//!
//! An allocator's inputs are choices: `oneOf [1, 5, 9]` has two, which count from 0 to 2. The copy
//! has the same places, and at each a binary number or the binary index of a constructor.

use crate::handle::Handle;
use crate::limits::Halt;
use crate::loosen::has_container;
use crate::machine::Vm;
use crate::partial::Parts;
use crate::places::{Content, Place};
use crate::value::Value;
use pleach_lower::bytecode::datum::{NodeId, Variant};
use pleach_lower::bytecode::{ConstructorId, Shape};
use pleach_sat::Lit;
use rustc_hash::FxHashMap;

/// A root position apart from the allocator's.
const POSITION: i64 = crate::unknown::ROOTS - 2;

/// The copies of the places so far, by parent, field and type.
type Fields = FxHashMap<(usize, usize, NodeId), Value>;

pub struct PlainCopy {
    /// It is undefined where an index names no constructor that fits.
    pub value: Handle,
    /// For each place. A number's bits end with its sign.
    pub bits: Vec<Vec<Lit>>,
}

impl Vm {
    /// The copy has every value of the original, and those in the gaps of its ranges.
    /// `None` if the original has no values, or has an invariant.
    pub fn plain_copy(
        &mut self,
        places: &[Place],
        shape: &Shape,
    ) -> Result<Option<PlainCopy>, Halt> {
        if has_container(shape) {
            return Ok(None);
        }
        let (mut bits, mut fields) = (vec![Vec::new(); places.len()], Fields::default());
        let root = self.run(|vm| {
            let mut copy = None;
            for (index, place) in places.iter().enumerate().rev() {
                let position = vm.unknowns.child(POSITION, index as i64);
                copy = match &place.content {
                    &Content::Number(number) => {
                        let (low, high) = vm.circuit.bounds(number);
                        let value = vm.number_between(position, low, high);
                        let number = vm.as_num(value);
                        bits[index] = vm.circuit.bits(number);
                        Some(value)
                    }
                    Content::Constructors(guards) => {
                        let mut variants = Vec::from_iter(&shape[place.node].variants);
                        if let Some(&(only, _)) = certain(guards) {
                            variants.retain(|variant| variant.constructor == only);
                        }
                        bits[index] = vm.index_bits(position, variants.len());
                        let node = |variant: &&Variant| vm.copied_node(variant, index, &fields);
                        let nodes: Vec<Option<Value>> = variants.iter().map(node).collect();
                        vm.indexed(&nodes, &bits[index])
                    }
                };
                if let (Some(step), Some(copy)) = (place.step, copy) {
                    fields.insert((step.parent, step.field, place.node), copy);
                }
            }
            copy
        })?;
        let held = root.map(|root| self.hold(|_| root)).transpose()?;
        Ok(held.map(|value| PlainCopy { value, bits }))
    }

    fn index_bits(&mut self, position: i64, count: usize) -> Vec<Lit> {
        let bit = |bit: u32| {
            let position = self.unknowns.child(position, bit.into());
            self.flag(position)
        };
        (0..count.next_power_of_two().ilog2()).map(bit).collect()
    }

    /// `None` if the original has no place for one of the fields.
    fn copied_node(&mut self, variant: &Variant, parent: usize, fields: &Fields) -> Option<Value> {
        let copy = |(field, &node): (usize, &NodeId)| fields.get(&(parent, field, node)).copied();
        let copies: Option<Vec<Value>> = variant.fields.iter().enumerate().map(copy).collect();
        Some(self.construct_any(variant.constructor, &copies?))
    }

    /// The node whose index the bits spell.
    fn indexed(&mut self, nodes: &[Option<Value>], bits: &[Lit]) -> Option<Value> {
        if let [Some(Value::FALSE), Some(Value::TRUE)] = nodes {
            return Some(Value::truth(bits[0]));
        }
        let mut cases = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let agrees = |(place, bit): (usize, &Lit)| bit.negate_if(index >> place & 1 == 0);
            let pattern: Vec<Lit> = bits.iter().enumerate().map(agrees).collect();
            cases.extend(node.map(|node| (self.circuit.and_all(&pattern), node)));
        }
        let guards: Vec<Lit> = cases.iter().map(|case| case.0).collect();
        let defined = match cases.len() == 1 << bits.len() {
            true => Lit::TRUE,
            false => self.circuit.or_all(&guards),
        };
        // One guard must hold even where the value is undefined.
        let first = &mut cases.first_mut()?.0;
        *first = self.circuit.or(*first, !defined);
        let pair = |&(guard, node): &(Lit, Value)| [Value::truth(guard), node];
        let inner = self.union(&Vec::from_iter(cases.iter().map(pair)));
        Some(self.assemble(Parts {
            inner,
            defined,
            ..Parts::NOWHERE
        }))
    }
}

fn certain(guards: &[(ConstructorId, Lit)]) -> Option<&(ConstructorId, Lit)> {
    guards.iter().find(|guarded| guarded.1 == Lit::TRUE)
}
