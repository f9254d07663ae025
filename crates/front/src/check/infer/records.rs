//! Records: construction, update, patterns and selectors.

use super::application::Term;
use super::names::Meaning;
use super::pattern::Bound;
use super::*;
use crate::check::suggest::did_you_mean;

impl Inference<'_> {
    fn fields_of(&self, constructor: ConstructorId) -> &[Field] {
        &self.checker.program.constructors[constructor].fields
    }

    fn position_of(&self, constructor: ConstructorId, label: &str) -> Option<usize> {
        self.fields_of(constructor)
            .iter()
            .position(|field| field.label.as_deref() == Some(label))
    }

    /// What is written for each of a constructor's fields.
    fn by_position<'t, T>(
        &mut self,
        constructor: ConstructorId,
        written: &'t [(ast::QualifiedName, T)],
    ) -> Vec<Option<&'t T>> {
        let mut slots = vec![None; self.fields_of(constructor).len()];
        for (label, content) in written {
            let Some(position) = self.position_of(constructor, &label.name) else {
                let labels = self
                    .fields_of(constructor)
                    .iter()
                    .filter_map(|field| field.label.as_deref());
                let hint = did_you_mean(&label.name, labels, "no such field");
                let name = &self.checker.program.constructors[constructor].name;
                self.report(
                    Diagnostic::error(format!("`{name}` has no field `{label}`"))
                        .at(label.span, hint),
                );
                continue;
            };
            if slots[position].replace(content).is_some() {
                self.report(
                    Diagnostic::error(format!("the field `{label}` is given twice"))
                        .at(label.span, "the second time"),
                );
            }
        }
        slots
    }

    /// The variable that `..` stands for at this position.
    fn wildcard_name(
        &self,
        constructor: ConstructorId,
        position: usize,
        wildcard: Option<Span>,
    ) -> Option<ast::Ident> {
        let span = wildcard?;
        let name = Name::new(self.fields_of(constructor)[position].label.as_deref()?);
        Some(ast::Ident { name, span })
    }

    pub(super) fn check_record_pattern(
        &mut self,
        name: &ast::QualifiedName,
        written: &ast::RecordFields<ast::Pattern>,
        span: Span,
        ty: Type,
        bound: &mut Bound,
    ) -> Pattern {
        let Some(constructor) = self.resolve_constructor(name, ty) else {
            for (_, pattern) in &written.fields {
                self.check_pattern(pattern, self.checker.error_type, bound);
            }
            return Pattern::Wildcard;
        };
        let types = self.matched_fields(constructor, span, ty);
        let mut parts = Vec::with_capacity(types.len());
        for (position, slot) in self
            .by_position(constructor, &written.fields)
            .into_iter()
            .enumerate()
        {
            parts.push(
                match (
                    slot,
                    self.wildcard_name(constructor, position, written.wildcard),
                ) {
                    (Some(pattern), _) => self.check_pattern(pattern, types[position], bound),
                    (None, Some(name)) => {
                        build::binding(self.pattern_variable(name, types[position], bound))
                    }
                    (None, None) => Pattern::Wildcard,
                },
            );
        }
        Pattern::Constructor(constructor, parts)
    }

    pub(super) fn check_record(
        &mut self,
        name: &ast::QualifiedName,
        written: &ast::RecordFields<ast::Expr>,
        span: Span,
        expected: Type,
    ) -> Expr {
        let Some(constructor) = self.resolve_constructor(name, expected) else {
            return self.erroneous(span);
        };
        let (arguments, record) =
            self.fresh_instance(self.checker.program.constructors[constructor].data_type);
        self.expect(record, expected, span);
        let types = self.checker.program.field_types(constructor, &arguments);
        let mut values = Vec::with_capacity(types.len());
        for (position, slot) in self
            .by_position(constructor, &written.fields)
            .into_iter()
            .enumerate()
        {
            let variable = self.wildcard_name(constructor, position, written.wildcard);
            let variable = variable.map(|ast::Ident { name, span }| ast::QualifiedName {
                qualifier: None,
                name,
                span,
            });
            let is_local = |name: &ast::QualifiedName| {
                matches!(
                    self.meaning(name),
                    Some(Meaning::Variable(Binder::Local(_)))
                )
            };
            values.push(match (slot, variable.filter(is_local)) {
                (Some(value), _) => self.check(value, types[position]),
                (None, Some(name)) => self.check_application(
                    Term::Name(&name),
                    Vec::new(),
                    name.span,
                    types[position],
                ),
                (None, None) => self.missing_field(constructor, position, types[position], span),
            });
        }
        build::apply(
            build::constructor(constructor, arguments, name.span),
            values,
            span,
        )
    }

    fn missing_field(
        &mut self,
        constructor: ConstructorId,
        position: usize,
        ty: Type,
        span: Span,
    ) -> Expr {
        let Field {
            label, is_strict, ..
        } = self.fields_of(constructor)[position].clone();
        let field = label.map_or(format!("number {}", position + 1), |label| {
            format!("`{label}`")
        });
        let message = format!(
            "this `{}` lacks its field {field}",
            self.checker.program.constructors[constructor].name
        );
        match is_strict {
            true => {
                self.report(Diagnostic::error(&message).at(span, "a strict field must be given"))
            }
            false => self
                .checker
                .warnings
                .push(Diagnostic::warning(&message).at(span, "the field is undefined")),
        }
        build::failure(message, ty, span)
    }

    /// The type that has a field. A local variable of the same name does not hide it.
    fn owner_of_field(&mut self, label: &ast::QualifiedName) -> Option<DataTypeId> {
        let owner = |value: &Value| match value {
            Value::Global(global) => self.checker.fields.get(global).copied(),
            _ => None,
        };
        if let Lookup::Found(value) = self.scope.value(label.qualifier, label.name)
            && let Some(data) = owner(&value)
        {
            return Some(data);
        }
        let values = self
            .scope
            .visible(label.qualifier)
            .flat_map(|names| &names.values);
        let labels = values
            .filter(|(_, value)| owner(value).is_some())
            .map(|(name, _)| name.as_str());
        let hint = did_you_mean(&label.name, labels, "no record in scope has it");
        self.report(Diagnostic::error(format!("`{label}` is not a field")).at(label.span, hint));
        None
    }

    /// The constructors that have all the updated fields. There is at least one.
    fn updated_constructors(
        &mut self,
        written: &[(ast::QualifiedName, ast::Expr)],
    ) -> Option<Vec<ConstructorId>> {
        let data = self.owner_of_field(&written[0].0)?;
        let mut constructors = self.checker.program.data_types[data].constructors.clone();
        for (label, _) in written {
            self.owner_of_field(label)?;
            constructors
                .retain(|&constructor| self.position_of(constructor, &label.name).is_some());
            if constructors.is_empty() {
                let name = &self.checker.program.data_types[data].name;
                let message = format!("no constructor of `{name}` has all these fields");
                self.report(
                    Diagnostic::error(message)
                        .at(label.span, "none has this one with those before it"),
                );
                return None;
            }
        }
        Some(constructors)
    }

    pub(super) fn check_update(
        &mut self,
        record: &ast::Expr,
        written: &[(ast::QualifiedName, ast::Expr)],
        span: Span,
        expected: Type,
    ) -> Expr {
        let Some(constructors) = self.updated_constructors(written) else {
            return self.erroneous(span);
        };
        let data = self.checker.program.constructors[constructors[0]].data_type;
        let ((old_arguments, old), (new_arguments, new)) =
            (self.fresh_instance(data), self.fresh_instance(data));
        // The fields that stay keep their types. Any other parameter may change.
        let mut layouts = Vec::new();
        for &constructor in &constructors {
            let old_types = self
                .checker
                .program
                .field_types(constructor, &old_arguments);
            let new_types = self
                .checker
                .program
                .field_types(constructor, &new_arguments);
            let slots = self.by_position(constructor, written);
            for position in (0..slots.len()).filter(|&position| slots[position].is_none()) {
                self.expect(old_types[position], new_types[position], span);
            }
            layouts.push(new_types);
        }
        let scrutinee = self.check(record, old);
        self.expect(new, expected, span);
        let (mut groups, mut values) = (Vec::new(), Vec::new());
        for (label, value) in written {
            let ty = layouts[0][self
                .position_of(constructors[0], &label.name)
                .unwrap_or_default()];
            let value = self.check(value, ty);
            values.push(if constructors.len() > 1 {
                self.shared(value, ty, &mut groups)
            } else {
                value
            });
        }
        let mut arms = Vec::new();
        for (index, (&constructor, types)) in constructors.iter().zip(layouts).enumerate() {
            let own_values = if index + 1 == constructors.len() {
                std::mem::take(&mut values)
            } else {
                values.clone()
            };
            let mut slots = vec![None; types.len()];
            for ((label, _), value) in written.iter().zip(own_values) {
                slots[self
                    .position_of(constructor, &label.name)
                    .unwrap_or_default()] = Some(value);
            }
            let (mut parts, mut fields) = (Vec::new(), Vec::new());
            for (slot, ty) in slots.into_iter().zip(types) {
                let (part, field) =
                    slot.map(|value| (Pattern::Wildcard, value))
                        .unwrap_or_else(|| {
                            let kept = self.temporary(ty, span);
                            (build::binding(kept), build::local(kept, span))
                        });
                parts.push(part);
                fields.push(field);
            }
            let rebuilt = build::apply(
                build::constructor(constructor, new_arguments.clone(), span),
                fields,
                span,
            );
            arms.push(build::arm(
                vec![Pattern::Constructor(constructor, parts)],
                Vec::new(),
                rebuilt,
            ));
        }
        let update = self.partial_match(
            scrutinee,
            data,
            arms,
            "a field that is updated here",
            (new, span),
        );
        build::let_in(groups, update, span)
    }

    /// A match with an arm for each constructor of `data` that has the field described.
    fn partial_match(
        &self,
        scrutinee: Expr,
        data: DataTypeId,
        mut arms: Vec<Arm>,
        field: &str,
        (result, span): (Type, Span),
    ) -> Expr {
        if arms.len() < self.checker.program.data_types[data].constructors.len() {
            let failure = build::failure(
                format!("the value's constructor does not have {field}"),
                result,
                span,
            );
            arms.push(build::arm(vec![Pattern::Wildcard], Vec::new(), failure));
        }
        build::match_on(vec![scrutinee], arms, result, "", span)
    }

    pub(super) fn selector_body(&mut self, selector: GlobalId) -> Expr {
        let Global {
            name, span, scheme, ..
        } = self.checker.program.globals[selector].clone();
        let (data, Some((record, field))) = (
            self.checker.fields[&selector],
            self.known_function(scheme.ty),
        ) else {
            return self.erroneous(span);
        };
        let mut arms = Vec::new();
        for constructor in self.checker.program.data_types[data].constructors.clone() {
            let Some(position) = self.position_of(constructor, &name) else {
                continue;
            };
            let value = self.temporary(field, span);
            let mut parts = vec![Pattern::Wildcard; self.fields_of(constructor).len()];
            parts[position] = build::binding(value);
            arms.push(build::arm(
                vec![Pattern::Constructor(constructor, parts)],
                Vec::new(),
                build::local(value, span),
            ));
        }
        let param = self.temporary(record, span);
        let body = self.partial_match(
            build::local(param, span),
            data,
            arms,
            &format!("the field `{name}`"),
            (field, span),
        );
        build::lambda(vec![param], body, span)
    }
}
