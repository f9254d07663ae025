//! Turns the cone of a literal into clauses, incrementally.
//!
//! A solver's literal implies the circuit's literal that it names, and no more (Plaisted and
//! Greenbaum): each polarity of a gate is defined when something first needs it. So only the
//! inputs of a solver's model mean anything, and the rest is computed from them.
//!
//! A call runs three passes: `facts` splits what is asserted into units and clauses, `cone`
//! simplifies the definitions below those, and `emit` writes them, inlining what is used once.

mod clauses;
mod cone;
mod distinct;
mod emit;
mod facts;
mod lemmas;
mod origins;

use rustc_hash::FxHashSet;

pub(crate) use clauses::Clauses;
use cone::Cone;

use origins::Origins;

use crate::number::Inequality;
use crate::{Circuit, Lit, Model, Node};

/// Takes clauses in the numbering of DIMACS, without the closing zero.
pub trait ClauseSink {
    fn add_clause(&mut self, clause: &[i32]);
}

impl ClauseSink for Vec<Vec<i32>> {
    fn add_clause(&mut self, clause: &[i32]) {
        self.push(clause.to_vec());
    }
}

/// What is known of one polarity of a node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// It has no clauses of its own. Earlier calls have inlined it this many times.
    Unseen(u8),
    /// Under the facts it equals this literal, which may be a constant.
    Alias(Lit),
    /// Its definition is at this place in the current cone.
    Pending(u32),
    /// It is an input, or its variable implies its definition.
    Defined,
}

/// The clauses given to one sink for one circuit, which may grow between calls.
///
/// If the circuit [is exhausted](Circuit::is_exhausted) after a call, clauses are missing.
#[derive(Default)]
pub struct Cnf {
    /// By literal.
    statuses: Vec<Status>,
    /// By node; zero for none.
    variables: Vec<i32>,
    inputs: Vec<Lit>,
    known_axioms: FxHashSet<Lit>,
    /// Literals that are to be asserted before the call ends.
    facts: Vec<Lit>,
    cone: Cone,
    /// Facts that bound long sums.
    inequalities: Vec<Inequality>,
    true_variable: Option<i32>,
    variable_count: i32,
    clause_count: usize,
    origins: Option<Origins>,
}

/// One call's access to the three things that it changes.
struct Encoder<'a> {
    cnf: &'a mut Cnf,
    circuit: &'a mut Circuit,
    sink: &'a mut dyn ClauseSink,
    steps: usize,
}

impl Cnf {
    pub fn new() -> Cnf {
        Cnf::default()
    }

    /// Makes the literal hold for good.
    pub fn assert(&mut self, circuit: &mut Circuit, root: Lit, sink: &mut dyn ClauseSink) {
        self.add_clause(circuit, &[root], sink);
    }

    /// Makes the literal hold whenever the solver's literal `activation` does.
    pub fn assert_under(
        &mut self,
        circuit: &mut Circuit,
        activation: i32,
        root: Lit,
        sink: &mut dyn ClauseSink,
    ) {
        self.assert_all_under(circuit, activation, &[root], sink);
    }

    /// The same for each of several literals.
    pub fn assert_all_under(
        &mut self,
        circuit: &mut Circuit,
        activation: i32,
        roots: &[Lit],
        sink: &mut dyn ClauseSink,
    ) {
        let mut encoder = self.encoder(circuit, sink);
        for &root in roots {
            encoder.cnf.cone.add_root(root, &[root]);
        }
        encoder.encode_roots(Some(activation));
        encoder.assert_facts();
    }

    /// Makes one of the literals hold for good.
    pub fn add_clause(&mut self, circuit: &mut Circuit, clause: &[Lit], sink: &mut dyn ClauseSink) {
        let mut encoder = self.encoder(circuit, sink);
        encoder.require(clause.first().copied().unwrap_or(Lit::FALSE), clause);
        encoder.assert_facts();
    }

    /// A solver's literal that implies this one, and that can be true whenever this one is.
    pub fn assumption(
        &mut self,
        circuit: &mut Circuit,
        lit: Lit,
        sink: &mut dyn ClauseSink,
    ) -> i32 {
        let mut encoder = self.encoder(circuit, sink);
        let assumption = encoder.encode_named(lit);
        encoder.assert_facts();
        assumption
    }

    /// A variable that stands for nothing in the circuit.
    pub fn fresh_variable(&mut self) -> i32 {
        self.variable_count += 1;
        self.variable_count
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count as usize
    }

    pub fn clause_count(&self) -> usize {
        self.clause_count
    }

    /// The solver's literal for an input, if a clause or an assumption mentions it.
    pub fn variable_of(&self, input: Lit) -> Option<i32> {
        let variable = *self
            .variables
            .get(input.index())
            .filter(|&&variable| variable != 0)?;
        Some(if input.is_negated() {
            -variable
        } else {
            variable
        })
    }

