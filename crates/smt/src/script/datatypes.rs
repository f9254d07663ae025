//! Reads data type declarations, in SMT-LIB 2.6's form and in the older one that RADA uses.
//!
//! A data type with no finite value is refused, so every sort in the theory is inhabited.

use super::scope::{Checked, Role, Scope, Symbol, counted};
use super::sorts::{names, split_par};
use crate::logic::{Constructor, Field, Name, Sort, SortKind};
use crate::sexp::Sexp;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::source::Span;
use rustc_hash::FxHashSet;

struct Declaration<'a> {
    name: &'a Sexp,
    parameters: Vec<Name>,
    constructors: &'a [Sexp],
}

impl<'a> Declaration<'a> {
    fn new(name: &'a Sexp, body: &'a Sexp) -> Checked<Self> {
        let (parameters, constructors) = split_par(body)?;
        Ok(Declaration {
            name,
            parameters,
            constructors: constructors.expect_list("a list of constructors")?,
        })
    }
}

/// Whether `declare-datatypes` starts with sort parameters, not with names and arities.
pub fn is_old_form(heads: &Sexp) -> bool {
    heads
        .list()
        .is_some_and(|heads| heads.iter().all(|head| head.symbol().is_some()))
}

impl Scope {
    pub fn declare_datatype(&mut self, name: &Sexp, body: &Sexp) -> Checked<()> {
        self.declare_group(&[Declaration::new(name, body)?], false)
    }

    pub fn declare_datatypes(&mut self, heads: &Sexp, bodies: &Sexp) -> Checked<()> {
        let body_list = bodies.expect_list("a list of data types")?;
        let mut group = Vec::new();
        if is_old_form(heads) {
            for body in body_list {
                let parts = body.list().and_then(<[Sexp]>::split_first);
                let (name, constructors) =
                    parts.ok_or_else(|| body.expected("`(name constructor …)`"))?;
                group.push(Declaration {
                    name,
                    parameters: names(heads)?,
                    constructors,
                });
            }
            return self.declare_group(&group, true);
        }
        let heads = heads.expect_list("a list of `(name arity)`")?;
        if heads.len() != body_list.len() {
            return Err(bodies.expected(&format!(
                "the constructors of {}",
                counted(heads.len(), "data type")
            )));
        }
        for (head, body) in heads.iter().zip(body_list) {
            let Some([name, arity]) = head.list() else {
                return Err(head.expected("`(name arity)`"));
            };
            let declaration = Declaration::new(name, body)?;
            let arity = arity.expect_count()? as usize;
            if arity != declaration.parameters.len() {
                return Err(body.expected(&format!(
                    "a data type with {}",
                    counted(arity, "sort parameter")
                )));
            }
            group.push(declaration);
        }
        self.declare_group(&group, false)
    }

    fn declare_group(&mut self, group: &[Declaration], is_old_form: bool) -> Checked<()> {
        let mut members = Vec::new();
        for declaration in group {
            let sort = self.declare_sort(declaration.name, declaration.parameters.len(), true)?;
            members.push((declaration.name.expect_symbol("a name")?.clone(), sort));
        }
        for (declaration, &(_, sort)) in group.iter().zip(&members) {
            let mut bindings = self.generic_bindings(&declaration.parameters);
            if is_old_form {
                // There a type's bare name stands for it at the group's parameters.
                bindings.extend_from_slice(&members);
            }
            self.declare_constructors(declaration, sort, &bindings)?;
        }
        for (declaration, (name, template)) in group.iter().zip(members) {
            let span = declaration.name.span;
            let sample = self.instantiate(
                template,
                &vec![Sort::BOOL; declaration.parameters.len()],
                span,
            )?;
            self.realise(sample, span)?;
            if !self.theory.base_constructors(sample).contains_key(&sample) {
                let error =
                    Diagnostic::error(format!("the data type `{name}` has no finite value"));
                return Err(error
                    .at(span, "")
                    .help("give it a constructor that does not lead back to it"));
            }
        }
        Ok(())
    }

