//! `pleach profile --grow`: encodes at several sizes, and reports how the formula grows and why.

use super::fit::{self, Law};
use super::{Measure, Report, table};
use crate::cli::question::write_file;
use crate::cli::report::Line;
use pleach::{Error, ErrorKind, FunctionCost, Inspector, Parameter, Profile};
use plotters::prelude::*;
use serde_json::json;
use std::io;
use std::path::PathBuf;

const MOST_SIZES: u32 = 32;
const BAR_WIDTH: u64 = 40;
const CAUTION: &str = "This is a measurement at these sizes, not a proof.";

#[derive(clap::Args)]
pub struct Growth {
    /// Measure how the formula grows, with the parameter as an expression in `n`
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, requires = "to", conflicts_with_all = ["param", "param_file"])]
    grow: Option<String>,
    /// The first `n` [default: 1]
    #[arg(long, value_name = "N", requires = "grow")]
    from: Option<u32>,
    /// The last `n`
    #[arg(long, value_name = "N", requires = "grow")]
    to: Option<u32>,
    /// The step of `n` [default: the least that gives at most 32 sizes]
    #[arg(long, value_name = "N", requires = "grow", value_parser = clap::value_parser!(u32).range(1..))]
    step: Option<u32>,
    /// Plot the growth, as SVG
    #[arg(long, value_name = "FILE", requires = "grow")]
    plot: Option<PathBuf>,
}

struct Samples {
    profiles: Vec<(u32, Profile)>,
    /// Clauses, unless the formula folds away and only gates grow.
    measure: Measure,
}

impl Growth {
    /// `None` if it is not asked for.
    pub(super) fn measure(
        &self,
        inspector: &Inspector,
        is_json: bool,
    ) -> Result<Option<Report>, Error> {
        let (Some(expression), from, Some(to)) = (&self.grow, self.from.unwrap_or(1), self.to)
        else {
            return Ok(None);
        };
        let refusal = || Error::new(ErrorKind::Input, "`--to` is less than `--from`");
        let step = self
            .step
            .unwrap_or(to.checked_sub(from).ok_or_else(refusal)? / MOST_SIZES + 1);
        let (mut profiles, mut stopped) = (Vec::new(), None);
        for n in (from..=to).step_by(step as usize) {
            let parameter = Parameter::expression(format!(
                "let {{ n :: Num a => a; n = {n} }} in {expression}"
            ))
            .named("--grow");
            match inspector.profile(&parameter) {
                Ok(profile) if profile.stopped.is_none() => profiles.push((n, profile)),
                Ok(profile) => stopped = profile.stopped,
                Err(error) if error.kind().is_undecided() => stopped = Some(error),
                Err(error) => return Err(error),
            }
            if stopped.is_some() {
                break;
            }
        }
        let Some((_, largest)) = profiles.last() else {
            return Err(stopped.unwrap_or_else(refusal));
        };
        let mut profile = largest.clone();
        profile.stopped = stopped;
        let measure = if profile.statistics.clauses > 1 {
            Measure::Clauses
        } else {
            Measure::Gates
        };
        let samples = Samples { profiles, measure };
        if let Some(path) = &self.plot {
            write_file(path, |sink| {
                sink.write_all(samples.plot().map_err(io::Error::other)?.as_bytes())
            })?;
        }
        let lines = if is_json {
            samples.json_lines()
        } else {
            samples.text()
        };
        Ok(Some(Report {
            lines,
            findings: vec![("growth", samples.findings())],
            profile,
        }))
    }
}

impl Samples {
    fn size(&self, profile: &Profile) -> u64 {
        profile
            .stacks
            .iter()
            .map(|(_, cost)| self.measure.of(cost))
            .sum()
    }

    fn points(&self, size: impl Fn(&Profile) -> u64) -> Vec<(f64, f64)> {
        self.profiles
            .iter()
            .map(|(n, profile)| (f64::from(*n), size(profile) as f64))
            .collect()
    }

    fn law(&self) -> Option<Law> {
        fit::law(&self.points(|profile| self.size(profile)))
    }

    fn share(&self, function: &FunctionCost, profile: &Profile) -> u64 {
        let is_same = |other: &&FunctionCost| {
            (&other.name, &other.file, other.line)
                == (&function.name, &function.file, function.line)
        };
        profile
            .functions
            .iter()
            .find(is_same)
            .map_or(0, |found| self.measure.of(&found.own))
    }

    /// The user's function that adds most over the later sizes.
    fn driver(&self) -> Option<&FunctionCost> {
        let (middle, last) = (
            &self.profiles[(self.profiles.len() - 1) / 2].1,
            &self.profiles.last()?.1,
        );
        let gain = |function: &&FunctionCost| {
            self.measure
                .of(&function.own)
                .saturating_sub(self.share(function, middle))
        };
        last.functions
            .iter()
            .filter(|function| !function.is_library)
            .max_by_key(gain)
            .filter(|function| gain(function) > 0)
    }

