//! Decides one obligation, with the outside solver and the bounded search side by side.
//!
//! Either engine gives only sound answers, so the first to give one wins and the other is stopped.

mod accumulators;
mod candidates;
mod classify;
mod context;
mod definedness;
mod goal;
mod induction;
mod lemma;
mod order;
mod procedure;
mod ranges;
mod rewrite;
mod termination;
mod unfolding;
mod unroll;

pub use classify::{Class, Classification};
pub use unroll::Finding;

use crate::logic::{FunctionId, Term, Theory};
use crate::property::Partial;
use crate::search::{self, Searcher};
use crate::solver::{Backend, HOW_TO_INSTALL, Halt};
use context::{Context, stated_ranges};
use pleach_front::diagnostic::{Diagnostic, Severity};
use pleach_front::limits::ShouldStop;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

/// The search never ends on most true claims. So without a timeout, it outlasts the solver only by this.
const SEARCH_ALONE: Duration = Duration::from_secs(10);

/// The engines that may be used, and how far they may go.
#[derive(Clone, Default)]
pub struct Engines {
    pub backend: Option<Arc<Backend>>,
    pub searcher: Option<Arc<dyn Searcher>>,
    /// `--depth`: the most unrollings, and the deepest values that are searched.
    pub depth: Option<u32>,
    /// For each obligation.
    pub timeout: Option<Duration>,
}

/// Whether some values of the uninterpreted symbols make all the assertions true.
#[derive(Clone)]
pub struct Obligation {
    pub theory: Theory,
    pub assertions: Vec<Term>,
    /// For a Haskell program: its recursive functions, which may crash or not end.
    pub definedness: Option<Vec<Partial>>,
}

pub struct Decision {
    pub finding: Finding,
    /// Warnings, and the errors of stated ranges that fail.
    pub diagnostics: Vec<Diagnostic>,
}

impl Engines {
    /// A stop hook that also keeps the timeout, counted from now.
    pub fn start_clock(&self, should_stop: &ShouldStop) -> ShouldStop {
        let (outer, deadline) = (
            should_stop.clone(),
            self.timeout
                .and_then(|timeout| Instant::now().checked_add(timeout)),
        );
        Arc::new(move || outer() || deadline.is_some_and(|deadline| Instant::now() >= deadline))
    }

    pub(crate) fn decide(&self, obligation: &Obligation, interrupted: &ShouldStop) -> Decision {
        let out_of_time = self.start_clock(interrupted);
        let mut decision = self.race(obligation, &out_of_time);
        if let (Finding::Unknown(reason), true) = (&mut decision.finding, out_of_time()) {
            reason.insert_str(
                0,
                if interrupted() {
                    "interrupted; "
                } else {
                    "timeout; "
                },
            );
        }
        decision
    }

    pub(crate) fn race(&self, obligation: &Obligation, out_of_time: &ShouldStop) -> Decision {
        let is_settled = Arc::new(AtomicBool::new(false));
        let last_call = Arc::new(OnceLock::new());
        let should_stop: ShouldStop = {
            let (out_of_time, is_settled) = (out_of_time.clone(), is_settled.clone());
            let last_call = last_call.clone();
            let is_late = move || last_call.get().is_some_and(|&end| Instant::now() >= end);
            Arc::new(move || is_settled.load(Ordering::Relaxed) || out_of_time() || is_late())
        };
        let settle = |finding: &Finding| {
            is_settled.fetch_or(!matches!(finding, Finding::Unknown(_)), Ordering::Relaxed);
        };
        let mut diagnostics = Vec::new();
        // A false range is an error whichever engine would have won, so it is looked for first.
        let has_ranges = !stated_ranges(&obligation.theory, &obligation.assertions).is_empty();
        let prepared = has_ranges.then(|| self.prepare(obligation, &should_stop, &mut diagnostics));
        if diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
        {
            return Decision {
                finding: Finding::Unknown("a stated range fails".into()),
                diagnostics,
            };
        }
        let (unrolled, searched) = std::thread::scope(|scope| {
            let search = self.searcher.as_deref().map(|searcher| {
                scope.spawn(|| {
                    search::run(searcher, obligation, self.depth, &should_stop).inspect(settle)
                })
            });
            let unrolled = match prepared
                .unwrap_or_else(|| self.prepare(obligation, &should_stop, &mut diagnostics))
            {
                Ok(mut context) => {
                    procedure::run(&mut context, &obligation.assertions, &mut diagnostics)
                }
                Err(reason) => Finding::Unknown(reason),
            };
            settle(&unrolled);
            if self.timeout.is_none() {
                last_call.get_or_init(|| Instant::now() + SEARCH_ALONE);
            }
            (
                unrolled,
                search.and_then(|search| search.join().ok().flatten()),
            )
        });
        let finding = match (unrolled, searched) {
            (Finding::Unknown(reason), Some(Finding::Unknown(bounds))) => {
                let is_cut_short = should_stop() && !out_of_time();
                let advice = if is_cut_short {
                    "; `--timeout` can give it longer"
                } else {
                    ""
                };
                Finding::Unknown(format!("{reason}; {bounds}{advice}"))
            }
            (Finding::Unknown(_), Some(finding)) | (finding, _) => finding,
        };
        Decision {
            finding,
            diagnostics,
        }
    }

    fn context(
        &self,
        theory: &Theory,
        roots: &[Term],
        depth: Option<u32>,
        should_stop: &ShouldStop,
    ) -> Result<Context, String> {
        let backend = self
            .backend
            .as_ref()
            .ok_or_else(|| format!("there is no SMT solver: {HOW_TO_INSTALL}"))?;
        Context::new(
            theory.clone(),
            roots,
            backend,
            depth,
            self.timeout,
            should_stop.clone(),
        )
        .map_err(|halt| describe(halt, "termination"))
    }

    fn prepare(
        &self,
        obligation: &Obligation,
        should_stop: &ShouldStop,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Context, String> {
        let mut context = self.context(
            &obligation.theory,
            &obligation.assertions,
            self.depth,
            should_stop,
        )?;
        if let Some(partials) = &obligation.definedness {
            let theory = definedness::settle(context, partials)
                .map_err(|halt| describe(halt, "termination"))?;
            context = self.context(&theory, &obligation.assertions, self.depth, should_stop)?;
            context.is_consistent = true;
        }
        diagnostics.extend(
            ranges::check_stated(&mut context, &obligation.assertions)
                .map_err(|halt| describe(halt, "a stated range"))?,
        );
        Ok(context)
    }

    /// The class of each recursive function among `functions`.
    pub(crate) fn classify(
        &self,
        mut obligation: Obligation,
        functions: &[FunctionId],
        should_stop: &ShouldStop,
    ) -> Result<Vec<Classification>, String> {
        let roots: Vec<Term> = functions
            .iter()
            .map(|&function| obligation.theory.generic_call(function))
            .collect();
        let mut context = self.context(
            &obligation.theory,
            &roots,
            None,
            &self.start_clock(should_stop),
        )?;
        classify::classify(&mut context, functions, &obligation.assertions)
            .map_err(|halt| describe(halt, "the laws"))
    }
}

fn describe(halt: Halt, subject: &str) -> String {
    match halt {
        Halt::Stopped => format!("the solver was still checking {subject}"),
        Halt::Failed(reason) => reason,
    }
}
