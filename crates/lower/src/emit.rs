//! Emits a function's instructions, and allocates its registers as a stack.
//!
//! A register is not written again while its variable is in scope. A fork depends on that: it runs
//! one arm after another in the same frame, and each must find the variables as they were.

use crate::bytecode::*;
use crate::term::{Case, Definition, Operation, Term, Var};
use pleach_front::diagnostic::Diagnostic;
use pleach_front::limits::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

/// What becomes of a term's value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Returned,
    Inspected,
    /// It is stored or passed on, and may never be looked at.
    Kept,
}

#[derive(Clone, Copy)]
struct Place {
    register: Reg,
    /// The parameter that this value is, or with `true` is a proper part of.
    part_of: Option<(usize, bool)>,
}

struct Emitter<'a> {
    id: FunctionId,
    definitions: &'a [Definition],
    module: &'a mut Module,
    function: Function,
    places: FxHashMap<Var, Place>,
    used: FxHashSet<Var>,
    next_register: usize,
    most_registers: usize,
}

pub fn emit(
    id: FunctionId,
    definition: &Definition,
    definitions: &[Definition],
    module: &mut Module,
) -> Result<Function, Diagnostic> {
    let origin = &definition.origin;
    let function = Function {
        name: origin.name.clone(),
        span: origin.span,
        is_library: origin.is_library,
        arity: definition.params.len() as u16,
        register_count: 0,
        recursion: definition.recursion,
        code: Vec::new(),
        operands: Vec::new(),
        switches: Vec::new(),
    };
    let mut used = FxHashSet::default();
    definition.body.walk(&mut |term| {
        if let Term::Var(var) = term {
            used.insert(*var);
        }
    });
    let places = FxHashMap::default();
    let mut emitter = Emitter {
        id,
        definitions,
        module,
        function,
        places,
        used,
        next_register: 0,
        most_registers: 0,
    };
    for (index, &param) in definition.params.iter().enumerate() {
        let register = emitter.allocate();
        emitter.places.insert(
            param,
            Place {
                register,
                part_of: Some((index, false)),
            },
        );
    }
    let result = emitter.allocate();
    emitter.term(&definition.body, result, Position::Returned);
    emitter.push(Instruction::Return { value: result });
    let Ok(register_count) = u16::try_from(emitter.most_registers) else {
        let message = format!("`{}` needs more than {} registers", origin.name, u16::MAX);
        return Err(Diagnostic::limit(message).at(origin.span, "split it into several functions"));
    };
    Ok(Function {
        register_count,
        ..emitter.function
    })
}

fn small_number(term: &Term) -> Option<i32> {
    match term {
        Term::Constant(Constant::Number(number)) => i32::try_from(number).ok(),
        _ => None,
    }
}

