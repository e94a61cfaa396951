//! What the first release, b85a08b, promised. Later versions may add to it, and never take from it.
//!
//! Each `corpus/NAME.jsonl` is that release's `zpat explain --format json - < NAME.zpat`. Never regenerate one.

mod answers;
#[expect(dead_code, reason = "the server's own tests use the rest")]
#[path = "../lsp/client.rs"]
mod client;
mod surface;
