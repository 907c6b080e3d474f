use super::*;
use crate::disk::{Home, Overwrite};
use crate::formats::stored::PuzzleFile;
use crate::solver::Settings;
use crate::testing::{Lab, puzzle};

fn new_library() -> (tempfile::TempDir, Collection<PuzzleFile>) {
    let folder = tempfile::tempdir().unwrap();
    let library = library(&Home::within(folder.path()));
    (folder, library)
}

fn file(name: &str) -> PuzzleFile {
    PuzzleFile::new(name, &puzzle("1 2/0 3", "last"))
}

fn names(library: &Collection<PuzzleFile>) -> Vec<String> {
    library.list().iter().map(Stored::name).collect()
}

#[test]
fn any_name_is_safe_and_keeps_its_own_file() {
    let (_folder, library) = new_library();
    let long = "é".repeat(200);
    let all =
        ["../x", "/etc/x", "CON", "con", "Con.", "Café", "Cafe", "日本語", "a\"\\\nb", "..", &long];
    for name in all {
        assert!(
            matches!(library.save(&file(name), Overwrite::Never), Ok(Saving::Done(path)) if path.parent() == Some(&library.folder))
        );
    }
    assert!(all.iter().all(|name| names(&library).contains(&(*name).to_owned())));
    let files: std::collections::HashSet<_> =
        library.list().iter().map(|s| s.path.to_string_lossy().to_lowercase()).collect();
    assert_eq!(files.len(), all.len());
    assert!(library.save(&file("  "), Overwrite::Never).is_err());
}

#[test]
fn saving_and_renaming_replace_nothing_unasked() {
    let (_folder, library) = new_library();
    let other = PuzzleFile::new("Cafe\u{301}", &puzzle("1 0/3 2", "last"));
    library.save(&file("Café"), Overwrite::Never).unwrap();
    let Saving::Done(second) = library.save(&file("second"), Overwrite::Never).unwrap() else {
        panic!("taken")
    };
    assert_eq!(library.save(&other, Overwrite::Never), Ok(Saving::NameTaken));
    assert_eq!(library.rename(&second, "Café", Overwrite::Never), Ok(Saving::NameTaken));
    assert_eq!(library.list()[0].content, Ok(file("Café")));

    library.save(&other, Overwrite::Allowed).unwrap();
    library.rename(&second, "Second", Overwrite::Never).unwrap();
    assert_eq!(names(&library), ["Café", "Second"]);
    assert_eq!(library.list()[0].content.as_ref().unwrap().board, "1 0/3 2");
}

#[test]
fn damaged_and_newer_files_are_listed_and_left_alone() {
    let (_folder, library) = new_library();
    for (name, text) in
        [("a", "(version: 1, name: \"a\", boa"), ("b", "(version: 2, title: Fancy(1))")]
    {
        let Saving::Done(path) = library.save(&file(name), Overwrite::Never).unwrap() else {
            panic!("taken")
        };
        std::fs::write(&path, text).unwrap();
        library.save(&file(name), Overwrite::Allowed).unwrap();
        assert_eq!(std::fs::read_to_string(path).unwrap(), text);
    }
    let errors: Vec<_> = library
        .list()
        .into_iter()
        .filter_map(|stored| Some(stored.content.err()?.to_string()))
        .collect();
    assert!(
        errors[0].contains("not valid RON") && errors[1].contains("newer Slidebench"),
        "{errors:?}"
    );
    assert_eq!(library.list().len(), 4);
}

#[test]
fn two_writers_lose_nothing_and_only_one_gets_a_contested_name() {
    let (_folder, library) = new_library();
    let write = |writer: u32| {
        (0..20).for_each(|number| {
            drop(library.save(&file(&format!("{writer} {number}")), Overwrite::Never).unwrap())
        });
        (0..20)
            .filter(|n| {
                library.save(&file(&format!("both {n}")), Overwrite::Never).unwrap()
                    != Saving::NameTaken
            })
            .count()
    };
    let (first, second) = std::thread::scope(|scope| {
        let other = scope.spawn(|| write(1));
        (write(2), other.join().unwrap())
    });
    assert_eq!((first + second, library.list().len()), (20, 60));
}

#[test]
fn the_examples_fill_a_library_once_and_one_is_long_and_narrow() {
    let (_folder, library) = new_library();
    library.fill_with_examples().unwrap();
    let all = library.list();
    assert_eq!(
        all.iter().filter(|stored| stored.content.is_ok()).count(),
        PuzzleFile::examples().count()
    );
    library.remove(&all[0].path).unwrap();
    library.fill_with_examples().unwrap();
    assert_eq!(library.list().len(), all.len() - 1);

    let narrow = all.iter().find(|stored| stored.name() == "The Long Corridor").unwrap();
    let puzzle = narrow.content.as_ref().unwrap().puzzle().unwrap();
    assert!(Lab::new().solve(&puzzle, &Settings::default()).length > Some(200));
}

#[test]
fn newer_settings_are_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("settings.ron"), "(version: 9)").unwrap();
    assert!(Preferences::<Settings, ()>::default().save(&Home::within(folder.path())).is_err());
    assert_eq!(
        std::fs::read_to_string(folder.path().join("settings.ron")).unwrap(),
        "(version: 9)"
    );
}

/// These files are never edited: every later release must open them.
#[test]
fn files_of_format_version_1_open() {
    let home =
        Home::within(&std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1"));
    let puzzles: Vec<_> = library(&home)
        .list()
        .into_iter()
        .map(|s| s.content.unwrap().puzzle().unwrap().describe())
        .collect();
    assert_eq!(puzzles, ["4x2 blocks", "Hanoi, 4 pegs, 3 discs", "Rush Hour", "3x2 tiles"]);
    assert_eq!(
        patterns(&home).list()[0].content.as_ref().unwrap().catalogue().unwrap().partitions.len(),
        2
    );
    assert_eq!(History::new(&home).latest(9)[0].as_ref().unwrap().moves.as_deref(), Some("LL"));
    let plan = crate::batch::plans(&home).list().remove(0).content.unwrap();
    assert_eq!(
        (plan.inputs.len(), plan.labels()[1].as_str(), plan.limits.seconds),
        (5, "idastar + Mine+classic, no automaton", Some(2.5))
    );
}

#[test]
fn settings_of_format_version_3_open() {
    #[derive(Default, serde::Serialize, serde::Deserialize)]
    struct Solver {
        settings: Settings,
    }
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v3");
    let settings = Preferences::<Solver, ()>::load(&Home::within(&folder)).unwrap().solver.settings;
    assert_eq!(
        settings.label(),
        "idastar + manhattan+tail, no transposition table, with undo, coarse bounds"
    );
}

#[test]
fn the_examples_are_as_short_as_is_said() {
    let (lab, examples) = (Lab::new(), PuzzleFile::examples().flatten().collect::<Vec<_>>());
    for (index, &(name, metric, length)) in shortest::OF_EXAMPLES.iter().enumerate() {
        let puzzle = examples.iter().find(|file| file.name == name).unwrap().puzzle().unwrap();
        if index >= 3 {
            let report = lab.solve(&puzzle, &Settings { metric, ..Settings::default() });
            assert_eq!((report.length, report.optimal), (Some(length), true), "{name}");
        }
    }
}
