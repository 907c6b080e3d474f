//! The moves to come, drawn on the board: an outline round the piece, and an arrow along its way.

use super::Look;
use crate::puzzle::{BlockPuzzle, Board, Direction, HanoiPuzzle, Puzzle, Step};
use crate::render::colours::{Colour, Colours};
use crate::render::scene::{Area, Point, Region, Shape, hanoi, point};

const OUTLINE: f32 = 0.04;
/// Round an arrow, so that it stands out on any piece.
const HALO: f32 = 0.022;
/// The width of the disc that holds a move's number.
const BADGE: f32 = 0.22;

/// An arrow's measures, in cells.
#[derive(Clone, Copy)]
struct Build {
    shaft: f32,
    head: f32,
    /// How far within its piece it begins.
    inset: f32,
    /// How far into the last cell it reaches.
    reach: f32,
}

/// For the one next move.
const BOLD: Build = Build { shaft: 0.14, head: 0.3, inset: 0.04, reach: 0.62 };
/// For several, which must leave the labels clear.
const SLIM: Build = Build { shaft: 0.07, head: 0.16, inset: 0.1, reach: 0.26 };

/// One move.
struct Guide {
    outline: Vec<Shape>,
    /// From the arrow's tail to its tip.
    route: Vec<Point>,
}

pub(super) fn of(puzzle: &Puzzle, look: &Look, colours: &Colours) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for (row, hint) in look.hints.iter().enumerate() {
        let guide = Guide::of(puzzle, hint, SLIM, row, colours.next);
        shapes.extend(guide.iter().flat_map(|guide| haloed(&guide.route, SLIM, colours)));
    }
    if look.next.is_empty() {
        return shapes;
    }
    let is_alone = look.next.len() == 1 && look.hints.is_empty();
    let build = if is_alone { BOLD } else { SLIM };
    let (mut position, mut numbers) = (puzzle.clone(), Vec::new());
    for (row, steps) in look.next.iter().enumerate() {
        let guide = Guide::of(&position, steps, build, row, colours.next);
        let (Some(Guide { outline, route }), Ok(after)) = (guide, position.after(steps)) else {
            break;
        };
        shapes.extend(haloed(&route, build, colours));
        if row == 0 {
            shapes.extend(outline);
        }
        if look.next.len() > 1 {
            numbers.push(clear_of(&numbers, number_place(&position, &route)));
        }
        position = after;
    }
    shapes.extend(numbers.into_iter().zip(1..).flat_map(|(at, number)| badge(number, at, colours)));
    shapes
}

impl Guide {
    /// `row` keeps the arrows of several discs apart.
    fn of(
        puzzle: &Puzzle,
        steps: &[Step],
        build: Build,
        row: usize,
        colour: Colour,
    ) -> Option<Self> {
        match puzzle {
            Puzzle::Tiles(tiles) => Self::of_tiles(&tiles.board, steps, build, colour),
            Puzzle::Partial(tiles) => Self::of_tiles(&tiles.board, steps, build, colour),
            Puzzle::Blocks(blocks) => Self::of_block(blocks, steps, build, colour),
            Puzzle::Hanoi(hanoi) => Self::of_disc(hanoi, steps, row, colour),
        }
    }

    /// Several tiles in a line move as one.
    fn of_tiles(board: &Board, steps: &[Step], build: Build, colour: Colour) -> Option<Self> {
        let (size, &Step::Tile(way)) = (board.size(), steps.first()?) else { return None };
        let front = board.mover(way)?;
        let line = std::iter::successors(Some(front), |&cell| size.neighbour(cell, way.opposite()));
        Some(Self {
            outline: Region::new(size, 0, line.take(steps.len())).outlined(OUTLINE, None, colour),
            route: route(Point::of_cell(size, front) + Point::HALF, &[way], build),
        })
    }

