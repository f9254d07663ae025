//! Core definitions in a notation close to Haskell's, for `check --dump core`.
//!
//! Type arguments follow `@`. A variable that the user did not write is `_1`, `_2` and so on.

use super::TypePrinter;
use crate::check::Checker;
use crate::core::*;
use crate::limits::with_stack;
use crate::syntax::Name;
use rustc_hash::FxHashMap;

/// Deeper code is not indented further, which keeps the text linear in size.
const DEEPEST_INDENT: usize = 40;

struct Printer<'a> {
    program: &'a Program,
    types: TypePrinter<'a>,
    temporaries: FxHashMap<LocalId, usize>,
    text: String,
    indent: usize,
}

/// A global's signature and body, with a final newline.
pub fn definition(checker: &Checker, global: GlobalId, body: &Expr) -> String {
    let Global { name, scheme, .. } = &checker.program.globals[global];
    let mut printer = Printer {
        program: &checker.program,
        types: TypePrinter::plain(checker, &[scheme.ty]),
        temporaries: FxHashMap::default(),
        text: String::new(),
        indent: 0,
    };
    printer.binding(&prefix_name(name), scheme, body);
    printer.text + "\n"
}

fn prefix_name(name: &str) -> String {
    match Name::new(name).is_operator() {
        true => format!("({name})"),
        false => name.to_owned(),
    }
}

