//! Each heuristic on every position of whole spaces.

use std::collections::{HashMap, VecDeque};

use crate::formats::Set;
use crate::puzzle::{Metric, NamedGoal, Puzzle, Step, seeded};
use crate::solver::machine::Packed;
use crate::solver::request::Model;
use crate::solver::run::{Bounds, Interrupt, Run};
use crate::solver::space::{Guided, HeuristicFn, StateSpace};
use crate::solver::strategy::{Task, perform};
use crate::solver::study::rate;
use crate::testing::{BLOCK_METRICS, Lab, puzzle, random_blocks, random_tiles, set, size};

/// Panics unless every updated value equals a fresh one and none exceeds the true distance.
struct Audit;

struct Findings {
    values: Vec<u32>,
    is_consistent: bool,
    is_exact: bool,
}

impl Task for Audit {
    type Output = Findings;

    fn run<S: StateSpace<Move = Step>>(
        self,
        Guided { space, forward: heuristic, .. }: Guided<S, impl HeuristicFn<S>>,
        _: &mut Run,
    ) -> Result<Findings, Interrupt> {
        let mut states = vec![(space.start(), heuristic.measure(&space.start()))];
        let (mut ids, mut edges) =
            (HashMap::from([(space.start().hashed(), 0)]), Vec::<Vec<usize>>::new());
        while let Some(&(state, memo)) = states.get(edges.len()) {
            let mut neighbours = Vec::new();
            space.expand(&state, space.no_pruning(&state), |child, _, change| {
                let id = *ids.entry(child.hashed()).or_insert_with(|| {
                    states.push((child, heuristic.measure(&child)));
                    states.len() - 1
                });
                assert!(states[id].0 == child, "two states share a hash");
                assert_eq!(
                    heuristic.value(heuristic.update(memo, &child, change)),
                    heuristic.value(states[id].1)
                );
                neighbours.push(id);
            });
            edges.push(neighbours);
        }
        let values: Vec<u32> = states.iter().map(|&(_, memo)| heuristic.value(memo)).collect();
        let mut distances: Vec<_> =
            states.iter().map(|(state, _)| space.is_goal(state).then_some(0)).collect();
        let mut queue: VecDeque<_> =
            (0..states.len()).filter(|&id| distances[id].is_some()).collect();
        while let Some(id) = queue.pop_front() {
            assert!(
                Some(values[id]) <= distances[id],
                "{} is above {:?}",
                values[id],
                distances[id]
            );
            for &next in &edges[id] {
                if distances[next].is_none() {
                    distances[next] = distances[id].map(|distance| distance + 1);
                    queue.push_back(next);
                }
            }
        }
        Ok(Findings {
            is_consistent: edges
                .iter()
                .zip(&values)
                .all(|(next, &value)| next.iter().all(|&n| values[n] + 1 >= value)),
            is_exact: values
                .iter()
                .zip(&distances)
                .all(|(&value, &distance)| Some(value) == distance),
            values,
        })
    }
}

fn audit(lab: &Lab, puzzle: &Puzzle, heuristic: &str, metric: Metric) -> Findings {
    let (control, model) =
        (lab.control(), Model::new(puzzle, metric, &heuristic.parse().unwrap()).unwrap());
    let limiter = control.start(None);
    let mut run = Run::new(&control, &limiter, Bounds::unlimited(metric));
    perform(Audit, &model, &mut run).unwrap()
}

#[test]
fn tile_heuristics_are_admissible_and_consistent_on_whole_boards() {
    let computed = [
        "none",
        "misplaced",
        "checkerboard",
        "relaxed-adjacency",
        "row-column",
        "manhattan",
        "linear-conflict",
        "walking-distance",
        "manhattan+tail",
    ];
    let tables = ["exact", "patterns:1,2,3,4;5,6,7", "patterns:b,1,2,5|b,6,7"];
    let lab = Lab::new();
    for (board, count) in [
        (puzzle("1 2 3/4 5 6/7 8 0", "last"), 181_440),
        (random_tiles(size("4x2"), &mut seeded(1)), 20_160),
    ] {
        for heuristic in computed.into_iter().chain(tables) {
            let findings = audit(&lab, &board, heuristic, Metric::Steps);
            assert_eq!(findings.values.len(), count);
            assert!(findings.is_consistent, "{heuristic}");
            assert_eq!(findings.is_exact, heuristic == "exact", "{heuristic}");
        }
    }
}

