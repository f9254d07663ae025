//! Counts solutions exactly: by a decision diagram of a complete formula, or else one by one.

use super::Inspector;
use super::session::Session;
use crate::answer::Statistics;
use crate::error::{Error, ErrorKind};
use crate::parameter::Parameter;
use crate::search::formula::Formula;
use num_bigint::BigUint;
use pleach_sat::count::{self, Unknown};
use pleach_sat::{Circuit, Lit};
use pleach_vm::{Content, Place};
use std::fmt;
use std::time::Instant;

/// The number of distinct solutions. `Display` writes it in decimal; it may exceed 64 bits.
#[derive(Clone, Debug)]
pub struct Count {
    number: BigUint,
    was_enumerated: bool,
    statistics: Statistics,
}

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.number).ok()
    }

    /// Whether the decision diagram was too large, so that a solver listed the solutions.
    pub fn was_enumerated(&self) -> bool {
        self.was_enumerated
    }

    /// Figures about the work. The time of the diagram counts as the solver's.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.number.fmt(formatter)
    }
}

/// Literals that tell any two contents of a place apart, and are false where the place is absent.
pub(super) fn distinguishing(circuit: &mut Circuit, place: &Place) -> Vec<Lit> {
    let lits = match &place.content {
        Content::Number(number) => circuit.bits(*number),
        Content::Constructors(guards) => guards[1..].iter().map(|guarded| guarded.1).collect(),
    };
    let varying = lits.into_iter().filter(|lit| !lit.is_constant());
    varying.map(|lit| circuit.and(place.guard, lit)).collect()
}

fn complete_formula(session: &mut Session) -> Result<Formula, Error> {
    loop {
        let formula = session.encode()?;
        match session.cuts_in_the_way(formula.goal)? {
            cuts if cuts.is_empty() => return Ok(formula),
            cuts => session.deepen(cuts)?,
        }
    }
}

impl Inspector {
    /// How many solutions there are. A limit or a bound in the way gives an error, never a part.
    pub fn count(&self, parameter: &Parameter) -> Result<Count, Error> {
        let mut session = self.session(parameter)?;
        let formula = complete_formula(&mut session)?;
        let places = session.places(formula.unknown, &session.problem.unknown.clone())?;
        let mut lits = vec![formula.goal];
        lits.extend(
            places
                .iter()
                .flat_map(|place| distinguishing(session.vm.circuit_mut(), place)),
        );
        let lits = session.shut(&lits)?;

        let (started, hook) = (Instant::now(), session.watch.hook());
        let counted = count::count(
            session.vm.circuit_mut(),
            lits[0],
            &lits[1..],
            self.max_nodes,
            &hook,
        );
        session.statistics.solve += started.elapsed();
        match counted {
            Ok(number) => Ok(Count {
                number,
                was_enumerated: false,
                statistics: session.statistics,
            }),
            Err(reason) => {
                session.watch.check()?;
                let spent = session.statistics;
                drop(session);
                let mut count = self.enumerate(parameter, reason)?;
                count.statistics.encode += spent.encode;
                count.statistics.solve += spent.solve;
                Ok(count)
            }
        }
    }

    fn enumerate(&self, parameter: &Parameter, reason: Unknown) -> Result<Count, Error> {
        if self.program.problem.objective.is_some() {
            let text =
                format!("{reason}, and a program with an objective cannot list its solutions");
            return Err(Error::new(ErrorKind::Limit, text));
        }
        let mut runner = self.program.runner();
        runner.set_solver(self.solver.clone());
        let mut found: u64 = 0;
        for solution in runner.solve(parameter)? {
            if let Err(error) = solution {
                let text = format!(
                    "{}; there are at least {found} solutions",
                    error.message().summary()
                );
                return Err(Error::new(error.kind(), text));
            }
            found += 1;
            if found > self.max_enumerated {
                let text = format!(
                    "{reason}, and there are more than {} solutions to list; `--max-nodes` and `--max-enumerated` raise the limits",
                    self.max_enumerated
                );
                return Err(Error::new(ErrorKind::Limit, text));
            }
        }
        Ok(Count {
            number: found.into(),
            was_enumerated: true,
            statistics: runner.statistics(),
        })
    }
}
