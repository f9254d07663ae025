//! The cactus and scatter plots, as SVG. Times are on logarithmic axes, which must not reach zero.

use crate::summary::{Cell, Summary};
use plotters::coord::Shift;
use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::*;
use std::io;
use std::ops::Range;

type Canvas<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Chart<'a, 'b, X, Y> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<X, Y>>;
type Drawn = Result<(), DrawingAreaErrorKind<io::Error>>;

/// Distinguishable with the common kinds of colour blindness.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
const SHORTEST_TIME: f64 = 1e-6;

fn colour(contender: usize) -> RGBColor {
    COLOURS[contender % COLOURS.len()]
}

pub fn css_colour(contender: usize) -> String {
    let RGBColor(red, green, blue) = colour(contender);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// For each contender, the time within which it solves each of its easiest so many instances.
pub fn cactus(summary: &Summary) -> io::Result<String> {
    svg(|canvas| {
        let times = decades(cells(summary).filter_map(Cell::time)).log_scale();
        let mut chart = frame(canvas).build_cartesian_2d(0..summary.rows.len() + 1, times)?;
        axes(
            &mut chart,
            "instances solved",
            "seconds for each",
            &usize::to_string,
        )?;
        for contender in 0..summary.contenders.len() {
            let solved = summary
                .rows
                .iter()
                .filter_map(|row| row.cells[contender].time());
            let mut times: Vec<f64> = solved.collect();
            times.sort_by(f64::total_cmp);
            let style = colour(contender).filled().stroke_width(2);
            chart.draw_series(LineSeries::new((1..).zip(times), style).point_size(2))?;
        }
        Ok(())
    })
}

pub fn against_baseline(summary: &Summary, contender: usize) -> io::Result<String> {
    svg(|canvas| {
        let range = decades(cells(summary).filter_map(Cell::score));
        let diagonal = [(range.start, range.start), (range.end, range.end)];
        let scale = || range.clone().log_scale();
        let mut chart = frame(canvas).build_cartesian_2d(scale(), scale())?;
        axes(&mut chart, "seconds for the baseline", "seconds", &short)?;
        chart.draw_series(LineSeries::new(diagonal, BLACK.mix(0.4)))?;
        for row in &summary.rows {
            let (baseline, cell) = (&row.cells[summary.baseline], &row.cells[contender]);
            let Some(point) = baseline.score().zip(cell.score()) else {
                continue;
            };
            match baseline.time().and(cell.time()) {
                Some(_) => chart.draw_series([dot(point, contender)])?,
                None => chart.draw_series([Cross::new(point, 4, colour(contender))])?,
            };
        }
        Ok(())
    })
}

/// `None` if no solved run reported any clauses.
pub fn against_clauses(summary: &Summary) -> io::Result<Option<String>> {
    let cells = summary
        .rows
        .iter()
        .flat_map(|row| row.cells.iter().enumerate());
    let point = |(contender, cell): (usize, &Cell)| {
        Some((
            cell.clauses().filter(|&count| count > 0)? as f64,
            cell.time()?,
            contender,
        ))
    };
    let points: Vec<(f64, f64, usize)> = cells.filter_map(point).collect();
    let draw = |canvas: &Canvas| {
        let sizes = decades(points.iter().map(|&(size, ..)| size)).log_scale();
        let times = decades(points.iter().map(|&(_, time, _)| time)).log_scale();
        let mut chart = frame(canvas).build_cartesian_2d(sizes, times)?;
        axes(&mut chart, "clauses", "seconds", &short)?;
        chart.draw_series(
            points
                .iter()
                .map(|&(size, time, contender)| dot((size, time), contender)),
        )?;
        Ok(())
    };
    (!points.is_empty()).then(|| svg(draw)).transpose()
}

fn cells(summary: &Summary) -> impl Iterator<Item = &Cell> {
    summary.rows.iter().flat_map(|row| &row.cells)
}

fn dot(point: (f64, f64), contender: usize) -> Circle<(f64, f64), i32> {
    Circle::new(point, 3, colour(contender).mix(0.7).filled())
}

fn svg(draw: impl FnOnce(&Canvas) -> Drawn) -> io::Result<String> {
    let mut text = String::new();
    {
        let canvas = SVGBackend::with_string(&mut text, (520, 400)).into_drawing_area();
        draw(&canvas)
            .and_then(|()| canvas.present())
            .map_err(io::Error::other)?;
    }
    Ok(text)
}

fn frame<'a, 'b>(canvas: &'a Canvas<'b>) -> ChartBuilder<'a, 'static, SVGBackend<'b>> {
    let mut builder = ChartBuilder::on(canvas);
    builder
        .margin(12)
        .margin_right(40)
        .x_label_area_size(44)
        .y_label_area_size(62);
    builder
}

fn axes<X, Y>(
    chart: &mut Chart<X, Y>,
    across: &str,
    up: &str,
    label: &dyn Fn(&X::ValueType) -> String,
) -> Drawn
where
    X: Ranged + ValueFormatter<X::ValueType>,
    Y: Ranged<ValueType = f64> + ValueFormatter<f64>,
{
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(across).x_labels(8).x_label_formatter(label);
    mesh.y_desc(up).y_labels(8).y_label_formatter(&short);
    mesh.max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(("sans-serif", 16))
        .draw()
}

/// The least range between two powers of ten that holds the values.
fn decades(values: impl Iterator<Item = f64>) -> Range<f64> {
    let exponents: Vec<i32> = values
        .map(|value| value.max(SHORTEST_TIME).log10().floor() as i32)
        .collect();
    let lowest = exponents.iter().min().unwrap_or(&0);
    let highest = exponents.iter().max().unwrap_or(&0);
    // Rounding would otherwise lose the lowest tick.
    0.999 * 10f64.powi(*lowest)..10f64.powi(highest + 1)
}

/// A tick's label, without the noise of binary fractions.
fn short(value: &f64) -> String {
    format!("{value:.6}")
        .trim_end_matches('0')
        .trim_end_matches('.')
        .to_owned()
}
