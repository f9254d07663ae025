//! The operations that the library cannot write in Haskell.
//!
//! A library module declares one as `foreign import prim "Add" primAdd :: a -> a -> a`.
//! Below, `n` stands for `Int`, `Integer`, `Nat` or `Char`, and is the first type parameter.
//! Results are exact: one that leaves `Int` is an overflow, and a negative `Nat` is undefined.

macro_rules! primitives {
    ($($(#[$doc:meta])* $name:ident / $arity:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $($(#[$doc])* $name,)*
        }

        impl Primitive {
            pub fn from_name(name: &str) -> Option<Primitive> {
                match name {
                    $(stringify!($name) => Some(Primitive::$name),)*
                    _ => None,
                }
            }

            pub fn arity(self) -> usize {
                match self {
                    $(Primitive::$name => $arity,)*
                }
            }
        }
    };
}

primitives! {
    /// `n -> n -> n`, as are all down to `BitXor`.
    Add / 2,
    Subtract / 2,
    Multiply / 2,
    /// Undefined for a divisor of zero, as are the next three.
    Quot / 2,
    Rem / 2,
    Div / 2,
    Mod / 2,
    Min / 2,
    Max / 2,
    /// In two's complement of unbounded width, as are the next two.
    BitAnd / 2,
    BitOr / 2,
    BitXor / 2,
    /// `n -> n`.
    Abs / 1,
    /// `m -> n`, where the target is the second type parameter.
    Convert / 1,
    /// `a -> a -> Bool`: what a derived `==` gives.
    Equal / 2,
    /// `a -> a -> Bool`: what a derived `<` gives.
    Less / 2,
    /// `&&`. Its second argument runs only where the first is true.
    And / 2,
    /// `||`. Its second argument runs only where the first is false.
    Or / 2,
    /// `Bool -> Bool`.
    Not / 1,
    /// `a -> b -> b`.
    Seq / 2,
    /// `String -> a`. Its place is that of its use, so this is `error` itself.
    Error / 1,
    /// `a`. This is `undefined` itself.
    Undefined / 0,
    /// `a`. A value about which nothing may be assumed: no answer rests on it.
    Unspecified / 0,
    /// `a -> a`. Its argument runs only when the result is inspected: `x : primDelay (f x)`.
    /// A call that is passed such a value is put off too, so `map` and `filter` stay productive.
    Delay / 1,
    /// `a -> a`. This is `assertKnown` itself.
    AssertKnown / 1,
    /// `[a] -> [a]`. The list, with its first element there even if a filter may have dropped it.
    FirstCell / 1,
    /// `[a] -> Bool`. Whether the first element of `FirstCell` really belongs to the list.
    FirstIsPresent / 1,
    /// `a -> Bool`. Whether a value is wholly known, defined and evaluated. This and the next may
    /// only choose between two ways to the same result.
    IsKnown / 1,
    /// `Int -> [a] -> [a]`. `drop`, in logarithmic time, if the list is known to go on from there. Else `[]`.
    KnownCell / 2,
    /// `Int -> Int -> Int`. A numbered child of a position in the unknown. The root is 0.
    Child / 2,
    /// `Int -> Bool`. The free flag at a position.
    Flag / 1,
    /// `Int -> n -> n -> n`. A free number at a position, which can be anything between the bounds.
    /// If they are unknown or cross it can be outside them too, so the caller checks.
    Range / 3,
    /// `Int -> Int -> Maybe a`. Any value of at most a depth, at a position.
    OfDepth / 2,
    /// `Int -> Maybe a`. Any value of a type, at a position. An infinite type is searched by growing bounds.
    Complete / 1,
    /// `Int -> [a] -> ()`. Opens a scope with this number and these variables, of whatever types.
    /// This and the next two explain conflicts, and only the marking of conjuncts uses them.
    OpenScope / 2,
    /// `() -> Bool -> Bool`. Closes the scope around a conjunct, which a free input can waive.
    CloseConjunct / 2,
    /// `() -> Bool -> Bool`. Closes the scope around a call, whose being defined can be waived.
    CloseCall / 2,
}
