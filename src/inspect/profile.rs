//! Encodes under a trace, and adds up by function what each call stack spent.
//!
//! What the library spends is charged to the user's function that called it. A clause is charged to
//! whoever first made its gate, so a later call that finds the gate there pays nothing.

use super::Inspector;
use super::oracle::{Decision, Oracle};
use super::session::Session;
use crate::answer::Statistics;
use crate::compile::Problem;
use crate::error::Error;
use crate::options::Purpose;
use crate::parameter::Parameter;
use crate::search::formula::Formula;
use indexmap::{IndexMap, IndexSet};
use pleach_lower::bytecode::{Function, FunctionId, Span};
use pleach_sat::Cnf;
use pleach_vm::{Trace, Vm};
use std::cmp::Reverse;
use std::collections::HashSet;
use std::time::Duration;

/// Stands for the user's function where the library runs without one, as most of an allocator does.
const NOBODY: &str = "(allocator and library)";

/// What some part of the encoding spent.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Cost {
    /// How often two values were joined under an unknown guard.
    pub merges: u64,
    /// The gates that it made, whether or not the formula needs them.
    pub gates: u64,
    /// The clauses that its gates and comparisons became.
    pub clauses: u64,
    /// The time in the interpreter.
    pub time: Duration,
}

/// The cost of one function, or of the lambdas or one lazy binding on one of its lines.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FunctionCost {
    /// The name in the source.
    pub name: String,
    /// Empty for work that none of the user's functions asked for.
    pub file: String,
    /// From 1.
    pub line: usize,
    /// The cost of a library's function is also part of its callers' own.
    pub is_library: bool,
    /// How often its body ran.
    pub calls: u64,
    /// How many further calls the memo table answered.
    pub memo_hits: u64,
    /// Without the user's functions that it calls.
    pub own: Cost,
    /// With them.
    pub total: Cost,
}

/// Where the size of a formula and the time to make it come from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Profile {
    /// The user's functions and then the library's, each with the costliest first.
    pub functions: Vec<FunctionCost>,
    /// Call stacks, outermost first, as indices into `functions`, each with its own cost.
    pub stacks: Vec<(Vec<usize>, Cost)>,
    /// Figures about the whole.
    pub statistics: Statistics,
    /// What ended the encoding early. The profile covers the work until then.
    pub stopped: Option<Error>,
}

impl Cost {
    fn add(&mut self, other: Cost) {
        self.merges += other.merges;
        self.gates += other.gates;
        self.clauses += other.clauses;
        self.time += other.time;
    }
}

impl Inspector {
    /// Profiles the encoding, in the interpreter. It solves only to find how far bounds must grow.
    pub fn profile(&self, parameter: &Parameter) -> Result<Profile, Error> {
        let mut session = self.private_session(Purpose::Solving, parameter)?;
        session.problem.code.observe_calls();
        let mut oracle = Oracle::new(&session);
        oracle.cnf.record_origins();
        let stopped = match encode(&mut session, &mut oracle) {
            Err(error) if !error.kind().is_undecided() || session.vm.trace().is_none() => {
                return Err(error);
            }
            outcome => outcome.err(),
        };
        let cnf = &oracle.cnf;
        let statistics = Statistics {
            variables: cnf.variable_count(),
            clauses: cnf.clause_count(),
            ..session.statistics
        };
        let (functions, stacks) = session
            .vm
            .trace()
            .map(|trace| tally(&session.problem, &session.vm, trace, cnf))
            .unwrap_or_default();
        Ok(Profile {
            functions,
            stacks,
            statistics,
            stopped,
        })
    }
}

/// Hands the solver the clauses that a search would, round by round.
fn encode(session: &mut Session, oracle: &mut Oracle) -> Result<(), Error> {
    loop {
        session.statistics.rounds += 1;
        let formula = session.work(|vm, problem, parameter| {
            vm.traced(|vm| Formula::encode(problem, vm, parameter))
        })?;
        if !session.can_deepen(session.vm.open_cuts()) {
            return oracle.require(session, formula.goal, None);
        }
        let activation = oracle.cnf.fresh_variable();
        oracle.require(session, formula.goal, Some(activation))?;
        match oracle.decide(session, &[activation])? {
            Decision::Cut(cuts) => session.deepen(cuts)?,
            Decision::Satisfiable | Decision::Unsatisfiable => return Ok(()),
        }
        oracle.solver.add_clause(&[-activation]);
    }
}

