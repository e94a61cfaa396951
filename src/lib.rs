//! Patterns in Zimin words.
#![allow(dead_code)]

mod pattern;

mod budget;
