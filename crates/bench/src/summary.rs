//! The records of a benchmark, arranged by instance and contender, and the scores they give.
//!
//! An instance counts as solved only if every repeat solved it, and its time is their mean.

use crate::answer::Answer;
use crate::plan::Plan;
use crate::record::{Outcome, Record};
use crate::report;
use std::collections::HashMap;

/// A run is slower only if it is so both by this factor and by this many seconds.
const SLOWER_FACTOR: f64 = 1.25;
const SLOWER_SECONDS: f64 = 0.05;

#[derive(Debug)]
pub struct Summary {
    pub(crate) title: String,
    pub(crate) contenders: Vec<String>,
    /// An index into `contenders`.
    pub(crate) baseline: usize,
    pub(crate) rows: Vec<Row>,
    /// Runs that an interrupt left undone.
    pub(crate) remaining: usize,
    pub(crate) comparison: Option<Comparison>,
}

#[derive(Debug)]
pub(crate) struct Row {
    pub instance: String,
    /// One for each contender.
    pub cells: Vec<Cell>,
}

/// The repeats of one contender on one instance. There may be none.
#[derive(Debug, Default)]
pub(crate) struct Cell {
    pub records: Vec<Record>,
}

#[derive(Debug, Default)]
pub(crate) struct Comparison {
    /// How many cells both logs have.
    pub shared: usize,
    pub regressions: Vec<String>,
}

pub(crate) struct Standing {
    pub attempted: usize,
    pub solved: usize,
    pub par2: Option<f64>,
    /// The geometric mean of its time over the baseline's, on the instances that both solved.
    pub ratio: Option<f64>,
}

impl Cell {
    /// The worst of the repeats.
    pub fn outcome(&self) -> Option<Outcome> {
        self.records.iter().map(|record| record.status).max()
    }

    pub fn score(&self) -> Option<f64> {
        mean(self.records.iter().map(Record::score))
    }

    /// The time, if solved.
    pub fn time(&self) -> Option<f64> {
        self.score()
            .filter(|_| self.outcome() == Some(Outcome::Solved))
    }

    pub fn clauses(&self) -> Option<u64> {
        self.records
            .iter()
            .filter_map(|record| record.figures.clauses)
            .max()
    }

    fn regression_from(&self, old: &Cell) -> Option<String> {
        let before = old.time()?;
        let Some(now) = self.time() else {
            return Some(format!("was solved, now {}", self.outcome()?.name()));
        };
        let mut changes = Vec::new();
        if now > before * SLOWER_FACTOR && now > before + SLOWER_SECONDS {
            changes.push(format!("time {before:.3} s -> {now:.3} s"));
        }
        if let Some((before, now)) = old
            .clauses()
            .zip(self.clauses())
            .filter(|(before, now)| now > before)
        {
            changes.push(format!("clauses {before} -> {now}"));
        }
        (!changes.is_empty()).then(|| changes.join(", "))
    }
}

impl Row {
    fn records(&self) -> impl Iterator<Item = &Record> {
        self.cells.iter().flat_map(|cell| &cell.records)
    }

    fn disagreement(&self) -> Option<String> {
        // For each question, every different answer so far and who gave it.
        let mut seen: Vec<Vec<(&Answer, &str)>> = Vec::new();
        for record in self
            .records()
            .filter(|record| record.status != Outcome::Wrong)
        {
            let (answers, contender) = (&record.answers.0, record.contender.as_str());
            seen.resize(seen.len().max(answers.len()), Vec::new());
            for (index, (answer, earlier)) in answers.iter().zip(&mut seen).enumerate() {
                if let Some((other, rival)) =
                    earlier.iter().find(|(other, _)| other.contradicts(answer))
                {
                    let place = match answers.len() {
                        1 => self.instance.clone(),
                        _ => format!("{}, answer {}", self.instance, index + 1),
                    };
                    return Some(format!(
                        "{place}: {rival} says {other}, {contender} says {answer}"
                    ));
                }
                if earlier.iter().all(|(other, _)| *other != answer) {
                    earlier.push((answer, contender));
                }
            }
        }
        None
    }
}

