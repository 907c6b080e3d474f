//! Estimates in multi-tile moves. Each adds a bound on the vertical moves to one on the horizontal.

use std::sync::Arc;

use crate::puzzle::{Board, Size};
use crate::solver::limits::Halt;
use crate::solver::space::{HeuristicFn, LineSpace, PackedTiles};
use crate::solver::tables::{Classing, Loader, OrderSpec, OrderTable, ReadingOrder, TableCache};

pub(crate) const TABLES: usize = Classing::ALL.len();

/// The board as the moves of one axis see it: transposed, for the horizontal ones.
pub(crate) struct AxisTables {
    pub size: Size,
    /// The board's cell for each of this view's.
    cells: Vec<usize>,
    /// By tile, its class in each table.
    classes: Vec<[ReadingOrder; TABLES]>,
    pub tables: [Arc<OrderTable>; TABLES],
}

/// With the first `count` tables, which also fill the places of the others.
fn view(goal: &Board, is_horizontal: bool, count: usize) -> (Vec<usize>, [OrderSpec; TABLES]) {
    let own = goal.size();
    let size = if is_horizontal { own.transposed() } else { own };
    let board_cell =
        |cell| if is_horizontal { own.cell(size.row(cell), size.column(cell)) } else { cell };
    let row = if is_horizontal { own.column(goal.blank()) } else { own.row(goal.blank()) };
    let specs = std::array::from_fn(|place| OrderSpec {
        size,
        row,
        classing: Classing::ALL[place % count],
    });
    ((0..size.cells()).map(board_cell).collect(), specs)
}

fn specs(goal: &Board, count: usize) -> impl Iterator<Item = OrderSpec> {
    [false, true].into_iter().flat_map(move |axis| view(goal, axis, count).1)
}

impl AxisTables {
    pub(crate) fn are_at_hand(goal: &Board, count: usize, cache: &TableCache) -> bool {
        specs(goal, count).all(|spec| spec.is_at_hand(cache))
    }

    pub(crate) fn are_ready(goal: &Board, count: usize, cache: &TableCache) -> bool {
        specs(goal, count).all(|spec| spec.is_ready(cache))
    }

    /// For vertical moves, and for horizontal ones.
    pub(crate) fn load(goal: &Board, count: usize, loader: Loader) -> Result<[Self; 2], Halt> {
        let load = |is_horizontal| {
            let (cells, specs) = view(goal, is_horizontal, count);
            let mut classes = vec![[0; TABLES]; cells.len()];
            let tiles =
                cells.iter().map(|&cell| usize::from(goal.tiles()[cell])).filter(|&tile| tile != 0);
            for (index, tile) in tiles.enumerate() {
                classes[tile] = specs.map(|spec| spec.classing.class(index, cells.len() - 1));
            }
            let tables = specs.iter().map(|&spec| OrderTable::load(spec, loader));
            let tables = tables.collect::<Result<Vec<_>, _>>()?;
            let tables = std::array::from_fn(|index| Arc::clone(&tables[index]));
            Ok(Self { size: specs[0].size, cells, classes, tables })
        };
        Ok([load(false)?, load(true)?])
    }

    /// A position's order for each table, and its blank's row.
    pub fn orders(&self, tile_on: impl Fn(usize) -> usize) -> ([ReadingOrder; TABLES], usize) {
        let (mut orders, mut row) = ([0; TABLES], 0);
        for (cell, tile) in self.cells.iter().map(|&cell| tile_on(cell)).enumerate().rev() {
            match tile {
                0 => row = self.size.row(cell),
                _ => {
                    orders =
                        std::array::from_fn(|table| orders[table] << 2 | self.classes[tile][table])
                }
            }
        }
        (orders, row)
    }

    pub fn least_moves(&self, (orders, row): ([ReadingOrder; TABLES], usize)) -> u32 {
        let moves = |(table, order): (&Arc<OrderTable>, _)| table.at(table.fetch(order, row));
        self.tables.iter().zip(orders).map(moves).max().unwrap_or(0).into()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MultiTileMethod {
    Zero,
    Manhattan,
    WalkingDistance,
}

pub(crate) enum MultiTileEstimate {
    Zero,
    /// With each tile's goal cell. A move takes at most a line's tiles one step nearer.
    Manhattan(Size, Vec<usize>),
    WalkingDistance(Box<[AxisTables; 2]>),
}

impl MultiTileEstimate {
    pub fn new(method: MultiTileMethod, goal: &Board, loader: Loader) -> Result<Self, Halt> {
        Ok(match method {
            MultiTileMethod::Zero => Self::Zero,
            MultiTileMethod::Manhattan => Self::Manhattan(goal.size(), goal.places()),
            MultiTileMethod::WalkingDistance => {
                Self::WalkingDistance(AxisTables::load(goal, TABLES, loader)?.into())
            }
        })
    }
}

impl<P: PackedTiles> HeuristicFn<LineSpace<P>> for MultiTileEstimate {
    type Memo = u16;

    fn measure(&self, state: &P) -> u16 {
        match self {
            Self::Zero => 0,
            Self::Manhattan(size, homes) => {
                let (mut across, mut down) = (0, 0);
                let tiles = (0..size.cells()).map(|cell| (cell, state.tile(cell)));
                for (cell, tile) in tiles.filter(|&(_, tile)| tile != 0) {
                    across += size.column(cell).abs_diff(size.column(homes[tile]));
                    down += size.row(cell).abs_diff(size.row(homes[tile]));
                }
                (across.div_ceil(size.width() - 1) + down.div_ceil(size.height() - 1)) as u16
            }
            Self::WalkingDistance(axes) => axes
                .iter()
                .map(|axis| axis.least_moves(axis.orders(|cell| state.tile(cell))) as u16)
                .sum(),
        }
    }
}
