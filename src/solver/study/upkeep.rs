//! Building tables ahead of need, and checking those on disk.

use rand::seq::SliceRandom;

use crate::error::{Result, bail};
use crate::puzzle::{DatabaseKind, seeded};
use crate::solver::machine::bits;
use crate::solver::run::Control;
use crate::solver::tables::{Automaton, Contents, LookupPlan, PatternDatabase, PatternSet};
use crate::units::{bytes, count};

/// Refuses, with the figures, a plan that will not fit in memory or on disk.
pub(crate) fn check_room(plan: &LookupPlan, control: &Control) -> Result<()> {
    let (cost, missing) = (plan.cost(), plan.missing(&control.tables));
    let (needed, limit) = (cost.bytes.saturating_add(missing.scratch), control.limits.bytes());
    if needed > limit {
        bail!(
            "{} entries take {} of memory, and {} while they are built; the limit is {}",
            count(cost.entries),
            bytes(cost.bytes),
            bytes(needed),
            bytes(limit)
        );
    }
    let folder = control.tables.folder();
    let free = folder.ancestors().find_map(|folder| fs4::available_space(folder).ok());
    if let Some(free) = free.filter(|&free| free < missing.bytes) {
        bail!("the tables take {} on disk, and {} is free", bytes(missing.bytes), bytes(free));
    }
    Ok(())
}

/// Makes sure that all that a search with `plan` needs is intact and on disk.
pub(crate) fn build(plan: &LookupPlan, threads: Option<usize>, control: &Control) -> Result<()> {
    check_room(plan, control)?;
    let (limiter, cache) = (control.start(threads), &control.tables);
    // A table that is in memory may have lost its file.
    cache.release_unused();
    cache.take_save_error();
    // The automaton comes first, while there is the most room for building it.
    if plan.is_zero_aware() {
        Automaton::load(plan.size(), plan.automaton_depth(), cache.loader(&limiter))?;
    }
    PatternSet::load(plan, cache.loader(&limiter))?;
    cache.take_save_error().map_or(Ok(()), Err)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Sound,
    /// Of an earlier format version. It is never used.
    Outdated,
    BadChecksum,
    /// This many bits differ from the distances that the rules give.
    WrongBits(u64),
    BrokenSlope,
}

impl Verdict {
    pub fn is_damage(self) -> bool {
        match self {
            Self::Sound | Self::Outdated => false,
            Self::BadChecksum | Self::WrongBits(_) | Self::BrokenSlope => true,
        }
    }
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Sound => f.write_str("sound"),
            Self::Outdated => f.write_str("outdated: it is built again when needed"),
            Self::BadChecksum => f.write_str("damaged: the checksum or the length is wrong"),
            Self::WrongBits(wrong) => {
                write!(f, "damaged: {}", crate::units::counted(*wrong, "wrong bit"))
            }
            Self::BrokenSlope => f.write_str("damaged: an entry has no way downhill to the goal"),
        }
    }
}

/// The checksum, then Clausecker's proof: 0 at the goal, neighbours within 1, and a downhill
/// neighbour everywhere else.
///
/// With one bit an entry these rules cannot be read off locally, for any bits give neighbours
/// within 1. They hold just if the entries, taken in levels outward from the goal, each carry
/// their level's bit; so the levels are filled anew and compared. Seeded walks then test the rules
/// through the searches' own lookups, which the build does not use.
pub(crate) fn verify(contents: &Contents, control: &Control) -> Result<Verdict> {
    let limiter = control.start(None);
    limiter.begin_build(format!("Verifying {}", contents.name()));
    if contents.file().is_outdated(control.tables.folder()) {
        return Ok(Verdict::Outdated);
    }
    let Contents::Database(spec) = contents else {
        let (file, folder) = (contents.file(), control.tables.folder());
        let words = file.stored_words(folder);
        control.tables.loader(&limiter).afford(8 * words.unwrap_or(0) as u64)?;
        let is_intact = file.load(folder, words, &limiter)?.words().is_some();
        return Ok(if is_intact { Verdict::Sound } else { Verdict::BadChecksum });
    };
    let Some((table, rebuilt)) =
        PatternDatabase::stored_and_rebuilt(spec, control.tables.loader(&limiter))?
    else {
        return Ok(Verdict::BadChecksum);
    };
    let wrong = table.words.iter().zip(rebuilt).map(|(a, b)| u64::from((a ^ b).count_ones())).sum();
    Ok(match wrong {
        1.. => Verdict::WrongBits(wrong),
        0 if spec.kind == DatabaseKind::Classic || slopes_hold(&table) => Verdict::Sound,
        0 => Verdict::BrokenSlope,
    })
}

fn slopes_hold(table: &PatternDatabase) -> bool {
    let (size, mut random) = (table.spec.size, seeded(0));
    let mut cells: Vec<u8> = bits(table.spec.cells).map(|cell| cell as u8).collect();
    let (mut blank, mut distance) = (table.spec.blank, 0);
    table.distance(&cells, blank) == Some(0)
        && (0..5_000).all(|_| {
            let mut neighbours: Vec<_> = size.neighbours(blank).collect();
            neighbours.shuffle(&mut random);
            let mover = cells.iter_mut().find(|cell| usize::from(**cell) == neighbours[0]);
            let counts = mover.is_some() || table.spec.kind == DatabaseKind::WithBlank;
            mover.into_iter().for_each(|cell| *cell = blank as u8);
            blank = neighbours[0];
            distance = if counts { table.next_to(distance, &cells, blank) } else { distance };
            table.distance(&cells, blank) == Some(distance)
        })
}
