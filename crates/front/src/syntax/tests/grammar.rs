//! What the parser accepts, mostly as pairs of texts that must give the same tree.

use crate::limits::Limits;
use crate::source::FileId;
use crate::syntax::ast::*;
use crate::syntax::fixity::{self, Associativity, Fixity, Node};
use crate::syntax::{parse_expression, parse_module};

fn module(text: &str) -> Module {
    parse_module(FileId(0), text, &Limits::default())
        .unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
}

fn expression(text: &str) -> Expr {
    parse_expression(FileId(0), text, &Limits::default()).unwrap()
}

fn without_spans(text: &str) -> String {
    let tree = format!("{:?}", module(text));
    let parts = tree
        .split("Span {")
        .map(|part| part.split_once('}').map_or(part, |(_, rest)| rest));
    parts.collect()
}

#[track_caller]
fn assert_same(text: &str, explicit: &str) {
    assert_eq!(without_spans(text), without_spans(explicit));
}

#[test]
fn indentation_gives_the_braces() {
    assert_same(
        "f = a\n  where\n    a = 1\n    b = 2\ng = 3",
        "{f = a where {a = 1; b = 2}; g = 3}",
    );
    assert_same("f = a where\ng = 3", "f = a where {}; g = 3");
    assert_same("f = let a = 1\n\tb = 2 in a", "f = let {a = 1; b = 2} in a");
    assert_same(
        "f = let é = 1; b = let c = 1\n                       d = 2 in c in a",
        "f = let {é = 1; b = let {c = 1; d = 2} in c} in a",
    );
    assert_same(
        "f = case x of\n  A -> a\n  where a = 1",
        "f = case x of {A -> a} where {a = 1}",
    );
    assert_same(
        "f = case x of\n  A -> a\n   where a = 1",
        "f = case x of {A -> a where {a = 1}}",
    );
    assert_same("f = do\n  a\n  do\n  b\n  c", "f = do {a; do {b; c}}");
    assert_same("f = do\n  a;\n  b;\ng = 1;", "f = do {a; b}; g = 1");
    assert_same(
        "f = do\n  if a\n  then b\n  else c",
        "f = do {if a then b else c}",
    );
    assert_same("f = R {\na = 1 }", "f = R {a = 1}");
}

#[test]
fn a_block_ends_where_it_cannot_go_on() {
    assert_same("f = (case x of A -> 1, 2)", "f = (case x of {A -> 1}, 2)");
    assert_same("f = [y | let y = 1, y > 0]", "f = [y | let {y = 1}, y > 0]");
    assert_same(
        "f = if a then do b else do c",
        "f = if a then do {b} else do {c}",
    );
    assert_same("f = do\n  a\n  <|> b", "f = do {a} <|> b");
    assert_same("f = let a = 1\n        in a", "f = let {a = 1} in a");
    assert_same("f x | let y = x, y = 1", "f x | let {y = x}, y = 1");
}

#[test]
fn a_multi_way_if_nests_by_column() {
    assert_same(
        "f = if | a -> if | b -> 1\n                 | c -> 2\n       | d -> 3",
        "f = if | a -> (if | b -> 1 | c -> 2) | d -> 3",
    );
}

#[test]
fn spellings_of_one_equation_agree() {
    assert_same("a `op` b = 1", "op a b = 1");
    assert_same("(x : xs) +++ ys = 1", "(+++) (x : xs) ys = 1");
    assert_same("(f . g) x = 1", "(.) f g x = 1");
    assert_same("a ! i = 1; a!j = 2", "(!) a i = 1; (!) a j = 2");
    assert_same("f !a ~b = 1", "f (!a) (~b) = 1");
    assert_same(
        "f ((,) a b) C {x} = C {x}",
        "f (a, b) C {x = x} = C {x = x}",
    );
    assert_same("f = a --> b -- c", "f = a --> {- {- c -} -} b");
}

