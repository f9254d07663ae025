//! AIGER through ABC, and Verilog through Icarus, on every input.

use super::run;
use crate::export::{Netlist, Port, Validity};
use crate::{Circuit, Lit};
use std::fs::{self, File};

/// Adds a number up to 5 to one up to 7, or to nothing. The names are as awkward as can be.
fn adder(validity: Validity) -> Netlist {
    let mut circuit = Circuit::new();
    let [left, right] = [5, 7].map(|high| circuit.range(&0.into(), &high.into()));
    let skips = circuit.choice(2);
    let inputs = [
        Port::new("wire", circuit.bits(left)),
        Port::new("grö ße;`x\n//", circuit.bits(right)),
        Port::new("wire[0]", skips.clone()),
        Port::new("empty", []),
    ];
    let both = circuit.add(left, right);
    let sum = circuit.select(skips[0], left, both);
    let outputs = [Port::new("wire", circuit.bits(sum))];
    Netlist::new(&mut circuit, "module", &inputs, &outputs, validity).unwrap()
}

/// The sum for a pattern of the seven input bits, if it is valid.
fn expected(pattern: u32) -> Option<u32> {
    let (left, right, skips) = (pattern & 7, pattern >> 3 & 7, pattern >> 6);
    (left <= 5).then_some(left + right * (1 - skips))
}

#[test]
fn ports_get_distinct_portable_names() {
    let netlist = adder(Validity::Flagged(Lit::TRUE));
    let inputs = [
        ("wire", 3),
        ("gr%C3%B6%20%C3%9Fe%3B%60x%0A%2F%2F", 3),
        ("wire[0]_8", 1),
    ];
    assert_eq!(Vec::from_iter(netlist.inputs()), inputs);
    assert_eq!(
        Vec::from_iter(netlist.outputs()),
        [("wire_9", 5), ("valid", 1)]
    );
}

#[test]
fn icarus_simulates_the_verilog() {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    adder(Validity::Flagged(Lit::TRUE))
        .write_verilog(&mut File::create(directory.join("adder.v")).unwrap())
        .unwrap();
    let bench = r#"module bench;
        reg [7:0] pattern; wire [4:0] sum; wire valid;
        \module adder (pattern[2:0], pattern[5:3], pattern[6], sum, valid);
        initial for (pattern = 0; pattern < 128; pattern = pattern + 1)
            #1 if (valid) $display("%0d", sum); else $display("invalid");
        endmodule"#;
    fs::write(directory.join("bench.v"), bench).unwrap();
    assert_eq!(
        run(
            directory,
            &["iverilog", "-Wall", "-o", "bench", "adder.v", "bench.v"]
        ),
        ""
    );
    let line = |pattern| expected(pattern).map_or("invalid\n".to_owned(), |sum| format!("{sum}\n"));
    assert_eq!(
        run(directory, &["vvp", "bench"]),
        (0..128).map(line).collect::<String>()
    );
}

#[test]
fn abc_proves_the_aiger_equal_to_a_truth_table() {
    let directory = tempfile::tempdir().unwrap();
    let directory = directory.path();
    adder(Validity::Masked)
        .write_aiger(&mut File::create(directory.join("adder.aig")).unwrap())
        .unwrap();
    let bits = |value: u32, width| {
        String::from_iter((0..width).map(|place| (value >> place & 1).to_string()))
    };
    let row = |pattern| {
        format!(
            "{} {}\n",
            bits(pattern, 7),
            bits(expected(pattern).unwrap_or(0), 5)
        )
    };
    let table = format!(".i 7\n.o 5\n{}.e\n", (0..128).map(row).collect::<String>());
    fs::write(directory.join("table.pla"), table).unwrap();
    let report = run(
        directory,
        &[
            "berkeley-abc",
            "-c",
            "read adder.aig; print_io; cec -n adder.aig table.pla",
        ],
    );
    assert!(
        report.contains("Networks are equivalent") && report.contains("wire[2]"),
        "{report}"
    );
}

#[test]
fn inputs_that_no_port_names_are_still_inputs() {
    let mut circuit = Circuit::new();
    let (guards, flag) = (circuit.choice(3), circuit.input());
    let outputs = [Port::new("out", [circuit.and(guards[1], flag)])];
    let netlist = Netlist::new(
        &mut circuit,
        "",
        &[Port::new("colour", guards)],
        &outputs,
        Validity::Flagged(Lit::TRUE),
    )
    .unwrap();
    assert_eq!(
        Vec::from_iter(netlist.inputs()),
        [("colour", 3), ("unnamed", 1)]
    );
}
