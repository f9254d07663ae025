//! The examples' parameter types, in the JSON form that Pleach reads.

use crate::Fallible;
use serde::{Deserialize, Serialize};

/// Clues, with 0 for an empty cell.
pub type Grid = [[usize; 9]; 9];

#[derive(Serialize, Deserialize)]
pub struct Graph {
    pub colours: usize,
    pub vertices: usize,
    pub edges: Vec<(usize, usize)>,
}

#[derive(Serialize, Deserialize)]
pub struct Knapsack {
    pub capacity: u64,
    pub goal: u64,
    pub items: Vec<Item>,
}

#[derive(Serialize, Deserialize)]
pub struct Item {
    pub weight: u64,
    pub value: u64,
}

pub fn read_text(path: &str) -> Fallible<String> {
    Ok(std::fs::read_to_string(path).map_err(|cause| format!("cannot read `{path}`: {cause}"))?)
}

/// The one value of a JSON file, or all those of a JSON Lines file.
pub fn read_json<T: serde::de::DeserializeOwned>(path: &str) -> Fallible<Vec<T>> {
    let text = read_text(path)?;
    let values = serde_json::Deserializer::from_str(&text).into_iter();
    Ok(values
        .collect::<Result<_, _>>()
        .map_err(|cause| format!("`{path}`: {cause}"))?)
}
