//! Solvers chosen in a grid, with a column for each search and a row for each heuristic.

use egui::{Align, Label, Layout, Rect, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::solver_menus::{explain_algorithm, explain_heuristic, plan};
use super::{Segment, caption, checkbox, focus_ring, one_line, section, segments};
use crate::gui::theme::{self, CONTROL, GAP, ICON, Palette, RADIUS, ROW, Text};
use crate::puzzle::{Metric, Puzzle};
use crate::solver::{Algorithm, Basic, Heuristic, Settings};

/// The others have a column only while they are in use, or all are asked for.
const USUAL: [Algorithm; 5] = {
    use Algorithm::*;
    [AStar, IdaStar, WeightedAStar, Greedy, Auto]
};
const NAME_WIDTH: f32 = 220.0;
const LEAST_COLUMN: f32 = 76.0;

/// The pairs that fit at least one of some puzzles.
pub struct SolverGrid {
    fitting: Vec<Settings>,
}

impl SolverGrid {
    /// Of a dialog that holds it.
    pub fn width(ui: &Ui) -> f32 {
        if has_all(ui) { 1_360.0 } else { 860.0 }
    }

    pub fn new(puzzles: &[Puzzle], heuristics: &[Heuristic], metric: Metric) -> Self {
        let rest = Settings { metric, ..Settings::default() };
        let mut fitting = crate::batch::cross_product(Algorithm::ALL, heuristics, &rest);
        fitting.retain(|pair| puzzles.iter().any(|puzzle| plan(pair, puzzle).is_some()));
        Self { fitting }
    }

    /// A solver that stays ticked keeps its options. One that does not fit is shown while ticked.
    pub fn show(&self, ui: &mut Ui, solvers: &mut Vec<Settings>) {
        let mut has_all = has_all(ui);
        let mut offered = self.fitting.clone();
        let strangers =
            solvers.iter().filter(|own| !self.fitting.iter().any(|pair| is_same_pair(own, pair)));
        offered.extend(strangers.cloned());
        let (informed, blind): (Vec<_>, Vec<_>) =
            offered.iter().partition(|own| own.algorithm.is_informed());

        section(ui, "Without a heuristic");
        ui.horizontal_wrapped(|ui| {
            blind.iter().for_each(|pair| tick(ui, solvers, pair, pair.algorithm.title()));
        });
        section(ui, "With one");
        let is_shown = |own: &Algorithm| {
            informed.iter().any(|pair| pair.algorithm == *own)
                && (has_all
                    || USUAL.contains(own)
                    || solvers.iter().any(|solver| solver.algorithm == *own))
        };
        let others = Algorithm::ALL.iter().filter(|own| !USUAL.contains(own));
        let columns: Vec<_> = USUAL.iter().chain(others).copied().filter(is_shown).collect();
        let mut rows: Vec<&Heuristic> = Vec::new();
        for pair in informed.iter().filter(|pair| columns.contains(&pair.algorithm)) {
            if !rows.contains(&&pair.heuristic) {
                rows.push(&pair.heuristic);
            }
        }
        // Estimating nothing is the least of the choices.
        rows.sort_by_key(|own| own.basic() == Some(Basic::None));

        let width = ((ui.available_width() - NAME_WIDTH - GAP) / columns.len().max(1) as f32)
            .max(LEAST_COLUMN);
        let grid = Grid { pairs: &informed, columns, width };
        ui.spacing_mut().scroll = theme::lasting_scroll_bars();
        ScrollArea::horizontal().show(ui, |ui| {
            ui.spacing_mut().item_spacing = vec2(0.0, 0.0);
            grid.header(ui, solvers, &mut has_all);
            let height = (ui.ctx().content_rect().height() - 380.0).max(4.0 * ROW);
            let scroll = ScrollArea::vertical().max_height(height).min_scrolled_height(height);
            scroll.show(ui, |ui| {
                rows.iter().zip(0..).for_each(|(own, index)| grid.row(ui, own, index, solvers))
            });
        });
        caption(
            ui,
            "A name ticks its whole row or column. A gap is a pair that fits none of the puzzles.",
        );
        ui.data_mut(|data| data.insert_temp(memory(), has_all));
    }
}

fn memory() -> egui::Id {
    egui::Id::unique("all searches")
}

fn has_all(ui: &Ui) -> bool {
    ui.data(|data| data.get_temp(memory())).unwrap_or(false)
}

struct Grid<'a> {
    pairs: &'a [&'a Settings],
    columns: Vec<Algorithm>,
    /// Of a column.
    width: f32,
}

