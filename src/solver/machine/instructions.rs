//! The instruction sets that the inner loops are compiled for.

/// Which compilation of an inner loop runs. Both are the same source and give the same counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instructions {
    has_avx2_and_bmi: bool,
}

impl Instructions {
    #[cfg(test)]
    pub const PORTABLE: Self = Self { has_avx2_and_bmi: false };

    /// `work` and all that it calls must be inlined, to be compiled a second time.
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }

        if self.has_avx2_and_bmi {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the flag is set only by `detect`, which found these features.
            return unsafe { with_avx2(work) };
        }
        work()
    }

    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        let has_avx2_and_bmi = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        #[cfg(not(target_arch = "x86_64"))]
        let has_avx2_and_bmi = false;
        Self { has_avx2_and_bmi }
    }
}
