//! The modules of a crate, and where their paths lead.

use crate::module::{Module, Path};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// The modules of a crate, by their paths from its root.
#[derive(Default)]
pub struct Tree(BTreeMap<Path, Module>);

impl Tree {
    /// Reads the crate whose root is the file `root`.
    pub fn read(root: &std::path::Path) -> Self {
        let mut tree = Self::default();
        tree.add(Path::new(), root, root.parent().unwrap());
        tree
    }

    /// `folder` is where the module's children are.
    fn add(&mut self, path: Path, file: &std::path::Path, folder: &std::path::Path) {
        let source = fs::read_to_string(file);
        let source = source.unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        let module = Module::parse(&source);
        for child in &module.children {
            let own_folder = folder.join(child);
            let mut own_file = own_folder.join("mod.rs");
            if !own_file.exists() {
                own_file = own_folder.with_extension("rs");
            }
            self.add(joined(&path, child), &own_file, &own_folder);
        }
        self.0.insert(path, module);
    }

    /// The modules that name another crate, as paths such as `render::surface`.
    pub fn users_of(&self, other_crate: &str) -> Vec<String> {
        let names_it = |module: &Module| {
            let mut paths = module.paths.iter().chain(module.imports.values());
            paths.any(|path| path[0] == other_crate)
        };
        let users = self.0.iter().filter(|(_, module)| names_it(module));
        users.map(|(path, _)| path.join("::")).collect()
    }

    /// Each pair of a module and another that it uses.
    pub(crate) fn uses(&self) -> BTreeSet<(Path, Path)> {
        let mut uses = BTreeSet::new();
        for (user, module) in &self.0 {
            for path in &module.paths {
                if let Some(used) = self.home_of(user, path)
                    && used != *user
                {
                    uses.insert((user.clone(), used));
                }
            }
        }
        uses
    }

    /// The module that defines what `path` means in the module `from`, unless that is in another
    /// crate.
    fn home_of(&self, from: &Path, path: &[String]) -> Option<Path> {
        let Some((first, rest)) = path.split_first() else {
            return Some(from.clone());
        };
        let module = &self.0[from];
        match first.as_str() {
            "crate" => self.home_of(&Path::new(), rest),
            "self" => self.home_of(from, rest),
            "super" => self.home_of(&from.split_last()?.1.to_vec(), rest),
            _ if module.children.contains(first) => self.home_of(&joined(from, first), rest),
            _ => match module.imports.get(first) {
                Some(origin) if is_local(module, origin) => {
                    self.home_of(from, &[origin, rest].concat())
                }
                Some(_) => None,
                None => Some(from.clone()),
            },
        }
    }
}

fn is_local(module: &Module, path: &Path) -> bool {
    let first = &path[0];
    ["crate", "self", "super"].contains(&first.as_str()) || module.children.contains(first)
}

fn joined(path: &Path, child: &str) -> Path {
    let mut path = path.clone();
    path.push(child.to_owned());
    path
}
