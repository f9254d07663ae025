//! The `IpasirSolver` trait over a table of C functions, linked in or loaded at run time.
//!
//! A loaded library is never unloaded, so its table and its signature live as long as the process.

use super::{LoadError, embedded};
use ipasir::{Clause, IpasirSolver, Lit, LitValue, ResponseError, SolveControl, SolveResponse};
use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;

pub(super) type Handle = *mut c_void;
pub(super) type TerminateHook = extern "C" fn(*mut c_void) -> c_int;
pub(super) type LearnHook = extern "C" fn(*mut c_void, *const c_int);

/// The functions of `ipasir.h`.
#[derive(Clone, Copy)]
pub(super) struct Functions {
    pub signature: unsafe extern "C" fn() -> *const c_char,
    pub init: unsafe extern "C" fn() -> Handle,
    pub release: unsafe extern "C" fn(Handle),
    pub add: unsafe extern "C" fn(Handle, c_int),
    pub assume: unsafe extern "C" fn(Handle, c_int),
    pub solve: unsafe extern "C" fn(Handle) -> c_int,
    pub val: unsafe extern "C" fn(Handle, c_int) -> c_int,
    pub failed: unsafe extern "C" fn(Handle, c_int) -> c_int,
    pub set_terminate: unsafe extern "C" fn(Handle, *mut c_void, TerminateHook),
    /// The first edition of IPASIR lacks this one.
    pub set_learn: Option<unsafe extern "C" fn(Handle, *mut c_void, c_int, LearnHook)>,
}

impl Functions {
    /// `path` must be absolute, or the loader would search the system's directories for it.
    pub fn load(path: &Path) -> Result<Functions, LoadError> {
        // SAFETY: loading runs the library's initialisers, which the user asks for by naming it.
        let library = unsafe { libloading::Library::new(path) };
        let library = library.map_err(|cause| LoadError::NotALibrary {
            path: path.to_owned(),
            cause: cause.to_string(),
        })?;
        // SAFETY: each field has the type that `ipasir.h` gives to the function of that name,
        // and the pointers are kept only if the library is.
        let functions = unsafe {
            Functions {
                signature: function(&library, path, "ipasir_signature")?,
                init: function(&library, path, "ipasir_init")?,
                release: function(&library, path, "ipasir_release")?,
                add: function(&library, path, "ipasir_add")?,
                assume: function(&library, path, "ipasir_assume")?,
                solve: function(&library, path, "ipasir_solve")?,
                val: function(&library, path, "ipasir_val")?,
                failed: function(&library, path, "ipasir_failed")?,
                set_terminate: function(&library, path, "ipasir_set_terminate")?,
                set_learn: function(&library, path, "ipasir_set_learn").ok(),
            }
        };
        std::mem::forget(library);
        Ok(functions)
    }
}

/// # Safety
///
/// `Pointer` must be the function's true type, and the result must not outlive `library`.
unsafe fn function<Pointer: Copy>(
    library: &libloading::Library,
    path: &Path,
    symbol: &'static str,
) -> Result<Pointer, LoadError> {
    // SAFETY: the caller vouches for the type.
    match unsafe { library.get::<Pointer>(symbol.as_bytes()) } {
        Ok(found) => Ok(*found),
        Err(_) => Err(LoadError::MissingSymbol {
            path: path.to_owned(),
            symbol,
        }),
    }
}

type Terminate = Box<dyn FnMut() -> SolveControl>;
type Learn = Box<dyn FnMut(Clause)>;

/// One live solver of a C library.
pub(super) struct NativeSolver {
    functions: Functions,
    handle: Handle,
    /// The solver points into these vectors, each of at most one callback. A `Vec`, unlike a
    /// `Box`, may be moved while such a pointer is live.
    terminate: Vec<Terminate>,
    learn: Vec<Learn>,
}

impl NativeSolver {
    /// `None` if the library declines to make a solver.
    pub fn new(functions: Functions) -> Option<NativeSolver> {
        // SAFETY: `ipasir_init` has no precondition.
        let handle = unsafe { (functions.init)() };
        (!handle.is_null()).then(|| NativeSolver {
            functions,
            handle,
            terminate: Vec::new(),
            learn: Vec::new(),
        })
    }

    pub fn handle(&self) -> Handle {
        self.handle
    }
}

impl Drop for NativeSolver {
    fn drop(&mut self) {
        // SAFETY: the handle came from this table's `init`, and is not used again.
        unsafe { (self.functions.release)(self.handle) }
    }
}

