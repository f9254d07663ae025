//! The text of the methods that are derived from a type's constructors.
//!
//! Each is a function `m`, whose size is linear in that of the declaration.

use super::shape::{Shape, numbered};
use crate::check::suggest::standing_alone;
use crate::check::*;

/// One constructor, as the generated text sees it.
struct Case<'a> {
    constructor: &'a Constructor,
    name: String,
    /// `a0`, `a1`, …
    fields: Vec<String>,
}

impl Case<'_> {
    /// `(C1 a0 a1)`.
    fn pattern(&self, prefix: &str) -> String {
        format!(
            "({} {})",
            self.name,
            numbered(prefix, self.fields.len()).join(" ")
        )
    }
}

fn lines<'a>(
    cases: impl IntoIterator<Item = &'a Case<'a>>,
    line: impl Fn(&Case) -> String,
) -> String {
    cases.into_iter().map(|case| line(case) + "\n").collect()
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\"))
}

impl Checker {
    pub(super) fn stock_text(&self, data: DataTypeId, method: &str) -> Option<String> {
        let declared = &self.program.data_types[data];
        let case = |&id: &ConstructorId| {
            let constructor = &self.program.constructors[id];
            Case {
                constructor,
                name: format!("C{}", constructor.tag),
                fields: numbered("a", constructor.fields.len()),
            }
        };
        let cases: Vec<Case> = declared.constructors.iter().map(case).collect();
        let (Some(first), Some(last)) = (cases.first(), cases.last()) else {
            return Some(match method {
                "==" => "m _ _ = True".to_owned(),
                "compare" => "m _ _ = EQ".to_owned(),
                "foldr" => "m _ z _ = z".to_owned(),
                _ => "m _ _ = undefined".to_owned(),
            });
        };
        let shapes = |case: &Case| -> Vec<Shape> {
            let shape = |field: &Field| self.shape(field.ty, *declared.params.last()?);
            case.constructor.fields.iter().filter_map(shape).collect()
        };
        let failing = |what: &str| {
            format!(
                "m _ = error {}",
                quoted(&format!("{method}: `{}` has no {what}", declared.name))
            )
        };
        let neighbours = |line: fn(&str, &str) -> String| -> String {
            cases
                .windows(2)
                .map(|pair| line(&pair[0].name, &pair[1].name))
                .collect()
        };
        Some(match method {
            "==" => equality(&cases),
            "compare" => comparison(&cases),
            "showsPrec" => lines(&cases, |case| {
                format!("m d {} = {}", case.pattern("a"), shown(case, declared.form))
            }),
            "fromEnum" => lines(&cases, |case| {
                format!("m {} = {}", case.name, case.constructor.tag)
            }),
            "toEnum" => {
                lines(&cases, |case| {
                    format!("m {} = {}", case.constructor.tag, case.name)
                }) + &failing("constructor of that number")
            }
            "succ" => {
                neighbours(|this, next| format!("m {this} = {next}\n"))
                    + &failing("value after its last")
            }
            "pred" => {
                neighbours(|this, next| format!("m {next} = {this}\n"))
                    + &failing("value before its first")
            }
            "enumFrom" => format!("m x = enumFromTo x {}", last.name),
            "enumFromThen" => format!(
                "m x y = enumFromThenTo x y (if fromEnum y >= fromEnum x then {} else {})",
                last.name, first.name
            ),
            "minBound" => format!(
                "m = {}{}",
                first.name,
                " minBound".repeat(first.fields.len())
            ),
            "maxBound" => format!("m = {}{}", last.name, " maxBound".repeat(last.fields.len())),
            "fmap" => lines(&cases, |case| {
                let mapped: Vec<_> = shapes(case)
                    .iter()
                    .zip(&case.fields)
                    .map(|(shape, field)| shape.mapped(field, "f", "f"))
                    .collect();
                format!(
                    "m f {} = {} {}",
                    case.pattern("a"),
                    case.name,
                    mapped.join(" ")
                )
            }),
            "foldr" => lines(&cases, |case| {
                format!(
                    "m f z {} = {}",
                    case.pattern("a"),
                    Shape::folded(&shapes(case), &case.fields)
                )
            }),
            "traverse" => lines(&cases, |case| {
                format!(
                    "m f {} = {}",
                    case.pattern("a"),
                    Shape::traversed(&shapes(case), &case.fields, &case.name)
                )
            }),
            "range" | "index" | "inRange" => indexing(&cases, method),
            _ => return None,
        })
    }
}

