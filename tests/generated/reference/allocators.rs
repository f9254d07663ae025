//! Allocators, as the lists of their values. One that is too large is given up before it is built.

use super::evaluate::{Evaluator, Lazy, Outcome, Stop, Value, apply};
use crate::syntax::*;

const MOST_CANDIDATES: usize = 160;

type Values<'a> = Result<Vec<Lazy<'a>>, Stop>;

fn product<'a>(
    lefts: &[Lazy<'a>],
    rights: &[Lazy<'a>],
    join: impl Fn(Lazy<'a>, Lazy<'a>) -> Lazy<'a> + Copy,
) -> Values<'a> {
    if lefts.len() * rights.len() > MOST_CANDIDATES {
        return Err(Stop::GaveUp);
    }
    let row = |&left: &Lazy<'a>| rights.iter().map(move |&right| join(left, right));
    Ok(lefts.iter().flat_map(row).collect())
}

impl<'a> Evaluator<'a> {
    pub fn candidates(&'a self, allocator: Value<'a>) -> Values<'a> {
        let values = self.elements(allocator)?;
        if values.len() > MOST_CANDIDATES {
            return Err(Stop::GaveUp);
        }
        Ok(values)
    }

    pub fn allocator(&'a self, name: &str, left: Lazy<'a>, right: Lazy<'a>) -> Outcome<'a> {
        let values = |allocator: Lazy<'a>| self.candidates(allocator.force()?);
        let applied = |function: Lazy<'a>, argument| {
            self.delay(move || apply(function.force()?, std::iter::once(argument)))
        };
        let values = match name {
            "<|>" => [values(left)?, values(right)?].concat(),
            "<$>" => product(&[left], &values(right)?, applied)?,
            "<*>" => product(&values(left)?, &values(right)?, applied)?,
            "between" => {
                let ((low, numeric), (high, _)) =
                    (left.force()?.integer(), right.force()?.integer());
                let numbers = (low..=high).take(MOST_CANDIDATES + 1);
                numbers
                    .map(|number| self.ready(Value::Number(number, numeric)))
                    .collect()
            }
            _ => {
                let (elements, mut shorter) = (values(right)?, Vec::new());
                let mut lists = vec![self.ready(self.data("[]", &[]))];
                for _ in 0..left.force()?.integer().0 {
                    if name == "listUpTo" {
                        shorter.extend(&lists);
                    }
                    lists = product(&elements, &lists, |head, tail| {
                        self.ready(self.data(":", &[head, tail]))
                    })?;
                }
                [shorter, lists].concat()
            }
        };
        Ok(self.list(values.into_iter()))
    }

    /// All values of a type in which its own recursion nests at most `left` deep.
    pub fn every(
        &'a self,
        of: &Type,
        depth: Option<u32>,
        left: Option<u32>,
    ) -> Result<Vec<Lazy<'a>>, Stop> {
        if let Type::Number(numeric) = *of {
            let high = i128::from(depth.expect("`complete` is for finite types"));
            let low = if numeric == Numeric::Nat { 0 } else { -high };
            return Ok((low..=high)
                .map(|number| self.ready(Value::Number(number, numeric)))
                .collect());
        }
        let mut values = Vec::new();
        for constructor in self.globals.constructors(of) {
            let mut rows = vec![Vec::new()];
            for Field { content, .. } in &constructor.fields {
                let options = match left {
                    _ if content != of => self.every(content, depth, depth)?,
                    Some(0) | None => Vec::new(),
                    Some(left) => self.every(content, depth, Some(left - 1))?,
                };
                if rows.len() * options.len() > MOST_CANDIDATES {
                    return Err(Stop::GaveUp);
                }
                rows = rows
                    .iter()
                    .flat_map(|row| options.iter().map(|option| [row, &[*option][..]].concat()))
                    .collect();
            }
            values.extend(
                rows.iter()
                    .map(|row| self.ready(self.data(&constructor.name, row))),
            );
        }
        Ok(values)
    }
}
