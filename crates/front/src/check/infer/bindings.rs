//! Blocks of bindings: a module's top level, a `let` or a `where`.
//!
//! There is no separate dependency analysis. A binding without a signature is inferred when it is
//! first used, and Tarjan's method, run along those uses, finds the groups to generalise together.

use super::matches::right_hand_side;
use super::pattern::Bound;
use super::*;
use crate::check::components::components;
use crate::check::declare::{Item, Signature};
use crate::syntax::ast::{Declaration, PatternKind};
use std::mem::{replace, take};

pub struct Block {
    entries: Vec<Entry>,
    level: u32,
    /// The scope in which the bindings stand.
    height: usize,
    type_variables: TypeVariables,
    /// The entry whose body is being checked.
    current: Option<usize>,
    /// The entries that have been started and not generalised.
    open: Vec<usize>,
    /// Constraints on unknowns from outside the block.
    undecided: Vec<Wanted>,
}

struct Entry {
    item: Item,
    /// One for each of the item's variables.
    binders: Vec<Binder>,
    progress: Progress,
    /// The entries that its body mentions.
    uses: Vec<usize>,
    wanted: Vec<Wanted>,
    /// For a pattern binding, the whole comes first.
    values: Vec<(Binder, Expr)>,
    /// What a bang on a pattern binding evaluates.
    forced: Option<(Binder, Pattern)>,
}

enum Progress {
    /// Its type is known, and its body is checked after all that are inferred.
    Declared(Signature),
    Waiting,
    /// With the lowest position in `open` that it is known to reach.
    Open(usize),
    Done,
}

#[derive(Default)]
pub struct LocalBindings {
    pub groups: Vec<BindingGroup>,
    /// Guards that always succeed, and evaluate the bindings with a bang.
    pub forced: Vec<Guard>,
}

impl LocalBindings {
    pub fn around(self, body: Expr, ty: Type, span: Span) -> Expr {
        let mut arm = build::arm(Vec::new(), self.groups, body);
        arm.alternatives[0].guards = self.forced;
        right_hand_side(arm, ty, "", span)
    }
}

impl Entry {
    fn new(item: Item, binders: Vec<Binder>, progress: Progress) -> Entry {
        Entry {
            item,
            binders,
            progress,
            uses: Vec::new(),
            wanted: Vec::new(),
            values: Vec::new(),
            forced: None,
        }
    }

    /// Whether the monomorphism restriction applies.
    fn is_restricted(&self) -> bool {
        !matches!(&self.item.declaration, Declaration::Function(function) if !function.equations[0].patterns.is_empty())
    }
}

