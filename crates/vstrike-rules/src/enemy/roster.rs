//! All the kinds of enemy in a mission, and the checks on how they refer to each other.

use super::kind::Kind;
use super::names::Names;
use crate::format::{Field, find_or_add};

const MAX_GENERATIONS: usize = 6;
const MAX_KINDS: usize = 500;

/// An `[enemy.NAME]` table, and the index of the kind that it defines.
struct Definition<'a> {
    field: Field<'a>,
    index: usize,
}

/// Adds the `[enemy.NAME]` tables of a file to `kinds`. One with a known name takes that one's
/// place.
pub(crate) fn read_kinds(field: Field, kinds: &mut Vec<Kind>, patterns: &[String]) {
    let Some(table) = field.table() else { return };
    if table.entries().count() > MAX_KINDS {
        field.problem(format_args!("defines more than {MAX_KINDS} kinds"));
        return;
    }

    // Names come first, so that a part may be defined after its carrier.
    let mut names: Vec<_> = kinds.iter().map(|kind| kind.name.clone()).collect();
    let mut definitions = Vec::new();
    for (name, field) in table.entries() {
        let index = find_or_add(&mut names, name);
        definitions.push(Definition { field, index });
    }

    kinds.resize_with(names.len(), Kind::default);
    let known = Names {
        kinds: &names,
        patterns,
    };
    for &Definition { field, index } in &definitions {
        let kind = field.table().map(|table| Kind::read(&table, known));
        kinds[index] = Kind {
            name: names[index].clone(),
            ..kind.unwrap_or_default()
        };
    }

    check_generations(&definitions, kinds);
    check_nesting(&definitions, kinds);
}

fn check_generations(definitions: &[Definition], kinds: &[Kind]) {
    let generations = generations(kinds);
    for definition in definitions {
        if generations[definition.index] > MAX_GENERATIONS {
            definition.field.problem(format_args!(
                "splits or launches in a cycle, or for more than {MAX_GENERATIONS} generations"
            ));
        }
    }
}

/// For each kind, how many generations of others it can give rise to, counting no further than one
/// too many.
fn generations(kinds: &[Kind]) -> Vec<usize> {
    let mut counts = vec![0; kinds.len()];
    // Each round looks one generation further.
    for _ in 0..=MAX_GENERATIONS {
        let count = |kind| offspring(kind).map(|young| counts[young] + 1).max();
        counts = kinds.iter().map(|kind| count(kind).unwrap_or(0)).collect();
    }
    counts
}

/// The kinds that one launches, splits into or carries.
fn offspring(kind: &Kind) -> impl Iterator<Item = usize> {
    let launched = kind.guns.iter().filter_map(|gun| gun.launch);
    let pieces = kind.split.map(|split| split.kind);
    let carried = kind.parts.iter().map(|part| part.kind);
    launched.chain(pieces).chain(carried)
}

/// One level of parts rules out cycles, and bounds what a single spawn can make.
fn check_nesting(definitions: &[Definition], kinds: &[Kind]) {
    let has_parts = |index: usize| !kinds[index].parts.is_empty();
    let is_part = |index: usize| {
        let mut all_parts = kinds.iter().flat_map(|kind| &kind.parts);
        all_parts.any(|part| part.kind == index)
    };
    for &Definition { field, index } in definitions {
        let carries_a_carrier = kinds[index].parts.iter().any(|part| has_parts(part.kind));
        if carries_a_carrier || (has_parts(index) && is_part(index)) {
            field.problem("nests parts: an enemy that is a part cannot have parts of its own");
        }
    }
}
