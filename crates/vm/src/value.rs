//! A value is one tagged word. Equal words mean equal values, and so do equal plain values.
//!
//! ```text
//!  63        49 48                          4 3  2   1      0
//! | constructor | address / 8, or an index   | kind | lazy | symbolic |
//! |            a small integer               |  00  |  0   |    0     |
//! ```
//!
//! Small integers, truth values and constructors without fields need no memory. A switch reads the
//! constructor without a load, and one `or` over a call's arguments shows whether all are plain.

use pleach_lower::bytecode::ConstructorId;
use pleach_sat::{Lit, Num};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(u64);

/// The layout, for generated code.
pub mod bits {
    /// Set unless the value is *plain*: wholly known, defined and evaluated.
    pub const SYMBOLIC: u64 = 1;
    pub const LAZY: u64 = 2;
    pub const KIND: u64 = 12;
    pub const TRUTH: u64 = 4;
    pub const NODE: u64 = 8;
    pub const OBJECT: u64 = 12;
    pub const TAG_WIDTH: u32 = 4;
    pub const CONSTRUCTOR_SHIFT: u32 = 49;
    pub const PAYLOAD: u64 = (1 << CONSTRUCTOR_SHIFT) - (1 << TAG_WIDTH);
}
use bits::*;

/// What a value of kind `OBJECT` is. It stands where a node has its constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Object {
    /// No value at all.
    None,
    /// The index of an integer that is too large to be small.
    Big,
    /// An unknown number of the circuit.
    Number,
    /// `[guard, node]*`, by ascending constructor. Exactly one guard holds.
    Union,
    /// `[guard, head, tail]`: the list `head : tail` where the guard holds, and `tail` elsewhere.
    Optional,
    /// `[function, argument*]`.
    Closure,
    /// `[guard, closure]*`. Exactly one guard holds.
    Choice,
    /// `[function, argument*]`, followed by room for the result.
    Thunk,
    /// `[site, detail]`.
    Undefined,
    /// See [`crate::partial::Parts`].
    Partial,
    /// See [`crate::partial::Rails`].
    Rails,
}

impl Value {
    pub const NONE: Value = Value::head(Object::None);
    pub const FALSE: Value = Value(TRUTH);
    pub const TRUE: Value = Value(TRUTH | 1 << TAG_WIDTH);
    pub const SMALL_MAX: i64 = i64::MAX >> TAG_WIDTH;

    pub const fn to_bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub const fn small(number: i64) -> Value {
        Value((number << TAG_WIDTH) as u64)
    }

    #[inline]
    pub const fn atom(constructor: ConstructorId) -> Value {
        Value((constructor.0 as u64) << CONSTRUCTOR_SHIFT | NODE)
    }

    #[inline]
    pub const fn known_truth(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }

    #[inline]
    pub(crate) fn try_small(number: i64) -> Option<Value> {
        (!Value::SMALL_MAX..=Value::SMALL_MAX)
            .contains(&number)
            .then(|| Value::small(number))
    }

    #[inline]
    pub(crate) fn truth(lit: Lit) -> Value {
        Value(u64::from(lit.raw()) << TAG_WIDTH | TRUTH | u64::from(!lit.is_constant()))
    }

    pub(crate) fn unknown_number(number: Num) -> Value {
        Value(Value::head(Object::Number).0 | u64::from(number.raw()) << TAG_WIDTH | SYMBOLIC)
    }

    pub(crate) fn big(index: usize) -> Value {
        Value(Value::head(Object::Big).0 | (index as u64) << TAG_WIDTH)
    }

    /// An object's word without its address.
    #[inline]
    pub(crate) const fn head(object: Object) -> Value {
        let flags = match object {
            Object::None | Object::Big | Object::Closure => 0,
            Object::Thunk => SYMBOLIC | LAZY,
            _ => SYMBOLIC,
        };
        Value((object as u64) << CONSTRUCTOR_SHIFT | OBJECT | flags)
    }

    /// The flags of any of these values.
    #[inline]
    pub(crate) fn flags(values: &[Value]) -> u64 {
        values.iter().fold(0, |all, value| all | value.0) & (SYMBOLIC | LAZY)
    }

    #[inline]
    pub(crate) fn with_flags(self, flags: u64) -> Value {
        Value(self.0 | flags)
    }

    #[inline]
    pub(crate) fn with_address(self, address: usize) -> Value {
        Value(self.0 | (address as u64) << 1)
    }

    #[inline]
    pub(crate) fn without_address(self) -> Value {
        Value(self.0 & !PAYLOAD)
    }

    /// Where its header is, or zero if it has none.
    #[inline]
    pub(crate) fn address(self) -> usize {
        let is_stored = self.is_node()
            || (self.0 & KIND == OBJECT && self.0 >> CONSTRUCTOR_SHIFT >= Object::Union as u64);
        if is_stored {
            ((self.0 & PAYLOAD) >> 1) as usize
        } else {
            0
        }
    }

    #[inline]
    pub(crate) fn index(self) -> u32 {
        (self.0 >> TAG_WIDTH) as u32
    }

    #[inline]
    pub(crate) fn is_plain(self) -> bool {
        self.0 & SYMBOLIC == 0
    }

    #[inline]
    pub(crate) fn is_lazy(self) -> bool {
        self.0 & LAZY != 0
    }

    #[inline]
    pub(crate) fn is_node(self) -> bool {
        self.0 & KIND == NODE
    }

    #[inline]
    pub(crate) fn is(self, object: Object) -> bool {
        self.0 & !(PAYLOAD | SYMBOLIC | LAZY) == (object as u64) << CONSTRUCTOR_SHIFT | OBJECT
    }

    /// Whether it may be undefined or cut at the top.
    #[inline]
    pub(crate) fn is_partial(self) -> bool {
        self.0 & KIND == OBJECT && self.0 >> CONSTRUCTOR_SHIFT >= Object::Undefined as u64
    }

    #[inline]
    pub(crate) fn is_number(self) -> bool {
        self.0 & KIND == 0 || self.is(Object::Number) || self.is(Object::Big)
    }

    #[inline]
    pub(crate) fn as_small(self) -> Option<i64> {
        (self.0 & KIND == 0).then_some(self.0 as i64 >> TAG_WIDTH)
    }

    /// The integer in a field that is known to hold a small one.
    #[inline]
    pub(crate) fn small_value(self) -> i64 {
        self.0 as i64 >> TAG_WIDTH
    }

    #[inline]
    pub(crate) fn as_truth(self) -> Option<Lit> {
        (self.0 & KIND == TRUTH).then(|| self.lit())
    }

    /// The literal in a field that is known to hold a truth value.
    #[inline]
    pub(crate) fn lit(self) -> Lit {
        Lit::from_raw(self.index())
    }

    #[inline]
    pub(crate) fn constructor(self) -> ConstructorId {
        ConstructorId((self.0 >> CONSTRUCTOR_SHIFT) as u32)
    }
}
