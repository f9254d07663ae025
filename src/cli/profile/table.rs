//! A profile as a table for people, and as JSON Lines.

use pleach::{Cost, FunctionCost, Profile, Statistics};
use serde_json::json;
use std::time::Duration;

const MOST_ROWS: usize = 40;
const MOST_LIBRARY_ROWS: usize = 3;
/// A function that takes more than one part in so many of the time is always shown.
const SLOW_SHARE: u32 = 10;

const HEADINGS: [&str; 12] = [
    "function",
    "line",
    "calls",
    "memo hits",
    "merges",
    "total",
    "gates",
    "total",
    "clauses",
    "total",
    "time ms",
    "total",
];

pub fn place(function: &FunctionCost) -> String {
    match function.file.rsplit('/').next() {
        Some(file) if function.line > 0 => format!("{file}:{}", function.line),
        _ => String::new(),
    }
}

/// Pads the cells of each column to one width. The first so many are text, and the others numbers.
pub fn aligned(rows: &[Vec<String>], text_columns: usize) -> Vec<String> {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let pad = |(column, cell): (usize, &String)| match widths[column] {
        width if column < text_columns => format!("{cell:<width$}"),
        width => format!("{cell:>width$}"),
    };
    rows.iter()
        .map(|row| {
            row.iter()
                .enumerate()
                .map(pad)
                .collect::<Vec<_>>()
                .join("  ")
        })
        .collect()
}

pub fn milliseconds(time: Duration) -> String {
    format!("{:.2}", time.as_secs_f64() * 1e3)
}

fn cells(function: &FunctionCost) -> Vec<String> {
    let FunctionCost { own, total, .. } = function;
    let counts = [
        function.calls,
        function.memo_hits,
        own.merges,
        total.merges,
        own.gates,
        total.gates,
        own.clauses,
        total.clauses,
    ];
    let cells = [function.name.clone(), place(function)]
        .into_iter()
        .chain(counts.map(|count| count.to_string()));
    cells
        .chain([own.time, total.time].map(milliseconds))
        .collect()
}

/// The first so many, which make most of the formula, and any others among the slowest.
fn costliest(functions: &[FunctionCost], count: usize) -> Vec<&FunctionCost> {
    let all_time: Duration = functions.iter().map(|function| function.own.time).sum();
    let is_shown = |(rank, function): &(usize, &FunctionCost)| {
        *rank < count || function.own.time > all_time / SLOW_SHARE
    };
    functions
        .iter()
        .enumerate()
        .filter(is_shown)
        .map(|(_, function)| function)
        .collect()
}

pub fn text(profile: &Profile) -> Vec<String> {
    let first_of_library = profile
        .functions
        .partition_point(|function| !function.is_library);
    let (all_own, library) = profile.functions.split_at(first_of_library);
    let own = costliest(all_own, MOST_ROWS);
    let mut rows = vec![HEADINGS.map(str::to_owned).to_vec()];
    rows.extend(
        own.iter()
            .copied()
            .chain(costliest(library, MOST_LIBRARY_ROWS))
            .map(cells),
    );
    let mut lines = aligned(&rows, 2);
    let library_lines = lines.split_off(1 + own.len());
    if all_own.len() > own.len() {
        lines.push(format!(
            "... and {} more, which `--json` lists",
            all_own.len() - own.len()
        ));
    }
    if !library_lines.is_empty() {
        lines.extend([String::new(), "of that, in the library:".to_owned()]);
        lines.extend(library_lines);
    }
    let Statistics {
        variables,
        clauses,
        encode,
        ..
    } = profile.statistics;
    let running: Duration = profile.stacks.iter().map(|(_, cost)| cost.time).sum();
    lines.push(String::new());
    lines.push(format!(
        "{variables} variables and {clauses} clauses; {} ms to run the program, {} ms to make clauses",
        milliseconds(running),
        milliseconds(encode.saturating_sub(running))
    ));
    lines
}

pub fn json_lines(profile: &Profile) -> Vec<String> {
    let cost = |cost: &Cost| json!({"merges": cost.merges, "gates": cost.gates, "clauses": cost.clauses, "time_s": cost.time.as_secs_f64()});
    let line = |function: &FunctionCost| {
        json!({
            "function": function.name,
            "file": function.file,
            "line": function.line,
            "library": function.is_library,
            "calls": function.calls,
            "memo_hits": function.memo_hits,
            "self": cost(&function.own),
            "total": cost(&function.total),
        })
        .to_string()
    };
    profile.functions.iter().map(line).collect()
}
