//! The finite graph of the types that can occur inside a value of one type.
//!
//! Building it interns types, so it needs the program mutably. Whatever then walks a value,
//! in any thread, follows its edges and never looks at a type again.

use super::Cell;
use crate::core::{ConstructorId, DataForm, DataTypeId, Program, Type};
use crate::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;
use std::ops::Index;
use std::sync::Arc;

/// A nested data type reaches ever larger types; a regular one stays far below this many fields.
const MOST_FIELDS: usize = 250_000;

#[derive(Clone, Debug)]
pub struct Shape {
    /// One for each type, the root first.
    pub nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

#[derive(Clone, Debug)]
pub struct Node {
    pub ty: Type,
    /// The name of the data type at its head.
    pub name: Arc<str>,
    pub kind: NodeKind,
    /// By tag. Only a `Data` node has any.
    pub variants: Vec<Variant>,
    tags: FxHashMap<Arc<str>, usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Int,
    Integer,
    Nat,
    Char,
    /// A function, an `IO` action or a type variable. It takes no cell in a datum.
    Function,
    Data(Notation),
}

/// What sets a data type apart when its values are written down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Plain,
    /// The built-in list, of anything but characters.
    List,
    String,
    /// `()` too.
    Tuple,
    Map,
    Set,
    Bool,
    Maybe,
    Either,
    NonEmpty,
    /// A newtype of the library, such as `Sum` or `Identity`.
    Wrapper,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub constructor: ConstructorId,
    pub fields: Vec<NodeId>,
}

impl Shape {
    pub const ROOT: NodeId = NodeId(0);

    pub fn new(program: &mut Program, root: Type) -> Result<Shape, Diagnostic> {
        let mut types = vec![root];
        let mut ids = FxHashMap::from_iter([(root, Shape::ROOT)]);
        let mut nodes = Vec::new();
        let mut field_count = 0;
        while let Some(&ty) = types.get(nodes.len()) {
            let mut node = Node {
                ty,
                name: "a type variable".into(),
                kind: NodeKind::Function,
                variants: Vec::new(),
                tags: FxHashMap::default(),
            };
            if let Some((id, arguments)) = program.types.as_data(ty) {
                node.name = program.data_types[id].name.clone();
                node.kind = kind_of(program, id, &arguments);
                for constructor in program.data_types[id].constructors.clone() {
                    let fields = program
                        .field_types(constructor, &arguments)
                        .into_iter()
                        .map(|field| {
                            *ids.entry(field).or_insert_with(|| {
                                types.push(field);
                                NodeId(types.len() as u32 - 1)
                            })
                        });
                    let fields: Vec<_> = fields.collect();
                    field_count += fields.len();
                    node.tags.insert(
                        program.constructors[constructor].name.clone(),
                        node.variants.len(),
                    );
                    node.variants.push(Variant {
                        constructor,
                        fields,
                    });
                }
            }
            nodes.push(node);
            if field_count > MOST_FIELDS {
                return Err(not_regular(program, &nodes));
            }
        }
        Ok(Shape { nodes })
    }

    /// The type of the elements of a list, `Map` or `Set`. Those of a `Map` are pairs.
    pub(super) fn element(&self, collection: NodeId) -> NodeId {
        match &self[collection].variants[..] {
            [wrapper] => self.element(wrapper.fields[0]),
            list => list[1].fields[0],
        }
    }

    /// The type of the keys of a `Map`, or of the elements of a `Set`.
    pub(super) fn key(&self, collection: NodeId) -> NodeId {
        let element = self.element(collection);
        match self[collection].kind {
            NodeKind::Data(Notation::Map) => self[element].variants[0].fields[0],
            _ => element,
        }
    }
}

impl Index<NodeId> for Shape {
    type Output = Node;
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl Node {
    /// The variant of one of this type's own constructors.
    pub fn variant(&self, constructor: ConstructorId) -> &Variant {
        &self.variants[(constructor.0 - self.variants[0].constructor.0) as usize]
    }

    pub(super) fn variant_named(&self, name: &str) -> Option<&Variant> {
        self.tags.get(name).map(|&tag| &self.variants[tag])
    }

    /// Whether this is a number type that has the value in `cell`.
    pub(super) fn holds(&self, cell: &Cell) -> bool {
        match (self.kind, cell) {
            (NodeKind::Integer, _) | (NodeKind::Int, Cell::Number(_)) => true,
            (NodeKind::Nat, Cell::Number(small)) => *small >= 0,
            (NodeKind::Nat, Cell::Big(big)) => big.sign() == num_bigint::Sign::Plus,
            _ => false,
        }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.kind, NodeKind::Int | NodeKind::Integer | NodeKind::Nat)
    }

    /// The cells of a `String`, which this node must be.
    pub(super) fn string_cells(
        &self,
        text: impl Iterator<Item = char>,
    ) -> impl Iterator<Item = Cell> {
        let (nil, cons) = (self.variants[0].cell(), self.variants[1].cell());
        text.flat_map(move |next| [cons.clone(), Cell::of_char(next)])
            .chain([nil])
    }
}

impl Variant {
    pub(super) fn cell(&self) -> Cell {
        Cell::Constructor(self.constructor)
    }
}

fn kind_of(program: &Program, id: DataTypeId, arguments: &[Type]) -> NodeKind {
    let builtins = &program.builtins;
    let data_type = &program.data_types[id];
    let is_char = |&ty: &Type| {
        program
            .types
            .as_data(ty)
            .is_some_and(|(id, _)| id == builtins.char)
    };
    let is_library = || program.sources.file(data_type.span.file).is_library;
    NodeKind::Data(match data_type.form {
        _ if id == builtins.int => return NodeKind::Int,
        _ if id == builtins.integer => return NodeKind::Integer,
        _ if id == builtins.nat => return NodeKind::Nat,
        _ if id == builtins.char => return NodeKind::Char,
        _ if id == builtins.list && arguments.iter().all(is_char) => Notation::String,
        _ if id == builtins.list => Notation::List,
        _ if id == builtins.bool => Notation::Bool,
        _ if id == builtins.maybe => Notation::Maybe,
        DataForm::Opaque => return NodeKind::Function,
        DataForm::Tuple => Notation::Tuple,
        DataForm::Map => Notation::Map,
        DataForm::Set => Notation::Set,
        DataForm::Newtype if is_library() => Notation::Wrapper,
        DataForm::Data if &*data_type.name == "Either" && is_library() => Notation::Either,
        DataForm::Data if &*data_type.name == "NonEmpty" && is_library() => Notation::NonEmpty,
        DataForm::Data | DataForm::Newtype => Notation::Plain,
    })
}

/// Blames the latest of the user's types, since the endless ones crowd out the rest.
fn not_regular(program: &Program, nodes: &[Node]) -> Diagnostic {
    let plain = nodes
        .iter()
        .rev()
        .filter(|node| node.kind == NodeKind::Data(Notation::Plain));
    let culprit = plain
        .filter_map(|node| program.types.as_data(node.ty))
        .next();
    let mut error = Diagnostic::error(format!(
        "a parameter, unknown or result cannot have a type with more than {MOST_FIELDS} different fields inside"
    ));
    if let Some((id, _)) = culprit {
        let data_type = &program.data_types[id];
        error = error.at(
            data_type.span,
            format!("`{}` occurs at ever more types", data_type.name),
        );
    }
    error.help("let a recursive type use itself only at its own parameters, as in `data T a = L a | N (T a) (T a)`")
}
