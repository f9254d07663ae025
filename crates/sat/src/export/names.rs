//! Makes users' names fit for ports in AIGER and Verilog: printable ASCII, and all different.
//!
//! No name holds a `$`, which leaves it for Verilog's inner wires.

use rustc_hash::FxHashSet;

/// Other bytes are written as in a URL: `größe` is `gr%C3%B6%C3%9Fe`.
pub fn portable(name: &str) -> String {
    let mut written = String::new();
    for byte in name.bytes() {
        match byte.is_ascii_alphanumeric() || b"_.[]'".contains(&byte) {
            true => written.push(char::from(byte)),
            false => written.push_str(&format!("%{byte:02X}")),
        }
    }
    if written.is_empty() {
        "_".to_owned()
    } else {
        written
    }
}

/// What each bit of a port is called.
pub fn of_bits(name: &str, width: usize) -> impl Iterator<Item = String> {
    (0..width).map(move |bit| match width {
        1 => name.to_owned(),
        _ => format!("{name}[{bit}]"),
    })
}

#[derive(Default)]
pub struct Names {
    taken: FxHashSet<String>,
}

impl Names {
    /// A name for a port, such that neither it nor its bits' names are anyone else's.
    pub fn claim(&mut self, wanted: &str, width: usize) -> String {
        let mut name = portable(wanted);
        while self.taken.contains(&name)
            || of_bits(&name, width).any(|bit| self.taken.contains(&bit))
        {
            name = format!("{name}_{}", self.taken.len());
        }
        self.taken.extend(of_bits(&name, width));
        self.taken.insert(name.clone());
        name
    }
}
