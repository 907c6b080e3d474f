//! Numbers as people read them.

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

/// `950`, `12.3 k`, `4.50 M`.
pub(crate) fn rounded(number: f64) -> String {
    match number {
        ..1e3 if number.fract() == 0.0 => format!("{number}"),
        ..1e3 => three_digits(number, ""),
        _ => scaled(number, &[(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")]),
    }
}

/// `24.1 MB`, in powers of 1,000.
pub(crate) fn bytes(bytes: u64) -> String {
    if bytes < 1_000 {
        return format!("{bytes} B");
    }
    scaled(bytes as f64, &[(1e12, "TB"), (1e9, "GB"), (1e6, "MB"), (1e3, "kB")])
}

/// `85.0 ns`, `1.20 s`, `3.50 min`.
pub(crate) fn seconds(seconds: f64) -> String {
    if seconds <= 0.0 {
        return "0 s".to_owned();
    }
    let units =
        [(3600.0, "h"), (60.0, "min"), (1.0, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")];
    scaled(seconds, &units)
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

fn scaled(value: f64, units: &[(f64, &str)]) -> String {
    let smallest = &units[units.len() - 1];
    let (factor, unit) = units.iter().find(|(factor, _)| value >= *factor).unwrap_or(smallest);
    three_digits(value / factor, unit)
}

fn three_digits(value: f64, unit: &str) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}").trim_end().to_owned()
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
}
