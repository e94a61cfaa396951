//! The equations that give the parents of a template, once it is chosen which variables become constants.
//!
//! A template is a sequence of numbers: a mask of its variables, a mask of those that must not be empty, and the
//! *gaps* of each fragment that has a variable. A gap is the constant between two variables, or the set of words
//! at one end.

use std::cmp::Reverse;

use crate::pattern::Var;

/// A set of variables.
pub(super) type Mask = u32;

/// Where a template has its variables, those that must not be empty, and its first gap.
pub(super) const VARIABLES: usize = 0;
pub(super) const NON_EMPTY: usize = 1;
pub(super) const FIRST_GAP: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    /// The whole value of a variable that becomes a constant.
    Loose,
    Head,
    Tail,
}

/// A word to be chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Unknown {
    pub(super) variable: Var,
    pub(super) part: Part,
}

impl Unknown {
    /// Different for all unknowns of a plan, and less than twice the number of variables.
    pub(super) fn index(self) -> usize {
        2 * self.variable as usize + usize::from(self.part == Part::Tail)
    }
}

/// How a run starts or ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edge {
    /// At the image of a variable that stays.
    Cut,
    /// At the end of a fragment, whose gap is at this index of the template.
    End(usize),
}

/// The letters between two variables that stay, or the ends of a fragment.
pub(super) struct Run {
    pub(super) left: Edge,
    pub(super) right: Edge,
    pub(super) unknowns: Vec<Unknown>,
    /// The index in the template of the gap after the first unknown. The later gaps follow it.
    pub(super) first_gap: usize,
    /// The index in the parent of the gap that the run becomes. A whole fragment becomes none.
    pub(super) target: Option<usize>,
    /// The slot that has the state after the whole run, once all unknowns are chosen.
    pub(super) last_slot: usize,
}

/// An occurrence of an unknown. A *slot* keeps the state after a stretch of chosen unknowns and their gaps.
pub(super) struct Place {
    pub(super) run: usize,
    /// The index among the run's unknowns.
    pub(super) index: usize,
    /// The slot of the stretch that ends here, if the unknown before this one is chosen earlier.
    pub(super) slot_before: Option<usize>,
    /// Where the stretch that this unknown completes ends, and its slot. `None` if an earlier place covers it.
    pub(super) stretch: Option<(usize, usize)>,
}

pub(super) struct Choice {
    pub(super) unknown: Unknown,
    pub(super) places: Vec<Place>,
}

/// Runs that share no unknown with any others, and so are solved alone.
pub(super) struct Component {
    pub(super) runs: Vec<Run>,
    pub(super) choices: Vec<Choice>,
    pub(super) slot_count: usize,
}

pub(super) struct Plan {
    pub(super) components: Vec<Component>,
    /// The variables of the parents, and the length of a parent.
    pub(super) kept: Mask,
    pub(super) parent_len: usize,
}

pub(super) fn has(mask: Mask, variable: Var) -> bool {
    mask >> variable & 1 == 1
}

impl Plan {
    /// For templates that have `variables` of the formula's `fragments`, and parents that have `kept`.
    pub(super) fn new(fragments: &[Vec<Var>], variables: Mask, kept: Mask) -> Self {
        let mut runs = runs(fragments, variables, kept);
        let parent_len = FIRST_GAP + runs.iter().filter(|run| run.target.is_some()).count();
        let mut components = Vec::new();
        while let Some(first) = runs.pop() {
            let mut members = vec![first];
            let mut unknowns: Vec<Unknown> = Vec::new();
            let mut visited = 0;
            while visited < members.len() {
                for index in 0..members[visited].unknowns.len() {
                    let unknown = members[visited].unknowns[index];
                    if !unknowns.contains(&unknown) {
                        unknowns.push(unknown);
                        members.extend(runs.extract_if(.., |run| run.unknowns.contains(&unknown)));
                    }
                }
                visited += 1;
            }
            components.push(Component::new(members, unknowns));
        }
        // The component with the most runs is the likeliest to have no solution.
        components.sort_by_key(|component| Reverse(component.runs.len()));
        Self { components, kept, parent_len }
    }
}

fn runs(fragments: &[Vec<Var>], variables: Mask, kept: Mask) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut gap = FIRST_GAP;
    let mut targets = FIRST_GAP..;
    let open = |left, unknowns, first_gap| Run {
        left,
        right: Edge::Cut,
        unknowns,
        first_gap,
        target: None,
        last_slot: 0,
    };
    for fragment in fragments {
        let mut run = open(Edge::End(gap), Vec::new(), gap + 1);
        for &variable in fragment.iter().filter(|&&variable| has(variables, variable)) {
            gap += 1;
            if !has(kept, variable) {
                run.unknowns.push(Unknown { variable, part: Part::Loose });
                continue;
            }
            run.unknowns.push(Unknown { variable, part: Part::Head });
            run.target = targets.next();
            runs.push(run);
            run = open(Edge::Cut, vec![Unknown { variable, part: Part::Tail }], gap);
        }
        if run.unknowns.is_empty() {
            continue;
        }
        run.right = Edge::End(gap);
        if run.left == Edge::Cut {
            run.target = targets.next();
        }
        runs.push(run);
        gap += 1;
    }
    runs
}

impl Component {
    fn new(mut runs: Vec<Run>, mut open: Vec<Unknown>) -> Self {
        // For each unknown of each run that ends a stretch, the slot of that stretch.
        let mut slots: Vec<Vec<usize>> = runs.iter().map(|run| vec![0; run.unknowns.len()]).collect();
        let mut slot_count = 0;
        let mut choices = Vec::new();
        while let Some(best) = (0..open.len()).max_by_key(|&index| priority(open[index], &runs, &open)) {
            let unknown = open.remove(best);
            let mut places = Vec::new();
            for (run_index, (run, slots)) in runs.iter().zip(&mut slots).enumerate() {
                let earlier_slots = slots.clone();
                let mut covered = 0;
                for index in (0..run.unknowns.len()).filter(|&index| run.unknowns[index] == unknown) {
                    let is_earlier = |other: Unknown| other != unknown && !open.contains(&other);
                    let before = index.checked_sub(1).filter(|&before| is_earlier(run.unknowns[before]));
                    let slot_before = before.map(|before| earlier_slots[before]);
                    let mut stretch = None;
                    if index >= covered {
                        let chosen = run.unknowns[index..].iter().take_while(|it| !open.contains(it));
                        covered = index + chosen.count();
                        stretch = Some((covered, slot_count));
                        slots[covered - 1] = slot_count;
                        slot_count += 1;
                    }
                    places.push(Place { run: run_index, index, slot_before, stretch });
                }
            }
            choices.push(Choice { unknown, places });
        }
        for (run, slots) in runs.iter_mut().zip(&slots) {
            run.last_slot = slots[slots.len() - 1];
        }
        Self { runs, choices, slot_count }
    }
}

/// An unknown is best chosen after its neighbours: those on its left cut off its options letter by letter.
fn priority(unknown: Unknown, runs: &[Run], open: &[Unknown]) -> (usize, bool, usize) {
    let mut neighbours = 0;
    let mut occurrences = 0;
    for pair in runs.iter().flat_map(|run| run.unknowns.windows(2)) {
        neighbours += 2 * usize::from(pair[1] == unknown && !open.contains(&pair[0]));
        neighbours += usize::from(pair[0] == unknown && !open.contains(&pair[1]));
        neighbours += 3 * usize::from(pair == [unknown, unknown]);
        occurrences += usize::from(pair[0] == unknown);
    }
    (neighbours, unknown.part == Part::Tail, occurrences)
}
