//! An axis turns *values* into *places*, which are evenly spaced along it.

use crate::units::Unit;

/// From one place to a greater one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Span {
    pub start: f64,
    pub end: f64,
}

impl Span {
    pub fn length(self) -> f64 {
        self.end - self.start
    }

    pub fn contains(self, place: f64) -> bool {
        (self.start..=self.end).contains(&place)
    }

    /// 0 at its start, and 1 at its end.
    pub fn share(self, place: f64) -> f64 {
        (place - self.start) / self.length()
    }

    fn grown(self, margin: f64) -> Self {
        Self { start: self.start - margin, end: self.end + margin }
    }
}

#[derive(Clone, Debug)]
enum Scale {
    Linear,
    Logarithmic,
    /// A row for each name, the first on top. Its values are their indices.
    Rows(Vec<String>),
}

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub label: String,
    pub unit: Unit,
    scale: Scale,
    includes_zero: bool,
}

impl Axis {
    pub fn new(label: impl ToString, unit: Unit) -> Self {
        Self { label: label.to_string(), unit, scale: Scale::Linear, includes_zero: false }
    }

    /// For an amount, which is seen against nothing unless the scale is logarithmic.
    pub fn amount(label: impl ToString, unit: Unit) -> Self {
        Self { includes_zero: true, ..Self::new(label, unit) }
    }

    pub fn rows(label: impl ToString, names: Vec<String>) -> Self {
        Self { scale: Scale::Rows(names), ..Self::new(label, Unit::Whole) }
    }

    pub fn log(self, is_log: bool) -> Self {
        if is_log { Self { scale: Scale::Logarithmic, ..self } } else { self }
    }

    pub fn is_log(&self) -> bool {
        matches!(self.scale, Scale::Logarithmic)
    }

    /// Empty unless it is an axis of rows.
    pub fn names(&self) -> &[String] {
        if let Scale::Rows(names) = &self.scale { names } else { &[] }
    }

    /// `None` for a value that has no logarithm.
    pub fn place(&self, value: f64) -> Option<f64> {
        let place = match self.scale {
            Scale::Linear => value,
            Scale::Logarithmic => value.log10(),
            Scale::Rows(_) => -value,
        };
        place.is_finite().then_some(place)
    }

    /// What the axis shows if these values are all to be seen. Bars need room to rise in.
    pub(super) fn span(&self, values: impl Iterator<Item = f64>, has_bars: bool) -> Span {
        let places = values.filter_map(|value| self.place(value));
        let ends = places.map(|place| [place; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let [least, most] = ends.unwrap_or([0.0, 1.0]);
        let (start, end) = match &self.scale {
            Scale::Rows(names) => return Span { start: 0.4 - names.len() as f64, end: 0.6 },
            Scale::Logarithmic if has_bars => ((least - 0.3).floor(), most),
            Scale::Linear if self.includes_zero => (least.min(0.0), most.max(0.0)),
            Scale::Linear | Scale::Logarithmic => (least, most),
        };
        let span = Span { start, end };
        let is_flat = span.length() <= 1e-9 * end.abs();
        let grown = span.grown(if is_flat { 1.0 } else { 0.04 * span.length() });
        if has_bars { Span { start, ..grown } } else { grown }
    }

    /// Round places within the span, and not many more than `most`. Every row has one.
    pub fn ticks(&self, span: Span, most: f64) -> Vec<f64> {
        let most = most.max(2.0);
        let is_whole = self.unit == Unit::Whole;
        let places: Vec<f64> = match &self.scale {
            Scale::Rows(names) => (0..names.len()).map(|row| -(row as f64)).collect(),
            Scale::Linear => multiples(span, most, is_whole),
            Scale::Logarithmic if span.length() < 1.0 => {
                let values = Span { start: 10_f64.powf(span.start), end: 10_f64.powf(span.end) };
                multiples(values, most / 1.5, is_whole).into_iter().map(f64::log10).collect()
            }
            Scale::Logarithmic if span.length() < (most / 3.0).clamp(2.0, 3.0) => {
                let decades = multiples(span.grown(1.0), f64::INFINITY, true).into_iter();
                let within = |decade| [1.0, 2.0, 5.0].map(|factor: f64| decade + factor.log10());
                decades.flat_map(within).collect()
            }
            Scale::Logarithmic => multiples(span, most, true),
        };
        let is_a_part = |place: f64| is_whole && self.is_log() && place < 0.0;
        places.into_iter().filter(|&place| span.contains(place) && !is_a_part(place)).collect()
    }

    /// The same side by side along a `width`: about `spacing` apart, or as far as their labels need.
    pub fn ticks_across(&self, span: Span, width: f32, spacing: f32) -> Vec<f64> {
        const LETTER: f32 = 7.5;
        let usual = self.ticks(span, (width / spacing).into());
        let letters = usual.iter().map(|&place| self.tick(place).chars().count()).max();
        let needed = LETTER * letters.unwrap_or(0) as f32;
        if needed > spacing { self.ticks(span, (width / needed).into()) } else { usual }
    }

    /// The label of one of its [`Self::ticks`].
    pub fn tick(&self, place: f64) -> String {
        match &self.scale {
            Scale::Linear => self.unit.show_round(place),
            Scale::Logarithmic => self.unit.show_round(10_f64.powf(place)),
            Scale::Rows(names) => names.get(-place.round() as usize).cloned().unwrap_or_default(),
        }
    }

    /// `nodes expanded: 12.3 k`
    pub fn describe(&self, value: f64) -> String {
        format!("{}: {}", self.label, self.unit.show(value))
    }
}

/// Those within the span of the least step that gives at most `most`: 1, 2 or 5 times a power of 10.
fn multiples(span: Span, most: f64, are_whole: bool) -> Vec<f64> {
    let rough = (span.length() / most).max(if are_whole { 1.0 } else { 0.0 });
    let decade = 10_f64.powf(rough.log10().floor());
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * decade >= rough);
    let step = factor.unwrap_or(10.0) * decade;
    let places = (0..100).map(|index| ((span.start / step).ceil() + f64::from(index)) * step);
    places.filter(|&place| span.contains(place)).collect()
}
