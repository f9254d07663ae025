//! The CaDiCaL that is linked into Pleach, and its options.
//!
//! CaDiCaL aborts if an option is set after the first clause, so options are fixed at the start.

use super::LoadError;
use super::native::{Functions, Handle, LearnHook, NativeSolver, TerminateHook};
use ipasir::IpasirSolver;
use std::ffi::{CStr, CString, c_char, c_int, c_void};

// The crate is used for the C++ library that it builds and links.
use cadical_sys as _;

unsafe extern "C" {
    fn ipasir_signature() -> *const c_char;
    fn ipasir_init() -> Handle;
    fn ipasir_release(solver: Handle);
    fn ipasir_add(solver: Handle, literal: c_int);
    fn ipasir_assume(solver: Handle, literal: c_int);
    fn ipasir_solve(solver: Handle) -> c_int;
    fn ipasir_val(solver: Handle, literal: c_int) -> c_int;
    fn ipasir_failed(solver: Handle, literal: c_int) -> c_int;
    fn ipasir_set_terminate(solver: Handle, state: *mut c_void, hook: TerminateHook);
    fn ipasir_set_learn(solver: Handle, state: *mut c_void, max_length: c_int, hook: LearnHook);
    fn ccadical_set_option(solver: Handle, name: *const c_char, value: c_int);
    fn ccadical_get_option(solver: Handle, name: *const c_char) -> c_int;
}

pub(super) const FUNCTIONS: Functions = Functions {
    signature: ipasir_signature,
    init: ipasir_init,
    release: ipasir_release,
    add: ipasir_add,
    assume: ipasir_assume,
    solve: ipasir_solve,
    val: ipasir_val,
    failed: ipasir_failed,
    set_terminate: ipasir_set_terminate,
    set_learn: Some(ipasir_set_learn),
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Workload {
    FewQuestions,
    ManyQuestions,
}

/// Options that CaDiCaL is known to accept.
#[derive(Clone, Debug, Default)]
pub(super) struct Options(Vec<(CString, c_int)>);

impl Options {
    /// Reads a list such as `seed=3,phase=0`.
    pub fn parse(list: &str) -> Result<Options, LoadError> {
        let options = list.split(',').map(|option| {
            parse_option(option).map_err(|cause| LoadError::BadOption {
                option: option.to_owned(),
                cause,
            })
        });
        Ok(Options(options.collect::<Result<_, _>>()?))
    }

    pub fn start(&self, workload: Workload) -> NativeSolver {
        let solver = NativeSolver::init();
        // Each call first tries a few fixed assignments. That can win a hard question outright,
        // but it is a quarter or more of the time of an easy one.
        if workload == Workload::ManyQuestions {
            set(&solver, c"lucky", 0);
        }
        for (name, value) in &self.0 {
            set(&solver, name, *value);
        }
        solver
    }
}

fn parse_option(option: &str) -> Result<(CString, c_int), &'static str> {
    const FORM: &str = "write an option as NAME=NUMBER, such as `cadical:seed=3`";
    let (name, value) = option.split_once('=').ok_or(FORM)?;
    let value = value.trim().parse().map_err(|_| FORM)?;
    let name = CString::new(name.trim()).map_err(|_| FORM)?;
    // With these, CaDiCaL aborts on a variable that was not declared, and IPASIR declares none.
    if name.as_bytes().starts_with(b"factor") {
        return Err("variable addition does not work through IPASIR");
    }
    // CaDiCaL reads an unknown option as 0, and clamps a known one to its range.
    let probe = NativeSolver::init();
    if set(&probe, &name, 1) == 0 {
        return Err("it has no option of that name");
    }
    if set(&probe, &name, value) != value {
        return Err("the value is out of range");
    }
    Ok((name, value))
}

/// Sets an option of an embedded solver that has no clauses yet. Returns the value that it took.
fn set(solver: &NativeSolver, name: &CStr, value: c_int) -> c_int {
    // SAFETY: the embedded `ipasir_init` returns a `CCaDiCaL`, and `name` is a C string.
    unsafe {
        ccadical_set_option(solver.handle(), name.as_ptr(), value);
        ccadical_get_option(solver.handle(), name.as_ptr())
    }
}
