//! Unknown types, and making two types equal.
//!
//! A type is a graph with sharing, so every walk here remembers where it has been: a type that
//! doubles at each step costs its number of distinct parts, not its printed length.

use super::*;
use rustc_hash::FxHashSet;

/// Walks shorter than this are cheaper without remembering.
const SHORT_WALK: usize = 32;

#[derive(Clone, Copy)]
enum State {
    Open { level: u32 },
    Solved(Type),
    Rigid,
}

pub struct Unknowns {
    /// The variable that `states` starts with. All earlier ones are rigid.
    first: u32,
    states: Vec<State>,
    /// The level of the binding that quantifies a rigid variable. It must not get out of there.
    rigid_levels: FxHashMap<TypeVar, u32>,
    /// Results of `resolved`, valid until another unknown is solved.
    resolved: FxHashMap<Type, Type>,
}

pub enum Clash {
    /// These two parts differ.
    Different(Type, Type),
    /// This unknown would have to be this type, which contains it.
    Infinite(Type, Type),
    Escaping(TypeVar),
}

impl Unknowns {
    pub fn after(last: TypeVar) -> Unknowns {
        Unknowns {
            first: last.0 + 1,
            states: Vec::new(),
            rigid_levels: FxHashMap::default(),
            resolved: FxHashMap::default(),
        }
    }

    fn state(&self, variable: TypeVar) -> State {
        let index = variable.0.checked_sub(self.first);
        index
            .and_then(|index| self.states.get(index as usize).copied())
            .unwrap_or(State::Rigid)
    }

    fn set(&mut self, variable: TypeVar, state: State) {
        let index = (variable.0 - self.first) as usize;
        if self.states.len() <= index {
            self.states.resize(index + 1, State::Rigid);
        }
        self.states[index] = state;
    }

    /// The level of an unknown that is still open.
    pub fn level(&self, variable: TypeVar) -> Option<u32> {
        match self.state(variable) {
            State::Open { level } => Some(level),
            _ => None,
        }
    }

    pub fn set_level(&mut self, unknown: TypeVar, level: u32) {
        self.set(unknown, State::Open { level });
    }

    pub fn generalise(&mut self, unknown: TypeVar) {
        self.set(unknown, State::Rigid);
    }

    pub fn confine(&mut self, rigid: TypeVar, level: u32) {
        self.rigid_levels.insert(rigid, level);
    }

    pub fn solve(&mut self, unknown: TypeVar, ty: Type) {
        self.set(unknown, State::Solved(ty));
        if !self.resolved.is_empty() {
            self.resolved = FxHashMap::default();
        }
    }

    /// Solves every unknown that is still open.
    pub fn solve_rest(&mut self, ty: Type) {
        for state in &mut self.states {
            if matches!(state, State::Open { .. }) {
                *state = State::Solved(ty);
            }
        }
        self.resolved.clear();
    }
}

