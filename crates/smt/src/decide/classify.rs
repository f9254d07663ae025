//! Finds out which catamorphisms are associative-commutative, in the sense of Pham's thesis.
//!
//! Such a catamorphism gives the same result however a tree's elements are arranged. The solver is
//! asked just that: whether swapping subtrees, swapping elements or rotating a node changes it.

use super::context::Context;
use super::induction::{Standing, induct};
use super::lemma::Lemma;
use super::ranges::infer;
use crate::logic::{ConstructorId, FunctionId, Head, Operator, Sort, Substitution, Term, Theory};
use crate::solver::Halt;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Class {
    AssociativeCommutative,
    /// It has further arguments, or skips the subtrees below some elements.
    Parameterised,
    /// A catamorphism for which the solver does not show those laws.
    General,
    /// It does not recurse into the parts of one argument alone.
    NotCatamorphism,
}

#[derive(Clone, Debug)]
pub struct Classification {
    pub name: String,
    pub class: Class,
    /// For a class with laws, over trees that branch: the assertions' count of disequalities between
    /// trees, and the depth past the deepest tree term at which the unrolling is then complete.
    pub bound: Option<(usize, u32)>,
}

impl fmt::Display for Classification {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let class = match self.class {
            Class::AssociativeCommutative => "associative-commutative (AC)",
            Class::Parameterised => "associative-commutative with parameters (PAC)",
            Class::General => "not shown associative-commutative",
            Class::NotCatamorphism => "not a catamorphism",
        };
        write!(
            formatter,
            "{}: {class}; ",
            self.name.replace(['\n', '\r'], " ")
        )?;
        match self.bound {
            Some((count, depth)) => write!(
                formatter,
                "unrolling bound {depth} below the deepest tree term (tree disequalities: {count})"
            ),
            None => write!(formatter, "no unrolling bound follows"),
        }
    }
}

/// The one constructor of a list or tree that has subtrees, and which of its fields they are.
struct Branching {
    constructor: ConstructorId,
    subtrees: Vec<usize>,
}

pub fn classify(
    context: &mut Context,
    functions: &[FunctionId],
    assertions: &[Term],
) -> Result<Vec<Classification>, Halt> {
    infer(context)?;
    let mut found = Vec::new();
    for &function in functions {
        let Some(recursion) = context.recursion.get(&function) else {
            continue;
        };
        let subject = recursion
            .structural
            .map(|position| context.rewriter.theory.function(function).parameters[position]);
        let theory = context.theory();
        let name = theory.function(function).name.to_string();
        let (class, bound) =
            match subject.map(|subject| (subject, branching(theory, theory.sort_of(subject)))) {
                None => (Class::NotCatamorphism, None),
                Some((_, None)) => (Class::General, None),
                Some((subject, Some(shape))) => {
                    let count = disequalities(theory, assertions, theory.sort_of(subject));
                    let class = class_of(context, function, subject, &shape)?;
                    let has_bound = class != Class::General && shape.subtrees.len() > 1;
                    (class, has_bound.then(|| (count, 1 + catalan_height(count))))
                }
            };
        found.push(Classification { name, class, bound });
    }
    Ok(found)
}

fn branching(theory: &Theory, sort: Sort) -> Option<Branching> {
    let shape = |&constructor: &ConstructorId| {
        let fields = &theory.constructor(constructor).fields;
        let subtrees: Vec<usize> = (0..fields.len())
            .filter(|&index| fields[index].sort == sort)
            .collect();
        (!subtrees.is_empty()).then_some(Branching {
            constructor,
            subtrees,
        })
    };
    let mut shapes: Vec<Branching> = theory.constructors(sort).iter().filter_map(shape).collect();
    shapes.pop().filter(|_| shapes.is_empty())
}

impl Branching {
    /// A node with the elements of `like`, and these subtrees first.
    fn node(&self, theory: &mut Theory, like: Term, subtrees: &[Term]) -> Term {
        let mut fields = theory.arguments(like).to_vec();
        for (&index, &subtree) in self.subtrees.iter().zip(subtrees) {
            fields[index] = subtree;
        }
        theory.construct(self.constructor, &fields)
    }

    fn subtrees_of(&self, theory: &Theory, node: Term) -> Vec<Term> {
        self.subtrees
            .iter()
            .map(|&index| theory.arguments(node)[index])
            .collect()
    }

