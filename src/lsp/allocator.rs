//! Makes the system's allocator give back what a large item took.

/// By default glibc keeps what a thread has freed for that thread. A million variables would then take their memory
/// once for each thread that answers requests, and pass 500 MiB.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "the settings have no safe interface")]
pub(super) fn share_freed_memory() {
    const LARGE_BLOCK: libc::c_int = 128 << 10;
    for (setting, value) in [(libc::M_MMAP_THRESHOLD, LARGE_BLOCK), (libc::M_ARENA_MAX, 1)] {
        // SAFETY: it takes only numbers, and is called before the server starts a thread.
        unsafe { libc::mallopt(setting, value) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(super) fn share_freed_memory() {}
