//! Finds the name that a misspelt one most likely stands for.

/// The candidate nearest to `written`, if it differs only by case or by a few slips.
pub fn nearest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let lowered = written.to_lowercase();
    let length = written.chars().count();
    let most_slips = (length / 3).min(3);
    candidates
        .into_iter()
        .filter(|&candidate| {
            candidate != written && candidate.chars().count().abs_diff(length) <= most_slips
        })
        .map(|candidate| {
            (
                strsim::osa_distance(&lowered, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(slips, _)| slips <= most_slips)
        .min()
        .map(|(_, candidate)| candidate)
}
