//! Derived instances: which are possible, and by what means.
//!
//! A derived method is written as Haskell text when it is first needed, and then checked like any
//! other function. The text sees the Prelude, the class, and the constructors as `C0`, `C1` and so on.

mod contexts;
mod shape;
mod stock;

use super::instances::{Instance, Methods};
use super::unsupported::is_ignored_class;
use super::*;
use ast::Strategy;

/// The classes that are derived from constructors, each with the methods that get definitions.
const STOCK: [(&str, &[&str]); 9] = [
    ("Eq", &["=="]),
    ("Ord", &["compare"]),
    ("Show", &["showsPrec"]),
    (
        "Enum",
        &[
            "fromEnum",
            "toEnum",
            "succ",
            "pred",
            "enumFrom",
            "enumFromThen",
        ],
    ),
    ("Bounded", &["minBound", "maxBound"]),
    ("Functor", &["fmap"]),
    ("Foldable", &["foldr"]),
    ("Traversable", &["traverse"]),
    ("Ix", &["range", "index", "inRange"]),
];

impl Checker {
    fn stock_methods(&self, class: ClassId) -> Option<&'static [&'static str]> {
        let class = &self.program.classes[class];
        let (_, methods) = STOCK.iter().find(|(name, _)| **name == *class.name)?;
        self.is_library(class.span).then_some(methods)
    }

    pub(super) fn is_stock_class(&self, class: ClassId) -> bool {
        self.stock_methods(class).is_some()
    }

    /// Whether it is one that the library declares only so that it can be derived, like `Generic`.
    fn is_marker_class(&self, class: ClassId) -> bool {
        let declared = &self.program.classes[class];
        self.is_library(declared.span)
            && self.class(class).methods.is_empty()
            && is_ignored_class(&declared.name)
    }

    /// Whether a derived instance has its own definition of this method.
    pub(super) fn derives(&self, instance: &Instance, method: GlobalId) -> bool {
        let Global { name, scheme, .. } = &self.program.globals[method];
        match instance.methods {
            Methods::Stock(_) => self
                .stock_methods(instance.class)
                .is_some_and(|methods| methods.contains(&&**name)),
            Methods::Wrapped(_) => self.shape(scheme.ty, scheme.params[0]).is_some(),
            Methods::Written { .. } | Methods::Defaults => false,
        }
    }

    /// The text of a derived method, and the data type whose constructors it names.
    pub(super) fn derived_text(
        &self,
        id: InstanceId,
        method: GlobalId,
    ) -> Option<(String, DataTypeId)> {
        let Global { name, scheme, .. } = &self.program.globals[method];
        match self.instances[id].methods {
            Methods::Stock(data) => Some((self.stock_text(data, name)?, data)),
            Methods::Wrapped(data) => Some((
                self.shape(scheme.ty, scheme.params[0])?.wrapping_text(),
                data,
            )),
            Methods::Written { .. } | Methods::Defaults => None,
        }
    }

    pub(super) fn derive_for_tuples(&mut self, class: ClassId) {
        let declared = self.program.classes[class].clone();
        if !self.is_stock_class(class)
            || !matches!(&*declared.name, "Eq" | "Ord" | "Show" | "Bounded")
        {
            return;
        }
        for tuple in self.tuples.clone() {
            let params = self.program.data_types[tuple].params.clone();
            let components = self.variable_types(&params);
            let ty = self.program.types.data(tuple, &components);
            self.add_instance(Instance {
                class,
                span: declared.span,
                params,
                context: components
                    .iter()
                    .map(|&component| (class, component))
                    .collect(),
                ty,
                methods: Methods::Stock(tuple),
            });
        }
    }

    /// The instance that a `deriving` clause asks for, as yet without a context.
    pub(super) fn derive_from_clause(
        &mut self,
        data: DataTypeId,
        derived: &ast::DerivedClass,
        scope: &Scope,
    ) -> Option<InstanceId> {
        let class = self.class_named(&derived.class, scope)?;
        let mut params = self.program.data_types[data].params.clone();
        let Some(kept) = params.len().checked_sub(self.class_arity(class)) else {
            self.refuse_deriving(
                class,
                data,
                derived.class.span,
                "the type needs a parameter",
            );
            return None;
        };
        params.truncate(kept);
        let arguments = self.variable_types(&params);
        let mut instance = Instance {
            class,
            span: derived.class.span,
            params,
            context: Vec::new(),
            ty: self.program.types.data(data, &arguments),
            methods: Methods::Defaults,
        };
        instance.methods = self.derived_methods(&instance, derived.strategy)?;
        self.add_instance(instance)
    }

    fn refuse_deriving(&mut self, class: ClassId, data: DataTypeId, span: Span, reason: &str) {
        let (class, data) = (
            &self.program.classes[class].name,
            &self.program.data_types[data].name,
        );
        self.report(
            Diagnostic::error(format!("cannot derive `{class}` for `{data}`"))
                .at(span, reason)
                .help("write the instance by hand"),
        );
    }

    /// Chooses how an instance is derived, or reports why it cannot be.
    pub(super) fn derived_methods(
        &mut self,
        instance: &Instance,
        strategy: Option<Strategy>,
    ) -> Option<Methods> {
        let Some((data, _)) = self.program.types.as_data(instance.ty) else {
            self.report(
                Diagnostic::error("only an instance for a data type can be derived")
                    .at(instance.span, ""),
            );
            return None;
        };
        let is_newtype = self.program.data_types[data].form == DataForm::Newtype;
        let obstacle = self.stock_obstacle(instance.class, data);
        let reason = match (strategy, obstacle) {
            (Some(Strategy::AnyClass), _) => return Some(Methods::Defaults),
            _ if self.is_marker_class(instance.class) => return Some(Methods::Defaults),
            (None | Some(Strategy::Stock), None) => return Some(Methods::Stock(data)),
            (Some(Strategy::Newtype), _) if !is_newtype => "it is not a newtype",
            (None | Some(Strategy::Newtype), _) if is_newtype => {
                match self.wrapped_type(instance, data) {
                    Some(_) => return Some(Methods::Wrapped(data)),
                    None => {
                        "its field must end in the type's last parameter, and not mention it elsewhere"
                    }
                }
            }
            (_, obstacle) => obstacle.unwrap_or_default(),
        };
        self.refuse_deriving(instance.class, data, instance.span, reason);
        None
    }

    fn stock_obstacle(&self, class: ClassId, data: DataTypeId) -> Option<&'static str> {
        if !self.is_stock_class(class) {
            return Some(
                "only `Eq`, `Ord`, `Show`, `Enum`, `Bounded`, `Functor`, `Foldable` and `Traversable` can be",
            );
        }
        let count = self.program.data_types[data].constructors.len();
        let is_enumeration = count > 0 && self.field_types(data).next().is_none();
        let shapes_fit = |allows_functions| {
            let last = self.program.data_types[data].params.last();
            self.field_types(data).all(|field| {
                let shape = last.and_then(|&last| self.shape(field, last));
                shape.is_some_and(|shape| shape.is_mappable(true, allows_functions))
            })
        };
        match &*self.program.classes[class].name {
            "Enum" if !is_enumeration => Some("its constructors must have no fields"),
            "Bounded" | "Ix" if !is_enumeration && count != 1 => {
                Some("it must have one constructor, or only constructors without fields")
            }
            "Functor" if !shapes_fit(true) => {
                Some("its last parameter is a function's argument, or not last in another type")
            }
            "Foldable" | "Traversable" if !shapes_fit(false) => {
                Some("its last parameter is in a function, or not last in another type")
            }
            _ => None,
        }
    }

    fn field_types(&self, data: DataTypeId) -> impl Iterator<Item = Type> {
        let constructors = self.program.data_types[data].constructors.iter();
        constructors
            .flat_map(|&each| &self.program.constructors[each].fields)
            .map(|field| field.ty)
    }

    /// What a newtype wraps, less the parameters that the instance leaves off.
    fn wrapped_type(&self, instance: &Instance, data: DataTypeId) -> Option<Type> {
        let (_, arguments) = self.program.types.as_data(instance.ty)?;
        let mut wrapped = self.field_types(data).next()?;
        for &param in self.program.data_types[data]
            .params
            .get(arguments.len()..)?
            .iter()
            .rev()
        {
            let TypeKind::Apply(head, last) = self.program.types.kind(wrapped) else {
                return None;
            };
            if self.program.types.kind(last) != TypeKind::Var(param)
                || self.variables_of(head).contains(&param)
            {
                return None;
            }
            wrapped = head;
        }
        Some(wrapped)
    }
}
