//! The unrolling loop of Suter, Dotta and Kuncak, as revised in Pham's thesis.
//!
//! A round asks twice. With the results of the frontier's calls left free, within their ranges,
//! `unsat` is real. With control conditions that keep every evaluation off the frontier, `sat` is
//! real. Otherwise the calls that stood in the way, and the oldest others, are unfolded.

use super::context::Context;
use super::unfolding::{Unfolding, quantified_definition};
use crate::logic::{FunctionId, Term};
use crate::model::{Choices, Evaluator, Model, Stuck};
use crate::solver::{Halt, Solver, SolverModel, Verdict};
use pleach_front::limits::ShouldStop;
use std::sync::Arc;
use std::time::Instant;

/// How many calls a round unfolds for their age alone, so that none waits for ever.
const OLDEST_PER_ROUND: usize = 32;
/// In rounds.
const LONGEST_POSTPONEMENT: u32 = 8;
/// After this many rounds in a row in which the solver could not tell, more rounds will not help.
const MOST_UNCLEAR_ROUNDS: u32 = 3;

pub enum Finding {
    Model(Box<Model>),
    Refuted,
    Unknown(String),
}

/// The question that the solver is working on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Free,
    Controlled,
}

pub struct Unroller {
    /// As the user wrote them.
    assertions: Vec<Term>,
    unfolding: Unfolding,
    solver: Solver,
    facts_sent: usize,
    question: Option<Question>,
    /// The functions whose definitions the solver has in full.
    axioms: Vec<FunctionId>,
    unclear_rounds: u32,
    pub rounds: u32,
}

impl Unroller {
    /// `goal` is what `assertions` come to, simplified.
    pub fn new(context: &mut Context, solver: Solver, assertions: &[Term], goal: Term) -> Unroller {
        let mut unfolding = Unfolding::default();
        unfolding.facts.push(goal);
        for conjunct in context.theory().conjuncts(&[goal]) {
            unfolding.require(context.theory(), conjunct, Term::TRUE, 0);
        }
        unfolding.postpone_hypotheses(context);
        Unroller {
            assertions: assertions.to_vec(),
            unfolding,
            solver,
            facts_sent: 0,
            question: None,
            axioms: Vec::new(),
            unclear_rounds: 0,
            rounds: 0,
        }
    }

    /// Drops a question that is still open, so that the next one has the benefit of new lemmas.
    pub fn interrupt(&mut self, context: &Context) {
        if self.question.take().is_some() {
            self.solver = context.solver();
            self.facts_sent = 0;
        }
    }

    pub fn is_waiting(&self) -> bool {
        self.question.is_some()
    }

    /// A hook that says whether the question that is still open has refuted the assertions.
    pub fn has_refuted(&self) -> ShouldStop {
        match self.question {
            Some(Question::Free) => self.solver.has_refuted(),
            _ => Arc::new(|| false),
        }
    }

    /// The calls whose equations the solver has been given.
    pub fn unfolded_calls(&self) -> impl Iterator<Item = Term> {
        self.unfolding
            .calls
            .iter()
            .filter(|call| call.is_unfolded)
            .map(|call| call.term)
    }

    pub fn axioms(&self) -> &[FunctionId] {
        &self.axioms
    }

    /// The depth to which every call has been unfolded.
    pub fn depth_cleared(&self) -> u32 {
        self.unfolding
            .frontier()
            .into_iter()
            .map(|position| self.unfolding.calls[position].generation)
            .min()
            .unwrap_or(self.rounds)
    }

    /// Goes on until there is a finding, round `last_round` is over, or it is time to `pause`.
    pub fn run(
        &mut self,
        context: &mut Context,
        last_round: u32,
        pause: Option<Instant>,
    ) -> Result<Option<Finding>, Halt> {
        while self.rounds < last_round {
            if self.question.is_none() {
                self.start_round(context)?;
            }
            let Some(verdict) = self.solver.verdict(pause)? else {
                break;
            };
            let frontier = self.unfolding.frontier();
            match (self.question.take(), verdict) {
                (Some(Question::Free), Verdict::Unsat) => return Ok(Some(Finding::Refuted)),
                (Some(Question::Free), _) if !frontier.is_empty() => {
                    let theory = context.theory();
                    let controls: Vec<Term> = frontier
                        .iter()
                        .map(|&position| theory.not(self.unfolding.calls[position].is_reached))
                        .collect();
                    self.solver.start_check(theory, &controls)?;
                    self.question = Some(Question::Controlled);
                }
                (_, Verdict::Sat) => return self.confirm(context).map(Some),
                (_, verdict) => {
                    if let Some(reason) = self.deepen(context, frontier, verdict)? {
                        return Ok(Some(Finding::Unknown(reason)));
                    }
                }
            }
        }
        Ok(None)
    }