#[test]
fn literals_have_their_values() {
    assert_same("n = [0xFF, 0o17, 0b101, 1_000]", "n = [255, 15, 5, 1000]");
    assert_same(
        r#"s = "\SOH\SO\&H\x41\^A\DEL\  \'""#,
        r#"s = "\1\14HA\1\127'""#,
    );
    let ExprKind::Literal(Literal::String(text)) = &expression(r#""\955\n\"""#).kind else {
        panic!("not a string");
    };
    assert_eq!(&**text, "λ\n\"");
    assert!(matches!(
        expression("[1..2]").kind,
        ExprKind::Range { then: None, .. }
    ));
    assert!(matches!(
        expression("1e3").kind,
        ExprKind::Literal(Literal::Float)
    ));
}

#[test]
fn brackets_hold_sections_and_tuples() {
    assert!(matches!(expression("(- 1)").kind, ExprKind::Chain(_)));
    assert!(matches!(expression("(-)").kind, ExprKind::Variable(_)));
    assert!(matches!(
        expression("(a + b -)").kind,
        ExprKind::LeftSection(..)
    ));
    assert!(matches!(
        expression("(`div` 2)").kind,
        ExprKind::RightSection(..)
    ));
    assert!(matches!(
        expression("(M.! k)").kind,
        ExprKind::RightSection(..)
    ));
    assert!(matches!(
        expression("(,1,)").kind,
        ExprKind::TupleSection(_)
    ));
    assert!(matches!(
        expression("(,,)").kind,
        ExprKind::TupleConstructor(3)
    ));
}

#[test]
fn every_form_of_declaration_is_read() {
    let module = module(include_str!("declarations.hs"));
    assert_eq!(module.name.unwrap().name, "Every.Form");
    assert_eq!((module.extensions.len(), module.imports.len()), (2, 3));
    assert_eq!(module.declarations.len(), 14);
    let Declaration::Data(data) = &module.declarations[1] else {
        panic!("not a data type");
    };
    let constructors = data.constructors.iter();
    let summary: Vec<_> = constructors
        .map(|it| (it.name.name.as_str(), it.fields.len(), it.is_infix))
        .collect();
    assert_eq!(
        summary,
        [
            ("A", 0, false),
            ("B", 2, false),
            (":+", 2, true),
            ("Cons", 2, true),
            (":*", 2, false),
            ("R", 3, false)
        ]
    );
}

fn grouped(text: &str) -> Result<String, String> {
    let ExprKind::Chain(chain) = &expression(text).kind else {
        panic!("not a chain");
    };
    let tree = fixity::resolve(chain, |operator| match operator.name.as_str() {
        "==" => Fixity::new(Associativity::None, 4),
        ":" => Fixity::CONS,
        "+" | "-" => Fixity::new(Associativity::Left, 6),
        _ => Fixity::DEFAULT,
    });
    let mut shown: Vec<String> = Vec::new();
    for node in tree.map_err(|error| error.message)?.nodes {
        shown.push(match node {
            Node::Operand(operand) => {
                text[operand.span.start as usize..operand.span.end as usize].to_owned()
            }
            Node::Binary(left, operator, right) => {
                format!("({} {operator} {})", shown[left], shown[right])
            }
            Node::Negate(_, operand) => format!("(-{})", shown[operand]),
        });
    }
    Ok(shown.pop().unwrap())
}

#[test]
fn chains_group_by_fixity() {
    assert_eq!(
        grouped("a - b - c : d : e").unwrap(),
        "(((a - b) - c) : (d : e))"
    );
    assert_eq!(
        grouped("- a * b + c == - d").unwrap(),
        "(((-(a * b)) + c) == (-d))"
    );
    assert_eq!(
        grouped("a == b == c").unwrap_err(),
        "`==` and `==` need brackets between them"
    );
    assert_eq!(
        grouped("a + - b").unwrap_err(),
        "`+` and prefix `-` need brackets between them"
    );
}
