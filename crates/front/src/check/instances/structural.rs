//! Tells where `Eq` and `Ord` compare by structure, so that a back end may use its primitives.
//!
//! A wrong "no" costs only speed. A wrong "yes" would change a program's meaning.

use super::*;

impl Checker {
    /// Whether `Eq` or `Ord` is what deriving gives, at `ty` and at every type inside its values.
    pub fn is_structural(&self, class: ClassId, ty: Type) -> bool {
        let declared = &self.program.classes[class];
        if !matches!(&*declared.name, "Eq" | "Ord") || !self.is_library(declared.span) {
            return false;
        }
        // Going by declarations, not by their instantiations, ends on irregular types too.
        let mut seen = FxHashSet::default();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            match self.program.types.kind(ty) {
                _ if !seen.insert(ty) => {}
                TypeKind::Var(_) => {}
                TypeKind::Apply(head, argument) => pending.extend([head, argument]),
                TypeKind::Data(id) if !self.has_structural_instance(class, id) => return false,
                TypeKind::Data(id) => {
                    let constructors = self.program.data_types[id].constructors.iter();
                    let fields =
                        constructors.flat_map(|&each| &self.program.constructors[each].fields);
                    pending.extend(fields.map(|field| field.ty));
                }
            }
        }
        true
    }

    fn has_structural_instance(&self, class: ClassId, id: DataTypeId) -> bool {
        let form = self.program.data_types[id].form;
        let is_basic = matches!(form, DataForm::Opaque | DataForm::Map | DataForm::Set);
        let instances = self.instances.with_head(class, Some(id));
        !instances.is_empty()
            && instances
                .iter()
                .all(|&each| match self.instances[each].methods {
                    Methods::Stock(_) | Methods::Wrapped(_) => true,
                    _ => is_basic && self.is_library(self.instances[each].span),
                })
    }
}
