//! Uses of names: what they refer to, and at which types.

use super::constraints::Origin;
use super::*;
use crate::check::suggest::{Namespace, ambiguous_name};
use crate::check::unsupported::Feature;
use crate::spelling::nearest;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    Variable(Binder),
    Constructor(ConstructorId),
}

impl Inference<'_> {
    /// What a name means, without reporting anything.
    pub(super) fn meaning(&self, name: &ast::QualifiedName) -> Option<Meaning> {
        if name.qualifier.is_none() {
            if let Some(local) = self.environment.get(name.name) {
                return Some(Meaning::Variable(Binder::Local(local)));
            }
            if name.name == ":" {
                return Some(Meaning::Constructor(self.checker.cons()));
            }
        }
        match self.scope.value(name.qualifier, name.name) {
            Lookup::Found(Value::Global(global)) => Some(Meaning::Variable(Binder::Global(global))),
            Lookup::Found(Value::Constructor(constructor)) => {
                Some(Meaning::Constructor(constructor))
            }
            _ => None,
        }
    }

    pub(super) fn means_global(&self, name: &ast::QualifiedName, global: GlobalId) -> bool {
        self.meaning(name) == Some(Meaning::Variable(Binder::Global(global)))
    }

    pub(super) fn fixity(&self, operator: &ast::QualifiedName) -> Fixity {
        let declared = self.meaning(operator).and_then(|meaning| match meaning {
            Meaning::Variable(Binder::Local(local)) => self.local_fixities.get(&local),
            Meaning::Variable(Binder::Global(global)) => {
                self.checker.fixities.get(&Value::Global(global))
            }
            Meaning::Constructor(constructor) => {
                self.checker.fixities.get(&Value::Constructor(constructor))
            }
        });
        declared.copied().unwrap_or(Fixity::DEFAULT)
    }

    /// What a name means. `expected` helps to explain a name that means nothing.
    pub(super) fn resolve(&mut self, name: &ast::QualifiedName, expected: Type) -> Option<Meaning> {
        let meaning = self.meaning(name);
        if let Some(constructor) = self.allocated_constructor(name, meaning, expected) {
            return Some(Meaning::Variable(Binder::Global(
                self.checker.known_constructor(constructor),
            )));
        }
        if let Some(meaning) = self.shown_from_list(name, meaning, expected).or(meaning) {
            return Some(meaning);
        }
        match self.scope.value(name.qualifier, name.name) {
            Lookup::Found(Value::Io(place)) => self.refuse_action(name, place),
            Lookup::Ambiguous(modules) => self.report(ambiguous_name(name, modules)),
            _ => self.report_unknown(name, expected),
        }
        None
    }

    /// The `C` of CO4's `knownC`, unless the name has another `meaning`. The user's `Nil` takes
    /// `knownNil` from the library, except where a built-in list is expected.
    fn allocated_constructor(
        &mut self,
        name: &ast::QualifiedName,
        meaning: Option<Meaning>,
        expected: Type,
    ) -> Option<ConstructorId> {
        let constructor = Name::new(name.name.strip_prefix("known")?);
        let Lookup::Found(Value::Constructor(id)) = self.scope.value(name.qualifier, constructor)
        else {
            return None;
        };
        let Some(meaning) = meaning else {
            return self.scope.sees_co4().then_some(id);
        };
        let expected = self.resolved(expected);
        let program = &self.checker.program;
        let allocated = match program.types.kind(expected) {
            TypeKind::Apply(_, element) => program.types.as_data(element).map(|(data, _)| data),
            _ => None,
        };
        let is_library = matches!(meaning, Meaning::Variable(binder) if self.checker.is_library(self.place_of(binder)));
        (is_library && allocated != Some(program.builtins.list)).then_some(id)
    }

    /// A map or a set is shown with a bare `fromList`. So that a solution can be pasted back, on
    /// the command line that name means whichever of the two is expected.
    fn shown_from_list(
        &mut self,
        name: &ast::QualifiedName,
        meaning: Option<Meaning>,
        expected: Type,
    ) -> Option<Meaning> {
        if name.name != "fromList" || name.qualifier.is_some() || !self.scope.is_command_line() {
            return None;
        }
        if matches!(meaning, Some(Meaning::Variable(binder)) if !self.checker.is_library(self.place_of(binder)))
        {
            return None;
        }
        let expected = self.resolved(expected);
        let (data, _) = self.checker.program.types.as_data(expected)?;
        let module = match self.checker.program.data_types[data].form {
            DataForm::Map => "Data.Map",
            DataForm::Set => "Data.Set",
            _ => return None,
        };
        match self.checker.required_module(module).values.get(&name.name) {
            Some(&Value::Global(global)) => Some(Meaning::Variable(Binder::Global(global))),
            _ => None,
        }
    }

    fn refuse_action(&mut self, name: &ast::QualifiedName, place: Span) {
        self.io_use.get_or_insert(name.span);
        self.report(
            Feature::Io
                .refusal(&name.name, name.span)
                .at(place, "because of this"),
        );
    }

    fn report_unknown(&mut self, name: &ast::QualifiedName, expected: Type) {
        if Feature::of(&name.name) == Some(Feature::Io) {
            self.io_use.get_or_insert(name.span);
            return self.report(Feature::Io.refusal(&name.name, name.span));
        }
        let error = self
            .misspelt_constructor(name, expected)
            .unwrap_or_else(|| {
                let mut nearby = self.environment.names();
                if name.name.starts_with("known") && self.scope.sees_co4() {
                    let values = self
                        .scope
                        .visible(None)
                        .flat_map(|names| names.values.keys());
                    nearby.extend(
                        values
                            .filter(|each| each.is_constructor())
                            .map(|each| Name::new(&format!("known{each}"))),
                    );
                }
                self.checker
                    .not_in_scope(&self.scope, name, Namespace::Value, &nearby)
            });
        self.report(error);
    }

    fn misspelt_constructor(
        &mut self,
        name: &ast::QualifiedName,
        expected: Type,
    ) -> Option<Diagnostic> {
        let expected = self.resolved(expected);
        let program = &self.checker.program;
        let data = &program.data_types[program.types.as_data(expected)?.0];
        if !name.name.is_constructor() || self.checker.is_library(data.span) {
            return None;
        }
        let constructors: Vec<&str> = data
            .constructors
            .iter()
            .map(|&each| &*program.constructors[each].name)
            .collect();
        let label = match nearest(&name.name, constructors.iter().copied()) {
            _ if constructors.contains(&name.name.as_str()) => return None,
            Some(closest) => format!("did you mean `{closest}`?"),
            None if (1..=6).contains(&constructors.len()) => {
                format!("it has `{}`", constructors.join("`, `"))
            }
            None => return None,
        };
        Some(
            Diagnostic::error(format!("`{}` has no constructor `{name}`", data.name))
                .at(name.span, label),
        )
    }

    /// A use of a name, and its type.
    pub(super) fn infer_name(&mut self, name: &ast::QualifiedName, expected: Type) -> (Expr, Type) {
        match self.resolve(name, expected) {
            Some(Meaning::Constructor(constructor)) => {
                return self.instantiate_constructor(constructor, name.span);
            }
            Some(Meaning::Variable(binder)) => {
                self.note_use(binder);
                match binder {
                    Binder::Global(global) if self.checker.io_uses.contains_key(&global) => {
                        self.refuse_action(name, self.checker.io_uses[&global]);
                    }
                    _ => return self.instantiate(binder, name.span, Origin::Use(binder)),
                }
            }
            None => {}
        }
        (self.erroneous(name.span), self.checker.error_type)
    }

    pub(super) fn instantiate(
        &mut self,
        binder: Binder,
        span: Span,
        origin: Origin,
    ) -> (Expr, Type) {
        let (arguments, ty) = self.instantiate_scheme(&self.scheme_of(binder), span, origin);
        let kind = match binder {
            Binder::Local(local) => ExprKind::Local(local, arguments),
            Binder::Global(global) => ExprKind::Global(global, arguments),
        };
        (Expr { span, kind }, ty)
    }

    pub(super) fn instantiate_scheme(
        &mut self,
        scheme: &Scheme,
        span: Span,
        origin: Origin,
    ) -> (Vec<Type>, Type) {
        let arguments = self.fresh_types(scheme.params.len());
        for &(class, ty) in &scheme.constraints {
            let ty = self.checker.substitute(ty, &scheme.params, &arguments);
            self.want(class, ty, span, origin);
        }
        let ty = self
            .checker
            .substitute(scheme.ty, &scheme.params, &arguments);
        (arguments, ty)
    }

    pub(super) fn instantiate_constructor(
        &mut self,
        constructor: ConstructorId,
        span: Span,
    ) -> (Expr, Type) {
        let (arguments, _) =
            self.fresh_instance(self.checker.program.constructors[constructor].data_type);
        let ty = self.checker.constructor_type(constructor, &arguments);
        (build::constructor(constructor, arguments, span), ty)
    }

    /// A call of one of the library's functions on behalf of `sugar`. Each argument comes with its type.
    pub(super) fn call(
        &mut self,
        function: GlobalId,
        arguments: Vec<(Expr, Type)>,
        result: Type,
        span: Span,
        sugar: &'static str,
    ) -> Expr {
        let (arguments, types): (Vec<Expr>, Vec<Type>) = arguments.into_iter().unzip();
        let (function, ty) =
            self.instantiate(Binder::Global(function), span, Origin::Syntax(sugar));
        let needed = self.checker.function_type(&types, result);
        self.expect(ty, needed, span);
        build::apply(function, arguments, span)
    }
}
