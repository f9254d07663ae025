//! Puts what the VM reports into the user's terms: their function, their line, and what to do.

use crate::error::{Error, ErrorKind};
use crate::watch::Watch;
use pleach_front::Frontend;
use pleach_front::diagnostic::Diagnostic;
use pleach_lower::bytecode::{FunctionId, Module, NumberType, SiteDetail, SiteId};
use pleach_vm::{Cause, Cut, Fault, Halt, MAX_NUMBER_BITS, OpenCut};

pub(crate) struct Explainer<'a> {
    pub frontend: &'a Frontend,
    pub module: &'a Module,
    pub watch: &'a Watch,
}

const STRICTNESS: &str = "arguments are evaluated before a call, so a definition that needs laziness to end does not end; \
                          `[1 ..]`, `repeat`, `iterate` and `cycle` make endless lists that work";

impl Explainer<'_> {
    pub fn error(&self, kind: ErrorKind, diagnostic: Diagnostic) -> Error {
        Error::located(kind, diagnostic, &self.frontend.program().sources)
    }

    fn at_site(&self, message: impl Into<String>, site: SiteId) -> Diagnostic {
        Diagnostic::error(message).at(self.module.site(site).span, "")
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
            Halt::TooDeep { function, caller } => {
                let message = format!(
                    "{{}} does not end within the recursion limit of {}",
                    limits.max_recursion
                );
                let mut diagnostic = self.about(&message, caller.or(function)).help(STRICTNESS);
                if let (Some(function), true) = (function, caller.is_some() && caller != function) {
                    diagnostic.labels[0].1 = format!(
                        "the limit was reached in the library's `{}`",
                        self.module.function(function).name
                    );
                }
                (
                    ErrorKind::Limit,
                    diagnostic.help("if it does end, raise `--max-recursion`"),
                )
            }
            Halt::NumberTooLarge(site) => (
                ErrorKind::Limit,
                self.at_site(
                    format!("a number is larger than the limit of {MAX_NUMBER_BITS} bits"),
                    site,
                ),
            ),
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
