//! The Haskell modules that are built into the binary, from the folder `library/`.
//!
//! They have no implicit Prelude, import each other without cycles, and give every top-level
//! binding a signature, so the type checker need only look into the bodies that a program uses.

macro_rules! library {
    ($($module:literal => $path:literal,)*) => {
        /// The names of all built-in modules.
        pub const MODULES: &[&str] = &[$($module),*];

        /// The text of a built-in module, by a name such as `Data.List`.
        pub fn source(module: &str) -> Option<&'static str> {
            match module {
                $($module => Some(include_str!(concat!("../library/", $path))),)*
                _ => None,
            }
        }
    };
}

library! {
    "CO4.Prelude" => "CO4/Prelude.hs",
    "CO4.Prelude.Nat" => "CO4/Prelude/Nat.hs",
    "Pleach" => "Pleach.hs",
    "Pleach.Base.Allocator" => "Pleach/Base/Allocator.hs",
    "Pleach.Base.Either" => "Pleach/Base/Either.hs",
    "Pleach.Base.Enum" => "Pleach/Base/Enum.hs",
    "Pleach.Base.Foldable" => "Pleach/Base/Foldable.hs",
    "Pleach.Base.Function" => "Pleach/Base/Function.hs",
    "Pleach.Base.Integral" => "Pleach/Base/Integral.hs",
    "Pleach.Base.List" => "Pleach/Base/List.hs",
    "Pleach.Base.Monad" => "Pleach/Base/Monad.hs",
    "Pleach.Base.Monoid" => "Pleach/Base/Monoid.hs",
    "Pleach.Base.Num" => "Pleach/Base/Num.hs",
    "Pleach.Base.Order" => "Pleach/Base/Order.hs",
    "Pleach.Base.Property" => "Pleach/Base/Property.hs",
    "Pleach.Base.Show" => "Pleach/Base/Show.hs",
    "Pleach.Base.Text" => "Pleach/Base/Text.hs",
    "Pleach.Builtin" => "Pleach/Builtin.hs",
    "Prelude" => "Prelude.hs",
}
