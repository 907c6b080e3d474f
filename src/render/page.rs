//! One HTML file on which anyone can play the levels. `assets/page/play.js` holds the rules, and
//! describes the data that it gets from here.

use serde::Serialize;

use super::colours::Colours;
use super::scene::{Scene, hanoi};
use super::sheet::Sheet;
use super::{Level, svg};
use crate::error::{Error, Result};
use crate::puzzle::{
    Axis, BlockPuzzle, Face, HanoiPuzzle, Metric, Offset, PartialPuzzle, Puzzle, Step, TilePuzzle,
};

const TEMPLATE: &str = include_str!("../../assets/page/page.html");
const SCRIPT: &str = include_str!("../../assets/page/play.js");

#[derive(Serialize)]
struct Data<'a> {
    name: &'a str,
    kind: String,
    metric: Metric,
    board: String,
    goal: String,
    unit: f32,
    /// Of a tile that is away from its goal, and of one that is at it.
    fills: [String; 2],
    rules: Rules,
    solution: Vec<[isize; 3]>,
    solves: bool,
}

#[derive(Serialize)]
#[serde(tag = "family", rename_all = "lowercase")]
enum Rules {
    Tiles(Grid),
    Blocks(Grid),
    Hanoi { discs: Vec<u8>, goal: Vec<u8>, places: Vec<Vec<[f32; 2]>> },
}

#[derive(Serialize)]
struct Grid {
    width: usize,
    height: usize,
    walls: Vec<usize>,
    pieces: Vec<GridPiece>,
    targets: Vec<Target>,
}

#[derive(Serialize)]
struct GridPiece {
    label: String,
    anchor: usize,
    shape: Vec<[isize; 2]>,
    axis: Axis,
    barred: Vec<usize>,
}

#[derive(Serialize)]
struct Target {
    anchor: usize,
    /// Those that may fill it; none if it must be empty.
    pieces: Vec<usize>,
}

pub(super) fn of(levels: &[Level]) -> Result<String> {
    let data: Vec<Data> = levels.iter().map(data).collect::<Result<_>>()?;
    // With no `<` in it, no name can end the script that holds it.
    let json = serde_json::to_string(&data).map_err(Error::new)?.replace('<', "\\u003c");
    Ok(TEMPLATE.replacen("/*SCRIPT*/", SCRIPT, 1).replacen("/*LEVELS*/", &json, 1))
}

fn data(level: &Level) -> Result<Data<'_>> {
    let (mut position, mut solution) = (level.start.clone(), Vec::new());
    for &step in &level.steps {
        solution.push(numbered(&position, step));
        position.apply(step)?;
    }
    let rules = match &level.start {
        Puzzle::Tiles(tiles) => Rules::Tiles(of_tiles(&tiles.into())),
        Puzzle::Partial(tiles) => Rules::Tiles(of_tiles(tiles)),
        Puzzle::Blocks(blocks) => Rules::Blocks(of_blocks(blocks)),
        Puzzle::Hanoi(hanoi) => of_hanoi(hanoi),
    };
    Ok(Data {
        name: &level.name,
        kind: level.start.describe(),
        metric: level.metric,
        board: svg::of(&Sheet::of(&level.start), ""),
        goal: svg::of(&Scene::of_goal(&level.start, &Colours::LIGHT).into(), "Goal"),
        unit: svg::UNIT,
        fills: [Colours::LIGHT.tile, Colours::LIGHT.at_home].map(|fill| fill.to_string()),
        rules,
        solution,
        solves: position.is_solved(),
    })
}

/// The piece's place among the figures with the way that it goes, or two pegs and a 0.
fn numbered(position: &Puzzle, step: Step) -> [isize; 3] {
    let (piece, direction) = match (position, step) {
        (_, Step::Disc { from, to }) => return [from.into(), to.into(), 0],
        (
            Puzzle::Tiles(TilePuzzle { board, .. }) | Puzzle::Partial(PartialPuzzle { board, .. }),
            Step::Tile(direction),
        ) => (board.mover(direction).map(|cell| usize::from(board.tiles()[cell]) - 1), direction),
        (Puzzle::Blocks(blocks), Step::Block { label, direction }) => {
            (blocks.pieces.iter().position(|piece| piece.label == label), direction)
        }
        (_, Step::Tile(direction) | Step::Block { direction, .. }) => (None, direction),
    };
    let Offset { x, y } = direction.offset();
    [piece.unwrap_or_default() as isize, x, y]
}

fn of_tiles(puzzle: &PartialPuzzle) -> Grid {
    let (size, faces) = (puzzle.size(), &puzzle.faces[1..]);
    let piece = |(face, &anchor): (&Face, &usize)| GridPiece {
        label: face.to_string(),
        anchor,
        shape: vec![[0, 0]],
        axis: Axis::Free,
        barred: Vec::new(),
    };
    let target = |(anchor, wanted): (usize, &Option<Face>)| {
        let wanted = (*wanted)?;
        Some(Target {
            anchor,
            pieces: (0..faces.len()).filter(|&piece| faces[piece] == wanted).collect(),
        })
    };
    Grid {
        width: size.width(),
        height: size.height(),
        walls: Vec::new(),
        pieces: faces.iter().zip(&puzzle.board.places()[1..]).map(piece).collect(),
        targets: puzzle.goal.iter().enumerate().filter_map(target).collect(),
    }
}

fn of_blocks(puzzle: &BlockPuzzle) -> Grid {
    let pieces = puzzle.pieces.iter().map(|piece| GridPiece {
        label: piece.label.to_string(),
        anchor: piece.anchor,
        shape: piece.shape.iter().map(|cell| [cell.x, cell.y]).collect(),
        axis: piece.axis,
        barred: puzzle
            .reserved
            .iter()
            .filter(|(_, owner)| **owner != piece.label)
            .map(|(&cell, _)| cell)
            .collect(),
    });
    let targets = puzzle.targets.iter().map(|target| Target {
        anchor: target.anchor,
        pieces: (0..puzzle.pieces.len())
            .filter(|&index| puzzle.serves(&puzzle.pieces[index], target))
            .collect(),
    });
    Grid {
        width: puzzle.size.width(),
        height: puzzle.size.height(),
        walls: (0..puzzle.size.cells()).filter(|&cell| puzzle.walls[cell]).collect(),
        pieces: pieces.collect(),
        targets: targets.collect(),
    }
}

fn of_hanoi(puzzle: &HanoiPuzzle) -> Rules {
    let on = |peg: u8| {
        (0..puzzle.discs.len())
            .map(|under| hanoi::place(puzzle, peg, under))
            .map(|at| [at.x, at.y])
            .collect()
    };
    Rules::Hanoi {
        discs: puzzle.discs.clone(),
        goal: puzzle.goal.clone(),
        places: (0..puzzle.pegs).map(on).collect(),
    }
}
