//! The result of a search, in words and figures.

use egui::{Label, RichText, Ui};

use crate::formats::PuzzleText;
use crate::formats::moves::Notation;
use crate::formats::write::{self, Style};
use crate::gui::names;
use crate::gui::theme::Palette;
use crate::gui::{board, widgets};
use crate::puzzle::Puzzle;
use crate::solver::{Algorithm, Report, Settings, Status};
use crate::units;

const LONGEST_SHOWN: usize = 400;

pub struct Finished {
    pub start: Puzzle,
    pub report: Report,
}

/// Returns whether the user asked for a quick solution instead.
pub fn show(ui: &mut Ui, Finished { start, report }: &Finished) -> bool {
    widgets::section(ui, "Result");
    ui.horizontal(|ui| {
        board::thumbnail(ui, 52.0, start);
        ui.vertical(|ui| headline(ui, report));
    });
    report.note.iter().for_each(|note| widgets::caption(ui, note));
    let is_stopped =
        matches!(report.status, Status::TimeLimit | Status::MemoryLimit | Status::Cancelled);
    let offers_quick = is_stopped
        && report.best_length.is_none()
        && start.tiles().is_some()
        && report.algorithm != Algorithm::Quick;
    let wants_quick = offers_quick
        && ui
            .button("Find a quick solution")
            .on_hover_text("At once, but not proven shortest")
            .clicked();

    let facts = facts(start, report);
    widgets::facts(ui, "result", &facts);
    let moves = report.moves.as_ref().or(report.best_moves.as_ref());
    if let Some(moves) = moves.filter(|moves| !moves.is_empty()) {
        let text = match start {
            Puzzle::Tiles(_) | Puzzle::Partial(_) => moves.clone(),
            Puzzle::Blocks(_) | Puzzle::Hanoi(_) => {
                let signs = report
                    .metric
                    .moves(&report.steps)
                    .take(LONGEST_SHOWN)
                    .map(names::move_in_signs);
                signs.collect::<Vec<_>>().join(" ")
            }
        };
        let shown = &text[..text.floor_char_boundary(LONGEST_SHOWN)];
        let more = if shown.len() < text.len() { "…" } else { "" };
        egui::Frame::new().fill(Palette::of(ui).canvas).inner_margin(6).corner_radius(6).show(
            ui,
            |ui| {
                egui::ScrollArea::vertical()
                    .id_salt("moves")
                    .max_height(62.0)
                    .min_scrolled_height(0.0)
                    .auto_shrink([false, true])
                    .show(ui, |ui| {
                        ui.add(
                            Label::new(RichText::new(format!("{shown}{more}")).monospace()).wrap(),
                        );
                    });
            },
        );
        widgets::caption(
            ui,
            match start {
                Puzzle::Tiles(_) | Puzzle::Partial(_) => {
                    format!("Letters name {}.", Notation::Tile.meaning())
                }
                Puzzle::Blocks(_) => "Each piece, and the way that it goes.".to_owned(),
                Puzzle::Hanoi(_) => "Each move names two pegs: from, and to.".to_owned(),
            },
        );
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding.x = 6.0;
        widgets::copy_button(ui, "Copy start", || {
            write::with_goal("", start, Style::Line).unwrap_or_default()
        });
        moves
            .into_iter()
            .for_each(|moves| widgets::copy_button(ui, "Copy moves", || moves.clone()));
        widgets::copy_button(ui, "Copy all", || {
            let lines: String =
                facts.iter().map(|(name, value)| format!("{name}: {value}\n")).collect();
            format!(
                "{}\n{lines}Moves: {}\n",
                report.verdict(),
                moves.map_or("none", String::as_str)
            )
        });
    });
    wants_quick
}

fn headline(ui: &mut Ui, report: &Report) {
    let (palette, counted) =
        (Palette::of(ui), |number| units::counted(number, report.metric.noun()));
    let bound = counted(report.lower_bound);
    let (title, detail, colour) = match (report.status, report.length.map(counted)) {
        (_, Some(length)) if report.optimal => (length, "Proven shortest".to_owned(), palette.good),
        (_, Some(length)) => (
            length,
            format!("Not proven shortest; at least {}", report.lower_bound),
            palette.warning,
        ),
        (Status::Unsolvable, _) => {
            ("Unsolvable".to_owned(), "There is no way to the goal".to_owned(), palette.bad)
        }
        (status, _) => {
            let status = names::status(status).to_owned();
            let needed =
                format!("{status}; at least {} are needed", units::count(report.lower_bound));
            match report.best_length.map(counted) {
                Some(best) => (best, needed, palette.warning),
                None => (status, format!("It takes at least {bound}"), palette.warning),
            }
        }
    };
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.label(RichText::new(title).size(24.0));
    ui.add(Label::new(RichText::new(detail).color(colour)).wrap());
}

fn facts(start: &Puzzle, report: &Report) -> Vec<(&'static str, String)> {
    let (counts, text) = (report.counts, PuzzleText::of(start));
    let per_node = (counts.expanded > 0)
        .then(|| units::seconds(report.search_seconds / counts.expanded as f64));
    let mut facts = vec![
        ("Start", text.board),
        ("Goal", names::goal_of(start)),
        ("Solver", Settings::of(report.algorithm, report.heuristic.clone()).title()),
        ("Estimate", units::count(report.estimate)),
        ("Expanded", units::counted(counts.expanded, "node")),
        ("Generated", units::counted(counts.generated, "node")),
        (
            "Peak held",
            format!(
                "{}, {}",
                units::counted(counts.peak_nodes, "node"),
                units::bytes(counts.peak_bytes)
            ),
        ),
        ("Search time", units::seconds(report.search_seconds)),
        ("Per node", per_node.unwrap_or_else(|| "none expanded".to_owned())),
        ("Table time", units::seconds(report.table_seconds)),
    ];
    if report.status == Status::Unsolvable && counts.expanded == 0 {
        // The rules decided it, and no search ran.
        facts.truncate(2);
    } else if !report.algorithm.is_informed() {
        facts.retain(|&(name, _)| name != "Estimate");
    }
    facts.extend(
        report.seconds_left.map(|left| ("Proof needs", format!("{} more", units::roughly(left)))),
    );
    facts.extend(report.within.map(|factor| ("At most", format!("{factor} × the shortest"))));
    facts
}
