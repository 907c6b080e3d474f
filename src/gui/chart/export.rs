//! The dialog behind every chart's Export button. The file is on white, whatever the theme.

use std::io::{Cursor, Write};
use std::path::Path;
use std::sync::Arc;

use egui::{Id, Image, TextureHandle, Ui, vec2};

use crate::disk::{Overwrite, write_atomically};
use crate::error::{Error, Result, error};
use crate::gui::job::Job;
use crate::gui::shared::Shared;
use crate::gui::svg;
use crate::gui::theme::{Palette, RADIUS};
use crate::gui::widgets::{self, SaveField, Segment};
use crate::named::named_enum;
use crate::render::chart::{Chart, Drawing};
use crate::render::scene::point;
use crate::store::file_stem;

/// In CSS pixels, 96 to an inch.
const SIZES: [(&str, [u16; 2], &str); 3] = [
    ("Column", [336, 300], "One of a paper's two columns, 3.5 inches wide"),
    ("Page", [624, 440], "The width of a page's text, 6.5 inches"),
    ("Slide", [960, 540], "16 to 9"),
];
const PREVIEW_WIDTH: f32 = 1_200.0;
const LONGEST_TITLE: usize = 300;

named_enum! {
    enum Format as "file ending" {
        Png = "png",
        Svg = "svg",
        Pdf = "pdf",
    }
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        let ending = path.extension().unwrap_or_default().to_string_lossy();
        ending.parse().map_err(|_| error!("end the file's name in .png, .svg or .pdf"))
    }
}

/// A chart is drawn deep within some panel, and leaves itself in egui's memory for the dialog.
fn mailbox() -> Id {
    Id::unique("chart to export")
}

pub(super) fn offer(ui: &Ui, chart: Chart) {
    ui.data_mut(|data| data.insert_temp(mailbox(), Some(Arc::new(chart))));
}

/// What stays from one export to the next, so that a paper's figures match.
#[derive(Clone, Copy, PartialEq)]
struct Looks {
    size: [u16; 2],
    has_caption: bool,
    /// A PNG's pixels to one of the drawing.
    sharpness: u16,
}

pub struct ChartExport {
    looks: Looks,
    format: Format,
    open: Option<Open>,
}

struct Open {
    chart: Arc<Chart>,
    title: String,
    field: SaveField,
    /// With the drawing's size, and about its title and looks.
    preview: Job<(TextureHandle, [f32; 2]), (String, Looks)>,
}

impl Default for ChartExport {
    fn default() -> Self {
        let looks = Looks { size: SIZES[1].1, has_caption: true, sharpness: 3 };
        Self { looks, format: Format::Png, open: None }
    }
}

impl ChartExport {
    pub fn show(&mut self, ui: &Ui, shared: &mut Shared) {
        if let Some(chart) =
            ui.data_mut(|data| data.remove_temp::<Option<Arc<Chart>>>(mailbox())).flatten()
        {
            let field = SaveField::named(&format!(
                "{}.{}",
                file_stem(&chart.title).trim_end_matches('-'),
                self.format
            ));
            self.open =
                Some(Open { title: chart.title.clone(), chart, field, preview: Job::default() });
        }
        let Some(open) = &mut self.open else { return };
        let looks = &mut self.looks;
        let is_closed = widgets::dialog(ui, "Export this chart", 640.0, |ui| {
            open.show_preview(ui, *looks, shared);
            widgets::form(ui, "figure", |ui| open.fields(ui, looks));
            let (chart, title, looks) = (Arc::clone(&open.chart), open.title.clone(), *looks);
            open.field.show(ui, shared, || {
                move |path: &Path| write(&looks.draw(&chart, title), looks, path)
            })
        });
        self.format = open.format().unwrap_or(self.format);
        self.open.take_if(|_| is_closed);
    }
}

impl Looks {
    fn draw(self, chart: &Chart, title: String) -> Drawing {
        let mut chart = chart.clone();
        chart.title = title;
        chart.basis.truncate(if self.has_caption { usize::MAX } else { 0 });
        chart.drawn(point(self.size[0].into(), self.size[1].into()))
    }
}

impl Open {
    fn format(&self) -> Option<Format> {
        Format::of(&self.field.path()?).ok()
    }

