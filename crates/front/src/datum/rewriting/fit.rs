//! Fits a rewrite system to the user's own types.
//!
//! Types are recognised by their structure, never by their names.

use super::{Head, Names, System};
use crate::core::Program;
use crate::datum::{Cell, Datum, Node, NodeId, NodeKind, Notation, Shape, Variant};
use crate::diagnostic::Diagnostic;

pub(super) struct Target<'a> {
    /// Constructors around the whole list, as in `newtype System = System [Rule]`.
    wrappers: Vec<Cell>,
    rules: List,
    rule: Cell,
    term: Term<'a>,
}

/// The built-in list, or a type like it.
struct List {
    nil: Cell,
    cons: Cell,
    element: NodeId,
}

struct Term<'a> {
    variable: Cell,
    variable_name: NameType<'a>,
    application: Cell,
    symbol_name: NameType<'a>,
    arguments: List,
    is_name_first: bool,
}

/// A string or a number, inside any constructors.
struct NameType<'a> {
    wrappers: Vec<Cell>,
    node: &'a Node,
}

/// What is still to be written for the terms that are open.
enum Step {
    Term,
    Arguments(usize),
    SymbolName(usize),
}

impl<'a> Target<'a> {
    pub fn new(program: &Program, shape: &'a Shape) -> Result<Self, Diagnostic> {
        let misfit = |node: NodeId, label: &str| {
            let mut error = Diagnostic::error("a rewrite system does not fit the parameter's type");
            match program.types.as_data(shape[node].ty) {
                Some((id, _)) if shape[node].kind == NodeKind::Data(Notation::Plain) => {
                    error = error.at(program.data_types[id].span, label);
                }
                _ => error = error.help(format!("`{}` {label}", shape[node].name)),
            }
            error
                .help("it fits `[(Term, Term)]`, with a type like `data Term = Var Int | App String [Term]`")
                .help("variables and symbols may each be a `String`, a number, or a newtype of one")
        };
        let (wrappers, list) = unwrap(shape, Shape::ROOT);
        let rules = List::new(shape, list).ok_or_else(|| misfit(list, "is not a list of rules"))?;
        let (rule, term) = match &shape[rules.element].variants[..] {
            [pair @ Variant { fields, .. }] if fields.len() == 2 && fields[0] == fields[1] => {
                (pair.cell(), fields[0])
            }
            _ => return Err(misfit(rules.element, "is not a pair of terms")),
        };
        let term = Term::new(shape, term)
            .ok_or_else(|| misfit(term, "is not a variable or a symbol with a list of terms"))?;
        Ok(Target {
            wrappers,
            rules,
            rule,
            term,
        })
    }

    pub fn datum(&self, system: &System) -> Datum {
        let mut cells = self.wrappers.clone();
        let mut heads = system.terms.iter().copied();
        for _ in 0..system.rule_count {
            cells.extend([self.rules.cons.clone(), self.rule.clone()]);
            self.term.write(system, &mut heads, &mut cells);
            self.term.write(system, &mut heads, &mut cells);
        }
        cells.push(self.rules.nil.clone());
        Datum { cells }
    }
}

/// Passes types that have one constructor of one field.
fn unwrap(shape: &Shape, mut node: NodeId) -> (Vec<Cell>, NodeId) {
    let mut wrappers = Vec::new();
    while let (NodeKind::Data(Notation::Plain), [only]) =
        (shape[node].kind, &shape[node].variants[..])
        && let [inner] = only.fields[..]
        && wrappers.len() < shape.nodes.len()
    {
        wrappers.push(only.cell());
        node = inner;
    }
    (wrappers, node)
}

/// The two constructors of a type, the one with fewer fields first.
fn by_size(node: &Node) -> Option<(&Variant, &Variant)> {
    match &node.variants[..] {
        [first, second] if first.fields.len() < second.fields.len() => Some((first, second)),
        [first, second] => Some((second, first)),
        _ => None,
    }
}

impl List {
    fn new(shape: &Shape, node: NodeId) -> Option<List> {
        let (nil, cons) = by_size(&shape[node])?;
        match (&nil.fields[..], &cons.fields[..]) {
            ([], &[element, rest]) if rest == node => Some(List {
                nil: nil.cell(),
                cons: cons.cell(),
                element,
            }),
            _ => None,
        }
    }
}

impl<'a> NameType<'a> {
    fn new(shape: &'a Shape, outer: NodeId) -> Option<Self> {
        let (wrappers, inner) = unwrap(shape, outer);
        let node = &shape[inner];
        (node.is_number() || node.kind == NodeKind::Data(Notation::String))
            .then_some(NameType { wrappers, node })
    }

    fn write(&self, names: &Names, number: usize, cells: &mut Vec<Cell>) {
        cells.extend_from_slice(&self.wrappers);
        if self.node.is_number() {
            cells.push(Cell::Number(number as i64));
        } else {
            cells.extend(self.node.string_cells(names.list[number].chars()));
        }
    }
}

impl<'a> Term<'a> {
    fn new(shape: &'a Shape, node: NodeId) -> Option<Self> {
        let (variable, application) = by_size(&shape[node])?;
        let (&[variable_name], &[first, second]) = (&variable.fields[..], &application.fields[..])
        else {
            return None;
        };
        let is_name_first = NameType::new(shape, first).is_some();
        let (symbol_name, arguments) = if is_name_first {
            (first, second)
        } else {
            (second, first)
        };
        Some(Term {
            variable: variable.cell(),
            variable_name: NameType::new(shape, variable_name)?,
            application: application.cell(),
            symbol_name: NameType::new(shape, symbol_name)?,
            arguments: List::new(shape, arguments).filter(|list| list.element == node)?,
            is_name_first,
        })
    }

    /// Writes the next term of `heads`.
    fn write(
        &self,
        system: &System,
        heads: &mut impl Iterator<Item = Head>,
        cells: &mut Vec<Cell>,
    ) {
        let mut steps = vec![Step::Term];
        while let Some(step) = steps.pop() {
            match step {
                Step::Arguments(0) => cells.push(self.arguments.nil.clone()),
                Step::Arguments(count) => {
                    cells.push(self.arguments.cons.clone());
                    steps.extend([Step::Arguments(count - 1), Step::Term]);
                }
                Step::SymbolName(symbol) => self.symbol_name.write(&system.symbols, symbol, cells),
                Step::Term => match heads.next() {
                    Some(Head::Variable(variable)) => {
                        cells.push(self.variable.clone());
                        self.variable_name.write(&system.variables, variable, cells);
                    }
                    Some(Head::Symbol(symbol)) => {
                        cells.push(self.application.clone());
                        let arity = system.arities[symbol].map_or(0, |(arity, _)| arity);
                        let (name, arguments) = (Step::SymbolName(symbol), Step::Arguments(arity));
                        steps.extend(if self.is_name_first {
                            [arguments, name]
                        } else {
                            [name, arguments]
                        });
                    }
                    None => return,
                },
            }
        }
    }
}
