//! Writes a netlist in binary AIGER, the form that ABC reads.
//!
//! AIGER codes a literal as [`Lit`] does. It numbers all inputs first, and has only AND gates.

use super::{Netlist, names};
use crate::cone::image;
use crate::{Lit, Node};
use std::io::{self, Write};

/// The AND gates so far, already in the file's coding.
struct Gates {
    last_variable: usize,
    bytes: Vec<u8>,
}

impl Gates {
    fn and(&mut self, left: Lit, right: Lit) -> Lit {
        self.last_variable += 1;
        let gate = Lit::of_node(self.last_variable);
        let (high, low) = (left.max(right).raw(), left.min(right).raw());
        for mut difference in [gate.raw() - high, high - low] {
            while difference >= 0x80 {
                self.bytes.push(difference as u8 | 0x80);
                difference >>= 7;
            }
            self.bytes.push(difference as u8);
        }
        gate
    }
}

impl Netlist {
    /// `sink` should be buffered.
    pub fn write_aiger(&self, sink: &mut dyn Write) -> io::Result<()> {
        let mut images = vec![Lit::FALSE; self.cone.nodes.len()];
        let mut input_count = 0;
        for pin in self.inputs.iter().flat_map(|port| &port.bits) {
            input_count += 1;
            images[pin.index()] = Lit::of_node(input_count).negate_if(pin.is_negated());
        }
        let mut gates = Gates {
            last_variable: input_count,
            bytes: Vec::new(),
        };
        for (index, &node) in self.cone.nodes.iter().enumerate() {
            let image = |lit| image(&images, lit);
            images[index] = match node {
                Node::And(left, right) => gates.and(image(left), image(right)),
                Node::Ite(condition, then, otherwise) => {
                    let by_then = gates.and(image(condition), image(then));
                    let by_otherwise = gates.and(!image(condition), image(otherwise));
                    !gates.and(!by_then, !by_otherwise)
                }
                _ => continue,
            };
        }
        let outputs: Vec<&Lit> = self.outputs.iter().flat_map(|port| &port.bits).collect();
        let (last, output_count) = (gates.last_variable, outputs.len());
        writeln!(
            sink,
            "aig {last} {input_count} 0 {output_count} {}",
            last - input_count
        )?;
        for &output in outputs {
            writeln!(sink, "{}", image(&images, output).raw())?;
        }
        sink.write_all(&gates.bytes)?;
        for (kind, ports) in [('i', &self.inputs), ('o', &self.outputs)] {
            let bits = ports
                .iter()
                .flat_map(|port| names::of_bits(&port.name, port.bits.len()));
            for (position, name) in bits.enumerate() {
                writeln!(sink, "{kind}{position} {name}")?;
            }
        }
        writeln!(sink, "c\n{}, written by Pleach", self.name)
    }
}
