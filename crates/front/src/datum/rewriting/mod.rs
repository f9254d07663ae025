//! Term rewriting systems, in the ARI format and the older TRS format.
//!
//! Both readers give an untyped [`System`], which is then fitted to the parameter's type.
//! A system with more to it than plain rules is refused, since dropping the rest changes its meaning.

mod ari;
mod fit;
mod scanner;
mod trs;

use super::{Datum, Shape};
use crate::core::Program;
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Span};
use fit::Target;
use rustc_hash::FxHashMap;

/// Reads `(format TRS) (fun f 1) (rule (f x) x)`.
pub fn read_ari(
    program: &Program,
    shape: &Shape,
    file: FileId,
    text: &str,
) -> Result<Datum, Diagnostic> {
    let system = ari::parse(file, text)?;
    Ok(Target::new(program, shape)?.datum(&system))
}

/// Reads `(VAR x) (RULES f(x) -> x)`.
pub fn read_trs(
    program: &Program,
    shape: &Shape,
    file: FileId,
    text: &str,
) -> Result<Datum, Diagnostic> {
    let system = trs::parse(file, text)?;
    Ok(Target::new(program, shape)?.datum(&system))
}

#[derive(Default)]
struct System<'a> {
    symbols: Names<'a>,
    /// For each symbol, once it is known, with the place that says so.
    arities: Vec<Option<(usize, Span)>>,
    variables: Names<'a>,
    /// The left and right side of each rule in turn, in prefix order.
    terms: Vec<Head>,
    rule_count: usize,
}

#[derive(Clone, Copy)]
enum Head {
    Variable(usize),
    Symbol(usize),
}

/// Names, numbered in the order of their arrival.
#[derive(Default)]
struct Names<'a> {
    list: Vec<&'a str>,
    numbers: FxHashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    fn number(&mut self, name: &'a str) -> usize {
        *self.numbers.entry(name).or_insert_with(|| {
            self.list.push(name);
            self.list.len() - 1
        })
    }
}

/// A symbol whose arguments are being read.
struct Application {
    symbol: usize,
    span: Span,
    argument_count: usize,
}

impl<'a> System<'a> {
    fn symbol(&mut self, name: &'a str) -> usize {
        let symbol = self.symbols.number(name);
        self.arities.resize(self.symbols.list.len(), None);
        symbol
    }

    fn push_variable(&mut self, name: &'a str) {
        self.terms.push(Head::Variable(self.variables.number(name)));
    }

    fn push_symbol(&mut self, symbol: usize, span: Span) -> Application {
        self.terms.push(Head::Symbol(symbol));
        Application {
            symbol,
            span,
            argument_count: 0,
        }
    }

    /// The first declaration or use of a symbol fixes its arity.
    fn check_arity(&mut self, application: Application) -> Result<(), Diagnostic> {
        let Application {
            symbol,
            span,
            argument_count,
        } = application;
        let (arity, origin) = *self.arities[symbol].get_or_insert((argument_count, span));
        if arity == argument_count {
            return Ok(());
        }
        let name = self.symbols.list[symbol];
        let plural = if arity == 1 { "" } else { "s" };
        Err(
            Diagnostic::error(format!("`{name}` takes {arity} argument{plural}"))
                .at(span, format!("here it has {argument_count}"))
                .at(origin, format!("here it has {arity}")),
        )
    }
}

/// `kind` completes "… are not supported".
fn unsupported(kind: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("{kind} are not supported"))
        .at(span, "")
        .help("a parameter holds only the plain rules of a first-order system")
}

const CONDITIONAL: &str = "conditional rewrite systems";
const RELATIVE: &str = "relative rewrite systems";
const EQUATIONAL: &str = "rewrite systems modulo theories";
const CONTEXT_SENSITIVE: &str = "context-sensitive rewrite systems";
