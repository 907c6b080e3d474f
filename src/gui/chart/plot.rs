//! A chart in the window.

use egui::{Label, Ui};
use egui_plot::{
    Bar, BarChart, BoxElem, BoxPlot, BoxSpread, GridInput, GridMark, HoverPosition, Line,
    LineStyle, MarkerShape, Plot, PlotUi, Points,
};

use super::{Axis, Chart, Marks, Series, Unit};
use crate::gui::theme::{CONTROL, Palette, Text};
use crate::gui::widgets::{self, Button, Icon};

/// Beside a lower plot, the label of its height would run into the title.
const LEAST_FOR_LABEL: f32 = 150.0;

impl Chart {
    /// Fills the room that is left. Drag pans, Ctrl and the wheel zoom, and a double click resets.
    pub fn show(&self, ui: &mut Ui, id: &str) {
        egui::Sides::new().height(CONTROL).shrink_left().truncate().show(
            ui,
            |ui| {
                ui.label(Text::Strong.of(&self.title));
                ui.add(Label::new(Text::Small.of(&self.basis).weak()).truncate());
            },
            |ui| {
                if Button::symbol(Icon::Share2, "Export the chart").weak().clicked(ui) {
                    self.offer_export(ui);
                }
            },
        );
        let memory = egui::Id::unique(("hidden series", id));
        let mut hidden: Vec<String> = ui.data(|data| data.get_temp(memory)).unwrap_or_default();
        if self.legend().len() > 1 || self.x.unit == Unit::Series {
            let text_width = |(name, _): &(String, usize)| {
                widgets::one_line(ui, name, Text::Small, f32::INFINITY).size().x
            };
            let widest = self.legend().iter().map(text_width).fold(0.0, f32::max);
            let width = (widest + 44.0).min(ui.available_width() * 0.4);
            let beside =
                egui::Panel::right(("legend", id)).exact_size(width).resizable(false).frame(
                    egui::Frame::NONE.inner_margin(egui::Margin { left: 12, ..egui::Margin::ZERO }),
                );
            beside.show_separator_line(false).show(ui, |ui| {
                egui::ScrollArea::vertical().show(ui, |ui| self.show_legend(ui, &mut hidden))
            });
        }
        ui.scope(|ui| self.plot(ui, id, &hidden));
        ui.data_mut(|data| data.insert_temp(memory, hidden));
    }

    /// Beside the plot, where it hides nothing. A click hides a series, or shows it again.
    fn show_legend(&self, ui: &mut Ui, hidden: &mut Vec<String>) {
        ui.spacing_mut().item_spacing.y = 2.0;
        for (text, style) in self.legend() {
            let Some(series) = self.series.iter().find(|series| series.style == style) else {
                continue;
            };
            let is_hidden = hidden.contains(&series.name);
            let colour =
                Palette::of(ui).series(style).gamma_multiply(if is_hidden { 0.2 } else { 1.0 });
            let entry = widgets::swatch(ui, colour, &text).interact(egui::Sense::click());
            widgets::focus_ring(ui, &entry);
            if entry.on_hover_text(format!("{text}\nClick to hide or show it")).clicked() {
                hidden.retain(|name| *name != series.name);
                hidden.extend((!is_hidden).then(|| series.name.clone()));
            }
        }
    }

    fn plot(&self, ui: &mut Ui, id: &str, hidden: &[String]) {
        let hover = |position: &HoverPosition| {
            let HoverPosition::NearDataPoint { plot_name, position, .. } = position else {
                return None;
            };
            Some(self.hover_text(plot_name, position.x, position.y))
        };
        let ([across, up], room) = (&self.ranges, ui.available_size());
        let (palette, is_by_series) = (Palette::of(ui), self.x.unit == Unit::Series);
        let up_label = if room.y < LEAST_FOR_LABEL { "" } else { &self.y.label };
        let plot = Plot::new((id, &self.x.label, &self.y.label, self.y.is_log))
            .x_axis_label(Text::Small.of(&self.x.label).weak())
            .y_axis_label(Text::Small.of(up_label).weak())
            .x_axis_formatter(|mark, _| match is_by_series && !across.contains(&mark.value) {
                true => String::new(),
                false => self.x.tick(mark.value),
            })
            .y_axis_formatter(|mark, _| self.y.tick(mark.value))
            .y_axis_min_width(46.0)
            .label_formatter(hover)
            .include_x(*across.start())
            .include_x(*across.end())
            .include_y(*up.start())
            .include_y(*up.end())
            .show_grid([!is_by_series, true])
            .grid_color(palette.line)
            .x_grid_spacer(move |input| {
                grid(&self.x, input, room.x / if is_by_series { 16.0 } else { 80.0 })
            })
            .y_grid_spacer(move |input| grid(&self.y, input, room.y / 30.0))
            .show_background(false)
            .allow_scroll(false)
            .min_size(egui::vec2(60.0, 60.0));
        // The ticks' labels take their looks from these.
        ui.style_mut().text_styles.insert(egui::TextStyle::Body, Text::Small.font());
        ui.visuals_mut().override_text_color = Some(palette.weak);
        let shown = plot.show(ui, |plot| {
            self.series
                .iter()
                .filter(|series| !hidden.contains(&series.name))
                .for_each(|series| self.draw(plot, series, palette))
        });
        shown.response.accessible_name(format!("Chart of {} by {}", self.y.label, self.x.label));
    }

