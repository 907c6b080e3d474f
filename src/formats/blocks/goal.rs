//! The goal of a drawing: a second grid, an exit, or the usual one of Rush Hour or Klotski.

use super::drawing::Drawing;
use super::klotski::{Shape, is_usual_size};
use super::legend::Legend;
use super::plain::plain_rows;
use super::symbols::Symbols;
use super::{rules, rush};
use crate::error::{Result, bail};
use crate::formats::decode::{Line, lines_of};
use crate::formats::{Entry, Format, Note, ReadOptions, Remedy};
use crate::puzzle::{BlockDraft, BoardSide, Size, Square};

/// `goal` is the user's, or else the input's own.
pub(super) fn settle(
    mut drawing: Drawing,
    legend: &Legend,
    goal: Option<&str>,
    options: &ReadOptions,
) -> Result<Entry> {
    let is_grid = |goal: &&str| !rush::is_exit(goal) && !goal.trim().is_empty();
    if options.names_an_exit() && options.goal.as_deref().filter(is_grid).is_some() {
        bail!("a goal is drawn, so a target and an exit cannot name one too"; Remedy::DropGoalOrExit);
    }
    drawing.has_cars |= options.format == Some(Format::RushHour) || goal.is_some_and(rush::is_exit);
    match goal.filter(is_grid).filter(|_| !options.names_an_exit()) {
        Some(grid) => {
            if drawing.has_cars {
                drawing.draft = rush::as_cars(&drawing.draft, options)?;
            }
            from_grid(&mut drawing, legend, &lines_of(grid), options)?;
            drawing.check_parts(true)?;
        }
        None => {
            drawing.target = options
                .target
                .as_ref()
                .map(|name| drawing.find(name))
                .transpose()?
                .or(drawing.target);
            drawing.exit = options.exit.or(drawing.exit);
            to_exit(&mut drawing, options)?;
            drawing.check_parts(false)?;
        }
    }
    Ok(Entry { lacks_goal: goal.is_none(), ..drawing.finish(options)? })
}

/// Completes a draft that has its own goal, unless a goal grid replaces that.
pub(super) fn finish(draft: BlockDraft, goal: &[Line], options: &ReadOptions) -> Result<Entry> {
    let mut drawing = Drawing::from(draft);
    if !goal.is_empty() {
        from_grid(&mut drawing, &Legend::plain(), goal, options)?;
    }
    drawing.finish(options)
}

fn from_grid(
    drawing: &mut Drawing,
    legend: &Legend,
    lines: &[Line],
    options: &ReadOptions,
) -> Result<()> {
    drawing.draft.goal.fill(None);
    let mut aim = || {
        legend
            .aim(&Symbols::read(&plain_rows(lines, options), Some(drawing.draft.size))?, drawing)?;
        lines.iter().try_for_each(|line| rules::apply(rules::split(&line.text).1, drawing))
    };
    aim().map_err(|error| error.without_position().about("in the goal"))?;
    let (draft, labels) = (&drawing.draft, drawing.draft.labels());
    let look_like_cars =
        labels.len() > 1 && labels.iter().all(|&label| draft.straight_axis(label).is_some());
    if look_like_cars && draft.axes.is_empty() {
        drawing.notes.push(Note::CarsMoveFreely);
    }
    Ok(())
}

fn to_exit(drawing: &mut Drawing, options: &ReadOptions) -> Result<()> {
    let size = drawing.draft.size;
    let is_told = drawing.target.is_some() || drawing.exit.is_some();
    match rush::as_cars(&drawing.draft, options) {
        Ok(cars)
            if drawing.has_cars || is_told || size == Size::square(6) || rush::is_plain(&cars) =>
        {
            drawing.draft = cars;
            rush::aim(drawing)
        }
        Err(error) if drawing.has_cars => Err(error),
        Err(error) if size == Size::square(6) && !is_told => {
            let error = error.about("a 6x6 grid without a goal is read as Rush Hour");
            Err(error.advising(Remedy::GiveGoalOrExit))
        }
        Ok(_) | Err(_) => push_out(drawing),
    }
}

/// The target must reach the middle of a side, as Klotski's square must that of the bottom.
fn push_out(drawing: &mut Drawing) -> Result<()> {
    let (size, draft) = (drawing.draft.size, &mut drawing.draft);
    let is_square = |&label: &char| Shape::of(&draft.cells_of(label), size) == Some(Shape::Square);
    let squares: Vec<char> = draft.labels().into_iter().filter(is_square).collect();
    let target = drawing.target.or(squares.first().copied().filter(|_| squares.len() == 1));
    let (Some(target), Some(side)) =
        (target, drawing.exit.or(is_usual_size(size).then_some(BoardSide::Bottom)))
    else {
        bail!("this {size} grid of blocks needs a goal"; Remedy::GiveGoalOrExit);
    };
    let (own, way) = (draft.cells_of(target), side.outward());
    let (across, breadth): (fn(Size, usize) -> usize, _) =
        if way.is_horizontal() { (Size::row, size.height()) } else { (Size::column, size.width()) };
    let off_centre = |cells: &Vec<usize>| {
        let lines = || cells.iter().map(|&cell| across(size, cell));
        (lines().min().unwrap_or(0) + lines().max().unwrap_or(0) + 1).abs_diff(breadth)
    };
    let mut places: Vec<_> =
        (0..size.cells()).filter_map(|anchor| size.placed(&own, anchor)).collect();
    places.retain(|cells| {
        cells.iter().any(|&cell| size.neighbour(cell, way).is_none())
            && cells.iter().all(|&cell| draft.squares[cell] != Square::Wall)
    });
    let least = places.iter().map(off_centre).min();
    places.retain(|cells| Some(off_centre(cells)) == least);
    let [place] = &places[..] else {
        bail!("piece {target} has no one place in the middle of the {side} edge"; Remedy::DrawGoal);
    };
    drawing.notes.push(Note::MiddleOfEdge { piece: target, exit: side });
    place.iter().try_for_each(|&cell| draft.aim(target, cell))
}
