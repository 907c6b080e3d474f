//! A position as plain shapes, in units of one cell.

use crate::puzzle::{
    BlockPuzzle, Direction, Face, HanoiPuzzle, PartialPuzzle, Piece, Puzzle, Size,
};

pub(super) type Point = [f32; 2];
/// `0xrrggbb`
pub(crate) type Colour = u32;

pub(super) const PAPER: Colour = 0xffffff;
const INK: Colour = 0x141929;
const TRAY: Colour = 0xd3d8e7;
const WALL: Colour = 0x69718a;
const RED: Colour = 0xdb4452;
const GOAL: Colour = 0xe6b3be;
const PIECES: [Colour; 7] = [0x4d68e0, 0x1a9484, 0xc98420, 0x8a5cd6, 0x2f8fc4, 0x5f9435, 0xb85a9c];
/// Around the board, and around each piece.
const MARGIN: f32 = 0.3;
const INSET: f32 = 0.05;
const DISC_HEIGHT: f32 = 0.4;
const PEG_PITCH: f32 = 2.4;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    Box { corner: Point, size: Point, radius: f32, colour: Colour },
    Text { centre: Point, height: f32, colour: Colour, text: String },
}

/// Shapes that move as one.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Figure {
    pub at: Point,
    pub shapes: Vec<Shape>,
}

/// The first figure is what never moves. Then come the tiles by number, the blocks as the puzzle
/// lists them, or the discs from the smallest, so two positions have their figures in one order.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scene {
    pub size: Point,
    pub figures: Vec<Figure>,
}

fn point(size: Size, cell: usize) -> Point {
    [size.column(cell) as f32, size.row(cell) as f32]
}

fn cells_box(corner: Point, cells: Point, inset: f32, colour: Colour) -> Shape {
    let (corner, size) = (corner.map(|at| at + inset), cells.map(|side| side - 2.0 * inset));
    Shape::Box { corner, size, radius: 0.14, colour }
}

fn label(text: impl ToString, centre: Point, height: f32, colour: Colour) -> Shape {
    Shape::Text { centre, height, colour, text: text.to_string() }
}

impl Scene {
    pub fn of(puzzle: &Puzzle) -> Self {
        match puzzle {
            Puzzle::Tiles(tiles) => of_tiles(&tiles.into()),
            Puzzle::Partial(tiles) => of_tiles(tiles),
            Puzzle::Blocks(blocks) => of_blocks(blocks),
            Puzzle::Hanoi(hanoi) => of_hanoi(hanoi),
        }
        .with_margin()
    }

    pub fn of_goal(puzzle: &Puzzle) -> Self {
        match puzzle {
            Puzzle::Tiles(tiles) => of_tile_goal(&tiles.into()),
            Puzzle::Partial(tiles) => of_tile_goal(tiles),
            Puzzle::Blocks(blocks) => {
                of_blocks(&BlockPuzzle { pieces: blocks.targets.clone(), ..blocks.clone() })
            }
            Puzzle::Hanoi(hanoi) => {
                of_hanoi(&HanoiPuzzle { discs: hanoi.goal.clone(), ..hanoi.clone() })
            }
        }
        .with_margin()
    }

    fn with_margin(mut self) -> Self {
        self.figures.iter_mut().for_each(|figure| figure.at = figure.at.map(|at| at + MARGIN));
        Self { size: self.size.map(|side| side + 2.0 * MARGIN), ..self }
    }

    /// The frames in rows, each above its caption.
    pub fn filmstrip(frames: Vec<(Self, String)>) -> Self {
        let [width, height] = frames[0].0.size;
        let text = 0.085 * width.max(height);
        let pitch = [width, height + 1.6 * text];
        let columns = ((1.6 * frames.len() as f32 * pitch[1] / pitch[0]).sqrt().ceil() as usize)
            .clamp(1, frames.len());
        let size = [columns as f32 * pitch[0], frames.len().div_ceil(columns) as f32 * pitch[1]];
        let mut figures = Vec::new();
        for (index, (frame, caption)) in frames.into_iter().enumerate() {
            let [x, y] = [(index % columns) as f32 * pitch[0], (index / columns) as f32 * pitch[1]];
            figures.extend(
                frame
                    .figures
                    .into_iter()
                    .map(|own| Figure { at: [own.at[0] + x, own.at[1] + y], ..own }),
            );
            figures.push(Figure {
                at: [x, y],
                shapes: vec![label(caption, [width / 2.0, height + 0.4 * text], text, INK)],
            });
        }
        Self { size, figures }
    }

