//! Writes an obligation as a Haskell module, with `constraint :: U -> Bool`.
//!
//! Every name is a letter and a number. A function takes `o`, the tables of open values, and the
//! constants that it needs as further arguments, and an uninterpreted sort becomes `Integer`.

use super::body::BodyWriter;
use super::open::Open;
use super::strictness::may_not_end;
use crate::logic::{ConstructorId, FunctionId, Head, Operator, Sort, SortKind, Term, Theory};
use crate::model::default_value;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

const HEADER: &str = "module Obligation where\nimport Prelude\n";

pub struct Module {
    goal: Term,
    /// The fields of `U`, before the tables.
    pub constants: Vec<Term>,
    pub has_uninterpreted_sorts: bool,
    sorts: Vec<Sort>,
    functions: Vec<FunctionId>,
    /// For each function, the constants that it or its callees mention.
    pub(super) constants_of: FxHashMap<FunctionId, BTreeSet<FunctionId>>,
    /// The terms whose evaluation may not end.
    pub(super) may_not_end: FxHashSet<Term>,
}

/// The definitions that the bodies turned out to need.
#[derive(Default)]
pub struct Needs {
    pub selectors: BTreeSet<(ConstructorId, usize)>,
    pub open: BTreeSet<Open>,
}

pub fn type_name(theory: &Theory, sort: Sort) -> String {
    match theory.kind(sort) {
        SortKind::Bool => "Bool".into(),
        SortKind::Data(_) => format!("T{}", sort.0),
        _ => "Integer".into(),
    }
}

impl Module {
    /// `None` if the assertions reach beyond Bool, Int, data types and uninterpreted symbols.
    pub fn new(theory: &mut Theory, assertions: &[Term]) -> Option<Module> {
        let goal = theory.operator(
            Operator::And,
            &[assertions, &[Term::TRUE]].concat(),
            Sort::BOOL,
        );
        let groups = theory.call_groups(&[goal]);
        let mut constants_of: FxHashMap<FunctionId, BTreeSet<FunctionId>> = FxHashMap::default();
        for group in &groups {
            let mut needed: BTreeSet<FunctionId> = group
                .iter()
                .copied()
                .filter(|&id| {
                    theory.function(id).body.is_none() && theory.function(id).parameters.is_empty()
                })
                .collect();
            for callee in group
                .iter()
                .flat_map(|&function| theory.callees_of(function))
            {
                needed.extend(constants_of.get(&callee).into_iter().flatten());
            }
            constants_of.extend(group.iter().map(|&function| (function, needed.clone())));
        }
        let (functions, declared): (Vec<FunctionId>, Vec<FunctionId>) = groups
            .into_iter()
            .flatten()
            .partition(|&function| theory.function(function).body.is_some());
        let mut constants: Vec<Term> = declared
            .into_iter()
            .map(|function| theory.generic_call(function))
            .collect();
        constants.retain(|&call| theory.arguments(call).is_empty());
        let bodies: Vec<Term> = functions
            .iter()
            .filter_map(|&function| theory.function(function).body)
            .chain([goal])
            .collect();
        let terms = theory.subterms(&bodies);
        let sorts = theory.sorts_within(terms.iter().map(|&term| theory.sort_of(term)));
        let is_supported = |&sort: &Sort| {
            matches!(
                theory.kind(sort),
                SortKind::Bool | SortKind::Int | SortKind::Data(_) | SortKind::Uninterpreted(_)
            )
        };
        let has_uninterpreted_sorts = sorts
            .iter()
            .any(|&sort| matches!(theory.kind(sort), SortKind::Uninterpreted(_)));
        let fits = sorts.iter().all(is_supported)
            && terms.iter().all(|&term| *theory.head(term) != Head::Forall);
        fits.then_some(Module {
            goal,
            constants,
            has_uninterpreted_sorts,
            sorts,
            functions,
            constants_of,
            may_not_end: may_not_end(theory, goal),
        })
    }

