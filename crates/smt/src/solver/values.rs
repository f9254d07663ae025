//! Reads values out of the model that a solver has just found.
//!
//! The members of an uninterpreted sort have no names that a solver reads back, so each is asked
//! about through the term in whose value it first appeared.

use super::encode::numbered;
use super::{Halt, Solver};
use crate::literal::literal;
use crate::logic::{
    ConstructorId, FunctionId, Head, Name, Operator, Sort, SortKind, Substitution, Term, Theory,
    quote_symbol,
};
use crate::model::{default_value, store};
use crate::sexp::{Sexp, plain_symbol};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashMap;

pub struct SolverModel {
    pub solver: Solver,
    /// The number of each member of an uninterpreted sort, by the solver's name for it.
    elements: FxHashMap<String, u32>,
    /// For each such member, a term that has it as its value.
    pub witnesses: Substitution,
}

/// The names of the `let`s around a value, innermost last.
type Lets<'a> = Vec<(&'a Name, &'a Sexp)>;

impl SolverModel {
    /// The solver must just have said `sat`.
    pub fn new(solver: Solver) -> Self {
        SolverModel {
            solver,
            elements: FxHashMap::default(),
            witnesses: Substitution::default(),
        }
    }

    /// `None` if the solver has never heard of the term's symbols.
    pub fn value(&mut self, theory: &mut Theory, term: Term) -> Result<Option<Term>, Halt> {
        let question = theory.replace(term, &mut self.witnesses.clone());
        if !self.solver.encoder.knows(theory, question) {
            return Ok(None);
        }
        let reply = self.solver.values(theory, &[question])?.remove(0);
        let sort = theory.sort_of(term);
        let value = self.read(theory, &reply, sort, Some(question), &mut Vec::new());
        Ok(Some(value.unwrap_or_else(|| {
            let text = reply.show_with(&|name| user_name(theory, name));
            theory.intern(Head::Foreign(text.into()), &[], sort)
        })))
    }

    /// The solver's own definitions of these functions and of its auxiliary ones, under the user's names.
    pub fn definitions(
        &mut self,
        theory: &Theory,
        wanted: &[FunctionId],
    ) -> Result<Vec<(Option<FunctionId>, String)>, Halt> {
        let reply = self.solver.ask("(get-model)")?;
        let definition = |item: &Sexp| {
            let name = item.after("define-fun")?.first()?.symbol()?;
            let function = numbered(name, 'f').map(FunctionId);
            let is_wanted = function.map_or(numbered(name, 'v').is_none(), |function| {
                wanted.contains(&function)
            });
            is_wanted.then(|| (function, item.show_with(&|name| user_name(theory, name))))
        };
        Ok(reply
            .list()
            .unwrap_or_default()
            .iter()
            .filter_map(definition)
            .collect())
    }

