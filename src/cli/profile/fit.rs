//! Guesses how a formula grows from its size at a few points.
//!
//! It compares the best `a + b * n^k` with the best `a + b * r^n`. Differences of the sizes would
//! be thrown by the steps where an encoding changes, so they serve only where they are exact.

use std::fmt;

const FEWEST_POINTS: usize = 4;
const HIGHEST_DEGREE: u32 = 6;
/// Over a short range any curve looks exponential, so at its end it must also outgrow this degree.
const LEAST_EXPONENTIAL_DEGREE: f64 = 3.0;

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

/// The mean squared error of the best straight line.
fn squared_error(points: impl Iterator<Item = (f64, f64)>) -> f64 {
    let points: Vec<(f64, f64)> = points.collect();
    let mean = |value: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| value(x, y)).sum::<f64>() / points.len() as f64
    };
    let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
    let slope = mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2));
    mean(&|x, y| (y - mean_y - slope * (x - mean_x)).powi(2))
}

/// The degree of a polynomial that goes through the later points, with two of them to spare.
fn exact_degree(points: &[(f64, f64)]) -> Option<u32> {
    let mut differences: Vec<f64> = points.iter().map(|point| point.1).collect();
    for degree in 0..=HIGHEST_DEGREE {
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
    let ((_, first_size), (last, last_size)) = (points[0], points[points.len() - 1]);
    if last_size <= first_size {
        return Some(Law::Polynomial { degree: 0.0 });
    }
    // In both families `k` is the degree that the curve seems to have at the last point.
    let (degree, power_error) = best_fit(points, |n, k| (n / last).powf(k));
    let (steepness, exponential_error) = best_fit(points, |n, k| (k * (n / last - 1.0)).exp());
    let fits_better = exponential_error < power_error && steepness > LEAST_EXPONENTIAL_DEGREE;
    Some(if fits_better || degree.round() > HIGHEST_DEGREE.into() {
        Law::Exponential {
            base: (steepness / last).exp(),
        }
    } else {
        Law::Polynomial { degree }
    })
}

/// The `k` for which `a + b * curve(n, k)` comes closest to the points, and its error.
fn best_fit(points: &[(f64, f64)], curve: impl Fn(f64, f64) -> f64) -> (f64, f64) {
    let fit = |k: f64| {
        (
            k,
            squared_error(points.iter().map(|&(n, size)| (curve(n, k), size))),
        )
    };
    let fits = (2..=1000).map(|twentieths| fit(f64::from(twentieths) / 20.0));
    fits.fold((0.0, f64::INFINITY), |best, next| {
        if next.1 < best.1 { next } else { best }
    })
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
    fn a_change_of_encoding_is_not_exponential_growth() {
        let queens = [
            84, 170, 302, 490, 744, 1074, 1490, 1738, 2224, 2821, 3500, 4265, 5136,
        ];
        let points: Vec<(f64, f64)> = (4..)
            .zip(queens)
            .map(|(n, size)| (n.into(), size.into()))
            .collect();
        assert_eq!(law(&points).unwrap().name(), "cubic");
    }

    #[test]
    fn three_points_say_nothing() {
        assert_eq!(law(&[(1.0, 1.0), (2.0, 4.0), (3.0, 9.0)]), None);
    }
}
