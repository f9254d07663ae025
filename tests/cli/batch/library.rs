//! What a Rust program can rely on, beyond the examples in the manual.

use pleach::ipasir::{self, Clause, IpasirSolver, Lit, LitValue, SolveControl, SolveResponse};
use pleach::{Answer, Error, ErrorKind, Options, Parameter, Program, Solver, Source};

/// Says that everything can be false.
struct Naysayer;

impl IpasirSolver for Naysayer {
    fn signature(&self) -> &'static str {
        "naysayer"
    }

    fn init() -> Self {
        Naysayer
    }

    fn add_clause<I: IntoIterator<Item = L>, L: Into<Lit>>(&mut self, _: I) {}

    fn assume(&mut self, _: Lit) {}

    fn solve(&mut self) -> ipasir::Result<SolveResponse> {
        Ok(SolveResponse::Sat)
    }

    fn val(&mut self, _: Lit) -> ipasir::Result<LitValue> {
        Ok(LitValue::False)
    }

    fn failed(&mut self, _: Lit) -> ipasir::Result<bool> {
        Ok(true)
    }

    fn set_terminate<F: FnMut() -> SolveControl + 'static>(&mut self, _: F) {}

    fn set_learn<F: FnMut(Clause) + 'static>(&mut self, _: usize, _: F) {}
}

#[test]
fn a_solver_of_your_own_is_used_and_checked() {
    let source = Source::from_text(
        "Same.hs",
        "constraint :: Bool -> Bool -> Bool\nconstraint = (==)",
    );
    for options in [Options::new(), Options::new().param_space("complete")] {
        let mut runner = Program::compile(&source, &options).unwrap().runner();
        runner.set_solver(Solver::custom(Naysayer::init));
        let mut first = |text| {
            runner
                .solve(&Parameter::json(text))
                .unwrap()
                .next()
                .unwrap()
        };
        assert_eq!(first("false").unwrap().to_string(), "False");
        let error = first("true").unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Solver);
        assert!(error.to_string().contains("naysayer"));
    }
}

const _: () = {
    const fn is_shared<T: Send + Sync>() {}
    is_shared::<(Program, Parameter, Answer, Error, Solver)>();
};
