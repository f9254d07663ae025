//! Reads function declarations and definitions, and checks a body when something needs it.
//!
//! Every form of definition may be recursive. Whether it is, and whether it ends, is found out
//! from the calls, never from the keyword.

use super::scope::{Checked, Definition, Role, Scope, Symbol, SymbolId};
use super::sorts::split_par;
use super::terms::TermReader;
use crate::logic::{FunctionId, Name, Sort, Term};
use crate::sexp::Sexp;
use pleach_front::diagnostic::{Diagnostic, Severity};
use pleach_front::source::Span;
use rustc_hash::FxHashSet;

/// The sort parameters, argument list and result sort after a function's name, and what follows.
type Signature<'a> = (Vec<Name>, &'a [Sexp], &'a Sexp, &'a [Sexp]);

/// Reads `(arguments) result`, or TIP's `(par (a) ((arguments) result))`.
fn signature<'a>(name: &Sexp, parts: &'a [Sexp]) -> Checked<Signature<'a>> {
    let missing = || name.expected("a list of arguments and a result sort after this name");
    let (first, rest) = parts.split_first().ok_or_else(missing)?;
    let (parameters, inner) = split_par(first)?;
    let (arguments, result, rest) = match (inner.list(), rest) {
        (Some([arguments, result]), _) if !parameters.is_empty() => (arguments, result, rest),
        (_, [result, rest @ ..]) if parameters.is_empty() => (first, result, rest),
        _ => return Err(missing()),
    };
    Ok((
        parameters,
        arguments.expect_list("a list of arguments")?,
        result,
        rest,
    ))
}

/// Splits `((x a) (y b))` into distinct names, and what stands beside each.
pub fn named_pairs<'a>(pairs: &'a [Sexp], what: &str) -> Checked<Vec<(Name, &'a Sexp)>> {
    let mut seen = FxHashSet::default();
    let split = |pair: &'a Sexp| {
        let Some([name, other]) = pair.list() else {
            return Err(pair.expected(what));
        };
        let text = name.expect_symbol("a variable")?;
        if !seen.insert(text) {
            return Err(Diagnostic::error(format!("`{text}` is bound twice")).at(name.span, ""));
        }
        Ok((text.clone(), other))
    };
    pairs.iter().map(split).collect()
}

impl Scope {
    pub fn declare_function(&mut self, name: &Sexp, parts: &[Sexp]) -> Checked<()> {
        let (parameters, arguments, result, rest) = signature(name, parts)?;
        if let Some(extra) = rest.first() {
            return Err(extra
                .expected("the end of the declaration")
                .help("a function with a body is written with `define-fun`"));
        }
        self.add_function(name, parameters, arguments, result, Role::Declared)
    }

    pub fn declare_constant(&mut self, name: &Sexp, sort: &Sexp) -> Checked<()> {
        let (parameters, sort) = split_par(sort)?;
        self.add_function(name, parameters, &[], sort, Role::Declared)
    }

    pub fn define_constant(&mut self, name: &Sexp, sort: &Sexp, body: &Sexp) -> Checked<()> {
        let definition = Definition {
            parameters: Vec::new(),
            body: body.clone(),
            range: None,
        };
        self.add_function(name, Vec::new(), &[], sort, Role::Defined(definition))
    }

    /// `parts` is the signature, the body, and perhaps `:post-cond` with a range.
    pub fn define_function(&mut self, name: &Sexp, parts: &[Sexp]) -> Checked<()> {
        let (sort_parameters, arguments, result, rest) = signature(name, parts)?;
        let (body, range) = match rest {
            [body] => (body.clone(), None),
            [body, keyword, range] if keyword.is(":post-cond") => {
                (body.clone(), Some(range.clone()))
            }
            [] => return Err(result.expected("a body after this sort")),
            [_, extra, ..] => {
                return Err(
                    extra.expected("the end of the definition, or `:post-cond` and a range")
                );
            }
        };
        let (parameters, sorts): (Vec<Name>, Vec<&Sexp>) =
            named_pairs(arguments, "`(name sort)`")?.into_iter().unzip();
        let sorts: Vec<Sexp> = sorts.into_iter().cloned().collect();
        self.add_function(
            name,
            sort_parameters,
            &sorts,
            result,
            Role::Defined(Definition {
                parameters,
                body,
                range,
            }),
        )
    }

    pub fn define_functions(&mut self, heads: &Sexp, bodies: &Sexp) -> Checked<()> {
        let heads = heads.expect_list("a list of signatures")?;
        let bodies = bodies
            .list()
            .filter(|list| list.len() == heads.len())
            .ok_or_else(|| bodies.expected("one body for each signature"))?;
        for (head, body) in heads.iter().zip(bodies) {
            let (parameters, inner) = split_par(head)?;
            match inner.list() {
                Some([name, arguments, result]) if !parameters.is_empty() => {
                    let pairs = named_pairs(
                        arguments.expect_list("a list of arguments")?,
                        "`(name sort)`",
                    )?;
                    let (names, sorts): (Vec<Name>, Vec<Sexp>) = pairs
                        .into_iter()
                        .map(|(name, sort)| (name, sort.clone()))
                        .unzip();
                    let definition = Definition {
                        parameters: names,
                        body: body.clone(),
                        range: None,
                    };
                    self.add_function(name, parameters, &sorts, result, Role::Defined(definition))?;
                }
                Some([name, signature @ ..]) => {
                    self.define_function(name, &[signature, std::slice::from_ref(body)].concat())?
                }
                _ => return Err(head.expected("`(name (arguments) sort)`")),
            }
        }
        Ok(())
    }

