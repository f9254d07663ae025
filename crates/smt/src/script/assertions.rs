//! The assertion stack, and the obligations that `check-sat` and `prove` make of it.
//!
//! An outermost existential becomes constants under its variables' names, so that a model shows them.

use super::application::UNKNOWN_NAME;
use super::scope::{Checked, Role, Scope, Symbol, SymbolId};
use super::session::{Event, Question, Session};
use super::sorts::split_par;
use super::terms::TermReader;
use crate::decide::Obligation;
use crate::logic::{FunctionId, Head, Name, Operator, Sort, SortKind, Substitution, Term, Theory};
use crate::sexp::Sexp;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::source::Span;

enum Assertion {
    Read(Term),
    /// It names something that a RADA script may still define.
    Deferred(Sexp),
}

#[derive(Default)]
pub struct Assertions {
    /// Each with its level.
    stack: Vec<(u64, Assertion)>,
    pub is_rada: bool,
    /// Since the last obligation was started.
    pub have_changed: bool,
    /// The constants that stand for the last obligation's outermost variables.
    pub witnesses: Vec<(Name, Term)>,
}

impl Assertions {
    pub fn pop_to(&mut self, level: u64) {
        self.stack
            .truncate(self.stack.partition_point(|&(own, _)| own <= level));
    }
}

impl Scope {
    fn formula(&mut self, sexp: &Sexp, sort_bindings: Vec<(Name, Sort)>) -> Checked<Term> {
        self.atomically(|scope| TermReader::new(scope, sort_bindings).term_of(sexp, Sort::BOOL))
    }

    /// The negation of a claim, with the sort that `choose` makes for each of its sort parameters.
    fn denial(&mut self, claim: &Sexp, choose: fn(&mut Theory, &Name) -> Sort) -> Checked<Term> {
        let (parameters, claim) = split_par(claim)?;
        let bindings = parameters
            .iter()
            .map(|name| (name.clone(), choose(&mut self.theory, name)))
            .collect();
        let claim = self.formula(claim, bindings)?;
        self.check_reachable(&[claim])?;
        Ok(self.theory.not(claim))
    }

    /// The function of each symbol at this level or above that is wanted, with Int for its sort parameters.
    fn functions_from(
        &mut self,
        level: u64,
        mut is_wanted: impl FnMut(SymbolId, &Symbol) -> bool,
    ) -> Vec<FunctionId> {
        let mut functions = Vec::new();
        for id in self.symbols_from(level).to_vec() {
            let symbol = self.symbol(id);
            if is_wanted(id, &symbol) {
                functions.extend(
                    self.instance(
                        id,
                        &vec![Sort::INT; symbol.sort_parameters.len()],
                        symbol.span,
                    )
                    .ok(),
                );
            }
        }
        functions
    }
}

fn uninterpreted(theory: &mut Theory, name: &Name) -> Sort {
    let family = theory.add_family(name.clone());
    theory.sort(SortKind::Uninterpreted(family), &[])
}