impl Summary {
    pub(crate) fn new(
        plan: &Plan,
        records: Vec<Record>,
        earlier: Option<Vec<Record>>,
        remaining: usize,
    ) -> Summary {
        let rows = arrange(plan, records);
        let comparison = earlier.map(|earlier| compare(&rows, &arrange(plan, earlier)));
        let baseline = plan
            .contenders
            .iter()
            .position(|name| *name == plan.baseline);
        Summary {
            title: plan.title.clone(),
            contenders: plan.contenders.clone(),
            baseline: baseline.unwrap_or(0),
            rows: rows
                .into_iter()
                .filter(|row| row.records().next().is_some())
                .collect(),
            remaining,
            comparison,
        }
    }

    /// Every run, those of a resumed log included, in the order of the manifest.
    pub fn records(&self) -> impl Iterator<Item = &Record> {
        self.rows.iter().flat_map(Row::records)
    }

    /// A line for each contender's first run on an instance that ended as `status`.
    pub fn complaints(&self, status: Outcome) -> Vec<String> {
        let cells = self.rows.iter().flat_map(|row| &row.cells);
        let first = cells.filter_map(|cell| cell.records.iter().find(|run| run.status == status));
        let line = |record: &Record| {
            let message = record.message.as_deref().unwrap_or(status.name());
            format!("{}, {}: {message}", record.instance, record.contender)
        };
        first.map(line).collect()
    }

    /// A line for each instance on which two runs contradict each other.
    pub fn disagreements(&self) -> Vec<String> {
        self.rows.iter().filter_map(Row::disagreement).collect()
    }

    /// A line for each result that is worse than in the log to compare with.
    pub fn regressions(&self) -> &[String] {
        self.comparison
            .as_ref()
            .map_or(&[], |comparison| &comparison.regressions)
    }

    /// 1 for a wrong answer or a disagreement, else 2 for a failed run, else 3 if interrupted.
    pub fn exit_status(&self) -> u8 {
        let worst = self.records().map(|record| record.status).max();
        if worst == Some(Outcome::Wrong) || !self.disagreements().is_empty() {
            1
        } else if worst == Some(Outcome::Error) {
            2
        } else if self.remaining > 0 {
            3
        } else {
            0
        }
    }

    /// The results as text for a terminal.
    pub fn table(&self) -> String {
        report::terminal(self)
    }

    pub(crate) fn standing(&self, contender: usize) -> Standing {
        let cells = || self.rows.iter().map(|row| &row.cells[contender]);
        let ratio =
            |row: &Row| Some(row.cells[contender].time()? / row.cells[self.baseline].time()?);
        Standing {
            attempted: cells().filter_map(Cell::outcome).count(),
            solved: cells().filter_map(Cell::time).count(),
            par2: mean(cells().filter_map(Cell::score)),
            ratio: mean(self.rows.iter().filter_map(ratio).map(f64::ln)).map(f64::exp),
        }
    }
}

/// A row for each of the plan's instances. A run that is logged twice counts once.
fn arrange(plan: &Plan, records: Vec<Record>) -> Vec<Row> {
    let mut cells: HashMap<(String, String), Cell> = HashMap::new();
    for record in records {
        let key = (record.instance.clone(), record.contender.clone());
        let repeats = &mut cells.entry(key).or_default().records;
        if let Err(place) = repeats.binary_search_by_key(&record.repeat, |other| other.repeat) {
            repeats.insert(place, record);
        }
    }
    let mut row = |instance: &String| {
        let take = |contender: &String| cells.remove(&(instance.clone(), contender.clone()));
        let cells = plan
            .contenders
            .iter()
            .map(take)
            .map(Option::unwrap_or_default)
            .collect();
        Row {
            instance: instance.clone(),
            cells,
        }
    };
    plan.instances
        .iter()
        .map(|instance| row(&instance.name))
        .collect()
}

fn compare(rows: &[Row], earlier: &[Row]) -> Comparison {
    let mut comparison = Comparison::default();
    for (row, old_row) in rows.iter().zip(earlier) {
        for (cell, old) in row.cells.iter().zip(&old_row.cells) {
            let Some(Record {
                instance,
                contender,
                ..
            }) = cell.records.first().and(old.records.first())
            else {
                continue;
            };
            comparison.shared += 1;
            if let Some(change) = cell.regression_from(old) {
                comparison
                    .regressions
                    .push(format!("{instance}, {contender}: {change}"));
            }
        }
    }
    comparison
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0), |(sum, count), value| (sum + value, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}
