//! Reads sorts and sort declarations, and instantiates the parametric ones.

use super::scope::{Checked, Scope, SortName, counted, suggestion};
use crate::literal::WIDEST_BIT_VECTOR;
use crate::logic::{Name, Sort, SortKind};
use crate::sexp::Sexp;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::with_stack;
use pleach_front::source::Span;

/// No sort that a person writes has this many names. One that grows without end soon has.
const LARGEST_SORT: usize = 2_000;

/// What the sort parameters in scope stand for.
pub type SortBindings = [(Name, Sort)];

pub fn names(list: &Sexp) -> Checked<Vec<Name>> {
    let items = list.expect_list("a list of sort parameters")?;
    items
        .iter()
        .map(|item| item.expect_symbol("a sort parameter").cloned())
        .collect()
}

/// Splits `(par (a b) inner)`. Anything else has no parameters.
pub fn split_par(sexp: &Sexp) -> Checked<(Vec<Name>, &Sexp)> {
    match sexp.after("par") {
        Some([parameters, inner]) if parameters.list().is_some() => Ok((names(parameters)?, inner)),
        _ => Ok((Vec::new(), sexp)),
    }
}

impl Scope {
    pub fn parameter_sorts(&mut self, count: usize) -> Vec<Sort> {
        (0..count)
            .map(|position| self.theory.sort(SortKind::Parameter(position), &[]))
            .collect()
    }

    /// Binds each name to the parameter at its position.
    pub fn generic_bindings(&mut self, names: &[Name]) -> Vec<(Name, Sort)> {
        names
            .iter()
            .cloned()
            .zip(self.parameter_sorts(names.len()))
            .collect()
    }

    pub fn declare_sort(&mut self, name: &Sexp, arity: usize, is_data: bool) -> Checked<Sort> {
        if arity > LARGEST_SORT {
            return Err(Diagnostic::error("this sort has too many parameters").at(name.span, ""));
        }
        let family = self
            .theory
            .add_family(name.expect_symbol("the name of a sort")?.clone());
        let kind = if is_data {
            SortKind::Data(family)
        } else {
            SortKind::Uninterpreted(family)
        };
        let parameters = self.parameter_sorts(arity);
        let template = self.theory.sort(kind, &parameters);
        self.add_sort(name, SortName { arity, template })?;
        Ok(template)
    }

    pub fn define_sort(&mut self, name: &Sexp, parameters: &Sexp, meaning: &Sexp) -> Checked<()> {
        let bindings = self.generic_bindings(&names(parameters)?);
        let template = self.sort(meaning, &bindings)?;
        self.add_sort(
            name,
            SortName {
                arity: bindings.len(),
                template,
            },
        )
    }

    pub fn sorts(&mut self, list: &[Sexp], bindings: &SortBindings) -> Checked<Vec<Sort>> {
        with_stack(|| list.iter().map(|item| self.sort(item, bindings)).collect())
    }

    pub fn sort(&mut self, sexp: &Sexp, bindings: &SortBindings) -> Checked<Sort> {
        if let Some([name, width]) = sexp.after("_")
            && name.is("BitVec")
        {
            return self.bit_vector_sort(width.expect_count()?.into(), width.span);
        }
        let (head, arguments) = sexp
            .list()
            .and_then(<[Sexp]>::split_first)
            .unwrap_or((sexp, &[]));
        let name = head.expect_symbol("a sort")?;
        let meaning = match bindings.iter().find(|(bound, _)| bound == name) {
            Some(&(_, sort)) if arguments.is_empty() => return Ok(sort),
            _ => self.lookup_sort(name).or_else(|| self.builtin_sort(name)),
        };
        let meaning = meaning.ok_or_else(|| self.unknown_sort(name, sexp.span))?;
        if arguments.len() != meaning.arity {
            let message = format!(
                "the sort `{name}` takes {}",
                counted(meaning.arity, "argument")
            );
            return Err(
                Diagnostic::error(message).at(sexp.span, format!("given {}", arguments.len()))
            );
        }
        let arguments = self.sorts(arguments, bindings)?;
        self.instantiate(meaning.template, &arguments, sexp.span)
    }

