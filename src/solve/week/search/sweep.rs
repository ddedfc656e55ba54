//! Dynamic programming over the beginnings of orders, one job more in each layer.
//!
//! A layer keeps only so many beginnings, those with the least bounds. A narrow sweep is thus a
//! beam search, and one that dropped nothing is a proof. Each sweep is four times as wide as the last.
//!
//! A layer lists its beginnings in lexicographic order, so that ties can be broken by it.

const FIRST_WIDTH: usize = 16;
/// For the steps of all layers together.
const MOST_STEPS: usize = 4 << 20;

/// The beginnings, and what may follow them.
pub(super) trait Space {
    type Label;
    type Bound: Ord + Copy;

    /// How many labels a layer has the memory for.
    fn widest(&self) -> usize;

    fn jobs(&self) -> usize;

    fn start(&self) -> Self::Label;

    /// Lists, by rising job, the next steps that may still lead to a best order.
    fn extend(&mut self, label: &Self::Label, next: &mut Vec<(usize, Self::Label)>);

    /// No order that begins so is better; exact for a whole order.
    fn bound(label: &Self::Label) -> Self::Bound;

    /// Equal for labels of which one may cover the other. The high bits count.
    fn class(label: &Self::Label) -> u64;

    /// Whether `other` is needless beside `label`, which may or may not come `first` in the layer.
    fn covers(&self, label: &Self::Label, other: &Self::Label, first: bool) -> bool;
}

/// How a sweep ended.
pub(super) struct Swept<B> {
    /// The first of the best orders that it met.
    pub order: Option<Vec<usize>>,
    /// The least bound that it dropped for lack of room. Without one, it missed no best order.
    pub dropped: Option<B>,
}

#[derive(Clone, Copy)]
struct Step {
    parent: u32,
    job: u32,
}

struct Entry<L> {
    label: L,
    step: Step,
    covered: bool,
    /// One past the index of the next entry in the bucket, or 0.
    next: u32,
}

pub(super) struct Sweep<S: Space> {
    width: usize,
    layer: Vec<S::Label>,
    /// How many of the layer's labels have been extended.
    extended: usize,
    work: usize,
    coming: Vec<Entry<S::Label>>,
    buckets: Vec<u32>,
    /// The coming layer is full of labels with no greater bound than this.
    cut: Option<S::Bound>,
    dropped: Option<S::Bound>,
    steps: Vec<Vec<Step>>,
}

impl<S: Space> Sweep<S> {
    pub fn new(space: &S) -> Self {
        Self::of_width(space, FIRST_WIDTH)
    }

    fn of_width(space: &S, width: usize) -> Self {
        Self {
            width,
            layer: vec![space.start()],
            extended: 0,
            work: 0,
            coming: Vec::new(),
            buckets: vec![0; FIRST_WIDTH],
            cut: None,
            dropped: None,
            steps: Vec::new(),
        }
    }

    /// The next sweep, unless it would take too much memory.
    pub fn wider(&self, space: &S) -> Option<Self> {
        let widest = space.widest().min(MOST_STEPS / space.jobs().max(1));
        (self.width < widest).then(|| Self::of_width(space, widest.min(4 * self.width)))
    }

    /// How many labels it has extended in all.
    pub fn work(&self) -> usize {
        self.work
    }

    /// Extends so many labels, and tells how the sweep ended if it did.
    pub fn advance(&mut self, space: &mut S, labels: usize) -> Option<Swept<S::Bound>> {
        let mut next = Vec::new();
        for _ in 0..labels {
            if self.layer.is_empty() || self.steps.len() == space.jobs() {
                return Some(Swept {
                    order: self.best_order(),
                    dropped: self.dropped,
                });
            }
            space.extend(&self.layer[self.extended], &mut next);
            let parent = self.extended as u32;
            for (job, label) in next.drain(..) {
                let job = job as u32;
                self.admit(space, label, Step { parent, job });
            }
            self.extended += 1;
            self.work += 1;
            if self.extended == self.layer.len() {
                self.close_layer();
            }
        }
        None
    }

    fn bucket(&self, label: &S::Label) -> usize {
        ((u128::from(S::class(label)) * self.buckets.len() as u128) >> 64) as usize
    }

    fn admit(&mut self, space: &S, label: S::Label, step: Step) {
        if self.cut.is_some_and(|cut| S::bound(&label) >= cut) {
            return;
        }
        let bucket = self.bucket(&label);
        let mut link = self.buckets[bucket];
        while let Some(index) = (link as usize).checked_sub(1) {
            let entry = &mut self.coming[index];
            if space.covers(&entry.label, &label, true) {
                return;
            }
            entry.covered |= space.covers(&label, &entry.label, false);
            link = entry.next;
        }
        self.coming.push(Entry {
            label,
            step,
            covered: false,
            next: self.buckets[bucket],
        });
        self.buckets[bucket] = self.coming.len() as u32;
        if self.coming.len() == self.buckets.len() {
            self.thin_out();
            self.index();
        }
    }

    /// Leaves at most `width` entries, none of them covered.
    fn thin_out(&mut self) {
        self.coming.retain(|entry| !entry.covered);
        if self.coming.len() <= self.width {
            return;
        }
        let bounds = self.coming.iter().map(|entry| S::bound(&entry.label));
        let mut bounds: Vec<(S::Bound, usize)> = bounds.zip(0..).collect();
        let cut = *bounds.select_nth_unstable(self.width).1;
        let mut place = 0;
        self.coming.retain(|entry| {
            place += 1;
            (S::bound(&entry.label), place - 1) < cut
        });
        self.cut = Some(cut.0);
        self.dropped = Some(self.dropped.map_or(cut.0, |least| least.min(cut.0)));
    }

    fn index(&mut self) {
        self.buckets.clear();
        self.buckets.resize(2 * self.coming.len() + FIRST_WIDTH, 0);
        for index in 0..self.coming.len() {
            let bucket = self.bucket(&self.coming[index].label);
            self.coming[index].next = self.buckets[bucket];
            self.buckets[bucket] = index as u32 + 1;
        }
    }

    fn close_layer(&mut self) {
        self.thin_out();
        let steps = self.coming.iter().map(|entry| entry.step);
        self.steps.push(steps.collect());
        self.layer.clear();
        let labels = self.coming.drain(..).map(|entry| entry.label);
        self.layer.extend(labels);
        self.buckets.clear();
        self.buckets.resize(2 * self.layer.len() + FIRST_WIDTH, 0);
        self.extended = 0;
        self.cut = None;
    }

    fn best_order(&self) -> Option<Vec<usize>> {
        let mut place = (0..self.layer.len()).min_by_key(|&place| S::bound(&self.layer[place]))?;
        let mut order = Vec::new();
        for steps in self.steps.iter().rev() {
            order.push(steps[place].job as usize);
            place = steps[place].parent as usize;
        }
        order.reverse();
        Some(order)
    }
}
