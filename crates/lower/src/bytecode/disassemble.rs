//! Prints bytecode for people. The opcode table supplies each instruction's name and operands.

use super::*;
use std::fmt::Write;

pub(super) trait Operand {
    fn show(&self, function: &Function, module: &Module) -> String;
}

macro_rules! operands {
    ($($ty:ty => |$operand:ident, $function:pat_param, $module:pat_param| $text:expr,)*) => {
        $(impl Operand for $ty {
            fn show(&self, $function: &Function, $module: &Module) -> String {
                let $operand = *self;
                $text
            }
        })*
    };
}

operands! {
    Reg => |register, _, _| format!("r{}", register.0),
    Label => |label, _, _| format!("@{}", label.0),
    i32 => |number, _, _| number.to_string(),
    u16 => |number, _, _| number.to_string(),
    bool => |truth, _, _| truth.to_string(),
    Operator => |operator, _, _| format!("{operator:?}"),
    Builtin => |builtin, _, _| format!("{builtin:?}"),
    ConstructorId => |id, _, module| module.constructor(id).name.to_string(),
    FunctionId => |id, _, module| format!("{}#{}", module.function(id).name, id.0),
    Args => |args, function, module| {
        let registers = function.registers(args).iter().map(|register| register.show(function, module));
        format!("({})", registers.collect::<Vec<_>>().join(", "))
    },
    ConstantId => |id, _, module| match &module.constants[id.0 as usize] {
        Constant::Number(number) => number.to_string(),
        Constant::Text(text) => format!("{text:?}"),
    },
    SiteId => |id, _, module| match &module.site(id).detail {
        SiteDetail::Result(number_type) => format!("{number_type:?}"),
        SiteDetail::Reason(reason) => format!("{reason:?}"),
        SiteDetail::Shape(_) => String::new(),
    },
    CallMode => |mode, _, _| {
        let flags = [(mode.is_recursive, "recursive"), (mode.may_delay, "may-delay")];
        flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect::<Vec<_>>().join(" ")
    },
    SwitchId => |id, function, module| {
        let table = function.switch(id);
        let arms = (table.first.0..).zip(&table.arms).map(|(constructor, arm)| {
            format!("{} @{}, ", module.constructor(ConstructorId(constructor)).name, arm.0)
        });
        let (to, node, default, end) = (table.to.0, table.node.0, table.default.0, table.end.0);
        format!("r{to}, r{node}, [{}else @{default}], @{end}", arms.collect::<String>())
    },
}

impl Module {
    /// Every function's code, one instruction a line.
    pub fn disassemble(&self) -> String {
        let mut text = String::new();
        for (index, function) in self.functions.iter().enumerate() {
            let Function {
                name,
                arity,
                register_count,
                ..
            } = function;
            let _ = writeln!(
                text,
                "function {name}#{index}: {arity} arguments, {register_count} registers"
            );
            for (label, instruction) in function.code.iter().enumerate() {
                let (opcode, mut operands) = instruction.disassemble(function, self);
                operands.retain(|operand| !operand.is_empty());
                let _ = writeln!(text, "{label:5}  {opcode:<14} {}", operands.join(", "));
            }
            text.push('\n');
        }
        text
    }
}