impl Grid<'_> {
    fn header(&self, ui: &mut Ui, solvers: &mut Vec<Settings>, has_all: &mut bool) {
        ui.horizontal(|ui| {
            cell(ui, vec2(NAME_WIDTH, CONTROL + GAP), Layout::left_to_right(Align::Center), |ui| {
                segments(
                    ui,
                    has_all,
                    [Segment::new(false, "Usual"), Segment::new(true, "All searches")],
                );
            });
            for &algorithm in &self.columns {
                let centred = Layout::bottom_up(Align::Center);
                cell(ui, vec2(self.width, CONTROL + GAP), centred, |ui| {
                    ui.add_space(4.0);
                    let title = Label::new(Text::Heading.of(algorithm.title()))
                        .wrap()
                        .halign(Align::Center);
                    let response = ui.add(title.sense(Sense::click()));
                    let name = format!("Tick all of {}", algorithm.title());
                    if link(ui, response, &name, explain_algorithm(algorithm)) {
                        self.toggle(solvers, |pair| pair.algorithm == algorithm);
                    }
                });
            }
        });
    }

    fn row(&self, ui: &mut Ui, heuristic: &Heuristic, index: usize, solvers: &mut Vec<Settings>) {
        let size = vec2(NAME_WIDTH + self.width * self.columns.len() as f32, ROW);
        if index.is_multiple_of(2) {
            ui.painter().rect_filled(
                Rect::from_min_size(ui.cursor().min, size),
                RADIUS,
                ui.visuals().faint_bg_color,
            );
        }
        cell(ui, size, Layout::left_to_right(Align::Center), |ui| {
            let (rect, response) = ui.allocate_exact_size(vec2(NAME_WIDTH, ROW), Sense::click());
            let name = one_line(ui, &heuristic.title(), Text::Body, NAME_WIDTH - 2.0 * GAP);
            let corner = rect.left_center() + vec2(GAP, -name.size().y / 2.0);
            ui.painter().galley(corner, name, Palette::of(ui).text);
            let name = format!("Tick all with {}", heuristic.title());
            if link(ui, response, &name, explain_heuristic(heuristic)) {
                self.toggle(solvers, |pair| pair.heuristic == *heuristic);
            }
            for &algorithm in &self.columns {
                let pair = self
                    .pairs
                    .iter()
                    .find(|own| own.algorithm == algorithm && own.heuristic == *heuristic);
                cell(ui, vec2(self.width, ROW), Layout::left_to_right(Align::Center), |ui| {
                    ui.add_space((self.width - ICON) / 2.0);
                    pair.into_iter().for_each(|pair| tick(ui, solvers, pair, ""));
                });
            }
        });
    }

    /// Ticks all such pairs in view, or unticks them if they all are.
    fn toggle(&self, solvers: &mut Vec<Settings>, is_meant: impl Fn(&Settings) -> bool) {
        let meant = || {
            self.pairs
                .iter()
                .filter(|pair| self.columns.contains(&pair.algorithm) && is_meant(pair))
        };
        let are_ticked = meant().all(|pair| is_ticked(solvers, pair));
        meant().for_each(|pair| set(solvers, pair, !are_ticked));
    }
}

fn cell(ui: &mut Ui, size: egui::Vec2, layout: Layout, content: impl FnOnce(&mut Ui)) {
    let (_, rect) = ui.allocate_space(size);
    content(&mut ui.new_child(egui::UiBuilder::new().max_rect(rect).layout(layout)));
}

/// Makes a name a button, and returns whether it was clicked.
fn link(ui: &Ui, response: egui::Response, name: &str, tip: String) -> bool {
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    focus_ring(ui, &response);
    response.on_hover_cursor(egui::CursorIcon::PointingHand).on_hover_text(tip).clicked()
}

fn is_same_pair(one: &Settings, other: &Settings) -> bool {
    one.algorithm == other.algorithm
        && (!one.algorithm.is_informed() || one.heuristic == other.heuristic)
}

fn is_ticked(solvers: &[Settings], pair: &Settings) -> bool {
    solvers.iter().any(|own| is_same_pair(own, pair))
}

fn set(solvers: &mut Vec<Settings>, pair: &Settings, is_wanted: bool) {
    if !is_wanted {
        solvers.retain(|own| !is_same_pair(own, pair));
    } else if !is_ticked(solvers, pair) {
        solvers.push(pair.clone());
    }
}

fn tick(ui: &mut Ui, solvers: &mut Vec<Settings>, pair: &Settings, text: &str) {
    let (mut is_wanted, title) = (is_ticked(solvers, pair), pair.title());
    let response = checkbox(ui, &mut is_wanted, text).accessible_name(&title);
    if response.on_hover_text(title).changed() {
        set(solvers, pair, is_wanted);
    }
}
