//! A circuit with its clauses in a live solver.

use std::sync::Arc;

use pleach_sat::solver::{Backend, ShouldStop, Solver, Verdict};
use pleach_sat::{Circuit, Cnf, Lit, Model, Num};

/// How an unknown is given its inputs.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    OneHot,
    Order,
    Binary,
    /// Left to the first use.
    Open,
}

pub const FORMS: [Form; 4] = [Form::OneHot, Form::Order, Form::Binary, Form::Open];

pub struct Session {
    pub circuit: Circuit,
    pub cnf: Cnf,
    pub solver: Solver,
}

impl Session {
    pub fn new() -> Session {
        Session {
            circuit: Circuit::new(),
            cnf: Cnf::new(),
            solver: Backend::embedded().start(),
        }
    }

    pub fn range(&mut self, low: i64, high: i64) -> Num {
        self.circuit.range(&low.into(), &high.into())
    }

    pub fn range_in(&mut self, form: Form, low: i64, high: i64) -> Num {
        let number = self.range(low, high);
        let middle = self.circuit.small(low + (high - low) / 2);
        let first_use = match form {
            Form::OneHot => self.circuit.equal(number, middle),
            Form::Order => self.circuit.less(middle, number),
            Form::Binary => self.circuit.bits(number)[0],
            Form::Open => return number,
        };
        self.circuit.expand(&[first_use]);
        number
    }

    pub fn equals(&mut self, number: Num, value: i64) -> Lit {
        let value = self.circuit.small(value);
        self.circuit.equal(number, value)
    }

    pub fn assert(&mut self, lit: Lit) {
        self.cnf.assert(&mut self.circuit, lit, &mut self.solver);
    }

    pub fn solve(&mut self, assumed: &[Lit]) -> Option<Model> {
        self.solve_under(&[], assumed)
    }

    pub fn solve_under(&mut self, activations: &[i32], assumed: &[Lit]) -> Option<Model> {
        let mut assumptions = activations.to_vec();
        for &lit in assumed {
            assumptions.push(
                self.cnf
                    .assumption(&mut self.circuit, lit, &mut self.solver),
            );
        }
        let never: ShouldStop = Arc::new(|| false);
        let verdict = self.solver.solve(&assumptions, &never);
        assert_ne!(verdict, Verdict::Unknown);
        (verdict == Verdict::Sat).then(|| {
            self.cnf
                .model(&self.circuit, &mut |variable| self.solver.value(variable))
        })
    }

    /// Every combination of values that the numbers can take, sorted. This uses the solver up.
    pub fn enumerate(&mut self, numbers: &[Num]) -> Vec<Vec<i64>> {
        let mut found = Vec::new();
        while let Some(model) = self.solve(&[]) {
            let value = |&number| i64::try_from(model.number(&self.circuit, number)).unwrap();
            let values: Vec<i64> = numbers.iter().map(value).collect();
            let block: Vec<Lit> = numbers
                .iter()
                .zip(&values)
                .map(|(&number, &value)| !self.equals(number, value))
                .collect();
            self.cnf
                .add_clause(&mut self.circuit, &block, &mut self.solver);
            assert!(!found.contains(&values), "{values:?} came twice");
            found.push(values);
        }
        found.sort();
        found
    }
}

/// Every combination of values from the ranges, sorted.
pub fn assignments(ranges: &[(i64, i64)]) -> Vec<Vec<i64>> {
    ranges
        .iter()
        .fold(vec![Vec::new()], |prefixes, &(low, high)| {
            prefixes
                .iter()
                .flat_map(|prefix| (low..=high).map(|value| [&prefix[..], &[value]].concat()))
                .collect()
        })
}
