//! Writes sorts and terms in SMT-LIB, under the names that the user gave them.
//!
//! Any name reads back as itself. A shared term is written out at each of its uses.

use super::{Head, Operator, Sort, SortKind, Term, Theory};
use num_rational::BigRational;
use num_traits::Signed;
use pleach_front::limits::with_stack;

const RESERVED: [&str; 9] = [
    "_", "!", "as", "let", "exists", "forall", "match", "par", "lambda",
];

pub fn quote_symbol(name: &str) -> String {
    let is_plain = |character: char| {
        character.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(character)
    };
    let starts_well = name.starts_with(|first: char| !first.is_ascii_digit());
    if starts_well && name.chars().all(is_plain) && !RESERVED.contains(&name) {
        name.to_owned()
    } else {
        format!("|{name}|")
    }
}

pub fn quote_string(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

impl Operator {
    pub fn name(self) -> &'static str {
        match self {
            Operator::Not => "not",
            Operator::And => "and",
            Operator::Or => "or",
            Operator::Ite => "ite",
            Operator::Equal => "=",
            Operator::Less => "<",
            Operator::AtMost => "<=",
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Div => "div",
            Operator::Mod => "mod",
            Operator::Divide => "/",
            Operator::ToReal => "to_real",
            Operator::ToInt => "to_int",
            Operator::Select => "select",
            Operator::Store => "store",
            Operator::ConstantArray => "const",
        }
    }
}

impl Theory {
    pub fn show_sort(&self, sort: Sort) -> String {
        let head = match self.kind(sort) {
            SortKind::Bool => "Bool".into(),
            SortKind::Int => "Int".into(),
            SortKind::Real => "Real".into(),
            SortKind::String => "String".into(),
            SortKind::Regex => "RegLan".into(),
            SortKind::BitVector(width) => format!("(_ BitVec {width})"),
            SortKind::Array => "Array".into(),
            SortKind::Data(family) | SortKind::Uninterpreted(family) => {
                quote_symbol(self.family_name(family))
            }
            SortKind::Parameter(_) => "_".into(),
        };
        let arguments = self.sort_arguments(sort);
        if arguments.is_empty() {
            return head;
        }
        let shown: Vec<String> = with_stack(|| {
            arguments
                .iter()
                .map(|&argument| self.show_sort(argument))
                .collect()
        });
        format!("({head} {})", shown.join(" "))
    }

    pub fn show(&self, term: Term) -> String {
        let mut text = String::new();
        self.write(term, &mut text);
        text
    }

    fn write(&self, term: Term, text: &mut String) {
        let arguments = self.arguments(term);
        if arguments.is_empty() {
            return text.push_str(&self.show_head(term));
        }
        text.push('(');
        text.push_str(&self.show_head(term));
        for &argument in arguments {
            text.push(' ');
            with_stack(|| self.write(argument, text));
        }
        text.push(')');
    }

    /// What stands before the term's arguments.
    pub fn show_head(&self, term: Term) -> String {
        let sort = self.sort_of(term);
        let annotated = |name: &str| format!("(as {name} {})", self.show_sort(sort));
        match self.head(term) {
            Head::Bool(truth) => truth.to_string(),
            Head::Number(number) => show_number(number, self.kind(sort)),
            Head::Text(characters) => show_text(characters),
            Head::Element(number) => {
                let family = self.show_sort(sort).replace(['|', '(', ')'], "");
                annotated(&quote_symbol(&format!("@{family}_{number}")))
            }
            Head::Foreign(text) => text.to_string(),
            Head::Variable(name, _) | Head::Bound(name, _) => quote_symbol(name),
            Head::Forall => "forall".into(),
            Head::Call(function) => quote_symbol(&self.function(*function).name),
            Head::Construct(id) => {
                let constructor = self.constructor(*id);
                let name = quote_symbol(&constructor.name);
                if constructor.is_ambiguous {
                    annotated(&name)
                } else {
                    name
                }
            }
            Head::Field(id, index) => quote_symbol(&self.constructor(*id).fields[*index].name),
            Head::Test(id) => format!("(_ is {})", quote_symbol(&self.constructor(*id).name)),
            Head::Operator(Operator::ConstantArray) => annotated("const"),
            Head::Operator(operator) => operator.name().into(),
            Head::Builtin(name, indices) if indices.is_empty() => (*name).into(),
            Head::Builtin(name, indices) => {
                let indices: Vec<String> = indices.iter().map(u32::to_string).collect();
                format!("(_ {name} {})", indices.join(" "))
            }
        }
    }
}

fn show_number(number: &BigRational, kind: SortKind) -> String {
    let magnitude = number.numer().abs();
    let shown = match kind {
        SortKind::BitVector(width) => {
            let digits = magnitude.to_str_radix(2);
            return format!("#b{}{digits}", "0".repeat(width as usize - digits.len()));
        }
        SortKind::Real if number.is_integer() => format!("{magnitude}.0"),
        SortKind::Real => format!("(/ {magnitude}.0 {}.0)", number.denom()),
        _ => magnitude.to_string(),
    };
    if number.is_negative() {
        format!("(- {shown})")
    } else {
        shown
    }
}

fn show_text(characters: &[u32]) -> String {
    let show = |&code: &u32| match char::from_u32(code) {
        Some(character @ ' '..='~') if character != '\\' => character.to_string(),
        _ => format!("\\u{{{code:x}}}"),
    };
    quote_string(&characters.iter().map(show).collect::<String>())
}
