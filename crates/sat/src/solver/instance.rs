//! One running solver, with the rules of IPASIR kept on the caller's behalf.
//!
//! Solvers abort when asked for a value or a failed assumption in the wrong state, or about a
//! variable that they never saw. No such question gets past this file.

use ipasir::{IpasirSolver, Lit, LitValue, SolveControl, SolveResponse};
use std::sync::Arc;

/// Says whether to stop. A solver asks it many times a second.
pub type ShouldStop = Arc<dyn Fn() -> bool + Send + Sync>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Sat,
    Unsat,
    /// The solver was stopped, gave up, or answered nonsense. See [`Solver::fault`].
    Unknown,
}

/// The object-safe part of [`IpasirSolver`]: one dynamic call for a clause, not for a literal.
pub(super) trait Engine {
    fn add_clause(&mut self, literals: &[i32]);
    fn solve(&mut self, assumptions: &[i32]) -> ipasir::Result<SolveResponse>;
    fn value(&mut self, literal: i32) -> ipasir::Result<LitValue>;
    fn failed(&mut self, literal: i32) -> ipasir::Result<bool>;
    fn stop_when(&mut self, should_stop: ShouldStop);
}

impl<S: IpasirSolver> Engine for S {
    fn add_clause(&mut self, literals: &[i32]) {
        IpasirSolver::add_clause(self, literals.iter().copied().map(checked));
    }

    fn solve(&mut self, assumptions: &[i32]) -> ipasir::Result<SolveResponse> {
        for &assumption in assumptions {
            self.assume(checked(assumption));
        }
        IpasirSolver::solve(self)
    }

    fn value(&mut self, literal: i32) -> ipasir::Result<LitValue> {
        self.val(checked(literal))
    }

    fn failed(&mut self, literal: i32) -> ipasir::Result<bool> {
        IpasirSolver::failed(self, checked(literal))
    }

    fn stop_when(&mut self, should_stop: ShouldStop) {
        self.set_terminate(move || match should_stop() {
            true => SolveControl::Stop,
            false => SolveControl::Continue,
        });
    }
}

#[inline]
fn checked(literal: i32) -> Lit {
    Lit::try_from(literal).expect("a DIMACS literal is not zero")
}

/// An incremental solver over DIMACS literals, started by a [`Backend`](super::Backend).
pub struct Solver {
    /// `None` if the library declined to start. Then every answer is unknown.
    engine: Option<Box<dyn Engine>>,
    highest_variable: u32,
    /// `Unknown` also once a clause is added, which ends the right to ask about the last answer.
    verdict: Verdict,
    /// The assumptions of the last unsatisfiable answer, sorted.
    assumptions: Vec<i32>,
    installed_hook: Option<ShouldStop>,
    fault: Option<String>,
}

impl Solver {
    pub(super) fn new(engine: Option<Box<dyn Engine>>) -> Solver {
        Solver {
            engine,
            highest_variable: 0,
            verdict: Verdict::Unknown,
            assumptions: Vec::new(),
            installed_hook: None,
            fault: None,
        }
    }

    #[inline]
    pub fn add_clause(&mut self, literals: &[i32]) {
        self.verdict = Verdict::Unknown;
        self.note_variables(literals);
        if let Some(engine) = &mut self.engine {
            engine.add_clause(literals);
        }
    }

    /// Solves the clauses so far, with `assumptions` true for this call only.
    pub fn solve(&mut self, assumptions: &[i32], should_stop: &ShouldStop) -> Verdict {
        self.fault = None;
        self.verdict = Verdict::Unknown;
        // An easy formula ends before the solver asks, so a long run of them would never stop.
        if should_stop() {
            return Verdict::Unknown;
        }
        self.note_variables(assumptions);
        let Some(engine) = &mut self.engine else {
            self.fault = Some("could not start".to_owned());
            return Verdict::Unknown;
        };
        let installed = self.installed_hook.as_ref();
        if !installed.is_some_and(|hook| Arc::ptr_eq(hook, should_stop)) {
            engine.stop_when(should_stop.clone());
            self.installed_hook = Some(should_stop.clone());
        }
        match engine.solve(assumptions) {
            Ok(SolveResponse::Sat) => self.verdict = Verdict::Sat,
            Ok(SolveResponse::Unsat) => {
                self.verdict = Verdict::Unsat;
                assumptions.clone_into(&mut self.assumptions);
                self.assumptions.sort_unstable();
            }
            Ok(SolveResponse::Interrupted) if should_stop() => {}
            Ok(SolveResponse::Interrupted) => self.fault = Some("gave up".to_owned()),
            Err(error) => self.fault = Some(format!("failed: {error}")),
        }
        self.verdict
    }

    /// What the solver did, such as "gave up", if the last [`Verdict::Unknown`] was its own doing.
    pub fn fault(&self) -> Option<&str> {
        self.fault.as_deref()
    }

    /// The value of a variable, or of any literal, in the model. A variable that the solver never
    /// saw, or does not care about, is false.
    ///
    /// # Panics
    ///
    /// Unless the last verdict is [`Verdict::Sat`] and no clause has been added since.
    pub fn value(&mut self, literal: i32) -> bool {
        assert_eq!(self.verdict, Verdict::Sat, "there is no model to read");
        let is_true = match &mut self.engine {
            Some(engine) if literal.unsigned_abs() <= self.highest_variable => {
                engine.value(literal.abs()) == Ok(LitValue::True)
            }
            _ => false,
        };
        is_true == (literal > 0)
    }

    /// Whether `literal` is among the assumptions that the refutation needed. In doubt it is,
    /// because a larger set is still unsatisfiable.
    ///
    /// # Panics
    ///
    /// Unless the last verdict is [`Verdict::Unsat`] and no clause has been added since.
    pub fn failed(&mut self, literal: i32) -> bool {
        assert_eq!(
            self.verdict,
            Verdict::Unsat,
            "there is no refutation to read"
        );
        match &mut self.engine {
            Some(engine) if self.assumptions.binary_search(&literal).is_ok() => {
                engine.failed(literal).unwrap_or(true)
            }
            _ => false,
        }
    }

    #[inline]
    fn note_variables(&mut self, literals: &[i32]) {
        for literal in literals {
            self.highest_variable = self.highest_variable.max(literal.unsigned_abs());
        }
    }
}

impl crate::ClauseSink for Solver {
    fn add_clause(&mut self, clause: &[i32]) {
        Solver::add_clause(self, clause);
    }
}
