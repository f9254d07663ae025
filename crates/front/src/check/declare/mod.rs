//! Reads a module's declarations, without looking into any body.
//!
//! Every name gets its id first, so that declarations may refer to each other in any order.

mod bindings;
mod classes;
mod data;
mod instances;
mod kinds;
mod written;

pub use bindings::Item;
pub use classes::ClassInfo;
pub use kinds::Kinds;
pub use written::{Signature, Synonym};

use super::modules::TypeName;
use super::*;
use ast::Declaration;

/// What remains to be checked of a user's module once it is declared.
#[derive(Clone, Default)]
pub struct Unchecked {
    /// The bindings whose types must be inferred, each with a global for each of its variables.
    pub inferred: Vec<(Item, Vec<GlobalId>)>,
    /// Functions with signatures, and methods.
    pub written: Vec<GlobalId>,
}

/// A module's own names, while they are being collected.
struct Collector {
    scope: Scope,
    value_places: FxHashMap<Name, Span>,
    type_places: FxHashMap<Name, Span>,
}

impl Checker {
    pub(super) fn declare(
        &mut self,
        module: &ast::Module,
        mut scope: Scope,
        is_library: bool,
    ) -> (Arc<Scope>, Unchecked) {
        scope.extensions = module.extensions.iter().map(|each| each.name).collect();
        let mut collector = Collector {
            scope,
            value_places: FxHashMap::default(),
            type_places: FxHashMap::default(),
        };
        let declarations = &module.declarations;
        let first_synonym = self.synonyms.len();
        let (mut data_types, mut classes, mut primitives) = (Vec::new(), Vec::new(), Vec::new());
        for declaration in declarations {
            match declaration {
                Declaration::Data(data) => {
                    data_types.push((self.name_data(data, &mut collector), &**data))
                }
                Declaration::Class(class) => {
                    classes.push((self.name_class(class, &mut collector), &**class))
                }
                Declaration::Synonym(synonym) => {
                    self.name_type(
                        synonym.name,
                        TypeName::Synonym(self.synonyms.len()),
                        &mut collector,
                    );
                    self.synonyms.push(Synonym::new(synonym.clone()));
                }
                Declaration::Foreign(import) => {
                    primitives.push((self.name_global(import.name, &mut collector), &**import));
                }
                _ => {}
            }
        }
        let bindings = self.collect_bindings(declarations, &collector.scope);
        let items = self.name_bindings(bindings.items, &mut collector);
        let scope = Arc::new(collector.scope);

        for (operator, fixity) in bindings.fixities {
            self.declare_fixity(operator, fixity, &scope);
        }
        for synonym in first_synonym..self.synonyms.len() {
            self.expansion(synonym, &scope);
        }
        self.infer_kinds(declarations, &scope);
        for &(id, data) in &data_types {
            self.declare_data(id, data, &scope);
        }
        let mut unchecked = Unchecked::default();
        for &(id, class) in &classes {
            self.declare_class(id, class, &scope, &mut unchecked);
        }
        self.refuse_superclass_cycles(&classes);
        self.declare_instances(declarations, &data_types, &scope, &mut unchecked);
        for (global, import) in primitives {
            self.declare_primitive(global, import, &scope, is_library);
        }
        for (item, globals) in items {
            self.declare_binding(item, globals, &scope, &mut unchecked);
        }
        (scope, unchecked)
    }

    fn name_type(&mut self, name: ast::Ident, meaning: TypeName, collector: &mut Collector) {
        match collector.type_places.insert(name.name, name.span) {
            Some(first) => self.report(defined_twice(name, first)),
            None => drop(collector.scope.own.types.insert(name.name, meaning)),
        }
    }

    fn name_value(&mut self, name: ast::Ident, meaning: Value, collector: &mut Collector) {
        let Some(first) = collector.value_places.insert(name.name, name.span) else {
            collector.scope.own.values.insert(name.name, meaning);
            return;
        };
        let error = defined_twice(name, first);
        self.report(match collector.scope.own.values[&name.name] {
            Value::Global(global) if self.fields.contains_key(&global) && collector.scope.has_extension("DuplicateRecordFields") => {
                error.help("the extension DuplicateRecordFields is not supported; rename one of the fields")
            }
            Value::Global(global) if self.fields.contains_key(&global) => {
                error.help("a field is a function too, so its name must be unique in the module")
            }
            Value::Constructor(_) => error,
            _ => error.help("the equations of one function must stand together"),
        });
    }

    /// A new global, whose scheme is filled in later.
    fn name_global(&mut self, name: ast::Ident, collector: &mut Collector) -> GlobalId {
        let global = self.add_global(name.name.into(), name.span, monomorphic(self.error_type));
        self.name_value(name, Value::Global(global), collector);
        global
    }

    /// Names the top-level bindings, and drops those whose signatures mention `IO`.
    fn name_bindings(
        &mut self,
        items: Vec<Item>,
        collector: &mut Collector,
    ) -> Vec<(Item, Vec<GlobalId>)> {
        let mut named = Vec::with_capacity(items.len());
        for item in items {
            let io = item
                .declared_function()
                .and_then(|(_, ty)| self.mention_of_io(ty, &collector.scope));
            if let Some(place) = io {
                self.name_value(item.variables[0].name, Value::Io(place), collector);
                continue;
            }
            let globals = item
                .variables
                .iter()
                .map(|each| self.name_global(each.name, collector))
                .collect();
            named.push((item, globals));
        }
        named
    }

    fn declare_fixity(&mut self, operator: ast::Ident, fixity: Fixity, scope: &Scope) {
        match scope.own.values.get(&operator.name) {
            Some(&value) => drop(self.fixities.insert(value, fixity)),
            None => self.report(
                Diagnostic::error(format!(
                    "`{}` has a fixity but no definition",
                    operator.name
                ))
                .at(operator.span, "it must be defined in the same module"),
            ),
        }
    }

    fn declare_primitive(
        &mut self,
        global: GlobalId,
        import: &ast::ForeignImport,
        scope: &Scope,
        is_library: bool,
    ) {
        self.program.globals[global].scheme = self.signature(&import.ty, scope, &[]).scheme;
        match Primitive::from_name(&import.primitive.name).filter(|_| is_library) {
            Some(primitive) => self.program.globals[global].kind = GlobalKind::Primitive(primitive),
            None => self.report(
                Diagnostic::error("foreign imports are not supported")
                    .at(import.span, "write this in Haskell"),
            ),
        }
    }

    fn declare_binding(
        &mut self,
        item: Item,
        globals: Vec<GlobalId>,
        scope: &Arc<Scope>,
        unchecked: &mut Unchecked,
    ) {
        let Some((function, ty)) = item.declared_function() else {
            return unchecked.inferred.push((item, globals));
        };
        let signature = self.signature(ty, scope, &[]);
        self.program.globals[globals[0]].scheme = signature.scheme;
        let written = Written {
            scope: scope.clone(),
            function: function.clone(),
            signature: ty.span,
            type_variables: signature.scoped,
            restated: None,
        };
        self.definitions
            .insert(globals[0], Definition::Written(written));
        unchecked.written.push(globals[0]);
    }
}
