//! Rush Hour: which pieces are cars, which car is the red one, and where it leaves.

use super::drawing::Drawing;
use crate::error::{Result, bail, error};
use crate::formats::words::whole_number;
use crate::formats::{Note, ReadOptions, Remedy};
use crate::puzzle::{Axis, BlockDraft, BoardSide, Matching, Size, Square};

/// How results name the goal of Rush Hour.
pub(super) const GOAL: &str = "exit";
pub const FOGLEMANS_RED_CAR: char = 'A';
/// On ThinkFun's cards, where `A` is an ordinary car.
pub(super) const CARDS_RED_CAR: char = 'X';
const NUMBERED_RED_CAR: char = '1';
const OTHER_RED_CARS: [char; 5] = ['R', 'P', '*', 'x', 'r'];

pub(super) const USUAL_SIDES: [usize; 3] = [6, 9, 12];

pub fn is_exit(goal: &str) -> bool {
    goal.trim().eq_ignore_ascii_case(GOAL)
}

/// Whether some convention gives the red car this label.
pub(super) fn is_usual_red_car(car: char) -> bool {
    [CARDS_RED_CAR, FOGLEMANS_RED_CAR, NUMBERED_RED_CAR].contains(&car)
        || OTHER_RED_CARS.contains(&car)
}

/// The draft with each car held to its axis. Beside capitals, `o` is empty and `x` a wall.
pub(super) fn as_cars(draft: &BlockDraft, options: &ReadOptions) -> Result<BlockDraft> {
    let (mut cars, has_capitals) =
        (draft.clone(), draft.labels().iter().any(char::is_ascii_uppercase));
    let is_sign = |label: char| {
        !draft.axes.contains_key(&label)
            && options.target.as_deref() != Some(&label.to_string())
            && (has_capitals
                || draft.cells_of(label).is_empty()
                || draft.straight_axis(label).is_none()
                || draft.size.is_split(&draft.cells_of(label)))
    };
    let signs = [('o', Square::Empty, options.empty.is_none()), ('x', Square::Wall, true)];
    for (label, meaning, _) in
        signs.into_iter().filter(|&(label, _, applies)| applies && is_sign(label))
    {
        draft.cells_of(label).into_iter().for_each(|cell| cars.squares[cell] = meaning);
    }
    for label in cars.labels().into_iter().filter(|label| !draft.axes.contains_key(label)) {
        let Some(axis) = cars.straight_axis(label) else {
            let at = cars.size.describe(cars.cells_of(label)[0]);
            let bent = error!("car {label} at {at} is not a straight line of two or more cells");
            let has_room = cars.squares.contains(&Square::Empty);
            return Err(if has_room { bent } else { bent.advising(Remedy::ChooseEmpty) });
        };
        cars.axes.insert(label, axis);
    }
    Ok(cars)
}

/// The third row of six, and the one as near the middle on other boards.
pub(super) fn exit_row(size: Size) -> usize {
    (size.height() - 1) / 2
}

/// The cars along `axis`, and those of them that lie where an exit usually is.
struct Candidates {
    along: Vec<char>,
    in_lane: Vec<char>,
}

impl Candidates {
    fn of(cars: &BlockDraft, axis: Axis) -> Self {
        let along: Vec<char> =
            cars.axes.iter().filter(|car| *car.1 == axis).map(|car| *car.0).collect();
        let size = cars.size;
        let is_in_lane = |&car: &char| {
            cars.cells_of(car).first().is_some_and(|&cell| match axis {
                Axis::Vertical => (2 * size.column(cell) + 1).abs_diff(size.width()) <= 1,
                Axis::Horizontal | Axis::Free => size.row(cell) == exit_row(size),
            })
        };
        Self { in_lane: along.iter().copied().filter(is_in_lane).collect(), along }
    }
}

/// Whether cars on a board of any size are plainly Rush Hour.
pub(super) fn is_plain(cars: &BlockDraft) -> bool {
    let in_lane = Candidates::of(cars, Axis::Horizontal).in_lane;
    let is_named = [CARDS_RED_CAR, FOGLEMANS_RED_CAR].iter().any(|car| in_lane.contains(car));
    let is_usual =
        cars.size.width() == cars.size.height() && USUAL_SIDES.contains(&cars.size.width());
    (cars.size.cells() >= 25 && is_named) || is_usual
}

