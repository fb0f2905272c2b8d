//! The thresholds that only a search of a `&str` has. They lie apart from the others to stay out of the npm package.

pub struct TextThresholds {
    /// The bytes that the first window takes, and the most that a later one adds unless a match needs more.
    pub strides: [usize; 2],
    /// The bytes that the first window has before the start of the search.
    pub behind: usize,
    /// The steps that one search may spend on first paths that fail.
    pub first_path_waste: usize,
}

impl TextThresholds {
    pub const STANDARD: Self = Self { strides: [128, 1 << 14], behind: 12, first_path_waste: 256 };

    #[cfg(test)]
    pub const TINY: Self = Self { strides: [1, 3], behind: 1, first_path_waste: 24 };
}
