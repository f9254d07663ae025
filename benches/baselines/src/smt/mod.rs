//! The examples in SMT-LIB, as a user of z3 would write them.
//!
//! Programs on data keep their recursive functions. Shapes and bounds that the allocator fixes are
//! spelled out, so that the solver need not search for them.

use crate::Fallible;
use crate::instances::{Item, Knapsack, read_json};

#[derive(clap::Subcommand)]
pub enum Problem {
    Queens {
        size: usize,
    },
    Knapsack {
        file: String,
    },
    /// LENGTHS is a pair, such as "(10, 20)"
    Subword {
        lengths: String,
    },
    Toyama {
        steps: usize,
        depth: usize,
    },
}

impl Problem {
    pub fn script(&self) -> Fallible<String> {
        let mut lines = match self {
            Problem::Queens { size } => queens(*size),
            Problem::Knapsack { file } => {
                knapsack(read_json(file)?.first().ok_or("the file is empty")?)
            }
            Problem::Subword { lengths } => {
                let pair = lengths.trim_matches(['(', ')']).split_once(',');
                let (short, long) = pair.ok_or("expected a pair of lengths")?;
                subword(short.trim().parse()?, long.trim().parse()?)
            }
            Problem::Toyama { steps, depth } => toyama(*steps, *depth),
        };
        lines.push("(check-sat)\n".to_owned());
        Ok(lines.join("\n"))
    }
}

fn queens(size: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for row in 0..size {
        lines.push(format!(
            "(declare-const q{row} Int) (assert (<= 1 q{row} {size}))"
        ));
    }
    if size > 1 {
        for pattern in ["q#", "(+ q# #)", "(- q# #)"] {
            let terms = (0..size).map(|row| pattern.replace('#', &row.to_string()));
            lines.push(format!(
                "(assert (distinct {}))",
                Vec::from_iter(terms).join(" ")
            ));
        }
    }
    lines
}

fn knapsack(knapsack: &Knapsack) -> Vec<String> {
    let indices = 0..knapsack.items.len();
    let mut lines =
        Vec::from_iter(indices.map(|index| format!("(declare-const packed{index} Bool)")));
    let total = |measure: fn(&Item) -> u64| {
        let term = |(index, item)| format!(" (ite packed{index} {} 0)", measure(item));
        format!(
            "(+ 0{})",
            String::from_iter(knapsack.items.iter().enumerate().map(term))
        )
    };
    lines.push(format!(
        "(assert (<= {} {}))",
        total(|item| item.weight),
        knapsack.capacity
    ));
    lines.push(format!(
        "(assert (>= {} {}))",
        total(|item| item.value),
        knapsack.goal
    ));
    lines
}

fn subword(short: usize, long: usize) -> Vec<String> {
    let mut lines = vec![include_str!("subword.smt2").to_owned()];
    let [short, long] = [("x", short), ("y", long)].map(|(name, length)| {
        let letters = Vec::from_iter((0..length).map(|place| format!("{name}{place}")));
        lines.extend(
            letters
                .iter()
                .map(|letter| format!("(declare-const {letter} Letter)")),
        );
        list("more", &letters, "end")
    });
    lines.push(format!("(assert (subword {short} {long}))"));
    lines
}

fn toyama(steps: usize, depth: usize) -> Vec<String> {
    let mut lines = vec![include_str!("toyama.smt2").to_owned()];
    for level in 1..=depth {
        let below = level - 1;
        lines.push(format!(
            "(define-fun term{level} ((t Term)) Bool (=> ((_ is F) t) \
             (and (term{below} (first t)) (term{below} (second t)) (term{below} (third t)))))\n\
             (define-fun path{level} ((p Path)) Bool (=> ((_ is Down) p) (path{below} (below p))))"
        ));
    }
    let mut unknown = |sort: &str, name: String| {
        let bound = match sort {
            "Rule" => "true".to_owned(),
            _ => format!("({}{depth} {name})", sort.to_lowercase()),
        };
        lines.push(format!("(declare-const {name} {sort}) (assert {bound})"));
        name
    };
    let mut derivation = Vec::new();
    let place = |unknown: &mut dyn FnMut(&str, String) -> String, step: usize| {
        let path = unknown("Path", format!("path-{step}"));
        let [x, y] = ["x", "y"].map(|name| unknown("Term", format!("{name}-{step}")));
        format!("{path} (Bind X {x} (Bind Y {y} Empty))")
    };
    for step in 0..steps {
        let [from, to] = ["from", "to"].map(|name| unknown("Term", format!("{name}-{step}")));
        let rule = unknown("Rule", format!("rule-{step}"));
        derivation.push(format!(
            "(MakeStep {from} {rule} {} {to})",
            place(&mut unknown, step)
        ));
    }
    let closing = place(&mut unknown, steps);
    lines.push(format!(
        "(assert (loops {} {closing}))",
        list("Then", &derivation, "Done")
    ));
    lines
}

fn list(cons: &str, elements: &[String], nil: &str) -> String {
    let opened = String::from_iter(elements.iter().map(|element| format!("({cons} {element} ")));
    format!("{opened}{nil}{}", ")".repeat(elements.len()))
}
