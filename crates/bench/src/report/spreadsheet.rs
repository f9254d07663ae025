//! The records as CSV, with the log's fields as columns.
//!
//! A spreadsheet runs a field that starts like a formula, so such text gets a leading apostrophe.

use crate::summary::Summary;
use serde_json::Value;
use std::io::{self, Write};

const COLUMNS: [&str; 15] = [
    "instance",
    "contender",
    "repeat",
    "status",
    "answers",
    "wall_s",
    "cpu_s",
    "timeout_s",
    "peak_memory_kib",
    "variables",
    "clauses",
    "compile_s",
    "encode_s",
    "solve_s",
    "message",
];

pub fn csv(summary: &Summary, sink: &mut dyn Write) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(sink);
    writer.write_record(COLUMNS)?;
    for record in summary.records() {
        let fields = serde_json::to_value(record)?;
        writer.write_record(COLUMNS.map(|column| field(&fields[column])))?;
    }
    writer.flush()
}

fn field(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) if is_like_a_formula(text) => format!("'{text}"),
        Value::String(text) => text.clone(),
        number => number.to_string(),
    }
}

fn is_like_a_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}
