//! Unknowns that range over a whole type: up to a depth, or with bounds that grow.
//!
//! Field `i` of every constructor sits at child `i` of its position, so alternatives share inputs.
//! The fields in which a type recurs are counted apart, so alternatives share those wherever they stand.

use crate::call::Values;
use crate::cuts::{Cut, Spot};
use crate::limits::Halt;
use crate::machine::Vm;
use crate::partial::Parts;
use crate::tails::tail;
use crate::value::Value;
use num_bigint::BigInt;
use pleach_lower::bytecode::datum::{NodeId, NodeKind, Notation, Variant};
use pleach_lower::bytecode::{Shape, SiteDetail, SiteId};
use pleach_sat::Lit;
use rustc_hash::{FxHashMap, FxHashSet};

/// The bits of magnitude that an unbounded number has after each opening.
const WIDTHS: [u32; 19] = [
    2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 63, 96, 128, 192, 256,
];

/// How often a number must be opened to take in a constant of this magnitude.
pub(crate) fn openings_to_reach(magnitude: u64) -> u32 {
    let bits = u64::BITS - magnitude.leading_zeros();
    WIDTHS.partition_point(|&width| width < bits) as u32
}

/// The children that hold "it is beyond the bound" and "on the negative side".
const BEYOND: i64 = -1;
const NEGATIVE: i64 = -2;
/// The child of the first field in which a type recurs. Further ones count down from here.
const RECURRENCE: i64 = -3;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Bound {
    /// The types around this place, outermost first, each with how often it may still recur.
    Depth {
        depth: i64,
        around: Vec<(NodeId, i64)>,
    },
    /// How many more levels need no opening, and how many lie above.
    Growing { levels: u32, reach: u32 },
    /// Only the values of least height, and those in which no type recurs.
    Least,
}

#[derive(Clone, Copy)]
struct Place {
    position: i64,
    /// The position that plays the same part at the top of the recursions around this one.
    first: i64,
    nesting: u32,
}

impl Place {
    fn root(position: i64) -> Place {
        Place {
            position,
            first: position,
            nesting: 0,
        }
    }
}

struct Draw<'a> {
    shape: &'a Shape,
    /// The height of each type's smallest value. `None` if it has no finite one.
    least_heights: Vec<Option<u32>>,
    is_bounded: Vec<bool>,
    parts: FxHashMap<NodeId, FxHashSet<NodeId>>,
    done: FxHashMap<(i64, NodeId, Bound), Value>,
}

impl<'a> Draw<'a> {
    fn new(shape: &'a Shape) -> Self {
        let count = shape.nodes.len();
        let mut draw = Draw {
            shape,
            least_heights: vec![None; count],
            is_bounded: vec![false; count],
            parts: FxHashMap::default(),
            done: FxHashMap::default(),
        };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (index, node) in shape.nodes.iter().enumerate().rev() {
                let heights = node
                    .variants
                    .iter()
                    .filter_map(|variant| draw.least_height(variant));
                let height = if matches!(node.kind, NodeKind::Data(_)) {
                    heights.min()
                } else {
                    Some(0)
                };
                let is_bounded = node
                    .variants
                    .iter()
                    .flat_map(|variant| &variant.fields)
                    .all(|field| draw.is_bounded[field.0 as usize]);
                has_changed |=
                    (height, is_bounded) != (draw.least_heights[index], draw.is_bounded[index]);
                (draw.least_heights[index], draw.is_bounded[index]) = (height, is_bounded);
            }
        }
        draw
    }

    fn least_height(&self, variant: &Variant) -> Option<u32> {
        variant.fields.iter().try_fold(0, |height, field| {
            Some(height.max(self.least_heights[field.0 as usize]? + 1))
        })
    }

    /// Whether a value of the outer type may have one of the inner somewhere in it.
    fn contains(&mut self, outer: NodeId, inner: NodeId) -> bool {
        let shape = self.shape;
        let parts = self.parts.entry(outer).or_insert_with(|| {
            let (mut parts, mut waiting) = (FxHashSet::default(), vec![outer]);
            while let Some(node) = waiting.pop() {
                let fields = shape[node]
                    .variants
                    .iter()
                    .flat_map(|variant| &variant.fields);
                waiting.extend(fields.filter(|&&field| parts.insert(field)));
            }
            parts
        });
        parts.contains(&inner)
    }

    /// The most fields of its own type that one of its constructors has.
    fn recurrences(&self, node: NodeId) -> usize {
        let recurrences = |variant: &Variant| {
            variant
                .fields
                .iter()
                .filter(|&&field| field == node)
                .count()
        };
        self.shape[node]
            .variants
            .iter()
            .map(recurrences)
            .max()
            .unwrap_or(0)
    }
}

