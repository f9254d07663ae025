//! Counts the satisfying assignments of a finished diagram, in big integers.
//!
//! Variables are never reordered, so a variable's number is its level.

use num_bigint::BigUint;
use oxidd::bdd::BDDFunction;
use oxidd::{BooleanFunction, Edge, Function, HasLevel, Manager, NodeID, VarNo};
use rustc_hash::FxHashMap;

/// The number of assignments to `variables`, which are sorted and include all that it depends on.
pub fn assignments(function: &BDDFunction, variables: &[VarNo]) -> BigUint {
    from_position(function, 0, variables, &mut FxHashMap::default())
}

/// Counts over the variables from `start` on.
fn from_position(
    function: &BDDFunction,
    start: usize,
    variables: &[VarNo],
    known: &mut FxHashMap<NodeID, BigUint>,
) -> BigUint {
    let top = function.with_manager_shared(|manager, edge| match manager.get_node(edge) {
        oxidd::Node::Inner(node) => Some((edge.node_id(), node.level())),
        oxidd::Node::Terminal(_) => None,
    });
    let Some(((node, variable), (then, otherwise))) = top.zip(function.cofactors()) else {
        return BigUint::from(function.satisfiable()) << (variables.len() - start);
    };
    let position = variables
        .binary_search(&variable)
        .expect("the variables cover the diagram");
    if !known.contains_key(&node) {
        let mut below = |branch| from_position(branch, position + 1, variables, known);
        let sum = below(&then) + below(&otherwise);
        known.insert(node, sum);
    }
    &known[&node] << (position - start)
}
