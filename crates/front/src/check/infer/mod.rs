//! Type inference, which writes the core expression as it goes.
//!
//! Every expression is checked against an expected type, which may be an unknown. Unknowns are
//! ordinary type variables with a level, as in OCaml: those deeper than a binding's surroundings
//! are generalised where they stand. The core written here mentions unknowns, so nothing leaves an
//! [`Inference`] before `finish` has replaced them.

mod actions;
mod application;
mod bindings;
mod build;
mod comprehension;
mod constraints;
mod entry;
mod environment;
mod expression;
mod finish;
mod generalise;
mod matches;
mod mismatch;
mod names;
mod pattern;
mod records;
mod statements;
mod unify;

pub use entry::Request;

use super::builtins::Standard;
use super::instances::Constraints;
use super::*;
use crate::limits::with_stack;
use bindings::Block;
use constraints::Wanted;
use environment::Environment;
use unify::Unknowns;

/// More errors than this help nobody, so checking ends there.
pub const MOST_ERRORS: usize = 25;

/// How many expressions are checked between two looks at the clock.
const STEPS_PER_POLL: usize = 1024;

/// What a binding defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Binder {
    Local(LocalId),
    Global(GlobalId),
}

/// The checking of one module's bodies, of one library body, or of the command line.
struct Inference<'a> {
    checker: &'a mut Checker,
    standard: Arc<Standard>,
    scope: Arc<Scope>,
    unknowns: Unknowns,
    /// How many bindings enclose the current expression.
    level: u32,
    environment: Environment,
    type_variables: TypeVariables,
    /// The constraints that the current binding has raised.
    wanted: Vec<Wanted>,
    /// What signatures promise. Their variables are unique, so this needs no scoping.
    given: Constraints,
    /// The signature that binds each rigid variable.
    signatures: FxHashMap<TypeVar, Span>,
    /// The blocks whose bindings are being checked, and the block and item of each of their binders.
    blocks: Vec<Block>,
    open_binders: FxHashMap<Binder, (usize, usize)>,
    local_schemes: FxHashMap<LocalId, Scheme>,
    local_fixities: FxHashMap<LocalId, Fixity>,
    first_local: usize,
    /// Whether a condition of unknown type is the user's own `Bool`, where that is in scope.
    prefers_own_bool: bool,
    /// Where the current top-level binding first uses IO.
    io_use: Option<Span>,
    /// The errors of finished top-level bindings. Those of the current one may yet be dropped.
    settled_errors: Vec<Diagnostic>,
    /// The limit that ended the work.
    limit: Option<Diagnostic>,
    depth: usize,
    steps: usize,
}

impl<'a> Inference<'a> {
    fn new(checker: &'a mut Checker, scope: Arc<Scope>) -> Self {
        Inference {
            standard: checker.standard(),
            scope,
            unknowns: Unknowns::after(checker.program.types.fresh_var()),
            level: 0,
            environment: Environment::default(),
            type_variables: Vec::new(),
            wanted: Vec::new(),
            given: Constraints::default(),
            signatures: FxHashMap::default(),
            blocks: Vec::new(),
            open_binders: FxHashMap::default(),
            local_schemes: FxHashMap::default(),
            local_fixities: FxHashMap::default(),
            first_local: checker.program.locals.len(),
            prefers_own_bool: true,
            io_use: None,
            settled_errors: Vec::new(),
            limit: None,
            depth: 0,
            steps: 0,
            checker,
        }
    }

    fn report(&mut self, error: Diagnostic) {
        if !self.has_given_up() {
            self.checker.report(error);
        }
    }

    fn error_count(&self) -> usize {
        self.settled_errors.len() + self.checker.errors.len()
    }

    fn has_given_up(&self) -> bool {
        self.limit.is_some() || self.error_count() >= MOST_ERRORS
    }

    /// Ends the work because `what` is beyond the limit on nesting.
    fn exceed_nesting(&mut self, what: &str, span: Span) {
        let limit = self.checker.limits.nesting;
        self.limit.get_or_insert_with(|| {
            Diagnostic::limit(what)
                .at(
                    span,
                    format!("beyond what a nesting limit of {limit} allows"),
                )
                .help("raise the limit with `--max-nesting`")
        });
    }

    /// Checks a subexpression, unless a limit forbids it.
    fn nested(&mut self, span: Span, check: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_PER_POLL) && (self.checker.limits.should_stop)() {
            self.limit
                .get_or_insert_with(|| Diagnostic::limit("stopped while checking types"));
        }
        if self.depth > self.checker.limits.nesting && !self.checker.is_library(span) {
            self.exceed_nesting("this expression is nested too deeply", span);
        }
        if self.has_given_up() {
            return self.erroneous(span);
        }
        self.depth += 1;
        let checked = with_stack(|| check(self));
        self.depth -= 1;
        checked
    }

    fn scheme_of(&self, binder: Binder) -> Scheme {
        let program = &self.checker.program;
        match binder {
            Binder::Global(global) => program.globals[global].scheme.clone(),
            Binder::Local(local) => match self.local_schemes.get(&local) {
                Some(scheme) => scheme.clone(),
                None => monomorphic(program.locals[local].ty),
            },
        }
    }

    fn set_scheme(&mut self, binder: Binder, scheme: Scheme) {
        match binder {
            Binder::Global(global) => self.checker.program.globals[global].scheme = scheme,
            Binder::Local(local) => {
                self.checker.program.locals[local].ty = scheme.ty;
                self.local_schemes.insert(local, scheme);
            }
        }
    }
}
