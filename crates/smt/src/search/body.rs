//! Writes one term as a Haskell expression.
//!
//! A conditional on a constructor becomes a `case`, and the selectors below it become that pattern's
//! variables, so the engine sees that the recursion is structural.

use super::module::{Module, Needs, spaced, variable_name};
use super::open::Open;
use super::sharing::{Branch, Sharing};
use crate::logic::{ConstructorId, Head, Operator, Term, Theory};
use num_traits::{Signed, Zero};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashSet;

pub struct BodyWriter<'a> {
    theory: &'a Theory,
    module: &'a Module,
    needs: &'a mut Needs,
    text: &'a mut String,
    sharing: Sharing,
    bound: FxHashSet<Term>,
    /// The terms that the enclosing `case`s have matched, each with its constructor.
    matched: Vec<(Term, ConstructorId)>,
}

impl<'a> BodyWriter<'a> {
    /// Appends the term and a newline.
    pub fn write_body(
        theory: &'a Theory,
        module: &'a Module,
        body: Term,
        needs: &'a mut Needs,
        text: &'a mut String,
    ) {
        let sharing = Sharing::new(theory, body);
        let mut writer = BodyWriter {
            theory,
            module,
            needs,
            text,
            sharing,
            bound: FxHashSet::default(),
            matched: Vec::new(),
        };
        writer.branch(None, body);
        writer.push("\n");
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn branch(&mut self, branch: Branch, term: Term) {
        let Some(shared) = self.sharing.lets.remove(&branch) else {
            return self.term(term);
        };
        self.push("(let { ");
        for (position, &part) in shared.iter().enumerate() {
            self.push(&format!(
                "{}t{} = ",
                if position == 0 { "" } else { "; " },
                part.0
            ));
            self.term(part);
            self.bound.insert(part);
        }
        self.push(" } in ");
        self.term(term);
        self.push(")");
    }

    fn separated(&mut self, start: &str, terms: &[Term], separator: &str, end: &str) {
        self.push(start);
        for (position, &term) in terms.iter().enumerate() {
            self.push(if position == 0 { "" } else { separator });
            self.term(term);
        }
        self.push(end);
    }

    fn apply(&mut self, function: &str, arguments: &[Term]) {
        let module = self.module;
        let is_forced = |argument: &Term| module.may_not_end.contains(argument);
        let forced = arguments.iter().filter(|argument| is_forced(argument));
        self.push(&format!("({}{function}", "(".repeat(forced.count())));
        for argument in arguments {
            self.push(if is_forced(argument) { " $! " } else { " " });
            self.term(*argument);
            self.push(if is_forced(argument) { ")" } else { "" });
        }
        self.push(")");
    }

    fn open(&mut self, function: Open) -> String {
        self.needs.open.insert(function);
        format!("{} o", function.name())
    }

    /// What it writes can stand as an argument.
    fn term(&mut self, term: Term) {
        if self.bound.contains(&term) {
            return self.push(&format!("t{}", term.0));
        }
        let theory = self.theory;
        let arguments = theory.arguments(term);
        with_stack(|| match *theory.head(term) {
            Head::Bool(truth) => self.push(if truth { "True" } else { "False" }),
            Head::Number(ref number) => self.push(&format!("({number} :: Integer)")),
            Head::Element(number) => self.push(&format!("({number} :: Integer)")),
            Head::Construct(id) => self.apply(&format!("C{}", id.0), arguments),
            Head::Call(function) if theory.function(function).body.is_some() => {
                let constants = self.module.constants_of[&function]
                    .iter()
                    .map(|constant| format!("k{}", constant.0));
                self.apply(
                    &format!("f{} o{}", function.0, spaced(constants)),
                    arguments,
                );
            }
            Head::Call(function) if !arguments.is_empty() => {
                let open = self.open(Open::Uninterpreted(function));
                self.apply(&open, arguments);
            }
            Head::Field(id, index) if self.matched.contains(&(arguments[0], id)) => {
                self.push(&format!("x{}_{}_{index}", arguments[0].0, id.0))
            }
            Head::Field(id, index) => {
                self.needs.selectors.insert((id, index));
                self.apply(&format!("s{}_{index} o", id.0), arguments);
            }
            Head::Test(id) => {
                let wildcards = " _".repeat(theory.constructor(id).fields.len());
                self.separated(
                    "(case ",
                    arguments,
                    "",
                    &format!(" of {{ C{}{wildcards} -> True; _ -> False }})", id.0),
                );
            }
            Head::Operator(operator) => self.operator(term, operator, arguments),
            _ => self.push(&variable_name(theory, term)),
        });
    }

    fn operator(&mut self, term: Term, operator: Operator, arguments: &[Term]) {
        let symbol = match operator {
            Operator::Not => return self.apply("not", arguments),
            Operator::Ite => return self.conditional(term),
            Operator::Div | Operator::Mod => return self.division(operator, arguments),
            Operator::And => "&&",
            Operator::Or => "||",
            Operator::Equal => "==",
            _ => operator.name(),
        };
        self.separated("(", arguments, &format!(" {symbol} "), ")");
    }

    /// Haskell's `div` and `mod` are Euclidean for a positive divisor.
    fn division(&mut self, operator: Operator, arguments: &[Term]) {
        let divisor = self.theory.as_number(arguments[1]);
        if divisor.is_some_and(Signed::is_positive) {
            return self.apply(operator.name(), arguments);
        }
        let (at_zero, negative) = match operator {
            Operator::Div => (Open::DivByZero, "negate (div a (negate b))"),
            _ => (Open::ModByZero, "mod a (negate b)"),
        };
        let at_zero = if divisor.is_none_or(Zero::is_zero) {
            self.open(at_zero) + " a"
        } else {
            "0".into()
        };
        let function = format!(
            "(\\a b -> if b > 0 then {} a b else if b < 0 then {negative} else {at_zero})",
            operator.name()
        );
        self.apply(&function, arguments);
    }

    /// The constructor that a conditional tests for, and on what.
    fn tested(&self, term: Term) -> Option<(ConstructorId, Term)> {
        let condition = self.theory.operands(term, Operator::Ite)?[0];
        match *self.theory.head(condition) {
            Head::Test(id) => Some((id, self.theory.arguments(condition)[0])),
            _ => None,
        }
    }

    fn conditional(&mut self, mut term: Term) {
        let theory = self.theory;
        let Some((mut constructor, subject)) = self.tested(term) else {
            let parts = theory.arguments(term);
            self.separated("(if ", &parts[..1], "", " then ");
            self.branch(Some((term, 1)), parts[1]);
            self.push(" else ");
            self.branch(Some((term, 2)), parts[2]);
            return self.push(")");
        };
        self.separated("(case ", &[subject], "", " of { ");
        let mut open = theory.constructors(theory.sort_of(subject)).to_vec();
        loop {
            let parts = theory.arguments(term);
            self.alternative(subject, constructor, Some((term, 1)), parts[1]);
            self.push("; ");
            open.retain(|&other| other != constructor);
            let rest = Some((term, 2));
            let continues =
                !self.sharing.is_shared(parts[2]) && !self.sharing.lets.contains_key(&rest);
            match (self.tested(parts[2]), &open[..]) {
                (Some((next, same)), _) if same == subject && continues => {
                    (constructor, term) = (next, parts[2])
                }
                (_, &[last]) => break self.alternative(subject, last, rest, parts[2]),
                _ => {
                    self.push("_ -> ");
                    break self.branch(rest, parts[2]);
                }
            }
        }
        self.push(" })");
    }

    fn alternative(&mut self, subject: Term, id: ConstructorId, branch: Branch, result: Term) {
        let fields = (0..self.theory.constructor(id).fields.len())
            .map(|index| format!("x{}_{}_{index}", subject.0, id.0));
        self.push(&format!("C{}{} -> ", id.0, spaced(fields)));
        self.matched.push((subject, id));
        self.branch(branch, result);
        self.matched.pop();
    }
}
