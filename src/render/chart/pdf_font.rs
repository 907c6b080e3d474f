//! One of our fonts within a PDF, whose text can then be searched and copied.
//!
//! Each letter gets a code of its own. One that the font lacks is set as a space of the right
//! width, which still copies as that letter, and its outline comes from a font of the system.

use std::io::Write;

use ab_glyph::Font;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use tiny_skia::{Path, Transform};

use crate::render::fonts::{Face, Glyph};

/// A PDF measures glyphs in thousandths of the font's size.
const THOUSANDTHS: f32 = 1_000.0;
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct PdfFont {
    face: Face,
    /// A letter's code is its index plus 1, since 0 stands for a missing glyph.
    letters: Vec<(char, Glyph)>,
}

/// A text at the size 1.
#[derive(Default)]
pub(super) struct Line {
    pub codes: Vec<u8>,
    pub width: f32,
    pub borrowed: Vec<Path>,
}

impl PdfFont {
    pub fn new(face: Face) -> Self {
        Self { face, letters: Vec::new() }
    }

    pub fn name(&self) -> Name<'static> {
        match self.face {
            Face::Regular => Name(b"Inter-Regular"),
            Face::SemiBold => Name(b"Inter-SemiBold"),
        }
    }

    pub fn is_used(&self) -> bool {
        !self.letters.is_empty()
    }

    pub fn set(&mut self, text: &str) -> Line {
        let mut line = Line::default();
        for letter in text.chars() {
            let index = self.index_of(letter);
            let (Glyph { outline, advance }, place) =
                (&self.letters[index].1, Transform::from_translate(line.width, 0.0));
            line.codes.extend((index as u16 + 1).to_be_bytes());
            line.borrowed.extend(outline.clone().and_then(|own| own.transform(place)));
            line.width += advance;
        }
        line
    }

    fn index_of(&mut self, letter: char) -> usize {
        self.letters.iter().position(|(own, _)| *own == letter).unwrap_or_else(|| {
            let ours = Glyph { outline: None, advance: self.face.advance(letter) };
            self.letters
                .push((letter, if self.face.has(letter) { ours } else { Glyph::of(letter) }));
            self.letters.len() - 1
        })
    }

    /// Takes the ids of its objects from `free`, and returns the font's.
    pub fn embed(&self, pdf: &mut Pdf, free: &mut Ref) -> Ref {
        let [id, glyphs, descriptor, glyph_map, letter_map] = [(); 5].map(|()| free.bump());
        let (font, name) = (self.face.font(), self.name());
        let mut composite = pdf.type0_font(id);
        composite.base_font(name).encoding_predefined(Name(b"Identity-H"));
        composite.descendant_font(glyphs).to_unicode(letter_map);
        composite.finish();

        let mut descendant = pdf.cid_font(glyphs);
        descendant.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
        descendant.font_descriptor(descriptor).cid_to_gid_map_stream(glyph_map);
        let widths = self.letters.iter().map(|(_, glyph)| THOUSANDTHS * glyph.advance);
        descendant.widths().consecutive(1, widths);
        descendant.finish();

        let (mut to_glyphs, mut to_letters) =
            (vec![0, 0], UnicodeCmap::new(Name(b"Letters"), IDENTITY));
        for (&(letter, _), code) in self.letters.iter().zip(1_u16..) {
            let shown = if self.face.has(letter) { letter } else { ' ' };
            to_glyphs.extend(font.glyph_id(shown).0.to_be_bytes());
            to_letters.pair(code, letter);
        }
        pdf.stream(glyph_map, &to_glyphs);
        pdf.stream(letter_map, &to_letters.finish());
        self.describe(pdf, descriptor, free.bump());
        id
    }

    fn describe(&self, pdf: &mut Pdf, id: Ref, file: Ref) {
        let font = self.face.font();
        let scale = THOUSANDTHS / font.units_per_em().unwrap_or(THOUSANDTHS);
        let (ascent, descent) = (scale * font.ascent_unscaled(), scale * font.descent_unscaled());
        let mut descriptor = pdf.font_descriptor(id);
        descriptor.name(self.name()).flags(FontFlags::SYMBOLIC).font_file2(file);
        descriptor.bbox(Rect::new(-THOUSANDTHS, descent, 2.0 * THOUSANDTHS, ascent));
        // The last two only guide a reader that puts another font in this one's place.
        descriptor.ascent(ascent).descent(descent).italic_angle(0.0).cap_height(728.0).stem_v(90.0);
        descriptor.finish();
        let (whole, packed) = (self.face.file().len() as i32, deflated(self.face.file()));
        pdf.stream(file, &packed).filter(Filter::FlateDecode).pair(Name(b"Length1"), whole);
    }
}

pub(super) fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("writing to memory cannot fail")
}
