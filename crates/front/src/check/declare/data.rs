//! `data` and `newtype` declarations: their constructors and field selectors.

use super::Collector;
use crate::check::modules::TypeName;
use crate::check::*;

impl Checker {
    pub(super) fn name_data(
        &mut self,
        data: &ast::DataDeclaration,
        collector: &mut Collector,
    ) -> DataTypeId {
        let id = DataTypeId(self.program.data_types.len() as u32);
        let is_library = self.is_library(data.span);
        let form = match data.name.name.as_str() {
            "Map" if is_library => DataForm::Map,
            "Set" if is_library => DataForm::Set,
            _ if data.is_newtype => DataForm::Newtype,
            _ if data.constructors.is_empty() && collector.scope.name == "Pleach.Builtin" => {
                DataForm::Opaque
            }
            _ => DataForm::Data,
        };
        let params = self.parameters(&data.params);
        self.program.data_types.push(DataType {
            name: data.name.name.into(),
            span: data.name.span,
            params,
            constructors: Vec::new(),
            form,
        });
        self.name_type(data.name, TypeName::Data(id), collector);
        for declared in &data.constructors {
            let constructor =
                self.add_constructor(id, declared.name.name.into(), declared.name.span);
            self.name_value(declared.name, Value::Constructor(constructor), collector);
            let mut labels = FxHashMap::default();
            for field in &declared.fields {
                self.program.constructors[constructor].fields.push(Field {
                    label: field.label.map(|label| label.name.into()),
                    ty: self.error_type,
                    is_strict: field.is_strict,
                });
                let Some(label) = field.label else { continue };
                if let Some(first) = labels.insert(label.name, label.span) {
                    self.report(defined_twice(label, first));
                } else if !self.selectors.contains_key(&(id, label.name)) {
                    let selector = self.name_global(label, collector);
                    self.selectors.insert((id, label.name), selector);
                    self.fields.insert(selector, id);
                }
            }
        }
        id
    }

    pub(in crate::check) fn add_constructor(
        &mut self,
        owner: DataTypeId,
        name: Arc<str>,
        span: Span,
    ) -> ConstructorId {
        let id = ConstructorId(self.program.constructors.len() as u32);
        let siblings = &mut self.program.data_types[owner].constructors;
        self.program.constructors.push(Constructor {
            name,
            span,
            data_type: owner,
            tag: siblings.len() as u32,
            fields: Vec::new(),
            infix_precedence: None,
        });
        siblings.push(id);
        id
    }

    pub(super) fn declare_data(
        &mut self,
        id: DataTypeId,
        data: &ast::DataDeclaration,
        scope: &Scope,
    ) {
        let params = self.program.data_types[id].params.clone();
        let variables = self.in_scope(&params);
        for (tag, declared) in data.constructors.iter().enumerate() {
            let constructor = self.program.data_types[id].constructors[tag];
            if declared.is_infix {
                let fixity = self.fixities.get(&Value::Constructor(constructor));
                let precedence = fixity.unwrap_or(&Fixity::DEFAULT).precedence;
                self.program.constructors[constructor].infix_precedence = Some(precedence);
            }
            for (index, field) in declared.fields.iter().enumerate() {
                let ty = self.written_type(&field.ty, scope, &variables);
                self.program.constructors[constructor].fields[index].ty = ty;
                if let Some(label) = field.label {
                    self.declare_selector(id, label, ty);
                }
            }
        }
    }

    fn declare_selector(&mut self, owner: DataTypeId, label: ast::Ident, field: Type) {
        let params = self.program.data_types[owner].params.clone();
        let arguments = self.variable_types(&params);
        let record = self.program.types.data(owner, &arguments);
        let ty = self.program.function_type(record, field);
        let selector = self.selectors[&(owner, label.name)];
        if self
            .definitions
            .insert(selector, Definition::Selector)
            .is_none()
        {
            self.program.globals[selector].scheme = Scheme {
                params,
                ..monomorphic(ty)
            };
        } else if self.program.globals[selector].scheme.ty != ty {
            self.report(
                Diagnostic::error(format!(
                    "the field `{}` has two different types",
                    label.name
                ))
                .at(
                    label.span,
                    format!("here it is `{}`", self.show_type(field)),
                )
                .at(self.program.globals[selector].span, "first declared here")
                .help("constructors may share a field only at one type"),
            );
        }
    }

    /// The type of a constructor as a function, where its data type has these arguments.
    pub(in crate::check) fn constructor_type(
        &mut self,
        constructor: ConstructorId,
        arguments: &[Type],
    ) -> Type {
        let fields = self.program.field_types(constructor, arguments);
        let owner = self.program.constructors[constructor].data_type;
        let result = self.program.types.data(owner, arguments);
        self.function_type(&fields, result)
    }
}
