//! Proves claims by induction, all at once, and finds the largest set of them that is inductive.
//!
//! While one claim is proved, any claim may be assumed at an instance whose measure is smaller.
//! A claim that fails is dropped and the rest are tried again, as in Flanagan and Leino's Houdini.

use super::context::Context;
use super::lemma::Lemma;
use super::order::decreases;
use super::unfolding::Unfolding;
use crate::logic::{Head, Operator, Sort, Substitution, Term, Theory};
use crate::solver::{Halt, Solver, Verdict};
use rustc_hash::FxHashSet;

/// Beyond this many calls, a step's formula is not made larger.
const MOST_CALLS: usize = 400;

/// One case of the induction, for the claims that share a measure.
struct Step {
    /// Replaces the measured variable by a constructor of new variables.
    case: Substitution,
    facts: Term,
    /// Each claim's position, and a variable that says whether it holds in this case.
    goals: Vec<(usize, Term)>,
}

#[derive(Clone, Debug)]
pub enum Standing {
    Proved,
    /// It does not follow in this case, given as a substitution for its measured variable.
    FailsAt(Substitution),
    Unclear,
}

/// Tries the claims together, with each call unfolded `depth` times.
pub fn induct(
    context: &mut Context,
    solver: &mut Solver,
    claims: &[Lemma],
    depth: u32,
) -> Result<Vec<Standing>, Halt> {
    let switches: Vec<Term> = claims
        .iter()
        .map(|_| context.theory().variable("assumed".into(), Sort::BOOL))
        .collect();
    let mut steps = Vec::new();
    let mut seen = FxHashSet::default();
    for measure in claims
        .iter()
        .map(|claim| &claim.measure)
        .filter(|&measure| seen.insert(measure))
    {
        for case in cases(context.theory(), measure) {
            if (solver.should_stop)() {
                return Err(Halt::Stopped);
            }
            steps.push(step(context, claims, &switches, measure, case, depth));
        }
    }
    let mut standings = vec![Standing::Proved; claims.len()];
    let mut steps_without_loss = 0;
    for step in steps.iter().cycle() {
        if steps_without_loss == steps.len() {
            break;
        }
        let has_lost = solver
            .scoped(|solver| weed(context.theory(), solver, step, &switches, &mut standings))?;
        steps_without_loss = if has_lost { 1 } else { steps_without_loss + 1 };
    }
    Ok(standings)
}

/// The claims that are inductive together.
pub fn inductive(
    context: &mut Context,
    solver: &mut Solver,
    claims: Vec<Lemma>,
    depth: u32,
) -> Result<Vec<Lemma>, Halt> {
    let standings = induct(context, solver, &claims, depth)?;
    Ok(claims
        .into_iter()
        .zip(standings)
        .filter(|(_, standing)| matches!(standing, Standing::Proved))
        .map(|(claim, _)| claim)
        .collect())
}

fn cases(theory: &mut Theory, measure: &[Term]) -> Vec<Substitution> {
    match measure.first() {
        Some(&subject) if theory.is_data(theory.sort_of(subject)) => {
            let constructors = theory.constructors(theory.sort_of(subject));
            constructors
                .iter()
                .map(|&id| Substitution::from_iter([(subject, theory.generic_value(id))]))
                .collect()
        }
        _ => vec![Substitution::default()],
    }
}

fn step(
    context: &mut Context,
    claims: &[Lemma],
    switches: &[Term],
    measure: &[Term],
    case: Substitution,
    depth: u32,
) -> Step {
    let size: Vec<Term> = measure
        .iter()
        .map(|&term| context.rewriter.instantiate(term, &case))
        .collect();
    let mut builder = StepBuilder {
        context,
        claims,
        switches,
        size,
        unfolding: Unfolding::default(),
        assumed: FxHashSet::default(),
    };
    let mut goals = Vec::new();
    for (position, claim) in claims
        .iter()
        .enumerate()
        .filter(|(_, claim)| claim.measure == measure)
    {
        let goal = builder.context.rewriter.instantiate(claim.claim, &case);
        let theory = builder.context.theory();
        let holds = theory.variable("holds".into(), Sort::BOOL);
        builder.unfolding.facts.push(theory.equal(holds, goal));
        builder.unfolding.require(theory, goal, Term::TRUE, 0);
        goals.push((position, holds));
    }
    for &(position, _) in &goals {
        for smaller in predecessors(builder.context.theory(), measure, &case) {
            builder.assume(position, &smaller, 0);
        }
    }
    builder.expand(depth);
    let facts = builder.context.theory().and(&builder.unfolding.facts);
    Step { case, facts, goals }
}

