//! What `decode` reads: a SAT solver's output. A model that is accepted must satisfy the formula.

#![no_main]

use pleach_sat::ClauseSink;
use pleach_sat::export::{Claim, Formula};

const CLAUSES: [&[i32]; 3] = [&[1, 2], &[-1, 3], &[-2, -3]];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = pleach_front::text::decode(bytes) else {
        return;
    };
    let mut formula = Formula::default();
    CLAUSES.iter().for_each(|clause| formula.add_clause(clause));
    formula.show(4);
    match formula.read_model(&text) {
        Ok(Claim::Sat(model)) => {
            let holds = |clause: &&[i32]| clause.iter().any(|&literal| model.value(literal));
            assert!(CLAUSES.iter().all(holds));
        }
        Ok(Claim::Unsat | Claim::Unknown) => {}
        Err(error) => assert!(!error.to_string().contains('\n')),
    }
});
