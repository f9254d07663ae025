//! What to say about a name that is not in scope: a close spelling, or the import that has it.

use super::modules::Names;
use super::unsupported::Feature;
use super::*;
use crate::library;
use crate::spelling::nearest;

/// A label that proposes the closest candidate, or else says `otherwise`.
pub fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    match nearest(name, candidates) {
        Some(closest) => format!("did you mean `{closest}`?"),
        None => otherwise.to_owned(),
    }
}

/// `+` as `(+)`, and any other name as it is.
pub fn standing_alone(name: &str) -> String {
    match Name::new(name).is_operator() {
        true => format!("({name})"),
        false => name.to_owned(),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Namespace {
    Value,
    Type,
    Class,
}

impl Namespace {
    fn has(self, names: &Names, name: Name) -> bool {
        match self {
            Namespace::Value => names.values.contains_key(&name),
            Namespace::Type | Namespace::Class => names.types.contains_key(&name),
        }
    }

    fn describe(self, name: &ast::QualifiedName) -> String {
        match self {
            Namespace::Value if name.name.is_constructor() => format!("the constructor `{name}`"),
            Namespace::Value => format!("`{name}`"),
            Namespace::Type => format!("the type `{name}`"),
            Namespace::Class => format!("the class `{name}`"),
        }
    }
}

impl Checker {
    /// The error for a failed lookup. `locals` are the variables in scope at that place.
    pub(super) fn not_in_scope(
        &mut self,
        scope: &Scope,
        name: &ast::QualifiedName,
        namespace: Namespace,
        locals: &[Name],
    ) -> Diagnostic {
        const UNDEFINED: &str = "not defined";
        let error = Diagnostic::error(format!("{} is not in scope", namespace.describe(name)));
        // A suggestion costs a pass over all names, and so late an error is seldom shown.
        if self.errors.len() > 4 * infer::MOST_ERRORS {
            return error.at(name.span, UNDEFINED);
        }
        let import = self.import_hint(scope, name, namespace);
        if let (Some(feature), None) = (Feature::of(&name.name), &import) {
            return feature.refusal(&name.name, name.span);
        }
        // Where an import would help, only the user's own names compete with it.
        let tables =
            scope
                .visible(name.qualifier)
                .take(if import.is_some() { 1 } else { usize::MAX });
        let mut candidates = locals.to_vec();
        for names in tables {
            match namespace {
                Namespace::Value => candidates.extend(names.values.keys()),
                Namespace::Type | Namespace::Class => candidates.extend(names.types.keys()),
            }
        }
        let sort = |name: Name| (name.is_operator(), name.is_constructor());
        candidates.retain(|&candidate| {
            sort(candidate) == sort(name.name) || candidate.eq_ignore_ascii_case(&name.name)
        });
        let label = did_you_mean(
            &name.name,
            candidates.iter().map(|each| each.as_str()),
            if import.is_some() {
                "not imported"
            } else {
                UNDEFINED
            },
        );
        let mut error = error.at(name.span, &label);
        if import.is_none() {
            let lacking = scope
                .missing_imports
                .iter()
                .filter(|import| match &import.selection {
                    _ if import.is_qualified || name.qualifier.is_some() => {
                        name.qualifier == Some(import.alias.unwrap_or(import.module).name)
                    }
                    ast::Selection::Only(entities) => entities.iter().any(|entity| match entity {
                        ast::Entity::Value(listed) | ast::Entity::Type(listed, _) => {
                            listed.name == name.name
                        }
                    }),
                    _ => label == UNDEFINED,
                });
            for import in lacking {
                error = error.at(import.module.span, "Pleach does not have this module");
            }
        }
        error.help.extend(import);
        error
    }

    fn import_hint(
        &mut self,
        scope: &Scope,
        name: &ast::QualifiedName,
        namespace: Namespace,
    ) -> Option<String> {
        let imported = scope
            .imports
            .iter()
            .find(|import| namespace.has(&import.names, name.name));
        let is_known_qualifier = scope.visible(name.qualifier).next().is_some();
        if let (Some(import), None) = (imported, name.qualifier) {
            return Some(format!("write `{}.{}`", import.alias, name.name));
        }
        let mut user_modules = self.user_modules.iter();
        if let Some((module, exports)) =
            user_modules.find(|(module, _)| namespace.has(&module.own, name.name))
        {
            return Some(match namespace.has(exports, name.name) {
                true => format!("`{}` has it: import it from there", module.name),
                false => format!("`{}` has it, but does not export it", module.name),
            });
        }
        if name.qualifier.is_some() && is_known_qualifier {
            return None;
        }
        let mut modules: Vec<&str> = library::MODULES.to_vec();
        modules.retain(|module| !module.starts_with("Pleach."));
        modules.sort_by_key(|module| {
            let is_container = ["Data.Map", "Data.Set", "Data.Int"]
                .iter()
                .any(|start| module.starts_with(start));
            let initial = module
                .rsplit('.')
                .next()
                .and_then(|last| last.chars().next());
            let fits = name
                .qualifier
                .is_some_and(|qualifier| qualifier.chars().next() == initial);
            let rank = ["Prelude", "Pleach", "Data.List"]
                .iter()
                .position(|first| first == module);
            (
                !fits,
                fits != is_container,
                module.starts_with("CO4"),
                rank.unwrap_or(usize::MAX),
                module.len(),
            )
        });
        let module = modules
            .into_iter()
            .find(|module| namespace.has(&self.required_module(module), name.name))?;
        Some(match name.qualifier {
            Some(qualifier) if qualifier == module => format!("add `import qualified {module}`"),
            Some(qualifier) => format!("add `import qualified {module} as {qualifier}`"),
            None if namespace == Namespace::Value && name.name.is_constructor() => {
                format!("add `import {module}`")
            }
            None => format!("add `import {module} ({})`", standing_alone(&name.name)),
        })
    }
}

pub fn ambiguous_name(name: &ast::QualifiedName, modules: [Name; 2]) -> Diagnostic {
    let [first, second] = modules;
    let listed = standing_alone(&name.name);
    Diagnostic::error(format!("`{name}` is ambiguous"))
        .at(name.span, format!("both `{first}` and `{second}` have one"))
        .help(format!(
            "import one of them `qualified`, or write `import {second} hiding ({listed})`"
        ))
}
