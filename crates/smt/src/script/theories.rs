//! The sorts of the operations on bit-vectors, strings and regular expressions.
//!
//! They go to the solver under their standard names. An associative one is made binary.

use super::application::Use;
use super::scope::{Checked, counted};
use super::terms::TermReader;
use crate::logic::{Head, Sort, SortKind, Term};
use pleach_front::diagnostic::Diagnostic;

#[derive(Clone, Copy)]
enum Rule {
    /// Argument sorts and the result.
    Fixed(&'static [Sort], Sort),
    /// Two or more arguments of the result's sort.
    Associative(Sort),
    /// That many bit-vectors of one width, and a result of that width.
    SameWidth(usize),
    AssociativeBits,
    CompareBits,
    /// The result's sort follows from the name, the indices and that many arguments.
    Resizing(usize),
}

const BOOL: Sort = Sort::BOOL;
const INT: Sort = Sort::INT;
const STRING: Sort = Sort::STRING;
const REGEX: Sort = Sort::REGEX;

/// Names, how many indices they take, and their rule.
const OPERATIONS: &[(&[&str], usize, Rule)] = &[
    (&["bvnot", "bvneg"], 0, Rule::SameWidth(1)),
    (&["rotate_left", "rotate_right"], 1, Rule::SameWidth(1)),
    (
        &["bvand", "bvor", "bvxor", "bvadd", "bvmul", "bvsub"],
        0,
        Rule::AssociativeBits,
    ),
    (
        &["bvnand", "bvnor", "bvxnor", "bvshl", "bvlshr", "bvashr"],
        0,
        Rule::SameWidth(2),
    ),
    (
        &["bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod"],
        0,
        Rule::SameWidth(2),
    ),
    (&["bvult", "bvule", "bvugt", "bvuge"], 0, Rule::CompareBits),
    (&["bvslt", "bvsle", "bvsgt", "bvsge"], 0, Rule::CompareBits),
    (&["concat", "bvcomp"], 0, Rule::Resizing(2)),
    (&["bv2nat"], 0, Rule::Resizing(1)),
    (
        &["zero_extend", "sign_extend", "repeat", "int2bv"],
        1,
        Rule::Resizing(1),
    ),
    (&["extract"], 2, Rule::Resizing(1)),
    (&["str.++"], 0, Rule::Associative(STRING)),
    (
        &["str.len", "str.to_int", "str.to_code"],
        0,
        Rule::Fixed(&[STRING], INT),
    ),
    (
        &["str.from_int", "str.from_code"],
        0,
        Rule::Fixed(&[INT], STRING),
    ),
    (&["str.is_digit"], 0, Rule::Fixed(&[STRING], BOOL)),
    (
        &["str.<", "str.<="],
        0,
        Rule::Fixed(&[STRING, STRING], BOOL),
    ),
    (
        &["str.prefixof", "str.suffixof", "str.contains"],
        0,
        Rule::Fixed(&[STRING, STRING], BOOL),
    ),
    (&["str.at"], 0, Rule::Fixed(&[STRING, INT], STRING)),
    (&["str.substr"], 0, Rule::Fixed(&[STRING, INT, INT], STRING)),
    (
        &["str.indexof"],
        0,
        Rule::Fixed(&[STRING, STRING, INT], INT),
    ),
    (
        &["str.replace", "str.replace_all"],
        0,
        Rule::Fixed(&[STRING, STRING, STRING], STRING),
    ),
    (
        &["str.replace_re", "str.replace_re_all"],
        0,
        Rule::Fixed(&[STRING, REGEX, STRING], STRING),
    ),
    (&["str.in_re"], 0, Rule::Fixed(&[STRING, REGEX], BOOL)),
    (&["str.to_re"], 0, Rule::Fixed(&[STRING], REGEX)),
    (
        &["re.none", "re.all", "re.allchar"],
        0,
        Rule::Fixed(&[], REGEX),
    ),
    (
        &["re.++", "re.union", "re.inter", "re.diff"],
        0,
        Rule::Associative(REGEX),
    ),
    (
        &["re.*", "re.+", "re.opt", "re.comp"],
        0,
        Rule::Fixed(&[REGEX], REGEX),
    ),
    (&["re.range"], 0, Rule::Fixed(&[STRING, STRING], REGEX)),
    (&["re.^"], 1, Rule::Fixed(&[REGEX], REGEX)),
    (&["re.loop"], 2, Rule::Fixed(&[REGEX], REGEX)),
];

fn find(name: &str) -> Option<(&'static str, usize, Rule)> {
    let name = match name {
        "bv2int" | "ubv_to_int" => "bv2nat",
        "int_to_bv" => "int2bv",
        "str.to.int" => "str.to_int",
        "int.to.str" => "str.from_int",
        "str.in.re" => "str.in_re",
        "str.to.re" => "str.to_re",
        _ => name,
    };
    OPERATIONS.iter().find_map(|&(names, indices, rule)| {
        Some((*names.iter().find(|&&known| known == name)?, indices, rule))
    })
}

impl TermReader<'_> {
    pub fn theory_operation(&mut self, call: &Use) -> Checked<Option<Term>> {
        let Some((name, index_count, rule)) = find(call.name) else {
            return Ok(None);
        };
        if call.indices.len() != index_count {
            let form = if index_count == 0 {
                name.to_owned()
            } else {
                format!("(_ {name}{})", " N".repeat(index_count))
            };
            return Err(
                Diagnostic::error(format!("this operation is written `{form}`")).at(call.span, ""),
            );
        }
        let indices = call
            .indices
            .iter()
            .map(|index| index.expect_count())
            .collect::<Checked<Vec<u32>>>()?;
        let (arity, is_associative) = match rule {
            Rule::Fixed(sorts, _) => (sorts.len(), false),
            Rule::SameWidth(count) | Rule::Resizing(count) => (count, name == "concat"),
            Rule::CompareBits => (2, false),
            Rule::Associative(_) | Rule::AssociativeBits => (2, true),
        };
        if call.arguments.len() < arity || call.arguments.len() > arity && !is_associative {
            return Err(call.wrong_count(&counted(arity, "argument")));
        }
        let mut terms = self.operands(name, rule, call)?.into_iter();
        let mut operands: Vec<Term> = terms.by_ref().take(arity).collect();
        loop {
            let sort = match rule {
                Rule::Fixed(_, sort) | Rule::Associative(sort) => sort,
                Rule::SameWidth(_) | Rule::AssociativeBits => {
                    self.scope.theory.sort_of(operands[0])
                }
                Rule::CompareBits => BOOL,
                Rule::Resizing(_) => self.resized(name, &indices, &operands, call)?,
            };
            let term =
                self.scope
                    .theory
                    .intern(Head::Builtin(name, indices.clone()), &operands, sort);
            match terms.next() {
                Some(next) => operands = vec![term, next],
                None => return Ok(Some(term)),
            }
        }
    }