/// The bound inside one more use of `node`. When a type recurs, the types inside its last use start
/// afresh, and so does each list that is not the tail of another.
fn enter(node: NodeId, is_list: bool, depth: i64, around: &[(NodeId, i64)]) -> Option<Bound> {
    let last_use = around
        .iter()
        .rposition(|outer| outer.0 == node)
        .filter(|&index| !is_list || index + 1 == around.len());
    let (outer, left) = last_use.map_or((around, depth.max(0)), |index| {
        (&around[..index], around[index].1 - 1)
    });
    (left >= 0).then(|| Bound::Depth {
        depth,
        around: [outer, &[(node, left)]].concat(),
    })
}

impl Vm {
    /// `Just` any value of the site's type, or `Nothing` if it has none.
    pub(crate) fn draw_at_site(
        &mut self,
        site: SiteId,
        depth: Option<i64>,
        position: i64,
    ) -> Value {
        let module = self.module();
        let SiteDetail::Shape(shape) = &module.site(site).detail else {
            unreachable!("lowering gives a draw its type")
        };
        if shape.nodes.iter().any(|node| {
            matches!(
                node.kind,
                NodeKind::Function | NodeKind::Data(Notation::Map | Notation::Set)
            )
        }) {
            return self.give_up(Halt::CannotDraw(site));
        }
        let bound = depth.map_or(
            Bound::Growing {
                levels: 2,
                reach: 0,
            },
            |depth| Bound::Depth {
                depth,
                around: Vec::new(),
            },
        );
        match self.draw(
            &mut Draw::new(shape),
            Shape::ROOT,
            Place::root(position),
            &bound,
        ) {
            Value::NONE => Value::atom(module.nothing),
            value => self.heap.node(module.just, &[value]),
        }
    }

    /// Any value of one of a shape's types, with bounds that grow. `NONE` if it has none.
    pub(crate) fn draw_any(&mut self, shape: &Shape, node: NodeId, position: i64) -> Value {
        let bound = Bound::Growing {
            levels: 2,
            reach: 0,
        };
        self.draw(&mut Draw::new(shape), node, Place::root(position), &bound)
    }

    /// `NONE` if no value fits the bound.
    fn draw(&mut self, draw: &mut Draw, node: NodeId, place: Place, bound: &Bound) -> Value {
        let position = place.position;
        let key = (position, node, bound.clone());
        if let Some(&value) = draw.done.get(&key) {
            return value;
        }
        let value = self.descend(|vm| match (draw.shape[node].kind, bound) {
            (NodeKind::Char, _) => {
                vm.number_between(position, 0.into(), u32::from(char::MAX).into())
            }
            (NodeKind::Data(notation), Bound::Depth { depth, around }) => {
                let inner = enter(
                    node,
                    matches!(notation, Notation::List | Notation::String),
                    *depth,
                    around,
                );
                inner.map_or(Value::NONE, |inner| {
                    vm.draw_data(draw, node, place, &|_| inner.clone())
                })
            }
            (NodeKind::Data(_), &Bound::Growing { levels, reach }) => {
                vm.draw_growing(draw, node, place, levels, reach)
            }
            (NodeKind::Data(_), Bound::Least) => vm.draw_data(draw, node, place, &|_| Bound::Least),
            (_, &Bound::Depth { depth, .. }) if depth < 0 => Value::NONE,
            (NodeKind::Nat, &Bound::Depth { depth, .. }) => {
                vm.number_between(position, 0.into(), depth.into())
            }
            (_, &Bound::Depth { depth, .. }) => {
                vm.number_between(position, (-depth).into(), depth.into())
            }
            (kind, _) => vm.draw_growing_number(kind, place),
        });
        draw.done.insert(key, value);
        value
    }

