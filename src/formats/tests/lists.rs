use super::*;
use crate::Metric;

pub(super) const TABLE: &str =
    "name,Board,GOAL,length\nCafé,1 2/0 3,last,1\n\"a, \"\"b\"\"\",\"1 0\n2 3\",first,1.0\n";

fn summary(bytes: impl Into<Vec<u8>>) -> Vec<(String, String, Option<u32>)> {
    let summary = |entry: Entry| {
        (entry.name.unwrap(), PuzzleText::of(&entry.puzzle).goal, entry.expected.get(Metric::Steps))
    };
    read_bytes(bytes, &ReadOptions::default())
        .into_iter()
        .map(Result::unwrap)
        .map(summary)
        .collect()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let expected =
        [("Café".into(), "last".into(), Some(1)), ("a, \"b\"".into(), "first".into(), Some(1))];
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let delimited =
        |delimiter: &str| TABLE.replace(", ", "\0").replace(',', delimiter).replace('\0', ", ");
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "Notes").unwrap();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row_matrix(
            2,
            1,
            [
                ["NAME", "board", "goal", "length"],
                ["Café", "1 2/0 3", "last", "1"],
                ["a, \"b\"", "1 0\n2 3", "first", ""],
            ],
        )
        .unwrap();
    sheet.write(4, 4, 1).unwrap();
    for bytes in [
        TABLE.into(),
        format!("\u{feff}{TABLE}").into_bytes(),
        TABLE.replace('\n', "\r\n").into_bytes(),
        TABLE.replace('\n', "\r").into_bytes(),
        format!("sep=;\nMy boards\n# from class\n;;;\n{}\n;;;", delimited(";")).into_bytes(),
        utf16(&format!("\u{feff}{}", delimited("\t")), u16::to_le_bytes),
        utf16(TABLE, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(TABLE).0.into_owned(),
        workbook.save_to_buffer().unwrap(),
    ] {
        assert_eq!(summary(bytes.clone()), expected, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn one_bad_line_costs_no_other_board() {
    for text in [
        "1 2/0 3\n1 1/0 3\n1 2/3 0\n",
        "1  1 2 0 3\n2  1 1 0 3\n3  1 2 3 0\n",
        "board\n1 2/0 3\n1 1/0 3\n1 2/3 0\n",
        "name,board\na,1 2/0 3\n\"b,1 2/0 3\nc,\"1 2/3 0\"\n",
        "[[1,2],[0,3]]\n[[1,1],[0,3]]\n[[1,2],[3,0]]\n",
        "1 2\n0 3\n\n1 1\n0 3\n\n1 2\n3 0\n",
    ] {
        let read = plain(text);
        assert_eq!([&read[0], &read[2]], ["1 2/0 3; last", "1 2/3 0; last"], "{text:?}");
        assert!(read.len() == 3 && read[1].starts_with("error: line "), "{text:?}: {read:?}");
    }
}

#[test]
fn a_list_may_mix_families_and_change_its_goal() {
    let read = plain("goal: first\n1 0/2 3\ngoal: CA\nsmall: hanoi:3:2\n");
    assert_eq!(read, ["1 0/2 3; first", "hanoi:3:AA; CA"]);
    assert_eq!(plain("[[1,2,0,3],[1,2,3,0]]").len(), 2);
}

#[test]
fn an_endless_list_streams_and_an_endless_line_is_refused() {
    struct Endless(std::iter::Cycle<std::str::Bytes<'static>>);
    impl std::io::Read for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            Ok(buffer.iter_mut().zip(&mut self.0).map(|(slot, byte)| *slot = byte).count())
        }
    }
    let endless = |text: &'static str| read(Endless(text.bytes().cycle()), &ReadOptions::default());
    assert_eq!(endless("1 2/0 3\n").unwrap().take(50_000).filter(Result::is_ok).count(), 50_000);
    assert!(endless("1 2 ").err().unwrap().to_string().contains("limit of 4 MB"));
}

#[test]
fn another_goal_voids_the_expected_length() {
    let options = ReadOptions { goal: Some("first".into()), ..ReadOptions::default() };
    let lengths = read_bytes(TABLE, &options)
        .into_iter()
        .map(|entry| entry.unwrap().expected.get(Metric::Steps));
    assert_eq!(lengths.collect::<Vec<_>>(), [None, Some(1)]);
}

#[test]
fn a_named_code_page_is_used() {
    let options = ReadOptions { encoding: Some("windows-1251".into()), ..ReadOptions::default() };
    let bytes = encoding_rs::WINDOWS_1251.encode("name,board\nДоска,1 2/0 3").0;
    assert_eq!(read_bytes(bytes, &options).remove(0).unwrap().name.unwrap(), "Доска");
}
