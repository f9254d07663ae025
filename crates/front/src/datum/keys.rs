//! Puts the entries of a `Map` or `Set` that was just read into strictly ascending order.
//!
//! Constructors are numbered in the order of declaration, so comparing two values cell by cell
//! is what a derived `Ord` does.

use super::{Cell, NodeId, NodeKind, Notation, Shape};
use crate::core::{GlobalKind, Program};
use crate::diagnostic::Diagnostic;
use crate::frontend::Frontend;
use num_bigint::{BigInt, Sign};
use std::ops::Range;

/// Refuses a shape with a `Map` or `Set` whose keys have an `Ord` instance of their own.
/// Call it before `read_json`, which would sort those keys in the wrong order.
pub fn check_key_order(frontend: &Frontend, shape: &Shape) -> Result<(), Diagnostic> {
    let GlobalKind::Method(ord) =
        frontend.program().globals[frontend.prelude_global("compare")].kind
    else {
        unreachable!("`compare` is a method of `Ord`");
    };
    let nodes = (0..shape.nodes.len() as u32).map(NodeId);
    let collections = nodes.filter(|&node| {
        matches!(
            shape[node].kind,
            NodeKind::Data(Notation::Map | Notation::Set)
        )
    });
    let mut keys = collections.map(|collection| shape[shape.key(collection)].ty);
    let Some(key) = keys.find(|&key| !frontend.is_structural(ord, key)) else {
        return Ok(());
    };
    let message = format!(
        "JSON cannot give a `Map` or `Set` keyed by `{}`, whose order is not a derived one",
        frontend.show_type(key)
    );
    Err(Diagnostic::error(message)
        .help("take a list in the parameter, and call `fromList` on it in the program"))
}

/// Sorts the collection at the end of `cells`. Of equal keys the last stays, as in `fromList`.
/// `entry_starts` has the offset of each `(:)` in its list.
pub(super) fn sort_entries(
    program: &Program,
    kind: NodeKind,
    cells: &mut Vec<Cell>,
    entry_starts: &[usize],
) {
    if entry_starts.len() < 2 {
        return;
    }
    let nil = cells.len() - 1;
    let ends = entry_starts[1..].iter().copied().chain([nil]);
    let entries = entry_starts.iter().zip(ends).map(|(&start, end)| Entry {
        key: match kind {
            NodeKind::Data(Notation::Map) => start + 2..value_end(program, cells, start + 2),
            _ => start + 1..end,
        },
        whole: start..end,
    });
    let mut entries: Vec<Entry> = entries.collect();
    let key = |entry: &Entry| cells[entry.key.clone()].iter().map(Rank::of);
    if entries.is_sorted_by(|left, right| key(left).lt(key(right))) {
        return;
    }
    entries.reverse();
    entries.sort_by(|left, right| key(left).cmp(key(right)));
    entries.dedup_by(|left, right| key(left).eq(key(right)));
    let sorted: Vec<Cell> = entries
        .into_iter()
        .flat_map(|entry| &cells[entry.whole])
        .cloned()
        .collect();
    cells.splice(entry_starts[0]..nil, sorted);
}

/// Whether every type inside `key` is one whose order the user cannot have defined.
pub(super) fn has_fixed_order(shape: &Shape, key: NodeId) -> bool {
    let mut reached = vec![key];
    let mut visited = 0;
    while let Some(&node) = reached.get(visited) {
        visited += 1;
        if matches!(
            shape[node].kind,
            NodeKind::Function | NodeKind::Data(Notation::Plain | Notation::Wrapper)
        ) {
            return false;
        }
        for field in shape[node]
            .variants
            .iter()
            .flat_map(|variant| &variant.fields)
        {
            if !reached.contains(field) {
                reached.push(*field);
            }
        }
    }
    true
}

struct Entry {
    whole: Range<usize>,
    key: Range<usize>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank<'a> {
    VeryNegative(&'a BigInt),
    Small(i64),
    VeryPositive(&'a BigInt),
}

impl Rank<'_> {
    fn of(cell: &Cell) -> Rank<'_> {
        match cell {
            Cell::Number(small) => Rank::Small(*small),
            Cell::Constructor(constructor) => Rank::Small(constructor.0.into()),
            Cell::Big(big) if big.sign() == Sign::Minus => Rank::VeryNegative(big),
            Cell::Big(big) => Rank::VeryPositive(big),
        }
    }
}

fn value_end(program: &Program, cells: &[Cell], start: usize) -> usize {
    let (mut position, mut end) = (start, start + 1);
    while position < end {
        if let Cell::Constructor(constructor) = cells[position] {
            end += program.constructors[constructor].fields.len();
        }
        position += 1;
    }
    end
}
