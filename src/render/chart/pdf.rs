//! A drawing as a PDF of one page, with its fonts embedded.

use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use tiny_skia::{Path, PathBuilder, PathSegment};

use super::drawing::{Anchor, Drawing, Element, Label};
use super::pdf_font::{PdfFont, deflated};
use crate::render::colours::Colour;
use crate::render::fonts::Face;
use crate::render::scene::{Point, point};

/// A CSS pixel is 1/96 of an inch, and a point 1/72.
const POINTS: f32 = 0.75;
const TRANSLUCENT: Name = Name(b"Band");

impl Drawing {
    pub fn pdf(&self) -> Vec<u8> {
        let mut fonts = Face::ALL.map(PdfFont::new);
        let content = self.content(&mut fonts);
        let (mut pdf, mut free) = (Pdf::new(), Ref::new(1));
        let [catalog, pages, page, stream, state, about] = [(); 6].map(|()| free.bump());
        pdf.set_version(1, 4);
        pdf.catalog(catalog).pages(pages);
        pdf.pages(pages).kids([page]).count(1);
        pdf.document_info(about).title(TextStr(&self.title)).producer(TextStr("Slidebench"));
        pdf.ext_graphics(state).non_stroking_alpha(Element::BAND_OPACITY);
        pdf.stream(stream, &deflated(&content)).filter(Filter::FlateDecode);
        let used = fonts.iter().filter(|font| font.is_used());
        let embedded: Vec<_> =
            used.map(|font| (font.name(), font.embed(&mut pdf, &mut free))).collect();

        let mut page = pdf.page(page);
        page.parent(pages).contents(stream);
        page.media_box(Rect::new(0.0, 0.0, self.size.x * POINTS, self.size.y * POINTS));
        let mut resources = page.resources();
        resources.fonts().pairs(embedded);
        resources.ext_g_states().pair(TRANSLUCENT, state);
        resources.finish();
        page.finish();
        pdf.finish()
    }

    fn content(&self, fonts: &mut [PdfFont; 2]) -> Vec<u8> {
        let (mut content, plot) = (Content::new(), self.plot);
        content.transform([POINTS, 0.0, 0.0, -POINTS, 0.0, self.size.y * POINTS]);
        content.set_line_join(LineJoinStyle::RoundJoin);
        self.frame.iter().for_each(|element| paint(&mut content, element));
        content.save_state().rect(plot.corner.x, plot.corner.y, plot.size.x, plot.size.y);
        content.clip_nonzero().end_path();
        self.marks.iter().for_each(|element| paint(&mut content, element));
        content.restore_state();
        for label in &self.labels {
            write(&mut content, label, &mut fonts[label.font.face as usize]);
        }
        content.finish().into_vec()
    }
}

fn shares(colour: Colour) -> [f32; 3] {
    colour.channels().map(|channel| f32::from(channel) / 255.0)
}

fn fill_with(content: &mut Content, colour: Colour) -> &mut Content {
    let [red, green, blue] = shares(colour);
    content.set_fill_rgb(red, green, blue)
}

fn stroke_with<'a>(
    content: &'a mut Content,
    colour: Colour,
    width: f32,
    dashes: &[f32],
) -> &'a mut Content {
    let [red, green, blue] = shares(colour);
    content.set_stroke_rgb(red, green, blue).set_line_width(width);
    content.set_dash_pattern(dashes.iter().copied(), 0.0)
}

fn through<'a>(content: &mut Content, points: impl IntoIterator<Item = &'a Point>) -> &mut Content {
    for (index, at) in points.into_iter().enumerate() {
        if index == 0 {
            content.move_to(at.x, at.y)
        } else {
            content.line_to(at.x, at.y)
        };
    }
    content
}

fn trace(content: &mut Content, path: &Path) {
    let mut pen = Point::ZERO;
    for segment in path.segments() {
        let at = |own: tiny_skia::Point| point(own.x, own.y);
        let [a, b, end] = match segment {
            PathSegment::MoveTo(to) => {
                content.move_to(to.x, to.y);
                pen = at(to);
                continue;
            }
            PathSegment::Close => continue,
            PathSegment::LineTo(to) => [pen, at(to), at(to)],
            // PDF has cubic curves only, and this one is the same as the quadratic.
            PathSegment::QuadTo(via, to) => {
                [pen.toward(at(via), 2.0 / 3.0), at(to).toward(at(via), 2.0 / 3.0), at(to)]
            }
            PathSegment::CubicTo(a, b, to) => [a, b, to].map(at),
        };
        content.cubic_to(a.x, a.y, b.x, b.y, end.x, end.y);
        pen = end;
    }
}

fn paint(content: &mut Content, element: &Element) {
    match element {
        Element::Line { points, width, dashes, colour } => {
            through(stroke_with(content, *colour, *width, dashes), points).stroke();
        }
        Element::Band { upper, lower, colour } => {
            fill_with(content, *colour).save_state().set_parameters(TRANSLUCENT);
            through(content, upper.iter().chain(lower.iter().rev())).fill_nonzero().restore_state();
        }
        Element::Polygon { corners, fill, edge } => {
            stroke_with(fill_with(content, *fill), *edge, Element::EDGE, &[]);
            through(content, corners).close_fill_nonzero_and_stroke();
        }
        Element::Disc { centre, radius, fill, edge } => {
            let Some(circle) = PathBuilder::from_circle(centre.x, centre.y, *radius) else {
                return;
            };
            trace(stroke_with(fill_with(content, *fill), *edge, Element::EDGE, &[]), &circle);
            content.close_fill_nonzero_and_stroke();
        }
    }
}

fn write(content: &mut Content, label: &Label, font: &mut PdfFont) {
    let (line, size, Point { x, y }) = (font.set(&label.text), label.font.size, label.at);
    let (share, [cos, sin]) = match label.anchor {
        Anchor::Start => (0.0, [size, 0.0]),
        Anchor::Middle => (0.5, [size, 0.0]),
        Anchor::End => (1.0, [size, 0.0]),
        Anchor::Upward => (0.5, [0.0, -size]),
    };
    // From here on, the text starts at the origin and has the size 1.
    fill_with(content, label.font.colour).save_state().transform([cos, sin, -sin, cos, x, y]);
    content.transform([1.0, 0.0, 0.0, 1.0, -share * line.width, 0.0]);
    content
        .begin_text()
        .set_font(font.name(), 1.0)
        .set_text_matrix([1.0, 0.0, 0.0, -1.0, 0.0, 0.0]);
    content.show(Str(&line.codes)).end_text();
    for outline in &line.borrowed {
        trace(content, outline);
        content.fill_nonzero();
    }
    content.restore_state();
}
