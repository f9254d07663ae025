//! Write the checker, get the solver.
