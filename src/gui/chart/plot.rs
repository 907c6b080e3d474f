//! A chart in the window. egui_plot gives it axes, panning and zooming, and we paint its marks.

use egui::{Align2, Id, Label, Response, ScrollArea, Sides, Ui, pos2, vec2};
use egui_plot::{GridInput, GridMark, Plot, PlotTransform, VPlacement};

use super::paint::{point_at, position, shape};
use super::{export, legend};
use crate::gui::theme::{CONTROL, GAP, Palette, Text};
use crate::gui::widgets::{self, Button, Icon};
use crate::render::chart::{Chart, Projection, Span};
use crate::render::scene::{Area, point};

/// Beside a lower plot, the label of its height would run into the title.
const LEAST_FOR_LABEL: f32 = 150.0;
/// The least height of a named row, and that of the line of sample sizes.
const LINE: f32 = 18.0;
/// The height of the axis across, with its label.
const FOOT: f32 = 48.0;

/// What the user has done to a chart.
#[derive(Clone, Default)]
struct Viewing {
    hidden: Vec<String>,
    is_zoomed: bool,
}

/// Fills the room that is left. Drag pans, Ctrl and the wheel zoom, and a double click resets.
/// Under another `id` it begins afresh.
pub fn show(ui: &mut Ui, chart: &Chart, id: &str) {
    show_for_clicks(ui, chart, id);
}

/// Like [`show`]. Returns where it was clicked, along the axis across.
pub fn show_for_clicks(ui: &mut Ui, chart: &Chart, id: &str) -> Option<f64> {
    let memory = Id::unique(("viewing", id));
    let mut viewing: Viewing = ui.data(|data| data.get_temp(memory)).unwrap_or_default();
    let titles = |ui: &mut Ui| {
        ui.label(Text::Strong.of(&chart.title));
        ui.add(Label::new(Text::Small.of(&chart.basis).weak()).truncate());
    };
    let buttons = |ui: &mut Ui| {
        let obstacle = chart.series.is_empty().then_some("the chart is empty");
        let is_exported =
            Button::symbol(Icon::Share2, "Export the chart").weak().unless(obstacle).clicked(ui);
        (
            is_exported,
            viewing.is_zoomed && Button::plain("Show all").icon(Icon::ZoomOut).clicked(ui),
        )
    };
    let header = Sides::new().height(CONTROL).shrink_left().truncate();
    let (_, (is_exported, is_reset)) = header.show(ui, titles, buttons);
    if chart.series.is_empty() {
        widgets::empty_state(ui, Icon::ChartLine, "Nothing to chart", &chart.basis);
        return None;
    }
    legend::show(ui, chart, id, &mut viewing.hidden);
    // What is hidden must have an entry that brings it back.
    viewing.hidden.retain(|name| chart.legend().iter().any(|series| series.name == *name));

    let room = ui.available_height();
    let scroll = ScrollArea::vertical().id_salt(id).min_scrolled_height(0.0).auto_shrink(false);
    let (spans, clicked) =
        scroll.show(ui, |ui| plot(ui, chart, id, room, &mut viewing, is_reset)).inner;
    if is_exported {
        export::offer(ui, chart.as_seen(&viewing.hidden, spans));
    }
    ui.data_mut(|data| data.insert_temp(memory, viewing));
    clicked
}