    fn declare_constructors(
        &mut self,
        declaration: &Declaration,
        sort: Sort,
        bindings: &[(Name, Sort)],
    ) -> Checked<()> {
        let symbol = |name: &Sexp, arguments, result, role| {
            let (span, name) = (name.span, name.expect_symbol("a name")?.clone());
            Ok(Symbol {
                name,
                span,
                sort_parameters: declaration.parameters.clone(),
                arguments,
                result,
                role,
            })
        };
        let mut template = Vec::new();
        for (position, constructor) in declaration.constructors.iter().enumerate() {
            let (name, fields) = constructor
                .list()
                .and_then(<[Sexp]>::split_first)
                .unwrap_or((constructor, &[]));
            let (mut selectors, mut field_sorts) = (Vec::new(), Vec::new());
            for (index, field) in fields.iter().enumerate() {
                let Some([selector, field_sort]) = field.list() else {
                    return Err(field.expected("`(selector sort)`"));
                };
                let field_sort = self.sort(field_sort, bindings)?;
                field_sorts.push(field_sort);
                selectors.push(self.add_symbol(symbol(
                    selector,
                    vec![sort],
                    field_sort,
                    Role::Selector(position, index),
                )?)?);
            }
            template.push((
                self.add_symbol(symbol(
                    name,
                    field_sorts,
                    sort,
                    Role::Constructor(position),
                )?)?,
                selectors,
            ));
        }
        if let SortKind::Data(family) = self.theory.kind(sort) {
            self.data_templates.insert(family, template);
        }
        Ok(())
    }

    /// Gives constructors to the data types within a sort that has no parameters: to all or none.
    pub fn realise(&mut self, root: Sort, span: Span) -> Checked<Sort> {
        let mut pending = vec![root];
        let mut seen = FxHashSet::default();
        let mut ready = Vec::new();
        while let Some(sort) = pending.pop() {
            if !self.theory.constructors(sort).is_empty() || !seen.insert(sort) {
                continue;
            }
            self.check_instance_count(seen.len(), span)?;
            pending.extend(self.theory.sort_arguments(sort).iter());
            let constructors = self.constructors_at(sort, span)?;
            pending.extend(
                constructors
                    .iter()
                    .flat_map(|constructor| &constructor.fields)
                    .map(|field| field.sort),
            );
            ready.push((sort, constructors));
        }
        for (sort, constructors) in ready {
            self.theory.set_constructors(sort, constructors);
        }
        Ok(root)
    }

    fn constructors_at(&mut self, sort: Sort, span: Span) -> Checked<Vec<Constructor>> {
        let SortKind::Data(family) = self.theory.kind(sort) else {
            return Ok(Vec::new());
        };
        let arguments = self.theory.sort_arguments(sort);
        let mut constructors = Vec::new();
        for (constructor, selectors) in self
            .data_templates
            .get(&family)
            .cloned()
            .unwrap_or_default()
        {
            let mut occurs = vec![false; arguments.len()];
            let mut fields = Vec::new();
            for selector in selectors {
                let selector = self.symbol(selector);
                self.mark_parameters(selector.result, &mut occurs);
                fields.push(Field {
                    name: selector.name.clone(),
                    sort: self.instantiate(selector.result, &arguments, span)?,
                });
            }
            let name = self.symbol(constructor).name.clone();
            constructors.push(Constructor {
                name,
                sort,
                fields,
                is_ambiguous: occurs.contains(&false),
            });
        }
        Ok(constructors)
    }

    pub fn check_instance_count(&self, count: usize, span: Span) -> Checked<()> {
        let limit = self.limits.specialisations;
        if count > limit {
            let error = Diagnostic::limit(format!(
                "the script needs more than {limit} instances of its declarations"
            ));
            return Err(error
                .at(span, "")
                .help("raise the limit with `--max-specialisations`"));
        }
        Ok(())
    }
}
