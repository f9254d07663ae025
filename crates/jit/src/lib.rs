//! Pleach's JIT: Cranelift code for hot bytecode, and for merge and compare on hot data types.
//!
//! Native code does the work on known values itself, and calls the VM's runtime for the rest in the
//! order in which the interpreter would. So it never changes the formula, and may arrive at any time.

mod arithmetic;
mod assembler;
mod backend;
mod control;
mod function;
mod kernel;

use backend::Backend;
use pleach_vm::{Code, Compiler, Unit};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, OnceLock, Weak};

/// Runs of a function or a type's merge before it is worth the millisecond that compiling takes.
/// Even on another thread that slows the interpreter a little, which a short run never wins back.
const HOT: u32 = 30_000;

/// Compiles each unit before its first run.
pub fn always() -> Box<dyn Compiler> {
    Box::new(Always(LazyBackend::default()))
}

/// Compiles hot units on a thread of its own, while the interpreter carries on.
pub fn when_hot() -> Box<dyn Compiler> {
    Box::new(WhenHot {
        backend: Arc::default(),
        requests: OnceLock::new(),
    })
}

/// Most runs are too short to need Cranelift at all. Where it has no back end this stays empty.
#[derive(Default)]
struct LazyBackend(OnceLock<Option<Mutex<Backend>>>);

impl LazyBackend {
    fn compile(&self, unit: Unit, code: &Code) {
        if let Some(Ok(mut backend)) = self
            .0
            .get_or_init(|| Backend::new().map(Mutex::new))
            .as_ref()
            .map(Mutex::lock)
            && let Some(native) = backend.compile(unit, code)
        {
            // SAFETY: this is the unit's code, and it lives as long as the compiler that `code` owns.
            unsafe { code.install(unit, native) }
        }
    }
}

struct Always(LazyBackend);

impl Compiler for Always {
    fn threshold(&self) -> u32 {
        0
    }

    fn request(&self, unit: Unit, code: &Arc<Code>) {
        // The VM leaves its runtime little stack, and Cranelift needs more.
        stacker::maybe_grow(4 << 20, 8 << 20, || self.0.compile(unit, code));
    }
}

struct WhenHot {
    backend: Arc<LazyBackend>,
    requests: OnceLock<Sender<(Unit, Weak<Code>)>>,
}

impl Compiler for WhenHot {
    fn threshold(&self) -> u32 {
        HOT
    }

    fn request(&self, unit: Unit, code: &Arc<Code>) {
        let requests = self.requests.get_or_init(|| {
            let (sender, receiver) = channel::<(Unit, Weak<Code>)>();
            let backend = self.backend.clone();
            let serve = move || {
                for (unit, code) in receiver {
                    code.upgrade().inspect(|code| backend.compile(unit, code));
                }
            };
            // Without a thread the requests go nowhere, and the interpreter does the work.
            let _ = std::thread::Builder::new()
                .name("jit".into())
                .stack_size(8 << 20)
                .spawn(serve);
            sender
        });
        let _ = requests.send((unit, Arc::downgrade(code)));
    }
}
