//! Prints a partly known value much as `show` would, with a name or `_` for each unknown part.
//!
//! A variable of a polymorphic function has no type to go by, so the type is only a hint.

use crate::inspect::names::Name;
use pleach_front::core::{ConstructorId, DataForm, Program};
use pleach_front::datum::{Node, NodeKind, Shape};
use pleach_vm::Sketch;

pub(super) struct Printer<'a> {
    pub program: &'a Program,
    pub places: &'a [Name],
}

type Hint<'a> = Option<(&'a Shape, &'a Node)>;

fn field_hint(hint: Hint<'_>, constructor: ConstructorId, field: usize) -> Hint<'_> {
    let (shape, node) = hint?;
    let variant = node
        .variants
        .iter()
        .find(|variant| variant.constructor == constructor)?;
    Some((shape, &shape[variant.fields[field]]))
}

impl Printer<'_> {
    pub fn show(&self, sketch: &Sketch, shape: Option<&Shape>) -> String {
        self.part(sketch, shape.map(|shape| (shape, &shape[Shape::ROOT])))
    }

    fn part(&self, sketch: &Sketch, hint: Hint) -> String {
        match sketch {
            Sketch::Number(number) => {
                let is_char = hint.is_some_and(|(_, node)| node.kind == NodeKind::Char);
                let letter = u32::try_from(number)
                    .ok()
                    .and_then(char::from_u32)
                    .filter(|_| is_char);
                letter.map_or_else(|| number.to_string(), |letter| format!("{letter:?}"))
            }
            &Sketch::Truth(is_second) => match hint.map(|(_, node)| &node.variants[..]) {
                Some(both @ [_, _]) => self.program.constructors
                    [both[usize::from(is_second)].constructor]
                    .name
                    .to_string(),
                _ => "_".to_owned(),
            },
            &Sketch::Unknown(Some(place)) => match &self.places[place] {
                Name { path, dropped: 0 } => path.clone(),
                Name { path, dropped } => format!("drop {dropped} {path}"),
            },
            &Sketch::Node {
                place: Some(place), ..
            } if self.places[place].dropped == 0 && !self.has_known_part(sketch) => {
                self.places[place].path.clone()
            }
            Sketch::Node { constructor, .. } if self.is_list(*constructor) => {
                self.list(sketch, hint)
            }
            Sketch::Node {
                constructor,
                fields,
                ..
            } => self.constructed(*constructor, fields, hint),
            Sketch::Unknown(None) | Sketch::Function => "_".to_owned(),
            Sketch::Omitted => "...".to_owned(),
        }
    }

    fn is_list(&self, constructor: ConstructorId) -> bool {
        self.program.constructors[constructor].data_type == self.program.builtins.list
    }

    fn has_known_part(&self, sketch: &Sketch) -> bool {
        match sketch {
            Sketch::Number(_) | Sketch::Truth(_) => true,
            Sketch::Node {
                constructor,
                fields,
                ..
            } if fields.is_empty() => !self.is_list(*constructor),
            Sketch::Node { fields, .. } => fields.iter().any(|field| self.has_known_part(field)),
            Sketch::Unknown(_) | Sketch::Function | Sketch::Omitted => false,
        }
    }

    fn list(&self, mut rest: &Sketch, hint: Hint) -> String {
        let mut elements = Vec::new();
        while let Sketch::Node {
            constructor,
            fields,
            ..
        } = rest
            && let [head, tail] = &fields[..]
        {
            elements.push(self.part(head, field_hint(hint, *constructor, 0)));
            rest = tail;
        }
        let letters = elements
            .iter()
            .map(|element| element.strip_prefix('\'')?.strip_suffix('\''));
        let text: Option<String> = letters.collect();
        match rest {
            Sketch::Node { .. }
                if let Some(text) =
                    text.filter(|text| !text.is_empty() && !text.contains(['"', '\\'])) =>
            {
                format!("\"{text}\"")
            }
            Sketch::Node { .. } => format!("[{}]", elements.join(",")),
            Sketch::Omitted => format!("[{},...]", elements.join(",")),
            _ => format!("[{}] ++ {}", elements.join(","), self.part(rest, hint)),
        }
    }

    fn constructed(&self, id: ConstructorId, fields: &[Sketch], hint: Hint) -> String {
        let constructor = &self.program.constructors[id];
        let fields = fields
            .iter()
            .enumerate()
            .map(|(index, field)| self.part(field, field_hint(hint, id, index)));
        if self.program.data_types[constructor.data_type].form == DataForm::Tuple {
            return format!("({})", fields.collect::<Vec<_>>().join(","));
        }
        let name = &constructor.name;
        let head = if name.starts_with(':') {
            format!("({name})")
        } else {
            name.to_string()
        };
        fields.fold(head, |text, field| {
            let is_bracketed = field.starts_with(['[', '('])
                && field.ends_with([']', ')'])
                && !field.contains("++");
            match field.starts_with('-') || field.contains(' ') && !is_bracketed {
                true => format!("{text} ({field})"),
                false => format!("{text} {field}"),
            }
        })
    }
}
