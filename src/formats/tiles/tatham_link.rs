//! Links to a game of Tatham's Fifteen: `…/fifteen.html#4x4:1,2,…`, or `…#4x4%23seed`.

use crate::error::{Result, bail, excerpt};
use crate::formats::claim::{Claim, Fit, Sample};
use crate::formats::decode::Line;
use crate::formats::{Entry, ReadOptions};
use crate::puzzle::Size;

/// For a text that has nothing but links and seeds.
pub(super) fn claim(Sample { lines, options, .. }: Sample<'_>) -> Option<Claim<'_>> {
    let is_content = |line: &Line| !line.is_empty() && !line.text.trim_start().starts_with('#');
    let mut content = lines.iter().filter(|line| is_content(line)).peekable();
    let fits = content.peek().is_some() && content.all(|line| recognise(&line.text));
    let options = options.clone();
    fits.then(|| {
        Claim::streaming(Fit::Signed, "links to Tatham's Fifteen", move |lines| {
            let links = lines.filter(move |line| line.as_ref().map_or(true, is_content));
            Ok(Box::new(links.map(move |line| parse(&line?, options.goal.as_deref(), &options))))
        })
    })
}

/// The game's name, if the text is a link, and its ID or seed.
fn split(text: &str) -> (Option<&str>, String) {
    let text = text.trim().trim_matches(['<', '>', '"']);
    let (page, id) = text.split_once(".html#").map_or((None, text), |(page, id)| (Some(page), id));
    let escapes = [("%23", "#"), ("%3a", ":"), ("%2c", ",")];
    let id = escapes.into_iter().fold(id.to_lowercase(), |id, (code, mark)| id.replace(code, mark));
    (page.and_then(|page| page.rsplit('/').next()), id)
}

pub fn recognise(text: &str) -> bool {
    if !text.contains('#') || text.trim().contains(' ') {
        return false;
    }
    let (game, id) = split(text);
    let marks: &[char] = if game.is_some() { &[':', '#'] } else { &['#'] };
    id.split_once(marks).is_some_and(|(size, rest)| {
        !rest.is_empty() && (size.parse::<Size>().is_ok() || (game.is_some() && size.contains('x')))
    })
}

pub fn parse(line: &Line, goal: Option<&str>, options: &ReadOptions) -> Result<Entry> {
    let read = || match split(&line.text) {
        (Some(game), _) if !game.eq_ignore_ascii_case("fifteen") => {
            bail!(
                "this is a link to {}; of Tatham's games only Fifteen slides tiles",
                excerpt(game)
            )
        }
        (_, seed) if seed.contains('#') => bail!(
            "{} is a random seed of Tatham's Fifteen, which only that program can turn into a \
             board; copy the game ID instead, which lists the tiles after a colon",
            excerpt(&seed)
        ),
        (_, id) => super::parse(&[line.with_text(&id)], goal, options),
    };
    read().map_err(|error| error.without_position().on_line(line.number))
}
