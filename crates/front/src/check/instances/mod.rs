//! The table of instances, and which one a constraint means.
//!
//! Instances may overlap. The most specific one wins, and none does while that is undecided.

mod methods;
mod structural;

use super::*;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InstanceId(usize);

/// `instance context => class ty`.
#[derive(Clone)]
pub struct Instance {
    pub class: ClassId,
    pub span: Span,
    pub params: Vec<TypeVar>,
    pub context: Vec<(ClassId, Type)>,
    pub ty: Type,
    pub methods: Methods,
}

#[derive(Clone)]
pub enum Methods {
    Written {
        scope: Arc<Scope>,
        functions: Vec<(GlobalId, Arc<ast::Function>)>,
        signatures: Vec<Arc<ast::Signature>>,
    },
    /// Derived from the constructors.
    Stock(DataTypeId),
    /// Those of the type that a newtype wraps.
    Wrapped(DataTypeId),
    Defaults,
}

#[derive(Clone, Default)]
pub struct Instances {
    all: Vec<Arc<Instance>>,
    /// By class and the data type at the head, which is `None` for a variable.
    by_head: FxHashMap<(ClassId, Option<DataTypeId>), Vec<InstanceId>>,
    methods: FxHashMap<(InstanceId, GlobalId), GlobalId>,
}

impl std::ops::Index<InstanceId> for Instances {
    type Output = Arc<Instance>;
    fn index(&self, id: InstanceId) -> &Arc<Instance> {
        &self.all[id.0]
    }
}

impl Instances {
    pub fn context_mut(&mut self, id: InstanceId) -> &mut Vec<(ClassId, Type)> {
        &mut Arc::make_mut(&mut self.all[id.0]).context
    }

    fn with_head(&self, class: ClassId, head: Option<DataTypeId>) -> &[InstanceId] {
        self.by_head.get(&(class, head)).map_or(&[], Vec::as_slice)
    }
}

/// Says which type variables may still turn out to be something else.
pub type IsOpen<'a> = &'a dyn Fn(TypeVar) -> bool;

pub type Constraints = FxHashSet<(ClassId, Type)>;

enum Fit<T> {
    Yes(T),
    /// It depends on an open variable.
    Undecided,
    No,
}

/// A constraint that no instance reduces.
pub struct Residue {
    pub class: ClassId,
    pub ty: Type,
    /// Whether one may yet do so, once more is known.
    pub is_undecided: bool,
}

impl Checker {
    fn data_head(&self, ty: Type) -> Option<DataTypeId> {
        match self.program.types.kind(self.head_of(ty)) {
            TypeKind::Data(id) => Some(id),
            _ => None,
        }
    }

    pub(super) fn add_instance(&mut self, instance: Instance) -> Option<InstanceId> {
        let key = (instance.class, self.data_head(instance.ty));
        let rivals = self
            .instances
            .with_head(key.0, key.1)
            .iter()
            .map(|&id| &self.instances[id]);
        let mut same =
            rivals.filter(|rival| self.covers(rival, &instance) && self.covers(&instance, rival));
        if let Some(first) = same.next() {
            let shown = self.show_constraint(instance.class, instance.ty);
            let error = Diagnostic::error(format!("there are two instances `{shown}`"));
            self.report(match self.is_library(first.span) {
                true => error
                    .at(instance.span, "the library has this one already")
                    .help("wrap the type in a `newtype` to give it another"),
                false => error
                    .at(instance.span, "one is here")
                    .at(first.span, "and one is here"),
            });
            return None;
        }
        let id = InstanceId(self.instances.all.len());
        self.instances.all.push(Arc::new(instance));
        self.instances.by_head.entry(key).or_default().push(id);
        Some(id)
    }

    fn covers(&self, general: &Instance, special: &Instance) -> bool {
        matches!(self.fit(general, special.ty, &|_| false), Fit::Yes(_))
    }

    /// The arguments at which an instance's type is `ty`.
    fn fit(&self, instance: &Instance, ty: Type, is_open: IsOpen) -> Fit<Vec<Type>> {
        let types = &self.program.types;
        let mut arguments = vec![None; instance.params.len()];
        let mut is_undecided = false;
        let mut pending = vec![(instance.ty, ty)];
        while let Some((pattern, ty)) = pending.pop() {
            match (types.kind(pattern), types.kind(ty)) {
                (TypeKind::Var(variable), _) => {
                    let Some(position) =
                        instance.params.iter().position(|&param| param == variable)
                    else {
                        continue;
                    };
                    let first = *arguments[position].get_or_insert(ty);
                    if first != ty {
                        if ![first, ty]
                            .iter()
                            .any(|&each| self.variables_of(each).into_iter().any(is_open))
                        {
                            return Fit::No;
                        }
                        is_undecided = true;
                    }
                }
                _ if pattern == ty && !types.has_vars(ty) => {}
                (_, TypeKind::Var(variable)) if is_open(variable) => is_undecided = true,
                (TypeKind::Apply(head, argument), TypeKind::Apply(other_head, other_argument)) => {
                    pending.extend([(argument, other_argument), (head, other_head)]);
                }
                _ => return Fit::No,
            }
        }
        match is_undecided {
            true => Fit::Undecided,
            false => Fit::Yes(
                arguments
                    .into_iter()
                    .map(|argument| argument.unwrap_or(ty))
                    .collect(),
            ),
        }
    }