    fn add_function(
        &mut self,
        name: &Sexp,
        sort_parameters: Vec<Name>,
        arguments: &[Sexp],
        result: &Sexp,
        role: Role,
    ) -> Checked<()> {
        let bindings = self.generic_bindings(&sort_parameters);
        let symbol = Symbol {
            name: name.expect_symbol("the name of a function")?.clone(),
            span: name.span,
            sort_parameters,
            arguments: self.sorts(arguments, &bindings)?,
            result: self.sort(result, &bindings)?,
            role,
        };
        self.add_symbol(symbol).map(drop)
    }

    /// The function of the theory that a declared or defined symbol is at these sorts.
    pub fn instance(&mut self, id: SymbolId, sorts: &[Sort], span: Span) -> Checked<FunctionId> {
        let key = (id, sorts.to_vec());
        if let Some(&function) = self.instances.get(&key) {
            return Ok(function);
        }
        if !sorts.is_empty() {
            self.check_instance_count(self.instances.len(), span)?;
        }
        let symbol = self.symbol(id);
        let mut parameters = Vec::new();
        for (position, &template) in symbol.arguments.iter().enumerate() {
            let name = match &symbol.role {
                Role::Defined(definition) => definition.parameters[position].clone(),
                _ => format!("x{position}").into(),
            };
            let sort = self.realised_instance(template, sorts, span)?;
            parameters.push(self.theory.variable(name, sort));
        }
        let result = self.realised_instance(symbol.result, sorts, span)?;
        let function =
            self.theory
                .add_function(symbol.name.clone(), symbol.span, parameters.into(), result);
        self.instances.insert(key.clone(), function);
        self.origins.insert(function, key);
        Ok(function)
    }

    pub fn realised_instance(
        &mut self,
        template: Sort,
        sorts: &[Sort],
        span: Span,
    ) -> Checked<Sort> {
        let sort = self.instantiate(template, sorts, span)?;
        self.realise(sort, span)
    }

    /// Puts into the theory the body and range of every function that these terms can reach.
    /// Until this has run, a defined function looks like an uninterpreted one.
    pub fn check_reachable(&mut self, terms: &[Term]) -> Checked<()> {
        let mut pending = self.theory.callees(terms);
        let mut seen = FxHashSet::default();
        while let Some(function) = pending.pop() {
            if seen.insert(function) {
                self.check_body(function)?;
                let function = self.theory.function(function);
                let range = function.stated_range.map(|(range, _)| range);
                let parts: Vec<Term> = function.body.into_iter().chain(range).collect();
                pending.extend(self.theory.callees(&parts));
            }
        }
        Ok(())
    }

    fn check_body(&mut self, id: FunctionId) -> Checked<()> {
        let Some((symbol_id, sorts)) = self.origins.get(&id).cloned() else {
            return Ok(());
        };
        let symbol = self.symbol(symbol_id);
        let Role::Defined(definition) = &symbol.role else {
            return Ok(());
        };
        if self.checked_bodies.contains_key(&id) {
            return Ok(());
        }
        self.checked_symbols.insert(symbol_id);
        self.level_used = 0;
        let function = self.theory.function(id).clone();
        let mut reader = TermReader::new(
            self,
            symbol.sort_parameters.iter().cloned().zip(sorts).collect(),
        );
        for (name, &parameter) in definition.parameters.iter().zip(&*function.parameters) {
            reader.bind(name, parameter);
        }
        let body = reader.term_of(&definition.body, function.result)?;
        let range = definition
            .range
            .as_ref()
            .map(|range| Ok((reader.term_of(range, Sort::BOOL)?, range.span)));
        self.theory.function_mut(id).stated_range = range.transpose()?;
        self.theory.function_mut(id).body = Some(body);
        self.checked_bodies.insert(id, self.level_used);
        Ok(())
    }

    /// A warning for each definition at this level or above that was never used and does not check.
    pub fn check_unused(&mut self, level: u64) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for id in self.symbols_from(level).to_vec() {
            let symbol = self.symbol(id);
            if !matches!(symbol.role, Role::Defined(_)) || self.checked_symbols.contains(&id) {
                continue;
            }
            // TIP compares values of a sort parameter with `<=`, which only numbers allow.
            let sorts = vec![Sort::INT; symbol.sort_parameters.len()];
            if let Err(problem) = self
                .instance(id, &sorts, symbol.span)
                .and_then(|function| self.check_body(function))
            {
                let warning = Diagnostic {
                    severity: Severity::Warning,
                    ..problem
                };
                warnings.push(warning.help(format!(
                    "`{}` is never used, so no answer depends on it",
                    symbol.name
                )));
            }
        }
        warnings
    }
}
