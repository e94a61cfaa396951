//! What the web page asks of zpat. It is no part of the library's interface.
//!
//! Requests and replies are JSON, and places in them count UTF-16 code units, as JavaScript's strings do.
//! `editors/web/src/protocol.ts` has the same types.

mod features;
mod places;
mod request;
mod session;
#[cfg(test)]
mod tests;

pub use session::Session;

/// `clock` gives the time since a fixed moment. It must be set before the first request.
#[cfg(target_family = "wasm")]
pub fn set_clock(clock: fn() -> std::time::Duration) {
    crate::budget::clock::CLOCK.get_or_init(|| clock);
}