impl Session<'_> {
    pub(super) fn assert(&mut self, sexp: &Sexp) -> Checked<()> {
        let assertion = match self.scope.formula(sexp, Vec::new()) {
            Err(error)
                if self.assertions.is_rada
                    && !self.options.continue_after_errors
                    && error.message.starts_with(UNKNOWN_NAME) =>
            {
                Assertion::Deferred(sexp.clone())
            }
            result => Assertion::Read(result?),
        };
        self.assertions.stack.push((self.scope.level, assertion));
        Ok(())
    }

    pub(super) fn assert_not(&mut self, claim: &Sexp) -> Checked<()> {
        let denial = self.scope.denial(claim, uninterpreted)?;
        self.assertions
            .stack
            .push((self.scope.level, Assertion::Read(denial)));
        Ok(())
    }

    pub(super) fn check_sat(&mut self, assumptions: &[Sexp], span: Span) -> Checked<()> {
        let assumptions = assumptions
            .iter()
            .map(|assumption| self.scope.formula(assumption, Vec::new()))
            .collect::<Checked<_>>()?;
        self.ask(assumptions, span, None)
    }

    pub(super) fn prove(&mut self, claim: &Sexp, span: Span) -> Checked<()> {
        match self.scope.denial(claim, uninterpreted) {
            Ok(denial) => self.ask(vec![denial], span, None),
            // TIP orders the values of a sort parameter with `<=`.
            Err(error) => {
                let denial = self
                    .scope
                    .denial(claim, |_, _| Sort::INT)
                    .map_err(|_| error)?;
                self.ask(
                    vec![denial],
                    span,
                    Some("the claim holds for integers, but it is stated for any sort"),
                )
            }
        }
    }

    fn current_assertions(&mut self) -> Checked<Vec<Term>> {
        let read = |(_, assertion): &(u64, Assertion)| match assertion {
            Assertion::Read(term) => Ok(*term),
            Assertion::Deferred(sexp) => self.scope.formula(sexp, Vec::new()),
        };
        self.assertions.stack.iter().map(read).collect()
    }

    fn ask(&mut self, further: Vec<Term>, span: Span, caveat: Option<&'static str>) -> Checked<()> {
        let assertions = [self.current_assertions()?, further].concat();
        self.scope.check_reachable(&assertions)?;
        self.classify_from(0);
        let mut functions = self.scope.functions_from(0, |_, symbol| {
            matches!(symbol.role, Role::Declared) && symbol.sort_parameters.is_empty()
        });
        let mut witnesses = Vec::new();
        let assertions = name_witnesses(&mut self.scope.theory, &assertions, span, &mut witnesses);
        let theory = &mut self.scope.theory;
        self.assertions.witnesses = witnesses
            .iter()
            .map(|&witness| {
                (
                    theory.function(witness).name.clone(),
                    theory.call(witness, &[]),
                )
            })
            .collect();
        self.assertions.have_changed = false;
        functions.extend(witnesses);
        self.start(Question { functions, caveat }, assertions);
        Ok(())
    }

    /// With `--classify`, reports on the definitions at this level or above that have had no report.
    pub(super) fn classify_from(&mut self, level: u64) {
        if !self.options.classify {
            return;
        }
        let mut functions = self.scope.functions_from(level, |id, symbol| {
            matches!(symbol.role, Role::Defined(_)) && self.classified.insert(id)
        });
        functions.retain(|&function| {
            let (call, checked) = (
                self.scope.theory.generic_call(function),
                self.scope.checked_symbols.clone(),
            );
            let is_sound = self.scope.check_reachable(&[call]).is_ok();
            // This is no use of the definition, so one that does not check still gets its warning.
            self.scope.checked_symbols = checked;
            is_sound
        });
        if functions.is_empty() {
            return;
        }
        let assertions = self.current_assertions().unwrap_or_default();
        let obligation = Obligation {
            theory: self.scope.theory.clone(),
            assertions,
            definedness: None,
        };
        match self
            .options
            .engines
            .classify(obligation, &functions, &self.should_stop())
        {
            Ok(classes) => classes
                .into_iter()
                .for_each(|class| self.emit(Event::Class(class))),
            Err(reason) => self.emit(Event::Diagnostic(Diagnostic::warning(format!(
                "nothing is classified: {reason}"
            )))),
        }
    }
}

/// The conjuncts of the assertions, with a new constant for each variable of an existential among them.
fn name_witnesses(
    theory: &mut Theory,
    assertions: &[Term],
    span: Span,
    witnesses: &mut Vec<FunctionId>,
) -> Vec<Term> {
    let mut pending = theory.conjuncts(assertions);
    pending.reverse();
    let mut done = Vec::new();
    while let Some(term) = pending.pop() {
        let universal = theory
            .operands(term, Operator::Not)
            .map(|inner| theory.node(inner[0]))
            .filter(|node| node.head == Head::Forall);
        let Some((&claim, variables)) = universal
            .as_ref()
            .and_then(|node| node.arguments.split_last())
        else {
            done.push(term);
            continue;
        };
        let mut constants = Substitution::default();
        for &variable in variables {
            if let Head::Bound(name, _) = theory.head(variable).clone() {
                let witness = theory.declare(name, span, &[], theory.sort_of(variable));
                constants.insert(variable, theory.call(witness, &[]));
                witnesses.push(witness);
            }
        }
        let claim = theory.replace(claim, &mut constants);
        let denial = theory.not(claim);
        pending.extend(theory.conjuncts(&[denial]).into_iter().rev());
    }
    done
}
