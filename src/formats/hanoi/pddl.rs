//! Hanoi in the usual domain of PDDL: `(on d1 d2)`, `(clear d1)` and `(smaller peg1 d1)`.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::{Result, bail, error, excerpt};
use crate::formats::pddl::{Fact, Problem};
use crate::formats::{Entry, Note, ReadOptions};
use crate::puzzle::{HanoiPuzzle, Peg, Puzzle};

const COMPARISONS: [&str; 3] = ["smaller", "larger", "bigger"];

pub fn recognise(start: &[Fact]) -> bool {
    comparisons(start).next().is_some()
}

fn pairs<'a>(facts: &[Fact<'a>], predicates: &[&str]) -> impl Iterator<Item = [&'a str; 2]> {
    facts.iter().filter_map(|fact| match fact[..] {
        [predicate, one, other] if predicates.contains(&predicate) => Some([one, other]),
        _ => None,
    })
}

fn comparisons<'a>(facts: &[Fact<'a>]) -> impl Iterator<Item = [&'a str; 2]> {
    pairs(facts, &COMPARISONS)
}

pub fn parse(problem: &Problem, options: &ReadOptions) -> Result<Entry> {
    let start = problem.facts(":init")?;
    let tower = Tower::of(&start, problem)?;
    let discs = tower.places(&start).map_err(|error| error.about("in :init"))?;
    let entry = match &options.goal {
        Some(goal) => super::entry(tower.pegs.len(), discs, Some(goal))?,
        None => {
            let goal = tower.places(&problem.facts(":goal")?).map_err(|e| e.about("in :goal"))?;
            Puzzle::Hanoi(HanoiPuzzle::new(tower.pegs.len(), discs, Some(goal))?).into()
        }
    };
    let names = Note::PegNames(tower.pegs.iter().map(|&name| name.to_owned()).collect());
    Ok(entry.noting(problem.notes.clone()).noting([names]))
}

struct Tower<'a> {
    pegs: Vec<&'a str>,
    /// Smallest first.
    discs: Vec<&'a str>,
}

impl<'a> Tower<'a> {
    /// A disc lies on something, and a peg does not.
    fn of(start: &[Fact<'a>], problem: &Problem) -> Result<Self> {
        let discs: BTreeSet<&str> = pairs(start, &["on"]).map(|[disc, _]| disc).collect();
        let named: BTreeSet<&str> =
            comparisons(start).chain(pairs(start, &["on"])).flatten().collect();
        let mut pegs: Vec<&str> = named.difference(&discs).copied().collect();
        HanoiPuzzle::check_peg_count(pegs.len())?;
        HanoiPuzzle::check_disc_count(discs.len())?;
        pegs.sort_by_key(|&peg| problem.objects().position(|object| object == peg));

        // Domains differ in which of the two comes first. A peg is always the larger.
        let is_larger_first = comparisons(start).any(|[first, _]| pegs.contains(&first));
        let carries: BTreeSet<[&str; 2]> = comparisons(start)
            .map(|[a, b]| if is_larger_first { [a, b] } else { [b, a] })
            .collect();
        let mut discs: Vec<&str> = discs.into_iter().collect();
        discs
            .sort_by_cached_key(|&disc| carries.iter().filter(|[under, _]| *under == disc).count());
        let bearers = |rank: usize| discs[rank + 1..].iter().chain(&pegs);
        let needed = discs
            .iter()
            .enumerate()
            .flat_map(|(rank, &disc)| bearers(rank).map(move |&under| [under, disc]));
        if let Some(pair) = carries.symmetric_difference(&needed.collect()).find(|[a, b]| a != b) {
            let [one, other] = pair.map(excerpt);
            bail!(
                "the facts must let each disc lie on every peg and every larger disc, and on \
                 nothing else; see those of {one} and {other}"
            );
        }
        Ok(Self { pegs, discs })
    }

    /// The peg of each disc, smallest first.
    fn places(&self, facts: &[Fact]) -> Result<Vec<Peg>> {
        let is_known = |predicate: &str| predicate == "on" || COMPARISONS.contains(&predicate);
        if let Some(fact) = facts.iter().find(|fact| fact.len() > 2 && !is_known(fact[0])) {
            bail!("{} is no fact of the usual Hanoi", excerpt(&fact.join(" ")));
        }
        let mut left: BTreeSet<[&str; 2]> = pairs(facts, &["on"]).collect();
        let (mut tops, mut places) = (self.pegs.clone(), BTreeMap::new());
        for (rank, &disc) in self.discs.iter().enumerate().rev() {
            let peg = tops.iter().position(|&top| left.remove(&[disc, top])).ok_or_else(|| {
                error!("{} must lie on a peg or a larger disc, which bears no other", excerpt(disc))
            })?;
            tops[peg] = disc;
            places.insert(rank, peg as Peg);
        }
        let is_false = |fact: &&Fact| matches!(fact[..], ["clear", name] if !tops.contains(&name));
        let stray = left.first().map(|[disc, under]| format!("on {disc} {under}"));
        if let Some(fact) = stray.or_else(|| Some(facts.iter().find(is_false)?.join(" "))) {
            bail!("{} does not agree with the other facts", excerpt(&fact));
        }
        Ok(places.into_values().collect())
    }
}
