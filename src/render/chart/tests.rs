use super::*;
use crate::render::scene::point;
use crate::units::Unit;

fn lines(names: &[&str]) -> Chart {
    let line = |(dash, name): (usize, &&str)| {
        let points = (1..=10).map(|x| [f64::from(x), 2_f64.powi(x) + dash as f64]).collect();
        Series::new(name, Style { colour: 0, dash }, Marks::Line(points))
    };
    let y = Axis::amount("nodes", Unit::Amount).log(true);
    Chart::new(Axis::new("length", Unit::Whole), y, names.iter().enumerate().map(line).collect())
}

fn texts(drawing: &Drawing) -> Vec<&str> {
    drawing.labels.iter().map(|label| label.text.as_str()).collect()
}

#[test]
fn a_file_shows_what_is_in_view_and_no_hidden_series() {
    let chart = lines(&["kept", "gone"]);
    let spans = [Span { start: 3.5, end: 6.5 }, Span { start: 1.0, end: 1.9 }];
    let drawing = chart.as_seen(&["gone".to_owned()], spans).drawn(point(600.0, 400.0));
    let texts = texts(&drawing);
    assert!(["kept", "4", "6", "20", "60"].iter().all(|text| texts.contains(text)), "{texts:?}");
    assert!(["gone", "3", "7", "100"].iter().all(|text| !texts.contains(text)), "{texts:?}");
    let markers = drawing.marks.iter().filter(|own| matches!(own, Element::Disc { .. }));
    assert_eq!((markers.count(), drawing.size), (3, point(600.0, 400.0)));
}

#[test]
fn a_line_ends_near_the_plot_however_far_it_is_zoomed() {
    let spans = [Span { start: 4.0, end: 4.0 + 1e-9 }, Span { start: 0.0, end: 3.0 }];
    let drawing = lines(&["a", "b"]).as_seen(&[], spans).drawn(point(600.0, 400.0));
    let points = |own: &Element| {
        if let Element::Line { points, .. } = own { points.clone() } else { vec![] }
    };
    let points: Vec<_> = drawing.marks.iter().flat_map(points).collect();
    assert!(
        points.len() >= 4 && points.iter().all(|at| (0.0..=600.0).contains(&at.x)),
        "{points:?}"
    );
}

#[test]
fn long_texts_wrap_within_the_page_and_none_is_cut() {
    let long = "IDA* + Patterns 1,2,3,4,5,6,7;8,9,10,11,12,13,14,15|1,2,3;4,5,6,7;8,9,10,11, classic, no mirror";
    let names: Vec<_> = (0..30).map(|number| format!("{long} #{number}")).collect();
    let bar = |(row, name)| Series::new(name, Style::solid(row), Marks::Bar { row, value: 5.0 });
    let (x, y) = (Axis::amount("nodes", Unit::Amount), Axis::rows("solver", names.clone()));
    let rows = Chart::new(x, y, names.iter().enumerate().map(bar).collect());
    for chart in [lines(&Vec::from_iter(names.iter().map(String::as_str))), rows] {
        let drawing = chart.titled(long).drawn(point(300.0, 200.0));
        for drawing::Label { text, at, anchor, font } in &drawing.labels {
            let left = match anchor {
                drawing::Anchor::Start => at.x,
                drawing::Anchor::Middle => at.x - font.width(text) / 2.0,
                drawing::Anchor::End => at.x - font.width(text),
                drawing::Anchor::Upward => continue,
            };
            assert!(
                left >= 0.0 && left + font.width(text) <= 300.0 && at.y < drawing.size.y,
                "{text}"
            );
        }
        let all = texts(&drawing).concat().replace(' ', "");
        assert!(names.iter().all(|name| all.contains(&name.replace(' ', ""))));
    }
}

#[test]
fn names_stay_text_in_svg_and_pdf() {
    let drawing = lines(&["</text><a>&\u{7}ü)", "数"]).drawn(point(600.0, 400.0));
    assert!(drawing.svg().contains(">&lt;/text&gt;&lt;a&gt;&amp; ü)</text>"));
    assert_eq!(drawing.svg().matches("stroke-dasharray").count(), 2);
    // A reader turns each code back into its letter, also one that our font lacks.
    let pdf = String::from_utf8_lossy(&drawing.pdf()).into_owned();
    assert!(pdf.starts_with("%PDF-") && pdf.contains("/MediaBox [0 0 450 300]"));
    assert!(pdf.contains("> <00FC>") && pdf.contains("> <6570>") && pdf.contains("/FontFile2"));
}

#[test]
fn a_log_scale_owns_up_to_its_zeros_and_always_has_labels() {
    let dots = Marks::Dots(vec![[1.0, 0.0], [2.0, 310.0], [3.0, 470.0]]);
    let y = Axis::amount("nodes", Unit::Amount).log(true);
    let chart =
        Chart::new(Axis::new("x", Unit::Whole), y, vec![Series::new("a", Style::solid(0), dots)]);
    assert_eq!(
        chart.clone().based_on("Three").basis,
        "Three. The log scale leaves out 1 point at 0."
    );
    for decades in [0.001, 0.3, 0.99, 1.0, 1.9, 2.5, 3.1, 12.0] {
        let ticks = chart.y.ticks(Span { start: 2.31, end: 2.31 + decades }, 8.0);
        assert!((2..=10).contains(&ticks.len()), "{decades}: {ticks:?}");
    }
}

#[test]
fn long_labels_across_stand_further_apart() {
    let ticks =
        |end| Axis::new("x", Unit::Whole).ticks_across(Span { start: 0.0, end }, 750.0, 80.0);
    assert_eq!([ticks(43.0).len(), ticks(4.3e9).len()], [9, 5]);
}
