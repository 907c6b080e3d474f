//! A table in HTML, Markdown and LaTeX. In each, every text is escaped so that it stays text.

use super::{Cell, Table};
use crate::render::svg::escaped;

/// A longer table in LaTeX is allowed to break across pages.
const ROWS_A_PAGE: usize = 40;

impl Table {
    fn titles(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.title.clone()).collect()
    }

    /// One of two things for each column: the first for text, and the second for numbers.
    fn by_kind<'a, T: Copy>(&'a self, text: T, number: T) -> impl Iterator<Item = T> + use<'a, T> {
        self.columns.iter().map(move |column| if column.unit.is_some() { number } else { text })
    }

    /// The element alone, with no more than its first `most` rows.
    pub fn html(&self, most: usize) -> String {
        let line = |tag: &str, texts: Vec<String>| {
            let cells = texts.iter().zip(self.by_kind(" class=\"text\"", ""));
            let cell =
                |(text, class): (&String, _)| format!("<{tag}{class}>{}</{tag}>", escaped(text));
            format!("<tr>{}</tr>\n", cells.map(cell).collect::<String>())
        };
        let body: String =
            self.rows.iter().take(most).map(|row| line("td", self.show(row))).collect();
        format!(
            "<table>\n<thead>{}</thead>\n<tbody>\n{body}</tbody>\n</table>\n",
            line("th", self.titles())
        )
    }

    /// As GitHub and Pandoc read it.
    pub fn markdown(&self) -> String {
        let line = |texts: Vec<String>| format!("| {} |\n", texts.join(" | "));
        let of = |texts: Vec<String>| line(texts.iter().map(|text| markdown(text)).collect());
        let rule = line(self.by_kind(":---", "---:").map(String::from).collect());
        let body: String = self.rows.iter().map(|row| of(self.show(row))).collect();
        let (title, basis) = (markdown(&self.title), markdown(&self.basis));
        format!("### {title}\n\n{}{rule}{body}\n*{basis}*\n", of(self.titles()))
    }

    /// To `\input` into a document. It is set small and close, with its titles on two lines.
    pub fn latex(&self) -> String {
        let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
        let row = |row: &Vec<Cell>| line(self.show(row).iter().map(|text| latex(text)).collect());
        let title = |text: &String| match text.split_once(" + ") {
            Some((first, rest)) => {
                format!("\\shortstack[r]{{{} +\\\\{}}}", latex(first), latex(rest))
            }
            None => latex(text),
        };
        let (body, head): (String, _) =
            (self.rows.iter().map(row).collect(), line(self.titles().iter().map(title).collect()));
        let sides: String = self.by_kind('l', 'r').collect();
        let (kind, needs, repeat) = match self.rows.len() > ROWS_A_PAGE {
            true => ("longtable", "% It needs the package longtable.\n", "\\endhead\n"),
            false => ("tabular", "", ""),
        };
        let (title, basis) = (latex(&self.title), latex(&self.basis));
        format!(
            "% {title}\n{needs}{{\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\\noindent\n\
             \\begin{{{kind}}}{{{sides}}}\n\\hline\n{head}\\hline\n{repeat}{body}\\hline\n\\end{{{kind}}}\n\
             \\par\\smallskip\\noindent {basis}\\par}}\n"
        )
    }
}

fn on_one_line(letter: char) -> char {
    if letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}') { ' ' } else { letter }
}

fn markdown(text: &str) -> String {
    let escape = |letter: char| match letter {
        // Not every reader of Markdown takes a backslash before these.
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '^' | '@' => {
            format!("\\{letter}")
        }
        _ => letter.into(),
    };
    text.chars().map(on_one_line).map(escape).collect()
}

fn latex(text: &str) -> String {
    let escape = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        // At the start of a row, the `\\` before it would take these for its own.
        '[' | ']' | '*' => format!("{{{letter}}}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '`' => "\\textasciigrave{}".to_owned(),
        '<' => "\\textless{}".to_owned(),
        '>' => "\\textgreater{}".to_owned(),
        '|' => "\\textbar{}".to_owned(),
        'µ' => "$\\mu$".to_owned(),
        '±' => "$\\pm$".to_owned(),
        '×' => "$\\times$".to_owned(),
        '−' => "$-$".to_owned(),
        _ => letter.into(),
    };
    let escaped: String = text.chars().map(on_one_line).map(escape).collect();
    // Hyphens in a row would join into a dash.
    escaped.replace("--", "-{}-{}")
}
