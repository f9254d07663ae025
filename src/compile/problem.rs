//! Compiles the entry together with its unknown and its objective, whose types depend on each other.

use super::entry::{self, Entry};
use crate::error::{Error, ErrorKind};
use crate::options::{Options, Purpose};
use crate::watch::Watch;
use pleach_front::core::{GlobalId, Type};
use pleach_front::datum::{NodeKind, Shape};
use pleach_front::diagnostic::Diagnostic;
use pleach_front::{Frontend, Request};
use pleach_lower::bytecode::FunctionId;
use pleach_lower::conjuncts;
use pleach_vm::Code;
use std::sync::Arc;

/// A compiled expression, which may want the parameter as its first argument.
#[derive(Clone, Copy)]
pub(crate) struct Root {
    pub function: FunctionId,
    pub takes_parameter: bool,
}

pub(crate) struct Problem {
    pub frontend: Arc<Frontend>,
    pub code: Arc<Code>,
    pub options: Options,
    pub entry: Root,
    pub true_is_second: bool,
    /// Whether a parameter's expression could give the entry another type.
    pub is_polymorphic: bool,
    pub allocator: Root,
    pub objective: Option<(Root, Shape)>,
    pub parameter: Option<Shape>,
    /// The allocator of all parameters, if one was given.
    pub family: Option<FunctionId>,
    /// The parameter, if it was compiled in.
    pub fixed_parameter: Option<FunctionId>,
    pub unknown: Arc<Shape>,
    pub result: Type,
    /// The marked conjuncts, if the purpose is to explain a conflict.
    pub notes: Vec<conjuncts::Note>,
}

/// An expression, and what messages call its text.
pub(crate) type Named<'a> = (&'a str, &'a str);

/// Which of the allocator and the objective take the parameter.
type Forms = (bool, bool);

const OWN_ALLOCATOR: &str = "the program's `unknown`";

fn allocator_text(frontend: &Frontend, options: &Options) -> (&'static str, String) {
    match (&options.unknown, options.depth) {
        (Some(expression), _) => ("--unknown", expression.clone()),
        (None, Some(depth)) => ("--depth", format!("Pleach.ofDepth {depth}")),
        (None, None) if frontend.lookup("unknown").is_some() => {
            (OWN_ALLOCATOR, "unknown".to_owned())
        }
        (None, None) => ("the whole type", "Pleach.complete".to_owned()),
    }
}

/// Checks the entry, the allocator, then any objective, any family and any parameter.
fn check_together(
    frontend: &mut Frontend,
    entry: &Entry,
    options: &Options,
    parameter: Option<Named>,
    forms: Forms,
) -> Result<Vec<GlobalId>, Vec<Diagnostic>> {
    let (allocator_origin, allocator) = allocator_text(frontend, options);
    let program = frontend.program_mut();
    let [parameter_type, unknown, truth, number] = [(); 4].map(|()| {
        let var = program.types.fresh_var();
        program.types.var(var)
    });
    let unknown = options
        .written_entry
        .as_ref()
        .map_or(unknown, |written| written.unknown);
    let entry_type = program.function_type(unknown, truth);
    let allocator_type = program.types.data(program.builtins.allocator, &[unknown]);
    let objective_type = program.function_type(unknown, number);
    let family_type = program
        .types
        .data(program.builtins.allocator, &[parameter_type]);
    let mut request = |(origin, text): Named, ty: Type, takes_parameter: bool| {
        let expected = if takes_parameter {
            program.function_type(parameter_type, ty)
        } else {
            ty
        };
        Request {
            origin: origin.to_owned(),
            text: text.to_owned(),
            expected: Some(expected),
        }
    };
    let mut requests = vec![
        request(
            ("--entry", &format!("({})", entry.name)),
            entry_type,
            entry.takes_parameter,
        ),
        request((allocator_origin, &allocator), allocator_type, forms.0),
    ];
    if let Some(objective) = &options.objective {
        let origin = if objective.is_maximum {
            "--maximize"
        } else {
            "--minimize"
        };
        requests.push(request(
            (origin, &objective.expression),
            objective_type,
            forms.1,
        ));
    }
    if let Some(family) = &options.param_space {
        if !entry.takes_parameter {
            return Err(vec![Diagnostic::error(
                "the constraint has the type `U -> Bool`, so there is no parameter for `--param-space` to describe",
            )]);
        }
        requests.push(request(("--param-space", family), family_type, false));
    }
    requests.extend(parameter.map(|parameter| request(parameter, parameter_type, false)));
    let globals = frontend.expressions(&requests).map_err(|errors| {
        let errors = errors.into_iter();
        errors
            .map(|error| at_own_allocator(error, frontend, entry))
            .collect::<Vec<_>>()
    })?;
    if options.objective.is_some() {
        check_objective(frontend, globals[2], forms.1)?;
    }
    Ok(globals)
}

/// Moves an error in the use of `unknown`, which the user did not write, to its definition.
fn at_own_allocator(mut error: Diagnostic, frontend: &Frontend, entry: &Entry) -> Diagnostic {
    let program = frontend.program();
    if let (Some((span, _)), Some(allocator)) =
        (error.labels.first_mut(), frontend.lookup("unknown"))
        && &*program.sources.file(span.file).name == OWN_ALLOCATOR
    {
        *span = program.globals[allocator].span;
        error.message = format!("`unknown` does not fit `{}`: {}", entry.name, error.message);
        error.help = vec![
            "`--unknown` gives another allocator, and `--unknown complete` searches the whole type"
                .to_owned(),
        ];
    }
    error
}