    fn hover_text(&self, name: &str, x: f64, y: f64) -> String {
        let across = format!("{}: {}\n", self.x.label, self.x.describe(x));
        let across = if self.x.unit == Unit::Series { "" } else { &across };
        format!("{name}\n{across}{}: {}", self.y.label, self.y.describe(y))
    }

    fn draw(&self, plot: &mut PlotUi, series: &Series, palette: &Palette) {
        let (name, colour, is_late) =
            (series.name.as_str(), palette.series(series.style), series.style / 8 % 2 == 1);
        let dots = |points: &[[f64; 2]]| Points::new(name, points.to_vec()).color(colour);
        match &series.marks {
            Marks::Line(points) => {
                let style = if is_late { LineStyle::dashed_dense() } else { LineStyle::Solid };
                let line = Line::new(name, points.clone()).color(colour).width(2.0).style(style);
                // egui_plot draws points that share a column as a band, which would fill in stairs.
                plot.line(line.allow_band(!self.is_converging));
                plot.points(dots(if points.len() <= 80 { points } else { &[] }).radius(2.5));
            }
            Marks::Dots(points) => {
                let shape = if is_late { MarkerShape::Square } else { MarkerShape::Circle };
                plot.points(dots(points).shape(shape).radius(if points.len() > 500 {
                    1.5
                } else {
                    3.0
                }));
            }
            Marks::Crosses(points) => {
                plot.points(dots(points).shape(MarkerShape::Cross).radius(5.0))
            }
            Marks::Bars { tops, width } => {
                let base = *self.ranges[1].start();
                let bar = |&[x, y]: &[f64; 2]| {
                    let bar = Bar::new(x, y - base).base_offset(base).width(*width).fill(colour);
                    bar.name(self.hover_text(name, x, y))
                };
                let bars = BarChart::new(name, tops.iter().map(bar).collect()).color(colour);
                plot.bar_chart(bars.element_formatter(Box::new(|bar, _| bar.name.clone())));
            }
            Marks::Box { x, spread } => {
                let [least, lower, median, upper, most] = spread.quantiles;
                let texts = ["least", "lower quartile", "median", "upper quartile", "most"]
                    .iter()
                    .zip(spread.quantiles);
                let texts: String =
                    texts.map(|(what, at)| format!("\n{what}: {}", self.y.describe(at))).collect();
                let text = format!("{name}\nmean: {}{texts}", self.y.describe(spread.mean));
                let element = BoxElem::new(*x, BoxSpread::new(least, lower, median, upper, most));
                let element = element.box_width(0.6).whisker_width(0.3).stroke((1.5, colour));
                let boxes = BoxPlot::new(name, vec![element.fill(colour.gamma_multiply(0.3))])
                    .color(colour);
                plot.box_plot(boxes.element_formatter(Box::new(move |_, _| text.clone())));
                plot.points(dots(&[[*x, spread.mean]]).shape(MarkerShape::Diamond).radius(5.0));
            }
        }
    }
}

/// egui_plot fades a line and its label with a small step size, so each claims the whole span.
fn grid(
    axis: &Axis,
    GridInput { bounds: (start, end), .. }: GridInput,
    most: f32,
) -> Vec<GridMark> {
    let ticks = axis.ticks(&(start..=end), most.into());
    ticks.into_iter().map(|value| GridMark { value, step_size: end - start }).collect()
}
