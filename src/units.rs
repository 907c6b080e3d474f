//! Numbers as people read them.

const AMOUNTS: [(f64, &str); 5] = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k"), (1.0, "")];
const BYTES: [(f64, &str); 5] = [(1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1.0, "B")];
const TIMES: [(f64, &str); 6] =
    [(3600.0, "h"), (60.0, "min"), (1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")];

/// What a number in a chart or a table is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// Depths, lengths, and counts whose every digit matters.
    Whole,
    Amount,
    /// With so many decimals.
    Decimal(usize),
    Ratio,
    Seconds,
    Bytes,
}

impl Unit {
    pub fn show(self, value: f64) -> String {
        match self {
            _ if value < 0.0 => format!("−{}", self.show(-value)),
            Self::Whole if value.fract() != 0.0 && value < 1e3 => three_digits(value),
            Self::Whole if value < 1e18 => count(value.round() as u64),
            Self::Whole | Self::Amount => rounded(value),
            Self::Decimal(decimals) => {
                let text = format!("{value:.decimals$}");
                let (whole, fraction) = text.split_at(text.find('.').unwrap_or(text.len()));
                whole.parse::<u64>().map_or(whole.to_owned(), count) + fraction
            }
            Self::Ratio if value >= 1e3 => format!("{}×", count(value.round() as u64)),
            // Figures that differ must not look alike.
            Self::Ratio if (1e-9..0.005).contains(&(value - 1.0).abs()) => {
                format!("{value:.*}×", -(value - 1.0).abs().log10().floor() as usize)
            }
            Self::Ratio => three_digits(value) + "×",
            Self::Seconds => seconds(value),
            Self::Bytes => bytes(value.round() as u64),
        }
    }

    /// `1.76 ± 0.63 ms`: the margin takes the value's unit and decimals.
    pub fn show_with_margin(self, value: f64, margin: f64) -> String {
        let (factor, unit) = fitting(value.abs(), self.multiples());
        let usual = decimals_for(value.abs() / factor);
        let decimals = if let Self::Decimal(own) = self { own } else { usual };
        let [value, margin] = [value, margin].map(|own| Self::Decimal(decimals).show(own / factor));
        match self {
            // A bare number would pass for the count itself.
            Self::Amount if factor > 1.0 => format!("{value} {unit} ± {margin} {unit}"),
            _ => format!("{value} ± {margin} {unit}").trim_end().to_owned(),
        }
    }

    fn multiples(self) -> &'static [(f64, &'static str)] {
        match self {
            Self::Whole | Self::Decimal(_) | Self::Ratio => &AMOUNTS[4..],
            Self::Amount => &AMOUNTS,
            Self::Seconds => &TIMES,
            Self::Bytes => &BYTES,
        }
    }

    /// For a round value on an axis: with all its digits, and no minutes or hours.
    pub fn show_round(self, value: f64) -> String {
        // A place on an axis is a little off, as the result of sums and powers.
        let tidy = |value: f64| format!("{value:.9e}").parse().unwrap_or(value);
        let units: &[_] = match self {
            _ if value.abs() < 1e-15 => return "0".to_owned(),
            _ if value < 0.0 => return format!("−{}", self.show_round(-value)),
            Self::Whole => return self.show(tidy(value)),
            Self::Seconds => &TIMES[2..],
            _ => self.multiples(),
        };
        let (factor, unit) = fitting(tidy(value), units);
        format!("{} {unit}", tidy(value / factor)).trim_end().to_owned()
    }
}