/// It is higher than `room` if its rows need that. Returns what is in view, and any click.
fn plot(
    ui: &mut Ui,
    chart: &Chart,
    id: &str,
    room: f32,
    viewing: &mut Viewing,
    is_reset: bool,
) -> ([Span; 2], Option<f64>) {
    let height = room.max(chart.y.names().len() as f32 * LINE + FOOT);
    let axis_side = if height > room { VPlacement::Top } else { VPlacement::Bottom };
    // The highest label sticks out above the plot.
    let above = if chart.has_means() { LINE } else { GAP };
    ui.add_space(above);
    let (palette, room) = (Palette::of(ui), vec2(ui.available_width(), height - above));
    let (has_rows, [across, up]) =
        (!chart.y.names().is_empty(), chart.spans_without(&viewing.hidden));
    let up_label = if has_rows || room.y < LEAST_FOR_LABEL { "" } else { &chart.y.label };
    let letters = (room.x * 0.4 / 6.5) as usize;
    let plot = Plot::new((id, &chart.x.label, &chart.y.label, chart.x.is_log(), chart.y.is_log()))
        .height(room.y)
        .min_size(vec2(60.0, 60.0))
        .x_axis_position(axis_side)
        .x_axis_label(Text::Small.of(&chart.x.label).weak())
        .y_axis_label(Text::Small.of(shortened(up_label, (room.y / 6.5) as usize)).weak())
        .x_axis_formatter(|mark, _| chart.x.tick(mark.value))
        .y_axis_formatter(move |mark, _| shortened(&chart.y.tick(mark.value), letters))
        .y_axis_min_width(46.0)
        .x_grid_spacer(move |input| grid(&input, |span| chart.x.ticks_across(span, room.x, 80.0)))
        .y_grid_spacer(move |input| {
            grid(&input, |span| chart.y.ticks(span, f64::from(room.y) / 30.0))
        })
        .include_x(across.start)
        .include_x(across.end)
        .include_y(up.start)
        .include_y(up.end)
        .set_margin_fraction(vec2(0.0, 0.0))
        .grid_color(palette.line)
        .show_background(false)
        .show_x(false)
        .show_y(false)
        .allow_drag([true, !has_rows])
        .allow_zoom([true, !has_rows])
        .allow_axis_zoom_drag([true, !has_rows])
        .allow_scroll(false);
    let shown = ui.scope(|ui| {
        // The ticks' labels take their looks from these.
        ui.style_mut().text_styles.insert(egui::TextStyle::Body, Text::Small.font());
        ui.visuals_mut().override_text_color = Some(palette.weak);
        (if is_reset { plot.reset() } else { plot }).show(ui, |plot| !plot.auto_bounds().all())
    });
    if std::mem::replace(&mut viewing.is_zoomed, shown.inner.inner) != shown.inner.inner {
        ui.ctx().request_repaint();
    }
    let name = format!("Chart of {}", chart.subject());
    let (response, transform) = (shown.inner.response.accessible_name(name), shown.inner.transform);
    let projection = projection(chart, &transform, palette);
    let clicked = response.interact_pointer_pos().filter(|_| response.clicked());
    marks(ui, &projection, response, &viewing.hidden);
    sample_sizes(ui, &projection);
    (projection.spans, clicked.map(|at| transform.value_from_position(at).x))
}

fn projection<'a>(
    chart: &'a Chart,
    transform: &PlotTransform,
    palette: &'a Palette,
) -> Projection<'a> {
    let (bounds, frame) = (transform.bounds(), transform.frame());
    let spans = [0, 1].map(|axis| Span { start: bounds.min()[axis], end: bounds.max()[axis] });
    let area = Area::new(point_at(frame.min), point(frame.width(), frame.height()));
    Projection { chart, spans, area, colours: &palette.board }
}

/// With the facts of the one under the pointer.
fn marks(ui: &Ui, projection: &Projection, plot: Response, hidden: &[String]) {
    let shown = || projection.chart.series.iter().filter(|series| !hidden.contains(&series.name));
    let frame = [projection.area.corner, projection.area.far_corner()].map(position);
    let painter = ui.painter_at(frame.into());
    painter.extend(projection.elements(shown()).into_iter().map(shape));
    let pointer = plot.hover_pos().filter(|_| !plot.dragged());
    if let Some((at, facts)) = pointer.and_then(|own| projection.pointed_at(shown(), point_at(own)))
    {
        painter.circle_stroke(position(at), 7.0, (1.5, Palette::of(ui).text));
        let tip = egui::Tooltip::always_open(
            ui.ctx().clone(),
            ui.layer_id(),
            plot.id,
            egui::PopupAnchor::Pointer,
        );
        tip.gap(16.0).show(|ui| ui.add(Label::new(Text::Small.of(facts)).extend()));
    }
}

fn sample_sizes(ui: &Ui, projection: &Projection) {
    let width = |text: &str| widgets::one_line(ui, text, Text::Small, f32::INFINITY).size().x;
    let (sizes, corner) = (projection.sample_sizes(width), projection.area.corner);
    let write = |x: f32, align, text: &str| {
        ui.painter().text(
            pos2(x, corner.y - 2.0),
            align,
            text,
            Text::Small.font(),
            Palette::of(ui).weak,
        );
    };
    if !sizes.is_empty() {
        write(corner.x - GAP, Align2::RIGHT_BOTTOM, "n =");
    }
    sizes.iter().for_each(|(x, text)| write(*x, Align2::CENTER_BOTTOM, text));
}

/// Cut in the middle, since the names of solvers differ at both ends.
fn shortened(text: &str, letters: usize) -> String {
    let all: Vec<_> = text.chars().collect();
    if all.len() <= letters {
        return text.to_owned();
    }
    let (head, tail) = (&all[..letters / 2], &all[all.len() - letters / 2..]);
    head.iter().chain(&['…']).chain(tail).collect()
}

/// egui_plot fades a line and its label with a small step size, so each claims the whole span.
fn grid(input: &GridInput, ticks: impl Fn(Span) -> Vec<f64>) -> Vec<GridMark> {
    let span = Span { start: input.bounds.0, end: input.bounds.1 };
    let mark = |value| GridMark { value, step_size: span.length() };
    ticks(span).into_iter().map(mark).collect()
}
