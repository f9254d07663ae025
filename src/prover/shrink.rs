//! Makes a counterexample smaller, one part at a time, for as long as it stays one.
//!
//! Every step leaves fewer cells, or brings the first number that it changes nearer to zero. So shrinking ends.

use num_bigint::BigInt;
use num_traits::Signed;
use pleach_front::datum::{Cell, Datum, NodeId, NodeKind, Notation, Shape};
use std::ops::Range;

/// A value within a datum.
pub(super) struct Part {
    pub cells: Range<usize>,
    pub node: NodeId,
}

/// The part that starts at each cell.
pub(super) fn parts(shape: &Shape, datum: &Datum) -> Vec<Part> {
    let mut pending = vec![Shape::ROOT];
    let mut parts = Vec::new();
    let mut field_counts = Vec::new();
    for (start, cell) in datum.cells.iter().enumerate() {
        let node = pending.pop().unwrap_or(Shape::ROOT);
        let fields = if let Cell::Constructor(id) = cell {
            &shape[node].variant(*id).fields[..]
        } else {
            &[]
        };
        pending.extend(fields.iter().rev());
        field_counts.push(fields.len());
        parts.push(Part {
            cells: start..start + 1,
            node,
        });
    }
    for (start, &count) in field_counts.iter().enumerate().rev() {
        parts[start].cells.end = (0..count).fold(start + 1, |next, _| parts[next].cells.end);
    }
    parts
}

/// Whether each number fits its type. A `Map` or `Set` passes only if it is too short to be out of order.
pub(super) fn is_well_formed(shape: &Shape, datum: &Datum) -> bool {
    let parts = parts(shape, datum);
    parts.iter().all(
        |part| match (shape[part.node].kind, &datum.cells[part.cells.start]) {
            (NodeKind::Int | NodeKind::Char, Cell::Big(_)) => false,
            (NodeKind::Char, Cell::Number(code)) => {
                u32::try_from(*code).is_ok_and(|code| char::from_u32(code).is_some())
            }
            (NodeKind::Nat, cell) => number(cell).is_some_and(|number| !number.is_negative()),
            (NodeKind::Data(Notation::Map | Notation::Set), _) => {
                let list = &parts[part.cells.start + 1];
                parts[list.cells.clone()]
                    .iter()
                    .filter(|inner| inner.node == list.node)
                    .count()
                    <= 2
            }
            _ => true,
        },
    )
}

fn number(cell: &Cell) -> Option<BigInt> {
    match cell {
        Cell::Number(small) => Some((*small).into()),
        Cell::Big(big) => Some((**big).clone()),
        Cell::Constructor(_) => None,
    }
}

/// What might stand in a part's place, the boldest first.
fn replacements(shape: &Shape, datum: &Datum, parts: &[Part], part: &Part) -> Vec<Vec<Cell>> {
    let (node, first) = (&shape[part.node], &datum.cells[part.cells.start]);
    if node.kind == NodeKind::Char {
        let letters = "abcAB01 \n"
            .chars()
            .map(|letter| Cell::Number(letter as i64));
        return letters
            .take_while(|letter| letter != first)
            .map(|letter| vec![letter])
            .collect();
    }
    if let Some(value) = number(first) {
        let steps =
            (0..value.bits()).map(|halvings| &value - &value / (BigInt::from(1) << halvings));
        let smallest = [1, -1]
            .map(BigInt::from)
            .into_iter()
            .filter(|small| small.magnitude() < value.magnitude());
        return steps
            .chain(smallest)
            .chain(value.is_negative().then(|| -&value))
            .map(|smaller| vec![smaller.into()])
            .collect();
    }
    let leaves = node
        .variants
        .iter()
        .filter(|variant| variant.fields.is_empty())
        .map(|variant| Cell::Constructor(variant.constructor));
    let inner = parts[part.cells.clone()]
        .iter()
        .skip(1)
        .filter(|inner| inner.node == part.node);
    leaves
        .take_while(|leaf| leaf != first)
        .map(|leaf| vec![leaf])
        .chain(inner.map(|inner| datum.cells[inner.cells.clone()].to_vec()))
        .collect()
}

/// The datum with one part replaced. A failure often needs numbers to be equal, or to have a certain
/// sum or difference, so a number is also changed together with its twins or with the next one.
fn variations(datum: &Datum, parts: &[Part], position: usize, cells: Vec<Cell>) -> Vec<Datum> {
    let (part, new) = (&parts[position], cells[0].clone());
    let mut alone = datum.clone();
    alone.cells.splice(part.cells.clone(), cells);
    let old = &datum.cells[position];
    let Some(change) = number(&new).zip(number(old)).map(|(new, old)| new - old) else {
        return vec![alone];
    };
    let changed = |others: &[usize], value: Cell| {
        let mut varied = alone.clone();
        others
            .iter()
            .for_each(|&other| varied.cells[other] = value.clone());
        varied
    };
    let peers =
        (0..parts.len()).filter(|&other| other != position && parts[other].node == part.node);
    let twins: Vec<usize> = peers
        .clone()
        .filter(|&other| datum.cells[other] == *old)
        .collect();
    let mut all = vec![alone.clone()];
    all.extend((!twins.is_empty()).then(|| changed(&twins, new)));
    if let Some(next) = peers.clone().find(|&other| other > position)
        && let Some(value) = number(&datum.cells[next])
    {
        all.extend(
            [&value - &change, &value + &change].map(|value| changed(&[next], value.into())),
        );
    }
    all
}

/// `still_fails` gives `None` when there is no more time.
pub(super) fn shrink(
    shape: &Shape,
    mut datum: Datum,
    mut still_fails: impl FnMut(&Datum) -> Option<bool>,
) -> Datum {
    let (mut position, mut has_shrunk) = (0, false);
    let mut all = parts(shape, &datum);
    'parts: loop {
        let Some(part) = all.get(position) else {
            if !std::mem::take(&mut has_shrunk) {
                return datum;
            }
            position = 0;
            continue;
        };
        // Changing a key could put a map out of order.
        if matches!(
            shape[part.node].kind,
            NodeKind::Data(Notation::Map | Notation::Set)
        ) {
            position = part.cells.end;
            continue;
        }
        for cells in replacements(shape, &datum, &all, part) {
            for smaller in variations(&datum, &all, position, cells) {
                match is_well_formed(shape, &smaller).then(|| still_fails(&smaller)) {
                    Some(None) => return datum,
                    None | Some(Some(false)) => {}
                    Some(Some(true)) => {
                        (all, datum, has_shrunk) = (parts(shape, &smaller), smaller, true);
                        continue 'parts;
                    }
                }
            }
        }
        position += 1;
    }
}