impl IpasirSolver for NativeSolver {
    fn signature(&self) -> &'static str {
        // SAFETY: `ipasir_signature` has no precondition.
        let text = unsafe { (self.functions.signature)() };
        if text.is_null() {
            return "unnamed";
        }
        // SAFETY: the signature is a C string that lives as long as the library, which stays.
        let text = unsafe { CStr::from_ptr(text) };
        text.to_str().unwrap_or("unnamed")
    }

    fn init() -> Self {
        NativeSolver::new(embedded::FUNCTIONS).expect("CaDiCaL's `ipasir_init` never returns null")
    }

    #[inline]
    fn add_clause<I, L>(&mut self, literals: I)
    where
        I: IntoIterator<Item = L>,
        L: Into<Lit>,
    {
        for literal in literals {
            // SAFETY: the handle is live, and a `Lit` is a valid literal.
            unsafe { (self.functions.add)(self.handle, literal.into().to_raw()) }
        }
        // SAFETY: the handle is live.
        unsafe { (self.functions.add)(self.handle, 0) }
    }

    fn assume(&mut self, literal: Lit) {
        // SAFETY: the handle is live, and a `Lit` is a valid literal.
        unsafe { (self.functions.assume)(self.handle, literal.to_raw()) }
    }

    fn solve(&mut self) -> ipasir::Result<SolveResponse> {
        // SAFETY: the handle is live, no clause is half added, and `self` owns the callbacks.
        match unsafe { (self.functions.solve)(self.handle) } {
            0 => Ok(SolveResponse::Interrupted),
            10 => Ok(SolveResponse::Sat),
            20 => Ok(SolveResponse::Unsat),
            other => Err(ResponseError::Solve(other).into()),
        }
    }

    fn val(&mut self, literal: Lit) -> ipasir::Result<LitValue> {
        // Libraries disagree about negative literals and about the size of the answer, but not
        // about its sign for a variable.
        // SAFETY: the handle is live, and `Solver` asks only after a satisfiable answer.
        let answer = unsafe { (self.functions.val)(self.handle, literal.var().to_raw()) };
        Ok(match answer.signum() * literal.to_raw().signum() {
            1 => LitValue::True,
            -1 => LitValue::False,
            _ => LitValue::DontCare,
        })
    }

    fn failed(&mut self, literal: Lit) -> ipasir::Result<bool> {
        // SAFETY: the handle is live, and `Solver` asks only after an unsatisfiable answer.
        Ok(unsafe { (self.functions.failed)(self.handle, literal.to_raw()) } != 0)
    }

    fn set_terminate<F>(&mut self, callback: F)
    where
        F: FnMut() -> SolveControl + 'static,
    {
        let mut slot: Vec<Terminate> = vec![Box::new(callback)];
        let state = slot.as_mut_ptr().cast();
        // SAFETY: the handle is live, and `state` stays valid until it is replaced here.
        unsafe { (self.functions.set_terminate)(self.handle, state, call_terminate) };
        self.terminate = slot;
    }

    fn set_learn<F>(&mut self, max_length: usize, callback: F)
    where
        F: FnMut(Clause) + 'static,
    {
        let Some(set_learn) = self.functions.set_learn else {
            return;
        };
        let mut slot: Vec<Learn> = vec![Box::new(callback)];
        let max_length = c_int::try_from(max_length).unwrap_or(c_int::MAX);
        // SAFETY: the handle is live, and the state stays valid until it is replaced here.
        unsafe {
            set_learn(
                self.handle,
                slot.as_mut_ptr().cast(),
                max_length,
                call_learn,
            )
        };
        self.learn = slot;
    }
}

extern "C" fn call_terminate(state: *mut c_void) -> c_int {
    // SAFETY: `state` is the pointer from `set_terminate`, and nothing else uses it during `solve`.
    let callback = unsafe { &mut *state.cast::<Terminate>() };
    c_int::from(callback() == SolveControl::Stop)
}

extern "C" fn call_learn(state: *mut c_void, literals: *const c_int) {
    let mut length = 0;
    // SAFETY: IPASIR ends a learned clause with a zero.
    while unsafe { *literals.add(length) } != 0 {
        length += 1;
    }
    // SAFETY: `Lit` is a transparent non-zero `c_int`, and `length` of them were just read.
    let clause = unsafe { std::slice::from_raw_parts(literals.cast::<Lit>(), length) };
    // SAFETY: `state` is the pointer from `set_learn`, and nothing else uses it during `solve`.
    let callback = unsafe { &mut *state.cast::<Learn>() };
    callback(Clause::from(clause));
}
