use super::Register;

/// Two registers as one. Each gives the processor independent work while the other waits on a result.
#[derive(Clone, Copy)]
pub(crate) struct Twin<R>(pub(crate) R, pub(crate) R);

macro_rules! on_both {
    ($($name:ident($($argument:ident),*)),*) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name(self, $($argument: Self),*) -> Self {
            Self(self.0.$name($($argument.0),*), self.1.$name($($argument.1),*))
        }
    )*};
}

impl<R: Register> Register for Twin<R> {
    const LANES: usize = 2 * R::LANES;
    const FUSED: bool = R::FUSED;
    const HAS_SPARE_LANE: bool = false;
    type Mask = (R::Mask, R::Mask);

    on_both!(add(b), sub(b), mul(b), div(b), sqrt(), mul_add(b, c), lesser(b), greater(b));
    on_both!(and(b), xor(b), add_bits(b), sub_bits(b), shift_left(), shift_right());

    #[cfg_attr(optimised, inline(always))]
    fn splat(self, value: f64) -> Self {
        let one = self.0.splat(value);
        Self(one, one)
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(self, values: &[f64]) -> Self {
        Self(self.0.load(values), self.1.load(&values[R::LANES..]))
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, values: &mut [f64]) {
        self.0.store(values);
        self.1.store(&mut values[R::LANES..]);
    }

    #[cfg_attr(optimised, inline(always))]
    fn at_most(self, other: Self) -> Self::Mask {
        (self.0.at_most(other.0), self.1.at_most(other.1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn both(one: Self::Mask, other: Self::Mask) -> Self::Mask {
        (R::both(one.0, other.0), R::both(one.1, other.1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn select(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self(R::select(mask.0, yes.0, no.0), R::select(mask.1, yes.1, no.1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn count(mask: Self::Mask) -> usize {
        R::count(mask.0) + R::count(mask.1)
    }

    #[cfg_attr(optimised, inline(always))]
    fn surely(_: Self::Mask) -> bool {
        false
    }
}