    fn draw_data(
        &mut self,
        draw: &mut Draw,
        node: NodeId,
        place: Place,
        bound_of: &dyn Fn(NodeId) -> Bound,
    ) -> Value {
        let (shape, position) = (draw.shape, place.position);
        let is_least = bound_of(node) == Bound::Least;
        let mut nodes = Vec::new();
        'variants: for variant in &shape[node].variants {
            let height = draw.least_height(variant);
            let is_leaf = variant
                .fields
                .iter()
                .all(|field| draw.is_bounded[field.0 as usize]);
            let is_small = is_leaf || height == draw.least_heights[node.0 as usize];
            if height.is_none() || (is_least && !is_small) {
                continue;
            }
            let mut fields = Values::new();
            let mut recurrences = 0;
            for (index, &field) in (0..).zip(&variant.fields) {
                let child = if field == node {
                    Place {
                        position: self.unknowns.child(position, RECURRENCE - recurrences),
                        ..place
                    }
                } else {
                    let is_inner = draw.recurrences(node) > 0 && !draw.contains(field, node);
                    Place {
                        position: self.unknowns.child(position, index),
                        first: self.unknowns.child(place.first, index),
                        nesting: place.nesting + u32::from(is_inner),
                    }
                };
                recurrences += i64::from(field == node);
                match self.draw(draw, field, child, &bound_of(field)) {
                    Value::NONE => continue 'variants,
                    value => fields.push(value),
                }
            }
            nodes.push(self.construct_any(variant.constructor, &fields));
        }
        match nodes[..] {
            [] => Value::NONE,
            [Value::FALSE, Value::TRUE] => Value::truth(self.flag(position)),
            _ => {
                let guards = self
                    .choice(position, nodes.len())
                    .into_iter()
                    .map(Value::truth);
                let pairs: Vec<[Value; 2]> = guards.zip(nodes).map(<[Value; 2]>::from).collect();
                self.union(&pairs)
            }
        }
    }

    fn draw_growing(
        &mut self,
        draw: &mut Draw,
        node: NodeId,
        place: Place,
        levels: u32,
        reach: u32,
    ) -> Value {
        if draw.is_bounded[node.0 as usize] || draw.shape[node].variants.len() == 1 {
            return self.draw_data(draw, node, place, &|_| Bound::Growing { levels, reach });
        }
        let cut = Cut::Size(Spot {
            position: place.position as u32,
            nesting: place.nesting,
        });
        let levels = levels.max(self.cuts.grant(cut));
        if levels > 0 {
            // Unlike a tree, a chain can grow by many levels at once.
            let is_chain = draw.recurrences(node) == 1;
            let levels = |field| {
                if field == node && is_chain {
                    levels - 1
                } else {
                    0
                }
            };
            return self.draw_data(draw, node, place, &|field| Bound::Growing {
                levels: levels(field),
                reach: reach + 1,
            });
        }
        // Where the constraint never looks at this part, a solution shows one of its least values.
        let inner = self.draw(draw, node, place, &Bound::Least);
        if inner == Value::NONE || self.is_unwinding {
            return inner;
        }
        let (is_beyond, wild) = self.beyond(place.position, cut, reach);
        self.assemble(Parts {
            inner,
            defined: !is_beyond,
            wild,
            ..Parts::NOWHERE
        })
    }

    /// Whether the value at a position is beyond its bound, and whether the search also allows that.
    fn beyond(&mut self, position: i64, cut: Cut, reach: u32) -> (Lit, Lit) {
        let child = self.unknowns.child(position, BEYOND);
        let (is_beyond, selector) = (self.flag(child), self.selector(cut, reach));
        (is_beyond, self.circuit.and(is_beyond, selector))
    }

    fn draw_growing_number(&mut self, kind: NodeKind, place: Place) -> Value {
        let (position, cut) = (place.position, Cut::Width(place.first as u32));
        let width = WIDTHS[(self.cuts.grant(cut) as usize).min(WIDTHS.len() - 1)];
        let width = if kind == NodeKind::Int {
            width.min(63)
        } else {
            width
        };
        let end = BigInt::from(1) << width;
        let inner = self.number_between(
            position,
            if kind == NodeKind::Nat {
                0.into()
            } else {
                -&end
            },
            &end - 1,
        );
        if kind == NodeKind::Int && width == 63 {
            return inner;
        }
        let (is_beyond, wild) = self.beyond(position, cut, width);
        let sign = self.unknowns.child(position, NEGATIVE);
        let is_negative = if kind == NodeKind::Nat {
            Lit::FALSE
        } else {
            self.flag(sign)
        };
        let end = 1 << width.min(64);
        let tails = [
            tail(self.circuit.and(wild, !is_negative), end, i128::MAX),
            tail(self.circuit.and(wild, is_negative), i128::MIN, -end - 1),
        ];
        self.assemble(Parts {
            inner,
            defined: !is_beyond,
            tails,
            ..Parts::NOWHERE
        })
    }
}
