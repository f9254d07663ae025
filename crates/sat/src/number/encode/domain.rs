//! The values that a term may take, where they are few, and a literal for each.
//!
//! A domain may list values that never occur, but omits none. It is settled the first time it is
//! asked for. All its values fit in 60 bits, so two of them can be added without overflow.

use std::sync::Arc;

use super::Relation;
use crate::number::term::Operator;
use crate::number::{Num, Term, with_stack};
use crate::{Circuit, Lit};

/// A term with more values than this is encoded in binary, unless it is a sum.
pub(super) const MOST_VALUES: usize = 1024;
/// Beyond this many pairs, the values of a sum are taken to be all of its interval.
const MOST_ENUMERATED_PAIRS: usize = 1 << 21;
/// The same, where the interval has no more values than there are pairs.
const MOST_CROWDED_PAIRS: usize = 1 << 16;
const DOMAINS_BETWEEN_POLLS: usize = 64;
const MOST_CACHED_LITERALS: usize = 1 << 16;
const LARGEST_VALUE: i64 = 1 << 60;
/// The depth of a term that has good order literals and no good one-hot ones.
pub(super) const ORDERED: u8 = 3;

/// The values of a multiple of a base term, in increasing order.
#[derive(Clone)]
pub(super) struct Domain {
    pub base: Num,
    /// The base's values, if they are not consecutive.
    listed: Option<Arc<[i64]>>,
    base_low: i64,
    count: usize,
    scale: i64,
    offset: i64,
    /// How many additions lie between this term and one-hot literals, up to `ORDERED`.
    pub depth: u8,
}

impl Domain {
    fn interval(base: Num, low: i64, high: i64, depth: u8) -> Domain {
        Domain {
            base,
            listed: None,
            base_low: low,
            count: (high - low) as usize + 1,
            scale: 1,
            offset: 0,
            depth,
        }
    }

    fn listing(base: Num, mut values: Vec<i64>, depth: u8) -> Option<Domain> {
        values.sort_unstable();
        values.dedup();
        let interval = Domain::interval(base, *values.first()?, *values.last()?, depth);
        if interval.count == values.len() {
            return Some(interval);
        }
        Some(Domain {
            count: values.len(),
            listed: Some(values.into()),
            ..interval
        })
    }

    pub fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn value(&self, position: usize) -> i64 {
        self.base_value(self.base_position(position))
            .wrapping_mul(self.scale)
            .wrapping_add(self.offset)
    }

    pub fn get(&self, position: usize) -> Option<i64> {
        (position < self.count).then(|| self.value(position))
    }

    pub fn last(&self) -> i64 {
        self.value(self.count - 1)
    }

    pub fn values(&self) -> impl Iterator<Item = i64> + '_ {
        (0..self.count).map(|position| self.value(position))
    }

    /// How many values are less than this one.
    #[inline]
    pub fn position(&self, value: i64) -> usize {
        let first = self.value(0);
        if value <= first {
            return 0;
        }
        if value > self.last() {
            return self.count;
        }
        let distance = (value - first) as u64;
        match (&self.listed, self.scale.unsigned_abs()) {
            (None, 1) => distance as usize,
            (None, step) => distance.div_ceil(step) as usize,
            (Some(listed), _) => {
                let is_less =
                    |base: &i64| base.wrapping_mul(self.scale).wrapping_add(self.offset) < value;
                if self.scale > 0 {
                    listed.partition_point(is_less)
                } else {
                    self.count - listed.partition_point(|base| !is_less(base))
                }
            }
        }
    }

    pub fn negated(&self) -> Domain {
        self.clone().mapped(-1, 0)
    }

    fn mapped(self, scale: i64, offset: i64) -> Domain {
        let offset = self.offset.wrapping_mul(scale).wrapping_add(offset);
        Domain {
            scale: self.scale.wrapping_mul(scale),
            offset,
            ..self
        }
    }

    #[inline]
    fn base_position(&self, position: usize) -> usize {
        if self.scale < 0 {
            self.count - 1 - position
        } else {
            position
        }
    }

    #[inline]
    fn base_value(&self, position: usize) -> i64 {
        self.listed
            .as_ref()
            .map_or(self.base_low + position as i64, |listed| listed[position])
    }

    fn is_consecutive(&self) -> bool {
        self.listed.is_none() && self.scale.abs() == 1
    }
}

