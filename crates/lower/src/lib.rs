//! Pleach's lowering: typed core to register bytecode.
//!
//! The passes run in this order, on the definitions that the roots can reach and no others:
//! `specialise` (types and patterns), `lift` (closures), `deferral`, `recursion`, `merging`, `inline`,
//! `emit` (registers). The result is immutable, and knows nothing of how values are represented.

pub mod bytecode;
pub mod conjuncts;
mod deferral;
mod emit;
mod inline;
mod lift;
mod merging;
mod recursion;
mod specialise;
mod term;

use bytecode::{FunctionId, Module};
use pleach_front::Frontend;
use pleach_front::core::GlobalId;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::Limits;

pub type Lowered<T> = Result<T, Vec<Diagnostic>>;

/// Compiles `roots`, which have no class constraints. Each becomes a function of no arguments that gives its value.
pub fn lower(
    frontend: &mut Frontend,
    roots: &[GlobalId],
    limits: &Limits,
) -> Lowered<(Module, Vec<FunctionId>)> {
    let (mut module, mut definitions, roots) = specialise::specialise(frontend, roots, limits)?;
    deferral::defer_endless_arguments(&mut definitions, &mut module);
    deferral::defer_fields_of_knots(&mut definitions);
    recursion::analyse(&mut definitions);
    merging::add_merging_forms(&mut definitions, &mut module);
    inline::inline_small_functions(&mut definitions);
    for (index, definition) in definitions.iter().enumerate() {
        let function = emit::emit(
            FunctionId(index as u32),
            definition,
            &definitions,
            &mut module,
        );
        module
            .functions
            .push(function.map_err(|error| vec![error])?);
    }
    Ok((module, roots))
}
