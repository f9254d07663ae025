//! The arena. Objects are hash-consed and immutable, apart from a thunk's result.
//!
//! A value that has an address is valid until the next [`Heap::reset`]. No value leaves this crate
//! except to generated code, and the machine forgets all that it holds when it resets the heap.
//! Addresses differ from run to run, so nothing may be ordered by them.

use crate::value::bits::SYMBOLIC;
use crate::value::{Object, Value};
use bumpalo::Bump;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use num_bigint::BigInt;
use pleach_lower::bytecode::ConstructorId;
use rustc_hash::FxHashMap;
use std::alloc::Layout;
use std::cell::Cell;
use std::sync::Arc;

#[repr(C)]
struct Header {
    length: u32,
    /// Twice the height, plus one if something inside is partial or lazy.
    shape: u32,
    /// The first object that has this one as its anchor, or `NONE`. See [`Heap::intern_here`].
    first_user: Cell<Value>,
}

/// The distance from an object's address to its first field.
pub const FIELDS_OFFSET: i32 = size_of::<Header>() as i32;

/// What follows a thunk's fields.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Outcome {
    /// `NONE` until it is known.
    pub result: Value,
    /// Zero if the result holds for good. Otherwise the round whose cuts it contains, or [`RUNNING`].
    pub round: u32,
    /// How much unfolding was left when a result with cuts was computed.
    pub allowance: u32,
}

pub const RUNNING: u32 = u32::MAX;

const GATES_AHEAD: usize = 256;

/// With its hash at hand, the table grows without a visit to each object.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Slot {
    object: Value,
    hash: u32,
}

#[derive(Default)]
pub struct Heap {
    arena: Bump,
    /// The objects that are not the first user of their anchor.
    objects: HashTable<Slot>,
    /// For each gate, the first object that had no other anchor, or `NONE`.
    gate_users: Vec<Value>,
    object_count: usize,
    bigs: Vec<Arc<BigInt>>,
    big_indices: FxHashMap<Arc<BigInt>, usize>,
}

#[inline]
pub fn mix(hash: u64, word: u64) -> u64 {
    let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

/// The table takes its tag from the high bits and its place from the low ones.
#[inline]
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Value {
    #[inline]
    fn header(self) -> Option<&'static Header> {
        // SAFETY: a non-zero address is that of a header in the arena, which outlives the value.
        unsafe { std::ptr::with_exposed_provenance::<Header>(self.address()).as_ref() }
    }

    #[inline]
    pub(crate) fn fields(self) -> &'static [Value] {
        let Some(header) = self.header() else {
            return &[];
        };
        let first = std::ptr::with_exposed_provenance(self.address() + size_of::<Header>());
        // SAFETY: `length` fields follow every header, and are never written again.
        unsafe { std::slice::from_raw_parts(first, header.length as usize) }
    }

    /// The `[guard, alternative]` pairs of a union or a choice.
    #[inline]
    pub(crate) fn alternatives(self) -> &'static [[Value; 2]] {
        self.fields().as_chunks().0
    }

    /// The length of the longest chain of constructors with fields.
    #[inline]
    pub(crate) fn height(self) -> u32 {
        self.header().map_or(0, |header| header.shape >> 1)
    }

    /// Whether it is defined and evaluated all the way down.
    #[inline]
    pub(crate) fn is_total(self) -> bool {
        self.is_plain() || self.header().is_none_or(|header| header.shape & 1 == 0)
    }

    #[inline]
    pub(crate) fn outcome(self) -> &'static Cell<Outcome> {
        assert!(self.is_lazy());
        let address = self.address() + size_of::<Header>() + size_of_val(self.fields());
        // SAFETY: every thunk is allocated with an initialised outcome after its fields.
        unsafe { &*std::ptr::with_exposed_provenance(address) }
    }
}

impl Heap {
    #[inline]
    pub fn node(&mut self, constructor: ConstructorId, fields: &[Value]) -> Value {
        self.intern(Value::atom(constructor), fields)
    }

    /// The same, with the loops over the fields unrolled.
    #[inline]
    pub fn node_of<const ARITY: usize>(
        &mut self,
        constructor: ConstructorId,
        fields: [Value; ARITY],
    ) -> Value {
        self.intern_here(Value::atom(constructor), &fields)
    }

    #[inline]
    pub fn object(&mut self, object: Object, fields: &[Value]) -> Value {
        self.intern(Value::head(object), fields)
    }

    #[inline(never)]
    fn intern(&mut self, head: Value, fields: &[Value]) -> Value {
        self.intern_here(head, fields)
    }

