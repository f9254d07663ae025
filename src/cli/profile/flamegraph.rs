//! Draws a profile's call stacks as plain SVG: callees below their caller, as wide as they cost.
//!
//! Every name passes through `escaped`, so it stays text.

use super::{Measure, table};
use pleach::Profile;
use std::collections::BTreeMap;
use std::io::{self, Write};

const WIDTH: f64 = 1000.0;
const ROW_HEIGHT: usize = 20;
const LETTER_WIDTH: f64 = 7.3;
/// A narrower box could not be seen.
const NARROWEST: f64 = 0.2;

#[derive(Default)]
struct Frame {
    weight: u64,
    depth: usize,
    /// From a function of the profile to its frame.
    callees: BTreeMap<usize, usize>,
}

/// The first frame is the whole.
fn frames(profile: &Profile, measure: Measure) -> Vec<Frame> {
    let mut frames = vec![Frame::default()];
    for (stack, cost) in profile
        .stacks
        .iter()
        .filter(|(_, cost)| measure.of(cost) > 0)
    {
        let mut current = 0;
        frames[current].weight += measure.of(cost);
        for (depth, &function) in (1..).zip(stack) {
            let fresh = frames.len();
            current = *frames[current].callees.entry(function).or_insert(fresh);
            if current == fresh {
                frames.push(Frame {
                    depth,
                    ..Frame::default()
                });
            }
            frames[current].weight += measure.of(cost);
        }
    }
    frames
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}

pub fn write(profile: &Profile, measure: Measure, sink: &mut dyn Write) -> io::Result<()> {
    const OWN_COLOURS: [&str; 4] = ["#f4a259", "#f6bd60", "#ee8f6b", "#f7d08a"];
    const LIBRARY_COLOUR: &str = "#b8cfe0";
    let frames = frames(profile, measure);
    let (whole, unit) = (frames[0].weight.max(1) as f64, measure.unit());
    let height = ROW_HEIGHT * (1 + frames.iter().map(|frame| frame.depth).max().unwrap_or(0));
    writeln!(
        sink,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="monospace" font-size="12">"#
    )?;
    writeln!(
        sink,
        r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#
    )?;
    let mut pending = vec![(&frames[0], None, 0.0)];
    while let Some((frame, index, left)) = pending.pop() {
        let (name, place, colour) =
            match index.map(|index: usize| (index, &profile.functions[index])) {
                None => (
                    format!("all {} {unit}", frame.weight),
                    String::new(),
                    "#dddddd",
                ),
                Some((_, function)) if function.is_library => (
                    function.name.clone(),
                    table::place(function),
                    LIBRARY_COLOUR,
                ),
                Some((index, function)) => (
                    function.name.clone(),
                    table::place(function),
                    OWN_COLOURS[index % OWN_COLOURS.len()],
                ),
            };
        let (share, top) = (frame.weight as f64 / whole, frame.depth * ROW_HEIGHT);
        let width = if index.is_some() {
            share * WIDTH
        } else {
            WIDTH
        };
        if width < NARROWEST {
            continue;
        }
        let title = escaped(&format!(
            "{name} {place}: {} {unit}, {:.1}%",
            frame.weight,
            100.0 * share
        ));
        let label: String = name
            .chars()
            .take(((width - 6.0) / LETTER_WIDTH) as usize)
            .collect();
        writeln!(sink, "<g><title>{title}</title>")?;
        writeln!(
            sink,
            r#"<rect x="{left:.1}" y="{top}" width="{width:.1}" height="{ROW_HEIGHT}" fill="{colour}" stroke="white"/>"#
        )?;
        writeln!(
            sink,
            r#"<text x="{:.1}" y="{}">{}</text></g>"#,
            left + 3.0,
            top + 14,
            escaped(&label)
        )?;
        let mut next = left;
        for (&function, &callee) in &frame.callees {
            pending.push((&frames[callee], Some(function), next));
            next += frames[callee].weight as f64 / whole * WIDTH;
        }
    }
    writeln!(sink, "</svg>")
}