/// The instances of ordinary structural induction: the parts of the same sort, or one less.
fn predecessors(theory: &mut Theory, measure: &[Term], case: &Substitution) -> Vec<Substitution> {
    let Some(&subject) = measure.first() else {
        return Vec::new();
    };
    let smaller = match case.get(&subject) {
        Some(&value) => theory
            .arguments(value)
            .iter()
            .copied()
            .filter(|&field| theory.sort_of(field) == theory.sort_of(subject))
            .collect(),
        None if matches!(theory.head(subject), Head::Variable(..) | Head::Call(_)) => {
            let one = theory.number(1, Sort::INT);
            vec![theory.arithmetic(Operator::Subtract, subject, one)]
        }
        None => Vec::new(),
    };
    smaller
        .into_iter()
        .map(|term| Substitution::from_iter([(subject, term)]))
        .collect()
}

struct StepBuilder<'a> {
    context: &'a mut Context,
    claims: &'a [Lemma],
    switches: &'a [Term],
    /// The measure of the case that is being proved.
    size: Vec<Term>,
    unfolding: Unfolding,
    assumed: FxHashSet<Term>,
}

impl StepBuilder<'_> {
    fn expand(&mut self, depth: u32) {
        let mut offered = 0;
        for generation in 0..=depth {
            // The calls that hypotheses bring in wait for the next generation, or this might not end.
            let calls: Vec<Term> = self.unfolding.calls[offered..]
                .iter()
                .map(|call| call.term)
                .collect();
            offered += calls.len();
            for call in calls {
                for (position, claim) in self.claims.iter().enumerate() {
                    for substitution in claim.matches(self.context.theory(), call) {
                        self.assume(position, &substitution, generation);
                    }
                }
            }
            for position in self.unfolding.frontier() {
                if generation < depth && self.unfolding.calls.len() < MOST_CALLS {
                    self.unfolding.unfold(self.context, position);
                }
            }
        }
        self.unfolding.apply_lemmas(self.context);
    }

    fn assume(&mut self, position: usize, substitution: &Substitution, generation: u32) {
        let claim = &self.claims[position];
        let rewriter = &mut self.context.rewriter;
        let size: Vec<Term> = claim
            .measure
            .iter()
            .map(|&term| rewriter.instantiate(term, substitution))
            .collect();
        let is_smaller = decreases(&mut rewriter.theory, &size, &self.size);
        if is_smaller == Term::FALSE {
            return;
        }
        let instance = rewriter.instantiate(claim.claim, substitution);
        let theory = &mut rewriter.theory;
        let guard = theory.and(&[self.switches[position], is_smaller]);
        let hypothesis = theory.implies(guard, instance);
        if self.assumed.insert(hypothesis) {
            self.unfolding.facts.push(hypothesis);
            self.unfolding.require(theory, instance, guard, generation);
        }
    }
}

/// Drops claims until the rest hold in this step. Returns whether it dropped any.
fn weed(
    theory: &mut Theory,
    solver: &mut Solver,
    step: &Step,
    switches: &[Term],
    standings: &mut [Standing],
) -> Result<bool, Halt> {
    let is_standing =
        |standings: &[Standing], position: usize| matches!(standings[position], Standing::Proved);
    if !step
        .goals
        .iter()
        .any(|&(position, _)| is_standing(standings, position))
    {
        return Ok(false);
    }
    let mut failures = Vec::new();
    for &(position, holds) in &step.goals {
        let fails = theory.not(holds);
        failures.push(theory.and(&[switches[position], fails]));
    }
    let some_fails = theory.or(&failures);
    solver.assert(theory, step.facts);
    solver.assert(theory, some_fails);
    let mut has_lost = false;
    loop {
        let (positions, goals): (Vec<usize>, Vec<Term>) = step
            .goals
            .iter()
            .copied()
            .filter(|&(position, _)| is_standing(standings, position))
            .unzip();
        let setting = |(position, &switch)| {
            if is_standing(standings, position) {
                switch
            } else {
                theory.not(switch)
            }
        };
        let settings: Vec<Term> = switches.iter().enumerate().map(setting).collect();
        let failing: Vec<usize> = match if goals.is_empty() {
            Verdict::Unsat
        } else {
            solver.check(theory, &settings)?
        } {
            Verdict::Unsat => return Ok(has_lost),
            Verdict::Sat => positions
                .iter()
                .zip(solver.values(theory, &goals)?)
                .filter(|(_, value)| value.is("false"))
                .map(|(&position, _)| position)
                .collect(),
            Verdict::Unknown => Vec::new(),
        };
        has_lost = true;
        let (lost, standing) = if failing.is_empty() {
            (positions, Standing::Unclear)
        } else {
            (failing, Standing::FailsAt(step.case.clone()))
        };
        for position in lost {
            standings[position] = standing.clone();
        }
    }
}
