//! What one source file declares and names.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{BTreeMap, BTreeSet};
use syn::{Attribute, Item, UseTree, Visibility};

/// The parts of a path, such as `["crate", "stage", "Stage"]`.
pub(crate) type Path = Vec<String>;

#[derive(Default)]
pub(crate) struct Module {
    /// The modules that it declares, which are in files of their own.
    pub(crate) children: Vec<String>,
    /// Where each name that it imports or re-exports comes from, as written.
    pub(crate) imports: BTreeMap<String, Path>,
    /// The paths that it depends on, as written.
    pub(crate) paths: BTreeSet<Path>,
}

impl Module {
    pub(crate) fn parse(source: &str) -> Self {
        let mut module = Self::default();
        for item in syn::parse_file(source).unwrap().items {
            match item {
                Item::Mod(child) if is_test(&child.attrs) => {}
                Item::Mod(child) if child.content.is_none() => {
                    module.children.push(child.ident.to_string())
                }
                Item::Use(import) if is_test(&import.attrs) => {}
                Item::Use(import) => {
                    // A re-export is a use only if the code then names it.
                    let is_use = matches!(import.vis, Visibility::Inherited);
                    module.add_import(&import.tree, Path::new(), is_use);
                }
                code => module.add_paths(code.into_token_stream()),
            }
        }
        module
    }

    fn add_import(&mut self, tree: &UseTree, mut path: Path, is_use: bool) {
        let (last, name) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.add_import(&step.tree, path, is_use);
                return;
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_import(tree, path.clone(), is_use);
                }
                return;
            }
            UseTree::Glob(_) => {
                self.paths.insert(path);
                return;
            }
            UseTree::Name(plain) => (&plain.ident, &plain.ident),
            UseTree::Rename(renamed) => (&renamed.ident, &renamed.rename),
        };
        if last != "self" {
            path.push(last.to_string());
        }
        let name = if name == "self" {
            path[path.len() - 1].clone()
        } else {
            name.to_string()
        };
        if is_use {
            self.paths.insert(path.clone());
        }
        self.imports.insert(name, path);
    }

    /// Adds each run of names joined by `::`. Tokens are read, so that macros' arguments count too.
    fn add_paths(&mut self, tokens: TokenStream) {
        let mut path = Path::new();
        let mut colons = 0;
        for token in tokens {
            match token {
                TokenTree::Punct(mark) if mark.as_char() == ':' => {
                    colons += 1;
                    continue;
                }
                TokenTree::Ident(name) => {
                    if colons != 2 {
                        self.add_path(std::mem::take(&mut path));
                    }
                    path.push(name.to_string());
                }
                TokenTree::Group(group) => self.add_paths(group.stream()),
                _ => {}
            }
            colons = 0;
        }
        self.add_path(path);
    }

    fn add_path(&mut self, path: Path) {
        // A lone lower-case word is a variable or a keyword far more often than a re-export.
        let is_type = path
            .first()
            .is_some_and(|name| name.starts_with(char::is_uppercase));
        if is_type || path.len() > 1 {
            self.paths.insert(path);
        }
    }
}

fn is_test(attributes: &[Attribute]) -> bool {
    let text = |attribute: &Attribute| attribute.meta.to_token_stream().to_string();
    attributes
        .iter()
        .any(|attribute| text(attribute) == "cfg (test)")
}
