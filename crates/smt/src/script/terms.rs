//! Reads terms and checks their sorts: literals, variables, `let`, `match` and quantifiers.
//!
//! Nothing is simplified here, so the evaluator checks a model against what the user wrote.

use super::definitions::named_pairs;
use super::scope::{Checked, Role, Scope, Symbol, counted};
use crate::literal::literal;
use crate::logic::{ConstructorId, Head, Name, Operator, Sort, Term};
use crate::sexp::{Form, Sexp};
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::with_stack;
use pleach_front::source::Span;
use rustc_hash::FxHashMap;

pub struct TermReader<'a> {
    pub scope: &'a mut Scope,
    pub sort_bindings: Vec<(Name, Sort)>,
    /// For each name, its bindings from the outermost in.
    variables: FxHashMap<Name, Vec<Term>>,
    /// A term that `let` shares is converted once.
    coerced: FxHashMap<(Term, Sort), Option<Term>>,
}

/// What a pattern of a `match` tests for, unless it fits anything, and what it binds.
type Pattern = (Option<ConstructorId>, Vec<(Name, Term)>);

impl<'a> TermReader<'a> {
    pub fn new(scope: &'a mut Scope, sort_bindings: Vec<(Name, Sort)>) -> Self {
        TermReader {
            scope,
            sort_bindings,
            variables: FxHashMap::default(),
            coerced: FxHashMap::default(),
        }
    }

    pub fn bind(&mut self, name: &Name, term: Term) {
        self.variables.entry(name.clone()).or_default().push(term);
    }

    pub fn variable(&self, name: &str) -> Option<Term> {
        self.variables.get(name)?.last().copied()
    }

