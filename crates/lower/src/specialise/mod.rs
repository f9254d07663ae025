//! Specialisation: typed core to untyped terms, one copy of a definition for each use of its classes.
//!
//! All values have one representation, so a type argument matters only where it picks an instance
//! or shapes an unknown. The others are erased to `()`, and `map` is compiled once.

mod bindings;
mod decision;
mod expression;
mod matching;
mod primitives;

use crate::Lowered;
use crate::bytecode::{
    self, Builtin, FunctionId, MAX_CONSTRUCTORS, Module, Site, SiteDetail, SiteId, Span,
};
use crate::lift::lift;
use crate::term::{Definition, Local, Operation, Origin, Role, Term, Var};
use pleach_front::Frontend;
use pleach_front::core::{
    DataForm, Expr, ExprKind, GlobalId, LocalId, Program, Scheme, Type, TypeKind, TypeVar,
};
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::Limits;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Ordinary code nests instances a few deep. Polymorphic recursion goes on for ever.
const COPIES_OF_ONE: usize = 200;

struct Specialiser<'a> {
    frontend: &'a mut Frontend,
    limits: &'a Limits,
    module: Module,
    definitions: Vec<Option<Definition>>,
    copies: FxHashMap<(GlobalId, Vec<Type>), FunctionId>,
    copy_counts: FxHashMap<Span, usize>,
    pending: Vec<(FunctionId, GlobalId, Vec<Type>)>,
    /// The definition being translated, and what its type variables and variables stand for.
    origin: Origin,
    types: FxHashMap<TypeVar, Type>,
    locals: FxHashMap<LocalId, bindings::Meaning>,
    var_count: u32,
}

pub fn specialise(
    frontend: &mut Frontend,
    roots: &[GlobalId],
    limits: &Limits,
) -> Lowered<(Module, Vec<Definition>, Vec<FunctionId>)> {
    let mut specialiser = Specialiser {
        module: empty_module(frontend.program())?,
        frontend,
        limits,
        definitions: Vec::new(),
        copies: FxHashMap::default(),
        copy_counts: FxHashMap::default(),
        pending: Vec::new(),
        origin: Origin {
            name: "".into(),
            span: Span::default(),
            is_library: false,
        },
        types: FxHashMap::default(),
        locals: FxHashMap::default(),
        var_count: 0,
    };
    let roots = roots
        .iter()
        .map(|&root| specialiser.root(root))
        .collect::<Lowered<_>>()?;
    while let Some((id, global, type_arguments)) = specialiser.pending.pop() {
        specialiser.define(id, global, type_arguments)?;
    }
    Ok((
        specialiser.module,
        specialiser.definitions.into_iter().flatten().collect(),
        roots,
    ))
}

fn empty_module(program: &Program) -> Lowered<Module> {
    if program.constructors.len() > MAX_CONSTRUCTORS {
        return Err(vec![Diagnostic::limit(format!(
            "a program may have at most {MAX_CONSTRUCTORS} constructors"
        ))]);
    }
    let constructors = program.constructors.iter().map(|constructor| {
        let data_type = &program.data_types[constructor.data_type];
        let all = &data_type.constructors;
        let is_truth = all.len() == 2
            && all
                .iter()
                .all(|&id| program.constructors[id].fields.is_empty());
        bytecode::Constructor {
            name: constructor.name.clone(),
            arity: constructor.fields.len() as u16,
            siblings: all[0].0..all[0].0 + all.len() as u32,
            truth: is_truth.then_some(constructor.tag == 1),
            is_newtype: data_type.form == DataForm::Newtype,
        }
    });
    let list = &program.data_types[program.builtins.list].constructors;
    let maybe = &program.data_types[program.builtins.maybe].constructors;
    Ok(Module {
        functions: Vec::new(),
        constructors: constructors.collect(),
        constants: Vec::new(),
        sites: Vec::new(),
        nil: list[0],
        cons: list[1],
        nothing: maybe[0],
        just: maybe[1],
    })
}

/// The parameters of directly nested lambdas, and the body under them.
fn split_lambdas(mut body: &Expr) -> (Vec<LocalId>, &Expr) {
    let mut params = Vec::new();
    while let ExprKind::Lambda(more, inner) = &body.kind {
        params.extend(more);
        body = inner;
    }
    (params, body)
}

