//! Pleach's decision procedure for catamorphisms, over an SMT solver.
