//! Collects clauses and writes them as DIMACS CNF.
//!
//! Every comment starts with a word of ours, because solvers obey some: `c p show`, `c --option`.

use crate::ClauseSink;
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::io::{self, Write};

/// The version of the comments, and of what the variables mean.
const FORMAT_VERSION: u32 = 1;

/// A CNF formula in memory.
#[derive(Clone, Debug, Default)]
pub struct Formula {
    /// Each clause ends with a zero.
    literals: Vec<i32>,
    clause_count: usize,
    variable_count: u32,
    shown: BTreeSet<u32>,
}

impl ClauseSink for Formula {
    fn add_clause(&mut self, clause: &[i32]) {
        let variables = clause.iter().map(|literal| literal.unsigned_abs());
        self.variable_count = variables.fold(self.variable_count, u32::max);
        self.literals.extend_from_slice(clause);
        self.literals.push(0);
        self.clause_count += 1;
    }
}

impl Formula {
    /// Adds a literal's variable to those that carry the solution, which `c p show` lists.
    pub fn show(&mut self, literal: i32) {
        self.variable_count = self.variable_count.max(literal.unsigned_abs());
        self.shown.insert(literal.unsigned_abs());
    }

    /// The highest variable.
    pub fn variable_count(&self) -> usize {
        self.variable_count as usize
    }

    pub fn clause_count(&self) -> usize {
        self.clause_count
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        self.literals
            .split(|&literal| literal == 0)
            .take(self.clause_count)
    }

    /// Sixteen hexadecimal digits that depend on the clauses and their order.
    pub fn fingerprint(&self) -> String {
        let mut hasher = Sha256::new();
        self.literals
            .iter()
            .for_each(|literal| hasher.update(literal.to_le_bytes()));
        format!("{:x}", hasher.finalize())[..16].to_owned()
    }

    /// Each of `notes` becomes one comment. `sink` should be buffered.
    pub fn write_dimacs(&self, notes: &[String], sink: &mut dyn Write) -> io::Result<()> {
        writeln!(sink, "c pleach format {FORMAT_VERSION}")?;
        writeln!(sink, "c fingerprint {}", self.fingerprint())?;
        for note in notes {
            let is_break = |letter: char| letter.is_control() || letter.is_whitespace();
            writeln!(sink, "c note {}", note.replace(is_break, " "))?;
        }
        writeln!(sink, "p cnf {} {}", self.variable_count, self.clause_count)?;
        write!(sink, "c p show ")?;
        self.shown
            .iter()
            .try_for_each(|variable| write!(sink, "{variable} "))?;
        writeln!(sink, "0")?;
        for literal in &self.literals {
            match literal {
                0 => sink.write_all(b"0\n")?,
                _ => write!(sink, "{literal} ")?,
            }
        }
        Ok(())
    }
}
