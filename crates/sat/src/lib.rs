//! Pleach's circuits, arithmetic, CNF and IPASIR solvers.

pub mod solver;
