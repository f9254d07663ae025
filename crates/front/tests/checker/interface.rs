//! What back ends ask of a loaded program.

use super::*;
use pleach_front::Request;
use pleach_front::core::{ExprKind, GlobalKind, Type};

const PROGRAM: &str = "
import Data.Ord (Down)
import qualified Data.Map as Map
import Pleach

data Color = Red | Green deriving (Eq, Ord, Show)
data Tree a = Leaf | Node (Tree a) a deriving (Eq, Ord)
data Nested a = Flat a | Deeper (Nested (a, a)) deriving Eq
newtype Loose = Loose Int
instance Eq Loose where _ == _ = True
data Holder = Holder [Loose] deriving Eq

class Sized a where
  size, weight :: a -> Int
  scaled :: Num n => n -> a -> n
  weight _ = 1
instance Sized a => Sized (Tree a) where scaled n _ = n
instance Sized Color

constraint parameter unknown = parameter == [unknown]
(first, second) = (1, 2)
main = print first
";

fn request(origin: &str, text: &str, expected: Option<Type>) -> Request {
    Request {
        origin: origin.to_owned(),
        text: text.to_owned(),
        expected,
    }
}

fn type_named(frontend: &mut Frontend, name: &str) -> Type {
    let globals = frontend
        .expressions(&[request("type", &format!("undefined :: {name}"), None)])
        .unwrap();
    frontend.program().globals[globals[0]].scheme.ty
}

fn shown_types(frontend: &mut Frontend, requests: &[Request]) -> Vec<String> {
    let globals = frontend.expressions(requests).unwrap();
    globals
        .iter()
        .map(|&global| frontend.show_type(frontend.program().globals[global].scheme.ty))
        .collect()
}

#[test]
fn a_frontend_can_be_shared_between_threads() {
    let frontend = accepted("Program.hs", PROGRAM);
    let found =
        std::thread::scope(|scope| scope.spawn(|| frontend.clone().lookup("constraint")).join());
    assert_eq!(found.unwrap(), frontend.lookup("constraint"));
}

#[test]
fn the_top_level_is_the_pure_bindings_in_order() {
    let frontend = accepted("Program.hs", PROGRAM);
    let names: Vec<_> = frontend
        .top_level()
        .iter()
        .map(|&global| frontend.program().globals[global].name.to_string())
        .collect();
    assert_eq!(names, ["constraint", "first", "second"]);
    assert_eq!(frontend.lookup("main"), None);
    assert_eq!(frontend.lookup("=="), Some(frontend.prelude_global("==")));
}

#[test]
fn requests_share_their_unknowns() {
    let mut frontend = accepted("Program.hs", PROGRAM);
    let bool = type_named(&mut frontend, "Bool");
    let program = frontend.program_mut();
    let [parameter, unknown] = [(); 2].map(|()| {
        let variable = program.types.fresh_var();
        program.types.var(variable)
    });
    let test = program.function_type(unknown, bool);
    let entry = program.function_type(parameter, test);
    let allocator = program.types.data(program.builtins.allocator, &[unknown]);
    let requests = [
        request("--entry", "constraint", Some(entry)),
        request("--param", "[]", Some(parameter)),
        request(
            "--unknown",
            "knownNode knownLeaf (between 1 3)",
            Some(allocator),
        ),
    ];
    assert_eq!(
        shown_types(&mut frontend, &requests),
        [
            "[Tree Integer] -> Tree Integer -> Bool",
            "[Tree Integer]",
            "Allocator (Tree Integer)"
        ]
    );
}

#[test]
fn requests_default_as_in_ghci() {
    let mut frontend = accepted("Program.hs", PROGRAM);
    let requests =
        ["2 ^ 3", "(==)", "pure 'a'", "nat 4 2"].map(|text| request("expression", text, None));
    assert_eq!(
        shown_types(&mut frontend, &requests),
        ["Integer", "() -> () -> Bool", "String", "Nat"]
    );
}

#[test]
fn a_wrong_request_is_shown_in_its_own_text_and_leaves_no_trace() {
    let mut frontend = accepted("Program.hs", PROGRAM);
    let colors = type_named(&mut frontend, "[Color]");
    let errors = frontend
        .expressions(&[request("--param", "[Red, Gren, 3]", Some(colors))])
        .unwrap_err();
    insta::assert_snapshot!(rendered(&errors, &frontend.program().sources));
    assert_eq!(
        shown_types(&mut frontend, &[request("--param", "[Red]", Some(colors))]),
        ["[Color]"]
    );
}

#[test]
fn a_method_resolves_to_a_definition_a_default_or_a_failure() {
    let mut frontend = accepted("Program.hs", PROGRAM);
    let [tree, color, int] =
        ["Tree Color", "Color", "Int"].map(|name| type_named(&mut frontend, name));
    let mut resolve = |name: &str, arguments: &[Type]| {
        let (global, arguments) = frontend
            .resolve_method(frontend.lookup(name).unwrap(), arguments)
            .unwrap();
        let is_failure = matches!(frontend.body(global).unwrap().kind, ExprKind::Fail(..));
        (
            arguments,
            frontend.program().globals[global].scheme.constraints.len(),
            is_failure,
        )
    };
    assert_eq!(
        resolve("scaled", &[tree, int]),
        (vec![color, int], 2, false)
    );
    assert_eq!(resolve("weight", &[tree]), (vec![tree], 1, false));
    assert_eq!(resolve("size", &[color]), (vec![], 0, true));
}

#[test]
fn only_derived_instances_all_the_way_down_are_structural() {
    let mut frontend = accepted("Program.hs", PROGRAM);
    let cases = [
        ("==", "Tree (Color, String, Maybe Integer)", true),
        ("==", "Nested ()", true),
        ("<", "Map.Map Int [Color]", true),
        ("==", "Down Int", true),
        ("<", "Down Int", false),
        ("==", "Tree Loose", false),
        ("==", "Holder", false),
        ("show", "Color", false),
    ];
    for (method, name, expected) in cases {
        let ty = type_named(&mut frontend, name);
        let GlobalKind::Method(class) =
            frontend.program().globals[frontend.prelude_global(method)].kind
        else {
            panic!("`{method}` is a method");
        };
        assert_eq!(
            frontend.is_structural(class, ty),
            expected,
            "`{method}` at `{name}`"
        );
    }
}

#[test]
fn a_method_that_does_io_is_ignored() {
    let text = "class Pretty a where\n  display :: a -> IO ()\n  width :: a -> Int\n\
                instance Pretty Bool where\n  display = print\n  width _ = 5";
    assert_eq!(
        accepted("Pretty.hs", text).dump_core(),
        "width :: Bool -> Int\nwidth = \\_1 -> 5 @Int\n"
    );
}

#[test]
fn a_shown_map_can_be_pasted_back() {
    let imports = "import Data.Map (Map)\nimport Data.Set (Set)";
    let mut frontend = accepted("Maps.hs", imports);
    let expected = type_named(&mut frontend, "Map Int (Set Char)");
    let pasted = request("--param", "fromList [(1,fromList \"ab\")]", Some(expected));
    assert_eq!(
        shown_types(&mut frontend, &[pasted]),
        ["Map Int (Set Char)"]
    );
}
