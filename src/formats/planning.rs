//! Recognises a problem in PDDL, and tells which family it is of.

use super::claim::{Claim, Fit, Sample};
use super::pddl::{Problem, begins_definition};
use super::{hanoi, tiles};

pub(super) fn claim(Sample { lines, options, .. }: Sample<'_>) -> Claim<'_> {
    Claim::one(
        Fit::Signed.only_if(lines.iter().any(begins_definition)),
        "a problem in PDDL",
        || {
            let problem = Problem::of(lines)?;
            match hanoi::pddl::recognise(&problem.facts(":init")?) {
                true => hanoi::pddl::parse(&problem, options),
                false => tiles::pddl::parse(&problem, options),
            }
        },
    )
}
