//! From syntax trees to the typed core language: scopes, declarations, inference and deriving.
//!
//! The user's code is checked whole when it is loaded. Library bodies and derived methods are
//! checked only when a back end asks for them, so start-up reads nothing but declarations.

mod bodies;
mod builtins;
mod components;
mod declare;
mod derive;
mod infer;
mod instances;
mod modules;
mod suggest;
mod unsupported;

pub use infer::Request;
pub use modules::{FindModule, Lookup, Scope, Value};

use crate::core::*;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::Span;
use crate::syntax::fixity::Fixity;
use crate::syntax::{Name, ast};
use builtins::Standard;
use declare::{ClassInfo, Kinds, Synonym};
use instances::{InstanceId, Instances};
use modules::Names;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The type variables that a piece of source may mention. A later entry hides an earlier one.
type TypeVariables = Vec<(Name, Type)>;

/// A program, and all that is needed to check more of it.
#[derive(Clone)]
pub struct Checker {
    pub program: Program,
    pub limits: Limits,
    pub warnings: Vec<Diagnostic>,
    /// The user's functions and methods, in the order of their modules and their source.
    pub user_definitions: Vec<GlobalId>,
    pub variable_names: FxHashMap<TypeVar, Name>,
    /// The errors since they were last taken.
    errors: Vec<Diagnostic>,
    /// Stands for a type that was reported as wrong. It fits everywhere, so one slip is one error.
    error_type: Type,
    /// What each loaded library module exports.
    library: FxHashMap<Name, Arc<Names>>,
    /// The scope and the exports of each of the user's imported modules.
    user_modules: Vec<(Arc<Scope>, Arc<Names>)>,
    /// `None` until the Prelude is loaded.
    standard: Option<Arc<Standard>>,
    /// By their number of components, from two.
    tuples: Vec<DataTypeId>,
    synonyms: Vec<Synonym>,
    classes: Vec<Arc<ClassInfo>>,
    kinds: Kinds,
    instances: Instances,
    definitions: FxHashMap<GlobalId, Definition>,
    fixities: FxHashMap<Value, Fixity>,
    /// The field selectors, each with its data type.
    fields: FxHashMap<GlobalId, DataTypeId>,
    selectors: FxHashMap<(DataTypeId, Name), GlobalId>,
    /// The `knownC` functions made so far.
    known_constructors: FxHashMap<ConstructorId, GlobalId>,
    /// Definitions without a signature that are ignored, each with its first use of IO.
    io_uses: FxHashMap<GlobalId, Span>,
}

/// Where the body of a `GlobalKind::Defined` comes from.
#[derive(Clone)]
enum Definition {
    Checked(Arc<Expr>),
    Written(Written),
    Selector,
    /// An instance, and the class's method.
    Derived(InstanceId, GlobalId),
    Known(ConstructorId),
}

/// A function whose type is known before its body is read.
#[derive(Clone)]
struct Written {
    scope: Arc<Scope>,
    function: Arc<ast::Function>,
    /// The place of its signature, or of the instance that gives it a type.
    signature: Span,
    type_variables: TypeVariables,
    /// The signature that a method may repeat inside its instance.
    restated: Option<Arc<ast::Signature>>,
}

impl Checker {
    fn report(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    /// `value`, unless there were errors. Those come in the order of their places.
    pub fn outcome<T>(&mut self, value: T) -> Result<T, Vec<Diagnostic>> {
        if self.errors.is_empty() {
            return Ok(value);
        }
        let mut errors = std::mem::take(&mut self.errors);
        errors.sort_by_key(|error| error.labels.first().map(|(span, _)| *span));
        errors.dedup_by(|one, other| one.message == other.message && one.labels == other.labels);
        errors.truncate(infer::MOST_ERRORS);
        Err(errors)
    }

    pub fn is_library(&self, span: Span) -> bool {
        self.program.sources.file(span.file).is_library
    }

    fn add_global(&mut self, name: Arc<str>, span: Span, scheme: Scheme) -> GlobalId {
        self.program.globals.push(Global {
            name,
            span,
            scheme,
            kind: GlobalKind::Defined,
        });
        GlobalId(self.program.globals.len() as u32 - 1)
    }

    fn named_variable(&mut self, name: Name) -> TypeVar {
        let variable = self.program.types.fresh_var();
        self.variable_names.insert(variable, name);
        variable
    }

    fn variable_types(&mut self, variables: &[TypeVar]) -> Vec<Type> {
        let types = &mut self.program.types;
        variables.iter().map(|&each| types.var(each)).collect()
    }

    /// `ty`, with each of `params` replaced by the argument at the same position.
    fn substitute(&mut self, ty: Type, params: &[TypeVar], arguments: &[Type]) -> Type {
        const FEW: usize = 16;
        let types = &mut self.program.types;
        let pairs = || params.iter().copied().zip(arguments.iter().copied());
        match params.len() {
            0 => ty,
            1..FEW => types.substitute(ty, &|variable| {
                pairs().find_map(|(param, argument)| (param == variable).then_some(argument))
            }),
            _ => {
                let table: FxHashMap<TypeVar, Type> = pairs().collect();
                types.substitute(ty, &|variable| table.get(&variable).copied())
            }
        }
    }

    /// The variable or data type that `ty` applies to its arguments.
    fn head_of(&self, mut ty: Type) -> Type {
        while let TypeKind::Apply(head, _) = self.program.types.kind(ty) {
            ty = head;
        }
        ty
    }

    /// Every distinct part of `ty`, itself included, from left to right.
    pub fn parts_of(&self, ty: Type) -> Vec<Type> {
        let mut seen = rustc_hash::FxHashSet::default();
        let (mut parts, mut pending) = (Vec::new(), vec![ty]);
        while let Some(part) = pending.pop() {
            if seen.insert(part) {
                parts.push(part);
                if let TypeKind::Apply(head, argument) = self.program.types.kind(part) {
                    pending.extend([argument, head]);
                }
            }
        }
        parts
    }

    pub fn variables_of(&self, ty: Type) -> Vec<TypeVar> {
        let types = &self.program.types;
        let variable = |part| match types.kind(part) {
            TypeKind::Var(variable) => Some(variable),
            _ => None,
        };
        match types.kind(ty) {
            _ if !types.has_vars(ty) => Vec::new(),
            TypeKind::Var(variable) => vec![variable],
            _ => self.parts_of(ty).into_iter().filter_map(variable).collect(),
        }
    }

    /// `arguments[0] -> arguments[1] -> … -> result`.
    fn function_type(&mut self, arguments: &[Type], result: Type) -> Type {
        arguments.iter().rfold(result, |result, &argument| {
            self.program.function_type(argument, result)
        })
    }
}

fn monomorphic(ty: Type) -> Scheme {
    Scheme {
        params: Vec::new(),
        constraints: Vec::new(),
        ty,
    }
}

/// "1 argument", "2 arguments".
fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

fn defined_twice(name: ast::Ident, first: Span) -> Diagnostic {
    Diagnostic::error(format!("`{}` is defined twice", name.name))
        .at(name.span, "defined again here")
        .at(first, "first defined here")
}
