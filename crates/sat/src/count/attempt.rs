//! One try at counting, with one order and one budget of nodes.
//!
//! The constraints and axioms are conjoined into the set of solving inputs. A group of inputs is
//! then counted as it is, if the observed literals tell all its values apart. Otherwise it gives
//! way to variables for those literals, which merges the inputs that look the same.

use super::Unknown;
use super::builder::Builder;
use super::diagram::assignments;
use super::order::Order;
use super::problem::{Group, Problem};
use crate::Lit;
use num_bigint::BigUint;
use oxidd::bdd::BDDFunction as Bdd;
use oxidd::{BooleanFunction, BooleanFunctionQuant, BooleanOperator, VarNo};

struct Attempt<'a> {
    order: &'a Order,
    builder: Builder<'a>,
}

pub fn count<'a>(
    problem: &Problem,
    order: &'a Order,
    builder: Builder<'a>,
) -> Result<BigUint, Unknown> {
    let mut attempt = Attempt { order, builder };
    let mut solutions =
        attempt.conjoin(problem.axioms().chain(problem.constraints.iter().copied()))?;
    if !solutions.satisfiable() {
        return Ok(BigUint::ZERO);
    }
    let (unobserved, observed): (Vec<&Group>, Vec<&Group>) = problem
        .groups
        .iter()
        .partition(|group| group.observed.is_empty());
    let unobserved = attempt.cube(unobserved.iter().flat_map(|group| &group.inputs))?;
    solutions = attempt.builder.checked(solutions.exists(&unobserved))?;
    let mut counted = Vec::new();
    for group in observed {
        counted.extend(attempt.project(group, &mut solutions)?);
    }
    Ok(assignments(&solutions, &attempt.variables(counted)))
}

impl Attempt<'_> {
    fn conjoin(&mut self, conjuncts: impl Iterator<Item = Lit>) -> Result<Bdd, Unknown> {
        let mut all = self.builder.workspace.constant(true);
        for batch in self.order.schedule(conjuncts) {
            let mut part = self.builder.workspace.constant(true);
            for conjunct in batch {
                let diagram = self.builder.root(conjunct)?;
                part = self.builder.checked(part.and(&diagram))?;
            }
            all = self.builder.checked(all.and(&part))?;
            if !all.satisfiable() {
                break;
            }
        }
        Ok(all)
    }

    /// Returns the nodes whose variables now stand for the group in `solutions`.
    fn project<'g>(
        &mut self,
        group: &'g Group,
        solutions: &mut Bdd,
    ) -> Result<&'g [usize], Unknown> {
        if group.is_in_plain_view() {
            return Ok(&group.inputs);
        }
        let valid = self.conjoin(group.axioms.iter().copied())?;
        let mut relation = valid.clone();
        for node in self.bottom_up(&group.observed) {
            let value = self.builder.root(Lit::of_node(node))?;
            let definition = self.builder.variable(node)?.equiv(&value)?;
            relation = self.builder.checked(relation.and(&definition))?;
        }
        let hidden = group
            .inputs
            .iter()
            .filter(|input| group.observed.binary_search(input).is_err());
        let hidden = self.cube(hidden)?;
        let image = self.builder.checked(relation.exists(&hidden))?;
        let appearances = assignments(&image, &self.variables(&group.observed));
        if appearances == assignments(&valid, &self.variables(&group.inputs)) {
            return Ok(&group.inputs);
        }
        *solutions = self.builder.checked(solutions.apply_exists(
            BooleanOperator::And,
            &relation,
            &hidden,
        ))?;
        Ok(&group.observed)
    }

    /// The conjunction of the nodes' variables, which is how a quantifier takes them.
    fn cube<'n>(&mut self, nodes: impl IntoIterator<Item = &'n usize>) -> Result<Bdd, Unknown> {
        let mut cube = self.builder.workspace.constant(true);
        for node in self.bottom_up(nodes) {
            cube = self.builder.variable(node)?.and(&cube)?;
        }
        Ok(cube)
    }

    fn bottom_up<'n>(&self, nodes: impl IntoIterator<Item = &'n usize>) -> Vec<usize> {
        let mut nodes: Vec<usize> = nodes.into_iter().copied().collect();
        nodes.sort_by_key(|&node| std::cmp::Reverse(self.order.variables[node]));
        nodes
    }

    /// From the top down.
    fn variables<'n>(&self, nodes: impl IntoIterator<Item = &'n usize>) -> Vec<VarNo> {
        self.bottom_up(nodes)
            .into_iter()
            .rev()
            .map(|node| self.order.variables[node])
            .collect()
    }
}