    fn show_preview(&mut self, ui: &mut Ui, looks: Looks, shared: &Shared) {
        self.preview.refresh((self.title.clone(), looks), |(title, _)| {
            let (chart, title, context) =
                (Arc::clone(&self.chart), title.clone(), ui.ctx().clone());
            shared.spawn(move |_| {
                let drawing = looks.draw(&chart, title);
                let width = PREVIEW_WIDTH * (drawing.size.x / drawing.size.y).min(1.0);
                let pixels = svg::render(&drawing.svg(), width.ceil() as u32)?;
                let size = [pixels.width(), pixels.height()].map(|side| side as usize);
                let image = egui::ColorImage::from_rgba_unmultiplied(size, &pixels);
                let options = egui::TextureOptions::LINEAR
                    .with_mipmap_mode(Some(egui::TextureFilter::Linear));
                Ok((
                    context.load_texture("chart preview", image, options),
                    [drawing.size.x, drawing.size.y],
                ))
            })
        });
        let height = (ui.ctx().content_rect().height() - 420.0).clamp(120.0, 440.0);
        let (_, stage) = ui.allocate_space(vec2(ui.available_width(), height));
        ui.painter().rect_filled(stage, RADIUS, Palette::of(ui).control);
        if let Some((texture, size)) = self.preview.latest() {
            let size = egui::Vec2::from(*size);
            let fitted = size * (stage.shrink(8.0).size() / size).min_elem().min(1.5);
            let picture =
                Image::new(texture).fit_to_exact_size(fitted).alt_text("Preview of the file");
            ui.place(egui::Rect::from_center_size(stage.center(), fitted), picture);
        }
    }

    fn fields(&mut self, ui: &mut Ui, looks: &mut Looks) {
        widgets::row(ui, "Title", |ui| {
            widgets::line(ui, "Title", &mut self.title, "None", ui.available_width() - 120.0);
            widgets::checkbox(ui, &mut looks.has_caption, "Caption")
                .on_hover_text(&self.chart.basis);
        });
        self.title.truncate(self.title.floor_char_boundary(LONGEST_TITLE));
        widgets::row(ui, "Size", |ui| {
            widgets::segments(
                ui,
                &mut looks.size,
                SIZES.map(|(name, size, tip)| Segment::new(size, name).tip(tip)),
            );
            widgets::number(ui, "Width", &mut looks.size[0], 240..=2_400);
            ui.weak("×");
            widgets::number(ui, "Height", &mut looks.size[1], 200..=2_400);
            let grown = self
                .preview
                .value()
                .map(|(_, size)| size[1])
                .filter(|&own| own > looks.size[1].into());
            ui.weak(grown.map_or("pixels".to_owned(), |height| format!("Its texts need {height}")));
        });
        widgets::row(ui, "Format", |ui| {
            let mut format = self.format();
            let all =
                Format::ALL.iter().map(|&own| Segment::new(Some(own), own.name().to_uppercase()));
            if widgets::segments(ui, &mut format, all) {
                format.into_iter().for_each(|own| self.field.set_ending(own.name()));
            }
            if format == Some(Format::Png) {
                let segment = |times: u16| {
                    Segment::new(times, format!("{times}×"))
                        .tip(format!("{} dots an inch", 96 * times))
                };
                widgets::segments(ui, &mut looks.sharpness, [1, 2, 3].map(segment));
                let size = self
                    .preview
                    .latest()
                    .map(|(_, size)| size.map(|side| side * f32::from(looks.sharpness)));
                size.into_iter()
                    .for_each(|[width, height]| _ = ui.weak(format!("{width} × {height} pixels")));
            }
        });
    }
}

fn write(drawing: &Drawing, looks: Looks, path: &Path) -> Result<()> {
    let bytes = match Format::of(path)? {
        Format::Svg => drawing.svg().into_bytes(),
        Format::Pdf => drawing.pdf(),
        Format::Png => {
            let (width, mut png) =
                (u32::from(looks.size[0] * looks.sharpness), Cursor::new(Vec::new()));
            svg::render(&drawing.svg(), width)?
                .write_to(&mut png, image::ImageFormat::Png)
                .map_err(Error::new)?;
            png.into_inner()
        }
    };
    write_atomically(path, Overwrite::Allowed, |file| file.write_all(&bytes))
}
