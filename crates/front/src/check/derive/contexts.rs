//! The contexts of derived instances: the least under which every field is in the class.
//!
//! As in GHC, an inferred context constrains only plain type variables.

use super::shape::Shape;
use crate::check::components::components;
use crate::check::instances::{Constraints, Instance, Methods};
use crate::check::*;

impl Checker {
    /// The types that must be in the class for the derived methods to make sense.
    fn prerequisites(&mut self, instance: &Instance) -> Vec<Type> {
        let Some((data, arguments)) = self.program.types.as_data(instance.ty) else {
            return Vec::new();
        };
        let params = self.program.data_types[data].params.clone();
        let mut needed = Vec::new();
        match (&instance.methods, params.get(arguments.len())) {
            (Methods::Wrapped(_), _) => needed.extend(self.wrapped_type(instance, data)),
            (Methods::Stock(_), None) => needed.extend(self.field_types(data)),
            (Methods::Stock(_), Some(&last)) => {
                let shapes = self
                    .field_types(data)
                    .filter_map(|field| self.shape(field, last));
                shapes.for_each(|shape: Shape| shape.containers(&mut needed));
            }
            _ => {}
        }
        needed
            .into_iter()
            .map(|ty| self.substitute(ty, &params, &arguments))
            .collect()
    }

    /// Finds the least contexts, which depend on each other where the types do.
    pub(in crate::check) fn infer_derived_contexts(&mut self, instances: &[InstanceId]) {
        let mut positions: FxHashMap<Type, usize> = FxHashMap::default();
        let mut by_type: Vec<Vec<InstanceId>> = Vec::new();
        for &id in instances
            .iter()
            .filter(|&&id| !self.instances[id].params.is_empty())
        {
            let position = *positions
                .entry(self.head_of(self.instances[id].ty))
                .or_insert(by_type.len());
            by_type.resize(by_type.len().max(position + 1), Vec::new());
            by_type[position].push(id);
        }
        let mentioned = |instances: &Vec<InstanceId>| -> Vec<usize> {
            let data = self.program.types.as_data(self.instances[instances[0]].ty);
            let fields = data
                .into_iter()
                .flat_map(|(data, _)| self.field_types(data));
            let parts = fields.flat_map(|field| self.parts_of(field));
            parts
                .filter_map(|part| positions.get(&part).copied())
                .collect()
        };
        let graph: Vec<_> = by_type.iter().map(mentioned).collect();
        for component in components(&graph) {
            let mut has_grown = true;
            while has_grown {
                has_grown = false;
                for &id in component.iter().flat_map(|&position| &by_type[position]) {
                    has_grown |= self.grow_context(id);
                }
            }
        }
    }

    fn grow_context(&mut self, id: InstanceId) -> bool {
        let instance = self.instances[id].clone();
        let given: Constraints = instance.context.iter().copied().collect();
        let mut needed: Vec<_> = self
            .prerequisites(&instance)
            .into_iter()
            .map(|ty| (instance.class, ty))
            .collect();
        needed.extend(
            self.class(instance.class)
                .superclasses
                .iter()
                .map(|&class| (class, instance.ty)),
        );
        let mut seen = Constraints::default();
        for constraint in needed {
            for residue in self.reduce(constraint, &given, &mut seen, &|_| false) {
                if matches!(self.program.types.kind(residue.ty), TypeKind::Var(_)) {
                    self.instances
                        .context_mut(id)
                        .push((residue.class, residue.ty));
                }
            }
        }
        self.instances[id].context.len() > instance.context.len()
    }

    /// Reports a field whose type lacks the class that is being derived.
    pub(in crate::check) fn check_derived(&mut self, id: InstanceId) {
        let instance = self.instances[id].clone();
        for field in self.prerequisites(&instance) {
            let Some((class, ty)) = self.unmet(&instance.context, instance.class, field) else {
                continue;
            };
            let advice = match self.program.types.as_data(ty) {
                Some((data, _)) if !self.is_library(self.program.data_types[data].span) => {
                    self.instance_advice(class, ty)
                }
                _ => "write the instance by hand".to_owned(),
            };
            let shown = self.show_constraint(instance.class, instance.ty);
            let label = format!(
                "a field needs `{}`, and there is no such instance",
                self.show_constraint(class, ty)
            );
            return self.report(
                Diagnostic::error(format!("cannot derive `{shown}`"))
                    .at(instance.span, label)
                    .help(advice),
            );
        }
    }
}
