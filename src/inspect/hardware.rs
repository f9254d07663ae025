//! A constraint, or any function between finite types, as a combinational circuit.
//!
//! Each place of a value is a port. Numbers are binary, and so are the indices of constructors.

use super::encoding::exported_formula;
use super::names::{self, Style};
use super::session::Session;
use crate::answer::Statistics;
use crate::compile::{Problem, on_deep_stack};
use crate::error::{Error, ErrorKind};
use crate::options::{Options, Purpose};
use crate::parameter::Parameter;
use crate::solver::Solver;
use crate::source::Source;
use crate::watch::Watch;
use num_traits::Signed;
use pleach_front::datum::{Node, NodeKind, Shape};
use pleach_sat::export::{Netlist, Port, Validity};
use pleach_sat::{Circuit, Lit};
use pleach_vm::{Content, Cut, Handle};
use std::io::{self, Write};
use std::sync::Arc;
use std::time::Instant;

/// A circuit with named ports.
pub struct Hardware {
    netlist: Netlist,
    caveat: Option<String>,
    statistics: Statistics,
}

/// The unknown whose places are the inputs, and what comes out.
struct Interface {
    unknown: Handle,
    outputs: Vec<Port>,
    validity: Validity,
    caveat: Option<String>,
}

impl Hardware {
    /// The circuit of the entry. If the options name one, it may be any function: its first argument
    /// is the parameter if one is given, and the allocator is for the tuple of the others.
    pub fn compile(
        source: &Source,
        options: &Options,
        parameter: &Parameter,
    ) -> Result<Hardware, Error> {
        let started = Instant::now();
        let mut session = on_deep_stack(|| open(source, options, parameter))?;
        session.statistics.compile = started.elapsed();
        let problem = session.problem.clone();
        let Interface {
            unknown,
            mut outputs,
            validity,
            caveat,
        } = match problem.options.purpose {
            Purpose::Function { .. } => of_function(&mut session)?,
            Purpose::Solving | Purpose::Conflict => of_constraint(&mut session)?,
        };
        let inputs = ports(
            &mut session,
            unknown,
            &problem.unknown,
            &names::of_arguments(&problem),
            false,
        )?;
        let bits: Vec<Lit> = outputs.iter().flat_map(|port| port.bits.clone()).collect();
        let shut = session.shut(&bits)?;
        for (bit, shut) in outputs.iter_mut().flat_map(|port| &mut port.bits).zip(shut) {
            *bit = shut;
        }
        outputs.retain(|port| port.name != "defined" || port.bits != [Lit::TRUE]);
        let name = names::entry_name(&problem);
        let netlist = session.work(|vm, _, _| {
            Ok(Netlist::new(
                vm.circuit_mut(),
                name,
                &inputs,
                &outputs,
                validity,
            ))
        })?;
        let netlist =
            netlist.ok_or_else(|| Error::new(ErrorKind::Limit, "the circuit is too large"))?;
        Ok(Hardware {
            netlist,
            caveat,
            statistics: session.statistics,
        })
    }

    /// Why the circuit of a constraint may miss solutions, if an unbounded unknown or recursion was cut.
    pub fn caveat(&self) -> Option<&str> {
        self.caveat.as_deref()
    }

    /// Figures about the work.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// Writes binary AIGER.
    pub fn write_aiger(&self, sink: &mut dyn Write) -> io::Result<()> {
        self.netlist.write_aiger(sink)
    }

    /// Writes one Verilog-2001 module.
    pub fn write_verilog(&self, sink: &mut dyn Write) -> io::Result<()> {
        self.caveat.iter().try_for_each(|caveat| {
            writeln!(sink, "// {}", caveat.replace(char::is_control, " "))
        })?;
        self.netlist.write_verilog(sink)
    }
}

/// Takes the first reading that fits: a constraint, a function on the allocator, one on its whole type.
fn open(source: &Source, options: &Options, parameter: &Parameter) -> Result<Session, Error> {
    let watch = Watch::new(&options.limits);
    let frontend = source.load(&watch)?;
    let attempt = |options: &Options| {
        let problem = Problem::compile(frontend.clone(), options, None, &watch)?;
        Session::open(Arc::new(problem), parameter, &Solver::default())
    };
    let purpose = Purpose::Function {
        takes_parameter: parameter.is_given(),
    };
    let mut others = Vec::from_iter(options.entry.is_some().then(|| Options {
        purpose,
        ..options.clone()
    }));
    if options.entry.is_some() && options.unknown.is_none() && options.depth.is_none() {
        others.push(others[0].clone().unknown("Pleach.complete"));
    }
    others
        .iter()
        .fold(attempt(options), |outcome, options| match outcome {
            Err(error) if error.kind() == ErrorKind::Input => attempt(options),
            outcome => outcome,
        })
}

