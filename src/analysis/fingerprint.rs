//! What stands for a question or a text that is too large to keep.

use std::hash::{BuildHasher, Hash, RandomState};
use std::sync::LazyLock;

use siphasher::sip128::{Hasher128, SipHasher13};

static KEYS: LazyLock<[u64; 2]> = LazyLock::new(|| [0, 1].map(|which| RandomState::new().hash_one(which)));

/// 128 bits of SipHash under a random key. Among a billion values, two share one with odds below 10^-20.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fingerprint((u64, u64));

impl Fingerprint {
    pub(super) fn of(value: impl Hash) -> Self {
        let mut hasher = SipHasher13::new_with_keys(KEYS[0], KEYS[1]);
        value.hash(&mut hasher);
        Self(hasher.finish128().as_u64())
    }
}
