//! Gives sorts to Haskell's first-order types, and says which members of a sort are values of a type.
//!
//! Numbers and characters all become `Int`, so a `Nat` or a `Char` in an argument needs a condition.

use super::evaluate::Translator;
use super::value::{Code, Value};
use crate::logic::{Constructor, ConstructorId, Field, FunctionId, Operator, Sort, SortKind, Term};
use pleach_front::core::{self, DataForm, GlobalId, Type, TypeVar};
use pleach_front::limits::with_stack;
use pleach_front::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// A type that holds more types than this is taken to hold infinitely many.
const MOST_TYPES: usize = 2_000;

#[derive(Default)]
pub struct Types {
    /// `None` for a type that holds a function.
    sorts: FxHashMap<Type, Option<Sort>>,
    pub origins: FxHashMap<ConstructorId, core::ConstructorId>,
    validity: FxHashMap<Type, FunctionId>,
}

impl<'a> Translator<'a> {
    pub fn substitute(&mut self, ty: Type, bindings: &[(TypeVar, Type)]) -> Type {
        let replacement = |variable| {
            bindings
                .iter()
                .rfind(|(bound, _)| *bound == variable)
                .map(|&(_, ty)| ty)
        };
        self.frontend
            .program_mut()
            .types
            .substitute(ty, &replacement)
    }

    pub fn type_of_global(&mut self, global: GlobalId, arguments: &[Type]) -> Type {
        let scheme = self.frontend.program().globals[global].scheme.clone();
        let bindings: Vec<_> = scheme
            .params
            .into_iter()
            .zip(arguments.iter().copied())
            .collect();
        self.substitute(scheme.ty, &bindings)
    }

    /// The types of all the arguments that a value takes, and of what it then gives.
    pub fn signature(&self, mut ty: Type) -> (Vec<Type>, Type) {
        let mut arguments = Vec::new();
        while let Some((argument, result)) = self.frontend.program().as_function(ty) {
            arguments.push(argument);
            ty = result;
        }
        (arguments, ty)
    }

    pub fn is(&self, ty: Type, which: fn(&core::Builtins) -> core::DataTypeId) -> bool {
        let program = self.frontend.program();
        program
            .types
            .as_data(ty)
            .is_some_and(|(id, _)| id == which(&program.builtins))
    }

    pub fn is_number(&self, ty: Type) -> bool {
        self.is(ty, |types| types.int)
            || self.is(ty, |types| types.integer)
            || self.is_restricted(ty)
    }

    fn is_restricted(&self, ty: Type) -> bool {
        self.is(ty, |types| types.nat) || self.is(ty, |types| types.char)
    }

    /// Each constructor with the types of its fields.
    fn variants(&mut self, ty: Type) -> Vec<(core::ConstructorId, Vec<Type>)> {
        let program = self.frontend.program_mut();
        let Some((id, arguments)) = program.types.as_data(ty) else {
            return Vec::new();
        };
        let constructors = program.data_types[id].constructors.clone();
        constructors
            .into_iter()
            .map(|constructor| (constructor, program.field_types(constructor, &arguments)))
            .collect()
    }

    /// The type, and all that its values can hold.
    fn types_within(&mut self, root: Type) -> Option<Vec<Type>> {
        let (mut found, mut seen) = (vec![root], FxHashSet::from_iter([root]));
        for position in 0..MOST_TYPES {
            let Some(&ty) = found.get(position) else {
                return Some(found);
            };
            found.extend(
                self.variants(ty)
                    .into_iter()
                    .flat_map(|(_, fields)| fields)
                    .filter(|&field| seen.insert(field)),
            );
        }
        None
    }

    pub fn sort(&mut self, ty: Type) -> Option<Sort> {
        if let Some(&known) = self.types.sorts.get(&ty) {
            return known;
        }
        let sort = self.new_sort(ty);
        self.types.sorts.insert(ty, sort);
        sort
    }

