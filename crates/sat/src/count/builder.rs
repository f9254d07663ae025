//! Builds the diagrams of gates on demand, within a budget of live nodes.
//!
//! A gate's diagram is dropped once the last gate that reads it is built, unless it is a root.

use super::Unknown;
use super::manager::Workspace;
use super::order::Order;
use super::problem::Problem;
use crate::cone::Cone;
use crate::{Lit, Node};
use oxidd::BooleanFunction;
use oxidd::bdd::BDDFunction as Bdd;
use oxidd::util::AllocResult;

pub struct Builder<'a> {
    cone: &'a Cone,
    order: &'a Order,
    pub workspace: &'a Workspace,
    budget: usize,
    /// The rough number of nodes at which to collect garbage and check the budget.
    next_collection: usize,
    /// These three are by node of the cone.
    diagrams: Vec<Option<Bdd>>,
    is_built: Vec<bool>,
    readers_left: Vec<u32>,
}

impl<'a> Builder<'a> {
    pub fn new(
        problem: &'a Problem,
        order: &'a Order,
        workspace: &'a Workspace,
        budget: usize,
    ) -> Self {
        workspace.provide_variables(order.variable_count);
        let cone = &problem.cone;
        let mut readers_left = vec![0; cone.nodes.len()];
        let roots = problem
            .constraints
            .iter()
            .copied()
            .chain(problem.axioms())
            .map(Lit::index);
        let operands = (0..cone.nodes.len()).flat_map(|node| cone.operands(node));
        for node in roots.chain(problem.observed_nodes()).chain(operands) {
            readers_left[node] += 1;
        }
        Builder {
            cone,
            order,
            workspace,
            budget,
            next_collection: workspace.rough_node_count() + budget,
            diagrams: vec![None; cone.nodes.len()],
            is_built: vec![false; cone.nodes.len()],
            readers_left,
        }
    }

    /// The variable that the order gives to an input or an observed gate.
    pub fn variable(&self, node: usize) -> Result<Bdd, Unknown> {
        self.workspace.variable(self.order.variables[node])
    }

    /// The diagram of a constraint, an axiom or an observed literal.
    pub fn root(&mut self, root: Lit) -> Result<Bdd, Unknown> {
        let mut missing = self.cone.unseen(root, &mut self.is_built);
        missing.sort_unstable();
        for node in missing {
            let diagram = match self.cone.nodes[node] {
                Node::Input => self.variable(node)?,
                Node::And(left, right) => {
                    let (first, second) = (self.built(left), self.built(right));
                    let both = match (left.is_negated(), right.is_negated()) {
                        (false, false) => first.and(second),
                        (true, false) => first.imp_strict(second),
                        (false, true) => second.imp_strict(first),
                        (true, true) => first.nor(second),
                    };
                    self.checked(both)?
                }
                Node::Ite(condition, then, otherwise) => {
                    let chosen = self
                        .signed(condition)?
                        .ite(&self.signed(then)?, &self.signed(otherwise)?);
                    self.checked(chosen)?
                }
                _ => self.workspace.constant(false),
            };
            self.diagrams[node] = Some(diagram);
            for operand in self.cone.operands(node) {
                self.readers_left[operand] -= 1;
                self.diagrams[operand].take_if(|_| self.readers_left[operand] == 0);
            }
        }
        Ok(self.signed(root)?)
    }

    /// Passes on the result of an operation, unless it is time to give up.
    pub fn checked(&mut self, result: AllocResult<Bdd>) -> Result<Bdd, Unknown> {
        if self.workspace.is_abandoned() {
            return Err(Unknown::Stopped);
        }
        let diagram = result?;
        if self.workspace.rough_node_count() > self.next_collection {
            let live = self.workspace.collect_garbage();
            if live > self.budget {
                return Err(Unknown::NodeLimit);
            }
            self.next_collection = self.workspace.rough_node_count() + self.budget / 2;
        }
        Ok(diagram)
    }

    fn built(&self, lit: Lit) -> &Bdd {
        self.diagrams[lit.index()]
            .as_ref()
            .expect("a diagram is kept for its last reader")
    }

    fn signed(&self, lit: Lit) -> AllocResult<Bdd> {
        match lit.is_negated() {
            true => self.built(lit).not(),
            false => Ok(self.built(lit).clone()),
        }
    }
}
