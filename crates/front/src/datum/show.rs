//! Prints a datum exactly as GHC's derived `show` does, so that it can be pasted back in.

use super::writer::{Step, Writer};
use super::{Datum, NodeKind, Notation, Shape, Variant};
use crate::core::Program;
use crate::syntax::literal::{CONTROL_NAMES, LETTER_ESCAPES};

/// The precedence of the surroundings, as in `showsPrec`.
type Precedence = u8;

const NEGATION: Precedence = 6;
const APPLICATION: Precedence = 10;

/// `datum` must be of the type that `shape` was built from.
pub fn show(program: &Program, shape: &Shape, datum: &Datum) -> String {
    let mut writer = Writer::new(shape, datum, 0);
    while let Some((node, outer)) = writer.next_value() {
        match shape[node].kind {
            NodeKind::Int | NodeKind::Integer | NodeKind::Nat => {
                let start = writer.text.len();
                writer.number();
                if outer > NEGATION && writer.text[start..].starts_with('-') {
                    writer.text.insert(start, '(');
                    writer.text.push(')');
                }
            }
            NodeKind::Char => {
                let code = writer.code_point();
                quote(&mut writer.text, &[code], '\'');
            }
            NodeKind::Function => writer.text.push_str("<function>"),
            NodeKind::Data(Notation::String) => {
                let codes = writer.code_points(node);
                quote(&mut writer.text, &codes, '"');
            }
            NodeKind::Data(Notation::List) => {
                writer.text.push('[');
                writer.plan_elements(node, 0);
                writer.plan([Step::Text("]")]);
            }
            NodeKind::Data(Notation::Tuple) => {
                let components = &writer.variant(node).fields;
                writer.text.push('(');
                writer.plan_fields(components, 0);
                writer.plan([Step::Text(")")]);
            }
            NodeKind::Data(Notation::Map | Notation::Set) => {
                let list = writer.variant(node).fields[0];
                bracket_if(outer > APPLICATION, &mut writer, |writer| {
                    writer.plan([Step::Text("fromList "), Step::Value(list, APPLICATION + 1)]);
                });
            }
            NodeKind::Data(_) => {
                let variant = writer.variant(node);
                constructor(program, variant, outer, &mut writer);
            }
        }
    }
    writer.text
}

fn bracket_if<'a>(
    is_needed: bool,
    writer: &mut Writer<'a, Precedence>,
    plan_inside: impl FnOnce(&mut Writer<'a, Precedence>),
) {
    writer.plan(is_needed.then_some(Step::Text("(")));
    plan_inside(writer);
    writer.plan(is_needed.then_some(Step::Text(")")));
}

fn is_operator(name: &str) -> bool {
    !name.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

fn prefix_name<'a>(name: &'a str, writer: &mut Writer<'a, Precedence>) {
    bracket_if(is_operator(name), writer, |writer| {
        writer.plan([Step::Text(name)])
    });
}

fn constructor<'a>(
    program: &'a Program,
    variant: &Variant,
    outer: Precedence,
    writer: &mut Writer<'a, Precedence>,
) {
    let declared = &program.constructors[variant.constructor];
    if let (Some(own), &[left, right]) = (declared.infix_precedence, &variant.fields[..]) {
        let (before, after) = if is_operator(&declared.name) {
            (" ", " ")
        } else {
            (" `", "` ")
        };
        return bracket_if(outer > own, writer, |writer| {
            writer.plan([Step::Value(left, own + 1)]);
            writer.plan([before, &declared.name, after].map(Step::Text));
            writer.plan([Step::Value(right, own + 1)]);
        });
    }
    bracket_if(
        outer > APPLICATION && !variant.fields.is_empty(),
        writer,
        |writer| {
            prefix_name(&declared.name, writer);
            for (index, (field, &node)) in declared.fields.iter().zip(&variant.fields).enumerate() {
                let Some(label) = &field.label else {
                    writer.plan([Step::Text(" "), Step::Value(node, APPLICATION + 1)]);
                    continue;
                };
                writer.plan([Step::Text(if index == 0 { " {" } else { ", " })]);
                prefix_name(label, writer);
                writer.plan([Step::Text(" = "), Step::Value(node, 0)]);
                writer.plan((index + 1 == variant.fields.len()).then_some(Step::Text("}")));
            }
        },
    );
}

/// Writes a character or string literal in ASCII.
pub(crate) fn quote(text: &mut String, codes: &[u32], delimiter: char) {
    text.push(delimiter);
    for (index, &code) in codes.iter().enumerate() {
        let next = codes.get(index + 1).and_then(|&next| char::from_u32(next));
        let ascii = char::from_u32(code).filter(char::is_ascii);
        let letter = LETTER_ESCAPES
            .iter()
            .find(|(_, value)| Some(*value) == ascii);
        match (ascii, letter) {
            (_, Some(&(letter, _))) => text.extend(['\\', letter]),
            (Some(same), _) if same == delimiter => text.extend(['\\', delimiter]),
            (Some(visible @ ' '..='~'), _) => text.push(visible),
            (Some('\x7F'), _) => text.push_str("\\DEL"),
            // `\&` keeps an escape from swallowing the character after it.
            (Some('\x0E'), _) if next == Some('H') => text.push_str("\\SO\\&"),
            (Some(control), _) => text.extend(["\\", CONTROL_NAMES[control as usize]]),
            (None, _) => {
                let separator = if next.is_some_and(|next| next.is_ascii_digit()) {
                    "\\&"
                } else {
                    ""
                };
                text.extend(["\\", &code.to_string(), separator]);
            }
        }
    }
    text.push(delimiter);
}
