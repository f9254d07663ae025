//! What Pleach is given to compile: one generated program, or many behind one constraint.
//!
//! Loading the library costs more than a small program does, so a campaign makes each program a
//! module. The parameter's constructor picks the module, and is known, so the formula stays the same.

use crate::case::Case;
use crate::syntax::{Goal, Space};
use crate::{scratch, setting};
use pleach::{Answer, Options, Parameter, Source};
use std::fs;

pub struct Bundle<'a> {
    pub cases: Vec<&'a Case>,
    pub source: Source,
    pub options: Options,
}

impl<'a> Bundle<'a> {
    /// The cases must have the same goal.
    pub fn new(cases: &[&'a Case]) -> Bundle<'a> {
        let options = match cases[0].goal {
            Goal::All => Options::new(),
            Goal::Minimize => Options::new().minimize("objective"),
            Goal::Maximize => Options::new().maximize("objective"),
        };
        let (source, options) = match cases {
            [only] => (
                Source::from_text("Generated.hs", only.source("Generated")),
                match only.space {
                    Space::Depth(depth) => options.depth(depth),
                    Space::Allocator | Space::WholeType => options,
                },
            ),
            _ => (write_modules(cases), options),
        };
        Bundle {
            cases: cases.to_vec(),
            source,
            options,
        }
    }

    pub fn parameter(&self, index: usize, text: &str) -> Parameter {
        match self.cases.len() {
            1 => Parameter::expression(text),
            _ => Parameter::expression(format!("P{index} {{p{index} = {text}}}")),
        }
    }

    /// A solution, as its own program would show it.
    pub fn shown(&self, answer: &Answer) -> String {
        let mut text = answer.to_string();
        if self.cases.len() > 1 {
            text.drain(..text.find('=').unwrap() + 2);
            text.pop();
        }
        text
    }
}

fn write_modules(cases: &[&Case]) -> Source {
    // Campaigns on different seeds may run side by side.
    let folder = scratch(&format!("bundle-from-{}", setting("PLEACH_SEED", 0)));
    let mut sections: [String; 6] = Default::default();
    for (index, case) in cases.iter().enumerate() {
        let module = format!("M{index}");
        let [known, unknown] = &case.arguments;
        let text = format!(
            "{}type Known = {known}\ntype Unknown = {unknown}\n",
            case.source(&module)
        );
        fs::write(folder.join(format!("{module}.hs")), text).unwrap();
        let allocator = match case.space {
            Space::Allocator => format!("{module}.unknown p"),
            Space::Depth(depth) => format!("ofDepth {depth}"),
            Space::WholeType => "complete".to_owned(),
        };
        let [known_head, unknown_head] = match index {
            0 => ["data Known =", "data Unknown ="],
            _ => ["  |"; 2],
        };
        let arguments = format!("(P{index} p) (U{index} u)");
        let lines = [
            format!("import qualified {module}\n"),
            format!("{known_head} P{index} {{ p{index} :: {module}.Known }}\n"),
            format!("{unknown_head} U{index} {{ u{index} :: {module}.Unknown }}\n"),
            format!("unknown (P{index} p) = U{index} <$> {allocator}\n"),
            format!("constraint {arguments} = {module}.constraint p u\n"),
            match case.goal {
                Goal::All => String::new(),
                _ => format!("objective {arguments} = toInteger ({module}.objective p u)\n"),
            },
        ];
        for (section, line) in sections.iter_mut().zip(lines) {
            *section += &line;
        }
    }
    let main = folder.join("Main.hs");
    fs::write(&main, format!("import Pleach\n{}", sections.concat())).unwrap();
    Source::from_file(main)
}
