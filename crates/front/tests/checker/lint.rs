//! An independent check of the core language's promises, which back ends rely on.
//!
//! Types fit exactly, with no inference. Every variable is bound once and is in scope. A type
//! variable that chooses an instance is mentioned by a constraint of the scheme that binds it.

use pleach_front::Frontend;
use pleach_front::core::*;
use std::collections::{HashMap, HashSet};

struct Lint<'a> {
    program: &'a mut Program,
    place: String,
    ever_bound: HashSet<LocalId>,
    /// Innermost last.
    locals: Vec<(LocalId, Scheme)>,
    /// Each with whether a constraint mentions it.
    type_variables: Vec<(TypeVar, bool)>,
}

/// Checks every definition of a program, the library's and the derived ones included.
pub fn lint(frontend: &mut Frontend) {
    super::check_everything(frontend);
    let mut ever_bound = HashSet::new();
    for id in (0..frontend.program().globals.len() as u32).map(GlobalId) {
        let global = frontend.program().globals[id].clone();
        if global.kind != GlobalKind::Defined {
            continue;
        }
        let body = frontend.body(id).unwrap();
        let is_ignored_action =
            matches!(&body.kind, ExprKind::Fail(reason, _) if reason.is_empty());
        let mut lint = Lint {
            place: format!(
                "`{}` at {}",
                global.name,
                frontend.program().sources.place(global.span)
            ),
            program: frontend.program_mut(),
            ever_bound,
            locals: Vec::new(),
            type_variables: Vec::new(),
        };
        if !is_ignored_action {
            lint.definition(&global.scheme, &body);
        }
        ever_bound = lint.ever_bound;
    }
}

