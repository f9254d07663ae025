//! Random instances for the benchmarks. The same arguments give the same bytes.

use crate::Fallible;
use crate::instances::{Graph, Grid, Item, Knapsack};
use fastrand::Rng;
use std::collections::BTreeSet;

#[derive(clap::Subcommand)]
pub enum Kind {
    /// A uniformly random graph to colour, as JSON
    Graph {
        vertices: usize,
        edges: usize,
        colours: usize,
        seed: u64,
    },
    /// Solvable Sudokus, as JSON Lines
    Sudokus {
        count: usize,
        clues: usize,
        seed: u64,
    },
    /// A knapsack whose goal is its best value plus EXCESS, so solvable only for 0, as JSON
    Knapsack {
        items: usize,
        excess: u64,
        seed: u64,
    },
    /// A rewrite system that some path order orients, in ARI format
    System {
        symbols: usize,
        rules: usize,
        seed: u64,
    },
}

impl Kind {
    pub fn instance(&self) -> Fallible<String> {
        match *self {
            Kind::Graph {
                vertices,
                edges,
                colours,
                seed,
            } => {
                let edges = graph_edges(vertices, edges, &mut Rng::with_seed(seed))?;
                json_line(Graph {
                    colours,
                    vertices,
                    edges,
                })
            }
            Kind::Sudokus { count, clues, seed } => {
                let mut random = Rng::with_seed(seed);
                (0..count)
                    .map(|_| json_line(sudoku(clues, &mut random)))
                    .collect()
            }
            Kind::Knapsack {
                items,
                excess,
                seed,
            } => json_line(knapsack(items, excess, &mut Rng::with_seed(seed))),
            Kind::System { symbols: 0, .. } => Err("a system needs a symbol".into()),
            Kind::System {
                symbols,
                rules,
                seed,
            } => Ok(system(symbols, rules, &mut Rng::with_seed(seed))),
        }
    }
}

fn json_line(value: impl serde::Serialize) -> Fallible<String> {
    Ok(serde_json::to_string(&value)? + "\n")
}

fn graph_edges(vertices: usize, count: usize, random: &mut Rng) -> Fallible<Vec<(usize, usize)>> {
    if count > vertices * vertices.saturating_sub(1) / 2 {
        return Err("there are not so many pairs of vertices".into());
    }
    let mut edges = BTreeSet::new();
    while edges.len() < count {
        let (from, to) = (random.usize(..vertices), random.usize(..vertices));
        edges.extend((from < to).then_some((from, to)));
    }
    Ok(edges.into_iter().collect())
}

/// A full grid, shuffled in the ways that keep it valid, with all but some clues erased.
fn sudoku(clues: usize, random: &mut Rng) -> Grid {
    let [rows, columns] = [(); 2].map(|()| {
        let bands = shuffled::<3>(random);
        bands
            .map(|band| shuffled::<3>(random).map(|line| 3 * band + line))
            .concat()
    });
    let (digits, erasure) = (shuffled::<9>(random), shuffled::<81>(random));
    let cell = |row: usize, column: usize| match erasure[9 * row + column] < clues {
        true => digits[(3 * rows[row] + rows[row] / 3 + columns[column]) % 9] + 1,
        false => 0,
    };
    std::array::from_fn(|row| std::array::from_fn(|column| cell(row, column)))
}

fn shuffled<const COUNT: usize>(random: &mut Rng) -> [usize; COUNT] {
    let mut numbers = std::array::from_fn(|number| number);
    random.shuffle(&mut numbers);
    numbers
}

/// Values follow weights loosely, and half the total weight fits.
fn knapsack(count: usize, excess: u64, random: &mut Rng) -> Knapsack {
    let item = |_| {
        let weight = random.u64(1..=100);
        Item {
            weight,
            value: weight + random.u64(..=40),
        }
    };
    let items: Vec<Item> = (0..count).map(item).collect();
    let capacity = items.iter().map(|item| item.weight).sum::<u64>() / 2;
    let mut best = vec![0; capacity as usize + 1];
    for item in &items {
        for room in (item.weight as usize..best.len()).rev() {
            best[room] = best[room].max(best[room - item.weight as usize] + item.value);
        }
    }
    Knapsack {
        capacity,
        goal: best[capacity as usize] + excess,
        items,
    }
}

/// Definitions by primitive recursion: each rule calls itself on a subterm, or lower symbols.
fn system(symbols: usize, rules: usize, random: &mut Rng) -> String {
    let mut ascending: Vec<usize> = (0..symbols).collect();
    random.shuffle(&mut ascending);
    let mut text = String::from("(format TRS)\n");
    text.extend((0..symbols).map(|symbol| format!("(fun f{symbol} 2)\n")));
    for _ in 0..rules {
        let rank = random.usize(..symbols);
        let (head, inner) = (ascending[rank], random.usize(..symbols));
        let leaves = [
            "x",
            "y",
            "z",
            &format!("(f{head} x z)"),
            &format!("(f{head} y z)"),
        ];
        let right = term(&ascending[..rank], &leaves, 3, random);
        text += &format!("(rule (f{head} (f{inner} x y) z) {right})\n");
    }
    text
}

fn term(symbols: &[usize], leaves: &[&str], depth: usize, random: &mut Rng) -> String {
    match random.choice(symbols) {
        Some(symbol) if depth > 0 && random.u8(..4) > 0 => {
            let [first, second] = [(); 2].map(|()| term(symbols, leaves, depth - 1, random));
            format!("(f{symbol} {first} {second})")
        }
        _ => leaves[random.usize(..leaves.len())].to_owned(),
    }
}
