//! The operators of SMT-LIB's core, integer, real and array theories.
//!
//! Chains such as `(< a b c)`, and the operators that others can express, are written out.

use super::application::Use;
use super::scope::{Checked, counted};
use super::terms::TermReader;
use crate::logic::{Head, Operator, Sort, SortKind, Term};
use crate::sexp::Sexp;
use pleach_front::diagnostic::Diagnostic;
use pleach_front::source::Span;

impl TermReader<'_> {
    /// `None` if the name is not built in.
    pub fn builtin(&mut self, call: &Use) -> Checked<Option<Term>> {
        let arity = match call.name {
            "true" | "false" => 0..=0,
            "not" | "abs" | "to_real" | "to_int" | "is_int" | "divisible" => 1..=1,
            "mod" | "select" => 2..=2,
            "ite" | "store" => 3..=3,
            "and" | "or" => 0..=usize::MAX,
            "+" | "-" | "*" | "distinct" => 1..=usize::MAX,
            "=>" | "implies" | "xor" | "=" | "iff" | "<" | "<=" | ">" | ">=" | "/" | "div" => {
                2..=usize::MAX
            }
            _ => return self.theory_operation(call),
        };
        if !arity.contains(&call.arguments.len()) {
            let at_least = if arity.start() == arity.end() {
                ""
            } else {
                "at least "
            };
            return Err(call.wrong_count(&format!(
                "{at_least}{}",
                counted(*arity.start(), "argument")
            )));
        }
        let term = match call.name {
            "true" | "false" => Term::from(call.name == "true"),
            "not" | "and" | "or" | "=>" | "implies" | "xor" => self.connective(call)?,
            "=" | "iff" | "distinct" => self.equality(call)?,
            "<" | "<=" | ">" | ">=" => self.comparison(call)?,
            "+" | "-" | "*" | "/" | "div" | "mod" => self.arithmetic(call)?,
            "select" | "store" => self.array_access(call)?,
            "ite" => {
                let condition = self.term_of(&call.arguments[0], Sort::BOOL)?;
                let branches = self.of_one_sort(&call.arguments[1..], call.hint)?;
                let theory = &mut self.scope.theory;
                theory.operator(
                    Operator::Ite,
                    &[condition, branches[0], branches[1]],
                    theory.sort_of(branches[0]),
                )
            }
            _ => self.conversion(call)?,
        };
        Ok(Some(term))
    }

    pub fn all_of(&mut self, arguments: &[Sexp], sort: Sort) -> Checked<Vec<Term>> {
        arguments
            .iter()
            .map(|argument| self.term_of(argument, sort))
            .collect()
    }

    pub fn of_one_sort(
        &mut self,
        arguments: &[Sexp],
        mut hint: Option<Sort>,
    ) -> Checked<Vec<Term>> {
        let mut terms: Vec<_> = arguments
            .iter()
            .map(|argument| (Term::TRUE, argument.span))
            .collect();
        for position in self.reading_order(arguments) {
            terms[position].0 = self.term(&arguments[position], hint)?;
            hint = hint.or(Some(self.scope.theory.sort_of(terms[position].0)));
        }
        self.agree(&terms)
    }

    fn numbers(&mut self, arguments: &[Sexp]) -> Checked<Vec<Term>> {
        let mut terms = Vec::new();
        for argument in arguments {
            let term = self.term(argument, None)?;
            if !self.scope.theory.sort_of(term).is_numeric() {
                return Err(self.mismatch("`Int` or `Real`", term, argument.span));
            }
            terms.push((term, argument.span));
        }
        self.agree(&terms)
    }

    fn junction(&mut self, operator: Operator, parts: &[Term]) -> Term {
        match parts {
            [] => Term::from(operator == Operator::And),
            [only] => *only,
            _ => self.scope.theory.operator(operator, parts, Sort::BOOL),
        }
    }

    fn differ(&mut self, left: Term, right: Term) -> Term {
        let equal = self
            .scope
            .theory
            .operator(Operator::Equal, &[left, right], Sort::BOOL);
        self.scope.theory.not(equal)
    }

    fn connective(&mut self, call: &Use) -> Checked<Term> {
        let mut parts = self.all_of(call.arguments, Sort::BOOL)?;
        Ok(match call.name {
            "not" => self.scope.theory.not(parts[0]),
            "and" => self.junction(Operator::And, &parts),
            "or" => self.junction(Operator::Or, &parts),
            "xor" => parts[1..]
                .iter()
                .fold(parts[0], |left, &right| self.differ(left, right)),
            _ => {
                for premise in parts.iter_mut().rev().skip(1) {
                    *premise = self.scope.theory.not(*premise);
                }
                self.junction(Operator::Or, &parts)
            }
        })
    }

    fn equality(&mut self, call: &Use) -> Checked<Term> {
        let terms = self.of_one_sort(call.arguments, None)?;
        let mut parts = Vec::new();
        for (position, &right) in terms.iter().enumerate().skip(1) {
            if call.name == "distinct" {
                self.check_stop(call.span)?;
                parts.extend(
                    terms[..position]
                        .iter()
                        .map(|&left| self.differ(left, right)),
                );
            } else {
                parts.push(self.scope.theory.operator(
                    Operator::Equal,
                    &[terms[position - 1], right],
                    Sort::BOOL,
                ));
            }
        }
        Ok(self.junction(Operator::And, &parts))
    }

    fn check_stop(&self, span: Span) -> Checked<()> {
        if (self.scope.limits.should_stop)() {
            return Err(Diagnostic::limit("stopped while reading this term").at(span, ""));
        }
        Ok(())
    }

    fn comparison(&mut self, call: &Use) -> Checked<Term> {
        let operator = if call.name.ends_with('=') {
            Operator::AtMost
        } else {
            Operator::Less
        };
        let terms = self.numbers(call.arguments)?;
        let compare = |pair: &[Term]| {
            let ordered = if call.name.starts_with('<') {
                [pair[0], pair[1]]
            } else {
                [pair[1], pair[0]]
            };
            self.scope.theory.operator(operator, &ordered, Sort::BOOL)
        };
        let parts: Vec<Term> = terms.windows(2).map(compare).collect();
        Ok(self.junction(Operator::And, &parts))
    }

    fn arithmetic(&mut self, call: &Use) -> Checked<Term> {
        let (operator, mut terms) = match call.name {
            "+" => (Operator::Add, self.numbers(call.arguments)?),
            "-" => (Operator::Subtract, self.numbers(call.arguments)?),
            "*" => (Operator::Multiply, self.numbers(call.arguments)?),
            "/" => (Operator::Divide, self.all_of(call.arguments, Sort::REAL)?),
            "div" => (Operator::Div, self.all_of(call.arguments, Sort::INT)?),
            _ => (Operator::Mod, self.all_of(call.arguments, Sort::INT)?),
        };
        let theory = &mut self.scope.theory;
        let sort = theory.sort_of(terms[0]);
        if operator == Operator::Subtract && terms.len() == 1 {
            terms.insert(0, theory.number(0, sort));
        }
        // Constants are folded, because that is how negative numbers and fractions are written.
        Ok(terms[1..].iter().fold(terms[0], |left, &right| {
            theory.arithmetic(operator, left, right)
        }))
    }

    fn conversion(&mut self, call: &Use) -> Checked<Term> {
        let number = self.numbers(call.arguments)?[0];
        let (sort, span) = (self.scope.theory.sort_of(number), call.arguments[0].span);
        let zero = self.scope.theory.number(0, sort);
        if call.name == "abs" {
            let theory = &mut self.scope.theory;
            let is_negative = theory.arithmetic(Operator::Less, number, zero);
            let negated = theory.arithmetic(Operator::Subtract, zero, number);
            return Ok(theory.ite(is_negative, negated, number));
        }
        if call.name == "divisible" {
            let number = self.coerce(number, Sort::INT, span)?;
            let [divisor] = call.indices else {
                return Err(call.arguments[0].expected("`(_ divisible N)` before this term"));
            };
            let divisor = Some(divisor.expect_count()?)
                .filter(|&count| count > 0)
                .ok_or_else(|| divisor.expected("a positive number"))?;
            let theory = &mut self.scope.theory;
            let divisor = theory.number(divisor, Sort::INT);
            let remainder = theory.arithmetic(Operator::Mod, number, divisor);
            return Ok(theory.equal(remainder, zero));
        }
        let real = self.coerce(number, Sort::REAL, span)?;
        let floor = self
            .scope
            .theory
            .fold(&Head::Operator(Operator::ToInt), &[real], Sort::INT);
        Ok(match call.name {
            "to_real" => real,
            "to_int" => floor,
            _ => {
                let rounded = self.coerce(floor, Sort::REAL, span)?;
                self.scope.theory.equal(real, rounded)
            }
        })
    }

    fn array_access(&mut self, call: &Use) -> Checked<Term> {
        let array = self.term(&call.arguments[0], None)?;
        let sort = self.scope.theory.sort_of(array);
        if self.scope.theory.kind(sort) != SortKind::Array {
            return Err(self.mismatch("an array", array, call.arguments[0].span));
        }
        let part_sorts = self.scope.theory.sort_arguments(sort);
        let mut parts = vec![array];
        for (argument, &sort) in call.arguments[1..].iter().zip(&*part_sorts) {
            parts.push(self.term_of(argument, sort)?);
        }
        let (operator, result) = if call.name == "select" {
            (Operator::Select, part_sorts[1])
        } else {
            (Operator::Store, sort)
        };
        Ok(self.scope.theory.operator(operator, &parts, result))
    }
}
