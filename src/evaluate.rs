//! Evaluates an expression on known data.

use crate::answer::Answer;
use crate::compile::{on_deep_stack, to_code};
use crate::error::Error;
use crate::explain::Explainer;
use crate::options::{Jit, Options};
use crate::source::Source;
use crate::watch::Watch;
use pleach_front::datum::Shape;
use pleach_front::{Frontend, Request};
use pleach_sat::Model;
use pleach_vm::Vm;
use std::sync::Arc;

/// The value of a Haskell expression in the scope of `source`. Of the options, the JIT and limits apply.
///
/// ```
/// let source = pleach::Source::from_text("Twice.hs", "twice f = f . f");
/// let answer = pleach::evaluate(&source, "twice reverse \"abc\"", &pleach::Options::new())?;
/// assert_eq!(answer.to_string(), "\"abc\"");
/// # Ok::<(), pleach::Error>(())
/// ```
pub fn evaluate(source: &Source, expression: &str, options: &Options) -> Result<Answer, Error> {
    let watch = Watch::new(&options.limits);
    let request = Request {
        origin: "<expression>".to_owned(),
        text: expression.to_owned(),
        expected: None,
    };
    on_deep_stack(|| evaluate_request(source.load(&watch)?, request, options.jit, &watch))
}

pub(crate) fn evaluate_request(
    mut frontend: Frontend,
    request: Request,
    jit: Jit,
    watch: &Arc<Watch>,
) -> Result<Answer, Error> {
    frontend.set_limits(&watch.front_limits());
    let globals = frontend
        .expressions(&[request])
        .map_err(|errors| watch.rejection(&errors, &frontend.program().sources))?;
    let ty = frontend.program().globals[globals[0]].scheme.ty;
    let shape = Shape::new(frontend.program_mut(), ty)
        .map_err(|error| watch.rejection(&[error], &frontend.program().sources))?;
    let (code, roots) = to_code(&mut frontend, &globals, jit, watch)?;
    let explainer = Explainer {
        frontend: &frontend,
        module: &code.module,
        watch,
    };
    let mut vm = Vm::new(code.clone(), watch.vm_settings(false));
    let decoded = vm
        .root(roots[0])
        .and_then(|value| vm.decode(value, &shape, &Model::default()));
    let datum = decoded
        .map_err(|halt| explainer.halt(halt))?
        .map_err(|fault| explainer.fault(&fault))?;
    Ok(Answer {
        frontend: Arc::new(frontend),
        shape: Arc::new(shape),
        datum,
        objective: None,
    })
}