    /// Finds an object, or adds it. Its *anchor* is the field that was most likely made last, and
    /// most objects are the only user of theirs. Those are found through it, still in the cache,
    /// and never enter the table. Failing that, its youngest gate serves as the anchor.
    #[inline(always)]
    fn intern_here(&mut self, head: Value, fields: &[Value]) -> Value {
        let head = head.with_flags(Value::flags(fields) & SYMBOLIC);
        let is_same = |old: Value| old.without_address() == head && old.fields().iter().eq(fields);
        // The arena fills downwards, and a field without an address wraps round to come last.
        let anchor = fields
            .iter()
            .min_by_key(|field| field.address().wrapping_sub(1));
        if let Some(anchor) = anchor.and_then(|anchor| anchor.header()) {
            match anchor.first_user.get() {
                Value::NONE => {
                    self.object_count += 1;
                    anchor.first_user.set(allocate(&self.arena, head, fields));
                    return anchor.first_user.get();
                }
                user if is_same(user) => return user,
                _ => {}
            }
        }
        let gates = fields.iter().filter_map(|field| field.as_truth());
        if let Some(gate) = gates.max().filter(|gate| !gate.is_constant()) {
            if self.gate_users.len() <= gate.index() {
                self.gate_users
                    .resize(gate.index() + GATES_AHEAD, Value::NONE);
            }
            match self.gate_users[gate.index()] {
                Value::NONE => {
                    self.object_count += 1;
                    self.gate_users[gate.index()] = allocate(&self.arena, head, fields);
                    return self.gate_users[gate.index()];
                }
                user if is_same(user) => return user,
                _ => {}
            }
        }
        let seed = head.to_bits().rotate_left(7);
        let hash = fields
            .iter()
            .fold(seed, |hash, field| mix(hash, field.to_bits())) as u32;
        let matches = |slot: &Slot| slot.hash == hash && is_same(slot.object);
        match self
            .objects
            .entry(widened(hash), matches, |slot| widened(slot.hash))
        {
            Entry::Occupied(entry) => entry.get().object,
            Entry::Vacant(entry) => {
                self.object_count += 1;
                let object = allocate(&self.arena, head, fields);
                entry.insert(Slot { object, hash });
                object
            }
        }
    }

    pub fn integer(&mut self, number: BigInt) -> Value {
        if let Some(small) = i64::try_from(&number).ok().and_then(Value::try_small) {
            return small;
        }
        let index = self
            .big_indices
            .entry(Arc::new(number))
            .or_insert_with_key(|number| {
                self.bigs.push(number.clone());
                self.bigs.len() - 1
            });
        Value::big(*index)
    }

    /// The value of a known number.
    pub fn big_value(&self, number: Value) -> BigInt {
        number.as_small().map_or_else(
            || BigInt::clone(&self.bigs[number.index() as usize]),
            BigInt::from,
        )
    }

    pub fn object_count(&self) -> usize {
        self.object_count
    }

    pub fn memory_bytes(&self) -> usize {
        self.arena.allocated_bytes()
            + self.objects.allocation_size()
            + size_of_val(&self.gate_users[..])
    }

    pub fn reset(&mut self) {
        // Clearing costs the table's size, which one large run must not impose on all later ones.
        if self.objects.capacity() > 16 * self.objects.len().max(1024) {
            *self = Heap::default();
        }
        self.arena.reset();
        self.objects.clear();
        self.gate_users.clear();
        self.object_count = 0;
        self.bigs.clear();
        self.big_indices.clear();
    }
}

#[inline(always)]
fn allocate(arena: &Bump, head: Value, fields: &[Value]) -> Value {
    let mut height = 0;
    let mut is_irregular = head.is_lazy() || head.is_partial();
    for header in fields.iter().filter_map(|field| field.header()) {
        height = height.max(header.shape >> 1);
        is_irregular |= header.shape & 1 == 1;
    }
    let height = if head.is_lazy() {
        0
    } else {
        height + u32::from(head.is_node() || head.is(Object::Optional))
    };
    let size = size_of::<Header>()
        + size_of_val(fields)
        + if head.is_lazy() {
            size_of::<Outcome>()
        } else {
            0
        };
    let start = arena
        .alloc_layout(Layout::from_size_align(size, 8).expect("an object is small"))
        .as_ptr();
    // SAFETY: the block is aligned, and has room for the header, the fields and a thunk's outcome.
    unsafe {
        start.cast::<Header>().write(Header {
            length: fields.len() as u32,
            shape: height << 1 | u32::from(is_irregular),
            first_user: Cell::new(Value::NONE),
        });
        let first = start.add(size_of::<Header>()).cast::<Value>();
        for (index, &field) in fields.iter().enumerate() {
            first.add(index).write(field);
        }
        if head.is_lazy() {
            first.add(fields.len()).cast::<Outcome>().write(Outcome {
                result: Value::NONE,
                round: 0,
                allowance: 0,
            });
        }
    }
    let address = start.expose_provenance();
    assert!(address as u64 >> 48 == 0, "addresses fit 48 bits");
    head.with_address(address)
}