    /// Pairs of trees that hold the same elements and subtrees, built from two generic nodes.
    fn rearrangements(&self, theory: &mut Theory, upper: Term, lower: Term) -> Vec<(Term, Term)> {
        let (above, below) = (
            self.subtrees_of(theory, upper),
            self.subtrees_of(theory, lower),
        );
        let nested = self.node(theory, upper, &[lower]);
        let inner = self.node(theory, upper, &below);
        let mut pairs = vec![(
            nested,
            self.node(theory, lower, &[&[inner], &above[1..]].concat()),
        )];
        for position in 1..above.len() {
            let mut swapped = above.clone();
            swapped.swap(0, position);
            pairs.push((upper, self.node(theory, upper, &swapped)));
        }
        if above.len() > 1 {
            let inner = self.node(theory, lower, &[above[1]]);
            pairs.push((nested, self.node(theory, upper, &[inner, below[0]])));
        }
        pairs
    }
}

fn class_of(
    context: &mut Context,
    function: FunctionId,
    subject: Term,
    shape: &Branching,
) -> Result<Class, Halt> {
    let generic = context.theory().generic_call(function);
    let [upper, lower] = [(); 2].map(|()| context.theory().generic_value(shape.constructor));
    let at = |context: &mut Context, tree| {
        context
            .theory()
            .replace(generic, &mut Substitution::from_iter([(subject, tree)]))
    };
    let mut laws = Vec::new();
    for (one, other) in shape.rearrangements(context.theory(), upper, lower) {
        let (one, other) = (at(context, one), at(context, other));
        laws.push(context.theory().equal(one, other));
    }
    let laws = context.theory().and(&laws);
    let has_parameters = context.theory().function(function).parameters.len() > 1;
    if holds(context, laws)? {
        return Ok(if has_parameters {
            Class::Parameterised
        } else {
            Class::AssociativeCommutative
        });
    }
    // Otherwise the laws may hold among the nodes that are descended into, while all others give one result.
    let results = [upper, lower].map(|node| at(context, node));
    let descends = results.map(|call| descent_condition(context, function, call));
    let theory = context.theory();
    let (both, either, agree) = (
        theory.and(&descends),
        theory.or(&descends),
        theory.equal(results[0], results[1]),
    );
    let pruned_laws = [theory.implies(both, laws), theory.or(&[either, agree])];
    let pruned_laws = theory.and(&pruned_laws);
    Ok(if holds(context, pruned_laws)? {
        Class::Parameterised
    } else {
        Class::General
    })
}

/// When the function, on this node, calls itself at all.
fn descent_condition(context: &mut Context, function: FunctionId, call: Term) -> Term {
    let body = context.rewriter.unfold(call);
    let theory = context.theory();
    let calls = theory.guarded_calls(body);
    let is_own = |term| theory.defined_callee(term) == Some(function);
    let is_first = |&(call, condition): &(Term, Term)| {
        is_own(call) && !theory.subterms(&[condition]).into_iter().any(is_own)
    };
    let conditions: Vec<Term> = calls
        .into_iter()
        .filter(is_first)
        .map(|(_, condition)| condition)
        .collect();
    theory.or(&conditions)
}

fn holds(context: &mut Context, claim: Term) -> Result<bool, Halt> {
    let claim = Lemma {
        variables: Vec::new(),
        claim,
        triggers: Vec::new(),
        measure: Vec::new(),
    };
    let result = induct(context, &mut context.impatient_solver(), &[claim], 1);
    Ok(context
        .tolerate(result)?
        .is_some_and(|standings| matches!(standings[..], [Standing::Proved])))
}

/// The equations between trees that the assertions may need to be false.
fn disequalities(theory: &mut Theory, assertions: &[Term], sort: Sort) -> usize {
    let asserted = theory.conjuncts(assertions);
    let inner: Vec<Term> = asserted
        .iter()
        .flat_map(|&term| theory.arguments(term))
        .copied()
        .collect();
    let is_counted = |&term: &Term| {
        *theory.head(term) == Head::Operator(Operator::Equal)
            && theory.sort_of(theory.arguments(term)[0]) == sort
    };
    theory
        .subterms(&inner)
        .into_iter()
        .filter(is_counted)
        .count()
}

/// The least height at which a tree has more than `count` rearrangements: a Catalan number of them.
fn catalan_height(count: usize) -> u32 {
    let (mut height, mut catalan) = (0, 1);
    while catalan <= count as u128 {
        catalan = catalan * 2 * (2 * height + 1) / (height + 2);
        height += 1;
    }
    height as u32
}
