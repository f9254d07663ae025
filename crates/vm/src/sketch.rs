//! Shows what is known of a value, and names the unknown parts by their places.

use crate::machine::Vm;
use crate::places::Place;
use crate::value::{Object, Value};
use num_bigint::BigInt;
use pleach_lower::bytecode::ConstructorId;
use rustc_hash::FxHashMap;

/// It also bounds the depth of the recursion here, and in whatever reads a sketch.
const MOST_PARTS: usize = 80;

pub enum Sketch {
    Number(BigInt),
    /// Whether it is the second of its type's two constructors.
    Truth(bool),
    Node {
        constructor: ConstructorId,
        fields: Vec<Sketch>,
        place: Option<usize>,
    },
    /// With the index of its place, if it is a part of the unknown.
    Unknown(Option<usize>),
    Function,
    /// The value is too large to show whole.
    Omitted,
}

impl Vm {
    /// For each of these scopes, the values of its variables. After a limit, lazy ones are omitted.
    pub fn sketch_variables(&mut self, scopes: &[usize], places: &[Place]) -> Vec<Vec<Sketch>> {
        let unknown = places
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, place)| !place.value.is_plain());
        let places: FxHashMap<Value, usize> =
            unknown.map(|(index, place)| (place.value, index)).collect();
        let mut all = Vec::new();
        let _ = self.run(|vm| {
            let sketch_all = |&scope: &usize| {
                let (mut rest, mut sketches) = (vm.scope(scope).variables, Vec::new());
                while let &[variable, later] = rest.fields() {
                    sketches.push(vm.sketch(variable, &places, &mut { MOST_PARTS }));
                    rest = later;
                }
                sketches
            };
            all.extend(scopes.iter().map(sketch_all));
        });
        all
    }

    fn sketch(
        &mut self,
        value: Value,
        places: &FxHashMap<Value, usize>,
        budget: &mut usize,
    ) -> Sketch {
        let Some(left) = budget.checked_sub(1) else {
            return Sketch::Omitted;
        };
        *budget = left;
        let (is_lazy, value) = (value.is_lazy(), self.force(value));
        if is_lazy && (self.halt.is_some() || self.circuit.is_exhausted()) {
            return Sketch::Omitted;
        }
        let place = places.get(&value).copied();
        if value.is_node() {
            let fields = value
                .fields()
                .iter()
                .map(|&field| self.sketch(field, places, budget));
            Sketch::Node {
                constructor: value.constructor(),
                fields: fields.collect(),
                place,
            }
        } else if value.is(Object::Closure) || value.is(Object::Choice) {
            Sketch::Function
        } else if !value.is_plain() {
            Sketch::Unknown(place)
        } else if value.is_number() {
            Sketch::Number(self.range(value).0)
        } else {
            Sketch::Truth(value == Value::TRUE)
        }
    }
}