    fn on_tray(size: Size, fixed: Vec<Shape>, pieces: impl Iterator<Item = Figure>) -> Self {
        let size = [size.width() as f32, size.height() as f32];
        let shapes = std::iter::once(cells_box([0.0; 2], size, -0.08, TRAY)).chain(fixed).collect();
        Self {
            size,
            figures: std::iter::once(Figure { at: [0.0; 2], shapes }).chain(pieces).collect(),
        }
    }
}

fn tile(face: Option<Face>, cell: usize, goal: &[Option<Face>], size: Size) -> Figure {
    // Its colour tells its row in the goal, and is grey if the goal does not ask for it.
    let home = goal.iter().position(|&wanted| wanted == face).filter(|_| face.is_some());
    let colour = home.map_or(WALL, |home| PIECES[size.row(home) % PIECES.len()]);
    let (text, height) = (
        face.map_or("?".to_owned(), |face| face.to_string()),
        if size.cells() > 100 { 0.34 } else { 0.44 },
    );
    Figure {
        at: point(size, cell),
        shapes: vec![
            cells_box([0.0; 2], [1.0; 2], INSET, colour),
            label(text, [0.5; 2], height, PAPER),
        ],
    }
}

fn of_tiles(puzzle: &PartialPuzzle) -> Scene {
    let tiles = puzzle.faces.iter().zip(puzzle.board.places()).skip(1);
    Scene::on_tray(
        puzzle.size(),
        Vec::new(),
        tiles.map(|(&face, cell)| tile(Some(face), cell, &puzzle.goal, puzzle.size())),
    )
}

fn of_tile_goal(puzzle: &PartialPuzzle) -> Scene {
    let tiles = puzzle.goal.iter().enumerate().filter(|(_, face)| **face != Some(Face::Blank));
    Scene::on_tray(
        puzzle.size(),
        Vec::new(),
        tiles.map(|(cell, &face)| tile(face, cell, &puzzle.goal, puzzle.size())),
    )
}

/// Any outline, as boxes over each cell, each pair and each square of four.
fn outline(piece: &Piece, origin: Point, colour: Colour) -> Vec<Shape> {
    let has = |x: isize, y: isize| piece.shape.iter().any(|cell| (cell.x, cell.y) == (x, y));
    let boxes = piece.shape.iter().flat_map(|cell| {
        let (x, y) = (cell.x, cell.y);
        let spans = [
            (true, [1.0, 1.0]),
            (has(x + 1, y), [2.0, 1.0]),
            (has(x, y + 1), [1.0, 2.0]),
            (has(x + 1, y) && has(x, y + 1) && has(x + 1, y + 1), [2.0, 2.0]),
        ];
        spans.into_iter().filter(|span| span.0).map(move |(_, cells)| {
            cells_box([origin[0] + x as f32, origin[1] + y as f32], cells, INSET, colour)
        })
    });
    boxes.collect()
}

