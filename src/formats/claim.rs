//! How a format says that a text is its own. [`super::choice`] weighs what they all say.

use super::decode::{Line, Lines, TOO_LONG};
use super::{Entries, Entry, ReadOptions};
use crate::error::{Result, bail};

/// The start of an input, which is all that a format sees before it is chosen.
#[derive(Clone, Copy)]
pub(super) struct Sample<'a> {
    pub lines: &'a [Line],
    /// Whether the input ends with these lines.
    pub is_whole: bool,
    pub options: &'a ReadOptions,
}

/// From the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    None,
    /// It may be this, with a fault in it.
    Faint,
    /// Some of it reads this way.
    Partial,
    /// It has the format's general look.
    Likely,
    /// It has a structure that would hardly arise by chance.
    Strong,
    /// Words in it say which part is which.
    Labelled,
    /// It has the format's own keywords.
    Signed,
}

impl Fit {
    pub fn only_if(self, holds: bool) -> Self {
        if holds { self } else { Self::None }
    }
}

pub(super) struct Claim<'a> {
    pub fit: Fit,
    /// Completes "the text looks like …".
    pub looks_like: &'static str,
    pub read: Box<dyn FnOnce(Lines) -> Result<Entries> + 'a>,
}

impl<'a> Claim<'a> {
    /// For a format that reads on past the sample. `read` gets all lines, from the first.
    pub fn streaming(
        fit: Fit,
        looks_like: &'static str,
        read: impl FnOnce(Lines) -> Result<Entries> + 'a,
    ) -> Self {
        Self { fit, looks_like, read: Box::new(read) }
    }

    /// For a format that needs the whole input at once.
    pub fn several(
        fit: Fit,
        looks_like: &'static str,
        read: impl FnOnce() -> Result<Vec<Result<Entry>>> + 'a,
    ) -> Self {
        Self::streaming(fit, looks_like, |lines| {
            if !lines.is_short() {
                bail!("{TOO_LONG}");
            }
            Ok(Box::new(read()?.into_iter()))
        })
    }

    pub fn one(
        fit: Fit,
        looks_like: &'static str,
        read: impl FnOnce() -> Result<Entry> + 'a,
    ) -> Self {
        Self::several(fit, looks_like, || Ok(vec![Ok(read()?)]))
    }
}
