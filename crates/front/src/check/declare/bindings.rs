//! Sorts a block of declarations into bindings, and gives each variable its signature.

use crate::check::suggest::did_you_mean;
use crate::check::*;
use crate::syntax::ast::{ChainItem, Declaration, PatternKind};

pub struct Bindings {
    pub items: Vec<Item>,
    pub fixities: Vec<(ast::Ident, Fixity)>,
}

/// A function, which binds one variable, or a pattern binding.
#[derive(Clone)]
pub struct Item {
    /// A `Function` or a `Pattern`.
    pub declaration: Declaration,
    pub variables: Vec<Variable>,
}

#[derive(Clone)]
pub struct Variable {
    pub name: ast::Ident,
    pub signature: Option<Arc<ast::Signature>>,
}

impl Item {
    /// The function and its written type, if this is a function with a signature.
    pub fn declared_function(&self) -> Option<(&Arc<ast::Function>, &ast::Type)> {
        match &self.declaration {
            Declaration::Function(function) => {
                Some((function, &self.variables[0].signature.as_ref()?.ty))
            }
            _ => None,
        }
    }
}

impl Checker {
    pub(in crate::check) fn collect_bindings(
        &mut self,
        declarations: &[Declaration],
        scope: &Scope,
    ) -> Bindings {
        let mut signatures: FxHashMap<Name, (Span, &Arc<ast::Signature>)> = FxHashMap::default();
        let mut fixities = Vec::new();
        for declaration in declarations {
            match declaration {
                Declaration::Signature(signature) => {
                    for name in &signature.names {
                        if let Some((first, _)) =
                            signatures.insert(name.name, (name.span, signature))
                        {
                            self.report(
                                Diagnostic::error(format!("`{}` has two signatures", name.name))
                                    .at(name.span, "the second")
                                    .at(first, "the first"),
                            );
                        }
                    }
                }
                Declaration::Fixity(declared) => {
                    fixities.extend(
                        declared
                            .operators
                            .iter()
                            .map(|&operator| (operator, declared.fixity)),
                    );
                }
                _ => {}
            }
        }
        let mut items = Vec::new();
        for declaration in declarations {
            let names = match declaration {
                Declaration::Function(function) => vec![function.name],
                Declaration::Pattern(binding) => self.pattern_variables(&binding.pattern, scope),
                _ => continue,
            };
            let variable = |name: ast::Ident| Variable {
                name,
                signature: signatures
                    .remove(&name.name)
                    .map(|(_, signature)| signature.clone()),
            };
            items.push(Item {
                declaration: declaration.clone(),
                variables: names.into_iter().map(variable).collect(),
            });
        }
        for (name, (span, _)) in signatures.into_iter().take(infer::MOST_ERRORS) {
            let variables = items.iter().flat_map(|item| &item.variables);
            let bare = variables.filter(|variable| variable.signature.is_none());
            let label = did_you_mean(&name, bare.map(|variable| variable.name.name.as_str()), "");
            self.report(
                Diagnostic::error(format!("`{name}` has a signature but no definition"))
                    .at(span, label),
            );
        }
        Bindings { items, fixities }
    }

    fn pattern_variables(&self, pattern: &ast::Pattern, scope: &Scope) -> Vec<ast::Ident> {
        let mut variables = Vec::new();
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match &pattern.kind {
                PatternKind::Wildcard | PatternKind::Literal(_) => {}
                PatternKind::Variable(name) => variables.push(*name),
                PatternKind::As(name, inner) => {
                    variables.push(*name);
                    pending.push(inner);
                }
                PatternKind::Lazy(inner)
                | PatternKind::Bang(inner)
                | PatternKind::Typed(inner, _) => pending.push(inner),
                PatternKind::Constructor(_, parts)
                | PatternKind::Tuple(parts)
                | PatternKind::List(parts) => {
                    pending.extend(parts.iter().rev());
                }
                PatternKind::Chain(items) => {
                    pending.extend(items.iter().rev().filter_map(|item| match item {
                        ChainItem::Operand(operand) => Some(operand),
                        _ => None,
                    }))
                }
                PatternKind::Record(name, record) => {
                    pending.extend(record.fields.iter().rev().map(|(_, field)| field));
                    let constructor = scope.value(name.qualifier, name.name);
                    if let (Some(span), Lookup::Found(Value::Constructor(id))) =
                        (record.wildcard, constructor)
                    {
                        let labels = self.program.constructors[id].fields.iter();
                        let labels = labels
                            .filter_map(|field| field.label.as_deref())
                            .map(Name::new);
                        let rest = labels.filter(|&label| {
                            record.fields.iter().all(|(field, _)| field.name != label)
                        });
                        variables.extend(rest.map(|name| ast::Ident { name, span }));
                    }
                }
            }
        }
        variables
    }
}
