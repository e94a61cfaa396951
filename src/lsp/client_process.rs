//! Ends the server when the editor's process ends, even if another process holds the input open.

#[cfg(unix)]
pub(super) fn watch(id: u32) {
    use rustix::io::Errno;
    use rustix::process::{Pid, test_kill_process};

    let Some(pid) = i32::try_from(id).ok().and_then(Pid::from_raw) else { return };
    let is_running = move || test_kill_process(pid) != Err(Errno::SRCH);
    // An editor on another machine, or outside a container, cannot be seen from here.
    if !is_running() {
        return;
    }
    std::thread::spawn(move || {
        while is_running() {
            std::thread::sleep(std::time::Duration::from_secs(1));
        }
        std::process::exit(1);
    });
}

/// Here the server ends only when its input does.
#[cfg(not(unix))]
pub(super) fn watch(_id: u32) {}