fn equality(cases: &[Case]) -> String {
    let same = lines(cases, |case| {
        let tests: Vec<_> = (0..case.fields.len())
            .map(|index| format!("a{index} == b{index}"))
            .collect();
        let body = if tests.is_empty() {
            "True".to_owned()
        } else {
            tests.join(" && ")
        };
        format!("m {} {} = {body}", case.pattern("a"), case.pattern("b"))
    });
    same + if cases.len() > 1 { "m _ _ = False" } else { "" }
}

fn comparison(cases: &[Case]) -> String {
    let same = lines(
        cases.iter().filter(|case| !case.fields.is_empty()),
        |case| {
            let last = case.fields.len() - 1;
            let opening: String = (0..last)
                .map(|index| format!("case compare a{index} b{index} of {{ EQ -> "))
                .collect();
            let closing = "; other -> other }".repeat(last);
            format!(
                "m {} {} = {opening}compare a{last} b{last}{closing}",
                case.pattern("a"),
                case.pattern("b")
            )
        },
    );
    if matches!(cases, [only] if !only.fields.is_empty()) {
        return same;
    }
    let tags = lines(cases, |case| {
        format!(
            "    tag {} = {} :: Int",
            case.pattern("a"),
            case.constructor.tag
        )
    });
    format!("{same}m x y = compare (tag x) (tag y)\n  where\n{tags}")
}

/// A method of `Ix`, for an enumeration or for one constructor.
fn indexing(cases: &[Case], method: &str) -> String {
    let only = &cases[0];
    if only.fields.is_empty() {
        let names: Vec<&str> = cases.iter().map(|case| case.name.as_str()).collect();
        return match method {
            "range" => format!("m bounds = filter (inRange bounds) [{}]", names.join(", ")),
            "inRange" => "m (a, b) x = a <= x && x <= b".to_owned(),
            _ => "m (a, b) x | inRange (a, b) x = length (range (a, x)) - 1".to_owned(),
        };
    }
    let (bounds, value) = (
        format!("({}, {})", only.pattern("a"), only.pattern("b")),
        only.pattern("x"),
    );
    let each = |part: fn(usize) -> String| (0..only.fields.len()).map(part);
    match method {
        "range" => {
            let generators: Vec<_> = each(|at| format!("x{at} <- range (a{at}, b{at})")).collect();
            format!("m {bounds} = [{value} | {}]", generators.join(", "))
        }
        "inRange" => {
            let tests: Vec<_> = each(|at| format!("inRange (a{at}, b{at}) x{at}")).collect();
            format!("m {bounds} {value} = {}", tests.join(" && "))
        }
        _ => {
            let digits: String =
                each(|at| format!(" * rangeSize (a{at}, b{at}) + index (a{at}, b{at}) x{at})"))
                    .collect();
            format!(
                "m {bounds} {value} = {}0{digits}",
                "(".repeat(only.fields.len())
            )
        }
    }
}

/// What GHC's derived `showsPrec d` gives.
fn shown(case: &Case, form: DataForm) -> String {
    const APPLICATION: u8 = 10;
    let Constructor {
        name,
        fields,
        infix_precedence,
        ..
    } = case.constructor;
    let text = |text: &str| format!("showString {}", quoted(text));
    // Each field after the text that goes before it.
    let sequence = |precedence: u8, before: &dyn Fn(usize) -> String| -> String {
        let field = |index| format!("{} . showsPrec {precedence} a{index}", text(&before(index)));
        (0..fields.len()).map(field).collect::<Vec<_>>().join(" . ")
    };
    let prefix = standing_alone(name);
    let Some(first) = fields.first() else {
        return text(&prefix);
    };
    if form == DataForm::Tuple {
        let opening = |index| if index == 0 { "(" } else { "," }.to_owned();
        return format!("{} . {}", sequence(0, &opening), text(")"));
    }
    let (precedence, body) = if first.label.is_some() {
        let labelled = |index: usize| {
            let opening = if index == 0 {
                format!("{prefix} {{")
            } else {
                ", ".to_owned()
            };
            format!(
                "{opening}{} = ",
                standing_alone(fields[index].label.as_deref().unwrap_or_default())
            )
        };
        (
            APPLICATION,
            format!("{} . {}", sequence(0, &labelled), text("}")),
        )
    } else if let Some(precedence) = *infix_precedence {
        let operator = if prefix == **name {
            format!(" `{name}` ")
        } else {
            format!(" {name} ")
        };
        (
            precedence,
            sequence(precedence + 1, &|index| {
                if index == 0 {
                    String::new()
                } else {
                    operator.clone()
                }
            }),
        )
    } else {
        (
            APPLICATION,
            sequence(APPLICATION + 1, &|index| {
                if index == 0 {
                    format!("{prefix} ")
                } else {
                    " ".to_owned()
                }
            }),
        )
    };
    format!("showParen (d > {precedence}) ({body})")
}
