//! Hover: on a variable or its rank, on a word, on a `text` or an `alphabet`, and elsewhere on the whole item.

use std::ops::Range;

use super::view::{MOMENT, line_at};
use super::{View, in_file};
use crate::analysis::{Analysis, Later, word_factor};
use crate::explain::{
    Explanation, Size, explain_alphabet, explain_item, explain_text, explain_variable, explain_word,
    instance_spans,
};
use crate::lang::{PatternText, Span, Subject};

pub(crate) fn hover(view: &mut View, offset: usize) -> Option<(Range<usize>, Explanation)> {
    let target = view.target(offset)?;
    let (block, cursor) = (target.block(), target.cursor);
    let code = line_at(block.text, cursor).code(block.text);
    if code.range().is_empty() || !code.touches(cursor) {
        return None;
    }
    let (analysis, _) = view.study(block, MOMENT);
    let part = match &analysis.item.subject {
        Subject::Pattern(pattern) if !analysis.item.head_has_error => {
            in_pattern(&analysis, pattern, code, cursor)
        }
        Subject::Word(Some(word)) if word.span.touches(cursor) => {
            Some((word.span, explain_word(&word_factor(block.text, *word), Size::SCREEN)))
        }
        Subject::Word(Some(_)) => None,
        // The line's diagnostic says all that there is to say.
        _ => return None,
    };
    let name = analysis.item.name.as_ref().map(|name| name.span).filter(|name| name.touches(cursor));
    let (span, explanation) =
        part.unwrap_or_else(|| (name.unwrap_or(code), explain_item(&analysis, Size::SCREEN)));
    Some((in_file(block, span), explanation))
}

