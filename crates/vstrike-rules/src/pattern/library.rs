//! All the patterns of a mission.

use super::firing::{Course, CourseId, Firing};
use super::step::Step;
use super::unroll::{Fault, MAX_SHOTS, unroll};
use crate::format::{Field, find_or_add};
use crate::graded::Graded;
use crate::setup::Difficulty;

const MAX_PATTERNS: usize = 300;
const MAX_STEPS: usize = 64;

/// The built-in patterns, then the level's own.
#[derive(Clone, Debug, Default)]
pub(crate) struct Patterns {
    names: Vec<String>,
    steps: Vec<Vec<Graded<Option<Step>>>>,
    courses: Vec<Course>,
    shots: Graded<Vec<Vec<Firing>>>,
}

impl Patterns {
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    /// A pattern's shots, in order of time.
    pub(crate) fn shots(&self, pattern: usize, difficulty: Difficulty) -> &[Firing] {
        &self.shots.at(difficulty)[pattern]
    }

    pub(crate) fn course(&self, id: CourseId) -> &Course {
        &self.courses[usize::from(id.index)]
    }

    /// Adds a file's patterns. One with a known name takes that one's place.
    pub(crate) fn read(&mut self, field: Field) {
        let Some(table) = field.table() else { return };
        if table.entries().count() > MAX_PATTERNS {
            field.problem(format_args!("defines more than {MAX_PATTERNS} patterns"));
            return;
        }
        // Names come first, so that a step may play a pattern that is defined after it.
        let place = |(name, field)| (find_or_add(&mut self.names, name), field);
        let definitions: Vec<(usize, Field)> = table.entries().map(place).collect();
        self.steps.resize_with(self.names.len(), Vec::new);
        for &(index, field) in &definitions {
            let read = |step| Step::read(&step, &self.names, &mut self.courses);
            self.steps[index] = field.tables(MAX_STEPS).map(read).collect();
        }

        if let Some(fault) = self.unroll() {
            let (Fault::Cycle(index) | Fault::TooManyShots(index)) = fault;
            let own = definitions.iter().find(|(own, _)| *own == index);
            // A built-in pattern can go wrong through one that the file has replaced.
            let (blamed, subject) = match own {
                Some(&(_, own)) => (own, String::new()),
                None => (
                    field,
                    format!("changes the built-in `{}`, so that it ", self.names[index]),
                ),
            };
            match fault {
                Fault::Cycle(_) => {
                    blamed.problem(format_args!("{subject}plays or splits into itself"))
                }
                Fault::TooManyShots(_) => {
                    blamed.problem(format_args!(
                        "{subject}brings the shots of all patterns to more than {MAX_SHOTS}"
                    ));
                }
            }
        }
    }

    fn unroll(&mut self) -> Option<Fault> {
        let mut fault = None;
        self.shots = Graded::from_fn(|difficulty| {
            let used = |steps: &Vec<Graded<Option<Step>>>| {
                steps
                    .iter()
                    .filter_map(|step| *step.at(difficulty))
                    .collect()
            };
            let patterns: Vec<Vec<Step>> = self.steps.iter().map(used).collect();
            unroll(&patterns, &self.courses).unwrap_or_else(|found| {
                fault = Some(found);
                Vec::new()
            })
        });
        fault
    }
}