    fn new_sort(&mut self, root: Type) -> Option<Sort> {
        let mut sorts = FxHashMap::default();
        let mut new = Vec::new();
        for ty in self.types_within(root)? {
            let sort = match self.types.sorts.get(&ty).copied() {
                Some(known) => known?,
                None if self.is_number(ty) => Sort::INT,
                None if self.is(ty, |types| types.bool) => Sort::BOOL,
                None if self.variants(ty).is_empty() => return None,
                None => {
                    new.push(ty);
                    let family = self.theory.add_family("T".into());
                    self.theory.sort(SortKind::Data(family), &[])
                }
            };
            sorts.insert(ty, sort);
        }
        for &ty in &new {
            let variants = self.variants(ty);
            let constructor = |(id, fields): &(core::ConstructorId, Vec<Type>)| {
                let name = self.frontend.program().constructors[*id].name.clone();
                let fields = fields
                    .iter()
                    .map(|field| Field {
                        name: "field".into(),
                        sort: sorts[field],
                    })
                    .collect();
                Constructor {
                    name,
                    sort: sorts[&ty],
                    fields,
                    is_ambiguous: false,
                }
            };
            let constructors = variants.iter().map(constructor).collect();
            self.theory.set_constructors(sorts[&ty], constructors);
            self.types.origins.extend(
                self.theory
                    .constructors(sorts[&ty])
                    .iter()
                    .copied()
                    .zip(variants.iter().map(|&(id, _)| id)),
            );
        }
        let bases = self.theory.base_constructors(sorts[&root]);
        if !new.iter().all(|ty| bases.contains_key(&sorts[ty])) {
            return None;
        }
        self.types
            .sorts
            .extend(sorts.iter().map(|(&ty, &sort)| (ty, Some(sort))));
        Some(sorts[&root])
    }

    /// Any value of the type: a new constant, or a new uninterpreted function.
    pub fn unknown(&mut self, ty: Type) -> Value<'a> {
        let (arguments, result) = self.signature(ty);
        let sorts: Option<Vec<Sort>> = arguments
            .into_iter()
            .map(|argument| self.sort(argument))
            .collect();
        let Some((sorts, result)) = sorts.zip(self.sort(result)) else {
            return self.give_up("an argument of this type");
        };
        let function = self
            .theory
            .declare("argument".into(), Span::default(), &sorts, result);
        if sorts.is_empty() {
            Value::total(self.theory.call(function, &[]))
        } else {
            Value::closure(Code::Uninterpreted(function), Vec::new(), Vec::new())
        }
    }

    /// Whether a term of the type's sort is a value of the type.
    pub fn is_valid(&mut self, term: Term, ty: Type) -> Term {
        if self.is_restricted(ty) {
            let [zero, last] =
                [0, char::MAX as u32].map(|bound| self.theory.number(bound, Sort::INT));
            let mut bounds = vec![self.theory.arithmetic(Operator::AtMost, zero, term)];
            if self.is(ty, |types| types.char) {
                bounds.push(self.theory.arithmetic(Operator::AtMost, term, last));
            }
            return self.theory.and(&bounds);
        }
        // Characters within data are left free: few claims depend on their range, and each would pay.
        let within = self.types_within(ty).unwrap_or_default();
        if !within
            .into_iter()
            .any(|part| self.is(part, |types| types.nat))
        {
            return Term::TRUE;
        }
        let function = self.validity_function(ty, self.theory.sort_of(term));
        self.theory.call(function, &[term])
    }

    fn validity_function(&mut self, ty: Type, sort: Sort) -> FunctionId {
        if let Some(&function) = self.types.validity.get(&ty) {
            return function;
        }
        let function = self
            .theory
            .declare("valid".into(), Span::default(), &[sort], Sort::BOOL);
        self.types.validity.insert(ty, function);
        let subject = self.theory.function(function).parameters[0];
        let mut cases = Vec::new();
        for (&id, (_, fields)) in self.theory.constructors(sort).iter().zip(self.variants(ty)) {
            let check = |(index, field_type)| {
                let field = self.theory.field(id, index, subject);
                with_stack(|| self.is_valid(field, field_type))
            };
            let checks: Vec<Term> = fields.into_iter().enumerate().map(check).collect();
            let (test, all) = (self.theory.test(id, subject), self.theory.and(&checks));
            cases.push(self.theory.implies(test, all));
        }
        self.theory.function_mut(function).body = Some(self.theory.and(&cases));
        function
    }

    pub fn is_newtype(&self, constructor: core::ConstructorId) -> bool {
        let program = self.frontend.program();
        program.data_types[program.constructors[constructor].data_type].form == DataForm::Newtype
    }
}
