//! SVG to pixels, for the icon, the tile pictures and exported charts.

use image::RgbaImage;
use resvg::{tiny_skia, usvg};

use crate::error::{Error, Result, error};
use crate::render::fonts::LIBRARY;

pub(super) fn render(svg: &str, width: u32) -> Result<RgbaImage> {
    let fonts = usvg::FontdbResolver::new(|| LIBRARY.clone());
    let resolvers = usvg::Resolvers { font: &fonts, ..Default::default() };
    let tree = usvg::Tree::from_str(svg, &Default::default(), &resolvers).map_err(Error::new)?;
    let scale = width as f32 / tree.size().width();
    let height = (tree.size().height() * scale).round() as u32;
    let mut pixmap =
        tiny_skia::Pixmap::new(width, height).ok_or_else(|| error!("an empty picture"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    RgbaImage::from_raw(width, height, pixmap.take_demultiplied())
        .ok_or_else(|| error!("an empty picture"))
}
