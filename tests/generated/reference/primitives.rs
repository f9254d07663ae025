//! Arithmetic, comparison, method dispatch and `show`: what the library cannot say in clauses.

use super::evaluate::{Evaluator, Lazy, Outcome, Stop, Value};
use super::names::Tag;
use crate::syntax::*;
use std::cmp::Ordering;

#[rustfmt::skip]
pub const PRIMITIVES: &[(&str, usize)] = &[
    ("undefined", 0), ("specified", 1), ("seq", 2), ("score", 1), ("==", 2), ("compare", 2),
    ("succ", 1), ("pred", 1), ("fromEnum", 1), ("+", 2), ("-", 2), ("*", 2),
    ("div", 2), ("mod", 2), ("quot", 2), ("rem", 2), (".&.", 2), (".|.", 2), ("xor", 2),
    ("<|>", 2), ("<$>", 2), ("<*>", 2), ("between", 2), ("listOf", 2), ("listUpTo", 2),
];

impl<'a> Evaluator<'a> {
    pub fn primitive(&'a self, name: &str, arguments: &[Lazy<'a>]) -> Outcome<'a> {
        match (name, arguments) {
            ("specified", [value]) => value.force().or(Err(Stop::GaveUp)),
            ("seq", [first, second]) => first.force().and_then(|_| second.force()),
            ("score", [value]) => {
                self.first_match(&self.instance(value.force()?).clauses, arguments, None)
            }
            ("==", [left, right]) => Ok(self.data(
                if self.compare(*left, *right)?.is_eq() {
                    "True"
                } else {
                    "False"
                },
                &[],
            )),
            ("compare", [left, right]) => Ok(self.data(
                match self.compare(*left, *right)? {
                    Ordering::Less => "LT",
                    Ordering::Equal => "EQ",
                    Ordering::Greater => "GT",
                },
                &[],
            )),
            ("succ", [value]) => self.step(value.force()?, 1),
            ("pred", [value]) => self.step(value.force()?, -1),
            ("fromEnum", [value]) => {
                self.number(value.force()?.parts().0.index as i128, Numeric::Int)
            }
            ("<|>" | "<$>" | "<*>" | "between" | "listOf" | "listUpTo", [left, right]) => {
                self.allocator(name, *left, *right)
            }
            (_, [left, right]) => {
                let (left, right) = (left.force()?.integer(), right.force()?.integer());
                self.calculate(name, left.0, right.0, left.1.max(right.1))
            }
            _ => Err(Stop::Undefined),
        }
    }

    pub fn number(&'a self, number: i128, numeric: Numeric) -> Outcome<'a> {
        match numeric {
            Numeric::Nat if number < 0 => Err(Stop::Undefined),
            Numeric::Int if i64::try_from(number).is_err() => {
                self.has_overflowed.set(true);
                Ok(Value::Number((number as i64).into(), numeric))
            }
            _ => Ok(Value::Number(number, numeric)),
        }
    }

    fn calculate(
        &'a self,
        operator: &str,
        left: i128,
        right: i128,
        numeric: Numeric,
    ) -> Outcome<'a> {
        let rounds_down = || {
            left.checked_rem(right)
                .is_some_and(|rest| rest != 0 && (rest < 0) != (right < 0))
        };
        let result = match operator {
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            ".&." => Some(left & right),
            ".|." => Some(left | right),
            "xor" => Some(left ^ right),
            _ if right == 0 => return Err(Stop::Undefined),
            "div" if rounds_down() => Some(left / right - 1),
            "mod" if rounds_down() => Some(left % right + right),
            "div" | "quot" => left.checked_div(right),
            _ => left.checked_rem(right),
        };
        self.number(result.ok_or(Stop::GaveUp)?, numeric)
    }

    fn step(&'a self, value: Value<'a>, by: isize) -> Outcome<'a> {
        if let Value::Number(number, numeric) = value {
            return self.calculate("+", number, by as i128, numeric);
        }
        let Tag { data, index } = value.parts().0;
        let index = index
            .checked_add_signed(by)
            .filter(|&index| index < data.constructors.len());
        Ok(Value::Data(
            Tag {
                data,
                index: index.ok_or(Stop::Undefined)?,
            },
            &[],
        ))
    }

    fn compare(&'a self, left: Lazy<'a>, right: Lazy<'a>) -> Result<Ordering, Stop> {
        self.spend()?;
        let (left_value, right_value) = (left.force()?, right.force()?);
        let Value::Data(tag, left_fields) = left_value else {
            return Ok(left_value.integer().0.cmp(&right_value.integer().0));
        };
        if let Some(KeyOrder { key, .. }) = &tag.data.order {
            let [left, right] =
                [left, right].map(|value| self.delay(move || self.call(key, &[value])));
            return self.compare(left, right);
        }
        let (right_tag, right_fields) = right_value.parts();
        let mut order = tag.index.cmp(&right_tag.index);
        for (left, right) in left_fields.iter().zip(right_fields) {
            if order.is_eq() {
                order = self.compare(*left, *right)?;
            }
        }
        Ok(order)
    }

    fn instance(&self, value: Value<'a>) -> &'a Function {
        let class = self.globals.program.class.as_ref().unwrap();
        let instance = class
            .instances
            .iter()
            .find(|(head, _)| match (head, value) {
                (Type::Data(name, _), Value::Data(tag, _)) => *name == tag.data.name,
                (Type::Number(numeric), Value::Number(_, actual)) => *numeric == actual,
                _ => false,
            });
        instance.unwrap().1.as_ref().unwrap_or(&class.default)
    }

    pub fn elements(&'a self, mut list: Value<'a>) -> Result<Vec<Lazy<'a>>, Stop> {
        let mut elements = Vec::new();
        while let [element, rest] = list.parts().1 {
            self.spend()?;
            elements.push(*element);
            list = rest.force()?;
        }
        Ok(elements)
    }

    /// As a derived `show` has it.
    pub fn show(&'a self, value: Lazy<'a>, is_argument: bool) -> Result<String, Stop> {
        let value = value.force()?;
        let bracket = |text: String| {
            if is_argument {
                format!("({text})")
            } else {
                text
            }
        };
        let all = |values: &[Lazy<'a>], are_arguments| {
            values
                .iter()
                .map(|value| self.show(*value, are_arguments))
                .collect::<Result<Vec<_>, _>>()
        };
        let Value::Data(tag, fields) = value else {
            let number = value.integer().0;
            return Ok(if number < 0 {
                bracket(number.to_string())
            } else {
                number.to_string()
            });
        };
        let Constructor {
            name,
            fields: declared,
        } = tag.constructor();
        let labels: Vec<&Name> = declared.iter().flat_map(|field| &field.label).collect();
        Ok(match &*tag.data.name {
            "List" => format!("[{}]", all(&self.elements(value)?, false)?.join(",")),
            "Pair" => format!("({})", all(fields, false)?.join(",")),
            _ if fields.is_empty() => name.to_string(),
            _ if labels.is_empty() => bracket(format!("{name} {}", all(fields, true)?.join(" "))),
            _ => {
                let labelled = labels
                    .iter()
                    .zip(all(fields, false)?)
                    .map(|(label, text)| format!("{label} = {text}"));
                bracket(format!(
                    "{name} {{{}}}",
                    Vec::from_iter(labelled).join(", ")
                ))
            }
        })
    }
}
