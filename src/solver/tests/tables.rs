use std::collections::{HashMap, VecDeque};

use crate::formats::Set;
use crate::puzzle::DatabaseKind;
use crate::solver::machine::bits;
use crate::solver::study::{Verdict, verify};
use crate::solver::tables::{Automaton, Contents, DatabaseSpec, PatternDatabase};
use crate::testing::{Lab, set, settings, size};

fn spec(shape: &str, kind: DatabaseKind, cells: &[usize], blank: usize) -> DatabaseSpec {
    DatabaseSpec::canonical(size(shape), kind, cells, blank).0
}

#[test]
fn table_sizes_are_those_of_clauseckers_report() {
    let slots = [608, 14_472, 339_048, 7_871_280, 181_008_000, 4_066_655_040, 87_358_400_640];
    for (tiles, slots) in (2..).zip(slots) {
        assert_eq!(
            spec("5x5", DatabaseKind::ZeroAware, &Vec::from_iter(1..=tiles), 0).cost().entries,
            slots
        );
    }
}

/// Distances of the pattern's tiles with the blank on each cell; other tiles may move for free.
fn plain_search(spec: &DatabaseSpec) -> HashMap<(Vec<u8>, usize), u32> {
    let goal = (bits(spec.cells).map(|cell| cell as u8).collect::<Vec<_>>(), spec.blank);
    let (mut distances, mut queue) = (HashMap::new(), VecDeque::from([(goal, 0)]));
    while let Some(((cells, blank), distance)) = queue.pop_front() {
        if distances.contains_key(&(cells.clone(), blank)) {
            continue;
        }
        for next in spec.size.neighbours(blank) {
            let moved: Vec<_> = cells
                .iter()
                .map(|&cell| if cell == next as u8 { blank as u8 } else { cell })
                .collect();
            match moved != cells || spec.kind == DatabaseKind::WithBlank {
                true => queue.push_back(((moved, next), distance + 1)),
                false => queue.push_front(((moved, next), distance)),
            }
        }
        distances.insert((cells, blank), distance);
    }
    distances
}

#[test]
fn small_tables_of_every_kind_equal_a_plain_search() {
    let lab = Lab::new();
    let limiter = lab.control().start(None);
    let patterns = [
        ("3x3", &[1, 2, 3, 5, 8][..], 4),
        ("4x3", &[0, 1, 5, 7], 11),
        ("2x5", &[2, 3, 9], 0),
        ("6x6", &[1, 6], 0),
        ("3x2", &[0, 1, 2, 3, 4], 5),
    ];
    for (&kind, (shape, cells, blank)) in
        DatabaseKind::ALL.iter().flat_map(|kind| patterns.map(|pattern| (kind, pattern)))
    {
        let spec = spec(shape, kind, cells, blank);
        let (table, distances) = (
            &PatternDatabase::load_all(&[spec], lab.tables.loader(&limiter)).unwrap()[0],
            plain_search(&spec),
        );
        for ((cells, blank), &distance) in &distances {
            let anywhere = || {
                (0..spec.size.cells())
                    .filter_map(|blank| distances.get(&(cells.clone(), blank)))
                    .min()
            };
            let expected =
                if kind == DatabaseKind::Classic { anywhere().copied() } else { Some(distance) };
            assert_eq!(table.distance(cells, *blank), expected, "{spec:?} {cells:?} {blank}");
        }
    }
}

