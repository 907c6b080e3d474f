//! The pattern presets, which are data in `assets/presets.ron`.

use std::sync::LazyLock;

use crate::error::Result;
use crate::formats::{catalogue, stored};
use crate::puzzle::{Catalogue, Size};

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Preset {
    pub name: String,
    pub description: String,
    pub catalogue: Catalogue,
}

#[derive(serde::Deserialize)]
struct Written {
    name: String,
    size: Size,
    sets: String,
    description: String,
}

impl Preset {
    pub fn all() -> &'static [Self] {
        static PRESETS: LazyLock<Vec<Preset>> =
            LazyLock::new(|| Preset::read().expect("the built-in presets are valid"));
        &PRESETS
    }

    pub fn named(name: &str) -> &'static Self {
        Self::all().iter().find(|preset| preset.name == name).expect("the preset is built in")
    }

    fn read() -> Result<Vec<Self>> {
        let written: Vec<Written> = stored::parse(include_str!("../../../assets/presets.ron"))?;
        let preset = |Written { name, size, sets, description }| {
            let catalogue = Catalogue::new(size, 0, catalogue::parse(&sets)?)?;
            Ok(Self { name, description, catalogue })
        };
        written.into_iter().map(preset).collect()
    }
}
