//! All shortest solutions and reviews, against what the rules alone give.

use std::collections::{BTreeSet, HashMap};

use rand::seq::IndexedRandom;

use crate::formats::Set;
use crate::formats::moves::{self, Notation};
use crate::puzzle::{Metric, Puzzle, Step, seeded};
use crate::solver::request::Settings;
use crate::solver::study::{all_shortest, review};
use crate::testing::{
    BLOCK_METRICS, Lab, distances_from, puzzle, random_blocks, set, settings, shortest,
};

/// Each position that one move leads to.
fn neighbours(position: &Puzzle, metric: Metric) -> Vec<Puzzle> {
    let mut found: Vec<(Puzzle, Option<Step>)> = vec![(position.clone(), None)];
    let mut index = 0;
    while let Some((from, last)) = found.get(index).cloned() {
        for step in from.legal_steps() {
            let next = from.after(&[step]).unwrap();
            if last.is_none_or(|last| metric.length(&[last, step]) == 1)
                && found.iter().all(|(seen, _)| *seen != next)
            {
                found.push((next, Some(step)));
            }
        }
        index += 1;
    }
    found.into_iter().skip(1).map(|(next, _)| next).collect()
}

fn ways(
    position: &Puzzle,
    left: u32,
    metric: Metric,
    known: &mut HashMap<(Puzzle, u32), u128>,
) -> u128 {
    if left == 0 {
        return position.is_solved().into();
    } else if let Some(&count) = known.get(&(position.clone(), left)) {
        return count;
    }
    let count =
        neighbours(position, metric).iter().map(|next| ways(next, left - 1, metric, known)).sum();
    known.insert((position.clone(), left), count);
    count
}

fn assert_all_are_found(
    lab: &Lab,
    start: &Puzzle,
    settings: &Settings,
    known: &mut HashMap<(Puzzle, u32), u128>,
) {
    let report = lab.solve(start, settings);
    let Some(length) = report.length else { return };
    let (all, metric) = (all_shortest(start, &report, 50, &lab.control()).unwrap(), report.metric);
    let count = ways(start, length, metric, known);
    assert_eq!((all.count, all.solutions.len() as u128), (Some(count), count.min(50)), "{start:?}");
    let texts: BTreeSet<_> = all
        .solutions
        .iter()
        .map(|steps| moves::write(start, steps, metric, Notation::Tile))
        .collect();
    assert_eq!(texts.len(), all.solutions.len());
    assert!(
        all.solutions
            .iter()
            .all(|steps| metric.length(steps) == length && start.after(steps).unwrap().is_solved())
    );
    let mut best = neighbours(start, metric);
    best.retain(|next| length > 0 && ways(next, length - 1, metric, known) > 0);
    assert_eq!(all.first_moves.len(), best.len(), "{start:?}");
    assert!(all.first_moves.iter().all(|steps| best.contains(&start.after(steps).unwrap())));
}

#[test]
fn every_shortest_solution_is_counted_in_every_family() {
    let (lab, mut random) = (Lab::new(), seeded(14));
    for (solved, heuristic) in [
        (puzzle("1 2 3/4 5 0", "last"), "patterns:1,2;3,4,5+classic"),
        (puzzle("hanoi:4:DDDD", "DDDD"), "auto"),
        (puzzle("hanoi:3:ACBA", "ACBA"), "auto"),
        (puzzle("hanoi:3:BBBA", "BBBA"), "auto"),
    ] {
        let mut known = HashMap::new();
        for start in distances_from(&solved).keys() {
            assert_all_are_found(&lab, start, &settings("auto", heuristic), &mut known);
        }
    }
    let (runs, mut known) =
        (Settings { metric: Metric::MultiTile, ..Settings::default() }, HashMap::new());
    for start in distances_from(&puzzle("1 2 3/4 5 0", "last")).keys() {
        assert_all_are_found(&lab, start, &runs, &mut known);
    }
    for &metric in BLOCK_METRICS.iter().cycle().take(90) {
        assert_all_are_found(
            &lab,
            &random_blocks(&mut random),
            &Settings { metric, ..Settings::default() },
            &mut HashMap::new(),
        );
    }
}

