//! Work on a file's large items takes turns.
//!
//! An editor sends half a dozen requests at each keystroke, and each needs several times its item's text. So
//! one thread at a time works on large items, and leaves what it has parsed for the next.

use std::sync::Arc;

use parking_lot::{ArcReentrantMutexGuard, Mutex, RawMutex, RawThreadId, ReentrantMutex};

use super::fingerprint::Fingerprint;
use crate::lang::{self, Item};

/// A slab of more bytes is large. Reading a smaller one takes a millisecond or two.
pub(super) const LARGE: usize = 32 << 10;

/// Shared by all snapshots of one file.
#[derive(Debug, Default)]
pub(super) struct Desk {
    turn: Arc<ReentrantMutex<()>>,
    latest: Mutex<Option<(Fingerprint, Arc<Item>)>>,
}

/// Lasts until it is dropped. A thread may hold several.
pub(crate) type Turn = ArcReentrantMutexGuard<RawMutex, RawThreadId, ()>;

impl Desk {
    pub(super) fn wait_for_turn(&self) -> Turn {
        self.turn.lock_arc()
    }

    pub(super) fn parse(&self, text: &str) -> Arc<Item> {
        if text.len() <= LARGE {
            return Arc::new(lang::parse(text));
        }
        let (fingerprint, mut latest) = (Fingerprint::of(text), self.latest.lock());
        // The old item goes before the new one is built.
        latest.take_if(|(known, _)| *known != fingerprint);
        Arc::clone(&latest.get_or_insert_with(|| (fingerprint, Arc::new(lang::parse(text)))).1)
    }
}
