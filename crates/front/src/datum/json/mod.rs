//! JSON, in the encoding that aeson derives by default.

mod document;
mod mismatch;
mod read;
mod write;

pub use read::read_json;
pub use write::to_json;

use super::{Node, Variant};
use crate::core::Program;

/// How the values of a user's data type tell their constructor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tagging {
    /// There is only one, so only its fields are written.
    None,
    /// None has fields, so a value is just its name.
    Name,
    /// `{"tag": name, …}`.
    Object,
}

impl Tagging {
    /// For each node of a shape. A type may have many constructors, so this is decided once.
    fn of(nodes: &[Node]) -> Vec<Tagging> {
        let of_node = |node: &Node| match &node.variants[..] {
            [_] => Tagging::None,
            variants if variants.iter().all(|variant| variant.fields.is_empty()) => Tagging::Name,
            _ => Tagging::Object,
        };
        nodes.iter().map(of_node).collect()
    }
}

/// The names of a record's fields. Any other constructor has none.
fn labels<'a>(
    program: &'a Program,
    variant: &Variant,
) -> impl DoubleEndedIterator<Item = &'a str> + Clone + use<'a> {
    let fields = program.constructors[variant.constructor].fields.iter();
    fields.filter_map(|field| field.label.as_deref())
}
