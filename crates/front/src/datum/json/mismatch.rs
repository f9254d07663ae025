//! Words the errors for a JSON value that does not fit its type. Each starts with the value's path.

use super::document::Sort;
use super::read::Reader;
use crate::datum::Node;
use crate::diagnostic::Diagnostic;
use crate::spelling::nearest;

/// A message lists at most this many constructors, and quotes at most this much of a value.
const MOST_LISTED: usize = 8;
const LONGEST_QUOTE: usize = 40;

impl<'a> Reader<'a> {
    pub fn constructor_names(&self, node: &'a Node) -> impl Iterator<Item = &'a str> + use<'a> {
        let constructors = &self.program.constructors;
        node.variants
            .iter()
            .map(move |variant| &*constructors[variant.constructor].name)
    }

    pub fn listing(&self, node: &'a Node) -> String {
        let names: Vec<_> = self.constructor_names(node).take(MOST_LISTED).collect();
        let more = if node.variants.len() > MOST_LISTED {
            ", …"
        } else {
            ""
        };
        format!(
            "the constructors of `{}` are `{}`{more}",
            node.name,
            names.join("`, `")
        )
    }

    pub fn misspelt_key(&self, object: usize, label: &str, known: &[&str]) -> Option<usize> {
        self.document.keys(object).find(|&key| {
            let written = self.document.string(key);
            !known.contains(&&*written) && nearest(&written, [label]).is_some()
        })
    }

    pub fn missing(&self, object: usize, label: &str, owner: &str, known: &[&str]) -> Diagnostic {
        let mut error = self.error(object, &format!("`{owner}` needs the member `{label}`"));
        if let Some(key) = self.misspelt_key(object, label, known) {
            error.labels[0] = (self.document.span(key), format!("did you mean `{label}`?"));
        }
        error
    }

    pub fn describe(&self, value: usize) -> String {
        let source = self.document.source(value);
        match self.document.sort(value) {
            Sort::Array => format!("an array of {}", self.document.children(value).count()),
            Sort::Object => "an object".to_owned(),
            _ if source.len() <= LONGEST_QUOTE => format!("`{source}`"),
            _ => format!(
                "`{}…`",
                &source[..source.floor_char_boundary(LONGEST_QUOTE)]
            ),
        }
    }

    pub fn expected(&self, value: usize, what: &str) -> Diagnostic {
        self.error(
            value,
            &format!("expected {what}, but found {}", self.describe(value)),
        )
    }

    pub fn error(&self, value: usize, message: &str) -> Diagnostic {
        Diagnostic::error(format!("at `{}`: {message}", self.document.path(value)))
            .at(self.document.span(value), "")
    }
}
