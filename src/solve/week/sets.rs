//! Sets of jobs as bits. The exact searches take as many jobs as fit.

pub(super) type Set = u128;

pub(super) fn set_of(jobs: impl IntoIterator<Item = usize>) -> Set {
    jobs.into_iter().fold(0, |set, job| set | 1 << job)
}

pub(super) fn holds(set: Set, job: usize) -> bool {
    set >> job & 1 == 1
}

pub(super) fn members(mut set: Set) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let job = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(job)
    })
}

/// Spreads the bits of a set and one more number over the high end of a word.
pub(super) fn hash(set: Set, salt: u64) -> u64 {
    const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
    let high = ((set >> 64) as u64 ^ salt).wrapping_mul(MIX);
    (set as u64 ^ high.rotate_left(32)).wrapping_mul(MIX)
}
