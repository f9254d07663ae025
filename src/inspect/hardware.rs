//! A constraint, or any function between finite types, as a combinational circuit.
//!
//! A constraint's circuit is 1 just on solutions, so it keeps the inputs of an allocator that the
//! user wrote. Anywhere else the allocator gives only shapes and ranges, and the inputs spell values.

use super::encoding::exported_formula;
use super::names;
use super::ports;
use super::session::{Application, Session};
use crate::answer::Statistics;
use crate::compile::{Problem, on_deep_stack};
use crate::error::{Error, ErrorKind};
use crate::options::{Options, Purpose};
use crate::parameter::Parameter;
use crate::solver::Solver;
use crate::source::Source;
use crate::watch::Watch;
use pleach_front::datum::{NodeKind, Shape};
use pleach_sat::export::{Netlist, Port, Validity};
use pleach_sat::{Circuit, Lit};
use pleach_vm::Cut;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::Instant;

/// A circuit with named ports.
pub struct Hardware {
    netlist: Netlist,
    caveat: Option<String>,
    statistics: Statistics,
}

struct Interface {
    inputs: Vec<Port>,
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
            inputs,
            mut outputs,
            validity,
            caveat,
        } = match problem.options.purpose {
            Purpose::Function { .. } => of_function(&mut session)?,
            Purpose::Solving | Purpose::Conflict => of_constraint(&mut session)?,
        };
        let bits: Vec<Lit> = outputs.iter().flat_map(|port| port.bits.clone()).collect();
        let shut = session.shut(&bits)?;
        for (bit, shut) in outputs.iter_mut().flat_map(|port| &mut port.bits).zip(shut) {
            *bit = shut;
        }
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
        if let Some(caveat) = &self.caveat {
            writeln!(sink, "// {}", caveat.replace(char::is_control, " "))?;
        }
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

/// Applies the entry to inputs that spell its argument, until no cut hides where `goal` holds.
/// Gives `None` if the argument has no bound.
fn apply_to_ports(
    session: &mut Session,
    goal: fn(&Application) -> Lit,
) -> Result<Option<(Application, Vec<Port>)>, Error> {
    let problem = session.problem.clone();
    loop {
        let drawn = session.draw()?;
        let is_bound = |cut: Cut| matches!(cut, Cut::Size(_) | Cut::Width(_));
        if session.vm.open_cuts().iter().any(|open| is_bound(open.cut)) {
            return Ok(None);
        }
        let places = session.places(drawn.value, &problem.unknown)?;
        let copy = session.work(|vm, problem, _| vm.plain_copy(&places, &problem.unknown))?;
        let (application, bits) = match copy {
            Some(copy) => (session.apply(copy.value, Lit::TRUE)?, copy.bits),
            None => {
                let application = session.apply(drawn.value, drawn.exists)?;
                session.vm.circuit_mut().encode_unknowns_in_binary();
                (
                    application,
                    ports::contents(session, &places, &problem.unknown),
                )
            }
        };
        match session.cuts_in_the_way(goal(&application))? {
            cuts if cuts.is_empty() => {
                return Ok(Some((application, ports::inputs(session, &places, bits))));
            }
            cuts => session.deepen(cuts)?,
        }
    }
}

fn of_constraint(session: &mut Session) -> Result<Interface, Error> {
    let problem = session.problem.clone();
    let interface = |inputs, goal: Lit, caveat| Interface {
        inputs,
        outputs: vec![Port::new("result", [goal])],
        validity: Validity::Masked,
        caveat,
    };
    if !session.has_written_allocator() {
        if let Some((application, inputs)) =
            apply_to_ports(session, |application| application.holds)?
        {
            return Ok(interface(inputs, application.holds, None));
        }
        session.vm.next_round();
    }
    let (formula, caveat) = exported_formula(session, Circuit::encode_unknowns_in_binary)?;
    let places = session.places(formula.unknown, &problem.unknown)?;
    let bits = ports::contents(session, &places, &problem.unknown);
    Ok(interface(
        ports::inputs(session, &places, bits),
        formula.goal,
        caveat,
    ))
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
    let Some((application, inputs)) =
        apply_to_ports(session, |application| application.is_defined)?
    else {
        return Err(refuse(
            "has an argument of unbounded size; bound it with `--depth`, or give `--unknown` an allocator for the tuple of the arguments",
        ));
    };
    Ok(Interface {
        inputs,
        outputs: ports::outputs(session, application.result, &shape)?,
        validity: Validity::Flagged(session.shut(&[application.is_defined])?[0]),
        caveat: None,
    })
}
