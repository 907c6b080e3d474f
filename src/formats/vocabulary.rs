//! The words that name a start or a goal, in a label, a column or a key: `Initial state:`,
//! `int goal[N][N] =`, `final_states`.

use super::resemblance::has_run_of_tiles;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Start,
    Goal,
}

const STARTS: [&str; 23] = [
    "start",
    "starting",
    "initial",
    "init",
    "puzzle",
    "begin",
    "source",
    "src",
    "input",
    "current",
    "scramble",
    "scrambled",
    "problem",
    "given",
    "original",
    "from",
    "inicial",
    "awal",
    "初始",
    "初始状态",
    "起始状态",
    "输入",
    "initiale",
];
const GOALS: [&str; 19] = [
    "goal",
    "target",
    "end",
    "ending",
    "final",
    "finish",
    "destination",
    "dest",
    "solved",
    "desired",
    "to",
    "objetivo",
    "meta",
    "ziel",
    "tujuan",
    "akhir",
    "目标",
    "目标状态",
    "finale",
];
/// These name a start only if no other word says more.
const BOARDS: [&str; 17] = [
    "arr",
    "mat",
    "arrangement",
    "pattern",
    "instance",
    "state",
    "board",
    "grid",
    "matrix",
    "tiles",
    "position",
    "configuration",
    "config",
    "node",
    "layout",
    "array",
    "estado",
];
const FILLERS: [&str; 16] = [
    "the",
    "is",
    "of",
    "my",
    "enter",
    "let",
    "mut",
    "var",
    "val",
    "const",
    "static",
    "self",
    "this",
    "public",
    "private",
    "constexpr",
];
const TYPES: [&str; 13] = [
    "int", "char", "auto", "vector", "list", "string", "unsigned", "short", "long", "byte",
    "integer", "std", "vec",
];
/// Before a board in a list, these are its name.
const ALSO_NAMES: [&str; 3] = ["solved", "to", "meta"];
const SEPARATORS: [char; 3] = [':', '=', '：'];

/// The role that a label gives, and the text after it.
pub(super) fn split(text: &str) -> Option<(Role, &str)> {
    let digits = |text: &str| text.matches(char::is_numeric).count();
    let assigned = text.split_once('=');
    // Without a separator, a label must not be the start of a row of blocks such as `TO..`.
    let unmarked =
        text.split_at(text.find(|c: char| c.is_numeric() || "[({_.".contains(c)).unwrap_or(0));
    let unmarked = Some(unmarked).filter(|(label, rest)| label.ends_with(' ') || digits(rest) > 2);
    let mut splits = [text.split_once(SEPARATORS), unmarked].into_iter().flatten();
    let end = &text[text.len()..];
    let (role, rest) = heading(text)
        .filter(|_| digits(text) <= 2)
        .map(|role| (role, end))
        .or_else(|| assigned.and_then(|(label, value)| Some((declared(label, value)?, value))))
        .or_else(|| splits.find_map(|(label, rest)| Some((role(label)?, rest))))?;
    Some((role, rest.trim_start_matches(['=', '>', ' ', '\t']).trim_start_matches("** ")))
}

/// What follows a label such as `goal:` or `Target state:`, if the line starts so.
pub(super) fn goal_directive(text: &str) -> Option<&str> {
    let (label, goal) = text.split_once(':')?;
    let is_plain = label.len() < 40
        && label.chars().all(|c| c.is_alphabetic() || " \t_".contains(c))
        && role(label) == Some(Role::Goal)
        && !ALSO_NAMES.contains(&label.trim().to_lowercase().as_str());
    is_plain.then_some(goal.trim())
}

/// The role of a variable. One that plainly holds a board may have any other words in its name.
fn declared(label: &str, value: &str) -> Option<Role> {
    let mut depth = 0_usize;
    let is_outside = |&c: &char| {
        depth =
            (depth + usize::from("[<".contains(c))).saturating_sub(usize::from("]>".contains(c)));
        depth == 0
    };
    let bare = label.chars().filter(is_outside).collect::<String>().replace("::", " ");
    // In `let goal: [u8; 9] = …` the colon only begins a type.
    let name = bare.split(':').next().filter(|_| !bare.contains(['/', ',']))?;
    role(name).or_else(|| {
        role(&telling_word(name).filter(|_| has_run_of_tiles(value, 6) && !name.contains('#'))?)
    })
}