    fn read<'a>(
        &mut self,
        theory: &mut Theory,
        sexp: &'a Sexp,
        sort: Sort,
        path: Option<Term>,
        lets: &mut Lets<'a>,
    ) -> Option<Term> {
        with_stack(|| {
            if let Some([bindings, body]) = sexp.after("let") {
                for binding in bindings.list()? {
                    let [name, value] = binding.list()? else {
                        return None;
                    };
                    lets.push((name.symbol()?, value));
                }
                return self.read(theory, body, sort, path, lets);
            }
            if let Some(&(_, value)) = sexp
                .symbol()
                .and_then(|name| lets.iter().rfind(|(bound, _)| *bound == name))
            {
                return self.read(theory, value, sort, path, lets);
            }
            if let Some([inner, _]) = sexp.after("as") {
                return self.read(theory, inner, sort, path, lets);
            }
            let (head, arguments) = sexp
                .list()
                .and_then(<[Sexp]>::split_first)
                .unwrap_or((sexp, &[]));
            // Older versions of z3 leave a selector on the wrong constructor as it is, if any value will do.
            if head.symbol().is_some_and(|name| selector(name).is_some()) {
                return Some(default_value(theory, sort));
            }
            match theory.kind(sort) {
                SortKind::Bool => {
                    (sexp.is("true") || sexp.is("false")).then(|| Term::from(sexp.is("true")))
                }
                SortKind::Int | SortKind::Real if !arguments.is_empty() => {
                    let operators = [
                        Operator::Add,
                        Operator::Subtract,
                        Operator::Multiply,
                        Operator::Divide,
                    ];
                    let operator = operators
                        .into_iter()
                        .find(|operator| head.is(operator.name()))?;
                    let mut parts: Vec<Term> = arguments
                        .iter()
                        .map(|part| self.read(theory, part, sort, None, lets))
                        .collect::<Option<_>>()?;
                    if parts.len() == 1 {
                        parts.insert(0, theory.number(0, sort));
                    }
                    let number = parts
                        .into_iter()
                        .reduce(|left, right| theory.arithmetic(operator, left, right));
                    number.filter(|&number| theory.is_value(number))
                }
                SortKind::Uninterpreted(_) => {
                    Some(self.element(theory, sexp.symbol()?, sort, path))
                }
                SortKind::Data(_) => {
                    let id = ConstructorId(numbered(head.symbol()?, 'c')?);
                    let is_fitting = theory.constructors(sort).contains(&id)
                        && theory.constructor(id).fields.len() == arguments.len();
                    let constructor = is_fitting.then(|| theory.constructor(id))?;
                    let mut fields = Vec::new();
                    for (index, (argument, field)) in
                        arguments.iter().zip(&constructor.fields).enumerate()
                    {
                        let path = path
                            .map(|path| theory.intern(Head::Field(id, index), &[path], field.sort));
                        fields.push(self.read(theory, argument, field.sort, path, lets)?);
                    }
                    Some(theory.construct(id, &fields))
                }
                SortKind::Array => self.array(theory, sexp, sort, path, lets),
                _ => {
                    let value = literal(theory, sexp)?;
                    let is_fitting = theory.sort_of(value) == sort
                        || (theory.sort_of(value), sort) == (Sort::INT, Sort::REAL);
                    is_fitting.then(|| theory.intern(theory.head(value).clone(), &[], sort))
                }
            }
        })
    }

    fn array<'a>(
        &mut self,
        theory: &mut Theory,
        sexp: &'a Sexp,
        sort: Sort,
        path: Option<Term>,
        lets: &mut Lets<'a>,
    ) -> Option<Term> {
        let parts = theory.sort_arguments(sort);
        match sexp.list()? {
            [head, element] if head.after("as")?.first()?.is("const") => {
                let element = self.read(theory, element, parts[1], None, lets)?;
                Some(theory.operator(Operator::ConstantArray, &[element], sort))
            }
            [head, array, index, element] if head.is("store") => {
                let index = self.read(theory, index, parts[0], None, lets)?;
                let element_path =
                    path.map(|path| theory.operator(Operator::Select, &[path, index], parts[1]));
                let element = self.read(theory, element, parts[1], element_path, lets)?;
                let array = self.read(theory, array, sort, path, lets)?;
                Some(store(theory, array, index, element))
            }
            _ => None,
        }
    }

    fn element(&mut self, theory: &mut Theory, name: &str, sort: Sort, path: Option<Term>) -> Term {
        let next = self.elements.len() as u32;
        let number = *self.elements.entry(name.to_owned()).or_insert(next);
        let element = theory.intern(Head::Element(number), &[], sort);
        if let Some(path) = path.filter(|_| !self.witnesses.contains_key(&element)) {
            let witness = theory.replace(path, &mut self.witnesses.clone());
            self.witnesses.insert(element, witness);
        }
        element
    }
}

fn selector(name: &str) -> Option<(ConstructorId, usize)> {
    let (constructor, index) = name.split_once('_')?;
    Some((
        ConstructorId(numbered(constructor, 's')?),
        index.parse().ok()?,
    ))
}

/// Undoes the encoder's naming. The solver's own names stay.
fn user_name(theory: &Theory, name: &str) -> String {
    let constructor = |name| {
        numbered(name, 'c')
            .map(ConstructorId)
            .and_then(|id| theory.find_constructor(id))
    };
    let field = || {
        let (id, index) = selector(name)?;
        Some(quote_symbol(
            &theory.find_constructor(id)?.fields.get(index)?.name,
        ))
    };
    let function = || {
        Some(quote_symbol(
            &theory.find_function(FunctionId(numbered(name, 'f')?))?.name,
        ))
    };
    let sort = || {
        numbered(name, 'S')
            .map(Sort)
            .filter(|&sort| theory.has_sort(sort))
            .map(|sort| theory.show_sort(sort))
    };
    let known = constructor(name)
        .map(|constructor| quote_symbol(&constructor.name))
        .or_else(field)
        .or_else(function)
        .or_else(sort);
    known.unwrap_or_else(|| plain_symbol(name))
}
