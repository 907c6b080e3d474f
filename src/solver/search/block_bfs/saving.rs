//! A sweep in a checkpoint. Each save adds only the positions that are new since the last.

use super::layer::{Layer, MAX_BUCKET_BITS};
use super::storage::Chunk;
use super::sweep::{Sweep, halt};
use super::word::{Bits, Word};
use crate::error::Result;
use crate::solver::limits::{Halt, Limiter};
use crate::solver::run::{Checkpoint, Occasion, Run, Stage, SweepStage};

impl<B: Bits, K: Word> Sweep<'_, B, K> {
    /// From the start, or from where the checkpoint has a sweep of this bound.
    pub fn begin(&mut self, run: &mut Run) -> Result<(), Halt> {
        let (bound, limiter) = (self.pruning.map(|pruning| pruning.bound), run.meter.limiter);
        let begun = match (run.saver.stage().clone(), run.saver.checkpoint()) {
            (Stage::Sweep(stage), Some(checkpoint)) if stage.bound == bound => {
                self.resume(&stage, checkpoint, limiter)
            }
            (_, checkpoint) => {
                checkpoint.into_iter().for_each(Checkpoint::forget_positions);
                self.current.add(&[self.graph.canonical(self.graph.start())], false)
            }
        };
        begun.map_err(|error| halt(error, run))
    }

    pub fn save(&mut self, occasion: Occasion, run: &mut Run) -> Result<(), Halt> {
        if !run.saver.is_due(occasion) {
            return Ok(());
        } else if run.saver.checkpoint().is_some_and(|checkpoint| !checkpoint.holds_positions) {
            run.save(Stage::Nothing)?;
        }
        let stage = SweepStage {
            bound: self.pruning.map(|pruning| pruning.bound),
            least_cut: Some(self.least_cut).filter(|&cut| cut != u32::MAX),
            depth: self.current.depth,
            done: (self.done << (MAX_BUCKET_BITS - self.current.bits)) as u32,
            bits: self.current.bits,
            kept: self.kept.iter().map(|layer| layer.depth).collect(),
            positions: self.positions,
        };
        let layers =
            self.kept.iter_mut().chain([&mut self.previous, &mut self.current, &mut self.next]);
        run.saver.write(|checkpoint| {
            layers.into_iter().try_for_each(|layer| {
                let depth = layer.depth;
                layer.save(|keys| checkpoint.add_positions(depth, keys))
            })
        })?;
        run.save(Stage::Sweep(stage))
    }

    fn resume(
        &mut self,
        stage: &SweepStage,
        checkpoint: &Checkpoint,
        limiter: &Limiter,
    ) -> Result<()> {
        let SweepStage { depth, bits, ref kept, .. } = *stage;
        let bits = bits.min(MAX_BUCKET_BITS);
        let layer = |depth, bits| Layer::new(depth, bits, &self.storage);
        let mut layers: Vec<_> = kept.iter().map(|&depth| layer(depth, 0)).collect();
        // The layer before the start's is empty, and must not be taken for it.
        layers.extend([depth.wrapping_sub(1), depth, depth + 1].map(|depth| layer(depth, bits)));
        let mut keys = Vec::<K>::new();
        checkpoint.positions(|depth, packed| {
            limiter.check()?;
            let Some(layer) = layers.iter_mut().rfind(|layer| layer.depth == depth) else {
                return Ok(());
            };
            keys.clear();
            self.storage.unpack(&Chunk::new(packed), true, &mut keys);
            layer.add(&keys, true)
        })?;
        for layer in [&mut self.next, &mut self.current, &mut self.previous] {
            *layer = layers.pop().expect("they were listed");
        }
        self.is_just_loaded = true;
        (self.kept, self.done) = (layers, stage.done as usize >> (MAX_BUCKET_BITS - bits));
        (self.least_cut, self.positions) = (stage.least_cut.unwrap_or(u32::MAX), stage.positions);
        Ok(())
    }
}
