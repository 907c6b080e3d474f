//! Inter, in which the window and all pictures are lettered, and the system's fonts for the
//! scripts that it lacks. `assets/fonts/cut.py` makes our files.

use std::sync::{Arc, LazyLock};

use ab_glyph::{Font, FontRef, OutlineCurve};
use fontdb::{Database, Source, Style, Weight};
use tiny_skia::{Path, PathBuilder, Transform};

pub(crate) const REGULAR: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.ttf");
pub(crate) const SEMIBOLD: &[u8] = include_bytes!("../../assets/fonts/Inter-SemiBold.ttf");

/// Ours as `sans-serif`, and then the system's. Listing those takes a moment, so it waits until
/// it is needed.
pub(crate) static LIBRARY: LazyLock<Database> = LazyLock::new(|| {
    let mut library = Database::new();
    for file in [REGULAR, SEMIBOLD] {
        library.load_font_source(Source::Binary(Arc::new(file)));
    }
    let ours = library.faces().flat_map(|face| &face.families).next().map(|own| own.0.clone());
    library.load_system_fonts();
    library.set_sans_serif_family(ours.unwrap_or_default());
    library
});

/// One of our two files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Regular,
    SemiBold,
}

impl Face {
    pub const ALL: [Self; 2] = [Self::Regular, Self::SemiBold];

    pub fn file(self) -> &'static [u8] {
        [REGULAR, SEMIBOLD][self as usize]
    }

    pub fn font(self) -> &'static FontRef<'static> {
        static FONTS: LazyLock<[FontRef; 2]> = LazyLock::new(|| {
            Face::ALL.map(|face| FontRef::try_from_slice(face.file()).expect("our fonts are valid"))
        });
        &FONTS[self as usize]
    }

    pub fn has(self, letter: char) -> bool {
        self.font().glyph_id(letter).0 != 0
    }

    /// In units of the font's size. A letter that we lack is taken to be square.
    pub fn advance(self, letter: char) -> f32 {
        let font = self.font();
        let em = font.units_per_em().filter(|_| self.has(letter));
        em.map_or(1.0, |em| font.h_advance_unscaled(font.glyph_id(letter)) / em)
    }
}

/// In units of the font's size, with y downward from the baseline.
pub(super) struct Glyph {
    /// A space has none.
    pub outline: Option<Path>,
    pub advance: f32,
}

impl Glyph {
    /// A box, if no font has the letter.
    pub fn of(letter: char) -> Self {
        let ours = Face::SemiBold;
        let borrowed = if ours.has(letter) { None } else { Self::borrowed(letter, &LIBRARY) };
        borrowed.unwrap_or_else(|| Self::traced(ours.font(), letter))
    }

    /// From the upright font of `library` that is nearest to ours in weight.
    pub fn borrowed(letter: char, library: &Database) -> Option<Self> {
        let mut faces: Vec<_> = library.faces().collect();
        faces.sort_by_key(|face| {
            (face.style != Style::Normal, face.monospaced, face.weight.0.abs_diff(Weight::MEDIUM.0))
        });
        let trace = |file: &[u8], index| {
            let font = FontRef::try_from_slice_and_index(file, index).ok()?;
            let glyph = (font.glyph_id(letter).0 != 0).then(|| Self::traced(&font, letter))?;
            (glyph.outline.is_some() || letter.is_whitespace()).then_some(glyph)
        };
        faces.into_iter().find_map(|face| library.with_face_data(face.id, trace)?)
    }

    fn traced(font: &FontRef, letter: char) -> Self {
        let (id, mut path, mut pen) = (font.glyph_id(letter), PathBuilder::new(), None);
        for curve in font.outline(id).into_iter().flat_map(|outline| outline.curves) {
            let (OutlineCurve::Line(from, to)
            | OutlineCurve::Quad(from, _, to)
            | OutlineCurve::Cubic(from, _, _, to)) = curve;
            if pen.replace(to) != Some(from) {
                path.move_to(from.x, from.y);
            }
            match curve {
                OutlineCurve::Line(..) => path.line_to(to.x, to.y),
                OutlineCurve::Quad(_, a, _) => path.quad_to(a.x, a.y, to.x, to.y),
                OutlineCurve::Cubic(_, a, b, _) => path.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            }
        }
        let scale = font.units_per_em().map_or(0.0, f32::recip);
        let outline =
            path.finish().and_then(|own| own.transform(Transform::from_scale(scale, -scale)));
        Self { outline, advance: scale * font.h_advance_unscaled(id) }
    }
}
