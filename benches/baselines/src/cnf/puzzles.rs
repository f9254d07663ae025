//! Queens, Sudoku and graph colouring in the direct encoding: a variable for each choice.

use super::encoder::Encoder;
use crate::instances::{Graph, Grid};

/// Exactly one queen in each row and column, and at most one on each diagonal.
pub fn queens(encoder: &mut Encoder, size: usize) {
    let board = encoder.table(size, size);
    let mut columns = vec![Vec::new(); size];
    let mut diagonals = vec![Vec::new(); 4 * size];
    for (row, squares) in board.iter().enumerate() {
        for (column, &square) in squares.iter().enumerate() {
            columns[column].push(square);
            diagonals[row + column].push(square);
            diagonals[3 * size + row - column].push(square);
        }
    }
    board
        .iter()
        .chain(&columns)
        .for_each(|line| encoder.exactly_one(line));
    diagonals.iter().for_each(|line| encoder.at_most_one(line));
}

/// The extended encoding: one digit in each cell, and each digit once in each row, column and box.
/// The clues come first, so that the solver drops the clauses that they satisfy as they arrive.
pub fn sudoku(encoder: &mut Encoder, clues: &Grid) {
    let cells = encoder.table(81, 9);
    for (digits, &clue) in cells.iter().zip(clues.as_flattened()) {
        if clue != 0 {
            encoder.clause(digits.get(clue - 1..clue).unwrap_or_default());
        }
    }
    cells.iter().for_each(|digits| encoder.exactly_one(digits));
    for unit in 0..9 {
        let row = std::array::from_fn(|place| 9 * unit + place);
        let column = std::array::from_fn(|place| 9 * place + unit);
        let corner = unit / 3 * 27 + unit % 3 * 3;
        let square: [usize; 9] = std::array::from_fn(|place| corner + place / 3 * 9 + place % 3);
        for members in [row, column, square] {
            (0..9).for_each(|digit| encoder.exactly_one(&members.map(|cell| cells[cell][digit])));
        }
    }
}

/// At least one colour for each vertex; any of them will do. Like the example, it breaks no symmetry.
pub fn colouring(encoder: &mut Encoder, graph: &Graph) {
    let vertices = encoder.table(graph.vertices, graph.colours);
    vertices.iter().for_each(|colours| encoder.clause(colours));
    for &(from, to) in &graph.edges {
        for (&here, &there) in vertices[from].iter().zip(&vertices[to]) {
            encoder.clause(&[-here, -there]);
        }
    }
}
