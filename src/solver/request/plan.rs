//! Turns a request into what will run. Menus, batches and the library all ask here, and what runs
//! afterwards asks no second time.

use super::algorithm::Algorithm;
use super::basic::Basic;
use super::costs;
use super::heuristic::Heuristic;
use super::model::{Domain, Model};
use super::options::{Limits, RunOptions};
use super::refusal::{NeedsBounds, Refusal};
use super::settings::{Setting, Settings};
use super::strategy::{Fallback, Opening, Shortcuts, Strategy, Textbook};
use crate::puzzle::{BlockPuzzle, DatabaseKind, HanoiPuzzle, Metric, Puzzle};
use crate::solver::machine::MEGABYTE;
use crate::solver::tables::MAX_ORDERED_CELLS;

/// `anytime` would otherwise never end.
const ANYTIME_SECONDS: f64 = 10.0;
/// On over four pegs each disc multiplies the search, so more memory seldom brings the proof.
const MANY_PEGS_MEGABYTES: u64 = 1_900;

/// A strategy that changes its tables or its search amends the plan, so that the report names
/// what finished.
pub(crate) struct SearchPlan<'a> {
    pub puzzle: &'a Puzzle,
    pub strategy: Strategy<'a>,
    pub model: Model<'a>,
    /// With `auto` resolved, unless it needs no search.
    pub algorithm: Algorithm,
    pub asked: &'a Settings,
}

impl<'a> SearchPlan<'a> {
    /// It builds and loads nothing. Neither a checkpoint nor an observer changes which nodes a
    /// textbook search expands.
    pub fn new(
        puzzle: &'a Puzzle,
        asked: &'a Settings,
        options: RunOptions,
    ) -> Result<Self, Refusal> {
        let domain = Domain::new(puzzle, asked.metric);
        check_numbers(asked, options)?;
        if let Some(tiles) = puzzle.tiles().filter(|tiles| tiles.costs.is_some()) {
            costs::check(&tiles.goal, asked, options)?;
        }
        check_search(domain, asked, options)?;
        let algorithm = match (asked.algorithm, domain) {
            (Algorithm::Auto, _) if puzzle.costs().is_some() => Algorithm::AStar,
            (Algorithm::Auto, Domain::Tiles(_) | Domain::MultiTile(_)) => Algorithm::IdaStar,
            (Algorithm::Auto, Domain::Blocks(blocks, _)) if is_crowded(blocks, asked) => {
                Algorithm::Bfs
            }
            (Algorithm::Auto, Domain::Hanoi(hanoi)) if goes_by_rule(hanoi, asked, options) => {
                Algorithm::Auto
            }
            (Algorithm::Auto, Domain::Partial(..) | Domain::Blocks(..) | Domain::Hanoi(_)) => {
                Algorithm::AStar
            }
            (named, _) => named,
        };
        let heuristic = match (algorithm, domain, algorithm.fixed_heuristic()) {
            (Algorithm::Quick, Domain::MultiTile(_) | Domain::Partial(..), _) => {
                Basic::Manhattan.into()
            }
            (.., fixed) => fixed.map_or_else(|| asked.heuristic.clone(), Heuristic::from),
        };
        let is_in_steps = matches!(domain, Domain::Tiles(_));
        let model = Model {
            looks_back: algorithm.looks_back(),
            deepens: algorithm.deepens(),
            automaton: if algorithm.deepens() { asked.automaton } else { Some(false) },
            // With a named heuristic, plain IDA* has the counts of the literature.
            may_turn: asked.algorithm != Algorithm::IdaStar || heuristic.is_adaptive(),
            undoes: tile_variants(domain, asked).any(|own| own == Setting::Undo),
            listing: asked.move_order.filter(|_| is_in_steps).map(|own| algorithm.listing(own)),
            ..Model::new(puzzle, asked.metric, &heuristic)?
        };
        options.shard.map_or(Ok(()), |_| check_shard(domain, asked, options))?;
        if options.is_saved {
            check_saving(puzzle, domain, asked)?;
        }
        let strategy = strategy(&model, algorithm, asked, options);
        Ok(Self { puzzle, strategy, model, algorithm, asked })
    }

    /// The settings as they run.
    pub fn settings(&self) -> Settings {
        let is_by_rule = matches!(self.strategy, Strategy::HanoiByRule(_));
        let heuristic =
            if is_by_rule { &self.asked.heuristic } else { &self.model.heuristic }.clone();
        let metric = self.model.domain.metric();
        Settings { algorithm: self.algorithm, heuristic, metric, ..self.asked.clone() }
    }

