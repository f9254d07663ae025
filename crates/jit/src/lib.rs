//! Pleach's JIT: Cranelift code for hot bytecode, merge and compare.
