//! Writes a datum as JSON, on one line.

use super::{Tagging, labels};
use crate::core::Program;
use crate::datum::writer::{Step, Writer};
use crate::datum::{Datum, NodeId, NodeKind, Notation, Shape, Variant};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Value,
    /// A pair that is written `"key": value`.
    Member,
}

/// `datum` must be of the type that `shape` was built from.
pub fn to_json(program: &Program, shape: &Shape, datum: &Datum) -> String {
    let taggings = Tagging::of(&shape.nodes);
    let mut writer = Writer::new(shape, datum, Role::Value);
    while let Some((node, role)) = writer.next_value() {
        match shape[node].kind {
            _ if role == Role::Member => member(shape, node, &mut writer),
            NodeKind::Int | NodeKind::Integer | NodeKind::Nat => writer.number(),
            NodeKind::Char => {
                let code = writer.code_point();
                quote(&mut writer.text, [code]);
            }
            NodeKind::Function => writer.text.push_str("\"<function>\""),
            NodeKind::Data(Notation::String) => {
                let codes = writer.code_points(node);
                quote(&mut writer.text, codes);
            }
            NodeKind::Data(Notation::List) => array(node, &mut writer),
            NodeKind::Data(notation) => {
                let variant = writer.variant(node);
                match (notation, &variant.fields[..]) {
                    (Notation::Map, &[list]) if is_object_key(shape[shape.key(node)].kind) => {
                        writer.text.push('{');
                        writer.plan_elements(list, Role::Member);
                        writer.plan([Step::Text("}")]);
                    }
                    (Notation::Map | Notation::Set, &[list]) => array(list, &mut writer),
                    (Notation::Bool, _) => {
                        let is_false = variant.constructor == shape[node].variants[0].constructor;
                        writer
                            .text
                            .push_str(if is_false { "false" } else { "true" });
                    }
                    (Notation::Maybe, []) => writer.text.push_str("null"),
                    (Notation::Maybe | Notation::Wrapper, &[inner]) => writer.plan([value(inner)]),
                    (Notation::Either, &[inner]) => {
                        let side = &program.constructors[variant.constructor].name;
                        writer.text.extend(["{\"", side, "\":"]);
                        writer.plan([value(inner), Step::Text("}")]);
                    }
                    (Notation::NonEmpty, &[first, rest]) => {
                        writer.text.push('[');
                        writer.plan([value(first), Step::Rest(rest, Role::Value), Step::Text("]")]);
                    }
                    _ => constructor(program, variant, taggings[node.0 as usize], &mut writer),
                }
            }
        }
    }
    writer.text
}

fn value<'a>(node: NodeId) -> Step<'a, Role> {
    Step::Value(node, Role::Value)
}

fn is_object_key(key: NodeKind) -> bool {
    !matches!(key, NodeKind::Data(notation) if !matches!(notation, Notation::String | Notation::Bool))
}

fn array(list: NodeId, writer: &mut Writer<Role>) {
    writer.text.push('[');
    writer.plan_elements(list, Role::Value);
    writer.plan([Step::Text("]")]);
}

fn member(shape: &Shape, pair: NodeId, writer: &mut Writer<Role>) {
    let fields = &writer.variant(pair).fields;
    let is_text = matches!(
        shape[fields[0]].kind,
        NodeKind::Char | NodeKind::Data(Notation::String)
    );
    let (before, after) = if is_text { ("", ":") } else { ("\"", "\":") };
    writer.plan([
        Step::Text(before),
        value(fields[0]),
        Step::Text(after),
        value(fields[1]),
    ]);
}

fn constructor<'a>(
    program: &'a Program,
    variant: &Variant,
    tagging: Tagging,
    writer: &mut Writer<'a, Role>,
) {
    let name = program.constructors[variant.constructor]
        .name
        .chars()
        .map(u32::from);
    let is_record = labels(program, variant).next().is_some();
    match tagging {
        Tagging::Name => return quote(&mut writer.text, name),
        Tagging::None if !is_record => return contents(&variant.fields, writer),
        Tagging::None => writer.text.push('{'),
        Tagging::Object => {
            writer.text.push_str("{\"tag\":");
            quote(&mut writer.text, name);
        }
    }
    for (index, (label, &field)) in labels(program, variant).zip(&variant.fields).enumerate() {
        let is_first = index == 0 && tagging == Tagging::None;
        writer.plan([Step::Text(if is_first { "\"" } else { ",\"" })]);
        // A backslash, in an operator, is the only character of a name that JSON escapes.
        for part in label.split_inclusive('\\') {
            writer.plan([part, if part.ends_with('\\') { "\\" } else { "" }].map(Step::Text));
        }
        writer.plan([Step::Text("\":"), value(field)]);
    }
    if !is_record && !variant.fields.is_empty() {
        writer.text.push_str(",\"contents\":");
        contents(&variant.fields, writer);
    }
    writer.plan([Step::Text("}")]);
}

fn contents(fields: &[NodeId], writer: &mut Writer<Role>) {
    if let &[only] = fields {
        return writer.plan([value(only)]);
    }
    writer.text.push('[');
    writer.plan_fields(fields, Role::Value);
    writer.plan([Step::Text("]")]);
}

fn quote(text: &mut String, codes: impl IntoIterator<Item = u32>) {
    text.push('"');
    for code in codes {
        match char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER) {
            special @ ('"' | '\\') => text.extend(['\\', special]),
            '\n' => text.push_str("\\n"),
            '\r' => text.push_str("\\r"),
            '\t' => text.push_str("\\t"),
            ..' ' => text.push_str(&format!("\\u{code:04x}")),
            plain => text.push(plain),
        }
    }
    text.push('"');
}
