//! Instance declarations and `deriving` clauses.
//!
//! All of a module's instances exist before any is checked, since each may need any other.

use super::Unchecked;
use super::classes::signatures_in;
use crate::check::instances::{Instance, Methods};
use crate::check::unsupported::is_ignored_class;
use crate::check::*;
use crate::syntax::ast::Declaration;

fn is_ignored(class: &ast::QualifiedName, scope: &Scope) -> bool {
    matches!(
        scope.type_name(class.qualifier, class.name),
        Lookup::Missing
    ) && is_ignored_class(&class.name)
}

impl Checker {
    pub(super) fn declare_instances(
        &mut self,
        declarations: &[Declaration],
        data_types: &[(DataTypeId, &ast::DataDeclaration)],
        scope: &Arc<Scope>,
        unchecked: &mut Unchecked,
    ) {
        let mut from_clauses = Vec::new();
        for &(data, declaration) in data_types {
            for derived in declaration
                .deriving
                .iter()
                .filter(|derived| !is_ignored(&derived.class, scope))
            {
                from_clauses.extend(self.derive_from_clause(data, derived, scope));
            }
        }
        let mut declared = Vec::new();
        for declaration in declarations {
            declared.extend(match declaration {
                Declaration::Instance(instance) => self.declare_written_instance(instance, scope),
                Declaration::Deriving(deriving) => self.declare_standalone(deriving, scope),
                _ => None,
            });
        }
        self.infer_derived_contexts(&from_clauses);
        for id in from_clauses.into_iter().chain(declared) {
            if !self.is_library(self.instances[id].span) {
                self.check_instance(id, unchecked);
            }
        }
    }

    /// An instance without methods.
    fn instance_head(&mut self, head: &ast::InstanceHead, scope: &Scope) -> Option<Instance> {
        if is_ignored(&head.class, scope) {
            return None;
        }
        let earlier_errors = self.errors.len();
        let class = self.class_named(&head.class, scope)?;
        let params = self.parameters(&Self::free_variables(&head.ty, &[]));
        let variables = self.in_scope(&params);
        let instance = Instance {
            class,
            span: head.span,
            ty: self.written_type(&head.ty, scope, &variables),
            context: self.context(&head.context, scope, &variables),
            params,
            methods: Methods::Defaults,
        };
        if self.errors.len() == earlier_errors && !self.is_library(head.span) {
            self.check_instance_kinds(head, class, scope);
        }
        (self.errors.len() == earlier_errors).then_some(instance)
    }

    fn declare_written_instance(
        &mut self,
        declaration: &ast::InstanceDeclaration,
        scope: &Arc<Scope>,
    ) -> Option<InstanceId> {
        let mut instance = self.instance_head(&declaration.head, scope)?;
        instance.methods = Methods::Written {
            scope: scope.clone(),
            functions: self.method_definitions(instance.class, &declaration.body),
            signatures: signatures_in(&declaration.body).cloned().collect(),
        };
        self.add_instance(instance)
    }

    fn declare_standalone(
        &mut self,
        deriving: &ast::StandaloneDeriving,
        scope: &Scope,
    ) -> Option<InstanceId> {
        let mut instance = self.instance_head(&deriving.head, scope)?;
        instance.methods = self.derived_methods(&instance, deriving.strategy)?;
        self.add_instance(instance)
    }

    fn check_instance(&mut self, id: InstanceId, unchecked: &mut Unchecked) {
        let instance = self.instances[id].clone();
        let info = self.class(instance.class).clone();
        for &superclass in &info.superclasses {
            if let Some((class, ty)) = self.unmet(&instance.context, superclass, instance.ty) {
                let (name, needed) = (
                    &self.program.classes[instance.class].name,
                    &self.program.classes[superclass].name,
                );
                let error = Diagnostic::error(format!(
                    "there is no instance `{}`",
                    self.show_constraint(class, ty)
                ))
                .at(
                    instance.span,
                    format!("every `{name}` must also be `{needed}`"),
                );
                self.report(error.help(self.instance_advice(class, ty)));
            }
        }
        let Methods::Written { functions, .. } = &instance.methods else {
            return self.check_derived(id);
        };
        let mut missing = Vec::new();
        for &(name, method) in &info.methods {
            if functions.iter().any(|(defined, _)| *defined == method) {
                unchecked.written.push(self.instance_method(id, method).0);
            } else if !info.defaults.contains_key(&method) {
                missing.push(format!("`{name}`"));
            }
        }
        if !missing.is_empty() {
            let shown = self.show_constraint(instance.class, instance.ty);
            self.warnings.push(
                Diagnostic::warning(format!(
                    "the instance `{shown}` does not define {}",
                    missing.join(", ")
                ))
                .at(instance.span, "a missing method is undefined"),
            );
        }
    }
}
