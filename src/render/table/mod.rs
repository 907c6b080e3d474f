//! Tables: one model, for the window, the terminal, the workbook and documents.

mod markup;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::units::Unit;

/// A second number in a column's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aside {
    /// Half of the first one's confidence interval.
    Margin,
    /// The first one against another.
    Ratio,
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub title: String,
    /// `None` for text.
    pub unit: Option<Unit>,
    pub aside: Option<Aside>,
}

impl Column {
    pub fn text(title: impl ToString) -> Self {
        Self { title: title.to_string(), unit: None, aside: None }
    }

    pub fn of(title: impl ToString, unit: Unit) -> Self {
        Self { unit: Some(unit), ..Self::text(title) }
    }

    pub fn show(&self, cell: &Cell) -> String {
        let unit = self.unit.unwrap_or(Unit::Amount);
        match (cell, self.aside) {
            (Cell::Text(text), _) => text.clone(),
            (Cell::Absent(why), _) => (*why).to_owned(),
            (&Cell::Number(value, Some(margin)), Some(Aside::Margin)) => {
                unit.show_with_margin(value, margin)
            }
            (&Cell::Number(value, Some(ratio)), Some(Aside::Ratio)) => {
                format!("{} ({})", unit.show(value), Unit::Ratio.show(ratio))
            }
            (&Cell::Number(value, _), _) => unit.show(value),
        }
    }

    /// For programs and spreadsheets: a column for each number, with its unit in the title.
    pub fn spelled_out(&self) -> impl Iterator<Item = Self> + use<> {
        let (name, unit) = (&self.title, self.unit);
        let symbol = match unit {
            Some(Unit::Seconds) => " (s)",
            Some(Unit::Bytes) => " (bytes)",
            _ => "",
        };
        let aside = self.aside.map(|aside| match aside {
            Aside::Margin => Self { unit, ..Self::text(format!("{name}, 95% margin{symbol}")) },
            Aside::Ratio => Self::of(format!("{name}, ratio"), Unit::Ratio),
        });
        std::iter::once(Self { unit, ..Self::text(format!("{name}{symbol}")) }).chain(aside)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Text(String),
    /// With its column's aside.
    Number(f64, Option<f64>),
    /// Why there is no number. Only people are told.
    Absent(&'static str),
}

impl Cell {
    pub const EMPTY: Self = Self::Absent("–");

    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn count(count: usize) -> Self {
        Self::Number(count as f64, None)
    }

    pub fn number(value: Option<impl Into<f64>>) -> Self {
        value.map_or(Self::EMPTY, |value| Self::Number(value.into(), None))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub title: String,
    /// What went into it.
    pub basis: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// A row as people read it.
    pub fn show(&self, row: &[Cell]) -> Vec<String> {
        self.columns.iter().zip(row).map(|(column, cell)| column.show(cell)).collect()
    }

    /// A row under the columns of [`Column::spelled_out`].
    pub fn spell_out<'a>(&'a self, row: &'a [Cell]) -> impl Iterator<Item = Cell> + 'a {
        self.columns.iter().zip(row).flat_map(|(column, cell)| {
            let aside = if let Cell::Number(_, aside) = cell { *aside } else { None };
            std::iter::once(cell.clone()).chain(column.aside.map(|_| Cell::number(aside)))
        })
    }

    /// Numbers are in full, and in seconds and bytes.
    pub fn csv(&self) -> String {
        let field = |cell: Cell| match cell {
            Cell::Text(text) => inert(&text).into_owned(),
            Cell::Number(value, _) => value.to_string(),
            Cell::Absent(_) => String::new(),
        };
        let mut writer = csv::Writer::from_writer(Vec::new());
        let titles =
            self.columns.iter().flat_map(Column::spelled_out).map(|own| Cell::Text(own.title));
        let mut written = writer.write_record(titles.map(field));
        for row in &self.rows {
            written = written.and_then(|()| writer.write_record(self.spell_out(row).map(field)));
        }
        let bytes = written.ok().and(writer.into_inner().ok());
        bytes
            .and_then(|own| String::from_utf8(own).ok())
            .expect("every row has a cell for each column")
    }
}

/// Text for a CSV file, with a `'` before what a spreadsheet would take for a formula.
pub(crate) fn inert(text: &str) -> Cow<'_, str> {
    let is_formula = text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r']);
    if is_formula { format!("'{text}").into() } else { text.into() }
}
