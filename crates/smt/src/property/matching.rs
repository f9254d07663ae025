//! Turns a match into a chain of conditionals.
//!
//! Patterns and guards are tried in Haskell's order, and only what is tried must be defined.

use super::evaluate::Translator;
use super::value::{Code, Frame, Value};
use crate::logic::{Head, Sort, Substitution, Term};
use pleach_front::core::{ConstructorId, Guard, Match, Pattern};
use pleach_front::limits::with_stack;

/// Tests made one after another: whether all pass, and whether those that are reached are defined.
#[derive(Clone)]
struct Tests {
    pass: Term,
    are_defined: Term,
    /// Each value that was taken apart, by the term that would put it together again.
    rebuilt: Substitution,
}

impl<'a> Translator<'a> {
    pub fn matching(&mut self, matching: &'a Match, frame: &mut Frame<'a>) -> Value<'a> {
        let subjects = self.evaluate_all(&matching.scrutinees, frame);
        let mut cases = Vec::new();
        'arms: for arm in &matching.arms {
            let mut fits = Tests {
                pass: Term::TRUE,
                are_defined: Term::TRUE,
                rebuilt: Substitution::default(),
            };
            for (pattern, subject) in arm.patterns.iter().zip(&subjects) {
                self.pattern(pattern, subject.clone(), &mut fits, frame);
            }
            if fits.pass != Term::FALSE {
                self.bind_groups(&arm.bindings, frame);
            }
            for alternative in &arm.alternatives {
                let mut tests = fits.clone();
                for guard in &alternative.guards {
                    self.guard(guard, &mut tests, frame);
                }
                let result = if tests.pass == Term::FALSE {
                    Value::Crash
                } else {
                    self.evaluate(&alternative.value, frame)
                };
                cases.push((
                    tests.pass,
                    tests.are_defined,
                    self.without_rebuilding(result, tests.rebuilt),
                ));
                if tests.pass == Term::TRUE {
                    break 'arms;
                }
            }
        }
        cases
            .into_iter()
            .rfold(Value::Crash, |rest, (passes, is_defined, result)| {
                self.merge(passes, result, rest)
                    .provided(&mut self.theory, is_defined)
            })
    }

    /// In `sorted (x : y : ys) = … sorted (y : ys)` the argument is a part of the list, and should look it.
    fn without_rebuilding(&mut self, result: Value<'a>, mut rebuilt: Substitution) -> Value<'a> {
        match result {
            Value::Data { term, is_defined } if !rebuilt.is_empty() => Value::Data {
                term: self.theory.replace(term, &mut rebuilt),
                is_defined: self.theory.replace(is_defined, &mut rebuilt),
            },
            _ => result,
        }
    }

    fn add_test(&mut self, tests: &mut Tests, test: Value) {
        let (passes, is_defined) = self.as_data(&test, Sort::BOOL);
        let if_reached = self.theory.implies(tests.pass, is_defined);
        tests.are_defined = self.theory.and(&[tests.are_defined, if_reached]);
        tests.pass = self.theory.and(&[tests.pass, passes]);
    }

    fn guard(&mut self, guard: &'a Guard, tests: &mut Tests, frame: &mut Frame<'a>) {
        match guard {
            _ if tests.pass == Term::FALSE => {}
            Guard::Test(test) => {
                let test = self.evaluate(test, frame);
                self.add_test(tests, test);
            }
            Guard::Bind(pattern, value) => {
                let value = self.evaluate(value, frame);
                self.pattern(pattern, value, tests, frame);
            }
            Guard::Let(groups) => self.bind_groups(groups, frame),
        }
    }

    fn pattern(
        &mut self,
        pattern: &Pattern,
        subject: Value<'a>,
        tests: &mut Tests,
        frame: &mut Frame<'a>,
    ) {
        with_stack(|| match pattern {
            Pattern::Wildcard => {}
            Pattern::Bind(local, inner) => {
                frame.values.insert(*local, subject.clone());
                self.pattern(inner, subject, tests, frame);
            }
            Pattern::Bang(inner) => {
                let is_defined = self.is_evaluated(&subject);
                self.add_test(
                    tests,
                    Value::Data {
                        term: Term::TRUE,
                        is_defined,
                    },
                );
                self.pattern(inner, subject, tests, frame);
            }
            Pattern::Number(number, ty) => {
                let (literal, ty) = (
                    self.number(number, *ty, frame),
                    self.substitute(*ty, &frame.types),
                );
                let test = self.method("==", ty, vec![subject, literal]);
                self.add_test(tests, test);
            }
            Pattern::Char(character) => {
                let literal = self.character(*character);
                let test = self.equal(&[subject, literal]);
                self.add_test(tests, test);
            }
            Pattern::Constructor(constructor, patterns) => {
                let (test, fields) = self.take_apart(*constructor, &subject, &mut tests.rebuilt);
                // A newtype's constructor inspects nothing, so its field inherits the doubt.
                let inherited = if self.is_newtype(*constructor) {
                    self.as_data(&test, Sort::BOOL).1
                } else {
                    self.add_test(tests, test);
                    Term::TRUE
                };
                for (position, pattern) in patterns.iter().enumerate() {
                    let field = fields
                        .get(position)
                        .cloned()
                        .unwrap_or(Value::Crash)
                        .provided(&mut self.theory, inherited);
                    self.pattern(pattern, field, tests, frame);
                }
            }
        });
    }

    /// Whether the subject has this constructor, and its fields if it may have.
    fn take_apart(
        &mut self,
        constructor: ConstructorId,
        subject: &Value<'a>,
        rebuilt: &mut Substitution,
    ) -> (Value<'a>, Vec<Value<'a>>) {
        let tag = self.frontend.program().constructors[constructor].tag;
        match subject {
            &Value::Data { term, is_defined } if self.theory.sort_of(term) == Sort::BOOL => (
                Value::Data {
                    term: self.theory.equal(term, Term::from(tag == 1)),
                    is_defined,
                },
                Vec::new(),
            ),
            &Value::Data { term, is_defined } => {
                let id = self.theory.constructors(self.theory.sort_of(term))[tag as usize];
                let fields: Vec<Term> = (0..self.theory.constructor(id).fields.len())
                    .map(|index| self.theory.field(id, index, term))
                    .collect();
                if !fields.is_empty() && !matches!(self.theory.head(term), Head::Construct(_)) {
                    rebuilt.insert(self.theory.construct(id, &fields), term);
                }
                (
                    Value::Data {
                        term: self.theory.test(id, term),
                        is_defined,
                    },
                    fields.into_iter().map(Value::total).collect(),
                )
            }
            Value::Closure(closure) => match (&closure.code, &closure.captured[..]) {
                (Code::Constructor(actual, _), _) if *actual == constructor => {
                    (Value::total(Term::TRUE), closure.arguments.clone())
                }
                (Code::Constructor(..), _) => (Value::total(Term::FALSE), Vec::new()),
                (Code::Choice, [Value::Data { term, .. }, then, otherwise]) if self.take_step() => {
                    let [then, otherwise] = [then, otherwise].map(|side| {
                        with_stack(|| {
                            self.take_apart(constructor, side, &mut Substitution::default())
                        })
                    });
                    let field = |fields: &[Value<'a>], position: usize| {
                        fields.get(position).cloned().unwrap_or(Value::Crash)
                    };
                    let positions = 0..then.1.len().max(otherwise.1.len());
                    let fields = positions
                        .map(|position| {
                            self.merge(
                                *term,
                                field(&then.1, position),
                                field(&otherwise.1, position),
                            )
                        })
                        .collect();
                    (self.merge(*term, then.0, otherwise.0), fields)
                }
                _ => (self.give_up("a program this large"), Vec::new()),
            },
            Value::Crash => (Value::Crash, Vec::new()),
        }
    }
}