    /// Whether this setting makes a difference, or would if it were set.
    pub fn uses(&self, setting: Setting) -> bool {
        let (algorithm, domain) = (self.algorithm, self.model.domain);
        match setting {
            Setting::Heuristic => self.asked.algorithm.is_informed(),
            Setting::Metric => domain.metric() == self.asked.metric,
            Setting::Threads => match self.strategy {
                Strategy::TileIda(_, Shortcuts { has_beams: true, .. }) => true,
                Strategy::PartialProof(..) | Strategy::MultiTileIda { is_anytime: true, .. } => {
                    true
                }
                Strategy::BlockProof { opening: Opening::Sweep | Opening::Trial(_), .. } => true,
                Strategy::HanoiByRule(_) => false,
                _ => self.model.heuristic.has_tables(),
            },
            Setting::Weight => algorithm == Algorithm::WeightedAStar,
            Setting::Automaton => {
                algorithm.deepens() && domain.is_plain_tiles() && !self.model.undoes
            }
            Setting::BeamWidth => algorithm == Algorithm::Beam,
            Setting::Ties => match self.strategy {
                Strategy::BlockProof { opening: Opening::Trial(_), .. } => true,
                Strategy::PartialProof(..) => true,
                _ => algorithm.takes_ties(),
            },
            Setting::MoveOrder => takes_move_order(domain, self.asked.algorithm),
            Setting::Transpositions => {
                algorithm.holds_only_a_path()
                    && !matches!(domain, Domain::Tiles(_) | Domain::MultiTile(_))
            }
            Setting::Undo | Setting::CoarseBounds => {
                takes_on_tiles(setting, domain, self.asked.algorithm)
            }
        }
    }

    pub fn chosen(&self) -> impl Iterator<Item = Setting> {
        Setting::ALL.iter().copied().filter(|&own| self.asked.has(own))
    }

    /// The settings that are chosen and have no effect.
    pub fn idle(&self) -> impl Iterator<Item = Setting> {
        self.chosen().filter(|&own| !self.uses(own))
    }

    /// The command line's sentence for one of those.
    pub fn why_idle(&self, setting: Setting) -> String {
        let (asked, metric) = (self.asked, self.model.domain.metric());
        match setting {
            Setting::Metric => {
                format!(
                    "on this kind of puzzle, the metric {} is the same as {metric}",
                    asked.metric
                )
            }
            _ => format!("{} has no use for the {setting} here", asked.algorithm),
        }
    }

    /// The time limit of a run that is given none.
    pub fn usual_seconds(&self) -> Option<f64> {
        (self.algorithm == Algorithm::Anytime).then_some(ANYTIME_SECONDS)
    }

    /// The limits of its run, with its own in place of those that are not given.
    pub fn limits(&self, given: Limits) -> Limits {
        let has_many_pegs =
            matches!(self.strategy, Strategy::HanoiProof(hanoi, _) if hanoi.pegs > 4);
        let megabytes = Some(MANY_PEGS_MEGABYTES)
            .filter(|&own| has_many_pegs && own * MEGABYTE < given.bytes());
        Limits {
            seconds: given.seconds.or(self.usual_seconds()),
            megabytes: given.megabytes.or(megabytes),
            ..given
        }
    }
}

/// The plan for a heuristic or a puzzle of the caller's own, with `usual` for `auto`: the settings
/// as they run, and the search.
pub(crate) fn plan_own(
    asked: &Settings,
    usual: Algorithm,
    has_single_goal: bool,
    options: RunOptions,
) -> Result<(Settings, Textbook), Refusal> {
    check_numbers(asked, options)?;
    let algorithm = if asked.algorithm == Algorithm::Auto { usual } else { asked.algorithm };
    let heuristic = algorithm.fixed_heuristic().map_or(Heuristic::OWN, Heuristic::from);
    let settings = Settings { algorithm, heuristic, metric: Metric::Steps, ..asked.clone() };
    let search = Textbook::new(&settings, || false).ok_or(Refusal::NotForOwn(algorithm))?;
    refuse_if(!asked.heuristic.is_auto(), Refusal::SecondHeuristic)?;
    refuse_if(algorithm.looks_back() && !has_single_goal, Refusal::NoReversibleGoal(algorithm))?;
    Ok((settings, search))
}

