//! Writes the cone's clauses, giving variables only to the literals that need them.
//!
//! A literal that is used once is replaced by its definition. If that is one clause, it widens the
//! clause that uses it; if it is several, each is written after the rest of that clause, its
//! prefix. This is what makes wide AND and OR gates, and `a || (b && c)` two clauses.

use std::mem::take;

use super::clauses::END;
use super::cone::Cone;
use super::{Encoder, Status};
use crate::Lit;

/// Inlining saves a clause and a variable, which is worth this many copied literals.
const MOST_COPIED_LITERALS: usize = 12;
const LONGEST_PREFIX: usize = 8;
/// A literal that call after call has inlined gets a variable, so its cone is not written again.
const MOST_TIMES_INLINED: u8 = 2;
/// Longer clauses are not searched for repeated literals.
const LONGEST_SEARCH: usize = 16;

/// Clauses that are still to be written after the first `prefix` literals of the current clause.
struct Task<'a> {
    origin: Lit,
    clauses: &'a [Lit],
    prefix: usize,
}

struct Writer<'a> {
    cone: &'a Cone,
    /// A literal of the solver that is added to every clause.
    escape: Option<i32>,
    tasks: Vec<Task<'a>>,
    clause: Vec<Lit>,
    unflattened: Vec<Lit>,
    output: Vec<i32>,
    /// Definitions whose variables are in use.
    named: Vec<u32>,
}

impl<'a> Writer<'a> {
    fn new(cone: &'a Cone, escape: Option<i32>) -> Writer<'a> {
        let (tasks, clause, unflattened, output, named) = Default::default();
        Writer {
            cone,
            escape,
            tasks,
            clause,
            unflattened,
            output,
            named,
        }
    }
}

impl Encoder<'_> {
    /// Writes the root clauses, to hold wherever the activation literal does.
    pub(super) fn encode_roots(&mut self, activation: Option<i32>) {
        self.collect_cone();
        let cone = take(&mut self.cnf.cone);
        let mut writer = Writer::new(&cone, activation.map(|activation| -activation));
        let roots = cone.roots.lits.split_inclusive(|&lit| lit == END);
        for (clauses, &origin) in roots.zip(&cone.root_origins) {
            self.write_task(
                Task {
                    origin,
                    clauses,
                    prefix: 0,
                },
                &mut writer,
            );
        }
        self.write_named(&mut writer);
        self.release_cone(cone);
    }

    /// Gives a literal a variable that implies it.
    pub(super) fn encode_named(&mut self, lit: Lit) -> i32 {
        self.cnf.cone.add_root(lit, &[lit]);
        self.collect_cone();
        let cone = take(&mut self.cnf.cone);
        let mut writer = Writer::new(&cone, None);
        let variable = match self.cnf.resolve(lit) {
            Lit::TRUE => self.true_variable(),
            Lit::FALSE => -self.true_variable(),
            lit => self.name(lit, &mut writer.named),
        };
        self.write_named(&mut writer);
        self.release_cone(cone);
        variable
    }

    fn true_variable(&mut self) -> i32 {
        self.cnf.true_variable.unwrap_or_else(|| {
            let variable = self.cnf.fresh_variable();
            self.write(Lit::FALSE, &[variable]);
            *self.cnf.true_variable.insert(variable)
        })
    }

    #[inline]
    fn name(&mut self, lit: Lit, named: &mut Vec<u32>) -> i32 {
        if let Status::Pending(place) = *self.status(lit) {
            *self.status(lit) = Status::Defined;
            named.push(place);
        }
        self.variable(lit)
    }

    fn write_named(&mut self, writer: &mut Writer) {
        while let Some(place) = writer.named.pop() {
            let origin = writer.cone.definitions[place as usize].lit;
            writer.escape = Some(-self.variable(origin));
            self.write_task(
                Task {
                    origin,
                    clauses: writer.cone.clauses_of(place),
                    prefix: 0,
                },
                writer,
            );
        }
    }

    fn write_task<'a>(&mut self, task: Task<'a>, writer: &mut Writer<'a>) {
        writer.tasks.push(task);
        while let Some(task) = writer.tasks.last_mut() {
            let length = task.clauses.iter().position(|&lit| lit == END).unwrap_or(0);
            let (origin, clause) = (task.origin, &task.clauses[..length]);
            writer.clause.truncate(task.prefix);
            task.clauses = &task.clauses[length + 1..];
            if task.clauses.is_empty() {
                writer.tasks.pop();
            }
            if self.should_stop() {
                writer.tasks.clear();
            } else {
                self.write_clause(origin, clause, writer);
            }
        }
    }

    #[inline]
    fn write_clause(&mut self, origin: Lit, clause: &[Lit], writer: &mut Writer) {
        let cone = writer.cone;
        let mut conjunction = None;
        writer.unflattened.clear();
        writer.unflattened.extend(clause.iter().rev());
        while let Some(mut lit) = writer.unflattened.pop() {
            if let Some(place) = self.inlinable(lit, cone) {
                if cone.definitions[place as usize].clause_count == 1 {
                    writer
                        .unflattened
                        .extend(cone.clauses_of(place).iter().rev().skip(1));
                    continue;
                }
                let Some(earlier) = conjunction.replace(place) else {
                    continue;
                };
                lit = cone.definitions[earlier as usize].lit;
            }
            match writer
                .clause
                .iter()
                .take(LONGEST_SEARCH)
                .find(|other| other.index() == lit.index())
            {
                Some(&other) if other == lit => {}
                Some(_) => return,
                None => writer.clause.push(lit),
            }
        }
        if let Some(place) = conjunction {
            let definition = &cone.definitions[place as usize];
            let prefix = writer.clause.len();
            let copied_length = prefix + usize::from(writer.escape.is_some());
            let copies = (definition.clause_count as usize - 1) * copied_length.saturating_sub(1);
            if copied_length <= LONGEST_PREFIX && copies <= MOST_COPIED_LITERALS {
                writer.tasks.push(Task {
                    origin: definition.lit,
                    clauses: cone.clauses_of(place),
                    prefix,
                });
                return;
            }
            writer.clause.push(definition.lit);
        }
        writer.output.clear();
        writer.output.extend(writer.escape);
        for &lit in &writer.clause {
            writer.output.push(self.name(lit, &mut writer.named));
        }
        self.write(origin, &writer.output);
    }

    #[inline]
    fn inlinable(&mut self, lit: Lit, cone: &Cone) -> Option<u32> {
        let Status::Pending(place) = *self.status(lit) else {
            return None;
        };
        let definition = &cone.definitions[place as usize];
        (definition.uses == 1 && definition.times_inlined < MOST_TIMES_INLINED).then_some(place)
    }
}
