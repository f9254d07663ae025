//! The usual tools of a hand encoding: pairwise at-most-one, and Plaisted and Greenbaum's gates.
//!
//! A gate only implies its definition, so it must never be negated.

use pleach_sat::solver::Solver;

/// Folded away by the gates, and never shown to the solver.
pub const TRUE: i32 = i32::MAX;
pub const FALSE: i32 = -TRUE;

pub struct Encoder {
    pub solver: Solver,
    pub variable_count: i32,
    pub clause_count: usize,
}

impl Encoder {
    pub fn new(solver: Solver) -> Encoder {
        Encoder {
            solver,
            variable_count: 0,
            clause_count: 0,
        }
    }

    pub fn variable(&mut self) -> i32 {
        self.variable_count += 1;
        self.variable_count
    }

    pub fn table(&mut self, rows: usize, columns: usize) -> Vec<Vec<i32>> {
        (0..rows)
            .map(|_| (0..columns).map(|_| self.variable()).collect())
            .collect()
    }

    pub fn clause(&mut self, literals: &[i32]) {
        self.clause_count += 1;
        self.solver.add_clause(literals);
    }

    pub fn at_most_one(&mut self, literals: &[i32]) {
        for (position, &first) in literals.iter().enumerate() {
            for &second in &literals[position + 1..] {
                self.clause(&[-first, -second]);
            }
        }
    }

    pub fn exactly_one(&mut self, literals: &[i32]) {
        self.clause(literals);
        self.at_most_one(literals);
    }

    pub fn require(&mut self, literal: i32) {
        match literal {
            TRUE => {}
            FALSE => self.clause(&[]),
            _ => self.clause(&[literal]),
        }
    }

    pub fn and(&mut self, literals: &[i32]) -> i32 {
        let open = match fold(literals, TRUE) {
            Ok(result) => return result,
            Err(open) => open,
        };
        let gate = self.variable();
        open.iter()
            .for_each(|&literal| self.clause(&[-gate, literal]));
        gate
    }

    pub fn or(&mut self, literals: &[i32]) -> i32 {
        let mut open = match fold(literals, FALSE) {
            Ok(result) => return result,
            Err(open) => open,
        };
        let gate = self.variable();
        open.push(-gate);
        self.clause(&open);
        gate
    }
}

/// The value of a gate if it needs no variable, or else its distinct operands.
fn fold(literals: &[i32], neutral: i32) -> Result<i32, Vec<i32>> {
    let mut open: Vec<i32> = literals
        .iter()
        .copied()
        .filter(|&literal| literal != neutral)
        .collect();
    open.sort_unstable();
    open.dedup();
    match open[..] {
        [] => Ok(neutral),
        [only] => Ok(only),
        _ if open.contains(&-neutral) => Ok(-neutral),
        _ => Err(open),
    }
}