#[test]
fn zero_aware_tables_are_never_below_classic_ones_which_are_inconsistent() {
    let (lab, board) = (Lab::new(), puzzle("1 2 3/4 5 6/7 8 0", "last"));
    let [aware, classic] = ["", "+classic"]
        .map(|kind| audit(&lab, &board, &format!("patterns:1,2,3,4;5,6,7,8{kind}"), Metric::Steps));
    assert!(aware.values.iter().zip(&classic.values).all(|(aware, classic)| aware >= classic));
    assert_ne!(aware.values, classic.values);
    assert!(!classic.is_consistent);
}

#[test]
fn block_heuristics_are_admissible_on_classics_and_random_boards() {
    let (lab, mut random, classics) = (Lab::new(), seeded(2), set(Set::BlockClassics));
    let classics = [0, 2, 4, 6, 7, 10, 12].map(|index| classics[index].puzzle.clone());
    let mut sharpened = 0;
    for blocks in classics.into_iter().chain((0..1_500).map(|_| random_blocks(&mut random))) {
        for &metric in &BLOCK_METRICS {
            let [plain, sharp] =
                ["manhattan", "linear-conflict"].map(|h| audit(&lab, &blocks, h, metric).values);
            assert!(plain.iter().zip(&sharp).all(|(plain, sharp)| plain <= sharp));
            sharpened += usize::from(plain != sharp);
        }
    }
    assert!(sharpened > 1_000);
}

#[test]
fn disc_groups_are_admissible_and_consistent() {
    for (board, goal) in
        [("hanoi:4:7", "DDDDDDD"), ("hanoi:4:ABCDAB", "BDCAAC"), ("hanoi:3:10", "CBACBACBAC")]
    {
        for heuristic in ["disc-groups", "misplaced"] {
            assert!(
                audit(&Lab::new(), &puzzle(board, goal), heuristic, Metric::Steps).is_consistent
            );
        }
    }
}

#[test]
fn values_match_ones_worked_by_the_definitions() {
    let lab = Lab::new();
    let value = |board, heuristic| lab.estimate(&puzzle(board, "last"), heuristic, Metric::Steps);
    let conflicts = |board| value(board, "linear-conflict") - value(board, "manhattan");
    assert_eq!([conflicts("3 1 2/4 5 6/7 8 0"), conflicts("1 2 3/6 5 4/7 8 0")], [2, 4]);
    // 1 and 3 are swapped, and so are 4 and 8: two cycles without the blank.
    let names = ["misplaced", "checkerboard", "relaxed-adjacency", "row-column", "manhattan"];
    assert_eq!(names.map(|name| value("3 2 1/8 5 6/7 4 0", name)), [4, 8, 6, 6, 8]);
}

#[test]
fn rating_finds_the_known_mean_and_ranks_heuristics() {
    let (lab, goal) = (Lab::new(), NamedGoal::Last.board(size("4x4")));
    let [manhattan, tables] = ["manhattan", "max-555-663"]
        .map(|h| rate(&h.parse().unwrap(), &goal, 5_000, 0, &lab.control()).unwrap());
    // The mean distance of each cell from the 15 homes sums to 37.
    assert!((manhattan.mean() - 37.0).abs() < 4.0 * manhattan.standard_error());
    assert!(tables.nodes_relative_to(&manhattan) < 0.01);
    assert!(tables.sole_best.len() == 2 && tables.sole_best.iter().all(|&count| count > 0));
    assert!(tables.sole_best.iter().sum::<u64>() < 5_000);
}

#[test]
fn every_preset_follows_every_goal_and_first_and_last_share_files() {
    for heuristic in crate::solver::Heuristic::built_in() {
        let Some(own) = heuristic.own_catalogue() else { continue };
        let specs =
            |goal: NamedGoal| heuristic.plan(&goal.board(own.size)).unwrap().unwrap().specs();
        assert_eq!(specs(NamedGoal::First), specs(NamedGoal::Last), "{heuristic}");
        assert!(heuristic.check_patterns(&NamedGoal::Snail.board(own.size)).is_ok());
    }
}