impl Inference<'_> {
    /// Infers a module's bindings that have no signature, and gives their bodies.
    pub(super) fn infer_top_level(
        &mut self,
        items: Vec<(Item, Vec<GlobalId>)>,
    ) -> Vec<(Binder, Expr)> {
        let entry = |(item, globals): (Item, Vec<GlobalId>)| {
            Entry::new(
                item,
                globals.into_iter().map(Binder::Global).collect(),
                Progress::Waiting,
            )
        };
        let entries = self.check_block(items.into_iter().map(entry).collect());
        entries.into_iter().flat_map(|entry| entry.values).collect()
    }

    /// Checks a `let` or a `where`, and leaves its variables in scope.
    pub(super) fn check_local_bindings(&mut self, declarations: &[Declaration]) -> LocalBindings {
        if declarations.is_empty() {
            return LocalBindings::default();
        }
        let collected = self.checker.collect_bindings(declarations, &self.scope);
        let first = LocalId(self.checker.program.locals.len() as u32);
        let entries = collected
            .items
            .into_iter()
            .map(|item| self.declare_local(item, first))
            .collect();
        for (operator, fixity) in collected.fixities {
            let local = self
                .environment
                .get(operator.name)
                .filter(|&local| local >= first);
            self.local_fixities
                .extend(local.map(|local| (local, fixity)));
        }
        let mut entries = self.check_block(entries);
        let mut bindings = LocalBindings::default();
        let graph: Vec<Vec<usize>> = entries
            .iter_mut()
            .map(|entry| take(&mut entry.uses))
            .collect();
        for component in components(&graph) {
            let values = component
                .iter()
                .flat_map(|&member| take(&mut entries[member].values));
            let members = values.filter_map(|(binder, value)| match binder {
                Binder::Local(local) => Some(self.lone_binding(local, value)),
                Binder::Global(_) => None,
            });
            if component.len() > 1 || graph[component[0]].contains(&component[0]) {
                let members = members.flat_map(|group| group.bindings).collect();
                bindings.groups.push(BindingGroup {
                    is_recursive: true,
                    bindings: members,
                });
            } else {
                bindings.groups.extend(members);
            }
        }
        for (whole, pattern) in entries.into_iter().filter_map(|entry| entry.forced) {
            bindings.forced.push(self.forcing(whole, pattern));
        }
        bindings
    }

    /// A guard that is undefined unless `whole` matches a pattern without variables.
    fn forcing(&mut self, whole: Binder, pattern: Pattern) -> Guard {
        let span = self.place_of(whole);
        let (value, _) = self.instantiate(whole, span, constraints::Origin::Use(whole));
        let unit = self.checker.program.builtins.unit;
        let (ty, constructor) = (
            self.checker.plain_type(unit),
            self.checker.program.data_types[unit].constructors[0],
        );
        let arm = build::arm(
            vec![pattern],
            Vec::new(),
            build::constructor(constructor, Vec::new(), span),
        );
        let matched = build::match_on(vec![value], vec![arm], ty, "this strict binding", span);
        Guard::Bind(Pattern::Constructor(constructor, Vec::new()), matched)
    }

    pub(super) fn place_of(&self, binder: Binder) -> Span {
        match binder {
            Binder::Local(local) => self.checker.program.locals[local].span,
            Binder::Global(global) => self.checker.program.globals[global].span,
        }
    }

    /// Brings an item's variables into scope. Those of its block start at `first`.
    fn declare_local(&mut self, item: Item, first: LocalId) -> Entry {
        let mut binders = Vec::with_capacity(item.variables.len());
        for variable in &item.variables {
            if let Some(earlier) = self
                .environment
                .get(variable.name.name)
                .filter(|&earlier| earlier >= first)
            {
                self.report(defined_twice(
                    variable.name,
                    self.checker.program.locals[earlier].span,
                ));
            }
            let local = self.named_local(variable.name, self.checker.error_type);
            self.environment.bind(variable.name.name, local);
            binders.push(Binder::Local(local));
        }
        let progress = item
            .declared_function()
            .map_or(Progress::Waiting, |(_, ty)| {
                let signature = self
                    .checker
                    .signature(ty, &self.scope, &self.type_variables);
                self.set_scheme(binders[0], signature.scheme.clone());
                Progress::Declared(signature)
            });
        Entry::new(item, binders, progress)
    }

    fn check_block(&mut self, entries: Vec<Entry>) -> Vec<Entry> {
        let (block, count) = (self.blocks.len(), entries.len());
        for (index, entry) in entries.iter().enumerate() {
            self.open_binders
                .extend(entry.binders.iter().map(|&binder| (binder, (block, index))));
        }
        self.blocks.push(Block {
            entries,
            level: self.level,
            height: self.environment.height(),
            type_variables: self.type_variables.clone(),
            current: None,
            open: Vec::new(),
            undecided: Vec::new(),
        });
        for index in 0..count {
            if matches!(
                self.blocks[block].entries[index].progress,
                Progress::Waiting
            ) {
                self.infer_entry(block, index);
            }
        }
        for index in 0..count {
            let entry = &mut self.blocks[block].entries[index];
            let (item, progress) = (
                entry.item.clone(),
                replace(&mut entry.progress, Progress::Done),
            );
            if let (Progress::Declared(signature), Some((function, ty))) =
                (progress, item.declared_function())
            {
                self.blocks[block].current = Some(index);
                let value = self.check_against(&signature, ty.span, |this, ty| {
                    this.check_function(function, ty)
                });
                let entry = &mut self.blocks[block].entries[index];
                entry.values.push((entry.binders[0], value));
            }
        }
        let Block {
            entries, undecided, ..
        } = self.blocks.remove(block);
        self.wanted.extend(undecided);
        for binder in entries.iter().flat_map(|entry| &entry.binders) {
            self.open_binders.remove(binder);
        }
        entries
    }

    /// Records a use of a variable, and makes sure that it has a type.
    pub(super) fn note_use(&mut self, binder: Binder) {
        let Some(&(block, used)) = self.open_binders.get(&binder) else {
            return;
        };
        if matches!(self.blocks[block].entries[used].progress, Progress::Waiting) {
            with_stack(|| self.infer_entry(block, used));
        }
        let Block {
            entries,
            current: Some(current),
            ..
        } = &mut self.blocks[block]
        else {
            return;
        };
        entries[*current].uses.push(used);
        if let Progress::Open(reached) = entries[used].progress
            && let Progress::Open(lowest) = &mut entries[*current].progress
        {
            *lowest = reached.min(*lowest);
        }
    }

    /// Infers one binding in the scope of its block, whatever was being checked.
    fn infer_entry(&mut self, block: usize, index: usize) {
        let state = &mut self.blocks[block];
        let position = state.open.len();
        state.open.push(index);
        state.entries[index].progress = Progress::Open(position);
        let interrupted = state.current.replace(index);
        let (height, level) = (state.height, replace(&mut self.level, state.level + 1));
        let type_variables = replace(&mut self.type_variables, state.type_variables.clone());
        let hidden = self.environment.above(height);
        self.environment.unwind(height);
        let (wanted, depth) = (take(&mut self.wanted), self.depth);
        if interrupted.is_some() {
            self.depth = 0;
        }

        let Entry { item, binders, .. } = &self.blocks[block].entries[index];
        let (item, binders) = (item.clone(), binders.clone());
        let (values, forced) = self.unless_io(&item, &binders, |this| {
            this.scoped(|this| this.infer_item(&item, &binders))
        });

        let entry = &mut self.blocks[block].entries[index];
        (entry.values, entry.forced) = (values, forced);
        entry.wanted = replace(&mut self.wanted, wanted);
        if matches!(entry.progress, Progress::Open(lowest) if lowest == position) {
            self.close_group(block, position);
        }
        (self.level, self.type_variables, self.depth) = (level, type_variables, depth);
        hidden
            .into_iter()
            .for_each(|(name, local)| self.environment.bind(name, local));
        self.blocks[block].current = interrupted;
    }

    /// Generalises the open entries from `position` on. What they leave undecided belongs to the
    /// block's surroundings, not to the binding that happened to need them first.
    fn close_group(&mut self, block: usize, position: usize) {
        let state = &mut self.blocks[block];
        let (mut binders, mut wanted, mut is_restricted) = (Vec::new(), Vec::new(), false);
        for member in state.open.split_off(position) {
            let entry = &mut state.entries[member];
            entry.progress = Progress::Done;
            binders.extend(entry.values.iter().map(|&(binder, _)| binder));
            wanted.append(&mut entry.wanted);
            is_restricted |= entry.is_restricted();
        }
        let level = state.level;
        is_restricted &= !self.scope.has_extension("NoMonomorphismRestriction");
        let undecided = self.generalise(&binders, wanted, level, is_restricted);
        self.blocks[block].undecided.extend(undecided);
    }

    fn infer_item(&mut self, item: &Item, binders: &[Binder]) -> Inferred {
        let types = self.fresh_types(binders.len());
        for ((&binder, &ty), variable) in binders.iter().zip(&types).zip(&item.variables) {
            self.set_scheme(binder, monomorphic(ty));
            if let Some(written) = &variable.signature {
                let scheme = self
                    .checker
                    .signature(&written.ty, &self.scope, &self.type_variables)
                    .scheme;
                let (_, declared) = self.instantiate_scheme(
                    &scheme,
                    written.span,
                    constraints::Origin::Use(binder),
                );
                self.expect(declared, ty, written.span);
            }
        }
        match &item.declaration {
            Declaration::Function(function) => (
                vec![(binders[0], self.check_function(function, types[0]))],
                None,
            ),
            Declaration::Pattern(binding) => self.infer_pattern_binding(binding, item, binders),
            _ => (Vec::new(), None),
        }
    }

    fn infer_pattern_binding(
        &mut self,
        binding: &ast::PatternBinding,
        item: &Item,
        binders: &[Binder],
    ) -> Inferred {
        let (ty, span) = (self.fresh(), binding.pattern.span);
        let mut bound = Bound::deferred();
        let pattern = self.check_pattern(&binding.pattern, ty, &mut bound);
        let whole = match binders.first() {
            Some(Binder::Global(_)) => {
                let name = self.checker.program.sources.text(span).into();
                Binder::Global(self.checker.add_global(name, span, monomorphic(ty)))
            }
            _ => Binder::Local(self.temporary(ty, span)),
        };
        let parts: FxHashMap<Name, LocalId> = bound
            .variables
            .iter()
            .map(|&(name, part)| (name.name, part))
            .collect();
        let mut selections = Vec::new();
        for (variable, &binder) in item.variables.iter().zip(binders) {
            let Some(&part) = parts.get(&variable.name.name) else {
                continue;
            };
            self.expect_pattern(
                self.local_type(part),
                self.scheme_of(binder).ty,
                variable.name.span,
            );
            selections.push((binder, self.select(whole, &pattern, part, span)));
        }
        let arm = self.check_body(&binding.body, ty);
        selections.insert(
            0,
            (
                whole,
                right_hand_side(arm, ty, "this binding", binding.span),
            ),
        );
        let is_strict = matches!(binding.pattern.kind, PatternKind::Bang(_));
        (
            selections,
            is_strict.then(|| (whole, self.keeping(&pattern, None).0)),
        )
    }
}

/// An entry's values, and what it forces.
pub type Inferred = (Vec<(Binder, Expr)>, Option<(Binder, Pattern)>);
