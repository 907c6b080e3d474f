//! Inter, in which the window and all pictures are lettered. `assets/fonts/cut.py` makes the files.

#[cfg(feature = "gui")]
pub(crate) const REGULAR: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.ttf");
#[cfg(feature = "gui")]
pub(crate) const SEMIBOLD: &[u8] = include_bytes!("../../assets/fonts/Inter-SemiBold.ttf");
