//! Checks circuits, numbers and clauses against plain arithmetic and brute force.

mod clauses;
mod gates;
mod numbers;
mod session;
mod sums;
