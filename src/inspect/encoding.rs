//! The formula as DIMACS, and another solver's answer to it as a checked value.
//!
//! Nothing is stored between the two: the same program and options give the same formula again.

use super::Inspector;
use super::count::distinguishing;
use super::oracle::{Decision, Oracle};
use super::session::Session;
use crate::answer::{Answer, Statistics};
use crate::error::{Error, ErrorKind};
use crate::parameter::Parameter;
use crate::search::formula::{Formula, Instance};
use crate::solver::Solver;
use crate::source::read_text;
use pleach_sat::{Circuit, ClauseSink, Cnf, Lit, Model, export};
use pleach_vm::{Content, Place};
use std::io::{self, Write};
use std::path::Path;

/// Solutions may never end, so past either of these a formula that has one is deepened no further.
const AMPLE_ROUNDS: usize = 8;
const AMPLE_GATES: usize = 50_000;

/// A formula in conjunctive normal form, and the means to read its models.
pub struct Encoding {
    session: Session,
    formula: Formula,
    cnf: Cnf,
    clauses: export::Formula,
    caveat: Option<String>,
}

/// A formula for export, with a caveat if it is not complete. `prepare` comes before any clause.
pub(super) fn exported_formula(
    session: &mut Session,
    prepare: fn(&mut Circuit),
) -> Result<(Formula, Option<String>), Error> {
    loop {
        let formula = session.encode()?;
        prepare(session.vm.circuit_mut());
        let cuts = session.cuts_in_the_way(formula.goal)?;
        if cuts.is_empty() {
            return Ok((formula, None));
        }
        let is_ample =
            session.statistics.rounds >= AMPLE_ROUNDS || session.statistics.gates >= AMPLE_GATES;
        let reason = if !session.can_deepen(&cuts) {
            session
                .explainer()
                .stuck(&cuts)
                .message()
                .summary()
                .to_owned()
        } else if is_ample
            && matches!(
                Oracle::asserting(session, formula.goal)?.decide(session, &[])?,
                Decision::Satisfiable
            )
        {
            session
                .explainer()
                .bound_in_the_way(&cuts)
                .unwrap_or_else(|| "a recursion was cut".to_owned())
        } else {
            session.deepen(cuts)?;
            continue;
        };
        return Ok((
            formula,
            Some(format!(
                "the formula is incomplete, so it may miss solutions: {reason}"
            )),
        ));
    }
}

/// Literals that tell the contents of a place apart: a plain number's own inputs, if it has them.
fn projection(circuit: &mut Circuit, place: &Place) -> Vec<Lit> {
    let inputs = match place.content {
        Content::Number(number) if place.guard == Lit::TRUE => circuit.inputs_of(number),
        _ => Vec::new(),
    };
    if inputs.is_empty() {
        distinguishing(circuit, place)
    } else {
        inputs
    }
}

/// A variable that is true exactly where the literal is.
fn equivalent(
    cnf: &mut Cnf,
    circuit: &mut Circuit,
    lit: Lit,
    clauses: &mut export::Formula,
) -> i32 {
    let [holds, fails] = [lit, !lit].map(|side| cnf.assumption(circuit, side, clauses));
    if holds == -fails {
        return holds;
    }
    let variable = cnf.fresh_variable();
    clauses.add_clause(&[-variable, holds]);
    clauses.add_clause(&[variable, fails]);
    variable
}

impl Inspector {
    /// The formula for a parameter. It is the same on every run, whichever solver is chosen.
    pub fn encode(&self, parameter: &Parameter) -> Result<Encoding, Error> {
        let mut session = self.session(parameter)?;
        session.solver = Solver::default();
        let (formula, caveat) = exported_formula(&mut session, |_| ())?;
        let (mut cnf, mut clauses) = (Cnf::new(), export::Formula::default());
        session.work(|vm, problem, _| {
            let places = vm.places(formula.unknown, &problem.unknown)?;
            let shut = vm.open_cuts().iter().map(|open| !open.selector);
            let facts: Vec<Lit> = shut.chain([formula.goal]).collect();
            let circuit = vm.circuit_mut();
            for fact in facts {
                cnf.assert(circuit, fact, &mut clauses);
            }
            for place in &places {
                for lit in projection(circuit, place) {
                    let variable = equivalent(&mut cnf, circuit, lit, &mut clauses);
                    clauses.show(variable);
                }
            }
            Ok(())
        })?;
        session.statistics.variables = clauses.variable_count();
        session.statistics.clauses = clauses.clause_count();
        Ok(Encoding {
            session,
            formula,
            cnf,
            clauses,
            caveat,
        })
    }
}

impl Encoding {
    /// Why some solutions may have no model, if an unbounded unknown or recursion was cut.
    pub fn caveat(&self) -> Option<&str> {
        self.caveat.as_deref()
    }

    /// Figures about the formula.
    pub fn statistics(&self) -> Statistics {
        self.session.statistics
    }

    /// Writes DIMACS. Models that agree on the variables of `c p show` are the same solution.
    pub fn write_dimacs(&self, sink: &mut dyn Write) -> io::Result<()> {
        self.clauses.write_dimacs(self.caveat.as_slice(), sink)
    }

    /// Reads a file with a solver's output: `s` and `v` lines, or MiniSat's result.
    /// A solution has been checked by running the constraint. `None` is the solver's word, taken
    /// on trust, that a complete formula has no model.
    pub fn decode(&mut self, path: &Path) -> Result<Option<Answer>, Error> {
        let output = &read_text(path, self.session.watch.limits.max_file_size)?;
        let name = format!("`{}`", path.display());
        let claim = self.clauses.read_model(output);
        let claim = claim
            .map_err(|error| Error::new(ErrorKind::Input, format!("cannot use {name}: {error}")))?;
        match (claim, &self.caveat) {
            (export::Claim::Sat(values), _) => {
                let model = self.cnf.model(self.session.vm.circuit(), &mut |variable| {
                    values.value(variable)
                });
                self.checked(&model).map(Some)
            }
            (export::Claim::Unsat, None) => Ok(None),
            (export::Claim::Unsat, Some(caveat)) => Err(Error::new(
                ErrorKind::Limit,
                format!("the solver found no model, but {caveat}"),
            )),
            (export::Claim::Unknown, _) => Err(Error::new(
                ErrorKind::Solver,
                format!("{name} says that the solver gave up"),
            )),
        }
    }

    fn checked(&mut self, model: &Model) -> Result<Answer, Error> {
        let failure = || {
            let text = "a model of the formula failed its check; this is a bug in Pleach, so please report it";
            Error::new(ErrorKind::Internal, text)
        };
        let (session, unknown) = (&mut self.session, self.formula.unknown);
        let datum = session
            .work(|vm, problem, _| vm.decode(unknown, &problem.unknown, model))?
            .map_err(|_| failure())?;
        let holds = session
            .again(&session.watch.limits)
            .work(|vm, problem, parameter| {
                let (instance, value) =
                    (Instance::new(problem, vm, parameter)?, vm.import(&datum)?);
                let result = instance.call(vm, problem.entry, Some(value))?;
                Ok(Model::default().lit(vm.circuit(), instance.rails(vm, result).may_be_true))
            })?;
        let (frontend, shape) = (
            session.problem.frontend.clone(),
            session.problem.unknown.clone(),
        );
        holds
            .then_some(Answer {
                frontend,
                shape,
                datum,
                objective: None,
            })
            .ok_or_else(failure)
    }
}
