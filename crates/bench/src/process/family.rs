//! Finds the processes of a run, and their memory, in `/proc`.
//!
//! Resident memory is what is limited: address space says little, as runtimes reserve terabytes.
//! Without `/proc` nothing is found, and memory is judged only when the command ends.

use libc::pid_t;
use std::fs;

pub struct Member {
    pub id: pid_t,
    parent: pid_t,
    pub group: pid_t,
    pub resident_kib: u64,
}

/// `command`, the members of `group` but for its leader, and the descendants of all those.
pub fn of(command: pid_t, group: pid_t) -> Vec<Member> {
    let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
    let everyone = entries.filter_map(|entry| member(entry.file_name().to_str()?.parse().ok()?));
    let (mut family, mut others): (Vec<Member>, Vec<Member>) = everyone
        .filter(|process| process.id != group)
        .partition(|process| process.id == command || process.group == group);
    let mut next = 0;
    while let Some(parent) = family.get(next).map(|process| process.id) {
        family.extend(others.extract_if(.., |process| process.parent == parent));
        next += 1;
    }
    family
}

fn member(id: pid_t) -> Option<Member> {
    let status = fs::read(format!("/proc/{id}/stat")).ok()?;
    let status = String::from_utf8_lossy(&status);
    // The command's name is in brackets and may hold anything. `proc(5)` lists what follows it.
    let fields: Vec<&str> = status.rsplit_once(')')?.1.split_whitespace().collect();
    let pages: u64 = fields.get(21)?.parse().ok()?;
    // SAFETY: `sysconf` has no precondition.
    let page_bytes = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as u64;
    Some(Member {
        id,
        parent: fields[1].parse().ok()?,
        group: fields[2].parse().ok()?,
        resident_kib: pages * page_bytes / 1024,
    })
}
