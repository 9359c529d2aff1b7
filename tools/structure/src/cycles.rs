//! Finding modules that use each other.

use crate::module::Path;
use crate::tree::Tree;
use std::collections::{BTreeMap, BTreeSet};

/// For each part of a folder, the parts that it uses, each with one such use as evidence.
type Graph = BTreeMap<Path, BTreeMap<Path, String>>;

/// A line for each use that is part of a cycle.
///
/// Within a folder, a subfolder counts as one part, and the folder's own file as another. So two
/// folders that use each other are a cycle even if no two files are.
pub fn cycles(tree: &Tree) -> Vec<String> {
    let mut graph = Graph::new();
    for (user, used) in tree.uses() {
        let shared = user.iter().zip(&used).take_while(|(a, b)| a == b).count();
        let part = |path: &Path| part_of(path, shared);
        let evidence = format!("{} uses {}", name(&user), name(&used));
        graph
            .entry(part(&user))
            .or_default()
            .insert(part(&used), evidence);
    }

    let mut lines = Vec::new();
    for (user, uses) in &graph {
        for (used, evidence) in uses {
            if reaches(&graph, used, user) {
                lines.push(evidence.clone());
            }
        }
    }
    lines
}

/// The part that a module belongs to, in the folder named by its first `depth` names.
fn part_of(module: &Path, depth: usize) -> Path {
    let mut part = module[..depth].to_vec();
    let own_file = String::new();
    part.push(module.get(depth).cloned().unwrap_or(own_file));
    part
}

fn name(path: &Path) -> String {
    if path.is_empty() {
        "the root".to_owned()
    } else {
        path.join("::")
    }
}

fn reaches(graph: &Graph, start: &Path, goal: &Path) -> bool {
    let mut seen = BTreeSet::new();
    let mut pending = vec![start];
    while let Some(part) = pending.pop() {
        if seen.insert(part)
            && let Some(uses) = graph.get(part)
        {
            pending.extend(uses.keys());
        }
    }
    seen.contains(goal)
}
