//! Writes terms for the solver, declaring each sort and symbol when it is first needed.
//!
//! Every name is a letter and a number, so no name of the user's reaches the solver. Functions with
//! bodies are declared like any other: the solver knows only the equations that it is sent.

use crate::logic::{FunctionId, Head, Operator, Sort, SortKind, Term, Theory, components};
use pleach_front::limits::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Default)]
pub struct Encoder {
    sorts: FxHashSet<Sort>,
    functions: FxHashSet<FunctionId>,
    variables: FxHashSet<Term>,
}

pub fn sort_name(theory: &Theory, sort: Sort) -> String {
    match theory.kind(sort) {
        SortKind::Data(_) | SortKind::Uninterpreted(_) => format!("S{}", sort.0),
        SortKind::Array => {
            let parts = theory.sort_arguments(sort);
            with_stack(|| {
                format!(
                    "(Array {} {})",
                    sort_name(theory, parts[0]),
                    sort_name(theory, parts[1])
                )
            })
        }
        _ => theory.show_sort(sort),
    }
}

/// The number in a name that this module made with that letter.
pub fn numbered(name: &str, letter: char) -> Option<u32> {
    name.strip_prefix(letter)?.parse().ok()
}

fn head_name(theory: &Theory, term: Term) -> String {
    match theory.head(term) {
        Head::Variable(..) | Head::Bound(..) => format!("v{}", term.0),
        Head::Call(function) => format!("f{}", function.0),
        Head::Construct(constructor) => format!("c{}", constructor.0),
        Head::Field(constructor, index) => format!("s{}_{index}", constructor.0),
        Head::Test(constructor) => format!("(_ is c{})", constructor.0),
        Head::Operator(Operator::ConstantArray) => {
            format!("(as const {})", sort_name(theory, theory.sort_of(term)))
        }
        _ => theory.show_head(term),
    }
}

impl Encoder {
    /// Whether the term can be written without a new declaration.
    pub fn knows(&self, theory: &Theory, term: Term) -> bool {
        theory.subterms(&[term]).into_iter().all(|part| {
            let sort = theory.sort_of(part);
            let is_declared = match theory.head(part) {
                Head::Call(function) => self.functions.contains(function),
                Head::Variable(..) => self.variables.contains(&part),
                Head::Element(_) | Head::Foreign(_) => false,
                _ => true,
            };
            is_declared && (self.sorts.contains(&sort) || !theory.is_data(sort))
        })
    }

    /// Appends the declarations that the term needs.
    pub fn declare(&mut self, theory: &Theory, term: Term, text: &mut String) {
        for part in theory.subterms(&[term]) {
            let sort = theory.sort_of(part);
            self.declare_sort(theory, sort, text);
            let is_new = match theory.head(part) {
                Head::Call(function) => self.functions.insert(*function),
                Head::Variable(..) => self.variables.insert(part),
                _ => false,
            };
            if is_new {
                let arguments: Vec<String> = theory
                    .arguments(part)
                    .iter()
                    .map(|&argument| sort_name(theory, theory.sort_of(argument)))
                    .collect();
                *text += &format!(
                    "(declare-fun {} ({}) {})\n",
                    head_name(theory, part),
                    arguments.join(" "),
                    sort_name(theory, sort)
                );
            }
        }
    }

    fn declare_sort(&mut self, theory: &Theory, root: Sort, text: &mut String) {
        if self.sorts.contains(&root) {
            return;
        }
        let new_parts = |sort| {
            theory
                .parts(sort)
                .into_iter()
                .filter(|part| !self.sorts.contains(part))
                .collect()
        };
        for mut group in components(vec![root], new_parts) {
            self.sorts.extend(&group);
            if let SortKind::Uninterpreted(_) = theory.kind(group[0]) {
                *text += &format!("(declare-sort S{} 0)\n", group[0].0);
            }
            group.retain(|&sort| theory.is_data(sort));
            if !group.is_empty() {
                let heads: String = group
                    .iter()
                    .map(|sort| format!("(S{} 0)", sort.0))
                    .collect();
                let bodies: String = group
                    .iter()
                    .map(|&sort| constructor_list(theory, sort))
                    .collect();
                *text += &format!("(declare-datatypes ({heads}) ({bodies}))\n");
            }
        }
    }
}

