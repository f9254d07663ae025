//! Writes what `solve --why` found, for people and as JSON.

use super::output::remark;
use super::report::Line;
use pleach::{Blame, Condition, Conflict, Error};
use serde_json::{Map, Value, json};

/// A blame's name in JSON, and its sentence.
fn wording(blame: Blame) -> (&'static str, Option<&'static str>) {
    match blame {
        Blame::Nothing => ("none", None),
        Blame::Empty => (
            "empty",
            Some("the allocator has no values: its bounds leave nothing to search"),
        ),
        Blame::Values => (
            "values",
            Some(
                "the allocator's bounds are part of the cause: the conflict needs the ranges that it allows or the values that it fixes",
            ),
        ),
        Blame::Size => (
            "size",
            Some(
                "the allocator's bounds are part of the cause: the conflict needs the lengths or the depth that it allows",
            ),
        ),
        _ => (
            "undecided",
            Some(
                "a short search did not settle whether values beyond those searched could meet them",
            ),
        ),
    }
}

fn place_and_values(condition: &Condition) -> String {
    let values: Vec<String> = condition
        .values
        .iter()
        .map(|(name, value)| format!("{name} = {value}"))
        .collect();
    let values = if values.is_empty() {
        String::new()
    } else {
        format!("    with {}", values.join(", "))
    };
    format!("{}: {}{values}", condition.place, condition.source)
}

pub fn tell(why: &Result<Conflict, Error>) {
    let conflict = match why {
        Ok(conflict) => conflict,
        Err(error) => {
            return remark(format_args!(
                "the conflict was not found: {}",
                error.message().summary()
            ));
        }
    };
    match (conflict.conditions.len(), conflict.is_minimal) {
        (0, _) => {}
        (1, _) => remark("this condition cannot hold:"),
        (count, true) => remark(format_args!(
            "these {count} conditions conflict, and each is needed for that:"
        )),
        (count, false) => remark(format_args!(
            "these {count} conditions conflict; a limit ended the search for fewer:"
        )),
    }
    for condition in &conflict.conditions {
        let demand = if condition.must_be == "True" {
            String::new()
        } else {
            format!("    (must be {})", condition.must_be)
        };
        remark(format_args!("  {}{demand}", place_and_values(condition)));
        for caller in &condition.callers {
            remark(format_args!("      in {}", place_and_values(caller)));
        }
    }
    wording(conflict.blame).1.into_iter().for_each(remark);
}

fn call_as_json(condition: &Condition) -> Value {
    let values: Map<String, Value> = condition
        .values
        .iter()
        .map(|(name, value)| (name.clone(), json!(value)))
        .collect();
    json!({"place": condition.place, "source": condition.source, "values": values})
}

pub fn add_to(closing: Line, why: &Result<Conflict, Error>) -> Line {
    let as_json = |condition: &Condition| {
        let mut object = call_as_json(condition);
        object["must_be"] = json!(condition.must_be);
        object["callers"] = condition.callers.iter().map(call_as_json).collect();
        object
    };
    let why = match why {
        Ok(conflict) => json!({
            "conditions": conflict.conditions.iter().map(as_json).collect::<Value>(),
            "minimal": conflict.is_minimal,
            "allocator": wording(conflict.blame).0,
        }),
        Err(error) => json!({"reason": error.message().summary()}),
    };
    closing.raw("why", why)
}
