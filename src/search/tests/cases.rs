//! Reads `tests/cases/search.zpat`, whose variables are separated by spaces.

use crate::pattern::Pattern;

pub(super) struct Case {
    pub(super) name: &'static str,
    pub(super) pattern: Pattern,
    pub(super) unavoidable: bool,
}

pub(super) fn cases() -> Vec<Case> {
    let text = include_str!("../../../tests/cases/search.zpat");
    let heads = text.lines().filter_map(|line| line.split_once(" = "));
    let verdicts = text.lines().filter_map(|line| line.trim().strip_prefix("expect "));
    let case = |((name, symbols), verdict): ((_, &str), _)| Case {
        name,
        pattern: Pattern::new(symbols.split_whitespace()),
        unavoidable: verdict == "unavoidable",
    };
    heads.zip(verdicts).map(case).collect()
}