impl Inference<'_> {
    pub(super) fn fresh(&mut self) -> Type {
        let unknown = self.checker.program.types.fresh_var();
        self.unknowns.set_level(unknown, self.level);
        self.checker.program.types.var(unknown)
    }

    pub(super) fn fresh_types(&mut self, count: usize) -> Vec<Type> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub(super) fn kind(&self, ty: Type) -> TypeKind {
        self.checker.program.types.kind(ty)
    }

    /// `ty`, or the solution of the unknown that it is.
    pub(super) fn follow(&self, mut ty: Type) -> Type {
        while let TypeKind::Var(variable) = self.kind(ty)
            && let State::Solved(solution) = self.unknowns.state(variable)
        {
            ty = solution;
        }
        ty
    }

    pub(super) fn as_unknown(&self, ty: Type) -> Option<TypeVar> {
        match self.kind(self.follow(ty)) {
            TypeKind::Var(variable) => self.unknowns.level(variable).map(|_| variable),
            _ => None,
        }
    }

    /// Follows `ty`, and points every unknown on the way straight at the end.
    /// `unify` must not do this, because it may take solutions back.
    fn shorten(&mut self, mut ty: Type) -> Type {
        let end = self.follow(ty);
        while let TypeKind::Var(variable) = self.kind(ty)
            && let State::Solved(next) = self.unknowns.state(variable)
        {
            self.unknowns.set(variable, State::Solved(end));
            ty = next;
        }
        end
    }

    /// `ty` with every solved unknown replaced.
    pub(super) fn resolved(&mut self, ty: Type) -> Type {
        let ty = self.shorten(ty);
        let TypeKind::Apply(head, argument) = self.kind(ty) else {
            return ty;
        };
        if !self.checker.program.types.has_vars(ty) {
            return ty;
        }
        if let Some(&known) = self.unknowns.resolved.get(&ty) {
            return known;
        }
        let kind = with_stack(|| TypeKind::Apply(self.resolved(head), self.resolved(argument)));
        let result = self.checker.program.types.intern(kind);
        self.unknowns.resolved.insert(ty, result);
        result
    }

    /// The argument and result, if `ty` is already known to be a function.
    pub(super) fn known_function(&self, ty: Type) -> Option<(Type, Type)> {
        let TypeKind::Apply(partial, result) = self.kind(self.follow(ty)) else {
            return None;
        };
        let TypeKind::Apply(head, argument) = self.kind(self.follow(partial)) else {
            return None;
        };
        let arrow = TypeKind::Data(self.checker.program.builtins.function);
        (self.kind(self.follow(head)) == arrow).then_some((argument, result))
    }

    /// The argument and result, if `ty` is a function or can be made one.
    pub(super) fn split_function(&mut self, ty: Type) -> Option<(Type, Type)> {
        if self.follow(ty) == self.checker.error_type {
            return Some((ty, ty));
        }
        self.known_function(ty).or_else(|| {
            let (argument, result) = (self.fresh(), self.fresh());
            let function = self.checker.program.function_type(argument, result);
            self.unify(ty, function).ok().map(|()| (argument, result))
        })
    }

    /// Makes two types equal. If that is impossible, no unknown is solved.
    pub(super) fn unify(&mut self, one: Type, other: Type) -> Result<(), Clash> {
        let (one, other) = (self.shorten(one), self.shorten(other));
        let mut solved = Vec::new();
        let outcome = self.unify_parts(one, other, &mut solved);
        if outcome.is_err() {
            for (unknown, level) in solved {
                self.unknowns.set_level(unknown, level);
            }
        }
        outcome
    }

    fn unify_parts(
        &mut self,
        one: Type,
        other: Type,
        solved: &mut Vec<(TypeVar, u32)>,
    ) -> Result<(), Clash> {
        let mut next = Some((one, other));
        let (mut pending, mut seen, mut steps) = (Vec::new(), FxHashSet::default(), 0);
        while let Some((one, other)) = next.take().or_else(|| pending.pop()) {
            let (one, other) = (self.follow(one), self.follow(other));
            steps += 1;
            // An error solves nothing: it may be dropped with an IO action, and the unknown live on.
            let is_erroneous = [one, other].contains(&self.checker.error_type);
            if one == other || is_erroneous || (steps > SHORT_WALK && !seen.insert((one, other))) {
                continue;
            }
            // The younger unknown points to the older, which keeps chains short.
            let (unknown, solution) = match (self.as_unknown(one), self.as_unknown(other)) {
                (Some(first), Some(second)) if second > first => (second, one),
                (Some(first), _) => (first, other),
                (None, Some(second)) => (second, one),
                (None, None) => match (self.kind(one), self.kind(other)) {
                    (
                        TypeKind::Apply(head, argument),
                        TypeKind::Apply(other_head, other_argument),
                    ) => {
                        pending.push((argument, other_argument));
                        next = Some((head, other_head));
                        continue;
                    }

                    _ => return Err(Clash::Different(one, other)),
                },
            };
            let level = self.unknowns.level(unknown).unwrap_or_default();
            self.admit(unknown, level, solution)?;
            self.unknowns.solve(unknown, solution);
            solved.push((unknown, level));
        }
        Ok(())
    }

    /// Checks that `solution` may stand for an unknown, and lifts the unknowns in it to that level.
    fn admit(&mut self, unknown: TypeVar, level: u32, solution: Type) -> Result<(), Clash> {
        let mut next = Some(solution);
        let (mut pending, mut seen, mut steps) = (Vec::new(), FxHashSet::default(), 0);
        while let Some(part) = next.take().or_else(|| pending.pop()) {
            let part = self.follow(part);
            steps += 1;
            if !self.checker.program.types.has_vars(part)
                || (steps > SHORT_WALK && !seen.insert(part))
            {
                continue;
            }
            match self.kind(part) {
                TypeKind::Var(variable) if variable == unknown => {
                    return Err(Clash::Infinite(part, solution));
                }
                TypeKind::Var(variable) => match self.unknowns.level(variable) {
                    Some(own) => self.unknowns.set_level(variable, own.min(level)),
                    None if self
                        .unknowns
                        .rigid_levels
                        .get(&variable)
                        .is_some_and(|&own| own > level) =>
                    {
                        return Err(Clash::Escaping(variable));
                    }
                    None => {}
                },
                TypeKind::Apply(head, argument) => {
                    pending.push(argument);
                    next = Some(head);
                }
                TypeKind::Data(_) => {}
            }
        }
        Ok(())
    }
}
