//! Reads what a SAT solver printed: the competition's `s` and `v` lines, or MiniSat's result file.
//!
//! A model is returned only if it satisfies every clause. Other claims cannot be checked.

use super::Formula;

/// What the solver says about the formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    Sat(Model),
    Unsat,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// By variable. Entry 0 is unused.
    values: Vec<Option<bool>>,
}

impl Model {
    /// The value of a literal. A variable that is in no clause may have none, and is then false.
    pub fn value(&self, literal: i32) -> bool {
        self.stated(literal).unwrap_or(false) == (literal > 0)
    }

    fn stated(&self, literal: i32) -> Option<bool> {
        *self.values.get(literal.unsigned_abs() as usize)?
    }
}

/// Each message completes the sentence "cannot use FILE: …".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModelError {
    #[error("it holds no solver's answer; expected `s SATISFIABLE` and `v` lines, or `SAT`")]
    NoAnswer,
    #[error("it is a formula; run a SAT solver on it, and give what the solver prints")]
    IsFormula,
    #[error(
        "it says satisfiable but has no values; MiniSat writes them only to a second file: `minisat FORMULA MODEL`"
    )]
    NoValues,
    #[error("the values do not end with 0, so the file is cut short")]
    CutShort,
    #[error("line {line}: `{word}` is not a literal")]
    NotALiteral { line: usize, word: String },
    #[error("line {line}: a second answer starts here; keep one")]
    SecondAnswer { line: usize },
    #[error("line {line}: variable {variable} is both true and false")]
    Contradiction { line: usize, variable: u32 },
    #[error(
        "it is a model of another formula ({0}); use the same program and options as for `encode`"
    )]
    OtherFormula(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Sat,
    Unsat,
    Unknown,
}

struct Reader {
    model: Model,
    status: Option<Status>,
    has_values: bool,
    has_ended: bool,
}

impl Formula {
    /// Reads a solver's output for this formula. Banners, statistics and comments are skipped.
    pub fn read_model(&self, text: &str) -> Result<Claim, ModelError> {
        let mut reader = Reader {
            model: Model {
                values: vec![None; self.variable_count() + 1],
            },
            status: None,
            has_values: false,
            has_ended: false,
        };
        for (line, content) in (1..).zip(text.lines()) {
            self.check_echo(content)?;
            reader.read_line(line, content)?;
        }
        match reader.status {
            Some(Status::Unsat) => Ok(Claim::Unsat),
            Some(Status::Unknown) => Ok(Claim::Unknown),
            Some(Status::Sat) if !reader.has_values => Err(ModelError::NoValues),
            None => Err(ModelError::NoAnswer),
            _ if !reader.has_ended => Err(ModelError::CutShort),
            _ => self.check(reader.model).map(Claim::Sat),
        }
    }

    /// CaDiCaL repeats the header, which is all that ties a claim of "unsatisfiable" to a formula.
    fn check_echo(&self, content: &str) -> Result<(), ModelError> {
        let echo = content.trim().strip_prefix("c found '");
        let Some(header) = echo.and_then(|rest| rest.strip_suffix("' header")) else {
            return Ok(());
        };
        let own = format!("p cnf {} {}", self.variable_count(), self.clause_count());
        if header == own {
            return Ok(());
        }
        let header: String = header.chars().take(40).collect();
        Err(ModelError::OtherFormula(format!(
            "the solver read `{header}`, not `{own}`"
        )))
    }

    fn check(&self, model: Model) -> Result<Model, ModelError> {
        for (number, clause) in (1..).zip(self.clauses()) {
            let mismatch = match clause
                .iter()
                .find(|&&literal| model.stated(literal).is_none())
            {
                Some(literal) => format!("it has no value for variable {}", literal.abs()),
                None if clause.iter().any(|&literal| model.value(literal)) => continue,
                None => format!("it makes clause {number} false"),
            };
            return Err(ModelError::OtherFormula(mismatch));
        }
        Ok(model)
    }
}

impl Reader {
    fn read_line(&mut self, line: usize, content: &str) -> Result<(), ModelError> {
        let words: Vec<&str> = content.split_whitespace().collect();
        match words.as_slice() {
            ["p", "cnf", ..] => Err(ModelError::IsFormula),
            ["v", literals @ ..] => self.read_values(line, literals),
            [first, ..] if first.parse::<i64>().is_ok() => self.read_values(line, &words),
            ["s", word] | [word] => match *word {
                "SATISFIABLE" | "SAT" => self.set_status(line, Status::Sat),
                "UNSATISFIABLE" | "UNSAT" => self.set_status(line, Status::Unsat),
                "UNKNOWN" | "INDETERMINATE" | "INDET" => self.set_status(line, Status::Unknown),
                _ => Ok(()),
            },
            // What CaDiCaL prints at a limit.
            ["c", "UNKNOWN"] => self.set_status(line, Status::Unknown),
            _ => Ok(()),
        }
    }

    fn set_status(&mut self, line: usize, status: Status) -> Result<(), ModelError> {
        match self.status.replace(status) {
            Some(earlier) if earlier != status => Err(ModelError::SecondAnswer { line }),
            _ => Ok(()),
        }
    }

    fn read_values(&mut self, line: usize, words: &[&str]) -> Result<(), ModelError> {
        self.set_status(line, Status::Sat)?;
        self.has_values = true;
        for word in words {
            let not_a_literal = |_| ModelError::NotALiteral {
                line,
                word: word.chars().take(40).collect(),
            };
            let literal: i32 = word.parse().map_err(not_a_literal)?;
            if self.has_ended {
                return Err(ModelError::SecondAnswer { line });
            }
            self.has_ended = literal == 0;
            let (variable, last) = (literal.unsigned_abs(), self.model.values.len() - 1);
            let Some(value) = self.model.values.get_mut(variable as usize) else {
                let mismatch = format!("it has variable {variable}, and this one ends at {last}");
                return Err(ModelError::OtherFormula(mismatch));
            };
            if value.replace(literal > 0) == Some(literal < 0) && literal != 0 {
                return Err(ModelError::Contradiction { line, variable });
            }
        }
        Ok(())
    }
}