    pub fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.variables
            .iter()
            .filter(|(_, terms)| !terms.is_empty())
            .map(|(name, _)| &**name)
    }

    fn under(
        &mut self,
        bindings: &[(Name, Term)],
        body: &Sexp,
        hint: Option<Sort>,
    ) -> Checked<Term> {
        for (name, term) in bindings {
            self.bind(name, *term);
        }
        let result = self.term(body, hint);
        for (name, _) in bindings {
            self.variables.entry(name.clone()).or_default().pop();
        }
        result
    }

    pub fn sort(&mut self, sexp: &Sexp) -> Checked<Sort> {
        let sort = self.scope.sort(sexp, &self.sort_bindings)?;
        self.scope.realise(sort, sexp.span)
    }

    pub fn term_of(&mut self, sexp: &Sexp, sort: Sort) -> Checked<Term> {
        let term = self.term(sexp, Some(sort))?;
        self.coerce(term, sort, sexp.span)
    }

    /// The term at the wanted sort. An Int is accepted where a Real is due.
    pub fn coerce(&mut self, term: Term, wanted: Sort, span: Span) -> Checked<Term> {
        if self.scope.theory.sort_of(term) == wanted {
            return Ok(term);
        }
        let result = self
            .coerced
            .get(&(term, wanted))
            .copied()
            .unwrap_or_else(|| self.convert(term, wanted, span));
        self.coerced.insert((term, wanted), result);
        result.ok_or_else(|| {
            self.mismatch(
                &format!("`{}`", self.scope.theory.show_sort(wanted)),
                term,
                span,
            )
        })
    }

    fn convert(&mut self, term: Term, wanted: Sort, span: Span) -> Option<Term> {
        let theory = &mut self.scope.theory;
        let node = theory.node(term);
        let (head, sorts) = match node.head {
            _ if (node.sort, wanted) == (Sort::INT, Sort::REAL) => {
                return Some(theory.fold(&Head::Operator(Operator::ToReal), &[term], wanted));
            }
            Head::Construct(id)
                if theory.kind(node.sort) == theory.kind(wanted) && !node.arguments.is_empty() =>
            {
                let position = id.0 - theory.constructors(node.sort)[0].0;
                let target = theory.constructors(wanted)[position as usize];
                (
                    Head::Construct(target),
                    theory
                        .constructor(target)
                        .fields
                        .iter()
                        .map(|field| field.sort)
                        .collect(),
                )
            }
            Head::Operator(Operator::Ite) => (node.head.clone(), vec![Sort::BOOL, wanted, wanted]),
            _ => return None,
        };
        let parts = node.arguments.iter().zip(sorts);
        let parts: Option<Vec<Term>> = with_stack(|| {
            parts
                .map(|(&part, sort)| self.coerce(part, sort, span).ok())
                .collect()
        });
        Some(self.scope.theory.intern(head, &parts?, wanted))
    }

    pub fn mismatch(&self, wanted: &str, term: Term, span: Span) -> Diagnostic {
        let found = self.scope.theory.show_sort(self.scope.theory.sort_of(term));
        Diagnostic::error(format!("expected {wanted}, found `{found}`"))
            .at(span, format!("this has sort `{found}`"))
    }

    /// Brings terms to one sort: that of the first, or Real if Int and Real are mixed.
    pub fn agree(&mut self, terms: &[(Term, Span)]) -> Checked<Vec<Term>> {
        let sorts: Vec<Sort> = terms
            .iter()
            .map(|&(term, _)| self.scope.theory.sort_of(term))
            .collect();
        let mut all_at = |sort| {
            terms
                .iter()
                .map(|&(term, span)| self.coerce(term, sort, span))
                .collect::<Checked<Vec<Term>>>()
        };
        let Some(&first) = sorts.first() else {
            return Ok(Vec::new());
        };
        all_at(first).or_else(|error| {
            let other = sorts.iter().find(|&&sort| sort != first);
            other.and_then(|&sort| all_at(sort).ok()).ok_or(error)
        })
    }

    /// `hint` is the sort that the context wants. It only settles what the term leaves open.
    pub fn term(&mut self, sexp: &Sexp, hint: Option<Sort>) -> Checked<Term> {
        if let Some(term) = literal(&mut self.scope.theory, sexp) {
            return Ok(term);
        }
        let Some((head, rest)) = sexp.list().and_then(<[Sexp]>::split_first) else {
            return match &sexp.form {
                Form::Symbol(_) => self.application(sexp, &[], sexp.span, hint),
                Form::Number(_) => {
                    Err(sexp.expected("a number such as `12`, `1.5`, `#b101` or `#xff`"))
                }
                _ => Err(sexp.expected("a term")),
            };
        };
        with_stack(|| match (head.symbol().map_or("", |name| name), rest) {
            ("let", [bindings, body]) => self.let_term(bindings, body, hint),
            ("let", _) => Err(sexp.expected("`(let ((name term) …) term)`")),
            ("forall" | "exists", [variables, body]) => {
                self.quantifier(head.is("forall"), variables, body)
            }
            ("forall" | "exists", _) => {
                Err(sexp.expected(&format!("`({head} ((name sort) …) term)`")))
            }
            ("match", [subject, cases]) => self.match_term(subject, cases, hint),
            ("match", _) => Err(sexp.expected("`(match term ((pattern term) …))`")),
            ("!", [term, attributes @ ..]) => self.annotated(term, attributes, hint),
            ("lambda", _) => Err(Diagnostic::error("`lambda` is not supported")
                .at(head.span, "")
                .help("define a function for each use")),
            ("_" | "as", _) => self.application(sexp, &[], sexp.span, hint),
            _ => self.application(head, rest, sexp.span, hint),
        })
    }

    fn let_term(&mut self, bindings: &Sexp, body: &Sexp, hint: Option<Sort>) -> Checked<Term> {
        let mut bound = Vec::new();
        for (name, value) in
            named_pairs(bindings.expect_list("a list of bindings")?, "`(name term)`")?
        {
            bound.push((name, self.term(value, None)?));
        }
        self.under(&bound, body, hint)
    }

    fn quantifier(&mut self, is_universal: bool, variables: &Sexp, body: &Sexp) -> Checked<Term> {
        let mut bound = Vec::new();
        for (name, sort) in named_pairs(
            variables.expect_list("a list of variables")?,
            "`(name sort)`",
        )? {
            let sort = self.sort(sort)?;
            bound.push((name.clone(), self.scope.theory.bound_variable(name, sort)));
        }
        let claim = self.under(&bound, body, Some(Sort::BOOL))?;
        let claim = self.coerce(claim, Sort::BOOL, body.span)?;
        if bound.is_empty() {
            return Ok(claim);
        }
        let theory = &mut self.scope.theory;
        let mut parts: Vec<Term> = bound.iter().map(|&(_, variable)| variable).collect();
        parts.push(if is_universal {
            claim
        } else {
            theory.not(claim)
        });
        let universal = theory.intern(Head::Forall, &parts, Sort::BOOL);
        Ok(if is_universal {
            universal
        } else {
            theory.not(universal)
        })
    }

    fn annotated(&mut self, sexp: &Sexp, attributes: &[Sexp], hint: Option<Sort>) -> Checked<Term> {
        let term = self.term(sexp, hint)?;
        let is_closed = self.variable_names().next().is_none();
        for pair in attributes
            .windows(2)
            .filter(|pair| pair[0].is(":named") && is_closed)
        {
            self.scope.add_symbol(Symbol {
                name: pair[1].expect_symbol("a name")?.clone(),
                span: pair[1].span,
                sort_parameters: Vec::new(),
                arguments: Vec::new(),
                result: self.scope.theory.sort_of(term),
                role: Role::Named(term),
            })?;
        }
        Ok(term)
    }

    fn match_term(
        &mut self,
        subject_text: &Sexp,
        cases: &Sexp,
        mut hint: Option<Sort>,
    ) -> Checked<Term> {
        let subject = self.term(subject_text, None)?;
        let mut open = self
            .scope
            .theory
            .constructors(self.scope.theory.sort_of(subject))
            .to_vec();
        if open.is_empty() {
            return Err(self.mismatch("a data type", subject, subject_text.span));
        }
        let (mut tests, mut results) = (Vec::new(), Vec::new());
        for case in cases.expect_list("a list of cases")? {
            let Some([pattern, body]) = case.list() else {
                return Err(case.expected("`(pattern term)`"));
            };
            let (constructor, bindings) = self.pattern(pattern, subject)?;
            let result = self.under(&bindings, body, hint)?;
            hint = hint.or(Some(self.scope.theory.sort_of(result)));
            let open_before = open.len();
            open.retain(|&other| constructor.is_some_and(|tested| tested != other));
            tests.push((constructor, open.len() < open_before));
            results.push((result, body.span));
        }
        if let Some(&missing) = open.first() {
            let name = self.scope.theory.constructor(missing).name.clone();
            return Err(
                Diagnostic::error(format!("this `match` has no case for `{name}`"))
                    .at(subject_text.span, ""),
            );
        }
        let results = self.agree(&results)?;
        let theory = &mut self.scope.theory;
        let reachable = tests
            .into_iter()
            .zip(results)
            .filter(|((_, is_reachable), _)| *is_reachable);
        let chain = reachable
            .rev()
            .fold(None, |rest, ((constructor, _), result)| {
                match (constructor, rest) {
                    (Some(constructor), Some(rest)) => {
                        let test = theory.intern(Head::Test(constructor), &[subject], Sort::BOOL);
                        Some(theory.operator(
                            Operator::Ite,
                            &[test, result, rest],
                            theory.sort_of(result),
                        ))
                    }
                    _ => Some(result),
                }
            });
        chain.ok_or_else(|| cases.expected("a case"))
    }

    fn pattern(&mut self, pattern: &Sexp, subject: Term) -> Checked<Pattern> {
        let theory = &mut self.scope.theory;
        let (head, variables) = pattern
            .list()
            .and_then(<[Sexp]>::split_first)
            .unwrap_or((pattern, &[]));
        let name = head.expect_symbol("a pattern")?;
        let sort = theory.sort_of(subject);
        let Some(id) = theory
            .constructors(sort)
            .iter()
            .copied()
            .find(|&id| theory.constructor(id).name == *name)
        else {
            if pattern.symbol().is_some() {
                return Ok((None, vec![(name.clone(), subject)]));
            }
            return Err(Diagnostic::error(format!(
                "`{}` has no constructor `{name}`",
                theory.show_sort(sort)
            ))
            .at(head.span, ""));
        };
        let constructor = theory.constructor(id);
        if constructor.fields.len() != variables.len() {
            let message = format!(
                "`{name}` has {}",
                counted(constructor.fields.len(), "field")
            );
            return Err(Diagnostic::error(message).at(
                pattern.span,
                format!("this pattern has {}", variables.len()),
            ));
        }
        let mut bindings: Vec<(Name, Term)> = Vec::new();
        for (index, variable) in variables.iter().enumerate() {
            let name = variable.expect_symbol("a variable: patterns do not nest")?;
            if !variable.is("_") && bindings.iter().any(|(other, _)| other == name) {
                return Err(
                    Diagnostic::error(format!("`{name}` is bound twice")).at(variable.span, "")
                );
            }
            bindings.push((
                name.clone(),
                theory.intern(
                    Head::Field(id, index),
                    &[subject],
                    constructor.fields[index].sort,
                ),
            ));
        }
        Ok((Some(id), bindings))
    }
}
