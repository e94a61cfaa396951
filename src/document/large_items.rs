//! One thread at a time works on a file's large items.
//!
//! An editor sends half a dozen requests at each keystroke, and each needs many times the memory of its
//! item's text. So they wait for each other, and share the latest parse.

use std::sync::Arc;

use parking_lot::{ArcReentrantMutexGuard, Mutex, RawMutex, RawThreadId, ReentrantMutex};

use crate::lang::{self, Item};

/// Text of more bytes is large. Reading less takes a millisecond or two.
pub(super) const LARGE: usize = 32 << 10;

/// Shared by all snapshots of one file.
#[derive(Debug, Default)]
pub(super) struct LargeItems {
    lock: Arc<ReentrantMutex<()>>,
    latest: Mutex<Option<(String, Arc<Item>)>>,
}

/// A thread may hold several.
pub(crate) type LargeItemGuard = ArcReentrantMutexGuard<RawMutex, RawThreadId, ()>;

impl LargeItems {
    pub(super) fn lock(&self) -> LargeItemGuard {
        self.lock.lock_arc()
    }

    pub(super) fn parse(&self, text: &str) -> Arc<Item> {
        if text.len() <= LARGE {
            return Arc::new(lang::parse(text));
        }
        let mut latest = self.latest.lock();
        // The old item is freed before the new one is built.
        latest.take_if(|(known, _)| known != text);
        Arc::clone(&latest.get_or_insert_with(|| (text.to_owned(), Arc::new(lang::parse(text)))).1)
    }
}
