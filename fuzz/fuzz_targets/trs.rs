//! Rewrite systems in the TRS format.

#![no_main]

use pleach_fuzz::{TYPES, check_reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check_reader(pleach_front::datum::read_trs, &TYPES.system, bytes);
});
