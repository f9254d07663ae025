//! Every way of keeping work gives each parameter what a fresh search gives, in any order.

use pleach::{ErrorKind, Incremental, Limits, Options, Parameter, Program, Runner, Source};

const SOURCE: &str = "
queens :: Int -> [Int] -> Bool
queens _ qs = and [a /= b && abs (a - b) /= j - i | (i, a) <- zip [0 ..] qs, (j, b) <- zip [0 ..] qs, i < j]

subset :: (Int, [Int]) -> [Bool] -> Bool
subset (total, xs) picks = sum [x | (x, True) <- zip xs picks] == total

-- It is undefined for some parameters, and for some values of the unknown.
quotient :: Maybe Int -> Int -> Bool
quotient (Just n) x = 12 `div` x == n

triangle :: Int -> Int -> Bool
triangle n x = sum [1 .. x] == n

-- No bound is given, so it has to grow.
ones :: Int -> [Bool] -> Bool
ones n xs = length xs == n && and xs

-- For a negative parameter, no bound is enough.
mirror :: Int -> [Bool] -> Bool
mirror n xs = if n < 0 then reverse (reverse xs) /= xs else xs == replicate n False

known :: Bool -> Bool -> Bool
known flag x = assertKnown flag == x

same :: [Int] -> Int -> Bool
same xs x = sum xs == x
";

fn compile(options: Options) -> Program {
    let mut limits = Limits::default();
    limits.max_unfolding = 40;
    Program::compile(
        &Source::from_text("Modes.hs", SOURCE),
        &options.limits(limits),
    )
    .unwrap()
}

/// All solutions, or the optimum, or why there is no answer.
fn outcome(runner: &mut Runner, parameter: &str) -> Result<Vec<String>, ErrorKind> {
    let solutions = runner.solve(&Parameter::json(parameter));
    let answers = solutions.and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let answers = answers.map_err(|error| error.kind())?;
    if let Some(optimum) = answers.last().and_then(|best| best.objective()) {
        return Ok(vec![optimum]);
    }
    let mut shown: Vec<String> = answers.iter().map(ToString::to_string).collect();
    shown.sort();
    Ok(shown)
}

/// Gives how many of the searches in the family stayed on its solver.
fn compare_modes(options: Options, family: &str, members: &[String], others: &[&str]) -> usize {
    let (plain, in_family) = (
        compile(options.clone()),
        compile(options.param_space(family)),
    );
    let expected = members
        .iter()
        .map(|member| outcome(&mut plain.runner(), member));
    let expected: Vec<_> = expected.collect();
    let mut random = fastrand::Rng::with_seed(4);
    let mut shared = 0;
    let modes = [Incremental::Off, Incremental::On, Incremental::Auto].map(Some);
    for mode in modes.into_iter().chain([None]) {
        let mut runner = if mode.is_some() { &plain } else { &in_family }.runner();
        runner.set_incremental(mode.unwrap_or_default());
        for _ in 0..SEARCHES {
            let index = random.usize(..members.len());
            let member = &members[index];
            if random.u8(..4) == 0 {
                // A search that is dropped halfway must leave no trace.
                runner.solve(&Parameter::json(member)).unwrap().nth(1);
            }
            assert_eq!(
                outcome(&mut runner, member),
                expected[index],
                "{member}, {mode:?}"
            );
            shared += usize::from(mode.is_none() && runner.statistics().is_incremental);
            if let (None, Some(other)) = (mode, random.choice(others)) {
                assert_eq!(
                    outcome(&mut runner, other),
                    Err(ErrorKind::Input),
                    "{other}"
                );
            }
        }
    }
    shared
}

const SEARCHES: usize = 40;

fn texts(values: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

fn entry(name: &str) -> Options {
    Options::new().entry(name)
}

#[test]
fn the_allocator_depends_on_the_parameter() {
    let options = entry("queens").unknown("\\n -> listOf n (between 1 n)");
    let shared = compare_modes(options, "between 0 6", &texts(0..7), &["7", "-1"]);
    assert_eq!(shared, SEARCHES);
}

#[test]
fn the_objective_depends_on_the_parameter() {
    let mut random = fastrand::Rng::with_seed(1);
    let members = texts((0..30).map(|_| {
        let numbers: Vec<i32> = (0..random.u8(..6)).map(|_| random.i32(-3..=5)).collect();
        format!("[{}, {numbers:?}]", random.i32(0..=9))
    }));
    let family = "(,) <$> between 0 9 <*> listUpTo 5 (between (-3) 5)";
    let others = ["[10, []]", "[1, [6]]", "[1, [1,1,1,1,1,1]]"];
    let options = entry("subset").unknown("\\(_, xs) -> listOf (length xs) complete");
    let objective = "\\(_, xs) picks -> sum [x * x - 7 | (x, True) <- zip xs picks]";
    for options in [
        options.clone(),
        options.clone().minimize(objective),
        options.maximize(objective),
    ] {
        assert_eq!(compare_modes(options, family, &members, &others), SEARCHES);
    }
}

#[test]
fn undefined_results_rule_out_only_themselves() {
    let options = entry("quotient").unknown("between (-3) 12");
    let family = "pure Nothing <|> Just <$> between (-6) 6";
    let members = texts(["null", "-6", "-5", "0", "1", "4", "5"]);
    assert_eq!(compare_modes(options, family, &members, &["7"]), SEARCHES);
}

#[test]
fn cuts_are_opened() {
    let options = entry("triangle").unknown("between 0 30");
    compare_modes(
        options,
        "between 0 500",
        &texts([0, 1, 2, 10, 11, 210, 465, 496]),
        &["501"],
    );
    let shared = compare_modes(
        entry("ones"),
        "between (-1) 20",
        &texts([-1, 0, 3, 9, 20]),
        &["21"],
    );
    assert_eq!(shared, SEARCHES);
    compare_modes(
        entry("mirror"),
        "between (-1) 9",
        &texts([-1, 0, 1, 2, 4, 9]),
        &["-2"],
    );
}

#[test]
fn what_a_family_excludes_is_an_error_and_never_unsat() {
    let options = entry("same").unknown("between 0 6");
    let members = texts(["[0,0]", "[2,2]", "[4,4]"]);
    for family in [
        "(\\x -> [x, x]) <$> between 0 4",
        "oneOf [[0,0], [2,2], [4,4]]",
        "listOf 2 (between 0 4) >>= \\[x, y] -> if x == y then pure [x, y] else oneOf []",
    ] {
        let shared = compare_modes(options.clone(), family, &members, &["[0,2]", "[4,2]", "[]"]);
        assert_eq!(shared, SEARCHES);
    }
}

#[test]
fn members_that_the_formula_cannot_hold_are_solved_alone() {
    let members = texts([
        "[]",
        "[1]",
        "[9]",
        "[1,0,0,0,0,0,0,0,0,0,0,0,0,2]",
        "[1000000,-999999]",
    ]);
    compare_modes(
        entry("same").unknown("between 0 6"),
        "complete",
        &members,
        &[],
    );
    assert_eq!(
        compare_modes(entry("known"), "complete", &texts([false, true]), &[]),
        0
    );
}

#[test]
fn a_kept_solver_is_given_only_what_is_new() {
    let mut runner = compile(entry("queens").unknown("listOf 8 (between 1 8)")).runner();
    runner.set_incremental(Incremental::On);
    let clauses = [0, 1, 2].map(|parameter| {
        runner
            .solve(&Parameter::value(&parameter).unwrap())
            .unwrap()
            .next();
        runner.statistics().clauses
    });
    assert!(clauses[2] * 4 < clauses[0], "{clauses:?}");
}
