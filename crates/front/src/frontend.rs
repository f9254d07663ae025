//! The front end's interface: a checked program that gives out bodies and checks more expressions.

use crate::check::{Checker, FindModule, Lookup, Request, Scope, Value};
use crate::core::*;
use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::source::SourceMap;
use crate::syntax::Name;
use crate::{coverage, print};
use std::sync::Arc;

/// A user's file with all that it imports. Clones share syntax trees, scopes and bodies.
#[derive(Clone)]
pub struct Frontend {
    checker: Checker,
    root: Arc<Scope>,
    command_line: Arc<Scope>,
}

/// Why a file was not loaded, with the texts that the diagnostics point into.
#[derive(Debug)]
pub struct Rejected {
    pub sources: SourceMap,
    pub diagnostics: Vec<Diagnostic>,
}

impl Frontend {
    /// Checks all of the user's code. `find_module("A.B")` gives the file name and text of a
    /// user's module. It is asked before the library, except for `Pleach` and `CO4.*`.
    pub fn load(
        name: &str,
        text: &str,
        find_module: &mut FindModule,
        limits: &Limits,
    ) -> Result<Frontend, Rejected> {
        let mut checker = Checker::new(limits);
        match checker.load_root(name, text, find_module) {
            Ok(root) => Ok(Frontend {
                command_line: Arc::new(checker.command_line_scope(&root)),
                checker,
                root,
            }),
            Err(diagnostics) => Err(Rejected {
                sources: checker.program.sources,
                diagnostics,
            }),
        }
    }

    pub fn program(&self) -> &Program {
        &self.checker.program
    }

    pub fn program_mut(&mut self) -> &mut Program {
        &mut self.checker.program
    }

    pub fn set_limits(&mut self, limits: &Limits) {
        self.checker.limits = limits.clone();
    }

    /// What an unqualified name means in the root file. IO actions are not found.
    pub fn lookup(&self, name: &str) -> Option<GlobalId> {
        match self.root.value(None, Name::new(name)) {
            Lookup::Found(Value::Global(global)) if !self.checker.is_ignored(global) => {
                Some(global)
            }
            _ => None,
        }
    }

    /// The root file's own value bindings, in the order of the source.
    pub fn top_level(&self) -> Vec<GlobalId> {
        let is_named = |&global: &GlobalId| {
            let name = Name::new(&self.program().globals[global].name);
            self.root.own.values.get(&name) == Some(&Value::Global(global))
        };
        self.checker
            .user_definitions
            .iter()
            .copied()
            .filter(is_named)
            .collect()
    }

    /// One of the Prelude's functions or methods, whatever the user hides.
    ///
    /// # Panics
    /// If the Prelude does not export `name`.
    pub fn prelude_global(&self, name: &str) -> GlobalId {
        self.checker.prelude_global(name)
    }

    /// The body of a `GlobalKind::Defined`, over the parameters of its scheme.
    pub fn body(&mut self, global: GlobalId) -> Result<Arc<Expr>, Vec<Diagnostic>> {
        self.checker.body(global)
    }

    /// Gives a `GlobalKind::Defined` a body that is made rather than written.
    pub fn set_body(&mut self, global: GlobalId, body: Expr) {
        self.checker.set_body(global, body);
    }

    /// Checks all that is otherwise checked on demand: the library's bodies and derived methods.
    pub fn check_everything(&mut self) -> Result<(), Vec<Diagnostic>> {
        self.checker.name_all_methods();
        let mut errors = Vec::new();
        for global in (0..self.program().globals.len() as u32).map(GlobalId) {
            if self.program().globals[global].kind == GlobalKind::Defined {
                errors.extend(self.body(global).err().unwrap_or_default());
            }
        }
        if errors.is_empty() {
            Ok(())
        } else {
            Err(errors)
        }
    }

    /// The definition that a method has at these type arguments, and that definition's own.
    pub fn resolve_method(
        &mut self,
        method: GlobalId,
        type_arguments: &[Type],
    ) -> Result<(GlobalId, Vec<Type>), Vec<Diagnostic>> {
        self.checker.resolve_method(method, type_arguments)
    }

    /// Whether `class` is `Eq` or `Ord` and means at `ty` what `Primitive::Equal` or `Less` do.
    pub fn is_structural(&self, class: ClassId, ty: Type) -> bool {
        self.checker.is_structural(class, ty)
    }

    /// Checks expressions from the command line together, and gives a monomorphic global for each.
    pub fn expressions(&mut self, requests: &[Request]) -> Result<Vec<GlobalId>, Vec<Diagnostic>> {
        self.checker
            .check_requests(requests, self.command_line.clone())
    }

    pub fn show_type(&self, ty: Type) -> String {
        self.checker.show_type(ty)
    }

    /// Incomplete matches, missing methods and missing fields, in the order of their places.
    pub fn warnings(&mut self) -> Vec<Diagnostic> {
        let mut warnings = self.checker.warnings.clone();
        for (_, body) in self.user_bodies() {
            warnings.extend(coverage::incomplete_matches(self.program(), &body));
        }
        warnings.sort_by_key(|warning| warning.labels.first().map(|(span, _)| *span));
        warnings
    }

    /// The user's definitions in the core language.
    pub fn dump_core(&mut self) -> String {
        let bodies = self.user_bodies();
        let texts: Vec<String> = bodies
            .iter()
            .map(|(global, body)| print::definition(&self.checker, *global, body))
            .collect();
        texts
            .join("\n")
            .lines()
            .map(|line| line.trim_end().to_owned() + "\n")
            .collect()
    }

    fn user_bodies(&mut self) -> Vec<(GlobalId, Arc<Expr>)> {
        let globals = self.checker.user_definitions.clone();
        globals
            .into_iter()
            .filter_map(|global| Some((global, self.body(global).ok()?)))
            .collect()
    }
}
