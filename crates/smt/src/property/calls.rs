//! Applies functions. One that is not recursive is inlined, and keeps its laziness.
//!
//! A recursive one becomes two functions of the theory, for its value and for where it is defined.
//! Their parameters are the data in its arguments and its free variables, all taken to be needed.

use super::evaluate::Translator;
use super::value::{Closure, Code, Frame, Place, Value};
use super::{Partial, free};
use crate::logic::{Name, Sort, Term};
use pleach_front::core::{ExprKind, Type};
use pleach_front::limits::with_stack;
use pleach_front::source::Span;
use std::rc::Rc;

/// These end a recursion that builds ever larger functions.
const LARGEST_SKELETON: usize = 200;
const MOST_SPECIALISATIONS: usize = 500;
const DEEPEST_INLINING: usize = 200;

impl<'a> Translator<'a> {
    pub fn apply(&mut self, function: Value<'a>, arguments: Vec<Value<'a>>) -> Value<'a> {
        let Value::Closure(closure) = function else {
            return function;
        };
        let Some(arity) = self.arity(&closure.code) else {
            return self.apply_choice(closure, arguments);
        };
        let mut closure = Rc::unwrap_or_clone(closure);
        closure.arguments.extend(arguments);
        if closure.arguments.len() < arity {
            return Value::Closure(Rc::new(closure));
        }
        let further = closure.arguments.split_off(arity);
        let result = if self.take_step() {
            with_stack(|| self.enter(closure))
        } else {
            self.give_up("a program this large")
        };
        if further.is_empty() {
            result
        } else {
            self.apply(result, further)
        }
    }

    /// A named function is entered only with all the arguments that its type allows.
    fn arity(&self, code: &Code) -> Option<usize> {
        match code {
            Code::Global(_, ty) | Code::Local(_, _, ty) => Some(self.signature(*ty).0.len()),
            Code::Lambda(Place(lambda)) => match &lambda.kind {
                ExprKind::Lambda(parameters, _) => Some(parameters.len()),
                _ => None,
            },
            Code::Primitive(primitive, _) => Some(primitive.arity()),
            Code::Constructor(constructor, _) => Some(
                self.frontend.program().constructors[*constructor]
                    .fields
                    .len(),
            ),
            Code::Uninterpreted(function) => Some(self.theory.function(*function).parameters.len()),
            Code::Choice | Code::Template(..) => None,
        }
    }

    fn apply_choice(&mut self, choice: Rc<Closure<'a>>, arguments: Vec<Value<'a>>) -> Value<'a> {
        match &choice.captured[..] {
            _ if arguments.is_empty() => Value::Closure(choice),
            [Value::Data { term, .. }, then, otherwise] if self.take_step() => {
                let [then, otherwise] = [then, otherwise]
                    .map(|function| with_stack(|| self.apply(function.clone(), arguments.clone())));
                self.merge(*term, then, otherwise)
            }
            _ => self.give_up("a program this large"),
        }
    }

    fn enter(&mut self, closure: Closure<'a>) -> Value<'a> {
        match &closure.code {
            &Code::Global(_, ty) | &Code::Local(_, _, ty) => self.call(closure, ty),
            Code::Primitive(primitive, types) => {
                self.primitive(*primitive, types, &closure.arguments)
            }
            Code::Constructor(constructor, types) => {
                self.construct(*constructor, types, closure.arguments)
            }
            Code::Uninterpreted(function) => match self.data(&closure.arguments) {
                Some((terms, is_defined)) => Value::Data {
                    term: self.theory.call(*function, &terms),
                    is_defined,
                },
                None => Value::Crash,
            },
            _ => self.run(closure),
        }
    }

    /// Runs the closure's body on its arguments.
    fn run(&mut self, closure: Closure<'a>) -> Value<'a> {
        let mut frame = Frame {
            types: closure.types.clone(),
            ..Frame::default()
        };
        let body = match closure.code {
            Code::Global(global, _) => self.body(global),
            Code::Local(group, position, _) => {
                frame.values.extend(
                    free::in_group(group.0)
                        .into_iter()
                        .zip(closure.captured.iter().cloned()),
                );
                for (sibling, binding) in group.0.bindings.iter().enumerate() {
                    frame.values.insert(
                        binding.local,
                        Value::closure(
                            Code::Template(group, sibling),
                            closure.types.clone(),
                            closure.captured.clone(),
                        ),
                    );
                }
                Some(&group.0.bindings[position].value)
            }
            Code::Lambda(Place(lambda)) => {
                let ExprKind::Lambda(parameters, body) = &lambda.kind else {
                    return Value::Crash;
                };
                frame.values.extend(
                    free::in_expression(lambda)
                        .into_iter()
                        .zip(closure.captured),
                );
                frame
                    .values
                    .extend(parameters.iter().copied().zip(closure.arguments));
                return self.evaluate(body, &mut frame);
            }
            _ => None,
        };
        let Some(body) = body else {
            return self.give_up("a definition that does not check");
        };
        let function = self.evaluate(body, &mut frame);
        if closure.arguments.is_empty() {
            function
        } else {
            self.apply(function, closure.arguments)
        }
    }

    /// A function shows itself to be recursive by being entered while it runs.
    fn call(&mut self, closure: Closure<'a>, ty: Type) -> Value<'a> {
        let result_sort = self.sort(self.signature(ty).1);
        if self.active.contains(&closure.code) && result_sort.is_some() {
            self.recursive.insert(closure.code.clone());
        }
        if !self.recursive.contains(&closure.code) {
            if self.active.len() > DEEPEST_INLINING {
                return self.give_up("recursion that builds a function");
            }
            self.active.push(closure.code.clone());
            let inlined = self.run(closure.clone());
            self.active.pop();
            if !self.recursive.contains(&closure.code) {
                return inlined;
            }
        }
        let called = result_sort.and_then(|sort| self.call_specialised(&closure, sort));
        called.unwrap_or_else(|| self.give_up("recursion that builds a function"))
    }

    fn call_specialised(&mut self, closure: &Closure<'a>, result: Sort) -> Option<Value<'a>> {
        let (mut terms, mut conditions) = (Vec::new(), Vec::new());
        let (is_fixed, hole) = (
            self.fixed_arguments(closure),
            self.theory.number(0, Sort::INT),
        );
        let skeleton = closure.map_data(&mut { LARGEST_SKELETON }, &mut |term, is_defined| {
            terms.push(term);
            conditions.push(is_defined);
            if is_fixed(term) { term } else { hole }
        })?;
        let sorts: Vec<Sort> = terms
            .iter()
            .map(|&term| self.theory.sort_of(term))
            .collect();
        let key = (skeleton, sorts);
        let partial = match self.specialisations.get(&key) {
            Some(&partial) => partial,
            None if self.specialisations.len() > MOST_SPECIALISATIONS => return None,
            None => {
                let (name, span) = self.name_of(&closure.code);
                let value = self.theory.declare(name.clone(), span, &key.1, result);
                let is_defined = self.theory.add_function(
                    name,
                    span,
                    self.theory.function(value).parameters.clone(),
                    Sort::BOOL,
                );
                let partial = Partial { value, is_defined };
                self.specialisations.insert(key, partial);
                self.define(partial, closure);
                partial
            }
        };
        conditions.push(self.theory.call(partial.is_defined, &terms));
        Some(Value::Data {
            term: self.theory.call(partial.value, &terms),
            is_defined: self.theory.and(&conditions),
        })
    }

    /// The library's loops carry flags for the search's sake, which a proof is better off without.
    fn fixed_arguments(&self, closure: &Closure<'a>) -> impl Fn(Term) -> bool + use<> {
        let sources = &self.frontend.program().sources;
        let is_loop = matches!(closure.code, Code::Local(..))
            && sources.file(self.name_of(&closure.code).1.file).is_library;
        move |term| is_loop && (term == Term::TRUE || term == Term::FALSE)
    }

    fn define(&mut self, partial: Partial, closure: &Closure<'a>) {
        let function = self.theory.function(partial.value).clone();
        let (mut parameters, is_fixed) =
            (function.parameters.iter(), self.fixed_arguments(closure));
        let generic = closure.map_data(&mut { LARGEST_SKELETON }, &mut |term, _| {
            parameters
                .next()
                .copied()
                .filter(|_| !is_fixed(term))
                .unwrap_or(term)
        });
        let outer = std::mem::take(&mut self.active);
        let result = generic.map_or(Value::Crash, |generic| self.run(generic));
        self.active = outer;
        let (value, is_defined) = self.as_data(&result, function.result);
        self.theory.function_mut(partial.value).body = Some(value);
        self.theory.function_mut(partial.is_defined).body = Some(is_defined);
        self.definedness.push(partial);
    }

    fn name_of(&self, code: &Code) -> (Name, Span) {
        let program = self.frontend.program();
        let (name, span) = match *code {
            Code::Global(global, _) => (
                Some(&program.globals[global].name),
                program.globals[global].span,
            ),
            Code::Local(group, position, _) => {
                let local = &program.locals[group.0.bindings[position].local];
                (local.name.as_ref(), local.span)
            }
            _ => (None, Span::default()),
        };
        (
            name.cloned().unwrap_or_else(|| "a local function".into()),
            span,
        )
    }
}
