//! Exact counting of solutions, with binary decision diagrams.
//!
//! What is counted is distinct values of the observed literals, not assignments of inputs: two
//! assignments that look the same are one solution. A limit gives [`Unknown`], never a bound.

mod attempt;
mod binary;
mod builder;
mod diagram;
mod manager;
mod order;
mod problem;
#[cfg(test)]
mod tests;

use crate::solver::ShouldStop;
use crate::{Circuit, Lit};
use builder::Builder;
use manager::Workspace;
use num_bigint::BigUint;
use order::Order;
use problem::Problem;

/// Reached in seconds, which leaves time to enumerate instead.
pub const DEFAULT_NODE_LIMIT: usize = 1_000_000;

const FIRST_BUDGET: usize = 200_000;
const BUDGET_GROWTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unknown {
    #[error("the decision diagram passes its limit on nodes")]
    NodeLimit,
    #[error("there is not enough memory for a decision diagram")]
    Memory,
    /// The stop hook said so, or the circuit is exhausted.
    #[error("counting was stopped")]
    Stopped,
}

/// How many different values `observed` takes, over all inputs that satisfy `root` and the axioms.
///
/// For the number of solutions, observe literals that are equal exactly when the solutions are:
/// each constructor's guard and each number's bits, conjoined with the guard of their place.
pub fn count(
    circuit: &mut Circuit,
    root: Lit,
    observed: &[Lit],
    node_limit: usize,
    should_stop: &ShouldStop,
) -> Result<BigUint, Unknown> {
    let problem = Problem::new(circuit, root, observed).ok_or(Unknown::Stopped)?;
    manager::run(node_limit, should_stop, move |workspace| {
        race(&problem, workspace, node_limit)
    })
}

/// Either order can be exponentially better than the other, so both get a growing budget.
fn race(problem: &Problem, workspace: &Workspace, node_limit: usize) -> Result<BigUint, Unknown> {
    let mut orders = vec![Order::of_observation(problem), Order::of_use(problem)];
    orders.dedup();
    let mut budget = FIRST_BUDGET;
    loop {
        let is_last = orders.len() == 1 || budget >= node_limit;
        for order in &orders {
            let budget = if is_last { node_limit } else { budget };
            match attempt::count(
                problem,
                order,
                Builder::new(problem, order, workspace, budget),
            ) {
                Err(Unknown::NodeLimit) => workspace.collect_garbage(),
                result => return result,
            };
        }
        if is_last {
            return Err(Unknown::NodeLimit);
        }
        budget = budget.saturating_mul(BUDGET_GROWTH);
    }
}
