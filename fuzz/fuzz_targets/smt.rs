//! Scripts in SMT-LIB, RADA and TIP. No solver runs, and every message is rendered.

#![no_main]

use pleach_smt::{Event, Session, SessionOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = pleach_front::text::decode(bytes) else {
        return;
    };
    let options = SessionOptions {
        continue_after_errors: true,
        ..SessionOptions::default()
    };
    let mut session = Session::new("fuzz.smt2", options, |event, sources| {
        if let Event::Diagnostic(diagnostic) = event {
            diagnostic.render(sources, false);
        }
    });
    let (first, second) = text.split_at(text.floor_char_boundary(text.len() / 2));
    session.feed(first);
    session.finish(second);
});
