//! Makes a port of each place of a value. Numbers are binary, and so are the indices of constructors.

use super::names::{self, Binder, Style};
use super::session::Session;
use crate::error::Error;
use num_traits::Signed;
use pleach_front::datum::Shape;
use pleach_sat::Lit;
use pleach_sat::export::Port;
use pleach_vm::{Content, Handle, Place};

/// The bits of each place. A number's end with its sign.
pub(super) fn contents(session: &mut Session, places: &[Place], shape: &Shape) -> Vec<Vec<Lit>> {
    let circuit = session.vm.circuit_mut();
    let bits = |place: &Place| match &place.content {
        &Content::Number(number) => circuit.bits(number),
        Content::Constructors(guards) => {
            let variants = &shape[place.node].variants;
            let first = variants[0].constructor.0;
            let bit = |position: u32| {
                let set = guards
                    .iter()
                    .filter(|guarded| (guarded.0.0 - first) >> position & 1 == 1);
                set.fold(Lit::FALSE, |any, guarded| circuit.or(any, guarded.1))
            };
            (0..variants.len().next_power_of_two().ilog2())
                .map(bit)
                .collect()
        }
    };
    places.iter().map(bits).collect()
}

pub(super) fn inputs(session: &Session, places: &[Place], bits: Vec<Vec<Lit>>) -> Vec<Port> {
    let problem = &session.problem;
    named(
        session,
        places,
        bits,
        &problem.unknown,
        &Binder::of_unknown(problem),
    )
}

/// An output is zero where its place is absent.
pub(super) fn outputs(
    session: &mut Session,
    value: Handle,
    shape: &Shape,
) -> Result<Vec<Port>, Error> {
    let places = session.places(value, shape)?;
    let mut bits = contents(session, &places, shape);
    for (place, bits) in places.iter().zip(&mut bits) {
        // Whether a list goes on needs no port where it is always so, or never.
        if names::is_list(&shape[place.node]) {
            bits.retain(|bit| !bit.is_constant());
        }
        for bit in bits {
            *bit = session.vm.circuit_mut().and(place.guard, *bit);
        }
    }
    Ok(named(
        session,
        &places,
        bits,
        shape,
        &Binder::named("result"),
    ))
}

fn named(
    session: &Session,
    places: &[Place],
    bits: Vec<Vec<Lit>>,
    shape: &Shape,
    root: &Binder,
) -> Vec<Port> {
    let names = names::of_places(
        session.problem.frontend.program(),
        shape,
        places,
        root,
        Style::Port,
    );
    let mut ports = Vec::new();
    for ((place, name), mut bits) in places.iter().zip(names).zip(bits) {
        let node = &shape[place.node];
        let name = if names::is_list(node) {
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
        let mut is_signed = false;
        if let Content::Number(number) = place.content {
            is_signed = session.vm.circuit().bounds(number).0.is_negative();
            if !is_signed && bits.len() > 1 {
                bits.pop();
            }
        }
        ports.push(Port {
            name,
            bits,
            is_signed,
        });
    }
    ports
}
