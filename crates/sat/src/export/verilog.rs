//! Writes a netlist as one combinational Verilog-2001 module.
//!
//! A keyword, or a name with unusual letters, is written as an escaped identifier: `\wire `.

use super::{Netlist, Port, names};
use crate::{Lit, Node};
use rustc_hash::FxHashSet;
use std::fmt;
use std::io::{self, Write};
use std::sync::LazyLock;

/// Of Verilog and SystemVerilog, and the few that Icarus adds.
const KEYWORDS: &str = include_str!("verilog-keywords.txt");

fn identifier(name: &str) -> String {
    static RESERVED: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| KEYWORDS.split_whitespace().collect());
    let is_simple = name
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !name.starts_with(|letter: char| letter.is_ascii_digit());
    if is_simple && !RESERVED.contains(name) {
        name.to_owned()
    } else {
        format!("\\{name} ")
    }
}

/// A literal as an expression.
struct Wire(Lit);

impl fmt::Display for Wire {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Lit::FALSE => write!(formatter, "1'b0"),
            Lit::TRUE => write!(formatter, "1'b1"),
            lit if lit.is_negated() => write!(formatter, "~n${}", lit.index()),
            lit => write!(formatter, "n${}", lit.index()),
        }
    }
}

impl Netlist {
    /// `sink` should be buffered.
    pub fn write_verilog(&self, sink: &mut dyn Write) -> io::Result<()> {
        let inputs = self.inputs.iter().map(|port| declaration("input", port));
        let outputs = self.outputs.iter().map(|port| declaration("output", port));
        let ports: Vec<String> = inputs.chain(outputs).collect();
        writeln!(
            sink,
            "// Written by Pleach.\nmodule {} (\n{}\n);",
            identifier(&self.name),
            ports.join(",\n")
        )?;
        for (pin, lit) in self.inputs.iter().flat_map(bits) {
            let sign = if lit.is_negated() { "~" } else { "" };
            writeln!(sink, "  wire {} = {sign}{pin};", Wire(lit.positive()))?;
        }
        for (index, &node) in self.cone.nodes.iter().enumerate() {
            let gate = Wire(Lit::of_node(index));
            match node {
                Node::And(left, right) => {
                    writeln!(sink, "  wire {gate} = {} & {};", Wire(left), Wire(right))?
                }
                Node::Ite(condition, then, otherwise) => {
                    let [condition, then, otherwise] = [condition, then, otherwise].map(Wire);
                    writeln!(sink, "  wire {gate} = {condition} ? {then} : {otherwise};")?;
                }
                _ => {}
            }
        }
        for (pin, lit) in self.outputs.iter().flat_map(bits) {
            writeln!(sink, "  assign {pin} = {};", Wire(lit))?;
        }
        writeln!(sink, "endmodule")
    }
}

fn declaration(direction: &str, port: &Port) -> String {
    let (sign, name) = (
        if port.is_signed { " signed" } else { "" },
        identifier(&port.name),
    );
    match port.bits.len() {
        1 => format!("  {direction}{sign} {name}"),
        width => format!("  {direction}{sign} [{}:0] {name}", width - 1),
    }
}

/// Each bit of a port as an expression, with its literal.
fn bits(port: &Port) -> impl Iterator<Item = (String, Lit)> {
    let pins = Vec::from_iter(names::of_bits(&identifier(&port.name), port.bits.len()));
    pins.into_iter().zip(port.bits.iter().copied())
}
