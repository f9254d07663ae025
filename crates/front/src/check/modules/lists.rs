//! Import and export lists: which of a module's names they select.

use super::scope::{Lookup, Names, Scope, TypeName, Value};
use crate::check::Checker;
use crate::check::suggest::{Namespace, ambiguous_name, did_you_mean};
use crate::check::unsupported::{Feature, is_ignored_class};
use crate::diagnostic::Diagnostic;
use crate::syntax::Name;
use crate::syntax::ast::{self, Entity, Export, Members, Selection};
use std::sync::Arc;

impl Checker {
    /// The constructors and fields of a type, or the methods of a class.
    fn members(&self, owner: TypeName) -> Vec<(Name, Value)> {
        let mut members = Vec::new();
        match owner {
            TypeName::Synonym(_) => {}
            TypeName::Class(class) => {
                let methods = &self.class(class).methods;
                members.extend(
                    methods
                        .iter()
                        .map(|&(name, method)| (name, Value::Global(method))),
                );
            }
            TypeName::Data(data) => {
                for &id in &self.program.data_types[data].constructors {
                    let constructor = &self.program.constructors[id];
                    members.push((Name::new(&constructor.name), Value::Constructor(id)));
                    for label in constructor
                        .fields
                        .iter()
                        .filter_map(|field| field.label.as_ref())
                    {
                        let label = Name::new(label);
                        let selector = self.selectors.get(&(data, label));
                        members.extend(selector.map(|&selector| (label, Value::Global(selector))));
                    }
                }
            }
        }
        members
    }

    /// Adds `T`, `T(..)` or `T(A, b)` to `selected`, as far as `tables` have the members.
    fn select_type(
        &mut self,
        (name, owner): (Name, TypeName),
        wanted: &Members,
        tables: &[&Names],
        selected: &mut Names,
    ) {
        selected.types.insert(name, owner);
        let mut members = self.members(owner);
        members.retain(|(member, value)| {
            tables
                .iter()
                .any(|names| names.values.get(member) == Some(value))
        });
        let Members::Listed(listed) = wanted else {
            return selected.values.extend(members);
        };
        for item in listed {
            if let Some(&(member, value)) = members.iter().find(|(member, _)| *member == item.name)
            {
                selected.values.insert(member, value);
            } else if Feature::of(&item.name).is_none() {
                let label = did_you_mean(
                    &item.name,
                    members.iter().map(|(member, _)| member.as_str()),
                    "",
                );
                let message = format!(
                    "`{name}` has no constructor, field or method `{}`",
                    item.name
                );
                self.report(Diagnostic::error(message).at(item.span, label));
            }
        }
    }

    pub(super) fn imported_names(
        &mut self,
        import: &ast::Import,
        exported: Arc<Names>,
    ) -> Arc<Names> {
        match &import.selection {
            Selection::All => exported,
            Selection::Only(entities) => {
                let mut selected = Names::default();
                for entity in entities {
                    self.import_entity(import.module.name, entity, &exported, &mut selected);
                }
                Arc::new(selected)
            }
            Selection::Hiding(entities) => {
                let mut rest = Names::clone(&exported);
                for entity in entities {
                    self.hide_entity(entity, &mut rest);
                }
                Arc::new(rest)
            }
        }
    }

    fn hide_entity(&self, entity: &Entity, names: &mut Names) {
        let hidden = match entity {
            Entity::Value(name) => vec![name.name],
            Entity::Type(name, members) => match (names.types.remove(&name.name), members) {
                (Some(owner), Members::All) => {
                    self.members(owner).iter().map(|&(name, _)| name).collect()
                }
                (_, Members::Listed(listed)) if !listed.is_empty() => {
                    listed.iter().map(|member| member.name).collect()
                }
                _ => vec![name.name],
            },
        };
        for name in hidden {
            names.values.remove(&name);
        }
    }

    fn import_entity(
        &mut self,
        module: Name,
        entity: &Entity,
        exported: &Names,
        selected: &mut Names,
    ) {
        let (name, candidates): (_, Vec<&Name>) = match entity {
            Entity::Value(name) => match exported.values.get(&name.name) {
                Some(&value) => {
                    selected.values.insert(name.name, value);
                    return;
                }
                None => (name, exported.values.keys().collect()),
            },
            Entity::Type(name, members) => match exported.types.get(&name.name) {
                Some(&owner) => {
                    return self.select_type((name.name, owner), members, &[exported], selected);
                }
                None => (name, exported.types.keys().collect()),
            },
        };
        // Such a name is refused where it is used, which may be only in an ignored `main`.
        if Feature::of(&name.name).is_some() || is_ignored_class(&name.name) {
            return;
        }
        let label = match exported.values.get(&name.name) {
            Some(&Value::Constructor(id)) => {
                let owner = &self.program.data_types[self.program.constructors[id].data_type].name;
                format!("import a constructor with its type, as `{owner}({name})`")
            }
            _ => did_you_mean(
                &name.name,
                candidates.iter().map(|each| each.as_str()),
                "not found",
            ),
        };
        self.report(
            Diagnostic::error(format!("`{module}` does not export `{name}`")).at(name.span, label),
        );
    }

    pub(super) fn exported_names(&mut self, module: &ast::Module, scope: &Scope) -> Names {
        let Some(exports) = &module.exports else {
            return scope.own.clone();
        };
        let mut selected = Names::default();
        for export in exports {
            match export {
                Export::Module(alias) => self.export_module(*alias, scope, &mut selected),
                Export::Entity(Entity::Value(name)) => {
                    let lookup = scope.value(name.qualifier, name.name);
                    if let Some(value) = self.found(lookup, scope, name, Namespace::Value) {
                        selected.values.insert(name.name, value);
                    }
                }
                Export::Entity(Entity::Type(name, members)) => {
                    let lookup = scope.type_name(name.qualifier, name.name);
                    if let Some(owner) = self.found(lookup, scope, name, Namespace::Type) {
                        let mut tables = vec![&scope.own];
                        tables.extend(scope.imports.iter().map(|import| &*import.names));
                        self.select_type((name.name, owner), members, &tables, &mut selected);
                    }
                }
            }
        }
        selected
    }

    fn export_module(&mut self, alias: ast::Ident, scope: &Scope, selected: &mut Names) {
        if scope.visible(Some(alias.name)).next().is_none() {
            let message = format!("`{}` is exported but not imported", alias.name);
            return self.report(Diagnostic::error(message).at(alias.span, ""));
        }
        let imports = scope
            .imports
            .iter()
            .filter(|import| import.alias == alias.name && !import.is_qualified);
        let own = (alias.name == scope.name).then_some(&scope.own);
        for names in imports.map(|import| &*import.names).chain(own) {
            selected.values.extend(&names.values);
            selected.types.extend(&names.types);
        }
    }

    /// What a lookup found. If it found nothing, or too much, that is reported.
    pub(in crate::check) fn found<T>(
        &mut self,
        lookup: Lookup<T>,
        scope: &Scope,
        name: &ast::QualifiedName,
        namespace: Namespace,
    ) -> Option<T> {
        let error = match lookup {
            Lookup::Found(meaning) => return Some(meaning),
            Lookup::Ambiguous(modules) => ambiguous_name(name, modules),
            Lookup::Missing => self.not_in_scope(scope, name, namespace, &[]),
        };
        self.report(error);
        None
    }
}
