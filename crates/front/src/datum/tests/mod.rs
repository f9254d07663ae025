//! Tests of the readers and printers, at the types in `Types.hs`.

mod systems;
mod values;

use super::*;
use crate::core::Program;
use crate::diagnostic::Diagnostic;
use crate::frontend::Frontend;
use crate::limits::Limits;
use crate::source::{FileId, SourceFile};

type Reader = fn(&Program, &Shape, FileId, &str) -> Result<Datum, Diagnostic>;

struct Typed {
    frontend: Frontend,
    shape: Shape,
}

impl Typed {
    fn new(ty: &str) -> Typed {
        Typed::try_new(ty).unwrap()
    }

    fn try_new(ty: &str) -> Result<Typed, String> {
        let text = format!(
            "{}\nvalue :: {ty}\nvalue = undefined\n",
            include_str!("Types.hs")
        );
        let loaded = Frontend::load("Types.hs", &text, &mut |_| Ok(None), &Limits::default());
        let mut frontend = loaded.map_err(|rejected| rejected.diagnostics).unwrap();
        let ty = frontend.program().globals[frontend.lookup("value").unwrap()]
            .scheme
            .ty;
        match Shape::new(frontend.program_mut(), ty) {
            Ok(shape) => Ok(Typed { frontend, shape }),
            Err(error) => Err(error.render(&frontend.program().sources, false)),
        }
    }

    fn read(&self, reader: Reader, name: &str, text: &str) -> Result<Datum, String> {
        let mut sources = self.frontend.program().sources.clone();
        let file = sources.add(SourceFile {
            name: name.into(),
            text: text.into(),
            is_library: false,
        });
        reader(self.frontend.program(), &self.shape, file, text)
            .map_err(|error| error.render(&sources, false))
    }

    fn json(&self, text: &str) -> Result<Datum, String> {
        self.read(read_json, "input.json", text)
    }

    fn ari(&self, text: &str) -> Result<Datum, String> {
        self.read(read_ari, "input.ari", text)
    }

    fn trs(&self, text: &str) -> Result<Datum, String> {
        self.read(read_trs, "input.trs", text)
    }

    fn literal(&self, text: &str) -> Option<Datum> {
        read_literal(self.frontend.program(), &self.shape, text)
    }

    fn show(&self, datum: &Datum) -> String {
        show(self.frontend.program(), &self.shape, datum)
    }

    fn to_json(&self, datum: &Datum) -> String {
        to_json(self.frontend.program(), &self.shape, datum)
    }
}

#[test]
fn a_shape_has_one_node_for_each_type() {
    let shape = Typed::new("[(Term, Term)]").shape;
    // The list, the pair, `Term`, `String`, `[Term]` and `Char`.
    assert_eq!(shape.nodes.len(), 6);
    assert_eq!(shape[Shape::ROOT].variants[1].fields[1], Shape::ROOT);
}

#[test]
fn a_nested_data_type_is_refused() {
    insta::assert_snapshot!(Typed::try_new("Nested Int").err().unwrap());
}

#[test]
fn keys_with_an_order_of_their_own_are_refused() {
    let check = |typed: Typed| {
        check_key_order(&typed.frontend, &typed.shape).map_err(|error| error.message)
    };
    assert_eq!(
        check(Typed::new("Map (Colour, String, Integer) (Set (Set Nat))")),
        Ok(())
    );
    assert!(
        check(Typed::new("[Set (Down Int)]"))
            .unwrap_err()
            .contains("keyed by `Down Int`")
    );
}