    fn operands(&mut self, name: &str, rule: Rule, call: &Use) -> Checked<Vec<Term>> {
        let terms = match rule {
            Rule::Fixed(sorts, _) => {
                return call
                    .arguments
                    .iter()
                    .zip(sorts)
                    .map(|(argument, &sort)| self.term_of(argument, sort))
                    .collect();
            }
            Rule::Associative(sort) => return self.all_of(call.arguments, sort),
            _ if name == "int2bv" => return self.all_of(call.arguments, INT),
            _ if name == "concat" => call
                .arguments
                .iter()
                .map(|argument| self.term(argument, None))
                .collect::<Checked<_>>()?,
            _ => self.of_one_sort(call.arguments, None)?,
        };
        match terms
            .iter()
            .zip(call.arguments)
            .find(|&(&term, _)| self.width(term) == 0)
        {
            Some((&term, text)) => Err(self.mismatch("a bit-vector", term, text.span)),
            None => Ok(terms),
        }
    }

    /// Zero for anything but a bit-vector.
    fn width(&self, term: Term) -> u64 {
        match self.scope.theory.kind(self.scope.theory.sort_of(term)) {
            SortKind::BitVector(width) => width.into(),
            _ => 0,
        }
    }

    fn resized(
        &mut self,
        name: &str,
        indices: &[u32],
        operands: &[Term],
        call: &Use,
    ) -> Checked<Sort> {
        let width = self.width(operands[0]);
        let index = |position: usize| u64::from(indices[position]);
        let result = match name {
            "bv2nat" => return Ok(INT),
            "bvcomp" => 1,
            "concat" => width + self.width(operands[1]),
            "int2bv" => index(0),
            "repeat" => width * index(0),
            "extract" if index(0) >= width || index(1) > index(0) => {
                let message = format!(
                    "bits {} down to {} are not within a vector of {width}",
                    index(0),
                    index(1)
                );
                return Err(Diagnostic::error(message).at(call.span, ""));
            }
            "extract" => index(0) - index(1) + 1,
            _ => width + index(0),
        };
        self.scope.bit_vector_sort(result, call.span)
    }
}
