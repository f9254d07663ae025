//! Types, hash-consed: equal types are equal handles, and a type that doubles stays small.

use super::{ClassId, DataTypeId};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Type(u32);

/// A quantified type variable. Nested binders never reuse one, so substitution cannot capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeVar(pub u32);

/// Synonyms are expanded. Functions, numbers, lists and tuples are all built-in data types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    Var(TypeVar),
    Data(DataTypeId),
    Apply(Type, Type),
}

/// `forall params. constraints => ty`.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub params: Vec<TypeVar>,
    pub constraints: Vec<(ClassId, Type)>,
    pub ty: Type,
}

#[derive(Clone, Debug, Default)]
pub struct TypeTable {
    kinds: Vec<TypeKind>,
    has_vars: Vec<bool>,
    handles: FxHashMap<TypeKind, Type>,
    var_count: u32,
}

impl TypeTable {
    pub fn intern(&mut self, kind: TypeKind) -> Type {
        *self.handles.entry(kind).or_insert_with(|| {
            self.has_vars.push(match kind {
                TypeKind::Var(_) => true,
                TypeKind::Data(_) => false,
                TypeKind::Apply(head, argument) => {
                    self.has_vars[head.0 as usize] || self.has_vars[argument.0 as usize]
                }
            });
            self.kinds.push(kind);
            Type(self.kinds.len() as u32 - 1)
        })
    }

    pub fn kind(&self, ty: Type) -> TypeKind {
        self.kinds[ty.0 as usize]
    }

    pub fn has_vars(&self, ty: Type) -> bool {
        self.has_vars[ty.0 as usize]
    }

    pub fn fresh_var(&mut self) -> TypeVar {
        self.var_count += 1;
        TypeVar(self.var_count - 1)
    }

    pub fn var(&mut self, var: TypeVar) -> Type {
        self.intern(TypeKind::Var(var))
    }

    pub fn data(&mut self, id: DataTypeId, arguments: &[Type]) -> Type {
        let head = self.intern(TypeKind::Data(id));
        arguments.iter().fold(head, |head, &argument| {
            self.intern(TypeKind::Apply(head, argument))
        })
    }

    /// The data type at the head of `ty` and its arguments, unless the head is a variable.
    pub fn as_data(&self, mut ty: Type) -> Option<(DataTypeId, Vec<Type>)> {
        let mut arguments = Vec::new();
        loop {
            match self.kind(ty) {
                TypeKind::Var(_) => return None,
                TypeKind::Data(id) => {
                    arguments.reverse();
                    return Some((id, arguments));
                }
                TypeKind::Apply(head, argument) => {
                    arguments.push(argument);
                    ty = head;
                }
            }
        }
    }

    /// Replaces each variable for which `replacement` has a type.
    pub fn substitute(&mut self, ty: Type, replacement: &dyn Fn(TypeVar) -> Option<Type>) -> Type {
        self.substitute_shared(ty, replacement, &mut FxHashMap::default())
    }

    fn substitute_shared(
        &mut self,
        ty: Type,
        replacement: &dyn Fn(TypeVar) -> Option<Type>,
        done: &mut FxHashMap<Type, Type>,
    ) -> Type {
        if !self.has_vars(ty) {
            return ty;
        }
        match self.kind(ty) {
            TypeKind::Data(_) => ty,
            TypeKind::Var(var) => replacement(var).unwrap_or(ty),
            TypeKind::Apply(head, argument) => {
                if let Some(&result) = done.get(&ty) {
                    return result;
                }
                let result = crate::limits::with_stack(|| {
                    let head = self.substitute_shared(head, replacement, done);
                    let argument = self.substitute_shared(argument, replacement, done);
                    self.intern(TypeKind::Apply(head, argument))
                });
                done.insert(ty, result);
                result
            }
        }
    }
}
