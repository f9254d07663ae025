//! The lexicographic path order over a quasi-precedence, with each symbol's rank in binary.
//!
//! Each pair of subterms, and each pair of symbols, is encoded once and only if it is needed.

use super::encoder::{Encoder, FALSE, TRUE};
use crate::rewriting::{System, Term, TermId};
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    Greater(TermId, TermId),
    Equivalent(TermId, TermId),
    RanksAbove(usize, usize),
    RanksAtLeast(usize, usize),
}

struct Order<'a> {
    encoder: &'a mut Encoder,
    terms: &'a [Term],
    /// By symbol, least significant bit first.
    ranks: Vec<Vec<i32>>,
    answers: HashMap<Question, i32>,
}

pub fn orient(encoder: &mut Encoder, system: &System) {
    let width = system.symbol_count.next_power_of_two().ilog2() as usize;
    let ranks = encoder.table(system.symbol_count, width);
    let mut order = Order {
        encoder,
        terms: &system.terms,
        ranks,
        answers: HashMap::new(),
    };
    for &(left, right) in &system.rules {
        let decreases = order.ask(Question::Greater(left, right));
        order.encoder.require(decreases);
        if decreases == FALSE {
            return;
        }
    }
}

impl Order<'_> {
    fn ask(&mut self, question: Question) -> i32 {
        if let Some(&answer) = self.answers.get(&question) {
            return answer;
        }
        let answer = match question {
            Question::Greater(left, right) => self.greater(left, right),
            Question::Equivalent(left, right) => self.equivalent(left.min(right), left.max(right)),
            Question::RanksAbove(high, low) => self.compare_ranks(high, low, FALSE),
            Question::RanksAtLeast(high, low) => self.compare_ranks(high, low, TRUE),
        };
        self.answers.insert(question, answer);
        answer
    }

    /// The conjunction, asking no further once one answer is false.
    fn all(&mut self, questions: impl IntoIterator<Item = Question>) -> i32 {
        let mut answers = Vec::new();
        for question in questions {
            match self.ask(question) {
                FALSE => return FALSE,
                answer => answers.push(answer),
            }
        }
        self.encoder.and(&answers)
    }

    fn greater(&mut self, left: TermId, right: TermId) -> i32 {
        let terms = self.terms;
        let Term::Application(head, parts) = &terms[left] else {
            return FALSE;
        };
        if left == right {
            return FALSE;
        }
        let mut ways = Vec::new();
        for &part in parts {
            ways.push(self.ask(Question::Equivalent(part, right)));
            ways.push(self.ask(Question::Greater(part, right)));
            if ways.contains(&TRUE) {
                return TRUE;
            }
        }
        if let Term::Application(other_head, other_parts) = &terms[right] {
            let dominates = self.all(
                other_parts
                    .iter()
                    .map(|&part| Question::Greater(left, part)),
            );
            if dominates != FALSE {
                let mut by_parts = self.lexicographic(parts, other_parts);
                if by_parts != FALSE {
                    let at_least = self.ask(Question::RanksAtLeast(*head, *other_head));
                    by_parts = self.encoder.and(&[by_parts, at_least]);
                }
                let above = self.ask(Question::RanksAbove(*head, *other_head));
                let wins = self.encoder.or(&[above, by_parts]);
                ways.push(self.encoder.and(&[dominates, wins]));
            }
        }
        self.encoder.or(&ways)
    }

    fn lexicographic(&mut self, left: &[TermId], right: &[TermId]) -> i32 {
        let ([first, rest @ ..], [other, others @ ..]) = (left, right) else {
            return if left.is_empty() { FALSE } else { TRUE };
        };
        let greater = self.ask(Question::Greater(*first, *other));
        let equivalent = self.ask(Question::Equivalent(*first, *other));
        if greater == TRUE || equivalent == FALSE {
            return greater;
        }
        let later = self.lexicographic(rest, others);
        let later = self.encoder.and(&[equivalent, later]);
        self.encoder.or(&[greater, later])
    }

    fn equivalent(&mut self, left: TermId, right: TermId) -> i32 {
        let terms = self.terms;
        match (&terms[left], &terms[right]) {
            _ if left == right => TRUE,
            (Term::Application(head, parts), Term::Application(other, others))
                if parts.len() == others.len() =>
            {
                let parts = parts
                    .iter()
                    .zip(others)
                    .map(|(&one, &two)| Question::Equivalent(one, two));
                let heads = [
                    Question::RanksAtLeast(*head, *other),
                    Question::RanksAtLeast(*other, *head),
                ];
                self.all(parts.chain(heads))
            }
            _ => FALSE,
        }
    }

    /// A ripple comparator: each stage implies the majority of `high`, not `low` and the last stage.
    fn compare_ranks(&mut self, high: usize, low: usize, if_equal: i32) -> i32 {
        if high == low {
            return if_equal;
        }
        let mut below = if_equal;
        for (&mine, &theirs) in self.ranks[high].iter().zip(&self.ranks[low]) {
            below = match below {
                TRUE => self.encoder.or(&[mine, -theirs]),
                FALSE => self.encoder.and(&[mine, -theirs]),
                _ => {
                    let stage = self.encoder.variable();
                    for [first, second] in [[mine, -theirs], [mine, below], [-theirs, below]] {
                        self.encoder.clause(&[-stage, first, second]);
                    }
                    stage
                }
            };
        }
        below
    }
}
