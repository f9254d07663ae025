//! The declarations of a program and of the library modules that it imports.

use super::*;
use crate::source::{SourceMap, Span};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Program {
    pub sources: SourceMap,
    pub types: TypeTable,
    pub data_types: Vec<DataType>,
    pub constructors: Vec<Constructor>,
    pub classes: Vec<Class>,
    pub globals: Vec<Global>,
    pub locals: Vec<Local>,
    pub builtins: Builtins,
}

/// The library's own types, whatever the user's file shadows.
#[derive(Clone, Debug)]
pub struct Builtins {
    pub function: DataTypeId,
    pub int: DataTypeId,
    pub integer: DataTypeId,
    pub nat: DataTypeId,
    pub char: DataTypeId,
    /// `False`, then `True`.
    pub bool: DataTypeId,
    /// `[]`, then `(:)`.
    pub list: DataTypeId,
    /// `Nothing`, then `Just`.
    pub maybe: DataTypeId,
    pub unit: DataTypeId,
    pub allocator: DataTypeId,
}

#[derive(Clone, Debug)]
pub struct DataType {
    pub name: Arc<str>,
    pub span: Span,
    pub params: Vec<TypeVar>,
    /// In the order of declaration, with consecutive ids.
    pub constructors: Vec<ConstructorId>,
    pub form: DataForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataForm {
    Data,
    /// Matching on its constructor inspects nothing.
    Newtype,
    /// A tuple, or `()`.
    Tuple,
    /// No constructors: functions, numbers, characters, `IO`.
    Opaque,
    /// `Data.Map`'s type: one constructor around a list of pairs, strictly ascending by key.
    Map,
    /// `Data.Set`'s type: one constructor around a strictly ascending list.
    Set,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    /// Without brackets if it is an operator: `Just`, `:+`, `:`, `[]`, `(,)`.
    pub name: Arc<str>,
    pub span: Span,
    pub data_type: DataTypeId,
    /// Its position among its type's constructors.
    pub tag: u32,
    pub fields: Vec<Field>,
    /// Its precedence, if it was declared between its two fields.
    pub infix_precedence: Option<u8>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub label: Option<Arc<str>>,
    /// Over the data type's parameters.
    pub ty: Type,
    pub is_strict: bool,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub name: Arc<str>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Global {
    pub name: Arc<str>,
    pub span: Span,
    pub scheme: Scheme,
    pub kind: GlobalKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlobalKind {
    /// It has a body: a top-level binding, a field selector, an instance's method or a default.
    Defined,
    /// A class's method. Its first type parameter is the class's.
    Method(ClassId),
    Primitive(Primitive),
}

#[derive(Clone, Debug)]
pub struct Local {
    /// `None` for a variable that the user did not write.
    pub name: Option<Arc<str>>,
    pub span: Span,
    pub ty: Type,
}

impl Program {
    /// The types of a constructor's fields, where its data type has these arguments.
    pub fn field_types(&mut self, constructor: ConstructorId, arguments: &[Type]) -> Vec<Type> {
        let constructor = &self.constructors[constructor];
        let params = &self.data_types[constructor.data_type].params;
        let argument = |var| {
            params
                .iter()
                .position(|&param| param == var)
                .map(|at| arguments[at])
        };
        constructor
            .fields
            .iter()
            .map(|field| self.types.substitute(field.ty, &argument))
            .collect()
    }

    /// The argument and the result of a function type.
    pub fn as_function(&self, ty: Type) -> Option<(Type, Type)> {
        match self.types.as_data(ty)? {
            (id, parts) if id == self.builtins.function && parts.len() == 2 => {
                Some((parts[0], parts[1]))
            }
            _ => None,
        }
    }

    pub fn function_type(&mut self, argument: Type, result: Type) -> Type {
        self.types.data(self.builtins.function, &[argument, result])
    }
}