    /// The module, and the functions that have a table in it.
    pub fn text(&self, theory: &mut Theory) -> (String, BTreeSet<Open>) {
        let mut text = String::from(HEADER);
        for &sort in self.sorts.iter().filter(|&&sort| theory.is_data(sort)) {
            let alternative = |&id: &ConstructorId| {
                format!(
                    "C{}{}",
                    id.0,
                    spaced(
                        theory
                            .constructor(id)
                            .fields
                            .iter()
                            .map(|field| type_name(theory, field.sort))
                    )
                )
            };
            let alternatives: Vec<String> =
                theory.constructors(sort).iter().map(alternative).collect();
            text += &format!(
                "data T{} = {} deriving Eq\n",
                sort.0,
                alternatives.join(" | ")
            );
        }
        let mut needs = Needs::default();
        let (names, types) = variables(theory, &self.constants);
        text += &format!(
            "data U = U{} Open\nconstraint :: U -> Bool\nconstraint (U{} o) = ",
            spaced(types),
            spaced(names)
        );
        BodyWriter::write_body(theory, self, self.goal, &mut needs, &mut text);
        for &id in &self.functions {
            let function = theory.function(id).clone();
            let constants = self.constants_of[&id]
                .iter()
                .map(|&constant| theory.call(constant, &[]));
            let parameters: Vec<Term> = constants
                .chain(function.parameters.iter().copied())
                .collect();
            let (names, mut types) = variables(theory, &parameters);
            types.push(type_name(theory, function.result));
            text += &format!(
                "f{0} :: Open -> {1}\nf{0} o{2} = ",
                id.0,
                types.join(" -> "),
                spaced(names)
            );
            BodyWriter::write_body(
                theory,
                self,
                function.body.unwrap_or(Term::TRUE),
                &mut needs,
                &mut text,
            );
        }
        for &(id, index) in &needs.selectors {
            text += &selector(theory, id, index, &mut needs.open);
        }
        let mut tables = Vec::new();
        for &open in &needs.open {
            tables.push(format!("table_{0} :: Table_{0}", open.name()));
            text += &open.definition(theory);
            let default = default_value(theory, open.sorts(theory).1);
            BodyWriter::write_body(theory, self, default, &mut Needs::default(), &mut text);
        }
        text += &format!("data Open = Open {{ {} }}\n", tables.join(", "));
        (text, needs.open)
    }
}

pub fn spaced(words: impl IntoIterator<Item = String>) -> String {
    words.into_iter().map(|word| format!(" {word}")).collect()
}

/// The name of a parameter or a constant.
pub fn variable_name(theory: &Theory, term: Term) -> String {
    match theory.head(term) {
        Head::Call(constant) => format!("k{}", constant.0),
        _ => format!("v{}", term.0),
    }
}

fn variables(theory: &Theory, terms: &[Term]) -> (Vec<String>, Vec<String>) {
    terms
        .iter()
        .map(|&term| {
            (
                variable_name(theory, term),
                type_name(theory, theory.sort_of(term)),
            )
        })
        .unzip()
}

fn selector(theory: &Theory, id: ConstructorId, index: usize, open: &mut BTreeSet<Open>) -> String {
    let constructor = theory.constructor(id);
    let (name, sort) = (format!("s{}_{index}", id.0), constructor.fields[index].sort);
    let pattern = spaced(
        (0..constructor.fields.len())
            .map(|position| if position == index { "x" } else { "_" }.to_owned()),
    );
    let mut text = format!(
        "{name} :: Open -> T{} -> {}\n{name} _ (C{}{pattern}) = x\n",
        constructor.sort.0,
        type_name(theory, sort),
        id.0
    );
    if theory.constructors(constructor.sort).len() > 1 {
        let elsewhere = Open::Selector(id, index);
        open.insert(elsewhere);
        text += &format!("{name} o x = {} o x\n", elsewhere.name());
    }
    text
}
