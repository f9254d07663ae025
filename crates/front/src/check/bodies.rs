//! Bodies on demand: the library's functions, selectors, derived methods and CO4's `knownC`.

use super::modules::{Import, Rank};
use super::*;
use crate::syntax::parse_module;

impl Checker {
    pub fn body(&mut self, global: GlobalId) -> Result<Arc<Expr>, Vec<Diagnostic>> {
        let Some(definition) = self.definitions.get(&global).cloned() else {
            let Global { name, span, .. } = &self.program.globals[global];
            return Err(vec![
                Diagnostic::error(format!("`{name}` has no definition")).at(*span, ""),
            ]);
        };
        match &definition {
            Definition::Checked(body) => return Ok(body.clone()),
            Definition::Written(written) => self.check_definition(global, written, None),
            Definition::Selector => self.define_selector(global),
            &Definition::Derived(instance, method) => self.define_derived(global, instance, method),
            &Definition::Known(constructor) => self.define_known(global, constructor),
        }
        if let Err(errors) = self.outcome(()) {
            // What was stored is incomplete, and a stop may not last.
            self.definitions.insert(global, definition);
            return Err(errors);
        }
        self.body(global)
    }

    pub fn set_body(&mut self, global: GlobalId, body: Expr) {
        self.definitions
            .insert(global, Definition::Checked(Arc::new(body)));
    }

    fn define_derived(&mut self, global: GlobalId, instance: InstanceId, method: GlobalId) {
        let Some((text, data)) = self.derived_text(instance, method) else {
            return self.report(
                Diagnostic::error("this instance cannot be derived")
                    .at(self.instances[instance].span, ""),
            );
        };
        let mut scope = self.generated_scope(&self.program.data_types[data].constructors);
        let methods = &self.class(self.instances[instance].class).methods;
        for &(name, method) in methods.iter().chain(&[(Name::new("inner"), method)]) {
            scope.own.values.insert(name, Value::Global(method));
        }
        self.define_by_text(global, &text, scope);
    }

    /// The global for `knownC`, which takes an allocator for each field of `C`.
    pub(super) fn known_constructor(&mut self, constructor: ConstructorId) -> GlobalId {
        if let Some(&global) = self.known_constructors.get(&constructor) {
            return global;
        }
        let Constructor {
            name,
            span,
            data_type,
            fields,
            ..
        } = self.program.constructors[constructor].clone();
        let params = self.program.data_types[data_type].params.clone();
        let arguments = self.variable_types(&params);
        let result = self.program.types.data(data_type, &arguments);
        let mut allocator = |ty| {
            self.program
                .types
                .data(self.program.builtins.allocator, &[ty])
        };
        let (fields, result): (Vec<Type>, _) = (
            fields.iter().map(|field| allocator(field.ty)).collect(),
            allocator(result),
        );
        let ty = self.function_type(&fields, result);
        let global = self.add_global(
            format!("known{name}").into(),
            span,
            Scheme {
                params,
                ..monomorphic(ty)
            },
        );
        self.definitions
            .insert(global, Definition::Known(constructor));
        self.known_constructors.insert(constructor, global);
        global
    }

    fn define_known(&mut self, global: GlobalId, constructor: ConstructorId) {
        let count = self.program.constructors[constructor].fields.len();
        let fields: Vec<String> = (0..count).map(|index| format!("a{index}")).collect();
        let text = match count {
            0 => "m = pure C0".to_owned(),
            _ => format!("m {} = fmap C0 {}", fields.join(" "), fields.join(" <*> ")),
        };
        self.define_by_text(global, &text, self.generated_scope(&[constructor]));
    }

    /// The Prelude, and these constructors as `C0`, `C1` and so on.
    fn generated_scope(&self, constructors: &[ConstructorId]) -> Scope {
        let mut scope = Scope::new(Name::new("Derived"));
        scope.imports.push(Import::whole(
            Name::new("Prelude"),
            self.standard().prelude.clone(),
            Rank::Written,
        ));
        for (index, &constructor) in constructors.iter().enumerate() {
            scope.own.values.insert(
                Name::new(&format!("C{index}")),
                Value::Constructor(constructor),
            );
        }
        scope
    }

    /// Defines `global` by the text of one function.
    fn define_by_text(&mut self, global: GlobalId, text: &str, scope: Scope) {
        let place = self.program.globals[global].span;
        let file = self.program.sources.add(crate::source::SourceFile {
            name: format!("the derived `{}`", self.program.globals[global].name).into(),
            text: text.into(),
            is_library: true,
        });
        let unlimited = Limits {
            nesting: usize::MAX,
            ..self.limits.clone()
        };
        let declarations = match parse_module(file, text, &unlimited) {
            Ok(module) => module.declarations,
            Err(errors) => return self.errors.extend(errors),
        };
        let Some(ast::Declaration::Function(function)) = declarations.into_iter().next() else {
            return self.report(Diagnostic::error("this instance cannot be derived").at(place, ""));
        };
        let written = Written {
            scope: Arc::new(scope),
            function,
            signature: place,
            type_variables: Vec::new(),
            restated: None,
        };
        self.check_definition(global, &written, Some(place));
    }
}