fn of_constraint(session: &mut Session) -> Result<Interface, Error> {
    let (formula, caveat) = exported_formula(session, Circuit::encode_unknowns_in_binary)?;
    let outputs = vec![Port::new("result", [formula.goal])];
    Ok(Interface {
        unknown: formula.unknown,
        outputs,
        validity: Validity::Masked,
        caveat,
    })
}

fn of_function(session: &mut Session) -> Result<Interface, Error> {
    let problem = session.problem.clone();
    let refuse = |what: &str| {
        Error::new(
            ErrorKind::Input,
            format!("`{}` {what}", names::entry_name(&problem)),
        )
    };
    let shape = Shape::new(&mut problem.frontend.program().clone(), problem.result)
        .map_err(|error| session.explainer().error(ErrorKind::Input, error))?;
    if shape
        .nodes
        .iter()
        .any(|node| node.kind == NodeKind::Function)
    {
        return Err(refuse(
            "has a function in its result, and a circuit's outputs are data",
        ));
    }
    let application = loop {
        let application = session.apply(|_, unknown| Ok(unknown))?;
        if session
            .vm
            .open_cuts()
            .iter()
            .any(|open| matches!(open.cut, Cut::Size(_) | Cut::Width(_)))
        {
            return Err(refuse(
                "has an argument of unbounded size; bound it with `--depth`, or give `--unknown` an allocator for the tuple of the arguments",
            ));
        }
        session.vm.circuit_mut().encode_unknowns_in_binary();
        match session.cuts_in_the_way(application.is_defined)? {
            cuts if cuts.is_empty() => break application,
            cuts => session.deepen(cuts)?,
        }
    };
    let mut outputs = ports(
        session,
        application.result,
        &shape,
        &["result".to_owned()],
        true,
    )?;
    outputs.push(Port::new("defined", [application.is_defined]));
    Ok(Interface {
        unknown: application.unknown,
        outputs,
        validity: Validity::Flagged,
        caveat: None,
    })
}

/// A port for each place. An output is zero where its place is absent.
fn ports(
    session: &mut Session,
    value: Handle,
    shape: &Shape,
    roots: &[String],
    are_outputs: bool,
) -> Result<Vec<Port>, Error> {
    let places = session.places(value, shape)?;
    let names = names::of_places(
        session.problem.frontend.program(),
        shape,
        &places,
        roots,
        Style::Port,
    );
    let (circuit, mut ports) = (session.vm.circuit_mut(), Vec::new());
    for (place, name) in places.iter().zip(names) {
        let node = &shape[place.node];
        let mut bits = binary(circuit, &place.content, node);
        let name = if names::is_list(node) {
            bits.retain(|bit| !bit.is_constant());
            format!("{}_has{}", name.path, name.dropped)
        } else if node
            .variants
            .iter()
            .any(|variant| !variant.fields.is_empty())
        {
            format!("{}_tag", name.path)
        } else {
            name.path
        };
        if are_outputs {
            bits.iter_mut()
                .for_each(|bit| *bit = circuit.and(place.guard, *bit));
        }
        ports.push(Port::new(name, bits));
    }
    Ok(ports)
}

fn binary(circuit: &mut Circuit, content: &Content, node: &Node) -> Vec<Lit> {
    match content {
        &Content::Number(number) => {
            let mut bits = circuit.bits(number);
            if bits.len() > 1 && !circuit.bounds(number).0.is_negative() {
                bits.pop();
            }
            bits
        }
        Content::Constructors(guards) => {
            let first = node.variants[0].constructor.0;
            let bit = |position: u32| {
                let set = guards
                    .iter()
                    .filter(|guarded| (guarded.0.0 - first) >> position & 1 == 1);
                set.fold(Lit::FALSE, |any, guarded| circuit.or(any, guarded.1))
            };
            (0..node.variants.len().next_power_of_two().ilog2())
                .map(bit)
                .collect()
        }
    }
}