/// The red car, if the conventions and the exit's row leave no doubt.
fn red_car(cars: &BlockDraft, axis: Axis) -> Option<char> {
    let Candidates { along, in_lane } = Candidates::of(cars, axis);
    let among = |cars: &[char], names: &[char]| -> Vec<char> {
        names.iter().copied().filter(|name| cars.contains(name)).collect()
    };
    let usual = [CARDS_RED_CAR, FOGLEMANS_RED_CAR];
    let has_x = cars.axes.contains_key(&CARDS_RED_CAR);
    let suspects = match (among(&in_lane, &usual), among(&in_lane, &OTHER_RED_CARS)) {
        (named, _) if !named.is_empty() => named,
        (_, named) if !named.is_empty() && !has_x => named,
        _ if in_lane.contains(&NUMBERED_RED_CAR) && among(&along, &usual).is_empty() => {
            vec![NUMBERED_RED_CAR]
        }
        // No convention names a car in the exit's row, so all that any of them suggests must agree.
        _ => {
            let mut suspects = [among(&along, &usual), in_lane].concat();
            if suspects.is_empty() {
                suspects = among(&along, &OTHER_RED_CARS);
            }
            suspects
                .retain(|&car| !has_x || car == CARDS_RED_CAR || along.contains(&CARDS_RED_CAR));
            suspects
        }
    };
    suspects.first().copied().filter(|_| suspects.len() == 1)
}

/// Sends the red car to its edge. All cars must have their axes.
pub(super) fn aim(drawing: &mut Drawing) -> Result<()> {
    let (draft, side) = (&mut drawing.draft, drawing.exit.unwrap_or(BoardSide::Right));
    let (way, size) = (side.outward(), draft.size);
    let axis = if way.is_horizontal() { Axis::Horizontal } else { Axis::Vertical };
    let Some(car) = drawing.target.or_else(|| red_car(draft, axis)).or(drawing.usual_target) else {
        let along = String::from_iter(Candidates::of(draft, axis).along);
        let choices = if along.is_empty() { "none".to_owned() } else { along };
        bail!(
            "this is Rush Hour, and of its cars {choices} could drive to the {side}, but it is not \
             clear which is the red one";
            Remedy::NameRedCar
        );
    };
    if draft.axes.get(&car).is_none_or(|own| !own.allows(way)) {
        bail!("car {car} cannot drive to the {side}"; Remedy::NameExit);
    }
    // In a frame of walls without a gap, the edge is the frame.
    let is_wall = |cell: usize| draft.squares[cell] == Square::Wall;
    let is_rim = |cell: usize| size.neighbours(cell).count() < 4;
    let is_framed = (0..size.cells()).filter(|&cell| is_rim(cell)).all(is_wall);
    let ahead =
        |&cell: &usize| size.neighbour(cell, way).filter(|&next| !(is_framed && is_rim(next)));
    let drive = |cells: &Vec<usize>| cells.iter().map(ahead).collect();
    let places = std::iter::successors(Some(draft.cells_of(car)), drive);
    let cells = places.take(BlockDraft::LONGEST_SIDE).last().unwrap_or_default();
    drawing.notes.push(Note::RedCar { car, exit: side });
    cells.into_iter().try_for_each(|cell| draft.aim(car, cell))
}

/// Whether this is a 6×6 board that, read as Rush Hour by any convention, gives this very puzzle.
pub(super) fn is_standard(draft: &BlockDraft) -> bool {
    let bare = BlockDraft {
        goal: vec![None; draft.size.cells()],
        reserved: Default::default(),
        axes: Default::default(),
        matching: Matching::Piece,
        ..draft.clone()
    };
    let reads_back = |mut drawing: Drawing| aim(&mut drawing).is_ok() && drawing.draft == *draft;
    draft.size == Size::square(6)
        && draft.goal.contains(&Some(FOGLEMANS_RED_CAR))
        && draft.split_pieces().is_empty()
        && as_cars(&bare, &ReadOptions::default()).is_ok_and(|cars| reads_back(cars.into()))
}

/// A line of Michael Fogleman's database: the length in slides, the board, its positions.
pub struct DatabaseLine<'a> {
    pub slides: u32,
    pub board: &'a str,
}

pub fn database_line(text: &str) -> Option<DatabaseLine<'_>> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"');
    let mut words = text.split(is_separator).filter(|word| !word.is_empty());
    let slides = u32::try_from(whole_number(words.next()?)?).ok()?;
    let board = words.next().filter(|word| word.len() > 20 && !word.contains('/'))?;
    let is_whole = words.next().is_none_or(|count| whole_number(count).is_some());
    (is_whole && words.next().is_none()).then_some(DatabaseLine { slides, board })
}