    pub fn bit_vector_sort(&mut self, width: u64, span: Span) -> Checked<Sort> {
        if !(1..=WIDEST_BIT_VECTOR.into()).contains(&width) {
            let message = format!("a bit-vector has between 1 and {WIDEST_BIT_VECTOR} bits");
            return Err(Diagnostic::error(message).at(span, format!("this one has {width}")));
        }
        Ok(self.theory.sort(SortKind::BitVector(width as u32), &[]))
    }

    fn builtin_sort(&mut self, name: &str) -> Option<SortName> {
        let (kind, arity) = match name {
            "Bool" => (SortKind::Bool, 0),
            "Int" => (SortKind::Int, 0),
            "Real" => (SortKind::Real, 0),
            "String" => (SortKind::String, 0),
            "RegLan" => (SortKind::Regex, 0),
            "Array" => (SortKind::Array, 2),
            _ => return None,
        };
        let parameters = self.parameter_sorts(arity);
        Some(SortName {
            arity,
            template: self.theory.sort(kind, &parameters),
        })
    }

    fn unknown_sort(&self, name: &str, span: Span) -> Diagnostic {
        let unsupported = match name {
            "=>" | "->" => "function sorts",
            "Seq" | "Set" => "sequences and sets",
            "_" | "Float16" | "Float32" | "Float64" | "Float128" | "RoundingMode" => {
                "floating point and other indexed sorts"
            }
            _ => {
                let declared = self.sort_names().iter().map(|known| &**known);
                let hint = suggestion(
                    name,
                    declared.chain(["Bool", "Int", "Real", "String", "Array"]),
                );
                return Diagnostic::error(format!("unknown sort `{name}`")).at(span, hint);
            }
        };
        Diagnostic::error(format!("{unsupported} are not supported")).at(span, "")
    }

    /// Replaces the parameters in `template`.
    pub fn instantiate(&mut self, template: Sort, arguments: &[Sort], span: Span) -> Checked<Sort> {
        let kind = self.theory.kind(template);
        if let SortKind::Parameter(position) = kind {
            return Ok(arguments[position]);
        }
        let parts = self.theory.sort_arguments(template);
        let parts: Checked<Vec<Sort>> = with_stack(|| {
            parts
                .iter()
                .map(|&part| self.instantiate(part, arguments, span))
                .collect()
        });
        let sort = self.theory.sort(kind, &parts?);
        if self.theory.sort_size(sort) > LARGEST_SORT {
            return Err(
                Diagnostic::error(format!("a sort grows past {LARGEST_SORT} names"))
                    .at(span, "")
                    .help("a parametric type or function may not use itself at ever larger sorts"),
            );
        }
        Ok(sort)
    }

    /// Binds the parameters of `template` so that it fits `actual`. An Int and a Real agree on Real.
    pub fn unify(&self, template: Sort, actual: Sort, bound: &mut [Option<Sort>]) -> bool {
        if let SortKind::Parameter(position) = self.theory.kind(template) {
            let known = bound[position].get_or_insert(actual);
            if known.is_numeric() && actual == Sort::REAL {
                *known = actual;
            }
            return *known == actual || known.is_numeric() && actual.is_numeric();
        }
        if self.theory.kind(template) != self.theory.kind(actual) {
            return template == Sort::REAL && actual == Sort::INT;
        }
        let (templates, actuals) = (
            self.theory.sort_arguments(template),
            self.theory.sort_arguments(actual),
        );
        with_stack(|| {
            templates
                .iter()
                .zip(&*actuals)
                .all(|(&template, &actual)| self.unify(template, actual, bound))
        })
    }

    /// Marks the parameters that occur in `template`.
    pub fn mark_parameters(&self, template: Sort, occurs: &mut [bool]) {
        if let SortKind::Parameter(position) = self.theory.kind(template) {
            occurs[position] = true;
        }
        for &part in self.theory.sort_arguments(template).iter() {
            with_stack(|| self.mark_parameters(part, occurs));
        }
    }
}