struct Entry {
    domain: Option<Domain>,
    /// By relation, then by position. False marks a literal that is not made yet.
    literals: [Vec<Lit>; 2],
}

#[derive(Default)]
pub(super) struct Domains {
    /// For each term, one more than its place among the entries, or zero.
    places: Vec<u32>,
    entries: Vec<Entry>,
}

impl Domains {
    #[inline]
    fn entry(&mut self, number: Num) -> Option<&mut Entry> {
        let place = self.places.get(number.index())?.checked_sub(1)?;
        self.entries.get_mut(place as usize)
    }

    fn insert(&mut self, number: Num, domain: Option<Domain>) {
        if self.places.len() <= number.index() {
            self.places.resize(number.index() + 1, 0);
        }
        self.entries.push(Entry {
            domain,
            literals: Default::default(),
        });
        self.places[number.index()] = self.entries.len() as u32;
    }
}

impl Circuit {
    pub(super) fn domain(&mut self, number: Num) -> Option<Domain> {
        if let Some(value) = number.inline_value() {
            return Some(Domain::interval(number, value, value, 0));
        }
        if let Some(entry) = self.encodings.domains.entry(number) {
            return entry.domain.clone();
        }
        let domain = with_stack(|| self.find_domain(number));
        self.encodings.domains.insert(number, domain.clone());
        if self
            .encodings
            .domains
            .entries
            .len()
            .is_multiple_of(DOMAINS_BETWEEN_POLLS)
        {
            self.poll();
        }
        domain
    }

    /// Each value that a term may take, with the literal that says so, unless they are many.
    pub(crate) fn value_literals(&mut self, number: Num) -> Option<Vec<(i64, Lit)>> {
        let domain = self
            .domain(number)
            .filter(|domain| domain.count <= MOST_VALUES)?;
        Some(
            (0..domain.count)
                .map(|position| {
                    (
                        domain.value(position),
                        self.value_literal(&domain, position),
                    )
                })
                .collect(),
        )
    }

    /// The literal for "at least the value at this position", which may be one past the last.
    #[inline]
    pub(super) fn order_literal(&mut self, domain: &Domain, position: usize) -> Lit {
        if position == 0 || position >= domain.count {
            (position == 0).into()
        } else if domain.scale < 0 {
            !self.base_literal(domain, Relation::AtLeast, domain.count - position)
        } else {
            self.base_literal(domain, Relation::AtLeast, position)
        }
    }

    /// The literal for "equal to the value at this position".
    #[inline]
    pub(super) fn value_literal(&mut self, domain: &Domain, position: usize) -> Lit {
        if domain.count == 1 {
            return Lit::TRUE;
        }
        self.base_literal(domain, Relation::Equals, domain.base_position(position))
    }

    #[inline]
    pub(super) fn literal_of_value(&mut self, domain: &Domain, value: i64) -> Lit {
        let position = domain.position(value);
        if domain.get(position) == Some(value) {
            self.value_literal(domain, position)
        } else {
            Lit::FALSE
        }
    }

    #[inline]
    fn base_literal(&mut self, domain: &Domain, relation: Relation, position: usize) -> Lit {
        let entry = self.encodings.domains.entry(domain.base);
        match entry.and_then(|entry| entry.literals[relation as usize].get(position)) {
            Some(&lit) if lit != Lit::FALSE => lit,
            _ => self.make_literal(domain, relation, position),
        }
    }

    fn make_literal(&mut self, domain: &Domain, relation: Relation, position: usize) -> Lit {
        let lit = self
            .input_for(domain.base, relation, position)
            .unwrap_or_else(|| self.comparison(domain.base, relation, domain.base_value(position)));
        if domain.count <= MOST_CACHED_LITERALS
            && let Some(entry) = self.encodings.domains.entry(domain.base)
        {
            let literals = &mut entry.literals[relation as usize];
            literals.resize(domain.count, Lit::FALSE);
            literals[position] = lit;
        }
        lit
    }

