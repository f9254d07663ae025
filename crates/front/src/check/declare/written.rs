//! Turns types as written into core types: resolves their names and expands their synonyms.

use crate::check::modules::TypeName;
use crate::check::suggest::{Namespace, did_you_mean};
use crate::check::unsupported::Feature;
use crate::check::*;
use crate::limits::with_stack;
use crate::syntax::ast::TypeKind as Syntax;

#[derive(Clone)]
pub struct Synonym {
    pub declaration: Arc<ast::Synonym>,
    expansion: Expansion,
}

#[derive(Clone)]
enum Expansion {
    Waiting,
    /// Meeting the synonym in this state means that it contains itself.
    Open,
    Done(Arc<[TypeVar]>, Type),
}

impl Synonym {
    pub fn new(declaration: Arc<ast::Synonym>) -> Synonym {
        Synonym {
            declaration,
            expansion: Expansion::Waiting,
        }
    }
}

pub struct Signature {
    pub scheme: Scheme,
    /// The variables of an explicit `forall`, which the body may mention.
    pub scoped: TypeVariables,
}

/// Visits `ty` and every type written inside it, from left to right.
fn visit<'a>(ty: &'a ast::Type, visitor: &mut impl FnMut(&'a ast::Type)) {
    visitor(ty);
    let mut inner = |part| with_stack(|| visit(part, visitor));
    match &ty.kind {
        Syntax::Apply(head, arguments) => std::iter::once(&**head).chain(arguments).for_each(inner),
        Syntax::Function(argument, result) => [&**argument, result].into_iter().for_each(inner),
        Syntax::List(element) => inner(element),
        Syntax::Tuple(components) => components.iter().for_each(inner),
        Syntax::Qualified(qualified) => {
            qualified
                .context
                .iter()
                .for_each(|constraint| inner(&constraint.ty));
            inner(&qualified.body);
        }
        _ => {}
    }
}

impl Checker {
    /// The variables that `ty` mentions and `known` lacks, each once.
    pub(in crate::check) fn free_variables(
        ty: &ast::Type,
        known: &[(Name, Type)],
    ) -> Vec<ast::Ident> {
        let mut free: Vec<ast::Ident> = Vec::new();
        visit(ty, &mut |part| {
            if let Syntax::Variable(name) = part.kind
                && known.iter().all(|&(other, _)| other != name)
                && free.iter().all(|other| other.name != name)
            {
                free.push(ast::Ident {
                    name,
                    span: part.span,
                });
            }
        });
        free
    }

    /// Where `ty` mentions the library's `IO`, itself or through one of the module's synonyms.
    pub(super) fn mention_of_io(&self, ty: &ast::Type, scope: &Scope) -> Option<Span> {
        let mut pending = vec![(ty, None)];
        let mut seen = rustc_hash::FxHashSet::default();
        let mut mention = None;
        while let Some((ty, place)) = pending.pop() {
            visit(ty, &mut |part| {
                let Syntax::Constructor(name) = &part.kind else {
                    return;
                };
                let place = place.or(Some(part.span));
                match scope.type_name(name.qualifier, name.name) {
                    Lookup::Found(TypeName::Synonym(index)) if seen.insert(index) => {
                        pending.push((&self.synonyms[index].declaration.ty, place));
                    }
                    Lookup::Found(TypeName::Data(id))
                        if !self.is_library(self.program.data_types[id].span) => {}
                    Lookup::Missing if Feature::of(&name.name) == Some(Feature::Io) => {
                        mention = mention.or(place)
                    }
                    _ if name.name == "IO" => mention = mention.or(place),
                    _ => {}
                }
            });
        }
        mention
    }

    /// A new variable for each of a declaration's parameters.
    pub(in crate::check) fn parameters(&mut self, names: &[ast::Ident]) -> Vec<TypeVar> {
        for (index, name) in names.iter().enumerate() {
            if let Some(first) = names[..index].iter().find(|other| other.name == name.name) {
                self.report(defined_twice(*name, first.span));
            }
        }
        names
            .iter()
            .map(|name| self.named_variable(name.name))
            .collect()
    }

    /// Makes variables available under the names that they were written with.
    pub(in crate::check) fn in_scope(&mut self, variables: &[TypeVar]) -> TypeVariables {
        let named = |variable: &TypeVar| {
            (
                self.variable_names[variable],
                self.program.types.var(*variable),
            )
        };
        variables.iter().map(named).collect()
    }

