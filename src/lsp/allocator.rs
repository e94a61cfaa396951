//! Makes the system's allocator give large blocks back.

/// Once glibc has freed a large block, it keeps such blocks for the thread that freed them, unless it is given a
/// threshold. The server would then hold a large item's worth of memory for each of its threads.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code, reason = "the setting has no safe interface")]
pub(super) fn return_large_blocks() {
    const LARGE_BLOCK: libc::c_int = 128 << 10;
    // SAFETY: it takes only numbers, and is called before the server starts a thread.
    unsafe { libc::mallopt(libc::M_MMAP_THRESHOLD, LARGE_BLOCK) };
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(super) fn return_large_blocks() {}
