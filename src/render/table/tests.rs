use super::*;

fn table(name: &str) -> Table {
    Table {
        title: "Times".to_owned(),
        basis: "Of 100%.".to_owned(),
        columns: vec![
            Column::text("Name"),
            Column { aside: Some(Aside::Margin), ..Column::of("Time", Unit::Seconds) },
        ],
        rows: vec![
            vec![Cell::text(name), Cell::Number(0.000_012_345, Some(0.000_002))],
            vec![Cell::text("b"), Cell::Absent("out of time")],
        ],
    }
}

#[test]
fn csv_has_every_digit_and_a_column_for_each_number() {
    let text =
        "Name,Time (s),\"Time, 95% margin (s)\"\n\"'=a,\"\"b\"\"\",0.000012345,0.000002\nb,,\n";
    assert_eq!(table("=a,\"b\"").csv(), text);
}

#[test]
fn a_name_stays_text_in_every_markup() {
    let table = table("[a](b)|*c*\n<i>\\input{x}&%--_");
    assert!(
        table
            .html(9)
            .contains("[a](b)|*c* &lt;i&gt;\\input{x}&amp;%--_</td><td>12.3 ± 2.0 µs</td>")
    );
    assert!(
        table.markdown().contains(
            "\n| \\[a\\](b)\\|\\*c\\* &lt;i&gt;\\\\input{x}&amp;%--\\_ | 12.3 ± 2.0 µs |\n"
        )
    );
    let row = "\n{[}a{]}(b)\\textbar{}{*}c{*} \\textless{}i\\textgreater{}\\textbackslash{}input\\{x\\}\\&\\%-{}-{}\\_ \
               & 12.3 $\\pm$ 2.0 $\\mu$s \\\\\n";
    assert!(table.latex().contains(row), "{}", table.latex());
}

#[test]
fn only_a_long_table_needs_a_package() {
    let mut table = table("a");
    assert!(table.latex().contains("\\begin{tabular}{lr}"));
    table.rows = vec![table.rows[0].clone(); 100];
    assert!(table.latex().contains("\\begin{longtable}{lr}"));
    assert_eq!(table.html(7).matches("<tr>").count(), 1 + 7);
}
