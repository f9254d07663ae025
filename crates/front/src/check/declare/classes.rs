//! Class declarations: superclasses, methods and their defaults.

use super::{Collector, Unchecked};
use crate::check::components::components;
use crate::check::modules::TypeName;
use crate::check::suggest::did_you_mean;
use crate::check::*;
use crate::syntax::ast::Declaration;

#[derive(Clone, Default)]
pub struct ClassInfo {
    pub superclasses: Vec<ClassId>,
    pub methods: Vec<(Name, GlobalId)>,
    /// By method. A default has the method's own scheme.
    pub defaults: FxHashMap<GlobalId, GlobalId>,
}

pub fn signatures_in(body: &[Declaration]) -> impl Iterator<Item = &Arc<ast::Signature>> {
    body.iter().filter_map(|member| match member {
        Declaration::Signature(signature) => Some(signature),
        _ => None,
    })
}

fn signatures(class: &ast::ClassDeclaration) -> impl Iterator<Item = (ast::Ident, &ast::Type)> {
    signatures_in(&class.body)
        .flat_map(|signature| signature.names.iter().map(|&name| (name, &signature.ty)))
}

impl Checker {
    pub(in crate::check) fn class(&self, class: ClassId) -> &Arc<ClassInfo> {
        &self.classes[class.0 as usize]
    }

    fn class_mut(&mut self, class: ClassId) -> &mut ClassInfo {
        Arc::make_mut(&mut self.classes[class.0 as usize])
    }

    /// A class and all that it implies.
    pub(in crate::check) fn with_superclasses(&self, class: ClassId) -> Vec<ClassId> {
        let mut implied = vec![class];
        let mut next = 0;
        while let Some(&class) = implied.get(next) {
            for superclass in &self.class(class).superclasses {
                if !implied.contains(superclass) {
                    implied.push(*superclass);
                }
            }
            next += 1;
        }
        implied
    }

    pub(super) fn name_class(
        &mut self,
        class: &ast::ClassDeclaration,
        collector: &mut Collector,
    ) -> ClassId {
        let id = ClassId(self.program.classes.len() as u32);
        self.program.classes.push(Class {
            name: class.name.name.into(),
            span: class.name.span,
        });
        self.name_type(class.name, TypeName::Class(id), collector);
        let mut info = ClassInfo::default();
        for (name, _) in signatures(class) {
            let method = self.name_global(name, collector);
            self.program.globals[method].kind = GlobalKind::Method(id);
            info.methods.push((name.name, method));
        }
        self.classes.push(Arc::new(info));
        id
    }

    pub(super) fn declare_class(
        &mut self,
        id: ClassId,
        class: &ast::ClassDeclaration,
        scope: &Arc<Scope>,
        unchecked: &mut Unchecked,
    ) {
        let param = self.named_variable(class.param.name);
        let variables = self.in_scope(&[param]);
        let subject = variables[0].1;
        for written in &class.superclasses {
            for (superclass, ty) in self.context(std::slice::from_ref(written), scope, &variables) {
                if ty == subject {
                    self.class_mut(id).superclasses.push(superclass);
                } else if ty != self.error_type {
                    let label = format!("expected `{}`", class.param.name);
                    self.report(
                        Diagnostic::error("a superclass must apply to the class's own variable")
                            .at(written.ty.span, label),
                    );
                }
            }
        }
        let mut scoped = FxHashMap::default();
        for (index, (name, ty)) in signatures(class).enumerate() {
            let earlier_errors = self.errors.len();
            let mut signature = self.signature(ty, scope, &variables);
            if self.errors.len() == earlier_errors
                && !self.variables_of(signature.scheme.ty).contains(&param)
            {
                self.report(
                    Diagnostic::error(format!(
                        "the type of `{}` does not mention `{}`",
                        name.name, class.param.name
                    ))
                    .at(
                        ty.span,
                        "no use of the method could say which instance it means",
                    ),
                );
            }
            signature.scheme.params.insert(0, param);
            signature.scheme.constraints.insert(0, (id, subject));
            let method = self.class(id).methods[index].1;
            self.program.globals[method].scheme = signature.scheme;
            scoped.insert(method, signature.scoped);
        }
        for (method, function) in self.method_definitions(id, &class.body) {
            let scheme = self.program.globals[method].scheme.clone();
            let default = self.add_global(function.name.name.into(), function.name.span, scheme);
            let mut type_variables = scoped.remove(&method).unwrap_or_default();
            if scope.has_extension("ScopedTypeVariables") {
                type_variables.extend(&variables);
            }
            let written = Written {
                scope: scope.clone(),
                function,
                signature: self.program.globals[method].span,
                type_variables,
                restated: None,
            };
            self.definitions
                .insert(default, Definition::Written(written));
            self.class_mut(id).defaults.insert(method, default);
            unchecked.written.push(default);
        }
        for member in &class.body {
            if let Declaration::Fixity(declared) = member {
                for &operator in &declared.operators {
                    self.declare_fixity(operator, declared.fixity, scope);
                }
            }
        }
        self.derive_for_tuples(id);
    }

    /// The functions in the body of a class or an instance, each with the method that it defines.
    pub(super) fn method_definitions(
        &mut self,
        class: ClassId,
        body: &[Declaration],
    ) -> Vec<(GlobalId, Arc<ast::Function>)> {
        let info = self.class(class).clone();
        let mut defined: Vec<(GlobalId, Arc<ast::Function>)> = Vec::new();
        for member in body {
            let function = match member {
                Declaration::Function(function) => function,
                Declaration::Pattern(binding) => {
                    self.report(
                        Diagnostic::error("a method cannot be defined by a pattern")
                            .at(binding.pattern.span, "expected a method's name"),
                    );
                    continue;
                }
                _ => continue,
            };
            let name = function.name;
            let Some(&(_, method)) = info.methods.iter().find(|(method, _)| *method == name.name)
            else {
                let label = did_you_mean(
                    &name.name,
                    info.methods.iter().map(|(method, _)| method.as_str()),
                    "not a method",
                );
                let class = &self.program.classes[class].name;
                self.report(
                    Diagnostic::error(format!("`{class}` has no method `{}`", name.name))
                        .at(name.span, label),
                );
                continue;
            };
            match defined.iter().find(|(other, _)| *other == method) {
                Some((_, first)) => self.report(defined_twice(name, first.name.span)),
                None => defined.push((method, function.clone())),
            }
        }
        defined
    }

    pub(super) fn refuse_superclass_cycles(
        &mut self,
        classes: &[(ClassId, &ast::ClassDeclaration)],
    ) {
        let Some(&(first, _)) = classes.first() else {
            return;
        };
        let own_superclasses = |&(class, _): &(ClassId, _)| -> Vec<usize> {
            let superclasses = self.class(class).superclasses.iter();
            superclasses
                .filter_map(|each| Some(each.0.checked_sub(first.0)? as usize))
                .collect()
        };
        let graph: Vec<_> = classes.iter().map(own_superclasses).collect();
        for component in components(&graph) {
            if component.len() > 1 || graph[component[0]].contains(&component[0]) {
                let name = classes[component[0]].1.name;
                self.report(
                    Diagnostic::error(format!("`{}` is its own superclass", name.name))
                        .at(name.span, ""),
                );
            }
        }
    }
}
