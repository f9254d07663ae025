//! Verilog through Icarus against `eval` on every input, and AIGER through ABC.

use super::{Scratch, pleach};
use serde_json::{Value, json};

const CIRCUITS: &str = "tests/inspect/Circuits.hs";

/// Runs the module on each pattern of `inputs`, and gives `shown` for each as JSON.
/// The bench has the module's own ports as variables, so their names and signs are tested too.
fn simulate(problem: &str, inputs: &[&str], shown: &[&str]) -> Value {
    let scratch = Scratch::new();
    scratch
        .pleach(
            &format!("encode {problem} --format verilog -o"),
            "circuit.v",
        )
        .with_status(0);
    let text = scratch.read("circuit.v");
    let header = text
        .split_once("module ")
        .unwrap()
        .1
        .split_once("\n);")
        .unwrap()
        .0;
    let (name, ports) = header.split_once(" (\n").unwrap();
    let ports: Vec<&str> = ports.split(",\n").collect();
    let declare = |port: &&str| {
        port.replacen("  input ", "reg ", 1)
            .replacen("  output ", "wire ", 1)
            + ";\n"
    };
    let variables: Vec<&str> = ports
        .iter()
        .map(|port| port.split_whitespace().last().unwrap())
        .collect();
    let (declarations, variables) = (
        String::from_iter(ports.iter().map(declare)),
        variables.join(" , "),
    );
    let (inputs, format, shown) = (
        inputs.join(" , "),
        vec!["%0d"; shown.len()].join(","),
        shown.join(" , "),
    );
    let bench = format!(
        "module bench; {declarations} integer pattern; {name} circuit ({variables} );
         initial for (pattern = 0; pattern < 1 << $bits({{{inputs} }}); pattern = pattern + 1) begin
           {{{inputs} }} = pattern; #1 $display(\"[{format}]\", {shown} );
         end endmodule"
    );
    scratch.write("bench.v", bench);
    let run = scratch
        .shell("iverilog -g2012 -Wall -o bench circuit.v bench.v && vvp bench")
        .with_status(0);
    assert_eq!(run.stderr, "");
    run.json_lines().into()
}

fn eval(file: &str, expression: &str) -> Value {
    let command = format!(
        "eval {file} --json {}",
        shlex::try_quote(expression).unwrap()
    );
    pleach(&command).with_status(0).closing()["value"].take()
}

/// The rows whose last column, `valid`, is 1, without that column.
fn valid_rows(rows: Value) -> Value {
    let rows = rows
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row.as_array().unwrap().split_last().unwrap());
    rows.filter(|(valid, _)| **valid == 1)
        .map(|(_, row)| json!(row))
        .collect()
}

#[test]
fn the_adder_equals_eval() {
    let rows = simulate(
        "examples/Adder.hs --entry add -u 'operands 3'",
        &["xs_0", "xs_1", "xs_2", "ys_0", "ys_1", "ys_2"],
        &["result_0", "result_1", "result_2", "result_3"],
    );
    let all = "let words = sequence (replicate 3 [False, True]) in [map fromEnum (add xs ys) | xs <- words, ys <- words]";
    assert_eq!(rows, eval("examples/Adder.hs", all));
}

#[test]
fn signed_numbers_and_constructors_equal_eval_where_it_is_defined() {
    let rows = simulate(
        &format!("{CIRCUITS} --entry alu --depth 3"),
        &["argument1", "a", "b"],
        &["argument1", "a", "b", "result_tag", "result_Just", "valid"],
    );
    let all = "let range = [0 .. 3] ++ [-3 .. -1] in \
               [ [index, a, b] ++ maybe [0, 0] (\\n -> [1, n]) (alu op a b) \
               | (index, op) <- zip [0 ..] [Plus, Over, Skip], a <- range, b <- range, op /= Over || b /= 0 ]";
    assert_eq!(valid_rows(rows), eval(CIRCUITS, all));
}

