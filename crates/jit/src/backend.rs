//! Owns Cranelift and the executable memory, which is freed only when the program is dropped.

use crate::assembler::Assembler;
use crate::{function, kernel};
use cranelift_codegen::Context;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use pleach_vm::{Code, Unit};
use std::mem::ManuallyDrop;

pub struct Backend {
    module: ManuallyDrop<JITModule>,
    context: Context,
    builder_context: FunctionBuilderContext,
}

impl Backend {
    /// `None` where Cranelift has no back end, or words are not 64 bits wide.
    pub fn new() -> Option<Backend> {
        let mut flags = settings::builder();
        let verifies = if cfg!(debug_assertions) {
            "true"
        } else {
            "false"
        };
        for (name, value) in [
            ("opt_level", "speed"),
            ("is_pic", "false"),
            ("unwind_info", "false"),
            ("enable_verifier", verifies),
        ] {
            flags.set(name, value).ok()?;
        }
        let isa = cranelift_native::builder()
            .ok()?
            .finish(settings::Flags::new(flags))
            .ok()?;
        if isa.pointer_bits() != 64 {
            return None;
        }
        let module = JITModule::new(JITBuilder::with_isa(isa, default_libcall_names()));
        Some(Backend {
            context: module.make_context(),
            module: ManuallyDrop::new(module),
            builder_context: FunctionBuilderContext::new(),
        })
    }

    /// `None` for a unit that is better left to the interpreter, or if there is no memory for code.
    pub fn compile(&mut self, unit: Unit, code: &Code) -> Option<*const u8> {
        let (is_suitable, parameters) = match unit {
            Unit::Function(id) => (function::is_suitable(code.module.function(id)), 4),
            Unit::Merge(first) | Unit::Equal(first) => {
                (kernel::is_suitable(&code.module, first), 6)
            }
        };
        if !is_suitable {
            return None;
        }
        self.module.clear_context(&mut self.context);
        self.context.func.signature =
            crate::assembler::signature(self.module.isa().default_call_conv(), parameters);
        let id = self
            .module
            .declare_anonymous_function(&self.context.func.signature)
            .ok()?;
        let itself = self.module.declare_func_in_func(id, &mut self.context.func);
        let mut assembler = Assembler::new(FunctionBuilder::new(
            &mut self.context.func,
            &mut self.builder_context,
        ));
        match unit {
            Unit::Function(function) => function::translate(&mut assembler, code, function, itself),
            Unit::Merge(first) => kernel::merge(&mut assembler, &code.module, first),
            Unit::Equal(first) => kernel::equal(&mut assembler, &code.module, first),
        }
        assembler.builder.seal_all_blocks();
        assembler.builder.finalize(self.module.target_config());
        let defined = self.module.define_function(id, &mut self.context);
        debug_assert!(defined.is_ok(), "{unit:?} does not compile: {defined:?}");
        defined.ok()?;
        self.module.finalize_definitions().ok()?;
        Some(self.module.get_finalized_function(id))
    }
}

impl Drop for Backend {
    fn drop(&mut self) {
        // SAFETY: the backend outlives the `Code` that points to its functions, and every machine
        // that could be running one holds that `Code`.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() }
    }
}
