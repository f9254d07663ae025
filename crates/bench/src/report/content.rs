//! The tables and lists that the terminal and the HTML page both show, as plain strings.

use crate::record::Outcome;
use crate::summary::{Cell, Summary};

/// The first line is the header, and the first column holds names.
pub type Table = Vec<Vec<String>>;

pub struct Notice {
    pub heading: String,
    pub lines: Vec<String>,
}

pub fn standings(summary: &Summary) -> Table {
    let baseline = &summary.contenders[summary.baseline];
    let header = [
        "contender",
        "solved",
        "PAR-2 (s)",
        &format!("time / {baseline}"),
    ];
    let mut table = vec![header.map(str::to_owned).to_vec()];
    for (index, name) in summary.contenders.iter().enumerate() {
        let standing = summary.standing(index);
        table.push(vec![
            name.clone(),
            format!("{}/{}", standing.solved, standing.attempted),
            or_dash(standing.par2.map(|seconds| format!("{seconds:.3}"))),
            or_dash(standing.ratio.map(|ratio| format!("{ratio:.3}"))),
        ]);
    }
    table
}

/// A column of times for each contender, and one of clauses for each that reports them.
pub fn instances(summary: &Summary) -> Table {
    let mut table = vec![vec!["instance".to_owned()]];
    table.extend(summary.rows.iter().map(|row| vec![row.instance.clone()]));
    for (index, name) in summary.contenders.iter().enumerate() {
        let cells = || summary.rows.iter().map(|row| &row.cells[index]);
        add_column(
            &mut table,
            format!("{name} (s)"),
            cells().map(time_or_outcome),
        );
        if cells().any(|cell| cell.clauses().is_some()) {
            let counts = cells().map(|cell| cell.clauses().map(|count| count.to_string()));
            add_column(&mut table, "clauses".to_owned(), counts);
        }
    }
    table
}

/// The gravest comes last, where a terminal leaves it in view.
pub fn notices(summary: &Summary) -> Vec<Notice> {
    let mut notices = Vec::new();
    if let Some(comparison) = &summary.comparison {
        let (worse, shared) = (comparison.regressions.len(), comparison.shared);
        notices.push(Notice {
            heading: format!("Regressions: {worse} of the {shared} results that both logs have"),
            lines: comparison.regressions.clone(),
        });
    }
    if summary.remaining > 0 {
        let heading = format!("Interrupted, with runs still to do: {}", summary.remaining);
        notices.push(Notice {
            heading,
            lines: Vec::new(),
        });
    }
    let faults = [
        ("FAILED RUNS", summary.complaints(Outcome::Error)),
        ("DISAGREEMENTS", summary.disagreements()),
        ("WRONG ANSWERS", summary.complaints(Outcome::Wrong)),
    ];
    for (heading, lines) in faults.into_iter().filter(|(_, lines)| !lines.is_empty()) {
        notices.push(Notice {
            heading: format!("{heading}: {}", lines.len()),
            lines,
        });
    }
    notices
}

fn add_column(table: &mut Table, heading: String, values: impl Iterator<Item = Option<String>>) {
    let column = std::iter::once(heading).chain(values.map(or_dash));
    table
        .iter_mut()
        .zip(column)
        .for_each(|(line, value)| line.push(value));
}

fn time_or_outcome(cell: &Cell) -> Option<String> {
    let worst = cell.outcome()?;
    let affected = cell
        .records
        .iter()
        .filter(|record| record.status == worst)
        .count();
    Some(match cell.time() {
        Some(seconds) => format!("{seconds:.3}"),
        None if affected == cell.records.len() => worst.name().to_owned(),
        None => format!("{} {affected}/{}", worst.name(), cell.records.len()),
    })
}

fn or_dash(value: Option<String>) -> String {
    value.unwrap_or_else(|| "-".to_owned())
}
