//! The definitions of an instance's methods. Each becomes a global when it is first asked for.
//!
//! Its type parameters are the instance's, followed by the method's own.

use super::*;

impl Checker {
    /// The definition of a method in an instance, and whether that is the class's default.
    pub(in crate::check) fn instance_method(
        &mut self,
        id: InstanceId,
        method: GlobalId,
    ) -> (GlobalId, bool) {
        if let Some(&global) = self.instances.methods.get(&(id, method)) {
            return (global, false);
        }
        let instance = self.instances[id].clone();
        let Global { name, scheme, .. } = self.program.globals[method].clone();
        let mut span = instance.span;
        let definition = match &instance.methods {
            Methods::Written {
                scope,
                functions,
                signatures,
            } => functions
                .iter()
                .find(|(defined, _)| *defined == method)
                .map(|(_, function)| {
                    span = function.name.span;
                    let is_scoped = scope.has_extension("ScopedTypeVariables");
                    Definition::Written(Written {
                        scope: scope.clone(),
                        function: function.clone(),
                        signature: instance.span,
                        restated: signatures
                            .iter()
                            .find(|each| {
                                each.names
                                    .iter()
                                    .any(|each| each.name == function.name.name)
                            })
                            .cloned(),
                        type_variables: self.in_scope(if is_scoped {
                            &instance.params
                        } else {
                            &[]
                        }),
                    })
                }),
            _ => self
                .derives(&instance, method)
                .then_some(Definition::Derived(id, method)),
        };
        if let (None, Some(&default)) = (
            &definition,
            self.class(instance.class).defaults.get(&method),
        ) {
            return (default, true);
        }
        let (subject, own_params) = scheme.params.split_at(1);
        let mut constraints = instance.context.clone();
        for &(class, ty) in &scheme.constraints[1..] {
            constraints.push((class, self.substitute(ty, subject, &[instance.ty])));
        }
        let ty = self.substitute(scheme.ty, subject, &[instance.ty]);
        let definition = definition.unwrap_or_else(|| {
            let shown = self.show_constraint(instance.class, instance.ty);
            let kind = ExprKind::Fail(
                format!("the instance `{shown}` does not define `{name}`").into(),
                ty,
            );
            Definition::Checked(Arc::new(Expr { span, kind }))
        });
        let params = [&instance.params, own_params].concat();
        let global = self.add_global(
            name,
            span,
            Scheme {
                params,
                constraints,
                ty,
            },
        );
        self.definitions.insert(global, definition);
        self.instances.methods.insert((id, method), global);
        (global, false)
    }

    /// Gives every method of every instance its global.
    pub fn name_all_methods(&mut self) {
        for id in (0..self.instances.all.len()).map(InstanceId) {
            for (_, method) in self.class(self.instances[id].class).methods.clone() {
                self.instance_method(id, method);
            }
        }
    }

    pub fn resolve_method(
        &mut self,
        method: GlobalId,
        arguments: &[Type],
    ) -> Result<(GlobalId, Vec<Type>), Vec<Diagnostic>> {
        let GlobalKind::Method(class) = self.program.globals[method].kind else {
            return Ok((method, arguments.to_vec()));
        };
        let Fit::Yes((id, mut own_arguments)) = self.find_instance(class, arguments[0], &|_| false)
        else {
            let message = format!(
                "there is no instance `{}`",
                self.show_constraint(class, arguments[0])
            );
            return Err(vec![
                Diagnostic::error(message).help(self.instance_advice(class, arguments[0])),
            ]);
        };
        Ok(match self.instance_method(id, method) {
            (default, true) => (default, arguments.to_vec()),
            (global, false) => {
                own_arguments.extend(&arguments[1..]);
                (global, own_arguments)
            }
        })
    }
}
