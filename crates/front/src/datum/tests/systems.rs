//! Rewrite systems in both formats.

use super::Typed;

const ARI: &str = "; addition\n(format TRS)\n(fun plus 2) (fun s 1) (fun |0| 0)\n(rule (plus |0| y) y) (rule (s x) (|0|))";
const TRS: &str = "(COMMENT addition (of numbers))\n(RULES plus(0,y)->y\n s(x) -> 0())\n(VAR x y) (SIG (plus 2) (s 1))";

#[test]
fn names_become_strings() {
    let typed = Typed::new("[(Term, Term)]");
    let expected = r#"[(App "plus" [App "0" [],Var "y"],Var "y"),(App "s" [Var "x"],App "0" [])]"#;
    assert_eq!(typed.show(&typed.ari(ARI).unwrap()), expected);
    assert_eq!(typed.show(&typed.trs(TRS).unwrap()), expected);
}

#[test]
fn names_become_numbers_in_the_users_own_types() {
    let typed = Typed::new("System");
    let expected = "System (Cons (Rule (Node [Node [] (Symbol 2),Variable 0] (Symbol 0)) (Variable 0)) \
                    (Cons (Rule (Node [Variable 1] (Symbol 1)) (Node [] (Symbol 2))) Nil))";
    assert_eq!(typed.show(&typed.ari(ARI).unwrap()), expected);
    assert_eq!(typed.show(&typed.trs(TRS).unwrap()), expected);
}

#[test]
fn depth_needs_no_stack() {
    let (typed, depth) = (Typed::new("[(Term, Term)]"), 100_000);
    let ari = format!(
        "(format TRS) (fun s 1) (rule {}x{} x)",
        "(s ".repeat(depth),
        ")".repeat(depth)
    );
    let trs = format!(
        "(VAR x) (RULES {}x{} -> x)",
        "s(".repeat(depth),
        ")".repeat(depth)
    );
    let datum = typed.ari(&ari).unwrap();
    assert!(datum == typed.trs(&trs).unwrap());
    assert_eq!(typed.show(&datum).matches("App").count(), depth);
    assert!(typed.ari(&"(".repeat(depth)).is_err() && typed.trs(&"(".repeat(depth)).is_err());
}

#[test]
fn ari_errors() {
    let typed = Typed::new("[(Term, Term)]");
    let cases = [
        "",
        "(fun f 1)",
        "(VAR x)",
        "(format CTRS oriented)",
        "(format ETRS)",
        "(format TRS :number 2)",
        "(format TRS) (fun f 2 :theory AC)",
        "(format TRS) (fun f 1) (rule (f x) x :cost 0)",
        "(format TRS) (fun f 1) (rule (f x) x (= x x))",
        "(format TRS) (fun f 1) (rule (f x x) x)",
        "(format TRS) (fun f 1) (rule f x)",
        "(format TRS) (fun plus 2) (rule (puls x y) x)",
        "(format TRS) (rule c x) (fun c 0)",
        "(format TRS) (fun f 1) (rule (f x) (f x (rule x x)",
        "(format TRS) (fun |f 1)",
        "(format TRS) (fun f many)",
    ];
    insta::assert_snapshot!(cases.map(|text| typed.ari(text).unwrap_err()).join("\n\n"));
}

#[test]
fn trs_errors() {
    let typed = Typed::new("[(Term, Term)]");
    let cases = [
        "(VAR x)",
        "(format TRS)",
        "(VARS x) (RULES f(x) -> x)",
        "(VAR x) (RULES f(x) ->= x)",
        "(VAR x) (RULES f(x) -> g(x)|x -> a)",
        "(VAR x) (RULES f(x) -> x) (STRATEGY INNERMOST)",
        "(THEORY (AC plus))",
        "(VAR x) (RULES f(x) -> f(x, x))",
        "(VAR x) (RULES x(a) -> a)",
        "(RULES a b -> b a)",
        "(RULES f(a -> a)",
    ];
    insta::assert_snapshot!(cases.map(|text| typed.trs(text).unwrap_err()).join("\n\n"));
}

#[test]
fn a_type_that_does_not_fit_is_shown() {
    let types = ["Int", "[Term]", "[(Peano, Peano)]"];
    insta::assert_snapshot!(
        types
            .map(|ty| Typed::new(ty).ari(ARI).unwrap_err())
            .join("\n\n")
    );
}
