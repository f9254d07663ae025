//! The generator's source of choices, and the shrinker.
//!
//! Any tape of choices gives a well-typed program, and zero is always the simplest choice. So the
//! shrinker edits the tape and never the program.

use std::ops::Range;

#[derive(Default)]
pub struct Choices {
    tape: Vec<usize>,
    position: usize,
    /// `None` in a replay, where all choices beyond the tape are zero.
    random: Option<fastrand::Rng>,
    /// The stretches of the tape that each made one optional part of the program.
    parts: Vec<Range<usize>>,
}

impl Choices {
    pub fn from_seed(seed: u64) -> Choices {
        Choices {
            random: Some(fastrand::Rng::with_seed(seed)),
            ..Choices::default()
        }
    }

    pub fn replay(tape: Vec<usize>) -> Choices {
        Choices {
            tape,
            ..Choices::default()
        }
    }

    fn draw(&mut self, fresh: impl FnOnce(&mut fastrand::Rng) -> usize) -> usize {
        if self.position == self.tape.len() {
            self.tape.push(self.random.as_mut().map_or(0, fresh));
        }
        self.position += 1;
        self.tape[self.position - 1]
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.draw(|random| random.usize(..bound)).min(bound - 1)
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.draw(|random| usize::from(random.usize(..100) < chance)) > 0 && chance > 0
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    pub fn pick_if_any<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        (!options.is_empty()).then(|| self.pick(options))
    }

    pub fn weighted<T: Copy>(&mut self, options: &[(usize, T)]) -> T {
        let mut rest = self.below(options.iter().map(|(weight, _)| weight).sum());
        for &(weight, option) in options {
            match rest.checked_sub(weight) {
                Some(remaining) => rest = remaining,
                None => return option,
            }
        }
        unreachable!("the draw is below the sum of the weights")
    }

    /// Opens a part of the program, unless the shrinker has taken it out.
    pub fn open_part(&mut self) -> Option<usize> {
        self.percent(100).then(|| self.position - 1)
    }

    pub fn close_part(&mut self, start: usize) {
        self.parts.push(start..self.position);
    }

    /// The tapes with one part taken out or replaced by one inside it, then with one choice lowered.
    fn simpler_tapes(&self) -> impl Iterator<Item = Vec<usize>> {
        let tape = &self.tape[..self.position];
        let with = move |place: &Range<usize>, new: &[usize]| {
            [&tape[..place.start], new, &tape[place.end..]].concat()
        };
        let removed = self.parts.iter().rev().map(move |part| with(part, &[0]));
        let hoisted = self.parts.iter().rev().flat_map(move |outer| {
            let inner = self
                .parts
                .iter()
                .rev()
                .filter(move |inner| outer.start < inner.start && inner.end <= outer.end);
            inner
                .take(8)
                .map(move |inner| with(outer, &tape[inner.clone()]))
        });
        let nonzero = (0..tape.len()).filter(|&index| tape[index] > 0);
        removed
            .chain(hoisted)
            .chain(nonzero.map(move |index| with(&(index..index + 1), &[0])))
    }

    /// Simplifies for as long as the fault stays. `size_if_faulty` generates from the choices.
    pub fn shrink(
        mut self,
        mut size: usize,
        mut size_if_faulty: impl FnMut(&mut Choices) -> Option<usize>,
    ) -> Choices {
        // Each pass carries on where the last success was, since the tapes before it just failed.
        let (mut start, mut has_improved) = (0, false);
        loop {
            let smaller = self
                .simpler_tapes()
                .enumerate()
                .skip(start)
                .find_map(|(index, tape)| {
                    let mut choices = Choices::replay(tape);
                    let new_size =
                        size_if_faulty(&mut choices).filter(|&new_size| new_size < size)?;
                    Some((index, choices, new_size))
                });
            match smaller {
                Some(found) => ((start, self, size), has_improved) = (found, true),
                None if has_improved => (start, has_improved) = (0, false),
                None => return Choices::replay(self.tape),
            }
        }
    }
}