impl Printer<'_> {
    fn write(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.text
            .push_str(&"  ".repeat(self.indent.min(DEEPEST_INDENT)));
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.indent += 1;
        print(self);
        self.indent -= 1;
    }

    fn separated<T>(&mut self, items: &[T], separator: &str, print: impl Fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            self.write(if index == 0 { "" } else { separator });
            print(self, item);
        }
    }

    fn bracketed(&mut self, is_needed: bool, print: impl FnOnce(&mut Self)) {
        self.write(if is_needed { "(" } else { "" });
        with_stack(|| print(self));
        self.write(if is_needed { ")" } else { "" });
    }

    fn local(&mut self, local: LocalId) -> String {
        let next = self.temporaries.len() + 1;
        match &self.program.locals[local].name {
            Some(name) => prefix_name(name),
            None => format!("_{}", self.temporaries.entry(local).or_insert(next)),
        }
    }

    fn instance(&mut self, name: String, arguments: &[Type]) {
        self.write(&name);
        for &argument in arguments {
            let argument = self.types.show_argument(argument);
            self.write(&format!(" @{argument}"));
        }
    }

    fn binding(&mut self, name: &str, scheme: &Scheme, value: &Expr) {
        let scheme = self.types.show_scheme(scheme);
        self.write(&format!("{name} :: {scheme}"));
        self.new_line();
        self.write(&format!("{name} = "));
        self.indented(|this| this.expression(value, false));
    }

    fn groups(&mut self, groups: &[BindingGroup]) {
        for group in groups {
            self.new_line();
            self.write(if group.is_recursive { "let rec" } else { "let" });
            self.indented(|this| {
                for binding in &group.bindings {
                    this.new_line();
                    let name = this.local(binding.local);
                    this.binding(&name, &binding.scheme, &binding.value);
                }
            });
        }
    }

    fn expression(&mut self, expression: &Expr, is_argument: bool) {
        let is_atom = match &expression.kind {
            ExprKind::Local(_, types)
            | ExprKind::Global(_, types)
            | ExprKind::Constructor(_, types) => types.is_empty(),
            other => matches!(
                other,
                ExprKind::Char(_) | ExprKind::String(_) | ExprKind::List(..)
            ),
        };
        self.bracketed(is_argument && !is_atom, |this| this.form(&expression.kind));
    }

    fn form(&mut self, kind: &ExprKind) {
        match kind {
            ExprKind::Local(local, types) => {
                let name = self.local(*local);
                self.instance(name, types);
            }
            ExprKind::Global(global, types) => {
                self.instance(prefix_name(&self.program.globals[*global].name), types)
            }
            ExprKind::Constructor(id, types) => {
                self.instance(prefix_name(&self.program.constructors[*id].name), types)
            }
            ExprKind::Number(number, ty) => self.instance(number.to_string(), &[*ty]),
            ExprKind::Char(character) => self.write(&format!("{character:?}")),
            ExprKind::String(text) => self.write(&format!("{text:?}")),
            ExprKind::Fail(reason, _) => self.write(&format!("fail {reason:?}")),
            ExprKind::List(elements, _) => {
                self.write("[");
                self.separated(elements, ", ", |this, element| {
                    this.expression(element, false)
                });
                self.write("]");
            }
            ExprKind::Apply(function, arguments) => {
                let is_name = matches!(
                    function.kind,
                    ExprKind::Local(..) | ExprKind::Global(..) | ExprKind::Constructor(..)
                );
                self.expression(function, !is_name);
                self.write(" ");
                self.separated(arguments, " ", |this, argument| {
                    this.expression(argument, true)
                });
            }
            ExprKind::Lambda(params, body) => {
                let names: Vec<String> = params.iter().map(|&param| self.local(param)).collect();
                self.write(&format!("\\{} -> ", names.join(" ")));
                self.expression(body, false);
            }
            ExprKind::Let(groups, body) => {
                self.groups(groups);
                self.new_line();
                self.write("in ");
                self.expression(body, false);
            }
            ExprKind::If(parts) => {
                for (keyword, part) in ["if ", "then ", "else "].into_iter().zip(&**parts) {
                    self.new_line();
                    self.write(keyword);
                    self.indented(|this| this.expression(part, false));
                }
            }
            ExprKind::Match(matching) => {
                self.write("match ");
                self.separated(&matching.scrutinees, ", ", |this, scrutinee| {
                    this.expression(scrutinee, false)
                });
                matching.arms.iter().for_each(|arm| self.arm(arm));
            }
        }
    }

    fn arm(&mut self, arm: &Arm) {
        self.new_line();
        self.write("case ");
        self.separated(&arm.patterns, ", ", |this, pattern| {
            this.pattern(pattern, false)
        });
        self.indented(|this| {
            this.groups(&arm.bindings);
            for alternative in &arm.alternatives {
                if !arm.bindings.is_empty() || !arm.alternatives[0].guards.is_empty() {
                    this.new_line();
                    this.write(if alternative.guards.is_empty() {
                        "| otherwise"
                    } else {
                        "| "
                    });
                }
                this.separated(&alternative.guards, ", ", Self::guard);
                this.write(" -> ");
                this.indented(|this| this.expression(&alternative.value, false));
            }
        });
    }

    fn guard(&mut self, guard: &Guard) {
        match guard {
            Guard::Test(test) => self.expression(test, false),
            Guard::Bind(pattern, value) => {
                self.pattern(pattern, false);
                self.write(" <- ");
                self.expression(value, false);
            }
            Guard::Let(groups) => self.indented(|this| this.groups(groups)),
        }
    }

    fn pattern(&mut self, pattern: &Pattern, is_argument: bool) {
        match pattern {
            Pattern::Wildcard => self.write("_"),
            Pattern::Bind(local, inner) => {
                let name = self.local(*local);
                self.write(&name);
                if !matches!(**inner, Pattern::Wildcard) {
                    self.write("@");
                    with_stack(|| self.pattern(inner, true));
                }
            }
            Pattern::Constructor(constructor, parts) => {
                self.bracketed(is_argument && !parts.is_empty(), |this| {
                    this.write(&prefix_name(&this.program.constructors[*constructor].name));
                    for part in parts {
                        this.write(" ");
                        this.pattern(part, true);
                    }
                })
            }
            Pattern::Number(number, _) => self.write(&number.to_string()),
            Pattern::Char(character) => self.write(&format!("{character:?}")),
            Pattern::Bang(inner) => {
                self.write("!");
                with_stack(|| self.pattern(inner, true));
            }
        }
    }
}