    /// The most specific instance for a constraint, with its arguments.
    fn find_instance(
        &self,
        class: ClassId,
        ty: Type,
        is_open: IsOpen,
    ) -> Fit<(InstanceId, Vec<Type>)> {
        let special = match self.program.types.kind(self.head_of(ty)) {
            TypeKind::Var(variable) if is_open(variable) => return Fit::Undecided,
            TypeKind::Data(id) => self.instances.with_head(class, Some(id)),
            _ => &[],
        };
        let mut best = Fit::No;
        for &id in special.iter().chain(self.instances.with_head(class, None)) {
            match (self.fit(&self.instances[id], ty, is_open), &best) {
                (Fit::Undecided, _) => return Fit::Undecided,
                (Fit::No, _) => {}
                (_, Fit::Yes((other, _)))
                    if !self.covers(&self.instances[*other], &self.instances[id]) => {}
                (Fit::Yes(arguments), _) => best = Fit::Yes((id, arguments)),
            }
        }
        best
    }

    /// Breaks a constraint down by instances. What is `given` or already `seen` needs nothing.
    pub(super) fn reduce(
        &mut self,
        constraint: (ClassId, Type),
        given: &Constraints,
        seen: &mut Constraints,
        is_open: IsOpen,
    ) -> Vec<Residue> {
        let mut residues = Vec::new();
        let mut pending = vec![constraint];
        // Instances whose contexts grow would never end.
        let mut budget = self.limits.nesting.saturating_mul(10);
        while let Some((class, ty)) = pending.pop() {
            if given.contains(&(class, ty))
                || !seen.insert((class, ty))
                || self.head_of(ty) == self.error_type
            {
                continue;
            }
            match self.find_instance(class, ty, is_open) {
                Fit::Yes(_) if budget == 0 => {
                    let (class, ty) = constraint;
                    return vec![Residue {
                        class,
                        ty,
                        is_undecided: false,
                    }];
                }
                Fit::Yes((id, arguments)) => {
                    budget -= 1;
                    let instance = self.instances[id].clone();
                    for &(class, ty) in instance.context.iter().rev() {
                        pending.push((class, self.substitute(ty, &instance.params, &arguments)));
                    }
                }
                other => residues.push(Residue {
                    class,
                    ty,
                    is_undecided: matches!(other, Fit::Undecided),
                }),
            }
        }
        residues
    }

    /// A context and all that its superclasses imply.
    pub(super) fn implied_by(&self, context: &[(ClassId, Type)]) -> Constraints {
        let implied = |&(class, ty): &(ClassId, Type)| {
            self.with_superclasses(class)
                .into_iter()
                .map(move |each| (each, ty))
        };
        context.iter().flat_map(implied).collect()
    }

    /// A part of `class ty` that follows neither from `context` nor from the instances.
    pub(super) fn unmet(
        &mut self,
        context: &[(ClassId, Type)],
        class: ClassId,
        ty: Type,
    ) -> Option<(ClassId, Type)> {
        let given = self.implied_by(context);
        let residues = self.reduce((class, ty), &given, &mut Constraints::default(), &|_| false);
        residues.first().map(|residue| (residue.class, residue.ty))
    }

    /// What to do about a missing instance.
    pub(super) fn instance_advice(&self, class: ClassId, ty: Type) -> String {
        let shown = self.show_constraint(class, ty);
        let Some(id) = self.data_head(ty) else {
            return format!("add `{shown}` to the context");
        };
        let (data, class_name) = (
            &self.program.data_types[id],
            &self.program.classes[class].name,
        );
        if id == self.program.builtins.function && self.is_library(self.program.classes[class].span)
        {
            "this is a function: is an argument missing?".to_owned()
        } else if self.is_stock_class(class) && !self.is_library(data.span) {
            format!(
                "add `deriving ({class_name})` to the declaration of `{}`",
                data.name
            )
        } else if self.is_library(data.span) && self.is_library(self.program.classes[class].span) {
            format!(
                "check that `{}` is the type you mean here",
                self.show_type(ty)
            )
        } else {
            format!("write an `instance {shown}`")
        }
    }
}
