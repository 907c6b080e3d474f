//! Seeded mutations of valid inputs. No parser may panic, and what one accepts must read back.

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};

use super::*;
use crate::formats::{Format, catalogue, moves};
use crate::puzzle::seeded;
use crate::testing::puzzle;

const OTHERS: &[&str] = &[
    blocks::DREXEL,
    blocks::JIMSLIDE,
    blocks::TRAY,
    lists::TABLE,
    cars::CARD,
    cars::LIST,
    cars::JAMS,
    cars::MARKED,
    klotski::DIGITS,
    klotski::ARROWS,
    klotski::GNOME,
    goals::SAVE,
    "1A9BF0C00",
    trays::SHAPES[0].0,
    trays::SHAPES[3].0,
    "8\n4\n1 2 3\n4 0 6\n7 5 8\nEND",
    "1 2\n0 3\n\n1 0\n3 2\ngoal: first",
    "2 _ 1/_ 3 4",
    "6 6\nR,2,0,2,1\nA,0,3,2,3",
    r#"{"size": 6, "cars": [{"id": "X", "at": [0, 2], "dir": "H", "len": 2}]}"#,
    "+----+\n|..B.|\n|XXB.>\n+----+",
    "fifteen.html#2x2:1,2,0,3",
    "[[1,0,2]] Move disk 1 from 3 to 2",
    "1 1 a/2 0 b\ngoal: a ? ?/? 1 0",
    "#aa#\nb...\nhorizontal=a only=b@2.2\n\n....\n..aa match=shape",
    "02 xoBoooooBoooAABooooooooooooooooooooo 14",
    "hanoi:4:ABCA\ngoal: DDCA",
    "(version: 1, name: \"x\", board: \"1 2/3 0\", goal: \"first\")",
    "0 2 1 2",
    "R2D left 8 7 a:DR AB",
    "patterns:1,2;c,3,4|b,5+no-mirror",
    "saved:x:3x3:8:0,1;2",
    "0,1,2\n3,4\n\n5,6",
];
const SPLICES: &[&str] = &[
    "\n",
    "\n\n",
    " ",
    "/",
    ",",
    ";",
    "\t",
    "#",
    "\"",
    "[",
    "]",
    "|",
    ":",
    "=",
    "-1",
    "0",
    "1",
    "16",
    "33",
    ".",
    "x",
    "é",
    "\u{2028}",
    "½",
    "18446744073709551615",
    "-9223372036854775808",
    "9223372036854775807",
    "1e308",
    "goal:",
    "board",
];

fn mutant(random: &mut impl Rng) -> Vec<u8> {
    let sample = |random: &mut _| {
        [tiles::SPELLINGS, goals::PAIRS, hanoi::STACKS, OTHERS, OTHERS]
            .choose(random)
            .and_then(|all| all.choose(random))
            .unwrap()
            .as_bytes()
    };
    let mut bytes = sample(random).to_vec();
    for _ in 0..random.random_range(0..5) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + [0, 0, 1, 1, 2, 9, 60][random.random_range(0..7)]);
        let new = match random.random_range(0..10) {
            0 => vec![random.random()],
            1 => sample(random).to_vec(),
            2 => bytes[start..end].repeat(random.random_range(2..40)),
            3 | 4 => Vec::new(),
            _ => SPLICES.choose(random).unwrap().as_bytes().to_vec(),
        };
        bytes.splice(start..end, new);
    }
    bytes
}

/// Returns whether the puzzle reader accepted anything.
fn try_one(seed: u64) -> bool {
    let random = &mut seeded(seed);
    let (bytes, other) = (mutant(random), String::from_utf8_lossy(&mutant(random)).into_owned());
    let options = ReadOptions {
        format: Format::ALL.choose(random).copied().filter(|_| random.random_bool(0.2)),
        size: ["3x3", "2x4"]
            .choose(random)
            .and_then(|size| size.parse().ok())
            .filter(|_| random.random_bool(0.1)),
        goal: random.random_bool(0.2).then(|| other.clone()),
        empty: ["0", " ", "a#"]
            .choose(random)
            .map(|s| s.to_string())
            .filter(|_| random.random_bool(0.05)),
        target: ["X", "1", "*"]
            .choose(random)
            .map(|s| s.to_string())
            .filter(|_| random.random_bool(0.05)),
        exit: crate::puzzle::BoardSide::ALL
            .choose(random)
            .copied()
            .filter(|_| random.random_bool(0.05)),
        pair: random.random_bool(0.05),
        ..ReadOptions::default()
    };
    let attempt = || {
        let accepted: Vec<_> = read_bytes(bytes.clone(), &options).into_iter().flatten().collect();
        for entry in &accepted {
            assert_eq!(PuzzleText::of(&entry.puzzle).parse().as_ref(), Ok(&entry.puzzle));
            drop(moves::parse(&entry.puzzle, &other, None));
        }
        drop(catalogue::parse_file(&other, None));
        if let Ok(heuristic) = other.parse() {
            let solver = crate::Settings::of(crate::Algorithm::AStar, heuristic);
            crate::testing::fits(&puzzle("1 2 3/4 5 6/7 8 0", "last"), &solver);
        }
        !accepted.is_empty()
    };
    let outcome = crate::error::contain_panic(attempt);
    outcome.unwrap_or_else(|error| {
        panic!(
            "seed {seed}: {error}\n{:?}\n{other:?}\n{options:?}",
            String::from_utf8_lossy(&bytes)
        )
    })
}

#[test]
fn mutated_inputs_never_panic() {
    assert!((0..8_000).filter(|&seed| try_one(seed)).count() > 800);
}

#[test]
#[ignore = "takes minutes; see docs/architecture.md"]
fn many_more_mutated_inputs_never_panic() {
    assert!((8_000..4_000_000).filter(|&seed| try_one(seed)).count() > 400_000);
}
