//! Each request, from the protocol's types to those of `ide` and back.

mod context;
mod display;
mod editing;
mod navigation;
mod symbols;

pub(super) use self::context::*;
pub(super) use self::display::*;
pub(super) use self::editing::*;
pub(super) use self::navigation::*;
pub(super) use self::symbols::*;
