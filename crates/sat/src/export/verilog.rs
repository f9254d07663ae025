//! Writes a netlist as one combinational Verilog-2001 module.
//!
//! Every name is an escaped identifier, so none can be a keyword. `\sum ` is the same as `sum`.

use super::{Netlist, Port};
use crate::{Lit, Node};
use std::fmt;
use std::io::{self, Write};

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
            "// Written by Pleach.\nmodule \\{} (\n{}\n);",
            self.name,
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
    match port.bits.len() {
        1 => format!("  {direction} \\{} ", port.name),
        width => format!("  {direction} [{}:0] \\{} ", width - 1, port.name),
    }
}

/// Each bit of a port as an expression, with its literal.
fn bits(port: &Port) -> impl Iterator<Item = (String, Lit)> {
    port.bits
        .iter()
        .enumerate()
        .map(|(position, &lit)| match port.bits.len() {
            1 => (format!("\\{} ", port.name), lit),
            _ => (format!("\\{} [{position}]", port.name), lit),
        })
}
