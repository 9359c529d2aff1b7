//! A letter for a cleared level. It follows from the level's own data, so that any level has one.

use crate::choice::choice;
use crate::enemy::Kind;
use crate::mission::Mission;
use crate::setup::Difficulty;

choice! {
    /// How a score compares with a level's par.
    Grade {
        /// The level was cleared.
        #[default]
        D = "D",
        /// With some chains.
        C = "C",
        /// With long ones.
        B = "B",
        /// With risks taken as well.
        A = "A",
        /// With little left to gain.
        S = "S",
    }
}

impl Grade {
    /// The least share of par that earns it, in per cent.
    fn percent(self) -> u64 {
        match self {
            Self::D => 0,
            Self::C => 60,
            Self::B => 90,
            Self::A => 125,
            Self::S => 160,
        }
    }
}

/// What a level pays for destroying all that it sends in one chain, with both bonuses whole.
/// Daring, burns, grazes and cancelled shots come on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Par {
    /// What kills and chains earn.
    kills: u64,
    bonuses: u64,
}

impl Par {
    /// That of a whole level.
    pub fn of(mission: &Mission, difficulty: Difficulty) -> Self {
        let (level, tuning) = (&mission.level, &mission.tuning);
        let waves = level.waves.iter().filter(|wave| wave.only.has(difficulty));
        let sent = waves.flat_map(|wave| std::iter::repeat_n(wave.kind, wave.count as usize));
        let fixed = level.emplacements.iter().map(|fixed| fixed.kind);
        let boss = level.boss.iter().map(|boss| boss.kind);
        let worths: Vec<_> = mission
            .kinds
            .iter()
            .map(|kind| worth(kind, mission))
            .collect();

        let mut kills = 0;
        let all = sent.chain(fixed).chain(boss).map(|kind| worths[kind]);
        for (chain, worth) in (0..).zip(all.filter(|&worth| worth > 0)) {
            kills += worth * u64::from(tuning.score.multiple(chain));
        }
        let bonuses = tuning.risk.as_ref().map_or(0, |risk| {
            u64::from(risk.no_hits) + u64::from(risk.speed) * u64::from(level.pays_for_speed())
        });
        let scaled = |points: u64| (points as f64 * f64::from(tuning.at(difficulty).score)) as u64;
        Self {
            kills: scaled(kills),
            bonuses: scaled(bonuses),
        }
    }

    /// The least score that earns a grade. No skill makes the bonuses more than whole, so the best
    /// grade asks for just that.
    pub fn needed(self, grade: Grade) -> u64 {
        let percent = grade.percent();
        self.kills * percent / 100 + self.bonuses * percent / Grade::S.percent()
    }

    /// The grade of a score.
    pub fn grade(self, score: u64) -> Grade {
        let earned = grades().rfind(|&grade| score >= self.needed(grade));
        earned.unwrap_or_default()
    }

    /// The grade after that, unless it is the best.
    pub fn next(self, score: u64) -> Option<Grade> {
        grades().find(|&grade| score < self.needed(grade))
    }
}

/// From the worst to the best.
fn grades() -> impl DoubleEndedIterator<Item = Grade> {
    Grade::NAMED.iter().map(|&(_, grade)| grade)
}

/// The points for an enemy and its parts.
fn worth(kind: &Kind, mission: &Mission) -> u64 {
    let parts = kind.parts.iter().map(|part| &mission.kinds[part.kind]);
    let mortal = parts.chain([kind]).filter(|kind| !kind.is_indestructible);
    mortal.map(|kind| u64::from(kind.score)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn par_is_one_chain_through_the_level_and_each_grade_starts_at_its_score() {
        let text = "format = 2\ntitle = 't'\n\
            [enemy.mark]\nbody = [[9, 0], [0, 9], [-9, 0]]\nscore = 100\n\
            color = '#ffffff'\nhull = 1\nradius = 9\n\
            [[wave]]\nat = 1\nenemy = 'mark'\ncount = 10\ny = 99\n\
            [[wave]]\nat = 2\nenemy = 'mark'\ny = 99\nonly = 'hard'";
        let mission = Mission::from_text("", text).unwrap();
        let par = Par::of(&mission, Difficulty::Normal);
        // The ninth and tenth are doubled.
        assert_eq!(par.kills, 1200);
        assert_eq!(Par::of(&mission, Difficulty::Hard).kills, 1400 * 3 / 2);

        let needed = par.needed(Grade::A);
        assert_eq!(par.grade(needed), Grade::A);
        assert_eq!(par.grade(needed - 1), Grade::B);
        assert_eq!(par.next(needed), Some(Grade::S));
        assert_eq!((par.grade(0), par.next(u64::MAX)), (Grade::D, None));
    }
}
