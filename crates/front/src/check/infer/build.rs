//! Constructors for the pieces of core that desugaring needs.

use super::*;

pub fn apply(function: Expr, arguments: Vec<Expr>, span: Span) -> Expr {
    let kind = match function.kind {
        _ if arguments.is_empty() => function.kind,
        ExprKind::Apply(head, mut earlier) => {
            earlier.extend(arguments);
            ExprKind::Apply(head, earlier)
        }
        _ => ExprKind::Apply(Box::new(function), arguments),
    };
    Expr { span, kind }
}

pub fn lambda(params: Vec<LocalId>, body: Expr, span: Span) -> Expr {
    if params.is_empty() {
        return body;
    }
    let kind = ExprKind::Lambda(params, Box::new(body));
    Expr { span, kind }
}

pub fn let_in(groups: Vec<BindingGroup>, body: Expr, span: Span) -> Expr {
    if groups.is_empty() {
        return body;
    }
    let kind = ExprKind::Let(groups, Box::new(body));
    Expr { span, kind }
}

/// A use without type arguments.
pub fn variable(binder: Binder, span: Span) -> Expr {
    let kind = match binder {
        Binder::Local(local) => ExprKind::Local(local, Vec::new()),
        Binder::Global(global) => ExprKind::Global(global, Vec::new()),
    };
    Expr { span, kind }
}

pub fn local(local: LocalId, span: Span) -> Expr {
    variable(Binder::Local(local), span)
}

pub fn constructor(constructor: ConstructorId, arguments: Vec<Type>, span: Span) -> Expr {
    let kind = ExprKind::Constructor(constructor, arguments);
    Expr { span, kind }
}

pub fn failure(reason: String, ty: Type, span: Span) -> Expr {
    let kind = ExprKind::Fail(reason.into(), ty);
    Expr { span, kind }
}

pub fn binding(local: LocalId) -> Pattern {
    Pattern::Bind(local, Box::new(Pattern::Wildcard))
}

pub fn arm(patterns: Vec<Pattern>, bindings: Vec<BindingGroup>, value: Expr) -> Arm {
    let guards = Vec::new();
    Arm {
        patterns,
        bindings,
        alternatives: vec![Alternative { guards, value }],
    }
}

/// `description` is empty for a match that cannot fail.
pub fn match_on(
    scrutinees: Vec<Expr>,
    arms: Vec<Arm>,
    result: Type,
    description: &str,
    span: Span,
) -> Expr {
    let kind = ExprKind::Match(Box::new(Match {
        scrutinees,
        arms,
        result,
        description: description.into(),
    }));
    Expr { span, kind }
}

/// A `case` whose second arm takes all that the first does not.
pub fn match_or(
    scrutinee: Expr,
    first: Arm,
    otherwise: Option<Expr>,
    result: Type,
    span: Span,
) -> Expr {
    let mut arms = vec![first];
    arms.extend(otherwise.map(|value| arm(vec![Pattern::Wildcard], Vec::new(), value)));
    match_on(vec![scrutinee], arms, result, "", span)
}

impl Inference<'_> {
    /// Stands for an expression that was reported as wrong.
    pub(super) fn erroneous(&self, span: Span) -> Expr {
        failure(String::new(), self.checker.error_type, span)
    }

    fn add_local(&mut self, name: Option<Arc<str>>, span: Span, ty: Type) -> LocalId {
        let locals = &mut self.checker.program.locals;
        locals.push(Local { name, span, ty });
        LocalId(locals.len() as u32 - 1)
    }

    pub(super) fn named_local(&mut self, name: ast::Ident, ty: Type) -> LocalId {
        self.add_local(Some(name.name.into()), name.span, ty)
    }

    pub(super) fn temporary(&mut self, ty: Type, span: Span) -> LocalId {
        self.add_local(None, span, ty)
    }

    pub(super) fn local_type(&self, local: LocalId) -> Type {
        self.checker.program.locals[local].ty
    }

    /// A binding of one variable that does not refer to itself.
    pub(super) fn lone_binding(&self, local: LocalId, value: Expr) -> BindingGroup {
        let scheme = self.scheme_of(Binder::Local(local));
        BindingGroup {
            is_recursive: false,
            bindings: vec![Binding {
                local,
                scheme,
                value,
            }],
        }
    }

    /// Prepares `value` for use under a lambda or in several arms, without repeating its work.
    pub(super) fn shared(&mut self, value: Expr, ty: Type, groups: &mut Vec<BindingGroup>) -> Expr {
        use ExprKind::{Char, Constructor, Global, Local, Number};
        if matches!(
            value.kind,
            Local(..) | Global(..) | Constructor(..) | Number(..) | Char(_)
        ) {
            return value;
        }
        let span = value.span;
        let name = self.temporary(ty, span);
        groups.push(self.lone_binding(name, value));
        local(name, span)
    }

    /// Unknown arguments for a data type, and the type that they make.
    pub(super) fn fresh_instance(&mut self, data: DataTypeId) -> (Vec<Type>, Type) {
        let arguments = self.fresh_types(self.checker.program.data_types[data].params.len());
        let ty = self.checker.program.types.data(data, &arguments);
        (arguments, ty)
    }
}