#[test]
fn the_hardest_8_puzzles_have_as_many_solutions_as_ways_downhill() {
    fn downhill(position: &Puzzle, distances: &HashMap<Puzzle, u32>) -> u128 {
        let mut nearer = neighbours(position, Metric::Steps);
        nearer.retain(|next| distances[next] < distances[position]);
        nearer.iter().map(|next| downhill(next, distances)).sum::<u128>().max(1)
    }
    let (lab, distances) = (Lab::new(), distances_from(&puzzle("1 2 3/4 5 6/7 8 0", "last")));
    let hardest: Vec<_> = distances.keys().filter(|&start| distances[start] >= 30).collect();
    assert_eq!(hardest.len(), 223);
    for start in hardest {
        let all = all_shortest(start, &lab.solve(start, &Settings::default()), 0, &lab.control());
        assert_eq!(all.unwrap().count, Some(downhill(start, &distances)), "{start:?}");
    }
}

fn wander(start: &Puzzle, count: usize, seed: u64) -> Vec<Step> {
    let (mut position, mut random) = (start.clone(), seeded(seed));
    let step = |_| {
        let step = *position.legal_steps().choose(&mut random)?;
        position.apply(step).ok().map(|()| step)
    };
    (0..count).map_while(step).collect()
}

#[test]
fn a_review_gives_the_true_distances_and_lines() {
    let (lab, mut random) = (Lab::new(), seeded(15));
    let others =
        [puzzle("4 5 0/1 2 3", "last"), puzzle("1 2 3/4 0 5", "last"), puzzle("hanoi:3:3", "last")];
    let starts =
        others.into_iter().cycle().take(9).chain((0..45).map(|_| random_blocks(&mut random)));
    for ((start, seed), &metric) in starts.zip(0..).zip(Metric::ALL.iter().cycle()) {
        let (steps, metric) = (wander(&start, 12, seed), start.metric(metric));
        let Ok(review) =
            review(&start, &steps, &Settings { metric, ..Settings::default() }, &lab.control())
        else {
            assert_eq!(shortest(&start, metric), None);
            continue;
        };
        let mut positions = vec![start.clone()];
        metric
            .moves(&steps)
            .for_each(|steps| positions.push(positions.last().unwrap().after(steps).unwrap()));
        let distances: Vec<_> =
            positions.iter().map(|position| shortest(position, metric)).collect();
        assert_eq!(review.distances, distances, "{start:?}");
        let mistakes: Vec<_> =
            (1..distances.len()).filter(|&n| distances[n] >= distances[n - 1]).collect();
        assert_eq!(review.mistakes(), mistakes);
        for (made, position) in positions.iter().enumerate() {
            let line = review.best_line(made).unwrap();
            assert!(position.after(&line).unwrap().is_solved());
            assert_eq!(Some(metric.length(&line)), distances[made]);
        }
    }
}

#[test]
fn without_a_proof_a_review_finds_true_shortcuts_and_claims_no_more() {
    let (lab, start) = (Lab::new(), set(Set::KorfFelner50)[9].puzzle.clone());
    let steps = wander(&start, 120, 3);
    let review = review(
        &start,
        &steps,
        &Settings::default(),
        &lab.control().with_memory_limit(5).with_time_limit(std::time::Duration::from_secs(1)),
    )
    .unwrap();
    assert_eq!((review.shortest(), review.unjudged(), review.mistakes()), (None, 120, vec![]));
    assert!(!review.shortcuts.is_empty());
    assert!(review.shortcuts.windows(2).all(|two| two[0].moves.end <= two[1].moves.start));
    for shortcut in &review.shortcuts {
        let [before, after] = [shortcut.moves.start, shortcut.moves.end]
            .map(|made| start.after(&steps[..made]).unwrap());
        assert!(
            shortcut.steps.len() < shortcut.moves.len()
                && before.after(&shortcut.steps).unwrap() == after
        );
    }
}