/// The first word that can hardly mean anything but a start or a goal.
pub(super) fn telling_word(label: &str) -> Option<String> {
    words(label)
        .into_iter()
        .find(|word| [&STARTS[..4], &GOALS[..2]].concat().contains(&word.as_str()))
}

/// A label on a line of its own, perhaps as a comment. One that ends in a colon may say more.
fn heading(text: &str) -> Option<Role> {
    let text = text.trim().trim_start_matches('#').trim_end_matches('*');
    let wordy = telling_word(text).filter(|_| text.ends_with(SEPARATORS) && words(text).len() <= 8);
    let is_bare =
        !text.contains(['.', '#']) && !text.trim_end_matches(SEPARATORS).contains(SEPARATORS);
    role(text).or_else(|| role(&wordy?)).filter(|_| is_bare)
}

/// Where a goal's label begins in the middle of a line.
pub(super) fn goal_within(text: &str) -> Option<usize> {
    let is_word_start = |&(index, c): &(usize, char)| {
        c.is_alphabetic() && text[..index].ends_with([' ', '\t', ',', ';'])
    };
    let mut starts = text.char_indices().filter(is_word_start).map(|(index, _)| index).take(40);
    starts.find(|&index| {
        let is_heading =
            role(&text[..index]) == Some(Role::Start) && !names_only_a_board(&text[..index]);
        let follows_board = text[..index].chars().filter(|c| c.is_numeric()).count() > 2;
        let first_word = words(&text[index..]).into_iter().next();
        (is_heading || follows_board)
            && first_word.is_some_and(|word| GOALS.contains(&word.as_str()) && word != "to")
            && split(&text[index..]).is_some()
    })
}

/// Where a start's heading begins, to the right of a goal's.
pub(super) fn start_beside_goal(text: &str) -> Option<usize> {
    let follows_gap = |&index: &usize| {
        ["  ", "\t", ","].iter().any(|gap| text[..index].ends_with(gap))
            && text[index..].starts_with(char::is_alphabetic)
    };
    text.char_indices().map(|(index, _)| index).take(80).filter(follows_gap).find(|&index| {
        let (left, right) = text.split_at(index);
        [left, right].map(heading) == [Some(Role::Goal), Some(Role::Start)]
            && !names_only_a_board(right)
    })
}

/// Whether the label says no more than "board" or "state" does.
pub(super) fn names_only_a_board(label: &str) -> bool {
    words(label).iter().all(|word| word == "puzzle" || !STARTS.contains(&word.as_str()))
}

/// The role that a label, a column or a key gives, if it says nothing else.
pub(super) fn role(label: &str) -> Option<Role> {
    let mut words = words(label);
    // Before a type, `final` is Java's.
    if let Some(index) =
        words.windows(2).position(|two| two[0] == "final" && TYPES.contains(&two[1].as_str()))
    {
        words.remove(index);
    }
    let has = |list: &[&str]| words.iter().any(|word| list.contains(&word.as_str()));

    // A number may size an array or count puzzles; more than two are a board.
    let numbers = label.split(|c: char| !c.is_numeric()).filter(|run| !run.is_empty()).count();
    match (
        words.iter().all(|word| is_known(word)) && numbers <= 2 && !label.contains('#'),
        has(&GOALS),
    ) {
        (false, _) => None,
        // As in Dart's `final start =`.
        (true, true) if words[0] == "final" && has(&STARTS) && !names_only_a_board(label) => {
            Some(Role::Start)
        }
        (true, true) => Some(Role::Goal),
        (true, false) => (has(&STARTS) || has(&BOARDS)).then_some(Role::Start),
    }
}

fn is_known(word: &str) -> bool {
    [&STARTS[..], &GOALS, &BOARDS, &FILLERS, &TYPES].iter().any(|list| list.contains(&word))
}

/// In lower case and the singular, with `goalState` and `goal_state` as two.
pub(super) fn words(label: &str) -> Vec<String> {
    let (mut words, mut before) = (Vec::<String>::new(), ' ');
    for letter in label.chars().take(80) {
        if letter.is_alphabetic() {
            let is_new =
                !before.is_alphabetic() || (before.is_lowercase() && letter.is_uppercase());
            words.extend(is_new.then(String::new));
            words.last_mut().into_iter().for_each(|word| word.extend(letter.to_lowercase()));
        }
        before = letter;
    }
    for word in &mut words {
        if !is_known(word) && word.strip_suffix('s').is_some_and(is_known) {
            word.pop();
        }
    }
    words
}