    /// A signature. It quantifies over every variable that `outer` lacks.
    pub(in crate::check) fn signature(
        &mut self,
        ty: &ast::Type,
        scope: &Scope,
        outer: &[(Name, Type)],
    ) -> Signature {
        let (forall, context, body) = match &ty.kind {
            Syntax::Qualified(qualified) => (
                qualified.forall.as_deref(),
                &*qualified.context,
                &qualified.body,
            ),
            _ => (None, &[][..], ty),
        };
        let params = match forall {
            Some(names) => self.parameters(names),
            None => self.parameters(&Self::free_variables(ty, outer)),
        };
        let own = self.in_scope(&params);
        let variables = [outer, &own].concat();
        let earlier_errors = self.errors.len();
        let mut scheme = Scheme {
            params,
            constraints: self.context(context, scope, &variables),
            ty: self.written_type(body, scope, &variables),
        };
        if self.errors.len() == earlier_errors && !self.is_library(ty.span) {
            self.check_signature_kinds(ty, scope);
            self.refuse_unused_constraints(&scheme, context);
            if self.errors.len() > earlier_errors {
                scheme = monomorphic(self.error_type);
            }
        }
        Signature {
            scheme,
            scoped: if forall.is_some() { own } else { Vec::new() },
        }
    }

    fn refuse_unused_constraints(&mut self, scheme: &Scheme, context: &[ast::Constraint]) {
        for (&(_, ty), written) in scheme.constraints.iter().zip(context) {
            let used = self.variables_of(scheme.ty);
            let mut constrained = self.variables_of(ty).into_iter();
            if let Some(unused) =
                constrained.find(|each| scheme.params.contains(each) && !used.contains(each))
            {
                let name = self.variable_names[&unused];
                self.report(
                    Diagnostic::error(format!(
                        "`{name}` has a constraint but does not occur in the type"
                    ))
                    .at(written.span, format!("no use could say what `{name}` is")),
                );
            }
        }
    }

    pub(in crate::check) fn context(
        &mut self,
        context: &[ast::Constraint],
        scope: &Scope,
        variables: &[(Name, Type)],
    ) -> Vec<(ClassId, Type)> {
        let resolve = |constraint: &ast::Constraint| {
            let class = self.class_named(&constraint.class, scope)?;
            Some((class, self.written_type(&constraint.ty, scope, variables)))
        };
        context.iter().filter_map(resolve).collect()
    }

    pub(in crate::check) fn class_named(
        &mut self,
        name: &ast::QualifiedName,
        scope: &Scope,
    ) -> Option<ClassId> {
        match self.found(
            scope.type_name(name.qualifier, name.name),
            scope,
            name,
            Namespace::Class,
        )? {
            TypeName::Class(class) => Some(class),
            _ => {
                self.report(
                    Diagnostic::error(format!("`{name}` is a type, not a class"))
                        .at(name.span, "expected a class"),
                );
                None
            }
        }
    }

    pub(in crate::check) fn written_type(
        &mut self,
        ty: &ast::Type,
        scope: &Scope,
        variables: &[(Name, Type)],
    ) -> Type {
        let mut each = |parts: &mut dyn Iterator<Item = &ast::Type>| -> Vec<Type> {
            parts
                .map(|part| with_stack(|| self.written_type(part, scope, variables)))
                .collect()
        };
        let (head, arguments) = match &ty.kind {
            Syntax::Apply(head, arguments) => (&**head, each(&mut arguments.iter())),
            Syntax::Function(argument, result) => {
                (ty, each(&mut [&**argument, result].into_iter()))
            }
            Syntax::List(element) => (ty, each(&mut [&**element].into_iter())),
            Syntax::Tuple(components) => (ty, each(&mut components.iter())),
            _ => (ty, Vec::new()),
        };
        let is_compound = matches!(
            head.kind,
            Syntax::Function(..) | Syntax::List(_) | Syntax::Tuple(_)
        );
        if is_compound && !std::ptr::eq(head, ty) {
            self.report(
                Diagnostic::error("this type takes no arguments")
                    .at(head.span, "is a `->` or a comma missing after it?"),
            );
            return self.error_type;
        }
        self.applied_type(head, &arguments, scope, variables)
            .unwrap_or(self.error_type)
    }

