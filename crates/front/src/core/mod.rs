//! The typed core language: what the front end hands to every back end.
//!
//! Names are resolved and sugar is gone. There are no dictionaries: a use of a polymorphic name
//! carries its type arguments, and a back end picks the instance once those are known.

mod expr;
mod primitive;
mod program;
mod types;

pub use expr::*;
pub use primitive::Primitive;
pub use program::*;
pub use types::*;

/// Declares a typed 32-bit index into a `Vec` of `$entity`.
macro_rules! entity {
    ($(#[$doc:meta])* $name:ident => $entity:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl std::ops::Index<$name> for Vec<$entity> {
            type Output = $entity;
            fn index(&self, id: $name) -> &$entity {
                &self[id.0 as usize]
            }
        }

        impl std::ops::IndexMut<$name> for Vec<$entity> {
            fn index_mut(&mut self, id: $name) -> &mut $entity {
                &mut self[id.0 as usize]
            }
        }
    };
}

entity!(DataTypeId => DataType);
entity!(ConstructorId => Constructor);
entity!(ClassId => Class);
entity!(GlobalId => Global);
entity!(
    /// A variable. Each is bound exactly once in the whole program.
    LocalId => Local
);
