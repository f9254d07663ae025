//! Haskell parameters that are plain data.

#![no_main]

use pleach_front::datum::read_literal;
use pleach_fuzz::{TYPES, check_round_trips};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(datum) = read_literal(&TYPES.program, &TYPES.value, text) {
        check_round_trips(&TYPES.value, &datum);
    }
});
