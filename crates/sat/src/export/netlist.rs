//! A circuit with named ports, ready to be written as hardware.
//!
//! Some patterns of inputs stand for no value, such as two guards of one choice. The netlist
//! always tells them apart, in the way that [`Validity`] chooses.

use super::names::{self, Names};
use crate::cone::Cone;
use crate::{Circuit, Lit, Node};

/// A named vector of bits, least significant first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Port {
    pub name: String,
    pub bits: Vec<Lit>,
    /// Whether it is a number in two's complement.
    pub is_signed: bool,
}

impl Port {
    pub fn new(name: impl Into<String>, bits: impl Into<Vec<Lit>>) -> Port {
        Port {
            name: name.into(),
            bits: bits.into(),
            is_signed: false,
        }
    }
}

/// What happens on inputs that stand for no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Validity {
    /// Every output is 0. Right for a constraint: its output is then 1 just on solutions.
    Masked,
    /// A last output, `valid`, is 0 there, and where this literal is false. It is left out if it is always 1.
    Flagged(Lit),
}

pub struct Netlist {
    pub(super) name: String,
    pub(super) cone: Cone,
    /// Every input of the cone is exactly one bit of these, perhaps negated.
    pub(super) inputs: Vec<Port>,
    pub(super) outputs: Vec<Port>,
}

impl Netlist {
    /// An input port gets the circuit's inputs behind its literals, but for those of earlier
    /// ports; if the literals are distinct inputs, it gets just them. Inputs that no port takes
    /// form the port `unnamed`. A port without bits is left out.
    ///
    /// `None` if the circuit is exhausted.
    pub fn new(
        circuit: &mut Circuit,
        name: &str,
        inputs: &[Port],
        outputs: &[Port],
        validity: Validity,
    ) -> Option<Netlist> {
        let bits = inputs.iter().chain(outputs).flat_map(|port| &port.bits);
        let condition = match validity {
            Validity::Masked => Lit::TRUE,
            Validity::Flagged(condition) => condition,
        };
        let mut roots = circuit.expand(&Vec::from_iter(bits.copied().chain([condition])));
        let axioms = circuit.axioms(&roots);
        let valid = circuit.and(roots.pop()?, axioms);
        if validity == Validity::Masked {
            let input_bits: usize = inputs.iter().map(|port| port.bits.len()).sum();
            roots[input_bits..]
                .iter_mut()
                .for_each(|bit| *bit = circuit.and(*bit, valid));
        }
        roots.push(valid);
        if circuit.is_exhausted() {
            return None;
        }
        let cone = Cone::copy(circuit, &mut roots);
        let mut roots = roots.into_iter();
        let mut copy = |port: &Port| Port {
            bits: roots.by_ref().take(port.bits.len()).collect(),
            ..port.clone()
        };
        let mut inputs = pins(&cone, inputs.iter().map(&mut copy).collect());
        let mut outputs: Vec<Port> = outputs.iter().map(&mut copy).collect();
        if validity != Validity::Masked && valid != Lit::TRUE {
            outputs.push(Port::new("valid", Vec::from_iter(roots)));
        }
        let mut names = Names::default();
        for ports in [&mut inputs, &mut outputs] {
            ports.retain(|port| !port.bits.is_empty());
            for port in ports {
                port.name = names.claim(&port.name, port.bits.len());
            }
        }
        Some(Netlist {
            name: names::portable(name),
            cone,
            inputs,
            outputs,
        })
    }

    /// The name and width of each input port, as the files have them.
    pub fn inputs(&self) -> impl Iterator<Item = (&str, usize)> {
        self.inputs
            .iter()
            .map(|port| (port.name.as_str(), port.bits.len()))
    }

    /// The same for the output ports.
    pub fn outputs(&self) -> impl Iterator<Item = (&str, usize)> {
        self.outputs
            .iter()
            .map(|port| (port.name.as_str(), port.bits.len()))
    }
}

/// Replaces the bits of each port by the inputs behind them.
fn pins(cone: &Cone, mut ports: Vec<Port>) -> Vec<Port> {
    let mut seen = vec![false; cone.nodes.len()];
    for port in &mut ports {
        let bits = std::mem::take(&mut port.bits);
        for &bit in &bits {
            let mut behind = cone.unseen(bit, &mut seen);
            behind.retain(|&node| cone.nodes[node] == Node::Input);
            behind.sort_unstable();
            let pin = |node| {
                if node == bit.index() {
                    bit
                } else {
                    Lit::of_node(node)
                }
            };
            port.bits.extend(behind.into_iter().map(pin));
        }
        port.is_signed &= port.bits == bits;
    }
    let unnamed = cone.inputs().filter(|&node| !seen[node]).map(Lit::of_node);
    ports.push(Port::new("unnamed", Vec::from_iter(unnamed)));
    ports
}
