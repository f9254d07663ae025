//! Random SMT-LIB terms from a grammar. The command line's tests include this file too.

use fastrand::Rng;

pub struct Grammar {
    /// For each sort's letter, its leaves and its forms. In a form, `$` and a letter is a subterm.
    pub rules: &'static [(char, &'static str, &'static str)],
    /// One term in so many ends early, unless it is of the Boolean sort `B`.
    pub leaf_odds: u8,
}

impl Grammar {
    pub fn term(&self, sort: char, depth: u32, random: &mut Rng) -> String {
        let &(_, leaves, forms) = self.rules.iter().find(|rule| rule.0 == sort).unwrap();
        let is_leaf = depth == 0 || sort != 'B' && random.u8(..self.leaf_odds) == 0;
        let choices: Vec<&str> = if is_leaf { leaves } else { forms }.split('|').collect();
        let mut pieces = choices[random.usize(..choices.len())].split('$');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            text += &self.term(piece.as_bytes()[0].into(), depth - 1, random);
            text += &piece[1..];
        }
        text
    }
}
