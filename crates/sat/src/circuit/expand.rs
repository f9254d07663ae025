//! Turns comparisons into plain gates, for readers that know nothing of numbers.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Circuit, Lit, Node};
use crate::cnf::Clauses;
use crate::cone::{image, nodes_behind};

enum Step {
    Visit(Lit),
    Rebuild(Lit),
    /// A comparison stands for the gate that its definition makes.
    Replace(Lit, Lit),
}

impl Circuit {
    /// Literals that equal the roots, and whose cones hold only inputs, AND gates and ITE gates.
    pub fn expand(&mut self, roots: &[Lit]) -> Vec<Lit> {
        let mut plain: FxHashMap<Lit, Lit> = FxHashMap::default();
        let image = |plain: &FxHashMap<Lit, Lit>, lit: Lit| {
            plain[&lit.positive()].negate_if(lit.is_negated())
        };
        let mut steps: Vec<Step> = roots
            .iter()
            .rev()
            .map(|root| Step::Visit(root.positive()))
            .collect();
        while let Some(step) = steps.pop() {
            if self.is_exhausted() {
                return vec![Lit::FALSE; roots.len()];
            }
            match step {
                Step::Visit(lit) if plain.contains_key(&lit) => {}
                Step::Visit(lit) => {
                    if let Node::AtLeast(..) | Node::Equals(..) = self.node(lit) {
                        let gate = self.comparison_as_gate(lit);
                        steps.extend([Step::Replace(lit, gate), Step::Visit(gate.positive())]);
                    } else {
                        steps.push(Step::Rebuild(lit));
                        steps.extend(
                            self.operands(lit)
                                .rev()
                                .map(|operand| Step::Visit(operand.positive())),
                        );
                    }
                }
                Step::Rebuild(lit) => {
                    let rebuilt = match self.node(lit) {
                        Node::And(left, right) => {
                            self.and(image(&plain, left), image(&plain, right))
                        }
                        Node::Ite(condition, then, otherwise) => self.ite(
                            image(&plain, condition),
                            image(&plain, then),
                            image(&plain, otherwise),
                        ),
                        _ => lit,
                    };
                    plain.insert(lit, rebuilt);
                }
                Step::Replace(lit, gate) => {
                    plain.insert(lit, image(&plain, gate));
                }
            }
        }
        roots.iter().map(|&root| image(&plain, root)).collect()
    }

    /// Like [`expand`](Self::expand), with some inputs replaced by false.
    pub fn expand_without(&mut self, roots: &[Lit], absent: &[Lit]) -> Vec<Lit> {
        let roots = self.expand(roots);
        let absent: FxHashSet<Lit> = absent.iter().copied().collect();
        let mut images = vec![Lit::FALSE; self.gate_count() + 1];
        for index in nodes_behind(self, &roots) {
            let (lit, image) = (Lit::of_node(index), |lit| image(&images, lit));
            images[index] = match self.node(lit) {
                _ if absent.contains(&lit) => Lit::FALSE,
                _ if self.operands(lit).all(|operand| image(operand) == operand) => lit,
                Node::And(left, right) => self.and(image(left), image(right)),
                Node::Ite(condition, then, otherwise) => {
                    self.ite(image(condition), image(then), image(otherwise))
                }
                _ => lit,
            };
        }
        roots.iter().map(|&root| image(&images, root)).collect()
    }

    /// What the inputs in the cones of the roots must satisfy, as plain gates: that exactly one
    /// guard of a choice holds, for instance. Other assignments stand for no value.
    pub fn axioms(&mut self, roots: &[Lit]) -> Lit {
        let mut pending = self.expand(roots);
        let mut seen = FxHashSet::default();
        let mut axioms = Vec::new();
        while let Some(lit) = pending.pop() {
            if seen.insert(lit.positive()) {
                pending.extend(self.operands(lit));
                axioms.extend(self.unknown_of(lit).map(|unknown| unknown.axiom));
            }
        }
        axioms.sort_unstable();
        axioms.dedup();
        self.and_all(&axioms)
    }

    /// The operands of a gate. Other nodes have none.
    pub fn operands(&self, lit: Lit) -> impl DoubleEndedIterator<Item = Lit> + use<> {
        let (operands, count) = match self.node(lit) {
            Node::And(left, right) => ([left, right, right], 2),
            Node::Ite(condition, then, otherwise) => ([condition, then, otherwise], 3),
            _ => ([lit; 3], 0),
        };
        operands.into_iter().take(count)
    }

    fn comparison_as_gate(&mut self, comparison: Lit) -> Lit {
        let mut clauses = Clauses::default();
        self.define(comparison, &mut clauses);
        // Rewriting could fold the definition back into the comparison, so these gates skip it.
        let mut all = Lit::TRUE;
        for clause in clauses.iter() {
            let none = clause
                .iter()
                .fold(Lit::TRUE, |none, &lit| self.intern(Node::And(none, !lit)));
            all = self.intern(Node::And(all, !none));
        }
        all
    }
}
