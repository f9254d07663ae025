//! Values in JSON and as Haskell, both ways.

use super::Typed;

#[test]
fn each_value_has_its_two_spellings() {
    for line in include_str!("values.txt").lines() {
        let [ty, shown, json] = line.split("  |  ").collect::<Vec<_>>()[..] else {
            panic!("expected a type, a Haskell value and JSON in {line}");
        };
        let typed = Typed::new(ty);
        let datum = typed.json(json).unwrap();
        assert_eq!(typed.show(&datum), shown);
        assert_eq!(typed.to_json(&datum), json);
        let is_plain_data = !["Figure", "Sums", "NonEmpty Int", "Maybe (Set Colour)"].contains(&ty);
        assert_eq!(
            typed.literal(shown),
            is_plain_data.then_some(datum),
            "{line}"
        );
    }
}

#[test]
fn json_is_read_as_others_write_it() {
    let cases = [
        ("[Int]", " [2.0, 2e3,\n\t-120E-1] ", "[2,2000,-12]"),
        ("String", r#""\ud83d\ude00\/\u00e9""#, r#""\128512/\233""#),
        (
            "Point",
            r#"{"note": [{}], "y": 2, "x": 1}"#,
            "Point {x = 1, y = 2, label = Nothing}",
        ),
        ("Figure", r#"{"contents": 1, "tag": "Circle"}"#, "Circle 1"),
        (
            "Map Colour Int",
            r#"{"Blue": 1, "Red": 2, "Blue": 3}"#,
            "fromList [(Red,2),(Blue,3)]",
        ),
        (
            "Map Int Int",
            "[[10, 1], [9, 2]]",
            "fromList [(9,2),(10,1)]",
        ),
        (
            "Set Integer",
            "[1e20, 0, -1e20, 0]",
            "fromList [-100000000000000000000,0,100000000000000000000]",
        ),
        (
            "Set (Set Char)",
            r#"[["b", "a"], ["a"], ["a", "b"]]"#,
            r#"fromList [fromList "a",fromList "ab"]"#,
        ),
    ];
    for (ty, json, shown) in cases {
        let typed = Typed::new(ty);
        assert_eq!(typed.show(&typed.json(json).unwrap()), shown);
    }
}

#[test]
fn a_literal_is_plain_data_or_left_to_the_front_end() {
    let cases = [
        (
            "[Peano]",
            "[ (S ((Z))) -- one\n, {- none -} Z ]",
            Some("[S Z,Z]"),
        ),
        ("String", "['a', '\\98']", Some("\"ab\"")),
        (
            "Map Int Int",
            "M.fromList [(2, 0), (0x1, 1), (2, 3)]",
            Some("fromList [(1,1),(2,3)]"),
        ),
        ("Maybe Int", "Just -1", None),
        ("Peano", "S S Z", None),
        ("[Int]", "[1, 2,]", None),
        ("[Int]", "[1 .. 3]", None),
        ("[Int]", "[1] ++ [2]", None),
        ("Int", "9223372036854775808", None),
        ("Nat", "-1", None),
        ("Point", "Point {y = 1, x = 2, label = Nothing}", None),
    ];
    for (ty, text, shown) in cases {
        let typed = Typed::new(ty);
        assert_eq!(
            typed
                .literal(text)
                .map(|datum| typed.show(&datum))
                .as_deref(),
            shown,
            "{text}"
        );
    }
}

#[test]
fn depth_and_length_need_no_stack() {
    let deep = format!("{}S Z{}", "S (".repeat(100_000), ")".repeat(100_000));
    let long = format!("[{}0]", "1,".repeat(999_999));
    for (ty, text) in [("Peano", deep), ("[Int]", long)] {
        let typed = Typed::new(ty);
        let datum = typed.literal(&text).unwrap();
        assert!(typed.show(&datum) == text);
        assert!(typed.json(&typed.to_json(&datum)).unwrap() == datum);
    }
    let error = Typed::new("[Int]").json(&"[".repeat(100_000)).unwrap_err();
    assert!(error.contains("the text ends"));
}

#[test]
fn json_errors_give_the_path() {
    let cases = [
        ("[Colour]", r#"["Red", "Bleu"]"#),
        ("Colour", r#""Yellow""#),
        ("Colour", "1"),
        ("[Figure]", r#"[{"tag": "Box", "contents": [1, "2"]}]"#),
        ("Figure", r#"{"tag": "Box", "contents": [1]}"#),
        ("Figure", r#"{"tag": "Box", "content": [1, 2]}"#),
        ("Figure", r#"{"kind": "Empty"}"#),
        ("Figure", r#""Empty""#),
        ("Point", r#"{"x": 1}"#),
        ("Point", r#"{"x": 1, "y": 2, "lable": "a"}"#),
        ("Point", r#"{"x": 1, "x": 2}"#),
        ("Point", "[1, 2]"),
        ("Map Int Nat", r#"{"1": -1}"#),
        ("Map Int Nat", r#"{"one": 1}"#),
        ("Int", "1.5"),
        ("Int", "9223372036854775808"),
        ("Char", r#""ab""#),
        ("Either Int Int", "{}"),
        ("NonEmpty Int", "[]"),
        ("Loop", "1"),
        ("Int -> Int", "1"),
        ("[Int]", "[1, 2,]"),
        ("[Int]", "[1 2]"),
        ("[Int]", "[1] [2]"),
        ("Bool", "True"),
        ("Point", "{x: 1}"),
        ("String", r#""C:\path""#),
        ("String", r#""abc"#),
        ("Int", ""),
    ];
    let messages = cases.map(|(ty, json)| Typed::new(ty).json(json).unwrap_err());
    insta::assert_snapshot!(messages.join("\n\n"));
}
