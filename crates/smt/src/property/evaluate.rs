//! Runs an expression of the core language on symbolic values.
//!
//! Whatever cannot be expressed counts as a crash. That can cost a proof, but never gives a wrong one.

use super::types::Types;
use super::value::{Closure, Code, Frame, Place, Skeleton, Value};
use super::{Partial, free};
use crate::logic::{FunctionId, Head, Sort, Term, Theory};
use crate::model::default_value;
use num_bigint::BigInt;
use pleach_front::Frontend;
use pleach_front::core::{
    BindingGroup, ConstructorId, Expr, ExprKind, GlobalId, GlobalKind, LocalId, Primitive, Type,
};
use pleach_front::limits::{ShouldStop, with_stack};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;
use std::sync::Arc;
use typed_arena::Arena;

const MOST_STEPS: usize = 1_000_000;

pub struct Translator<'a> {
    pub frontend: &'a mut Frontend,
    pub theory: Theory,
    pub types: Types,
    pub definedness: Vec<Partial>,
    pub gap: Option<String>,
    /// The functions whose bodies are being run, within the function of the theory that is being made.
    pub active: Vec<Code<'a>>,
    pub recursive: FxHashSet<Code<'a>>,
    pub specialisations: FxHashMap<Skeleton<'a>, Partial>,
    pub orders: FxHashMap<Sort, FunctionId>,
    bodies: FxHashMap<GlobalId, &'a Expr>,
    arena: &'a Arena<Arc<Expr>>,
    should_stop: &'a ShouldStop,
    steps_left: usize,
}

impl<'a> Translator<'a> {
    pub fn new(
        frontend: &'a mut Frontend,
        arena: &'a Arena<Arc<Expr>>,
        should_stop: &'a ShouldStop,
    ) -> Self {
        Translator {
            frontend,
            theory: Theory::default(),
            types: Types::default(),
            definedness: Vec::new(),
            gap: None,
            active: Vec::new(),
            recursive: FxHashSet::default(),
            specialisations: FxHashMap::default(),
            orders: FxHashMap::default(),
            bodies: FxHashMap::default(),
            arena,
            should_stop,
            steps_left: MOST_STEPS,
        }
    }

