//! The summary for a terminal. Control characters in names and messages are shown, not obeyed.

use super::content::{self, Table};
use crate::summary::Summary;

pub fn terminal(summary: &Summary) -> String {
    let mut blocks = vec![
        aligned(content::instances(summary)),
        aligned(content::standings(summary)),
    ];
    for notice in content::notices(summary) {
        let lines = notice
            .lines
            .iter()
            .map(|line| format!("  {}\n", printable(line)));
        blocks.push(format!("{}\n{}", notice.heading, lines.collect::<String>()));
    }
    blocks.join("\n")
}

fn aligned(mut table: Table) -> String {
    table
        .iter_mut()
        .flatten()
        .for_each(|field| *field = printable(field));
    let width = |column: usize| table.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..table[0].len()).filter_map(width).collect();
    let mut text = String::new();
    for line in &table {
        for (column, (field, &width)) in line.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width - field.chars().count());
            match column {
                0 => text.extend([field.as_str(), &padding]),
                _ => text.extend(["  ", &padding, field]),
            }
        }
        text.push('\n');
    }
    text
}

fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character.is_control() {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}
