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
    "CO4.Allocator" => "CO4/Allocator.hs",
    "CO4.Prelude" => "CO4/Prelude.hs",
    "CO4.Prelude.Nat" => "CO4/Prelude/Nat.hs",
    "Control.Applicative" => "Control/Applicative.hs",
    "Control.Arrow" => "Control/Arrow.hs",
    "Control.Monad" => "Control/Monad.hs",
    "Control.Monad.State" => "Control/Monad/State.hs",
    "Control.Monad.State.Strict" => "Control/Monad/State/Strict.hs",
    "Data.Array" => "Data/Array.hs",
    "Data.Bifunctor" => "Data/Bifunctor.hs",
    "Data.Bits" => "Data/Bits.hs",
    "Data.Bool" => "Data/Bool.hs",
    "Data.Char" => "Data/Char.hs",
    "Data.Either" => "Data/Either.hs",
    "Data.Foldable" => "Data/Foldable.hs",
    "Data.Function" => "Data/Function.hs",
    "Data.Functor" => "Data/Functor.hs",
    "Data.Functor.Identity" => "Data/Functor/Identity.hs",
    "Data.IntMap" => "Data/IntMap.hs",
    "Data.IntMap.Strict" => "Data/IntMap/Strict.hs",
    "Data.IntSet" => "Data/IntSet.hs",
    "Data.Ix" => "Data/Ix.hs",
    "Data.List" => "Data/List.hs",
    "Data.List.NonEmpty" => "Data/List/NonEmpty.hs",
    "Data.Map" => "Data/Map.hs",
    "Data.Map.Lazy" => "Data/Map/Lazy.hs",
    "Data.Map.Strict" => "Data/Map/Strict.hs",
    "Data.Maybe" => "Data/Maybe.hs",
    "Data.Monoid" => "Data/Monoid.hs",
    "Data.Ord" => "Data/Ord.hs",
    "Data.Semigroup" => "Data/Semigroup.hs",
    "Data.Set" => "Data/Set.hs",
    "Data.Traversable" => "Data/Traversable.hs",
    "Data.Tuple" => "Data/Tuple.hs",
    "Debug.Trace" => "Debug/Trace.hs",
    "GHC.Generics" => "GHC/Generics.hs",
    "Numeric.Natural" => "Numeric/Natural.hs",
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
    "Pleach.List.Ascending" => "Pleach/List/Ascending.hs",
    "Pleach.List.Cells" => "Pleach/List/Cells.hs",
    "Pleach.List.Search" => "Pleach/List/Search.hs",
    "Pleach.List.Shape" => "Pleach/List/Shape.hs",
    "Pleach.List.Sort" => "Pleach/List/Sort.hs",
    "Pleach.List.Zip" => "Pleach/List/Zip.hs",
    "Pleach.Monoid.Wrapper" => "Pleach/Monoid/Wrapper.hs",
    "Prelude" => "Prelude.hs",
    "Test.QuickCheck" => "Test/QuickCheck.hs",
}