    fn text(&self) -> Vec<String> {
        let mut rows = vec![
            ["n", "variables", "clauses", "gates", "time ms"]
                .map(str::to_owned)
                .to_vec(),
        ];
        for (n, Profile { statistics, .. }) in &self.profiles {
            let counts = [
                *n as usize,
                statistics.variables,
                statistics.clauses,
                statistics.gates,
            ]
            .map(|count| count.to_string());
            rows.push(
                counts
                    .into_iter()
                    .chain([table::milliseconds(statistics.encode)])
                    .collect(),
            );
        }
        let mut lines = table::aligned(&rows, 0);
        let largest = self
            .profiles
            .iter()
            .map(|(_, profile)| self.size(profile))
            .fold(1, u64::max);
        for (line, (_, profile)) in lines[1..].iter_mut().zip(&self.profiles) {
            *line += &format!(
                "  |{}",
                "#".repeat((self.size(profile) * BAR_WIDTH).div_ceil(largest) as usize)
            );
        }
        let unit = self.measure.unit();
        lines.push(String::new());
        lines.push(match self.law() {
            Some(law) => format!("growth in {unit}: {law}"),
            None => format!("growth in {unit}: too few sizes to tell"),
        });
        if let (Some(driver), Some((n, last))) = (self.driver(), self.profiles.last()) {
            let percent = 100 * self.share(driver, last) / self.size(last).max(1);
            lines.push(format!(
                "driven by: {} {}, with {percent}% of the {unit} at n = {n}",
                driver.name,
                table::place(driver)
            ));
        }
        lines.push(CAUTION.to_owned());
        lines
    }

    fn json_lines(&self) -> Vec<String> {
        let line = |(n, profile): &(u32, Profile)| {
            Line::default()
                .raw("n", n)
                .statistics(&profile.statistics)
                .to_string()
        };
        self.profiles.iter().map(line).collect()
    }

    fn findings(&self) -> serde_json::Value {
        let law = self.law();
        let driver = self.driver().map(
            |driver| json!({"function": driver.name, "file": driver.file, "line": driver.line}),
        );
        let mut findings = json!({"measure": self.measure.unit(), "law": law.map(Law::name), "driver": driver, "caution": CAUTION});
        match law {
            Some(Law::Polynomial { degree }) => findings["degree"] = json!(degree),
            Some(Law::Exponential { base }) => findings["base"] = json!(base),
            None => {}
        }
        findings
    }

    fn plot(&self) -> Result<String, DrawingAreaErrorKind<io::Error>> {
        let whole = self.points(|profile| self.size(profile));
        let mut curves = vec![("all".to_owned(), whole.clone(), RGBColor(0, 114, 178))];
        curves.extend(self.driver().map(|driver| {
            (
                driver.name.clone(),
                self.points(|profile| self.share(driver, profile)),
                RGBColor(213, 94, 0),
            )
        }));
        let (first, last) = (whole[0].0, whole[whole.len() - 1].0);
        let highest = whole.iter().map(|point| point.1).fold(1.0, f64::max);
        let caption = self
            .law()
            .map_or("measured".to_owned(), |law| format!("measured: {law}"));
        let mut svg = String::new();
        {
            let canvas = SVGBackend::with_string(&mut svg, (640, 400)).into_drawing_area();
            canvas.fill(&WHITE)?;
            let mut chart = ChartBuilder::on(&canvas)
                .caption(caption, ("sans-serif", 20))
                .margin(16)
                .x_label_area_size(40)
                .y_label_area_size(70)
                .build_cartesian_2d(first..last.max(first + 1.0), 0.0..1.05 * highest)?;
            let plain = |value: &f64| value.to_string();
            let mut mesh = chart.configure_mesh();
            mesh.max_light_lines(0)
                .x_desc("n")
                .y_desc(self.measure.unit())
                .label_style(("sans-serif", 14));
            mesh.x_label_formatter(&plain)
                .y_label_formatter(&plain)
                .draw()?;
            for (name, points, colour) in curves {
                chart
                    .draw_series(
                        LineSeries::new(points, colour.filled().stroke_width(2)).point_size(3),
                    )?
                    .label(name)
                    .legend(move |(x, y)| {
                        PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(2))
                    });
            }
            chart
                .configure_series_labels()
                .position(SeriesLabelPosition::UpperLeft)
                .label_font(("sans-serif", 15))
                .draw()?;
            canvas.present()?;
        }
        Ok(svg)
    }
}
