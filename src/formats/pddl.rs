//! Problems in PDDL, the language of planners, as the facts of their start and their goal.

use super::decode::Line;
use super::{Note, leftover};
use crate::error::{Result, bail};

/// A predicate and its arguments.
pub(super) type Fact<'a> = Vec<&'a str>;

pub(super) fn begins_definition(line: &Line) -> bool {
    let rest = line.text.trim_start().strip_prefix('(');
    rest.is_some_and(|rest| rest.trim_start().to_lowercase().starts_with("define"))
}

/// The text in lower case, without its comments.
pub(super) struct Problem {
    code: String,
    pub notes: Vec<Note>,
}

impl Problem {
    pub fn of(lines: &[Line]) -> Result<Self> {
        let bare = |line: &Line| line.with_text(line.text.split(';').next().unwrap_or_default());
        let (mut code, mut outside, mut depth) = (String::new(), Vec::new(), 0_usize);
        for line in lines.iter().map(bare) {
            if depth == 0 && !line.text.trim_start().starts_with('(') {
                outside.push(line);
                continue;
            }
            depth += line.text.matches('(').count();
            depth = depth.saturating_sub(line.text.matches(')').count());
            code += &(line.text.to_lowercase() + " ");
        }
        if code.matches(":init").count() > 1 {
            bail!("the PDDL holds several problems; give each as a file of its own");
        }
        Ok(Self { code, notes: leftover::skipping(&outside) })
    }

    /// The words of `:objects`, in their order.
    pub fn objects(&self) -> impl Iterator<Item = &str> {
        let body = self.code.split_once(":objects").and_then(|(_, rest)| rest.split(')').next());
        body.unwrap_or_default().split_whitespace()
    }

    /// The innermost lists of a section.
    pub fn facts(&self, section: &str) -> Result<Vec<Fact<'_>>> {
        let Some((_, body)) = self.code.split_once(section) else {
            bail!("the PDDL has no {section}; give the problem's file, not the domain's");
        };
        let (mut facts, mut depth, mut opened) = (Vec::new(), 0_usize, None);
        for (index, bracket) in body.match_indices(['(', ')']) {
            if bracket == "(" {
                let head = body[index + 1..]
                    .trim_start()
                    .split([' ', '\t', '('])
                    .next()
                    .unwrap_or_default();
                if ["not", "or", "forall", "exists", "imply"].contains(&head) {
                    bail!("{section} may only list facts, and has ({head} …)");
                }
                (depth, opened) = (depth + 1, Some(index + 1));
            } else if depth == 0 {
                return Ok(facts);
            } else {
                facts.extend(
                    opened.take().map(|start| body[start..index].split_whitespace().collect()),
                );
                depth -= 1;
            }
        }
        bail!("the bracket of {section} is never closed")
    }
}