    fn applied_type(
        &mut self,
        head: &ast::Type,
        arguments: &[Type],
        scope: &Scope,
        variables: &[(Name, Type)],
    ) -> Option<Type> {
        let data = match &head.kind {
            Syntax::Function(..) | Syntax::FunctionConstructor => self.program.builtins.function,
            Syntax::List(_) | Syntax::ListConstructor => self.program.builtins.list,
            Syntax::Tuple(components) => self.tuple(components.len(), head.span)?,
            Syntax::TupleConstructor(size) => self.tuple(*size, head.span)?,
            Syntax::Variable(name) => {
                let Some(&(_, variable)) = variables.iter().rfind(|(other, _)| other == name)
                else {
                    let known = variables.iter().map(|(other, _)| other.as_str());
                    let label = did_you_mean(name, known, "not a parameter of this declaration");
                    self.report(
                        Diagnostic::error(format!("the type variable `{name}` is not bound"))
                            .at(head.span, label),
                    );
                    return None;
                };
                return Some(self.apply_type(variable, arguments));
            }
            Syntax::Constructor(name) => {
                match self.found(
                    scope.type_name(name.qualifier, name.name),
                    scope,
                    name,
                    Namespace::Type,
                )? {
                    TypeName::Data(id) => id,
                    TypeName::Synonym(index) => {
                        return self.expand(index, arguments, head.span, scope);
                    }
                    TypeName::Class(_) => {
                        let help = if self.is_in_synonym() {
                            "the extension ConstraintKinds is not supported; write the constraints out in each signature".to_owned()
                        } else {
                            format!("a constraint goes before `=>`, as in `{name} a => a -> a`")
                        };
                        self.report(
                            Diagnostic::error(format!("`{name}` is a class, not a type"))
                                .at(head.span, "expected a type")
                                .help(help),
                        );
                        return None;
                    }
                }
            }
            Syntax::Wildcard => {
                self.report(
                    Diagnostic::error("a type must be written out here")
                        .at(head.span, "name the type, or use a type variable")
                        .help("the extension PartialTypeSignatures is not supported"),
                );
                return None;
            }
            Syntax::Apply(..) | Syntax::Qualified(_) => {
                self.report(
                    Diagnostic::error("a type must be written out here")
                        .at(head.span, "name the type, or use a type variable"),
                );
                return None;
            }
        };
        Some(self.program.types.data(data, arguments))
    }

    fn is_in_synonym(&self) -> bool {
        self.synonyms
            .iter()
            .any(|synonym| matches!(synonym.expansion, Expansion::Open))
    }

    pub(in crate::check) fn apply_type(&mut self, head: Type, arguments: &[Type]) -> Type {
        let types = &mut self.program.types;
        arguments.iter().fold(head, |head, &argument| {
            types.intern(TypeKind::Apply(head, argument))
        })
    }

    fn expand(
        &mut self,
        index: usize,
        arguments: &[Type],
        span: Span,
        scope: &Scope,
    ) -> Option<Type> {
        let (params, body) = self.expansion(index, scope)?;
        let Some((own, extra)) = arguments.split_at_checked(params.len()) else {
            let name = self.synonyms[index].declaration.name.name;
            self.report(
                Diagnostic::error(format!(
                    "the synonym `{name}` needs {}",
                    counted(params.len(), "argument")
                ))
                .at(
                    span,
                    format!("it has {} here", counted(arguments.len(), "argument")),
                ),
            );
            return None;
        };
        let expanded = self.substitute(body, &params, own);
        Some(self.apply_type(expanded, extra))
    }

    /// A module expands all its synonyms, so one that is still waiting belongs to `scope`.
    pub(super) fn expansion(
        &mut self,
        index: usize,
        scope: &Scope,
    ) -> Option<(Arc<[TypeVar]>, Type)> {
        let Synonym {
            declaration,
            expansion,
        } = self.synonyms[index].clone();
        match expansion {
            Expansion::Done(params, body) => Some((params, body)),
            Expansion::Open => {
                self.report(
                    Diagnostic::error(format!(
                        "the synonym `{}` contains itself",
                        declaration.name.name
                    ))
                    .at(declaration.name.span, "it would never end")
                    .help("a recursive type needs `data` or `newtype`"),
                );
                None
            }
            Expansion::Waiting => {
                self.synonyms[index].expansion = Expansion::Open;
                let params: Arc<[TypeVar]> = self.parameters(&declaration.params).into();
                let variables = self.in_scope(&params);
                let body = with_stack(|| self.written_type(&declaration.ty, scope, &variables));
                self.synonyms[index].expansion = Expansion::Done(params.clone(), body);
                Some((params, body))
            }
        }
    }

    /// The user's name for `ty`, if exactly one synonym stands for it.
    pub fn synonym_for(&self, ty: Type) -> Option<Name> {
        let mut fitting = self.synonyms.iter().filter(|synonym| {
            matches!(&synonym.expansion, Expansion::Done(params, body) if params.is_empty() && *body == ty)
                && !self.is_library(synonym.declaration.span)
        });
        let first = fitting.next()?;
        fitting
            .next()
            .is_none()
            .then_some(first.declaration.name.name)
    }
}