    fn find_domain(&mut self, number: Num) -> Option<Domain> {
        let (low, high) = self.small_bounds(number)?;
        if low < -LARGEST_VALUE || high > LARGEST_VALUE || self.is_exhausted() {
            return None;
        }
        let interval = |depth| Domain::interval(number, low, high, depth);
        let listing = |mut values: Vec<i64>, depth| {
            values.retain(|value| (low..=high).contains(value));
            Domain::listing(number, values, depth)
        };
        let domain = match self.terms.get(number) {
            Term::Constant | Term::Indicator(_) => interval(0),
            Term::Bits(_) => return None,
            Term::Unknown => {
                return self
                    .unary_depth_of_unknown(number, interval(0).count)
                    .map(interval);
            }
            Term::Affine {
                base,
                scale,
                offset,
            } => {
                let (scale, offset) = (
                    self.terms.value(scale).to_small()?,
                    self.terms.value(offset).to_small()?,
                );
                return Some(self.domain(base)?.mapped(scale, offset));
            }
            Term::Sum(..) | Term::Merge(..) => {
                let Some(operands) = self.as_pair(number) else {
                    return self
                        .tree_if_enumerable(number)
                        .and_then(|tree| self.domain(tree));
                };
                let (left, right) = (self.domain(operands[0])?, self.domain(operands[1])?);
                let pairs = left.count.saturating_mul(right.count);
                // The tree that a merge belongs to has been found affordable as a whole.
                if matches!(self.terms.get(number), Term::Sum(..))
                    && !self.is_enumerable(operands, pairs)
                {
                    return None;
                }
                let depth = (left.depth + right.depth + 1).min(ORDERED);
                let is_crowded = pairs > MOST_CROWDED_PAIRS && interval(depth).count <= pairs;
                if left.is_consecutive() && right.is_consecutive()
                    || is_crowded
                    || pairs > MOST_ENUMERATED_PAIRS
                {
                    return Some(interval(depth));
                }
                return listing(
                    left.values()
                        .flat_map(|a| right.values().map(move |b| a + b))
                        .collect(),
                    depth,
                );
            }
            Term::Select(_, then, otherwise) => {
                let branches = match self.switch(number) {
                    Some(switch) if let Some(multiple) = self.as_progression(&switch) => {
                        return self.domain(multiple);
                    }
                    Some(switch) => switch.numbers(),
                    None => vec![then, otherwise],
                };
                let (values, depth) = self.values_of_all(&branches)?;
                listing(values, depth)?
            }
            Term::Max(..) => listing(self.values_of_all(&self.candidates(number))?.0, ORDERED)?,
            Term::Abs(operand) => {
                let (values, depth) = self.values_of_all(&[operand])?;
                listing(values.into_iter().map(i64::abs).collect(), depth)?
            }
            Term::Apply(operator, left, right) => {
                let (first, second) = (self.domain(left)?, self.domain(right)?);
                if operator == Operator::Divide
                    && right.inline_value().is_some()
                    && (first.is_consecutive() || first.count > MOST_VALUES)
                {
                    return Some(interval(first.depth));
                }
                listing(
                    super::table::results(operator, &first, &second, left == right)?,
                    0,
                )?
            }
        };
        (domain.count <= MOST_VALUES).then_some(domain)
    }

    /// The values of some terms together, and their greatest depth.
    fn values_of_all(&mut self, numbers: &[Num]) -> Option<(Vec<i64>, u8)> {
        let (mut values, mut depth) = (Vec::new(), 0);
        for &number in numbers {
            let domain = self
                .domain(number)
                .filter(|domain| domain.count <= 2 * MOST_VALUES && !self.is_exhausted())?;
            values.extend(domain.values());
            depth = depth.max(domain.depth);
        }
        Some((values, depth))
    }
}
