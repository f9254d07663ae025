//! What every stage of the procedure shares: the theory, its recursion, and the lemmas so far.

use super::lemma::Lemma;
use super::rewrite::Rewriter;
use super::termination::{Recursion, analyse};
use crate::logic::{FunctionId, Term, Theory, components};
use crate::solver::{Backend, Halt, Solver};
use pleach_front::limits::ShouldStop;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How long one attempt at a side question may take, before the main one goes on without it.
/// With a long timeout, it may take a third of that.
const LEAST_PATIENCE: Duration = Duration::from_secs(3);

pub struct Context {
    pub rewriter: Rewriter,
    pub backend: Arc<Backend>,
    /// The recursive functions in groups that call each other, callees first.
    pub groups: Vec<Vec<FunctionId>>,
    pub recursion: FxHashMap<FunctionId, Recursion>,
    /// All are proved.
    pub lemmas: Vec<Lemma>,
    /// The definitions are known to have a solution, whether or not they end.
    pub is_consistent: bool,
    /// `--depth`: how many unfoldings may lead to a call.
    pub depth: Option<u32>,
    patience: Duration,
}

impl Context {
    /// Studies every function that `roots` can reach, through bodies and stated ranges.
    pub fn new(
        theory: Theory,
        roots: &[Term],
        backend: &Arc<Backend>,
        depth: Option<u32>,
        timeout: Option<Duration>,
        should_stop: ShouldStop,
    ) -> Result<Context, Halt> {
        let mut roots = roots.to_vec();
        roots.extend(
            stated_ranges(&theory, &roots)
                .into_iter()
                .map(|(_, range)| range),
        );
        let mut groups = theory.call_groups(&roots);
        groups.retain(|group| theory.is_recursive_group(group));
        let rewriter = Rewriter::new(
            theory,
            groups.iter().flatten().copied().collect(),
            should_stop,
        );
        let recursion = FxHashMap::default();
        let mut context = Context {
            rewriter,
            backend: backend.clone(),
            groups,
            recursion,
            lemmas: Vec::new(),
            is_consistent: false,
            depth,
            patience: LEAST_PATIENCE.max(timeout.unwrap_or_default() / 3),
        };
        let mut solver = context.solver();
        for group in context.groups.clone() {
            solver.should_stop = context.impatient_stop();
            let result = analyse(&mut context.rewriter, &mut solver, &group);
            match context.tolerate(result)? {
                Some(found) => context.recursion.extend(found),
                None => {
                    solver = context.solver();
                    context.recursion.extend(
                        group
                            .iter()
                            .map(|&function| (function, Recursion::default())),
                    );
                }
            }
        }
        if depth.is_none() {
            let structural = context
                .recursion
                .iter()
                .filter_map(|(&function, recursion)| Some((function, recursion.structural?)));
            context.rewriter.set_structural(structural.collect());
        }
        Ok(context)
    }

    pub fn theory(&mut self) -> &mut Theory {
        &mut self.rewriter.theory
    }

    pub fn solver(&self) -> Solver {
        Solver::new(&self.backend, self.rewriter.should_stop.clone())
    }

    fn impatient_stop(&self) -> ShouldStop {
        let (outer, patience, started) = (
            self.rewriter.should_stop.clone(),
            self.patience,
            Instant::now(),
        );
        Arc::new(move || outer() || started.elapsed() >= patience)
    }

    /// A solver for a side question. It gives up after a while.
    pub fn impatient_solver(&self) -> Solver {
        Solver::new(&self.backend, self.impatient_stop())
    }

    /// `None` if a side question ran out of its own time, or its solver failed.
    pub fn tolerate<T>(&self, result: Result<T, Halt>) -> Result<Option<T>, Halt> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(_) if (self.rewriter.should_stop)() => Err(Halt::Stopped),
            Err(_) => Ok(None),
        }
    }

    /// Whether the function's own equations can be used without fear of a contradiction.
    pub fn is_safe(&self, function: FunctionId) -> bool {
        self.is_consistent
            || self
                .recursion
                .get(&function)
                .is_none_or(|recursion| recursion.ends)
    }

    /// A function that these terms can reach and that is not safe.
    pub fn unsafe_function(&self, terms: &[Term]) -> Option<FunctionId> {
        self.rewriter
            .theory
            .call_groups(terms)
            .into_iter()
            .flatten()
            .find(|&function| !self.is_safe(function))
    }
}

/// The stated ranges of the functions that `roots` can reach, through bodies and other ranges.
pub fn stated_ranges(theory: &Theory, roots: &[Term]) -> Vec<(FunctionId, Term)> {
    let range = |function| {
        theory
            .function(function)
            .stated_range
            .map(|(range, _)| range)
    };
    let needs = |function| {
        [
            theory.callees_of(function),
            theory.callees(range(function).as_slice()),
        ]
        .concat()
    };
    let functions = components(theory.callees(roots), needs)
        .into_iter()
        .flatten();
    functions
        .filter_map(|function| Some((function, range(function)?)))
        .collect()
}
