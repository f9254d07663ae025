//! The three occasions for inference: a user's module, one body on demand, and the command line.

use super::constraints::Defaulting;
use super::*;
use crate::check::declare::{Signature, Unchecked};
use crate::source::SourceFile;
use crate::syntax::parse_expression;

/// An expression from the command line.
pub struct Request {
    /// What messages call the text, such as `--param`.
    pub origin: String,
    pub text: String,
    /// Its variables are unknowns, shared by the requests that are checked together.
    pub expected: Option<Type>,
}

impl Inference<'_> {
    fn check_written(&mut self, global: GlobalId, written: &Written) -> (Binder, Expr) {
        let signature = Signature {
            scheme: self.scheme_of(Binder::Global(global)),
            scoped: written.type_variables.clone(),
        };
        // Methods share type variables with their class, but not what is given about them.
        self.given.clear();
        let body = self.check_against(&signature, written.signature, |this, ty| {
            if let Some(restated) = &written.restated {
                this.check_restated(&restated.ty, ty);
            }
            this.check_function(&written.function, ty)
        });
        (Binder::Global(global), body)
    }

    /// Fits a method's signature in an instance to the type that the class gives it.
    fn check_restated(&mut self, written: &ast::Type, expected: Type) {
        let Signature { scheme, scoped } =
            self.checker
                .signature(written, &self.scope, &self.type_variables);
        let arguments = self.fresh_types(scheme.params.len());
        let ty = self
            .checker
            .substitute(scheme.ty, &scheme.params, &arguments);
        self.expect(ty, expected, written.span);
        self.type_variables
            .extend(scoped.into_iter().map(|(name, _)| name).zip(arguments));
    }

    fn default_interactively(&mut self) {
        let wanted = std::mem::take(&mut self.wanted);
        self.settle(wanted, None, Defaulting::Interactive);
    }

    /// `expected`, with an unknown for each variable.
    fn with_unknowns(&mut self, expected: Type, unknowns: &mut FxHashMap<TypeVar, Type>) -> Type {
        for variable in self.checker.variables_of(expected) {
            unknowns.entry(variable).or_insert_with(|| self.fresh());
        }
        self.checker
            .program
            .types
            .substitute(expected, &|variable| unknowns.get(&variable).copied())
    }
}

impl Checker {
    /// Beside a `Bool` of the user's own, a condition of unknown type may be either: CO4 takes
    /// the user's and GHC the library's. The module is accepted if one reading fits.
    pub(in crate::check) fn check_module(&mut self, scope: &Arc<Scope>, unchecked: Unchecked) {
        let has_own_true = matches!(scope.value(None, self.standard().true_name),
        Lookup::Found(Value::Constructor(id)) if !self.is_library(self.program.constructors[id].span));
        let second_try = has_own_true.then(|| (self.clone(), unchecked.clone()));
        self.check_bodies(scope, unchecked, true);
        if let Some((mut other, unchecked)) = second_try.filter(|_| !self.errors.is_empty()) {
            other.check_bodies(scope, unchecked, false);
            if other.errors.len() < self.errors.len() {
                *self = other;
            }
        }
    }

    fn check_bodies(
        &mut self,
        scope: &Arc<Scope>,
        mut unchecked: Unchecked,
        prefers_own_bool: bool,
    ) {
        unchecked
            .written
            .retain(|&global| !self.has_io_type(global));
        let mut inference = Inference::new(self, scope.clone());
        inference.prefers_own_bool = prefers_own_bool;
        let mut bodies = inference.infer_top_level(unchecked.inferred);
        for global in unchecked.written {
            if let Some(Definition::Written(written)) =
                inference.checker.definitions.get(&global).cloned()
            {
                bodies.push(inference.check_written(global, &written));
            }
        }
        if inference.checker.has_actions(scope) {
            // A binding's type may be fixed only by its use in an action, which is not read.
            inference.default_interactively();
        }
        let global = |(binder, _): &(Binder, Expr)| match binder {
            Binder::Global(global) if !inference.checker.is_ignored(*global) => Some(*global),
            _ => None,
        };
        let mut defined: Vec<GlobalId> = bodies.iter().filter_map(global).collect();
        inference.finish(bodies, None);
        defined.sort_by_key(|&global| self.program.globals[global].span);
        self.user_definitions.extend(defined);
    }

    /// Checks a function against the scheme of `global`. Generated code is put at `place`.
    pub(in crate::check) fn check_definition(
        &mut self,
        global: GlobalId,
        written: &Written,
        place: Option<Span>,
    ) {
        let mut inference = Inference::new(self, written.scope.clone());
        let body = inference.check_written(global, written);
        inference.finish(vec![body], place);
    }

    pub(in crate::check) fn define_selector(&mut self, selector: GlobalId) {
        let mut inference = Inference::new(self, Arc::new(Scope::new(Name::new("Main"))));
        let body = inference.selector_body(selector);
        inference.finish(vec![(Binder::Global(selector), body)], None);
    }

    pub fn check_requests(
        &mut self,
        requests: &[Request],
        scope: Arc<Scope>,
    ) -> Result<Vec<GlobalId>, Vec<Diagnostic>> {
        let mut expressions = Vec::new();
        for request in requests {
            let file = self.program.sources.add(SourceFile {
                name: request.origin.as_str().into(),
                text: request.text.as_str().into(),
                is_library: false,
            });
            match parse_expression(file, &request.text, &self.limits) {
                Ok(expression) => expressions.push(expression),
                Err(errors) => self.errors.extend(errors),
            }
        }
        self.outcome(())?;
        let mut inference = Inference::new(self, scope);
        let (mut unknowns, mut globals, mut bodies) =
            (FxHashMap::default(), Vec::new(), Vec::new());
        for (request, expression) in requests.iter().zip(&expressions) {
            let ty = match request.expected {
                Some(expected) => inference.with_unknowns(expected, &mut unknowns),
                None => inference.fresh(),
            };
            let global = inference.checker.add_global(
                request.origin.as_str().into(),
                expression.span,
                monomorphic(ty),
            );
            bodies.push((Binder::Global(global), inference.check(expression, ty)));
            globals.push(global);
        }
        inference.default_interactively();
        inference.finish(bodies, None);
        self.outcome(globals)
    }
}
