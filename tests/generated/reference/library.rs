//! The Prelude of generated programs: its data types, and the functions read from `library.lisp`.

use crate::syntax::*;
use std::collections::BTreeMap;

pub struct Library {
    pub types: Vec<DataType>,
    /// Those that mention endless lists come last.
    pub signatures: Vec<(Name, Type)>,
    pub finite_count: usize,
    pub functions: BTreeMap<Name, Vec<Clause>>,
}

enum Form<'a> {
    Atom(&'a str),
    List(Vec<Form<'a>>),
}

/// Reads forms up to a closing bracket or the end.
fn forms<'a>(text: &mut &'a str) -> Vec<Form<'a>> {
    let mut found = Vec::new();
    loop {
        *text = text.trim_start();
        let Some(first) = text.chars().next() else {
            return found;
        };
        let length = match first {
            '(' | ')' => 1,
            ';' => text.find('\n').unwrap(),
            '"' => text[1..].find('"').unwrap() + 2,
            _ => text.find([' ', '\n', '(', ')']).unwrap(),
        };
        let token;
        (token, *text) = text.split_at(length);
        match first {
            '(' => found.push(Form::List(forms(text))),
            ')' => return found,
            ';' => {}
            _ => found.push(Form::Atom(token.trim_matches('"'))),
        }
    }
}

impl Form<'_> {
    fn items(&self) -> &[Self] {
        match self {
            Form::List(items) => items,
            Form::Atom(_) => std::slice::from_ref(self),
        }
    }

    /// The first word, and the forms after it.
    fn split(&self) -> (&str, &[Self]) {
        match self.items() {
            [Form::Atom(head), rest @ ..] => (head, rest),
            _ => panic!("each list in the library starts with a word"),
        }
    }

    fn curried(forms: &[Self]) -> Type {
        let mut types: Vec<Type> = forms.iter().map(Form::to_type).collect();
        let result = types.pop().unwrap();
        Type::function(&types, result)
    }

    fn to_type(&self) -> Type {
        match self.split() {
            ("Int", _) => INT,
            ("->", parts) => Form::curried(parts),
            (letter, _) if letter.len() == 1 => Type::Variable(letter.parse().unwrap()),
            (name, arguments) => {
                Type::Data(name.into(), arguments.iter().map(Form::to_type).collect())
            }
        }
    }

    fn to_pattern(&self) -> Pattern {
        match self.split() {
            ("_", _) => Pattern::Wildcard,
            (word, _) if let Ok(number) = word.parse() => Pattern::Number(number),
            (name, _) if name.starts_with(char::is_lowercase) => Pattern::Variable(name.into()),
            (name, fields) => {
                Pattern::Constructor(name.into(), fields.iter().map(Form::to_pattern).collect())
            }
        }
    }

    fn to_expr(&self) -> Expr {
        match self.split() {
            ("if", [test, yes, no]) => Expr::If(Box::new([test, yes, no].map(Form::to_expr))),
            ("\\", [parameters, body]) => Expr::Lambda(
                parameters.items().iter().map(Form::to_pattern).collect(),
                Box::new(body.to_expr()),
            ),
            (word, _) if let Ok(number) = word.parse() => Expr::Number(number, Numeric::Int),
            (name, arguments) => {
                Expr::call(name, Vec::from_iter(arguments.iter().map(Form::to_expr)))
            }
        }
    }
}

const DATA_TYPES: &str = "
    (Bool False True)
    (Ordering LT EQ GT)
    (Maybe Nothing (Just a))
    (Either (Left a) (Right b))
    (Pair (, a b))
    (List [] (: a (List a)))";

fn data_type(form: &Form) -> DataType {
    let field = |form: &Form| Field {
        content: form.to_type(),
        is_strict: false,
        label: None,
    };
    let (name, constructors) = form.split();
    let constructors = constructors
        .iter()
        .map(Form::split)
        .map(|(name, fields)| Constructor {
            name: name.into(),
            fields: fields.iter().map(field).collect(),
        });
    DataType {
        name: name.into(),
        constructors: constructors.collect(),
        is_newtype: false,
        order: None,
    }
}

impl Library {
    pub fn read() -> Library {
        let types = forms(&mut { DATA_TYPES }).iter().map(data_type).collect();
        let (mut signatures, mut functions) = (Vec::new(), BTreeMap::<Name, Vec<Clause>>::new());
        for form in forms(&mut include_str!("library.lisp")) {
            match form.split() {
                ("::", [Form::Atom(name), parts @ ..]) => {
                    signatures.push(((*name).into(), Form::curried(parts)))
                }
                ("=", [left, body]) => {
                    let (name, patterns) = left.split();
                    let patterns = patterns.iter().map(Form::to_pattern).collect();
                    functions
                        .entry(name.into())
                        .or_default()
                        .push(Clause::plain(patterns, body.to_expr()));
                }
                (other, _) => panic!("a malformed `{other}` in the library"),
            }
        }
        let is_finite = |(_, signature): &(Name, Type)| {
            !signature.contains(&|part| part.inside("Stream").is_some())
        };
        signatures.sort_by_key(|entry| !is_finite(entry));
        Library {
            types,
            finite_count: signatures.partition_point(is_finite),
            signatures,
            functions,
        }
    }

    pub fn data_type<'a>(&'a self, own: &'a [DataType], name: &str) -> Option<&'a DataType> {
        self.types
            .iter()
            .chain(own)
            .find(|data| &*data.name == name)
    }

    /// The constructors of a type, with the type's arguments put into their fields.
    pub fn constructors(&self, own: &[DataType], of: &Type) -> Vec<Constructor> {
        let Type::Data(name, arguments) = of else {
            return Vec::new();
        };
        let arguments: Vec<(char, Type)> = ('a'..).zip(arguments.iter().cloned()).collect();
        let mut constructors = self
            .data_type(own, name)
            .map_or(Vec::new(), |data| data.constructors.clone());
        for field in constructors
            .iter_mut()
            .flat_map(|constructor| &mut constructor.fields)
        {
            field.content = field.content.substitute(&arguments);
        }
        constructors
    }
}