    fn start_round(&mut self, context: &mut Context) -> Result<(), Halt> {
        self.unfolding.apply_lemmas(context);
        let theory = context.theory();
        let quantified: Vec<Term> = self
            .unfolding
            .quantified
            .iter()
            .map(|&function| theory.generic_call(function))
            .collect();
        for function in theory.call_groups(&quantified).into_iter().flatten() {
            if context.theory().function(function).body.is_some()
                && !self.axioms.contains(&function)
            {
                self.axioms.push(function);
                self.unfolding
                    .facts
                    .push(quantified_definition(context, function));
            }
        }
        let theory = context.theory();
        let news = theory.and(&self.unfolding.facts[self.facts_sent..]);
        self.facts_sent = self.unfolding.facts.len();
        self.solver.assert(theory, news);
        self.question = Some(Question::Free);
        self.solver.start_check(theory, &[])
    }

    /// Unfolds part of the frontier, or says why it is no use to go on.
    fn deepen(
        &mut self,
        context: &mut Context,
        mut frontier: Vec<usize>,
        verdict: Verdict,
    ) -> Result<Option<String>, Halt> {
        self.unclear_rounds = if verdict == Verdict::Unknown {
            self.unclear_rounds + 1
        } else {
            0
        };
        if frontier.is_empty() || self.unclear_rounds > MOST_UNCLEAR_ROUNDS {
            return Ok(Some(self.solver.reason_unknown()));
        }
        let in_the_way = if verdict == Verdict::Unsat {
            self.solver.failed_assumptions()?
        } else {
            Vec::new()
        };
        let calls = &self.unfolding.calls;
        if let Some(depth) = context.depth {
            frontier.retain(|&position| calls[position].generation < depth);
            if frontier.is_empty() {
                return Ok(Some(format!(
                    "no answer within {depth} unrollings; raise `--depth`"
                )));
            }
        }
        let waits = |&position: &usize| self.unfolding.waits(&context.rewriter.theory, position);
        if self.rounds < LONGEST_POSTPONEMENT && !frontier.iter().all(waits) {
            frontier.retain(|position| !waits(position));
        }
        frontier.sort_by_key(|&position| calls[position].generation);
        let oldest = calls[frontier[0]].generation;
        let is_chosen = |&(rank, position): &(usize, usize)| {
            let call = calls[position];
            rank < OLDEST_PER_ROUND && call.generation == oldest
                || in_the_way.contains(&call.is_reached)
        };
        let chosen: Vec<(usize, usize)> =
            frontier.into_iter().enumerate().filter(is_chosen).collect();
        for (_, position) in chosen {
            self.unfolding.unfold(context, position);
        }
        self.rounds += 1;
        Ok(None)
    }

    /// Runs the assertions on the solver's model.
    fn confirm(&mut self, context: &mut Context) -> Result<Finding, Halt> {
        let source = SolverModel::new(std::mem::replace(&mut self.solver, context.solver()));
        let mut choices = Choices {
            source: Some(source),
            ..Choices::default()
        };
        let rewriter = &mut context.rewriter;
        let mut evaluator = Evaluator::new(
            &mut rewriter.theory,
            Some(&mut choices),
            &rewriter.should_stop,
        );
        let mut is_checked = true;
        for &assertion in &self.assertions {
            match evaluator.value(assertion) {
                Ok(Term::TRUE) => {}
                Ok(Term::FALSE) => {
                    return Ok(Finding::Unknown(format!(
                        "the model that {} gave does not satisfy the assertions",
                        context.backend.name()
                    )));
                }
                Err(Stuck::Halted(halt)) => return Err(halt),
                _ => is_checked = false,
            }
        }
        if is_checked {
            choices.source = None;
        } else if let Some(function) = context.unsafe_function(&self.assertions) {
            let name = &context.theory().function(function).name;
            return Ok(Finding::Unknown(format!(
                "a model could not be checked by evaluation, and `{name}` may not terminate"
            )));
        }
        Ok(Finding::Model(Box::new(Model {
            theory: context.theory().clone(),
            choices,
        })))
    }
}