impl Specialiser<'_> {
    fn program(&self) -> &Program {
        self.frontend.program()
    }

    fn fresh_var(&mut self) -> Var {
        self.var_count += 1;
        Var(self.var_count)
    }

    fn site(&mut self, span: Span, detail: SiteDetail) -> SiteId {
        self.module.sites.push(Site { span, detail });
        SiteId(self.module.sites.len() as u32 - 1)
    }

    fn undefined(&mut self, span: Span, reason: impl Into<Arc<str>>) -> Term {
        let site = self.site(span, SiteDetail::Reason(reason.into()));
        Term::Operate(Operation::Builtin(Builtin::Undefined, site), Vec::new())
    }

    /// A local definition that has no name of its own.
    fn unnamed(&self, var: Var, role: Role, params: Vec<Var>, body: Term, span: Span) -> Local {
        Local {
            var,
            definition: Definition::new(
                Origin {
                    span,
                    ..self.origin.clone()
                },
                role,
                params,
                body,
            ),
        }
    }

    fn set_origin(&mut self, global: GlobalId) {
        let global = &self.program().globals[global];
        let is_library = self.program().sources.file(global.span.file).is_library;
        self.origin = Origin {
            name: global.name.clone(),
            span: global.span,
            is_library,
        };
    }

    fn root(&mut self, global: GlobalId) -> Lowered<FunctionId> {
        self.set_origin(global);
        let program = self.frontend.program_mut();
        let units = vec![
            program.types.data(program.builtins.unit, &[]);
            program.globals[global].scheme.params.len()
        ];
        let body = self.use_global(global, units, Vec::new(), self.origin.span)?;
        let mut definition = Definition::new(self.origin.clone(), Role::Value, Vec::new(), body);
        lift(&mut definition, &mut self.definitions);
        self.definitions.push(Some(definition));
        Ok(FunctionId(self.definitions.len() as u32 - 1))
    }

    /// The copy of `global` for these type arguments. It is translated later.
    fn copy_of(&mut self, global: GlobalId, type_arguments: Vec<Type>) -> Lowered<FunctionId> {
        let scheme = self.program().globals[global].scheme.clone();
        let key = (global, self.erase(&scheme, type_arguments));
        if let Some(&id) = self.copies.get(&key) {
            return Ok(id);
        }
        let declared = &self.program().globals[global];
        self.count_copy(&declared.name.clone(), declared.span)?;
        let id = FunctionId(self.definitions.len() as u32);
        self.definitions.push(None);
        self.pending.push((id, global, key.1.clone()));
        self.copies.insert(key, id);
        Ok(id)
    }

    fn count_copy(&mut self, name: &str, span: Span) -> Lowered<()> {
        if self.definitions.len().is_multiple_of(64) && (self.limits.should_stop)() {
            return Err(vec![Diagnostic::limit("stopped while specialising")]);
        }
        let count = self.copy_counts.entry(span).or_default();
        *count += 1;
        let limit = self.limits.specialisations;
        if *count <= (limit / 20).max(COPIES_OF_ONE) && self.definitions.len() <= limit {
            return Ok(());
        }
        let error = Diagnostic::limit(format!("`{name}` is needed at more types than the limit on specialisation allows"))
            .at(span, "each use at a new type makes a copy")
            .help("a function with a class constraint that calls itself at a larger type needs endless copies")
            .help(format!("otherwise raise `--max-specialisations` from {limit}"));
        Err(vec![error])
    }

    fn define(
        &mut self,
        id: FunctionId,
        global: GlobalId,
        type_arguments: Vec<Type>,
    ) -> Lowered<()> {
        self.set_origin(global);
        let scheme = self.program().globals[global].scheme.clone();
        self.types = scheme.params.iter().copied().zip(type_arguments).collect();
        self.locals.clear();
        let body = self.frontend.body(global)?;
        let (params, body) = self.function_parts(&body)?;
        let is_function = self.program().as_function(scheme.ty).is_some();
        let role = if params.is_empty() {
            Role::Knot { is_function }
        } else {
            Role::Function
        };
        let mut definition = Definition::new(self.origin.clone(), role, params, body);
        lift(&mut definition, &mut self.definitions);
        self.definitions[id.0 as usize] = Some(definition);
        Ok(())
    }

    fn concrete(&mut self, ty: Type) -> Type {
        let known = &self.types;
        let program = self.frontend.program_mut();
        let unit = program.types.data(program.builtins.unit, &[]);
        program
            .types
            .substitute(ty, &|var| Some(known.get(&var).copied().unwrap_or(unit)))
    }

    fn all_concrete(&mut self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|&ty| self.concrete(ty)).collect()
    }

    /// Replaces by `()` each type argument on which the code cannot depend.
    fn erase(&mut self, scheme: &Scheme, mut type_arguments: Vec<Type>) -> Vec<Type> {
        let program = self.frontend.program_mut();
        // `complete` and `ofDepth` depend on their type without a class to say so.
        let allocator = TypeKind::Data(program.builtins.allocator);
        if type_arguments.is_empty() || leaves(program, [scheme.ty]).contains(&allocator) {
            return type_arguments;
        }
        let constrained = leaves(
            program,
            scheme.constraints.iter().map(|constraint| constraint.1),
        );
        let unit = program.types.data(program.builtins.unit, &[]);
        for (&param, argument) in scheme.params.iter().zip(&mut type_arguments) {
            if !constrained.contains(&TypeKind::Var(param)) {
                *argument = unit;
            }
        }
        type_arguments
    }
}

/// The variables and data types that these types mention.
fn leaves(program: &Program, types: impl IntoIterator<Item = Type>) -> FxHashSet<TypeKind> {
    let mut pending: Vec<Type> = types.into_iter().collect();
    let mut seen = FxHashSet::default();
    while let Some(ty) = pending.pop() {
        let kind = program.types.kind(ty);
        if let (true, TypeKind::Apply(head, argument)) = (seen.insert(kind), kind) {
            pending.extend([head, argument]);
        }
    }
    seen
}
