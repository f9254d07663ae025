//! States a Haskell property as an obligation, by running it on symbolic arguments.
//!
//! Each value comes with a condition under which computing it ends without a crash. That condition
//! may be false where lazy evaluation would succeed, never the other way round. So a refuted
//! obligation proves the property, while a model is only a candidate that the caller must run.

mod calls;
mod evaluate;
mod free;
mod matching;
mod primitives;
mod types;
mod value;

use crate::decide::{Engines, Finding, Obligation};
use crate::logic::{ConstructorId, FunctionId, Head, Term};
use crate::model::Model;
use evaluate::Translator;
use pleach_front::Frontend;
use pleach_front::core::{self, GlobalId, Type};
use pleach_front::datum::{Cell, Datum};
use pleach_front::limits::ShouldStop;
use rustc_hash::FxHashMap;
use typed_arena::Arena;
use value::Value;

/// The obligation that some finite, fully defined arguments make a property false or undefined.
pub struct Claim {
    obligation: Obligation,
    /// `None` for an argument that is a function.
    arguments: Vec<Option<Term>>,
    constructors: FxHashMap<ConstructorId, core::ConstructorId>,
    bool_constructors: Vec<core::ConstructorId>,
    /// The first thing that the translation could not express, and took to be a crash.
    gap: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    Proved,
    /// Arguments on which the property may fail, and why they might prove harmless.
    Candidate(Vec<Datum>, String),
    Unknown(String),
}

impl Claim {
    /// `property` takes these type arguments, and gives a `Bool` or a `Property` in the end.
    pub fn new(
        frontend: &mut Frontend,
        property: GlobalId,
        type_arguments: &[Type],
        should_stop: &ShouldStop,
    ) -> Claim {
        let bodies = Arena::new();
        let mut translator = Translator::new(frontend, &bodies, should_stop);
        let ty = translator.type_of_global(property, type_arguments);
        let (mut assertions, mut values) = (Vec::new(), Vec::new());
        for argument_type in translator.signature(ty).0 {
            let value = translator.unknown(argument_type);
            assertions.extend(
                value
                    .term()
                    .map(|term| translator.is_valid(term, argument_type)),
            );
            values.push(value);
        }
        let arguments = values.iter().map(Value::term).collect();
        let function = translator.global(property, type_arguments.to_vec());
        let result = translator.apply(function, values);
        let holds = translator.holds(&result);
        assertions.push(translator.theory.not(holds));
        let program = translator.frontend.program();
        Claim {
            bool_constructors: program.data_types[program.builtins.bool]
                .constructors
                .clone(),
            obligation: Obligation {
                theory: translator.theory,
                assertions,
                definedness: Some(translator.definedness),
            },
            arguments,
            constructors: translator.types.origins,
            gap: translator.gap,
        }
    }

    /// Uses the outside solver alone, and leaves the timeout to the stop hook.
    pub fn prove(&self, engines: &Engines, should_stop: &ShouldStop) -> Proof {
        let engines = Engines {
            searcher: None,
            ..engines.clone()
        };
        let doubt = self
            .gap
            .as_ref()
            .map(|gap| format!("proofs do not cover {gap}"));
        match engines.race(&self.obligation, should_stop).finding {
            Finding::Refuted => Proof::Proved,
            Finding::Unknown(reason) => Proof::Unknown(doubt.unwrap_or(reason)),
            Finding::Model(mut model) => {
                let values = self
                    .arguments
                    .iter()
                    .map(|&argument| self.datum(&mut model, argument?, should_stop));
                match values.collect() {
                    Some(values) => Proof::Candidate(
                        values,
                        doubt.unwrap_or("the property may not end, or may need laziness".into()),
                    ),
                    None => Proof::Unknown(doubt.unwrap_or(
                        "it seems to fail for some function, which cannot be shown".into(),
                    )),
                }
            }
        }
    }

    fn datum(&self, model: &mut Model, argument: Term, should_stop: &ShouldStop) -> Option<Datum> {
        let mut pending = vec![model.value(argument, should_stop).ok()?];
        let mut cells = Vec::new();
        while let Some(value) = pending.pop() {
            cells.push(match model.theory.head(value) {
                Head::Bool(truth) => Cell::Constructor(self.bool_constructors[usize::from(*truth)]),
                Head::Number(number) => number.numer().clone().into(),
                Head::Construct(constructor) => Cell::Constructor(self.constructors[constructor]),
                _ => return None,
            });
            pending.extend(model.theory.arguments(value).iter().rev());
        }
        Some(Datum { cells })
    }
}

/// A function of the theory, and the function that says where it is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Partial {
    pub value: FunctionId,
    pub is_defined: FunctionId,
}
