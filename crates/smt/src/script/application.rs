//! Resolves the head of an application, and works out the sorts at which a parametric one is used.
//!
//! A variable hides a declared name, and a declared name hides a built-in one.

use super::scope::{Checked, Role, Symbol, SymbolId, counted, suggestion};
use super::terms::TermReader;
use crate::literal::literal;
use crate::logic::{Head, Operator, Sort, SortKind, Term};
use crate::sexp::{Form, Sexp};
use pleach_front::diagnostic::Diagnostic;
use pleach_front::source::Span;

/// How the message about a name that is not in scope starts.
pub const UNKNOWN_NAME: &str = "unknown name";

/// One use of a name.
pub struct Use<'a> {
    pub name: &'a str,
    /// The rest of `(_ name …)`: numbers for a built-in, sorts in TIP.
    pub indices: &'a [Sexp],
    pub arguments: &'a [Sexp],
    pub span: Span,
    pub hint: Option<Sort>,
}

impl Use<'_> {
    pub fn wrong_count(&self, wanted: &str) -> Diagnostic {
        Diagnostic::error(format!("`{}` takes {wanted}", self.name))
            .at(self.span, format!("given {}", self.arguments.len()))
    }
}

impl TermReader<'_> {
    pub fn application(
        &mut self,
        head: &Sexp,
        arguments: &[Sexp],
        span: Span,
        hint: Option<Sort>,
    ) -> Checked<Term> {
        if let Some([inner, sort]) = head.after("as")
            && inner.after("as").is_none()
        {
            let sort = self.sort(sort)?;
            let term = match arguments {
                [element]
                    if inner.is("const") && self.scope.theory.kind(sort) == SortKind::Array =>
                {
                    let element =
                        self.term_of(element, self.scope.theory.sort_arguments(sort)[1])?;
                    self.scope
                        .theory
                        .operator(Operator::ConstantArray, &[element], sort)
                }
                [] => self.term(inner, Some(sort))?,
                _ => self.application(inner, arguments, span, Some(sort))?,
            };
            return self.coerce(term, sort, span);
        }
        let (name_text, indices) = head
            .after("_")
            .and_then(<[Sexp]>::split_first)
            .unwrap_or((head, &[]));
        let name = name_text.expect_symbol("the name of a function")?;
        let call = Use {
            name,
            indices,
            arguments,
            span,
            hint,
        };
        if let (Some(term), [], []) = (self.variable(name), indices, arguments) {
            return Ok(term);
        }
        if let ("is", [constructor]) = (call.name, indices) {
            // z3 writes a constructor here with its whole signature.
            let constructor = constructor
                .list()
                .and_then(<[Sexp]>::first)
                .unwrap_or(constructor);
            return self.tester(constructor.expect_symbol("a constructor")?, &call);
        }
        let mut candidates = self.scope.lookup(name);
        let declared_arity = candidates
            .first()
            .map(|&id| self.scope.symbol(id).arguments.len());
        candidates.retain(|&id| self.scope.symbol(id).arguments.len() == arguments.len());
        if !candidates.is_empty() {
            return self.declared(&candidates, &call);
        }
        if let Some(constructor) = name
            .strip_prefix("is-")
            .filter(|rest| !self.scope.lookup(rest).is_empty())
        {
            return self.tester(constructor, &call);
        }
        if let Some(term) = self
            .builtin(&call)?
            .or_else(|| self.negative_literal(&call))
        {
            return Ok(term);
        }
        Err(match declared_arity {
            Some(arity) => call.wrong_count(&counted(arity, "argument")),
            None if self.variable(name).is_some() => {
                Diagnostic::error(format!("`{name}` is a variable, not a function"))
                    .at(name_text.span, "")
            }
            None => self.unknown_name(name, name_text.span),
        })
    }

    /// z3 reads `-1` as a number, and so do the scripts that were written for it.
    fn negative_literal(&mut self, call: &Use) -> Option<Term> {
        let digits = call
            .name
            .strip_prefix('-')
            .filter(|_| call.arguments.is_empty())?;
        let theory = &mut self.scope.theory;
        let magnitude = literal(
            theory,
            &Sexp {
                span: call.span,
                form: Form::Number(digits.into()),
            },
        )?;
        let sort = Some(theory.sort_of(magnitude)).filter(|sort| sort.is_numeric())?;
        let zero = theory.number(0, sort);
        Some(theory.arithmetic(Operator::Subtract, zero, magnitude))
    }

    fn unknown_name(&self, name: &str, span: Span) -> Diagnostic {
        let mut known: Vec<String> = self.variable_names().map(String::from).collect();
        for &id in self.scope.symbols_from(0) {
            let symbol = self.scope.symbol(id);
            known.push(symbol.name.to_string());
            if matches!(symbol.role, Role::Constructor(_)) {
                known.push(format!("is-{}", symbol.name));
            }
        }
        Diagnostic::error(format!("{UNKNOWN_NAME} `{name}`"))
            .at(span, suggestion(name, known.iter().map(String::as_str)))
    }

    fn tester(&mut self, name: &str, call: &Use) -> Checked<Term> {
        let [argument] = call.arguments else {
            return Err(call.wrong_count("1 argument"));
        };
        let subject = self.term(argument, None)?;
        let theory = &mut self.scope.theory;
        let constructors = theory.constructors(theory.sort_of(subject));
        match constructors
            .iter()
            .find(|&&id| *theory.constructor(id).name == *name)
        {
            Some(&id) => Ok(theory.intern(Head::Test(id), &[subject], Sort::BOOL)),
            None => Err(self.mismatch(
                &format!("a data type with a constructor `{name}`"),
                subject,
                argument.span,
            )),
        }
    }

    /// Whether this is a bare name, such as `nil`, whose sort must come from its neighbours.
    pub fn needs_hint(&mut self, sexp: &Sexp) -> bool {
        let Some(name) = sexp.symbol().filter(|name| self.variable(name).is_none()) else {
            return false;
        };
        let candidates = self.scope.lookup(name);
        candidates.len() > 1
            || candidates
                .iter()
                .any(|&id| !self.scope.symbol(id).sort_parameters.is_empty())
    }

    /// The positions of the arguments, with those that need a hint last.
    pub fn reading_order(&mut self, arguments: &[Sexp]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..arguments.len()).collect();
        order.sort_by_cached_key(|&position| self.needs_hint(&arguments[position]));
        order
    }

    fn declared(&mut self, candidates: &[SymbolId], call: &Use) -> Checked<Term> {
        let first = self.scope.symbol(candidates[0]);
        let mut guessed = self
            .explicit_sorts(&first, call)
            .unwrap_or_else(|_| vec![None; first.sort_parameters.len()]);
        if let Some(hint) = call.hint {
            self.scope.unify(first.result, hint, &mut guessed);
        }
        let mut arguments = vec![Term::TRUE; call.arguments.len()];
        for position in self.reading_order(call.arguments) {
            let template = first.arguments[position];
            let hint = if candidates.len() == 1 {
                self.settled(template, &guessed, call.span)
            } else {
                None
            };
            arguments[position] = self.term(&call.arguments[position], hint)?;
            self.scope.unify(
                template,
                self.scope.theory.sort_of(arguments[position]),
                &mut guessed,
            );
        }
        let mut fitting = Vec::new();
        let mut failure = None;
        for &candidate in candidates {
            match self.apply(candidate, &arguments, call) {
                Ok(term) => fitting.push((candidate, term)),
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        if fitting.len() > 1 {
            let theory = &self.scope.theory;
            let is_exact = |&(_, term): &(SymbolId, Term)| {
                if arguments.is_empty() {
                    Some(theory.sort_of(term)) == call.hint
                } else {
                    theory.arguments(term) == arguments
                }
            };
            fitting.retain(is_exact);
            failure = None;
        }
        match fitting[..] {
            [(_, term)] => Ok(term),
            _ => Err(failure.unwrap_or_else(|| ambiguous(call))),
        }
    }

    /// The sort that `template` is, if all its parameters are known.
    fn settled(&mut self, template: Sort, known: &[Option<Sort>], span: Span) -> Option<Sort> {
        let mut occurs = vec![false; known.len()];
        self.scope.mark_parameters(template, &mut occurs);
        let sorts = known
            .iter()
            .zip(occurs)
            .map(|(&sort, occurs)| if occurs { sort } else { Some(Sort::BOOL) });
        self.scope
            .realised_instance(template, &sorts.collect::<Option<Vec<Sort>>>()?, span)
            .ok()
    }

    fn explicit_sorts(&mut self, symbol: &Symbol, call: &Use) -> Checked<Vec<Option<Sort>>> {
        let count = symbol.sort_parameters.len();
        if call.indices.is_empty() {
            return Ok(vec![None; count]);
        }
        if call.indices.len() != count {
            return Err(Diagnostic::error(format!(
                "`{}` has {}",
                call.name,
                counted(count, "sort parameter")
            ))
            .at(call.span, ""));
        }
        call.indices
            .iter()
            .map(|index| self.sort(index).map(Some))
            .collect()
    }

    fn sorts_of_use(
        &mut self,
        symbol: &Symbol,
        arguments: &[Term],
        call: &Use,
    ) -> Checked<Vec<Sort>> {
        let explicit = self.explicit_sorts(symbol, call)?;
        let (mut inferred, mut hinted) = (explicit.clone(), explicit.clone());
        for ((&template, &argument), text) in
            symbol.arguments.iter().zip(arguments).zip(call.arguments)
        {
            let fits =
                self.scope
                    .unify(template, self.scope.theory.sort_of(argument), &mut inferred);
            if !fits && self.settled(template, &inferred, call.span).is_none() {
                return Err(self.mismatch(
                    &format!("`{}`", self.scope.theory.show_sort(template)),
                    argument,
                    text.span,
                ));
            }
        }
        if let Some(hint) = call.hint {
            self.scope.unify(symbol.result, hint, &mut hinted);
        }
        let choose = |position: usize| {
            explicit[position]
                .or(inferred[position])
                .or(hinted[position])
        };
        (0..explicit.len())
            .map(choose)
            .collect::<Option<_>>()
            .ok_or_else(|| ambiguous(call))
    }

    fn apply(&mut self, id: SymbolId, arguments: &[Term], call: &Use) -> Checked<Term> {
        let symbol = self.scope.symbol(id);
        let sorts = self.sorts_of_use(&symbol, arguments, call)?;
        let mut coerced = Vec::new();
        for ((&template, &argument), text) in
            symbol.arguments.iter().zip(arguments).zip(call.arguments)
        {
            let sort = self.scope.realised_instance(template, &sorts, text.span)?;
            coerced.push(self.coerce(argument, sort, text.span)?);
        }
        let result = self
            .scope
            .realised_instance(symbol.result, &sorts, call.span)?;
        let theory = &self.scope.theory;
        let head = match symbol.role {
            Role::Constructor(position) => Head::Construct(theory.constructors(result)[position]),
            Role::Selector(position, index) => Head::Field(
                theory.constructors(theory.sort_of(coerced[0]))[position],
                index,
            ),
            Role::Named(term) => return Ok(term),
            Role::Declared | Role::Defined(_) => {
                Head::Call(self.scope.instance(id, &sorts, call.span)?)
            }
        };
        Ok(self.scope.theory.intern(head, &coerced, result))
    }
}

fn ambiguous(call: &Use) -> Diagnostic {
    Diagnostic::error(format!("the sort of `{}` is ambiguous here", call.name))
        .at(call.span, "")
        .help(format!("write `(as {} SORT)`", call.name))
}
