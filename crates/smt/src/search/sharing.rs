//! Decides where in a body each shared term gets its `let`.
//!
//! A term is bound in the innermost branch that holds all its uses, so the fields of every `case`
//! around those uses are in scope for it.

use crate::logic::{Head, Operator, Term, Theory};
use rustc_hash::FxHashMap;

/// The whole body, or one side of a conditional, by that conditional and the side's position.
pub type Branch = Option<(Term, usize)>;

pub struct Sharing {
    /// The terms bound at the start of each branch, each after those that it uses.
    pub lets: FxHashMap<Branch, Vec<Term>>,
    uses: FxHashMap<Term, usize>,
}

impl Sharing {
    pub fn new(theory: &Theory, body: Term) -> Sharing {
        let mut sharing = Sharing {
            lets: FxHashMap::default(),
            uses: FxHashMap::from_iter([(body, 1)]),
        };
        let mut homes: FxHashMap<Term, Branch> = FxHashMap::from_iter([(body, None)]);
        for term in theory.subterms(&[body]).into_iter().rev() {
            let home = homes[&term];
            // Selectors and tests are written out at each use, where a `case` may already have done the work.
            let is_repeated = matches!(theory.head(term), Head::Field(..) | Head::Test(_));
            let copies = if is_repeated { sharing.uses[&term] } else { 1 };
            if sharing.is_shared(term) && !is_repeated && !theory.arguments(term).is_empty() {
                sharing.lets.entry(home).or_default().push(term);
            }
            for (position, &argument) in theory.arguments(term).iter().enumerate() {
                let is_side = position > 0 && theory.operands(term, Operator::Ite).is_some();
                let place = if is_side {
                    Some((term, position))
                } else {
                    home
                };
                let joined = homes
                    .get(&argument)
                    .map_or(place, |&other| enclosing(&homes, place, other));
                homes.insert(argument, joined);
                *sharing.uses.entry(argument).or_default() += copies;
            }
        }
        sharing.lets.values_mut().for_each(|terms| terms.reverse());
        sharing
    }

    pub fn is_shared(&self, term: Term) -> bool {
        self.uses[&term] > 1
    }
}

/// The innermost branch that holds both. A conditional's handle is larger than those inside it.
fn enclosing(homes: &FxHashMap<Term, Branch>, mut one: Branch, mut other: Branch) -> Branch {
    while one != other {
        let (left, right) = one.zip(other)?;
        if left < right {
            one = homes[&left.0]
        } else {
            other = homes[&right.0]
        }
    }
    one
}
