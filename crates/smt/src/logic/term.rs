//! Terms, as a graph without sharing constructs: `let` and `match` are gone.
//!
//! A value is a term too, and equal values are equal handles. `and`, `or` and `ite` look at their
//! arguments from the left, and no code may reorder them: termination rests on that order.

use super::{ConstructorId, FunctionId, Name, Sort, Substitution, Theory};
use num_bigint::BigInt;
use num_rational::BigRational;
use pleach_front::limits::with_stack;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub u32);

impl Term {
    pub const FALSE: Term = Term(0);
    pub const TRUE: Term = Term(1);
}

impl From<bool> for Term {
    fn from(truth: bool) -> Term {
        if truth { Term::TRUE } else { Term::FALSE }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Not,
    And,
    Or,
    Ite,
    Equal,
    Less,
    AtMost,
    Add,
    Subtract,
    Multiply,
    /// Euclidean, as is `Mod`. All three divisions give an arbitrary value for a divisor of zero.
    Div,
    Mod,
    Divide,
    ToReal,
    ToInt,
    Select,
    Store,
    ConstantArray,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Bool(bool),
    /// An integer, a real or the unsigned reading of a bit-vector, as the sort says.
    Number(BigRational),
    /// A string, as code points.
    Text(Vec<u32>),
    /// A member of an uninterpreted sort, in a model.
    Element(u32),
    /// A value of a solver's model that only the solver understands, such as an irrational number.
    Foreign(Name),
    /// A parameter, or a free variable. The number tells apart those of one name.
    Variable(Name, u32),
    /// A variable of a quantifier.
    Bound(Name, u32),
    /// Its arguments are its variables, then its body. An existential is a negated universal.
    Forall,
    Call(FunctionId),
    Construct(ConstructorId),
    /// On another constructor it gives an arbitrary value, the same for the same argument.
    Field(ConstructorId, usize),
    Test(ConstructorId),
    Operator(Operator),
    /// An operation on bit-vectors or strings, by its SMT-LIB name and indices.
    Builtin(&'static str, Vec<u32>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub head: Head,
    pub arguments: Box<[Term]>,
    pub sort: Sort,
}

#[derive(Clone, Copy)]
struct Traits {
    is_value: bool,
    has_bound: bool,
    has_call: bool,
    shows_constructor: bool,
}

#[derive(Clone, Default)]
pub(super) struct TermTable {
    nodes: Vec<(Arc<Node>, Traits)>,
    handles: FxHashMap<Arc<Node>, Term>,
}

impl Theory {
    /// The term exactly as given, with nothing simplified.
    pub fn intern(&mut self, head: Head, arguments: &[Term], sort: Sort) -> Term {
        let node = Node {
            head,
            arguments: arguments.into(),
            sort,
        };
        if let Some(&term) = self.terms.handles.get(&node) {
            return term;
        }
        let parts = || arguments.iter().map(|&argument| self.traits(argument));
        let traits = Traits {
            is_value: match node.head {
                Head::Bool(_) | Head::Number(_) | Head::Text(_) => true,
                Head::Construct(_) => parts().all(|part| part.is_value),
                _ => false,
            },
            has_bound: matches!(node.head, Head::Bound(..)) || parts().any(|part| part.has_bound),
            has_call: matches!(node.head, Head::Call(_)) || parts().any(|part| part.has_call),
            shows_constructor: match node.head {
                Head::Construct(_) => true,
                Head::Operator(Operator::Ite) => parts().skip(1).any(|part| part.shows_constructor),
                _ => false,
            },
        };
        let term = Term(self.terms.nodes.len() as u32);
        let node = Arc::new(node);
        self.terms.nodes.push((node.clone(), traits));
        self.terms.handles.insert(node, term);
        term
    }

    fn traits(&self, term: Term) -> Traits {
        self.terms.nodes[term.0 as usize].1
    }

    pub fn node(&self, term: Term) -> Arc<Node> {
        self.terms.nodes[term.0 as usize].0.clone()
    }

    pub fn head(&self, term: Term) -> &Head {
        &self.terms.nodes[term.0 as usize].0.head
    }

    pub fn arguments(&self, term: Term) -> &[Term] {
        &self.terms.nodes[term.0 as usize].0.arguments
    }

    pub fn sort_of(&self, term: Term) -> Sort {
        self.terms.nodes[term.0 as usize].0.sort
    }

    pub fn term_count(&self) -> usize {
        self.terms.nodes.len()
    }

    /// Whether it is made of literals and constructors alone.
    pub fn is_value(&self, term: Term) -> bool {
        self.traits(term).is_value
    }

    pub fn has_bound(&self, term: Term) -> bool {
        self.traits(term).has_bound
    }

    pub fn has_call(&self, term: Term) -> bool {
        self.traits(term).has_call
    }

    /// Whether it is a constructor, or a conditional with one in some branch.
    pub fn shows_constructor(&self, term: Term) -> bool {
        self.traits(term).shows_constructor
    }

    /// The arguments, if the term applies this operator.
    pub fn operands(&self, term: Term, operator: Operator) -> Option<&[Term]> {
        (*self.head(term) == Head::Operator(operator)).then(|| self.arguments(term))
    }

    pub fn as_number(&self, term: Term) -> Option<&BigRational> {
        match self.head(term) {
            Head::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn variable(&mut self, name: Name, sort: Sort) -> Term {
        self.intern(Head::Variable(name, self.term_count() as u32), &[], sort)
    }

    pub fn bound_variable(&mut self, name: Name, sort: Sort) -> Term {
        self.intern(Head::Bound(name, self.term_count() as u32), &[], sort)
    }

    pub fn number(&mut self, number: impl Into<BigInt>, sort: Sort) -> Term {
        self.intern(
            Head::Number(BigRational::from_integer(number.into())),
            &[],
            sort,
        )
    }

    pub fn operator(&mut self, operator: Operator, arguments: &[Term], sort: Sort) -> Term {
        self.intern(Head::Operator(operator), arguments, sort)
    }

    pub fn construct(&mut self, constructor: ConstructorId, fields: &[Term]) -> Term {
        self.intern(
            Head::Construct(constructor),
            fields,
            self.constructor(constructor).sort,
        )
    }

    /// The constructor applied to new variables.
    pub fn generic_value(&mut self, id: ConstructorId) -> Term {
        let constructor = self.constructor(id);
        let fields = constructor.fields.iter();
        let fields: Vec<Term> = fields
            .map(|field| self.variable(field.name.clone(), field.sort))
            .collect();
        self.construct(id, &fields)
    }

    /// The terms below `roots` that are reached through terms that pass `enter`, arguments first.
    pub fn subterms_where(&self, roots: &[Term], enter: impl Fn(Term) -> bool) -> Vec<Term> {
        let mut pending = roots.to_vec();
        let mut seen = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if enter(term) && seen.insert(term) {
                pending.extend(self.arguments(term));
            }
        }
        let mut found: Vec<Term> = seen.into_iter().collect();
        found.sort_unstable();
        found
    }

    pub fn subterms(&self, roots: &[Term]) -> Vec<Term> {
        self.subterms_where(roots, |_| true)
    }

    /// Replaces the keys of `done`, to which it adds, and simplifies nothing.
    pub fn replace(&mut self, term: Term, done: &mut Substitution) -> Term {
        if let Some(&result) = done.get(&term) {
            return result;
        }
        let node = self.node(term);
        let arguments: Vec<Term> = with_stack(|| {
            node.arguments
                .iter()
                .map(|&part| self.replace(part, done))
                .collect()
        });
        let result = self.intern(node.head.clone(), &arguments, node.sort);
        done.insert(term, result);
        result
    }

    /// Copies a term without variables from a theory that has the same sorts and functions.
    pub fn import(&mut self, other: &Theory, term: Term, done: &mut Substitution) -> Term {
        if let Some(&result) = done.get(&term) {
            return result;
        }
        let node = other.node(term);
        let arguments: Vec<Term> = with_stack(|| {
            node.arguments
                .iter()
                .map(|&part| self.import(other, part, done))
                .collect()
        });
        let result = self.intern(node.head.clone(), &arguments, node.sort);
        done.insert(term, result);
        result
    }
}
