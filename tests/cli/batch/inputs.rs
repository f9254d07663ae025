//! Where parameters come from, and that each gets its own line whatever is wrong with it.

use super::{Driven, Folder, brief};

#[test]
fn files_folders_and_lines_come_out_in_order() {
    let folder = Folder::new();
    folder.write("in/b c.JSON", "9");
    folder.write("in/a.txt", "2 + 2");
    folder.write("in/deeper/many.jsonl", "16\n\n\"x\"\n5");
    folder.write("in/.hidden", "?");
    for jobs in ["1", "3"] {
        let batch = folder.pleach("batch Roots.hs in missing.json in/a.txt -j");
        let outcome = batch.arg(jobs).run().with_status(2);
        assert_eq!(
            brief(&outcome.json_lines()),
            [
                "in/a.txt sat 2",
                "in/b c.JSON sat 3",
                "in/deeper/many.jsonl:1 sat 4",
                "in/deeper/many.jsonl:3 error",
                "in/deeper/many.jsonl:4 unsat",
                "missing.json error",
                "in/a.txt sat 2",
            ]
        );
        assert!(outcome.stderr.contains("4 sat, 1 unsat, 2 error"));
    }
}

#[test]
fn every_encoding_gives_the_same_lines() {
    for mark in ["", "\u{FEFF}"] {
        for ending in ["\n", "\r\n", "\r"] {
            // U+0A0D has the bytes of a line ending in UTF-16.
            let text = format!("{mark}4\n\n\t\"\u{0A0D}é\"\n9").replace('\n', ending);
            let encodings: [Vec<u8>; 5] = [
                text.clone().into_bytes(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect(),
                text.chars()
                    .flat_map(|c| u32::from(c).to_be_bytes())
                    .collect(),
            ];
            for bytes in encodings {
                let trickle = std::io::BufReader::with_capacity(3, &bytes[..]);
                let lines = pleach::JsonLines::new(trickle, 100);
                let lines =
                    lines.map(|(number, text)| format!("{number}:{}", text.unwrap().trim()));
                let lines: Vec<String> = lines.collect();
                assert_eq!(lines, ["1:4", "3:\"\u{0A0D}é\"", "4:9"], "{bytes:?}");
            }
        }
    }
}

#[test]
fn a_pipe_is_answered_line_by_line_until_a_signal() {
    let folder = Folder::new();
    for (signal, jobs) in [(libc::SIGINT, "1"), (libc::SIGTERM, "2")] {
        let mut batch = Driven::start(folder.pleach("batch Roots.hs - -j").arg(jobs));
        for (line, answer) in [
            ("4\n", "-:1 sat 2"),
            ("[\r\n", "-:2 error"),
            ("8\n", "-:3 unsat"),
        ] {
            batch.send(line);
            assert_eq!(batch.receive(), answer);
        }
        assert_eq!(batch.signal(signal), Some(3));
    }
}

#[test]
fn a_slow_parameter_gets_its_own_line() {
    let folder = Folder::new();
    folder.write_lines("in.jsonl", [4, 0, 9]);
    let batch = folder.pleach("batch Roots.hs in.jsonl --timeout 1");
    let lines = batch.run().with_status(3).json_lines();
    assert_eq!(
        brief(&lines),
        ["in.jsonl:1 sat 2", "in.jsonl:2 unknown", "in.jsonl:3 sat 3"]
    );
    assert!(lines[1]["reason"].as_str().unwrap().contains("timeout"));
}

#[test]
fn a_huge_parameter_takes_no_other_with_it() {
    let folder = Folder::new();
    folder.write_lines("in.jsonl", [1].into_iter().chain(2..1000));
    folder.write("long.jsonl", format!("{}4\n9\n", " ".repeat(5000)));
    let batch = "batch Roots.hs in.jsonl long.jsonl -j 2 --max-memory 150 --max-file-size 4K";
    let lines = folder.pleach(batch).run().with_status(3).json_lines();
    let unknown = lines.iter().filter(|line| line["status"] == "unknown");
    let unknown: Vec<_> = unknown.cloned().collect();
    assert_eq!(
        brief(&unknown),
        ["in.jsonl:1 unknown", "long.jsonl:1 unknown"]
    );
    assert!(unknown[0]["reason"].as_str().unwrap().contains("memory"));
    assert_eq!(brief(&lines[1000..]), ["long.jsonl:2 sat 3"]);
}

#[test]
fn solutions_are_counted_on_request() {
    let folder = Folder::new();
    folder.write_lines("in.jsonl", [4, 3]);
    let batch = folder.pleach("batch Roots.hs in.jsonl --all -u 'between (-5) 5'");
    let lines = batch.run().with_status(0).json_lines();
    assert_eq!([&lines[0]["solutions"], &lines[1]["solutions"]], [2, 0]);
}