#[test]
fn an_input_is_the_value_whatever_the_allocator() {
    for allocator in [
        "between 2 6",
        "oneOf [6, 2, 5]",
        "(* 2) <$> between 1 3",
        "between 2 3 <|> between 5 6",
    ] {
        let rows = simulate(
            &format!("{CIRCUITS} --entry square -u '{allocator}'"),
            &["n"],
            &["n", "result", "valid"],
        );
        assert_eq!(
            valid_rows(rows),
            json!([[2, 4], [3, 9], [4, 16], [5, 25], [6, 36]]),
            "{allocator}"
        );
    }
}

#[test]
fn recursion_on_an_input_is_unfolded_in_full() {
    let rows = simulate(
        &format!("{CIRCUITS} --entry steps -u 'between 1 15'"),
        &["n"],
        &["result", "valid"],
    );
    assert_eq!(
        valid_rows(rows),
        eval(CIRCUITS, "[[steps n] | n <- [1 .. 15]]")
    );
}

#[test]
fn a_predicate_on_a_whole_type_has_a_port_for_each_place() {
    let inputs = [
        "unknown_tag",
        "unknown_Left",
        "unknown_Right_tag",
        "unknown_Right_Just",
    ];
    let rows = simulate(&format!("{CIRCUITS} --entry isLit"), &inputs, &["result"]);
    let all = "[ [fromEnum (isLit (if right then Right (if just then Just inner else Nothing) else Left on))] \
               | [right, on, just, inner] <- sequence (replicate 4 [False, True]) ]";
    assert_eq!(rows, eval(CIRCUITS, all));
}

#[test]
fn keywords_and_unicode_are_escaped() {
    let rows = simulate(
        &format!("{CIRCUITS} --entry always"),
        &["\\input", "\\begin"],
        &["result"],
    );
    assert_eq!(rows, json!([[0], [0], [1], [0]]));
    let inputs = [
        "cell_wire",
        "\\cell_gr%C3%B6%C3%9Fe_tag",
        "\\cell_gr%C3%B6%C3%9Fe_Gro%C3%9F",
        "\\cell_op'",
    ];
    let rows = simulate(
        &format!("{CIRCUITS} --entry größer"),
        &inputs,
        &["result_tag", "\\result_Gro%C3%9F", "valid"],
    );
    let all = "[ case größer (Cell w g o) of {Klein -> [0, 0]; Groß b -> [1, fromEnum b]} \
               | w <- [False, True], g <- [Klein, Klein, Groß False, Groß True], o <- [Plus, Over, Skip] ]";
    assert_eq!(valid_rows(rows), eval(CIRCUITS, all));
}

#[test]
fn a_constraints_circuit_is_one_just_on_solutions() {
    let columns = ["columns_0", "columns_1", "columns_2", "columns_3"];
    let rows = simulate(
        "examples/Queens.hs -p 4",
        &columns,
        &[&columns[..], &["result"]].concat(),
    );
    assert_eq!(valid_rows(rows), json!([[2, 4, 1, 3], [3, 1, 4, 2]]));
}

#[test]
fn abc_decides_a_constraint() {
    let scratch = Scratch::new();
    for (size, verdict) in [(3, "UNSATISFIABLE"), (8, "SATISFIABLE")] {
        let command = format!("encode examples/Queens.hs -p {size} --format aiger -o");
        scratch.pleach(&command, "queens.aig").with_status(0);
        let printed = scratch
            .shell("berkeley-abc -q 'read queens.aig; print_io; dsat'")
            .stdout;
        assert!(
            printed.split_whitespace().any(|word| word == verdict),
            "{printed}"
        );
        assert!(printed.contains("columns_2[1]"), "{printed}");
    }
}

#[test]
fn abc_proves_the_adder_equal_to_its_own() {
    let scratch = Scratch::new();
    let command = "encode examples/Adder.hs --entry add -u 'operands 16' --format aiger -o";
    scratch.pleach(command, "add.aig").with_status(0);
    let printed = scratch
        .shell("berkeley-abc -q 'gen -a -N 16 own.blif; cec -n add.aig own.blif'")
        .stdout;
    assert!(printed.contains("Networks are equivalent"), "{printed}");
}
