use rand::RngExt;

use crate::puzzle::{HanoiPuzzle, Peg, Puzzle, seeded};
use crate::solver::request::Settings;
use crate::solver::run::Status;
use crate::solver::search::hanoi_route::Route;
use crate::solver::solve::solve;
use crate::solver::study::all_shortest;
use crate::testing::{Lab, distances_from, puzzle, settings};

fn hanoi(pegs: usize, discs: Vec<Peg>, goal: Vec<Peg>) -> HanoiPuzzle {
    HanoiPuzzle::new(pegs, discs, Some(goal)).unwrap()
}

#[test]
fn every_route_of_a_few_discs_is_as_short_as_breadth_first_search_finds() {
    for (pegs, discs, pairs) in [(3_usize, 5, 243 * 243), (4, 4, 256 + 12 * (64 + 16 + 4 + 1))] {
        let position =
            |number: usize| (0..discs).map(move |disc| (number / pegs.pow(disc) % pegs) as Peg);
        let mut routes = 0;
        for goal in (0..pegs.pow(discs)).map(|number| Vec::from_iter(position(number))) {
            let solved = Puzzle::Hanoi(hanoi(pegs, goal.clone(), goal));
            for (start, distance) in distances_from(&solved) {
                let Puzzle::Hanoi(tower) = &start else { unreachable!() };
                let Some(route) = Route::shortest(tower) else { continue };
                assert_eq!(route.length(), u64::from(distance), "{tower:?}");
                assert!(route.solves(tower) && start.after(&route.steps()).unwrap().is_solved());
                routes += 1;
            }
        }
        assert_eq!(routes, pairs);
    }
}

#[test]
fn four_pegs_take_what_a_search_takes_and_what_korf_and_felner_found() {
    let lab = Lab::new();
    let length = |discs, solver: &Settings| {
        let report = lab.solve(&Puzzle::Hanoi(HanoiPuzzle::standard(4, discs).unwrap()), solver);
        assert!(report.optimal && Some(report.steps.len() as u32) == report.length);
        report.length
    };
    for discs in 1..=11 {
        assert_eq!(
            length(discs, &Settings::default()),
            length(discs, &settings("astar", "disc-groups"))
        );
    }
    let by_rule = [20, 30, 32].map(|discs| length(discs, &Settings::default()));
    assert_eq!(by_rule, [Some(289), Some(1_025), Some(1_281)]);
}

#[test]
fn a_solution_too_long_to_list_has_its_length_and_keeps_to_the_limits() {
    let (lab, tower) = (Lab::new(), puzzle("hanoi:3:32", "last"));
    let report = lab.solve(&tower, &Settings::default());
    assert_eq!((report.length, report.optimal, report.expanded()), (Some(u32::MAX), true, 0));
    assert!(
        report.is_unlisted
            && report.moves.is_none()
            && report.note.as_ref().unwrap().contains("too long to list")
    );
    assert!(all_shortest(&tower, &report, 1, &lab.control()).is_err());

    let within = |control| solve(&tower, &Settings::default(), &control).unwrap();
    let short = within(lab.control().with_max_length(u32::MAX - 1));
    assert_eq!((short.status, short.lower_bound), (Status::TooLong, u32::MAX));
    assert_eq!(within(lab.control().with_max_length(u32::MAX)).status, Status::Solved);
    let cramped = solve(
        &puzzle("hanoi:3:20", "last"),
        &Settings::default(),
        &lab.control().with_memory_limit(2),
    );
    assert_eq!(cramped.map(|own| (own.length, own.is_unlisted)).unwrap(), (Some(1_048_575), true));
}

#[test]
fn a_route_of_many_discs_solves_its_own_puzzle_and_no_other() {
    let mut random = seeded(1);
    for _ in 0..200 {
        let [start, goal] = [(); 2].map(|()| (0..32).map(|_| random.random_range(0..3)).collect());
        let mut tower = hanoi(3, start, goal);
        let route = Route::shortest(&tower).unwrap();
        assert!(route.solves(&tower) && route.length() <= u32::MAX.into());
        let disc = random.random_range(0..32);
        tower.discs[disc] = (tower.discs[disc] + 1) % 3;
        assert!(!route.solves(&tower));
    }
}
