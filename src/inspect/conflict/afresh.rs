//! Shrinks a conflict with a fresh solver for each try, in which the kept conjuncts are facts.
//!
//! Making clauses settles some conflicts by counting, such as more pigeons than holes, but only
//! among facts. Under assumptions the same conflict takes a solver exponential time.

use crate::error::Error;
use crate::inspect::oracle::Oracle;
use crate::inspect::session::Session;
use pleach_sat::Lit;
use pleach_vm::Conjunct;

pub(super) fn oracle(session: &mut Session, goal: Lit, kept: &[Conjunct]) -> Result<Oracle, Error> {
    let unwaived: Vec<Lit> = kept.iter().map(|conjunct| !conjunct.waiver).collect();
    let unwaived = session.vm.circuit_mut().and_all(&unwaived);
    let mut oracle = Oracle::asserting(session, unwaived)?;
    oracle.require(session, goal, None)?;
    Ok(oracle)
}

/// Drops ever shorter runs of conjuncts that conflict. They still do if a limit ends this early.
pub(super) fn shrink(
    session: &mut Session,
    goal: Lit,
    core: &mut Vec<Conjunct>,
) -> Result<(), Error> {
    let mut run = core.len();
    while run > 1 {
        run = run.div_ceil(2);
        let mut start = 0;
        while start < core.len() {
            let end = core.len().min(start + run);
            let others = [&core[..start], &core[end..]].concat();
            if oracle(session, goal, &others)?.is_satisfiable(session, &[])? {
                start = end;
            } else {
                *core = others;
            }
        }
    }
    Ok(())
}
