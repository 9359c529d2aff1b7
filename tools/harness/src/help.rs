//! Holding a program to the commands and flags that a release of it had.

use std::path::Path;
use std::process::Command;

/// Checks that `program` still offers all that `transcript` shows. That is a release's help: a line
/// such as `$ trace report --help` for each command, followed by what it printed.
pub fn assert_still_offers(program: &Path, transcript: &str) {
    let transcript = format!("\n{transcript}");
    let mut checked = 0;
    for section in transcript.split("\n$ ").skip(1) {
        let (line, released) = section.split_once('\n').unwrap();
        let mut command = Command::new(program);
        let output = command.args(line.split(' ')).output().unwrap();
        assert!(output.status.success(), "`{line}` no longer works");
        let help = String::from_utf8_lossy(&output.stdout);
        let offered = promises(&help);
        for promise in promises(released) {
            assert!(offered.contains(&promise), "`{line}` lacks {promise}");
            checked += 1;
        }
    }
    assert!(checked > 0, "the transcript has no flags");
}

/// Each flag in clap's help, and each of its listed values as `--flag=value`.
fn promises(help: &str) -> Vec<String> {
    let mut promises = Vec::new();
    let mut flag = "";
    for line in help.lines().map(str::trim) {
        if line.starts_with('-')
            && let Some(long) = line.split(' ').find(|word| word.starts_with("--"))
        {
            flag = long;
            promises.push(flag.to_owned());
        }
        if let Some((_, values)) = line.split_once("[possible values: ") {
            for value in values.trim_end_matches(']').split(", ") {
                promises.push(format!("{flag}={value}"));
            }
        }
    }
    promises
}
