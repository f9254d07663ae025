//! The commands of a script, each by its name.

use super::datatypes::is_old_form;
use super::scope::{Checked, Scope, suggestion};
use super::session::{Event, LastAnswer, Session};
use crate::logic::quote_string;
use crate::sexp::{Form, Sexp};
use pleach_front::diagnostic::Diagnostic;

/// Each command, and what follows its name.
const FORMS: &[(&str, &str)] = &[
    ("assert", " term"),
    ("assert-not", " term"),
    ("check-sat", ""),
    ("check-sat-assuming", " (term …)"),
    ("declare-const", " name sort"),
    ("declare-datatype", " name (constructor …)"),
    ("declare-datatypes", " ((name arity) …) ((constructor …) …)"),
    ("declare-fun", " name (sort …) sort"),
    ("declare-sort", " name arity"),
    ("define-catamorphism", " name ((name sort) …) sort term"),
    ("define-const", " name sort term"),
    ("define-fun", " name ((name sort) …) sort term"),
    ("define-fun-rec", " name ((name sort) …) sort term"),
    ("define-funs-rec", " (signature …) (term …)"),
    ("define-sort", " name (parameter …) sort"),
    ("echo", " \"text\""),
    ("exit", ""),
    ("get-info", " :keyword"),
    ("get-model", ""),
    ("get-value", " (term …)"),
    ("pop", " count"),
    ("prove", " term"),
    ("push", " count"),
    ("reset", ""),
    ("reset-assertions", ""),
    ("set-info", " :keyword value"),
    ("set-logic", " name"),
    ("set-option", " :keyword value"),
];

const UNSUPPORTED: [&str; 7] = [
    "get-assertions",
    "get-assignment",
    "get-option",
    "get-proof",
    "get-unsat-assumptions",
    "get-unsat-core",
    "lemma",
];

impl Session<'_> {
    pub(super) fn execute(&mut self, command: &Sexp) -> Checked<()> {
        let (head, rest) = command
            .list()
            .and_then(<[Sexp]>::split_first)
            .ok_or_else(|| command.expected("a command in brackets, such as `(check-sat)`"))?;
        let name = &**head.expect_symbol("the name of a command")?;
        match (name, rest) {
            ("check-sat", []) => self.check_sat(&[], command.span)?,
            ("check-sat-assuming", [assumptions]) => {
                self.check_sat(assumptions.expect_list("a list of terms")?, command.span)?
            }
            ("prove", [claim]) => self.prove(claim, command.span)?,
            ("get-model" | "print-model", []) => self.get_model(),
            ("get-value", [terms]) => self.get_value(terms)?,
            ("get-info", [keyword]) => self.get_info(keyword),
            (
                "echo",
                [
                    Sexp {
                        form: Form::Text(text),
                        ..
                    },
                ],
            ) => self.respond(quote_string(text)),
            ("set-option", [option, value])
                if option.is(":global-declarations") && value.is("true") =>
            {
                self.respond("unsupported")
            }
            _ if UNSUPPORTED.contains(&name) => self.respond("unsupported"),
            _ => {
                if !self.scope.atomically(|scope| declare(scope, name, rest))? {
                    self.change_state(name, rest, command)?;
                }
                self.assertions.is_rada |= name == "define-catamorphism"
                    || name == "declare-datatypes" && is_old_form(&rest[0]);
                if self.prints_success {
                    self.respond("success");
                }
            }
        }
        Ok(())
    }

    fn change_state(&mut self, name: &str, rest: &[Sexp], command: &Sexp) -> Checked<()> {
        let count = || {
            rest.first()
                .map_or(Ok(1), Sexp::expect_count)
                .map(u64::from)
        };
        match (name, rest) {
            ("set-logic", [_]) | ("set-info", [_, ..]) => {}
            ("set-option", [option, value]) if option.is(":print-success") => {
                self.prints_success = value.is("true")
            }
            ("set-option", [_, ..]) => {}
            ("assert", [term]) => self.assert(term)?,
            ("assert-not", [claim]) => self.assert_not(claim)?,
            ("push", [] | [_]) => self.scope.level += count()?,
            ("pop", [] | [_]) => {
                let too_many =
                    || Diagnostic::error("this `pop` has no matching `push`").at(command.span, "");
                let level = self
                    .scope
                    .level
                    .checked_sub(count()?)
                    .ok_or_else(too_many)?;
                self.close_level(level + 1);
                self.scope.pop_to(level);
                self.assertions.pop_to(level);
            }
            ("reset" | "reset-assertions", []) => {
                self.close_level(0);
                self.deliver(0);
                self.scope = Scope::new(self.options.limits.clone());
                self.assertions = Default::default();
                self.classified.clear();
                self.last_answer = LastAnswer::None;
            }
            ("exit", []) => self.has_exited = true,
            _ => return Err(misuse(name, command)),
        }
        self.assertions.have_changed |= !name.starts_with("set-");
        Ok(())
    }

    /// Reports on the definitions at this level and above, which are about to be forgotten.
    pub(super) fn close_level(&mut self, level: u64) {
        self.classify_from(level);
        for warning in self.scope.check_unused(level) {
            self.emit(Event::Diagnostic(warning));
        }
    }
}

/// Runs the command if it is a declaration or a definition.
fn declare(scope: &mut Scope, name: &str, rest: &[Sexp]) -> Checked<bool> {
    match (name, rest) {
        ("declare-sort", [sort]) => scope.declare_sort(sort, 0, false).map(drop)?,
        ("declare-sort", [sort, arity]) => scope
            .declare_sort(sort, arity.expect_count()? as usize, false)
            .map(drop)?,
        ("define-sort", [sort, parameters, meaning]) => {
            scope.define_sort(sort, parameters, meaning)?
        }
        ("declare-datatype", [sort, body]) => scope.declare_datatype(sort, body)?,
        ("declare-datatypes", [heads, bodies]) => scope.declare_datatypes(heads, bodies)?,
        ("declare-const", [constant, sort]) => scope.declare_constant(constant, sort)?,
        ("declare-fun", [function, parts @ ..]) => scope.declare_function(function, parts)?,
        ("define-const", [constant, sort, body]) => scope.define_constant(constant, sort, body)?,
        ("define-fun" | "define-fun-rec" | "define-catamorphism", [function, parts @ ..]) => {
            scope.define_function(function, parts)?
        }
        ("define-funs-rec", [heads, bodies]) => scope.define_functions(heads, bodies)?,
        _ => return Ok(false),
    }
    Ok(true)
}

fn misuse(name: &str, command: &Sexp) -> Diagnostic {
    match FORMS.iter().find(|(known, _)| *known == name) {
        Some((_, form)) => command.expected(&format!("`({name}{form})`")),
        None => Diagnostic::error(format!("unknown command `{name}`")).at(
            command.span,
            suggestion(name, FORMS.iter().map(|&(known, _)| known)),
        ),
    }
}
