//! A sweep in a checkpoint. Each save adds only the positions that are new since the last.

use super::layer::{Layer, MAX_BUCKET_BITS};
use super::sweep::Sweep;
use super::word::{Bits, Word};
use crate::error::Result;
use crate::solver::checkpoint::{Checkpoint, Stage, SweepStage};
use crate::solver::counter::Counter;
use crate::solver::limiter::Halt;

impl<B: Bits, K: Word> Sweep<'_, B, K> {
    pub fn save_if_due(&mut self, is_new_bound: bool, counter: &mut Counter) -> Result<(), Halt> {
        let is_due = |checkpoint: &Checkpoint| {
            checkpoint.is_stage_due() || (is_new_bound && checkpoint.is_eager())
        };
        if counter.checkpoint.as_ref().is_some_and(is_due) { self.save(counter) } else { Ok(()) }
    }

    pub fn save_on_stop(&mut self, counter: &mut Counter) -> Result<(), Halt> {
        if counter.checkpoint.as_ref().is_some_and(Checkpoint::is_begun) {
            self.save(counter)
        } else {
            Ok(())
        }
    }

    fn save(&mut self, counter: &mut Counter) -> Result<(), Halt> {
        if counter.checkpoint.as_ref().is_some_and(|checkpoint| !checkpoint.holds_positions()) {
            counter.save(Stage::Nothing)?;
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
        let added = counter
            .checkpoint
            .as_mut()
            .map_or(Ok(()), |checkpoint| self.add_new_positions(checkpoint));
        added.or_else(|error| counter.fail_to_save(error))?;
        counter.save(Stage::Sweep(stage))
    }

    fn add_new_positions(&mut self, checkpoint: &mut Checkpoint) -> Result<()> {
        for layer in
            self.kept.iter_mut().chain([&mut self.previous, &mut self.current, &mut self.next])
        {
            for bucket in &mut layer.buckets {
                for chunk in &bucket.chunks[bucket.saved..] {
                    self.storage.with_bytes(chunk, |packed, bytes| {
                        checkpoint.add_positions(layer.depth, &packed[..bytes])
                    })??;
                    bucket.saved += 1;
                }
            }
        }
        Ok(())
    }

    /// In place of [`Self::begin`].
    pub fn resume(&mut self, stage: &SweepStage, checkpoint: &Checkpoint) -> Result<()> {
        let SweepStage { depth, bits, ref kept, .. } = *stage;
        let bits = bits.min(MAX_BUCKET_BITS);
        let mut layers: Vec<_> = kept.iter().map(|&depth| Layer::new(depth, 0)).collect();
        // The layer before the start's is empty, and must not be taken for it.
        layers.extend(
            [depth.checked_sub(1).unwrap_or(u32::MAX), depth, depth + 1]
                .map(|depth| Layer::new(depth, bits)),
        );
        let depths: Vec<_> = layers.iter().map(|layer| layer.depth).collect();
        for record in checkpoint.positions(|depth| depths.contains(&depth))? {
            let ((depth, packed), mut keys) = (record?, Vec::<K>::new());
            self.storage.read_packed(packed, &mut keys);
            let layer =
                layers.iter_mut().find(|layer| layer.depth == depth).expect("it was asked for");
            layer.add(&mut keys, true, &self.storage)?;
        }
        for layer in [&mut self.next, &mut self.current, &mut self.previous] {
            *layer = layers.pop().expect("they were listed");
        }
        (self.kept, self.done) = (layers, stage.done as usize >> (MAX_BUCKET_BITS - bits));
        (self.least_cut, self.positions) = (stage.least_cut.unwrap_or(u32::MAX), stage.positions);
        Ok(())
    }
}
