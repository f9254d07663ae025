//! A solver written in Rust by a user of the library.

use ipasir::{Clause, IpasirSolver, Lit, LitValue, SolveControl, SolveResponse};
use pleach::{Options, Parameter, Program, Solver, Source};

/// Tries every assignment to eight variables.
#[derive(Default)]
struct Exhaustive {
    clauses: Vec<Vec<Lit>>,
    assumptions: Vec<Lit>,
    model: u8,
}

fn holds(model: u8, literal: Lit) -> bool {
    (model >> (literal.var().to_raw() - 1) & 1 == 1) == (literal.to_raw() > 0)
}

impl IpasirSolver for Exhaustive {
    fn signature(&self) -> &'static str {
        "exhaustive"
    }

    fn init() -> Self {
        Exhaustive::default()
    }

    fn add_clause<I: IntoIterator<Item = L>, L: Into<Lit>>(&mut self, literals: I) {
        self.clauses
            .push(literals.into_iter().map(Into::into).collect());
    }

    fn assume(&mut self, literal: Lit) {
        self.assumptions.push(literal);
    }

    fn solve(&mut self) -> ipasir::Result<SolveResponse> {
        let assumptions = std::mem::take(&mut self.assumptions);
        let found = (0..=u8::MAX).find(|&model| {
            let is_true = |&literal: &Lit| holds(model, literal);
            assumptions.iter().all(is_true)
                && self.clauses.iter().all(|clause| clause.iter().any(is_true))
        });
        self.model = found.unwrap_or(0);
        Ok(found.map_or(SolveResponse::Unsat, |_| SolveResponse::Sat))
    }

    fn val(&mut self, literal: Lit) -> ipasir::Result<LitValue> {
        Ok(if holds(self.model, literal) {
            LitValue::True
        } else {
            LitValue::False
        })
    }

    fn failed(&mut self, _: Lit) -> ipasir::Result<bool> {
        Ok(true)
    }

    fn set_terminate<F: FnMut() -> SolveControl + 'static>(&mut self, _: F) {}

    fn set_learn<F: FnMut(Clause) + 'static>(&mut self, _: usize, _: F) {}
}

#[test]
fn a_users_own_solver_finds_all_solutions() {
    let source = Source::from_text(
        "Xor.hs",
        "constraint :: (Bool, Bool) -> Bool\nconstraint (a, b) = a /= b",
    );
    let program = Program::compile(&source, &Options::new()).unwrap();
    let solver = Solver::custom(Exhaustive::init);
    assert_eq!(solver.signature(), "exhaustive");
    let mut runner = program.runner();
    runner.set_solver(solver);
    let solutions = runner.solve(&Parameter::none()).unwrap();
    let mut shown: Vec<String> = solutions
        .map(|answer| answer.unwrap().to_string())
        .collect();
    shown.sort_unstable();
    assert_eq!(shown, ["(False,True)", "(True,False)"]);
}