    fn of_block(
        puzzle: &BlockPuzzle,
        steps: &[Step],
        build: Build,
        colour: Colour,
    ) -> Option<Self> {
        let (size, &Step::Block { label, direction }) = (puzzle.size, steps.first()?) else {
            return None;
        };
        let (piece, ahead) = (puzzle.piece(label).ok()?, direction.offset());
        let way = |step: &Step| match *step {
            Step::Block { direction, .. } => Some(direction),
            Step::Tile(_) | Step::Disc { .. } => None,
        };
        // The arrow leaves from the middle of the foremost cells.
        let lead =
            |&cell: &usize| size.offset(0, cell).x * ahead.x + size.offset(0, cell).y * ahead.y;
        let most = piece.cells(size).map(|cell| lead(&cell)).max()?;
        let front = piece.cells(size).filter(|cell| lead(cell) == most);
        let front =
            front.map(|cell| Area::CELL.moved(Point::of_cell(size, cell))).reduce(Area::joined)?;
        Some(Self {
            outline: Region::new(size, 0, piece.cells(size)).outlined(OUTLINE, None, colour),
            route: route(front.centre(), &steps.iter().filter_map(way).collect::<Vec<_>>(), build),
        })
    }

    fn of_disc(puzzle: &HanoiPuzzle, steps: &[Step], row: usize, colour: Colour) -> Option<Self> {
        let &Step::Disc { from, to } = steps.first()? else { return None };
        let disc = puzzle.top(from)?;
        let [start, end] =
            [from, to].map(|peg| hanoi::place_among(puzzle, &puzzle.discs, disc, peg));
        let points = hanoi::disc_area(puzzle, disc).moved(start).outline(hanoi::DISC_RADIUS);
        let (top, height) = (start.y - hanoi::DISC_HEIGHT / 2.0, -0.2 - 0.26 * (row % 3) as f32);
        // The first runs from the disc to its new place. The others keep above the stacks, and a
        // little inside their pegs.
        let inward = point((end.x - start.x).signum() * 0.24 * row as f32, 0.0);
        let [tail, tip] = match row {
            0 => [point(start.x, top), end],
            _ => [point(start.x, 0.2) + inward, point(end.x, 0.3) - inward],
        };
        Some(Self {
            outline: vec![Shape::Loop { points, width: OUTLINE, dash: None, colour }],
            route: vec![tail, point(tail.x, height), point(tip.x, height), tip],
        })
    }
}

/// From the edge of the cell at `centre`, round each turn, and into the last cell.
fn route(mut centre: Point, ways: &[Direction], build: Build) -> Vec<Point> {
    let mut points: Vec<_> =
        ways.iter().take(1).map(|&way| centre + Point::from(way) * (0.5 - build.inset)).collect();
    for stretch in ways.chunk_by(|a, b| a == b) {
        centre = centre + Point::from(stretch[0]) * stretch.len() as f32;
        points.push(centre);
    }
    if let (Some(tip), Some(&way)) = (points.last_mut(), ways.last()) {
        *tip = *tip + Point::from(way) * (build.reach - 0.5);
    }
    points
}

fn haloed(route: &[Point], build: Build, colours: &Colours) -> Vec<Shape> {
    let [.., before, tip] = *route else { return Vec::new() };
    let way = (tip - before) * (tip - before).length().recip();
    let arrow = |margin: f32, colour| {
        let mut points = route.to_vec();
        points[route.len() - 1] = tip - way * (0.9 * build.head);
        [
            Shape::Line { points, width: build.shaft + 2.0 * margin, colour },
            Shape::arrowhead(tip + way * (2.0 * margin), way, build.head + 3.0 * margin, colour),
        ]
    };
    [arrow(HALO, colours.tray), arrow(0.0, colours.next)].concat()
}

fn number_place(puzzle: &Puzzle, route: &[Point]) -> Point {
    match puzzle {
        Puzzle::Tiles(_) | Puzzle::Partial(_) | Puzzle::Blocks(_) => route[0],
        Puzzle::Hanoi(_) => route[1].toward(route[2], 0.5),
    }
}

/// A move that is taken back and made again would hide its own number.
fn clear_of(taken: &[Point], mut place: Point) -> Point {
    while taken.iter().any(|&other| (other - place).length() < 0.9 * BADGE) {
        place.x += BADGE;
    }
    place
}

fn badge(number: usize, at: Point, colours: &Colours) -> [Shape; 3] {
    let disc = |side: f32, colour| Shape::Box {
        area: Area::around(at, point(side, side)),
        radius: side / 2.0,
        colour,
    };
    [
        disc(BADGE + 2.0 * HALO, colours.tray),
        disc(BADGE, colours.next),
        Shape::label(number, at, 0.7 * BADGE, Colours::LIGHT.ink),
    ]
}