fn strategy<'a>(
    model: &Model<'a>,
    resolved: Algorithm,
    asked: &Settings,
    options: RunOptions,
) -> Strategy<'a> {
    use Algorithm::{Anytime, Auto, IdaStar, Quick};
    let running = |algorithm| Settings { algorithm, ..asked.clone() };
    let variants: Vec<_> = tile_variants(model.domain, asked).collect();
    let textbook = || {
        let usual =
            Textbook::new(&running(resolved), || model.is_consistent()).expect("it is in scope");
        if variants.contains(&Setting::CoarseBounds) { usual.with_coarse_bounds() } else { usual }
    };
    let (algorithm, is_open) = (asked.algorithm, asked.heuristic.is_auto());
    let is_anytime = algorithm == Anytime;
    // Only tiles in steps can list their moves in any order themselves.
    let sorting =
        asked.move_order.filter(|_| model.listing.is_none()).map(|own| resolved.listing(own));
    match (model.domain, algorithm) {
        (Domain::Tiles(puzzle), _) if let Some(costs) = &puzzle.costs => Strategy::WithCosts {
            puzzle,
            costs,
            search: textbook(),
            is_watched: options.is_watched,
        },
        _ if options.is_watched || sorting.is_some() => Strategy::Watched(textbook(), sorting),
        _ if model.listing.is_some()
            || !variants.is_empty()
            || !model.heuristic.is_admissible() =>
        {
            Strategy::Textbook(textbook())
        }
        (Domain::Tiles(tiles) | Domain::MultiTile(tiles), Quick) => Strategy::TileBeam(tiles),
        (Domain::Partial(tiles, _), Quick) => {
            Strategy::PartialBeam(tiles, running(Algorithm::AStar).ties())
        }
        (Domain::Partial(tiles, _), Auto | Anytime) => {
            Strategy::PartialProof(tiles, running(Algorithm::AStar).ties())
        }
        (Domain::Tiles(tiles), Auto | Anytime | IdaStar) => {
            let is_tuned =
                model.heuristic.has_only(&tiles.goal, |kind| kind == DatabaseKind::ZeroAware);
            let is_split = options.is_saved || options.shard.is_some();
            if algorithm == IdaStar && !(is_open || is_tuned || is_split) {
                return Strategy::Textbook(textbook());
            }
            // Every shard would run the same beams.
            let has_beams = algorithm != IdaStar && options.shard.is_none();
            let skips_last = is_open || is_anytime || (algorithm == Auto && is_tuned);
            let shortcuts = Shortcuts { climbs: is_open, has_beams, skips_last, is_anytime };
            Strategy::TileIda(tiles, shortcuts)
        }
        (Domain::MultiTile(tiles), Auto | Anytime | IdaStar) => {
            let fallback = match tiles.size().cells() {
                _ if !is_open => None,
                ..=MAX_ORDERED_CELLS => Some(Fallback::Tables),
                _ => (algorithm != IdaStar).then_some(Fallback::Beam),
            };
            Strategy::MultiTileIda { puzzle: tiles, fallback, is_anytime }
        }
        (Domain::Blocks(blocks, _), Auto | Anytime) => {
            let ties = running(Algorithm::AStar).ties();
            let opening = match algorithm {
                _ if is_crowded(blocks, asked) => Opening::Sweep,
                Auto if !is_open => Opening::AStar(ties),
                _ => Opening::Trial(ties),
            };
            Strategy::BlockProof { puzzle: blocks, opening, is_anytime }
        }
        (Domain::Hanoi(hanoi), _) if resolved == Auto => Strategy::HanoiByRule(hanoi),
        (Domain::Hanoi(hanoi), Auto) if is_open => {
            Strategy::HanoiProof(hanoi, running(resolved).ties())
        }
        _ => Strategy::Textbook(textbook()),
    }
}

/// Whoever names a heuristic, or watches, wants a search.
fn goes_by_rule(puzzle: &HanoiPuzzle, asked: &Settings, options: RunOptions) -> bool {
    asked.heuristic.is_auto() && !options.is_watched && puzzle.has_known_solution()
}

/// Whether the board is crowded, and the user has not asked for a heuristic all the same.
fn is_crowded(puzzle: &BlockPuzzle, asked: &Settings) -> bool {
    let open = puzzle.walls.iter().filter(|&&wall| !wall).count();
    let covered: usize = puzzle.pieces.iter().map(|piece| piece.shape.len()).sum();
    asked.heuristic.is_auto() && (open - covered <= 4 || (puzzle.has_cars() && open <= 36))
}