fn in_pattern(
    analysis: &Analysis<'_>,
    pattern: &PatternText,
    line: Span,
    cursor: usize,
) -> Option<(Span, Explanation)> {
    let (text, size) = (analysis.text, Size::SCREEN);
    let rank = || {
        pattern.sites.iter().rfind(|site| site.span.touches(cursor)).map(|site| (site.variable, site.span))
    };
    if let Some((x, span)) =
        pattern.mention_at(cursor).map(|mention| (mention.variable, mention.span)).or_else(rank)
    {
        return Some((span, explain_variable(analysis, pattern, x, size)));
    }
    if let Some(value) = analysis.item.values().find(|value| value.word.span.touches(cursor)) {
        return Some((value.word.span, explain_word(&word_factor(text, value.word), size)));
    }
    if let Some((span, found)) = analysis.texts.iter().find(|(span, _)| line.touches(span.start())) {
        let fragments = match &found {
            Later::Done(Ok(Some(instance))) => instance_spans(text, span, &instance.fragments),
            _ => Vec::new(),
        };
        let shown = fragments.iter().find(|fragment| fragment.touches(cursor)).or(fragments.first());
        return Some((*shown.unwrap_or(&span), explain_text(text, pattern, span, &found, size)));
    }
    let (_, letters, exploration) =
        analysis.alphabets.iter().find(|(span, ..)| line.touches(span.start()))?;
    Some((line, explain_alphabet(pattern, *letters, exploration, size)))
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use insta::assert_snapshot;

    use super::super::fixture::Fixture;
    use super::*;

    fn check(text: &str) -> String {
        let mut fixture = Fixture::new(text);
        // Searches are let finish, so that the result does not depend on the machine's speed.
        if let Some(target) = fixture.view.target(fixture.cursor) {
            fixture.view.study(target.block(), Duration::MAX);
        }
        hover(&mut fixture.view, fixture.cursor).map_or("nothing".into(), |(range, explanation)| {
            format!("{}\n---\n{}", fixture.marked([range]), explanation.to_plain())
        })
    }

    #[test]
    fn a_variable_has_its_value_and_the_reason_for_each_letter() {
        assert_snapshot!(check("α:1 β:2 α $0γ:3 β α"), @r"
        α:1 β:2 α «γ»:3 β α
        ---
        γ = [3 1]

        Rank 3, the word 31, length 2, extended 3 Z1.

        Free set   γ is deleted at level 3, where the pattern is γ. {γ} is free: A =
                   {}, B = {γ}.
        Level 2    Forced: it does not start with 2, since β before it is 2 (β γ).
                   Forced: it does not end with 2, since β after it is 2 (γ β).
        Level 1    Forced: it does not start with 1, since α before it is 1 (α γ).
                   Forced: it ends with 1, since β after it does not start with 1 (α β,
                   γ β).

        Realizable in Z3. 1 valuation. Shortest instance [1 2 3 2 1], length 7.

        A word in square brackets lists only the letters larger than all before them or
        all after them. Level i ignores ranks and letters below i. There A holds the
        variables that do not end with i and B those that start with it: of two
        neighbours, the left is in A exactly when the right is in B. A free set lies in
        B and outside A.
        ");
    }

    #[test]
    fn a_name_has_the_valuation_and_the_deletions() {
        assert_snapshot!(check("o$0pen = a:1 b c:3"), @r"
        «open» = a:1 b c:3
        ---
        open: realizable

        Pattern   a b c
        Ranks     1 2 3

        Realizable: it fits in Z3, and in no smaller Zimin word. 8 valuations with
        these ranks. Shortest instance [1 2 3], length 4.

        The instance is 1213 and first starts at position 1 of Z3. These ranks have 4
        distinct instances, of length 4 to 7.

        Valuation
          Variable   Rank        Value   Word   Length
          a          1           [1]     1      1
          b          2 (found)   [2]     2      1
          c          3           [1 3]   13     2

        Deletions
          Level   Pattern   Free set   A        B
          1       a b c     {a}        {b, c}   {a, c}
          2       b c       {b}        {c}      {b}
          3       c         {c}        {}       {c}

        A word in square brackets lists only the letters larger than all before them or
        all after them. Level i ignores ranks and letters below i. There A holds the
        variables that do not end with i and B those that start with it: of two
        neighbours, the left is in A exactly when the right is in B. A free set lies in
        B and outside A.
        ");
    }

    #[test]
    fn a_rank_of_an_unrealizable_pattern_has_the_chain_and_the_repair() {
        assert_snapshot!(check("abcadb\n  ranks 2 3 4 2 $01 3"), @r"
        abcadb
          ranks 2 3 4 2 «1» 3
        ---
        d, of rank 1: the pattern is unrealizable

        Repair   With rank 5 for d, the ranking is realizable. No repair changes fewer
                 ranks.

        Level 1 fails
        d cannot have rank 1: {d} is not a free set.

        In a Zimin word every other letter is 1, so of two neighbours exactly one has 1
        where they meet.

          1. d is the letter 1, so b does not start with 1 (d b)
          2. so a ends with 1 (a b)
          3. so d cannot start with 1, but it is 1 (a d)
        ");
    }

    #[test]
    fn a_word_has_its_forms() {
        assert_snapshot!(check("word 21412$013121512131"), @r"
        word «2141213121512131»
        ---
        [2 4 5 3 1]

        A factor of Z5, where it first starts at position 6.

        Compressed   [2 4 5 3 1]
        Extended     2 Z1 4 Z3 5 Z2 3 Z1
        Word         2141213121512131
        Length       16

        The compressed form lists only the letters larger than all before them or all
        after them. Whole Zimin words stand between these, and the extended form shows
        them.
        ");
        assert!(
            check("a b\n  values a = 1, b = 2$01").starts_with("a b\n  values a = 1, b = «21»\n---\n[2 1]")
        );
    }

    #[test]
    fn a_text_has_its_instance_marked() {
        assert_snapshot!(check("xyxy\n  te$0xt 0110100110010110"), @r"
        xyxy
          text 01«1010»0110010110
        ---
        Text 0110100110010110: found at letters 3 to 6

        The leftmost instance, and the shortest there, is 1010 at letters 3 to 6.

          Variable   Value   First at
          x          1       letter 3
          y          0       letter 4
        ");
    }

    #[test]
    fn an_alphabet_has_its_counts() {
        assert_snapshot!(check("xx\n  alphabet $02"), @r"
        xx
          «alphabet 2»
        ---
        Over 2 letters: unavoidable, the longest avoiding word has 3 letters

        The search is complete: every longer word holds an instance.

        Avoiding word   010 (3 letters)
        Counts          Avoiding words of length 0 to 3: 1, 2, 2, 2.
        ");
    }

    #[test]
    fn comments_blank_lines_and_broken_heads_have_none() {
        for text in ["aba # a$0 b", "aba\n$0\n  expect unavoidable", "aba\n\n$0", "a$0b:"] {
            assert_eq!(check(text), "nothing", "{text}");
        }
    }
}
