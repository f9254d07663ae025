//! Puts what the VM reports into the user's terms: their function, their line, and what to do.

use crate::callers;
use crate::error::{Error, ErrorKind};
use crate::watch::Watch;
use pleach_front::Frontend;
use pleach_front::diagnostic::Diagnostic;
use pleach_lower::bytecode::{FunctionId, Module, NumberType, SiteDetail, SiteId};
use pleach_vm::{Cause, Cut, Fault, Halt, OpenCut};

pub(crate) struct Explainer<'a> {
    pub frontend: &'a Frontend,
    pub module: &'a Module,
    pub watch: &'a Watch,
}

const STRICTNESS: &str = "arguments are evaluated before a call, so a definition that needs laziness to end does not end; \
                          `[1 ..]`, `repeat`, `iterate` and `cycle` make endless lists that work";

/// More suspects than this would bury the message.
const MOST_CALLERS: usize = 3;

impl Explainer<'_> {
    pub fn error(&self, kind: ErrorKind, diagnostic: Diagnostic) -> Error {
        Error::located(kind, diagnostic, &self.frontend.program().sources)
    }

    /// A site in the library comes after the user's functions that lead to it.
    fn at_site(&self, message: impl Into<String>, site: SiteId) -> Diagnostic {
        let span = self.module.site(site).span;
        let mut diagnostic = Diagnostic::error(message);
        if !self.frontend.program().sources.file(span.file).is_library {
            return diagnostic.at(span, "");
        }
        let callers = callers::of_site(self.module, site);
        let certainty = if callers.len() == 1 { "" } else { "perhaps " };
        if callers.len() <= MOST_CALLERS {
            for caller in callers {
                diagnostic = diagnostic.at(
                    caller.span,
                    format!("{certainty}in a call from `{}`", caller.name),
                );
            }
        }
        diagnostic.at(span, "in the library")
    }

    /// A message in which `{}` stands for a function.
    fn about(&self, message: &str, function: Option<FunctionId>) -> Diagnostic {
        let Some(function) = function.map(|id| self.module.function(id)) else {
            return Diagnostic::error(message.replace("{}", "a computation"));
        };
        Diagnostic::error(message.replace("{}", &format!("`{}`", function.name)))
            .at(function.span, "")
    }

    pub fn halt(&self, halt: Halt) -> Error {
        let limits = &self.watch.limits;
        let (kind, diagnostic) = match halt {
            Halt::Stopped => {
                return self
                    .watch
                    .error()
                    .unwrap_or_else(|| Error::new(ErrorKind::Cancelled, "interrupted"));
            }
            Halt::TooManyGates => {
                let message = format!(
                    "the formula is larger than the limit of {} gates",
                    limits.max_gates
                );
                (ErrorKind::Limit, Diagnostic::error(message).help("`pleach profile` shows what makes it large, and `--max-gates` raises the limit"))
            }
            Halt::UnknownTooLarge => {
                let message = format!(
                    "the unknown is larger than the limit of {} parts",
                    limits.max_unknown_size
                );
                (
                    ErrorKind::Limit,
                    Diagnostic::error(message).help(
                        "choose a smaller allocator or `--depth`, or raise `--max-unknown-size`",
                    ),
                )
            }
            Halt::ValueTooLarge(limit) => {
                let message =
                    format!("written out, the value is larger than the limit of {limit} parts");
                (
                    ErrorKind::Limit,
                    Diagnostic::error(message)
                        .help("the limit is ten times `--max-unknown-size`, which raises it"),
                )
            }
            Halt::TooDeep { function, caller } => return self.too_deep(function, caller),
            Halt::NumberTooLarge(site) => {
                let message = format!(
                    "a number is larger than the limit of {} bits",
                    limits.max_number_bits
                );
                (
                    ErrorKind::Limit,
                    self.at_site(message, site)
                        .help("`--max-number-bits` raises the limit"),
                )
            }
            Halt::TooManyValues(site) => {
                let message =
                    "the size of an allocator depends on an unknown number with too wide a range";
                (
                    ErrorKind::Limit,
                    self.at_site(message, site)
                        .help("draw that number with `between`, from at most 65536 values"),
                )
            }
            Halt::NotKnown(site) => (
                ErrorKind::Input,
                self.at_site(
                    "`assertKnown` was given a value whose constructor is not known",
                    site,
                ),
            ),
            Halt::CannotDraw(_) => {
                let diagnostic = Diagnostic::error(
                    "the values of a type with a function, a `Map` or a `Set` in it cannot be listed",
                );
                (ErrorKind::Input, diagnostic.help("give an allocator, such as `unknown = Map.fromList <$> listUpTo 3 ((,) <$> between 1 5 <*> complete)`"))
            }
        };
        self.error(kind, diagnostic)
    }

    fn too_deep(&self, function: Option<FunctionId>, caller: Option<FunctionId>) -> Error {
        let stop = self.watch.error();
        let message = match &stop {
            Some(stop) => format!(
                "{}; {{}} was in a recursion that had not ended",
                stop.message().summary()
            ),
            None => format!(
                "{{}} does not end within the recursion limit of {}",
                self.watch.limits.max_recursion
            ),
        };
        let mut diagnostic = self.about(&message, caller.or(function)).help(STRICTNESS);
        match (function, caller) {
            (Some(function), Some(caller)) if caller != function => {
                let name = &self.module.function(function).name;
                diagnostic.labels[0].1 = format!("the limit was reached in the library's `{name}`");
            }
            // Native code keeps no record of who called it.
            (Some(function), None) => {
                for caller in callers::of_function(self.module, function)
                    .iter()
                    .take(MOST_CALLERS)
                {
                    diagnostic = diagnostic.at(caller.span, format!("`{}` uses it", caller.name));
                }
            }
            _ => {}
        }
        match stop {
            Some(stop) => self.error(stop.kind(), diagnostic),
            None => self.error(
                ErrorKind::Limit,
                diagnostic.help("if it does end, raise `--max-recursion`"),
            ),
        }
    }

    pub fn undefined(&self, site: Option<SiteId>, cause: &Cause) -> Diagnostic {
        let Some(site) = site else {
            return Diagnostic::error("the value is undefined");
        };
        let message = match (cause, &self.module.site(site).detail) {
            (Cause::Message(text), _) => format!("`error` was called: {text}"),
            (Cause::DivisionByZero, _) => "division by zero".to_owned(),
            (Cause::OutOfRange, SiteDetail::Result(NumberType::Char)) => {
                "no character has this code".to_owned()
            }
            (Cause::OutOfRange, _) => "a `Nat` cannot be negative".to_owned(),
            (Cause::AtSite, SiteDetail::Reason(reason)) => reason.to_string(),
            (Cause::AtSite, _) => "the value is undefined".to_owned(),
        };
        self.at_site(message, site)
    }

    pub fn fault(&self, fault: &Fault) -> Error {
        match fault {
            Fault::Undefined(site, cause) => {
                self.error(ErrorKind::Input, self.undefined(*site, cause))
            }
            &Fault::Cut(cut) => self.cut(cut, 0),
            Fault::Function => Error::new(
                ErrorKind::Input,
                "a function cannot be shown; apply it to its arguments",
            ),
            Fault::Endless => {
                let message = format!(
                    "the value does not end within the recursion limit of {}",
                    self.watch.limits.max_recursion
                );
                self.error(
                    ErrorKind::Limit,
                    Diagnostic::error(message)
                        .help("`take` a part of it, or raise `--max-recursion`"),
                )
            }
        }
    }

    /// Why a search cannot go on. A cut that names a place says more than one that names a bound.
    pub fn stuck(&self, cuts: &[OpenCut]) -> Error {
        let open = cuts
            .iter()
            .find(|open| !matches!(open.cut, Cut::Size(_) | Cut::Width(_)))
            .unwrap_or(&cuts[0]);
        self.cut(open.cut, open.reach)
    }

    pub fn cut(&self, cut: Cut, reach: u32) -> Error {
        let diagnostic = match cut {
            Cut::Unfolding { function, .. } => self
                .about(&format!("the search was cut where {{}} recurses on unknown data more than {reach} deep"), Some(function))
                .help("narrow the unknown, or raise `--max-unfolding`"),
            Cut::Runaway(function) => self
                .about("the search was cut where {} does not end for some values of the unknown", function)
                .help("rule those values out before the call, or raise `--max-recursion` if it does end"),
            Cut::Size(_) => Diagnostic::error(format!("the search was cut at the bound of depth {reach} on the unknown"))
                .help("give an allocator to search a finite set, or raise `--max-unfolding`"),
            Cut::Width(_) => Diagnostic::error(format!("the search was cut at the bound of {reach} bits on an unknown number"))
                .help("give an allocator such as `between` to search a finite range"),
            Cut::Overflow(site) => self.at_site("`Int` overflow: this number does not fit 64 bits", site).help("`Integer` has no bound"),
            Cut::Unspecified(site) => self.at_site("the answer depends on an unspecified value", site),
            Cut::Circular(function) => self.about("{} is needed to compute itself", function).help(STRICTNESS),
        };
        self.error(ErrorKind::Limit, diagnostic)
    }

    /// What the search was waiting on when something else ended it.
    pub fn bound_in_the_way(&self, cuts: &[OpenCut]) -> Option<String> {
        let open = cuts.iter().max_by_key(|open| {
            (
                // A recursion that only another cut leads to has no depth of its own.
                open.reach > 0,
                !matches!(open.cut, Cut::Size(_) | Cut::Width(_)),
                open.reach,
            )
        })?;
        let name = |function: FunctionId| &self.module.function(function).name;
        Some(match open.cut {
            Cut::Unfolding { function, .. } => format!(
                "the recursion of `{}` was unfolded {} deep",
                name(function),
                open.reach
            ),
            Cut::Runaway(Some(function)) => {
                format!("`{}` had not ended for some values", name(function))
            }
            Cut::Size(_) => format!(
                "the bound on the unknown's depth had grown to {}",
                open.reach
            ),
            Cut::Width(_) => format!(
                "the bound on an unknown number had grown to {} bits",
                open.reach
            ),
            _ => return None,
        })
    }
}
