//! Gives the counting an `oxidd` manager, and a thread from which the caller can walk away.
//!
//! One operation on diagrams cannot be interrupted, and recurses as deep as there are variables.
//! So the work runs on the manager's own thread, which has the stack for it. When told to stop,
//! the caller returns at once, and the work ends after the operation that it is in.

use super::Unknown;
use crate::solver::ShouldStop;
use num_bigint::BigUint;
use oxidd::bdd::{BDDFunction, BDDManagerRef};
use oxidd::{BooleanFunction, HasWorkers, Manager, ManagerRef, VarNo, WorkerPool};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

const POLL_INTERVAL: Duration = Duration::from_millis(20);
const CACHE_ENTRIES: usize = 1 << 20;
/// `oxidd` reserves this much address space for its thread, and 16 bytes for each node. Neither
/// is touched until it is used.
const STACK_BYTES: usize = 1 << 30;
const MOST_NODES: usize = 1 << 31;
/// `oxidd` hands out nodes in blocks of this size.
const BLOCK: usize = 1 << 16;

/// A manager that a small count has left, with its capacity. Besides saving the start-up, this
/// avoids a leak: a manager that is dropped very soon after it is made never ends its threads.
static SPARE: Mutex<Option<(usize, BDDManagerRef)>> = Mutex::new(None);

pub struct Workspace {
    manager: BDDManagerRef,
    is_abandoned: Arc<AtomicBool>,
}

pub fn run(
    node_limit: usize,
    should_stop: &ShouldStop,
    work: impl FnOnce(&Workspace) -> Result<BigUint, Unknown> + Send + 'static,
) -> Result<BigUint, Unknown> {
    // The limit is on live nodes. The rest is room for garbage.
    let capacity = node_limit
        .saturating_mul(2)
        .saturating_add(4 * BLOCK)
        .min(MOST_NODES);
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let workspace = Workspace {
        manager: obtain(capacity)?,
        is_abandoned: is_abandoned.clone(),
    };
    let (sender, receiver) = mpsc::channel();
    let worker = std::thread::Builder::new().spawn(move || {
        let result = workspace.manager.workers().install(|| work(&workspace));
        workspace.release(capacity, result.is_ok());
        _ = sender.send(result);
    });
    let worker = worker.map_err(|_| Unknown::Memory)?;
    while !should_stop() {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().expect_err("only a panic sends nothing"))
            }
        }
    }
    is_abandoned.store(true, Ordering::Relaxed);
    Err(Unknown::Stopped)
}

fn obtain(capacity: usize) -> Result<BDDManagerRef, Unknown> {
    let spare = SPARE
        .lock()
        .ok()
        .and_then(|mut spare| spare.take_if(|(size, _)| *size == capacity));
    if let Some((_, manager)) = spare {
        return Ok(manager);
    }
    // `oxidd` panics where the address space is limited, so the room is tried first.
    let needed = STACK_BYTES + 16 * capacity + 256 * CACHE_ENTRIES;
    // SAFETY: the block is never used, and is freed once.
    unsafe {
        let trial = std::hint::black_box(libc::malloc(needed));
        if trial.is_null() {
            return Err(Unknown::Memory);
        }
        libc::free(trial);
    }
    Ok(oxidd::bdd::new_manager(capacity, CACHE_ENTRIES, 1))
}

impl Workspace {
    pub fn is_abandoned(&self) -> bool {
        self.is_abandoned.load(Ordering::Relaxed)
    }

    pub fn provide_variables(&self, count: VarNo) {
        self.manager.with_manager_exclusive(|manager| {
            if count > manager.num_vars() {
                manager.add_vars(count - manager.num_vars());
            }
        });
    }

    pub fn variable(&self, variable: VarNo) -> Result<BDDFunction, Unknown> {
        Ok(self
            .manager
            .with_manager_shared(|manager| BDDFunction::var(manager, variable))?)
    }

    pub fn constant(&self, value: bool) -> BDDFunction {
        self.manager.with_manager_shared(|manager| match value {
            true => BDDFunction::t(manager),
            false => BDDFunction::f(manager),
        })
    }

    /// Live and dead nodes, to within a block. It costs nothing to ask.
    pub fn rough_node_count(&self) -> usize {
        self.manager
            .with_manager_shared(|manager| manager.approx_num_inner_nodes())
    }

    /// Returns the number of live nodes.
    pub fn collect_garbage(&self) -> usize {
        // Exclusive access waits for a collection that `oxidd` may have started by itself.
        self.manager.with_manager_exclusive(|_| ());
        self.manager.with_manager_shared(|manager| {
            manager.gc();
            manager.num_inner_nodes()
        })
    }

    fn release(self, capacity: usize, has_succeeded: bool) {
        let is_small = self.manager.with_manager_shared(|manager| {
            manager.num_inner_nodes() < 2 * BLOCK && manager.gc_count() == 0
        });
        if let (true, Ok(mut spare)) = (has_succeeded && is_small, SPARE.lock()) {
            *spare = Some((capacity, self.manager));
        }
    }
}

impl From<oxidd::util::OutOfMemory> for Unknown {
    fn from(_: oxidd::util::OutOfMemory) -> Unknown {
        Unknown::NodeLimit
    }
}
