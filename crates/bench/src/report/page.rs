//! The summary as one HTML file, with no script and nothing to fetch.
//!
//! Every name passes through [`escaped`]. The plots hold no names: their captions do.

use super::content::{self, Table};
use super::plots;
use crate::summary::Summary;
use std::io::{self, Write};

pub fn html(summary: &Summary, sink: &mut dyn Write) -> io::Result<()> {
    let title = escaped(&summary.title);
    writeln!(
        sink,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">"
    )?;
    writeln!(
        sink,
        r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#
    )?;
    writeln!(
        sink,
        "<title>{title}</title>\n<style>\n{}</style>",
        include_str!("page.css")
    )?;
    writeln!(sink, "<h1>{title}</h1>")?;
    for notice in content::notices(summary).iter().rev() {
        writeln!(
            sink,
            "<section class=\"notice\"><h2>{}</h2><ul>",
            escaped(&notice.heading)
        )?;
        for line in &notice.lines {
            writeln!(sink, "<li>{}</li>", escaped(line))?;
        }
        writeln!(sink, "</ul></section>")?;
    }
    table(&content::standings(summary), sink)?;
    writeln!(
        sink,
        "<p>PAR-2 is the mean time of a run, counting twice the limit for an unsolved one. \
         The ratio is a geometric mean over the instances that both solved.</p>"
    )?;
    figures(summary, sink)?;
    writeln!(sink, "<h2>Instances</h2>")?;
    table(&content::instances(summary), sink)?;
    writeln!(sink, "</html>")
}

fn figures(summary: &Summary, sink: &mut dyn Write) -> io::Result<()> {
    let label = |contender: usize| {
        let (colour, name) = (
            plots::css_colour(contender),
            escaped(&summary.contenders[contender]),
        );
        format!(r#"<b><span style="color:{colour}">&#9679;</span>&nbsp;{name}</b>"#)
    };
    let everyone = 0..summary.contenders.len();
    let legend: Vec<String> = everyone.clone().map(label).collect();
    let mut figures = vec![(
        format!(
            "Cactus plot of {}. Lower and further right is better.",
            legend.join(", ")
        ),
        plots::cactus(summary)?,
    )];
    for contender in everyone.filter(|&contender| contender != summary.baseline) {
        let caption = format!(
            "{} against the baseline {}. Below the diagonal is faster. \
             A cross marks an unsolved instance, at its PAR-2 score.",
            label(contender),
            label(summary.baseline)
        );
        figures.push((caption, plots::against_baseline(summary, contender)?));
    }
    if let Some(plot) = plots::against_clauses(summary)? {
        figures.push(("Time against the size of the formula.".to_owned(), plot));
    }
    writeln!(sink, "<div class=\"plots\">")?;
    for (caption, plot) in figures {
        writeln!(
            sink,
            "<figure>{plot}<figcaption>{caption}</figcaption></figure>"
        )?;
    }
    writeln!(sink, "</div>")
}

fn table(table: &Table, sink: &mut dyn Write) -> io::Result<()> {
    writeln!(sink, "<table>")?;
    for (index, line) in table.iter().enumerate() {
        let tag = if index == 0 { "th" } else { "td" };
        let fields = line
            .iter()
            .map(|field| format!("<{tag}>{}</{tag}>", escaped(field)));
        writeln!(sink, "<tr>{}</tr>", fields.collect::<String>())?;
    }
    writeln!(sink, "</table>")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