fn of_blocks(puzzle: &BlockPuzzle) -> Scene {
    let size = puzzle.size;
    let walls = (0..size.cells()).filter(|&cell| puzzle.walls[cell]);
    let wall =
        |cell| Shape::Box { corner: point(size, cell), size: [1.01; 2], radius: 0.0, colour: WALL };
    let mut fixed: Vec<Shape> = walls.map(wall).collect();
    fixed.extend(
        puzzle.reserved.keys().map(|&cell| cells_box(point(size, cell), [1.0; 2], 0.3, GOAL)),
    );
    for target in &puzzle.targets {
        if !puzzle.has_cars() {
            fixed.extend(outline(target, point(size, target.anchor), GOAL));
        }
        let exits = puzzle.exit().into_iter().flat_map(|way| {
            target
                .cells(size)
                .filter(move |&cell| size.neighbour(cell, way).is_none())
                .map(move |cell| exit(point(size, cell), way))
        });
        fixed.extend(exits);
    }
    let figure = |piece: &Piece| {
        let is_red = matches!(&puzzle.targets[..], [target] if puzzle.serves(piece, target));
        let is_tall = piece.shape.get(1).is_some_and(|second| second.y > 0);
        let hue = if puzzle.has_cars() {
            piece.label as usize
        } else {
            2 * piece.shape.len() + 4 + usize::from(is_tall)
        };
        let mut shapes =
            outline(piece, [0.0; 2], if is_red { RED } else { PIECES[hue % PIECES.len()] });
        let last = piece.shape[piece.shape.len() - 1];
        let is_box = last.x >= 0
            && ((last.x + 1) * (last.y + 1)) as usize == piece.shape.len()
            && piece.shape.iter().all(|cell| (0..=last.x).contains(&cell.x));
        let centre =
            if is_box { [last.x, last.y].map(|far| (far + 1) as f32 / 2.0) } else { [0.5; 2] };
        shapes.push(label(piece.label, centre, 0.4, PAPER));
        Figure { at: point(size, piece.anchor), shapes }
    };
    Scene::on_tray(size, fixed, puzzle.pieces.iter().map(figure))
}

/// A red gap in the rim beyond a cell.
fn exit([x, y]: Point, way: Direction) -> Shape {
    let size = if way.is_horizontal() { [0.14, 0.9] } else { [0.9, 0.14] };
    let centre = [x + 0.5 + 0.57 * way.offset().x as f32, y + 0.5 + 0.57 * way.offset().y as f32];
    Shape::Box {
        corner: [centre[0] - size[0] / 2.0, centre[1] - size[1] / 2.0],
        size,
        radius: 0.04,
        colour: RED,
    }
}

/// Where a disc lies, with so many others under it.
pub(super) fn disc_place(puzzle: &HanoiPuzzle, peg: u8, under: usize) -> Point {
    [(f32::from(peg) + 0.5) * PEG_PITCH, (puzzle.discs.len() as f32 - under as f32) * DISC_HEIGHT]
}

fn of_hanoi(puzzle: &HanoiPuzzle) -> Scene {
    let count = puzzle.discs.len();
    let (width, floor) = (f32::from(puzzle.pegs) * PEG_PITCH, (count + 1) as f32 * DISC_HEIGHT);
    let mut shapes =
        vec![Shape::Box { corner: [0.0, floor], size: [width, 0.15], radius: 0.05, colour: WALL }];
    for peg in 0..puzzle.pegs {
        let x = disc_place(puzzle, peg, 0)[0];
        shapes.push(Shape::Box {
            corner: [x - 0.06, 0.0],
            size: [0.12, floor],
            radius: 0.05,
            colour: TRAY,
        });
        shapes.push(label(crate::puzzle::peg_letter(peg), [x, floor + 0.45], 0.36, INK));
    }
    let disc = |(disc, &peg): (usize, &u8)| {
        let under = puzzle.discs[disc + 1..].iter().filter(|&&other| other == peg).count();
        let breadth = 0.5 + (PEG_PITCH - 0.7) * (disc + 1) as f32 / count as f32;
        let shape = Shape::Box {
            corner: [-breadth / 2.0, 0.02],
            size: [breadth, DISC_HEIGHT - 0.04],
            radius: 0.14,
            colour: PIECES[disc % PIECES.len()],
        };
        Figure { at: disc_place(puzzle, peg, under), shapes: vec![shape] }
    };
    let figures = std::iter::once(Figure { at: [0.0; 2], shapes })
        .chain(puzzle.discs.iter().enumerate().map(disc));
    Scene { size: [width, floor + 0.6], figures: figures.collect() }
}