    /// `what` completes "proofs do not cover".
    pub fn give_up(&mut self, what: &str) -> Value<'a> {
        self.gap.get_or_insert_with(|| what.to_owned());
        Value::Crash
    }

    pub fn body(&mut self, global: GlobalId) -> Option<&'a Expr> {
        if !self.bodies.contains_key(&global) {
            self.bodies
                .insert(global, self.arena.alloc(self.frontend.body(global).ok()?));
        }
        Some(self.bodies[&global])
    }

    /// Whether one more step may be taken.
    pub fn take_step(&mut self) -> bool {
        let is_stopped = self.steps_left.is_multiple_of(1024) && (self.should_stop)();
        self.steps_left = if is_stopped {
            0
        } else {
            self.steps_left.saturating_sub(1)
        };
        self.steps_left > 0
    }

    pub fn evaluate(&mut self, expression: &'a Expr, frame: &mut Frame<'a>) -> Value<'a> {
        if !self.take_step() {
            return self.give_up("a program this large");
        }
        with_stack(|| match &expression.kind {
            ExprKind::Local(local, types) => self.local(*local, types, frame),
            ExprKind::Global(global, types) => {
                let types = self.types_in(types, frame);
                self.global(*global, types)
            }
            ExprKind::Constructor(constructor, types) => {
                let code = Code::Constructor(*constructor, self.types_in(types, frame));
                self.apply(Value::closure(code, Vec::new(), Vec::new()), Vec::new())
            }
            ExprKind::Number(number, ty) => self.number(number, *ty, frame),
            ExprKind::Char(character) => self.character(*character),
            ExprKind::String(text) => {
                let program = self.frontend.program_mut();
                let element = program.types.data(program.builtins.char, &[]);
                let characters = text
                    .chars()
                    .map(|character| self.character(character))
                    .collect();
                self.list(characters, element)
            }
            ExprKind::List(elements, ty) => {
                let (elements, ty) = (
                    self.evaluate_all(elements, frame),
                    self.substitute(*ty, &frame.types),
                );
                self.list(elements, ty)
            }
            ExprKind::Apply(function, arguments) => {
                let (function, arguments) = (
                    self.evaluate(function, frame),
                    self.evaluate_all(arguments, frame),
                );
                self.apply(function, arguments)
            }
            ExprKind::Lambda(..) => capture(
                Code::Lambda(Place(expression)),
                &free::in_expression(expression),
                frame,
            ),
            ExprKind::Let(groups, body) => {
                self.bind_groups(groups, frame);
                self.evaluate(body, frame)
            }
            ExprKind::If(parts) => match self.evaluate(&parts[0], frame) {
                Value::Data { term, is_defined } => {
                    let then = if term == Term::FALSE {
                        Value::Crash
                    } else {
                        self.evaluate(&parts[1], frame)
                    };
                    let otherwise = if term == Term::TRUE {
                        Value::Crash
                    } else {
                        self.evaluate(&parts[2], frame)
                    };
                    self.merge(term, then, otherwise)
                        .provided(&mut self.theory, is_defined)
                }
                _ => Value::Crash,
            },
            ExprKind::Match(matching) => self.matching(matching, frame),
            ExprKind::Fail(..) => Value::Crash,
        })
    }

    pub fn evaluate_all(
        &mut self,
        expressions: &'a [Expr],
        frame: &mut Frame<'a>,
    ) -> Vec<Value<'a>> {
        expressions
            .iter()
            .map(|expression| self.evaluate(expression, frame))
            .collect()
    }

    fn types_in(&mut self, types: &[Type], frame: &Frame) -> Vec<Type> {
        types
            .iter()
            .map(|&ty| self.substitute(ty, &frame.types))
            .collect()
    }

    pub fn character(&mut self, character: char) -> Value<'a> {
        Value::total(self.theory.number(character as u32, Sort::INT))
    }

    pub fn number(&mut self, number: &BigInt, ty: Type, frame: &Frame) -> Value<'a> {
        let (integer, ty) = (
            Value::total(self.theory.number(number.clone(), Sort::INT)),
            self.substitute(ty, &frame.types),
        );
        self.method("fromInteger", ty, vec![integer])
    }

    /// Calls one of the Prelude's methods.
    pub fn method(&mut self, name: &str, ty: Type, arguments: Vec<Value<'a>>) -> Value<'a> {
        let method = self.global(self.frontend.prelude_global(name), vec![ty]);
        self.apply(method, arguments)
    }

    fn list(&mut self, elements: Vec<Value<'a>>, element: Type) -> Value<'a> {
        let program = self.frontend.program();
        let constructors = program.data_types[program.builtins.list]
            .constructors
            .clone();
        let empty = self.construct(constructors[0], &[element], Vec::new());
        elements.into_iter().rfold(empty, |rest, first| {
            self.construct(constructors[1], &[element], vec![first, rest])
        })
    }

    /// Data is defined only if all its fields are.
    pub fn construct(
        &mut self,
        constructor: ConstructorId,
        types: &[Type],
        fields: Vec<Value<'a>>,
    ) -> Value<'a> {
        let program = self.frontend.program_mut();
        let declared = program.constructors[constructor].clone();
        let ty = program.types.data(declared.data_type, types);
        let Some(sort) = self.sort(ty) else {
            let forced: Vec<Term> = declared
                .fields
                .iter()
                .zip(&fields)
                .filter(|(field, _)| field.is_strict)
                .map(|(_, value)| self.is_evaluated(value))
                .collect();
            let (code, forced) = (
                Code::Constructor(constructor, types.to_vec()),
                self.theory.and(&forced),
            );
            let closure = Closure {
                code,
                types: Vec::new(),
                captured: Vec::new(),
                arguments: fields,
            };
            return Value::Closure(Rc::new(closure)).provided(&mut self.theory, forced);
        };
        let Some((terms, is_defined)) = self.data(&fields) else {
            return Value::Crash;
        };
        if sort == Sort::BOOL {
            return Value::total(Term::from(declared.tag == 1));
        }
        Value::Data {
            term: self.theory.construct(
                self.theory.constructors(sort)[declared.tag as usize],
                &terms,
            ),
            is_defined,
        }
    }

    /// The terms of these values and the condition that all are defined, unless one is not data.
    pub fn data(&mut self, values: &[Value]) -> Option<(Vec<Term>, Term)> {
        let split = |value: &Value| match *value {
            Value::Data { term, is_defined } => Some((term, is_defined)),
            _ => None,
        };
        let (terms, conditions): (Vec<Term>, Vec<Term>) =
            values.iter().map(split).collect::<Option<_>>()?;
        Some((terms, self.theory.and(&conditions)))
    }

    /// A condition under which `seq` on the value succeeds.
    pub fn is_evaluated(&mut self, value: &Value) -> Term {
        match value {
            Value::Data { is_defined, .. } => *is_defined,
            Value::Closure(closure) if matches!(closure.code, Code::Lambda(_)) => Term::TRUE,
            Value::Closure(_) => {
                self.give_up("forcing a value that holds a function");
                Term::FALSE
            }
            Value::Crash => Term::FALSE,
        }
    }

    pub fn merge(&mut self, condition: Term, then: Value<'a>, otherwise: Value<'a>) -> Value<'a> {
        let sample = match (&then, &otherwise) {
            _ if condition == Term::TRUE || then == otherwise => return then,
            _ if condition == Term::FALSE => return otherwise,
            (Value::Data { term, .. }, _) | (_, Value::Data { term, .. }) => *term,
            _ => {
                return Value::closure(
                    Code::Choice,
                    Vec::new(),
                    vec![Value::total(condition), then, otherwise],
                );
            }
        };
        let [then, otherwise] =
            [then, otherwise].map(|value| self.as_data(&value, self.theory.sort_of(sample)));
        Value::Data {
            term: self.theory.ite(condition, then.0, otherwise.0),
            is_defined: self.theory.ite(condition, then.1, otherwise.1),
        }
    }

    /// A term, and where it is defined. A crash keeps a term, so that the conditions around it stay.
    pub fn as_data(&mut self, value: &Value, sort: Sort) -> (Term, Term) {
        match *value {
            Value::Data { term, is_defined } => (term, is_defined),
            _ => (default_value(&mut self.theory, sort), Term::FALSE),
        }
    }

    /// Whether a `Bool` or a `Property` is defined and true.
    pub fn holds(&mut self, result: &Value) -> Term {
        let &Value::Data {
            mut term,
            is_defined,
        } = result
        else {
            return Term::FALSE;
        };
        if let [wrapper] = self.theory.constructors(self.theory.sort_of(term))[..] {
            term = self.theory.field(wrapper, 0, term);
        }
        let constructors = self.theory.constructors(self.theory.sort_of(term));
        if let Some(&truth) = constructors
            .iter()
            .find(|&&id| &*self.theory.constructor(id).name == "True")
        {
            term = self.theory.intern(Head::Test(truth), &[term], Sort::BOOL);
        }
        self.theory.and(&[is_defined, term])
    }

    pub fn bind_groups(&mut self, groups: &'a [BindingGroup], frame: &mut Frame<'a>) {
        for group in groups {
            let variables = free::in_group(group);
            for (position, binding) in group.bindings.iter().enumerate() {
                let value = if group.is_recursive || !binding.scheme.params.is_empty() {
                    capture(Code::Template(Place(group), position), &variables, frame)
                } else {
                    self.evaluate(&binding.value, frame)
                };
                frame.values.insert(binding.local, value);
            }
        }
    }

    fn local(&mut self, local: LocalId, types: &[Type], frame: &Frame<'a>) -> Value<'a> {
        let value = frame.values.get(&local).cloned().unwrap_or(Value::Crash);
        let Value::Closure(closure) = &value else {
            return value;
        };
        let Code::Template(group, position) = closure.code else {
            return value;
        };
        let scheme = &group.0.bindings[position].scheme;
        let mut bindings = closure.types.clone();
        bindings.retain(|(variable, _)| !scheme.params.contains(variable));
        bindings.extend(
            scheme
                .params
                .iter()
                .copied()
                .zip(self.types_in(types, frame)),
        );
        bindings.sort_unstable();
        let code = Code::Local(group, position, self.substitute(scheme.ty, &bindings));
        self.apply(
            Value::closure(code, bindings, closure.captured.clone()),
            Vec::new(),
        )
    }

    pub fn global(&mut self, global: GlobalId, types: Vec<Type>) -> Value<'a> {
        let declared = self.frontend.program().globals[global].clone();
        let closure = match declared.kind {
            GlobalKind::Primitive(primitive) => {
                Value::closure(Code::Primitive(primitive, types), Vec::new(), Vec::new())
            }
            GlobalKind::Method(class)
                if &*declared.name == "==" && self.frontend.is_structural(class, types[0]) =>
            {
                Value::closure(
                    Code::Primitive(Primitive::Equal, types),
                    Vec::new(),
                    Vec::new(),
                )
            }
            GlobalKind::Method(_) => {
                let Ok((definition, types)) = self.frontend.resolve_method(global, &types) else {
                    return self.give_up("a method without an instance");
                };
                return self.global(definition, types);
            }
            GlobalKind::Defined => {
                let code = Code::Global(global, self.type_of_global(global, &types));
                Value::closure(
                    code,
                    declared.scheme.params.into_iter().zip(types).collect(),
                    Vec::new(),
                )
            }
        };
        self.apply(closure, Vec::new())
    }
}

fn capture<'a>(code: Code<'a>, variables: &[LocalId], frame: &Frame<'a>) -> Value<'a> {
    let captured = variables
        .iter()
        .map(|variable| frame.values.get(variable).cloned().unwrap_or(Value::Crash));
    Value::closure(code, frame.types.clone(), captured.collect())
}
