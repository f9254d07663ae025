//! The reader: its messages, its limits, and text that arrives in pieces.

use super::{options, run, show};
use pleach_smt::{Session, SessionOptions};
use std::cell::RefCell;

const FAULTY_COMMANDS: [&str; 22] = [
    "(asert true)",
    "(assert)",
    "(assert (= cuont 1))",
    "(assert (+ count 1))",
    "(assert (= count true))",
    "(assert (< true 1))",
    "(assert (= (head nil) 1 (head)))",
    "(assert (= nil nil))",
    "(assert (= (head count) 1))",
    "(assert (match (cons 1 nil) ((nil true))))",
    "(assert (match (cons 1 nil) (((cons x) true) (nil false))))",
    "(assert (let ((x 1) (x 2)) true))",
    "(assert (= ((_ extract 8 0) #xff) #b1))",
    "(assert (= 1.2.3 1))",
    "(declare-const count Int)",
    "(declare-const items (Lisst Int))",
    "(declare-const items List)",
    "(declare-const f (=> Int Int))",
    "(declare-datatype Stream ((More (rest Stream))))",
    "(declare-datatype Nest (par (a) ((Flat) (Deep (inner (Nest (Array a a)))))))",
    "(pop 1)",
    "(assert (= \"open",
];

#[test]
fn messages() {
    let declarations = "(declare-const count Int)\n(declare-datatype List (par (a) ((nil) (cons (head a) (tail (List a))))))";
    let script = format!("{declarations}\n{}", FAULTY_COMMANDS.join("\n"));
    let options = SessionOptions {
        continue_after_errors: true,
        ..SessionOptions::default()
    };
    let messages = run(&script, &options);
    assert_eq!(messages.len(), FAULTY_COMMANDS.len());
    insta::assert_snapshot!(messages.join("\n\n"));
}

#[test]
fn an_error_ends_a_script_before_it_can_answer_without_the_assertion() {
    let events = run("(assert (and false missing)) (check-sat)", &options("z3"));
    assert!(
        matches!(&events[..], [only] if only.starts_with("error: unknown name `missing`")),
        "{events:?}"
    );
}

#[test]
fn deep_brackets_are_refused_by_name_and_work_once_allowed() {
    let script = format!(
        "(declare-const p Bool) (assert {}p{}) (echo \"read\")",
        "(and p ".repeat(100_000),
        ")".repeat(100_000)
    );
    let mut options = SessionOptions::default();
    let events = run(&script, &options);
    assert!(matches!(&events[..], [only] if only.contains("--max-nesting")));
    options.limits.nesting = 200_000;
    assert_eq!(run(&script, &options), ["\"read\""]);
}

#[test]
fn a_function_that_uses_itself_at_ever_larger_sorts_is_refused() {
    let script = "(declare-datatype Pair (par (a) ((pair (one a) (other a)))))
        (define-fun-rec grow (par (a) (((x a)) Bool)) (grow (pair x x)))
        (assert (grow 1)) (check-sat)";
    assert!(run(script, &SessionOptions::default())[0].starts_with("error: a sort grows past"));
}

#[test]
fn each_command_is_answered_when_its_last_bracket_arrives() {
    let events = RefCell::new(Vec::new());
    let mut session = Session::new("stdin", options("z3"), |event, sources| {
        events.borrow_mut().push(show(event, sources))
    });
    let commands = [
        (
            "\u{feff}(declare-const |größe ;)| Int) ; (exit)\r\n(assert (= |größe ;)| 12))(check-sat)",
            "sat",
        ),
        ("(echo \"a \"\"b\"\" )\")", "\"a \"\"b\"\" )\""),
        ("(get-value (|größe ;)|))", "((|größe ;)| 12))"),
    ];
    for (text, reply) in commands {
        for character in text.chars() {
            assert!(events.borrow().is_empty());
            session.feed(&character.to_string());
        }
        assert_eq!(events.take(), [reply]);
    }
}

#[test]
fn without_a_solver_the_answer_says_how_to_get_one() {
    assert!(run("(check-sat)", &SessionOptions::default())[0].contains("apt install z3"));
}
