//! Patterns in Zimin words.
#![allow(dead_code)]

mod embedding;
mod lang;
mod zimin;

mod pattern;
mod search;

mod avoidance;

mod budget;
