//! The cells of an atlas along one axis.

#[derive(Debug)]
pub(super) struct Cuts {
    /// In degrees. The axis runs from minus this to this.
    reach: f64,
    /// In degrees, in order. The first is the start of the axis, and the last is past its end.
    edges: Vec<f64>,
    /// The cell at the start of each short stretch of the axis.
    shortcuts: Vec<u16>,
    /// The same where the whole stretch is in that cell, and otherwise a number past every cell of an atlas.
    pub(super) whole_cells: Vec<u32>,
}

impl Cuts {
    const STRETCHES_PER_DEGREE: f64 = 64.0;
    const MIXED: u32 = u32::MAX;

    /// A range includes both its ends.
    pub(super) fn new(reach: f64, ranges: impl Iterator<Item = [f64; 2]>) -> Self {
        let inner =
            ranges.flat_map(|[first, last]| [first, last.next_up()]).filter(|edge| edge.abs() < reach);
        let mut edges = Vec::from_iter(inner.chain([-reach, reach.next_up()]));
        edges.sort_by(f64::total_cmp);
        edges.dedup();

        let count = (2.0 * reach * Self::STRETCHES_PER_DEGREE) as usize + 1;
        let (mut shortcuts, mut whole_cells, mut cell) =
            (Vec::with_capacity(count), Vec::with_capacity(count), 0);
        for stretch in 0..count {
            // A little wide, so that rounding never puts a value outside its stretch.
            let [start, end] = [-0.500_001, 0.500_001]
                .map(|half| (stretch as f64 + half) / Self::STRETCHES_PER_DEGREE - reach);
            while edges[cell + 1] <= start {
                cell += 1;
            }
            shortcuts.push(cell as u16);
            whole_cells.push(if edges[cell] <= start && end < edges[cell + 1] {
                cell as u32
            } else {
                Self::MIXED
            });
        }
        Self { reach, edges, shortcuts, whole_cells }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.edges.len() - 1
    }

    /// For a value on the axis.
    #[inline(always)]
    fn stretch(&self, degrees: f64) -> u32 {
        // Adding 2⁵² leaves the nearest whole number in the low bits, which is quicker than a cast.
        ((degrees + self.reach) * Self::STRETCHES_PER_DEGREE + 1.0 / f64::EPSILON).to_bits() as u32
    }

    /// That of each value. One that is off the axis, or NaN, gets the first, which is never whole.
    #[inline]
    pub(super) fn stretches(&self, values: &[f64], stretches: &mut [u32]) {
        for (stretch, &degrees) in stretches.iter_mut().zip(values) {
            *stretch = self.stretch(if degrees.abs() <= self.reach { degrees } else { -self.reach });
        }
    }

    /// `None` off the axis.
    #[inline]
    pub(super) fn cell(&self, degrees: f64) -> Option<usize> {
        (degrees.abs() <= self.reach).then(|| {
            let mut cell = usize::from(self.shortcuts[self.stretch(degrees) as usize]);
            while self.edges[cell + 1] <= degrees {
                cell += 1;
            }
            cell
        })
    }

    pub(super) fn middle(&self, cell: usize) -> f64 {
        f64::midpoint(self.edges[cell], self.edges[cell + 1].next_down())
    }
}
