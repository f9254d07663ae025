//! Turns a failed allocation, in Rust or in a C++ solver, into a message instead of an abort.
//!
//! Even `try_reserve` ends the run. Code that can do without the memory asks `libc::malloc` first.

use super::watchdog::out_of_memory;
use std::alloc::{GlobalAlloc, Layout, System};

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

#[inline(always)]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    }
    block
}

// SAFETY: every call is passed on unchanged to the system's allocator.
unsafe impl GlobalAlloc for Checked {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        checked(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        checked(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}

type NewHandler = Option<extern "C" fn() -> !>;

unsafe extern "C" {
    /// C++'s `std::set_new_handler`.
    #[link_name = "_ZSt15set_new_handlerPFvvE"]
    fn set_new_handler(handler: NewHandler) -> NewHandler;
}

/// Call it before any other thread starts.
pub fn prepare() {
    // SAFETY: a handler that never returns is one of the kinds that C++ allows.
    unsafe { set_new_handler(Some(out_of_memory)) };
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    limit_arenas();
}

/// glibc reserves 64 MiB of address space for each thread, which would use up a `ulimit -v`.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn limit_arenas() {
    const ADDRESS_SPACE_PER_ARENA: libc::rlim_t = 512 << 20;
    let mut limit = libc::rlimit {
        rlim_cur: libc::RLIM_INFINITY,
        rlim_max: libc::RLIM_INFINITY,
    };
    // SAFETY: `limit` is valid for writing, and `mallopt` takes no pointers.
    unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &mut limit);
        if limit.rlim_cur != libc::RLIM_INFINITY {
            let arenas = (limit.rlim_cur / ADDRESS_SPACE_PER_ARENA).clamp(1, 256);
            libc::mallopt(libc::M_ARENA_MAX, arenas as libc::c_int);
        }
    }
}
