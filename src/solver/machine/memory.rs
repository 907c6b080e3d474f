//! Large allocations, and hints to the kernel and the processor about them.

use std::path::Path;
use std::sync::OnceLock;

use sysinfo::{ProcessRefreshKind, ProcessesToUpdate};

pub(crate) const MEGABYTE: u64 = 1_000_000;

/// The machine's memory, or the share that a container, Slurm or systemd allows this process.
pub(crate) fn installed() -> u64 {
    static BYTES: OnceLock<u64> = OnceLock::new();
    let measure = || {
        let mut system = sysinfo::System::new().ok()?;
        system.refresh_memory();
        let total = Some(system.total_memory()).filter(|&bytes| bytes > 0)?;
        let own = sysinfo::get_current_pid().ok().and_then(|pid| {
            let (only, nothing) = (ProcessesToUpdate::Some(&[pid]), ProcessRefreshKind::nothing());
            system.refresh_processes_specifics(only, false, nothing);
            system.process(pid)?.cgroup_limits()
        });
        let shares = [own, system.cgroup_limits()].into_iter().flatten();
        Some(shares.map(|limits| limits.total_memory).fold(total, u64::min))
    };
    *BYTES.get_or_init(|| {
        let slurm = slurm_share(|name| std::env::var(name).ok());
        measure().unwrap_or(4_000 * MEGABYTE).min(slurm.unwrap_or(u64::MAX))
    })
}

/// Slurm need not use a cgroup, and then only tells. It counts in MiB, and 0 means the whole node.
pub(crate) fn slurm_share(variable: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |name| variable(name)?.trim().parse::<u64>().ok();
    let cpus = number("SLURM_CPUS_ON_NODE").or(number("SLURM_CPUS_PER_TASK")).unwrap_or(1);
    let by_cpu = || number("SLURM_MEM_PER_CPU")?.checked_mul(cpus);
    number("SLURM_MEM_PER_NODE").or_else(by_cpu).filter(|&size| size > 0)?.checked_mul(1 << 20)
}

/// Whether files in this folder, which need not exist yet, would lie in a tmpfs or a ramfs.
#[cfg(target_os = "linux")]
pub(crate) fn is_in_memory(folder: &Path) -> bool {
    let system = folder.ancestors().find_map(|folder| rustix::fs::statfs(folder).ok());
    system.is_some_and(|system| matches!(system.f_type as u32, 0x0102_1994 | 0x8584_58f6))
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn is_in_memory(_: &Path) -> bool {
    false
}

pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// Zeros on huge pages where there are any, or `None` if the system has no room.
pub(crate) fn zeroed<T: bytemuck::Zeroable>(length: usize) -> Option<Vec<T>> {
    let buffer = bytemuck::try_zeroed_vec(length).ok()?;
    prefer_huge_pages(&buffer);
    Some(buffer)
}

/// With small pages nearly every lookup in a large table would miss the TLB as well.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
pub(crate) fn prefer_huge_pages<T>(buffer: &Vec<T>) {
    const PAGE: usize = 4096;
    let (start, bytes) = (buffer.as_ptr(), buffer.capacity() * size_of::<T>());
    if bytes >= HUGE_PAGE {
        // The advice covers the allocation's whole mapping: a split one could not grow in place.
        let lead = start.addr() % PAGE;
        let first_page = start.wrapping_byte_sub(lead).cast_mut().cast();
        // SAFETY: this advice changes how pages are backed, never what they hold.
        unsafe { libc::madvise(first_page, lead + bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
#[allow(clippy::ptr_arg)]
pub(crate) fn prefer_huge_pages<T>(_: &Vec<T>) {}

/// Makes the allocator give large blocks back as they are freed, for the rest of the process.
/// Otherwise glibc keeps up to 64 MB for each thread, which is faster but breaks a small limit.
#[allow(unsafe_code)]
pub(crate) fn keep_nothing_freed() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: this changes where blocks come from, under the allocator's own lock. The size is
    // the one that it starts with, and setting it keeps it from growing.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10);
    }
}

/// Starts to fetch `items[index]`, so that many cache misses overlap.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch cannot fault at any address, and every x86-64 has it.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
