//! One hash-consed circuit of AND and ITE gates over inputs and comparisons of numbers.
//!
//! Building asserts nothing. Every operation but `input`, `choice` and `range` is a function of
//! its arguments: repeating it gives the same result and adds no node, so a caller's memo table
//! cannot change the formula.

mod expand;
mod lit;
mod node;
mod propagate;
mod rewrite;

use std::sync::Arc;

use hashbrown::HashTable;

pub use lit::Lit;
pub use node::Node;
use node::Packed;

use crate::number::{Encodings, Terms};

/// Keeps literals clear of the tags of packed nodes.
const MOST_NODES: usize = 1 << 30;
const NODES_BETWEEN_POLLS: usize = 1 << 12;
const SMALLEST_TABLE: usize = 448;

type StopHook = Arc<dyn Fn() -> bool + Send + Sync>;

/// A growing graph of Boolean functions ([`Lit`]) and integers ([`Num`](crate::Num)).
pub struct Circuit {
    nodes: Vec<Packed>,
    /// For each node, the first gate whose youngest operand it is, or 0.
    first_users: Vec<u32>,
    /// The other shared nodes.
    unique: HashTable<u32>,
    pub(crate) terms: Terms,
    pub(crate) encodings: Encodings,
    should_stop: Option<StopHook>,
    gate_limit: usize,
    exhausted: bool,
}

impl Default for Circuit {
    fn default() -> Self {
        Self::new()
    }
}

impl Circuit {
    pub fn new() -> Circuit {
        Circuit {
            nodes: vec![Packed::new(Node::False)],
            first_users: vec![0],
            unique: HashTable::new(),
            terms: Terms::default(),
            encodings: Encodings::default(),
            should_stop: None,
            gate_limit: MOST_NODES,
            exhausted: false,
        }
    }

    /// Forgets every node and number. Keeps the stop hook, the gate limit and the memory in use.
    pub fn clear(&mut self) {
        // Clearing a table costs its capacity, which one huge run must not leave to all later ones.
        let used = self.unique.len();
        self.unique.clear();
        self.unique.shrink_to(8 * used + SMALLEST_TABLE, |_| 0);
        self.nodes.truncate(1);
        self.first_users.clear();
        self.first_users.push(0);
        self.terms.clear();
        self.encodings = Encodings::default();
        self.exhausted = false;
    }

    /// A fresh Boolean unknown.
    pub fn input(&mut self) -> Lit {
        self.push(Packed::new(Node::Input))
    }

    /// Fresh guards of which exactly one holds.
    pub fn choice(&mut self, count: usize) -> Vec<Lit> {
        match count {
            0 => Vec::new(),
            1 => vec![Lit::TRUE],
            2 => {
                let second = self.input();
                vec![!second, second]
            }
            _ => self.choice_among(count),
        }
    }

    /// The node of a literal, whatever its sign.
    #[inline]
    pub fn node(&self, lit: Lit) -> Node {
        self.nodes[lit.index()].unpack()
    }

    /// How many nodes there are, besides the constant. No literal's index is greater.
    #[inline]
    pub fn gate_count(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The memory that nodes and numbers take.
    pub fn memory_bytes(&self) -> usize {
        self.nodes.len() * (size_of::<Packed>() + size_of::<u32>())
            + self.unique.allocation_size()
            + self.terms.memory_bytes()
    }

    /// Sets a hook that long operations poll. Once it returns true, the circuit is exhausted.
    pub fn set_should_stop(&mut self, should_stop: StopHook) {
        self.should_stop = Some(should_stop);
    }

    /// Sets the number of gates beyond which the circuit is exhausted.
    pub fn set_gate_limit(&mut self, limit: usize) {
        self.gate_limit = limit.min(MOST_NODES);
    }

    /// Whether the stop hook or a limit has tripped. If so, results and clauses made since then
    /// mean nothing, until [`clear`](Self::clear).
    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.exhausted
    }

    pub(crate) fn exhaust(&mut self) {
        self.exhausted = true;
    }

    /// Asks the stop hook, and tells whether work should end.
    #[cold]
    pub(crate) fn poll(&mut self) -> bool {
        self.exhausted = self.exhausted || self.should_stop.as_ref().is_some_and(|hook| hook());
        self.exhausted
    }

    /// A fresh input of the unknown number at this place.
    pub(crate) fn owned_input(&mut self, owner: usize) -> Lit {
        self.push(Packed::owned_input(owner))
    }

    #[inline]
    pub(crate) fn owner(&self, input: Lit) -> Option<usize> {
        self.nodes[input.index()].owner()
    }

    /// Adds a node that is neither rewritten nor shared.
    #[inline]
    fn push(&mut self, node: Packed) -> Lit {
        let index = self.nodes.len();
        if index > self.gate_limit {
            self.exhausted = true;
            if index > MOST_NODES {
                return Lit::FALSE;
            }
        }
        if index.is_multiple_of(NODES_BETWEEN_POLLS) {
            self.poll();
        }
        self.nodes.push(node);
        self.first_users.push(0);
        Lit::of_node(index)
    }

    /// Finds a node, or adds it. Most gates are the first user of their youngest operand, which is
    /// still in the cache. Those are found through it, and never enter the table.
    #[inline]
    pub(crate) fn intern(&mut self, node: Node) -> Lit {
        let packed = Packed::new(node);
        if let Some(youngest) = node.youngest_operand() {
            match self.first_users[youngest] as usize {
                0 => {
                    let lit = self.push(packed);
                    self.first_users[youngest] = lit.index() as u32;
                    return lit;
                }
                user if self.nodes[user] == packed => return Lit::of_node(user),
                _ => {}
            }
        }
        let hash = packed.hash();
        if let Some(&index) = self
            .unique
            .find(hash, |&index| self.nodes[index as usize] == packed)
        {
            return Lit::of_node(index as usize);
        }
        if self.unique.len() == self.unique.capacity() {
            self.grow_table();
        }
        let lit = self.push(packed);
        let nodes = &self.nodes;
        self.unique
            .insert_unique(hash, lit.index() as u32, |&index| {
                nodes[index as usize].hash()
            });
        lit
    }

    /// Reads the nodes in their own order, where the table's rehashing would miss the cache on each.
    #[cold]
    fn grow_table(&mut self) {
        let capacity = (2 * self.unique.capacity()).max(SMALLEST_TABLE);
        self.unique = HashTable::with_capacity(capacity);
        for (node, index) in self.nodes.iter().zip(0..) {
            let youngest = node.unpack().youngest_operand();
            let is_first_user = youngest.is_some_and(|operand| self.first_users[operand] == index);
            if !is_first_user && !matches!(node.unpack(), Node::False | Node::Input) {
                self.unique.insert_unique(node.hash(), index, |&index| {
                    self.nodes[index as usize].hash()
                });
            }
        }
    }
}