impl Lint<'_> {
    fn variables(&self, ty: Type) -> Vec<TypeVar> {
        match self.program.types.kind(ty) {
            TypeKind::Var(variable) => vec![variable],
            TypeKind::Data(_) => Vec::new(),
            TypeKind::Apply(head, argument) => {
                [self.variables(head), self.variables(argument)].concat()
            }
        }
    }

    fn is_constrained(&self, variable: TypeVar) -> bool {
        let bound = self
            .type_variables
            .iter()
            .find(|(other, _)| *other == variable);
        bound
            .unwrap_or_else(|| panic!("an unbound type variable in {}", self.place))
            .1
    }

    /// A variable at the head of a constraint chooses the instance.
    fn constraint(&self, mut ty: Type) {
        while let TypeKind::Apply(head, _) = self.program.types.kind(ty) {
            ty = head;
        }
        for variable in self.variables(ty) {
            assert!(
                self.is_constrained(variable),
                "a missing constraint in {}",
                self.place
            );
        }
    }

    fn definition(&mut self, scheme: &Scheme, value: &Expr) {
        let outer = self.type_variables.len();
        for &param in &scheme.params {
            assert!(
                self.type_variables.iter().all(|(other, _)| *other != param),
                "a reused type variable in {}",
                self.place
            );
            let is_constrained = scheme
                .constraints
                .iter()
                .any(|&(_, ty)| self.variables(ty).contains(&param));
            self.type_variables.push((param, is_constrained));
        }
        self.expect(value, scheme.ty);
        self.type_variables.truncate(outer);
    }

    fn same(&self, one: Type, other: Type) {
        assert_eq!(one, other, "types differ in {}", self.place);
    }

    fn expect(&mut self, expression: &Expr, expected: Type) {
        let found = self.infer(expression);
        self.same(found, expected);
    }

    fn infer(&mut self, expression: &Expr) -> Type {
        let outer = self.locals.len();
        let found = self.type_of(&expression.kind);
        self.locals.truncate(outer);
        found
    }

    fn bind(&mut self, local: LocalId, scheme: Option<&Scheme>) -> Type {
        assert!(
            self.ever_bound.insert(local),
            "a variable is bound twice in {}",
            self.place
        );
        let ty = self.program.locals[local].ty;
        let plain = Scheme {
            params: Vec::new(),
            constraints: Vec::new(),
            ty,
        };
        let scheme = scheme.cloned().unwrap_or(plain);
        self.same(scheme.ty, ty);
        self.locals.push((local, scheme));
        ty
    }

    fn instance(&mut self, scheme: &Scheme, arguments: &[Type]) -> Type {
        assert_eq!(
            scheme.params.len(),
            arguments.len(),
            "type arguments in {}",
            self.place
        );
        for variable in arguments
            .iter()
            .flat_map(|&argument| self.variables(argument))
        {
            self.is_constrained(variable);
        }
        let table: HashMap<_, _> = scheme.params.iter().zip(arguments).collect();
        let replacement = |variable| table.get(&variable).map(|&&ty| ty);
        for &(_, ty) in &scheme.constraints {
            let ty = self.program.types.substitute(ty, &replacement);
            self.constraint(ty);
        }
        self.program.types.substitute(scheme.ty, &replacement)
    }

    fn function(&mut self, params: Vec<Type>, result: Type) -> Type {
        params.into_iter().rfold(result, |result, param| {
            self.program.function_type(param, result)
        })
    }

    fn type_of(&mut self, kind: &ExprKind) -> Type {
        let Builtins {
            bool, char, list, ..
        } = self.program.builtins;
        let [bool, char] = [bool, char].map(|id| self.program.types.data(id, &[]));
        match kind {
            ExprKind::Local(local, arguments) => {
                let bound = self.locals.iter().find(|(other, _)| other == local);
                let scheme = bound
                    .unwrap_or_else(|| panic!("an unbound variable in {}", self.place))
                    .1
                    .clone();
                self.instance(&scheme, arguments)
            }
            ExprKind::Global(global, arguments) => {
                self.instance(&self.program.globals[*global].scheme.clone(), arguments)
            }
            ExprKind::Constructor(constructor, arguments) => {
                let fields = self.program.field_types(*constructor, arguments);
                let whole = self
                    .program
                    .types
                    .data(self.program.constructors[*constructor].data_type, arguments);
                self.function(fields, whole)
            }
            ExprKind::Number(_, ty) => {
                self.constraint(*ty);
                *ty
            }
            ExprKind::Fail(_, ty) => *ty,
            ExprKind::Char(_) => char,
            ExprKind::String(_) => self.program.types.data(list, &[char]),
            ExprKind::List(elements, element) => {
                elements.iter().for_each(|each| self.expect(each, *element));
                self.program.types.data(list, &[*element])
            }
            ExprKind::Apply(function, arguments) => {
                arguments.iter().fold(self.infer(function), |ty, argument| {
                    let (param, result) = self
                        .program
                        .as_function(ty)
                        .unwrap_or_else(|| panic!("no function in {}", self.place));
                    self.expect(argument, param);
                    result
                })
            }
            ExprKind::Lambda(params, body) => {
                let params = params.iter().map(|&param| self.bind(param, None)).collect();
                let result = self.infer(body);
                self.function(params, result)
            }
            ExprKind::Let(groups, body) => {
                self.groups(groups);
                self.infer(body)
            }
            ExprKind::If(parts) => {
                self.expect(&parts[0], bool);
                let ty = self.infer(&parts[1]);
                self.expect(&parts[2], ty);
                ty
            }
            ExprKind::Match(matching) => {
                let types: Vec<Type> = matching
                    .scrutinees
                    .iter()
                    .map(|each| self.infer(each))
                    .collect();
                matching
                    .arms
                    .iter()
                    .for_each(|arm| self.arm(arm, &types, matching.result, bool));
                matching.result
            }
        }
    }

    fn groups(&mut self, groups: &[BindingGroup]) {
        for group in groups {
            let bind_all = |this: &mut Self| {
                for binding in &group.bindings {
                    this.bind(binding.local, Some(&binding.scheme));
                }
            };
            if group.is_recursive {
                bind_all(self);
            }
            group
                .bindings
                .iter()
                .for_each(|binding| self.definition(&binding.scheme, &binding.value));
            if !group.is_recursive {
                bind_all(self);
            }
        }
    }

    fn arm(&mut self, arm: &Arm, types: &[Type], result: Type, bool: Type) {
        let outside_arm = self.locals.len();
        self.patterns(&arm.patterns, types);
        self.groups(&arm.bindings);
        for alternative in &arm.alternatives {
            let outside_guards = self.locals.len();
            for guard in &alternative.guards {
                match guard {
                    Guard::Test(test) => self.expect(test, bool),
                    Guard::Let(groups) => self.groups(groups),
                    Guard::Bind(pattern, value) => {
                        let ty = self.infer(value);
                        self.pattern(pattern, ty);
                    }
                }
            }
            self.expect(&alternative.value, result);
            self.locals.truncate(outside_guards);
        }
        self.locals.truncate(outside_arm);
    }

    fn patterns(&mut self, patterns: &[Pattern], types: &[Type]) {
        assert_eq!(patterns.len(), types.len(), "patterns in {}", self.place);
        patterns
            .iter()
            .zip(types)
            .for_each(|(pattern, &ty)| self.pattern(pattern, ty));
    }

    fn pattern(&mut self, pattern: &Pattern, ty: Type) {
        let data = self.program.types.as_data(ty);
        let head = data.as_ref().map(|(head, _)| *head);
        match pattern {
            Pattern::Wildcard => {}
            Pattern::Bang(inner) => self.pattern(inner, ty),
            Pattern::Bind(local, inner) => {
                let bound = self.bind(*local, None);
                self.same(bound, ty);
                self.pattern(inner, ty);
            }
            Pattern::Number(_, own) => self.same(*own, ty),
            Pattern::Char(_) => {
                assert_eq!(head, Some(self.program.builtins.char), "{}", self.place)
            }
            Pattern::Constructor(constructor, parts) => {
                assert_eq!(
                    head,
                    Some(self.program.constructors[*constructor].data_type),
                    "{}",
                    self.place
                );
                let fields = self.program.field_types(*constructor, &data.unwrap().1);
                self.patterns(parts, &fields);
            }
        }
    }
}