    /// The inputs that have variables, with those, in increasing order of the variables.
    pub fn inputs(&self) -> impl Iterator<Item = (Lit, i32)> + '_ {
        self.inputs
            .iter()
            .map(|&input| (input, self.variables[input.index()]))
    }

    /// Reads a solver's model. Only the variables of inputs are asked for.
    pub fn model(
        &self,
        _circuit: &Circuit,
        value_of_variable: &mut dyn FnMut(i32) -> bool,
    ) -> Model {
        Model::from_inputs(
            self.inputs()
                .map(|(input, variable)| (input, value_of_variable(variable))),
        )
    }

    /// From now on, keeps the [`origins`](Self::origins) of clauses.
    pub fn record_origins(&mut self) {
        self.origins.get_or_insert_default();
    }

    /// For each clause since [`record_origins`](Self::record_origins), the gate or comparison that
    /// caused it. That is a node which the caller built, not one that encoding added.
    pub fn origins(&self) -> &[Lit] {
        self.origins.as_ref().map_or(&[], Origins::of_clauses)
    }

    fn encoder<'a>(
        &'a mut self,
        circuit: &'a mut Circuit,
        sink: &'a mut dyn ClauseSink,
    ) -> Encoder<'a> {
        let mut encoder = Encoder {
            cnf: self,
            circuit,
            sink,
            steps: 0,
        };
        encoder.cover_circuit();
        encoder.cnf.statuses[..2].fill(Status::Defined);
        encoder
    }

    /// The literal that this one has turned out to equal.
    #[inline]
    fn resolve(&self, mut lit: Lit) -> Lit {
        while let Status::Alias(other) = self.statuses[lit.raw() as usize] {
            lit = other;
        }
        lit
    }
}

impl Encoder<'_> {
    const STEPS_BETWEEN_POLLS: usize = 1 << 12;
    /// Defining a comparison may read a long table.
    const STEPS_PER_COMPARISON: usize = 64;

    #[inline]
    fn cover_circuit(&mut self) {
        let nodes = self.circuit.gate_count() + 1;
        if self.cnf.variables.len() < nodes {
            self.cnf.variables.resize(nodes, 0);
            self.cnf.statuses.resize(2 * nodes, Status::Unseen(0));
        }
    }

    #[inline]
    fn status(&mut self, lit: Lit) -> &mut Status {
        &mut self.cnf.statuses[lit.raw() as usize]
    }

    #[inline]
    fn define(&mut self, lit: Lit, clauses: &mut Clauses) {
        self.adding_nodes(lit, |circuit| circuit.define(lit, clauses));
        if let Node::AtLeast(..) | Node::Equals(..) = self.circuit.node(lit) {
            self.steps += Self::STEPS_PER_COMPARISON;
            self.add_lemmas(lit, clauses);
        }
    }

    /// Runs something that may add nodes on behalf of a literal.
    #[inline]
    fn adding_nodes<T>(&mut self, cause: Lit, work: impl FnOnce(&mut Circuit) -> T) -> T {
        let known = self.circuit.gate_count();
        let result = work(self.circuit);
        if self.circuit.gate_count() > known {
            self.cover_circuit();
            if let Some(origins) = &mut self.cnf.origins {
                origins.note_nodes(known + 1..self.circuit.gate_count() + 1, cause);
            }
        }
        result
    }

    /// Counts a step of work, and tells whether to give up.
    #[inline]
    fn should_stop(&mut self) -> bool {
        self.steps += 1;
        if self.steps >= Self::STEPS_BETWEEN_POLLS {
            self.steps = 0;
            self.circuit.poll();
        }
        self.circuit.is_exhausted()
    }

    /// The solver's literal for a node. An input brings its axiom with it.
    #[inline]
    fn variable(&mut self, lit: Lit) -> i32 {
        self.cnf
            .variable_of(lit)
            .unwrap_or_else(|| self.new_variable(lit))
    }

    fn new_variable(&mut self, lit: Lit) -> i32 {
        let variable = self.cnf.fresh_variable();
        self.cnf.variables[lit.index()] = variable;
        if self.circuit.node(lit) == Node::Input {
            self.cnf.inputs.push(lit.positive());
            if let Some(unknown) = self.circuit.unknown_of(lit)
                && self.cnf.known_axioms.insert(unknown.axiom)
            {
                self.cnf.facts.push(unknown.axiom);
            }
        }
        if lit.is_negated() {
            -variable
        } else {
            variable
        }
    }

    #[inline]
    fn write(&mut self, origin: Lit, clause: &[i32]) {
        self.sink.add_clause(clause);
        self.cnf.clause_count += 1;
        if let Some(origins) = &mut self.cnf.origins {
            origins.note_clause(origin);
        }
    }
}
