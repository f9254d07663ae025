//! Patterns.
//!
//! A lazy pattern, like a pattern binding, becomes a variable for the whole value and one
//! selecting match for each variable in it.

use super::constraints::Origin;
use super::names::Meaning;
use super::*;
use crate::syntax::ast::{Literal, PatternKind as Syntax};
use crate::syntax::fixity::{self, Node};

/// What the patterns checked so far bind.
#[derive(Default)]
pub struct Bound {
    pub variables: Vec<(ast::Ident, LocalId)>,
    /// The selecting bindings of lazy patterns.
    lazy: Vec<BindingGroup>,
    /// Whether the pattern will only be used through `select`. A lazy pattern inside it is
    /// then kept as an as-pattern of a nameless variable.
    is_deferred: bool,
}

impl Bound {
    pub fn deferred() -> Bound {
        Bound {
            is_deferred: true,
            ..Bound::default()
        }
    }
}

impl Inference<'_> {
    /// Checks one pattern and brings its variables into scope. Its lazy parts need the bindings.
    pub(super) fn bind_pattern(
        &mut self,
        written: &ast::Pattern,
        ty: Type,
    ) -> (Pattern, Vec<BindingGroup>) {
        let mut bound = Bound::default();
        let pattern = self.check_pattern(written, ty, &mut bound);
        (pattern, self.bring_into_scope(bound))
    }

    pub(super) fn bring_into_scope(&mut self, bound: Bound) -> Vec<BindingGroup> {
        let first = bound.variables.iter().map(|&(_, local)| local).min();
        for (name, local) in bound.variables {
            if let Some(earlier) = self
                .environment
                .get(name.name)
                .filter(|&earlier| Some(earlier) >= first)
            {
                self.report(
                    Diagnostic::error(format!("`{}` is bound twice in one match", name.name))
                        .at(name.span, "bound again here")
                        .at(
                            self.checker.program.locals[earlier].span,
                            "first bound here",
                        )
                        .help("use two names, and compare them with `==` in a guard"),
                );
            }
            self.environment.bind(name.name, local);
        }
        bound.lazy
    }

    pub(super) fn check_pattern(
        &mut self,
        written: &ast::Pattern,
        ty: Type,
        bound: &mut Bound,
    ) -> Pattern {
        let span = written.span;
        with_stack(|| match &written.kind {
            Syntax::Wildcard => Pattern::Wildcard,
            Syntax::Variable(name) => build::binding(self.pattern_variable(*name, ty, bound)),
            Syntax::As(name, inner) => {
                let local = self.pattern_variable(*name, ty, bound);
                Pattern::Bind(local, Box::new(self.check_pattern(inner, ty, bound)))
            }
            Syntax::Bang(inner) => Pattern::Bang(Box::new(self.check_pattern(inner, ty, bound))),
            Syntax::Lazy(inner) => self.check_lazy(inner, ty, bound),
            Syntax::Literal(literal) => self.check_literal_pattern(literal, span, ty),
            Syntax::Constructor(name, parts) => {
                let (constructor, fields) = self.check_constructor(name, parts.len(), span, ty);
                let parts = self.check_patterns(parts, &fields, bound);
                constructor.map_or(Pattern::Wildcard, |constructor| {
                    Pattern::Constructor(constructor, parts)
                })
            }
            Syntax::Record(name, fields) => {
                self.check_record_pattern(name, fields, span, ty, bound)
            }
            Syntax::Chain(items) => {
                match fixity::resolve(items, |operator| self.fixity(operator)) {
                    Ok(tree) => self.check_pattern_node(&tree.nodes, tree.root(), ty, bound),
                    Err(error) => {
                        self.report(error);
                        Pattern::Wildcard
                    }
                }
            }
            Syntax::Tuple(parts) => {
                let Some(data) = self.checker.tuple(parts.len(), span) else {
                    return Pattern::Wildcard;
                };
                let constructor = self.checker.program.data_types[data].constructors[0];
                let fields = self.matched_fields(constructor, span, ty);
                Pattern::Constructor(constructor, self.check_patterns(parts, &fields, bound))
            }
            Syntax::List(parts) => {
                let element = self.matched_fields(self.checker.cons(), span, ty)[0];
                let parts = self.check_patterns(parts, &vec![element; parts.len()], bound);
                self.list_pattern(parts, span)
            }
            Syntax::Typed(inner, annotation) => {
                for variable in Checker::free_variables(annotation, &self.type_variables) {
                    let unknown = self.fresh();
                    self.type_variables.push((variable.name, unknown));
                }
                let annotated = self
                    .checker
                    .signature(annotation, &self.scope, &self.type_variables)
                    .scheme
                    .ty;
                self.expect_pattern(annotated, ty, span);
                self.check_pattern(inner, annotated, bound)
            }
        })
    }

    fn check_patterns(
        &mut self,
        parts: &[ast::Pattern],
        types: &[Type],
        bound: &mut Bound,
    ) -> Vec<Pattern> {
        parts
            .iter()
            .zip(types)
            .map(|(part, &ty)| self.check_pattern(part, ty, bound))
            .collect()
    }

    pub(super) fn pattern_variable(
        &mut self,
        name: ast::Ident,
        ty: Type,
        bound: &mut Bound,
    ) -> LocalId {
        let local = self.named_local(name, ty);
        bound.variables.push((name, local));
        local
    }

    fn list_pattern(&mut self, elements: Vec<Pattern>, span: Span) -> Pattern {
        if elements.len() > self.checker.limits.nesting && !self.checker.is_library(span) {
            self.exceed_nesting("this pattern is too long", span);
            return Pattern::Wildcard;
        }
        let end = Pattern::Constructor(self.checker.nil(), Vec::new());
        elements.into_iter().rfold(end, |rest, element| {
            Pattern::Constructor(self.checker.cons(), vec![element, rest])
        })
    }

    fn check_literal_pattern(&mut self, literal: &Literal, span: Span, ty: Type) -> Pattern {
        match literal {
            Literal::Integer(number) => {
                self.want(self.standard.num, ty, span, Origin::Number);
                self.want(self.standard.eq, ty, span, Origin::Syntax("this pattern"));
                Pattern::Number(number.clone(), ty)
            }
            Literal::Char(character) => {
                let char = self.checker.plain_type(self.checker.program.builtins.char);
                self.expect_pattern(char, ty, span);
                Pattern::Char(*character)
            }
            Literal::String(text) => {
                let string = self.checker.string_type();
                self.expect_pattern(string, ty, span);
                self.list_pattern(text.chars().map(Pattern::Char).collect(), span)
            }
            Literal::Float => {
                self.refuse_float(span);
                Pattern::Wildcard
            }
        }
    }

    fn check_pattern_node(
        &mut self,
        nodes: &[Node<ast::Pattern>],
        index: usize,
        ty: Type,
        bound: &mut Bound,
    ) -> Pattern {
        match nodes[index] {
            Node::Operand(operand) => self.check_pattern(operand, ty, bound),
            Node::Binary(_, operator, _) if nodes.len() / 2 > self.checker.limits.nesting => {
                self.exceed_nesting("this pattern is too long", operator.span);
                Pattern::Wildcard
            }
            Node::Binary(left, operator, right) => {
                let (constructor, fields) = self.check_constructor(operator, 2, operator.span, ty);
                let sides = [left, right].into_iter().zip(fields);
                let parts = sides
                    .map(|(side, ty)| {
                        with_stack(|| self.check_pattern_node(nodes, side, ty, bound))
                    })
                    .collect();
                constructor.map_or(Pattern::Wildcard, |constructor| {
                    Pattern::Constructor(constructor, parts)
                })
            }
            Node::Negate(..) => Pattern::Wildcard,
        }
    }

    pub(super) fn resolve_constructor(
        &mut self,
        name: &ast::QualifiedName,
        expected: Type,
    ) -> Option<ConstructorId> {
        match self.resolve(name, expected)? {
            Meaning::Constructor(constructor) => Some(constructor),
            Meaning::Variable(_) => {
                self.report(
                    Diagnostic::error(format!("`{name}` is not a constructor"))
                        .at(name.span, "expected a constructor"),
                );
                None
            }
        }
    }

    /// The constructor of a pattern with `count` parts, unless it is wrong, and the types of the parts.
    fn check_constructor(
        &mut self,
        name: &ast::QualifiedName,
        count: usize,
        span: Span,
        ty: Type,
    ) -> (Option<ConstructorId>, Vec<Type>) {
        if let Some(constructor) = self.resolve_constructor(name, ty) {
            let fields = self.matched_fields(constructor, span, ty);
            if fields.len() == count {
                return (Some(constructor), fields);
            }
            let error =
                Diagnostic::error(format!("`{name}` has {}", counted(fields.len(), "field"))).at(
                    span,
                    format!("this pattern gives it {}", counted(count, "argument")),
                );
            self.report(match count {
                0 => error.help(format!(
                    "match its fields too, in brackets: `({name}{})`",
                    " _".repeat(fields.len())
                )),
                _ => error,
            });
        }
        (None, vec![self.checker.error_type; count])
    }

    /// The types of the fields, where a value of the type `ty` is matched with this constructor.
    pub(super) fn matched_fields(
        &mut self,
        constructor: ConstructorId,
        span: Span,
        ty: Type,
    ) -> Vec<Type> {
        let (arguments, whole) =
            self.fresh_instance(self.checker.program.constructors[constructor].data_type);
        self.expect_pattern(whole, ty, span);
        self.checker.program.field_types(constructor, &arguments)
    }

    fn check_lazy(&mut self, inner: &ast::Pattern, ty: Type, bound: &mut Bound) -> Pattern {
        let whole = self.temporary(ty, inner.span);
        if bound.is_deferred {
            return Pattern::Bind(whole, Box::new(self.check_pattern(inner, ty, bound)));
        }
        let mut deferred = Bound::deferred();
        let pattern = self.check_pattern(inner, ty, &mut deferred);
        for (name, part) in deferred.variables {
            let value = self.select(Binder::Local(whole), &pattern, part, inner.span);
            let local = self.pattern_variable(name, self.local_type(part), bound);
            bound.lazy.push(self.lone_binding(local, value));
        }
        build::binding(whole)
    }

    /// The value of the variable `part`, when a deferred pattern is matched with `whole`.
    pub(super) fn select(
        &self,
        whole: Binder,
        pattern: &Pattern,
        part: LocalId,
        span: Span,
    ) -> Expr {
        let (pattern, _) = self.keeping(pattern, Some(part));
        let ty = self.local_type(part);
        let failure = self
            .can_fail(&pattern)
            .then(|| build::failure("the value does not match this pattern".to_owned(), ty, span));
        let arm = build::arm(vec![pattern], Vec::new(), build::local(part, span));
        build::match_or(build::variable(whole, span), arm, failure, ty, span)
    }

    /// A deferred pattern that binds no variable but `part`, and whether it does bind that.
    pub(super) fn keeping(&self, pattern: &Pattern, part: Option<LocalId>) -> (Pattern, bool) {
        let inner = |pattern| with_stack(|| self.keeping(pattern, part));
        match pattern {
            Pattern::Bind(local, rest) => match inner(rest) {
                (rest, _) if Some(*local) == part => (Pattern::Bind(*local, Box::new(rest)), true),
                (_, false) if self.checker.program.locals[*local].name.is_none() => {
                    (Pattern::Wildcard, false)
                }
                kept => kept,
            },
            Pattern::Constructor(constructor, parts) => {
                let (parts, found): (Vec<_>, Vec<_>) = parts.iter().map(inner).unzip();
                (
                    Pattern::Constructor(*constructor, parts),
                    found.contains(&true),
                )
            }
            Pattern::Bang(rest) => {
                let (rest, found) = inner(rest);
                (Pattern::Bang(Box::new(rest)), found)
            }
            Pattern::Wildcard | Pattern::Number(..) | Pattern::Char(_) => (pattern.clone(), false),
        }
    }

    pub(super) fn can_fail(&self, pattern: &Pattern) -> bool {
        let program = &self.checker.program;
        with_stack(|| match pattern {
            Pattern::Wildcard => false,
            Pattern::Bind(_, inner) | Pattern::Bang(inner) => self.can_fail(inner),
            Pattern::Constructor(constructor, parts) => {
                let data = &program.data_types[program.constructors[*constructor].data_type];
                data.constructors.len() > 1 || parts.iter().any(|part| self.can_fail(part))
            }
            Pattern::Number(..) | Pattern::Char(_) => true,
        })
    }
}
