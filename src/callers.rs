//! Finds the user's functions behind something that happened in the library.
//!
//! Values carry no call stack, so the answer comes from the call graph: it holds the guilty
//! function, and perhaps innocent ones that use the same part of the library.

use pleach_lower::bytecode::{Function, FunctionId, Instruction, Module, SiteId};

/// The user's functions that hold this site, or reach it through library code alone.
pub(crate) fn of_site(module: &Module, wanted: SiteId) -> Vec<&Function> {
    let is_wanted = |instruction: &Instruction| match *instruction {
        Instruction::Add { site, .. }
        | Instruction::AddSmall { site, .. }
        | Instruction::Subtract { site, .. }
        | Instruction::Arithmetic { site, .. }
        | Instruction::Builtin { site, .. } => site == wanted,
        _ => false,
    };
    let holders = (0..module.functions.len())
        .filter(|&index| module.functions[index].code.iter().any(is_wanted));
    nearest(module, holders.collect())
}

/// The user's functions that reach this one through library code alone.
pub(crate) fn of_function(module: &Module, function: FunctionId) -> Vec<&Function> {
    nearest(module, vec![function.0 as usize])
}

fn nearest(module: &Module, mut pending: Vec<usize>) -> Vec<&Function> {
    let mut callers = vec![Vec::new(); module.functions.len()];
    for (index, function) in module.functions.iter().enumerate() {
        for callee in function.code.iter().filter_map(callee) {
            callers[callee.0 as usize].push(index);
        }
    }
    let mut found = Vec::new();
    while let Some(index) = pending.pop() {
        let function = &module.functions[index];
        if function.is_library {
            // Taking the list keeps a cycle from being walked twice.
            pending.append(&mut callers[index]);
        } else {
            found.push(function);
        }
    }
    found.sort_by_key(|function| (function.name.clone(), function.span.start));
    found.dedup_by_key(|function| function.name.clone());
    found.sort_by_key(|function| (function.span.file.0, function.span.start));
    found
}

fn callee(instruction: &Instruction) -> Option<FunctionId> {
    match *instruction {
        Instruction::Call { function, .. }
        | Instruction::Closure { function, .. }
        | Instruction::Demand { function, .. }
        | Instruction::Delay { function, .. } => Some(function),
        _ => None,
    }
}
