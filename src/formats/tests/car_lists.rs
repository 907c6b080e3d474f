//! Rush Hour as a list of cars in any order of columns, and with its exit drawn.

use super::*;
use crate::formats::moves;
use crate::testing::puzzle;

const GRID: &str = "AA...O\n...B.O\n.XXB.O\nC.....\nC.DDD.\n......";
/// Each car's name, orientation, column, row and length, counted from 0.
const CARS: [(char, char, usize, usize, usize); 6] = [
    ('X', 'H', 1, 2, 2),
    ('A', 'H', 0, 0, 2),
    ('B', 'V', 3, 1, 2),
    ('C', 'V', 0, 3, 2),
    ('D', 'H', 2, 4, 3),
    ('O', 'V', 5, 0, 3),
];

/// The cars in a pattern in which `$n`, `$o`, `$c`, `$r` and `$l` stand for those, `$w` and `$h`
/// for the sides, and `$C` and `$R` for the other end.
pub(super) fn listed(pattern: &str, origin: usize, between: &str) -> String {
    let car = |(name, axis, column, row, length): (char, char, usize, usize, usize)| {
        let [width, height] = if axis == 'H' { [length, 1] } else { [1, length] };
        let (column, row) = (column + origin, row + origin);
        let numbers = [column, row, length, width, height, column + width - 1, row + height - 1];
        let values = numbers
            .map(|number| number.to_string())
            .into_iter()
            .chain([name, axis].map(String::from));
        "crlwhCRno"
            .chars()
            .zip(values)
            .fold(pattern.to_owned(), |text, (key, value)| text.replace(&format!("${key}"), &value))
    };
    CARS.map(car).join(between)
}

#[test]
fn columns_may_come_in_any_order() {
    let lines = |pattern, origin| listed(pattern, origin, "\n");
    for text in [
        lines("$n,$o,$r,$c,$l", 1),
        lines("$l $c $r $o $n", 0),
        lines("$n;$r;$c;$l;$o", 0),
        lines("$n,$r,$c,$R,$C", 0),
        lines("$n $c $r $C $R", 1),
        lines("$n $c $r $w $h", 0),
        format!("id,y1,x1,y2,x2\n{}", lines("$n,$r,$c,$R,$C", 0)),
        format!("6 6\n6\n{}", lines("$n $r $c $w $h $o", 1)),
        format!("cars = [{}]", listed("('$n', $c, $r, '$o', $l)", 0, ", ")),
        format!(
            "[{}]",
            listed(
                r#"{"id": "$n", "x": $c, "y": $r, "orientation": "$o", "length": $l}"#,
                0,
                ",\n"
            )
        ),
        format!(
            r#"{{"size": 6, "vehicles": [{}]}}"#,
            listed(r#"{"name": "$n", "position": [$r, $c], "dir": "$o", "len": $l}"#, 1, ",")
        ),
        format!(
            r#"{{"cars": {{{}}}}}"#,
            listed(r#""$n": {"row": $r, "col": $c, "width": $w, "height": $h}"#, 0, ",")
        ),
    ] {
        assert_eq!(plain(&text), plain(GRID), "{text}");
    }
    let columns = Note::CarColumns(vec!["car", "row", "col", "row2", "col2"]);
    assert!(first(&lines("$n,$r,$c,$R,$C", 0), "").notes.contains(&columns));
}

#[test]
fn without_names_the_first_car_is_red() {
    assert_eq!(
        plain(&format!("6 6\n{}", listed("$r $c $w $h $o", 1, "\n"))),
        plain(&GRID.replace('O', "E"))
    );
    assert_eq!(
        plain("3 5\n2 1 2 1 h\n1 3 2 2 b\n3 5 1 1 n"),
        ["..AA./XXAA./....# horizontal=X; ...../...XX/....."]
    );
}

#[test]
fn what_a_list_leaves_open_is_asked() {
    assert_refused(&[
        ("X,H,2,2,3\nB,V,5,0,2", "put the header"),
        (&listed("$n $o $c $r $l", 0, "\n").replace("O V 5", "O V NaN"), "line 6"),
        (&listed("$n,$r,$c,$R,$C", 0, "\n").replace("X,2", "X,#N/A"), ""),
        (&listed("$n,$o,$c,$r,$l", 0, "\n").replace("D,H,2,4,3", "D,H,2,4,3,7"), "line 5"),
        (
            &format!(
                r#"{{"walls": [[5, 5]], "cars": [{}]}}"#,
                listed(r#"["$n", "$o", $c, $r, $l]"#, 0, ",")
            ),
            "\"walls\" cannot",
        ),
    ]);
}

#[test]
fn an_exit_may_be_a_mark_or_a_gap() {
    let framed = |side: &str, edge: &str| {
        format!("{edge}\n{side}{}{side}\n{edge}", GRID.replace('\n', &format!("{side}\n{side}")))
    };
    for text in [
        GRID.replace("XXB.O", "XXB.O>"),
        GRID.replace("XXB.O", "XXB.O  <- exit"),
        framed("#", "########").replace("XXB.O#", "XXB.O>"),
        framed("#", "########").replace("XXB.O#", "XXB.OE"),
        framed("|", "+------+").replace("XXB.O|", "XXB.O"),
        framed("|", "+------+").replace("XXB.O|", "XXB.O =>"),
    ] {
        assert_eq!(plain(&text), plain(GRID), "{text}");
    }
    for (text, options) in [
        (GRID.replace("DDD.", "DDD.>"), "target=D"),
        (framed("|", "+------+").replace("|.XX", " .XX"), "exit=left"),
        (format!("{GRID}\n   v"), "target=B exit=bottom"),
    ] {
        assert_eq!(plain(&text), outcomes(GRID, &with(options)), "{text}");
    }
    assert_refused(&[(&format!("{GRID}>"), "which car is the red one")]);
}

#[test]
fn large_grids_may_number_their_cars() {
    for side in [9, 12] {
        let (mut grid, lane) = (vec![vec![0; side]; side], (side - 1) / 2);
        grid[lane][..2].fill(1);
        grid[lane][4..6].fill(14);
        for (column, car) in (0..side).zip(2..) {
            (grid[0][column], grid[1][column]) = (car, car);
        }
        let rows =
            grid.iter().map(|row| row.iter().map(|car| format!("{car:2} ")).collect::<String>());
        for text in [rows.collect::<Vec<_>>().join("\n"), format!("{grid:?}")] {
            let red = Note::RedCar { car: '1', exit: crate::puzzle::BoardSide::Right };
            assert!(first(&text, "").notes.contains(&red), "{text}");
        }
    }
}

#[test]
fn only_the_car_at_the_exit_drives_out_and_no_move_is_lost() {
    let read = |board, goal, text| moves::read(&puzzle(board, goal).into(), text, None);
    let cars = |text| read("aa../..bb horizontal=ab", "..../..aa match=shape", text);
    assert!(cars("a:R9").unwrap_err().to_string().contains("piece a cannot move right"));
    assert_eq!(cars("a:R2").unwrap().steps.len(), 2);
    assert_eq!(cars("b:R2").unwrap().note, Some(Note::DroveOut { car: 'b', steps: 2 }));
    for text in ["b:R3", "b:R a:R", "b:RL"] {
        assert!(cars(text).unwrap_err().to_string().contains("has left the board"), "{text}");
    }
}
