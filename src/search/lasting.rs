//! Keeps the conjuncts that one parameter's formula shares with the next in the solver.
//!
//! What a solver learns from clauses under an activation literal ends with that literal. So conjuncts
//! that come twice running go into a group with a literal of its own, which is assumed for as long
//! as the formulas contain the whole group.

use pleach_sat::solver::Solver;
use pleach_sat::{Circuit, Cnf, Lit, Node};
use rustc_hash::FxHashSet;

struct Group {
    activation: i32,
    conjuncts: Vec<Lit>,
    clauses: usize,
}

#[derive(Default)]
pub(super) struct Lasting {
    groups: Vec<Group>,
    previous: FxHashSet<Lit>,
}

impl Lasting {
    /// Makes the goal hold under `activation` together with the [`assumptions`](Self::assumptions).
    pub fn require(
        &mut self,
        goal: Lit,
        activation: i32,
        circuit: &mut Circuit,
        cnf: &mut Cnf,
        solver: &mut Solver,
    ) {
        let mut conjuncts = conjuncts_of(goal, circuit);
        let current: FxHashSet<Lit> = conjuncts.iter().copied().collect();
        let is_broken =
            |group: &mut Group| !group.conjuncts.iter().all(|lit| current.contains(lit));
        for group in self.groups.extract_if(.., is_broken) {
            solver.add_clause(&[-group.activation]);
        }
        let covered: FxHashSet<&Lit> = self
            .groups
            .iter()
            .flat_map(|group| &group.conjuncts)
            .collect();
        conjuncts.retain(|lit| !covered.contains(lit));
        let (repeated, new): (Vec<Lit>, Vec<Lit>) = conjuncts
            .iter()
            .partition(|lit| self.previous.contains(lit));
        if !repeated.is_empty() {
            let (activation, before) = (cnf.fresh_variable(), cnf.clause_count());
            cnf.assert_all_under(circuit, activation, &repeated, solver);
            self.groups.push(Group {
                activation,
                conjuncts: repeated,
                clauses: cnf.clause_count() - before,
            });
        }
        cnf.assert_all_under(circuit, activation, &new, solver);
        self.previous = current;
    }

    pub fn assumptions(&self) -> impl Iterator<Item = i32> {
        self.groups.iter().map(|group| group.activation)
    }

    pub fn clause_count(&self) -> usize {
        self.groups.iter().map(|group| group.clauses).sum()
    }
}

fn conjuncts_of(goal: Lit, circuit: &Circuit) -> Vec<Lit> {
    let (mut conjuncts, mut waiting, mut seen) = (Vec::new(), vec![goal], FxHashSet::default());
    while let Some(lit) = waiting.pop() {
        match circuit.node(lit) {
            _ if !seen.insert(lit) => {}
            Node::And(left, right) if !lit.is_negated() => waiting.extend([right, left]),
            _ => conjuncts.push(lit),
        }
    }
    conjuncts
}