fn takes_move_order(domain: Domain, algorithm: Algorithm) -> bool {
    algorithm.can_be_watched() && !matches!(domain, Domain::Hanoi(_))
}

/// Whether this is one of the settings that only the textbook searches have, on tiles in steps, and
/// the search takes it.
fn takes_on_tiles(setting: Setting, domain: Domain, algorithm: Algorithm) -> bool {
    domain.is_plain_tiles()
        && ((setting == Setting::Undo && algorithm.holds_only_a_path())
            || (setting == Setting::CoarseBounds && algorithm.takes_coarse_bounds()))
}

/// Those of them that are in force.
fn tile_variants(domain: Domain, asked: &Settings) -> impl Iterator<Item = Setting> {
    let is_in_force =
        move |&own: &Setting| asked.has(own) && takes_on_tiles(own, domain, asked.algorithm);
    [Setting::Undo, Setting::CoarseBounds].into_iter().filter(is_in_force)
}

fn refuse_if(is_wrong: bool, refusal: Refusal) -> Result<(), Refusal> {
    if is_wrong { Err(refusal) } else { Ok(()) }
}

fn check_bounds(asked: &Settings, need: NeedsBounds) -> Result<(), Refusal> {
    let heuristic = asked.heuristic.clone();
    refuse_if(!heuristic.is_admissible(), Refusal::Overestimates(heuristic, need))
}

fn check_numbers(asked: &Settings, options: RunOptions) -> Result<(), Refusal> {
    refuse_if(!Settings::WEIGHTS.contains(&asked.weight), Refusal::Weight(asked.weight))?;
    refuse_if(asked.beam_width == Some(0), Refusal::NoBeamWidth)?;
    let needs_limit = asked.algorithm == Algorithm::Dls;
    refuse_if(needs_limit && options.max_length.is_none(), Refusal::NoDepthLimit)
}

fn check_search(domain: Domain, asked: &Settings, options: RunOptions) -> Result<(), Refusal> {
    let algorithm = asked.algorithm;
    refuse_if(options.is_watched && !algorithm.can_be_watched(), Refusal::NoTree(algorithm))?;
    let has_order = asked.move_order.is_some();
    refuse_if(has_order && !takes_move_order(domain, algorithm), Refusal::MoveOrder)?;
    if algorithm == Algorithm::Anytime {
        check_bounds(asked, NeedsBounds::Anytime)?;
    }
    refuse_if(!domain.is_within(algorithm.scope()), Refusal::OutOfScope(algorithm))
}

fn check_saving(puzzle: &Puzzle, domain: Domain, asked: &Settings) -> Result<(), Refusal> {
    check_bounds(asked, NeedsBounds::Checkpoint)?;
    refuse_if(asked.move_order.is_some(), Refusal::UnsavedMoveOrder)?;
    tile_variants(domain, asked).try_for_each(|own| Err(Refusal::UnsavedWith(own)))?;
    match (domain, asked.algorithm) {
        (Domain::Tiles(_), algorithm) => refuse_if(!algorithm.deepens(), Refusal::UnsavedOnTiles),
        (Domain::MultiTile(_), _) => Err(Refusal::UnsavedMultiTile),
        (Domain::Blocks(..), Algorithm::Auto | Algorithm::Anytime) => Ok(()),
        (Domain::Blocks(..), algorithm) => Err(Refusal::UnsavedOnBlocks(algorithm)),
        (Domain::Partial(..) | Domain::Hanoi(_), _) => {
            Err(Refusal::UnsavedPuzzle { puzzle: puzzle.describe() })
        }
    }
}

fn check_shard(domain: Domain, asked: &Settings, options: RunOptions) -> Result<(), Refusal> {
    let deepens = matches!(asked.algorithm, Algorithm::Auto | Algorithm::IdaStar);
    refuse_if(!matches!(domain, Domain::Tiles(_)), Refusal::ShardOfOtherPuzzle)?;
    refuse_if(!deepens || asked.move_order.is_some(), Refusal::ShardOfOtherSearch)?;
    tile_variants(domain, asked).try_for_each(|own| Err(Refusal::ShardWith(own)))?;
    check_bounds(asked, NeedsBounds::Shard)?;
    refuse_if(options.max_length.is_none(), Refusal::ShardWithoutLength)
}
