//! Claims about all values of some variables, and the instances at which they are used.
//!
//! The solver never sees a quantified lemma: only its instances at the calls that have come up.

use crate::logic::{Head, Substitution, Term, Theory};
use pleach_front::limits::with_stack;

#[derive(Clone, Debug)]
pub struct Lemma {
    /// Free variables or constants, over which the claim is universal.
    pub variables: Vec<Term>,
    pub claim: Term,
    /// A call that fits one of these gives an instance.
    pub triggers: Vec<Term>,
    /// What its induction is over.
    pub measure: Vec<Term>,
}

impl Lemma {
    /// The ways in which the call fits a trigger. A variable that a trigger lacks stands for itself.
    pub fn matches(&self, theory: &Theory, call: Term) -> Vec<Substitution> {
        let fit = |&trigger: &Term| {
            let mut found = Substitution::default();
            let fits = self.fits(theory, trigger, call, &mut found);
            found.retain(|key, _| self.variables.contains(key));
            fits.then_some(found)
        };
        self.triggers
            .iter()
            .filter(|&&trigger| theory.head(trigger) == theory.head(call))
            .filter_map(fit)
            .collect()
    }

    fn fits(&self, theory: &Theory, pattern: Term, term: Term, found: &mut Substitution) -> bool {
        if let Some(earlier) = found.insert(pattern, term) {
            return earlier == term;
        }
        if self.variables.contains(&pattern) {
            return theory.sort_of(pattern) == theory.sort_of(term);
        }
        let (patterns, terms) = (theory.arguments(pattern), theory.arguments(term));
        let has_same_top = theory.head(pattern) == theory.head(term)
            && patterns.len() == terms.len()
            && *theory.head(term) != Head::Forall;
        has_same_top
            && with_stack(|| {
                patterns
                    .iter()
                    .zip(terms)
                    .all(|(&pattern, &term)| self.fits(theory, pattern, term, found))
            })
    }
}