/// A lambda or a lazy binding has the name of the function around it, which needs setting apart.
fn label(function: &Function, text: &str, globals: &HashSet<Span>) -> String {
    let name = &*function.name;
    if function.is_library
        || globals.contains(&function.span)
        || text.trim_matches(['(', ')', '`']) == name
    {
        name.to_owned()
    } else if text
        .chars()
        .all(|letter| letter.is_alphanumeric() || "_'".contains(letter))
    {
        format!("{name}.{text}")
    } else {
        format!("{name}.lambda")
    }
}

/// A row for each line's function that ran, and the row of each function. Row 0 is nobody's.
fn rows(problem: &Problem, vm: &Vm) -> (Vec<FunctionCost>, Vec<usize>) {
    let program = problem.frontend.program();
    let globals: HashSet<Span> = program.globals.iter().map(|global| global.span).collect();
    let nobody = FunctionCost {
        name: NOBODY.to_owned(),
        ..FunctionCost::default()
    };
    let mut rows = IndexMap::from([((NOBODY.to_owned(), None), nobody)]);
    let row_of = |(function, id): (&Function, u32)| {
        let (calls, span) = (vm.runs_of(FunctionId(id)), function.span);
        if calls == 0 {
            return 0;
        }
        let name = label(function, program.sources.text(span), &globals);
        let line = program.sources.line_and_column(span).0;
        let entry = rows.entry((name.clone(), Some((span.file, line))));
        let index = entry.index();
        let file = program.sources.file(span.file).name.to_string();
        let row = entry.or_insert(FunctionCost {
            name,
            file,
            line,
            is_library: function.is_library,
            ..FunctionCost::default()
        });
        row.calls += calls;
        row.memo_hits += vm.memo_hits_of(FunctionId(id));
        index
    };
    let indices = problem
        .code
        .module
        .functions
        .iter()
        .zip(0..)
        .map(row_of)
        .collect();
    (rows.into_values().collect(), indices)
}

fn tally(
    problem: &Problem,
    vm: &Vm,
    trace: &Trace,
    cnf: &Cnf,
) -> (Vec<FunctionCost>, Vec<(Vec<usize>, Cost)>) {
    let mut clauses = vec![0; trace.stacks().len()];
    for run in cnf.origins().chunk_by(|first, second| first == second) {
        clauses[trace.maker_of(run[0])] += run.len() as u64;
    }
    let (mut rows, indices) = rows(problem, vm);
    let row_of = |function: FunctionId| indices[function.0 as usize];
    let mut stacks = Vec::new();
    for (stack, clauses) in trace.stacks().iter().zip(clauses) {
        let cost = Cost {
            merges: stack.merges,
            gates: stack.gates,
            clauses,
            time: stack.time,
        };
        let (owner, library) = (stack.owner().map_or(0, row_of), stack.library().map(row_of));
        let mut frames: Vec<usize> = trace
            .callers(stack)
            .into_iter()
            .map(row_of)
            .chain([owner])
            .chain(library)
            .collect();
        frames.dedup();
        IndexSet::<usize>::from_iter(frames.iter().copied())
            .into_iter()
            .for_each(|row| rows[row].total.add(cost));
        library
            .into_iter()
            .chain([owner])
            .for_each(|row| rows[row].own.add(cost));
        stacks.push((frames, cost));
    }
    // An expression from the command line is a function named after its text, and mostly a mere alias.
    let is_alias = |row: &FunctionCost| row.name == row.file && row.total.gates == 0;
    let mut order: Vec<usize> = (0..rows.len())
        .filter(|&index| !rows[index].total.time.is_zero() && !is_alias(&rows[index]))
        .collect();
    order.sort_by_key(|&index| {
        let row = &rows[index];
        (
            row.is_library,
            Reverse((row.own.clauses, row.own.gates, row.total.clauses, row.calls)),
        )
    });
    let order = IndexSet::<usize>::from_iter(order);
    for (frames, _) in &mut stacks {
        *frames = frames
            .iter()
            .filter_map(|row| order.get_index_of(row))
            .collect();
    }
    (
        order.iter().map(|&index| rows[index].clone()).collect(),
        stacks,
    )
}