/// `1,234,567`.
pub(crate) fn count(number: impl TryInto<u64>) -> String {
    let digits = number.try_into().unwrap_or(u64::MAX).to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 move`, `1,200 moves`.
pub(crate) fn counted(number: impl TryInto<u64>, noun: &str) -> String {
    let number = count(number);
    let plural = if number == "1" { "" } else { "s" };
    format!("{number} {noun}{plural}")
}

/// `620 of 1,200`.
pub(crate) fn out_of(part: usize, all: usize) -> String {
    format!("{} of {}", count(part), count(all))
}

/// `950`, `12.3 k`, `4.50 M`.
pub(crate) fn rounded(number: f64) -> String {
    match number {
        ..1e3 if number.fract() == 0.0 => format!("{number}"),
        _ => scaled(number, &AMOUNTS),
    }
}

/// `24.1 MB`, in powers of 1,000.
pub(crate) fn bytes(bytes: u64) -> String {
    if bytes < 1_000 {
        return format!("{bytes} B");
    }
    scaled(bytes as f64, &BYTES)
}

/// `85.0 ns`, `1.20 s`, `3.50 min`.
pub(crate) fn seconds(seconds: f64) -> String {
    if seconds <= 0.0 {
        return "0 s".to_owned();
    }
    scaled(seconds, &TIMES)
}

/// `about 3 min`, for a guess.
pub(crate) fn roughly(seconds: f64) -> String {
    let about = |unit: f64, name: &str| format!("about {:.0} {name}", seconds / unit);
    match seconds {
        ..1.0 => "under a second".to_owned(),
        ..120.0 => about(1.0, "s"),
        ..7_200.0 => about(60.0, "min"),
        ..172_800.0 => about(3_600.0, "h"),
        ..3.2e7 => about(86_400.0, "days"),
        _ => "over a year".to_owned(),
    }
}

/// The largest unit that the value reaches, or else the smallest.
fn fitting<'a>(value: f64, units: &[(f64, &'a str)]) -> (f64, &'a str) {
    *units.iter().find(|(factor, _)| value >= *factor).unwrap_or(&units[units.len() - 1])
}

/// To three digits.
fn scaled(value: f64, units: &[(f64, &str)]) -> String {
    let (factor, unit) = fitting(value, units);
    let value = value / factor;
    let decimals = decimals_for(value);
    format!("{value:.decimals$} {unit}").trim_end().to_owned()
}

/// However small it is.
fn three_digits(value: f64) -> String {
    let zeros = if value > 0.0 { -value.log10().floor() } else { 0.0 };
    format!("{value:.*}", decimals_for(value) + zeros.clamp(0.0, 9.0) as usize)
}

/// Those that make three digits once it is rounded.
fn decimals_for(value: f64) -> usize {
    usize::from(value < 99.95) + usize::from(value < 9.995)
}

/// `1:02.3`
pub(crate) fn stopwatch(seconds: f64) -> String {
    let tenths = (10.0 * seconds) as u64;
    format!("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_get_separators_and_units() {
        assert_eq!(count(1_234_567), "1,234,567");
        assert_eq!([counted(1, "move"), counted(100, "move")], ["1 move", "100 moves"]);
        assert_eq!([rounded(950.0), rounded(12_340.0)], ["950", "12.3 k"]);
        assert_eq!([roughly(210.0), roughly(f64::INFINITY)], ["about 4 min", "over a year"]);
        assert_eq!(bytes(24_100_000), "24.1 MB");
        assert_eq!([seconds(85e-9), seconds(210.0)], ["85.0 ns", "3.50 min"]);
    }

    #[test]
    fn a_ratio_keeps_three_digits_and_a_tick_all_of_its_own() {
        let ratios = [0.0, 0.001_234, 1.0, 12.34, 4_321.0].map(|own| Unit::Ratio.show(own));
        assert_eq!(ratios, ["0.00×", "0.00123×", "1.00×", "12.3×", "4,321×"]);
        assert_eq!(Unit::Amount.show_round(10_f64.powf(2_000_f64.log10())), "2 k");
        assert_eq!(Unit::Amount.show_round(1_234.0), "1.234 k");
        assert_eq!([1e-3, 100.0].map(|own| Unit::Seconds.show_round(own)), ["1 ms", "100 s"]);
        assert_eq!(Unit::Whole.show_round(-4.0), "−4");
        assert_eq!(Unit::Amount.show_with_margin(9_999.0, 631.0), "10.0 k ± 0.6 k");
        assert_eq!(
            [Unit::Ratio.show(1.000_11), Unit::Decimal(2).show(21_417.0)],
            ["1.0001×", "21,417.00"]
        );
    }
}