fn constructor_list(theory: &Theory, sort: Sort) -> String {
    let mut text = String::from("(");
    for &id in theory.constructors(sort).iter() {
        text += &format!("(c{}", id.0);
        for (index, field) in theory.constructor(id).fields.iter().enumerate() {
            text += &format!(" (s{}_{index} {})", id.0, sort_name(theory, field.sort));
        }
        text.push(')');
    }
    text + ")"
}

/// Appends the term, with a `let` for each part that is used twice.
pub fn write_term(theory: &Theory, term: Term, text: &mut String) {
    let mut writer = Writer {
        theory,
        text,
        named: FxHashSet::default(),
    };
    let parts = theory.subterms(&[term]);
    writer.with_shared(term, &parts, |part| !theory.has_bound(part));
}

struct Writer<'a> {
    theory: &'a Theory,
    text: &'a mut String,
    named: FxHashSet<Term>,
}

impl Writer<'_> {
    /// Names that do not depend on each other share a `let`, to keep the nesting shallow.
    fn with_shared(&mut self, root: Term, parts: &[Term], may_name: impl Fn(Term) -> bool) {
        let mut uses: FxHashMap<Term, u32> = FxHashMap::default();
        for &argument in parts.iter().flat_map(|&part| self.theory.arguments(part)) {
            *uses.entry(argument).or_default() += 1;
        }
        let mut heights: FxHashMap<Term, usize> = FxHashMap::default();
        let mut layers: Vec<Vec<Term>> = Vec::new();
        for &part in parts {
            let arguments = self.theory.arguments(part);
            let mut height = arguments
                .iter()
                .filter_map(|argument| heights.get(argument))
                .copied()
                .max()
                .unwrap_or(0);
            if !arguments.is_empty()
                && uses.get(&part).is_some_and(|&count| count > 1)
                && may_name(part)
            {
                layers.resize(layers.len().max(height + 1), Vec::new());
                layers[height].push(part);
                height += 1;
            }
            heights.insert(part, height);
        }
        for layer in &layers {
            self.text.push_str("(let (");
            for &part in layer {
                *self.text += &format!("(t{} ", part.0);
                self.write(part);
                self.text.push(')');
            }
            self.text.push_str(") ");
            self.named.extend(layer);
        }
        self.write(root);
        self.text.push_str(&")".repeat(layers.len()));
        for part in layers.iter().flatten() {
            self.named.remove(part);
        }
    }

    fn write(&mut self, term: Term) {
        let theory = self.theory;
        let arguments = theory.arguments(term);
        if self.named.contains(&term) {
            *self.text += &format!("t{}", term.0);
        } else if arguments.is_empty() {
            self.text.push_str(&head_name(theory, term));
        } else if let (Head::Forall, [variables @ .., body]) = (theory.head(term), arguments) {
            let declare = |&variable: &Term| {
                format!(
                    "(v{} {})",
                    variable.0,
                    sort_name(theory, theory.sort_of(variable))
                )
            };
            *self.text += &format!(
                "(forall ({}) ",
                variables.iter().map(declare).collect::<String>()
            );
            let is_local = |part| {
                theory.has_bound(part)
                    && *theory.head(part) != Head::Forall
                    && !self.named.contains(&part)
            };
            let parts = theory.subterms_where(&[*body], is_local);
            with_stack(|| self.with_shared(*body, &parts, |_| true));
            self.text.push(')');
        } else {
            *self.text += &format!("({}", head_name(theory, term));
            for &argument in arguments {
                self.text.push(' ');
                with_stack(|| self.write(argument));
            }
            self.text.push(')');
        }
    }
}