#[test]
fn damaged_files_are_noticed_and_rebuilt() {
    let (mut lab, board) = (Lab::new(), &set(Set::Korf100)[11].puzzle);
    let solve = |lab: &Lab| lab.solve_by(board, "idastar", "4-4-4-3-blocks").length;
    assert_eq!(solve(&lab), Some(45));
    let damages: [fn(&mut Vec<u8>); 4] =
        [|b| b[100] ^= 4, |b| b.truncate(b.len() - 8), Vec::clear, |b| b.extend([0; 8])];
    for (file, damage) in
        lab.tables.files().into_iter().flat_map(|file| damages.map(|damage| (file.clone(), damage)))
    {
        let path = file.contents.file().path(lab.folder.path());
        let sound = std::fs::read(&path).unwrap();
        let mut damaged = sound.clone();
        damage(&mut damaged);
        std::fs::write(&path, damaged).unwrap();
        lab.reopen();
        assert_eq!(verify(&file.contents, &lab.control()).unwrap(), Verdict::BadChecksum);
        assert_eq!(solve(&lab), Some(45));
        assert!(std::fs::read(&path).unwrap() == sound);
    }
}

#[test]
fn only_a_damaged_file_is_gone_if_it_is_not_rebuilt() {
    let lab = Lab::new();
    let (limiter, file) =
        (lab.control().start(None), spec("4x4", DatabaseKind::ALL[0], &[1, 2], 0).file());
    let path = file.path(lab.folder.path());
    std::fs::write(&path, "damaged").unwrap();
    let stopped = || Err(crate::solver::limits::Halt::Time);
    assert!(lab.tables.loader(&limiter).load_or(&file, None, stopped).is_err());
    assert!(!path.exists());
    // A link to itself cannot be read, even by root, which shows no damage.
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(&path, &path).unwrap();
        assert!(lab.tables.loader(&limiter).load_or(&file, None, stopped).is_err());
        assert!(path.is_symlink());
    }
}

#[test]
fn one_wrong_bit_is_caught_even_under_a_right_checksum() {
    let lab = Lab::new();
    let limiter = lab.control().start(None);
    for &kind in DatabaseKind::ALL {
        let spec = spec("4x4", kind, &[1, 2, 5], 0);
        let mut words = PatternDatabase::load_all(&[spec], lab.tables.loader(&limiter)).unwrap()[0]
            .words
            .clone();
        assert_eq!(verify(&Contents::Database(spec), &lab.control()).unwrap(), Verdict::Sound);
        words[17] ^= 1 << 9;
        Contents::Database(spec).file().save(lab.folder.path(), &words, &limiter).unwrap();
        assert_eq!(
            verify(&Contents::Database(spec), &lab.control()).unwrap(),
            Verdict::WrongBits(1)
        );
    }
}

#[test]
fn every_edge_of_an_automaton_leads_to_a_state_with_its_blank() {
    let lab = Lab::new();
    let limiter = lab.control().start(None);
    for shape in ["2x2", "3x2", "2x7", "3x3", "4x4", "5x4"].map(size) {
        for depth in [2, 6, 8, 10, 12] {
            let automaton = Automaton::load(shape, depth, lab.tables.loader(&limiter)).unwrap();
            let mut waiting = Vec::from_iter((0..shape.cells()).map(|cell| (cell as u32, cell)));
            let mut seen = std::collections::HashSet::new();
            while let Some((state, blank)) = waiting.pop() {
                assert_eq!(automaton.blank(state), blank, "{shape}, depth {depth}");
                if seen.insert(state) {
                    waiting.extend(automaton.edges(state).map(|edge| (edge.state(), edge.cell())));
                }
            }
        }
    }
}

#[test]
fn an_automaton_cached_by_version_1_is_built_again() {
    let (lab, name) = (Lab::new(), "2x2_automaton_12.table");
    let faulty = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1/tables");
    std::fs::copy(faulty.join(name), lab.folder.path().join(name)).unwrap();
    let verdict = || verify(&lab.tables.files()[0].contents, &lab.control()).unwrap();
    assert_eq!(verdict(), Verdict::Outdated);
    let solver = crate::Settings { automaton: Some(true), ..settings("idastar", "manhattan") };
    assert_eq!(lab.solve(&crate::testing::puzzle("0 1/2 3", "3 2/0 1"), &solver).length, Some(5));
    assert_eq!(verdict(), Verdict::Sound);
}