impl Emitter<'_> {
    fn allocate(&mut self) -> Reg {
        self.next_register += 1;
        self.most_registers = self.most_registers.max(self.next_register);
        Reg((self.next_register - 1) as u16)
    }

    fn here(&self) -> Label {
        Label(self.function.code.len() as u32)
    }

    fn push(&mut self, instruction: Instruction) {
        self.function.code.push(instruction);
    }

    /// Holds the place of an instruction whose labels are not known yet.
    fn reserve(&mut self) -> usize {
        self.push(Instruction::Return { value: Reg(0) });
        self.function.code.len() - 1
    }

    fn args(&mut self, registers: &[Reg]) -> Args {
        let operands = &mut self.function.operands;
        let start = operands.len();
        operands.push(Reg(registers.len() as u16));
        operands.extend(registers);
        Args(start as u32)
    }

    fn operand(&mut self, term: &Term, position: Position) -> Reg {
        if let Term::Var(var) = term {
            return self.places[var].register;
        }
        let register = self.allocate();
        self.term(term, register, position);
        register
    }

    fn kept(&mut self, terms: &[Term]) -> Args {
        let registers: Vec<Reg> = terms
            .iter()
            .map(|term| self.operand(term, Position::Kept))
            .collect();
        self.args(&registers)
    }

    fn part_of(&self, term: &Term) -> Option<(usize, bool)> {
        match term {
            Term::Var(var) => self.places[var].part_of,
            Term::Operate(Operation::FirstCell, list) => self.part_of(&list[0]),
            _ => None,
        }
    }

    fn term(&mut self, term: &Term, to: Reg, position: Position) {
        let first_temporary = self.next_register;
        with_stack(|| match term {
            Term::Var(var) => {
                let from = self.places[var].register;
                if position == Position::Returned {
                    self.push(Instruction::Return { value: from });
                }
                self.push(Instruction::Move { to, from });
            }
            Term::Constant(constant) => match small_number(term) {
                Some(value) => self.push(Instruction::Small { to, value }),
                None => {
                    self.module.constants.push(constant.clone());
                    let constant = ConstantId(self.module.constants.len() as u32 - 1);
                    self.push(Instruction::Constant { to, constant });
                }
            },
            &Term::Truth(value) => self.push(Instruction::Truth { to, value }),
            Term::Operate(operation, operands) => self.operate(*operation, operands, to, position),
            Term::Let(var, value, body) => {
                let part_of = self.part_of(value);
                let register = self.operand(value, Position::Kept);
                self.places.insert(*var, Place { register, part_of });
                self.term(body, to, position);
            }
            Term::If(parts) => self.branch(parts, to, position),
            Term::Switch(scrutinee, cases) => self.switch(scrutinee, cases, to, position),
            Term::Local(..) => unreachable!("lifting removes local definitions"),
        });
        self.next_register = first_temporary;
    }

    /// Emits an arm. Where nothing forks, its result need not pass through every enclosing join.
    fn arm(&mut self, body: &Term, to: Reg, position: Position) {
        self.term(body, to, position);
        if position == Position::Returned
            && matches!(body, Term::Constant(_) | Term::Truth(_) | Term::Operate(..))
        {
            self.push(Instruction::Return { value: to });
        }
    }

    fn branch(&mut self, [condition, then, otherwise]: &[Term; 3], to: Reg, position: Position) {
        let condition = self.operand(condition, Position::Inspected);
        let fork = self.allocate();
        let branch = self.reserve();
        self.arm(then, to, position);
        let end_then = self.reserve();
        let second_arm = self.here();
        self.arm(otherwise, to, position);
        self.push(Instruction::EndElse { to, fork });
        let end = self.here();
        self.function.code[branch] = Instruction::Branch {
            condition,
            to,
            fork,
            otherwise: second_arm,
            end,
        };
        self.function.code[end_then] = Instruction::EndThen { to, fork, end };
    }

    fn switch(&mut self, scrutinee: &Term, cases: &[Case], to: Reg, position: Position) {
        let part_of = self.part_of(scrutinee).map(|(param, _)| (param, true));
        let scrutinee = self.operand(scrutinee, Position::Inspected);
        let (node, fork) = (self.allocate(), self.allocate());
        let table = SwitchId(self.function.switches.len() as u32);
        let named = || cases.iter().filter_map(|case| case.constructor);
        let first = named().min().unwrap_or(ConstructorId(0));
        let start = self.here();
        self.function.switches.push(SwitchTable {
            to,
            node,
            fork,
            first,
            arms: Vec::new(),
            default: start,
            end: start,
        });
        self.push(Instruction::Switch { scrutinee, table });
        let mut labels = Vec::new();
        for case in cases {
            labels.push(self.here());
            let first_field = self.next_register;
            for (index, field) in case.fields.iter().enumerate() {
                if self.used.contains(field) {
                    let register = self.allocate();
                    self.push(Instruction::Field {
                        to: register,
                        node,
                        index: index as u16,
                    });
                    self.places.insert(*field, Place { register, part_of });
                }
            }
            self.arm(&case.body, to, position);
            self.push(Instruction::EndCase { table });
            self.next_register = first_field;
        }
        let end = self.here();
        let table = &mut self.function.switches[table.0 as usize];
        table.end = end;
        table.default = labels[labels.len() - 1];
        table.arms =
            vec![table.default; named().max().map_or(0, |last| last.0 - first.0 + 1) as usize];
        for (constructor, label) in named().zip(labels) {
            table.arms[(constructor.0 - first.0) as usize] = label;
        }
    }

    fn operate(&mut self, operation: Operation, operands: &[Term], to: Reg, position: Position) {
        let mut inspected = |index: usize| self.operand(&operands[index], Position::Inspected);
        let instruction = match operation {
            Operation::Equal => Instruction::Equal {
                to,
                left: inspected(0),
                right: inspected(1),
            },
            Operation::Less => Instruction::Less {
                to,
                left: inspected(0),
                right: inspected(1),
            },
            Operation::Not => Instruction::Not {
                to,
                value: inspected(0),
            },
            Operation::FirstCell => Instruction::FirstCell {
                to,
                list: inspected(0),
            },
            Operation::FirstIsPresent => Instruction::FirstIsPresent {
                to,
                list: inspected(0),
            },
            Operation::Arithmetic(operator, site) => {
                let left = inspected(0);
                let negated = small_number(&operands[1]).and_then(i32::checked_neg);
                match (operator, negated) {
                    (Operator::Add, Some(negated)) => Instruction::AddSmall {
                        to,
                        left,
                        right: -negated,
                        site,
                    },
                    (Operator::Subtract, Some(right)) => Instruction::AddSmall {
                        to,
                        left,
                        right,
                        site,
                    },
                    (Operator::Add, None) => Instruction::Add {
                        to,
                        left,
                        right: inspected(1),
                        site,
                    },
                    (Operator::Subtract, None) => Instruction::Subtract {
                        to,
                        left,
                        right: inspected(1),
                        site,
                    },
                    _ => Instruction::Arithmetic {
                        to,
                        operator,
                        left,
                        right: inspected(1),
                        site,
                    },
                }
            }
            Operation::Apply => {
                let closure = self.operand(&operands[0], Position::Kept);
                Instruction::Apply {
                    to,
                    closure,
                    arguments: self.kept(&operands[1..]),
                    may_delay: position == Position::Kept,
                }
            }
            Operation::Construct(constructor) if operands.is_empty() => {
                Instruction::Atom { to, constructor }
            }
            Operation::Construct(constructor) => Instruction::Construct {
                to,
                constructor,
                fields: self.kept(operands),
            },
            Operation::Closure(function) => Instruction::Closure {
                to,
                function,
                captured: self.kept(operands),
            },
            Operation::Demand(function) => Instruction::Demand {
                to,
                function,
                arguments: self.kept(operands),
            },
            Operation::Delay(function) => Instruction::Delay {
                to,
                function,
                arguments: self.kept(operands),
            },
            Operation::Builtin(builtin, site) => Instruction::Builtin {
                to,
                builtin,
                arguments: self.kept(operands),
                site,
            },
            Operation::Call(function) => return self.call(function, operands, to, position),
            Operation::List => return self.list(operands, to),
        };
        self.push(instruction);
    }

    fn call(&mut self, function: FunctionId, operands: &[Term], to: Reg, position: Position) {
        let arguments = self.kept(operands);
        let group = self.definitions[function.0 as usize].group;
        let is_recursive = group.is_some() && group == self.definitions[self.id.0 as usize].group;
        let mut descending = 0;
        if function == self.id {
            for (index, operand) in operands.iter().enumerate().take(16) {
                descending |= u16::from(self.part_of(operand) == Some((index, true))) << index;
            }
            if position == Position::Returned {
                self.push(Instruction::Loop { arguments });
            }
        }
        let mode = CallMode {
            is_recursive,
            may_delay: position == Position::Kept,
            descending,
        };
        self.push(Instruction::Call {
            to,
            function,
            arguments,
            mode,
        });
    }

    /// Builds a list from its end, in two registers however long it is.
    fn list(&mut self, elements: &[Term], to: Reg) {
        self.push(Instruction::Atom {
            to,
            constructor: self.module.nil,
        });
        for element in elements.iter().rev() {
            let first_temporary = self.next_register;
            let head = self.operand(element, Position::Kept);
            let fields = self.args(&[head, to]);
            self.push(Instruction::Construct {
                to,
                constructor: self.module.cons,
                fields,
            });
            self.next_register = first_temporary;
        }
    }
}
