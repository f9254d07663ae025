//! Drives the compiler: from a source and options to bytecode.

mod entry;
mod problem;

pub(crate) use entry::{signature, true_is_second};
pub(crate) use problem::{Problem, Root};

use crate::error::{Error, Message};
use crate::options::{Jit, Options};
use crate::source::Source;
use crate::watch::Watch;
use pleach_front::Frontend;
use pleach_front::core::GlobalId;
use pleach_lower::bytecode::FunctionId;
use pleach_vm::Code;
use std::sync::Arc;

/// The passes grow their stack as they go, but dropping a deep tree does not.
pub(crate) fn on_deep_stack<T>(pass: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(48 << 20, 64 << 20, pass)
}

pub(crate) fn to_code(
    frontend: &mut Frontend,
    roots: &[GlobalId],
    jit: Jit,
    watch: &Arc<Watch>,
) -> Result<(Arc<Code>, Vec<FunctionId>), Error> {
    let (module, roots) = pleach_lower::lower(frontend, roots, &watch.front_limits())
        .map_err(|diagnostics| watch.rejection(&diagnostics, &frontend.program().sources))?;
    let compiler = match jit {
        Jit::Off => None,
        Jit::Auto => Some(pleach_jit::when_hot()),
        Jit::Always => Some(pleach_jit::always()),
    };
    Ok((Code::new(module, compiler), roots))
}

/// A source that has no errors.
pub struct Checked {
    frontend: Frontend,
    watch: Arc<Watch>,
}

/// Checks a source and the modules that it imports. It need not have a constraint.
pub fn check(source: &Source, options: &Options) -> Result<Checked, Error> {
    let watch = Watch::new(&options.limits);
    Ok(Checked {
        frontend: on_deep_stack(|| source.load(&watch))?,
        watch,
    })
}

impl Checked {
    /// Incomplete matches and the like.
    pub fn warnings(&mut self) -> Vec<Message> {
        let warnings = self.frontend.warnings();
        warnings
            .into_iter()
            .map(|warning| Message::new(&[warning], &self.frontend.program().sources))
            .collect()
    }

    /// The source's definitions in the typed core language, for people to read.
    pub fn core(&mut self) -> String {
        self.frontend.dump_core()
    }

    /// The bytecode of the definitions without class constraints and all they use, for people to read.
    pub fn bytecode(&mut self) -> Result<String, Error> {
        let mut roots = self.frontend.top_level();
        roots.retain(|&global| {
            self.frontend.program().globals[global]
                .scheme
                .constraints
                .is_empty()
        });
        let (code, _) =
            on_deep_stack(|| to_code(&mut self.frontend, &roots, Jit::Off, &self.watch))?;
        Ok(code.module.disassemble())
    }
}
