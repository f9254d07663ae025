//! Guesses how a formula grows from its size at a few points.
//!
//! It fits the increments rather than the sizes, since a large constant part would hide the growth.

use std::fmt;

const FEWEST_POINTS: usize = 4;
const HIGHEST_EXACT_DEGREE: u32 = 6;
/// Over a short range any curve looks exponential, so it must also outgrow this degree.
const LEAST_EXPONENTIAL_DEGREE: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Law {
    Polynomial { degree: f64 },
    Exponential { base: f64 },
}

impl Law {
    pub fn name(self) -> &'static str {
        match self {
            Law::Exponential { .. } => "exponential",
            Law::Polynomial { degree } => {
                let names = ["constant", "linear", "quadratic", "cubic"];
                names.get(degree.round() as usize).unwrap_or(&"polynomial")
            }
        }
    }
}

impl fmt::Display for Law {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Law::Polynomial { degree } => write!(formatter, "{}, degree {degree:.1}", self.name()),
            Law::Exponential { base } => write!(formatter, "{}, about {base:.2}^n", self.name()),
        }
    }
}

/// The slope of the least-squares line, and the sum of its squared errors.
fn line(points: impl Iterator<Item = (f64, f64)>) -> (f64, f64) {
    let points: Vec<(f64, f64)> = points.collect();
    let mean = |value: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| value(x, y)).sum::<f64>() / points.len() as f64
    };
    let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
    let slope = mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2));
    (
        slope,
        mean(&|x, y| (y - mean_y - slope * (x - mean_x)).powi(2)),
    )
}

/// The degree of a polynomial that goes through the later points, with two of them to spare.
fn exact_degree(points: &[(f64, f64)]) -> Option<u32> {
    let mut differences: Vec<f64> = points.iter().map(|point| point.1).collect();
    for degree in 0..=HIGHEST_EXACT_DEGREE {
        let last = &differences[differences
            .len()
            .checked_sub(3.max(differences.len() / 2))?..];
        if last.iter().all(|&difference| difference == last[0]) {
            return (degree == 0 || last[0] > 0.0).then_some(degree);
        }
        differences = differences
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .collect();
    }
    None
}

/// The points are `(n, size)`, at even steps of `n`.
pub fn law(points: &[(f64, f64)]) -> Option<Law> {
    if points.len() < FEWEST_POINTS {
        return None;
    }
    if let Some(degree) = exact_degree(points) {
        return Some(Law::Polynomial {
            degree: degree.into(),
        });
    }
    // The small sizes say least, and a wide span evens out the steps of an encoding.
    let later = &points[(points.len() / 4).min(points.len() - FEWEST_POINTS)..];
    let increment = |(from, to): (&(f64, f64), &(f64, f64))| ((from.0 + to.0) / 2.0, to.1 - from.1);
    let increments: Vec<(f64, f64)> = later
        .iter()
        .zip(&later[later.len() / 3..])
        .map(increment)
        .collect();
    if increments.iter().any(|increment| increment.1 <= 0.0) {
        let (degree, _) = line(
            later
                .iter()
                .map(|&(n, size)| (n.max(0.5).ln(), size.max(1.0).ln())),
        );
        return Some(Law::Polynomial {
            degree: degree.max(0.0),
        });
    }
    let (power, power_error) = line(increments.iter().map(|&(n, step)| (n.ln(), step.ln())));
    let (rate, rate_error) = line(increments.iter().map(|&(n, step)| (n, step.ln())));
    let degree = (power + 1.0).max(0.0);
    Some(
        if rate_error < power_error && degree > LEAST_EXPONENTIAL_DEGREE {
            Law::Exponential { base: rate.exp() }
        } else {
            Law::Polynomial { degree }
        },
    )
}

#[cfg(test)]
mod tests {
    use super::law;

    fn name(size: fn(f64) -> f64) -> &'static str {
        let points: Vec<(f64, f64)> = (4..=20)
            .map(|n| (n.into(), size(n.into()).round()))
            .collect();
        law(&points).unwrap().name()
    }

    #[test]
    fn lower_terms_and_steps_do_not_hide_the_law() {
        assert_eq!(name(|_| 7.0), "constant");
        assert_eq!(name(|n| 5000.0 + 30.0 * n + 9.0 * (n % 3.0)), "linear");
        assert_eq!(
            name(|n| 5000.0 + 4.0 * n * n + 9.0 * (n % 3.0)),
            "quadratic"
        );
        assert_eq!(name(|n| n * (n - 1.0) * (n - 2.0) + 500.0 * n), "cubic");
        assert_eq!(name(|n| n.powi(3) + 9.0 * (n % 3.0)), "cubic");
        assert_eq!(name(|n| 5000.0 + 1.5f64.powf(n)), "exponential");
        assert_eq!(name(|n| n * 2f64.powf(n)), "exponential");
    }

    #[test]
    fn three_points_say_nothing() {
        assert_eq!(law(&[(1.0, 1.0), (2.0, 4.0), (3.0, 9.0)]), None);
    }
}
