//! Excel's own charts over the summaries' cells, so that they follow a user's edits.

use std::ops::RangeInclusive;

use rust_xlsxwriter::{
    Chart, ChartAxisCrossing, ChartAxisLabelPosition, ChartErrorBars, ChartErrorBarsType,
    ChartFormat, ChartLegendPosition, ChartLine, ChartLineDashType, ChartMarker, ChartMarkerType,
    ChartRange, ChartSeries, ChartSolidFill, ChartType, Color, Worksheet, XlsxError,
};

use crate::render::chart::Style;
use crate::render::colours::Colours;

/// Excel takes 255, and a reader far fewer. The others go on to further charts.
const SERIES_A_CHART: usize = 24;
/// How many rows of the sheet a chart covers, with a gap.
const CHART_ROWS: u32 = 26;
const DASHES: [ChartLineDashType; 6] = {
    use ChartLineDashType::*;
    [Solid, Dash, SquareDot, DashDot, LongDash, LongDashDotDot]
};
const MARKERS: [ChartMarkerType; 4] = {
    use ChartMarkerType::*;
    [Circle, Square, Triangle, Diamond]
};

/// A column of means, and that of their margins.
pub(super) struct Plotted {
    pub title: String,
    pub means: u16,
    pub margins: u16,
}

/// A solver's rows, which have its name in the first column and the lengths in the second.
pub(super) struct Curve {
    pub rows: RangeInclusive<u32>,
    pub style: Style,
}

impl Plotted {
    fn series(&self, sheet: &str, rows: &RangeInclusive<u32>, across: u16) -> ChartSeries {
        let cells =
            |column| ChartRange::new_from_range(sheet, *rows.start(), column, *rows.end(), column);
        let margins = ChartErrorBarsType::Custom(cells(self.margins), cells(self.margins));
        let mut series = ChartSeries::new();
        series.set_categories(&cells(across)).set_values(&cells(self.means));
        series.set_y_error_bars(ChartErrorBars::new().set_type(margins));
        series
    }

    fn chart(&self, kind: ChartType, across: &str) -> Chart {
        let mut chart = Chart::new(kind);
        chart.title().set_name(&format!("{} by {across}", self.title));
        chart.x_axis().set_name(across).set_label_position(ChartAxisLabelPosition::Low);
        chart.y_axis().set_name(&self.title).set_log_base(10).set_crossing(ChartAxisCrossing::Min);
        chart.set_width(640).set_height(500);
        chart
    }
}

/// Under the rows. Points, since bars mean little on a logarithmic axis.
pub(super) fn points(
    sheet: &mut Worksheet,
    all: &[Plotted],
    rows: RangeInclusive<u32>,
) -> Result<(), XlsxError> {
    for (plotted, column) in all.iter().zip((0..).step_by(6)) {
        let mut series = plotted.series(&sheet.name(), &rows, 0);
        series.set_name(&plotted.title).set_format(ChartFormat::new().set_no_line());
        series.set_marker(ChartMarker::new().set_type(ChartMarkerType::Circle).set_size(9));
        let mut chart = plotted.chart(ChartType::Line, "solver");
        chart.push_series(&series).legend().set_hidden();
        sheet.insert_chart(rows.end() + 2, column, &chart)?;
    }
    Ok(())
}

/// One under another, from `column` on.
pub(super) fn curves(
    sheet: &mut Worksheet,
    all: &[Plotted],
    curves: &[Curve],
    column: u16,
) -> Result<(), XlsxError> {
    let (name, mut row) = (sheet.name(), 3);
    for (curves, plotted) in
        curves.chunks(SERIES_A_CHART).flat_map(|own| all.iter().map(move |plotted| (own, plotted)))
    {
        let mut chart = plotted.chart(ChartType::ScatterStraightWithMarkers, "shortest length");
        for Curve { rows, style } in curves {
            let colour = Color::RGB(Colours::LIGHT.series(style.colour).0);
            let (mut line, mut marker) = (ChartLine::new(), ChartMarker::new());
            line.set_color(colour).set_width(1.5).set_dash_type(DASHES[style.dash % DASHES.len()]);
            marker.set_type(MARKERS[style.colour % MARKERS.len()]).set_size(6);
            marker.set_format(
                ChartFormat::new()
                    .set_solid_fill(ChartSolidFill::new().set_color(colour))
                    .set_no_border(),
            );
            let mut series = plotted.series(&name, rows, 1);
            series
                .set_name((name.as_str(), *rows.start(), 0))
                .set_format(&mut line)
                .set_marker(&marker);
            chart.push_series(&series);
        }
        chart.legend().set_position(ChartLegendPosition::Bottom);
        sheet.insert_chart(row, column, &chart)?;
        row += CHART_ROWS;
    }
    Ok(())
}
