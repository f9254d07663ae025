//! Parameters, in each form that a user may have them.

use crate::compile::{Problem, on_deep_stack};
use crate::error::{Error, ErrorKind};
use crate::evaluate::evaluate_request;
use crate::options::Jit;
use crate::source::{has_extension, read_text};
use crate::watch::Watch;
use pleach_front::datum::{self, Datum, NodeKind, Shape};
use pleach_front::source::{FileId, SourceFile};
use pleach_front::{Frontend, Request};
use serde::Serialize;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

/// The known argument of a constraint. It is read and checked when it is solved for.
#[derive(Clone, Debug)]
pub struct Parameter {
    content: Content,
    name: String,
}

#[derive(Clone, Debug)]
enum Content {
    Absent,
    Text(Format, String),
    /// With what a pipe held, since it can be read only once.
    File(PathBuf, Arc<OnceLock<String>>),
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Haskell,
    Json,
    Ari,
    Trs,
}

/// A parameter that is ready for the VM.
pub(crate) enum Argument {
    Absent,
    Data(Datum),
    /// It is not plain data, or it decides the entry's type, so it is part of a problem of its own.
    CompiledIn(Arc<Problem>),
}

impl Parameter {
    /// For a constraint of the type `U -> Bool`.
    pub fn none() -> Parameter {
        Parameter {
            content: Content::Absent,
            name: String::new(),
        }
    }

    /// A Haskell expression in the scope of the program's file.
    pub fn expression(text: impl Into<String>) -> Parameter {
        Parameter {
            content: Content::Text(Format::Haskell, text.into()),
            name: "--param".to_owned(),
        }
    }

    /// JSON in aeson's default encoding.
    pub fn json(text: impl Into<String>) -> Parameter {
        Parameter {
            content: Content::Text(Format::Json, text.into()),
            name: "the parameter".to_owned(),
        }
    }

    /// A Rust value that serialises to the JSON that [`json`](Self::json) takes.
    pub fn value(value: &impl Serialize) -> Result<Parameter, Error> {
        let json = serde_json::to_string(value).map_err(|error| {
            Error::new(
                ErrorKind::Input,
                format!("the parameter has no JSON form: {error}"),
            )
        })?;
        Ok(Parameter::json(json))
    }

    /// A `.json` file, a rewrite system in an `.ari` or `.trs` file, or else a Haskell expression.
    pub fn file(path: impl Into<PathBuf>) -> Parameter {
        let path = path.into();
        Parameter {
            name: path.display().to_string(),
            content: Content::File(path, Arc::default()),
        }
    }

    /// Sets what messages call it.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Parameter {
        Parameter {
            name: name.into(),
            ..self
        }
    }

    pub(crate) fn is_given(&self) -> bool {
        !matches!(self.content, Content::Absent)
    }

    pub(crate) fn read(&self, problem: &Problem, watch: &Arc<Watch>) -> Result<Argument, Error> {
        let refuse = |message: String| Err(Error::new(ErrorKind::Input, message));
        match (&self.content, &problem.parameter) {
            (Content::Absent, None) => Ok(Argument::Absent),
            (Content::Absent, Some(shape)) if is_unit(problem, shape) => {
                self.parse(Format::Haskell, "()", shape, problem, watch)
            }
            (Content::Absent, Some(shape)) => {
                let ty = problem.frontend.show_type(shape[Shape::ROOT].ty);
                refuse(format!(
                    "the constraint needs a parameter of the type `{ty}`; give one with `--param` or `--param-file`"
                ))
            }
            (_, None) => refuse(
                "the constraint has the type `U -> Bool`, so it takes no parameter".to_owned(),
            ),
            (Content::Text(format, text), Some(shape)) => {
                self.parse(*format, text, shape, problem, watch)
            }
            (Content::File(path, piped), Some(shape)) => {
                let formats = [
                    ("json", Format::Json),
                    ("ari", Format::Ari),
                    ("trs", Format::Trs),
                ];
                let format = formats
                    .iter()
                    .find(|format| has_extension(path, format.0))
                    .map_or(Format::Haskell, |format| format.1);
                let read = || read_text(path, watch.limits.max_file_size);
                let text = piped.get().cloned().map_or_else(read, Ok)?;
                if !path.is_file() {
                    piped.get_or_init(|| text.clone());
                }
                self.parse(format, &text, shape, problem, watch)
            }
        }
    }

    fn parse(
        &self,
        format: Format,
        text: &str,
        shape: &Shape,
        problem: &Problem,
        watch: &Arc<Watch>,
    ) -> Result<Argument, Error> {
        let program = problem.frontend.program();
        let reader = match format {
            Format::Haskell => return on_deep_stack(|| self.evaluate(text, shape, problem, watch)),
            Format::Json => {
                datum::check_key_order(&problem.frontend, shape)
                    .map_err(|error| watch.rejection(&[error], &program.sources))?;
                datum::read_json
            }
            Format::Ari => datum::read_ari,
            Format::Trs => datum::read_trs,
        };
        // The text joins the sources only if there is something to point at.
        reader(
            program,
            shape,
            FileId(program.sources.files().len() as u32),
            text,
        )
        .map(Argument::Data)
        .map_err(|error| {
            let mut sources = program.sources.clone();
            sources.add(SourceFile {
                name: self.name.as_str().into(),
                text: text.into(),
                is_library: false,
            });
            watch.rejection(&[error], &sources)
        })
    }

    fn evaluate(
        &self,
        text: &str,
        shape: &Shape,
        problem: &Problem,
        watch: &Arc<Watch>,
    ) -> Result<Argument, Error> {
        if let Some(datum) = datum::read_literal(problem.frontend.program(), shape, text) {
            return Ok(Argument::Data(datum));
        }
        let frontend = || Frontend::clone(&problem.frontend);
        if (!problem.is_polymorphic || problem.family.is_some())
            && shape
                .nodes
                .iter()
                .all(|node| node.kind != NodeKind::Function)
        {
            let request = Request {
                origin: self.name.clone(),
                text: text.to_owned(),
                expected: Some(shape[Shape::ROOT].ty),
            };
            // A parameter that fails here may still do: it can have parts that are never inspected.
            if let Ok(answer) = evaluate_request(frontend(), request, Jit::Off, watch) {
                return Ok(Argument::Data(answer.datum));
            }
        }
        let own = Problem::compile(
            frontend(),
            &problem.options,
            Some((&self.name, text)),
            watch,
        )?;
        Ok(Argument::CompiledIn(Arc::new(own)))
    }
}

fn is_unit(problem: &Problem, shape: &Shape) -> bool {
    let program = problem.frontend.program();
    program
        .types
        .as_data(shape[Shape::ROOT].ty)
        .is_some_and(|(id, _)| id == program.builtins.unit)
}
