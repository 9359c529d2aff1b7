//! Numbers as a spreadsheet writes them in any country.

pub(super) fn parse_localised(text: &str, decimal_mark: char) -> Option<f64> {
    let text = text.trim_start_matches('\'').replace('\u{2212}', "-");
    let (whole, fraction) = text.split_once(decimal_mark).unwrap_or((&text, ""));
    let mut groups = whole.split([',', '.', '\'', '\u{2019}', ' ', '\u{a0}', '\u{202f}']);
    let mut digits = groups.next()?.to_owned();
    for group in groups {
        digits += Some(group).filter(|group| group.len() == 3)?;
    }
    let plain = if fraction.is_empty() {
        digits
    } else {
        format!("{digits}.{fraction}")
    };
    plain.parse().ok().filter(|number: &f64| number.is_finite())
}

/// The decimal mark that a cell proves. `1,234` and `1.234` prove nothing, since either may be a
/// thousand.
pub(super) fn proven_decimal_mark(cell: &str) -> Option<char> {
    let cell = cell.trim().trim_start_matches('-');
    let (whole, fraction) = cell.rsplit_once([',', '.'])?;
    let mark = char::from(cell.as_bytes()[whole.len()]);
    let is_number = !whole.contains(mark) && parse_localised(cell, mark).is_some();
    (is_number && (fraction.len() != 3 || whole.len() > 3 || whole == "0")).then_some(mark)
}