fn check_objective(
    frontend: &Frontend,
    objective: GlobalId,
    takes_parameter: bool,
) -> Result<(), Vec<Diagnostic>> {
    let program = frontend.program();
    let declared = &program.globals[objective];
    let (arguments, result) = entry::signature(program, declared.scheme.ty);
    let numbers = [
        program.builtins.int,
        program.builtins.integer,
        program.builtins.nat,
    ];
    if arguments.len() == 1 + usize::from(takes_parameter)
        && program
            .types
            .as_data(result)
            .is_some_and(|(id, _)| numbers.contains(&id))
    {
        return Ok(());
    }
    let label = format!(
        "this has the type `{}`",
        frontend.show_type(declared.scheme.ty)
    );
    Err(vec![
        Diagnostic::error("an objective must give an `Int`, an `Integer` or a `Nat`")
            .at(declared.span, label),
    ])
}

/// The forms to try, the likeliest first.
fn candidate_forms(frontend: &Frontend, entry: &Entry, options: &Options) -> Vec<Forms> {
    let either = if entry.takes_parameter {
        vec![false, true]
    } else {
        vec![false]
    };
    let program = frontend.program();
    let allocators = match (&options.unknown, options.depth, frontend.lookup("unknown")) {
        (Some(_), ..) => either.clone(),
        (None, None, Some(global)) => vec![
            entry.takes_parameter
                && program
                    .as_function(program.globals[global].scheme.ty)
                    .is_some(),
        ],
        _ => vec![false],
    };
    let objectives = if options.objective.is_some() {
        either
    } else {
        vec![false]
    };
    allocators
        .iter()
        .flat_map(|&allocator| {
            objectives
                .iter()
                .map(move |&objective| (allocator, objective))
        })
        .collect()
}

impl Problem {
    pub fn compile(
        mut frontend: Frontend,
        options: &Options,
        parameter: Option<Named>,
        watch: &Arc<Watch>,
    ) -> Result<Problem, Error> {
        frontend.set_limits(&watch.front_limits());
        let reject = |diagnostic, frontend: &Frontend| {
            watch.rejection(&[diagnostic], &frontend.program().sources)
        };
        let entry = entry::find(&frontend, options).map_err(|error| reject(error, &frontend))?;
        let (mut frontend, globals, forms) =
            Self::first_form_that_checks(frontend, &entry, options, parameter, watch)?;
        let notes = if options.purpose == Purpose::Conflict {
            let arguments = 1 + usize::from(entry.takes_parameter);
            conjuncts::mark(&mut frontend, globals[0], arguments, entry.true_is_second)
                .map_err(|errors| watch.rejection(&errors, &frontend.program().sources))?
        } else {
            Vec::new()
        };
        let (code, functions) = super::to_code(&mut frontend, &globals, options.jit, watch)?;

        let types_of = |frontend: &Frontend, global: GlobalId| {
            entry::signature(
                frontend.program(),
                frontend.program().globals[global].scheme.ty,
            )
        };
        let (arguments, result) = types_of(&frontend, globals[0]);
        let objective_type = options
            .objective
            .as_ref()
            .map(|_| types_of(&frontend, globals[2]).1);
        let mut shape = |ty: Type| {
            Shape::new(frontend.program_mut(), ty).map_err(|error| reject(error, &frontend))
        };
        let unknown = shape(arguments[arguments.len() - 1])?;
        let parameter_shape = entry
            .takes_parameter
            .then(|| shape(arguments[0]))
            .transpose()?;
        let objective_shape = objective_type.map(shape).transpose()?;
        if unknown
            .nodes
            .iter()
            .any(|node| node.kind == NodeKind::Function)
        {
            let message = format!(
                "the unknown's type `{}` has a function in it, so a solution could not be shown",
                frontend.show_type(unknown[Shape::ROOT].ty)
            );
            let error = Diagnostic::error(message).help(
                "search for data that describes the function, such as a table or a syntax tree",
            );
            return Err(Error::located(
                ErrorKind::Input,
                error,
                &frontend.program().sources,
            ));
        }
        Ok(Problem {
            frontend: Arc::new(frontend),
            code,
            options: options.clone(),
            entry: Root {
                function: functions[0],
                takes_parameter: entry.takes_parameter,
            },
            true_is_second: entry.true_is_second,
            is_polymorphic: entry.is_polymorphic,
            allocator: Root {
                function: functions[1],
                takes_parameter: forms.0,
            },
            objective: objective_shape.map(|shape| {
                (
                    Root {
                        function: functions[2],
                        takes_parameter: forms.1,
                    },
                    shape,
                )
            }),
            parameter: parameter_shape,
            family: options
                .param_space
                .as_ref()
                .map(|_| functions[2 + usize::from(options.objective.is_some())]),
            fixed_parameter: parameter.map(|_| functions[functions.len() - 1]),
            unknown: Arc::new(unknown),
            result,
            notes,
        })
    }

    /// If no form checks, the one with the fewest errors is taken to be what the user meant.
    fn first_form_that_checks(
        frontend: Frontend,
        entry: &Entry,
        options: &Options,
        parameter: Option<Named>,
        watch: &Watch,
    ) -> Result<(Frontend, Vec<GlobalId>, Forms), Error> {
        let candidates = candidate_forms(&frontend, entry, options);
        let mut failures = Vec::new();
        for (mut frontend, forms) in std::iter::repeat_n(frontend, candidates.len()).zip(candidates)
        {
            match check_together(&mut frontend, entry, options, parameter, forms) {
                Ok(globals) => return Ok((frontend, globals, forms)),
                Err(errors) => failures.push((
                    errors.len(),
                    watch.rejection(&errors, &frontend.program().sources),
                )),
            }
        }
        Err(failures
            .into_iter()
            .min_by_key(|failure| failure.0)
            .expect("there is a form to try")
            .1)
    }
}
